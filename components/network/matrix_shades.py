"""The shades of a matrix's cells, in classes of weight with round limits, and their key."""

from dataclasses import dataclass

import numpy as np

from ...data.arrays import Floats
from ...data.weights import are_counts
from ..context import Context
from ..figure.legend import Entry
from ..figure.rgb import ramp
from ..widgets.node_tables import value_text

_MOST_CLASSES = 7
_STOPS = (
    ("#c6d7ec", "#5b8fc7", "#12305e"),
    ("#2c4468", "#5b8fc7", "#e1ecfa"),
)  # On a light and on a dark page.


@dataclass(frozen=True, eq=False)
class Shades:
    """The lowest weight, the colour and the label of each class."""

    lows: Floats
    colors: list[str]
    labels: list[str]

    @property
    def entries(self) -> list[Entry]:
        return [Entry(label, color, "square") for label, color in zip(self.labels, self.colors, strict=True)]


def weight_shades(context: Context) -> Shades:
    """Class the weights of all panels: each on its own if they are few, else by equal steps or equal ratios."""
    weights = np.unique(np.concatenate([panel.dataset.biadjacency.data for panel in context.panels]))
    if len(weights) < 2:
        return Shades(np.zeros(1), [context.render.theme.linked], ["Present"])
    lows = weights if len(weights) <= _MOST_CLASSES else _round_limits(weights)
    labels = [value_text(low) for low in lows]
    if lows is not weights:
        whole = all(are_counts(panel.dataset.biadjacency) for panel in context.panels)
        highs = [value_text(high) for high in np.append(lows[1:] - whole, weights[-1])]
        labels = [a if a == b else f"{a}–{b}" for a, b in zip(labels, highs, strict=True)]
        labels = labels if whole else [*(label.replace("–", " to <") for label in labels[:-1]), labels[-1]]
    return Shades(lows, ramp(_STOPS[context.render.dark], len(lows)), labels)


def _round_limits(weights: Floats) -> Floats:
    low, high = weights[[0, -1]]
    if high / low > 20:
        inner = np.geomspace(low, high, _MOST_CLASSES + 1)[1:-1]
        powers = 10 ** np.floor(np.log10(inner))
        inner = powers * np.array([1, 2, 5, 10])[np.searchsorted([1.4, 3.2, 7], inner / powers)]
    else:
        rough = (high - low) / _MOST_CLASSES
        step = next(s for s in 10 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10]) if s >= rough)
        inner = np.round(np.arange(np.ceil(low / step), high / step) * step, 12)
    return np.unique([low, *inner[(inner > low) & (inner < high)]])
