"""The cards, previews and profiles of the start page."""
