"""Shortening the group names that `algorithms/group_names.py` makes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...data.arrays import Ints
from .text import shorten, text_width

_MOST_LISTED = 3
_SHARES = re.compile(r"backed by (.+?) (\d+%), (.+?) (\d+%)")
_LINKED = re.compile(r"(?:[a-z][a-z -]* )??(with .*)")
_COUNTED = re.compile(r"(.*) \+(\d[\d,]*)")


def shorten_group(
    name: str, width: float, size: float, *, bold: bool = False, among: Iterable[str] = (), lines: int = 1
) -> str:
    """Return the longest form of a group's name that fits `width`, or else wrap or cut the shortest. A count stays."""
    forms = name_forms(name)
    forms += tuple(map(_without_noun, forms))
    if fitting := next((form for form in forms if text_width(form, size, bold=bold) <= width), None):
        return fitting
    if lines > 1 and shorten(forms[-1], width, size, bold=bold, lines=lines).split() == forms[-1].split():
        return shorten(forms[-1], width, size, bold=bold, lines=lines)
    counted = _COUNTED.fullmatch(forms[-1])
    if counted and (room := width - text_width(tail := f" +{counted[2]}", size, bold=bold)) >= 30:
        return shorten(counted[1], room, size, bold=bold, among=_first_names(among), lines=lines) + tail
    cut = shorten(forms[-1], width, size, bold=bold, among=_first_names(among), lines=lines)
    return cut if "…" not in cut.removesuffix(", …") else cut.removesuffix(", …")


def shorten_groups(
    names: Sequence[str], width: float, size: float, *, among: Sequence[str] = (), lines: Ints | int = 1
) -> list[str]:
    """Shorten several group names to `width`. `among` are all the names, if other panels show more.

    Names that would then read alike keep as much of their lists as there is room for.
    """
    each = zip(names, np.broadcast_to(lines, len(names)).tolist(), strict=True)
    short = [shorten_group(name, width, size, among=among or names, lines=most) for name, most in each]
    uses = Counter(short)
    lists = [_without_noun(name.rpartition(" · ")[2]).removeprefix("with ") for name in names]
    return [
        text if uses[text] == 1 or text == name else shorten(listed, width, size, among=lists)
        for name, text, listed in zip(names, short, lists, strict=True)
    ]


def name_forms(name: str) -> tuple[str, ...]:
    """Return a group's name and its ever shorter forms, each made of whole parts."""
    name = " ".join(name[:300].split())
    first, dot, second = name.partition(" · ")
    if abbreviated := list(_abbreviated(first)):
        return tuple(dict.fromkeys([name, first, *abbreviated]))
    lists = list(_shorter_lists(second if dot else name))
    # The members tell two groups apart where the trait before them may not.
    after_trait = (form for some in lists if dot for form in (some, some.removeprefix("with ")))
    return tuple(dict.fromkeys([*(f"{first} · {some}" for some in after_trait), *lists]))


def lists_members(name: str, size: int) -> bool:
    """Return whether a group of that size is named after its members, and not after a trait or its links."""
    return size <= _MOST_LISTED or bool(_COUNTED.match(name))


def _first_names(names: Iterable[str]) -> Iterator[str]:
    return (name.rpartition(" · ")[2].partition(", ")[0].partition(" +")[0] for name in names)


def _without_noun(text: str) -> str:
    """Return "with French" for "countries with French". A list of members stays as it is."""
    linked = None if _COUNTED.fullmatch(text) else _LINKED.fullmatch(text)
    return linked[1] if linked else text


def _shorter_lists(text: str) -> Iterator[str]:
    yield text
    counted = _COUNTED.fullmatch(text)
    members = (counted[1] if counted else text).split(", ")
    for kept in range(len(members) - 1, 0, -1):
        head = ", ".join(members[:kept])
        if counted:
            yield f"{head} +{int(counted[2].replace(',', '')) + len(members) - kept:,}"
        else:
            yield head if _LINKED.fullmatch(head) or head.endswith("…") else f"{head}, …"


def _abbreviated(backers: str) -> Iterator[str]:
    """Yield abbreviations of a name such as "backed by Democrat 90%, Republican 18%" that keep its numbers."""
    if found := _SHARES.fullmatch(backers):
        one, its, other, others = found.groups()
        yield f"{one} {its}, {other} {others}"
        if one[:3] != other[:3]:
            yield f"{_clipped(one)} {its}, {_clipped(other)} {others}"
        if one[0] != other[0]:
            yield f"{one[0]} {its}, {other[0]} {others}"


def _clipped(word: str) -> str:
    return word if len(word) <= 4 else f"{word[:3].rstrip()}."
