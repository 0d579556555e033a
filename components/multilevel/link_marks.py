"""The links, in a few bins of weight, so that they take few traces."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask
from ..color.palette import SEQUENTIAL
from ..figure.rgb import ramp
from .marks import DIAMOND, Marks, paths

STEPS = 5
_OVERLAP = 1.5
WEIGHT_COLORS = ramp(SEQUENTIAL[1:], STEPS)


def draw_links(marks: Marks, layer: Mask, heaviest: float | None) -> None:
    """Draw the shown links among `layer`.

    `heaviest` is the top of the scale; None where all links weigh the same.
    """
    snapshot = marks.snapshot
    shown, (rows, columns, weights) = layer & marks.shown_links, snapshot.ends
    rows, columns, weights = rows[shown], columns[shown], weights[shown]
    steps = np.full(len(rows), 1) if heaviest is None else np.ceil(np.sqrt(weights / heaviest) * STEPS) - 1
    levels = np.minimum(snapshot.levels[rows], snapshot.levels[columns])
    leaves_a_box = snapshot.boxes[rows] != snapshot.boxes[columns]
    stressed = marks.chosen[rows] | marks.chosen[columns] if snapshot.selecting else leaves_a_box
    emphasis = np.where(stressed, 1, -int(snapshot.selecting))
    emphasis[~(marks.in_focus[rows] | marks.in_focus[columns])] = -1
    styles = np.column_stack([emphasis, np.clip(steps, 0, STEPS - 1), levels]).astype(int)
    for kind in np.unique(styles, axis=0):
        own = (styles == kind).all(axis=1)
        ends = np.stack([_rim(marks, rows[own], columns[own]), _rim(marks, columns[own], rows[own])], axis=1)
        marks.subplot.add(paths(list(ends)) | _line(marks, *kind.tolist()) | {"name": "links"})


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


def _line(marks: Marks, emphasis: int, step: int, level: int) -> dict[str, object]:
    style, theme, share = marks.style.of(level), marks.subplot.render.theme, step / (STEPS - 1)
    width = 0.8 + 4.2 * share**1.5 if style.link_by in ("both", "width") else 1.4
    opacity = style.link_opacity * (0.6 + 0.4 * share if style.link_by in ("both", "opacity") else 1)
    color = style.link_color or (theme.accent if emphasis > 0 else theme.muted)
    opacity *= {-1: 0.35, 0: 1, 1: 1.3}[emphasis] * min((400 / marks.shown_links.sum()) ** 0.5, 1)
    line = {"color": WEIGHT_COLORS[step] if style.link_by == "color" else color}
    return {
        "line": line | {"width": width * style.link_width * float(np.clip(marks.scale, 0.55, 1.4))},
        "opacity": min(opacity, 1),
    }
