"""A whole Plotly figure as SVG marks and a list of texts, in Plotly's own order of layers."""

import re
from collections.abc import Iterator

import numpy as np

from ...figure.picture import Json
from ...figure.text import escape, wrap
from .colors import Colors
from .paths import stroke
from .scales import Scale
from .swatches import grey_swatch
from .texts import Text, plain
from .traces import bar_spans, draw_trace, stacked, trace_texts

_NUMBER = r"-?[\d.]+(?:e-?\d+)?"
_COORDINATES = re.compile(rf"H({_NUMBER})|V({_NUMBER})|({_NUMBER})[, ]({_NUMBER})")


class Drawing:
    """A figure whose axes are resolved to pixels."""

    def __init__(self, figure: Json, colors: Colors) -> None:
        self._traces, self._layout, self._colors = figure["data"], figure["layout"], colors
        if self._layout.get("barmode") == "stack":
            self._traces = list(stacked(self._traces))
        width, height = self._layout["width"], self._layout["height"]
        self._paper = {"x": Scale({"range": (0, 1)}, 0, width), "y": Scale({"range": (0, 1)}, height, 0)}
        self._scales: dict[str, Scale] = {}
        for name, axis in self._layout.items():
            if name[1:5] == "axis":
                way, key = name[0], name.replace("axis", "")
                values = [one[way] for one in self._traces if one[f"{way}axis"] == key and way in one]
                bars = [one for one in self._traces if one[f"{way}axis"] == key and one["type"] == "bar"]
                values += [ends for one in bars for ends in bar_spans(one)[way == "y"]]
                start, end = self._paper[way](axis["domain"]).tolist()
                self._scales[key] = Scale(axis, start, end, values)

    def marks(self) -> Iterator[str]:
        """Yield all but the texts."""
        for key in (key for key in self._scales if key[0] == "x"):
            x, y = self._scales[key], self._scales[f"y{key[1:]}"]
            edge = _outline("rect", x.start, x.end, y.start, y.end)
            yield f'<clipPath id="{key}"><path d="{edge}"/></clipPath>'
        shapes = self._layout["shapes"]
        yield from (self._shape(shape) for shape in shapes if shape.get("layer") == "below")
        for key in self._scales:
            yield from self._axis_lines(key)
        for trace in sorted(
            self._traces, key=lambda one: (int(one["xaxis"][1:] or 1), one["type"] == "scatter")
        ):
            marks = draw_trace(trace, *self._axes_of(trace), self._colors)
            yield _clipped(marks, trace["xaxis"]) if trace.get("cliponaxis", True) else marks
        yield from (self._shape(shape) for shape in shapes if shape.get("layer") != "below")
        yield self._colors.patterns.svg()

    def texts(self) -> Iterator[Text]:
        """Yield the texts of the axes, the annotations and the traces."""
        font = self._layout["font"]
        for key, scale in self._scales.items():
            if scale.axis.get("visible", True):
                yield from self._axis_texts(key, font)
        for note in self._layout["annotations"]:
            x, y = (float(self._scale(note, way)(note[way])) for way in "xy")
            place = x + note.get("xshift", 0), y - note.get("yshift", 0)
            how = note["xanchor"], note["yanchor"], note.get("textangle", 0), note.get("name", "")
            own = font | note.get("font", {})
            if note["text"] and np.isfinite(x + y):
                ground = note.get("bgcolor", "")
                yield Text(*place, note["text"], own, *how, ground, key=note.get("key", ""), node=(x, y))
        for trace in self._traces:
            for text in trace_texts(trace, *self._axes_of(trace), font):
                if self._colors.grey and trace["type"] == "bar":
                    # Its colour was chosen for a ground that is now another shade.
                    text.font, text.ground = text.font | {"color": "#111111"}, "rgba(255,255,255,0.85)"
                yield text

    def leader(self, text: Text) -> str:
        """Return the line from a node to its name, if that does not stand beside it."""
        line = stroke({"color": "#5b6675", "width": 0.7}, self._colors)
        paths = ("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*ends) for ends in text.leader)
        return "".join(f'<path class="leader" d="{path}"{line}/>' for path in paths)

    def _axes_of(self, trace: Json) -> tuple[Scale, Scale]:
        return self._scales[trace["xaxis"]], self._scales[trace["yaxis"]]

    def _scale(self, item: Json, way: str) -> Scale:
        key = item[f"{way}ref"]
        if key.endswith(" domain"):
            whole = self._scales[key.split()[0]]
            return Scale({"range": (0, 1)}, whole.start, whole.end)
        return self._scales.get(key, self._paper[way])

    def _ticks(self, key: str) -> list[tuple[float, str]]:
        return self._scales[key].ticks(55 if key[0] == "x" else 32)

    def _axis_lines(self, key: str) -> Iterator[str]:
        scale = self._scales[key]
        axis, other = scale.axis, self._scales[scale.axis["anchor"]]
        if not axis.get("visible", True):
            return

        def lines(pairs: list[tuple[float, float, float, float]], color: str) -> str:
            form = "M{0:.1f} {1:.1f}L{2:.1f} {3:.1f}" if key[0] == "x" else "M{1:.1f} {0:.1f}L{3:.1f} {2:.1f}"
            path = "".join(form.format(*pair) for pair in pairs)
            return f'<path d="{path}"{stroke({"color": color, "width": 0.8}, self._colors)}/>' * bool(path)

        places, out = [at for at, _ in self._ticks(key)], other.start + (3 if key[0] == "x" else -3)
        if axis.get("showgrid", True):
            yield lines([(at, other.start, at, other.end) for at in places], axis["gridcolor"])
        edge = [(scale.start, other.start, scale.end, other.start)] * axis["showline"]
        yield lines(edge + [(at, other.start, at, out) for at in places if axis["ticks"]], axis["linecolor"])

    def _axis_texts(self, key: str, font: Json) -> Iterator[Text]:
        scale = self._scales[key]
        axis, edge, flat = scale.axis, self._scales[scale.axis["anchor"]].start, key[0] == "x"
        own = font | axis["tickfont"]
        # A number can be left out unsaid, and a name cannot.
        role = "" if any(len(str(words)) > 8 for words in axis.get("ticktext", ())) else "tick"
        ticks = [
            Text(at, edge + 4, words, own, down="top", angle=-90 * (axis.get("tickangle") == -90), role=role)
            if flat
            else Text(edge - 5, at, words, own, "right", role=role)
            for at, words in self._ticks(key)
            if axis.get("showticklabels", True)
        ]
        yield from ticks
        if title := axis.get("title", {}).get("text"):
            middle, own = (scale.start + scale.end) / 2, font | axis["title"].get("font", {})
            reach = 7 + max((tick.box.height if flat else tick.box.width + 2 for tick in ticks), default=0)
            tight, lines = (
                wrap(plain(title), abs(scale.end - scale.start) + more, own["size"]) for more in (22, 55)
            )
            lines = tight if len(tight) == len(lines) else lines
            title = title if len(lines) == 1 else "<br>".join(map(escape, lines))
            if flat:
                yield Text(middle, edge + reach, title, own, down="top", role="title")
            else:
                yield Text(edge - reach, middle, title, own, "right", angle=-90, role="title")

    def _shape(self, shape: Json) -> str:
        def pixel(way: str, value: float) -> float:
            if shape.get(f"{way}sizemode") != "pixel":
                return float(self._scale(shape, way)(value))
            return float(self._scale(shape, way)(shape[f"{way}anchor"])) + (value if way == "x" else -value)

        fill, symbol = shape.get("fillcolor", ""), shape.get("name", "")
        if symbol and self._colors.is_category(fill):
            return grey_swatch(symbol, fill, pixel("x", 0), pixel("y", 0), self._colors)
        if shape["type"] == "path":
            path = _scaled(shape["path"], *(pixel(way, at) for way in "xy" for at in (0, 1)))
        else:
            path = _outline(
                shape["type"], *(pixel(name[0], shape[name]) for name in ("x0", "x1", "y0", "y1"))
            )
        paint = self._colors.area(fill) + stroke(shape.get("line", {}), self._colors)
        paint += f' opacity="{shape["opacity"]:g}"' if "opacity" in shape else ""
        mark = f'<path d="{path}"{paint} fill-rule="evenodd"/>'
        return _clipped(mark, shape["xref"]) if shape["xref"] in self._scales else mark


def _scaled(path: str, x0: float, x1: float, y0: float, y1: float) -> str:
    """Return a path in pixels, given those of 0 and 1 on each axis."""

    def moved(found: re.Match[str]) -> str:
        x, y = found[1] or found[3], found[2] or found[4]
        pixels = [
            f"{zero + float(at) * (one - zero):.2f}" for at, zero, one in ((x, x0, x1), (y, y0, y1)) if at
        ]
        return "H" * bool(found[1]) + "V" * bool(found[2]) + " ".join(pixels)

    return _COORDINATES.sub(moved, path)


def _outline(kind: str, x0: float, x1: float, y0: float, y1: float) -> str:
    if kind == "circle":
        arc, middle = f"A{abs(x1 - x0) / 2:.2f} {abs(y1 - y0) / 2:.2f} 0 1 0", (y0 + y1) / 2
        return f"M{x0:.2f} {middle:.2f}{arc} {x1:.2f} {middle:.2f}{arc} {x0:.2f} {middle:.2f}Z"
    start = f"M{x0:.2f} {y0:.2f}"
    return f"{start}L{x1:.2f} {y1:.2f}" if kind == "line" else f"{start}H{x1:.2f}V{y1:.2f}H{x0:.2f}Z"


def _clipped(marks: str, axis: str) -> str:
    return f'<g clip-path="url(#{axis})">{marks}</g>' * bool(marks)
