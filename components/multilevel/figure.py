"""The node-link figure: a panel for each facet, on shared scales unless the panels differ too much in size."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from statistics import median

import numpy as np

from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ..color.coloring import Coloring, plain_coloring
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup, Ramp, printed_key
from ..figure.picture import Picture
from ..figure.render_options import Bounds, RenderOptions
from ..figure.rgb import text_color_on
from .box_marks import draw_boxes, draw_handles, draw_name_backgrounds, open_region
from .captions import STALE_BOXES, amount, fit, reading
from .details import details, toolbar
from .geometry import SIZE
from .handles import handles
from .link_marks import WEIGHT_COLORS, draw_links
from .marks import MOST_LINKS, Marks, shared_radii
from .name_marks import draw_names
from .node_marks import color_counts, draw_nodes
from .snapshot import Snapshot
from .style import NetworkStyle

_UNEQUAL = 6


def network_picture(
    context: Context,
    panels: Sequence[Snapshot | InputError],
    style: NetworkStyle,
    notes: Sequence[str],
    opened: Sequence[str],
) -> Picture:
    """Draw the node-link diagram of each panel. `opened` are the address's entries for boxes."""
    snapshots = [panel for panel in panels if isinstance(panel, Snapshot)]
    colorings = {side: _coloring(context, side) for side in SIDES}
    apart = _are_unequal(snapshots)
    scaled = [[snapshot] for snapshot in snapshots] if apart else [snapshots]
    scales = iter([(radii, _heaviest(some)) for some in scaled for radii in shared_radii(some, style)])
    render = (
        replace(context.render, dark=text_color_on(style.background) == "#ffffff")
        if style.background
        else context.render
    )
    canvas = Canvas(
        render,
        [*_legend(snapshots, colorings, style, apart=apart), *_keys(render, snapshots, style)],
        background=style.background,
    )
    drawn = []
    for subplot, panel in zip(canvas.facets(context.facets, aspect=SIZE[0] / SIZE[1]), panels, strict=True):
        subplot.as_map(Bounds(0, SIZE[0], SIZE[1], 0), margin=2)
        if isinstance(panel, InputError):
            subplot.message(str(panel))
            continue
        radii, heaviest = next(scales)
        drawn.append(Marks(subplot, panel, style, radii, MOST_LINKS // min(len(panels), 4)))
        _draw_panel(drawn[-1], colorings, heaviest, context.names)
    limits = list(dict.fromkeys(words for snapshot in snapshots for words in snapshot.exploration.limits))
    stale = _has_stale_boxes(snapshots, opened)
    limits = [STALE_BOXES, *limits] if stale else limits
    return canvas.picture(
        layout={} if render.vector else {"meta": {"multilevel": [handles(marks) for marks in drawn]}},
        tools=["select"] if style.drag_opens else ["select", "lasso", "pan"],
        reading=reading(context, drawn, apart=apart),
        fit=fit(drawn, limits),
        notes=[*limits, *notes],
        controls=toolbar(drawn, style, stale=stale),
        details=details(drawn),
    )


def _are_unequal(snapshots: Sequence[Snapshot]) -> bool:
    """Whether one scale would leave the markers and links of most panels too small to see."""
    totals = [float(snapshot.ends[2].sum()) for snapshot in snapshots] or [0]
    return max(totals) > _UNEQUAL * median(totals)


def _heaviest(snapshots: Sequence[Snapshot]) -> float | None:
    weights = np.concatenate([np.empty(0), *(snapshot.ends[2] for snapshot in snapshots)])
    return float(weights.max()) if len(weights) and np.ptp(weights) else None


def _has_stale_boxes(snapshots: Sequence[Snapshot], opened: Sequence[str]) -> bool:
    shown = [snapshot.exploration for snapshot in snapshots]
    foreign = any(not any(one.owns(text) for one in shown) for text in opened)
    return foreign or any(one.has_unplaced_boxes for one in shown)


def _coloring(context: Context, side: Side) -> Coloring:
    """Return a side's colours, with grey in place of the text colour, which is too loud for large markers."""
    coloring, theme = context.coloring(side), context.render.theme
    if list(coloring.palette) != [theme.text]:
        return coloring
    return plain_coloring(side, len(coloring.codes), coloring.labels[0], theme.neutral)


def _draw_panel(marks: Marks, colorings: Mapping[Side, Coloring], heaviest: float | None, names: str) -> None:
    inside, tallies = marks.snapshot.boxes >= 0, color_counts(marks, colorings)
    rows, columns, _ = marks.snapshot.ends
    draw_links(marks, ~(inside[rows] | inside[columns]), heaviest)
    draw_nodes(marks, ~inside | marks.hidden, colorings, tallies)
    draw_boxes(marks)
    draw_links(marks, inside[rows] | inside[columns], heaviest)
    draw_name_backgrounds(marks)
    draw_nodes(marks, inside & ~marks.hidden, colorings, tallies)
    draw_handles(marks)
    draw_names(marks, names)
    if marks.style.drag_opens:
        marks.subplot.on_region(partial(open_region, marks))


def _keys(render: RenderOptions, snapshots: Sequence[Snapshot], style: NetworkStyle) -> list[LegendGroup]:
    """Return the keys to the markers' sizes and the lines' widths, for print."""
    styles = [style.of(level) for one in snapshots for level in set(one.levels.tolist())]
    nouns = {"strength": "links", "degree": "partners"}
    keys = []
    for noun in dict.fromkeys(nouns.get(one.size, one.size) for one in styles if one.size != "same"):
        keys += printed_key(render, "Size", dot=f"few {noun}", circle="many")
    if any(one.link_by in ("both", "width") for one in styles):
        keys += printed_key(render, "Line", hairline="light", band="heavy")
    return keys


def _legend(
    snapshots: Sequence[Snapshot],
    colorings: Mapping[Side, Coloring],
    style: NetworkStyle,
    *,
    apart: bool,
) -> list[LegendGroup]:
    styles = {level: style.of(level) for one in snapshots for level in one.levels.tolist()}
    groups = [
        coloring.legend for coloring in colorings.values() if any(not s.node_color for s in styles.values())
    ]
    fixed = [Entry(f"level {level}", one.node_color) for level, one in styles.items() if one.node_color]
    groups += [LegendGroup("", fixed)] if fixed else []
    if (heaviest := _heaviest(snapshots)) and any(one.link_by == "color" for one in styles.values()):
        top = "the panel’s heaviest" if apart else amount(heaviest)
        groups.append(LegendGroup("Link weight", [Ramp(WEIGHT_COLORS, "0", top)]))
    return groups
