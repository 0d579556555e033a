"""One legend for the whole figure, laid out by hand so that its height is known beforehand."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from .look import Look
from .picture import Json, Reaction
from .text import escape, shorten, text_width

_SIZE = 12
_LINE = 19
_MARGIN = 12
_RAMP_WIDTH = 96


@dataclass(frozen=True)
class Entry:
    """`symbol` is "circle", "diamond", "square", "triangle-up", "triangle-down", "line" or "" for text alone."""

    label: str
    color: str = ""
    symbol: str = "circle"
    click: Callable[[], Reaction] | None = None


@dataclass(frozen=True)
class Ramp:
    colors: Sequence[str]
    low: str
    high: str


@dataclass(frozen=True)
class LegendGroup:
    title: str
    entries: Sequence[Entry | Ramp] = ()


@dataclass
class Legend:
    height: float = 0
    shapes: list[Json] = field(default_factory=list)
    texts: list[tuple[Json, Callable[[], Reaction] | None]] = field(default_factory=list)


def lay_out_legend(groups: Sequence[LegendGroup], look: Look) -> Legend:
    """Along the bottom. A group starts a new line unless all of it fits on the current one."""
    room = look.width - 2 * _MARGIN
    spots: list[tuple[str | Entry | Ramp, float, int]] = []
    x, line = 0.0, 0
    for group in groups:
        items: list[str | Entry | Ramp] = [*([group.title] if group.title else []), *group.entries]
        if x and x + sum(map(_width, items)) > room:
            x, line = 0.0, line + 1
        for item in items:
            if x and x + _width(item) > room:
                x, line = 0.0, line + 1
            spots.append((item, x, line))
            x += _width(item)
        x += 12
    legend = Legend(height=(line + 1) * _LINE + 8 if spots else 0)
    for item, x, row in spots:
        _draw(legend, item, _MARGIN + x, legend.height - 4 - (row + 0.5) * _LINE, look)
    return legend


def _label(item: str | Entry) -> str:
    return shorten(item, 300, _SIZE, bold=True) if isinstance(item, str) else shorten(item.label, 210, _SIZE)


def _width(item: str | Entry | Ramp) -> float:
    if isinstance(item, Ramp):
        return text_width(item.low + item.high, _SIZE) + _RAMP_WIDTH + 24
    if isinstance(item, str):
        return text_width(_label(item), _SIZE, bold=True) + 9
    if not item.label:
        return 16
    return text_width(_label(item), _SIZE) + (27 if item.symbol else 12)


def _draw(legend: Legend, item: str | Entry | Ramp, x: float, y: float, look: Look) -> None:
    if isinstance(item, str):
        legend.texts.append((_text(f"<b>{escape(_label(item))}</b>", x, y, look), None))
    elif isinstance(item, Entry):
        if item.symbol:
            legend.shapes.append(_shape(_OUTLINES.get(item.symbol), x + 5, y, item.color))
        legend.texts.append((_text(escape(_label(item)), x + 14 * bool(item.symbol), y, look), item.click))
    else:
        start = x + text_width(item.low, _SIZE) + 6
        legend.shapes += _ramp_shapes(item.colors, start, y)
        legend.texts.append((_text(escape(item.low), x, y, look), None))
        legend.texts.append((_text(escape(item.high), start + _RAMP_WIDTH + 5, y, look), None))


_OUTLINES = {
    "diamond": "M-6,0L0,6L6,0L0,-6Z",
    "square": "M-5,-5L-5,5L5,5L5,-5Z",
    "triangle-up": "M-6,-4L0,6L6,-4Z",
    "triangle-down": "M-6,4L0,-6L6,4Z",
    "line": "M-6,-1L-6,1L6,1L6,-1Z",
}


def _ramp_shapes(colors: Sequence[str], x: float, y: float) -> Iterator[Json]:
    colors = colors[:: max(len(colors) // 12, 1)]
    step = _RAMP_WIDTH / len(colors)
    for index, color in enumerate(colors):
        yield _shape(f"M0,-5L0,5L{step + 0.5:.1f},5L{step + 0.5:.1f},-5Z", x + index * step, y, color)


def _shape(path: str | None, x: float, y: float, color: str) -> Json:
    outline: Json = {"type": "circle", "x0": -5, "x1": 5, "y0": -5, "y1": 5}
    return ({"type": "path", "path": path} if path else outline) | {
        "at": (x, y),
        "xsizemode": "pixel",
        "ysizemode": "pixel",
        "fillcolor": color,
        "line": {"width": 0},
    }


def _text(markup: str, x: float, y: float, look: Look) -> Json:
    return {"text": markup, "at": (x, y), "xanchor": "left", "font": {"size": _SIZE, "color": look.theme.ink}}
