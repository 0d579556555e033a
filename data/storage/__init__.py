"""All that is written for keeps in the user's folder: datasets, groups, pins, visits and workspaces."""
