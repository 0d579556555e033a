"""The members of the groups that a view shows: those of its one result, or of each panel's own."""

from typing import TypeAlias

import numpy as np

from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from ...data.query.facets import PANELS_A_PAGE
from ..core.build_scene import with_all_panels
from ..core.registry import page_of
from ..core.scene import Scene

Members: TypeAlias = dict[str, list[str]]


def found_groups(scene: Scene) -> tuple[dict[tuple[Side, str], Members], str]:
    """Return the ids in each group, by side and panel, and a remark for the user.

    The panel is blank where one attribute holds a side's groups, as it does unless a node lies in several panels.
    """
    if not scene.per_panel:
        return {(side, ""): members for side, members in _members(scene).items()}, ""
    results = with_all_panels(scene).panel_results()
    each = {panel.value: _members(scene.of_panel(panel, result)) for panel, result in results}
    found: dict[tuple[Side, str], Members] = {}
    remark = ""
    for side in SIDES if results else ():
        nodes = np.concatenate([panel.positions(side) for panel, _ in results])
        noun = scene.whole.about.noun(side)
        if len(np.unique(nodes)) == len(nodes):
            named = {
                f"{value}: {name}": ids for value, own in each.items() for name, ids in own[side].items()
            }
            found = {(side, ""): named} | found
        elif len(each) <= PANELS_A_PAGE:
            found |= {(side, value): own[side] for value, own in each.items()}
            remark += f"The {noun} are grouped anew in each panel, so each panel’s are kept apart. "
        else:
            remark += f"The {noun} are grouped anew in each of {len(each):,} panels, too many to keep. "
    if not found:
        raise InputError(
            f"{remark or 'No panel has a result. '}Filter to a few large panels, or choose “One map”."
        )
    return found, remark


def _members(scene: Scene) -> dict[Side, Members]:
    groups = page_of(scene).groups
    assert groups is not None
    found: dict[Side, Members] = {}
    for side, binning in groups(scene).items():
        ids = scene.dataset.nodes(side).index.to_numpy()[np.argsort(binning.codes, kind="stable")]
        members = found[side] = {}
        for label, own in zip(binning.labels, np.split(ids, np.cumsum(binning.counts)[:-1]), strict=True):
            # Two groups may be called the same, and must stay two.
            members[f"{label} ({len(members) + 1})" if label in members else label] = own.tolist()
        members.pop(NO_VALUE, None)
    return found
