"""The user's saved groups and pins, and resuming earlier work."""
