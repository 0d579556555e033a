"""The parameters `figure.*` of the address, read into a `FigureStyle`."""

import math
import re

from ...components.figure.figure_style import FigureStyle
from ...data.errors import InputError
from ..core.scene import Scene
from ..core.view import View

PREFIX = "figure."
NUMBERS = {
    "width": (30, 1200, "mm"),
    "height": (25, 1200, "mm"),
    "font": (4, 40, "points"),
    "dpi": (72, 2400, "dpi"),
    "columns": (1, 30, "panels"),
}
_CHOICES = {
    "letters": ("a", "A"),
    "italic": ("rows", "columns", "both", "none"),
    "grey": ("yes",),
    "names": ("chosen",),
}
_TEXTS = ("title", "order", "name", "unnamed")
_FAMILIES = ("title.", "color.", "at.")
_MM_A_PIXEL = 25.4 / 96
USUAL_WIDTH, _USUAL_FONT = 175, 8
_PANEL = 5  # The width and height that a panel gets by default, in mm for each point of the text.


def figure_params(view: View) -> list[str]:
    """Return the names of the parameters that the figure editor has set."""
    return [name for name in view.params if name.startswith(PREFIX)]


def check_names(names: list[str]) -> None:
    """Raise InputError unless the editor has a setting of each name."""
    known = [*NUMBERS, *_CHOICES, *_TEXTS]
    for name in names:
        if name not in known and not name.startswith(_FAMILIES):
            listed = ", ".join([*known, *(f"{family}…" for family in _FAMILIES)])
            raise InputError(f"A figure has no setting {name!r}. It has: {listed}.")


def figure_size(scene: Scene) -> tuple[float, float, float]:
    """Return the width, height and font. A figure that was never edited is as large as on screen."""
    view, edited = scene.view, bool(figure_params(scene.view))
    width = _number(view, "width", USUAL_WIDTH if edited else round(scene.render.width * _MM_A_PIXEL))
    font = _number(view, "font", _USUAL_FONT)
    usual = 0.72 * width if edited else scene.render.height * _MM_A_PIXEL
    return width, _number(view, "height", height_for(scene, width, font, usual)), font


def height_for(scene: Scene, width: float, font: float, least: float) -> int:
    """Return a height of at least `least` that has room for all the panels."""
    rows = math.ceil(scene.facets.total / max(width // (_PANEL * font), 1))
    return round(min(max(least, (rows + 0.5) * _PANEL * font), NUMBERS["height"][1]))


def figure_style(scene: Scene) -> FigureStyle:
    """Return the style that the address asks for. Raises InputError for a value that cannot be used."""
    view, (width, height, font) = scene.view, figure_size(scene)
    return FigureStyle(
        width=width,
        height=height,
        font=font,
        dpi=_number(view, "dpi", FigureStyle.dpi),
        title=view.get("figure.title"),
        letters=_choice(view, "letters"),
        columns=int(_number(view, "columns", 0)),
        order=view.all("figure.order"),
        titles=_family(view, "title."),
        colors={label: _color(label, text) for label, text in _family(view, "color.").items()},
        italic=_choice(view, "italic"),
        grey=bool(_choice(view, "grey")),
        named=view.all("figure.name"),
        unnamed=view.all("figure.unnamed"),
        only_named=bool(_choice(view, "names")),
        moved={key: _offset(key, text) for key, text in _family(view, "at.").items()},
    )


def _family(view: View, family: str) -> dict[str, str]:
    start = PREFIX + family
    return {name.removeprefix(start): view.get(name) for name in view.params if name.startswith(start)}


def _float(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _number(view: View, name: str, default: float) -> float:
    (low, high, unit), text = NUMBERS[name], view.get(PREFIX + name)
    number, whole = _float(re.sub(r",(?=\d\d?$)", ".", text)), name == "columns"
    if text and not (low <= number <= high and (number.is_integer() or not whole)):
        kind = "a whole number " * whole
        raise InputError(f"The figure’s {name} must be {kind}from {low} to {high:,} {unit}, not “{text}”.")
    return number if text else default


def _choice(view: View, name: str) -> str:
    if (text := view.get(PREFIX + name)) and text not in _CHOICES[name]:
        raise InputError(f"The figure’s {name} can be {', '.join(_CHOICES[name])} or left out, not “{text}”.")
    return text


def _color(label: str, text: str) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", text):
        raise InputError(f"The colour of “{label}” must be written like #2b7bba, not “{text}”.")
    return text.lower()


def _offset(key: str, text: str) -> tuple[float, float]:
    right, _, down = text.partition(",")
    if not math.isfinite(_float(right) + _float(down)):
        raise InputError(
            f"The place of “{key.partition('|')[2]}” must be two numbers in one text, like “10,-20”, not “{text}”."
        )
    return float(right), float(down)
