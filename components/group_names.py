"""Cutting a name such as "Ann, Bo +12" to fit."""

import re

from .text import shorten, text_width


def shorten_group(name: str, width: float, size: float, *, bold: bool = False) -> str:
    """A list of members loses whole names first, and never its count, which says more than a few letters."""
    found = re.fullmatch(r"(.*) \+([\d,]+)", name)
    if not found:
        return shorten(name, width, size, bold=bold)
    members, rest = found[1].split(", "), int(found[2].replace(",", ""))
    while len(members) > 1 and text_width(f"{', '.join(members)} +{rest:,}", size, bold=bold) > width:
        members, rest = members[:-1], rest + 1
    head, tail = ", ".join(members), f" +{rest:,}"
    if text_width(head + tail, size, bold=bold) > width:
        # The member tells two groups apart where the trait before it may not.
        head = head.rpartition(" · ")[2]
    room = width - text_width(tail, size, bold=bold)
    if room < 30:
        return shorten(head + tail, width, size, bold=bold)
    return shorten(head, room, size, bold=bold) + tail
