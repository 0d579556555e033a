"""File names made from users' text."""

import re

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)
_MOST_BYTES = 120


def file_name(*words: str, suffix: str) -> str:
    """Join words into a file name that is safe.

    file_name("Senate 2005–06", "BiFold", suffix=".svg") is "Senate-2005-06-BiFold.svg", on any system.
    """
    stem = re.sub(r"\W+", "-", " ".join(words))
    stem = stem.encode()[:_MOST_BYTES].decode(errors="ignore").strip("-") or "twomode"
    return (f"{stem}-data" if _RESERVED.fullmatch(stem) else stem) + suffix
