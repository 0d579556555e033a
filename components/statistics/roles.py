"""The c–z plot: each node's role within its module and between modules."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms.statistics.nodes.roles import CONNECTOR_C, HUB_Z
from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.errors import InputError
from ...data.query.facets import Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.labels import Label
from ..figure.legend import LegendGroup, printed_key
from ..figure.subplot import Subplot
from ..node_map.bubbles import find_bubbles
from ..node_map.layer import NodeLayer, SideStyle, bubble_areas, diameters, unit_size
from ..node_map.links import highlighted_nodes, ring_selected
from ..node_map.names import name_nodes

if TYPE_CHECKING:
    from ...algorithms.statistics import NodeMeasures

_MOST_BUBBLES = 10_000


def roles_figure(
    context: Context,
    results: Sequence["NodeMeasures | InputError"],
    styles: Mapping[Side, SideStyle],
    legend: Sequence[LegendGroup],
) -> Canvas:
    """Draw a c–z plot for each panel. Nodes whose z is undefined lie in a strip below the others."""
    key = [] if legend else printed_key(context.render, "Size", dot="one", circle="several at one spot")
    canvas = Canvas(context.render, [*(styles[side].coloring.legend for side in SIDES), *key, *legend])
    z = np.concatenate(
        [[-1, HUB_Z + 1], *(one.to_frame().z for one in results if not isinstance(one, InputError))]
    )
    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    lit = highlighted_nodes(context)
    for subplot, panel, found in zip(
        canvas.facets(context.facets, aspect=1.2), context.panels, results, strict=True
    ):
        if isinstance(found, InputError):
            subplot.message(str(found))
            continue
        strip = _draw_axes(subplot, low, high, bool(np.isnan(z).any()))
        layers = [
            _layer(context, subplot, panel, side, styles[side], _points(found, side, strip)) for side in SIDES
        ]
        for layer in sorted(layers, key=lambda layer: -len(layer.bubbles)):
            layer.draw(subplot, lit[layer.side] if lit else None)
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
    subplot: Subplot,
    panel: Panel,
    side: Side,
    style: SideStyle,
    points: tuple[Ints, Floats],
) -> NodeLayer:
    linked, at = points
    nodes = panel.positions(side)[linked]
    bubbles = find_bubbles(at, nodes, 1e-3, _MOST_BUBBLES)
    areas = bubble_areas(style, bubbles)
    sizes = diameters(areas, unit_size(style, len(bubbles), subplot, areas.max(initial=0)), subplot)
    # Hubs are named first, then connectors.
    importance = np.zeros(len(context.dataset.nodes(side)))
    importance[nodes] = np.maximum(at[:, 1] / HUB_Z, 0) + at[:, 0]
    return NodeLayer(context.dataset, side, style, bubbles, at[bubbles.first], sizes, importance)


def _draw_axes(subplot: Subplot, low: float, high: float, undefined: bool) -> float:
    """Draw the axes and the four roles, and return the height of the strip."""
    theme, unit, roomy = subplot.render.theme, (high - low) / 14, subplot.box.width > 400
    floor, strip = low - unit, low - 1.8 * unit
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
        subplot.labels([Label(x, y, role, 2, theme.muted, 10, toward=(0, -1)) for x, y, role in corners])
    return strip
