"""The markers: a pie where members differ, a cross on a pool, and an arc for the share that is selected."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ...data.about import counted
from ...data.arrays import SIDES, Floats, Ints, Mask, Side
from ...data.query.selection import Selection
from ..color.coloring import SYMBOL, Coloring
from ..figure.picture import Reaction
from ..figure.text import escape, percent
from .marks import DIAMOND, Marks, paths

_FADED = 0.3
_CLEAR = "rgba(0,0,0,0)"
_CORNERS = np.linspace(0, 1, 41)


def color_counts(marks: Marks, colorings: Mapping[Side, Coloring]) -> list[Ints]:
    """Count, for each node, the panel's members of each colour."""
    snapshot, count = marks.snapshot, len(marks.snapshot.nodes) + 1
    tallies = {}
    for side, coloring in colorings.items():
        codes, size = coloring.codes[snapshot.panel.positions(side)], len(coloring.palette)
        tallies[side] = np.bincount(snapshot.holders[side] * size + codes, minlength=count * size).reshape(
            count, -1
        )
    return [tallies[node.unit.side][number] for number, node in enumerate(snapshot.nodes)]


def draw_nodes(marks: Marks, layer: Mask, colorings: Mapping[Side, Coloring], tallies: list[Ints]) -> None:
    """Draw the nodes among `layer` as markers or pies, with arcs for the selection."""
    slices = {n: _slices(marks, n, colorings, tallies[n]) for n in np.flatnonzero(layer).tolist()}
    _draw_pies(marks, {number: parts for number, parts in slices.items() if len(parts) > 1})
    for side in SIDES:
        for active in (False, True):
            numbers = np.flatnonzero(layer & (marks.snapshot.sides == side) & (marks.active == active))
            if len(numbers):
                fills = [slices[n][0][0] if len(slices[n]) == 1 else _CLEAR for n in numbers.tolist()]
                tips = (
                    [_tooltip(marks, n, colorings[side], tallies[n]) for n in numbers.tolist()]
                    if active
                    else None
                )
                _draw_markers(marks, side, numbers, fills, tips)
    _draw_selected(marks, np.flatnonzero(layer & marks.ringed))


def _slices(
    marks: Marks, number: int, colorings: Mapping[Side, Coloring], tally: Ints
) -> list[tuple[str, float]]:
    """Colours and their shares. A scale of numbers gives the colour of the mean."""
    unit = marks.snapshot.nodes[number].unit
    coloring, fixed = colorings[unit.side], marks.style.of(unit.level).node_color
    if not tally.any():
        return [(marks.subplot.render.theme.faint, 1.0)]
    if fixed:
        return [(fixed, 1.0)]
    if coloring.ramp and tally[:-1].any():
        return [(coloring.palette[round(np.average(np.arange(len(tally) - 1), weights=tally[:-1]))], 1.0)]
    return [(coloring.palette[code], tally[code] / tally.sum()) for code in np.flatnonzero(tally).tolist()]


def _opacity(marks: Marks, number: int) -> float:
    bright = marks.lit[number] and marks.in_focus[number]
    return marks.style.of(int(marks.snapshot.levels[number])).node_opacity * (1 if bright else _FADED)


