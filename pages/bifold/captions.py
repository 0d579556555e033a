"""What the BiFold page says."""

import numpy as np

from ...algorithms.bifold import BifoldResult
from ...algorithms.faithfulness import link_auc
from ...data.about import About, singular
from ...data.cache import memoize
from ..core.scene import Scene

HELP = [
    "BiFold puts both sides of your table in one map. Two nodes of one side lie close when their links are "
    "alike, and a node lies close to those that it is linked to. Only distances count: the axes have no units.",
    "Click a node to draw its links, and shift-click a second to compare the two. Nodes with exactly the same "
    "links share one bubble, with a ring for each colour. The map keeps its way round when you filter or "
    "change a setting.",
    "Density shows where each group lies, and names what is typical of it. Table shows the data itself, in the "
    "map's order.",
    "No flat map keeps every distance. Stress measures what is lost, from 0 (nothing) to 1. “Can I trust it?” "
    "shows where it is lost, and Dimensions shows whether a third axis would help.",
]
_GRADES = ((0.02, "A close fit"), (0.08, "A fair fit"), (0.2, "A rough fit"), (float("inf"), "A poor fit"))
_PRIORS = {"uniform": "a uniform prior", "jeffreys": "Jeffreys' prior", "none": "no prior"}
_VALUES = {
    "ratings": "divided by the largest",
    "counts": "taken as log(1 + weight) and divided by the largest",
}
_PAIRS = {"across": "across the two sides (an unfolding)", "within": "within each side (separate maps)"}


def map_reading(about: About, pairs: str) -> str:
    """Return the sentence on how to read the map."""
    rows, columns = about.row_noun, about.column_noun
    if pairs == "within":
        return f"Two separate maps: similar {rows} lie close together, and so do similar {columns}."
    if pairs == "across":
        return f"Each {singular(rows)} lies near the {columns} that it is linked to."
    return f"Similar {rows} lie close together, and near the {columns} that they are linked to."


@memoize
def bubbles(result: BifoldResult) -> str:
    """Return a sentence that explains the larger markers, if there are any."""
    sides = result.row_positions, result.column_positions
    shared = any(len(np.unique(at, axis=0)) < len(at) for at in sides)
    return " Those with the same links share one larger marker." if shared else ""


@memoize
def fit(result: BifoldResult) -> str:
    """Return the sentences on a map's stress and link AUC."""
    grade = next(words for limit, words in _GRADES if result.stress < limit)
    words = f"{grade}: distances are off by about {result.stress**0.5:.0%} ({_stress(result)})"
    accuracy = (
        None
        if result.settings.pairs == "within"
        else link_auc(result.dataset, result.row_positions, result.column_positions)
    )
    return (
        f"{words}. A linked pair is nearer than an unlinked one {accuracy:.0%} of the time."
        if accuracy
        else f"{words}."
    )


def fit_of_panels(results: list[BifoldResult]) -> str:
    """Return the sentence on the stress of the panels' own maps."""
    if not results:
        return ""
    low, high = min(one.stress for one in results), max(one.stress for one in results)
    stress = "Estimated stress" if any(one.estimated for one in results) else "Stress"
    return f"Each panel is a map of its own, turned to match. {stress} runs from {low:.3f} to {high:.3f}."


def notes(result: BifoldResult) -> list[str]:
    """Return why the model was chosen, and the result's own notes."""
    why = (
        [f"The {result.model.capitalize()} model was chosen because {result.reason}."]
        if result.reason
        else []
    )
    if result.model == "membership":
        why.append(
            "In this model, nodes that share no link do not push each other away, so they may overlap."
        )
    return [*why, *result.notes]


def paragraph(scene: Scene[BifoldResult]) -> str:
    """Return the method and its settings, for a paper's methods section."""
    result = scene.result()
    settings, about = result.settings, scene.whole.about
    model = f"the {settings.model.capitalize()} model"
    if settings.model == "bernoulli":
        prior = settings.prior
        model += (
            f" with {_PRIORS[prior]}"
            if isinstance(prior, str)
            else f" with a Beta({prior[0]:g}, {prior[1]:g}) prior"
        )
    sentences = [
        f"The {about.row_noun} and {about.column_noun} were placed in {settings.dimensions} dimensions by BiFold, "
        f"using {model} (α_x = {settings.alpha_row:g}, α_y = {settings.alpha_column:g}, "
        f"α_xy = {settings.alpha_cross:g}, β = {settings.beta:g})."
    ]
    if settings.values in _VALUES:
        sentences.append(f"Link weights were {_VALUES[settings.values]}.")
    if settings.pairs in _PAIRS:
        sentences.append(f"Only distances {_PAIRS[settings.pairs]} were fitted.")
    if result.dataset.missing.nnz:
        sentences.append("Missing cells had no weight.")
    sampled = " on a sample of the pairs of nodes" if result.estimated else ""
    sentences.append(
        f"Weighted stress was minimised{sampled} from a classical MDS start (normalised {_stress(result)})."
    )
    return " ".join(sentences)


def _stress(result: BifoldResult) -> str:
    return f"{'estimated ' * result.estimated}stress {result.stress:.3f}"
