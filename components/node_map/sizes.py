"""The sizes of one side's markers, on one scale for all panels, and their key."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...data.arrays import Floats, Side
from ..color.coloring import SYMBOL
from ..context import Context
from ..figure.keys import SizeKey
from ..figure.legend import KEY_COLOR, Entry, Key
from ..figure.subplot import Subplot
from ..figure.text import capitalised
from .bubbles import Bubbles
from .layer import SideStyle


class MarkerSizes:
    """Sizes the bubbles of each panel, given with the style that they have there.

    A bubble's area is its count, or the sum of its nodes' areas. `key` goes into the legend, and `fit` completes it.
    """

    def __init__(self, context: Context, side: Side, panels: Sequence[tuple[SideStyle, Bubbles]]) -> None:
        self._style, self._count = panels[0][0], max(len(bubbles) for _, bubbles in panels)
        self._areas = [_bubble_areas(*panel) for panel in panels]
        sizing, symbol, self.key = self._style.sizing, SYMBOL[side], Key("")
        if sizing is None:
            counts = np.concatenate([bubbles.counts for _, bubbles in panels])
            title = f"{capitalised(context.whole.about.noun(side))} at one spot"
            self.key = SizeKey(context.render, title, symbol, np.append(counts, 1))
        elif sizing.labels:
            self.key = Key(
                sizing.title, [Entry(label, KEY_COLOR, symbol, size=14) for label in sizing.labels]
            )
        else:
            self.key = SizeKey(context.render, sizing.title, symbol, sizing.values)

    def fit(self, subplot: Subplot, shrink: float = 1, least: float = 0) -> list[Floats]:
        """Return each panel's diameters, for panels as large as `subplot`. The usual size may `shrink` to `least`."""
        style, sizing, smallest, largest = (
            self._style,
            self._style.sizing,
            _smallest(subplot),
            _largest(subplot),
        )
        roomy = np.sqrt(subplot.box.width * subplot.box.height / max(self._count, 1)) * 0.2
        size = style.size or max(shrink * float(np.clip(roomy, smallest, 11 * subplot.scale)), least)
        # All shrink, so that the largest bubble stays in proportion.
        most = max(areas.max(initial=1) for areas in self._areas)
        unit = min(size, max(largest / np.sqrt(most), 0.6 * size, smallest))

        def diameters(areas: Floats) -> Floats:
            return np.clip(unit * np.sqrt(areas), min(unit, 1.25 * smallest), largest)

        if isinstance(self.key, SizeKey):
            self.key.fit(lambda values: diameters(sizing.area(values) if sizing else values**style.piles))
        elif sizing:
            steps = zip(sizing.labels, diameters(sizing.area(sizing.values)).tolist(), strict=True)
            symbol = next(entry.symbol for entry in self.key.entries if isinstance(entry, Entry))
            self.key.entries = [Entry(label, KEY_COLOR, symbol, size=size) for label, size in steps]
        return [diameters(areas) for areas in self._areas]


def size_keys(sides: Iterable[MarkerSizes]) -> list[Key]:
    """Return the sides' keys. Two that are sized alike have one."""
    return list({side.key.title: side.key for side in sides}.values())


def _bubble_areas(style: SideStyle, bubbles: Bubbles) -> Floats:
    total = bubbles.counts if style.areas is None else bubbles.total(style.areas)
    return np.asarray(total * bubbles.counts ** (style.piles - 1.0))


def _smallest(subplot: Subplot) -> float:
    return float(np.clip(min(subplot.box.width, subplot.box.height) / 90, 1.5, 2.4))


def _largest(subplot: Subplot) -> float:
    return float(np.clip(min(subplot.box.width, subplot.box.height) / 10, 14, 44 * subplot.scale))
