"""The state that all readers share while one source is read, and helpers for their messages."""

import struct
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..about import counted
from ..arrays import Ints
from ..errors import InputError
from ..progress import Progress
from .notes import Alternatives, Guess, Note, NoteKind
from .options import AmbiguousInput, ReadOptions

if TYPE_CHECKING:
    from .tables.cells.grid import Grid

_FAULTS = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError, struct.error)


@dataclass
class Reading:
    """The state of one read: the user's options, the value that each option `resolved` to, and the notes."""

    options: ReadOptions = field(default_factory=ReadOptions)
    notes: list[str] = field(default_factory=list)
    resolved: dict[str, Any] = field(default_factory=dict)
    # The rest is for the preview.
    progress: Progress | None = None
    format: str = ""
    raw: "Grid | None" = None
    sheets: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    roles: dict[str, str] = field(default_factory=dict)
    header_lines: list[int] = field(default_factory=list)
    body_lines: tuple[int, int] | None = None
    guesses: dict[str, Guess[Any]] = field(default_factory=dict)
    """By option, where a rule decided it."""
    lettered: set[str] = field(default_factory=set)
    """The options in which a format gave columns by letter, which a header such as "A" must not capture."""
    lacks_links: bool = False
    """The table seems only to describe things, so another sheet is to be preferred."""

    def note(
        self,
        sentence: str,
        kind: NoteKind = "report",
        option: str | None = None,
        alternatives: Alternatives | None = None,
    ) -> None:
        """Add a sentence to the dataset's notes, once."""
        if sentence not in self.notes:
            note = Note(sentence)
            note.kind, note.option, note.alternatives = kind, option, alternatives or {}
            self.notes.append(note)

    def guessed(self, sentence: str, option: str, others: Mapping[str, str] | None = None) -> None:
        """Note a guess that `option` overrides. `others` has its other values with their labels."""
        self.note(sentence, "guess", option, {label: {option: v} for v, label in (others or {}).items()})

    def report(self, share: float, stage: str) -> None:
        """Report progress, if anyone follows it."""
        if self.progress:
            self.progress(share, stage)

    def resolve(self, option: str, guess: Any = None) -> Any:
        """Return the user's value for an option, or else the guess, and record it in `resolved`."""
        given = getattr(self.options, option)
        self.resolved[option] = guess if given is None else given
        return self.resolved[option]

    def for_side_file(self, **options: Any) -> "Reading":
        """Return a new Reading for another file of the dataset. Only `decimal` and `date_order` carry over."""
        shared = {name: getattr(self.options, name) for name in ("decimal", "date_order")}
        return Reading(ReadOptions(**shared | options))

    def chosen_sheet(self, names: Sequence[str], what: str) -> str | None:
        """Return which of `names` the option `sheet` asks for, or None.

        A sheet inside an archive is "book.xlsx/Sheet 2".
        """
        outer = self.resolved.get("sheet")
        prefix = f"{outer}/" if outer else ""
        if len(names) > 1:
            self.sheets = [name for name in self.sheets if name != outer] + [prefix + n for n in names]
        wanted = self.options.sheet
        if wanted is None or (outer and not wanted.startswith(prefix)):
            return None
        wanted = wanted.removeprefix(prefix)
        found = [name for name in names if wanted == name] or [n for n in names if _is_called(n, wanted)]
        if found:
            return found[0]
        if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
            return names[int(wanted) - 1]
        choices = {prefix + name: name for name in names}
        raise AmbiguousInput(
            f"There is no {what} called {wanted!r}. Which one holds the data?", "sheet", choices
        )

    def enter_sheet(self, part: str) -> None:
        """Record that reading goes on inside that sheet, archive member or network."""
        outer = self.resolved.get("sheet")
        self.resolved["sheet"] = f"{outer}/{part}" if outer else part


def _is_called(name: str, wanted: str) -> bool:
    path, wanted = "/" + name.casefold(), "/" + wanted.casefold()
    return path.endswith(wanted) or path.rpartition(".")[0].endswith(wanted) or wanted.startswith(path + "/")


def on_lines(lines: "Ints | Sequence[int]") -> str:
    """Format line numbers for a message: "line 4", or "7 lines (4, 5, 9, 11, 12, …)"."""
    if len(lines) == 1:
        return f"line {lines[0]}"
    return f"{counted(len(lines), 'lines')} ({', '.join(map(str, lines[:5]))}{', …' * (len(lines) > 5)})"


def quoted(words: Sequence[Any], most: int = 4) -> str:
    """Format the first few values for a message, in quotes, and count the rest."""
    shown = [repr(text if len(text := str(word)) <= 40 else text[:39] + "…") for word in words[:most]]
    return ", ".join(shown) + (f" and {len(words) - most:,} more" if len(words) > most else "")


def damaged(kind: str, cause: object) -> InputError:
    """Return the InputError to raise for a damaged file of that kind."""
    detail = " ".join(str(cause).split())[:160].rstrip(".") or "it ends too soon"
    return InputError(f"The {kind} is damaged or cut off ({detail}). Save or download it again.")


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    """Report any failure as a damaged file of that kind. For parsers that take a file's structure on trust."""
    try:
        yield
    except InputError:
        raise
    except _FAULTS as error:
        raise damaged(
            kind, error if isinstance(error, ValueError) else "its parts do not fit together"
        ) from error
