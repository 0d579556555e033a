"""The import screen for several files or sheets: what became of each, and how their names matched."""

from collections import Counter
from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.arrays import SIDES, Side
from ...data.dataset import Dataset
from ...data.derived.combining import appearances
from ...data.readers.members import COMPANION, LEFT_OUT, LINKS, TABLE, Member
from ...data.readers.several import Study
from ..figure.text import capitalised
from ..widgets import controls
from .attribute_table import attribute_table
from .elements import FILE, READ, ROLE, SHEET, SOURCE, note_list, panel, size_in_words, trouble
from .option_names import as_on_screen

_ROLES = {LINKS: "Links", TABLE: "Attributes", LEFT_OUT: "Leave out"}


def several_screen(
    head: Component,
    study: Study,
    dataset: Dataset | None,
    tools: Sequence[Component],
    misses: Sequence[Component],
) -> Component:
    """Build the screen. `dataset` is the study's, after the merges that `misses` offer."""
    lines = [_line(member) for member in study.members if member.role != COMPANION]
    along = ", ".join(member.name for member in study.members if member.role == COMPANION)
    files = [
        html.Table(html.Tbody(lines), className="tm-members"),
        *[controls.hint(f"Read along with these: {along}.")] * bool(along),
    ]
    if dataset is None:
        assert study.error
        together = [trouble(study.error, "These cannot be combined yet", *_leaving_out(study))]
    else:
        together = _together(study, dataset, misses)
    body = [
        panel("What each holds", *tools, *files, kind="raw"),
        panel("Together", *together, kind="reading"),
    ]
    return html.Div(
        [head, html.Div(body, className="tm-import-body two")], className="tm-import", key="several"
    )


def naming_fields(dataset: Dataset, *, sources: bool) -> Component:
    """Build the fields for what the sides are called, and what the files are, if they are several `sources`."""
    fields = [
        controls.entry(f"{capitalised(side)}s are", f"{READ}{side}_noun", dataset.about.noun(side))
        for side in SIDES
    ]
    if sources and dataset.records is not None:
        name, why = str(dataset.records.attributes.columns[0]), "What to compare them by: site, year, survey…"
        fields.insert(0, controls.entry("Each is one", SOURCE, name, hint=why, maxlength=40))
        why = "Say what each is, such as a site or a year: captions and methods use these words."
        return html.Div([html.Div(fields, className="tm-naming"), controls.hint(why)])
    return html.Div(fields, className="tm-naming")


def _line(member: Member) -> Component:
    choices = _ROLES if member.role else {"": "Not read"} | _ROLES
    role = controls.select(f"What {member.name} holds", ROLE + member.name, choices, member.role)
    look = controls.sets({FILE: member.source.path, SHEET: member.sheet})
    check = controls.button("Check", look, kind="quiet", hint=f"See how {member.name} was read")
    words = [html.B(member.name), html.Span(_account(member))]
    faulty = (
        member.role == LEFT_OUT
        or bool(member.error or member.remark)
        or bool(member.match and member.match.unmatched)
    )
    cells = [html.Td(words), html.Td(role), html.Td(check if member.role != TABLE else None)]
    return html.Tr(cells, className="faulty" * faulty, key=member.name)


def _account(member: Member) -> str:
    if member.role == LEFT_OUT:
        return as_on_screen(member.remark) or "Left out."
    if match := member.match:
        strays = f" {counted(len(match.unmatched), 'lines')} matched nothing." * bool(match.unmatched)
        among = counted(len(match.values), match.noun)
        return f"Describes {match.matched:,} of {among}: {', '.join(match.attributes)}.{strays}"
    if member.error or member.dataset is None:
        return as_on_screen(str(member.error).removeprefix(f"{member.name}: "))
    dataset = member.dataset
    return f"{size_in_words(dataset.about, *dataset.shape, dataset.biadjacency.nnz)}. {member.remark}"


def _leaving_out(study: Study) -> list[Component]:
    failed = [member.name for member in study.members if member.error and member.role != LEFT_OUT]
    label = f"Leave out {failed[0] if len(failed) == 1 else counted(len(failed), 'files')}"
    without = controls.sets({ROLE + name: LEFT_OUT for name in failed})
    return [controls.button(label, without, kind="primary")] * bool(failed and study.parts)


def _together(study: Study, dataset: Dataset, misses: Sequence[Component]) -> list[Component]:
    size = size_in_words(dataset.about, *dataset.shape, dataset.biadjacency.nnz)
    parts: list[Component] = [html.P(size, className="tm-headline", id="reading", role="status")]
    if len(study.parts) > 1:
        sides = {capitalised(dataset.about.noun(side)): _overlap(study, dataset, side) for side in SIDES}
        parts += [html.B("How names matched"), controls.facts(sides), *misses]
    if dataset.records is not None:
        parts += [
            html.B("To filter and compare by"),
            attribute_table(dataset.records.attributes, counts=False),
        ]
    if changing := ", ".join(dict.fromkeys(history.name for history in dataset.history)):
        parts.append(
            controls.hint(f"These change from one to the next: {changing}. Each panel shows its own.")
        )
    return parts + [html.B("Notes"), note_list(dataset.notes)] * bool(dataset.notes)


def _overlap(study: Study, dataset: Dataset, side: Side) -> str:
    """Say how many nodes are in all parts, in some, and in one."""
    total = len(study.parts)
    spread = Counter(appearances(list(study.parts.values()), dataset, side))
    some = sum(count for times, count in spread.items() if 1 < times < total)
    counts = {
        "in both" if total == 2 else f"in all {total}": spread[total],
        "in several": some,
        "in one only": spread[1],
    }
    return ", ".join(f"{count:,} {words}" for words, count in counts.items() if count)
