"""The app's own figure for a result, in a notebook or as a file."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, get_type_hints

from ...algorithms.options import check_whole
from ...algorithms.registry import METHODS, Method
from ...algorithms.result import Result
from ...components.color.color_by import NEAR
from ...components.export.editor import colors_of, titles_of
from ...components.export.printed import FORMATS, Printed
from ...components.figure.render_options import RenderOptions
from ...data.attributes import find_attribute
from ...data.errors import InputError
from ...data.storage.home import write_output
from ..core.build_scene import build_scene
from ..core.measures import measures_in
from ..core.scene import Scene
from ..core.view import View
from .figure_options import PREFIX, USUAL_WIDTH, check_names
from .printing import NoFigure, printed

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MOST_LISTED = 12


def plot(
    result: Result,
    *,
    chart: str | None = None,
    color: str | None = None,
    facet: str | None = None,
    width: int = 900,
    height: int = 620,
    dark: bool = False,
    file: str | Path | None = None,
    figure: Mapping[str, str | float | Sequence[str]] | None = None,
) -> "Figure":
    """Draw a method's result as its page in the app does.

    Args:
        result: what a method such as `bifold` or `describe` returned.
        chart: which of that page's charts, as the address names it; the first by default.
        color: an attribute to colour by, such as "rows.party".
        facet: an attribute to compare by, with a panel for each of its values.
        width, height: the size in pixels. Labels and panels are laid out for it.
        dark: use the dark theme.
        file: a .pdf, .svg or .png file to write too, as the figure editor does. It needs no browser.
        figure: that file's settings, as the address names them after "figure.": `{"width": 85, "height": 70,
            "font": 7}` is in millimetres and points. docs/figures.md lists the others.

    Returns:
        A Plotly figure, which a notebook shows and `write_html` saves.

    Raises:
        InputError: the chart or attribute does not exist, the chart is not a figure, or the file is too small for it.

    Example:
        >>> import twomode as tm
        >>> result = tm.bifold(tm.load("presidents"))
        >>> figure = tm.plot(result, color="rows.region", width=700)
        >>> figure.layout.width
        700
    """
    from plotly.graph_objects import Figure

    method = _method_of(result)
    page = method.name
    check_whole("width", width, 240, 10_000)
    check_whole("height", height, 200, 10_000)
    changes = {f"{page}.chart": chart or method.chart, "facet": facet}
    if color is not None:
        scope = (
            color.partition(":")[0] if measures_in([color]) else find_attribute(result.dataset, color).scope
        )
        changes |= {"color.rows": NEAR + color} if scope == "links" else {f"color.{scope}": color}
    view = View(f"/{page}").changed(changes)
    scene = build_scene(view, RenderOptions(width, height, bool(dark)), dataset=result.dataset, given=result)
    if scene.problems:
        raise InputError(next(iter(scene.problems)))
    if file is not None:
        _write(scene, Path(file), figure or {})
    elif figure:
        raise InputError('figure= sets the size and look of a file. Add file="figure.pdf".')
    if (drawn := (picture := scene.draw()).figure) is None:
        raise NoFigure(picture)
    return Figure(drawn["data"], drawn["layout"] | {"template": "none"})


def _write(scene: Scene, path: Path, settings: Mapping[str, object]) -> None:
    if (kind := path.suffix.lower()[1:]) not in FORMATS:
        raise InputError(
            f"A figure cannot be written as “{path.name}”. End the name with .pdf, .svg or .png."
        )
    if not isinstance(settings, Mapping):
        raise InputError('figure= takes a dict, such as {"width": 85, "font": 7}.')
    check_names(list(map(str, settings)))
    changes = {PREFIX + name: _texts(value) for name, value in {"width": USUAL_WIDTH, **settings}.items()}
    figure = printed(replace(scene, view=scene.view.changed(changes)))
    write_output(path, figure.file(kind))
    for note in (*figure.notes, *_unused(figure)):
        warnings.warn(note, stacklevel=3)


def _unused(figure: Printed) -> Iterator[str]:
    """Yield a note on each setting that names what the figure lacks. Typed by hand, it is most likely misspelt."""
    style = figure.style
    for kind, asked, known in (
        ("title", style.titles, titles_of(figure)),
        ("value", style.colors, colors_of(figure)),
        ("panel", style.order, figure.picture.contents.panels.values()),
    ):
        listed = ", ".join(f"“{name}”" for name in list(known)[:_MOST_LISTED]) or "none"
        yield from (
            f"The figure has no {kind} “{name}”. It has {listed}." for name in asked if name not in known
        )


def _texts(value: object) -> list[str]:
    if value is None or isinstance(value, bool):
        return ["yes"] if value else []
    return (
        list(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else [str(value)]
    )


def _method_of(result: object) -> Method:
    for method in METHODS:
        if isinstance(result, get_type_hints(method.load())["return"]):
            return method
    raise InputError(
        f"plot takes a result, not a {type(result).__name__}. Try twomode.plot(twomode.bifold(dataset))."
    )
