"""From a grid of cells, whatever file it came from, to a dataset."""
