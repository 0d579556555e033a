"""The Spherical page. `page.py` is its entry."""
