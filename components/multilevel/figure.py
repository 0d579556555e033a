"""The node-link figure: a panel for each facet, on shared scales."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ..color.coloring import Coloring, plain_coloring
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup, lay_out_legend
from ..figure.picture import Picture
from ..figure.render_options import Bounds
from ..figure.rgb import text_color_on
from .box_marks import draw_boxes, draw_handles, draw_name_backgrounds, open_region
from .captions import STALE_BOXES, fit, reading
from .details import details, toolbar
from .geometry import SIZE
from .handles import handles
from .link_marks import draw_links
from .marks import MOST_LINKS, Marks, marker_scale
from .name_marks import draw_names
from .node_marks import color_counts, draw_nodes
from .scales import Scales
from .snapshot import Snapshot
from .style import NetworkStyle

_SIZES_HEIGHT, _LINES_HEIGHT = 32, 19
_ALL_IN_A_LINE = 1150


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
    render = (
        replace(context.render, dark=text_color_on(style.background) == "#ffffff")
        if style.background
        else context.render
    )
    scales = Scales(replace(context, render=render), snapshots, style)
    legend = _legend(snapshots, colorings, style)
    # Opening a box adds a key, which must not move the network.
    keys = _SIZES_HEIGHT + _LINES_HEIGHT * (render.width < _ALL_IN_A_LINE)
    reserve = 0 if render.vector else lay_out_legend(legend, render, render.width).height + keys
    canvas = Canvas(render, [*legend, *scales.keys], background=style.background, reserve=reserve)
    canvas.contents.pies = True
    subplots, drawn = canvas.facets(context.facets, aspect=SIZE[0] / SIZE[1]), []
    for subplot in subplots:
        subplot.as_map(Bounds(0, SIZE[0], SIZE[1], 0), margin=2)
    radii = iter(scales.fit(marker_scale(subplots[0])))
    for subplot, panel in zip(subplots, panels, strict=True):
        if isinstance(panel, InputError):
            subplot.message(str(panel))
            continue
        drawn.append(Marks(subplot, panel, style, next(radii), MOST_LINKS // min(len(panels), 4)))
        own = {side: coloring.within(panel.panel, side) for side, coloring in colorings.items()}
        _draw_panel(drawn[-1], own, scales, context.names)
    limits = list(dict.fromkeys(words for snapshot in snapshots for words in snapshot.exploration.limits))
    stale = _has_stale_boxes(snapshots, opened)
    limits = [STALE_BOXES, *limits] if stale else limits
    return canvas.picture(
        layout={} if render.vector else {"meta": {"multilevel": [handles(marks) for marks in drawn]}},
        tools=["select"] if style.drag_opens else ["select", "lasso", "pan"],
        reading=reading(context, drawn, in_shares=scales.in_shares),
        fit=fit(drawn, limits),
        notes=[*limits, *notes],
        controls=toolbar(drawn, style, stale=stale),
        details=details(drawn),
    )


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


def _draw_panel(marks: Marks, colorings: Mapping[Side, Coloring], scales: Scales, names: str) -> None:
    inside, tallies = marks.snapshot.boxes >= 0, color_counts(marks, colorings)
    rows, columns, _ = marks.snapshot.ends
    draw_links(marks, ~(inside[rows] | inside[columns]), scales)
    draw_nodes(marks, ~inside | marks.hidden, colorings, tallies)
    draw_boxes(marks)
    draw_links(marks, inside[rows] | inside[columns], scales)
    draw_name_backgrounds(marks)
    draw_nodes(marks, inside & ~marks.hidden, colorings, tallies)
    draw_handles(marks)
    marks.subplot.shows(marks.table)
    draw_names(marks, names)
    if marks.style.drag_opens:
        marks.subplot.on_region(partial(open_region, marks))


def _legend(
    snapshots: Sequence[Snapshot], colorings: Mapping[Side, Coloring], style: NetworkStyle
) -> list[LegendGroup]:
    styles = {level: style.of(level) for one in snapshots for level in one.levels.tolist()}
    groups = [
        coloring.legend for coloring in colorings.values() if any(not s.node_color for s in styles.values())
    ]
    fixed = [Entry(f"level {level}", one.node_color) for level, one in styles.items() if one.node_color]
    return [*groups, LegendGroup("", fixed)]
