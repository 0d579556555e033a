"""The notes of a BiFold map: unplaced nodes, separate components, and sampling."""

from collections.abc import Iterator

import numpy as np

from ...data.arrays import SIDES, Floats, Ints, other
from ...data.dataset import Dataset
from .options import Settings


def list_caveats(
    dataset: Dataset, settings: Settings, positions: Floats, components: tuple[Ints, Ints], estimated: bool
) -> Iterator[str]:
    """Yield a sentence for each thing that limits how the map may be read."""
    placed = []
    for side, labels in zip(SIDES, components, strict=True):
        if settings.model in ("membership", "neighbors"):
            loose, lack = dataset.degrees(side) == 0, "no link"
        else:
            unknown = dataset.missing.sum(axis=int(side == "row"))
            loose, lack = unknown == len(dataset.nodes(other(side))), "no known cell"
        placed.append(labels[~loose])
        if count := int(loose.sum()):
            verbs = ("has", "it stands") if count == 1 else ("have", "they stand")
            yield f"{dataset.about.count(side, count)} {verbs[0]} {lack}, so {verbs[1]} beside the map."
    count_placed = len(np.unique(np.concatenate(placed)))
    if count_placed > (2 if settings.pairs == "within" else 1):
        yield f"The data falls into {count_placed:,} separate parts. The gaps between them mean nothing."
    if not np.ptp(positions, axis=0).any():
        yield "Every cell is the same, so all nodes lie on one spot."
    if settings.model == "neighbors" and dataset.missing.nnz:
        yield "This model reads a missing cell as no link."
    if estimated:
        yield "The map and its stress are estimates from a sample of the pairs of nodes."
