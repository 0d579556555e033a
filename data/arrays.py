"""Names for the array types, and the two sides of a table."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array: TypeAlias = NDArray[Any]
Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Sparse: TypeAlias = "sparse.csr_array[Any, tuple[int, int]]"

Side: TypeAlias = Literal["row", "column"]
SIDES: tuple[Side, Side] = ("row", "column")


def other(side: Side) -> Side:
    """Return the opposite side."""
    return "column" if side == "row" else "row"


def entry_rows(matrix: Sparse) -> Ints:
    """Return the row of each stored entry, to go with `matrix.indices`."""
    return np.repeat(np.arange(matrix.shape[0], dtype=matrix.indices.dtype), np.diff(matrix.indptr))


def canonical(matrix: Any, dtype: type) -> Sparse:
    """Return a sorted CSR copy without duplicates or zeros. Its indices are int32, so kernels compile once."""
    table = sparse.csr_array(matrix, dtype=dtype, copy=True)
    table.sum_duplicates()
    table.eliminate_zeros()
    table.indices = table.indices.astype(np.int32, copy=False)
    table.indptr = table.indptr.astype(np.int32, copy=False)
    return table


def indicators(codes: Ints, count: int) -> Sparse:
    """Return a matrix of `count` columns, with a 1 in each row at its code."""
    return sparse.csr_array((np.ones(len(codes)), codes, np.arange(len(codes) + 1)), (len(codes), count))
