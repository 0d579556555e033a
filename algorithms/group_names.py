"""Names for groups of nodes, from a shared attribute, their usual neighbours, or their most typical members."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain, pairwise

import numpy as np
import pandas as pd
from scipy import sparse

from ..data.arrays import Floats, Ints, Side, Sparse, entry_rows, other
from ..data.dataset import Dataset, name_attribute, without_saved_groups
from ..data.elision import elide
from ..data.query.part import is_sparse

MAX_VALUES = 300
MAX_LETTERS = 26
# On a side this small, readers know the nodes by name. On one this large, they know hardly any.
FEW_NODES = 60
MANY_NODES = 1000
BACKED = "backed by "
_SERIAL = re.compile(r"(\D*)\d[\d.-]*[A-Z]{0,2}")


@dataclass(frozen=True)
class _Group:
    """`members` and `favourites` are a few names, best first. `favourites` and `backers` are empty unless telling."""

    size: int
    trait: str
    members: list[str]
    favourites: list[str]
    backers: str
    loyal: bool
    mixed: bool

    def name(self, mentions: int, noun: str) -> str:
        if self.size == 1:
            return self.members[0]
        if self.backers:
            return f"{self.backers} · {self.trait}" if self.trait else self.backers
        if self.favourites and self.mixed:
            return f"{self.trait or f'mixed {noun}'} · a few with {self.favourites[0]}"
        if self.favourites:
            liked = ", ".join(dict.fromkeys(self.favourites[: 1 if self.loyal else mentions]))
            liked = f"with only {liked}" if self.loyal else f"with {liked}"
            return f"{self.trait} · {liked}" if self.trait else f"{noun} {liked}"
        shown = self.members[: mentions - bool(self.trait and self.size > 2)]
        rest = f" +{self.size - len(shown):,}" if self.size > len(shown) else ""
        return (f"{self.trait} · " if self.trait else "") + ", ".join(shown) + rest


def name_groups(dataset: Dataset, side: Side, labels: Ints, *, weighted: bool = False) -> list[str]:
    """A different name for each label from 0 to the highest, as plain text. A label below 0 is in no group.

    A node alone keeps its own name. A group is named after an attribute value that dominates it, and after
    its typical members or, where that says more, after what they link to. If `weighted`, its heaviest members
    stand for it.
    """
    count, dataset = int(labels.max(initial=-1)) + 1, without_saved_groups(dataset)
    labels = np.where(labels < 0, count, labels)
    sizes = np.bincount(labels, minlength=count + 1)
    links, names = dataset.links_of(side), dataset.names(side)
    profiles = _profiles(links, labels, count + 1)
    order = np.lexsort((-(links.sum(axis=1) if weighted else _typicality(links, labels, profiles)), labels))
    members = [list(map(str, names[nodes[:3]])) for nodes in np.split(order, np.cumsum(sizes)[:-1])]
    members = [
        own if len(own) == 1 else cut for own, cut in zip(members, _clipped_lists(members), strict=True)
    ]
    traits = _dominant_values(dataset.nodes(side), labels, sizes)
    favourites = _clipped_lists(_favourites(dataset, side, profiles, sizes))
    # Nine tenths of a loyal group's links go to one node.
    loyal = profiles.max(axis=1).toarray() >= 0.9 * profiles.sum(axis=1) if links.nnz else sizes < 0
    # No node is linked to a tenth of a mixed group.
    mixed = profiles.max(axis=1).toarray() < 0.1 * sizes if links.nnz else sizes < 0
    backers = _backers(dataset, side, profiles, sizes)
    groups = list(map(_Group, sizes.tolist(), traits, members, favourites, backers, loyal, mixed))[:count]
    noun = dataset.about.noun(side)
    found = [group.name(2, noun) for group in groups]
    repeats = Counter(found)
    found = [
        group.name(3, noun) if repeats[name] > 1 else name for group, name in zip(groups, found, strict=True)
    ]
    repeats = Counter(found)
    serials, usual = are_serials(dataset, side), profiles.sum(axis=1) / np.maximum(sizes, 1)
    for number, (group, name) in enumerate(zip(groups, found, strict=True)):
        if repeats[name] > 1 and group.favourites and not (group.trait or group.backers):
            # A serial number would tell the reader nothing.
            found[number] = (
                f"{name} ({usual[number]:.1f} {dataset.about.noun(other(side))} each)"
                if serials
                else replace(group, trait=name, favourites=[]).name(2, noun)
            )
    for unlinked in np.flatnonzero((np.diff(profiles.indptr) == 0)[:count] & (sizes[:count] != 1)):
        found[unlinked] = f"no {dataset.about.link_noun}"
    return _numbered(found)


def typical_first(dataset: Dataset, side: Side, labels: Ints) -> Ints:
    """All nodes, group by group, each group's most typical member first. Labels are 0 or more."""
    links = dataset.links_of(side)
    profiles = _profiles(links, labels, int(labels.max(initial=0)) + 1)
    return np.lexsort((-_typicality(links, labels, profiles), labels))


