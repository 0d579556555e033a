"""How column groups are told apart: ten colours, then the same colours under three textures, then grey."""

from typing import NamedTuple

from ..palette import CATEGORIES, OTHER, to_rgb
from ..picture import Json

TEXTURES = ("", "/", ".", "|")


class Swatch(NamedTuple):
    color: str
    texture: str = ""

    @property
    def stroke(self) -> str:
        """The colour that Plotly gives a texture on this ground."""
        return "#ffffff" if to_rgb([self.color])[0] @ (0.299, 0.587, 0.114) < 128 else "#444444"


SWATCHES = (
    *(Swatch(color, texture) for texture in TEXTURES for color in CATEGORIES["column"]),
    Swatch(OTHER),
)
GREY = len(SWATCHES) - 1


def marker_of(swatches: list[Swatch], **more: object) -> Json:
    """A bar trace's marker."""
    marker: Json = {"color": [swatch.color for swatch in swatches], "line": {"width": 0}}
    if any(swatch.texture for swatch in swatches):
        marker["pattern"] = {"shape": [swatch.texture for swatch in swatches], "fillmode": "overlay"}
        marker["pattern"] |= {"fgopacity": 0.65, "size": 5, "solidity": 0.25}
    return marker | more
