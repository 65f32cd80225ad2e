"""The page and the charts."""
