"""The app's own figure for a result, in a notebook."""

from typing import TYPE_CHECKING, get_type_hints

from ...algorithms.options import check_whole
from ...algorithms.registry import METHODS, Method
from ...algorithms.result import Result
from ...components.color.color_by import NEAR
from ...components.figure.render_options import RenderOptions
from ...data.attributes import find_attribute
from ...data.errors import InputError
from ..core.build_scene import build_scene
from ..core.measures import measures_in
from ..core.view import View

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def plot(
    result: Result,
    *,
    chart: str | None = None,
    color: str | None = None,
    facet: str | None = None,
    width: int = 900,
    height: int = 620,
    dark: bool = False,
) -> "Figure":
    """Draw a method's result as its page in the app does.

    Args:
        result: what a method such as `bifold` or `describe` returned.
        chart: which of that page's charts, as the address names it; the first by default.
        color: an attribute to colour by, such as "rows.party".
        facet: an attribute to compare by, with a panel for each of its values.
        width, height: the size in pixels. Labels and panels are laid out for it.
        dark: use the dark theme.

    Returns:
        A Plotly figure, which a notebook shows and `write_html` saves.

    Raises:
        InputError: the chart or attribute does not exist, or the chart is not a figure.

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
    figure = scene.draw().figure
    if figure is None:
        raise InputError(f"The chart {scene.chart.name!r} is not a figure. Choose another.")
    return Figure(figure["data"], figure["layout"] | {"template": "none"})


def _method_of(result: object) -> Method:
    for method in METHODS:
        if isinstance(result, get_type_hints(method.load())["return"]):
            return method
    raise InputError(
        f"plot takes a result, not a {type(result).__name__}. Try twomode.plot(twomode.bifold(dataset))."
    )
