"""The Statistics page. `page.py` is its entry."""
