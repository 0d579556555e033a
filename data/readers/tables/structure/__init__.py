"""What tables of any shape have: margins, titles, headers, totals and columns that depend on each other."""
