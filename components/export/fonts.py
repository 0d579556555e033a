"""Whether this computer has fonts for a figure's texts."""

from collections.abc import Iterable
from functools import lru_cache

from ..figure.render_options import FONT
from .svg.texts import xml

_NO_LETTER = "\U0010fffd"
_LAST_CYRILLIC = "\u052f"  # The converter's own font reaches so far.


def missing_font(texts: Iterable[str]) -> str:
    """Return what to tell the user if a PDF or PNG would have empty boxes in place of letters, or else ""."""
    rare = {letter: text for text in texts for letter in text if letter > _LAST_CYRILLIC and letter.isalpha()}
    # A letter of each block of Unicode stands for its script.
    for letter in {ord(letter) >> 8: letter for letter in rare}.values():
        if _drawn(letter) == _drawn(_NO_LETTER):
            return (
                f"No font on this computer has the letters of “{rare[letter]}”. "
                "Install one, such as Noto Sans, and start twomode again, or take the SVG."
            )
    return ""


@lru_cache(256)
def _drawn(letter: str) -> bytes:
    import vl_convert

    text = f'<text y="20" font-size="20" font-family="{FONT}">{xml(letter)}</text>'
    return vl_convert.svg_to_png(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="24" height="26">{text}</svg>'
    )
