"""Putting the file's name into reading errors."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import InputError
from .options import AmbiguousInput


class NamesItsFile(InputError):
    """An error whose message already says which file it is about."""


@contextmanager
def errors_naming_file(name: str) -> Iterator[None]:
    """Prefix an InputError with the file's name, and turn a MemoryError into an InputError."""
    try:
        yield
    except MemoryError as error:
        raise InputError(f"{name}: There is not enough memory to read it. Open a part of it.") from error
    except InputError as error:
        if not isinstance(error, AmbiguousInput | NamesItsFile) and name != "Untitled":
            error.args = (f"{name}: {error}",)
        raise