def _profiles(links: Sparse, labels: Ints, count: int) -> Sparse:
    """Groups × the other side's nodes: how many members link to each."""
    cells = (labels[entry_rows(links)], links.indices)
    return sparse.csr_array((np.ones(links.nnz, np.float32), cells), shape=(count, links.shape[1]))


def _typicality(links: Sparse, labels: Ints, profiles: Sparse) -> Floats:
    """The cosine between a node's links and its group's, up to a factor for each group."""
    if not links.nnz:
        return np.zeros(len(labels))
    rows = entry_rows(links)
    # SciPy refuses to index with an array that came read-only out of a pickle.
    shared = np.bincount(rows, profiles[labels[rows], links.indices.copy()], len(labels))
    # In a sparse table the plain cosine would pick obscure nodes that have one common link and no other.
    power = 0.5 if 5 * links.nnz >= links.shape[0] * links.shape[1] else 0.25
    return np.asarray(shared / np.maximum(np.diff(links.indptr), 1) ** power)


def _favourites(dataset: Dataset, side: Side, profiles: Sparse, sizes: Ints) -> list[list[str]]:
    """For each group, up to three nodes of the other side that it links to often, and more than others do."""
    nodes, others = len(dataset.nodes(side)), dataset.names(other(side))
    unknown = nodes > FEW_NODES and (are_serials(dataset, side) or nodes > max(MANY_NODES, 5 * len(others)))
    by_known = is_sparse(dataset) and len(others) <= MANY_NODES
    if nodes <= FEW_NODES or are_serials(dataset, other(side)) or not (unknown or by_known):
        return [[] for _ in sizes]
    groups = entry_rows(profiles)
    inside, overall = profiles.data / sizes[groups], dataset.degrees(other(side))[profiles.indices] / nodes
    strength = inside * (0.05 + np.log(inside / overall))
    order = np.lexsort((-strength, groups))
    favourites = []
    for size, (start, end) in zip(sizes, pairwise(profiles.indptr), strict=True):
        best = order[start : min(end, start + 3)]
        marked = len(best) and size > 5 and inside[best[0]] >= 0.8
        best = best[strength[best] >= strength[best].max(initial=0) / 4] if unknown or marked else best[:0]
        # Where members have names of their own, a name must be true of most of them.
        best = best if unknown else best[inside[best] >= 0.5]
        favourites.append(list(map(str, others[profiles.indices[best]])))
    return favourites


def _backers(dataset: Dataset, side: Side, profiles: Sparse, sizes: Ints) -> list[str]:
    """Roll calls and the like are known by who backs them: "backed by Republican 96%, Democrat 12%"."""
    silent = [""] * len(sizes)
    if is_sparse(dataset) or len(dataset.nodes(side)) <= FEW_NODES or not _are_codes(dataset, side):
        return silent
    others, rates = dataset.nodes(other(side)), profiles.toarray() / np.maximum(sizes, 1)[:, None]
    spread, best = sizes @ rates.var(axis=1), None
    for attribute in _categorical(others):
        codes, values = pd.factorize(others[attribute])
        blocs = np.argsort(-np.bincount(codes[codes >= 0], minlength=2), kind="stable")[:2]
        if len(values) < 2 or np.isin(codes, blocs).mean() < 0.9:
            continue
        means = np.column_stack([rates[:, codes == bloc].mean(axis=1) for bloc in blocs])
        explained = sizes @ np.diff(means)[:, 0] ** 2 * np.prod([(codes == bloc).mean() for bloc in blocs])
        if explained > spread / 3:
            spread, best = (
                3 * explained,
                ([_clipped(_spoken(attribute, values[bloc])) for bloc in blocs], means),
            )
    return [_backing(best[0], pair) for pair in best[1]] if best else silent


