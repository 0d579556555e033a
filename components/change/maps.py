"""A series of maps: one period with the selection's trails, or all as small multiples."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.query.selection import Selection
from ...data.query.series import Series
from ..color.coloring import SYMBOL, Coloring
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.labels import Label
from ..figure.picture import Json
from ..figure.render_options import Bounds
from ..figure.subplot import Subplot
from ..figure.text import escape
from .axes import broken, titled

_MOST_TRAILS, _TRAIL_STEPS = 40, 12


@dataclass(eq=False)
class MapSeries:
    """The maps to draw, each with its rows' then its columns' positions, and the sides that are shown."""

    context: Context
    series: Series
    positions: Sequence[Floats]
    sides: Sequence[Side]

    @cached_property
    def colorings(self) -> dict[Side, Coloring]:
        return {side: self.context.coloring(side) for side in self.sides}

    def bounds(self, numbers: Sequence[int]) -> Bounds:
        """Return a frame that holds those panels, and all but the furthest strays of the others."""
        every = [np.vstack([self.at(at, side) for side in self.sides]) for at in range(len(self.positions))]
        lows, highs = (
            np.array([each.min(axis=0) for each in every]),
            np.array([each.max(axis=0) for each in every]),
        )
        low = np.minimum(lows[numbers].min(axis=0), np.quantile(lows, 0.1, axis=0, method="lower"))
        high = np.maximum(highs[numbers].max(axis=0), np.quantile(highs, 0.9, axis=0, method="higher"))
        return Bounds(*map(float, (low[0], high[0], low[1], high[1])))

    def at(self, number: int, side: Side) -> Floats:
        """Return the positions of one side in one panel."""
        return np.split(self.positions[number], [len(self.series.panels[number].rows)])[SIDES.index(side)]

    def codes(self, number: int, side: Side) -> Ints:
        panel = self.series.panels[number]
        return self.colorings[side].within(panel, side).codes[panel.positions(side)]

    def track(self, side: Side, node: int) -> Floats:
        """Return a node's position in each panel, or NaN where it is absent."""
        track = np.full((len(self.positions), 2), np.nan)
        for number in range(len(track)):
            for at in np.flatnonzero(self.series.panels[number].positions(side) == node):
                track[number] = self.at(number, side)[at]
        return track

    def size(self, side: Side, subplot: Subplot) -> float:
        """Return the size of a side's markers, which is the same in every period."""
        most = max(len(panel.positions(side)) for panel in self.series.panels)
        return float(np.clip(0.2 * np.sqrt(subplot.box.width * subplot.box.height / most), 2.5, 10))


def draw_maps(maps: MapSeries, numbers: Sequence[int]) -> tuple[Canvas, Json]:
    """Draw those panels. Also return what the browser needs to play the series over the first."""
    canvas = Canvas(maps.context.render, [coloring.legend for coloring in maps.colorings.values()])
    panels, bounds = [maps.series.panels[number] for number in numbers], maps.bounds(numbers)
    left, right, bottom, top = bounds
    if len(panels) == 1:
        subplots = [canvas.subplot(titled(canvas, canvas.area, panels[0].value, panels[0].size))]
    else:
        aspect = float(np.clip((right - left) / (top - bottom or 1), 0.7, 2))
        subplots = canvas.grid([(panel.value, "") for panel in panels], aspect=aspect)
    for number, subplot in zip(numbers, subplots, strict=True):
        subplot.as_map(bounds, margin=18 if subplot.roomy else 6)
        _trails(subplot, maps, number, of_absent=len(panels) == 1)
        for side in maps.sides[::-1]:
            _dots(subplot, maps, number, side)
        _names(subplot, maps, number)
    return canvas, {
        "names": maps.series.names,
        "trail": _TRAIL_STEPS,
        "sides": [_frames(maps, s, subplots[0]) for s in maps.sides[::-1]],
    }


