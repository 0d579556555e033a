"""The clues to which two columns of a long table are the ends of its links. Each gives or takes points."""

from collections.abc import Callable
from math import log2

from ...notes import Guess
from ..cells import vocabulary
from ..cells.cell_texts import Kind, matches
from ..structure.dependence import Dependence

Clue = Guess[float] | None
_BINOMIAL = r"\p{Lu}\p{Ll}+[ _.](\p{Ll}{3,}|spp?\b).*|\p{Ll}{3,}_\p{Ll}{3,}"


class Clues:
    """Weighs pairs of the `likely` columns. A clue's evidence is empty where it speaks against the pair."""

    def __init__(self, counts: Dependence, likely: list[int]) -> None:
        self.counts, self.likely = counts, likely
        self.titles, self.names = counts.table.titles, counts.table.names
        of_column = (self._header, self._variety, self._describes_another, self._numbers_the_lines)
        self._own = {c: [found for clue in of_column if (found := clue(c))] for c in likely}
        self.latin = {c for c in likely if self._holds_latin_names(c)}
        self._most_pairs = max(counts.count(a, b) for a in likely for b in likely)

    def weigh(self, first: int, second: int) -> Guess[float]:
        """Return the pair's points, with its strongest evidence."""
        of_pair: tuple[Callable[[int, int], Clue], ...] = (
            self._known_partners,
            self._both_are_species,
            self._identifies_lines,
            self._neighbours,
            self._nested,
        )
        clues = [found for clue in of_pair if (found := clue(first, second))]
        points = sum(clue.value for clue in clues + self._own[first] + self._own[second])
        return Guess(points, max((c for c in clues if c.evidence), key=lambda clue: clue.value).evidence)

    def _header(self, column: int) -> Clue:
        kind = vocabulary.column_kind(self.titles[column])
        return Guess({"thing": 2, "": 1, "place": 0, "circumstance": -1}[kind], "")

    def _variety(self, column: int) -> Clue:
        """Nodes are many, and sites, treatments and categories few. Small numbers count replicates."""
        count, sample = self.counts.count(column), self.counts.sample
        replicates = count <= 12 and bool((sample.numbers[:, column] <= 12).all())
        return Guess(0.4 * log2(min(count, 256, max(2, len(sample) / 2))) - replicates, "")

    def _describes_another(self, column: int) -> Clue:
        """Each station has one type, and each species one family. Of two that are equal, the first counts."""
        count = self.counts.count
        finer = (c for c in self.likely if (count(c), -c) > (count(column), -column))
        return Guess(-1.5, "") if any(self.counts.determines(c, column) for c in finer) else None

    def _numbers_the_lines(self, column: int) -> Clue:
        """A specimen's number or a remark is new on each line."""
        lines = len(self.counts.sample)
        return Guess(-3, "") if lines >= 8 and self.counts.count(column) >= 0.97 * lines else None

    def _known_partners(self, first: int, second: int) -> Clue:
        partners = vocabulary.are_partners(self.titles[first], self.titles[second])
        return Guess(2.5, "their headers name two kinds of partner") if partners else None

    def _both_are_species(self, first: int, second: int) -> Clue:
        return Guess(1.5, "both hold names of species") if {first, second} <= self.latin else None

    def _identifies_lines(self, first: int, second: int) -> Clue:
        if self.counts.is_key(first, second):
            return Guess(2, "each pair of them has one line")
        share = self.counts.count(first, second) / self._most_pairs
        best = "no other pair of columns tells more lines apart"
        return Guess(share, best if share == 1 else "the other columns look like circumstances or traits")

    def _neighbours(self, first: int, second: int) -> Clue:
        return Guess(0.5, "") if abs(self.likely.index(first) - self.likely.index(second)) == 1 else None

    def _nested(self, first: int, second: int) -> Clue:
        """Where one column follows from the other, the links would form no network."""
        return Guess(-4, "") if are_nested(self.counts, first, second) else None

    def _holds_latin_names(self, column: int) -> bool:
        sample = self.counts.table.body.sample
        codes = sample.distinct(column)
        codes = codes[sample.dictionary.kinds[codes] == Kind.TEXT]
        if len(codes) == 0 or vocabulary.column_kind(self.titles[column]) in ("place", "circumstance"):
            return False
        return bool(matches(sample.dictionary.texts.take(codes), _BINOMIAL).mean() > 0.6)


def are_nested(counts: Dependence, first: int, second: int) -> bool:
    """Return whether either column follows from the other."""
    first, second = sorted((first, second))
    return counts.determines(first, second) or counts.determines(second, first)
