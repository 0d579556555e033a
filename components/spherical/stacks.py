"""Nodes that share an angle stack outward: as dots while those fit, and otherwise as bars."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from ...data.arrays import Floats, Ints

TURN = 2 * np.pi

_DOT_PIXELS = (12, 10.5, 9, 7.5, 6, 5, 4.2, 3.5)
_BAR_PIXELS = 5
_BAR_COUNTS = (180, 120, 90, 72, 60)
_SHORTEST_BAR_PIXELS = 2
_GRAIN_PIXELS = 1.3
_UNEQUAL = 8
_SPIKY = 6  # Past this many times the mean bar, the longest would flatten all the others.


@dataclass(frozen=True)
class Ring:
    """One side's circle, on one scale for all panels. Lengths are in the map's units.

    Attributes:
        pitch: the room that a dot or a bar takes along the circle.
        tallest: the most nodes in a stack, or with `shares` the largest share of a panel's nodes.
        power: a bar's length goes with its count to this power; 0 where there are dots.
        grain: the shortest piece of a bar that shows.
    """

    radius: float
    height: float
    pitch: float
    tallest: float = 1
    power: float = 0
    grain: float = 0
    shares: bool = False

    @property
    def bars(self) -> bool:
        return self.power > 0

    def bar_lengths(self, amounts: Floats) -> Floats:
        """The lengths of bars with those counts, or shares."""
        shortest = self.pitch * _SHORTEST_BAR_PIXELS / _BAR_PIXELS
        return np.asarray(np.maximum(self.height * (amounts / self.tallest) ** self.power, shortest))

    def snap(self, angles: Floats) -> Floats:
        """The angle of each node's stack."""
        step = self.pitch / self.radius
        if self.bars:
            return np.asarray(np.rint(angles / step) % round(TURN / step) * step)
        return _gathered(angles, step)


@dataclass(frozen=True, eq=False)
class Stacks:
    """The `angles` and `counts` of a panel's stacks on one ring, and the `stack` that each node is in."""

    ring: Ring
    angles: Floats
    counts: Ints
    stack: Ints

    @classmethod
    def of(cls, ring: Ring, snapped: Floats) -> "Stacks":
        angles, stack, counts = np.unique(snapped, return_inverse=True, return_counts=True)
        return cls(ring, angles, counts, stack)

    def within(self, nodes: Ints) -> "Stacks":
        return self if len(nodes) == len(self.stack) else Stacks.of(self.ring, self.angles[self.stack[nodes]])

    @cached_property
    def lengths(self) -> Floats:
        """The length of each bar, or from a stack's first dot to its last."""
        ring = self.ring
        if not ring.bars:
            return np.asarray(np.minimum(ring.pitch * (self.counts - 1), ring.height))
        return ring.bar_lengths(self.counts / (len(self.stack) if ring.shares else 1))

    @cached_property
    def levels(self) -> Ints:
        """The height of each place in its stack: 0, 1, 2 … for each stack in turn."""
        return np.arange(len(self.stack)) - (np.cumsum(self.counts) - self.counts).repeat(self.counts)

    @cached_property
    def places(self) -> Floats:
        """The coordinates of each place, in the order of `levels`."""
        counts = self.counts.repeat(self.counts)
        along = (self.levels + 0.5) / counts if self.ring.bars else self.levels / np.maximum(counts - 1, 1)
        radii = self.ring.radius + along * self.lengths.repeat(self.counts)
        return cartesian(self.angles.repeat(self.counts), radii)

    @property
    def heaped(self) -> bool:
        """The nodes gather at some angles, instead of filling the ring."""
        return len(self.angles) * self.ring.pitch < 0.7 * TURN * self.ring.radius or self.counts.max() > 4

    @property
    def tips(self) -> Floats:
        return cartesian(self.angles, self.ring.radius + self.lengths)


def plan_ring(
    panels: Sequence[Floats], radius: float, height: float, pixels: float, *, squeeze: bool
) -> Ring:
    """Choose a ring's dot size, or bars if no dots fit.

    The largest dots that fit each panel's angles, at `pixels` a unit. With `squeeze` they may overlap.
    """
    largest = max(min(pixels / 10, _DOT_PIXELS[0]), 6)
    rings = [Ring(radius, height, size / pixels) for size in _DOT_PIXELS if size <= largest]
    large = [ring for ring in rings if ring.pitch * pixels > 0.7 * largest]

    def fits(ring: Ring, levels: float) -> bool:
        places = levels * TURN * radius / ring.pitch
        return max(map(len, panels)) <= places and _counts(ring, panels).max() <= levels

    single = (ring for ring in large if fits(ring, 1))
    stacked = (ring for ring in (large if squeeze else rings) if fits(ring, height / ring.pitch + 1))
    return next(chain(single, stacked, large[-1:] * squeeze), None) or _bars(panels, radius, height, pixels)


def _bars(panels: Sequence[Floats], radius: float, height: float, pixels: float) -> Ring:
    bars = next((count for count in _BAR_COUNTS if TURN * radius * pixels / count >= _BAR_PIXELS), 48)
    pitch = TURN * radius / bars
    ring = Ring(radius, height, pitch, power=1, grain=_GRAIN_PIXELS / pixels)
    return _scaled(ring, _counts(ring, panels))


def in_shares(ring: Ring, panels: Sequence[Floats]) -> Ring:
    """Rescale bars to shares of each panel, if most panels are so small that their bars would lie flat."""
    sizes = [len(angles) for angles in panels if len(angles)]
    if not ring.bars or np.median(sizes) * _UNEQUAL > max(sizes):
        return ring
    shares = np.concatenate([_counts(ring, [angles]) / len(angles) for angles in panels if len(angles)])
    return replace(_scaled(ring, shares), shares=True)


def _scaled(ring: Ring, amounts: Floats | Ints) -> Ring:
    spiky = amounts.max() > _SPIKY * amounts.mean()
    return replace(ring, tallest=float(amounts.max()), power=0.5 if spiky else 1)


def cartesian(angles: Floats, radii: Floats | float) -> Floats:
    """Convert polar coordinates to x and y."""
    return np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=-1)


def _counts(ring: Ring, panels: Sequence[Floats]) -> Ints:
    return np.concatenate([np.unique(ring.snap(angles), return_counts=True)[1] for angles in panels])


def _gathered(angles: Floats, step: float) -> Floats:
    """Return the angle of each node's stack of dots.

    Each stack takes the nodes within `step` of its first, so a node with room keeps its exact angle.
    """
    ordered = np.sort(angles)
    start = ordered[np.diff(ordered, prepend=ordered[-1] - TURN).argmax()]
    beyond = (angles - start) % TURN
    ordered, firsts = np.sort(beyond), [0.0]
    while (following := np.searchsorted(ordered, firsts[-1] + step)) < len(ordered):
        firsts.append(ordered[following])
    if len(firsts) > 1 and TURN - firsts[-1] < step:
        firsts.pop()  # It would touch the first.
    return np.asarray((start + np.array(firsts)[np.searchsorted(firsts, beyond, "right") - 1]) % TURN)
