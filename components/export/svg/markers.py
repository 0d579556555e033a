"""A scatter's markers as SVG, in Plotly's shapes and sizes."""

import math
from functools import lru_cache

import numpy as np

from ....data.arrays import Floats
from ...figure.picture import Json
from .colors import Colors, each, point_colors

_ARMS = [(3, 1), (1, 1), (1, 3), (-1, 3), (-1, 1), (-3, 1)]
# Corners, in radii.
_OUTLINES: dict[str, list[tuple[float, float]]] = {
    "square": [(1, 1), (-1, 1), (-1, -1), (1, -1)],
    "diamond": [(1.3, 0), (0, 1.3), (-1.3, 0), (0, -1.3)],
    "triangle-up": [(-1.15, 0.5), (1.15, 0.5), (0, -1)],
    "triangle-down": [(-1.15, -0.5), (1.15, -0.5), (0, 1)],
    "triangle-left": [(0.5, -1.15), (0.5, 1.15), (-1, 0)],
    "triangle-right": [(-0.5, -1.15), (-0.5, 1.15), (1, 0)],
    "cross": [(sign * 0.4 * x, sign * 0.4 * y) for sign in (1, -1) for x, y in _ARMS],
    "star": [
        (r * math.sin(n * math.pi / 5), -r * math.cos(n * math.pi / 5)) for n, r in enumerate((1.4, 0.6) * 5)
    ],
    "arrow": [(0, 0), (-0.62, 1.9), (0.62, 1.9)],
    "line-ew": [(-1.4, 0), (1.4, 0)],
    "line-ns": [(0, -1.4), (0, 1.4)],
}


def draw_markers(trace: Json, x: Floats, y: Floats, colors: Colors) -> str:
    """Return the markers of a scatter at those pixels. Neighbours that look alike share their attributes."""
    marker, count = trace.get("marker", {}), len(x)
    line, fills = (
        marker.get("line", {}),
        point_colors(marker, count, trace.get("line", {}).get("color", "#444444")),
    )
    sizes, opacities = each(marker.get("size", 6), count), each(marker.get("opacity", 1), count)
    if trace.get("selectedpoints") is not None:
        lit = set(each(trace["selectedpoints"], 0))
        for index in range(count):
            own = trace.get("selected" if index in lit else "unselected", {}).get("marker", {})
            fills[index], sizes[index] = own.get("color", fills[index]), own.get("size", sizes[index])
            opacities[index] = own.get("opacity", opacities[index] * (1 if own or index in lit else 0.2))
    angles = np.array(each(marker.get("angle", 0), count), float)
    if marker.get("angleref") == "previous":
        angles += np.degrees(np.arctan2(np.diff(x, prepend=np.nan), -np.diff(y, prepend=np.nan)))
    edges = zip(point_colors(line, count), each(line.get("width", 0), count), strict=True)
    looks = zip(each(marker.get("symbol", "circle"), count), fills, opacities, edges, strict=True)
    known: dict[object, tuple[tuple[str, float], str]] = {}
    parts, last = [], None
    for across, down, size, angle, look in zip(
        x.tolist(), y.tolist(), sizes, angles.tolist(), looks, strict=False
    ):
        symbol, paint = known.get(look) or known.setdefault(look, marker_look(*look, colors))
        if paint and size and math.isfinite(across + down + angle):
            if paint != last:
                parts.append("</g>" * bool(last) + f"<g{paint}>")
            parts.append(f'<path d="M{across:.2f} {down:.2f}{outline(*symbol, round(size / 2, 1), angle)}"/>')
            last = paint
    return "".join(parts) + "</g>" * bool(last)


def marker_look(
    symbol: str, fill: str, opacity: float, edge: tuple[str, float], colors: Colors
) -> tuple[tuple[str, float], str]:
    """Return a marker's symbol with its scale, and its attributes. One that cannot be seen has none."""
    if "-open" in symbol:
        symbol, fill, edge = symbol.replace("-open", ""), "", (fill, edge[1] or 1)
    if symbol.startswith("line-"):
        return (symbol, 1), f'{colors.area(edge[0], opacity, "stroke")} stroke-width="{edge[1]:.3g}"'
    shape, inside, pale = colors.marker(symbol, fill, opacity)
    edge = ("#222222", 0.6) if pale else edge
    line = colors.paint("stroke", edge[0], opacity * bool(edge[1]))
    seen = "none" not in inside or "none" not in line
    # Another shape keeps the marker's area, which the key explains.
    return (
        shape,
        math.sqrt(_area(symbol) / _area(shape)),
    ), f'{inside}{line} stroke-width="{edge[1]:.3g}"' * seen


def _area(symbol: str) -> float:
    if (corners := _OUTLINES.get("cross" if symbol == "x" else symbol)) is None:
        return math.pi
    x, y = np.array(corners).T
    return abs(float(x @ np.roll(y, 1) - y @ np.roll(x, 1))) / 2


@lru_cache(1024)
def outline(symbol: str, scale: float, radius: float, angle: float = 0) -> str:
    """Return a symbol's path, relative to its centre. One that is not known is a circle."""
    radius = round(radius * scale, 2)
    if symbol.endswith("-x"):
        arm = 0.68 * radius
        cross = f"m{-arm:.2f} {-arm:.2f}l{2 * arm:.2f} {2 * arm:.2f}m0 {-2 * arm:.2f}l{-2 * arm:.2f} {2 * arm:.2f}"
        return f"{cross}m{arm:.2f} {-arm:.2f}{outline(symbol[:-2], 1, radius, angle)}"
    if symbol == "x":
        return outline("cross", 1, radius, angle + 45)
    if symbol not in _OUTLINES:
        arc = f"a{radius:g} {radius:g} 0 1 0"
        return f"m{-radius:g} 0{arc} {2 * radius:g} 0{arc} {-2 * radius:g} 0z"
    corners = np.array([complex(*at) for at in _OUTLINES[symbol]]) * radius * np.exp(1j * np.radians(angle))
    return "m" + " ".join(f"{step.real:.2f} {step.imag:.2f}" for step in np.diff(corners, prepend=0)) + "z"
