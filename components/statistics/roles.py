"""The c–z plot: each node's role within its module and between modules."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms.statistics.nodes.roles import CONNECTOR_C, HUB_Z
from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.errors import InputError
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.labels import Label
from ..figure.subplot import Subplot
from ..node_map.bubbles import find_bubbles
from ..node_map.layer import NodeLayer, SideStyle
from ..node_map.links import highlighted_nodes, ring_selected
from ..node_map.names import name_nodes
from ..node_map.sizes import MarkerSizes, size_keys

if TYPE_CHECKING:
    from ...algorithms.statistics import NodeMeasures

_MOST_BUBBLES = 10_000


def roles_figure(
    context: Context, results: Sequence["NodeMeasures | InputError"], styles: Mapping[Side, SideStyle]
) -> Canvas:
    """Draw a c–z plot for each panel. Nodes whose z is undefined lie in a strip below the others."""
    measured = {number: one for number, one in enumerate(results) if not isinstance(one, InputError)}
    z = np.concatenate([[-1, HUB_Z + 1], *(one.to_frame().z for one in measured.values())])
    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    strip = low - 1.8 * (high - low) / 14
    found = {
        side: [
            _layer(context, context.panels[n], side, styles[side], _points(one, side, strip))
            for n, one in measured.items()
        ]
        for side in SIDES
        if measured
    }
    sizes = {s: MarkerSizes(context, s, [(one.style, one.bubbles) for one in found[s]]) for s in found}
    legend = [*(styles[side].coloring.legend for side in SIDES), *size_keys(sizes.values())]
    canvas, lit = Canvas(context.render, legend), highlighted_nodes(context)
    subplots = canvas.facets(context.facets, aspect=1.2)
    for subplot, result in zip(subplots, results, strict=True):
        if isinstance(result, InputError):
            subplot.message(str(result))
        else:
            _draw_axes(subplot, low, high, strip, bool(np.isnan(z).any()))
    diameters = {side: sizes[side].fit(subplots[min(measured)]) for side in found}
    for at, subplot in enumerate(subplots[number] for number in measured):
        layers = [replace(found[side][at], sizes=diameters[side][at]) for side in SIDES]
        for layer in sorted(layers, key=lambda layer: -len(layer.bubbles)):
            layer.draw(subplot, lit[layer.side] if lit else None)
            subplot.shows(layer.table)
        ring_selected(subplot, layers, context)
        name_nodes(subplot, layers, context, lit)
    return canvas


def _points(found: "NodeMeasures", side: Side, strip: float) -> tuple[Ints, Floats]:
    """The side's nodes that have links, and where they lie."""
    measures = found.row_measures if side == "row" else found.column_measures
    linked = np.flatnonzero(measures["degree"])
    return linked, np.column_stack([measures["c"], np.nan_to_num(measures["z"], nan=strip)])[linked]


def _layer(
    context: Context,
    panel: Panel,
    side: Side,
    style: SideStyle,
    points: tuple[Ints, Floats],
) -> NodeLayer:
    """Return a panel's layer, which has no sizes yet."""
    linked, at = points
    nodes = panel.positions(side)[linked]
    bubbles = find_bubbles(at, nodes, 1e-3, _MOST_BUBBLES)
    # Hubs are named first, then connectors.
    importance = np.zeros(len(context.dataset.nodes(side)))
    importance[nodes] = np.maximum(at[:, 1] / HUB_Z, 0) + at[:, 0]
    return NodeLayer(
        context.dataset, side, style.within(panel, side), bubbles, at[bubbles.first], np.empty(0), importance
    )


def _draw_axes(subplot: Subplot, low: float, high: float, strip: float, undefined: bool) -> None:
    """Draw the axes and the four roles."""
    theme, unit, roomy = subplot.render.theme, (high - low) / 14, subplot.box.width > 400
    floor = low - unit
    bottom, top = strip - 0.8 * unit if undefined else floor, high + 1.5 * unit
    step = max(round((high - low) / (8 if roomy else 3)), 1)
    ticks = {float(tick): str(tick) for tick in range(int(low / step) * step, int(high) + 1, step)}
    ticks |= {strip: "no z"} if undefined else {}
    x = {
        "title": "Links spread among modules (c)" if roomy else "c",
        "range": [-0.06, 1.02],
        "showgrid": False,
    }
    y = {"title": "Links within its module (z)" if roomy else "z", "range": [bottom, top], "showgrid": False}
    subplot.as_chart(x, y | {"tickvals": list(ticks), "ticktext": list(ticks.values())}, bottom=36)
    dashed = {"type": "line", "layer": "below", "line": {"width": 1, "color": theme.neutral, "dash": "dash"}}
    subplot.shape(dashed | {"x0": CONNECTOR_C, "x1": CONNECTOR_C, "y0": bottom, "y1": top})
    subplot.shape(dashed | {"x0": -0.06, "x1": 1.02, "y0": HUB_Z, "y1": HUB_Z})
    if undefined:
        band = {
            "type": "rect",
            "layer": "below",
            "fillcolor": theme.faint,
            "opacity": 0.5,
            "line": {"width": 0},
        }
        subplot.shape(band | {"x0": -0.06, "x1": 1.02, "y0": bottom, "y1": floor})
    if roomy:
        corners = [(0.28, top, "MODULE HUBS"), (0.82, top, "NETWORK HUBS")]
        corners += [(0.28, HUB_Z, "PERIPHERALS"), (0.82, HUB_Z, "CONNECTORS")]
        # As labels, so that no name is written over them.
        subplot.labels([Label(x, y, role, 0, theme.muted, 10, toward=(0, -1)) for x, y, role in corners])
