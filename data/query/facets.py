"""Splitting a dataset into the panels of small multiples."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product

import numpy as np

from ..about import counted
from ..attributes import SIDE_OF, Attribute, Scope, scope_noun
from ..dataset import Dataset
from .part import Part, cut, records_noes
from .periods import masks_of

PANELS_A_PAGE = 12
MOST_PANELS = 2000
_GRID_PAGE = (4, 3)


@dataclass(frozen=True, eq=False, kw_only=True)
class Panel(Part):
    """The data of one small multiple. Without facets, the only panel is the whole dataset, untitled.

    `labels` has its value of each attribute, and `value` joins them.
    """

    value: str = ""
    labels: tuple[str, ...] = ()
    size: str = ""

    @property
    def title(self) -> str:
        return f"{self.value} · {self.size}" if self.value else ""


@dataclass(frozen=True, eq=False)
class Facets:
    """One page of panels, in reading order. `across` is set where two attributes make a grid.

    `by_value` makes the panel of any page when called. It is empty past MOST_PANELS.
    """

    panels: list[Panel]
    scopes: tuple[Scope, ...] = ()
    total: int = 1
    page: int = 1
    pages: int = 1
    across: int | None = None
    by_value: Mapping[str, Callable[[], Panel]] = field(default_factory=dict)


def split(
    dataset: Dataset, by: Sequence[Attribute], *, page: int | None = 1, drop_unlinked: bool | None = None
) -> Facets:
    """Split a dataset by up to two attributes, and return one page of the panels, or with `page=None` all.

    The first attribute runs across, and the second down. A page past the end gives the last. A panel holds the
    nodes with a link or a recorded no in it. `drop_unlinked` counts links alone, as by default in data without noes.
    """
    if not by:
        return Facets([Panel(dataset, np.arange(len(dataset.rows)), np.arange(len(dataset.columns)))])
    counts = [len(attribute.binning.labels) for attribute in by]
    drop_unlinked = not records_noes(dataset) if drop_unlinked is None else drop_unlinked
    limits = counts if page is None else (PANELS_A_PAGE,) if len(by) == 1 else _GRID_PAGE
    blocks = [math.ceil(count / limit) for count, limit in zip(counts, limits, strict=True)]
    page = min(max(page or 1, 1), math.prod(blocks))
    block = np.unravel_index(page - 1, blocks, order="F")
    spans = [range(n)[b * limit : (b + 1) * limit] for n, b, limit in zip(counts, block, limits, strict=True)]
    panels = [_panel(dataset, by, codes[::-1], drop_unlinked) for codes in product(*spans[::-1])]
    across = len(spans[0]) if len(by) > 1 else None
    total = math.prod(counts)
    every = [codes[::-1] for codes in product(*map(range, counts[::-1]))] if total <= MOST_PANELS else []
    by_value = {
        ", ".join(_labels(by, codes)): partial(_panel, dataset, by, codes, drop_unlinked) for codes in every
    }
    return Facets(panels, tuple(a.scope for a in by), total, page, math.prod(blocks), across, by_value)


def _labels(by: Sequence[Attribute], codes: Sequence[int]) -> tuple[str, ...]:
    return tuple(attribute.binning.labels[code] for attribute, code in zip(by, codes, strict=True))


def _panel(dataset: Dataset, by: Sequence[Attribute], codes: Sequence[int], drop_unlinked: bool) -> Panel:
    labels = _labels(by, codes)
    conditions = [
        (each, each.with_past.binning.holding([label])) for each, label in zip(by, labels, strict=True)
    ]
    part = cut(*masks_of(dataset, conditions, {}), drop_unlinked=drop_unlinked, drop_absent=True)
    scopes = dict.fromkeys(attribute.scope for attribute in by)
    return Panel(
        part.dataset,
        part.rows,
        part.columns,
        part.records,
        value=", ".join(labels),
        labels=labels,
        size=", ".join(counted(_size(part, scope), scope_noun(dataset, scope)) for scope in scopes),
    )


def _size(part: Part, scope: Scope) -> int:
    return part.dataset.biadjacency.nnz if scope == "links" else len(part.positions(SIDE_OF[scope]))
