"""Formats that hold a network: nodes, and links between them."""
