"""The figures of the spherical page."""
