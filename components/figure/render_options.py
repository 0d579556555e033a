"""The size, theme and viewpoint that a figure is drawn for."""

from dataclasses import dataclass
from typing import NamedTuple

from .figure_style import TEXT_PIXELS, FigureStyle

# These three have the same letter widths, which `text.py` knows, and journals accept them.
FONT = "Helvetica, Arial, Liberation Sans, sans-serif"


class Theme(NamedTuple):
    """The colours of the light or the dark theme.

    `linked` and `missing` fill a table's cells, and are no category's colours.
    """

    text: str
    muted: str
    neutral: str
    faint: str
    panel: str
    paper: str
    accent: str
    linked: str
    missing: str


LIGHT = Theme(
    "#1c2430", "#5b6675", "#8d97a5", "#dde2e8", "#f7f8fa", "#ffffff", "#2457c5", "#465d87", "#e3b58a"
)
DARK = Theme(
    "#e6eaf0", "#a3adbb", "#7f8a99", "#343c49", "#1b212b", "#151a22", "#86aefc", "#a3b8d9", "#b06a3b"
)


class Bounds(NamedTuple):
    """A rectangle in a map's own units."""

    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True)
class RenderOptions:
    """The size, theme and viewpoint of a figure.

    `vector` rules out WebGL, for export. `rotation` is the yaw and pitch of a 3-D map, in degrees.
    `style` is set for a figure in print.
    """

    width: int = 900
    height: int = 620
    dark: bool = False
    vector: bool = False
    zoom: Bounds | None = None
    rotation: tuple[float, float] = (25.0, 20.0)
    style: FigureStyle | None = None

    @property
    def theme(self) -> Theme:
        return DARK if self.dark else LIGHT

    @property
    def lines(self) -> int:
        """How many lines a name may take. On paper no tooltip completes one that is cut."""
        return 2 if self.style else 1

    def legible(self, size: float) -> float:
        """Return a text's size, which in print is never under the points asked for."""
        return max(size, TEXT_PIXELS) if self.style else size
