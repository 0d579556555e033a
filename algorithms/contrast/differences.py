"""Fisher tests of what sets one set of nodes, or of link records, apart from another. They need no job."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Array, Ints, Mask, Side, Sparse, entry_rows, other
from ...data.attributes import SCOPE_OF, Scope, attributes
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from .fisher import benjamini_hochberg, fisher_log_p

SIGNIFICANT = 0.05


@dataclass(frozen=True, eq=False)
class Counts:
    """For each label: how many of the set have it, of how many are known; the same for the others."""

    labels: Array
    hits: Ints
    known: Ints
    other_hits: Ints
    other_known: Ints
    side: Side | None = None
    """The labels are the nodes of this side, or else the values of `attribute`."""
    attribute: str = ""


@dataclass(frozen=True, eq=False)
class Contrast:
    """The tests of one set against another.

    `table` has a line for each, the strongest first. `position` is a node's place on its `side`.
    """

    scope: Scope
    size: int
    other_size: int
    table: pd.DataFrame

    def strongest(self, count: int, *, more: bool, nodes: bool) -> pd.DataFrame:
        """The most over-represented (`more`) or under-represented nodes, or values of attributes."""
        table = self.table
        leaning = table["rate"] > table["other_rate"] if more else table["rate"] < table["other_rate"]
        return table.iloc[np.flatnonzero(leaning & (table["side"].notna() == nodes))[:count]]

    def to_frame(self) -> pd.DataFrame:
        return self.table.drop(columns=["position", "log_p_adjusted"])


def contrast(
    dataset: Dataset, side: Side, inside: Mask, outside: Mask | None = None, *, skip: Collection[str] = ()
) -> Contrast:
    """Test the links and attributes of the nodes `inside` against those `outside`, by default the rest.

    `skip` lists attribute keys to leave out.
    """
    outside = _checked(inside, outside, dataset.about.noun(side))
    size, other_size = int(inside.sum()), int(outside.sum())
    links, missing = dataset.biadjacency, dataset.missing
    partners = Counts(
        dataset.names(other(side)),
        _neighbor_counts(links, side, inside),
        size - _neighbor_counts(missing, side, inside),
        _neighbor_counts(links, side, outside),
        other_size - _neighbor_counts(missing, side, outside),
        side=other(side),
    )
    values = _attribute_counts(dataset, SCOPE_OF[side], inside, outside, skip)
    return Contrast(SCOPE_OF[side], size, other_size, _tested([partners, *values]))


def contrast_links(
    dataset: Dataset, inside: Mask, outside: Mask | None = None, *, skip: Collection[str] = ()
) -> Contrast:
    """Test link records against others. Both may reach the same nodes, so a rate is a share of the records."""
    links, records = dataset.biadjacency, dataset.records
    both_ends = (records.rows, records.columns) if records else (entry_rows(links), links.indices)
    outside = _checked(inside, outside, dataset.about.link_noun)
    counts = [
        _shares(ends, dataset.names(side), inside, outside, side=side)
        for side, ends in zip(SIDES, both_ends, strict=True)
    ]
    counts += _attribute_counts(dataset, "links", inside, outside, skip)
    return Contrast("links", int(inside.sum()), int(outside.sum()), _tested(counts))


def _checked(inside: Mask, outside: Mask | None, noun: str) -> Mask:
    outside = ~inside if outside is None else outside & ~inside
    if not inside.any():
        raise InputError(f"There are no {noun} here to compare. Choose some.")
    if not outside.any():
        raise InputError(f"No other {noun} are left to compare these with. Choose fewer, or lift a filter.")
    return outside


def _neighbor_counts(cells: Sparse, side: Side, chosen: Mask) -> Ints:
    """For each node of the other side, its stored cells among the chosen."""
    if side == "row":
        return np.bincount(cells.indices[np.repeat(chosen, np.diff(cells.indptr))], minlength=cells.shape[1])
    return np.diff(np.append(0, np.cumsum(chosen[cells.indices]))[cells.indptr])


def _attribute_counts(
    dataset: Dataset, scope: Scope, inside: Mask, outside: Mask, skip: Collection[str]
) -> Iterator[Counts]:
    for attribute in attributes(dataset).values():
        if attribute.scope != scope or attribute.key in skip:
            continue
        classes = attribute.binning
        labels = np.array(classes.labels, dtype=object)
        known = (labels != NO_VALUE)[classes.codes]
        # Nearly a value each makes an identifier: its tests could find nothing, and would weaken the others.
        if np.count_nonzero(labels != NO_VALUE) <= np.count_nonzero(known) / 2:
            yield _shares(classes.codes, labels, inside & known, outside & known, attribute=attribute.name)


def _shares(
    codes: Ints, labels: Array, inside: Mask, outside: Mask, side: Side | None = None, attribute: str = ""
) -> Counts:
    hits, other_hits = (np.bincount(codes[mask], minlength=len(labels)) for mask in (inside, outside))
    known, other_known = np.full_like(hits, hits.sum()), np.full_like(hits, other_hits.sum())
    return Counts(labels, hits, known, other_hits, other_known, side, attribute)


def _tested(families: list[Counts]) -> pd.DataFrame:
    hits, known, other_hits, other_known, labels = (
        np.concatenate([getattr(family, name) for family in families])
        for name in ("hits", "known", "other_hits", "other_known", "labels")
    )
    # What all have, or none, or one of the sets says nothing about, is no test.
    both = hits + other_hits
    lines = np.flatnonzero((known > 0) & (other_known > 0) & (both > 0) & (both < known + other_known))
    log_p = fisher_log_p(hits[lines], known[lines], other_hits[lines], other_known[lines])
    rate, other_rate = hits[lines] / known[lines], other_hits[lines] / other_known[lines]
    order = np.lexsort((-np.abs(rate - other_rate), log_p.round(9)))
    lines, log_p = lines[order], log_p[order]
    adjusted = benjamini_hochberg(log_p)
    starts = np.cumsum([0] + [len(family.labels) for family in families])
    family = np.searchsorted(starts, lines, side="right") - 1
    return pd.DataFrame(
        {
            "side": pd.Categorical([each.side for each in families])[family],
            "attribute": pd.Categorical([each.attribute for each in families])[family],
            "name": pd.Series(labels[lines], dtype=object),
            "position": lines - starts[family],
            "count": hits[lines],
            "known": known[lines],
            "rate": rate[order],
            "other_count": other_hits[lines],
            "other_known": other_known[lines],
            "other_rate": other_rate[order],
            "p": np.exp(log_p),
            "p_adjusted": np.exp(adjusted),
            "log_p_adjusted": adjusted,
        }
    )
