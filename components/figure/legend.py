"""One legend for the whole figure, laid out by hand so that its height is known beforehand."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .legend_symbols import symbol_extent, symbol_shapes
from .picture import Json, Reaction
from .render_options import RenderOptions
from .rgb import ramp
from .text import escape, shorten, text_width

KEY_COLOR = "#8d97a6"
_MARGIN = 12
_RAMP_WIDTH, _RAMP_STEPS = 96, 24
_GREY_SYMBOL = 20  # Room for a texture or for dashes.


@dataclass(frozen=True)
class Entry:
    """One item of a legend. `legend_symbols.py` lists the symbols, and says what `size` is to each."""

    label: str
    color: str = ""
    symbol: str = "circle"
    click: Callable[[], Reaction] | None = None
    size: float | None = None


@dataclass(frozen=True)
class Ramp:
    """A colour bar with a label at each end. It blends its colours unless `stepped`. A `signed` one has 0 midway."""

    colors: Sequence[str]
    low: str
    high: str
    stepped: bool = False
    signed: bool = False


@dataclass
class LegendGroup:
    """Legend entries under one title."""

    title: str
    entries: Sequence[Entry | Ramp] = ()


class Key(LegendGroup):
    """A group whose entries are samples of a scale, and no categories.

    A scale often depends on the room that the legend leaves. The entries that a key has when its canvas is made
    then only reserve that room, and the true ones replace them before the picture is finished.
    """


class Placed(NamedTuple):
    """An item, so many pixels from the start of its line."""

    x: float
    item: str | Entry | Ramp


@dataclass
class Legend:
    """A laid-out legend. Its shapes and texts each start with their x and y, in pixels from its top left corner."""

    render: RenderOptions
    width: float = 0
    lines: list[list[Placed]] = field(default_factory=list)

    @property
    def text_size(self) -> float:
        return 11 if self.render.style else 12

    @property
    def height(self) -> float:
        return sum(map(self._line_height, self.lines)) + 8 * bool(self.lines)

    def shapes(self) -> Iterator[tuple[float, float, Json]]:
        for x, y, item in self._items():
            if isinstance(item, Ramp):
                colors = item.colors if item.stepped else ramp(item.colors, _RAMP_STEPS)
                start, step = x + text_width(item.low, self.text_size) + 6, _RAMP_WIDTH / len(colors)
                for number, color in enumerate(colors):
                    yield start + (number + 0.5) * step, y, symbol_shapes("step", step + 0.5, color)[0]
            elif isinstance(item, Entry) and item.symbol:
                for shape in symbol_shapes(item.symbol, item.size, item.color):
                    yield x + self._symbol_width(item) / 2, y, shape

    def texts(self) -> Iterator[tuple[float, float, str, Callable[[], Reaction] | None]]:
        for x, y, item in self._items():
            if isinstance(item, str):
                yield x, y, f"<b>{escape(item)}</b>", None
            elif isinstance(item, Ramp):
                yield x, y, escape(item.low), None
                yield x + text_width(item.low, self.text_size) + _RAMP_WIDTH + 11, y, escape(item.high), None
            elif item.label:
                yield (
                    x + (self._symbol_width(item) + 4) * bool(item.symbol),
                    y,
                    escape(item.label),
                    item.click,
                )

    def width_of(self, item: str | Entry | Ramp) -> float:
        """Return an item's width, with the gap after it."""
        size, gap = self.text_size, 9 if self.render.style else 13
        if isinstance(item, str):
            return text_width(item, size, bold=True) + 9
        if isinstance(item, Ramp):
            return text_width(item.low + item.high, size) + _RAMP_WIDTH + 11 + gap
        symbol = (self._symbol_width(item) + 4) * bool(item.symbol)
        return symbol + (text_width(item.label, size) + gap if item.label else 2)

    def _symbol_width(self, entry: Entry) -> float:
        grey = self.render.style and self.render.style.grey and entry.size is None
        return _GREY_SYMBOL if grey else symbol_extent(entry.symbol, entry.size)[0]

    def _line_height(self, line: Sequence[Placed]) -> float:
        tall = (symbol_extent(one.symbol, one.size)[1] + 2 for _, one in line if isinstance(one, Entry))
        return max([16 if self.render.style else 19, *tall])

    def _items(self) -> Iterator[tuple[float, float, str | Entry | Ramp]]:
        top = 4.0
        for line in self.lines:
            height = self._line_height(line)
            yield from ((_MARGIN + x, top + height / 2, item) for x, item in line)
            top += height


def lay_out_legend(
    groups: Sequence[LegendGroup], render: RenderOptions, width: float, *, stacked: bool = False
) -> Legend:
    """Lay out the legend within `width`. A group starts a new line unless all of it fits on the current one.

    `stacked` suits a box: each group starts a line, and a long one has its title above it.
    """
    legend, room, x = Legend(render), width - 2 * _MARGIN + 8, 0.0
    for group in (group for group in groups if group.entries):
        title = shorten(group.title, 300, legend.text_size, bold=True)
        items: list[str | Entry | Ramp] = [
            *[title] * bool(title),
            *_shortened(group.entries, legend.text_size),
        ]
        needed = sum(map(legend.width_of, items))
        for number, item in enumerate(items):
            if number:
                under_title = stacked and needed > room and number == 1 and bool(title)
                breaks = under_title or x + legend.width_of(item) > room
            else:
                breaks = not legend.lines or stacked or x + needed > room
            if breaks:
                legend.lines.append([])
                x = 0.0
            legend.lines[-1].append(Placed(x, item))
            x += legend.width_of(item)
            legend.width = max(legend.width, x)
        x += 12
    return legend


def _shortened(entries: Sequence[Entry | Ramp], size: float) -> list[Entry | Ramp]:
    names = [entry.label for entry in entries if isinstance(entry, Entry)]
    return [
        replace(entry, label=shorten(entry.label, 210, size, among=names))
        if isinstance(entry, Entry)
        else entry
        for entry in entries
    ]
