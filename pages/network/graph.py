"""Nodes and links: the whole network in a force layout, or if it is large, the part around the selection."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...algorithms.network.neighbourhood import neighbourhood
from ...algorithms.network.positions import force_layout
from ...components.figure.keys import degree_title, weight_title
from ...components.figure.picture import Picture
from ...components.figure.text import escape
from ...components.network.graph import Graph, draw_graphs
from ...components.node_map.layer import SideStyle
from ...components.widgets.node_tables import value_text
from ...data.arrays import SIDES, Floats, Ints, entry_rows
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ...data.weights import has_weights
from ..core.scene import Scene
from ..core.settings import Choice
from .groups import with_module_colors
from .notices import nothing_to_draw, sentence

MOST_LINKS = 5000
_MOST_NEARBY = 600


def is_large(scene: Scene) -> bool:
    return scene.chart.name == "graph" and scene.dataset.biadjacency.nnz > MOST_LINKS


STEPS = Choice(
    "steps",
    "Reach",
    {"2": "two steps", "1": "one step"},
    when=is_large,
    hint="One step shows the selection’s partners, and two steps theirs too",
)


class Shown(NamedTuple):
    """The links that are drawn, as their ends numbered through the dataset, and a sentence if they are not all."""

    sources: Ints
    targets: Ints
    extent: str


def shown_links(scene: Scene) -> Shown:
    dataset, links = scene.dataset, scene.dataset.biadjacency
    sources, targets = entry_rows(links), links.indices + links.shape[0]
    if not is_large(scene):
        return Shown(sources, targets, "")
    centre, steps = scene.selection or _hub(dataset), STEPS.of(scene)
    kept, total = _nearby(dataset, tuple(centre.rows), tuple(centre.columns), int(steps))
    names = [name for side in SIDES for name in dataset.names(side)[centre.of(side)[:2]]]
    who = f"“{names[0]}”" if len(centre) == 1 else f"the {len(centre):,} selected"
    some = f"the closest {len(kept):,} of the {total:,}" if len(kept) < total else f"the {total:,}"
    reach = "one step" if steps == "1" else "two steps"
    extent = f"Of {links.nnz:,} {dataset.about.link_noun}, the picture has {some} within {reach} of {who}."
    return Shown(sources[kept], targets[kept], extent)


def nodes_and_links(scene: Scene) -> Picture:
    """Draw both sides, joined by their links."""
    if not scene.dataset.biadjacency.nnz:
        return nothing_to_draw(scene)
    scene, shown, noun = with_module_colors(scene), shown_links(scene), scene.whole.about.link_noun
    if not len(shown.sources):
        return sentence("Nothing to draw", f"The selection has no {noun}. Search for another name.")
    placed, titles = _layout(scene, shown), (degree_title(scene.whole), weight_title(scene.whole))
    canvas = draw_graphs(scene, [_graph(scene, panel, shown) for panel in scene.panels], *placed, titles)
    heavier = ", and a thicker line is heavier" * has_weights(scene.dataset.biadjacency)
    unlinked = sum(int((scene.dataset.degrees(side) == 0).sum()) for side in SIDES)
    return canvas.picture(
        reading=f"Links pull nodes together, and all nodes push one another away. "
        f"A larger one has more partners in the picture{heavier}.",
        fit=f"{shown.extent} Click or search to move on." if shown.extent else "",
        notes=[f"Left out for having no {noun}: {unlinked:,}."] * bool(unlinked and not shown.extent),
    )


def position_table(scene: Scene) -> pd.DataFrame:
    """Return the side, id, x and y of each node that is drawn."""
    nodes, at = _layout(scene, shown_links(scene))
    ids = np.concatenate([scene.dataset.nodes(side).index for side in SIDES])
    sides = np.repeat(SIDES, scene.dataset.shape)
    return pd.DataFrame({"side": sides[nodes], "id": ids[nodes], "x": at[:, 0], "y": at[:, 1]})


def _layout(scene: Scene, shown: Shown) -> tuple[Ints, Floats]:
    return scene.compute(force_layout, scene.dataset, sources=shown.sources, targets=shown.targets)


def _hub(dataset: Dataset) -> Selection:
    side = max(SIDES, key=lambda side: dataset.degrees(side).max())
    return Selection.on(side, dataset.degrees(side).argmax(axis=0, keepdims=True))


@memoize
def _nearby(
    dataset: Dataset, rows: tuple[int, ...], columns: tuple[int, ...], steps: int
) -> tuple[Ints, int]:
    return neighbourhood(dataset, Selection(np.array(rows, int), np.array(columns, int)), steps, _MOST_NEARBY)


def _graph(scene: Scene, panel: Panel, shown: Shown) -> Graph:
    links, (rows, columns) = panel.dataset.biadjacency, scene.dataset.shape
    sources, targets = panel.rows[entry_rows(links)], panel.columns[links.indices] + rows
    size = np.int64(rows + columns)
    kept = np.isin(sources * size + targets, shown.sources * size + shown.targets)
    sources, targets, weights = sources[kept], targets[kept], links.data[kept]
    names = np.concatenate([scene.dataset.names(side) for side in SIDES])

    def tips(edges: Ints) -> list[str]:
        lines = zip(names[sources[edges]], names[targets[edges]], weights[edges], strict=True)
        return [
            f"<b>{escape(a[:120])}</b><br><b>{escape(b[:120])}</b><br>{value_text(w)}" for a, b, w in lines
        ]

    styles = {side: SideStyle(scene.coloring(side).within(panel, side)) for side in SIDES}
    return Graph(sources, targets, weights, tips, styles)
