"""The controls that correct a reading. Each shows what was understood, and sets one option of `read`."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...data.readers import Preview, ReadOptions
from ...data.readers.options import SEPARATOR_NAMES, curing_options
from ..figure.text import capitalised
from ..widgets import controls
from .elements import NONE, READ
from .option_names import BLANKS, LABELS, SHAPES, SPELLINGS

_HINTS = {option.name: capitalised(option.metadata["help"]) for option in fields(ReadOptions)}


class Corrections:
    """The controls for the read options that apply to a file.

    Those that the user has set, `given`, always stay in view.
    """

    def __init__(self, preview: Preview, given: Mapping[str, Any]) -> None:
        self._preview, self._given = preview, given
        self._values = preview.options.given() | dict(given)
        self._shape = self._values.get("shape")
        self._failed = preview.dataset is None
        self._tabular = self._shape is not None or (
            self._failed and preview.format in ("text", "spreadsheet")
        )

    def sections(self) -> list[Component]:
        groups = {"Layout": self._layout(), "Links": self._links(), "Sides": self._sides()}
        shown = [controls.section(title, *parts) for title, parts in groups.items() if parts]
        more = [html.Summary("More corrections"), html.Div(self._more(), className="tm-form")]
        # A refusal must not point to a control that is folded away.
        folded = {"yes", "missing", *SPELLINGS}
        wanted = not folded.isdisjoint(curing_options(self._preview.error))
        return [*shown, html.Details(more, className="tm-section", open=wanted)]

    def _layout(self) -> list[Component]:
        parts, sheets = [], self._preview.sheets
        if len(sheets) > 1:
            parts.append(self._select("sheet", {name: name.rpartition("/")[2] or name for name in sheets}))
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
            ends = ["rows_from", "columns_from"] if "columns_from" in self._values else ["rows_from"]
            return [self._select(end, names) for end in ends]
        parts = [self._select("rows_from", names)]
        if self._shape in ("edges", "lists") or "columns_from" in self._values:
            parts.append(self._select("columns_from", names))
        if self._shape == "edges" or "values_from" in self._values:
            parts.append(self._select("values_from", {"none": "None: count lines"} | names))
        # In a list of links, every further column is an attribute already.
        listed = self._shape in ("edges", "lists") and "attributes_from" not in self._given
        return parts if listed else parts + self._attributes()

    def _attributes(self) -> list[Component]:
        """Build the picker of attribute columns.

        The value of each choice in the list is the whole new set of attribute columns, one a line.
        """
        preview, param = self._preview, READ + "attributes_from"
        chosen = list(self._values.get("attributes_from", ()))
        taken = {*chosen, *(self._values.get(f"{role}_from") for role in ("rows", "columns", "values"))}
        offered = {"\n".join([*chosen, name]): name for name in preview.names if name not in taken}
        chips = [
            html.Button(
                f"{name} ×",
                className="tm-chip",
                **controls.aria(label=f"Remove the attribute {name}"),
                **controls.sets({param: [kept for kept in chosen if kept != name] or NONE}),
            )
            for name in chosen
        ]
        held = "\n".join(chosen) if "attributes_from" in self._given else ""
        options = {held: "Add a column…" if offered else "None left to add"} | offered
        add = controls.select(LABELS["attributes_from"], param, options, held, hint=_HINTS["attributes_from"])
        return [add, html.Div(chips, className="tm-chips")] if chosen or offered else []

    def _links(self) -> list[Component]:
        parts: list[Component] = []
        if "blank" in self._values or (self._failed and self._tabular):
            choices = [
                (text, self._values.get("blank") == value, controls.sets({READ + "blank": value}))
                for value, text in BLANKS.items()
            ]
            celled = self._shape == "matrix" or (self._shape is None and self._failed)
            question = LABELS["blank"] if celled else "An unlisted pair means"
            answers = controls.segments(question, choices)
            parts.append(html.Div([html.Span(question), answers], className="tm-field stacked"))
        dataset = self._preview.dataset
        if dataset is None or "threshold" in self._values or (dataset.biadjacency.data != 1).any():
            parts.append(
                self._entry("threshold", kind="number", step="any", placeholder="Any value is a link")
            )
        return parts

    def _sides(self) -> list[Component]:
        swapped = str(self._values.get("transpose")).lower() == "true"
        # A name that the user gave belongs to its side, and moves with it.
        changes = {
            READ + "transpose": "false" if swapped else "true",
            READ + "row_noun": self._given.get("column_noun"),
            READ + "column_noun": self._given.get("row_noun"),
        }
        swap = controls.switch(LABELS["transpose"], swapped, controls.sets(changes))
        return [self._entry("row_noun"), self._entry("column_noun"), swap]

    def _more(self) -> list[Component]:
        valued = self._shape == "matrix" or self._values.get("values_from", "none") != "none"
        parts = [
            self._entry(name, placeholder=example)
            for name, example in (("yes", "yes, x, 1"), ("missing", "-99, unknown"))
            if name in self._values or (self._tabular and (valued or self._failed))
        ]
        if "values_from" in self._values and not self._tabular:
            parts.append(self._entry("values_from"))
        return parts + [
            self._select(name, choices)
            for name, choices in SPELLINGS.items()
            if name in self._values or self._failed
        ]

    def _select(self, name: str, choices: Mapping[str, str]) -> Component:
        value = self._text(name)
        if name == "separator":
            value = next((word for word, mark in SEPARATOR_NAMES.items() if mark == value), value)
        options = (
            {"": "Automatic"} | ({value: value} if value and value not in choices else {}) | dict(choices)
        )
        why = self._preview.evidence.get(name) if name not in self._given else None
        hint = f"{_HINTS[name]}. Guessed, because {why}." if why else _HINTS[name]
        return controls.select(LABELS[name], READ + name, options, value, hint=hint)

    def _entry(self, name: str, **more: Any) -> Component:
        return controls.entry(LABELS[name], READ + name, self._text(name), hint=_HINTS[name], **more)

    def _text(self, name: str) -> str:
        value = self._values.get(name, "")
        return ", ".join(value) if isinstance(value, tuple) else str(value)


def _same(names: Sequence[str]) -> dict[str, str]:
    return {name: name for name in names}
