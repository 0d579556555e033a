"""The page's own help: what two-mode data is, and the shapes that a file can have."""

from dash import html
from dash.development.base_component import Component

from ..widgets import controls
from .option_names import SHAPES

_SAMPLES = {
    "matrix": (("", "tea", "jam"), ("Ann", "1", "1"), ("Bo", "0", "1")),
    "edges": (("Ann", "tea"), ("Ann", "jam"), ("Bo", "jam")),
    "baskets": (("tea", "jam"), ("jam", ""), ("jam", "egg")),
}


def primer(*, unfolded: bool) -> Component:
    """Build the folding section that explains two-mode data, with sample layouts."""
    samples = [
        html.Figure(
            [html.Table(html.Tbody([_line(cells) for cells in lines])), html.Figcaption(SHAPES[shape])]
        )
        for shape, lines in _SAMPLES.items()
    ]
    body = [
        controls.hint(
            "Two kinds of things, with links between the kinds: people and events, bees and flowers, "
            "baskets and goods. Any of these layouts will do:"
        ),
        html.Div(samples, className="tm-samples"),
        controls.hint(
            "Titles, totals and votes in words can stay. You will see what was understood, and can correct it."
        ),
    ]
    return html.Details([html.Summary("What kind of data?"), *body], className="tm-primer", open=unfolded)


def _line(cells: tuple[str, ...]) -> Component:
    return html.Tr([html.Td(cell, className=f"role-{_role(cell)}") for cell in cells])


def _role(cell: str) -> str:
    return "values" if cell.isdigit() else "rows" if cell.istitle() else "columns" if cell else "none"
