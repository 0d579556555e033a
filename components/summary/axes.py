"""The two edges of a matrix of cells: where each node lies, and the names beside it."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats, Ints, Side
from ..figure.box import Box
from ..figure.group_names import name_forms, shorten_group, shorten_groups
from ..figure.name_columns import lines_at
from ..figure.subplot import Subplot
from ..figure.text import escape, shorten, text_width
from .blocks import Blocks
from .marks import NAMED_FROM, Text, add_texts, non_overlapping

_LARGEST_CELL = 34
_SMALLEST_NAME = 8
_SIZE = 11
_LEVEL = 20
_WIDE = 60
_STUB = 70  # On paper, names cut to less than this say nothing.
_DIVIDED = 6


@dataclass(frozen=True, eq=False)
class Axis:
    """One axis of a matrix of cells.

    `nodes` are positions in the panel's dataset, in the order drawn. Each takes `step` pixels from `start`.
    """

    nodes: Ints
    labels: Ints
    start: float
    step: float

    def middles(self) -> Floats:
        return np.asarray(self.start + (np.arange(len(self.nodes)) + 0.5) * self.step)

    def runs(self) -> tuple[Ints, Floats, Floats]:
        """Each group, where it starts and how long it is."""
        firsts = np.flatnonzero(np.diff(self.labels, prepend=-1))
        return (
            self.labels[firsts],
            self.start + firsts * self.step,
            np.diff(firsts, append=len(self.nodes)) * self.step,
        )

    def spans(self, groups: Ints) -> tuple[Floats, Floats]:
        present, starts, lengths = self.runs()
        runs = np.argsort(present)[np.searchsorted(np.sort(present), groups)]
        return starts[runs], lengths[runs]

    def edges(self) -> Floats:
        """Where groups start, without those that are too thin to be worth a line."""
        _, starts, lengths = self.runs()
        return np.asarray(starts[(lengths >= _DIVIDED) | np.append(True, lengths[:-1] >= _DIVIDED)])

    def outside_of(self, chosen: Ints) -> tuple[Floats, Floats]:
        """The starts and lengths of the stretches with no chosen node, to the nearest pixel or node."""
        slots = min(len(self.nodes), max(int(len(self.nodes) * self.step), 1))
        clear = np.zeros(slots + 2, np.int8)
        clear[[0, -1]] = 1
        clear[1 + np.flatnonzero(np.isin(self.nodes, chosen)) * slots // len(self.nodes)] = 1
        starts, ends = np.flatnonzero(np.diff(clear)).reshape(-1, 2).T * (self.step * len(self.nodes) / slots)
        return self.start + starts, ends - starts

    def between(self, low: float, high: float) -> Ints:
        return self.nodes[(self.middles() + self.step / 2 > low) & (self.middles() - self.step / 2 < high)]


def matrix_boxes(subplots: list[Subplot], panels: list[Blocks]) -> list[Box]:
    """Return the box for each subplot's matrix. All leave room for the longest row name, so that they line up."""
    pairs = list(zip(subplots, panels, strict=True))
    lengths = (
        _longest(subplot, blocks, "row", 0.8 * subplot.box.height / len(blocks.part.rows))
        for subplot, blocks in pairs
    )
    longest = max(lengths, default=0)
    return [_matrix_box(subplot, blocks, longest) for subplot, blocks in pairs]


def _matrix_box(subplot: Subplot, blocks: Blocks, longest: float) -> Box:
    """Return the box for one matrix. A small one does not grow to fill the subplot."""
    (rows, columns), (_, _, width, height) = blocks.part.dataset.shape, subplot.box
    if not has_names(subplot, blocks):
        return Box(0, 0, width, height).inset(left=6, top=3, right=6, bottom=3)
    share = np.clip(135 / width, 0.24, 0.52) if subplot.render.style else 0.24
    left = min(longest + 10, max(share * width, min(0.4 * width, width - 14 * columns)))
    longest_column = _longest(subplot, blocks, "column", 0.76 * width / columns)
    top = min(longest_column + 10, 0.32 * height)
    if subplot.render.style and 0.32 * height < min(longest_column, _STUB):
        top = 3
    top = _LEVEL if _has_wide_groups(subplot, blocks, width - left - 6) else top
    box = Box(0, 0, width, height).inset(left=left, top=top, right=6, bottom=3)
    return box._replace(
        width=min(box.width, columns * _LARGEST_CELL), height=min(box.height, rows * _LARGEST_CELL)
    )


def has_names(subplot: Subplot, blocks: Blocks) -> bool:
    """Return whether the subplot is large enough to show names."""
    return subplot.box.width >= NAMED_FROM or 0.8 * subplot.box.height >= _smallest_named(subplot) * len(
        blocks.part.rows
    )


def draw_names(subplot: Subplot, blocks: Blocks, side: Side, axis: Axis, edge: float) -> None:
    """Label one axis with its nodes' names if all fit, or else with its groups' names."""
    if side == "column" and _has_wide_groups(subplot, blocks, len(axis.nodes) * axis.step):
        text_color, known = subplot.render.theme.text, blocks.groups[side].names
        texts = [
            Text(x + 1, edge - 4, shorten_group(known[group], room - 6, _SIZE, among=known), text_color)
            for group, x, room in zip(*axis.runs(), strict=True)
            if room >= min(_WIDE * subplot.render.lines, text_width(name_forms(known[group])[-1], _SIZE) + 6)
        ]
        add_texts(subplot, texts, size=_SIZE)
        return
    if subplot.render.style and edge < 8:
        return
    if axis.step >= _smallest_named(subplot):
        places, size = axis.middles(), min(_SIZE, axis.step - 0.5)
        whole_names = blocks.part.dataset.names(side)[axis.nodes]
        names = [
            shorten(name, edge - 2, size, among=whole_names, lines=most)
            for name, most in zip(whole_names, lines_at(places, subplot.render), strict=True)
        ]
    else:
        groups, starts, lengths = axis.runs()
        links = np.bincount(blocks.of(side), blocks.links, groups.max() + 1)
        kept = non_overlapping(starts + lengths / 2, links[groups])
        places, size = (starts + lengths / 2)[kept], _SIZE
        whole = [blocks.groups[side].names[group] for group in groups[kept]]
        names = shorten_groups(whole, edge - 2, size, lines=lines_at(places, subplot.render))
    shown = zip(places, names, strict=True)
    if side == "row":
        add_texts(
            subplot,
            [Text(edge, y, name, subplot.render.theme.text) for y, name in shown],
            toward="left",
            size=size,
        )
        return
    for x, name in shown:
        subplot.text(x, edge + 1, escape(name), textangle=-90, yanchor="bottom", font={"size": size})


def _smallest_named(subplot: Subplot) -> float:
    """Return the least step at which each node has its name."""
    return subplot.render.legible(_SMALLEST_NAME) + 0.5


def _has_wide_groups(subplot: Subplot, blocks: Blocks, width: float) -> bool:
    """Whether columns are too many to name, and most lie in groups wide enough for a level name."""
    sizes = blocks.groups["column"].sizes
    step = width / sizes.sum()
    return bool(step < _smallest_named(subplot) and sizes[sizes * step >= _WIDE].sum() >= 0.7 * sizes.sum())


def _longest(subplot: Subplot, blocks: Blocks, side: Side, step: float) -> float:
    names = blocks.part.dataset.names(side) if step >= _smallest_named(subplot) else blocks.groups[side].names
    return max(text_width(str(name)[:60], _SIZE) for name in names[:200])
