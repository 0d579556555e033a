"""The study's design: which panels form the two groups of a test, and which are paired."""

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...algorithms.change.permutation import GroupTest, paired_test, permutation_test
from ...components.widgets import controls
from ...data.arrays import Floats, Ints, Mask
from ...data.attributes import attributes
from ...data.errors import InputError
from ..core.scene import Scene
from ..core.settings import Choice, Custom
from .panel_attributes import panel_attributes, two_groups
from .panels import names_of, on, series_of

_PAIR = re.compile("pair|block", re.I)


class Design(NamedTuple):
    """Which panels are in the first group, both groups' names, and any pairs × 2 panels."""

    first: Mask
    one: str
    two: str
    pairs: Ints | None = None

    def split(self, values: Floats) -> tuple[Floats, Floats]:
        """Return both groups' known values; if they are paired, of whole pairs and in the same order."""
        if self.pairs is None:
            return values[self.first & np.isfinite(values)], values[~self.first & np.isfinite(values)]
        both = values[self.pairs][np.isfinite(values[self.pairs]).all(axis=1)]
        return both[:, 0], both[:, 1]

    def test(self, values: Floats) -> GroupTest | None:
        """Test a measure, unless a group has no value of it."""
        one, two = self.split(values)
        test = permutation_test if self.pairs is None else paired_test
        return test(one, two) if len(one) and len(two) else None

    @property
    def limits(self) -> GroupTest:
        """A test without any difference, which has the number of splits and the least p."""
        found = self.test(np.zeros(len(self.first)))
        assert found
        return found

    @property
    def least_p(self) -> str:
        """The least p as text: 0.029, 0.125."""
        least = self.limits.least_p
        return f"{least:.{3 if least > 0.1 else 2}g}"


def _grouping_options(scene: Scene) -> dict[str, str]:
    found = two_groups(scene.dataset, series_of(scene))
    options = {key: f"{one} against {two}" for key, (_, one, two) in found.items()}
    return options | {"chosen": "those that I tick"}


def _ticks(scene: Scene) -> Component:
    param = scene.param("first")
    switches = [
        controls.switch(n, n in scene.view.all(param), controls.toggles(param, n)) for n in names_of(scene)
    ]
    return html.Div([controls.hint("The first group:"), *switches], className="change-ticks")


def _groups(scene: Scene) -> tuple[Mask, str, str]:
    ticked = np.isin(names_of(scene), scene.view.all(scene.param("first"))), "ticked", "the rest"
    return two_groups(scene.dataset, series_of(scene)).get(GROUPING.of(scene), ticked)


def _pairings(scene: Scene) -> dict[str, Ints]:
    """Return the pairs of each attribute whose every value has one panel in each group."""
    first, found = _groups(scene)[0], {}
    for key, values in panel_attributes(scene.dataset, series_of(scene)).items():
        one, two = (pd.Series(np.flatnonzero(group), values[group]).sort_index() for group in (first, ~first))
        if len(one) > 1 and one.index.is_unique and one.index.equals(two.index):
            found[key] = np.column_stack([one, two])
    return found


def _pairing_options(scene: Scene) -> dict[str, str]:
    names = {key: attributes(scene.dataset)[key].name for key in _pairings(scene)}
    return {key: name for key, name in names.items() if _PAIR.search(name)} | {"no": "nothing"} | names


GROUPING = Choice("grouping", "Groups to compare", _grouping_options, when=on("panels"))
FIRST = Custom("first", "First group", _ticks, when=lambda s: on("panels")(s) and GROUPING.of(s) == "chosen")
PAIRING = Choice(
    "pairs", "Paired by", _pairing_options, when=lambda s: on("panels")(s) and bool(_pairings(s))
)


def design_of(scene: Scene) -> Design | None:
    """Return the design, or None until there are two groups."""
    with suppress(InputError):
        first, one, two = _groups(scene)
        if first.any() and not first.all():
            pairings = _pairings(scene)
            return Design(first, one, two, pairings.get(PAIRING.of(scene)) if pairings else None)
    return None
