"""A view laid out afresh for print, with all its panels."""

import re
from collections.abc import Callable
from dataclasses import replace

from ...components.export.printed import Printed, print_picture, title_height
from ...components.figure.figure_style import TooSmall
from ...data.arrays import SIDES
from ...data.errors import InputError
from ..core.build_scene import with_all_panels
from ..core.scene import Scene
from .figure_options import figure_style

MOST_PRINTED = 120
_FEWEST_PIXELS = (170, 120)
_MOST_PIXELS = 6000


def printed(scene: Scene) -> Printed:
    """Draw the view as its `figure.*` parameters ask. Raises InputError or ResultPending."""
    if scene.facets.total > MOST_PRINTED:
        raise InputError(
            f"There are {scene.facets.total:,} panels, and a figure holds {MOST_PRINTED}. Filter some out."
        )
    style = figure_style(scene)
    width, height = int(style.pixels[0]), int(style.pixels[1]) - title_height(style)
    if width < _FEWEST_PIXELS[0] or height < _FEWEST_PIXELS[1]:
        raise TooSmall(f"text of {style.font:g} points", "drop the title" if style.title else "take a preset")
    if max(width, height) > _MOST_PIXELS:
        raise InputError(
            f"Text of {style.font:g} points would be lost on a figure this large. Make it larger."
        )
    render = replace(scene.render, width=width, height=height, dark=False, vector=True, style=style)
    picture = with_all_panels(scene).draw(render)
    if picture.figure is None:
        raise InputError("This chart is not a figure. Choose another, or export its table.")
    return print_picture(picture, style, _slant(scene, style.italic))


def _slant(scene: Scene, italic: str) -> Callable[[str], str | None]:
    """Return a function that gives the font style of a node's name, even one cut short, and None for other text."""
    styles = {
        " ".join(name.split()): "italic" if italic in (f"{side}s", "both") else "normal"
        for side in (SIDES if italic else ())
        for name in scene.dataset.names(side)
    }

    def slant(text: str) -> str | None:
        if found := styles.get(text) or styles.get(text.partition(", ")[0]):
            return found
        if "…" not in text:
            return None
        cut = re.compile(".*".join(re.escape(piece.strip()) for piece in text.split("…")))
        return next((style for name, style in styles.items() if cut.fullmatch(name)), None)

    return slant
