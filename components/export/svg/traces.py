"""The kinds of Plotly trace that the app's charts use, as SVG."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....data.arrays import Array, Floats
from ....data.errors import InputError
from ...figure.picture import Json
from .colors import Colors, each, parse, point_colors
from .markers import draw_markers
from .paths import contour, path, steps, stroke
from .scales import Scale
from .texts import Text

_OPPOSITE = {"left": "right", "right": "left", "top": "bottom", "bottom": "top"}
_EDGE = ' stroke="#333333" stroke-opacity="0.6" stroke-width="0.3"'


def draw_trace(trace: Json, x: Scale, y: Scale, colors: Colors) -> str:
    """Return a trace's marks, without its texts."""
    if trace["type"] not in _KINDS:
        raise InputError(f"A chart with a {trace['type']} cannot be printed. Press Start over, then SVG.")
    marks, opacity = "".join(_KINDS[trace["type"]](trace, x, y, colors)), trace.get("opacity", 1)
    return marks if opacity == 1 else f'<g opacity="{opacity:.3g}">{marks}</g>' * bool(opacity)


def trace_texts(trace: Json, x: Scale, y: Scale, font: Json) -> Iterator[Text]:
    """Yield the texts that a trace shows: beside its points, or inside its bars."""
    place = trace.get("textposition", "middle center")
    across: Array
    down: Array
    if trace["type"] == "bar" and place == "inside":
        left, right, top, bottom = _bar_edges(trace, x, y)
        across, down, place = (left + right) / 2, (top + bottom) / 2, "middle center"
    elif "text" in trace.get("mode", ""):
        across, down = x(trace["x"]), y(trace["y"])
    else:
        return
    count, font = len(across), font | trace.get("textfont", {})
    own = (each(value, count) for value in (trace.get("text", ""), place, font["color"], font["size"]))
    for at, level, words, where, color, size in zip(across, down, *own, strict=False):
        vertical, horizontal = (_OPPOSITE.get(word, "") for word in where.split())
        if words and np.isfinite(at + level):
            look = font | {"color": color, "size": size}
            yield Text(at, level, str(words), look, horizontal, vertical, trace.get("textangle", 0))


def _scatter(trace: Json, x: Scale, y: Scale, colors: Colors) -> Iterator[str]:
    across, down, line = x(trace["x"]), y(trace["y"]), trace.get("line", {})
    mode, closed = trace.get("mode", "lines"), trace.get("fill") == "toself"
    if closed or "lines" in mode:
        fill = colors.area(trace.get("fillcolor") if closed else None)
        if pattern := trace.get("fillpattern"):
            fill = _hatch(pattern, colors)
        elif (
            closed
            and trace.get("name") != "ribbons"
            and "lines" not in mode
            and colors.is_category(parse(trace["fillcolor"])[0])
        ):
            fill += _EDGE
        if corners := path(*steps(across, down, line.get("shape", "")), closed=closed):
            yield f'<path d="{corners}"{fill}{stroke(line, colors) * ("lines" in mode)}/>'
    if "markers" in mode:
        yield draw_markers(trace, across, down, colors)


def _hatch(pattern: Json, colors: Colors) -> str:
    """Return the fill that lays a hatch over an area. In greyscale its ink suits the area's new ground."""
    ink, opacity = ("#000000", 1) if colors.grey else (pattern["fgcolor"], pattern["fgopacity"])
    return f' fill="{colors.patterns.url(pattern["shape"], ink, opacity=opacity, size=6, cased=colors.grey)}"'


def stacked(traces: Sequence[Json]) -> Iterator[Json]:
    """Yield the traces, with each bar starting where the one before it at that place ends."""
    tops: dict[tuple[str, float], float] = {}
    for trace in traces:
        if trace["type"] == "bar" and "base" not in trace:
            lengths, places = (trace[name] for name in ("xy" if trace.get("orientation") == "h" else "yx"))
            keys = [(trace["xaxis"], float(place)) for place in places]
            trace = trace | {"base": [tops.get(key, 0.0) for key in keys]}
            tops.update(zip(keys, np.nan_to_num(lengths) + trace["base"], strict=True))
        yield trace


