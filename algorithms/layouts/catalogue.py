"""The layouts by name, with what each one costs."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Sparse
from ...data.connectivity import component_labels
from ...data.errors import InputError
from ...data.progress import Progress, portion
from ..kernels import serial_blas
from ..options import check_choice, check_whole
from ..spherical.directions import with_weights
from .circles import corrected_spherical, earlier_spherical, power_iteration
from .correspondence import correspondence
from .cross_entropy import cross_entropy
from .graph import Method, by_component
from .mds import DENSE_NODES, mds
from .spectral import spectral
from .spring import spring

MOST_SECONDS = 120
MOST_PAIRED_NODES = 16_000  # About 1.5 GB of distances and weights.


@dataclass(frozen=True)
class Layout:
    """A layout's title, function and cost: rough seconds for each node, link, and pair within a component."""

    title: str
    description: str
    run: Method
    per_node: float
    per_link: float
    per_pair: float = 0.0
    circular: bool = False
    weighted: bool = False

    def seconds(self, shape: tuple[int, int], links: int) -> float:
        """Estimate the running time on a connected network. Separate components are quicker."""
        nodes = sum(shape)
        return self.per_node * nodes + self.per_link * links + self.per_pair * nodes**2 / 2


LAYOUTS = {
    "spherical": Layout(
        "Spherical", "Linked nodes point the same way.", power_iteration, 2e-6, 1e-7, circular=True
    ),
    "corrected-spherical": Layout(
        "Corrected spherical",
        "Nodes linked beyond their popularity point the same way.",
        corrected_spherical,
        4e-6,
        3e-7,
        circular=True,
    ),
    "earlier-spherical": Layout(
        "Earlier spherical",
        "Links pull together, and blanks push to opposite sides.",
        earlier_spherical,
        2e-5,
        1e-6,
        circular=True,
    ),
    "correspondence": Layout(
        "Correspondence analysis",
        "Nodes with like profiles lie together, and rare ones far out.",
        by_component(correspondence),
        5e-5,
        2e-6,
        weighted=True,
    ),
    "spectral": Layout("Spectral", "Links are as short as they can be.", by_component(spectral), 4e-5, 3e-7),
    "mds": Layout(
        "Classical MDS",
        "Distances follow path lengths, the long ones above all.",
        by_component(mds),
        2e-5,
        3e-7,
        3e-8,
    ),
    "spring": Layout(
        "Spring force",
        "Distances follow path lengths, the short ones above all.",
        by_component(spring),
        5e-5,
        3e-7,
        1.5e-7,
    ),
    "cross-entropy": Layout(
        "Cross-entropy",
        "Linked nodes attract, and all others keep clear.",
        by_component(cross_entropy),
        1e-4,
        2e-6,
        3e-7,
    ),
}


def lay_out(
    links: Sparse, name: str, *, seed: int = 0, progress: Progress | None = None
) -> tuple[Floats, Floats]:
    """Positions in the plane for the rows and for the columns. A link counts as 1 unless the layout is `weighted`."""
    check_choice("layout", name, LAYOUTS)
    check_whole("seed", seed, 0)
    if reason := refusal(links, name):
        raise InputError(f"{LAYOUTS[name].title} {reason}. Filter the data down, or choose another layout.")
    with serial_blas():
        positions = LAYOUTS[name].run(
            with_weights(links, links.data if LAYOUTS[name].weighted else np.ones(links.nnz)),
            seed,
            portion(progress, 0, 0.99),
        )
    portion(progress)(1.0, "Done")
    return positions[: links.shape[0]], positions[links.shape[0] :]


def expected_seconds(links: Sparse, name: str) -> float:
    """Estimate the running time of the named layout on these links."""
    return _cost(links, LAYOUTS[name])[0]


def refusal(links: Sparse, name: str) -> str | None:
    """Why the layout is too costly for these links, as words that follow its title. None if it is not."""
    seconds, paired = _cost(links, LAYOUTS[name])
    if paired > MOST_PAIRED_NODES:
        return f"compares every pair of {paired:,} connected nodes, and its limit is {MOST_PAIRED_NODES:,}"
    if seconds > MOST_SECONDS:
        return f"would take about {seconds / 60:,.0f} minutes, and its limit is {MOST_SECONDS // 60}"
    return None


def _cost(links: Sparse, layout: Layout) -> tuple[float, int]:
    """Seconds, and the most nodes whose pairs are held at once."""
    sizes = np.bincount(component_labels(links)) if layout.per_pair else np.zeros(1)
    linear = layout.per_node * sum(links.shape) + layout.per_link * links.nnz
    return float(linear + layout.per_pair * np.sum(sizes**2.0) / 2), int(sizes.max())


def warm_up() -> None:
    """Compile every kernel. The star has just enough nodes for MDS to use its own."""
    star = sparse.csr_array(np.ones((1, DENSE_NODES)))
    lay_out(star, "mds")
    for name in LAYOUTS:
        lay_out(sparse.csr_array(np.eye(3) + np.eye(3, k=1)), name)
