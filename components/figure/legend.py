"""One legend for the whole figure, laid out by hand so that its height is known beforehand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from .picture import Json, Reaction
from .render_options import RenderOptions
from .text import escape, shorten, text_width

LEGEND_SIZE = 12
KEY_COLOR = "#8d97a6"
_LINE = 19
_MARGIN = 12
_RAMP_WIDTH = 96


@dataclass(frozen=True)
class Entry:
    """One item of a legend.

    `symbol` is "circle", "diamond", "square", "triangle-up", "triangle-down", "line" or "" for text alone. A key
    also has "dot" and "speck", which are a small circle and diamond, "hairline" and "band".
    `size` is that of a circle or diamond, as of a marker.
    """

    label: str
    color: str = ""
    symbol: str = "circle"
    click: Callable[[], Reaction] | None = None
    size: float | None = None


@dataclass(frozen=True)
class Ramp:
    """A colour bar in a legend, with a label at each end."""

    colors: Sequence[str]
    low: str
    high: str


@dataclass(frozen=True)
class LegendGroup:
    """Legend entries under one title."""

    title: str
    entries: Sequence[Entry | Ramp] = ()


@dataclass
class Legend:
    """A laid-out legend.

    Its shapes and texts each start with their x and y, in pixels from its top left corner.
    """

    width: float = 0
    height: float = 0
    shapes: list[tuple[float, float, Json]] = field(default_factory=list)
    texts: list[tuple[float, float, str, Callable[[], Reaction] | None]] = field(default_factory=list)


def printed_key(render: RenderOptions, title: str, **labels: str) -> list[LegendGroup]:
    """Return a key to sizes, as symbol=label, for a figure in print. On screen the words under it say this."""
    entries = [Entry(label, KEY_COLOR, symbol) for symbol, label in labels.items()]
    return [LegendGroup(title, entries)] if render.style else []


def lay_out_legend(groups: Sequence[LegendGroup], width: float, *, stacked: bool = False) -> Legend:
    """Lay out the legend within `width`. A group starts a new line unless all of it fits on the current one.

    `stacked` suits a box: each group starts a line, and a long one has its title above it.
    """
    legend, room = Legend(), width - 2 * _MARGIN
    x, y = 0.0, 4 + _LINE / 2
    for group in groups:
        items: list[str | Entry | Ramp] = [
            *([group.title] if group.title else []),
            *_shortened(group.entries),
        ]
        needed = sum(map(_width, items))
        if x and (stacked or x + needed > room):
            x, y = 0.0, y + _LINE + 6 * stacked
        for number, item in enumerate(items):
            under_title = stacked and needed > room and number == 1 and bool(group.title)
            if x and (under_title or x + _width(item) > room):
                x, y = 0.0, y + _LINE
            _draw(legend, item, _MARGIN + x, y)
            x += _width(item)
            legend.width, legend.height = max(legend.width, x), y + _LINE / 2 + 4
        x += 12
    return legend


def _shortened(entries: Sequence[Entry | Ramp]) -> list[Entry | Ramp]:
    names = [entry.label for entry in entries if isinstance(entry, Entry)]
    return [
        replace(entry, label=shorten(entry.label, 210, LEGEND_SIZE, among=names))
        if isinstance(entry, Entry)
        else entry
        for entry in entries
    ]


def _label(item: str | Entry) -> str:
    return shorten(item, 300, LEGEND_SIZE, bold=True) if isinstance(item, str) else item.label


def _width(item: str | Entry | Ramp) -> float:
    if isinstance(item, Ramp):
        return text_width(item.low + item.high, LEGEND_SIZE) + _RAMP_WIDTH + 24
    if isinstance(item, str):
        return text_width(_label(item), LEGEND_SIZE, bold=True) + 9
    if not item.label:
        return 16
    return text_width(_label(item), LEGEND_SIZE) + (27 if item.symbol else 12)


def _draw(legend: Legend, item: str | Entry | Ramp, x: float, y: float) -> None:
    if isinstance(item, str):
        legend.texts.append((x, y, f"<b>{escape(_label(item))}</b>", None))
    elif isinstance(item, Entry):
        if item.size:
            legend.shapes.append((x + 12 - 0.65 * item.size, y, _marker(item.symbol, item.size, item.color)))
        elif item.symbol:
            legend.shapes.append(
                (x + 5, y, _shape(_OUTLINES.get(item.symbol), item.color) | {"name": item.symbol})
            )
        if item.label:
            legend.texts.append((x + 14 * bool(item.symbol), y, escape(_label(item)), item.click))
    else:
        start = x + text_width(item.low, LEGEND_SIZE) + 6
        colors = item.colors[:: max(len(item.colors) // 12, 1)]
        step = _RAMP_WIDTH / len(colors)
        block = f"M0,-5L0,5L{step + 0.5:.1f},5L{step + 0.5:.1f},-5Z"
        legend.shapes += [(start + n * step, y, _shape(block, color)) for n, color in enumerate(colors)]
        legend.texts += [
            (x, y, escape(item.low), None),
            (start + _RAMP_WIDTH + 5, y, escape(item.high), None),
        ]


_OUTLINES = {
    "diamond": "M-6,0L0,6L6,0L0,-6Z",
    "square": "M-5,-5L-5,5L5,5L5,-5Z",
    "triangle-up": "M-6,-4L0,6L6,-4Z",
    "triangle-down": "M-6,4L0,-6L6,4Z",
    "dot": "M-2.5,0C-2.5,3.3 2.5,3.3 2.5,0C2.5,-3.3 -2.5,-3.3 -2.5,0Z",
    "speck": "M-3,0L0,3L3,0L0,-3Z",
    "hairline": "M-6,-0.4L-6,0.4L6,0.4L6,-0.4Z",
    "band": "M-6,-2.5L-6,2.5L6,2.5L6,-2.5Z",
    "line": "M-6,-1L-6,1L6,1L6,-1Z",
}


def _marker(symbol: str, size: float, color: str) -> Json:
    if symbol == "diamond":
        reach = 0.65 * size  # As Plotly draws it.
        return _shape(f"M{-reach:.1f},0L0,{reach:.1f}L{reach:.1f},0L0,{-reach:.1f}Z", color)
    return _shape(None, color) | {"x0": -size / 2, "x1": size / 2, "y0": -size / 2, "y1": size / 2}


def _shape(path: str | None, color: str) -> Json:
    outline: Json = {"type": "circle", "x0": -5, "x1": 5, "y0": -5, "y1": 5}
    style = {"xsizemode": "pixel", "ysizemode": "pixel", "fillcolor": color, "line": {"width": 0}}
    return ({"type": "path", "path": path} if path else outline) | style
