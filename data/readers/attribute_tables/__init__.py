"""Tables about the nodes, sites or periods, and how they are joined to a dataset."""
