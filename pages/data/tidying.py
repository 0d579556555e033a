"""Tidying a stored dataset. Each step is in the address, as the keywords of `tidy` in JSON."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from dash.development.base_component import Component

from ...components.data.elements import PROFILE, STEP, TIDY
from ...components.data.near_misses import MOST_OFFERED, near_miss_offer
from ...components.data.tidying import tidy_screen
from ...components.widgets import controls
from ...data.arrays import SIDES, Side
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.derived.near_misses import NearMiss, near_misses
from ...data.derived.tidying import tidy
from ...data.errors import InputError
from ...data.readers.tables.cells.attributes import unique_names
from ...data.storage import store
from ..core.outcome import Outcome
from ..core.view import View
from .carrying import Carrier


def screen(view: View) -> Component:
    """Return the tidying screen, with the address's steps applied."""
    before, steps = store.get(view.get(PROFILE)), view.all(STEP)
    after = _tidied(before, steps)
    misses = [miss for side in SIDES for miss in near_misses(after, side)][:MOST_OFFERED]

    def merges(chosen: Sequence[NearMiss]) -> dict[str, Any]:
        return controls.sets({STEP: [*steps, json.dumps(merging(chosen))]})

    offer = near_miss_offer([(miss, False, merges([miss])) for miss in misses], merges(misses))
    return tidy_screen(before, after, _title(before, after), steps, offer)


def merging(misses: Sequence[NearMiss]) -> dict[str, Any]:
    """Return the keywords of `tidy` that merge near misses."""
    return {f"rename_{side}s": {m.name: m.like for m in misses if m.side == side} for side in SIDES}


def add_step(view: View, arguments: Mapping[str, str], _: object) -> Outcome:
    """Add a form's step to the address, if it can be taken."""
    before = store.get(view.get(PROFILE))
    steps = (*view.all(STEP), json.dumps(_keywords(_tidied(before, view.all(STEP)), arguments)))
    if _tidied(before, steps) is _tidied(before, steps[:-1]):
        raise InputError("The two names are the same. Type the new one on the right.")
    return Outcome(changes={PROFILE: view.get(PROFILE), TIDY: "1", STEP: list(steps)})


def save(view: View, arguments: Mapping[str, str], _: object) -> Outcome:
    """Store the tidied dataset beside the original, with its groups and pins."""
    source = view.get(PROFILE)
    before = store.get(source)
    after = _tidied(before, view.all(STEP))
    title = store.clean_title(arguments.get("title", "")) or _title(before, after)
    key = store.add(replace(after, about=replace(after.about, title=title, look_for="")))
    Carrier(before, after, after.about.steps[len(before.about.steps) :]).carry(source, key)
    return Outcome(changes={PROFILE: key}, message=f"Saved {title}. The original stays as it was.")


@memoize
def _tidied(dataset: Dataset, steps: tuple[str, ...]) -> Dataset:
    if not steps:
        return dataset
    try:
        return tidy(_tidied(dataset, steps[:-1]), **json.loads(steps[-1]))
    except (TypeError, json.JSONDecodeError) as error:
        raise InputError("A step in the address is damaged. Start tidying again from the profile.") from error


def _keywords(dataset: Dataset, arguments: Mapping[str, str]) -> dict[str, Any]:
    key, new = arguments.get("key", ""), arguments.get("new", "").strip()
    if arguments["step"] == "rename":
        side: Side = "column" if arguments["side"] == "column" else "row"
        if not (old := arguments["old"].strip()):
            raise InputError(f"First type or choose one of the {dataset.about.noun(side)}.")
        return {f"rename_{side}s": {_id(dataset, side, old): _id(dataset, side, new)}}
    steps: dict[str, dict[str, Any]] = {
        "roll-up": {"roll_up": key},
        "rename-attribute": {"rename_attributes": {key: new}},
        "remove-attribute": {"remove_attributes": key},
    }
    return steps[arguments["step"]]


def _id(dataset: Dataset, side: Side, name: str) -> str:
    """Return the id of the node that goes by that name on screen, or else the name."""
    ids = dataset.nodes(side).index[dataset.names(side) == name].tolist()
    if len(ids) > 1:
        raise InputError(f"Several are called {name!r}. Type the id of one: {', '.join(ids[:6])}.")
    return str(ids[0]) if ids else name


def _title(before: Dataset, after: Dataset) -> str:
    steps = after.about.steps[len(before.about.steps) :]
    pooled = [step.keywords["roll_up"].partition(".")[2] for step in steps if "roll_up" in step.keywords]
    stem = before.about.title.partition(" (tidied)")[0]
    title = f"{stem}, by {' and '.join(pooled)}" if pooled else f"{stem} (tidied)"
    return store.clean_title(unique_names([title], (entry.title for entry in store.entries()))[0])
