"""Each measure of a whole table: its name, how it is written, and what it says in plain words."""

from typing import TYPE_CHECKING, NamedTuple

from ...data.about import About, singular
from ..figure.text import percent

if TYPE_CHECKING:
    from ...algorithms.statistics import Description, NullComparison


class Measure(NamedTuple):
    """How to present a field of `Description`.

    Attributes:
        field, title, symbol: its name in Python, in a word, and in the literature.
        digits: how many decimals it is written with; None for a percentage.
        top: the highest value that it can have, if there is one.
        meaning: a sentence, in which {rows}, {row}, {columns} and {column} are the dataset's nouns.
        question, quality: for a leading measure, what it asks, and what a table is that scores high.
    """

    field: str
    title: str
    symbol: str
    digits: int | None
    top: float | None
    meaning: str
    question: str = ""
    quality: str = ""

    @property
    def name(self) -> str:
        return f"{self.title} ({self.symbol})" if self.symbol else self.title

    def text(self, value: float) -> str:
        """Format a value of this measure."""
        return percent(value) if self.digits is None else f"{value:z,.{self.digits}f}"

    def value(self, found: "Description") -> float | None:
        """Return its value, or None where it is left out."""
        value: float | None = getattr(found, self.field)
        return value

    def null(self, found: "Description") -> "NullComparison | None":
        """Return its comparison with random tables, if there is one."""
        return getattr(found, f"{self.field}_null", None)

    def explained(self, about: About) -> str:
        """Return `meaning` in the dataset's own nouns."""
        rows, columns = about.row_noun, about.column_noun
        return self.meaning.format(rows=rows, row=singular(rows), columns=columns, column=singular(columns))


_NESTED = "do specialists follow generalists?", "nested"
_MODULAR = "do links stay inside modules?", "modular"
# fmt: off
MEASURES = {measure.field: measure for measure in (
    Measure("h2", "Specialisation", "H2′", 3, 1,
            "0 if {columns} use {rows} just as they are available, 1 if each keeps to its own.",
            "does each keep to its own partners?", "specialised"),
    Measure("weighted_nodf", "Nestedness", "weighted NODF", 1, 100,
            "100 if those with few links use only the partners of those with many, and use them less.", *_NESTED),
    Measure("weighted_modularity", "Modularity", "weighted Q", 3, 1,
            "Near 1 if nearly all the weight stays inside separate groups, 0 if there are no groups.", *_MODULAR),
    Measure("completeness", "Completeness", "Chao1", None, 1,
            "The share of all links that was seen, judging by those seen only once or twice.",
            "was sampling enough?"),
    Measure("generality", "Generality", "", 2, None,
            "How many {rows} the typical {column} has, counting a rare one as less than one."),
    Measure("vulnerability", "Vulnerability", "", 2, None,
            "How many {columns} the typical {row} has, counting a rare one as less than one."),
    Measure("linkage_density", "Linkage density", "", 2, None, "The mean of generality and vulnerability."),
    Measure("shannon", "Shannon diversity", "", 3, None,
            "Higher with more links, and with more even weights."),
    Measure("evenness", "Evenness", "", 3, 1, "1 if every cell has the same weight, near 0 if one has it all."),
    Measure("connectance", "Connectance", "", None, 1, "The share of known cells that hold a link.",
            "how many cells are filled?"),
    Measure("nodf", "Nestedness", "NODF", 1, 100,
            "100 if those with few links use only the partners of those with many.", *_NESTED),
    Measure("modularity", "Modularity", "Barber’s Q", 3, 1,
            "Near 1 if nearly all links stay inside separate groups, 0 if there are no groups.", *_MODULAR),
)}
# fmt: on


def leading(found: "Description") -> list[Measure]:
    """Return the few measures that answer most questions, or that the null model tests."""
    if not found.weighted or (found.null_samples and found.null == "curveball"):
        names = ["connectance", "nodf", "modularity"]
    else:
        last = "connectance" if found.completeness is None else "completeness"
        names = ["h2", "weighted_nodf", "weighted_modularity", last]
    return [MEASURES[name] for name in names]
