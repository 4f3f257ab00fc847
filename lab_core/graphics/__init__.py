"""Charts and scenes as data, and their SVG."""
