"""The figures of the BiFold page."""
