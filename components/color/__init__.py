"""Palettes, and how an attribute becomes a colour for each node."""
