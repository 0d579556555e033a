"""Everything that a dataset can be filtered, split or coloured by, under the key that the address uses.

`rows.party` is the rows' attribute "party". A colon marks what is counted, not given: `columns:degree`.
"""

from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd

from .arrays import SIDES, Array, Ints, Mask, Side
from .cache import memoize
from .dataset import Dataset, name_attribute
from .errors import InputError
from .history import History
from .node_measures import CHEAP_MEASURES, DEAR_MEASURES, NODE_MEASURES
from .query.binning import Binning, categories, listed_categories, ranges
from .query.part import Part
from .value_lists import separators
from .weights import has_weights

Scope: TypeAlias = Literal["rows", "columns", "links"]
SCOPE_OF: dict[Side, Scope] = {"row": "rows", "column": "columns"}
SIDE_OF: dict[str, Side] = {"rows": "row", "columns": "column"}


@dataclass(frozen=True, eq=False)
class Attribute:
    """A variable with a value for each row, each column or each link, as `scope` says.

    With a `separator`, each text lists several values.
    """

    key: str
    scope: Scope
    name: str
    values: pd.Series
    history: History | None = None
    separator: str = ""

    @property
    def kind(self) -> Literal["category", "number", "date"]:
        if self.values.dtype.kind == "M":
            return "date"
        return "number" if self.values.dtype.kind in "iuf" else "category"

    @cached_property
    def binning(self) -> Binning:
        """The values grouped into bins: categories, or a handful of ranges for numbers and dates."""
        if self.history:
            return self.with_past.binning.first(len(self.values))
        if self.separator:
            return listed_categories(self.values, self.separator)
        return categories(self.values) if self.kind == "category" else ranges(self.values)

    @cached_property
    def combinations(self) -> Ints:
        """A code for each cell, the same where all of its bins are."""
        return replace(self, separator="").binning.codes if self.separator else self.binning.codes

    def holding(self, values: Collection[str]) -> Mask:
        """Return which cells have any of the values. A cell's whole text, such as "Comedy|Drama", is one too."""
        found = self.binning.holding(values)
        return found | self.values.isin(values).to_numpy() if self.separator else found

    def has(self, value: str) -> bool:
        """Return whether a filter can ask for that value."""
        return value in self.binning.labels or bool(self.separator and self.holding([value]).any())

    @property
    def with_past(self) -> "Attribute":
        """The attribute with the values of its history, if it has one, after those of the nodes."""
        return self._with_past if self.history else self

    @cached_property
    def _with_past(self) -> "Attribute":
        assert self.history
        values = pd.concat([self.values, self.history.table["value"]], ignore_index=True)
        return replace(self, values=values, history=None)

    def positions_in(self, part: Part) -> Ints:
        """Return where `with_past` has each value of a part's own `with_past`."""
        if self.history is None:
            return part.positions(SIDE_OF[self.scope])
        distinct = self.with_past.values.drop_duplicates()
        found = pd.Index(distinct).get_indexer(pd.Index(self.within(part).with_past.values))
        return np.asarray(distinct.index[found])

    def within(self, part: Part) -> "Attribute":
        """Return the attribute restricted to the nodes, or link records, of a part."""
        if self.history:
            return attributes(part.dataset)[self.key]
        if self.scope == "links" and part.records is None:
            # Without records, links have no attribute but their weight.
            return replace(self, values=pd.Series(part.dataset.biadjacency.data))
        positions: Ints | None = (
            part.records if self.scope == "links" else part.positions(SIDE_OF[self.scope])
        )
        if positions is None or len(positions) == len(self.values):
            return self
        return replace(self, values=self.values.iloc[positions])


@memoize
def attributes(dataset: Dataset) -> dict[str, Attribute]:
    """Return a dataset's attributes by key: those given, each side's degree, and the weight if it varies."""
    found = []
    for side in SIDES:
        scope, nodes = SCOPE_OF[side], dataset.nodes(side)
        names, marks = name_attribute(nodes), separators(nodes)
        past = {history.name: history for history in dataset.history if history.side == side}
        found += [
            Attribute(f"{scope}.{n}", scope, n, nodes[n], past.get(n), marks.get(n, ""))
            for n in nodes.columns
            if n != names
        ]
        degrees = pd.Series(dataset.degrees(side))
        found.append(Attribute(f"{scope}:degree", scope, f"number of {dataset.about.link_noun}", degrees))
    if dataset.records is not None:
        given, marks = dataset.records.attributes, dataset.records.separators
        found += [
            Attribute(f"links.{n}", "links", n, given[n], None, marks.get(n, "")) for n in given.columns
        ]
    weights = dataset.records.weights if dataset.records else dataset.biadjacency.data
    if len(weights) and weights.min() < weights.max():
        found.append(Attribute("links:weight", "links", "weight", pd.Series(weights)))
    return {attribute.key: attribute for attribute in found}


@memoize
def node_attributes(dataset: Dataset) -> dict[str, Attribute]:
    """Return the node measures that are at hand, by key. They colour, size and filter, but make no panels."""
    found = [
        _measure(side, name, NODE_MEASURES[name][0], CHEAP_MEASURES[name](dataset.links_of(side)))
        for side in SIDES
        for name in CHEAP_MEASURES
    ]
    return {attribute.key: attribute for attribute in found} | dataset.computed


def measure_names(dataset: Dataset, side: Side) -> dict[str, str]:
    """Return the name of each node measure that says more than the degree, by key, computed yet or not."""
    names = [*(CHEAP_MEASURES if has_weights(dataset.biadjacency) else ["species_strength"]), *DEAR_MEASURES]
    offered = {f"{SCOPE_OF[side]}:{name}": NODE_MEASURES[name][0] for name in names}
    return offered | {key: one.name for key, one in dataset.computed.items() if key in offered}


def with_measures(dataset: Dataset, values: Mapping[Side, Mapping[str, Array]], sampled: bool) -> Dataset:
    """Return a copy that also has the dear node measures. `sampled` says that the paths were sampled."""
    estimated = dict.fromkeys(("closeness", "betweenness"), " (estimated)" * sampled)
    found = [
        _measure(side, name, NODE_MEASURES[name][0] + estimated.get(name, ""), values[side][name])
        for side in SIDES
        for name in DEAR_MEASURES
    ]
    measured = copy(dataset)
    vars(measured)["computed"] = {attribute.key: attribute for attribute in found}
    return measured


def _measure(side: Side, name: str, label: str, values: Array) -> Attribute:
    return Attribute(f"{SCOPE_OF[side]}:{name}", SCOPE_OF[side], label, pd.Series(values))


def find_attribute(dataset: Dataset, key: str) -> Attribute:
    """Return the attribute with that key, or raise an InputError that lists the keys."""
    known = attributes(dataset)
    if key not in known and key in node_attributes(dataset):
        return node_attributes(dataset)[key]
    if key not in known:
        raise InputError(f"This dataset has no attribute {key!r}. It has: {', '.join(list(known)[:12])}.")
    return known[key]


def scope_noun(dataset: Dataset, scope: Scope) -> str:
    """Return what the dataset calls its rows, columns or links."""
    return dataset.about.link_noun if scope == "links" else dataset.about.noun(SIDE_OF[scope])
