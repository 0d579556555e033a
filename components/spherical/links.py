"""The links between the circles, each in the colour of its inner node."""

from collections.abc import Mapping

import numpy as np

from ...data.arrays import Floats, Side, entry_rows
from ...data.facets import Panel
from ..cell import Cell
from ..coloring import Coloring
from ..context import Context
from ..palette import translucent
from ..turning import segments

MOST_LINKS = 1400  # In the whole figure.


def draw_links(
    cell: Cell,
    panel: Panel,
    at: Mapping[Side, Floats],
    inner: Side,
    coloring: Coloring,
    *,
    share: float,
    faded: bool,
) -> None:
    """A random `share` of them: the same in every panel, so that a denser panel has more links."""
    links = panel.dataset.biadjacency
    kept = np.sort(np.random.default_rng(0).choice(links.nnz, round(links.nnz * share), replace=False))
    ends = {"row": entry_rows(links)[kept], "column": links.indices[kept]}
    codes = coloring.codes[panel.positions(inner)[ends[inner]]]
    opacity = np.clip(cell.box.height / 110 / np.sqrt(len(kept) + 1), 0.08, 0.5) * (0.3 if faded else 1)
    for code in np.unique(codes):
        some = codes == code
        line = {"width": 0.8, "color": translucent(coloring.palette[code], float(opacity))}
        trace = segments(at["row"][ends["row"][some]], at["column"][ends["column"][some]])
        cell.add(trace | {"mode": "lines", "name": "faint links", "line": line})


def link_share(context: Context) -> float:
    return min(MOST_LINKS / max(sum(panel.dataset.biadjacency.nnz for panel in context.panels), 1), 1)
