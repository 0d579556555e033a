"""`node_measures`: how connected, how specialised and how central each node is."""

import numpy as np

from ....data.arrays import SIDES, Array, Floats, Ints, Sparse, canonical
from ....data.connectivity import component_labels
from ....data.dataset import Dataset, require_dataset
from ....data.progress import Progress, portion
from ....data.weights import effective_partners, species_strength, strength, without_unlinked
from ...options import check_flag, check_whole
from ..modularity import table_modules
from .centrality import eigenvector, path_centralities, path_sources
from .result import NodeMeasures
from .roles import participation, within_module_z
from .specialization import d_prime

_OF_LINKED = ("effective_partners", "d_prime", "c", "z", "closeness", "betweenness", "eigenvector")
_UNDEFINED = {
    "d_prime": "d′ is left blank for {}: the totals leave no choice of partners.",
    "z": "z is left blank for {}: in the module, all of that side have equally many links.",
    "betweenness": "Betweenness is left blank for {}: no path can lead through them.",
}


def node_measures(
    dataset: Dataset, *, weighted: bool = True, seed: int = 0, progress: Progress | None = None
) -> NodeMeasures:
    """Compute each node's degree, strength, specialisation, role among modules and centrality.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        weighted: use the weights for strength, species strength, effective partners, d′ and the modules.
            The other measures always count a link as 1.
        seed: of the search for modules, and of the sample of paths in a large network.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        `NodeMeasures`, whose `to_frame()` has `degree`, `strength`, `species_strength`, `effective_partners`,
        `d_prime`, `c`, `z`, `closeness`, `betweenness` and `eigenvector`.

    Raises:
        InputError: if an option is out of range.

    Example:
        >>> import twomode as tm
        >>> table = tm.node_measures(tm.load("southern-women")).to_frame()
        >>> print(f"{table.degree.max()} {table.betweenness.max():.3f}")
        14 0.244

    Reference:
        Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring specialization in species interaction
        networks. BMC Ecology 6, 9.
        Olesen, J. M. et al. (2007). The modularity of pollination networks. PNAS 104, 19891–19896.
        Borgatti, S. P. and Halgin, D. S. (2011). Analyzing affiliation networks. In The SAGE Handbook of
        Social Network Analysis, 417–433.
    """
    require_dataset(dataset)
    check_flag("weighted", weighted)
    check_whole("seed", seed, 0)
    links, rows = (
        dataset.biadjacency if weighted else canonical(dataset.biadjacency > 0, float),
        dataset.shape[0],
    )
    random, core = np.random.default_rng(seed), without_unlinked(links)
    labels = table_modules(links, weighted, random, portion(progress, 0, 0.3))[1]
    both, degrees = (links, canonical(links.T, float)), np.concatenate([dataset.degrees(s) for s in SIDES])
    measures: dict[str, Array] = {"degree": degrees}
    measures |= {
        total.__name__: np.concatenate([*map(total, both)]) for total in (strength, species_strength)
    }
    measures |= {name: np.full(len(degrees), np.nan) for name in _OF_LINKED}
    if core.nnz:
        found = _of_linked(core, labels[degrees > 0], random, portion(progress, 0.3))
        for name, values in zip(_OF_LINKED, found, strict=True):
            measures[name][degrees > 0] = values
    sizes = np.bincount(component_labels(links))
    sources = path_sources(core) if sizes.max(initial=0) > path_sources(core) else None
    portion(progress)(1.0, "Done")
    return NodeMeasures(
        dataset=dataset,
        notes=_caveats(dataset, measures, sources, int(np.count_nonzero(sizes > 1))),
        row_measures={name: values[:rows] for name, values in measures.items()},
        column_measures={name: values[rows:] for name, values in measures.items()},
        row_labels=labels[:rows],
        column_labels=labels[rows:],
        path_sources=sources,
        weighted=weighted,
        seed=seed,
    )


def _of_linked(links: Sparse, labels: Ints, random: np.random.Generator, progress: Progress) -> list[Floats]:
    of_rows, of_columns = np.split(labels, [links.shape[0]])
    sides = [
        (
            effective_partners(table),
            d_prime(table),
            participation(table, far),
            within_module_z(table, own, far),
        )
        for table, own, far in (
            (links, of_rows, of_columns),
            (canonical(links.T, float), of_columns, of_rows),
        )
    ]
    local = [np.concatenate(pair) for pair in zip(*sides, strict=True)]
    return [*local, *path_centralities(links, random, progress), eigenvector(links)]


def _caveats(
    dataset: Dataset, measures: dict[str, Array], sources: int | None, pieces: int
) -> tuple[str, ...]:
    linked = measures["degree"] > 0
    blanks = {"Most measures are left blank for {} without any link.": ~linked}
    blanks |= {words: linked & np.isnan(measures[name]) for name, words in _UNDEFINED.items()}
    notes = []
    if sources:
        notes.append(f"Closeness and betweenness are estimated from the paths of {sources:,} random nodes.")
    for words, blank in blanks.items():
        counts = zip(SIDES, map(np.count_nonzero, np.split(blank, [dataset.shape[0]])), strict=True)
        if nodes := " and ".join(dataset.about.count(side, int(count)) for side, count in counts if count):
            notes.append(words.format(nodes))
    if pieces > 1:
        notes.append(
            f"The network falls into {pieces:,} pieces: eigenvector centrality means little outside the main one."
        )
    if dataset.missing.nnz:
        notes.append("Missing cells count as no link.")
    return tuple(notes)
