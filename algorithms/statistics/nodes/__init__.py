"""The measures of single nodes, and what is lost as nodes are removed."""
