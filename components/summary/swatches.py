"""How column groups are told apart: ten colours, then the same colours under three textures, then grey."""

from typing import NamedTuple

from ..color.palette import CATEGORIES, OTHER
from ..figure.rgb import luma, to_rgb

TEXTURES = ("", "/", ".", "|")


class Swatch(NamedTuple):
    """A colour with an optional Plotly fill pattern."""

    color: str
    texture: str = ""

    @property
    def stroke(self) -> str:
        """The colour of a texture on this ground."""
        return "#ffffff" if luma(to_rgb([self.color])[0]) < 128 else "#444444"


SWATCHES = (
    *(Swatch(color, texture) for texture in TEXTURES for color in CATEGORIES["column"]),
    Swatch(OTHER),
)
GREY = len(SWATCHES) - 1