def _backing(blocs: list[str], rates: Floats) -> str:
    """Both blocs are always named, since a single percentage on a block reads as that block's own."""
    more, less = np.argsort(-rates, kind="stable")
    return f"{BACKED}{blocs[more]} {rates[more]:.0%}, {blocs[less]} {rates[less]:.0%}"


def _categorical(nodes: pd.DataFrame) -> list[str]:
    names = name_attribute(nodes)
    return [str(name) for name, dtype in nodes.dtypes.items() if name != names and dtype.kind in "Ob"]


def _dominant_values(nodes: pd.DataFrame, labels: Ints, sizes: Ints) -> list[str]:
    """For each group, the attribute value that most sets it apart among those that most members hold."""
    traits, strengths = [""] * len(sizes), np.zeros(len(sizes))
    for attribute in _categorical(nodes):
        codes, values = pd.factorize(nodes[attribute])
        if not 1 < len(values) <= min(MAX_VALUES, len(nodes) / 2):
            continue
        known = codes >= 0
        cells = (labels[known], codes[known])
        counts = sparse.csr_array((np.ones(known.sum()), cells), shape=(len(sizes), len(values)))
        groups, held = entry_rows(counts), counts.indices
        share, usual = counts.data / sizes[groups], np.bincount(codes[known])[held] / len(nodes)
        strength = share * np.log(share / usual)
        wins = (share >= 2 / 3) & (share - usual >= (1 - usual) / 2) & (strength > strengths[groups])
        # A chance agreement among a few members would make a misleading name.
        for win in np.flatnonzero(wins & (sizes[groups] * strength >= 2)):
            text = _clipped(_spoken(str(attribute), values[held[win]]))
            traits[groups[win]] = text if share[win] >= 0.9 else f"mostly {text}"
            strengths[groups[win]] = strength[win]
    return traits


def _spoken(attribute: str, value: object) -> str:
    """A value such as "yes" or "3" means nothing without its attribute."""
    text = str(value)
    mute = len(text) < 3 or text.casefold() in ("yes", "true", "false", "other") or text.isdigit()
    return f"{attribute} {text}" if mute else text


def are_serials(dataset: Dataset, side: Side) -> bool:
    """Whether the names are like "17", "r17", "vote 17" or "N14228", and so say nothing."""
    names = dataset.names(side)
    sample = [_SERIAL.fullmatch(str(name)[:60]) for name in names[:: 1 + len(names) // 200]]
    stems = Counter(serial[1] for serial in sample if serial)
    return max(stems.values(), default=0) >= 0.9 * len(sample)


def _are_codes(dataset: Dataset, side: Side) -> bool:
    """Whether nearly every name has a number in it."""
    sample = dataset.names(side)[:: 1 + len(dataset.nodes(side)) // 200]
    return sum(any(map(str.isdigit, str(name))) for name in sample) >= 0.9 * len(sample)


def _clipped_lists(lists: list[list[str]]) -> list[list[str]]:
    alike: dict[str, set[str]] = {}
    for name in chain.from_iterable(lists):
        # The cost grows with the square of their number, and no picture shows more.
        if len(same := alike.setdefault(name[: MAX_LETTERS - 1], set())) < MAX_VALUES:
            same.add(name.partition(", ")[0])
    return [[_clipped(name, alike[name[: MAX_LETTERS - 1]]) for name in own] for own in lists]


def _clipped(text: str, among: Iterable[str] = ()) -> str:
    """A name in a list. "SNOWE, Olympia" would read as two there, so it ends at its comma."""
    text = text.partition(", ")[0] or text
    return (
        text
        if len(text) <= MAX_LETTERS
        else elide(text, MAX_LETTERS - 1, lambda cut: len(cut) <= MAX_LETTERS, among)
    )


def _numbered(names: list[str]) -> list[str]:
    taken, copies, distinct = set(names), Counter[str](), []
    for name in names:
        copies[name] += 1
        if copies[name] > 1:
            while f"{name} ({copies[name]})" in taken:
                copies[name] += 1
            name = f"{name} ({copies[name]})"
            taken.add(name)
        distinct.append(name)
    return distinct
