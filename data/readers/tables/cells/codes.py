"""Numbers that are a parliament's or a survey's codes, and not weights."""

import re
from dataclasses import dataclass

import numpy as np

from ....arrays import Floats, Ints, Mask
from ...notes import Guess, first_guess
from ...reading import Reading
from . import vocabulary

VOTE_TITLE = re.compile(r"(?i)(v|rc|votes?|roll.?call|res(olution)?|motion|bill|div(ision)?)[\W_]*\d.*")
_UNKNOWN = frozenset({7, 8, 9, 77, 88, 98, 99, 999})


@dataclass(frozen=True)
class Cells:
    """How often each number occurs, whether they fill a matrix, and whether the header speaks of votes."""

    counts: dict[float, int]
    full: bool
    voted: bool

    def count(self, *numbers: float) -> int:
        return sum(self.counts.get(number, 0) for number in numbers)


Scheme = tuple[set[int], set[int]]
"""The codes of a yes and those of a no. Any other is unknown."""


def read_codes(values: Floats, used: Mask, counts: Ints, titles: list[str], reading: Reading) -> bool:
    """Turn vote codes among the `used` values into yes, no and unknown. Return whether there were any."""
    if used.sum() > 50 or not used.any():
        return False
    tally = {
        number: int(counts[used & (values == number)].sum()) for number in np.unique(values[used]).tolist()
    }
    voted = [vocabulary.is_called(t, vocabulary.VOTES) or bool(VOTE_TITLE.fullmatch(t)) for t in titles[:50]]
    cells = Cells(tally, len(titles) > 2 and not counts[0] and 0 not in tally, 2 * sum(voted) > len(voted))
    weighed = reading.options.threshold is not None or (len(titles) == 1 and vocabulary.is_weight(titles[0]))
    guess = None if weighed else first_guess(RULES, cells)
    if guess is None:
        _note_possible_codes(cells, len(titles) > 1 and not counts[0], reading)
        return False
    yes, no = (np.isin(values, [*codes]) for codes in guess.value)
    parts = ((yes, "yes"), (no, "no"), (~yes & ~no, "missing"))
    said = [f"{_listed(values[used & part])}: {word}" for part, word in parts if (used & part).any()]
    values[used] = np.where(yes, 1.0, np.where(no, 0.0, np.nan))[used]
    reading.guessed(
        f"The numbers were read as cast codes ({'; '.join(said)}), because {guess.evidence} (options yes and missing).",
        "threshold",
        {"1": "Read them as weights"},
    )
    return True


def _congress_codes(cells: Cells) -> Guess[Scheme] | None:
    """Counts thin out from 1 to 9. Cast codes heap up at 1, 6 and 9."""
    if not {1, 6} <= cells.counts.keys() <= {*range(10)}:
        return None
    between, high = cells.count(2, 3, 4, 5), cells.count(6, 7, 9)
    enough = cells.count(6) >= (2 if cells.voted or cells.full else 8)
    if not enough or between > high / (2 if cells.voted else 5) or cells.count(1) < high / 10:
        return None
    # Beside noughts, 1 and 6 alone may be two grades of abundance.
    if not cells.voted and (cells.count(0) > cells.count(1, 6) or not (cells.full or cells.count(7, 9))):
        return None
    return Guess(({1, 2, 3}, {4, 5, 6}), "nearly all are 1, or 6 to 9")


def _assembly_codes(cells: Cells) -> Guess[Scheme] | None:
    """The UN's votes are published as 1 yes, 2 abstain, 3 no, 8 absent and 9 not a member."""
    fits = {1, 3, 8} <= cells.counts.keys() <= {1, 2, 3, 8, 9}
    if fits and (cells.voted or (cells.full and cells.count(9) and cells.count(8, 9) >= 5)):
        return Guess(({1}, {3}), "they are those of the UN's General Assembly")
    return None


def _yes_no_and_unknown(cells: Cells) -> Guess[Scheme] | None:
    answers = cells.counts.keys() - _UNKNOWN
    if cells.voted and answers in ({0, 1}, {1, 2}) and cells.count(*_UNKNOWN):
        return Guess(({1}, {0, 2}), "the header speaks of votes")
    return None


RULES = (_congress_codes, _assembly_codes, _yes_no_and_unknown)


def _note_possible_codes(cells: Cells, gapless: bool, reading: Reading) -> None:
    found = set(cells.counts)
    codes = found & {9, 99, 999, 9999}
    if codes and max(found - codes, default=9) <= min(codes) / 4:
        code = f"{max(codes):g}"
        sentence = f"{code} was read as a weight. If it means unknown, set the option missing."
        reading.guessed(sentence, "missing", {code: f"{code} is unknown"})
    if gapless and found - {8, 9, 98, 99} == {1, 2}:
        # SPSS and Stata users code a no as 2.
        sentence = (
            "1 and 2 were read as weights, so every cell is a link. If 2 is a no, set the option yes to 1."
        )
        unknown = {"missing": _listed(np.array([*found - {1, 2}]))} if len(found) > 2 else {}
        reading.note(sentence, "guess", "yes", {"Only 1 is a link": {"yes": "1", **unknown}})


def _listed(numbers: Floats) -> str:
    return ", ".join(f"{number:g}" for number in np.unique(numbers))
