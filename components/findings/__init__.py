"""Explanations, statistics, methods paragraphs and the report."""
