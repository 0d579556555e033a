"""One act of reading: what the user asked for, and what was understood and assumed on the way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..about import counted
from ..arrays import Ints
from ..errors import InputError
from .options import AmbiguousInput, ReadOptions

if TYPE_CHECKING:
    from .tables.grid import Grid


@dataclass
class Reading:
    options: ReadOptions = field(default_factory=ReadOptions)
    notes: list[str] = field(default_factory=list)
    understood: dict[str, Any] = field(default_factory=dict)
    # The rest is for the preview.
    progress: Callable[[float, str], object] | None = None
    format: str = ""
    raw: "Grid | None" = None
    sheets: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    roles: dict[str, str] = field(default_factory=dict)
    header_lines: list[int] = field(default_factory=list)
    body_lines: tuple[int, int] | None = None

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def report(self, share: float, stage: str) -> None:
        if self.progress:
            self.progress(share, stage)

    def settle(self, option: str, guess: Any = None) -> Any:
        """The user's value for an option that applies here, or else the guess."""
        given = getattr(self.options, option)
        self.understood[option] = guess if given is None else given
        return self.understood[option]

    def aside(self, **options: Any) -> "Reading":
        """For another file of the same dataset, to which only the ways of writing carry over."""
        shared = {name: getattr(self.options, name) for name in ("decimal", "date_order")}
        return Reading(ReadOptions(**shared | options))

    def chosen_part(self, names: Sequence[str], what: str) -> str | None:
        """The part that the option `sheet` names. A sheet inside an archive is "book.xlsx/Sheet 2"."""
        outer = self.understood.get("sheet")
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

    def enter(self, part: str) -> None:
        outer = self.understood.get("sheet")
        self.understood["sheet"] = f"{outer}/{part}" if outer else part


def _is_called(name: str, wanted: str) -> bool:
    path, wanted = "/" + name.casefold(), "/" + wanted.casefold()
    return path.endswith(wanted) or path.rpartition(".")[0].endswith(wanted) or wanted.startswith(path + "/")


def on_lines(lines: "Ints | Sequence[int]") -> str:
    """ "line 4", or "7 lines (4, 5, 9, 11, 12, …)"."""
    if len(lines) == 1:
        return f"line {lines[0]}"
    return f"{counted(len(lines), 'lines')} ({', '.join(map(str, lines[:5]))}{', …' * (len(lines) > 5)})"


def quoted(words: Sequence[Any], most: int = 4) -> str:
    shown = [repr(text if len(text := str(word)) <= 40 else text[:39] + "…") for word in words[:most]]
    return ", ".join(shown) + (f" and {len(words) - most:,} more" if len(words) > most else "")


def damaged(kind: str, cause: object) -> InputError:
    detail = " ".join(str(cause).split())[:160].rstrip(".") or "it ends too soon"
    return InputError(f"The {kind} is damaged or cut off ({detail}). Save or download it again.")
