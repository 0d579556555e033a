"""Tables of samples by taxa, and gene sets: BIOM, mothur and GMT."""
