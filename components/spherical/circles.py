"""Two concentric circles in each panel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.spherical.spacing import angles_of, evenly_spaced
from ...data.arrays import SIDES, Floats, Ints, Mask, Side, other
from ...data.errors import InputError
from ...data.facets import Panel
from ..canvas import Canvas
from ..cell import Cell
from ..context import Context
from ..legend import Entry, LegendGroup
from ..look import Bounds
from ..map_links import draw_selected_links, lit_nodes, ring_selected
from ..map_names import MOST_BOLD
from ..node_layer import SideStyle
from ..node_map import Placement
from ..picture import Json
from ..text import percent
from ..turning import points
from .arcs import draw_arcs, draw_circle
from .band import Band, dot_size
from .bars import draw_bars, whole_bars
from .links import draw_links, link_share
from .names import draw_names, name_room
from .stacks import Ring, Stacks, in_shares, plan_ring

# Each ring's radius and the height of its stacks. The paper's 1 and 2 would leave no room for either.
INNER, OUTER = (1.0, 0.26), (1.46, 0.54)
_MOST_INNER_DOTS = 600
_EVEN = LegendGroup("Spacing", [Entry("even, in true order", symbol="")])
_USUAL_LEGEND = 50  # Pixels.

Placed = Placement | Sequence[Placement | InputError]
Angles = Mapping[Side, Floats]
Bands = tuple[Band, Band]
"""The inner, then the outer."""


@dataclass(frozen=True)
class Style:
    inner: Side
    sides: Mapping[Side, SideStyle]
    even: bool = False
    links: bool = True

    @property
    def order(self) -> tuple[Side, Side]:
        return self.inner, other(self.inner)


def circles(context: Context, placed: Placed, style: Style) -> Canvas:
    """One placement of the dataset gives each panel its part over the faded whole. A list has one a panel."""
    legend = [style.sides[side].coloring.legend for side in style.order]
    sources = [placed] if isinstance(placed, Placement) else placed
    angles = {number: _angles(one, style) for number, one in enumerate(sources) if isinstance(one, Placement)}
    rings = _plan(_usual_cell(context), list(angles.values()), style)
    if context.faceted and angles:
        rings = {
            side: in_shares(ring, _groups(context, placed, angles, side)) for side, ring in rings.items()
        }
    canvas = Canvas(context.look, [*legend, *_bar_keys(context, rings), *[_EVEN] * style.even])
    whole: Bands | None = None
    if isinstance(placed, Placement):
        whole = _bands(context, style, rings, angles[0], None)
        each = {number: _within(whole, panel) for number, panel in enumerate(context.panels)}
    else:
        each = {n: _bands(context, style, rings, one, context.panels[n]) for n, one in angles.items()}
    cells = canvas.facets(context.facets)
    bounds = _bounds(context, cells[0], [*each.values(), *([whole] if whole else [])])
    for cell in cells:
        cell.as_map(bounds, margin=14 if len(cells) == 1 else 5)
    for number, (cell, panel) in enumerate(zip(cells, context.panels, strict=True)):
        if number not in each:
            cell.message(str(sources[number]))
            continue
        for band, part in zip(whole or (), each[number], strict=False):
            if part.stacks is not band.stacks:
                cell.add(_shadow(cell, band.stacks))
        _draw(context, cell, panel, each[number], style)
    return canvas


def _draw(context: Context, cell: Cell, panel: Panel, bands: Bands, style: Style) -> None:
    inner, outer = bands
    ends = {band.side: band.anchors for band in bands}
    if style.links:
        share, faded = link_share(context), bool(context.selection)
        draw_links(cell, panel, ends, inner.side, inner.style.coloring, share=share, faded=faded)
    draw_selected_links(cell, panel, ends, context.selection)
    draw_circle(cell, inner.ring.radius)
    draw_arcs(cell, inner, outer)
    layers = [band.dots(cell, _picked_out(context, band) if band.ring.bars else None) for band in bands]
    draw_names(context, cell, panel, bands, layers)
    for band, layer in zip(bands, layers, strict=True):
        if band.ring.bars:
            draw_bars(cell, band)
        if len(layer.spots):
            layer.draw(cell, band.lit)
    ring_selected(cell, layers, context)


def _shadow(cell: Cell, stacks: Stacks) -> Json:
    """The same shape in one faint colour, to lie behind a facet."""
    faint = cell.look.theme.faint
    if stacks.ring.bars:
        return whole_bars(cell, stacks, faint) | {"name": "whole"}
    marker = {"size": dot_size(cell, stacks.ring) * 0.8, "color": faint}
    steady = {"marker": {"opacity": 1}}
    return points(stacks.places) | {
        "mode": "markers",
        "name": "whole",
        "marker": marker,
        "unselected": steady,
    }


def _picked_out(context: Context, band: Band) -> Mask:
    """The nodes in bars that also get a dot: those with shapes of their own, and a few selected ones."""
    selected = context.selection.mask(context.dataset, band.side) & (len(context.selection) <= MOST_BOLD)
    return selected if band.style.areas is None else selected | (band.style.areas == 1)


def _angles(placement: Placement, style: Style) -> Angles:
    angles = {side: angles_of(placement.of(side)) for side in SIDES}
    return {side: evenly_spaced(angles[side]) for side in SIDES} if style.even else angles


def _usual_cell(context: Context) -> Cell:
    """Beside a legend of the usual height. The real one changes with the colours, which must move no stack."""
    canvas = Canvas(context.look)
    return canvas.facets(context.facets, area=canvas.area.inset(bottom=_USUAL_LEGEND))[0]


def _plan(cell: Cell, panels: Sequence[Angles], style: Style) -> dict[Side, Ring]:
    pixels = max(min(cell.box.width, cell.box.height), 40) / 2 / sum(OUTER)
    inner, outer = ([angles[side] for angles in panels] or [np.zeros(1)] for side in style.order)
    # Evenly spaced bars are all of one length, which says nothing.
    radius, height = OUTER[0], OUTER[1] / (2 if style.even else 1)
    return {
        style.inner: plan_ring(inner, *INNER, pixels, squeeze=max(map(len, inner)) <= _MOST_INNER_DOTS),
        other(style.inner): plan_ring(outer, radius, height, pixels, squeeze=max(map(len, outer)) <= 120),
    }


def _groups(context: Context, placed: Placed, angles: Mapping[int, Angles], side: Side) -> list[Floats]:
    """The angles of everything that is stacked on one scale."""
    own = [one[side] for one in angles.values()]
    if not isinstance(placed, Placement):
        return own
    return [*own, *(own[0][panel.positions(side)] for panel in context.panels)]


def _bands(
    context: Context, style: Style, rings: Mapping[Side, Ring], angles: Angles, panel: Panel | None
) -> Bands:
    lit = lit_nodes(context)

    def band(side: Side) -> Band:
        nodes: Ints = panel.positions(side) if panel else np.arange(len(angles[side]))
        stacks = Stacks.of(rings[side], rings[side].snap(angles[side]))
        return Band(context.dataset, side, style.sides[side], stacks, nodes, lit[side] if lit else None)

    return band(style.inner), band(other(style.inner))


def _within(whole: Bands, panel: Panel) -> Bands:
    def part(band: Band) -> Band:
        nodes = panel.positions(band.side)
        return replace(band, nodes=nodes, stacks=band.stacks.within(nodes))

    return part(whole[0]), part(whole[1])


def _bounds(context: Context, cell: Cell, panels: Sequence[Bands]) -> Bounds:
    """Tight around the stacks, so that a profile with few long bars leaves the circles large."""
    tips = [outer.stacks.tips for _, outer in panels]
    every = np.vstack([*tips, [[-OUTER[0]] * 2, [OUTER[0]] * 2]])
    (left, right), (bottom, top) = ((axis.min(), axis.max()) for axis in every.T)
    room = max((name_room(context, cell, outer) for _, outer in panels), default=0)
    extra = (right - left) * room / max(cell.box.width - 2 * room, 1)
    return Bounds(left - extra, right + extra, bottom, top)


def _bar_keys(context: Context, rings: Mapping[Side, Ring]) -> list[LegendGroup]:
    def key(side: Side, ring: Ring) -> LegendGroup:
        about = context.whole.about
        share = f"{percent(ring.tallest)} of a panel's {about.noun(side)}"
        words = [share if ring.shares else about.count(side, int(ring.tallest))]
        words += ["(square-root scale)"] * (ring.power < 1)
        return LegendGroup("Longest bar", [Entry(part, symbol="") for part in words])

    return [key(side, ring) for side, ring in rings.items() if ring.bars]
