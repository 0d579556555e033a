"""The colours of a printed figure: the user's own for some values, or greys that can be told apart."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...figure.figure_style import FigureStyle
from ...figure.legend import KEY_COLOR, Entry, LegendGroup, Ramp
from ...figure.picture import Json
from ...figure.rgb import to_hex, to_rgb

_LUMA = (0.299, 0.587, 0.114)
_DARKEST, _PALEST = 25, 205
_GREYS_WITHOUT_SHAPES = 3
_SHAPES = {"circle": ("circle", "square", "triangle-up"), "diamond": ("diamond", "triangle-down", "cross")}
_NAMED = {"white": "#ffffff", "black": "#000000"}


class Colors:
    """Turns a figure's colours into SVG attributes. `categories` are those that its legend names, darkest first."""

    def __init__(self, legend: Sequence[LegendGroup], style: FigureStyle) -> None:
        items = [item for group in legend for item in group.entries]
        entries = [
            item
            for item in items
            if isinstance(item, Entry) and item.label and item.color not in ("", KEY_COLOR)
        ]
        self.grey = style.grey
        self.categories = sorted(dict.fromkeys(parse(entry.color)[0] for entry in entries), key=_luma)
        self._swaps = {
            parse(one.color)[0]: style.colors[one.label] for one in entries if one.label in style.colors
        }
        if style.grey:
            self._swaps = _greys(self.categories) if len(self.categories) > 1 else {}
            for ramp in (item.colors for item in items if isinstance(item, Ramp)):
                steps = np.diff([_luma(color) for color in ramp])
                if steps.min(initial=0) < -1 and steps.max(initial=0) > 1:
                    self._swaps |= _greys(ramp)

    def paint(self, part: str, color: str | None, opacity: float = 1.0) -> str:
        """Return the attributes that colour that `part`: "fill" or "stroke"."""
        solid, alpha = parse(color or "rgba(0,0,0,0)")
        if not alpha * opacity:
            return f' {part}="none"'
        solid = self._swaps.get(solid) or (_grey(_luma(solid)) if self.grey else solid)
        return f' {part}="{solid}"' + f' {part}-opacity="{alpha * opacity:.3g}"' * (alpha * opacity < 1)

    def text(self, color: str) -> str:
        """Return the fill of a text. In greyscale one in a category's colour is black, as pale grey is hard to read."""
        return ' fill="#222222"' if self.grey and color in self._swaps else self.paint("fill", color)

    def symbol(self, symbol: str, color: str) -> str:
        """Return a marker's symbol. Where greys are many, neighbouring ones differ in shape too."""
        solid = parse(color)[0]
        if self.grey and len(self.categories) > _GREYS_WITHOUT_SHAPES and solid in self.categories:
            return _SHAPES.get(symbol, (symbol,) * 3)[self.categories.index(solid) % 3]
        return symbol


def parse(color: str) -> tuple[str, float]:
    """Return a CSS colour as #rrggbb and its opacity."""
    color = _NAMED.get(color, color)
    if color.startswith("#"):
        return ("#" + "".join(2 * digit for digit in color[1:]) if len(color) == 4 else color.lower()), 1.0
    numbers = [float(number) for number in re.findall(r"[\d.]+(?:e-?\d+)?", color)] or [0.0] * 4
    return to_hex(np.array([numbers[:3]]))[0], numbers[3] if len(numbers) > 3 else 1.0


def each(value: Any, count: int) -> list[Any]:
    """Return a trace's property, given once or for each point, as a list for each point."""
    if isinstance(value, np.ndarray):
        return list(value.tolist())
    return list(value) if isinstance(value, list | tuple) else [value] * count


def point_colors(marker: Json, count: int, default: str = "#444444") -> list[str]:
    """Return each point's colour, looking numbers up on the marker's colour scale."""
    colors = each(marker.get("color", default), count)
    if "colorscale" not in marker or not colors or isinstance(colors[0], str):
        return colors
    values, index = np.unique(np.array(colors, float), return_inverse=True)
    low, high = marker.get("cmin", np.nanmin(values)), marker.get("cmax", np.nanmax(values))
    stops, shares = [at for at, _ in marker["colorscale"]], np.nan_to_num((values - low) / (high - low or 1))
    solids, alphas = zip(*(parse(color) for _, color in marker["colorscale"]), strict=True)
    channels = [np.interp(shares, stops, channel) for channel in (*to_rgb(solids).T, alphas)]
    found = [f"rgba({r:.0f},{g:.0f},{b:.0f},{a:.3f})" for r, g, b, a in zip(*channels, strict=True)]
    return [found[at] for at in index]


def _luma(color: str) -> float:
    return float(to_rgb([color])[0] @ _LUMA)


def _grey(level: float) -> str:
    return "#" + f"{round(level):02x}" * 3


def _greys(colors: Sequence[str]) -> dict[str, str]:
    levels = np.linspace(_DARKEST, _PALEST if len(colors) > 2 else 170, len(colors))
    return dict(zip(colors, map(_grey, levels), strict=True))
