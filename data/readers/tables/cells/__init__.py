"""The grid of a table's cells, and what a cell says: a number, a date, a yes or a name."""
