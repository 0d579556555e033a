"""The corrections that `read` takes, and the error that asks for one."""

import codecs
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal, TypeAlias, get_args

from ..errors import InputError

Shape: TypeAlias = Literal["matrix", "edges", "baskets", "lists"]
Blank: TypeAlias = Literal["no", "missing"]
DecimalMark: TypeAlias = Literal[".", ","]
DateOrder: TypeAlias = Literal["dmy", "mdy"]

SEPARATOR_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "bar": "|"}


class AmbiguousInput(InputError):
    """Raised by `read` when a file can be read in several ways. It is an InputError.

    Attributes:
        question: what has to be decided, as a sentence.
        option: the keyword of `read` that decides it.
        choices: maps each value that the option can take to its meaning.

    Example:
        >>> import twomode as tm
        >>> import io
        >>> text = "person,shop,date\\nann,bakery,01/02/2024\\nbob,grocer,03/04/2024\\n"
        >>> try:
        ...     tm.read(io.StringIO(text))
        ... except tm.AmbiguousInput as error:
        ...     print(error.option, list(error.choices))
        date_order ['dmy', 'mdy']
        >>> tm.read(io.StringIO(text), date_order="dmy").shape
        (2, 2)
    """

    def __init__(self, question: str, option: str, choices: Mapping[str, str]) -> None:
        super().__init__(question, option, dict(choices))
        self.question, self.option, self.choices = question, option, dict(choices)

    def __str__(self) -> str:
        values = " or ".join(map(repr, list(self.choices)[:8])) + " …" * (len(self.choices) > 8)
        return (
            f"{self.question} Set the option {self.option} (--{self.option.replace('_', '-')}) to {values}."
        )


class NeedsOption(InputError):
    """A refusal that one of `options` would cure."""

    def __init__(self, message: str, *options: str) -> None:
        super().__init__(message)
        self.options = options


def curing_options(error: InputError | None) -> tuple[str, ...]:
    """Return the options that would cure an error, apart from the one that a question offers values for."""
    if isinstance(error, AmbiguousInput):
        # Values below 0 may be codes for unknown.
        return ("missing",) if error.option == "threshold" else ()
    return error.options if isinstance(error, NeedsOption) else ()


def _option(help: str, kind: type = str, choices: tuple[str, ...] = ()) -> Any:
    return field(default=None, metadata={"help": help, "type": kind, "choices": choices})


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The options of `read`, checked and converted. None leaves a choice to the reader.

    Any value may be given as text, and several values as one text with commas. A new option also goes into
    the signature of `read`.
    """

    sheet: str | None = _option("the sheet, the file in an archive, or the network or R object in a file")
    cells: str | None = _option("the part of the table to read, such as A1:AT94")
    shape: str | None = _option("how the table is laid out", choices=get_args(Shape))
    header_rows: int | None = _option("how many lines at the top of the table name its columns", int)
    rows_from: str | None = _option("the column that names the rows; in a graph, the attribute of the sides")
    columns_from: str | None = _option("the column with the other end of each link, or with the lists")
    values_from: str | None = _option("the column of weights, votes or ratings; none counts each line once")
    attributes_from: tuple[str, ...] | None = _option("columns that describe, and hold no links", tuple)
    yes: tuple[str, ...] | None = _option("the values that mean a link; any other is then a no", tuple)
    missing: tuple[str, ...] | None = _option("further values that mean unknown, such as -99", tuple)
    blank: str | None = _option("what an empty cell or an unlisted pair means", choices=get_args(Blank))
    threshold: float | None = _option("the smallest value that counts as a link", float)
    transpose: bool | None = _option("swap the rows and the columns", bool)
    row_noun: str | None = _option("what the rows are called, in the plural")
    column_noun: str | None = _option("what the columns are called, in the plural")
    encoding: str | None = _option("the text's encoding, such as utf-8, cp1252 or shift_jis")
    separator: str | None = _option("what stands between cells: comma, semicolon, tab, space or any text")
    decimal: str | None = _option("the decimal mark", choices=get_args(DecimalMark))
    date_order: str | None = _option(
        "whether 01/02/2024 starts with the day or month", choices=get_args(DateOrder)
    )

    def __post_init__(self) -> None:
        for option in fields(self):
            if (value := getattr(self, option.name)) is not None:
                object.__setattr__(self, option.name, _checked(option.name, value, option.metadata))

    def given(self) -> dict[str, Any]:
        """The options that are set, ready for `read(source, **given)`."""
        return {name: value for name, value in vars(self).items() if value is not None}


OPTION_NAMES = tuple(option.name for option in fields(ReadOptions))


def options_from(keywords: Mapping[str, Any]) -> ReadOptions:
    """Make ReadOptions from keywords, or raise InputError for an unknown name or a wrong value."""
    for name in keywords:
        if name not in OPTION_NAMES:
            known = ", ".join(OPTION_NAMES)
            raise InputError(f"There is no reading option {name!r}. The options are {known}.")
    return ReadOptions(**keywords)


def _checked(name: str, value: Any, about: Mapping[str, Any]) -> Any:
    try:
        value = _converted(value, about["type"])
        if name == "encoding":
            "a".encode(value)
            value = codecs.lookup(value).name
        if name == "separator":
            value = SEPARATOR_NAMES.get(value, value)
            if not value or set(value) & set('"\r\n\0'):
                raise ValueError(value)
    except (TypeError, ValueError, LookupError) as error:
        raise NeedsOption(f"The option {name} cannot be {value!r}. It is {about['help']}.", name) from error
    if about["choices"] and value not in about["choices"]:
        choices = " or ".join(map(repr, about["choices"]))
        raise NeedsOption(f"The option {name} cannot be {value!r}. Use {choices}.", name)
    return value


def _converted(value: Any, kind: type) -> Any:
    if kind is tuple:
        items = value.split(",") if isinstance(value, str) else value
        return tuple(str(item).strip() for item in (items if isinstance(items, Iterable) else [items]))
    if kind is bool:
        return {"true": True, "1": True, "false": False, "0": False}[str(value).lower()]
    converted = int(str(value)) if kind is int else kind(value)
    if (kind is int and converted < 0) or (kind is float and not math.isfinite(converted)):
        raise ValueError(value)
    return converted
