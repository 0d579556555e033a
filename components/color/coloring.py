"""A colour for each node of one side, and its part of the legend."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...data.arrays import Array, Floats, Ints, Side
from ...data.query.binning import NO_VALUE, Binning, date_text
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..figure.indexed_array import narrowed
from ..figure.legend import Entry, LegendGroup, Ramp
from ..figure.picture import Json
from ..figure.rgb import ramp
from .palette import CATEGORIES, CUSTOMARY, OTHER, SEQUENTIAL

SYMBOL: dict[Side, str] = {"row": "circle", "column": "diamond"}
_RAMP_STEPS = 24


@dataclass(frozen=True, eq=False)
class Coloring:
    """A colour for each node of one side, with its legend.

    `codes` index `palette` and `labels`. On a `ramp` the codes are steps, and the last means no value.
    """

    codes: Ints
    palette: Sequence[str]
    labels: Sequence[str]
    legend: LegendGroup
    ramp: bool = False
    in_panel: "Callable[[Part], Coloring] | None" = None
    """Colours a panel's own nodes, where the attribute changes between periods."""

    def within(self, panel: Part, side: Side) -> "Coloring":
        """Return the colours with those of a panel's nodes as they are in its period."""
        if self.in_panel is None:
            return self
        codes = self.codes.copy()
        codes[panel.positions(side)] = self.in_panel(panel).codes
        return replace(self, codes=codes)

    def recolored(self, colors: Mapping[str, str]) -> "Coloring":
        """Return it with other colours for the values named."""
        if self.ramp:
            return self
        palette = [colors.get(label, color) for label, color in zip(self.labels, self.palette, strict=True)]
        entries = [
            replace(entry, color=colors.get(entry.label, entry.color)) if isinstance(entry, Entry) else entry
            for entry in self.legend.entries
        ]
        return replace(self, palette=palette, legend=replace(self.legend, entries=entries))

    @property
    def plain(self) -> bool:
        return len(self.palette) == 1

    @property
    def colors(self) -> Array:
        return np.array(self.palette, object)[self.codes]

    def marker(self, codes: Ints) -> Json:
        """Return a Plotly marker's colour as codes and a colour scale, which is far smaller than names."""
        if self.plain:
            return {"color": self.palette[0]}
        last = len(self.palette) - 1
        scale = [[code / last, color] for code, color in enumerate(self.palette)]
        return {"color": narrowed(codes), "colorscale": scale, "cmin": 0, "cmax": last}

    def of_groups(self, groups: Ints, count: int, nodes: Ints) -> Ints:
        """One code for each group of `nodes`: the mean on a ramp, else the commonest."""
        codes, size = self.codes[nodes], len(self.palette)
        if count == len(nodes):
            return codes[np.argsort(groups)]
        tally = np.bincount(groups * size + codes, minlength=count * size).reshape(count, size)
        if not self.ramp:
            return np.asarray(tally.argmax(axis=1))
        known = tally[:, :-1].sum(axis=1)
        mean = np.rint(tally[:, :-1] @ np.arange(size - 1) / np.maximum(known, 1)).astype(int)
        return np.where(known > 0, mean, size - 1)


def plain_coloring(side: Side, count: int, title: str, color: str) -> Coloring:
    """Give all `count` nodes one colour."""
    legend = LegendGroup("", [Entry(title, color, SYMBOL[side])])
    return Coloring(np.zeros(count, np.int64), [color], [title], legend)


def bin_colors(binning: Binning, side: Side, own: Mapping[str, str], *, ordered: bool = False) -> list[str]:
    """Return a colour for each bin: the dataset's `own`, a customary one, or the palette's next."""
    labels = [label for label in binning.labels if label != NO_VALUE]
    chosen = {label: own[label] for label in labels if label in own}
    if not chosen and sum(label.casefold() in CUSTOMARY for label in labels[:20]) > 1:
        chosen = {label: CUSTOMARY[label.casefold()] for label in labels if label.casefold() in CUSTOMARY}
    spare = [color for color in CATEGORIES["column" if chosen else side] if color not in chosen.values()]
    if ordered and not chosen and len(spare) < len(labels) <= 2 * _RAMP_STEPS:
        spare = ramp(SEQUENTIAL, len(labels))
    chosen |= dict(zip((label for label in labels if label not in chosen), spare, strict=False))
    return [chosen.get(label, OTHER) for label in binning.labels]


def category_coloring(
    side: Side,
    title: str,
    codes: Ints,
    labels: Sequence[str],
    colors: Sequence[str],
    past: Ints | None = None,
) -> Coloring:
    """Colour nodes by category.

    Those coloured OTHER merge into one, and a click on a legend entry selects its nodes. The legend also
    has the `past` codes, which nodes have in the panels of earlier periods.
    """
    named = [code for code, color in enumerate(colors) if color != OTHER]
    rest = [label for label, color in zip(labels, colors, strict=True) if color == OTHER]
    new_code = np.full(len(labels), len(named))
    new_code[named] = np.arange(len(named))
    codes = new_code[codes]
    names = [*(labels[code] for code in named), rest[0] if len(rest) == 1 else "others"]
    palette = [*(colors[code] for code in named), OTHER]
    entries = [
        Entry(names[code], palette[code], SYMBOL[side], partial(_select, side, codes, code))
        for code in np.unique(codes if past is None else np.append(codes, new_code[past]))
    ]
    return Coloring(codes, palette, names, LegendGroup(title, entries))


def ramp_coloring(
    side: Side,
    title: str,
    values: Floats,
    *,
    span: tuple[float, float] | None = None,
    ends: tuple[str, str] | None = None,
    stops: Sequence[str] = SEQUENTIAL,
    dates: bool = False,
) -> Coloring:
    """Colour nodes on a continuous scale over `span`, by default the values' range. NaN is grey."""
    known = np.isfinite(values)
    low, high = span or ((values[known].min(), values[known].max()) if known.any() else (0.0, 1.0))
    steps = np.rint(np.clip((values - low) / (high - low or 1), 0, 1) * (_RAMP_STEPS - 1))
    word = date_text if dates else _rounded
    colors = ramp(stops, _RAMP_STEPS)
    entries: list[Entry | Ramp] = [Entry("", colors[0], SYMBOL[side])]
    slack = 1e-9 * max(abs(low), abs(high))
    below, above = "≤ " * bool((values < low - slack).any()), "≥ " * bool((values > high + slack).any())
    entries.append(Ramp(colors, *(ends or (below + word(low), above + word(high)))))
    entries += [] if known.all() else [Entry(NO_VALUE, OTHER, SYMBOL[side])]
    labels = [*map(word, np.linspace(low, high, _RAMP_STEPS)), NO_VALUE]
    codes = np.where(known, steps, _RAMP_STEPS).astype(np.int64)
    return Coloring(codes, [*colors, OTHER], labels, LegendGroup(title, entries), ramp=True)


def _rounded(value: float) -> str:
    if abs(value) >= 10_000:
        return f"{value:,.0f}"
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _select(side: Side, codes: Ints, code: int) -> Selection:
    return Selection.on(side, np.flatnonzero(codes == code))
