"""The Change page's charts in the words of a paper's methods section."""

from ...components.statistics.references import REFERENCES
from ...data.about import counted
from ...data.attributes import attributes
from ..core.scene import Scene
from .design import design_of
from .difference import SHARES, agreeing_side
from .groups import has_blocs
from .maps import maps_of
from .measures import MEASURE, ONE, TWO, measure_names, measure_options, measured
from .panels import caveats, pair_of, series_of, unit_of
from .turnover import KIND, kinds

_BORROWED = (
    "Almeida",
    "Barber",
    "Bersier",
    "Blüthgen",
    "Chacoff",
    "Dormann, C. F. and",
    "Patefield",
    "Strona",
    "Vázquez",
)
CITATION = (
    "Poisot, T., Canard, E., Mouillot, D., Mouquet, N. and Gravel, D. (2012). The dissimilarity of species "
    "interaction networks. Ecology Letters 15, 1353–1361.\n"
    "Fründ, J. (2021). Dissimilarity of species interaction networks: how to partition rewiring and species "
    "turnover components. Ecosphere.\n"
    "Jiang, Y., Skufca, J. D. and Sun, J. (2017). BiFold visualization of bipartite datasets. EPJ Data Science 6, 2.\n"
) + "\n".join(line for line in REFERENCES if line.startswith(_BORROWED))
_MEASURES = {
    "nodes": "the number of nodes",
    "links": "the number of links",
    "total_weight": "their total weight",
    "connectance": "connectance",
    "nodf": "nestedness (NODF; Almeida-Neto et al., 2008)",
    "modularity": "modularity (Barber, 2007)",
    "h2": "specialisation (H2′; Blüthgen et al., 2006)",
    "weighted_nodf": "weighted NODF (Almeida-Neto and Ulrich, 2011)",
    "weighted_modularity": "weighted modularity (Dormann and Strauss, 2014)",
    **{
        n: f"{n.replace('_', ' ')} (Bersier et al., 2002)"
        for n in ("generality", "vulnerability", "linkage_density")
    },
    "shannon": "the Shannon diversity of the links",
    "evenness": "the evenness of the links",
    "completeness": "sampling completeness (Chacoff et al., 2012)",
}
_VOTING = {
    "polarisation": "Polarisation is the mean gap between the shares of yes in the groups {} and {}.",
    "cohesion": "Cohesion is the mean of Rice’s index, |yes − no| / (yes + no).",
}


def paragraph(scene: Scene) -> str:
    """Return how the panels were made, and what the chart on screen did with them."""
    series = series_of(scene)
    by = " and ".join(attributes(scene.whole)[key].name for key in series.by) or "nothing"
    start = f"The data were split by {by} into {counted(len(series.panels), 'panels')}"
    start += f", from {series.names[0]} to {series.names[-1]}." if series.ordered else "."
    method = _CHARTS[scene.chart.name](scene) if len(series.panels) > 1 else ""
    return " ".join(filter(None, [start, *caveats(scene), method]))


def _measures(scene: Scene) -> str:
    names, about = measure_names(scene, MEASURE.of(scene)), scene.dataset.about
    found = list(dict.fromkeys(_MEASURES[name] for name in names if name in _MEASURES))
    words = [
        f"In each we computed {' and '.join(filter(None, [', '.join(found[:-1]), *found[-1:]]))}."
    ] * bool(found)
    if found and (samples := measure_options(scene).get("null_samples")):
        null = "the curveball algorithm (Strona et al., 2014)"
        if "h2_null_mean" in measured(scene).table:
            gaps = scene.dataset.missing.nnz
            null = "vaznull (Vázquez et al., 2007)" if gaps else "Patefield’s (1981) algorithm"
        words.append(f"Each panel was set against {samples:,} random tables, drawn by {null}.")
    if voting := [name for name in names if name in _VOTING]:
        words += [_VOTING[name].format(ONE.of(scene), TWO.of(scene)) for name in voting]
        words.append(
            f"Means and their 95% t-intervals are over the {about.column_noun}, taken as independent."
        )
    return " ".join(words)


def _group_test(scene: Scene) -> str:
    if (design := design_of(scene)) is None:
        return _measures(scene)
    sizes = f"{design.one}, n = {design.first.sum()}; {design.two}, n = {(~design.first).sum()}"
    test = f"permutation test with the {unit_of(scene)} as the unit"
    if design.pairs is not None:
        test = f"paired permutation test, which swaps the groups within each of {len(design.pairs)} pairs"
    return (
        f"{_measures(scene)} The means of two groups ({sizes}) were compared by a two-sided {test}, uncorrected "
        f"for the number of measures. The smallest possible p was {design.least_p}."
    )


def _turnover(scene: Scene) -> str:
    if (kind := KIND.of(scene)) not in ("links", "rewiring"):
        return f"Each two were compared by Sørensen’s dissimilarity of {kinds(scene)[kind]}."
    return (
        "Sørensen’s dissimilarity of their links was split into rewiring and the turnover of nodes "
        "(Poisot et al., 2012), with a common denominator (Fründ, 2021)."
    )


def _difference(scene: Scene) -> str:
    both = " and ".join(series_of(scene).names[at] for at in pair_of(scene))
    if side := agreeing_side(scene):
        how = (
            "the share of equal cells among those known for both"
            if series_of(scene).votes
            else "Jaccard’s index"
        )
        return f"We compared {both} by the agreement of each two {scene.dataset.about.noun(side)}: {how}."
    return f"We compared {both} link by link{', as shares of each one’s total weight' * SHARES.of(scene)}."


def _movers(scene: Scene) -> str:
    distance = (
        "the share of differing cells among those known for both" if series_of(scene).votes else "Jaccard’s"
    )
    return (
        "A node’s score is 1 minus the Pearson correlation between its dissimilarities to the other nodes of its side "
        f"(a sample, if over 1,000) in one panel and in the other. Dissimilarity was {distance}. Nodes with "
        "under a quarter of their cells known were left out."
    )


def _map(scene: Scene) -> str:
    maps = maps_of(scene)
    text = (
        f"Each was mapped by BiFold (Jiang et al., 2017; {maps.model.capitalize()} model) and aligned "
        "by Procrustes rotation"
    )
    if maps.smoothing:
        text += (
            f". We then minimised the summed stress plus λ = {maps.smoothing:.3g} times the mean length "
            "of each step"
        )
    return f"{text}. The mean stress was {sum(maps.stresses) / len(maps.stresses):.3f}."


def _groups(scene: Scene) -> str:
    found = "Modules were found in each by maximising modularity (Barber, 2007)"
    if has_blocs(scene):
        found = "Blocs were found in each by Ward’s clustering of the votes, cut at the best mean silhouette for 2 to 6"
    return f"{found}, and matched from panel to panel by the largest overlap."


_CHARTS = {
    "trends": _measures,
    "turnover": _turnover,
    "difference": _difference,
    "movers": _movers,
    "map": _map,
    "groups": _groups,
    "panels": _group_test,
}
