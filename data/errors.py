"""The one error that users are meant to see."""


class InputError(ValueError):
    """Raised when the data or an option cannot be used. It is a ValueError.

    Attributes:
        args: the first is the message, one line that names the cause and the cure.

    Example:
        >>> import twomode as tm
        >>> try:
        ...     tm.read("absent.csv")
        ... except tm.InputError as error:
        ...     print(error)
        There is no file 'absent.csv'. Check its name and folder.
    """
