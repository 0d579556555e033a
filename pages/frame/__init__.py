"""What the four method pages share."""
