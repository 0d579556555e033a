"""The figures of the Statistics page."""
