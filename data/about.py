"""A dataset's metadata (title, nouns, source, colours), and English plurals for its nouns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .arrays import Side

_IRREGULAR = {"person": "people", "woman": "women", "man": "men", "child": "children", "genus": "genera"}
_IRREGULAR |= {"taxon": "taxa", "movie": "movies", "status": "statuses", "virus": "viruses", "bus": "buses"}
_IRREGULAR |= {word: word for word in ("species", "series", "aircraft", "fish", "staff", "data")}
_SINGULAR = {many: one for one, many in _IRREGULAR.items()}


@dataclass(frozen=True)
class Step:
    """One thing that was done to make a dataset: a sentence, and the keywords of `tidy` that repeat it."""

    words: str
    keywords: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class About:
    """A dataset's metadata.

    The nouns are plurals in lower case, as they stand in a sentence: "48 of 101 senators".
    """

    title: str = "Untitled"
    row_noun: str = "rows"
    column_noun: str = "columns"
    link_noun: str = "links"
    description: str = ""
    look_for: str = ""
    source: str = ""
    terms: str = ""
    colors: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Attribute name → value → "#rrggbb"."""
    defaults: Mapping[str, str] = field(default_factory=dict)
    """Values for what the address leaves out: {"bifold.model": "hamming", "color.rows": "rows.party"}."""
    steps: tuple[Step, ...] = ()
    """How it was made from other datasets."""

    def noun(self, side: Side) -> str:
        """Return what the nodes of a side are called, in the plural."""
        return self.row_noun if side == "row" else self.column_noun

    def count(self, side: Side, number: int) -> str:
        """Return a number with the side's noun, such as "48 senators"."""
        return counted(number, self.noun(side))


def counted(number: int, noun: str) -> str:
    """Return the number with a plural noun that agrees: counted(1, "states") is "1 state"."""
    return f"{number:,} {singular(noun) if number == 1 else noun}"


def plural(noun: str) -> str:
    """Return the English plural of a noun phrase. A plural stays as it is."""
    head, space, word = noun.rpartition(" ")
    if word in _IRREGULAR:
        word = _IRREGULAR[word]
    elif word.endswith(("ss", "x", "ch", "sh")):
        word += "es"
    elif word.endswith("y") and word[-2:-1] not in "aeiou":
        word = word[:-1] + "ies"
    elif not word.endswith("s") and word not in _SINGULAR:
        word += "s"
    return head + space + word


def singular(noun: str) -> str:
    """Return the English singular of a noun phrase in the plural."""
    head, space, word = noun.rpartition(" ")
    if word in _SINGULAR:
        word = _SINGULAR[word]
    elif word.endswith("ies"):
        word = word[:-3] + "y"
    elif word.endswith(("sses", "xes", "ches", "shes")):
        word = word[:-2]
    elif not word.endswith("ss"):
        word = word.removesuffix("s")
    return head + space + word
