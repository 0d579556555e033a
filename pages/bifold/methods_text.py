"""The map, in the words of a paper's methods section."""

from ...algorithms.bifold import BifoldResult
from ...algorithms.bifold.neighbors import affinities
from ...data.arrays import SIDES
from ..core.scene import Scene
from .captions import measured, stress_words
from .models import NEIGHBORS

_PRIORS = {"uniform": "a uniform prior", "jeffreys": "Jeffreys' prior", "none": "no prior"}
_VALUES = {
    "ratings": "divided by the largest",
    "counts": "taken as log(1 + weight) and divided by the largest",
}
_PAIRS = {"across": "across the two sides (an unfolding)", "within": "within each side (separate maps)"}


def paragraph(scene: Scene[BifoldResult]) -> str:
    """Return the method, its settings and the map's faithfulness."""
    result = scene.result()
    method = _neighbors(scene, result) if result.model == NEIGHBORS else _distances(scene, result)
    return f"{method} {_faithfulness(scene, result)}".strip()


def _neighbors(scene: Scene, result: BifoldResult) -> str:
    settings, about = result.settings, scene.whole.about
    sentences = [
        f"The {about.row_noun} and {about.column_noun} were placed in {settings.dimensions} dimensions by "
        "twomode's own neighbour model, which is not one of the BiFold paper's (Jiang et al., 2017).",
        "It minimises three t-SNE losses (van der Maaten and Hinton, 2008) in one map: one for each side, on each "
        f"node's {affinities.NEIGHBORS} most similar nodes by Jaccard similarity, and one on the links.",
        "Identical nodes were merged, the most linked were kept apart, and separate components were placed side "
        "by side, small ones by their path lengths. Distances between far clusters have no meaning.",
    ]
    if settings.values in _VALUES:
        sentences.append(f"Link weights were {_VALUES[settings.values]}.")
    if result.dataset.missing.nnz:
        sentences.append("Missing cells counted as no link.")
    return " ".join(sentences)


def _faithfulness(scene: Scene, result: BifoldResult) -> str:
    found, about = measured(result), scene.whole.about
    sides = " and ".join(
        f"{one.mean:.2f} for {about.noun(side)}" for side in SIDES if (one := found.of(side))
    )
    likeness = (
        "A node's Jaccard similarity to its ten nearest, as a share of that to its ten most similar, "
        f"averaged {sides}."
    )
    links = "" if found.auc is None else f" Nearness predicted links with an AUC of {found.auc:.2f}."
    return (likeness * bool(sides) + links).strip()


def _distances(scene: Scene, result: BifoldResult) -> str:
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
        f"The {about.row_noun} and {about.column_noun} were placed in {settings.dimensions} dimensions by BiFold "
        f"(Jiang et al., 2017), using {model} (α_x = {settings.alpha_row:g}, α_y = {settings.alpha_column:g}, "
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
        f"Weighted stress was minimised{sampled} from a classical MDS start (normalised {stress_words(result)})."
    )
    return " ".join(sentences)
