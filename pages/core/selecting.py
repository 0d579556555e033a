"""The actions of the inspector: select by name or from a table, grow, and turn into a filter."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Ints, Side
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from .gestures import select
from .outcome import Action, Outcome
from .scene import Scene


def search(dataset: Dataset, words: str) -> Selection:
    """Find the nodes whose name or id holds the words, in any case and with or without accents, the best first."""
    wanted = _folded(pd.Series([words.strip()], dtype="str")).iloc[0]
    found = []
    for side in SIDES:
        names, ids = _searchable(dataset, side)
        hits = np.flatnonzero(names.str.contains(wanted, regex=False) | (ids == wanted))
        lengths = names.iloc[hits].str.len().to_numpy()
        found.append(hits[np.lexsort((lengths, ~names.iloc[hits].str.startswith(wanted).to_numpy()))])
    return Selection(*found)


@memoize
def _searchable(dataset: Dataset, side: Side) -> tuple[pd.Series, pd.Series]:
    names, ids = pd.Series(dataset.names(side), dtype="str"), pd.Series(dataset.nodes(side).index)
    return _folded(names), _folded(ids)


def _folded(texts: pd.Series) -> pd.Series:
    return texts.str.normalize("NFKD").str.replace("[\u0300-\u036f]", "", regex=True).str.lower()


def _select_node(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    side = _side(arguments)
    positions = np.flatnonzero(scene.dataset.nodes(side).index == arguments["id"])
    changes = select(scene, Selection.on(side, positions), add=bool(arguments.get("add")))
    return Outcome(changes=changes, ui={} if arguments.get("add") else {"search": None})


def _select_found(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    """Select the nodes whose name was typed in full, or else all that the search found."""
    words = scene.ui.get("search", "").strip()
    found = search(scene.dataset, words) if words else Selection()
    exact = Selection(*(_named(scene.dataset, side, found, words) for side in SIDES))
    if not found:
        return Outcome()
    chosen = found if arguments.get("all") or not exact else exact
    return Outcome(changes=select(scene, chosen, add=bool(arguments.get("add"))), ui={"search": None})


def _named(dataset: Dataset, side: Side, found: Selection, name: str) -> Ints:
    hits = found.of(side)
    return hits[(pd.Series(dataset.names(side)[hits], dtype="str").str.lower() == name.lower()).to_numpy()]


def _grow(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    return Outcome(
        changes=select(scene, scene.selection.neighbours(scene.dataset) - scene.selection, add=True)
    )


def _one_side(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    side = _side(arguments)
    return Outcome(changes=select(scene, Selection.on(side, scene.selection.of(side))))


def _side(arguments: Mapping[str, str]) -> Side:
    return "row" if arguments["side"] == "row" else "column"


def _keep_only(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    earlier = scene.decode("keep")
    sides = [
        scene.selection.of(side) if len(scene.selection.of(side)) else earlier.of(side) for side in SIDES
    ]
    return Outcome(changes={"keep": scene.encode(Selection(*sides)), "select": None})


ACTIONS: dict[str, Action] = {
    "select-node": _select_node,
    "select-found": _select_found,
    "grow": _grow,
    "one-side": _one_side,
    "keep-only": _keep_only,
}
