"""Nodes joined by lines, at given positions: both sides and their links, or one side and its ties."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ...data.arrays import SIDES, Floats, Ints, Mask, Side
from ...data.errors import InputError
from ...data.query.selection import Selection
from ..color.coloring import SYMBOL
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.classes import round_classes
from ..figure.keys import SizeKey
from ..figure.legend import Key
from ..figure.render_options import Bounds
from ..figure.rgb import translucent
from ..figure.subplot import Subplot
from ..node_map.bubbles import Bubbles
from ..node_map.figure import map_aspect
from ..node_map.layer import NodeLayer, SideStyle
from ..node_map.links import ring_selected
from ..node_map.names import name_nodes
from ..summary.marks import CLEAR
from .legends import legend_of_drawn

_WIDTHS = (0.8, 1.5, 2.4, 3.6)
_MOST_TARGETS = 4500
_FEW = 5
_MOST_AVOIDED = 300


@dataclass(frozen=True, eq=False)
class Graph:
    """One panel's edges. Nodes are numbered through the dataset, rows first.

    Attributes:
        strengths: what the lines' widths show.
        tips: returns the tooltips of the edges at those positions.
        styles: of the sides that are drawn.
    """

    sources: Ints
    targets: Ints
    strengths: Floats
    tips: Callable[[Ints], list[str]]
    styles: Mapping[Side, SideStyle]

    def degrees(self, count: int) -> Ints:
        return np.bincount(np.append(self.sources, self.targets), minlength=count)


def draw_graphs(
    context: Context,
    graphs: Sequence[Graph | InputError],
    nodes: Ints,
    positions: Floats,
    titles: tuple[str, str],
) -> Canvas:
    """Draw a graph in each panel. All share the `positions` of `nodes`, so that a node keeps its place.

    The `titles` are those of the keys to the nodes' degrees and to the lines' strengths.
    """
    at = np.full((sum(context.dataset.shape), 2), np.nan)
    at[nodes] = positions
    (left, bottom), (right, top) = positions.min(axis=0), positions.max(axis=0)
    bounds, drawn = Bounds(left, right, bottom, top), [graph for graph in graphs if isinstance(graph, Graph)]
    legend = [
        legend_of_drawn((graph.styles[side].coloring, _nodes(context, graph, side)) for graph in drawn)
        for side in drawn[0].styles
    ]
    degrees = np.concatenate([graph.degrees(len(at)) for graph in drawn]).astype(float)
    sizes = SizeKey(context.render, titles[0], SYMBOL[next(iter(drawn[0].styles))], degrees[degrees > 0])
    classes = round_classes(np.concatenate([graph.strengths for graph in drawn]), len(_WIDTHS))
    count, hub = len(classes.lows), max(_hub_degree(graph.degrees(len(at))) for graph in drawn)
    widths = np.interp(np.linspace(0, 1, count), np.linspace(0, 1, len(_WIDTHS)), _WIDTHS)
    lines = Key(titles[1], classes.lines(widths.tolist()) if count > 1 else ())
    canvas = Canvas(context.render, [*legend, sizes, lines])
    subplots = canvas.facets(context.facets, aspect=map_aspect(bounds))
    unit = np.clip(0.2 * np.sqrt(subplots[0].box.width * subplots[0].box.height / len(nodes)), 3.5, 8)

    def diameters(degrees: Floats | Ints) -> Floats:
        return np.asarray(unit * (0.9 + 2 * np.sqrt(degrees / hub)))

    sizes.fit(diameters)
    if max(len(graph.sources) for graph in drawn) >= 600 or not subplots[0].roomy:
        widths *= 0.7
        lines.entries = classes.lines(widths.tolist()) if count > 1 else ()
    for subplot, graph in zip(subplots, graphs, strict=True):
        subplot.as_map(bounds, margin=10 if context.faceted else 34)
        if isinstance(graph, Graph):
            across, own = diameters(graph.degrees(len(at))), widths[classes.of(graph.strengths)]
            _draw(subplot, context, graph, _pairs_apart(subplot, graph, at, across), across, own)
        else:
            subplot.message(str(graph))
    return canvas


def _nodes(context: Context, graph: Graph, side: Side) -> Ints:
    """Return the positions in their side of the nodes that have an edge."""
    ends, rows = np.union1d(graph.sources, graph.targets), len(context.dataset.rows)
    return ends[ends < rows] if side == "row" else ends[ends >= rows] - rows


def _pairs_apart(subplot: Subplot, graph: Graph, at: Floats, sizes: Floats) -> Floats:
    """Return the positions, with the two nodes of each lone pair far enough apart for their line to show."""
    degrees, at = graph.degrees(len(at)), at.copy()
    lone = (degrees[graph.sources] == 1) & (degrees[graph.targets] == 1)
    one, two = graph.sources[lone], graph.targets[lone]
    along = at[two] - at[one]
    pixels = np.maximum(np.hypot(*along.T) * subplot.pixels_per_unit, 1e-9)
    push = along * (np.maximum(1.8 * sizes[one] / pixels - 1, 0) / 2)[:, None]
    at[one], at[two] = at[one] - push, at[two] + push
    return at


def _draw(
    subplot: Subplot, context: Context, graph: Graph, at: Floats, sizes: Floats, widths: Floats
) -> None:
    rows = len(context.dataset.rows)
    chosen = np.concatenate([context.selection.mask(context.dataset, side) for side in SIDES])
    one, two = chosen[graph.sources], chosen[graph.targets]
    within = chosen.sum() > _FEW or (one & two).any()
    bright, lit = one & two if within else one | two, chosen.copy()
    lit[graph.sources[bright]] = lit[graph.targets[bright]] = True
    opacity = float(np.clip(9 / np.sqrt(len(one) + 1), 0.16, 0.6))
    selecting, theme = bool((one | two).any()), subplot.render.theme
    _lines(
        subplot, graph, at, widths, ~bright, translucent(theme.muted, opacity * (0.45 if selecting else 1))
    )
    _lines(
        subplot, graph, at, widths, bright, translucent(theme.text, 0.7 if bright.sum() < 200 else opacity)
    )
    _targets(subplot, graph, at, rows)
    masks: dict[Side, Mask] | None = {"row": lit[:rows], "column": lit[rows:]} if selecting else None
    layers = []
    for side, style in graph.styles.items():
        own = np.s_[:rows] if side == "row" else np.s_[rows:]
        nodes = _nodes(context, graph, side)
        each = np.arange(len(nodes))
        bubbles = Bubbles(nodes, each, each, np.ones_like(each))
        layers.append(NodeLayer(context.dataset, side, style, bubbles, at[own][nodes], sizes[own][nodes]))
        layers[-1].draw(subplot, masks[side] if masks else None)
    ring_selected(subplot, layers, context)
    if len(one) <= _MOST_AVOIDED:
        subplot.avoid_lines(at[graph.sources], at[graph.targets])
    name_nodes(subplot, layers, context, masks)


def _hub_degree(degrees: Ints) -> float:
    """Return the degree that gets the largest marker. Where all are alike, none does."""
    return float(max(degrees.max(), 6 * degrees.sum() / max(int(np.count_nonzero(degrees)), 1), 1))


def _lines(subplot: Subplot, graph: Graph, at: Floats, widths: Floats, which: Mask, color: str) -> None:
    for width in np.unique(widths[which]).tolist():
        own = which & (widths == width)
        ends = at[graph.sources[own]], at[graph.targets[own]]
        x, y = np.stack([*ends, ends[0] * np.nan], axis=1).reshape(-1, 2).T.astype(np.float32)
        line = {"width": width, "color": color}
        subplot.add({"x": x, "y": y, "mode": "lines", "line": line, "name": "links", "webgl": True})


def _targets(subplot: Subplot, graph: Graph, at: Floats, rows: int) -> None:
    """Put unseen points along the lines, clear of the nodes, to hover and click. A click selects both ends."""
    most = _MOST_TARGETS // subplot.canvas.maps
    if subplot.render.vector or not len(graph.sources):
        return
    stops = np.linspace(0, 1, int(np.clip(most // len(graph.sources), 1, 7)) + 2)[1:-1]
    edges = np.repeat(np.argsort(-graph.strengths, kind="stable"), len(stops))
    starts, ends = at[graph.sources[edges]], at[graph.targets[edges]]
    points = starts + (ends - starts) * np.resize(stops, len(edges))[:, None]
    x, y = subplot.to_pixels(*points.T)
    clear = (
        KDTree(at[np.union1d(graph.sources, graph.targets)]).query(points)[0] * subplot.pixels_per_unit > 9
    )
    kept = np.flatnonzero(clear & (x > 0) & (x < subplot.box.width) & (y > 0) & (y < subplot.box.height))[
        :most
    ]

    def both_ends(point: int) -> Selection:
        nodes = np.sort([graph.sources[edges[kept[point]]], graph.targets[edges[kept[point]]]])
        return Selection(nodes[nodes < rows], nodes[nodes >= rows] - rows)

    trace = {"x": points[kept, 0], "y": points[kept, 1], "mode": "markers", "marker": CLEAR | {"size": 3}}
    hover = {"name": "edge", "text": graph.tips(edges[kept]), "hovertemplate": "%{text}<extra></extra>"}
    subplot.add(trace | hover | {"webgl": True}, click=both_ends)
