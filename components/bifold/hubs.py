"""Making the hubs of a neighbour map stand out: by size, by name, and by a paler crowd around them."""

from dataclasses import replace

import numpy as np

from ...algorithms.group_names import are_serials
from ...data.arrays import SIDES, Side
from ...data.dataset import Dataset
from ..color.coloring import SYMBOL, plain_coloring
from ..color.palette import PLAIN
from ..context import Context
from ..figure.legend import Entry, LegendGroup
from ..figure.rgb import ramp
from ..node_map.layer import SideStyle

HUBS_NAMED = 24
_CROWD = 1500
_MOST_COVERED = 0.06
_PILES = 0.25
"""On a neighbour map, the power by which a bubble of identical nodes grows: they are mostly trivial ones."""


def hub_side(whole: Dataset) -> Side:
    """Return the side whose hubs are a map's landmarks: the one with real names, else that with the largest hub."""
    if (numbered := are_serials(whole, "column")) != are_serials(whole, "row"):
        return "row" if numbered else "column"
    rows, columns = (whole.degrees(side).max(initial=0) for side in SIDES)
    return "row" if rows > 1.5 * columns else "column"


def sized_by_links(context: Context, side: Side, style: SideStyle) -> tuple[SideStyle, list[LegendGroup]]:
    """Return the style with areas in proportion to the links, and their key. A pile is no larger than one node."""
    degrees, render, coloring = context.dataset.degrees(side), context.render, style.coloring
    most = max(int(degrees.max(initial=0)), 1)
    areas = np.maximum(degrees / most, 0.12 if sum(context.dataset.shape) < 1500 else 0.04)
    room = _MOST_COVERED * render.width * render.height / len(context.panels)
    size = float(np.clip(np.sqrt(room / areas.sum()), 10, 14 if len(context.panels) == 1 else 10))
    color = coloring.palette[0] if coloring.plain else render.theme.neutral
    steps = sorted({most, *(int(float(f"{most / share:.1g}")) for share in (3, 8))} - {0})
    key = [
        Entry(f"{step:,}", color, SYMBOL[side], size=max(size * np.sqrt(step / most), 3)) for step in steps
    ]
    title = f"Number of {context.whole.about.link_noun}"
    return replace(style, areas=areas, size=size, piles=0), [LegendGroup(title, key)]


def for_neighbors(context: Context, side: Side, style: SideStyle) -> SideStyle:
    """Return the style as a neighbour map has it: the hubs are named first, and piles and a plain crowd step back."""
    if side == hub_side(context.whole):
        return replace(style, piles=_PILES, hubs=HUBS_NAMED)
    coloring, count = style.coloring, len(context.dataset.nodes(side))
    if list(coloring.palette) == [PLAIN[side]] and count > _CROWD:
        tint = ramp((PLAIN[side], context.render.theme.paper), 6)[2]
        coloring = plain_coloring(side, count, coloring.labels[0], tint)
    return replace(style, piles=_PILES, coloring=coloring)
