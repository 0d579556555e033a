"""Both sides of a dataset at given positions: facets, bubbles, the selection's links, names and a legend."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...data.arrays import SIDES, Floats, Side
from ...data.errors import InputError
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import Entry, Key, LegendGroup
from ..figure.render_options import Bounds, RenderOptions
from ..figure.subplot import Subplot
from .bubbles import Bubbles, find_bubbles
from .layer import NodeLayer, SideStyle
from .lines import Anchors
from .links import compared_legend, draw_all_links, draw_selected_links, highlighted_nodes, ring_selected
from .names import name_nodes
from .rotation import points, project
from .sizes import MarkerSizes, size_keys

_MOST_BUBBLES = 40_000
_MOST_FADED = 2500


class Placement(NamedTuple):
    """A position, in two or three dimensions, for each row and each column."""

    rows: Floats
    columns: Floats

    def of(self, side: Side) -> Floats:
        return self.rows if side == "row" else self.columns

    def within(self, panel: Panel) -> "Placement":
        return Placement(self.rows[panel.rows], self.columns[panel.columns])


@dataclass(frozen=True)
class MapStyle:
    """The options of a node map.

    Attributes:
        sides: in the legend's order. Where a side has none, it is coloured as the user chose.
        legend: shown after the sides' own.
        links: how many links to draw faintly in the whole figure, besides those of the selection.
        under, over: draw more in each subplot, given the number of its panel.
        faintest: the least opacity of those links, which fade as they grow in number.
        regions: names the regions of a subplot, once its hubs are named.
    """

    sides: Mapping[Side, SideStyle] = field(default_factory=dict)
    legend: Sequence[LegendGroup] = ()
    links: int = 0
    bounds: Bounds | None = None
    under: Callable[[Subplot, int], None] | None = None
    over: Callable[[Subplot, int], None] | None = None
    faintest: float = 0.02
    regions: Callable[[Subplot], None] | None = None


def node_map(
    context: Context, placed: Placement | Sequence[Placement | InputError], style: MapStyle | None = None
) -> Canvas:
    """Draw both sides as a scatter map, with a panel for each facet.

    One placement of the dataset gives each panel its part over the faded whole. A list has one a panel.
    """
    style = style or MapStyle()
    sides = {side: style.sides.get(side) or SideStyle(context.coloring(side)) for side in SIDES}
    whole = placed if isinstance(placed, Placement) else None
    each = [whole.within(panel) for panel in context.panels] if whole else list(placed)
    drawn = [whole] if whole else [one for one in each if isinstance(one, Placement)]
    bounds = style.bounds or map_bounds(drawn, context.render)
    legend = [sides[side].coloring.legend for side in dict.fromkeys([*style.sides, *SIDES])]
    maps = {number: one for number, one in enumerate(each) if isinstance(one, Placement)}
    found = {side: _bubbles(context, maps, side, sides[side], bounds) for side in SIDES if maps}
    sizes = {side: MarkerSizes(context, side, found[side]) for side in found}
    legend += size_keys(sizes.values())
    if whole and context.faceted:
        legend.append(Key("", [Entry("in other panels", context.render.theme.faint, size=5)]))
    canvas = Canvas(context.render, [*legend, *style.legend, *compared_legend(context)])
    subplots = canvas.facets(context.facets, aspect=map_aspect(bounds))
    for subplot in subplots:
        subplot.as_map(bounds, margin=22 if len(subplots) == 1 else 7)
    layers: dict[int, list[NodeLayer]] = {number: [] for number in maps}
    for side in found:
        for number, (own, bubbles), size in zip(maps, found[side], sizes[side].fit(subplots[0]), strict=True):
            at = project(maps[number].of(side)[bubbles.first], context.render)
            order, typical = (
                np.argsort(size, kind="stable") if own.hubs else None,
                _typical(context, number, side),
            )
            layers[number].append(
                NodeLayer(context.dataset, side, own, bubbles, at, size, typical, order=order)
            )
    lit = highlighted_nodes(context)
    faded = _faded(whole, subplots[0]) if whole and context.faceted else None
    for number, (subplot, panel, one) in enumerate(zip(subplots, context.panels, each, strict=True)):
        if not isinstance(one, Placement):
            subplot.message(str(one))
            continue
        if faded:
            subplot.add(faded)
        if style.under:
            style.under(subplot, number)
        anchors = {layer.side: Anchors(layer.at, layer.bubbles.bubble) for layer in layers[number]}
        draw_all_links(subplot, panel, anchors, style.links // len(subplots), style.faintest)
        draw_selected_links(subplot, panel, anchors, context.selection)
        for layer in sorted(layers[number], key=lambda layer: -len(layer.bubbles)):
            layer.draw(subplot, lit[layer.side] if lit else None)
            subplot.shows(layer.table)
        ring_selected(subplot, layers[number], context)
        if style.over:
            style.over(subplot, number)
        name_nodes(subplot, layers[number], context, lit, style.regions)
    return canvas


def map_bounds(placements: Sequence[Placement], render: RenderOptions) -> Bounds:
    """Return the bounds that hold all placements, after projection if they are 3-D."""
    if not placements:
        return Bounds(-1, 1, -1, 1)
    everything = project(np.concatenate(list(chain.from_iterable(placements))), render)
    low, high = everything.min(axis=0), everything.max(axis=0)
    return Bounds(low[0], high[0], low[1], high[1])


def map_aspect(bounds: Bounds) -> float:
    """Return the width over the height of `bounds`, kept between 0.5 and 2."""
    return float(np.clip((bounds.right - bounds.left) / (bounds.top - bounds.bottom or 1), 0.5, 2))


def _bubbles(
    context: Context, maps: Mapping[int, Placement], side: Side, style: SideStyle, bounds: Bounds
) -> list[tuple[SideStyle, Bubbles]]:
    """Return a side's style and bubbles in each panel that has a map."""
    step = max(bounds.right - bounds.left, bounds.top - bounds.bottom, 1e-9) / 3000
    most, panels = _MOST_BUBBLES // min(len(maps), 4), [context.panels[number] for number in maps]
    return [
        (style.within(panel, side), find_bubbles(one.of(side)[:, :3], panel.positions(side), step, most))
        for panel, one in zip(panels, maps.values(), strict=True)
    ]


def _typical(context: Context, number: int, side: Side) -> Floats:
    """Score nodes for labelling in a panel: high with many links in it, and few elsewhere."""
    panel, everywhere = context.panels[number], context.dataset.degrees(side)
    here = np.zeros(len(everywhere))
    here[panel.positions(side)] = panel.dataset.degrees(side)
    return here**2 / np.maximum(everywhere, 1)


def _faded(whole: Placement, subplot: Subplot) -> dict[str, object]:
    everything = np.concatenate(whole)[:, :3]
    step = max(float(np.ptp(everything, axis=0).max()), 1e-9) / 300
    bubbles = find_bubbles(everything, np.arange(len(everything)), step, _MOST_FADED)
    marker = {
        "size": min(5.0, max(subplot.box.width / np.sqrt(len(bubbles)) / 2, 2.2)),
        "color": subplot.render.theme.faint,
        "line": {"width": 0},
    }
    steady = {"marker": {"opacity": 1}}
    at = project(everything[bubbles.first], subplot.render)
    return points(at) | {
        "mode": "markers",
        "name": "whole",
        "marker": marker,
        "unselected": steady,
        "webgl": True,
    }
