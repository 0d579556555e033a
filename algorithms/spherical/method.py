"""`spherical`: a circle for each side, with linked nodes at like angles."""

import numpy as np

from ...data.arrays import Sparse
from ...data.dataset import Dataset, require_dataset
from ...data.errors import InputError
from ...data.progress import Progress, portion
from ..options import check_whole
from .caveats import list_caveats
from .directions import find_directions, has_contrast, with_weights
from .result import SphericalResult
from .sectors import directions_in_sectors

MOST_DIMENSIONS = 64


def spherical(
    dataset: Dataset,
    *,
    dimensions: int = 2,
    weighted: bool = False,
    correct_degrees: bool = False,
    sectors: bool = False,
    seed: int = 0,
    progress: Progress | None = None,
) -> SphericalResult:
    """Place each side on a circle or sphere of its own, so that linked nodes point the same way.

    It maximises J = Σ (H B H)ᵢⱼ xᵢ·yⱼ over unit vectors, where H B H is the double-centred table.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`. A missing cell is no link.
        dimensions: 2 for circles, 3 for spheres, or more.
        weighted: let each link pull by its weight. Otherwise every link counts as 1.
        correct_degrees: use B − r cᵀ / m for H B H: the links beyond those that the row and column sums predict.
            Popularity then takes no axis. Each separate component also gets a sector of its own.
        sectors: give the components their sectors without `correct_degrees` too. Each is embedded alone.
        seed: of the random starts. The same seed gives the same positions.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `SphericalResult`, with `row_positions`, `column_positions` and J as `objective`.

    Raises:
        InputError: if an option is out of range, a side has under two nodes, there are no links, or H B H is
            zero, as when all rows are the same.

    Example:
        >>> import twomode as tm
        >>> result = tm.spherical(tm.load("southern-women"))
        >>> result.row_positions.shape, round(result.objective)
        ((18, 2), 58)

    Reference:
        Fushimi, T., Kubota, Y., Saito, K., Kimura, M., Ohara, K. and Motoda, H. (2011). Speeding up bipartite
        graph visualization method.
    """
    links = require_dataset(dataset).biadjacency
    check_whole("dimensions", dimensions, 2, MOST_DIMENSIONS)
    check_whole("seed", seed, 0)
    for name, value in (("weighted", weighted), ("correct_degrees", correct_degrees), ("sectors", sectors)):
        if not isinstance(value, bool | np.bool_):
            raise InputError(f"{name} cannot be {value!r}. Give True or False.")
    scale = float(links.data.max(initial=0)) if weighted else 1.0
    links = with_weights(links, links.data / scale if weighted else np.ones(links.nnz))
    _check_contrast(dataset, links, correct_degrees)
    sectors = bool(sectors or correct_degrees)
    find = directions_in_sectors if sectors else find_directions
    found = find(links, int(dimensions), seed, portion(progress, 0, 0.97), correct_degrees=correct_degrees)
    row_radius, column_radius = (1, 2) if links.shape[0] <= links.shape[1] else (2, 1)
    result = SphericalResult(
        dataset=dataset,
        notes=list_caveats(dataset, found.undecided, sectors),
        row_positions=found.rows * row_radius,
        column_positions=found.columns * column_radius,
        objective=found.objective * scale,
        histories=tuple(history * scale for history in found.histories),
        dimensions=int(dimensions),
        weighted=bool(weighted),
        correct_degrees=bool(correct_degrees),
        sectors=sectors,
        seed=int(seed),
    )
    portion(progress)(1.0, "Done")
    return result


def _check_contrast(dataset: Dataset, links: Sparse, correct_degrees: bool) -> None:
    about = dataset.about
    if min(links.shape) < 2:
        size = f"{about.count('row', links.shape[0])} and {about.count('column', links.shape[1])}"
        raise InputError(f"The circles need at least two of each side, and this has {size}. Include more.")
    if not links.nnz:
        raise InputError(f"There are no {about.link_noun} to place anything by. Include some.")
    if not has_contrast(links, correct_degrees):
        raise InputError(
            f"None of the {about.row_noun} favours other {about.column_noun} than the rest do, so nothing "
            "sets their angles apart. Include more of the data, or use the weights if it has any."
        )


def warm_up() -> None:
    """Compile every kernel."""
    spherical(Dataset.from_matrix(np.eye(3)))
