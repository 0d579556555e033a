"""The symbols of a legend, as Plotly shapes around their centre.

A "circle" or "diamond" has the size of a Plotly marker. That of a "line" is its width, and of a "bar" or a ramp's
"step" its length. A "gauge" is filled to that share. A "square", "triangle-up" or "triangle-down" has none.
"""

from .picture import Json

_DIAMOND = 1.3  # As Plotly draws it.
_CORNERS = {
    "diamond": ((-1, 0), (0, 1), (1, 0), (0, -1)),
    "triangle-up": ((-1.2, -0.8), (0, 1.2), (1.2, -0.8)),
    "triangle-down": ((-1.2, 0.8), (0, -1.2), (1.2, 0.8)),
}


def symbol_extent(symbol: str, size: float | None) -> tuple[float, float]:
    """Return a symbol's width and height in pixels."""
    if size is None:
        return {"line": (12, 2), "diamond": (12, 12)}.get(symbol, (10, 10))
    extents = {"line": (16, size), "bar": (size, 5), "step": (size, 10), "gauge": (10, 14)}
    return extents.get(symbol, (size * (_DIAMOND if symbol == "diamond" else 1),) * 2)


def symbol_shapes(symbol: str, size: float | None, color: str) -> list[Json]:
    """Return a symbol's shapes, which are named for it."""
    x, y = (extent / 2 for extent in symbol_extent(symbol, size))
    style = {
        "name": symbol,
        "xsizemode": "pixel",
        "ysizemode": "pixel",
        "fillcolor": color,
        "line": {"width": 0},
    }
    box = style | {"type": "circle" if symbol == "circle" else "rect", "x0": -x, "x1": x, "y0": -y, "y1": y}
    if symbol == "gauge":
        return [box | {"opacity": 0.25}, box | {"y1": y * (2 * (size or 0) - 1)}]
    if symbol not in _CORNERS:
        return [box]
    path = "L".join(f"{across * x:.2f},{up * y:.2f}" for across, up in _CORNERS[symbol])
    return [style | {"type": "path", "path": f"M{path}Z"}]
