"""Cutting a long name so that it still differs from the names beside it."""

import re
from collections.abc import Callable, Iterable, Iterator

_WORD = re.compile(r"\d+|[^\W\d_]+")
_SHORTEST_HEAD = 3


def elide(text: str, kept: int, fits: Callable[[str], bool], among: Iterable[str] = ()) -> str:
    """Cut `text` after `kept` letters, or in the middle if another name `among` those would then read the same."""
    head = text[:kept].rstrip()
    forks = {_shared_letters(text, name) for name in among if name.startswith(head) and name != text}
    if forks := {min(fork, len(text) - 1) for fork in forks}:
        for shortest in (_SHORTEST_HEAD, 0):
            for tail in _tails(text, sorted(forks)):
                for length in range(kept, shortest - 1, -1):
                    if fits(cut := f"{text[:length].rstrip()}…{tail}"):
                        return cut
    return f"{head}…"


def _shared_letters(one: str, two: str) -> int:
    pairs = enumerate(zip(one, two, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(two)))


def _tails(text: str, forks: list[int]) -> Iterator[str]:
    """Yield ever shorter texts that hold the letters at `forks`, where other names part from this one."""
    words = [word.span() for word in _WORD.finditer(text)]
    around = [next(((a, b) for a, b in words if b > fork), (fork, fork + 1)) for fork in forks]
    yield text[around[0][0] :]
    yield _joined(text, around)
    for letters in (4, 1):
        yield _joined(text, [(fork, fork + letters) for fork in forks])


def _joined(text: str, spans: list[tuple[int, int]]) -> str:
    start = spans[0][0]
    letters = (
        letter if any(a <= at < b for a, b in spans) else "…" for at, letter in enumerate(text[start:], start)
    )
    return re.sub("…+", "…", "".join(letters))
