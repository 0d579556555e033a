"""The report: every pinned view drawn afresh, with its note and methods."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from ...components.contrast.lists import highlights
from ...components.export.report import Finding, figure_marker, report_html
from ...components.figure.picture import Json
from ...components.figure.render_options import RenderOptions
from ...data.errors import InputError
from ...data.storage.groups_and_pins import Pin
from ...data.writers import file_name
from ..contrast.comparison import comparison
from ..core.build_scene import build_scene
from ..core.outcome import Outcome
from ..core.scene import ResultPending, Scene
from ..core.view import View
from ..saved.editing import edits_of
from ..saved.pins import address_of, current_view
from .figure_extras import caption as figure_caption
from .figure_options import figure_params
from .files import packed, panels_shown
from .methods_text import paragraph, references
from .printing import printed
from .python_code import python_lines

_LOOK = RenderOptions(960, 640, vector=True)


def export_report(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    """Draw every pinned view, or else this one, and have the browser save them as one HTML file."""
    findings, figures, markers = [], [], []
    for number, pin in enumerate(edits_of(scene).pins or [current_view(scene)]):
        # Whatever any of the pins lacks is computed in one job.
        with suppress(ResultPending):
            finding, figure = _finding(pin, scene)
            findings.append(finding)
            if figure:
                figures.append(packed(figure))
                markers.append(figure_marker(number))
    if scene.pending:
        raise ResultPending
    name = file_name(scene.whole.about.title, "report", suffix=".html")
    page = report_html(scene.whole, findings)
    return Outcome(
        script={"export": "html", "name": name, "page": page, "figures": figures, "markers": markers}
    )


def _finding(pin: Pin, here: Scene) -> tuple[Finding, Json | None]:
    try:
        scene = build_scene(
            View.parse(address_of(pin, here)),
            _LOOK,
            lookup=here.lookup,
            pending=here.pending,
            estimates=here.estimates,
        )
        caption, figure, svg = _figure(scene)
        finding = Finding(
            title=pin.title,
            note=pin.note,
            caption=" ".join(filter(None, [caption, *scene.problems])),
            drawn=figure is not None,
            svg=svg,
            methods=paragraph(scene),
            references=references(scene),
            code=python_lines(scene),
        )
    except InputError as error:
        return Finding(title=pin.title, note=pin.note, caption=f"This view could not be drawn. {error}"), None
    return _with_differences(finding, scene), figure


def _figure(scene: Scene) -> tuple[str, Json | None, str]:
    """Return the caption, and either the figure as on screen or, if it was edited, its SVG."""
    refusal = ""
    if figure_params(scene.view):
        try:
            edited = printed(scene)
            return figure_caption(scene, edited), None, edited.svg()
        except InputError as error:
            refusal = f"It is shown without its settings for print. {error}"
    picture = scene.draw()
    refusal *= picture.figure is not None
    return (
        " ".join(filter(None, [picture.reading, picture.fit, panels_shown(scene), refusal])),
        picture.figure,
        "",
    )


def _with_differences(finding: Finding, scene: Scene) -> Finding:
    with suppress(InputError):
        if (compared := comparison(scene)) and (lines := highlights(compared.found)):
            return replace(finding, between=(compared.ours, compared.theirs), apart=pd.concat(lines))
    return finding
