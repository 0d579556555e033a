"""The HTML report, and figures for print."""
