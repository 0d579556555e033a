"""What the server tells `assets/data.js` after an action."""

import logging
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

from ...components.figure.picture import Changes, Json
from ...data.errors import InputError
from ...jobs.worker import unexpected

log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Answer:
    """
    Attributes:
        changes: to the address, after the data page's own parameters are dropped from it.
        open: the key of a dataset to open next.
        address: or else an address to go to.
        message: shown for a moment. If `failed`, it stays until it is closed, and nothing else happens.
    """

    changes: Changes = field(default_factory=dict)
    open: str = ""
    address: str = ""
    message: str = ""
    failed: bool = False


def answer(action: Callable[[], Answer]) -> Json:
    try:
        result = action()
    except Exception as error:
        result = Answer(message=in_words(error), failed=True)
    # Dash passes on only what differs from the last answer.
    return vars(result) | {"id": secrets.token_hex(4)}


def in_words(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return (
            "This needs more memory than the computer has free. Close other programs, or open a part of it."
        )
    log.error("The data page failed.", exc_info=error)
    return unexpected(error)
