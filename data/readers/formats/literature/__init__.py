"""Exports of literature searches: RIS and Web of Science."""
