"""The BiFold page. `page.py` is its entry."""
