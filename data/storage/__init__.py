"""Permanent storage in the user's folder: datasets, groups, pins, visits and workspaces."""
