"""A view laid out afresh for print, with all its panels."""

import re
from collections.abc import Callable
from dataclasses import replace

from ...components.export.printed import Printed, print_picture, title_height
from ...components.figure.figure_style import TooSmall
from ...components.figure.picture import Json, Picture
from ...components.widgets.controls import notice_words
from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ..core.build_scene import with_all_panels
from ..core.scene import Scene
from .figure_options import figure_params, figure_style

MOST_PRINTED = 120
_FEWEST_PIXELS = (170, 120)
_MOST_PIXELS = 6000


class NoFigure(InputError):
    """The chart is a table, or shows only a message. `body` is that message with its buttons, if it has any."""

    def __init__(self, picture: Picture) -> None:
        words = notice_words(picture.body)
        self.body = picture.body if words else None
        if not words and picture.contents.messages:
            words = f"{picture.contents.messages[0]} Choose another chart, or change its settings or data."
        super().__init__(words or "This chart is a table, not a figure. Export it as CSV, or choose another.")


def figure_of(picture: Picture) -> Json:
    """Return a picture's figure. Raises NoFigure if it has none, or one with a message and no marks."""
    if picture.figure is None or (picture.contents.messages and not picture.figure["data"]):
        raise NoFigure(picture)
    return picture.figure


def is_as_on_screen(scene: Scene) -> bool:
    """Return whether SVG and PNG give the screen's picture: nothing is edited, and print would add no panels."""
    return not figure_params(scene.view) and (scene.facets.pages == 1 or scene.facets.total > MOST_PRINTED)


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
            f"Text of {style.font:g} points would be lost at this size. Enlarge the text, or shrink the figure."
        )
    render = replace(scene.render, width=width, height=height, dark=False, vector=True, style=style)
    picture = with_all_panels(scene).draw(render)
    figure_of(picture)
    return print_picture(picture, style, _sides_named(scene))


def _sides_named(scene: Scene) -> Callable[[str], set[Side]]:
    """Return a function that gives the sides that have a node of that name, even if it is cut short."""
    names = {side: {" ".join(name.split()) for name in scene.dataset.names(side)} for side in SIDES}

    def holds(side: Side, text: str) -> bool:
        if text in names[side] or text.partition(", ")[0] in names[side]:
            return True
        pieces = [re.escape(piece.strip()) for piece in text.split("…")]
        return (
            len(pieces) > 1 and any(pieces) and any(map(re.compile(".*".join(pieces)).fullmatch, names[side]))
        )

    return lambda text: {side for side in SIDES if holds(side, " ".join(text.split()))}