def bar_spans(trace: Json) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
    """Return where bars start and end on the x axis, and on the y axis."""
    flat = trace.get("orientation") == "h"
    length, middle = (np.asarray(trace[name], float) for name in ("xy" if flat else "yx"))
    base, half = np.asarray(trace.get("base", 0), float) + 0 * length, np.asarray(trace.get("width", 0.8)) / 2
    along, beside = (base, base + length), (middle - half, middle + half)
    return (along, beside) if flat else (beside, along)


def _bar_edges(trace: Json, x: Scale, y: Scale) -> tuple[Floats, Floats, Floats, Floats]:
    (left, right), (top, bottom) = bar_spans(trace)
    return x(left), x(right), y(top), y(bottom)


def _bars(trace: Json, x: Scale, y: Scale, colors: Colors) -> Iterator[str]:
    marker, count = trace.get("marker", {}), len(trace["x"])
    line = marker.get("line", {})
    edges = zip(point_colors(line, count), each(line.get("width", 0), count), strict=True)
    looks = zip(point_colors(marker, count), each(marker.get("opacity", 1), count), edges, strict=True)
    for left, right, top, bottom, (fill, opacity, (edge, width)) in zip(
        *_bar_edges(trace, x, y), looks, strict=True
    ):
        paint = colors.area(fill, opacity)
        outlined = _EDGE * bool(opacity and colors.is_category(parse(fill)[0]))
        paint += stroke({"color": edge, "width": width * bool(opacity)}, colors) or outlined
        if paint != ' fill="none"' and np.isfinite(left + right + top + bottom):
            yield f'<path d="M{left:.2f} {top:.2f}H{right:.2f}V{bottom:.2f}H{left:.2f}Z"{paint}/>'


def _contours(trace: Json, x: Scale, y: Scale, colors: Colors) -> Iterator[str]:
    levels = trace["contours"]
    band, line = trace["colorscale"][-1][1], trace["line"]
    if colors.is_category(parse(band)[0]) and line["width"]:
        # Greys that overlap cannot be told apart, and dashes can.
        band, line = "rgba(0,0,0,0.05)", line | {"width": 1}
    paint = colors.paint("fill", band) + stroke(line, colors)
    for level in np.arange(levels["start"], levels["end"] + levels["size"] / 10, levels["size"]):
        columns, rows = contour(trace["z"], level)
        across, down = x(trace["x0"] + columns * trace["dx"]), y(trace["y0"] + rows * trace["dy"])
        yield f'<path d="{path(across, down, closed=True)}" fill-rule="evenodd"{paint}/>'


def _cells(trace: Json, x: Scale, y: Scale, colors: Colors) -> Iterator[str]:
    z = np.array(trace["z"], float)
    across, down = x(_edges(trace, "x", z.shape[1])), y(_edges(trace, "y", len(z)))
    rows, columns = np.nonzero(np.isfinite(z))
    scale = {"colorscale": trace["colorscale"]} | {
        f"c{end}": trace[f"z{end}"] for end in ("min", "max") if f"z{end}" in trace
    }
    fills = np.array(point_colors(scale | {"color": z[rows, columns]}, len(rows)))
    for fill in np.unique(fills):
        cells = zip(rows[fills == fill], columns[fills == fill], strict=True)
        boxes = (
            f"M{across[j]:.2f} {down[i]:.2f}H{across[j + 1]:.2f}V{down[i + 1]:.2f}H{across[j]:.2f}Z"
            for i, j in cells
        )
        gaps = stroke({"color": "#ffffff", "width": trace.get("xgap", 0)}, colors)
        yield f'<path d="{"".join(boxes)}"{colors.area(str(fill))}{gaps}/>'


def _edges(trace: Json, way: str, count: int) -> Floats:
    """Return the edges of a heatmap's cells, which it gives as edges, as evenly spaced middles, or as a step."""
    given = np.asarray(trace.get(way, [trace.get(f"{way}0", 0)]), float)
    step = given[1] - given[0] if len(given) > 1 else trace.get(f"d{way}", 1)
    return given if len(given) > count else np.asarray(given[0] + (np.arange(count + 1) - 0.5) * step)


_KINDS = {"heatmap": _cells, "scatter": _scatter, "bar": _bars, "contour": _contours}