def _trails(subplot: Subplot, maps: MapSeries, number: int, *, of_absent: bool) -> None:
    color, first = subplot.render.theme.muted, max(number - _TRAIL_STEPS, 0)
    for side in maps.sides:
        for node in maps.context.selection.of(side)[:_MOST_TRAILS]:
            x, y = maps.track(side, node)[first : number + 1].T
            if np.isnan(x).all() or (np.isnan(x[-1]) and not of_absent):
                continue
            style = {"mode": "lines+markers", "line": {"color": color, "width": 1.2}, "marker": {"size": 3.5}}
            subplot.add(broken(x, y, maps.series.joined[first:number]) | style | {"name": "trail"})


def _dots(subplot: Subplot, maps: MapSeries, number: int, side: Side) -> None:
    context, nodes, (x, y) = maps.context, maps.series.panels[number].positions(side), maps.at(number, side).T
    size, chosen = maps.size(side, subplot), context.selection.mask(context.dataset, side)[nodes]
    marker = maps.colorings[side].marker(maps.codes(number, side)) | {"symbol": SYMBOL[side], "size": size}
    marker |= {"opacity": 0.85, "line": {"width": 0.5 * (size > 5), "color": subplot.render.theme.paper}}
    dots = {"x": x, "y": y, "mode": "markers", "marker": marker, "name": side, "webgl": True}
    tips = {
        "text": [escape(n) for n in context.dataset.names(side)[nodes]],
        "hovertemplate": "%{text}<extra></extra>",
    }
    subplot.add(dots | tips, pick=lambda at: Selection.on(side, nodes[at]))
    if chosen.any():
        ring = {"symbol": f"{SYMBOL[side]}-open", "size": size + 3, "color": subplot.render.theme.text}
        subplot.add({"x": x[chosen], "y": y[chosen], "mode": "markers", "marker": ring})
    if len(x) < 1500:
        subplot.avoid_markers(x, y, np.full(len(x), size / 2))


def _names(subplot: Subplot, maps: MapSeries, number: int) -> None:
    """Name the selection, then those who came furthest since the panel before."""
    context, found = maps.context, []
    for side in maps.sides:
        nodes, at = maps.series.panels[number].positions(side), maps.at(number, side)
        chosen, step = context.selection.mask(context.dataset, side)[nodes], np.zeros(len(nodes))
        before = number - 1 if number else min(1, len(maps.positions) - 1)
        _, here, there = np.intersect1d(nodes, maps.series.panels[before].positions(side), True, True)
        step[here] = np.linalg.norm(at[here] - maps.at(before, side)[there], axis=1)
        added = context.added_names(side)[nodes]
        wanted = (subplot.roomy or maps.context.render.style) and (
            context.names == f"{side}s" or (context.names == "auto" and (side == "row" or len(here)))
        )
        most = 150 if wanted else min(chosen.sum(), _MOST_TRAILS)
        for index in np.lexsort((-step, ~chosen, ~added))[: added.sum() + most]:
            name, picked = str(context.dataset.names(side)[nodes[index]]), bool(chosen[index])
            label = Label(
                at[index, 0],
                at[index, 1],
                name,
                maps.size(side, subplot) / 2,
                bold=picked,
                italic=side == "column",
                insistent=picked,
            )
            found.append((not picked, -step[index], label))
    subplot.labels(
        [label for *_, label in sorted(found, key=lambda each: each[:2])], most=40 if subplot.roomy else None
    )


def _frames(maps: MapSeries, side: Side, subplot: Subplot) -> Json:
    numbers, chosen = range(len(maps.positions)), maps.context.selection.of(side)[:_MOST_TRAILS]
    nodes = [maps.series.panels[number].positions(side) for number in numbers]
    return {
        "starts": np.cumsum([0, *map(len, nodes)]),
        "nodes": np.concatenate(nodes).astype(np.int32),
        "xy": np.vstack([maps.at(number, side) for number in numbers]).astype(np.float32).ravel(),
        "codes": np.concatenate([maps.codes(number, side) for number in numbers]).astype(np.int32),
        "palette": list(maps.colorings[side].palette),
        "size": maps.size(side, subplot),
        "round": side == "row",
        "chosen": [[int(node), str(maps.context.dataset.names(side)[node])] for node in chosen],
    }
