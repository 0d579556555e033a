"""The steps of tidying that rename or remove an attribute."""

from dataclasses import replace

from ..attributes import scope_noun
from ..dataset import Dataset
from ..errors import InputError
from .columns import given_attribute, table_of, with_table


def rename_attribute(dataset: Dataset, key: str, new: str) -> tuple[Dataset, str]:
    """Rename an attribute, with its colours and its history, and say so in a sentence."""
    scope, name = given_attribute(dataset, key)
    table, noun, about = table_of(dataset, scope), scope_noun(dataset, scope), dataset.about
    if new in table:
        raise InputError(f"The {noun} already have an attribute called {new!r}. Choose another name.")
    moved = {key: f"{scope}.{new}"}
    history = tuple(
        replace(each, name=new if each.key == key else each.name, by=moved.get(each.by, each.by))
        for each in dataset.history
    )
    colors = {**about.colors, **({new: about.colors[name]} if name in about.colors else {})}
    about = replace(about, colors=colors, defaults={k: moved.get(v, v) for k, v in about.defaults.items()})
    tidied = with_table(
        replace(dataset, history=history, about=about), scope, table.rename(columns={name: new})
    )
    return tidied, f"The attribute “{name}” of the {noun} was renamed “{new}”."


def remove_attribute(dataset: Dataset, key: str) -> tuple[Dataset, str]:
    """Remove an attribute, and say so in a sentence."""
    scope, name = given_attribute(dataset, key)
    about = replace(dataset.about, defaults={k: v for k, v in dataset.about.defaults.items() if v != key})
    tidied = with_table(replace(dataset, about=about), scope, table_of(dataset, scope).drop(columns=name))
    return tidied, f"The attribute “{name}” of the {scope_noun(dataset, scope)} was removed."
