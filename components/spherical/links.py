"""The links between the circles, each in the colour of its inner node."""

from collections.abc import Mapping

import numpy as np

from ...algorithms.spherical.spacing import angles_of
from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.query.facets import Panel
from ..color.coloring import Coloring
from ..context import Context
from ..figure.subplot import Subplot
from ..node_map.lines import Anchors, draw_lines

MOST_LINKS = 1400  # In the whole figure.
_MOST_ON_A_LINE = 4
_NARROWEST_IN_COLOR = (
    220  # Pixels. In smaller panels the colours do not show, and their traces slow the page.
)


def draw_links(
    subplot: Subplot,
    panel: Panel,
    anchors: Mapping[Side, Anchors],
    inner: Side,
    coloring: Coloring,
    *,
    share: float,
    faded: bool,
) -> None:
    """Draw a random `share` of the links. It is the same in every panel, so a denser panel has more."""
    links = panel.dataset.biadjacency
    sample = np.random.default_rng(0).choice(links.nnz, round(links.nnz * share), replace=False)
    rows, columns = np.searchsorted(links.indptr, sample, "right") - 1, links.indices[sample]
    kept = _unbundled(anchors["row"].of(rows), anchors["column"].of(columns))
    ends: dict[Side, Ints] = {"row": rows[kept], "column": columns[kept]}
    codes = coloring.codes[panel.positions(inner)[ends[inner]]]
    strength = min(subplot.box[2:]) / 175 / np.sqrt(len(kept) + 1)
    opacity = np.clip(strength, 0.06, 0.5) * (0.4 if faded else 1)
    palette = coloring.palette
    if faded or subplot.box.width < _NARROWEST_IN_COLOR:
        codes, palette = np.zeros_like(codes), [subplot.render.theme.neutral]
    for code in np.unique(codes):
        some = codes == code
        markers = {side: anchors[side].marker[ends[side][some]] for side in SIDES}
        part = float(some.mean()) / subplot.canvas.maps
        draw_lines(
            subplot,
            anchors,
            markers,
            name="faint links",
            color=palette[code],
            opacity=float(opacity),
            share=part,
        )


def _unbundled(starts: Floats, ends: Floats) -> Ints:
    """Keep a few of the links between any two stacks, since hundreds on one line would make it black."""
    courses = np.rint(angles_of(starts) * 50) * 1000 + np.rint(angles_of(ends) * 50)
    order = np.argsort(courses, kind="stable")
    place = np.arange(len(order)) - np.searchsorted(courses[order], courses[order])
    return np.sort(order[place < _MOST_ON_A_LINE])


def link_share(context: Context) -> float:
    """Return the share of all panels' links that can be drawn."""
    return min(MOST_LINKS / max(sum(panel.dataset.biadjacency.nnz for panel in context.panels), 1), 1)
