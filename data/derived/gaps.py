"""The missing cells of a combined dataset."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from scipy import sparse

from ..arrays import Ints, Sparse, canonical, entry_rows
from ..dataset import Dataset
from ..limits import check_size
from ..query.part import records_noes
from .stacking import moved_cells

Places: TypeAlias = Sequence[tuple[Dataset, Ints, Ints]]
"""Each part, with the positions of its rows and columns in the whole."""


def missing_cells(places: Places, shape: tuple[int, int]) -> tuple[Sparse, list[str]]:
    """Return the missing cells, and any note. Among votes, someone who is absent from a part did not say no."""
    gaps, parts = _unknown_to_all(places, shape), [part for part, _, _ in places]
    own_occasions = any(sum(part.shape[axis] for part in parts) == shape[axis] for axis in (0, 1))
    absent = shape[0] * shape[1] - sum(part.shape[0] * part.shape[1] for part in parts)
    if not (own_occasions and absent and gaps.nnz and all(map(records_noes, parts))):
        return gaps, []
    check_size(links=absent)
    apart = np.ones(shape, bool)
    for _, rows, columns in places:
        apart[np.ix_(rows, columns)] = False
    note = f"These read as votes, so the {absent:,} pairs that no source has are missing cells, and not noes."
    return canonical(gaps + canonical(apart, bool), bool), [note]


def _unknown_to_all(places: Places, shape: tuple[int, int]) -> Sparse:
    """Return the cells that are missing in every part that has both of their nodes."""
    gaps = canonical(sparse.csr_array(shape), float)
    for part, rows, columns in places:
        gaps = gaps + moved_cells(part.missing, rows, columns, shape)
    for _, rows, columns in places:
        gaps.data -= np.isin(entry_rows(gaps), rows) & np.isin(gaps.indices, columns)
    gaps.data = gaps.data == 0
    return canonical(gaps, bool)
