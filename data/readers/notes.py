"""What a reading tells the user, and the rules that it guesses by."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any, Generic, Literal, TypeAlias, TypeVar, get_args

NoteKind: TypeAlias = Literal["guess", "warning", "report"]
"""A choice that could be wrong, something odd in the file, or what was done as a matter of course."""
Alternatives: TypeAlias = Mapping[str, Mapping[str, str | list[str]]]
"""Other readings: for each one's label, the options that give it."""
Value = TypeVar("Value", covariant=True)
_FAR_REACHING = ("sheet", "shape", "rows_from", "header_rows", "yes", "threshold", "values_from")


class Note(str):
    """A sentence about a reading, with its kind, the option that it bears on, and the other readings."""

    kind: NoteKind = "report"
    option: str | None = None
    alternatives: Alternatives = MappingProxyType({})


def by_importance(sentences: Iterable[str]) -> list[Note]:
    """Return the sentences as notes: the guesses that change most, other guesses, warnings, then the rest."""
    notes = (one if isinstance(one, Note) else Note(one) for one in sentences)
    reach = {option: place for place, option in enumerate(_FAR_REACHING)}
    return sorted(
        notes, key=lambda note: (get_args(NoteKind).index(note.kind), reach.get(note.option or "", 9))
    )


@dataclass(frozen=True)
class Guess(Generic[Value]):
    """What a rule concludes, and its evidence as a clause that can follow "because"."""

    value: Value
    evidence: str
    sure: bool = True
    rule: str = ""


def first_guess(rules: Iterable[Callable[..., Guess[Value] | None]], *facts: Any) -> Guess[Value] | None:
    """Return the guess of the first rule that makes one, with the rule's name."""
    for rule in rules:
        if (guess := rule(*facts)) is not None:
            return replace(guess, rule=rule.__name__.strip("_"))
    return None
