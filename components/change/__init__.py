"""The figures of the Change page."""
