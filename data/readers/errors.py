"""Every refusal names its file."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import InputError
from .options import AmbiguousInput


@contextmanager
def naming_faults(name: str) -> Iterator[None]:
    try:
        yield
    except MemoryError as error:
        raise InputError(f"{name}: There is not enough memory to read it. Open a part of it.") from error
    except InputError as error:
        if not isinstance(error, AmbiguousInput) and name not in str(error) and name != "Untitled":
            error.args = (f"{name}: {error}",)
        raise
