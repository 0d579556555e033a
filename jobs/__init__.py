"""The result cache and the background workers."""
