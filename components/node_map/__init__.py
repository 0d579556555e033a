"""A scatter map of both sides' nodes, for any method that gives positions."""
