"""R's vectors, data frames and matrices as pandas and NumPy hold them."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from .... import limits
from ..frames import cell_text
from .r_objects import LOGICAL, RObject, with_nan


def vector(found: RObject) -> Any:
    """Return a vector's values, with a factor's levels in place of its codes, and dates as dates."""
    values = found.value
    if isinstance(values, list):
        return np.array([cell_text(vector(item)) if is_vector(item) else "" for item in values], object)
    if values.dtype == object:
        return values
    if found.inherits("integer64"):
        return np.array([None if n == -(2**63) else str(n) for n in values.view(">i8").tolist()], object)
    numbers = with_nan(values.real)
    if found.inherits("factor") or found.type == LOGICAL:
        levels = [None, *found.get("levels")] if found.inherits("factor") else [None, "FALSE", "TRUE"]
        return np.array(levels, object)[np.nan_to_num(numbers + (found.type == LOGICAL)).astype(int)]
    if found.inherits("Date") or found.inherits("POSIXct"):
        return pd.to_datetime(numbers, unit="D" if found.inherits("Date") else "s", errors="coerce")
    return numbers


def is_vector(found: RObject) -> bool:
    return isinstance(found.value, np.ndarray)


def is_array(found: RObject) -> bool:
    """Return whether an object is a matrix or a table of two or three dimensions."""
    return is_vector(found) and "dim" in found.attributes and len(found.get("dim")) in (2, 3)


def holds_numbers(found: RObject) -> bool:
    """Return whether an object is a dense or sparse array of numbers."""
    if found.inherits("dgCMatrix") or found.inherits("ngCMatrix") or found.inherits("lgCMatrix"):
        return True
    return is_array(found) and found.value.dtype.kind in "if"


def members(found: RObject) -> dict[str, RObject]:
    """Return a list's items by name. One without a name has its number."""
    names = found.get("names")
    names = [None] * len(found.value) if names is None else names
    items: dict[str, RObject] = {}
    for number, (name, item) in enumerate(zip(names, found.value, strict=True), 1):
        items[f"{name} ({number})" if name in items else name or str(number)] = item
    return items


def data_frame(found: RObject) -> pd.DataFrame:
    """Return a data frame or a matrix as a DataFrame. Row names that are texts become its index."""
    if is_array(found):
        rows, columns, *_ = dimension_names(found)
        return pd.DataFrame(vector(found).reshape((len(rows), -1), order="F"), columns=columns)
    frame = pd.DataFrame(
        {name: column for item in members(found).items() for name, column in _columns(*item)}
    )
    names = found.get("row.names")
    return frame.set_axis(pd.Index(names)) if names is not None and names.dtype == object else frame


def _columns(name: str, column: RObject) -> list[tuple[str, Any]]:
    """A data frame's column may itself be a table."""
    if is_array(column) or column.inherits("data.frame"):
        return [(f"{name}.{part}", values.to_numpy()) for part, values in data_frame(column).items()]
    return [(name, vector(column))]


def dimension_names(found: RObject) -> list[list[str]]:
    """Return the names along each dimension of an array, numbering those that have none."""
    sizes = found.get("dim" if is_array(found) else "Dim").tolist()
    limits.check_size(nodes=sum(map(abs, sizes)))
    given = found.get("dimnames") or found.get("Dimnames") or [RObject()] * len(sizes)
    return [
        [str(n + 1) for n in range(size)] if names.value is None else [name or "NA" for name in names.value]
        for size, names in zip(sizes, given, strict=True)
    ]


def dimension_titles(found: RObject) -> list[str]:
    """Return what the three dimensions are called, as in table(plant, visitor), or blanks."""
    names = found.attributes.get("dimnames", RObject()).get("names")
    return [name or "" for name in [*([] if names is None else names), "", "", ""][:3]]


def layers(found: RObject) -> list[Any]:
    """Return a matrix, or each layer of a three-way array, as a sparse array."""
    if is_array(found):
        height, width, *_ = found.get("dim").tolist()
        limits.check_size(links=int(np.count_nonzero(found.value)))
        cube = with_nan(found.value).reshape((height, width, -1), order="F")
        return [sparse.coo_array(cube[:, :, layer]) for layer in range(cube.shape[2])]
    rows, starts = (found.get(name).astype(np.int32) for name in "ip")
    values = with_nan(found.get("x")) if "x" in found.attributes else np.ones(len(rows))
    matrix = sparse.csc_array((values, rows, starts), shape=tuple(found.get("Dim").tolist()))
    matrix.check_format()
    return [matrix.tocoo()]
