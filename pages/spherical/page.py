"""The Spherical page."""

from collections.abc import Callable
from typing import Any, TypeAlias

from ...algorithms.layouts import LAYOUTS, Trial, try_layout
from ...algorithms.spherical import SphericalResult, spherical
from ...components.color.color_by import suggested_color
from ...components.figure.picture import Picture
from ...components.node_map.figure import Placement
from ...components.spherical import captions
from ...components.spherical.circles import Style, circles
from ...components.spherical.colors import LINKED, OWN, leading_side, side_styles
from ...components.spherical.comparison import side_by_side
from ...components.spherical.convergence import convergence
from ...components.spherical.positions import aligned, directions, shared_side
from ...components.spherical.schedule import Schedule, schedule
from ...components.spherical.spheres import spheres
from ...components.widgets import controls
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF
from ...data.errors import InputError
from ...data.query.facets import Panel
from ...data.query.part import Part
from ...jobs.tasks import Task
from ..core.page import Page
from ..core.scene import Chart, ResultPending, Scene
from ..core.settings import Choice, Number, Toggle

SphericalScene: TypeAlias = Scene[SphericalResult, Placement]


def _on(*charts: str) -> Callable[[Scene], bool]:
    return lambda scene: scene.chart.name in charts


INSIDE = Choice(
    "inside",
    "Inside",
    lambda scene: {SCOPE_OF[side]: scene.whole.about.noun(side) for side in SIDES},
    lambda scene: "rows" if scene.whole.shape[0] <= scene.whole.shape[1] else "columns",
    hint="Which side is on the inner circle. The angles stay the same.",
    when=_on("circles"),
)
DIMENSIONS = Choice(
    "dimensions",
    "Shape",
    {"2": "Circles (2-D)", "3": "Spheres (3-D)"},
    hint="The number of dimensions, the paper’s K",
    when=_on("circles", "steps"),
)
EVEN = Toggle(
    "even",
    "Space evenly",
    hint="Keep the order around each circle, and make all gaps equal",
    when=lambda scene: scene.chart.name == "circles" and DIMENSIONS.of(scene) == "2",
)
WEIGHTED = Toggle(
    "weighted",
    "Heavier links pull harder",
    hint="Use the links’ weights. Otherwise every link counts as 1, as in the paper.",
    when=lambda scene: scene.chart.name != "compare" and _has_weights(scene),
)
LINKS = Toggle("links", "Draw links", True, when=_on("circles", "compare"))
SEED = Number(
    "seed", "Random seed", 0, 0, 999_999, 1, hint="Another number tries other random starts", group="Advanced"
)


def _has_weights(scene: Scene) -> bool:
    weights = scene.dataset.biadjacency.data
    return bool(len(weights) and weights.min() < weights.max())


def _options(scene: Scene, part: Part) -> dict[str, Any]:
    return {
        "dimensions": int(DIMENSIONS.of(scene)),
        "weighted": WEIGHTED.of(scene),
        "seed": int(SEED.of(scene)),
    }


def _inner(scene: Scene) -> Side:
    return "row" if INSIDE.of(scene) == "rows" else "column"


def _colors(scene: Scene, side: Side) -> dict[str, str]:
    return (
        {OWN: "each its own"} if side == leading_side(scene.whole, _inner(scene)) else {LINKED: "their links"}
    )


def _default_color(scene: Scene, side: Side) -> str | None:
    """Return the paper's colouring, unless the side comes in known groups, such as parties."""
    if side != leading_side(scene.whole, _inner(scene)):
        return LINKED
    grouped = f"color.{SCOPE_OF[side]}" in scene.whole.about.defaults or suggested_color(scene.whole, side)
    return None if grouped else OWN


def _spaced_evenly(scene: SphericalScene) -> bool:
    return scene.result().dimensions == 2 and EVEN.of(scene)


def _lay_out(scene: SphericalScene, result: SphericalResult) -> Placement:
    return directions(result, _spaced_evenly(scene))


def _align(scene: SphericalScene, panel: Panel, result: SphericalResult, whole: Placement) -> Placement:
    return aligned(result, panel, whole, shared_side(scene.facets, _inner(scene)), _spaced_evenly(scene))


