"""The `pipedrop` command."""
