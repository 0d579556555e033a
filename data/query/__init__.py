"""From a dataset to a part of it: filters, facets, bins and selections."""
