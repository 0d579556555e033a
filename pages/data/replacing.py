"""Putting a corrected file in place of a stored dataset."""

from collections.abc import Sequence

from dash.development.base_component import Component

from ...components.data.elements import ATTACH, PROFILE, REPLACE, asks
from ...components.data.import_head import banner, import_head
from ...components.widgets import controls
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.derived.replacing import Replacement, replacement
from ...data.readers.reading import quoted
from ...data.storage import store
from ..core.view import View
from .carrying import Carrier


def is_asked(view: View) -> bool:
    """Return whether the import is to replace the dataset whose profile is in the address."""
    return view.get(ATTACH) == REPLACE


def offer(dataset: Dataset | None) -> list[Component]:
    """Return a banner that offers to replace a stored dataset of the same name, if that differs."""
    if dataset is None:
        return []
    for entry in store.entries():
        named = not (entry.bundled or entry.problem) and store.was_called(entry, dataset.about.title)
        if named and not store.matches_original(store.get(entry.key), dataset):
            effect = controls.sets({PROFILE: entry.key, ATTACH: REPLACE})
            words = f"Is this a corrected version of “{entry.title}”? It can take over its groups, pins and attributes."
            return [banner(words, controls.button("See what would change", effect))]
    return []


def head(view: View, heading: str, dataset: Dataset | None, banners: Sequence[Component]) -> Component:
    """Build the import's bar, which says what would be kept, and what no longer matches."""
    key, banners = view.get(PROFILE), list(banners)
    old = store.get(key)
    apart = controls.button("Keep both instead", controls.sets({PROFILE: None, ATTACH: None}))
    confirm = controls.button("Replace", asks("replace") | {"disabled": dataset is None}, kind="primary")
    if dataset is not None:
        found = replacement(old, dataset)
        traits = f", and the attributes {_names(found.carried)}" * bool(found.carried)
        banners.append(
            banner(f"It keeps its name, groups and pins{traits}. {_differences(found.dataset, old, 'New')}")
        )
        if losses := _losses(key, old, found):
            banners.append(banner(losses, warning=True))
    return import_head(f"Replace {old.about.title} by {heading}", [apart, confirm], banners)


def replace_stored(key: str, dataset: Dataset) -> None:
    """Overwrite a stored dataset with its corrected version, and carry its work over."""
    old = store.get(key)
    new = replacement(old, dataset).dataset
    store.replace(key, new)
    Carrier(old, new).carry(key, key)


def _losses(key: str, old: Dataset, found: Replacement) -> str:
    sentences = [
        _differences(old, found.dataset, "No longer there"),
        *Carrier(old, found.dataset).losses(key),
    ]
    sentences += [f"Attributes that are lost: {_names(found.lost)}."] * bool(found.lost)
    sentences += [f"This step cannot be repeated: {step.words}" for step in found.skipped]
    return " ".join(filter(None, sentences))


def _differences(one: Dataset, other: Dataset, start: str) -> str:
    """Name the nodes that `one` has and `other` lacks."""
    only = {
        side: one.names(side)[~one.nodes(side).index.isin(other.nodes(side).index)].tolist() for side in SIDES
    }
    lists = [
        f"{one.about.count(side, len(names))} ({quoted(names)})" for side, names in only.items() if names
    ]
    return f"{start}: {' and '.join(lists)}." if lists else ""


def _names(keys: Sequence[str]) -> str:
    return quoted([key.partition(".")[2] for key in keys], 8)