def _draw_markers(marks: Marks, side: Side, numbers: Ints, fills: list[str], tips: list[str] | None) -> None:
    snapshot = marks.snapshot
    nodes, exploration = [snapshot.nodes[number] for number in numbers], snapshot.exploration
    opacity = [_opacity(marks, number) for number in numbers]
    marker = {
        "size": (2 * marks.radii[numbers] * marks.scale).astype(np.float32),
        "color": fills,
        "opacity": opacity,
        "symbol": [SYMBOL[side] + ("-x" if node.pooled else "") for node in nodes],
        "angle": [marks.style.of(node.unit.level).rotation for node in nodes],
        "line": {"width": 1, "color": marks.subplot.canvas.background},
    }
    trace = {"x": snapshot.at[numbers, 0], "y": snapshot.at[numbers, 1], "mode": "markers", "marker": marker}
    if tips is None:
        marks.subplot.add(trace | {"name": "inert"})
        return

    def pick(points: Ints) -> Selection:
        return snapshot.pick(nodes[point].unit for point in points)

    def click(point: int) -> Reaction:
        # A path that a search opened stays open.
        return pick(np.array([point])), exploration.as_it_is()

    def double(point: int) -> Reaction:
        # Its first click selected the supernode, which would leave all else faded.
        changes = exploration.opening([nodes[point].unit])
        return {**changes, "select": None} if changes else {}

    trace |= {"name": side, "text": tips, "ids": [node.unit.key for node in nodes]}
    trace["hovertemplate"] = "%{text}<extra></extra>"
    if snapshot.selecting:
        trace["selectedpoints"] = np.flatnonzero(marks.lit[numbers]).astype(np.int32)
        trace["unselected"] = {"marker": {"opacity": _FADED}}
    marks.subplot.add(trace, pick=pick, click=click, double=double)


def _tooltip(marks: Marks, number: int, coloring: Coloring, tally: Ints) -> str:
    node, size = marks.snapshot.nodes[number], int(tally.sum())
    exploration = marks.snapshot.exploration
    lines = [f"<b>{escape(node.name)}</b>"]
    if exploration.can_open(node.unit):
        lines.append(escape(counted(size, exploration.overview.dataset.about.noun(node.unit.side))))
    if not coloring.plain and not coloring.ramp:
        commonest = [code for code in np.argsort(-tally, kind="stable")[:4] if tally[code]]
        lines += [
            escape(coloring.labels[c]) + (f": {percent(tally[c] / size)}" if size > 1 else "")
            for c in commonest
        ]
    return "<br>".join(lines + ["<i>Double-click to open</i>"] * exploration.can_open(node.unit))


def _draw_pies(marks: Marks, slices: Mapping[int, list[tuple[str, float]]]) -> None:
    wedges = defaultdict(list)
    for number, parts in slices.items():
        start, centre = 0.0, marks.snapshot.at[[number]]
        for color, share in parts:
            edge = _outline(marks, number, start, start + share, 0)
            wedges[color, _opacity(marks, number)].append(np.concatenate([centre, edge, centre]))
            start += share
    for (color, opacity), outlines in wedges.items():
        fill = {
            "fill": "toself",
            "fillcolor": color,
            "opacity": opacity,
            "line": {"width": 0, "simplify": False},
        }
        marks.subplot.add(paths(outlines) | fill | {"name": "make-up"})


def _draw_selected(marks: Marks, numbers: Ints) -> None:
    snapshot = marks.snapshot
    arcs = [_outline(marks, n, 0, max(snapshot.selected[n] / snapshot.sizes[n], 0.03), 1.6) for n in numbers]
    if arcs:
        line = {"width": 1.8, "color": marks.subplot.render.theme.text, "simplify": False}
        marks.subplot.add(paths(arcs) | {"line": line, "name": "selected"})


def _outline(marks: Marks, number: int, start: float, end: float, outside: float) -> Floats:
    """Part of a marker's edge, or `outside` pixels beyond it, clockwise in whole turns from the top."""
    unit = marks.snapshot.nodes[number].unit
    angles = 2 * np.pi * np.r_[start, _CORNERS[(start < _CORNERS) & (end > _CORNERS)], end]
    reach = (marks.radii[number] * marks.scale + outside) / marks.subplot.pixels_per_unit
    if unit.side == "column":
        reach = reach * DIAMOND / (np.abs(np.sin(angles)) + np.abs(np.cos(angles)))
    angles += np.radians(marks.style.of(unit.level).rotation)
    return np.asarray(
        marks.snapshot.at[number] + np.column_stack([reach * np.sin(angles), -reach * np.cos(angles)])
    )
