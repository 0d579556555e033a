"""Baskets that a program has padded to one length, or packed into one cell."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ..reading import Reading, quoted
from .cells import vocabulary
from .cells.cell_texts import Kind
from .cells.grid import Block, Grid, check_cells, grid_from_blocks

_PADDING = vocabulary.NOT_GIVEN | {"none", "nil", "-", "0", "."}


def without_padding(grid: Grid) -> Grid | None:
    """Return the grid without the "nan" or "NA" that fills its lines of names up, or None if there is none."""
    # The first lines may be a title and a header.
    sample = grid.take(np.s_[max(1, min(5, len(grid) // 2)) :]).sample
    if grid.width < 3 or len(grid) < 3 or sample.is_kind(Kind.TEXT)[:, 1].mean() < 0.3:
        return None
    is_padding = grid.dictionary.among(_PADDING)
    padded = is_padding[sample.codes]
    padded[:, 0] = False
    names = sample.is_kind(Kind.TEXT)[:, 1:] | padded[:, 1:] | (sample.codes[:, 1:] == 0)
    if not padded.any() or names.mean() < 0.95 or (padded[:, :-1] & ~padded[:, 1:]).any():
        return None
    trailing = np.logical_and.accumulate(is_padding[grid.codes[:, :0:-1]], axis=1)[:, ::-1]
    codes = grid.codes.copy()
    codes[:, 1:][trailing] = 0
    return replace(grid, codes=codes)


def unpacked(grid: Grid, reading: Reading) -> Grid:
    """Split a lone column whose cells hold whole lines, as a spreadsheet saves a list typed into column A."""
    if grid.width != 1 or grid.header_rows == len(grid) or reading.options.separator is not None:
        return grid
    cells = grid.sample.column(0)
    mark = max(";|,", key=lambda mark: sum(mark in cell for cell in cells))
    items = Counter(item.strip() for cell in cells for item in set(cell.split(mark)))
    recurring = sum(count for count in items.values() if count > 1)
    if sum(mark in cell for cell in cells) < max(2, len(cells) / 4) or recurring < 0.3 * items.total():
        return grid
    lines = pc.split_pattern(grid.dictionary.texts.take(np.ascontiguousarray(grid.codes[:, 0])), mark)
    widths = pc.list_value_length(lines).to_numpy().astype(np.int32)
    check_cells(len(grid) * int(widths.max()))
    reading.note(f"Each line is one cell, such as {quoted(cells[-1:])}, and was split at {mark!r}.")
    return replace(
        grid_from_blocks([Block(lines.flatten().cast("string"), grid.lines, widths)]), separator=mark
    )
