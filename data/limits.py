"""Limits on the size of the data. Each check comes before the memory is allocated."""

from .errors import InputError

MAX_LINKS = 50_000_000
MAX_NODES = 5_000_000
MAX_UNPACKED_BYTES = 2 * 1024**3
MAX_UPLOAD_BYTES = 200 * 1024**2


def check_size(*, nodes: int = 0, links: int = 0, partial: bool = False) -> None:
    """Raise InputError if a count is over its limit. `partial` means that reading has not finished."""
    for count, limit, what in ((nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links")):
        if count > limit:
            has = f"at least {count:,}" if partial else f"{count:,}"
            raise InputError(
                f"The data has {has} {what}, and the limit is {limit:,} {what}. Open a part of it."
            )


def check_lines(count: int) -> None:
    """Raise InputError if a file of one link a line, and a header, is over the limit of links."""
    if count > MAX_LINKS + 1:
        raise InputError(
            f"The file has {count:,} lines, and the limit is {MAX_LINKS:,} links. Open a part of it."
        )
