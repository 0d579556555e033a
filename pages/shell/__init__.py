"""What surrounds every picture: top bar, sidebar, chart area and inspector."""
