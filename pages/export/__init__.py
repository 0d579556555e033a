"""Files, the report, the methods text and the Python code for a view."""
