"""Tables with a line for each row node and a column for each column node."""
