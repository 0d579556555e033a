"""The figures of the summary page."""
