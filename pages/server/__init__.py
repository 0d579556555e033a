"""Answering the browser: access checks, the drawing callback, and following jobs."""
