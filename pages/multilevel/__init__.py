"""The Multilevel page. `page.py` is its entry."""
