"""Tests of what sets one set of nodes, or of link records, apart from another. They need no job."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import sparse

from ...data.arrays import SIDES, Array, Ints, Mask, Side, Sparse, entry_rows, indicators, other
from ...data.attributes import SCOPE_OF, Attribute, Scope, attributes
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from .replicates import Replicates, find_replicates
from .table import tested
from .tallies import Links, presence, weight_shares

SIGNIFICANT = 0.05


@dataclass(frozen=True, eq=False)
class Contrast:
    """The tests of one set against another.

    `table` has a line for each, the strongest first. `position` is a node's place on its `side`. A line
    with a `design_effect` compares shares of weight. `restated` names the attributes left out as tautologies.
    Between sets of links, the test's units are the `replicates`. Without any they are the links, and `unreplicated`
    says that the same links carry weight in both sets, which leaves the test little power.
    """

    scope: Scope
    size: int
    other_size: int
    table: pd.DataFrame
    restated: tuple[str, ...] = ()
    replicates: Replicates | None = None
    unreplicated: bool = False

    @property
    def weighted(self) -> bool:
        """Whether any line compares shares of weight."""
        return bool(self.table["design_effect"].notna().any())

    @property
    def plain(self) -> bool:
        """Whether any line compares plain counts."""
        return bool(self.table["design_effect"].isna().any())

    def strongest(self, count: int, *, more: bool, nodes: bool) -> pd.DataFrame:
        """The most over-represented (`more`) or under-represented nodes, or values of attributes."""
        table = self.table
        leaning = (table["rate"] - table["other_rate"]) * (1 if more else -1) > 1e-12
        return table.iloc[np.flatnonzero(leaning & (table["side"].notna() == nodes))[:count]]

    def to_frame(self) -> pd.DataFrame:
        unused = [] if self.weighted else ["design_effect"]
        return self.table.drop(columns=["position", "log_p_adjusted", *unused])


def contrast(
    dataset: Dataset, side: Side, inside: Mask, outside: Mask | None = None, *, skip: Collection[str] = ()
) -> Contrast:
    """Test the links and attributes of the nodes `inside` against those `outside`, by default the rest.

    `skip` lists the keys of the attributes that define the sets.
    """
    outside = _checked(inside, outside, dataset.about.noun(side))
    links, missing = dataset.links_of(side), dataset.missing if side == "row" else dataset.missing.T.tocsr()
    tally = weight_shares if links.nnz and np.ptp(links.data) else presence
    partners = tally(dataset.names(other(side)), links, missing, inside, outside)
    counts, restated = [replace(partners, side=other(side))], []
    for attribute, labels, members, known in _attributes(dataset, SCOPE_OF[side], skip):
        if _is_identifier(labels, int(known.sum())):
            continue
        if _restates(dataset, attribute, inside, outside, skip):
            restated.append(attribute.name)
        else:
            values = presence(
                labels, members, sparse.csr_array(members.shape), inside & known, outside & known
            )
            counts.append(replace(values, attribute=attribute.name))
    return Contrast(SCOPE_OF[side], int(inside.sum()), int(outside.sum()), tested(counts), tuple(restated))


def contrast_links(
    dataset: Dataset, inside: Mask, outside: Mask | None = None, *, skip: Collection[str] = ()
) -> Contrast:
    """Test link records against others. Both may reach the same nodes, so a rate is a share of the set."""
    matrix, records = dataset.biadjacency, dataset.records
    ends = (records.rows, records.columns) if records else (entry_rows(matrix), matrix.indices)
    outside = _checked(inside, outside, dataset.about.link_noun)
    used, weights = inside | outside, records.weights if records else matrix.data
    pairs = ends[0].astype(np.int64) * matrix.shape[1] + ends[1]
    links = Links.gather(pairs[used], weights[used], inside[used])
    sizes = int(links.inside.sum()), int((~links.inside).sum())
    replicates = find_replicates(dataset, inside, outside) if links.weighted else None
    unreplicated = links.weighted and not replicates and sum(sizes) > len(np.unique(pairs[used]))
    if replicates:
        links = Links.gather(replicates.of_line[used], weights[used], inside[used], weighted=True)
    # Where an attribute of one side defines the sets, so do that side's nodes.
    defining = {key.replace(":", ".").partition(".")[0] for key in skip}
    sides = [side for side in SIDES if SCOPE_OF[side] not in defining] or SIDES
    counts = [
        replace(
            links.counts(
                dataset.names(side), indicators(ends[SIDES.index(side)][used], len(dataset.nodes(side)))
            ),
            side=side,
        )
        for side in sides
    ]
    restated = []
    for attribute, labels, members, known in _attributes(dataset, "links", (*skip, "links:weight")):
        if _is_identifier(labels, sum(sizes)):
            continue
        if _restates(dataset, attribute, inside, outside, skip):
            restated.append(attribute.name)
        else:
            counts.append(replace(links.counts(labels, members[used], known[used]), attribute=attribute.name))
    return Contrast("links", *sizes, tested(counts), tuple(restated), replicates, unreplicated)


def _checked(inside: Mask, outside: Mask | None, noun: str) -> Mask:
    outside = ~inside if outside is None else outside & ~inside
    if not inside.any():
        raise InputError(f"There are no {noun} here to compare. Choose some.")
    if not outside.any():
        raise InputError(f"No other {noun} are left to compare these with. Choose fewer, or lift a filter.")
    return outside


def _attributes(
    dataset: Dataset, scope: Scope, skip: Collection[str]
) -> Iterator[tuple[Attribute, Array, Sparse, Mask]]:
    """Yield each attribute that varies, with its labels, who has each, and where it has a value."""
    for attribute in attributes(dataset).values():
        if attribute.scope == scope and attribute.key not in skip:
            labels, codes = np.array(attribute.binning.labels, dtype=object), attribute.binning.codes
            if np.count_nonzero(labels != NO_VALUE) > 1:
                yield attribute, labels, attribute.binning.members, (labels != NO_VALUE)[codes]


def _is_identifier(labels: Array, members: int) -> bool:
    """Nearly a value each makes an identifier: its tests could find nothing, and would weaken the others."""
    return bool(np.count_nonzero(labels != NO_VALUE) > members / 2)


def _restates(
    dataset: Dataset, attribute: Attribute, inside: Mask, outside: Mask, skip: Collection[str]
) -> bool:
    """Whether the attribute says what the sets are: they share no value, or one that defines them fixes it."""
    ours, theirs = (attribute.binning.counts_among(mask) > 0 for mask in (inside, outside))
    if not (ours & theirs).any():
        return True
    defining = (attributes(dataset).get(key) for key in skip)
    return any(
        _fixes(by.combinations, attribute.combinations)
        for by in defining
        if by and by.scope == attribute.scope
    )


def _fixes(causes: Ints, effects: Ints) -> bool:
    """Whether equal causes always go with equal effects."""
    seen = np.zeros(causes.max() + 1, effects.dtype)
    seen[causes] = effects
    return bool((seen[causes] == effects).all())
