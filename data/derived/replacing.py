"""A corrected file in place of its earlier version, with what the user had added to that."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ..about import Step
from ..arrays import SIDES
from ..dataset import Dataset
from .columns import as_texts, given_keys, table_of, with_columns
from .stacking import is_sideways
from .tidying import tidy


@dataclass(frozen=True)
class Replacement:
    """The corrected dataset, the keys of the attributes that it took over, and what it could not take over."""

    dataset: Dataset
    carried: list[str]
    lost: list[str]
    skipped: list[Step]


def replacement(old: Dataset, new: Dataset) -> Replacement:
    """Return `new` with the name, nouns and tidying of `old`, and the attributes that only `old` has."""
    if is_sideways(new, set(old.rows.index), set(old.columns.index)):
        new = new.transposed()
    skipped = []
    for step in old.about.steps:
        if step.keywords.get("roll_up", "") not in ("", *given_keys(new)):
            skipped.append(step)
        new = tidy(new, **_applicable(step.keywords, new))
    own = given_keys(new)
    for side in SIDES:
        traits = old.nodes(side).drop(columns=new.nodes(side).columns, errors="ignore")
        new = with_columns(new, f"{side}s", traits.reindex(new.nodes(side).index).dropna(axis=1, how="all"))
    new = _with_site_traits(table_of(old, "links"), new)
    carried = [key for key in given_keys(new) if key not in own]
    about = replace(old.about, steps=new.about.steps, colors={**new.about.colors, **old.about.colors})
    if skipped:
        about = replace(about, row_noun=new.about.row_noun, column_noun=new.about.column_noun)
    history = new.history + tuple(each for each in old.history if each.key in carried)
    new = replace(new, about=about, history=history).in_own_periods()
    return Replacement(new, carried, [key for key in given_keys(old) if key not in given_keys(new)], skipped)


def _applicable(keywords: Mapping[str, Any], dataset: Dataset) -> dict[str, Any]:
    """Return the part of a step that still applies: the file may have put a misspelling right itself."""
    keys, found = given_keys(dataset), dict[str, Any]()
    for side in SIDES:
        names = keywords.get(f"rename_{side}s", {})
        found[f"rename_{side}s"] = {a: b for a, b in names.items() if a in dataset.nodes(side).index}
    found["rename_attributes"] = {
        key: name
        for key, name in keywords.get("rename_attributes", {}).items()
        if key in keys and f"{key.partition('.')[0]}.{name}" not in keys
    }
    return found | {
        name: keywords[name] for name in ("roll_up", "remove_attributes") if keywords.get(name) in keys
    }


def _with_site_traits(old: pd.DataFrame, new: Dataset) -> Dataset:
    """Add the old links' attributes that follow from one that the new links have too, such as their site."""
    shared = [name for name in table_of(new, "links").columns if name in old]
    for through in sorted(shared, key=lambda name: old[name].nunique()):
        sites = old.drop(columns=table_of(new, "links").columns, errors="ignore").groupby(
            as_texts(old[through])
        )
        new = with_columns(new, f"links.{through}", sites.first().loc[:, (sites.nunique() <= 1).all()])
    return new
