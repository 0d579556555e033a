"""A figure in its printed size, and its files."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...data.arrays import Side
from ...data.errors import InputError
from ..figure.figure_style import FigureStyle
from ..figure.picture import Contents, Picture
from ..figure.render_options import FONT, LIGHT
from ..figure.text import escape, text_width, wrap
from .fonts import missing_font
from .notes import notes_on
from .svg.colors import Colors
from .svg.drawing import Drawing
from .svg.fitting import fit
from .svg.texts import Text, plain

FORMATS = ("pdf", "svg", "png")
_TITLE_SIZE = 14
_MOST_DOTS = 150_000_000


@dataclass(frozen=True)
class Printed:
    """A drawn figure. `texts` are those that it shows, and `notes` say what the user should know of it.

    `named` holds the sides whose nodes it names.
    """

    picture: Picture
    style: FigureStyle
    body: str
    texts: Sequence[Text]
    notes: Sequence[str]
    named: set[Side]

    def svg(self) -> str:
        return self._document(f"{self.style.width:g}mm", f"{self.style.height:g}mm")

    def file(self, kind: str) -> bytes:
        """Return the file in one of FORMATS."""
        if kind == "svg":
            return self.svg().encode()
        import vl_convert

        if words := missing_font(plain(text.markup) for text in self.texts):
            raise InputError(words)
        inches = self.style.width / 25.4, self.style.height / 25.4
        dpi = self.style.dpi if kind == "png" else 72
        # The converter takes a unit for a point, and cuts a part of a dot off.
        dots = [round(side * dpi) + 0.01 if kind == "png" else side * dpi for side in inches]
        if dots[0] * dots[1] > _MOST_DOTS:
            raise InputError(
                f"At {dpi:g} dpi this PNG would be too large to open. Lower the dpi, or take the PDF."
            )
        svg = self._document(*(f"{side * 72 / dpi:.4f}" for side in dots))
        return vl_convert.svg_to_png(svg, ppi=dpi) if kind == "png" else vl_convert.svg_to_pdf(svg)

    def _document(self, width: str, height: str) -> str:
        across, down = self.style.pixels
        top, ground = title_height(self.style), Colors(Contents(), self.style).paint("fill", self._background)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 {-top:g} {across:.3f} {down:.3f}" font-family="{FONT}" stroke-linejoin="round">'
            f'<rect x="-2" y="{-top - 2:g}" width="{across + 4:.0f}" height="{down + 4:.0f}"{ground}/>{self.body}</svg>'
        )

    @property
    def _background(self) -> str:
        return str((self.picture.figure or {})["layout"]["paper_bgcolor"])


def title_height(style: FigureStyle) -> int:
    """Return the pixels that the title takes above the chart."""
    return round(1.2 * _TITLE_SIZE * len(_title_lines(style)) + 6) if style.title else 0


def print_picture(picture: Picture, style: FigureStyle, sides_of: Callable[[str], set[Side]]) -> Printed:
    """Draw a picture that was laid out for `style`. `sides_of` gives the sides with a node of some name."""
    assert picture.figure is not None
    colors, layout = Colors(picture.contents, style), picture.figure["layout"]
    drawing = Drawing(picture.figure, colors)
    texts, left_out = fit(drawing.texts(), layout["width"], layout["height"], style)
    named: set[Side] = set()
    # Maps slant the columns' names, which tells a row from a column of the same name.
    telling = any(text.font.get("style") == "italic" for text in texts)
    for text in texts:
        if len(sides := sides_of(_name_in(text))) > 1 and telling:
            sides = {"column" if text.font.get("style") == "italic" else "row"}
        named |= sides
        if sides and style.italic:
            slanted = style.italic in ("both", *(f"{side}s" for side in sides))
            text.font = text.font | {"style": "italic" if slanted else "normal"}
    if style.title:
        font = {"size": _TITLE_SIZE, "weight": 700, "color": LIGHT.text}
        lines = "<br>".join(map(escape, _title_lines(style)))
        texts.append(Text(8, 6 - title_height(style), lines, font, "left", "top"))
    leaders = (drawing.leader(text) for text in texts if text.key)
    body = "".join([*drawing.marks(), *leaders, *(text.svg(colors) for text in texts)])
    return Printed(picture, style, body, texts, list(notes_on(picture, style, texts, left_out)), named)


def _name_in(text: Text) -> str:
    """Return the name of a node that a text may stand for. A number on an axis is none, though ids are numbers too."""
    words = re.sub(r" \+[\d,]+$", "", text.font.get("name") or plain(text.markup))
    return words if text.role == "label" or any(map(str.isalpha, words)) else ""


def _title_lines(style: FigureStyle) -> list[str]:
    room = (style.pixels[0] - 16) / 1.08
    lines = wrap(style.title, room, _TITLE_SIZE)
    # Some scripts have no spaces to break at.
    most = max(int(room / _TITLE_SIZE), 1)
    return [
        piece
        for line in lines
        for piece in (
            [line]
            if text_width(line, _TITLE_SIZE) <= room
            else [line[at : at + most] for at in range(0, len(line), most)]
        )
    ]
