"""Carrying groups, pins and the last view over to another version of a dataset."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pandas as pd

from ...data.about import Step
from ...data.arrays import SIDES, Ints, Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query import selection
from ...data.storage import visits
from ...data.storage.groups_and_pins import SavedGroup, UserEdits, load_members, save_edits, save_members


@dataclass(frozen=True)
class Carrier:
    """Translates work on `old` to `new`. Nodes are matched by id, after the renamings among `steps`."""

    old: Dataset
    new: Dataset
    steps: Sequence[Step] = ()

    def carry(self, source: str, target: str) -> None:
        """Give the stored dataset `target` the work of `source`, which may be the same."""
        for visit in visits.visits(source)[::-1]:
            groups = tuple(filter(None, map(self._group, visit.edits.groups)))
            pins = tuple(replace(pin, view=self._view(pin.view)) for pin in visit.edits.pins)
            key = save_edits(UserEdits(groups, pins))
            visits.remember(target, key, self._view(visit.view))
            if source == target and key != visit.edits_key:
                visits.forget(source, visit.edits_key)

    def losses(self, source: str) -> list[str]:
        """Return a sentence for each group and pin that names nodes which `new` lacks."""
        found = []
        for edits in (visit.edits for visit in visits.visits(source)):
            for group in edits.groups:
                ids = [name for listed in load_members(group).values() for name in listed]
                if gone := int((self._positions(group.side, ids) < 0).sum()):
                    found.append(f"The group “{group.name}” loses {gone:,} of its {len(ids):,} members.")
            for pin in edits.pins:
                chosen = [self._decoded(value) for _, value in parse_qsl(pin.view.partition("?")[2])]
                if any(len(self._moved(each)) < len(each) for each in chosen):
                    found.append(f"The pin “{pin.title}” loses some of its selection.")
        return list(dict.fromkeys(found))

    def _ids(self, side: Side, ids: Sequence[str]) -> list[str]:
        for step in self.steps:
            names: Mapping[str, str] = step.keywords.get(f"rename_{side}s", {})
            ids = [names.get(name, name) for name in ids]
        return list(ids)

    def _positions(self, side: Side, ids: Sequence[str]) -> Ints:
        return self.new.nodes(side).index.get_indexer(pd.Index(self._ids(side, ids), dtype="str"))

    def _group(self, group: SavedGroup) -> SavedGroup | None:
        if any(step.keywords.get("roll_up", "").startswith(group.side) for step in self.steps):
            return None
        try:
            members = load_members(group)
        except InputError:
            return group
        return replace(
            group, members=save_members({v: self._ids(group.side, ids) for v, ids in members.items()})
        )

    def _view(self, view: str) -> str:
        path, _, query = view.partition("?")
        pairs = [(self._key(name), self._value(value)) for name, value in parse_qsl(query)]
        return f"{path}?{urlencode([pair for pair in pairs if pair[1]], safe=':,~')}".removesuffix("?")

    def _key(self, text: str) -> str:
        """Rename the attribute in a parameter such as "only.rows.party", or a value such as "rows.party"."""
        for step in self.steps:
            for key, name in step.keywords.get("rename_attributes", {}).items():
                if text.endswith(key):
                    text = f"{text.removesuffix(key)}{key.partition('.')[0]}.{name}"
        return text

    def _value(self, text: str) -> str:
        chosen = self._decoded(text)
        return selection.encode(self._moved(chosen), self.new) if chosen else self._key(text)

    def _decoded(self, text: str) -> selection.Selection:
        try:
            return selection.decode(text, self.old)
        except InputError:
            return selection.Selection()

    def _moved(self, chosen: selection.Selection) -> selection.Selection:
        at = (self._positions(side, self.old.nodes(side).index[chosen.of(side)].tolist()) for side in SIDES)
        return selection.Selection(*(np.unique(each[each >= 0]) for each in at))
