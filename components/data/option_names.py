"""What the app calls each option of `read`, whose messages name them as Python does."""

import re

LABELS = {
    "sheet": "Sheet",
    "cells": "Cells",
    "shape": "Shape",
    "header_rows": "Header rows",
    "rows_from": "Row names",
    "columns_from": "Linked to",
    "values_from": "Values",
    "attributes_from": "Attributes",
    "yes": "A link is",
    "missing": "Missing is",
    "blank": "A blank means",
    "threshold": "Threshold",
    "transpose": "Swap rows and columns",
    "row_noun": "Rows are",
    "column_noun": "Columns are",
    "encoding": "Encoding",
    "separator": "Separator",
    "decimal": "Decimal mark",
    "date_order": "Dates",
}
SHAPES = {
    "matrix": "Grid",
    "edges": "One link a line",
    "baskets": "One set a line",
    "lists": "Column of lists",
}
BLANKS = {"no": "No link", "missing": "Not recorded"}

_NAME = rf"(?:{'|'.join(LABELS)})\b"
_MENTION = re.compile(rf"(?:[Tt]he |(\())options? ({_NAME}(?:(?:, | and | or ){_NAME})*)(?: to '(\w+)')?")


def as_on_screen(message: str) -> str:
    """Turns "Set the option shape to 'edges'" into "Set “Shape” to “One link a line”"."""

    def reworded(found: re.Match[str]) -> str:
        bracket, names, value = found.groups()
        labels = re.sub(rf"\b{_NAME}", lambda name: f"“{LABELS[name[0]]}”", names)
        return (
            "(see " * bool(bracket)
            + labels
            + (f" to “{(SHAPES | BLANKS).get(value, value)}”" if value else "")
        )

    return _MENTION.sub(reworded, message)
