"""The page's tabs."""

import numpy as np
from dash.development.base_component import Component

from ...algorithms.bifold.diagnostics import MOST_DIMENSIONS, shepard_pairs, stress_by_dimension
from ...components.bifold.density import density_maps
from ...components.bifold.diagnostics import dimension_chart, shepard_chart
from ...components.bifold.ellipses import MOST_ELLIPSES
from ...components.bifold.guides import draw_floor, draw_part_boxes
from ...components.bifold.table import sorted_tables
from ...components.figure.picture import Picture
from ...components.figure.subplot import Subplot
from ...components.node_map.figure import MapStyle, node_map
from ...components.node_map.layer import SideStyle
from ...components.widgets import controls
from ...data.arrays import SIDES, other
from ...data.attributes import attributes
from ...data.errors import InputError
from ...jobs.tasks import Task
from . import captions
from .alignment import AlignedMap, BifoldScene, aligned_maps
from .settings import DIMENSIONS, ELLIPSES, options, seconds, shaded_side
from .styling import BY_STRESS, coloring_of, map_options, side_styles, with_ellipses


def joint_map(scene: BifoldScene) -> Picture:
    """Draw both sides in one map."""
    whole, panels = aligned_maps(scene)
    sides, legend = side_styles(scene, whole, SIDES)

    def part_boxes(subplot: Subplot, number: int) -> None:
        if isinstance(one := panels[number] if panels else whole, AlignedMap):
            draw_part_boxes(subplot, one.at, np.concatenate([one.result.row_parts, one.result.column_parts]))

    def floor(subplot: Subplot, number: int) -> None:
        draw_floor(subplot, whole.at)

    style, notes = MapStyle(sides, legend, under=floor, over=part_boxes), captions.notes(whole.result)
    if ELLIPSES.of(scene):
        style = with_ellipses(scene, style, panels or [whole])
        if max(scene.dataset.shape) > MOST_ELLIPSES:
            notes.append(
                "In a crowd only a few have their ellipse drawn. Zoom in, or select some, to see theirs."
            )
    each = [one if isinstance(one, InputError) else one.at for one in panels]
    fitted = [one.result for one in panels if isinstance(one, AlignedMap)]
    for one, panel in zip(panels, scene.panels, strict=False):
        notes += (
            [f"{panel.value}: {note}" for note in one.result.notes] if isinstance(one, AlignedMap) else []
        )
    return node_map(scene, each or whole.at, style).picture(
        reading=captions.map_reading(scene.whole.about, whole.result.settings.pairs)
        + (
            " Drag to turn the map."
            if whole.result.settings.dimensions > 2
            else captions.bubbles(whole.result)
        ),
        fit=captions.fit_of_panels(fitted) if panels else captions.fit(whole.result),
        notes=notes,
    )


def density(scene: BifoldScene) -> Picture:
    """Draw one side as densities, under the markers of the other."""
    whole, shaded, about = aligned_maps(scene)[0], shaded_side(scene), scene.whole.about
    sides, legend = side_styles(scene, whole, [other(shaded)])
    sides[shaded] = SideStyle(coloring_of(scene, shaded))
    reading = f"The stronger the colour, the more {about.noun(shaded)} lie there."
    canvas, named = density_maps(scene, whole.at, shaded, sides, legend)
    if named:
        some = "" if named == len(scene.panels) else ", where any stand out"
        reading += f" Named in bold are the {about.noun(other(shaded))} most typical of each group{some}."
    return canvas.picture(
        reading=reading,
        fit=captions.fit(whole.result),
        notes=captions.notes(whole.result),
        controls=[] if scene.faceted else _ways_to_compare(scene),
    )


def table(scene: BifoldScene) -> Picture:
    """Draw the table itself, in the map's order."""
    whole, about = aligned_maps(scene)[0], scene.whole.about
    colorings = {side: coloring_of(scene, side) for side in SIDES}
    return sorted_tables(scene, whole.result, whole.at, colorings).picture(
        reading=f"The data itself, with {about.row_noun} and {about.column_noun} in their order along the map. "
        "Groups on the map show here as blocks: drag round one to select it.",
        notes=captions.notes(whole.result),
    )


def shepard(scene: BifoldScene) -> Picture:
    """Draw the Shepard diagram: distance on the map against dissimilarity."""
    whole = aligned_maps(scene)[0]
    pairs = scene.compute(shepard_pairs, scene.dataset, **map_options(whole))
    on_map = {scene.param("chart"): None}
    by_stress = dict.fromkeys(("color.rows", "color.columns"), BY_STRESS)
    return shepard_chart(scene, pairs).picture(
        reading="Each dot is a pair of nodes. On the line, the map shows their distance truly. "
        "Above it they are drawn too far apart, and below it too close.",
        fit=captions.fit(whole.result),
        notes=[*captions.notes(whole.result), "Where there are many pairs, the dots are a sample of them."],
        controls=[
            controls.button("Show who fits badly", controls.sets(on_map | by_stress)),
            controls.button(
                "Show how firmly each is placed", controls.sets(on_map | {scene.param(ELLIPSES.name): "yes"})
            ),
        ],
    )


def dimensions(scene: BifoldScene) -> Picture:
    """Draw stress against the number of dimensions."""
    task = Task(stress_by_dimension, scene.dataset, options(scene, scene.part))
    stress = scene.gather([task], 1.5 * MOST_DIMENSIONS * seconds(scene, scene.part))[0]
    if isinstance(stress, InputError):
        raise stress
    result, gain = scene.result(), 1 - stress[2] / stress[1] if stress[1] > 1e-6 else 0
    to_3d = controls.sets({scene.param("chart"): None, scene.param(DIMENSIONS.name): "3"})
    return dimension_chart(scene, stress, estimated=result.estimated).picture(
        reading="Stress is what a map loses of the data. Where the curve flattens, more dimensions add little.",
        fit=f"A third dimension removes {gain:.0%} of the flat map's stress.",
        notes=captions.notes(result),
        controls=[controls.button("See the map in 3-D", to_3d)],
    )


def _ways_to_compare(scene: BifoldScene) -> list[Component]:
    groupings = [
        attribute
        for attribute in attributes(scene.whole).values()
        if attribute.kind == "category"
        and 2 <= len(attribute.binning.labels) <= min(24, len(attribute.values) / 3)
    ]
    return [
        controls.button(f"Compare by {attribute.name[:20]}", controls.sets({"facet": attribute.key}))
        for attribute in groupings[:3]
    ]
