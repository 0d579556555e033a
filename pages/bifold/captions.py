"""What the BiFold page says."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...algorithms.bifold import BifoldResult
from ...algorithms.faithfulness import Faithfulness, faithfulness
from ...components.node_map.trust import near_chance, trust_caption
from ...data.about import singular
from ...data.cache import memoize
from ..core.scene import Scene
from .models import NEIGHBORS, default_model, why_neighbors

HELP = [
    "BiFold puts both sides of your table in one map. Two nodes of one side lie close when their links are "
    "alike, and a node lies close to those that it is linked to. The axes have no units.",
    "No flat map keeps everything. A map of distances, as in the BiFold paper, suits full tables such as votes. "
    "On a sparse table the neighbour map is more faithful, but its wide gaps and the sizes of its clusters "
    "mean little.",
    "Click a node to draw its links, and shift-click a second to compare the two. Nodes with exactly the same "
    "links share one bubble, with a ring for each colour. The map keeps its way round when you filter.",
    "Density shows where each group lies, and names what is typical of it. Table shows the data itself, in the "
    "map's order.",
    "Likeness is 1 if each node's ten nearest on the map are the ten most like it. Stress measures the distances "
    "that are lost, from 0 (none) to 1. “Can I trust it?” shows more, and Dimensions whether a third axis would help.",
]
_GRADES = ((0.02, "A close fit"), (0.08, "A fair fit"), (0.2, "A rough fit"), (float("inf"), "A poor fit"))


def map_reading(scene: Scene, result: BifoldResult) -> str:
    """Return the sentence on how to read the map."""
    about, pairs = scene.whole.about, result.settings.pairs
    rows, columns = about.row_noun, about.column_noun
    if pairs == "within":
        return f"Two separate maps: similar {rows} lie close together, and so do similar {columns}."
    if pairs == "across":
        return f"Each {singular(rows)} lies near the {columns} that it is linked to."
    if is_poor(scene, result):
        return f"Nearness on this map says little about these {rows} and {columns}: trust only its broad regions."
    if result.model == NEIGHBORS:
        return f"Similar {rows} lie together, near their {columns}. Gaps between far clusters mean little."
    return f"Similar {rows} lie close together, and near the {columns} that they are linked to."


@memoize
def measured(result: BifoldResult) -> Faithfulness:
    """Return the measures of those kinds of pairs that the map was fitted to."""
    found = faithfulness(result.dataset, result.row_positions, result.column_positions)
    unfitted: dict[str, dict[str, Any]] = {"within": {"auc": None}, "across": {"rows": None, "columns": None}}
    return replace(found, **unfitted.get(result.settings.pairs, {}))


def is_poor(scene: Scene, result: BifoldResult) -> bool:
    """Return whether the finished map is near chance."""
    return not scene.interim and near_chance(measured(result))


@memoize
def bubbles(result: BifoldResult) -> str:
    """Return a sentence that explains the shared markers, if there are any."""
    sides = result.row_positions, result.column_positions
    shared = any(len(np.unique(at, axis=0)) < len(at) for at in sides)
    marker = "marker" if result.model == NEIGHBORS else "larger marker"
    return f" Those with the same links share one {marker}." if shared else ""


def fit(scene: Scene, result: BifoldResult) -> str:
    """Return the sentences on a map's stress, likeness and link AUC."""
    if scene.interim:
        return "The map is still taking shape."
    trust = trust_caption(measured(result), scene.whole.about)
    if result.model == NEIGHBORS:
        return trust
    grade = next(words for limit, words in _GRADES if result.stress < limit)
    return f"{grade}: distances are off by about {result.stress**0.5:.0%} ({stress_words(result)}). {trust}".strip()


def fit_of_panels(scene: Scene, results: list[BifoldResult]) -> str:
    """Return the sentences on how well the panels' own maps fit."""
    words = "Each panel is a map of its own, turned to match."
    if not results or scene.interim:
        return ""
    if results[0].model != NEIGHBORS:
        low, high = min(one.stress for one in results), max(one.stress for one in results)
        stress = "Estimated stress" if any(one.estimated for one in results) else "Stress"
        words += f" {stress} runs from {low:.3f} to {high:.3f}."
    worst = min(map(measured, results), key=lambda one: one.overall or 1)
    trust = trust_caption(worst, scene.whole.about)
    return f"{words} In the least faithful: {trust[0].lower()}{trust[1:]}" if trust else words


def notes(scene: Scene, result: BifoldResult) -> list[str]:
    """Return why the model was chosen, and the result's own notes."""
    why = []
    if result.reason:
        why.append(f"The {result.model.capitalize()} model was chosen because {result.reason}.")
    if result.model == NEIGHBORS == default_model(scene.view, scene.whole):
        why.append(why_neighbors(scene.whole))
    if result.model == "membership":
        why.append(
            "In this model, nodes that share no link do not push each other away, so they may overlap."
        )
    return [*why, *result.notes]


def stress_words(result: BifoldResult) -> str:
    return f"{'estimated ' * result.estimated}stress {result.stress:.3f}"
