"""The Spherical page."""

from typing import Any, TypeAlias

from ...algorithms.layouts import LAYOUTS
from ...algorithms.spherical import SphericalResult, spherical
from ...components.color.color_by import suggested_color
from ...components.figure.picture import Picture
from ...components.node_map.figure import Placement
from ...components.spherical import captions
from ...components.spherical.circles import Style, circles
from ...components.spherical.colors import LINKED, OWN, leading_side, side_styles
from ...components.spherical.convergence import convergence
from ...components.spherical.positions import aligned, directions, shared_side
from ...components.spherical.spheres import spheres
from ...components.widgets import controls
from ...data.arrays import Side
from ...data.attributes import SCOPE_OF
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ...data.query.part import Part, is_sparse
from ..core.page import Page
from ..core.scene import Chart, Scene
from ..core.view import View
from .compare import compare, comparison
from .settings import (
    CORRECTED,
    DIMENSIONS,
    EVEN,
    INSIDE,
    LAYOUT,
    LINKS,
    SECTORS,
    SEED,
    WEIGHTED,
    has_parts,
    inner_side,
)
from .trust import BY_LIKENESS, Maps, better_map, with_likeness

SphericalScene: TypeAlias = Scene[SphericalResult, Placement]


def _options(scene: Scene, part: Part) -> dict[str, Any]:
    return {
        "dimensions": int(DIMENSIONS.of(scene)),
        "weighted": WEIGHTED.of(scene),
        "correct_degrees": CORRECTED.of(scene),
        "seed": int(SEED.of(scene)),
    } | ({"sectors": True} if SECTORS.when(scene) and SECTORS.of(scene) and has_parts(part.dataset) else {})


def _changed_defaults(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    changed = {CORRECTED.name: is_sparse(whole), SECTORS.name: has_parts(whole)}
    return {f"spherical.{name}": ("no", "yes") for name, differs in changed.items() if differs}


def _colors(scene: Scene, side: Side) -> dict[str, str]:
    return (
        {OWN: "each its own"}
        if side == leading_side(scene.whole, inner_side(scene))
        else {LINKED: "their links"}
    ) | {BY_LIKENESS: "faithfulness of place"}


def _default_color(scene: Scene, side: Side) -> str | None:
    """Return the paper's colouring, unless the side comes in known groups, such as parties."""
    if side != leading_side(scene.whole, inner_side(scene)):
        return LINKED
    grouped = f"color.{SCOPE_OF[side]}" in scene.whole.about.defaults or suggested_color(scene.whole, side)
    return None if grouped else OWN


def _spaced_evenly(scene: SphericalScene) -> bool:
    return scene.result().dimensions == 2 and EVEN.of(scene)


def _lay_out(scene: SphericalScene, result: SphericalResult) -> Placement:
    return directions(result, _spaced_evenly(scene))


def _align(scene: SphericalScene, panel: Panel, result: SphericalResult, whole: Placement) -> Placement:
    return aligned(result, panel, whole, shared_side(scene.facets, inner_side(scene)), _spaced_evenly(scene))


def _circles(scene: SphericalScene) -> Picture:
    (whole, panels), result = scene.layouts(), scene.result()
    inner, flat = inner_side(scene), result.dimensions == 2
    maps: Maps = scene.panel_results() if panels else [(None, result)]
    style = Style(
        inner,
        with_likeness(scene, side_styles(scene, inner), maps),
        even=_spaced_evenly(scene),
        links=LINKS.of(scene),
    )
    shown = [one for _, one in scene.panel_results()] if panels else [result]
    collapse = captions.collapse(shown)
    switch = controls.sets({scene.param(EVEN.name): "no" if style.even else "yes"})
    label, kind = ("Show true angles", "") if style.even else ("Space them evenly", "primary")
    offer = controls.button(label, switch, kind=kind)
    better = better_map(scene, list(map(captions.measured, shown)), can_correct=not result.correct_degrees)
    return (circles if flat else spheres)(scene, panels or whole, style).picture(
        reading=captions.reading(scene, style, flat),
        fit=captions.fit(scene, shown),
        notes=[
            *result.notes,
            *captions.correction_note(result),
            *captions.drawing_notes(scene, style, flat, bool(collapse)),
        ],
        controls=[controls.hint(collapse), *[offer] * flat, *better] if collapse else better,
    )


def _paragraph(scene: SphericalScene) -> str:
    if scene.chart.name == "compare":
        return captions.comparison_paragraph(comparison(scene)[1])
    result = scene.result()
    return captions.paragraph(
        scene, result, even=result.dimensions == 2 and scene.chart.name == "circles" and EVEN.of(scene)
    )


PAGE: Page[SphericalResult, Placement] = Page(
    help=[
        "Each side has a circle of its own. Every node turns toward the nodes that it links to, and away from "
        "the others. Only angles count: nodes at like angles have like links, and opposites share few.",
        "Nodes at one angle stack outward, as dots or as bars. Click a grey arc, or lasso a stretch, to list them.",
        "Data with two camps collapses to two poles. “Space evenly” spreads it out in the same order.",
        "“Compare layouts” has correspondence analysis and other methods. “Did it settle?” shows how this one ran.",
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
        Chart("compare", "Compare layouts", compare, facets=False),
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
    settings=[LAYOUT, INSIDE, DIMENSIONS, CORRECTED, SECTORS, EVEN, WEIGHTED, LINKS, SEED],
    seconds=lambda scene, part: LAYOUTS["spherical"].seconds(
        part.dataset.shape, part.dataset.biadjacency.nnz
    ),
    changed_defaults=_changed_defaults,
    colors=_colors,
    default_color=_default_color,
)
