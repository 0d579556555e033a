"""Groups over time: blocs of voters, or else modules."""

import numpy as np
import pandas as pd
from dash.development.base_component import Component

from ...algorithms.change.caveats import listed
from ...algorithms.change.lineages import MOST_LINEAGES, follow_groups
from ...algorithms.change.maps import node_numbers
from ...algorithms.change.relations import MOST_VOTERS, find_blocs
from ...algorithms.change.turnover import unshared_side
from ...components.change.alluvial import draw_alluvial
from ...components.color.palette import CATEGORIES, OTHER
from ...components.figure.legend import Entry
from ...components.figure.picture import Picture
from ...components.figure.text import shorten
from ...components.widgets import controls
from ...components.widgets.node_tables import node_list
from ...data.arrays import SIDES, Ints
from ...data.query.series import Series
from ..core.scene import Scene
from .measures import computed, measured
from .offers import comparing
from .panels import series_of, unit_of

_MOSTLY = 0.85
_MOST_CROSSINGS = 40


def has_blocs(scene: Scene) -> bool:
    """Return whether the groups are blocs of rows that vote alike, and not modules."""
    series = series_of(scene)
    return series.votes and max(len(panel.rows) for panel in series.panels) <= MOST_VOTERS


def _lineages(scene: Scene) -> Ints:
    dataset, series = scene.dataset, series_of(scene)
    if has_blocs(scene):
        groups = computed(scene, find_blocs, 0.0)
    elif unshared_side(series) == "column":
        groups = [rows for rows, _ in measured(scene).modules]
    else:
        nodes = [node_numbers(dataset, panel) for panel in series.panels]
        return follow_groups(
            nodes, [np.concatenate(pair) for pair in measured(scene).modules], sum(dataset.shape)
        )
    return follow_groups([panel.rows for panel in series.panels], groups, len(dataset.rows))


def _entries(scene: Scene, lineages: Ints) -> list[Entry]:
    """Name each lineage after its steadiest members. One that is mostly of one colour takes that colour."""
    dataset, coloring = scene.dataset, scene.coloring("row")
    names, degrees = (np.concatenate([of(side) for side in SIDES]) for of in (dataset.names, dataset.degrees))
    labels, colors, named = [], dict[int, str](), set[int]()
    for lineage in range(MOST_LINEAGES):
        stays = (lineages == lineage).sum(axis=0)
        ranking = np.lexsort((-degrees[: len(stays)], -stays))
        best = [node for node in ranking[: 3 * MOST_LINEAGES].tolist() if stays[node] and node not in named][
            :2
        ]
        named.update(best)
        words = [str(names[node]) for node in best]
        labels.append(
            "With " + shorten(", ".join(words[: 1 + (len("".join(words)) < 22)]) or "others", 160, 12)
        )
        tally = np.bincount(coloring.codes, stays[: len(dataset.rows)])
        color = coloring.palette[int(tally.argmax())]
        if (
            not (coloring.plain or coloring.ramp)
            and tally.max() > _MOSTLY * tally.sum()
            and color not in colors.values()
        ):
            labels[-1], colors[lineage] = f"Mostly {coloring.labels[int(tally.argmax())]}", color
    spare = iter(color for color in CATEGORIES["column" if colors else "row"] if color not in colors.values())
    entries = [Entry(label, colors.get(at) or next(spare), "square") for at, label in enumerate(labels)]
    return [*entries, Entry("Smaller groups", OTHER, "square")]


@comparing
def groups_chart(scene: Scene, series: Series) -> Picture:
    lineages, about = _lineages(scene), scene.dataset.about
    if not (lineages >= 0).any():
        lineages = lineages + MOST_LINEAGES + 1
    noun = (
        about.row_noun
        if lineages.shape[1] == len(scene.dataset.rows)
        else f"{about.row_noun} and {about.column_noun}"
    )
    kind = "blocs that vote alike" if has_blocs(scene) else "modules"
    reading = (
        f"Each bar holds the {noun} of one {unit_of(scene)}, in {kind}. Ribbons follow them. Click a bar to "
        "select its members."
    )
    fit = "Groups are found in each panel alone, so one that is weakly marked may split or merge by chance."
    entries = _entries(scene, lineages)
    summary, details = (
        _crossings(scene, lineages, entries) if has_blocs(scene) and series.ordered else ("", [])
    )
    return draw_alluvial(scene, series, lineages, entries, noun).picture(
        layout={"barmode": "overlay"}, reading=reading + summary, fit=fit, details=details
    )


def _crossings(scene: Scene, lineages: Ints, entries: list[Entry]) -> tuple[str, list[Component]]:
    """Return a sentence on who changed bloc from one panel to the next, and their list unless it is long."""
    series, before, after = series_of(scene), lineages[:-1], lineages[1:]
    steps, nodes = np.nonzero(
        (before != after) & (before >= 0) & (after >= 0) & series.joined[: len(after), None]
    )
    if scene.interim or len(nodes) > _MOST_CROSSINGS:
        return "", []
    names, into = scene.dataset.names("row")[nodes], [series.names[step + 1] for step in steps]
    named = listed([f"{name} ({panel})" for name, panel in zip(names, into, strict=True)], 3)
    remarks = [
        f"to “{entries[group].label}” in {panel}"
        for group, panel in zip(after[steps, nodes], into, strict=True)
    ]
    section = controls.section("Who changed bloc", node_list(scene.dataset, "row", nodes, remarks))
    section.className += " change-list"  # type: ignore[attr-defined]
    return (f" Changed bloc: {named}.", [section]) if named else (" Nobody changed bloc.", [])


def groups_table(scene: Scene) -> pd.DataFrame:
    """Return each node's group in each panel."""
    lineages, dataset = _lineages(scene), scene.dataset
    (panels, nodes), labels = (
        np.nonzero(lineages >= 0),
        np.array([e.label for e in _entries(scene, lineages)]),
    )
    ids, groups = np.concatenate([dataset.nodes(side).index for side in SIDES]), lineages[panels, nodes]
    table = {
        "panel": np.array(series_of(scene).names)[panels],
        "side": np.repeat(SIDES, dataset.shape)[nodes],
    }
    return pd.DataFrame(table | {"id": ids[nodes], "group": groups + 1, "group_name": labels[groups]})
