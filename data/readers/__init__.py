"""People's own files, read as they are.

`sources` gives a file's bytes, and `formats` turns them into a grid of cells or a graph. `tables` works out
what a grid means, `graphs` finds a graph's sides, and both end in `links`, which builds the dataset.
"""

from .attribute_tables.attaching import attach, attach_anywhere
from .attribute_tables.matches import Match
from .options import AmbiguousInput, ReadOptions
from .previewing import Preview, preview
from .read_function import read

__all__ = [
    "AmbiguousInput",
    "Match",
    "Preview",
    "ReadOptions",
    "attach",
    "attach_anywhere",
    "preview",
    "read",
]
