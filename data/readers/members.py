"""Reading each of several files or sheets on its own."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..arrays import SIDES
from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress
from .attribute_tables.matches import Match
from .options import AmbiguousInput, ReadOptions
from .pipeline import read_source
from .reading import Reading
from .sources import Source, open_source
from .tables.cells.attributes import unique_names

LINKS, TABLE, COMPANION, LEFT_OUT = "links", "table", "companion", "out"
ALL_SHEETS = ("*", "all")
"""Values of the option `sheet`. No sheet can be called "*", while one called "all" is read alone."""
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_COMPANION = re.compile(
    r"(?i)(.+)\.(?:rows|columns)\.\w+|(?:ent|rel|meta)\.(.+)|([HS]+(?:\d+|all))_(?:members|rollcalls)\.csv"
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Member:
    """One of several files or sheets: how it reads as links, and its role, which is blank until known."""

    name: str
    label: str
    source: Any
    sheet: str | None = None
    sheets: int = 0
    dataset: Dataset | None = None
    error: InputError | None = None
    shape: str | None = None
    plainly_links: bool = False
    role: str = ""
    remark: str = ""
    match: Match | None = None
    table_options: dict[str, Any] = field(default_factory=dict)


def read_members(sources: Sequence[Any], options: ReadOptions, progress: Progress) -> list[Member]:
    """Read each source, or each of its sheets if the options ask for all."""
    if not sources or any(isinstance(source, Dataset) for source in sources):
        raise InputError("Give a list of one or more files. For datasets, use twomode.combine.")
    opened = [
        open_source(s) if isinstance(s, str | os.PathLike) or hasattr(s, "read") else s for s in sources
    ]
    files = [source for source in opened if isinstance(source, Source)]
    members = []
    for number, (given, source) in enumerate(zip(sources, opened, strict=True)):
        name, label = (source.name, source.stem) if isinstance(source, Source) else (str(number + 1),) * 2
        if isinstance(given, str | os.PathLike) and sum(file.name == name for file in files) > 1:
            label = Path(given).parent.name or label
        member = Member(name=name, label=label, source=source)
        progress(number / len(sources), f"Reading {name}")
        if is_companion(name, [file.name for file in files]):
            members.append(replace(member, role=COMPANION))
        else:
            members.append(_read(member, options))
    books = sum(len(_sheet_names(member, options)) > 1 for member in members)
    members = [sheet for member in members for sheet in _with_sheets(member, options, books > 1)]
    names, labels = unique_names(m.name for m in members), unique_names(m.label for m in members)
    return [replace(m, name=n, label=label) for m, n, label in zip(members, names, labels, strict=True)]


def is_file_list(source: Any) -> bool:
    """Return whether a source is a list of sources, and not a matrix as nested lists."""
    return isinstance(source, list | tuple) and not any(
        isinstance(s, list | tuple | int | float) for s in source
    )


def is_companion(name: str, names: Sequence[str]) -> bool:
    """Return whether a file is read along with another of `names`, as NAME.rows.csv is with NAME.csv."""
    others = [Source(each, bytes) for each in names]
    if not (found := _COMPANION.fullmatch(Source(name, bytes).name)):
        return False
    if found[2]:
        return any(o.name.startswith("out.") and found[2].startswith(o.name[4:]) for o in others)
    return any(o.stem.lower() == (found[1] or f"{found[3]}_votes").lower() for o in others)


def asks_for_sheet(error: InputError | None, options: ReadOptions) -> bool:
    """Return whether all sheets are wanted, and the error is the one that lists them."""
    return options.sheet in ALL_SHEETS and isinstance(error, AmbiguousInput) and error.option == "sheet"


def _sheet_names(member: Member, options: ReadOptions) -> list[str]:
    listing = member.error if asks_for_sheet(member.error, options) else None
    return list(listing.choices) if isinstance(listing, AmbiguousInput) else []


def _with_sheets(member: Member, options: ReadOptions, qualified: bool) -> list[Member]:
    """Return a member for each sheet, if all are wanted. `qualified` labels start with the file's."""
    members, sheets = [], _sheet_names(member, options)
    for sheet in sheets:
        label = sheet if member.source.suffix in WORKBOOKS else Source(sheet, bytes).stem
        name, label = (f"{member.name}: {sheet}", f"{member.label} {label}") if qualified else (sheet, label)
        one = replace(member, error=None, sheet=sheet)
        one = replace(one, name=name, label=label) if len(sheets) > 1 else one
        members.append(_read(one, replace(options, sheet=sheet)))
    return members or [member]


def _read(member: Member, options: ReadOptions) -> Member:
    # A file without sheets is all there is of it, so the option needs no note.
    reading = Reading(options, resolved={"sheet": None} if options.sheet in ALL_SHEETS else {})
    member = replace(member, table_options=reading.for_side_file(sheet=member.sheet).options.given())
    try:
        dataset = read_source(member.source, reading, (None, None))
    except InputError as error:
        return replace(member, error=error)
    shape = reading.resolved.get("shape")
    if shape == "baskets" and dataset.rows.index.str.isdecimal().all():
        # Line numbers name different baskets in each file.
        dataset = replace(dataset, rows=dataset.rows.set_axis(f"{member.label} " + dataset.rows.index))
    plain = _plainly_links(dataset, shape)
    return replace(member, dataset=dataset, sheets=len(reading.sheets), shape=shape, plainly_links=plain)


def _plainly_links(dataset: Dataset, shape: str | None) -> bool:
    """Whether it cannot be a table of traits, which reads as a full or wordy matrix, or a link for each line."""
    if shape == "matrix":
        sparse = dataset.biadjacency.nnz + dataset.missing.nnz < 0.8 * dataset.shape[0] * dataset.shape[1]
        return sparse and len(dataset.columns) > 2 * len(dataset.rows.columns)
    return shape is None or (shape == "edges" and all(dataset.degrees(side).max() > 1 for side in SIDES))
