"""Datasets made from others: by combining several, by tidying one, or from a corrected file."""
