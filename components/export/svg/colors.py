"""The colours of a printed figure: the user's own for some values, or greys that can be told apart."""

import re
from collections import defaultdict
from functools import cache
from typing import Any

import numpy as np

from ...figure.figure_style import FigureStyle
from ...figure.legend import Entry
from ...figure.picture import Contents, Json
from ...figure.rgb import to_hex, to_rgb
from .greys import Greys, Texture, grey
from .patterns import Patterns

_NAMED = {"white": "#ffffff", "black": "#000000"}
_FAINT_LINE = 0.55  # Fainter lines come in their hundreds, where dashes would be a blur.


class Colors:
    """Turns a figure's colours into SVG attributes. `patterns` holds the textures that those refer to."""

    def __init__(self, contents: Contents, style: FigureStyle) -> None:
        entries = [item for group in contents.legend for item in group.entries if isinstance(item, Entry)]
        self._swaps = {
            parse(one.color)[0]: style.colors[one.label]
            for one in entries
            if one.label in style.colors and one.size is None and not style.grey
        }
        self.grey, self.patterns, self._pies = style.grey, Patterns(), contents.pies
        self._greys = Greys(contents.legend if style.grey else ())
        self._plain = cache(self._greys.plain)
        self._uses: dict[str, set[str]] = defaultdict(set)

    def paint(self, part: str, color: str | None, opacity: float = 1.0) -> str:
        """Return the attributes that give that `part` a plain colour: "fill" or "stroke"."""
        solid, alpha = parse(color or "")
        return _attributes(part, self.solid(solid), alpha * opacity)

    def solid(self, color: str) -> str:
        """Return a #rrggbb colour as it is printed."""
        return grey(self._plain(color).ground) if self.grey else self._swaps.get(color, color)

    def area(self, color: str | None, opacity: float = 1.0, part: str = "fill") -> str:
        """Return the attributes that fill an area. In greyscale a category's has a texture."""
        solid, alpha = parse(color or "")
        if not (self.grey and alpha * opacity):
            return self.paint(part, color, opacity)
        if solid not in self._greys.areas:
            return _attributes(part, self._textured(self._plain(solid)), alpha * opacity)
        self._uses[solid].add("area")
        return _attributes(part, self._textured(self._greys.areas[solid]), alpha * opacity)

    def line(self, color: str, dash: str) -> tuple[str, str]:
        """Return the attributes that colour a line, and its dash. In greyscale a category's has its own."""
        solid, alpha = parse(color)
        if solid not in self._greys.lines or alpha < _FAINT_LINE:
            return self.paint("stroke", color), dash
        self._uses[solid].add("line")
        level, dash = self._greys.lines[solid]
        return _attributes("stroke", grey(level), 1), dash

    def marker(self, symbol: str, color: str, opacity: float) -> tuple[str, str, bool]:
        """Return a marker's symbol, its fill, and whether it is so pale that it needs an outline."""
        (solid, alpha), looks = parse(color), self._greys.markers
        if not (self.grey and alpha * opacity) or ("", solid) not in looks:
            return symbol, self.paint("fill", color, opacity), False
        self._uses[solid].add("marker")
        if self._pies:
            return symbol, self.area(color, opacity), True
        symbol, level = looks.get((symbol, solid)) or looks["", solid]
        return symbol, _attributes("fill", grey(level), alpha * opacity), level > 180

    def text(self, color: str) -> str:
        """Return the fill of a text. In greyscale one in a category's colour has that of its lines."""
        level, _ = self._greys.lines.get(parse(color)[0], (None, ""))
        return self.paint("fill", color) if level is None else _attributes("fill", grey(level), 1)

    def uses(self, color: str, symbol: str) -> set[str]:
        """Return the kinds of mark that a category has had so far: "marker", "area" and "line"."""
        return {"marker"} if self._pies and symbol != "line" else self._uses[color]

    def is_category(self, color: str) -> bool:
        """Return whether greyscale has a look of its own for that colour."""
        return self.grey and color in self._greys.areas

    def _textured(self, texture: Texture) -> str:
        ink = "#ffffff" if texture.ground < 110 else "#222222"
        return (
            self.patterns.url(texture.hatch, ink, grey(texture.ground))
            if texture.hatch
            else grey(texture.ground)
        )


def _attributes(part: str, paint: str, opacity: float) -> str:
    return f' {part}="{paint if opacity else "none"}"' + f' {part}-opacity="{opacity:.3g}"' * (
        0 < opacity < 1
    )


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
