"""The measures and null models that use the links' weights."""
