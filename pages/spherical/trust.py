"""How far a map of this page can be trusted: colours by likeness, and the way to a better map."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.faithfulness import Faithfulness
from ...algorithms.layouts import Trial
from ...algorithms.spherical import SphericalResult
from ...components.color.coloring import Coloring
from ...components.node_map.layer import SideStyle
from ...components.node_map.trust import likeness_coloring, near_chance
from ...components.widgets import controls
from ...data.arrays import Side
from ...data.query.facets import Panel
from ...data.query.part import Part, is_sparse
from ..core.likeness import node_likeness
from ..core.scene import Scene
from .settings import CORRECTED

BY_LIKENESS = "spherical:likeness"
Maps = Sequence[tuple[Panel | None, SphericalResult | Trial]]


def with_likeness(scene: Scene, styles: Mapping[Side, SideStyle], maps: Maps) -> dict[Side, SideStyle]:
    """Colour by likeness the sides that ask for it. Each map comes with its panel, or None if it fills the picture."""
    return {
        side: replace(style, coloring=_coloring(scene, side, maps), symbols=None, areas=None)
        if maps and scene.colors.get(side) == BY_LIKENESS
        else style
        for side, style in styles.items()
    }


def _coloring(scene: Scene, side: Side, maps: Maps) -> Coloring:
    placed = [((panel or scene.part).dataset, one.row_positions, one.column_positions) for panel, one in maps]
    scores = dict(zip((panel for panel, _ in maps), node_likeness(scene, side, placed), strict=True))
    colors = partial(likeness_coloring, scene.whole.about, side)
    if None in scores:
        return colors(scores[None])

    def in_panel(panel: Part) -> Coloring:
        return colors(
            next((own for key, own in scores.items() if key is panel), np.zeros(len(panel.positions(side))))
        )

    # The whole gives only the legend, which lists "no value" if any panel needs it.
    gaps = any(np.isnan(own).any() for own in scores.values())
    return replace(colors(np.full(len(scene.dataset.nodes(side)), np.nan if gaps else 1)), in_panel=in_panel)


def better_map(scene: Scene, measures: Sequence[Faithfulness], *, can_correct: bool) -> list[Component]:
    """Return a button to a more faithful map, if one of these is near chance."""
    if not any(map(near_chance, measures)):
        return []
    if can_correct and is_sparse(scene.dataset):
        return [
            controls.button(
                "Correct for popularity", controls.sets({scene.param(CORRECTED.name): "yes"}), kind="primary"
            )
        ]
    address = scene.view.on_page("/bifold").changed({"bifold.model": None, "bifold.chart": None}).address
    return [
        html.A("Try BiFold", href=address, title="Its map shows better who is alike", className="tm-button")
    ]
