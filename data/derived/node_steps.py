"""The steps of tidying that change the nodes: renaming, merging and rolling up."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..about import counted, plural
from ..arrays import Side
from ..attributes import SIDE_OF
from ..dataset import Dataset, name_attribute
from ..errors import InputError
from .columns import as_texts, given_attribute
from .merging import merged, split_by_period

_MOST_NAMED = 3


def rename_nodes(dataset: Dataset, side: Side, names: Mapping[str, str]) -> tuple[Dataset, str]:
    """Give nodes new ids, merge those that get the same, and say so in a sentence."""
    old, noun = dataset.nodes(side), dataset.about.noun(side)
    if unknown := [name for name in names if name not in old.index]:
        raise InputError(f"None of the {noun} has the id {unknown[0]!r}. Check its spelling.")
    ids = pd.Index([names.get(name, name) for name in old.index], dtype="str")
    groups, distinct = pd.factorize(ids)
    # A node that keeps its id keeps its attributes, and those merged into it fill its gaps.
    order = np.argsort(ids != old.index, kind="stable")
    nodes = old.set_axis(ids).iloc[order].groupby(level=0).first().reindex(distinct)
    if label := name_attribute(nodes):
        nodes[label] = nodes[label].astype("str").where(distinct.isin(old.index), distinct.to_series())
    tidied = merged(dataset, side, nodes, groups)
    if dataset.records is None and (dataset.biadjacency.data == 1).all():
        tidied = replace(tidied, biadjacency=tidied.biadjacency.minimum(1))
    history = tuple(h.renamed(names) if h.side == side else h for h in dataset.history)
    shown, joined = dict(zip(old.index, dataset.names(side), strict=True)), set(ids[ids.duplicated()])
    said = [
        f"“{shown[a]}” was {'merged into' if b in joined else 'renamed'} “{shown.get(b, b) if b in joined else b}”"
        for a, b in list(names.items())[:_MOST_NAMED]
    ]
    more = f"; {len(names) - len(said):,} more were renamed or merged" * (len(names) > len(said))
    return replace(tidied, history=history), f"Among the {noun}, {'; '.join(said)}{more}."


def roll_up(dataset: Dataset, key: str) -> tuple[Dataset, str]:
    """Merge the nodes that share a value of an attribute, and say so. Those without a value stay as they are."""
    scope, name = given_attribute(dataset, key)
    if scope == "links":
        raise InputError(f"{key} belongs to the links. Roll up by an attribute of the rows or columns.")
    side, dataset = SIDE_OF[scope], split_by_period(dataset, key)
    old, noun = dataset.nodes(side), dataset.about.noun(side)
    alone = old[name].isna().to_numpy()
    if alone.all():
        raise InputError(f"None of the {noun} has a value of {name!r}. Choose another attribute.")
    groups, ids = pd.factorize(pd.Index(np.where(alone, old.index, as_texts(old[name])), dtype="str"))
    by_group = old.drop(columns=name).groupby(groups)
    shared = by_group.first().loc[:, (by_group.nunique() <= 1).all()].set_axis(ids)
    nodes = shared.assign(**{f"number of {noun}": np.bincount(groups)})
    if label := name_attribute(nodes):
        nodes[label] = nodes[label].where(ids.isin(old.index[alone]))
    tidied = merged(dataset, side, nodes, groups)
    # A link now stands for several, so it is no longer one yea or one visit.
    about, pooled = replace(tidied.about, link_noun="links"), plural(name.lower())
    about = replace(about, row_noun=pooled) if side == "row" else replace(about, column_noun=pooled)
    words = f"The {counted(old.index.nunique(), noun)} were pooled by {name}, adding up their {dataset.about.link_noun}"
    words += f"; {alone.sum():,} without a value stayed as they were" * bool(alone.any())
    history = tuple(h for h in dataset.history if h.side != side)
    return replace(tidied, about=about, history=history), f"{words}."
