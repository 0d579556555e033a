"""Datasets, and how they are read, written, filtered and split."""
