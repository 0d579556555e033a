"""A dataset in miniature, as SVG: rows along the top, columns along the bottom, and the links between."""

import numpy as np

from ...data.arrays import Array, Floats, Ints, Side, Sparse, entry_rows
from ...data.attributes import SCOPE_OF, attributes
from ...data.dataset import Dataset
from ..color.color_by import attribute_colors, suggested_color
from ..color.palette import OTHER, PLAIN

_WIDTH, _HEIGHT, _MARGIN = 1200, 320, 30
MOST_LINKS = 900
_MOST_DOTS = 110
_SORTING_ROUNDS = 12
_LINKS_SORTED = 10_000_000
"""Over all rounds, so that a huge dataset gets fewer of them."""


def thumbnail(dataset: Dataset) -> str:
    """Return the dataset's thumbnail as SVG.

    It holds numbers and colours only, so no name can reach the markup.
    """
    links, degrees = dataset.biadjacency, (dataset.degrees("row"), dataset.degrees("column"))
    groups, colors = _colors(dataset, "row")
    row_order, column_order = _untangled(links, groups)
    top, bottom = _places(row_order, degrees[0]), _places(column_order, degrees[1])
    shown = np.random.default_rng(0).choice(links.nnz, min(links.nnz, MOST_LINKS), replace=False)
    rows, columns = entry_rows(links)[shown], links.indices[shown]
    width = float(np.clip(45 / np.sqrt(len(shown) + 1), 1.8, 5))
    middle, foot = _HEIGHT // 2, _HEIGHT - _MARGIN
    curves = "".join(
        f'<path d="M{a} {_MARGIN}C{a} {middle} {b} {middle} {b} {foot}" stroke="{color}"/>'
        for a, b, color in zip(top[rows], bottom[columns], colors[rows], strict=True)
    )
    dots = _dots(top, _MARGIN, colors) + _dots(bottom, foot, _colors(dataset, "column")[1])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" '
        'preserveAspectRatio="none">'
        f'<g fill="none" stroke-width="{width:.1f}" stroke-opacity="0.42">{curves}</g>{dots}</svg>'
    )


def _colors(dataset: Dataset, side: Side) -> tuple[Ints, Array]:
    """Each node's class and colour, as the method pages will show them."""
    key = dataset.about.defaults.get(f"color.{SCOPE_OF[side]}") or suggested_color(dataset, side)
    attribute, count = attributes(dataset).get(key), len(dataset.nodes(side))
    if attribute is None or attribute.scope != SCOPE_OF[side]:
        return np.zeros(count, int), np.full(count, PLAIN[side] if side == "row" else OTHER)
    codes = attribute.binning.codes
    return codes, np.array(attribute_colors(dataset, attribute))[codes]


def _untangled(links: Sparse, groups: Ints) -> tuple[Ints, Ints]:
    """Order rows and columns by the barycentre heuristic, keeping each group of rows together."""
    ties = links.sign()
    row_ties, column_ties = np.maximum(ties.sum(axis=1), 1), np.maximum(ties.sum(axis=0), 1)
    rows = np.argsort(groups, kind="stable")
    for _ in range(int(np.clip(_LINKS_SORTED / (links.nnz + 1), 2, _SORTING_ROUNDS))):
        columns = np.argsort(ties.T @ _ranks(rows) / column_ties, kind="stable")
        pull = ties @ _ranks(columns) / row_ties
        group_pull = np.bincount(groups, pull) / np.maximum(np.bincount(groups), 1)
        rows = np.lexsort((pull, groups, group_pull[groups]))
    return rows, columns


def _ranks(order: Ints) -> Floats:
    ranks = np.empty(len(order))
    ranks[order] = np.arange(len(order))
    return ranks


def _places(order: Ints, degrees: Ints) -> Ints:
    """Return each node's x, with more room for those of high degree."""
    room = np.sqrt(degrees[order] + 1.0)
    places = np.empty(len(order), int)
    places[order] = _MARGIN + (np.cumsum(room) - room / 2) / room.sum() * (_WIDTH - 2 * _MARGIN)
    return places


def _dots(places: Ints, height: int, colors: Array) -> str:
    """Draw nodes as round-capped strokes, which stay round however the picture is stretched."""
    size = float(np.clip(260 / max(len(places), 1), 3.5, 7))
    nodes = np.unique(
        places * _MOST_DOTS // _WIDTH if len(places) > _MOST_DOTS else places, return_index=True
    )[1]
    marks = "".join(
        f'<path d="M{places[node]} {height}h.1" stroke="{colors[node]}" vector-effect="non-scaling-stroke"/>'
        for node in nodes
    )
    return f'<g stroke-linecap="round" stroke-width="{size:.1f}">{marks}</g>'
