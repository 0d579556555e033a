"""The coarsening, in words for a paper's methods section."""

from collections.abc import Mapping

from ...algorithms.multilevel import CoarsenResult
from ...data.about import About, counted
from ...data.arrays import SIDES, Side
from .choices import SIMILARITY_WORDS


def methods_paragraph(result: CoarsenResult, about: About, fences: Mapping[Side, str], layout: str) -> str:
    """Describe the coarsening for a methods section.

    `fences` names the attribute, if any, that a side's supernodes do not mix.
    """
    top, options = result.levels[-1], result.options
    drawn = f"The network was drawn in the layout “{layout}”."
    if len(result.levels) == 1:
        return f"No nodes were merged, because the network was within the target size. {drawn}"
    shares = (
        options["reduction"] if isinstance(options["reduction"], tuple | list) else [options["reduction"]] * 2
    )
    sentences = [
        "The network was coarsened (after Fabbri et al.; see also Valejo et al., 2022) "
        f"in {counted(len(result.levels) - 1, 'steps')} "
        f"to {top.shape[0]:,} groups of {about.row_noun} and {top.shape[1]:,} of {about.column_noun}, "
        f"with reduction factors of {shares[0]:g} and {shares[1]:g}.",
        f"Nodes of one side were matched {_matching(result)}.",
    ]
    for side in SIDES:
        if fences[side]:
            sentences.append(f"Only {about.noun(side)} of the same {fences[side]} were merged.")
        if count := len(options[f"{side}_pivots"]):
            role = (
                "stayed unmerged" if options["pivot_role"] == "alone" else "gathered the most similar nodes"
            )
            sentences.append(f"{about.count(side, count)}, chosen as pivots, {role}.")
    sentences.append(
        f"The coarsest level keeps {top.information:.2f} of the {result.levels[0].information:.2f} bits "
        "of mutual information between the two ends of a link."
    )
    return " ".join([*sentences, drawn])


def _matching(result: CoarsenResult) -> str:
    options = result.options
    measure = f"the measure “{SIMILARITY_WORDS[options['similarity'] or 'common_neighbors']}”"
    visits = "in random order" if options["order"] == "random" else "in order of degree"
    return {
        "information": "to lose the least mutual information, and then moved between top-level groups",
        "greedy": f"greedily by {measure}",
        "random_greedy": f"{visits} to their most similar partner by {measure}",
        "heavy_edge": f"{visits} along the heaviest link of the one-mode projection",
        "label_propagation": f"by size-constrained label propagation, {visits}, with {measure}",
    }[options["matching"]]
