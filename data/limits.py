"""How much the app takes on. Each check comes before the memory is asked for."""

from .errors import InputError

MAX_LINKS = 50_000_000
MAX_NODES = 5_000_000
MAX_UNPACKED_BYTES = 2 * 1024**3
MAX_UPLOAD_BYTES = 200 * 1024**2


def check_size(*, nodes: int = 0, links: int = 0) -> None:
    for count, limit, what in ((nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links")):
        if count > limit:
            raise InputError(
                f"The data has {count:,} {what}, and the limit is {limit:,} {what}. Open a part of it."
            )
