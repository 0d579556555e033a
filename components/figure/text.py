"""Users' text in figures: kept as text, measured, and cut to fit."""

import html
import unicodedata
from collections.abc import Iterable

import numpy as np

from ...data.elision import elide

BREAK = "\u2028"
"""Parts the lines of a text that `shorten` has wrapped."""
# Helvetica's widths in thousandths of the font size.
_WIDTHS = {
    character: width
    for width, characters in {
        222: "ijl'’‘|",
        278: " !,./:;I[\\]ft·",
        333: '()-r`"{}“”',
        500: "Jcksvxyz*",
        611: "FTZ+<=>×~",
        667: "ABEKPSVXY&",
        722: "CDHNRUw",
        778: "GOQ",
        833: "Mm",
        1000: "W@%…—",
    }.items()
    for character in characters
}


def escape(text: object) -> str:
    """Escape text for Plotly, which reads tags and %{…} templates. Every name goes through here, once."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{").replace(BREAK, "<br>")


def bold_lines(text: str) -> str:
    """Return the markup of a text in bold, which may have been wrapped."""
    return "<br>".join(f"<b>{escape(line)}</b>" for line in text.split(BREAK))


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """Estimate the width of text in pixels, at that font size."""
    return max(sum(map(_width, line)) for line in text.split(BREAK)) * size / 1000 * (1.08 if bold else 1.0)


def shorten(
    text: str, width: float, size: float, *, bold: bool = False, among: Iterable[str] = (), lines: int = 1
) -> str:
    """Return `text` on at most `lines` lines of `width` pixels, cut so that it differs from the names it is `among`."""
    text = _one_line(text)
    if text_width(text, size, bold=bold) <= width:
        return text
    first = wrap(text, width, size * (1.08 if bold else 1))[0] if lines > 1 else text
    if text_width(first, size, bold=bold) <= width:
        # A count or an ellipsis does not stand alone.
        first = first if any(map(str.isalpha, text[len(first) :])) else first.rpartition(" ")[0] or first
        rests = [name[len(first) :] for name in among if name.startswith(first)]
        rest = shorten(
            text[len(first) :], width, size, bold=bold, among=map(_one_line, rests), lines=lines - 1
        )
        return first + BREAK + rest
    room = width / text_width("…", size, bold=bold) * 1000 - 1000
    for end, character in enumerate(text):
        room -= _width(character)
        if room < 0:
            rivals = (_one_line(name) for name in among if name[:1] == text[0])
            return elide(text, end, lambda cut: text_width(cut, size, bold=bold) <= width, rivals)
    return text


def _one_line(text: str) -> str:
    return " ".join(text[:300].split())


def wrap(text: str, width: float, size: float) -> list[str]:
    """Break text between words into lines of at most `width` pixels."""
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def percent(share: float) -> str:
    """Format a share as a percentage, never rounding to 0% or 100%."""
    if 0 < share < 0.1:
        return f"{np.format_float_positional(100 * share, 2, fractional=False, trim='-')}%"
    return f"{min(share, 0.999):.1%}" if 0.99 < share < 1 - 1e-12 else f"{share:.0%}"


def capitalised(text: str) -> str:
    """Upper-case the first letter, and leave the rest."""
    return text[:1].upper() + text[1:]


def _width(character: str) -> int:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if character.isascii():
        return 556
    if unicodedata.east_asian_width(character) in "WF":
        return 1000
    return 722 if character.isupper() else 580
