"""The tabs that show the map: as it is, as densities, and as a sorted table."""

from dataclasses import replace

import numpy as np
from dash.development.base_component import Component

from ...components.bifold.density import density_maps
from ...components.bifold.ellipses import MOST_ELLIPSES
from ...components.bifold.guides import draw_floor, draw_part_boxes
from ...components.bifold.hubs import has_few_links, hub_side
from ...components.bifold.region_names import name_regions
from ...components.bifold.table import sorted_tables
from ...components.figure.picture import Picture
from ...components.figure.subplot import Subplot
from ...components.node_map.figure import MapStyle, node_map
from ...components.node_map.layer import SideStyle
from ...components.widgets import controls
from ...data.arrays import SIDES, other
from ...data.attributes import attributes
from ...data.errors import InputError
from ...data.query.part import is_sparse
from . import captions
from .alignment import AlignedMap, BifoldScene, aligned_maps
from .colors import coloring_of
from .models import NEIGHBORS
from .settings import ELLIPSES, LINKS, MODEL, REGIONS, keeps_distances, shaded_side
from .styling import side_styles, with_ellipses

_MOST_LINKS = 12_000


def joint_map(scene: BifoldScene) -> Picture:
    """Draw both sides in one map."""
    whole, panels = aligned_maps(scene)
    sides = side_styles(scene, whole, SIDES)

    regions_named = 0

    def regions(subplot: Subplot) -> None:
        nonlocal regions_named
        regions_named = name_regions(subplot, whole.result, whole.at, hub_side(scene.whole))

    def guides(subplot: Subplot, number: int) -> None:
        if isinstance(one := panels[number] if panels else whole, AlignedMap):
            draw_part_boxes(subplot, one.at, np.concatenate([one.result.row_parts, one.result.column_parts]))

    def floor(subplot: Subplot, number: int) -> None:
        draw_floor(subplot, whole.at)

    links, notes = _MOST_LINKS * LINKS.of(scene), captions.notes(scene, whole.result)
    faintest = 0.16 if is_sparse(scene.dataset) and has_few_links(scene.dataset) else 0.03
    style = MapStyle(sides, links=links, under=None if links else floor, over=guides, faintest=faintest)
    if REGIONS.when(scene) and REGIONS.of(scene) and scene.names != "none" and not scene.interim:
        style = replace(style, regions=regions)
    if 0 < links < len(scene.panels) * max(panel.dataset.biadjacency.nnz for panel in scene.panels):
        notes.append(f"The lines are a random sample of the {scene.whole.about.link_noun}.")
    if ELLIPSES.when(scene) and ELLIPSES.of(scene):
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
    canvas, reading = node_map(scene, each or whole.at, style), captions.map_reading(scene, whole.result)
    if whole.result.settings.dimensions > 2:
        reading += " Drag to turn the map."
    elif keeps_distances(scene):
        reading += captions.bubbles(whole.result)
    else:
        reading += " Names over regions say what sets each apart." * bool(regions_named)
        notes += filter(None, [captions.bubbles(whole.result).strip()])
    return canvas.picture(
        reading=reading,
        fit=captions.fit_of_panels(scene, fitted) if panels else captions.fit(scene, whole.result),
        notes=notes,
        controls=_better_map(scene, whole),
    )


def density(scene: BifoldScene) -> Picture:
    """Draw one side as densities, under the markers of the other."""
    whole, shaded, about = aligned_maps(scene)[0], shaded_side(scene), scene.whole.about
    sides = side_styles(scene, whole, [other(shaded)])
    sides[shaded] = SideStyle(coloring_of(scene, shaded))
    reading = f"The stronger the colour, the more {about.noun(shaded)} lie there."
    canvas, named = density_maps(scene, whole.at, shaded, sides)
    if named:
        some = "" if named == len(scene.panels) else ", where any stand out"
        reading += f" Named in bold are the {about.noun(other(shaded))} most typical of each group{some}."
    return canvas.picture(
        reading=reading,
        fit=captions.fit(scene, whole.result),
        notes=captions.notes(scene, whole.result),
        controls=_better_map(scene, whole) + ([] if scene.faceted else _ways_to_compare(scene)),
    )


def table(scene: BifoldScene) -> Picture:
    """Draw the table itself, in the map's order."""
    whole, about = aligned_maps(scene)[0], scene.whole.about
    colorings = {side: coloring_of(scene, side) for side in SIDES}
    return sorted_tables(scene, whole.result, whole.at, colorings).picture(
        reading=f"The data itself, with {about.row_noun} and {about.column_noun} in their order along the map. "
        "Groups on the map show here as blocks: drag round one to select it.",
        notes=captions.notes(scene, whole.result),
    )


def _better_map(scene: BifoldScene, whole: AlignedMap) -> list[Component]:
    """Return a button to the neighbour map, if this map of distances is near chance."""
    if not keeps_distances(scene) or not captions.is_poor(scene, whole.result):
        return []
    switch = controls.sets({scene.param(MODEL.name): NEIGHBORS, "zoom": None})
    return [controls.button("Show the neighbour map instead", switch, kind="primary")]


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
