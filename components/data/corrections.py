"""The controls that correct a reading. Each shows what was understood, and sets one option of `read`."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...data.readers import Preview, ReadOptions
from ...data.readers.options import SEPARATOR_NAMES
from .. import controls
from ..text import capitalised
from .option_names import BLANKS, LABELS, SHAPES
from .parts import NONE, READ

_HINTS = {option.name: capitalised(option.metadata["help"]) for option in fields(ReadOptions)}
_TEXT_CHOICES = {
    "separator": {name: capitalised(name) for name in SEPARATOR_NAMES if name.isalpha()},
    "decimal": {".": "Point: 1.5", ",": "Comma: 1,5"},
    "date_order": {"dmy": "Day first", "mdy": "Month first"},
}
_ENCODINGS = {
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
}


class Corrections:
    """`given` holds the options that the user has set, which stay in view even where the reading failed."""

    def __init__(self, preview: Preview, given: Mapping[str, Any]) -> None:
        self._preview, self._given = preview, given
        self._values = preview.options.given() | dict(given)
        self._shape = self._values.get("shape")
        self._tabular = self._shape is not None or len(preview.letters) > 1

    def sections(self) -> list[Component]:
        groups = {"Layout": self._layout(), "Links": self._links(), "Sides": self._sides()}
        shown = [controls.section(title, *parts) for title, parts in groups.items() if parts]
        more = html.Div(self._more(), className="tm-form")
        return [
            *shown,
            html.Details([html.Summary("More corrections"), more], className="tm-section", key="more"),
        ]

    def _layout(self) -> list[Component]:
        parts, sheets = [], self._preview.sheets
        if len(sheets) > 1:
            parts.append(self._select("sheet", _same(sheets)))
        if self._tabular:
            parts.append(self._select("shape", SHAPES))
            parts.append(self._entry("header_rows", kind="number", min=0))
            parts.append(self._entry("cells", placeholder="All, or as A1:F20"))
        return parts + self._roles()

    def _roles(self) -> list[Component]:
        names = _same(self._preview.names)
        if not names:
            return []
        if not self._tabular:
            return [self._select("rows_from", names, "Sides from")]
        parts = [self._select("rows_from", names)]
        if self._shape in ("edges", "lists") or "columns_from" in self._values:
            parts.append(self._select("columns_from", names))
        if self._shape == "edges" or "values_from" in self._values:
            parts.append(self._select("values_from", {"none": "None: count lines"} | names))
        return parts + self._attributes()

    def _attributes(self) -> list[Component]:
        """The list's value is the whole new set of attribute columns, one a line."""
        chosen = list(self._values.get("attributes_from", ()))
        taken = {*chosen, *(self._values.get(f"{role}_from") for role in ("rows", "columns", "values"))}
        offered = {"\n".join([*chosen, name]): name for name in self._preview.names if name not in taken}
        chips = [
            html.Button(
                f"{name} ×",
                className="tm-chip",
                **controls.aria(label=f"Remove the attribute {name}"),
                **controls.sets(
                    {READ + "attributes_from": [kept for kept in chosen if kept != name] or NONE}
                ),
            )
            for name in chosen
        ]
        held = "\n".join(chosen) if "attributes_from" in self._given else ""
        options = {held: "Add a column…"} | offered
        add = controls.select(
            LABELS["attributes_from"], READ + "attributes_from", options, held, hint=_HINTS["attributes_from"]
        )
        return [add, html.Div(chips, className="tm-chips")] if chosen or offered else []

    def _links(self) -> list[Component]:
        blank = self._values.get("blank", "no")
        choices = [
            (text, blank == value, controls.sets({READ + "blank": value})) for value, text in BLANKS.items()
        ]
        question = LABELS["blank"] if self._shape in ("matrix", None) else "An unlisted pair means"
        return [
            html.Div(
                [html.Span(question), controls.segments(question, choices)], className="tm-field stacked"
            ),
            self._entry("threshold", kind="number", step="any", placeholder="Any value is a link"),
        ]

    def _sides(self) -> list[Component]:
        swapped = str(self._values.get("transpose")).lower() == "true"
        # A name that the user gave belongs to its side, and moves with it.
        changes = {
            READ + "transpose": "false" if swapped else "true",
            READ + "row_noun": self._given.get("column_noun"),
            READ + "column_noun": self._given.get("row_noun"),
        }
        about = self._preview.dataset and self._preview.dataset.about
        return [
            self._entry("row_noun", about and about.row_noun),
            self._entry("column_noun", about and about.column_noun),
            controls.switch(LABELS["transpose"], swapped, controls.sets(changes)),
        ]

    def _more(self) -> list[Component]:
        parts = [
            self._entry("yes", placeholder="yes, x, 1"),
            self._entry("missing", placeholder="-99, unknown"),
        ]
        if self._preview.format != "spreadsheet":
            parts.append(self._select("encoding", _ENCODINGS))
        for name, choices in _TEXT_CHOICES.items():
            if self._tabular and (name != "separator" or self._preview.format == "text"):
                parts.append(self._select(name, choices))
        return parts

    def _select(self, name: str, choices: Mapping[str, str], label: str = "") -> Component:
        value = self._text(name)
        if name == "separator":
            value = next((word for word, mark in SEPARATOR_NAMES.items() if mark == value), value)
        options = (
            {"": "Automatic"} | ({value: value} if value and value not in choices else {}) | dict(choices)
        )
        return controls.select(label or LABELS[name], READ + name, options, value, hint=_HINTS[name])

    def _entry(self, name: str, value: str | None = None, **more: Any) -> Component:
        return controls.entry(LABELS[name], READ + name, value or self._text(name), hint=_HINTS[name], **more)

    def _text(self, name: str) -> str:
        value = self._values.get(name, "")
        return (
            ", ".join(value)
            if isinstance(value, tuple)
            else f"{value:.12g}"
            if isinstance(value, float)
            else str(value)
        )


def _same(names: Sequence[str]) -> dict[str, str]:
    return {name: name for name in names}
