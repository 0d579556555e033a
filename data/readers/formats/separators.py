"""Which character stands between the cells of a text."""

import csv
import re
from collections import Counter

from ...errors import InputError

GAP = "  "
"""Stands for columns lined up with two spaces or more, whose cells may hold single spaces."""
_CANDIDATES = ("::", "\t", ";", ",", "|")
_SENTENCE = re.compile(r"([^\W\d]+[,;:]? ){3,}[^\W\d]+[.!?][\"”']?$")


def guess_separator(text: bytes, suffix: str) -> str:
    """Return the separator that splits the first lines most evenly, or raise InputError for prose."""
    head = text[: 1 << 20].decode(errors="ignore").split("\n", 400)
    lines = [line for line in head[:-1] or head if line.strip()] if len(text) > 1 << 20 else head[:400]
    lines = [line for line in lines if line.strip()]
    lines = [line for line in lines if not re.match(r"[#%]+(\s|$)|```", line)] or lines
    # Only the quotes' outside counts, and a cell in quotes may run over several lines.
    bare = re.sub(r'(?<![^\n,;\t| ])"(?:[^"]|"")*"(?![^\n,;\t| ])', "q", "\n".join(lines)).split("\n")
    scores = {separator: _score(bare, separator) for separator in _CANDIDATES}
    best = max(scores, key=lambda separator: scores[separator])
    spaced = [" ".join(line.split()) for line in bare]
    by_spaces = _score(spaced, " ")
    if best == "," and by_spaces > 1.8 and _only_in_numbers(bare):
        return " "
    if best == "\t" and scores[best] < 1.5 and by_spaces > 1.9:
        return " "
    if scores[best] < 1.9 or len(lines) < 3:
        _refuse_prose(lines)
    if scores[best] >= 0.6 and (scores[best] >= 1.2 or by_spaces < 1.9 or suffix in (".csv", ".tsv")):
        return best
    if _score([re.sub(r" {2,}", "\t", line.strip()) for line in bare], "\t") > max(by_spaces, 1.5):
        return GAP
    # In a .csv file, spaces more likely lie within names, unless the lines are even or share their words.
    words = " ".join(spaced).split()
    doubtful = suffix == ".csv" and len(set(words)) > 0.6 * len(words)
    return " " if by_spaces >= (1.9 if doubtful else 1) else best


def _score(lines: list[str], separator: str) -> float:
    """The share of lines that hold it, plus the share that hold it equally often."""
    counts = Counter(line.count(separator) for line in lines)
    del counts[0]
    if not counts:
        return 0.0
    usual, agreeing = counts.most_common(1)[0]
    # R leaves the corner cell out of the header.
    short_header = usual > 1 and lines[0].count(separator) == usual - 1
    return (counts.total() + agreeing + short_header) / len(lines)


def _only_in_numbers(lines: list[str]) -> bool:
    """Return whether all commas are decimal commas, so that the header has none."""
    return "," not in lines[0] and not any(re.search(r"\D,|,\D|,\d+,", line) for line in lines)


def _refuse_prose(lines: list[str]) -> None:
    sentences = sum(bool(_SENTENCE.search(line[-200:].rstrip())) for line in lines)
    cells = next(csv.reader([lines[0][:1000]]), []) if lines else []
    has_header = len(cells) > 1 and all(len(cell.split()) <= 3 for cell in cells)
    if sentences and sentences * 3 >= len(lines) and not has_header and "\t" not in lines[-1]:
        raise InputError(
            "The file holds sentences, not a table. Open a matrix, or a list with two names on each line."
        )
