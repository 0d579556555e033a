"""The methods paragraph: each measure with its source, and where it differs from R's bipartite."""

import numpy as np

from ...algorithms.statistics import Description, NodeMeasures
from ...components.contrast.lists import p_text
from ...components.statistics.glossary import MEASURES
from ...components.statistics.measures import module_count
from ...data.about import counted
from ...data.weights import are_counts
from ..core.scene import Scene
from .results import described, whole_of
from .settings import weighted

_WEIGHTED = {
    "h2": "specialisation (H2′; Blüthgen et al., 2006)",
    "weighted_nodf": "weighted NODF (Almeida-Neto and Ulrich, 2011)",
    "weighted_modularity": "weighted modularity (Dormann and Strauss, 2014)",
    "generality": "generality (Bersier et al., 2002)",
    "vulnerability": "vulnerability",
    "linkage_density": "linkage density",
    "shannon": "the Shannon diversity of interactions",
    "evenness": "their evenness over all cells",
    "completeness": "sampling completeness (links seen over the bias-corrected Chao1 estimate; Chacoff et al., 2012)",
}
_NULLS = {
    "curveball": "the same degrees and missing cells, drawn by the curveball algorithm (Strona et al., 2014)",
    "patefield": "the same row and column totals (Patefield, 1981)",
    "vaznull": "the same total and number of links, placed in proportion to the row and column totals "
    "(vaznull; Vázquez et al., 2007)",
}
_EXACT_H2 = (
    "H2′ was scaled by the highest entropy of a table of whole numbers with the same totals. R’s bipartite "
    "(Dormann et al., 2009) approximates that from below, so its H2′ is slightly lower, in random tables too."
)
_ROBUSTNESS = (
    "Robustness is the area under the extinction curve (Memmott et al., 2004; Burgos et al., 2007), in which a node "
    "is lost with its last partner. Nodes were removed by rising and by falling {}, and at random (the exact mean "
    "over all orders). Areas are trapezoids from the intact network; R’s bipartite fits a spline that skips the "
    "first step, and gives less."
)
_SAMPLING = "Links were accumulated over observations by exact rarefaction (Hurlbert, 1971)."
_NODES = (
    "For each node we computed species strength (Bascompte et al., 2006), effective partners (Bersier et al., 2002) "
    "and d′ (Blüthgen et al., 2006){}. With every link as 1, we computed c and z in the modules found (Olesen et al., "
    "2007), with z standardised within a side and undefined without variance, where R’s bipartite may give 0; and "
    "closeness, betweenness and eigenvector centrality in the two-mode graph (Borgatti and Halgin, 2011), whereas "
    "R’s bipartite takes centralities from a one-mode projection."
)


def paragraph(scene: Scene, nodes: list[NodeMeasures]) -> str:
    """Return the measures of the whole, and then the methods of the chart on screen."""
    found, chart = whole_of(described(scene)), scene.chart.name
    sentences = [_unweighted(found), _weighted(found), _chance(found), least_p(found)]
    if chart in ("table", "robustness"):
        sentences.append(_ROBUSTNESS.format("total weight" if weighted(scene) else "degree"))
    sentences += [_SAMPLING] * (chart == "sampling")
    if nodes:
        sentences.append(_NODES.format(" from the weights" if weighted(scene) else ", ignoring weights"))
        sentences += dict.fromkeys(one.notes[0] for one in nodes if one.path_sources)
    return " ".join(filter(None, sentences))


def least_p(found: Description) -> str:
    """Return a sentence if a p-value is as low as this many tables can make it."""
    least, nulls = 2 / (found.null_samples + 1), (measure.null(found) for measure in MEASURES.values())
    if least < 0.001 or not any(null and np.isclose(null.p, least) for null in nulls):
        return ""
    return f"With {found.null_samples:,} tables, {p_text(least)} is the lowest possible."


def _unweighted(found: Description) -> str:
    return (
        f"With links taken as present or absent, connectance (links over known cells) was {found.connectance:.3g}, "
        f"nestedness (NODF; Almeida-Neto et al., 2008) was {found.nodf:.2f}, and modularity (Barber, 2007), "
        f"maximised by an iterated Leiden search (Traag et al., 2019), was {found.modularity:.3f}"
        + ("." if found.weighted else f" with {counted(module_count(found), 'modules')}.")
    )


def _weighted(found: Description) -> str:
    values = {name: value for name in _WEIGHTED if (value := getattr(found, name)) is not None}
    if not values:
        return ""
    clauses = [f"{_WEIGHTED[name]} was {MEASURES[name].text(value)}" for name, value in values.items()]
    sentences = [f"Using the weights of the nodes that have links, {'; '.join(clauses)}."]
    sentences.append("Rows were taken as the lower level, so generality is the columns’.")
    if "weighted_modularity" in values:
        sentences.append(
            f"The same search found {counted(module_count(found), 'weighted modules')}; R’s bipartite maximises the "
            "same Q by label propagation, so its modules can differ."
        )
    sentences += [note for note in found.notes if "H2_integer" in note or note.startswith("Left out")]
    whole_numbers = are_counts(found.dataset.biadjacency) and not any("H2_integer" in n for n in sentences)
    return " ".join(sentences + [_EXACT_H2] * ("h2" in values and whole_numbers))


def _chance(found: Description) -> str:
    results = [
        f"{'modularity' if name == 'modularity' else measure.symbol}: "
        + (
            "did not vary"
            if null.z is None
            else f"z = {null.z:.2f}, two-sided {p_text(null.p)}".replace("= -", "= −")
        )
        for name, measure in MEASURES.items()
        if (null := measure.null(found))
    ]
    against = f"Against {found.null_samples:,} random tables with {_NULLS[found.null]}, we found for"
    return f"{against} {'; '.join(results)}." if results else ""
