"""Choosing the names that fit on a map, and where each goes, so that none covers a name or a mark that matters."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Mask
from .labels import Label
from .obstacles import Ground, cross, leaders, overlap, pierce

_MOST_TRIED = 500
_MOST_RETRIED = 3
_FIRST, _MOST_LED = 8, 24
_TOUCHING = 0.02  # The share of a label that may lie on small markers on screen.
_CORNER = 4  # So many pixels of a marker's square are not the marker.
_BESIDE = np.array([-8, -3, 8, 3])  # A marker this near a label seems to be the one named.
_APART = np.array([-2, -0.6, 2, 0.6])
# Costs are in pixels of leader line.
_UNCLEAR, _CROSSING, _ON_LINES = 30, 40, 20
_ON_MARKERS = 40  # The same for any crowd, so that a name leaves it only for free space.


class Placed(NamedTuple):
    """A placed label: its text as shown, its centre's offset in pixels (y down), and whether it covers marks.

    `leader` is the offset of the end of its leader line, if it has one.
    """

    label: Label
    text: str
    right: float
    down: float
    covers: bool = False
    leader: tuple[float, float] | None = None


class _Taken(NamedTuple):
    """The boxes of the labels so far and of the marks that matter, and the leader lines."""

    labels: Floats = np.empty((0, 4))
    marks: Floats = np.empty((0, 4))
    lines: Floats = np.empty((0, 4))


class LabelPlacer(Ground):
    """Places labels greedily, each where it costs least. The first may stand off, at the end of a leader line.

    A `printed` label wraps before it is cut, and keeps further from small markers.
    """

    def __init__(self, width: float, height: float, *, printed: bool = False) -> None:
        super().__init__(width, height)
        self._printed, self._taken = printed, _Taken()
        self._named: set[tuple[str, float, float]] = set()

    def place(self, labels: Sequence[Label], x: Floats, y: Floats, most: int) -> list[Placed]:
        """Place at most `most` labels, which come most important first, with their markers at the pixels (x, y)."""
        nodes = np.column_stack([x, y])
        order = np.flatnonzero(((nodes >= 0) & (nodes < self.size)).all(axis=1))[:_MOST_TRIED].tolist()
        order = [at for at in order if (labels[at].text, x[at], y[at]) not in self._named]
        names, first = [labels[index].text for index in order], min(most, _MOST_LED)
        reach = {index: self._reach(labels[index], rank, first) for rank, index in enumerate(order)}
        kept = [_mark(labels[at], nodes[at]) for at in order if labels[at].insistent]
        start = self._taken._replace(marks=np.vstack([self._taken.marks, *kept]))

        def attempt(indices: list[int]) -> tuple[dict[int, Placed], _Taken]:
            self._taken, placed = start, dict[int, Placed]()
            for at in indices:
                if len(placed) < most and (one := self._place_one(labels[at], nodes[at], names, reach[at])):
                    placed[at] = one
            return placed, self._taken

        placed, taken = attempt(order)
        # Of a few names, one that was crowded out often fits if it chooses first, at no cost to the others.
        missing = [index for index in order if index not in placed]
        for index in missing if len(order) <= most and len(missing) <= _MOST_RETRIED else ():
            promoted = [index, *(other for other in order if other != index)]
            again, its = attempt(promoted)
            if again.keys() > placed.keys():
                placed, taken, order = again, its, promoted
        self._taken = taken
        self._named |= {(labels[at].text, x[at], y[at]) for at in placed}
        return [placed[index] for index in sorted(placed)]

    def has(self, text: str) -> bool:
        """Return whether a label with that text was placed."""
        return any(own == text for own, _, _ in self._named)

    def _reach(self, label: Label, rank: int, led: int) -> float:
        """Return how long a label's leader line may be."""
        if label.radius <= 0:
            return 0
        if label.chosen or (label.insistent and label.bold):
            return np.inf
        return 130 if rank < _FIRST else 110 if label.insistent else 90 if rank < led else 14 * self._printed

    def _place_one(self, label: Label, node: Floats, names: Sequence[str], reach: float) -> Placed | None:
        taken, mark = self._taken, _mark(label, node)
        if overlap(mark, taken.labels).any():
            return None
        texts, boxes, costs = self._candidates(label, node, names, reach)
        on_markers, on_large, on_lines = self.under(boxes)
        areas = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1)
        covers = on_markers > (_CORNER if self._printed else _TOUCHING * areas)
        free = (boxes[:, :2] >= 0).all(axis=1) & (boxes[:, 2:] < self.size).all(axis=1)
        free &= (on_large <= _CORNER) & (~covers | label.insistent)
        if not label.offset:
            costs += (
                _ON_MARKERS * (covers + np.minimum(3 * on_markers / areas, 0.3))
                + _ON_LINES * on_lines / areas
            )
        at = np.flatnonzero(free)
        if not len(at := at[self._clear(boxes[at], mark, _APART * (not label.offset))] if len(at) else at):
            return None
        lines, led = leaders(node, max(label.radius, 0), boxes[at])
        costs = costs[at] + self._line_costs(label, node, lines, led)
        if label.toward is None and not label.offset:
            costs += _UNCLEAR * (~led & self._beside_another(boxes[at], node, label.radius, covers[at]))
        if not np.isfinite(costs[best := costs.argmin()]):
            return None
        one, box = at[best], boxes[at[best]]
        more = box, mark, lines[[best]][led[[best]]]
        self._taken = _Taken(*(np.vstack(pair) for pair in zip(taken, more, strict=True)))
        right, down = ((box[:2] + box[2:]) / 2 - node).tolist()
        end = tuple((lines[best, 2:] - node).tolist()) if led[best] else None
        return Placed(label, texts[one], right, down, bool(covers[one] or on_lines[one]), end)

    def _candidates(
        self, label: Label, node: Floats, names: Sequence[str], reach: float
    ) -> tuple[list[str], Floats, Floats]:
        """Return the text, the box and the cost of each form of a label in each of its places."""
        texts, boxes, costs = [], [], []
        for text, cost in label.forms(self.size[0], names, wraps=self._printed).items():
            offsets, own = label.places(half := label.half(text), reach)
            centres = node + offsets
            if label.chosen or label.offset:
                centres = centres.clip(half, self.size - half - 0.01)
            texts += [text] * len(own)
            boxes.append(np.hstack([centres - half, centres + half]))
            costs.append(own + cost)
        return texts, np.vstack(boxes), np.concatenate(costs)

    def _clear(self, boxes: Floats, mark: Floats, margin: Floats) -> Mask:
        """Return which boxes touch no label, no leader line and no mark that matters."""
        labels, marks, lines = self._taken
        hit = overlap(boxes + margin, labels).any(axis=1) | overlap(boxes, np.vstack([marks, mark])).any(
            axis=1
        )
        return np.asarray(~(hit | pierce(lines, boxes + margin).any(axis=0)) if len(lines) else ~hit)

    def _line_costs(self, label: Label, node: Floats, lines: Floats, led: Mask) -> Floats:
        """Return what each leader line costs by what it crosses. None may run through a label."""
        costs, lines = np.zeros(len(led)), lines[led]
        if len(lines):
            others = self._taken.marks[~overlap(self._taken.marks, np.tile(node, 2)[None])[:, 0]]
            crossings = cross(lines, self._taken.lines).sum(axis=1) + pierce(lines, others).sum(axis=1)
            crossed = _CROSSING * crossings + self.along(lines)
            through = pierce(lines, self._taken.labels + _APART / 2 * (not label.offset)).any(axis=1)
            costs[led] = np.where(through, np.inf, crossed * (not label.offset))
        return costs

    def _beside_another(self, boxes: Floats, node: Floats, radius: float, on_crowd: Mask) -> Mask:
        """Return which boxes lie next to another marker. Among a crowd of small ones, only the large count."""
        near = boxes + _BESIDE
        own = near.clip(np.tile(node - radius - 2, 2), np.tile(node + radius + 2, 2))
        any_size, large, _ = self.under(near) > self.under(own)
        return np.asarray(np.where(on_crowd, large, any_size))


def _mark(label: Label, node: Floats) -> Floats:
    """Return the box of a label's marker, as a list that is empty for a title."""
    return np.append(node - 0.85 * label.radius, node + 0.85 * label.radius)[None][: int(label.radius > 0)]
