"""What names on a map must keep clear of. A box is its left, top, right and bottom in pixels, with y down."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask

LARGE = 4.0  # No name lies on a marker of this radius.
SHORTEST_LEADER = 5
_SAMPLES = np.linspace(0, 1, 16)[:, None, None]


class Ground:
    """Bitmaps of the pixels under all markers, under the large ones, and under lines."""

    def __init__(self, width: float, height: float) -> None:
        self.size = np.array([max(int(width), 1), max(int(height), 1)])
        self._maps = np.zeros((self.size[1], self.size[0], 3), bool)
        self._sums: Ints | None = None

    def add_markers(self, x: Floats, y: Floats, radius: Floats) -> None:
        self._sums = None
        edges = np.column_stack([x - radius, y - radius, x + radius + 1, y + radius + 1])
        for (left, top, right, bottom), own in zip(edges.clip(0).astype(int).tolist(), radius, strict=True):
            self._maps[top:bottom, left:right, : 1 + (own >= LARGE)] = True

    def add_lines(self, starts: Floats, ends: Floats) -> None:
        """Mark lines. Each end is an (x, y)."""
        self._sums, points = None, np.linspace(starts, ends, self.size.max() // 2).reshape(-1, 2)
        x, y = points[((points >= 0) & (points < self.size)).all(axis=1)].astype(int).T
        self._maps[y, x, 2] = True

    def under(self, boxes: Floats) -> Ints:
        """Return how many pixels of each box lie on markers, on large markers and on lines, as three rows."""
        if self._sums is None:
            self._sums = np.zeros(np.add(self._maps.shape, (1, 1, 0)), np.int32)
            self._sums[1:, 1:] = self._maps
            self._sums.cumsum(axis=0, out=self._sums).cumsum(axis=1, out=self._sums)
        sums, (left, top, right, bottom) = (
            self._sums,
            self._inside(np.rint(boxes).reshape(-1, 2)).reshape(-1, 4).T,
        )
        return np.asarray(sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]).T

    def along(self, lines: Floats) -> Floats:
        """Return how many pixels of each line run over markers, those over large ones counted twice."""
        starts, ends = lines[:, :2], lines[:, 2:]
        x, y = self._inside(starts + _SAMPLES * (ends - starts), 1).T
        return np.asarray(self._maps[y, x, :2].sum(axis=2).mean(axis=1) * np.hypot(*(ends - starts).T))

    def _inside(self, points: Floats, margin: int = 0) -> Ints:
        return np.asarray(np.minimum(np.maximum(points, 0), self.size - margin).astype(int))


def leaders(node: Floats, radius: float, boxes: Floats) -> tuple[Floats, Mask]:
    """Return the line from a marker's rim to each box, as x, y, x, y, and whether it is long enough to draw."""
    low, high = boxes[:, :2], boxes[:, 2:]
    ends = np.minimum(np.maximum(node, low), high)
    needed = np.hypot(*(ends - node).T) >= radius + SHORTEST_LEADER
    # A corner is as near the next name in a column, so the line ends further along the short side.
    sides = high - low
    inset = 0.35 * sides * ((sides < sides[:, ::-1]) & (ends != node)[:, ::-1])
    ends = np.minimum(np.maximum(node, low + inset), high - inset)
    lengths = np.maximum(np.hypot(*(ends - node).T), 1e-9)[:, None]
    return np.hstack([node + (ends - node) * np.minimum(radius / lengths, 1), ends]), needed


def overlap(boxes: Floats, others: Floats) -> Mask:
    """Return which of `boxes` overlap which of `others`."""
    (left, top, right, bottom), others = boxes.T[:, :, None], others.T
    return np.asarray((left < others[2]) & (right > others[0]) & (top < others[3]) & (bottom > others[1]))


def pierce(lines: Floats, boxes: Floats) -> Mask:
    """Return which of `lines` run through which of `boxes`."""
    x0, y0, x1, y1 = lines.T[:, :, None]
    left, top, right, bottom = boxes.T
    aside = (x1 - x0) * (top + bottom - 2 * y0) - (y1 - y0) * (left + right - 2 * x0)
    reach = np.abs(x1 - x0) * (bottom - top) + np.abs(y1 - y0) * (right - left)
    spans = np.hstack([np.minimum(lines[:, :2], lines[:, 2:]), np.maximum(lines[:, :2], lines[:, 2:])])
    return np.asarray(overlap(spans, boxes) & (np.abs(aside) < reach))


def cross(lines: Floats, others: Floats) -> Mask:
    """Return which of `lines` cross which of `others`."""

    def parts(one: Floats, two: Floats) -> Mask:
        x0, y0, x1, y1 = one.T[:, :, None]
        start, end = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in two.T.reshape(2, 2, -1))
        return np.asarray(start * end < 0)

    return parts(lines, others) & parts(others, lines).T
