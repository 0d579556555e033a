"""The public function `twomode.tidy`."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from ..about import Step
from ..arrays import SIDES
from ..dataset import Dataset, require_dataset
from ..errors import InputError
from . import node_steps
from .attribute_steps import remove_attribute, rename_attribute


def tidy(
    dataset: Dataset,
    *,
    rename_rows: Mapping[str, str] | None = None,
    rename_columns: Mapping[str, str] | None = None,
    roll_up: str | None = None,
    rename_attributes: Mapping[str, str] | None = None,
    remove_attributes: str | Collection[str] | None = None,
) -> Dataset:
    """Return a dataset with nodes renamed, merged or pooled, or with attributes renamed or removed.

    The options apply in the order below, and the result records each for the app's methods paragraph.

    Args:
        dataset: the Dataset to tidy, which is left as it is.
        rename_rows, rename_columns: map ids to new ids. Nodes that get the same id are merged: their weights
            add up, but a table of yes and no stays one.
        roll_up: an attribute such as "columns.family". The nodes with each value become one, whose weights
            are their sums. Nodes without a value stay as they are.
        rename_attributes: maps keys such as "links.source" to new names, such as "site".
        remove_attributes: the keys to remove.

    Returns:
        The tidied Dataset. A merged cell is missing only if all of its parts were.

    Raises:
        InputError: an id or key is not in the dataset, or a new name is blank or is another attribute's.

    Example:
        >>> import twomode as tm
        >>> tm.tidy(tm.load("presidents"), roll_up="rows.region")
        <Dataset: 4 regions × 12 elections, 47 links, 0 missing>
    """
    require_dataset(dataset)
    for side, given in zip(SIDES, (rename_rows, rename_columns), strict=True):
        if names := _names(given, f"rename_{side}s"):
            dataset = _recorded(*node_steps.rename_nodes(dataset, side, names), {f"rename_{side}s": names})
    if roll_up is not None:
        dataset = _recorded(*node_steps.roll_up(dataset, roll_up), {"roll_up": roll_up})
    for key, name in _names(rename_attributes, "rename_attributes").items():
        dataset = _recorded(*rename_attribute(dataset, key, name), {"rename_attributes": {key: name}})
    for key in [remove_attributes] if isinstance(remove_attributes, str) else remove_attributes or ():
        dataset = _recorded(*remove_attribute(dataset, key), {"remove_attributes": key})
    return dataset


def _names(given: object, option: str) -> dict[str, str]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"{option} takes a dictionary from each present name to its new one.")
    names = {str(old): "" if new is None else str(new) for old, new in (given or {}).items()}
    if blank := [old for old, new in names.items() if not new.strip()]:
        raise InputError(f"The new name for {blank[0]!r} is blank. Give it one.")
    return {old: new for old, new in names.items() if old != new}


def _recorded(dataset: Dataset, words: str, keywords: Mapping[str, Any]) -> Dataset:
    about = replace(dataset.about, steps=(*dataset.about.steps, Step(words, keywords)))
    return replace(dataset, about=about).in_own_periods()
