"""Checks on the options of a method, worded the same way for all of them."""

import math
from collections.abc import Collection
from numbers import Integral, Real

from ..data.errors import InputError


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    """Raise InputError unless `value` is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} cannot be {value!r}. Choose one of: {', '.join(choices)}.")


def check_flag(name: str, value: object) -> None:
    """Raise InputError unless `value` is True or False."""
    if value not in (True, False):
        raise InputError(f"{name} cannot be {value!r}. Give True or False.")


def check_number(
    name: str, value: object, low: float, high: float = math.inf, *, above: bool = False
) -> None:
    """Raise InputError unless `value` is a finite number in the range. `above` excludes `low` itself."""
    number = float(value) if isinstance(value, Real) else math.nan
    if not math.isfinite(number) or not low <= number <= high or (above and number == low):
        raise InputError(f"{name} cannot be {value!r}. Give a number {_range(low, high, above)}.")


def check_whole(name: str, value: object, low: int, high: float = math.inf) -> None:
    """Raise InputError unless `value` is an integer from `low` to `high`."""
    if not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} cannot be {value!r}. Give a whole number {_range(low, high, False)}.")


def _range(low: float, high: float, above: bool) -> str:
    if high == math.inf:
        return f"above {low:g}" if above else f"of at least {low:g}"
    return f"above {low:g} and at most {high:g}" if above else f"from {low:g} to {high:g}"
