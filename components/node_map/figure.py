"""Both sides of a dataset at given positions: facets, bubbles, the selection's links, names and a legend."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...data.arrays import SIDES, Floats, Side
from ...data.errors import InputError
from ...data.query.facets import Panel
from ..color.coloring import SYMBOL
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.legend import LegendGroup, printed_key
from ..figure.render_options import Bounds, RenderOptions
from ..figure.subplot import Subplot
from .bubbles import find_bubbles
from .layer import NodeLayer, SideStyle, bubble_areas, diameters, unit_size
from .lines import Anchors
from .links import compared_legend, draw_all_links, draw_selected_links, highlighted_nodes, ring_selected
from .names import name_nodes
from .rotation import points, project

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
    """

    sides: Mapping[Side, SideStyle] = field(default_factory=dict)
    legend: Sequence[LegendGroup] = ()
    links: int = 0
    bounds: Bounds | None = None
    under: Callable[[Subplot, int], None] | None = None
    over: Callable[[Subplot, int], None] | None = None
    faintest: float = 0.02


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
    legend += _size_key(context, drawn, sides, bounds)
    if whole and context.faceted:
        legend += printed_key(context.render, "Pale grey", dot="in other panels")
    canvas = Canvas(context.render, [*legend, *style.legend, *compared_legend(context)])
    subplots = canvas.facets(context.facets, aspect=map_aspect(bounds))
    for subplot in subplots:
        subplot.as_map(bounds, margin=22 if len(subplots) == 1 else 7)
    layers = _layers(context, subplots[0], each, sides, bounds)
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
        ring_selected(subplot, layers[number], context)
        if style.over:
            style.over(subplot, number)
        name_nodes(subplot, layers[number], context, lit)
    return canvas


def _size_key(
    context: Context, drawn: Sequence[Placement], sides: Mapping[Side, SideStyle], bounds: Bounds
) -> list[LegendGroup]:
    """Return a key in print, if markers grow because nodes share a spot."""
    keys = []
    for number, side in enumerate(SIDES if context.render.style else ()):
        spots = (np.rint(one[number] / _step(bounds)) for one in drawn)
        if sides[side].areas is None and any(len(np.unique(at, axis=0)) < len(at) for at in spots):
            labels = {"dot" if side == "row" else "speck": "one", SYMBOL[side]: "several at one spot"}
            keys += printed_key(context.render, f"Size of {context.whole.about.noun(side)}", **labels)
    return keys


def _step(bounds: Bounds) -> float:
    """Return the distance within which nodes share a marker."""
    return max(bounds.right - bounds.left, bounds.top - bounds.bottom, 1e-9) / 3000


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


def _layers(
    context: Context,
    subplot: Subplot,
    each: Sequence[object],
    sides: Mapping[Side, SideStyle],
    bounds: Bounds,
) -> list[list[NodeLayer]]:
    """The layers of each panel, on one scale of marker sizes."""
    step = _step(bounds)
    placed = {number: one for number, one in enumerate(each) if isinstance(one, Placement)}
    layers: list[list[NodeLayer]] = [[] for _ in each]
    for side, style in sides.items() if placed else ():
        most = _MOST_BUBBLES // min(len(placed), 4)
        found = {
            number: find_bubbles(one.of(side)[:, :3], context.panels[number].positions(side), step, most)
            for number, one in placed.items()
        }
        own = {number: style.within(context.panels[number], side) for number in found}
        areas = {number: bubble_areas(own[number], bubbles) for number, bubbles in found.items()}
        largest = max(area.max(initial=0) for area in areas.values())
        unit = unit_size(style, max(map(len, found.values())), subplot, largest)
        for number, bubbles in found.items():
            at = project(placed[number].of(side)[bubbles.first], context.render)
            sizes, typical = diameters(areas[number], unit, subplot), _typical(context, number, side)
            order = np.argsort(sizes, kind="stable") if style.hubs else None
            layers[number].append(
                NodeLayer(context.dataset, side, own[number], bubbles, at, sizes, typical, order=order)
            )
    return layers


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
