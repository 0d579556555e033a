"""The figures of the multilevel page."""
