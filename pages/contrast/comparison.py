"""“What sets this apart?”: the selection against the rest, or one panel against another."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from dash.development.base_component import Component

from ...algorithms.contrast.differences import Contrast, contrast, contrast_links
from ...components.contrast.lists import contrast_lists
from ...components.figure.text import capitalised, percent
from ...components.widgets import controls
from ...data.arrays import SIDES, Mask, Side, entry_rows
from ...data.attributes import SCOPE_OF, SIDE_OF, Scope, attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.facets import Panel
from ...data.query.selection import Selection
from ..core.scene import Scene

_REST = "all the others"


@dataclass(frozen=True)
class Comparison:
    """Two sets in words, and how they differ."""

    ours: str
    theirs: str
    found: Contrast


def comparison(scene: Scene) -> Comparison | None:
    """Compare the selection with the rest, or else two panels. Raises InputError if there is too little to compare."""
    if scene.selection:
        return _of_selection(scene)
    return _of_panels(scene) if scene.facets.total > 1 else None


def section(scene: Scene) -> Component | None:
    """Return the inspector's section, or None if there is nothing to compare."""
    if not scene.selection and scene.facets.total < 2:
        return None
    choices = _side_choice(scene) + _peer_choice(scene) if scene.selection else _panel_choice(scene)
    try:
        compared = _of_selection(scene) if scene.selection else _of_panels(scene)
    except InputError as error:
        return controls.section("What sets this apart?", *choices, controls.hint(str(error)))
    lists = contrast_lists(
        scene.dataset, compared.found, compared.ours, compared.theirs, _spread(scene, compared)
    )
    if scene.selection:
        lists.append(
            controls.hint(
                "You picked these from a picture of the same links, so the p-values look better than they are."
            )
        )
    every = controls.does("export-table", table="differences")
    more = controls.button(
        "", every, symbol="download", kind="quiet", hint="Download every difference as CSV"
    )
    return controls.section("What sets this apart?", *choices, *lists, aside=more)


def _side(scene: Scene) -> Side:
    """Return the side to compare: as chosen, or else the rows, unless none, one or all of them are selected."""
    shares = {side: len(scene.selection.of(side)) / len(scene.dataset.nodes(side)) for side in SIDES}
    wanted = SIDE_OF.get(scene.view.get("apart.side"))
    if wanted and shares[wanted]:
        return wanted
    return max(
        SIDES, key=lambda side: (shares[side] > 0, len(scene.selection.of(side)) > 1, shares[side] < 1)
    )


def _side_choice(scene: Scene) -> list[Component]:
    if not all(len(scene.selection.of(side)) for side in SIDES):
        return []
    options = [
        (
            capitalised(scene.whole.about.noun(side)),
            side == _side(scene),
            controls.sets({"apart.side": SCOPE_OF[side]}),
        )
        for side in SIDES
    ]
    return [controls.segments("Which part of the selection", options)]


def _peers(scene: Scene) -> dict[str, tuple[str, Mask]]:
    """Return the categories that hold most of the selection: moderate Republicans stand out among Republicans."""
    side, found = _side(scene), {}
    for key, attribute in attributes(scene.dataset).items():
        if attribute.scope == SCOPE_OF[side] and attribute.kind == "category":
            binning = attribute.binning
            chosen = binning.counts_among(scene.selection.of(side))
            code = int(chosen.argmax())
            members = binning.holding([binning.labels[code]])
            if 2 * chosen[code] > len(scene.selection.of(side)) and chosen[code] < members.sum() < len(
                members
            ):
                found[key] = f"{attribute.name}: {binning.labels[code]}", members
    return found


def _peer_choice(scene: Scene) -> list[Component]:
    options = {key: words for key, (words, _) in _peers(scene).items()}
    among = scene.view.get("apart.among")
    choice = controls.select(
        "against", "apart.among", {"": _REST} | options, among if among in options else ""
    )
    return [choice] if options and len(scene.selection.of(_side(scene))) > 1 else []


