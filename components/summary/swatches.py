"""How column groups are told apart: ten colours, then the same colours under three textures, then grey."""

from typing import NamedTuple

from ..palette import CATEGORIES, OTHER
from ..picture import Json

TEXTURES = ("", "/", ".", "|")


class Swatch(NamedTuple):
    color: str
    texture: str = ""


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
        marker["pattern"] |= {"fgcolor": "#ffffff", "fgopacity": 0.75, "size": 5, "solidity": 0.25}
    return marker | more
