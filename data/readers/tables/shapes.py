"""Which of the four layouts a table has."""

import re

import numpy as np

from ...arrays import Ints, Mask
from ...dataset import Dataset
from ...errors import InputError
from ..reading import Reading
from . import vocabulary
from .baskets import read_baskets
from .edges import read_edges
from .grid import Grid
from .headers import with_corner
from .margins import framed, tidied
from .matrix import read_matrix
from .matrix_layout import below_header, value_columns
from .words import VALUES, Kind


def read_table(grid: Grid, reading: Reading) -> Dataset:
    reading.raw = grid
    grid = tidied(grid, reading)
    options = reading.options
    shape = options.shape or ("edges" if options.columns_from or options.values_from else None)
    if shape == "baskets" or (shape is None and _holds_baskets(grid)):
        reading.settle("shape", "baskets")
        return read_baskets(grid, reading)
    grid = with_corner(framed(grid, reading))
    if grid.width < 2 and not (shape == "matrix" or (shape is None and _is_binary(grid, reading))):
        raise InputError(
            "The file has only one column, and links need two. Open a matrix or a list of pairs, "
            "or set the option separator."
        )
    if reading.settle("shape", shape or ("matrix" if _holds_matrix(grid, reading) else "edges")) == "matrix":
        return read_matrix(grid, reading)
    return read_edges(grid, reading)


def _is_binary(grid: Grid, reading: Reading) -> bool:
    body = below_header(grid, reading).sample
    return len(grid) > 1 and bool(_binary_columns(body).all())


def _binary_columns(body: Grid) -> Mask:
    binary = np.isin(body.words.plain[body.codes], (0, 1)) | body.are(
        Kind.BLANK, Kind.MISSING, Kind.YES, Kind.NO
    )
    return np.asarray(binary.all(axis=0))


def _holds_baskets(grid: Grid) -> bool:
    """Lines filled from the left, where an item's place on its line means nothing."""
    lines = grid.take(np.s_[1:]).sample
    if len(lines) < 2 or grid.width < 2 or (lines.filled < lines.extents).mean() > 0.02:
        return False
    ordered = np.sort(lines.codes, axis=1)
    repeating = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0)).any(axis=1).mean()
    items = lines.keep(np.s_[1:])
    count = max(1, items.filled.sum())
    if repeating > 0.25 or items.are(Kind.YES, Kind.NO, Kind.MISSING, Kind.DATE).sum() > count / 5:
        return False
    lengths = np.bincount(lines.filled)
    ragged = np.count_nonzero(lengths) >= 3 and lengths.max() <= 0.7 * len(lines)
    unpadded = len(np.unique(lines.widths)) >= 3
    if items.are(Kind.NUMBER).sum() > count / 5:
        numbered = items.are(Kind.NUMBER).sum() == count and not (grid.words.plain[items.codes] % 1 > 0).any()
        titled = grid.filled[0] >= grid.width - 1 and grid.take(np.s_[:1]).are(Kind.TEXT)[0, 1:].any()
        return bool(ragged and numbered and not titled and (unpadded or len(lines) >= 20))
    roaming = _roaming(grid.sample.codes)[items.codes].sum() / count
    if _has_record_header(grid):
        return bool(ragged and roaming >= 0.5)
    if grid.width == 2:
        return bool(roaming >= 0.3 and lengths[1] >= len(lines) / 4)
    uneven = lengths.max() <= 0.8 * len(lines)
    return bool(roaming >= (0.2 if uneven else 0.5) or (ragged and unpadded))


def _roaming(codes: Ints) -> Mask:
    """By code: whether the text occurs in more than one column."""
    places = np.broadcast_to(np.arange(codes.shape[1]), codes.shape)
    size = int(codes.max()) + 1
    first, last = np.full(size, codes.shape[1]), np.full(size, -1)
    np.minimum.at(first, codes, places)
    np.maximum.at(last, codes, places)
    return np.r_[False, (last > first)[1:]]


def _has_record_header(grid: Grid) -> bool:
    """A full first line of names that never come again, and are not item 1, item 2, …"""
    if grid.filled[0] < grid.width or np.isin(grid.codes[0], grid.sample.codes[1:]).any():
        return False
    return len({re.sub(r"\d+", "", title) for title in grid.line(0)[1:]}) > 1 or grid.width == 2


def _holds_matrix(grid: Grid, reading: Reading) -> bool:
    body = below_header(grid, reading)
    sample, titles = body.sample, grid.line(0)
    valued, binary = value_columns(sample, reading), _binary_columns(sample)
    if {title.lower() for title in titles} >= {"source", "target"} or len(grid) == 1:
        return False
    named_ends = all(map(vocabulary.is_identifier, titles[:2])) and not re.search(r"\d", "".join(titles[1:2]))
    if binary.all() and (grid.width > 3 or not named_ends):
        return True
    unique = len(body.distinct(0)) >= 0.75 * len(body)
    if grid.width == 2:
        return bool(unique and binary[1] and not named_ends)
    weighed = grid.width <= 8 and any(
        map(vocabulary.is_weight, titles[2:-1] + titles[-1:] * (grid.width <= 4))
    )
    gaps = ((sample.words.plain[sample.codes] == 0) | sample.are(Kind.BLANK, Kind.NO)).any(axis=0)
    cell_like = int((valued & (gaps | binary) & sample.are(*VALUES).any(axis=0))[1:].sum())
    if not valued[1:].all():
        if named_ends and not unique and not valued[1] and cell_like < 5:
            return False
        numbered = int(valued[1:].sum())
        return (cell_like >= 3 and cell_like * 2 >= grid.width - 1 and (unique or cell_like >= 5)) or (
            (unique or _is_index(body))
            and numbered >= 2
            and numbered * 2 >= grid.width - 1
            and not weighed
            and (not _is_index(body) or len(body.distinct(1)) >= 0.75 * len(body))
        )
    return not _second_column_names_nodes(body, titles, unique, cell_like, weighed and named_ends)


def _is_index(body: Grid) -> bool:
    return bool((np.diff(body.words.plain[body.codes[:, 0]]) == 1).all())


def _second_column_names_nodes(
    body: Grid, titles: list[str], unique: bool, cell_like: int, said: bool
) -> bool:
    """For a table of numbers: user, film, rating is an edge list, and site, robin, wren is not."""
    sample = body.sample
    second = sample.words.plain[sample.codes[:, 1]]
    if said or (vocabulary.parts(titles[1])[-1:] == ["id"] and cell_like < 3):
        return True
    if (second % 1 != 0).mean() > 0.05 or (second == 0).mean() > 0.34 or cell_like >= 4 or not titles[0]:
        return False
    if body.width == 3 and (
        vocabulary.is_weight(titles[2]) or vocabulary.is_called(titles[2], vocabulary.VOTES)
    ):
        return titles[2].lower() not in vocabulary.TOTALS - {"count", "n"}
    headerless = all(re.fullmatch(r"[\d.eE+-]+", title) for title in titles[1:])
    if headerless and body.width > 4:
        return False
    many = len(body) > body.width and not (sample.words.plain[sample.codes[:, 2]] == 0).mean() > 0.6
    scattered = headerless and len(body) >= 20 and sample.are(Kind.NUMBER)[:, 0].all() and not _is_index(body)
    return bool(many and (not unique or scattered))
