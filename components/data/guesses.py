"""What a reading guessed, with a button for each alternative, and the readings that a question offers."""

from collections.abc import Mapping, Sequence

from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.dataset import Dataset
from ...data.readers import AmbiguousInput, Preview
from ...data.readers.notes import Note
from ..widgets import controls
from .elements import NONE, READ, size_in_words
from .option_names import as_on_screen

_ROWS, _COLUMNS = 3, 3


def guess_list(notes: Sequence[Note]) -> Component:
    """List guesses and warnings, each with the buttons that read the file another way."""
    return html.Ul([_guess(note) for note in notes], className="tm-guesses", tabIndex=0)


def _guess(note: Note) -> Component:
    buttons = [controls.button(label, _sets(options)) for label, options in note.alternatives.items()]
    instead = html.Div([html.Span("Instead:"), *buttons], className="tm-row") if buttons else None
    return html.Li([as_on_screen(note, pointers=not buttons), instead], className=note.kind)


def _sets(options: Mapping[str, str | list[str]]) -> dict[str, str]:
    return controls.sets({READ + name: value or NONE for name, value in options.items()})


def question_parts(question: AmbiguousInput, preview: Preview) -> list[Component]:
    """Build a question whose answers each show the corner of the table that they lead to."""
    cards = [
        html.Div(
            [
                controls.button(label, _sets({question.option: value}), kind="primary"),
                *(_corner(preview.readings[value]) if value in preview.readings else []),
            ],
            className="tm-answer",
        )
        for value, label in question.choices.items()
    ]
    partial = preview.tried_lines < preview.size[0]
    return [
        html.P("One question first", className="tm-headline", role="status"),
        html.P(as_on_screen(question.question)),
        *cards,
        *(
            [controls.hint(f"Counted on the first {counted(preview.tried_lines, 'lines')}.")]
            if partial
            else []
        ),
    ]


def _corner(dataset: Dataset) -> list[Component]:
    weights, unknown = (
        cells[:_ROWS, :_COLUMNS].toarray() for cells in (dataset.biadjacency, dataset.missing)
    )
    plain = (dataset.biadjacency.data == 1).all()
    head = html.Tr([html.Td(), *(html.Th(name, title=name) for name in dataset.names("column")[:_COLUMNS])])
    lines = [
        html.Tr([html.Th(name, title=name), *(_cell(*cell, plain) for cell in zip(line, gaps, strict=True))])
        for name, line, gaps in zip(dataset.names("row"), weights, unknown, strict=False)
    ]
    size = size_in_words(dataset.about, *dataset.shape, dataset.biadjacency.nnz)
    return [controls.hint(size), html.Table(html.Tbody([head, *lines]))]


def _cell(weight: float, unknown: bool, plain: bool) -> Component:
    if not weight:
        return html.Td("?" if unknown else "")
    return html.Td("●" if plain else f"{weight:g}", className="linked")