def _circles(scene: SphericalScene) -> Picture:
    (whole, panels), result = scene.layouts(), scene.result()
    inner, flat = _inner(scene), result.dimensions == 2
    style = Style(inner, side_styles(scene, inner), even=_spaced_evenly(scene), links=LINKS.of(scene))
    shown = [one for _, one in scene.panel_results()] if panels else [result]
    collapse = captions.collapse(scene, shown)
    switch = controls.sets({scene.param(EVEN.name): "no" if style.even else "yes"})
    label, kind = ("Show true angles", "") if style.even else ("Space them evenly", "primary")
    offer = controls.button(label, switch, kind=kind)
    return (circles if flat else spheres)(scene, panels or whole, style).picture(
        reading=captions.reading(scene, style, flat),
        fit=captions.fit(shown),
        notes=[*result.notes, *captions.drawing_notes(scene, style, flat, bool(collapse))],
        controls=[controls.hint(collapse), *[offer] * flat] if collapse else [],
    )


def _compare(scene: Scene) -> Picture:
    plan, trials = _comparison(scene)
    offer = controls.button(
        f"Compute the rest (about {plan.waiting:,.0f} s)", controls.sets(_consent(scene)), kind="primary"
    )
    return side_by_side(scene, trials, side_styles(scene, _inner(scene)), LINKS.of(scene)).picture(
        reading=captions.COMPARISON_READING,
        fit=captions.verdict(trials),
        notes=[f"{layout.title}: {layout.description}" for layout in LAYOUTS.values()],
        controls=[offer] if plan.waiting else [],
    )


def _consent(scene: Scene) -> dict[str, str]:
    """Return the change that runs the slow layouts too. It names the data that it was given for."""
    return {scene.param("slow"): scene.dataset.fingerprint[:8]}


def _comparison(scene: Scene) -> tuple[Schedule, dict[str, Trial | InputError]]:
    """Return the plan, and each layout or why it is not there. The slow ones start once the quick ones are shown."""
    plan = schedule(scene.dataset, patient=scene.setting("slow") in _consent(scene).values())
    found = {name: _trial(scene, name) for name in plan.quick}
    if all(found.values()):
        found |= {name: _trial(scene, name) for name in plan.slow}
    if found and not any(found.values()):
        raise ResultPending
    known = plan.excuses | found
    return plan, {name: known.get(name) or InputError("Not computed yet.") for name in LAYOUTS}


def _trial(scene: Scene, name: str) -> Trial | InputError | None:
    task = Task(try_layout, scene.dataset, {"name": name, "seed": int(SEED.of(scene))}, LAYOUTS[name].title)
    try:
        found: Trial | InputError = scene.gather([task])[0]
    except ResultPending:
        return None
    return found


def _paragraph(scene: SphericalScene) -> str:
    if scene.chart.name == "compare":
        return captions.comparison_paragraph(_comparison(scene)[1])
    result = scene.result()
    return captions.paragraph(
        scene, result, even=result.dimensions == 2 and scene.chart.name == "circles" and EVEN.of(scene)
    )


PAGE: Page[SphericalResult, Placement] = Page(
    question="Which few themes do the many gather around?",
    help=[
        "Each side has a circle of its own. Every node turns toward the nodes that it links to, and away from "
        "the others. Only angles count: nodes at like angles have like links, and opposites share few.",
        "Nodes at one angle stack outward, as dots or as bars. Click a grey arc, or lasso a stretch, to list them.",
        "Data with two camps collapses to two poles. “Space evenly” spreads it out in the same order.",
        "“Compare layouts” sets the method beside five others, and “Did it settle?” shows how it found its answer.",
    ],
    citation=(
        "Fushimi, T., Kubota, Y., Saito, K., Kimura, M., Ohara, K. and Motoda, H. "
        "Speeding up bipartite graph visualization method."
    ),
    method=spherical,
    options=_options,
    lay_out=_lay_out,
    align=_align,
    charts=[
        Chart("circles", "Circles", _circles),
        Chart("compare", "Compare layouts", _compare, facets=False),
        Chart(
            "steps",
            "Did it settle?",
            lambda scene: convergence(scene.result(), scene.render),
            facets=False,
            colors=(),
            names=False,
        ),
    ],
    paragraph=_paragraph,
    settings=[INSIDE, DIMENSIONS, EVEN, WEIGHTED, LINKS, SEED],
    seconds=lambda scene, part: LAYOUTS["spherical"].seconds(
        part.dataset.shape, part.dataset.biadjacency.nnz
    ),
    colors=_colors,
    default_color=_default_color,
)
