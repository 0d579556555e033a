"""Counting a long table's nodes while it is parsed, so that one with too many is refused on the way."""

from dataclasses import dataclass, field, replace

import numpy as np

from ... import limits
from ...arrays import Mask
from ...errors import InputError
from ..reading import Reading
from .cells.cell_texts import TextDictionary
from .cells.grid import Grid
from .edge_lists.shared_names import may_be_turned
from .shapes import read_table

_TRIAL_CELLS = 100_000
_SPARE, _SPARE_SHARE = 10, 0.001
"""Headers, totals and dashes are counted here and are no nodes. So the count is taken a little low."""


@dataclass
class NodeCounter:
    """A SizeCheck that counts nodes, and raises InputError past the limit. The runs must share their codes.

    `sides` has the places of the columns that name each side's nodes. Unless the format gives them, they
    come from a trial reading of the first lines. A side without a column has a node for each line.
    """

    reading: Reading
    sides: list[list[int]] | None = None
    _seen: dict[int, Mask] = field(default_factory=dict)
    _unnamed: int = 0

    def __call__(self, lines: Grid) -> None:
        if self.sides is None:
            self.sides = _naming_columns(lines, self.reading)
        sides = [[place for place in side if place < lines.width] for side in self.sides]
        complete = lines.filled > 0
        for side in filter(None, sides):
            complete &= lines.codes[:, side].any(axis=1)
        for number, side in enumerate(self.sides):
            seen = self._seen.get(number, np.zeros(0, bool))
            seen = self._seen[number] = np.pad(seen, (0, len(lines.dictionary) - len(seen)))
            seen[lines.codes[:, sides[number]][complete]] = True
            self._unnamed += 0 if side else int(complete.sum())
        count = self._unnamed + sum(int(seen[1:].sum()) for seen in self._seen.values())
        limits.check_size(nodes=int(count * (1 - _SPARE_SHARE)) - _SPARE, partial=True)


def _naming_columns(lines: Grid, reading: Reading) -> list[list[int]]:
    """Return each side's columns of names, from a trial reading, or none if the first lines do not tell."""
    head, trial = lines.take(np.s_[: max(_TRIAL_CELLS // lines.width, 100)]), Reading(reading.options)
    used, codes = np.unique(np.append(head.codes, 0), return_inverse=True)
    dictionary = TextDictionary(head.dictionary.texts.take(used))
    trial.format = reading.format
    try:
        read_table(replace(head, codes=codes[:-1].reshape(head.codes.shape), dictionary=dictionary), trial)
    except InputError:
        return []
    ends_early = trial.body_lines is None or trial.body_lines[1] < head.lines[len(head) // 2]
    if ends_early or reading.options.cells is not None:
        return []
    rows, columns = (
        [place for place, letter in enumerate(head.letters) if trial.roles.get(letter) == role]
        for role in ("rows", "columns")
    )
    if trial.resolved["shape"] in ("matrix", "lists"):
        return [rows[:1]]
    return [rows + columns] if may_be_turned(trial) else [rows, columns]
