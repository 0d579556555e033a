"""Lines, outlines and contours as SVG paths."""

import numpy as np

from ....data.arrays import Floats
from ...figure.picture import Json
from .colors import Colors

_DASHES = {"solid": (), "dot": (1, 2), "dash": (3, 3), "longdash": (5, 3), "dashdot": (3, 1, 1, 1)}


def path(x: Floats, y: Floats, *, closed: bool = False) -> str:
    """Return the path through those pixels. NaN starts a new piece."""
    known = np.isfinite(x) & np.isfinite(y)
    starts = (known & ~np.append(False, known[:-1]))[known]
    moves = np.where(starts, "ZM" if closed else "M", "L").tolist()
    points = zip(moves, x[known].tolist(), y[known].tolist(), strict=True)
    text = "".join([f"{move}{across:.2f} {down:.2f}" for move, across, down in points])
    return text[1:] + "Z" if closed and text else text


def stroke(line: Json, colors: Colors, default: float = 2) -> str:
    """Return the attributes of a Plotly line."""
    width, dash = line.get("width", default), line.get("dash", "solid")
    if not width:
        return ""
    paint, dash = colors.line(line.get("color", "#444444"), dash)
    if dash in _DASHES:
        dash = ",".join(f"{length * max(width, 2):g}" for length in _DASHES[dash])
    dashes = f' stroke-dasharray="{dash.replace("px", "")}"' * bool(dash)
    return f'{paint} stroke-width="{width:.3g}"{dashes}'


def steps(x: Floats, y: Floats, shape: str) -> tuple[Floats, Floats]:
    """Return the corners of a line of the shape "hv" or "vh". Any other stays as it is."""
    if shape not in ("hv", "vh"):
        return x, y
    x, y = np.repeat(x, 2), np.repeat(y, 2)
    return (x[1:], y[:-1]) if shape == "hv" else (x[:-1], y[1:])


def contour(heights: Floats, level: float) -> tuple[Floats, Floats]:
    """Return the columns and rows of the closed lines at that level, by marching squares, with NaN after each."""
    z = np.pad(np.asarray(heights, float), 1, constant_values=level - 1e9)
    above = z > level
    count = above[:-1, :-1].astype(int) + above[:-1, 1:] + above[1:, 1:] + above[1:, :-1]
    following = {}
    for row, column in np.argwhere(count % 4 > 0).tolist():
        corners = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]
        sides = [
            (a, b) for a, b in zip(corners, corners[1:] + corners[:1], strict=True) if above[a] != above[b]
        ]
        for (a, b), after in zip(sides, sides[1:] + sides[:1], strict=True):
            if above[b]:
                following[a, b] = after[::-1]
    points = []
    while following:
        side = next(iter(following))
        while side in following:
            (a, b), side = side, following.pop(side)
            share = (level - z[a]) / (z[b] - z[a])
            points.append((a[1] + share * (b[1] - a[1]) - 1, a[0] + share * (b[0] - a[0]) - 1))
        points.append((np.nan, np.nan))
    columns, rows = np.array(points).reshape(-1, 2).T
    return columns, rows
