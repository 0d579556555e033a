"""The lines of a node map, and how it shows the selection."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...data.arrays import SIDES, Ints, Mask, Side, entry_rows
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ..context import Context
from ..figure.legend import Entry, LegendGroup
from ..figure.subplot import Subplot
from ..figure.text import capitalised
from .layer import NodeLayer
from .lines import Anchors, draw_lines
from .rotation import points

# Up to this many selected nodes, their neighbours stay bright too.
_FEW = 5
_MOST_SELECTED_LINKS = 25_000
_MOST_AVOIDED = 60
_WEIGHTS = 3 ** np.arange(5)  # The numbers of links that a line can stand for.
# On a light and on a dark page. Thousands of faint lines would round any tint into a stain.
_GREYS = ("#666666", "#adadad")
_COMPARED = ("#7b5cc4", "#009e73")


def highlighted_nodes(context: Context) -> dict[Side, Mask] | None:
    """Return masks of the selection, with its neighbours if it is small, or None without one."""
    selection = context.selection
    if not selection:
        return None
    if len(selection) <= _FEW:
        selection = selection | selection.neighbours(context.dataset)
    return {side: selection.mask(context.dataset, side) for side in SIDES}


def draw_all_links(
    subplot: Subplot, panel: Panel, anchors: Mapping[Side, Anchors], most: int, faintest: float
) -> None:
    """Draw the panel's links faintly, or a random sample of `most`."""
    links = panel.dataset.biadjacency
    if most:
        _draw(
            subplot,
            anchors,
            entry_rows(links),
            links.indices,
            most,
            _GREYS[subplot.render.dark],
            0.32,
            faintest,
        )


def draw_selected_links(
    subplot: Subplot, panel: Panel, anchors: Mapping[Side, Anchors], selection: Selection
) -> None:
    """Draw the selection's links.

    Two nodes get a colour each. A larger selection on both sides shows the links within it.
    """
    if not selection:
        return
    links = panel.dataset.biadjacency
    rows, columns = entry_rows(links), links.indices
    groups = _singles(selection) if len(selection) == 2 else [selection]
    for number, group in enumerate(groups):
        inside = panel.inward(group)
        by_row, by_column = (
            inside.mask(panel.dataset, "row")[rows],
            inside.mask(panel.dataset, "column")[columns],
        )
        within = len(group) > _FEW and len(group.rows) and len(group.columns)
        chosen = by_row & by_column if within else by_row | by_column
        color = _COMPARED[number] if len(groups) == 2 else _GREYS[subplot.render.dark]
        _draw(
            subplot,
            anchors,
            rows[chosen],
            columns[chosen],
            _MOST_SELECTED_LINKS,
            color,
            0.7 if len(group) <= _FEW else 0.3,
        )


def ring_selected(subplot: Subplot, layers: Sequence[NodeLayer], context: Context) -> None:
    """Draw a ring round each of a few selected nodes."""
    if len(context.selection) > _FEW:
        return
    singles = _singles(context.selection)
    for number, single in enumerate(singles):
        color = _COMPARED[number] if len(singles) == 2 else subplot.render.theme.text
        for layer in layers:
            bubbles = layer.bubbles.any(single.mask(context.dataset, layer.side))
            if bubbles.any():
                marker = {"symbol": "circle-open", "size": layer.sizes[bubbles] * 1.25 + 7, "color": color}
                marker["line"] = {"width": 2, "color": color}
                subplot.add(points(layer.at[bubbles]) | {"mode": "markers", "marker": marker, "webgl": True})


def compared_legend(context: Context) -> list[LegendGroup]:
    """Return the legend of the two line colours, if exactly two nodes are selected."""
    if len(context.selection) != 2:
        return []
    names = [name for side in SIDES for name in context.dataset.names(side)[context.selection.of(side)]]
    entries = [Entry(name, color, "line") for name, color in zip(names, _COMPARED, strict=True)]
    return [LegendGroup(f"{capitalised(context.whole.about.link_noun)} of", entries)]


def _singles(selection: Selection) -> list[Selection]:
    return [Selection.on(side, np.array([node])) for side in SIDES for node in selection.of(side)]


def _draw(
    subplot: Subplot,
    anchors: Mapping[Side, Anchors],
    rows: Ints,
    columns: Ints,
    most: int,
    color: str,
    most_opacity: float,
    faintest: float = 0.02,
) -> None:
    """Draw links, merging those between the same two markers into one darker line."""
    opacity = float(np.clip(most_opacity * 4.5 / np.sqrt(min(len(rows), most) + 1), faintest, most_opacity))
    width = len(anchors["column"].at)
    pairs = anchors["row"].marker[rows].astype(np.int64) * width + anchors["column"].marker[columns]
    if len(pairs) > most:
        pairs = np.random.default_rng(0).choice(pairs, most, replace=False)
    pairs, counts = np.unique(pairs, return_counts=True)
    if len(pairs) <= _MOST_AVOIDED:
        subplot.avoid_lines(anchors["row"].at[pairs // width, :2], anchors["column"].at[pairs % width, :2])
    weights = _WEIGHTS[np.searchsorted(_WEIGHTS, counts, "right") - 1]
    for weight in np.unique(weights):
        own = pairs[weights == weight]
        markers = dict(zip(SIDES, np.divmod(own, width), strict=True))
        darkness = min(1 - (1 - opacity) ** weight, max(most_opacity, 0.7))
        share = len(own) / len(pairs) / subplot.canvas.maps
        draw_lines(subplot, anchors, markers, name="links", color=color, opacity=darkness, share=share)