def _of_selection(scene: Scene) -> Comparison:
    side, dataset = _side(scene), scene.dataset
    inside = scene.selection.mask(dataset, side)
    if inside.sum() == 1:
        raise InputError(
            f"Select two or more {dataset.about.noun(side)} to see how they differ from the rest. "
            "Drag round them, or Shift-click."
        )
    among = scene.view.get("apart.among")
    words, outside = _peers(scene).get(among, ("", ~inside))
    found = _contrast(dataset, SCOPE_OF[side], inside.tobytes(), outside.tobytes(), (among,) if words else ())
    theirs = f"the other {found.other_size:,}" + (f" with {words}" if words else "")
    return Comparison(f"the {found.size:,} selected", theirs, found)


def _panel_pair(scene: Scene) -> tuple[Panel, Panel | None]:
    shown = {panel.value: panel for panel in scene.panels}

    def named(param: str) -> Panel | None:
        value, every = scene.view.get(param), scene.facets.by_value
        return shown.get(value) or (every[value]() if value in every else None)

    ours, theirs = named("apart") or scene.panels[0], named("apart.from")
    return ours, None if theirs and theirs.value == ours.value else theirs


def _panel_choice(scene: Scene) -> list[Component]:
    ours, theirs = _panel_pair(scene)
    values: Mapping[str, str] = {
        value: value for value in scene.facets.by_value or [panel.value for panel in scene.panels]
    }
    others = {"": _REST} | {value: value for value in values if value != ours.value}
    return [
        controls.select(
            "Panel" if scene.facets.by_value else "Panel on this page", "apart", values, ours.value
        ),
        controls.select("against", "apart.from", others, theirs.value if theirs else ""),
    ]


def _of_panels(scene: Scene) -> Comparison:
    scopes, (ours, theirs) = set(scene.facets.scopes), _panel_pair(scene)
    scope: Scope = scopes.pop() if len(scopes) == 1 else "links"
    inside = _members(scene.dataset, scope, ours)
    outside = _members(scene.dataset, scope, theirs) if theirs else ~inside
    skip = scene.view.get("facet"), scene.view.get("facet2")
    found = _contrast(scene.dataset, scope, inside.tobytes(), outside.tobytes(), skip)
    overlap = f" without {ours.value}" * bool((inside & outside).any())
    return Comparison(ours.value, theirs.value + overlap if theirs else _REST, found)


def _spread(scene: Scene, compared: Comparison) -> Callable[[Side, int], str] | None:
    """Return what words the lowest and highest share of a node among the other panels, where they are pooled."""
    dataset, records = scene.dataset, scene.dataset.records
    if not (
        records
        and compared.theirs == _REST
        and compared.found.weighted
        and list(scene.facets.scopes) == ["links"]
    ):
        return None
    codes = attributes(dataset)[scene.facet_keys[0]].combinations
    weights = records.weights * ~_members(dataset, "links", _panel_pair(scene)[0])
    totals = np.bincount(codes, weights)

    def words(side: Side, node: int) -> str:
        own = (records.rows if side == "row" else records.columns) == node
        shares = np.bincount(codes[own], weights[own], len(totals))[totals > 0] / totals[totals > 0]
        low, high = percent(shares.min()), percent(shares.max())
        return f"The other {len(shares):,}: {low}" + f" to {high}" * (low != high)

    return words if np.count_nonzero(totals) > 1 else None


def _members(dataset: Dataset, scope: Scope, panel: Panel) -> Mask:
    if scope != "links":
        return Selection(panel.rows, panel.columns).mask(dataset, SIDE_OF[scope])
    if dataset.records is not None and panel.records is not None:
        return np.isin(np.arange(len(dataset.records.rows)), panel.records)
    # Where there are no records, each link is one.
    width, links, own = len(dataset.columns), dataset.biadjacency, panel.dataset.biadjacency
    cells = panel.rows[entry_rows(own)].astype(np.int64) * width + panel.columns[own.indices]
    return np.isin(entry_rows(links).astype(np.int64) * width + links.indices, cells)


@memoize
def _contrast(
    dataset: Dataset, scope: Scope, inside: bytes, outside: bytes, skip: tuple[str, ...]
) -> Contrast:
    """Contrast two masks, given as bytes so that they can be a cache key."""
    masks = np.frombuffer(inside, bool), np.frombuffer(outside, bool)
    if scope == "links":
        return contrast_links(dataset, *masks, skip=skip)
    return contrast(dataset, SIDE_OF[scope], *masks, skip=skip)
