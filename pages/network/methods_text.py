"""The open chart in the words of a paper's methods section."""

from ...algorithms.network import Projection
from ...data.about import counted
from ...data.arrays import other
from ...data.weights import has_weights
from ..core.scene import Scene
from .graph import shown_links
from .groups import BY_MODULE, described
from .sorted_charts import order_of, order_words

CITATION = (
    "Neal, Z. P., Domagalski, R. and Sagan, B. (2021). Comparing alternatives to the fixed degree sequence model "
    "for extracting the backbone of bipartite projections. Scientific Reports 11, 23929.\n"
    "Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate: a practical and powerful approach "
    "to multiple testing. Journal of the Royal Statistical Society B 57, 289–300.\n"
    "Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain to Leiden: guaranteeing well-connected "
    "communities. Scientific Reports 9, 5233.\n"
    "Barber, M. J. (2007). Modularity and community detection in bipartite networks. Physical Review E 76, 066102.\n"
    "Jacomy, M., Venturini, T., Heymann, S. and Bastian, M. (2014). ForceAtlas2, a continuous graph layout algorithm "
    "for handy network visualization designed for the Gephi software. PLoS ONE 9, e98679.\n"
    "Dormann, C. F., Gruber, B. and Fründ, J. (2008). Introducing the bipartite package: analysing ecological "
    "networks. R News 8(2), 8–11."
)
_LAYOUT = "placed by the forces of ForceAtlas2 (Jacomy et al., 2014), without weights"
_NULLS = {
    "sdsm": "the stochastic degree sequence model, with the exact Poisson-binomial distribution",
    "fdsm": "the fixed degree sequence model, from {null_samples:,} tables drawn by curveball trades",
    "hypergeometric": "the hypergeometric model, which fixes the pair’s two degrees",
}
_MEASURES = {"shared": "the number shared", "jaccard": "their Jaccard similarity", "lift": "their lift"}


def network_paragraph(scene: Scene) -> str:
    """Describe the web, the matrix, or the nodes and links."""
    size = "weight" if has_weights(scene.dataset.biadjacency) else "presence"
    if scene.chart.name == "web":
        text = (
            "The network was drawn as a web in the manner of Dormann et al. (2008), with boxes as wide as each "
            f"node’s total and ribbons as wide as each link’s weight. Nodes were ordered {order_words(scene)}; "
            "where there was no room to name all, the weakest were pooled."
        )
    elif scene.chart.name == "matrix":
        text = (
            f"The network was drawn as a matrix in the manner of Dormann et al. (2008), shaded by {size}, "
            f"with nodes ordered {order_words(scene)}."
        )
    else:
        text = f"The network was drawn as nodes and links, {_LAYOUT}. {shown_links(scene).extent}"
    if order_of(scene) != "module" and BY_MODULE not in scene.colors.values():
        return text.rstrip()
    found = described(scene)
    quality = found.weighted_modularity if found.weighted_modularity is not None else found.modularity
    return (
        f"{text.rstrip()} Modules maximise {'weighted ' * found.weighted}modularity (Barber, 2007; Q = {quality:.3f}), "
        "by a Leiden search (Traag et al., 2019)."
    )


def ties_paragraph(scene: Scene[Projection]) -> str:
    """Describe the projection, and what it kept."""
    each = [found for _, found in scene.panel_results()] or [scene.result()]
    options, side, about = each[0].options, each[0].own_side, scene.whole.about
    if options["test"]:
        fdr = "after correction for the false discovery rate (Benjamini and Hochberg, 1995)"
        rule = (
            f"they shared more than expected under {_NULLS[options['test']].format(**options)} (Neal et al., 2021), "
            f"one-tailed at α = {options['alpha']:g} {fdr if options['correction'] else 'without correction'}"
        )
    else:
        name = next((name for name in ("jaccard", "lift") if options[f"min_{name}"]), "shared")
        rule = f"{_MEASURES[name]} was at least {options[f'min_{name}']:g}"
    kept, tested = sum(len(found.p) for found in each), sum(found.tested for found in each)
    return (
        f"The network was projected onto the {about.noun(side)}, with links taken as present or absent and missing "
        f"cells as absent. Two that shared any {about.noun(other(side))} were tied if {rule}. This kept "
        f"{counted(kept, 'ties')} of {tested:,}{', summed over the panels' * scene.faceted}. Communities maximise "
        "modularity with ties weighted by the number shared, by a Leiden search (Traag et al., 2019), and nodes "
        f"were {_LAYOUT}.{''.join(f' {note}' for note in each[0].notes if 'too few' in note)}"
    )
