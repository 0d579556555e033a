"""The one error that users are meant to see."""


class InputError(ValueError):
    """The data or an option cannot be used. The message, one line, names the cause and the cure."""
