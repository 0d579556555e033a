"""The tabs on how far the map can be trusted."""

from dataclasses import replace

from dash.development.base_component import Component

from ...algorithms.bifold.diagnostics import MOST_DIMENSIONS, shepard_pairs, stress_by_dimension
from ...components.bifold.diagnostics import dimension_chart, shepard_chart
from ...components.bifold.neighbor_checks import checks_chart
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.errors import InputError
from ...jobs.tasks import Task
from . import captions
from .alignment import BifoldScene, aligned_maps
from .colors import BY_LIKENESS, BY_STRESS
from .settings import DIMENSIONS, ELLIPSES, MODEL, keeps_distances, options, seconds
from .styling import map_options


def checks(scene: BifoldScene) -> Picture:
    """Draw what the model tries to keep against what the map shows."""
    if keeps_distances(scene):
        return _shepard(scene)
    whole = aligned_maps(scene)[0]
    return checks_chart(scene, captions.measured(whole.result), whole.at).picture(
        reading="A node's likeness is 1 if its ten nearest on the map are the ten most like it. "
        "Linked pairs should lie nearer than unlinked ones.",
        fit=captions.fit(scene, whole.result),
        notes=[
            *captions.notes(scene, whole.result),
            "Where there are many nodes, these are a sample of them.",
        ],
        controls=[_who_fits_badly(scene, BY_LIKENESS)],
    )


def _who_fits_badly(scene: BifoldScene, color: str) -> Component:
    changes = {scene.param("chart"): None, "color.rows": color, "color.columns": color}
    return controls.button("Show who fits badly", controls.sets(changes))


def _shepard(scene: BifoldScene) -> Picture:
    """Draw the Shepard diagram: distance on the map against dissimilarity."""
    whole = aligned_maps(scene)[0]
    pairs = scene.compute(shepard_pairs, scene.dataset, **map_options(whole))
    on_map = {scene.param("chart"): None}
    return shepard_chart(scene, pairs).picture(
        reading="Each dot is a pair of nodes. On the line, the map shows their distance truly. "
        "Above it they are drawn too far apart, and below it too close.",
        fit=captions.fit(scene, whole.result),
        notes=[
            *captions.notes(scene, whole.result),
            "Where there are many pairs, the dots are a sample of them.",
        ],
        controls=[
            _who_fits_badly(scene, BY_STRESS),
            controls.button(
                "Show how firmly each is placed", controls.sets(on_map | {scene.param(ELLIPSES.name): "yes"})
            ),
        ],
    )


def dimensions(scene: BifoldScene) -> Picture:
    """Draw stress against the number of dimensions. A neighbour map has none, so the paper's model stands in."""
    if not keeps_distances(scene):
        paper = scene.view.changed({scene.param(MODEL.name): "auto"})
        picture = dimensions(replace(scene, view=paper, given=None))
        return replace(
            picture, reading=f"This is for a map of distances, not the neighbour map. {picture.reading}"
        )
    task = Task(stress_by_dimension, scene.dataset, options(scene, scene.part))
    stress = scene.gather([task], 1.5 * MOST_DIMENSIONS * seconds(scene, scene.part))[0]
    if isinstance(stress, InputError):
        raise stress
    result, gain = scene.result(), 1 - stress[2] / stress[1] if stress[1] > 1e-6 else 0
    to_3d = controls.sets({scene.param("chart"): None, scene.param(DIMENSIONS.name): "3"})
    return dimension_chart(scene, stress, estimated=result.estimated).picture(
        reading="Stress is what a map loses of the data. Where the curve flattens, more dimensions add little.",
        fit=f"A third dimension removes {gain:.0%} of the flat map's stress.",
        notes=captions.notes(scene, result),
        controls=[controls.button("See the map in 3-D", to_3d)],
    )
