"""The Web and the Matrix, with the orders that they can have."""

from collections.abc import Mapping

import numpy as np

from ...components.figure.picture import Picture
from ...components.network.matrix import draw_matrix
from ...components.network.orders import Ordering
from ...components.network.web import draw_web
from ...components.network.web_table import WebTable
from ...data.arrays import SIDES
from ...data.attributes import SIDE_OF, attributes, scope_noun
from ...data.weights import has_weights
from ..core.scene import Scene
from ..core.settings import Choice, Toggle
from .groups import BY_NODE, modules, with_module_colors
from .notices import nothing_to_draw


def _orders(scene: Scene) -> Mapping[str, str]:
    web = scene.chart.name == "web"
    own = {"crossings": "fewest crossings", "total": "total"} if web else {"nested": "most links first"}
    known = attributes(scene.whole).items()
    named = {key: f"{a.name} ({scope_noun(scene.whole, a.scope)})" for key, a in known if a.scope != "links"}
    return (
        own | {"module": "module"} | {key: words for key, words in named.items() if key.count(":degree") == 0}
    )


def _best_sideways(scene: Scene) -> bool:
    """On its side, panels stand in a row, and a tall figure has room for more names."""
    render = scene.render
    if scene.faceted and render.style and render.style.columns:
        return render.style.columns > 1
    return len(scene.panels) > 3 or render.height > 1.1 * render.width


ORDERS = {
    chart: Choice(f"{chart}_order", "Order by", _orders, when=lambda s, chart=chart: s.chart.name == chart)  # type: ignore[misc]
    for chart in ("web", "matrix")
}
SIDEWAYS = Toggle(
    "sideways",
    "On its side",
    _best_sideways,
    when=lambda scene: scene.chart.name == "web",
    hint="Two columns in place of two rows, with level names",
)


def order_of(scene: Scene) -> str:
    """Return the open chart's order: one of its own, "module" or an attribute's key. The others have none."""
    return ORDERS[scene.chart.name].of(scene) if scene.chart.name in ORDERS else ""


def order_words(scene: Scene) -> str:
    """Return the order as the end of a sentence."""
    own = {"crossings": "so that few ribbons cross", "nested": "by their number of links"}
    return own.get(order_of(scene)) or f"by {_orders(scene)[order_of(scene)]}"


def web(scene: Scene) -> Picture:
    """Draw two rows of boxes, joined by ribbons."""
    if not scene.dataset.biadjacency.nnz:
        return nothing_to_draw(scene)
    about, upright = scene.whole.about, not SIDEWAYS.of(scene)
    canvas, table = draw_web(with_module_colors(scene), _ordering(scene), upright)
    places = ("below", "above") if upright else ("at the left", "at the right")
    sizes = (
        "A box is as wide as its total, and a ribbon as its weight."
        if has_weights(scene.dataset.biadjacency)
        else f"A box is as wide as its number of {about.link_noun}."
    )
    if BY_NODE in scene.colors.values():
        sizes += " Colours tell the strongest apart."
    reading = f"The {about.row_noun} are {places[0]} and the {about.column_noun} {places[1]}. {sizes}"
    same = " In every panel a node has the same place, and the scale is the same." * scene.faceted
    unlinked = [about.count(s, n) for s in SIDES if (n := int((scene.dataset.degrees(s) == 0).sum()))]
    notes = [f"Left out for having no {about.link_noun}: {' and '.join(unlinked)}."] if unlinked else []
    layout = {"barmode": "overlay"}
    return canvas.picture(layout=layout, reading=reading + same, fit=_pooling(scene, table), notes=notes)


def matrix(scene: Scene) -> Picture:
    """Draw the table, shaded by weight."""
    if not scene.dataset.biadjacency.nnz:
        return nothing_to_draw(scene)
    order, about = order_of(scene), scene.whole.about
    outlined = modules(scene) if order == "module" else None
    canvas, merged = draw_matrix(with_module_colors(scene), _ordering(scene), outlined)
    look = {
        "nested": " A nested table fills the top left corner.",
        "module": " A modular table fills the boxes.",
    }
    return canvas.picture(
        layout={"barmode": "overlay"},
        reading=f"The {about.row_noun} run down and the {about.column_noun} across, sorted {order_words(scene)}. "
        f"The bars are their totals.{look.get(order, '')}{' All panels have the same order.' * scene.faceted}",
        fit="There are more cells than dots, so a patch stands for many. Choose a filter to see each."
        * merged,
    )


def _ordering(scene: Scene) -> Ordering:
    order = order_of(scene)
    if order == "module":
        last = sum(scene.dataset.shape)
        return Ordering({side: labels % last for side, labels in modules(scene).items()}, untangle=True)
    if order in ("crossings", "total", "nested"):
        return Ordering(untangle=order == "crossings")
    by = scene.attribute(order)
    ranks = by.binning.codes if by.kind == "category" else by.values.rank(na_option="bottom").to_numpy()
    return Ordering({SIDE_OF[by.scope]: np.asarray(ranks)}, untangle=True)


def _pooling(scene: Scene, table: WebTable) -> str:
    shown = [
        f"{len(boxes.named)} of {scene.whole.about.count(side, len(boxes.named) + len(boxes.pooled))}"
        for side, boxes in table.boxes.items()
        if len(boxes.pooled)
    ]
    both = " What joins the two pools is left out." * (len(shown) == 2)
    which = "The strongest " * (not any(scene.added_names(side).any() for side in SIDES))
    return f"{which}{' and '.join(shown)} are named, and the rest pooled.{both}" if shown else ""
