"""How much the app takes on. Each check comes before the memory is asked for."""

from .errors import InputError

MAX_LINKS = 50_000_000
MAX_NODES = 5_000_000
MAX_UNPACKED_BYTES = 2 * 1024**3
MAX_UPLOAD_BYTES = 200 * 1024**2


def check_size(*, nodes: int = 0, links: int = 0, partial: bool = False) -> None:
    """`partial` says that the counts are of what has been read so far."""
    for count, limit, what in ((nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links")):
        if count > limit:
            has = f"at least {count:,}" if partial else f"{count:,}"
            raise InputError(
                f"The data has {has} {what}, and the limit is {limit:,} {what}. Open a part of it."
            )


def check_lines(count: int) -> None:
    """For lines that hold a link each, and a header."""
    if count > MAX_LINKS + 1:
        raise InputError(
            f"The file has {count:,} lines, and the limit is {MAX_LINKS:,} links. Open a part of it."
        )
