"""The names along one edge of a table. Where not all fit, some are written, each with a line to its place."""

import numpy as np

from ...data.about import About
from ...data.arrays import Array, Floats, Ints, Mask, Side
from .figure_style import TEXT_PIXELS
from .name_columns import fitting, lines_at
from .picture import Json
from .subplot import Subplot
from .text import escape, shorten

LEADER = 9
_LEADING = 1.04


def print_names(
    subplot: Subplot, side: Side, names: Array, places: Floats, edge: float, ranked: Ints, bold: Mask
) -> int:
    """Write the names that the user added, then as many of the `ranked` as fit. Returns how many.

    They end at `edge` pixels from the subplot's left for rows, and from its top for columns.
    """
    style = subplot.render.style
    assert style is not None
    added = np.flatnonzero(np.isin(names, style.named))
    ranked = ranked[~np.isin(names[ranked], [*style.named, *style.unnamed])][
        : 0 if style.only_named else None
    ]
    order, line = np.append(added, ranked), _LEADING * TEXT_PIXELS
    step = float(np.ptp(places)) / (len(places) - 1) if len(places) > 1 else 3 * line
    subplot.canvas.contents.labelled = True
    if step < line:
        kept, at = fitting(places[order], (places.min(), places.max()), line, 0.7 * line, len(added))
        order, gap = order[kept], LEADER
    else:
        at, gap = places[order], 0
    subplot.crowded_out(set(names[added]) - set(names[order]))
    for node, shift, lines in zip(order, at - places[order], lines_at(at, subplot.render), strict=True):
        text = shorten(names[node], edge - gap, TEXT_PIXELS, bold=bold[node], among=names[:600], lines=lines)
        font = {"size": TEXT_PIXELS, "weight": 700 if bold[node] else 400, "name": names[node]}
        if side == "row":
            place: Json = {"x": edge, "y": places[node], "xanchor": "right", "xshift": -gap, "yshift": -shift}
        else:
            place = {"x": places[node], "y": edge, "yanchor": "bottom", "xshift": shift, "yshift": gap}
        subplot.text(
            markup=escape(text), name="label", font=font, textangle=-90 * (side == "column"), **place
        )
    return len(order)


def fewer_names(about: About, side: Side, named: int, total: int) -> str:
    """Return the editor's note that only some of a side's nodes are named."""
    return (
        f"There is room to name {f'{named:,}' if named else 'none'} of the {about.count(side, total)}. "
        "A larger figure or smaller text names more."
    )
