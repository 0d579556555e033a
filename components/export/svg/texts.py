"""The texts of a printed figure: where each lies, and its SVG."""

import html
import math
import re
from dataclasses import dataclass

import numpy as np

from ....data.arrays import Floats
from ...figure.box import Box
from ...figure.obstacles import leaders
from ...figure.picture import Json
from ...figure.text import text_width
from .colors import Colors

_LINE = 1.2
_TAG = re.compile(r"(</?\w+[^>]*>)")
_SPANS = {"<b>": 'font-weight="700"', "<i>": 'font-style="italic"'}
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_SHARE = {"left": 0.0, "top": 0.0, "right": 1.0, "bottom": 1.0}


def plain(markup: str) -> str:
    """Return Plotly's markup as the text that it shows."""
    return html.unescape(_TAG.sub("", markup.replace("<br>", " ")))


def xml(text: str) -> str:
    """Escape text for SVG."""
    return html.escape(_NOT_XML.sub(" ", text))


@dataclass
class Text:
    """Plotly's markup, anchored at a pixel.

    Attributes:
        role: "label" for a node's name, "tick", "title", "facet", "legend", or "".
        key, node: for a name that can be dragged, what the address calls it and the pixel that it names.
    """

    x: float
    y: float
    markup: str
    font: Json
    across: str = "center"
    down: str = "middle"
    angle: float = 0
    role: str = ""
    ground: str = ""
    key: str = ""
    node: tuple[float, float] = (0, 0)

    @property
    def size(self) -> tuple[float, float]:
        """The width and height before it is turned."""
        lines, size = self.markup.split("<br>"), self.font["size"]
        bold = self.font.get("weight", 400) in (600, 700, "bold")
        widths = (text_width(plain(line), size, bold=bold or "<b>" in line) for line in lines)
        return max(widths), _LINE * size * len(lines)

    @property
    def box(self) -> Box:
        (long, tall), turn = self.size, math.radians(self.angle)
        cos, sin = abs(math.cos(turn)), abs(math.sin(turn))
        width, height = long * cos + tall * sin, long * sin + tall * cos
        left, top = (
            self.x - width * _SHARE.get(self.across, 0.5),
            self.y - height * _SHARE.get(self.down, 0.5),
        )
        return Box(left, top, width, height)

    @property
    def leader(self) -> Floats:
        """The line from a name's node to it, as a list of one x, y, x, y. It is empty if the name stands beside it."""
        left, top, width, height = self.box.inset(-1, 0, -1, 0)
        box = np.array([[left, top, left + width, top + height]])
        lines, needed = leaders(np.array(self.node), max(self.font.get("radius", 0), 0), box)
        return lines[needed & bool(self.key)]

    def svg(self, colors: Colors) -> str:
        (long, tall), box, size = self.size, self.box, self.font["size"]
        # Widths are estimates, so the end that is anchored is the one that the letters start from.
        share = 1 - _SHARE.get(self.down, 0.5) if self.angle == -90 else _SHARE.get(self.across, 0.5)
        anchor = {0.0: "start", 0.5: "middle", 1.0: "end"}[share]
        style = f'font-size="{size:g}" text-anchor="{anchor}"{colors.text(self.font["color"])}'
        style += ' font-weight="700"' * (self.font.get("weight", 400) in (600, 700, "bold"))
        style += ' font-style="italic"' * (self.font.get("style") == "italic")
        parts, ground = [], colors.paint("fill", self.ground)
        if "none" not in ground:
            parts += [
                f'<rect x="{-long / 2:.1f}" y="{-tall / 2:.1f}" width="{long:.1f}" height="{tall:.1f}"{ground}/>'
            ]
        for number, line in enumerate(self.markup.split("<br>")):
            x, y = (share - 0.5) * long, (number * _LINE + 0.93) * size - tall / 2
            parts.append(f'<text x="{x:.1f}" y="{y:.1f}" {style}>{_spans(line, colors)}</text>')
        place = f"translate({box.left + box.width / 2:.1f} {box.top + box.height / 2:.1f})"
        return f'<g transform="{place}{f" rotate({self.angle:g})" * bool(self.angle)}">{"".join(parts)}</g>'


def _spans(line: str, colors: Colors) -> str:
    parts, depth = [], 0
    for piece in _TAG.split(line):
        if not _TAG.fullmatch(piece):
            parts.append(xml(html.unescape(piece)))
        elif not piece.startswith("</"):
            color = re.search(r"color:(#\w+)", piece)
            parts.append(f"<tspan {_SPANS.get(piece, '')}{colors.text(color[1]) if color else ''}>")
            depth += 1
        elif depth:
            parts.append("</tspan>")
            depth -= 1
    return "".join(parts) + "</tspan>" * depth
