"""The neighbour model: a t-SNE of each side and of the links between them, in one map."""
