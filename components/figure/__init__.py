"""What every figure is built from: canvas, subplots, grid, legend, labels and text."""
