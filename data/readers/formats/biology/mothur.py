"""mothur's shared files: samples by OTUs, once for each distance level."""

import re
from dataclasses import replace

import numpy as np

from ...reading import Reading, damaged
from ...tables.cells.grid import Grid
from ..parts import chosen_part, declare_matrix, declare_nouns, from_header


def mothur_grid(grid: Grid, reading: Reading) -> Grid | None:
    """Return the matrix of a shared file's chosen level, or None for any other table."""
    if reading.options.attributes_from or reading.options.cells:
        return None
    if (table := from_header(grid, _has_header, reading)) is None:
        return None
    reading.format = "mothur"
    grid = table.take(table.filled > 0)
    labels = grid.column(0)[1:]
    if not labels:
        raise damaged("mothur file", "it has no samples")
    level = chosen_part(list(dict.fromkeys(labels)), "level", reading)
    grid = grid.take(np.r_[True, np.array(labels) == level])
    # A table whose OTUs were filtered by hand keeps its old counts, so only uneven lines show damage.
    width, announced = grid.extents[1:].max(), grid.dictionary.plain[grid.codes[1, 2]] + 3
    if (short := grid.extents[1:] < max(width, min(announced, grid.extents[0]))).any():
        raise damaged("mothur file", f"line {grid.lines[1:][short][0]} has too few counts")
    declare_matrix(reading, "B")
    declare_nouns(reading, "samples", "OTUs")
    grid = grid.take_columns(np.r_[1, 3:width])
    return replace(grid, header_rows=1, widths=np.full_like(grid.widths, width))


def _has_header(grid: Grid) -> bool:
    return bool(
        re.fullmatch(
            r"(?i)label group num ?(otu|asv|phylo)s", " ".join(grid.dictionary.of(grid.codes[0, :3]))
        )
    )
