"""The Summary page. `page.py` is its entry."""
