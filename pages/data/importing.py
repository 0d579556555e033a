"""The screens of an import: of one file or of several, as a new dataset or in place of an earlier one."""

from collections.abc import Sequence

from dash.development.base_component import Component

from ...components.data.elements import FILE, IMPORT, MERGE, READ, SHEET
from ...components.data.import_head import banner, import_head, keeping_tools
from ...components.data.near_misses import MOST_OFFERED, near_miss_offer
from ...components.data.preview import import_screen
from ...components.data.several import naming_fields, several_screen
from ...components.widgets import controls
from ...data.about import counted
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.derived.near_misses import NearMiss, near_misses
from ...data.derived.tidying import tidy
from ...data.errors import InputError
from ...data.readers.members import ALL_SHEETS, LINKS, WORKBOOKS
from ...data.readers.several import Study
from ..core.view import View
from . import replacing
from .drafts import Draft
from .tidying import merging


def screen(view: View, draft: Draft) -> Component:
    """Return the overview of several files, or the preview of one."""
    if draft.several and not view.get(FILE):
        return _overview(view, draft, draft.study())
    preview, files = draft.preview(), [path.name for path in draft.files]
    if draft.several:
        back = controls.button("Back to all", controls.sets({FILE: None, SHEET: None}), kind="primary")
        head = import_head(
            view.get(SHEET) or draft.path.name, [back], [banner("A correction applies to all of them.")]
        )
        return import_screen(preview, head, files, draft.options)
    banners = [banner(f"Read along with it: {', '.join(files[1:])}.")] * (len(draft.files) > 1)
    if len(preview.sheets) > 1 and preview.format not in ("Pajek", "MovieLens"):
        banners.append(_all_sheets(draft.path.name, len(preview.sheets)))
    head = _head(view, draft.path.name, preview.dataset, banners)
    return import_screen(preview, head, files, draft.options)


def dataset_of(view: View, draft: Draft) -> Dataset:
    """Return the dataset that the import's screen shows, or raise its error."""
    found = draft.study() if draft.several else draft.preview()
    if found.dataset is None:
        raise InputError(str(found.error))
    return _merged(view, found.dataset, _misses(found)) if isinstance(found, Study) else found.dataset


def _overview(view: View, draft: Draft, study: Study) -> Component:
    misses, by_sheet = _misses(study), draft.options.get("sheet") in ALL_SHEETS
    dataset = study.dataset and _merged(view, study.dataset, misses)
    switches = [(m, _code(m) in view.all(MERGE), controls.toggles(MERGE, _code(m))) for m in misses]
    offer = near_miss_offer(switches, controls.sets({MERGE: list(map(_code, misses))}))
    tools = [naming_fields(dataset, sources=len(study.parts) > 1)] if dataset else []
    tools += [controls.switch("Read all sheets", True, controls.sets({READ + "sheet": None}))] * by_sheet
    books = [m for m in study.members if m.sheets > 1 and m.role == LINKS and not by_sheet]
    banners = [_all_sheets(book.name, book.sheets) for book in books[:1]]
    heading = counted(len(draft.files), "files") if len(draft.files) > 1 else draft.path.name
    return several_screen(_head(view, heading, dataset, banners), study, dataset, tools, offer)


def _all_sheets(file: str, count: int) -> Component:
    kind = "sheets" if file.lower().endswith(WORKBOOKS) else "files"
    everything = controls.button(f"Combine all {kind}", controls.sets({READ + "sheet": ALL_SHEETS[0]}))
    return banner(
        f"{file} holds {counted(count, kind)}. If they are sites or periods, open them together.", everything
    )


def _head(view: View, heading: str, dataset: Dataset | None, banners: list[Component]) -> Component:
    if replacing.is_asked(view):
        return replacing.head(view, heading, dataset, banners)
    return import_head(heading, keeping_tools(dataset, view.get(IMPORT)), banners + replacing.offer(dataset))


def _misses(study: Study) -> list[NearMiss]:
    parts = list(study.parts.values())
    if study.dataset is None or len(parts) < 2:
        return []
    return [miss for side in SIDES for miss in near_misses(study.dataset, side, parts)][:MOST_OFFERED]


def _merged(view: View, dataset: Dataset, misses: Sequence[NearMiss]) -> Dataset:
    return tidy(dataset, **merging([miss for miss in misses if _code(miss) in view.all(MERGE)]))


def _code(miss: NearMiss) -> str:
    return f"{miss.side}:{miss.name}"
