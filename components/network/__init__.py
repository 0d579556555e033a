"""The web, the matrix, nodes and links, and the ties within a side."""
