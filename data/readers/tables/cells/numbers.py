"""Numbers with either decimal mark, thousands marks, and currency or percent signs."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....arrays import Floats, Ints, Mask
from ...options import AmbiguousInput
from ...reading import Reading
from .cell_texts import COMMA_NUMBER, POINT_NUMBER, Kind, as_mask, matches
from .grid import Grid


def numbers_of(grid: Grid, codes: Ints, reading: Reading) -> Floats:
    """The value of each of these distinct texts, or NaN where it is no number."""
    values = grid.dictionary.plain[codes]
    marked = (grid.dictionary.kinds[codes] == Kind.NUMBER) & ~grid.dictionary.digits_only[codes]
    plain_will_do = reading.options.decimal != "," and grid.separator != ";"
    if not marked.any() or (plain_will_do and not np.isnan(values[marked]).any()):
        reading.resolved.setdefault("decimal", reading.options.decimal or ".")
        return values
    texts = grid.dictionary.folded.take(codes[marked])
    point, comma = matches(texts, POINT_NUMBER), matches(texts, COMMA_NUMBER)
    if (
        reading.resolve(
            "decimal", reading.options.decimal or _decimal_mark(grid, texts, point, comma, reading)
        )
        == ","
    ):
        point = ~comma
    texts = pc.if_else(
        point,
        pc.replace_substring(texts, ",", ""),
        pc.replace_substring(pc.replace_substring(texts, ".", ""), ",", "."),
    )
    values[marked] = pc.replace_substring_regex(texts, "[ '$€£¥%]", "").cast(pa.float64()).to_numpy()
    return np.where(np.abs(values) < 1e100, values, np.nan)


def _decimal_mark(grid: Grid, texts: Any, point: Mask, comma: Mask, reading: Reading) -> str:
    """Guess the decimal mark. It matters only for texts such as 1,234, which are numbers either way."""
    either = texts.filter(point & comma & as_mask(pc.match_substring_regex(texts, "[.,]")))
    mark = _shown_mark(point, comma)
    if len(either) == 0:
        return mark or "."
    example = either[0].as_py()
    if mark is None:
        others = grid.dictionary.folded.filter(grid.dictionary.kinds == Kind.NUMBER)
        mark = _shown_mark(matches(others, POINT_NUMBER), matches(others, COMMA_NUMBER))
    if mark is None:
        usual = {(",", True): ".", (";", True): ",", (";", False): None}
        mark = usual.get((grid.separator, "," in example), None if "," in example else ".")
        if mark is None:
            whole, part = example.replace(",", "").replace(".", ""), example.replace(",", ".")
            point_means, comma_means = (whole, part) if "," in example else (part, whole)
            choices = {".": f"It means {point_means}", ",": f"It means {comma_means}"}
            raise AmbiguousInput(f"Is {example} the number {whole} or {part}?", "decimal", choices)
        other = "," if mark == "." else "."
        reading.guessed(
            f"Numbers such as {example} were read with {mark!r} as the decimal mark (option decimal).",
            "decimal",
            {other: f"The decimal mark is “{other}”"},
        )
    return mark


def _shown_mark(point: Mask, comma: Mask) -> str | None:
    only_point, only_comma = (point & ~comma).any(), (comma & ~point).any()
    return None if only_point == only_comma else "." if only_point else ","
