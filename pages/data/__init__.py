"""The start page: choose, bring in and look after datasets. `page.py` is its entry."""
