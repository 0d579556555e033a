"""What the app calls each option of `read`, whose messages name them as Python does."""

import re

LABELS = {
    "sheet": "Sheet",
    "cells": "Cells",
    "shape": "Shape",
    "header_rows": "Header rows",
    "rows_from": "Rows from",
    "columns_from": "Columns from",
    "values_from": "Values from",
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
SPELLINGS = {
    "encoding": {
        "utf-8": "Unicode (UTF-8)",
        "utf-16": "Unicode (UTF-16)",
        "cp1252": "Western European",
        "mac-roman": "Western (old Mac)",
        "cp1250": "Central European",
        "cp1251": "Cyrillic",
        "cp1253": "Greek",
        "cp1254": "Turkish",
        "cp1255": "Hebrew",
        "cp1256": "Arabic",
        "cp1257": "Baltic",
        "cp932": "Japanese",
        "gb18030": "Chinese, simplified",
        "big5": "Chinese, traditional",
        "cp949": "Korean",
    },
    "separator": {name: name.title() for name in ("comma", "semicolon", "tab", "space", "bar")},
    "decimal": {".": "Point: 1.5", ",": "Comma: 1,5"},
    "date_order": {"dmy": "Day first", "mdy": "Month first"},
}

_NAME = rf"(?:{'|'.join(LABELS)})\b"
_MENTION = re.compile(rf"(?:[Tt]he |(\())options? ({_NAME}(?:(?:, | and | or ){_NAME})*)(?: to '(\w+)')?")
_POINTER = re.compile(r" \(options? [\w ]+\)(?=\.)|(?<=\.) (If [^.]+, set|Set) the option [^.]+\.$")


def as_on_screen(message: str, *, pointers: bool = True) -> str:
    """Reword a message with the on-screen names of the read options.

    Turns "Set the option shape to 'edges'" into "Set “Shape” to “One link a line”". Without `pointers`, where
    a button does that, the closing words on which option to set are left out.
    """
    if not pointers:
        message = _POINTER.sub("", message)

    def reworded(found: re.Match[str]) -> str:
        bracket, names, value = found.groups()
        labels = re.sub(rf"\b{_NAME}", lambda name: f"“{LABELS[name[0]]}”", names)
        return (
            "(see " * bool(bracket)
            + labels
            + (f" to “{(SHAPES | BLANKS).get(value, value)}”" if value else "")
        )

    return _MENTION.sub(reworded, message)
