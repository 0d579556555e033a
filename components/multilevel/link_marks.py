"""The links, in a few bins of weight, so that they take few traces."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from .marks import DIAMOND, Marks, paths
from .scales import Scales

_OVERLAP = 1.5


def draw_links(marks: Marks, layer: Mask, scales: Scales) -> None:
    """Draw the shown links among `layer`."""
    snapshot = marks.snapshot
    shown, (rows, columns, _) = layer & marks.shown_links, snapshot.ends
    rows, columns, steps = rows[shown], columns[shown], scales.steps(snapshot)[shown]
    levels = np.minimum(snapshot.levels[rows], snapshot.levels[columns])
    leaves_a_box = snapshot.boxes[rows] != snapshot.boxes[columns]
    stressed = marks.chosen[rows] | marks.chosen[columns] if snapshot.selecting else leaves_a_box
    emphasis = np.where(stressed, 1, -int(snapshot.selecting))
    emphasis[~(marks.in_focus[rows] | marks.in_focus[columns])] = -1
    styles = np.column_stack([emphasis, steps, levels]).astype(int)
    for kind in np.unique(styles, axis=0):
        own = (styles == kind).all(axis=1)
        ends = np.stack([_rim(marks, rows[own], columns[own]), _rim(marks, columns[own], rows[own])], axis=1)
        marks.subplot.add(paths(list(ends)) | _line(marks, scales, *kind.tolist()) | {"name": "links"})


def _rim(marks: Marks, nodes: Ints, others: Ints) -> Floats:
    """Return the links' end points, just inside each marker's edge so that none shows through it."""
    snapshot = marks.snapshot
    way = snapshot.at[others] - snapshot.at[nodes]
    rotations = np.radians([marks.style.of(level).rotation for level in snapshot.levels[nodes].tolist()])
    angles = np.arctan2(way[:, 1], way[:, 0]) - rotations
    shape = np.where(
        snapshot.sides[nodes] == "row", 1, DIAMOND / (np.abs(np.sin(angles)) + np.abs(np.cos(angles)))
    )
    reach = np.maximum(marks.radii[nodes] * marks.scale * shape - _OVERLAP, 0) / marks.subplot.pixels_per_unit
    shares = np.minimum(reach / np.maximum(np.hypot(*way.T), 1e-9), 0.5)
    return np.asarray(snapshot.at[nodes] + way * shares[:, None])


def _line(marks: Marks, scales: Scales, emphasis: int, step: int, level: int) -> dict[str, object]:
    theme, (width, opacity, color) = (
        marks.subplot.render.theme,
        scales.line(marks.style.of(level), step, marks.scale),
    )
    opacity *= {-1: 0.35, 0: 1, 1: 1.3}[emphasis] * min((400 / marks.shown_links.sum()) ** 0.5, 1)
    color = color or (theme.accent if emphasis > 0 else theme.muted)
    return {"line": {"color": color, "width": width}, "opacity": min(opacity, 1)}
