"""The pictures of a summary: adjacency list, block matrix, flow map, and an opened block's cells."""
