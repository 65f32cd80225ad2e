"""Stored results in the other formats."""
