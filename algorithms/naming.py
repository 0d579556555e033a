"""Telling names for groups of nodes, from what their members share or from the most typical members."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import sparse

from ..data.about import singular
from ..data.arrays import Floats, Ints, Side, Sparse, entry_rows, other
from ..data.dataset import Dataset, name_attribute

MAX_VALUES = 300
MAX_LETTERS = 26


def name_groups(dataset: Dataset, side: Side, labels: Ints) -> list[str]:
    """A different name for each label from 0 to the highest, as plain text. A label below 0 is in no group.

    A node alone keeps its own name. A group is named after an attribute value that dominates it, and after
    its typical members. Where those are only serial numbers, it is named after what they link to.
    """
    count = int(labels.max(initial=-1)) + 1
    labels = np.where(labels < 0, count, labels)
    sizes = np.bincount(labels, minlength=count + 1)
    profiles = _profiles(dataset.links_of(side), labels, count + 1)
    order = np.lexsort((-_typicality(dataset.links_of(side), labels, profiles), labels))
    starts = np.cumsum(sizes) - sizes
    names, traits = dataset.names(side), _dominant_values(dataset.nodes(side), labels, sizes)
    by_links = _are_serials(dataset, side) and not _are_serials(dataset, other(side))
    favourites = _favourites(dataset, side, profiles, sizes) if by_links else None
    by_members = not _are_serials(dataset, side)

    def name(group: int, mentions: int) -> str:
        size, trait = int(sizes[group]), traits[group]
        members = [str(names[node]) for node in order[starts[group] : starts[group] + min(size, mentions)]]
        if size <= 1:
            return members[0] if size else f"no {dataset.about.noun(side)}"
        if profiles.indptr[group] == profiles.indptr[group + 1]:
            return f"no {dataset.about.link_noun}"
        if favourites and favourites[group]:
            liked = ", ".join(map(_clipped, favourites[group][:mentions]))
            return f"{trait} · {liked}" if trait else f"with {liked}"
        if trait and not by_members and mentions == 2:
            return trait
        shown = members[:-1] if trait and size > 2 else members
        listed = ", ".join(map(_clipped, shown)) + (f" +{size - len(shown):,}" if size > len(shown) else "")
        return f"{trait} · {listed}" if trait else listed

    found = [name(group, 2) for group in range(count)]
    repeats = Counter(found)
    return _numbered([name(group, 3) if repeats[text] > 1 else text for group, text in enumerate(found)])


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
    shared = np.bincount(rows, profiles[labels[rows], links.indices], len(labels))
    return np.asarray(shared / np.sqrt(np.maximum(np.diff(links.indptr), 1)))


def _favourites(dataset: Dataset, side: Side, profiles: Sparse, sizes: Ints) -> list[list[str]]:
    """For each group, up to three nodes of the other side that it links to often, and more than others do."""
    groups, names = entry_rows(profiles), dataset.names(other(side))
    inside, overall = (
        profiles.data / sizes[groups],
        dataset.degrees(other(side))[profiles.indices] / sizes.sum(),
    )
    order = np.lexsort((-inside, -inside * np.log(inside / overall), groups))
    order = order[inside[order] >= overall[order] * 0.999]
    bounds = np.searchsorted(groups[order], np.arange(len(sizes) + 1))
    return [
        [str(name) for name in names[profiles.indices[order[start : min(end, start + 3)]]]]
        for start, end in pairwise(bounds)
    ]


def _dominant_values(nodes: pd.DataFrame, labels: Ints, sizes: Ints) -> list[str]:
    """For each group, the attribute value that most sets it apart among those that most members hold."""
    traits, strengths = np.full(len(sizes), "", object), np.zeros(len(sizes))
    for attribute in nodes.columns:
        if attribute == name_attribute(nodes) or nodes[attribute].dtype.kind not in "Ob":
            continue
        codes, values = pd.factorize(nodes[attribute])
        if not 1 < len(values) <= min(MAX_VALUES, len(nodes) / 2):
            continue
        known = codes >= 0
        counts = sparse.csr_array(
            (np.ones(known.sum()), (labels[known], codes[known])), (len(sizes), len(values))
        )
        groups, held = entry_rows(counts), counts.indices
        share, usual = counts.data / sizes[groups], np.bincount(codes[known])[held] / len(nodes)
        strength = share * np.log(share / usual)
        wins = (share >= 2 / 3) & (share - usual >= (1 - usual) / 2) & (strength > strengths[groups])
        # A chance agreement among a few members would make a misleading name.
        wins &= sizes[groups] * strength >= 2
        for group, value, amount, part in zip(
            groups[wins], held[wins], strength[wins], share[wins], strict=True
        ):
            text = _clipped(_spoken(str(attribute), values[value]))
            traits[group], strengths[group] = text if part >= 0.9 else f"mostly {text}", amount
    return list(traits)


def _spoken(attribute: str, value: object) -> str:
    """A value such as "yes" or "3" means nothing without its attribute."""
    text = str(value)
    mute = len(text) < 3 or text.casefold() in ("yes", "true", "false", "other") or text.isdigit()
    return f"{attribute} {text}" if mute else text


def _are_serials(dataset: Dataset, side: Side) -> bool:
    """Whether the names are like "17", "r17", "vote 17" or "N14228", and so say nothing."""
    names = dataset.names(side)
    sample = [str(name) for name in names[:: 1 + len(names) // 200]]
    stem = re.escape(singular(dataset.about.noun(side)))
    serial = re.compile(rf"(?:{stem}|[^\W\d]{{0,8}})[ _#:.-]?\d[\d.-]*[A-Z]{{0,2}}", re.IGNORECASE)
    return sum(bool(serial.fullmatch(name)) for name in sample) >= 0.9 * len(sample)


def _clipped(text: str) -> str:
    """A name in a list. "SNOWE, Olympia" would read as two there, so it ends at its comma."""
    text = text.partition(", ")[0] or text
    return text if len(text) <= MAX_LETTERS else text[: MAX_LETTERS - 1].rstrip() + "…"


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
