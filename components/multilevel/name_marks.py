"""The names: those in boxes first, then the overview's, which keep off the boxes."""

import math
from collections import Counter
from itertools import chain, zip_longest

import numpy as np

from ...algorithms.multilevel.layout import TWO_COLUMNS
from ...data.arrays import SIDES, Mask
from ..figure.group_names import name_forms, shorten_group
from ..figure.labels import Label
from ..figure.text import BREAK, text_width
from .exploration import OpenBox
from .geometry import SIZE, TITLE_HEIGHT, Rect
from .marks import Marks

_SMALLEST_TEXT = 8.0
_INSISTENT = 4
_SMALL = 400  # Pixels across a panel.
_MOST_AVOIDED = 400  # More links than this are faint, and everywhere.


def draw_names(marks: Marks, names: str) -> None:
    """Label one panel's boxes and nodes. `names` is "auto", "rows", "columns" or "none"."""
    subplot, snapshot = marks.subplot, marks.snapshot
    seen = ~marks.hidden & (snapshot.sizes > 0)
    subplot.avoid_markers(snapshot.at[seen, 0], snapshot.at[seen, 1], marks.reach[seen] * 0.85)
    wanted = seen & np.isin(snapshot.sides, [side for side in SIDES if names in ("auto", f"{side}s")])
    size = min(11.0, 11.5 * subplot.pixels_per_unit)
    size = subplot.render.legible(size) if size >= _SMALLEST_TEXT else size
    for number, box in reversed(list(enumerate(snapshot.exploration.boxes))):
        if names != "none" and size >= _SMALLEST_TEXT:
            labels = [_title(marks, box, size), *_opened(marks, number, size)]
            labels += _labels(marks, wanted & (snapshot.boxes == number), size)
            subplot.labels(
                labels, most=max(21, int(box.rect.size.prod() * subplot.pixels_per_unit**2 / 6000))
            )
        _keep_off(marks, box.rect)
    outside = wanted & (snapshot.boxes < 0)
    columns = snapshot.exploration.overview.layout == TWO_COLUMNS
    if not columns and marks.shown_links.sum() <= _MOST_AVOIDED:
        subplot.avoid_lines(*(snapshot.at[ends[marks.shown_links]] for ends in snapshot.ends[:2]))
    labels = _labels(
        marks, outside, 11 * subplot.scale if subplot.box.width > _SMALL else subplot.render.legible(10)
    )
    width = np.mean([text_width(label.text, 11) for label in labels] or [0])
    area = min(subplot.box.width * subplot.box.height, SIZE.prod() * subplot.pixels_per_unit**2)
    room = (width + 30) * (62 if subplot.box.width > 500 else 68)
    most = 400 if columns else int(area / room)
    subplot.labels(labels, most=max(most, 3) if subplot.render.style else most)


def _cut(marks: Marks, name: str, room: float, size: float, *, bold: bool, lines: int = 1) -> str:
    among = (node.name for node in marks.snapshot.nodes)
    return shorten_group(name, room, size, bold=bold, among=among, lines=lines)


def _title(marks: Marks, box: OpenBox, size: float) -> Label:
    room = (box.rect.width - TITLE_HEIGHT - 8) * marks.subplot.pixels_per_unit
    x, y, text = (
        box.rect.left + 2,
        box.rect.top + TITLE_HEIGHT / 2,
        shorten_group(
            box.title, room, size, bold=True, among=[each.title for each in marks.snapshot.exploration.boxes]
        ),
    )
    return Label(x, y, text, radius=0, size=size, bold=True, insistent=True, toward=(1, 0))


def _opened(marks: Marks, box: int, size: float) -> list[Label]:
    """Return labels for a list's children that are open themselves."""
    exploration, labels = marks.snapshot.exploration, []
    for node in (exploration.nodes[unit] for unit in exploration.opened):
        if node.box == box and node.room is not None:
            text = _cut(marks, node.name, node.room * marks.subplot.pixels_per_unit, size, bold=True)
            radius = node.largest * marks.scale * 1.25
            labels.append(Label(node.x, node.y, text, radius, size=size, bold=True, toward=(1, 0)))
    return labels


def _labels(marks: Marks, wanted: Mask, size: float) -> list[Label]:
    """Return the labels by priority: the selected first, then the strongest of each side in turn."""
    snapshot = marks.snapshot
    order = np.argsort(
        -np.asarray(snapshot.links.sum(axis=0) + snapshot.links.sum(axis=1))[:-1], kind="stable"
    )
    queues = [order[(wanted & (snapshot.sides == side))[order]].tolist() for side in SIDES]
    numbers = [number for number in chain.from_iterable(zip_longest(*queues)) if number is not None]
    numbers.sort(key=lambda n: (not marks.chosen[n], not (marks.lit[n] and marks.in_focus[n])))
    few = marks.ringed.sum() <= _INSISTENT
    briefs = [name_forms(node.name)[-1] for node in snapshot.nodes]
    uses = Counter(briefs)
    return [
        _label(marks, n, size, bool(few and marks.ringed[n]), briefs[n] if uses[briefs[n]] == 1 else "")
        for n in numbers
    ]


def _label(marks: Marks, number: int, size: float, bold: bool, brief: str) -> Label:
    """Return one node's label.

    `brief` is the name at its shortest, unless another node would then have the same.
    """
    node, toward = marks.snapshot.nodes[number], None
    text, radius, italic = node.name, float(marks.reach[number]) + bold, node.unit.side == "column"
    room = min(15.4 * size, marks.subplot.box.width * 0.44)
    if node.room is not None:
        text, toward = (
            _cut(marks, text, node.room * marks.subplot.pixels_per_unit, size, bold=bold),
            (1.0, 0.0),
        )
        radius = node.largest * marks.scale * 1.25
    elif node.box is None and marks.snapshot.exploration.overview.layout == TWO_COLUMNS:
        toward, x = (
            (1.0 if italic else -1.0, 0.0),
            marks.subplot.to_pixels(*marks.snapshot.at[[number]].T)[0][0],
        )
        room = min(room, (marks.subplot.box.width - x if italic else x) - radius - 6)
    brief = "" if toward else brief
    text = brief if brief and marks.subplot.box.width <= _SMALL else text
    # In print a free name is wrapped once its place is known, so here it only loses parts of its list.
    style = marks.subplot.render.style
    room, lines = (1.4 * room, 2) if style and not toward else (room, 1)
    text, brief = (
        _cut(marks, form, room, size, bold=bold, lines=lines).replace(BREAK, " ") for form in (text, brief)
    )
    text = node.name if style and node.name in style.named else text
    color = None if marks.lit[number] and marks.in_focus[number] else marks.subplot.render.theme.neutral
    return Label(
        node.x,
        node.y,
        text,
        radius,
        color,
        size=size,
        bold=bold,
        italic=italic,
        insistent=bold,
        toward=toward,
        brief=brief,
    )


def _keep_off(marks: Marks, rect: Rect) -> None:
    """Keep labels off a box, by covering it with a row of square markers."""
    half = rect.size.min() / 2
    count = math.ceil(rect.size.max() / half)
    x, y = np.linspace(rect.corner + half, rect.corner + rect.size - half, count).T
    marks.subplot.avoid_markers(x, y, np.full(count, half * marks.subplot.pixels_per_unit + 1))
