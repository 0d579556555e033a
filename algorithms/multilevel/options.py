"""The options of a coarsening, checked, with one set for each side."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypeVar, get_args

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Ints, Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ..options import check_choice, check_number, check_whole

Value = TypeVar("Value")
PerSide: TypeAlias = Value | tuple[Value, Value]

Layers: TypeAlias = Literal["both", "rows", "columns"]
LAYERS: tuple[Layers, ...] = get_args(Layers)
PivotRole: TypeAlias = Literal["alone", "gather"]
PIVOT_ROLES: tuple[PivotRole, ...] = get_args(PivotRole)
MOST_LEVELS = 100
SIZE_CAP_FACTOR = 5
"""A supernode may hold this many times the average at the target size."""


@dataclass(frozen=True)
class Plan:
    """How far and how fast one side shrinks."""

    min_nodes: int
    reduction: float
    max_levels: int

    def next_size(self, size: int) -> int:
        """Return the number of supernodes one level after `size`."""
        return max(min(size, self.min_nodes), size - max(1, math.floor(size * self.reduction)))

    def last_size(self, size: int) -> int:
        """Return the number of supernodes on the last level."""
        for _ in range(self.max_levels):
            size = self.next_size(size)
        return size

    def cap(self, size: int) -> int:
        """Return the most original nodes that a supernode may hold."""
        return math.ceil(SIZE_CAP_FACTOR * size / max(self.last_size(size), 1))


def plans(min_nodes: object, reduction: object, max_levels: object, layers: str) -> tuple[Plan, Plan]:
    """Check the options of `coarsen`, and return the plans for the rows and the columns."""
    check_choice("layers", layers, LAYERS)
    given = (_pair("min_nodes", min_nodes), _pair("reduction", reduction), _pair("max_levels", max_levels))
    result = []
    for side, target, share, most in zip(SIDES, *given, strict=True):
        most = MOST_LEVELS if most is None else most
        check_whole("min_nodes", target, 1)
        check_number("reduction", share, 0, 0.5, above=True)
        check_whole("max_levels", most, 0, MOST_LEVELS)
        result.append(Plan(int(target), float(share), int(most) if layers in ("both", f"{side}s") else 0))
    return result[0], result[1]


def _pair(name: str, value: object) -> tuple[Any, Any]:
    if not isinstance(value, tuple | list):
        return value, value
    if len(value) != 2:
        raise InputError(f"{name} cannot be {value!r}. Give one value, or two: for the rows and the columns.")
    return value[0], value[1]


def pivot_positions(dataset: Dataset, side: Side, pivots: object) -> Ints:
    """Return the positions of the nodes whose ids are `pivots`."""
    if not isinstance(pivots, Iterable) or isinstance(pivots, str):
        pivots = [] if pivots is None else [pivots]
    if not (ids := list(dict.fromkeys(map(str, pivots)))):
        return np.zeros(0, np.int64)
    positions = dataset.nodes(side).index.get_indexer(pd.Index(ids))
    if (positions < 0).any():
        unknown = ids[int(positions.argmin())]
        raise InputError(
            f"{side}_pivots names {unknown!r}, which is no id of the {dataset.about.noun(side)}."
        )
    return positions


def attribute_classes(dataset: Dataset, side: Side, within: object) -> Ints:
    """A number for each node, the same where `within` is. Nodes with no value form one more class."""
    nodes = dataset.nodes(side)
    if within is None:
        return np.zeros(len(nodes), np.int64)
    if isinstance(within, str):
        if within not in nodes.columns:
            known = f"Choose one of: {', '.join(nodes.columns)}." if len(nodes.columns) else "They have none."
            raise InputError(f"The {dataset.about.noun(side)} have no attribute {within!r}. {known}")
        within = nodes[within]
    if not isinstance(within, Collection) or len(within) != len(nodes) or getattr(within, "ndim", 1) != 1:
        each = dataset.about.count(side, len(nodes))
        raise InputError(
            f"rows_within and columns_within take an attribute's name, or a label for each of the {each}."
        )
    values = within if isinstance(within, pd.Series) else pd.Series(list(within))
    if set(values.index) == set(nodes.index) and values.index is not nodes.index:
        values = values.reindex(nodes.index)
    return pd.factorize(values, use_na_sentinel=False)[0].astype(np.int64)
