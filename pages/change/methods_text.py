"""The Change page's charts in the words of a paper's methods section."""

from ...algorithms.change.caveats import series_caveats
from ...algorithms.change.permutation import permutation_test
from ...data.about import counted
from ...data.attributes import attributes
from ..core.scene import Scene
from .groups import has_blocs
from .maps import maps_of
from .measures import GROUPS, ONE, TWO, measure_options, measured
from .panels import series_of
from .trends import grouping

CITATION = (
    "Poisot, T., Canard, E., Mouillot, D., Mouquet, N. and Gravel, D. (2012). The dissimilarity of species "
    "interaction networks. Ecology Letters 15, 1353–1361.\n"
    "Fründ, J. (2021). Dissimilarity of species interaction networks: how to partition rewiring and species "
    "turnover components. Ecosphere.\n"
    "Almeida-Neto, M. et al. (2008). A consistent metric for nestedness analysis in ecological systems. "
    "Oikos 117, 1227–1239.\n"
    "Barber, M. J. (2007). Modularity and community detection in bipartite networks. Physical Review E 76, 066102.\n"
    "Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring specialization in species interaction networks. "
    "BMC Ecology 6, 9.\n"
    "Jiang, Y., Skufca, J. D. and Sun, J. (2017). BiFold visualization of bipartite datasets. EPJ Data Science 6, 2."
)


def paragraph(scene: Scene) -> str:
    """Return how the panels were made, and what the chart on screen did with them."""
    series = series_of(scene)
    by = " and ".join(attributes(scene.whole)[key].name for key in series.by) or "nothing"
    start = f"The data were split by {by} into {counted(len(series.panels), 'panels')}"
    start += f", from {series.names[0]} to {series.names[-1]}." if series.ordered else "."
    method = _CHARTS[scene.chart.name](scene) if len(series.panels) > 1 else ""
    return " ".join(filter(None, [start, *series_caveats(scene.dataset, series), method]))


def _measures(scene: Scene) -> str:
    options = measure_options(scene)
    text = "In each we computed connectance, nestedness (NODF; Almeida-Neto et al., 2008) and modularity (Barber, 2007)"
    text += (
        ", their weighted forms, and specialisation (H2′; Blüthgen et al., 2006)."
        if options["weighted"]
        else "."
    )
    if samples := options.get("null_samples"):
        counts = "h2_null_mean" in measured(scene).table
        null = (
            ("vaznull" if scene.dataset.missing.nnz else "Patefield’s algorithm")
            if counts
            else "the curveball algorithm"
        )
        text += f" Each panel was set against {samples:,} random tables, drawn by {null}."
    if GROUPS.when(scene):
        text += (
            f" Polarisation is the mean gap between the shares of yes in {ONE.of(scene)} and {TWO.of(scene)}, and "
            "cohesion is the mean of Rice’s index, |yes − no| / (yes + no)."
        )
    return text


def _panel_groups(scene: Scene) -> str:
    first, one, two = grouping(scene)
    if first.all() or not first.any():
        return _measures(scene)
    least = permutation_test(first[first] * 0.0, first[~first] * 0.0).least_p
    return (
        f"{_measures(scene)} The means of two groups ({one}, n = {first.sum()}; {two}, n = {(~first).sum()}) were "
        f"compared by a two-sided permutation test with the {series_of(scene).name} as the unit, uncorrected for the "
        f"number of measures. The smallest possible p was {least:.2g}."
    )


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
    "turnover": lambda scene: (
        "Sørensen’s dissimilarity of their links was split into rewiring and the turnover of nodes "
        "(Poisot et al., 2012), with a common denominator (Fründ, 2021)."
    ),
    "difference": lambda scene: (
        "Two panels were compared link by link or, where one side was wholly replaced, by the change "
        "in each pair’s agreement."
    ),
    "movers": _movers,
    "map": _map,
    "groups": _groups,
    "panels": _panel_groups,
}
