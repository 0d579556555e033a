"""Making the hubs of a neighbour map stand out: by size, by name, and by a paler crowd around them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ...algorithms.group_names import are_serials
from ...data.arrays import SIDES, Floats, Side
from ...data.dataset import Dataset
from ...data.query.part import Part
from ..color.coloring import SYMBOL, Coloring, plain_coloring
from ..color.palette import PLAIN
from ..context import Context
from ..figure.keys import degree_title
from ..figure.legend import Entry, Key
from ..figure.rgb import ramp
from ..node_map.layer import SideStyle, Sizing

HUBS_NAMED = 24
_HUBS_A_SIDE = 8
_ROOMY = 500  # Under so many nodes, the hubs of both sides are named first.
_CROWD = 1500
_FEW_LINKS = 2000
_STRONG = 150  # In a crowd, so many of the most linked keep their full colour.
_MOST_COVERED = 0.06
_PILES = 0.25
"""On a neighbour map, the power by which a bubble of identical nodes grows: they are mostly trivial ones."""


def hub_side(whole: Dataset) -> Side:
    """Return the side whose hubs are a map's landmarks: the one with real names, else that with the largest hub."""
    if (numbered := are_serials(whole, "column")) != are_serials(whole, "row"):
        return "row" if numbered else "column"
    rows, columns = (whole.degrees(side).max(initial=0) for side in SIDES)
    return "row" if rows > 1.5 * columns else "column"


def has_few_links(whole: Dataset) -> bool:
    """Return whether a map has room to draw every link, and to size both sides by theirs."""
    return whole.biadjacency.nnz <= _FEW_LINKS


def sized_by_links(context: Context, styles: Mapping[Side, SideStyle]) -> dict[Side, SideStyle]:
    """Return the styles with areas by the links in each panel, on one scale. A pile is as one node."""
    if not styles:
        return {}
    render, panels = context.render, context.panels
    degrees = np.concatenate([one.dataset.degrees(side) for one in panels for side in styles]).astype(float)
    most, least = degrees.max(initial=1), 0.06 if sum(context.dataset.shape) < _CROWD else 0.02
    sizing = Sizing(degree_title(context.whole), degrees, lambda links: np.clip(links / most, least, 1))

    def areas(side: Side, part: Part | Context) -> Floats:
        return sizing.area(part.dataset.degrees(side).astype(float))

    widest = 14 if context.faceted or len(styles) == 1 else 17
    roomy = np.sqrt(_MOST_COVERED * render.width * render.height / sizing.area(degrees).sum())
    size = float(np.clip(roomy, 10, widest))
    return {
        side: replace(
            style,
            areas=areas(side, context),
            areas_in=partial(areas, side),
            sizing=sizing,
            size=size,
            piles=0,
        )
        for side, style in styles.items()
    }


def for_neighbors(context: Context, side: Side, style: SideStyle) -> SideStyle:
    """Return the style as a neighbour map has it: the hubs are named first, and piles and a plain crowd step back."""
    leads, coloring, degrees = side == hub_side(context.whole), style.coloring, context.dataset.degrees(side)
    if list(coloring.palette) == [PLAIN[side]] and max(context.dataset.shape) > _CROWD:
        tint = ramp((PLAIN[side], context.render.theme.paper), 6)[2]
        if not leads:
            coloring = plain_coloring(side, len(degrees), coloring.labels[0], tint)
        elif len(degrees) > _CROWD:
            strong = degrees > np.sort(degrees)[-_STRONG]
            palette, labels = [tint, PLAIN[side]], [coloring.labels[0], f"the {strong.sum()} most linked"]
            legend = Key(
                "", [Entry(label, color, SYMBOL[side]) for label, color in zip(labels, palette, strict=True)]
            )
            coloring = Coloring(strong.astype(np.int64), palette, [labels[0]] * 2, legend)
    serial, hubs = not leads and are_serials(context.whole, side), HUBS_NAMED * leads
    if sum(context.dataset.shape) < _ROOMY and not serial:
        hubs = _HUBS_A_SIDE
    return replace(style, coloring=coloring, piles=min(style.piles, _PILES), hubs=hubs, serial=serial)
