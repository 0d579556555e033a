"""Turning any exception into a sentence for the user."""

import logging

from ..data.errors import InputError

log = logging.getLogger(__name__)


def error_message(error: Exception) -> str:
    """Return the cause and the cure. An exception that is the app's own fault is also logged."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "This needs more memory than the computer has free. Close other programs, or use a part of the data."
    log.error("twomode met a fault of its own.", exc_info=error)
    return (
        f"twomode met a fault of its own ({type(error).__name__}). Your data is safe. Try other settings, "
        "and please report the details shown in the window that started the app."
    )
