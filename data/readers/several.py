"""Several files or sheets as one dataset: which of them hold links, and which describe nodes or sites."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from ..about import About
from ..arrays import SIDES
from ..dataset import Dataset
from ..derived.combining import SOURCE, combine
from ..errors import InputError
from ..progress import Progress, silent
from .attribute_tables.attaching import attach, attach_anywhere
from .kinship import describes_others, is_turned, plain_names, respelled
from .members import LEFT_OUT, LINKS, TABLE, Member, read_members
from .options import AmbiguousInput, ReadOptions
from .reading import Reading
from .tables.cells.attributes import unique_names

_STRANGER = "It shares no name with the others."


@dataclass(frozen=True)
class Study:
    """What became of each file or sheet, and the dataset that they make, or the error that stops it."""

    members: list[Member]
    dataset: Dataset | None = None
    error: InputError | None = None

    @property
    def parts(self) -> dict[str, Dataset]:
        """The datasets that were combined, by label."""
        return {m.label: m.dataset for m in self.members if m.role == LINKS and m.dataset}


def read_several(
    sources: Sequence[Any], options: ReadOptions, tables: tuple[Any, Any], progress: Progress = silent
) -> Dataset:
    """Read files or sheets into one dataset, with `tables` as the attributes of its rows and columns."""
    study = assemble(read_members(sources, options, progress))
    if study.dataset is None:
        raise cast(InputError, study.error)
    dataset = study.dataset
    for side, table in zip(SIDES, tables, strict=True):
        if table is not None:
            dataset = attach(dataset, side, table, **Reading(options).for_side_file().options.given())[0]
    return dataset


def assemble(members: Sequence[Member], roles: Mapping[str, str] | None = None, name: str = "") -> Study:
    """Combine the members that hold links, and attach those that describe them.

    `roles` are the user's own, by member name. `name` is what the members are, such as "site".
    """
    members = _with_networks([replace(m, role=(roles or {}).get(m.name, m.role)) for m in members])
    if not Study(members).parts:
        return _stopped(members) or Study(members, error=InputError("None of these holds links."))
    # A table may be about a doubtful network, and a site table may give the sources their name.
    for _ in range(2):
        tried = _attached(_combined(members, name), members)[1]
        members = [new if new.role == LINKS else old for old, new in zip(members, tried, strict=True)]
        name = name or next((m.match.key for m in tried if m.match and m.match.on == f"links.{SOURCE}"), "")
    dataset, members = _attached(_combined(members, name), members)
    notes = [f"{m.name}: {m.remark or 'Left out.'}" for m in members if m.remark or m.role == LEFT_OUT]
    notes += respelled(list(Study(members).parts.values()))
    notes += [m.match.summary for m in members if m.match and not m.match.faults]
    return _stopped(members) or Study(members, replace(dataset, notes=notes + dataset.notes))


def _stopped(members: list[Member]) -> Study | None:
    error = next((m.error for m in members if m.error and m.role in (LINKS, TABLE, "")), None)
    return Study(members, error=error) if error else None


def _with_networks(members: list[Member]) -> list[Member]:
    """Mark what plainly holds links, and what shares names with that on both sides. Turn it to match."""
    readable = [m for m in members if m.dataset and m.role in ("", LINKS)]
    plain = [m for m in readable if m.role == LINKS or m.plainly_links]
    tables = [m for m in plain if not m.role and describes_others(m, [o for o in plain if o is not m])]
    plain = [m for m in plain if m not in tables] or plain
    plain = plain or sorted(readable, key=lambda m: m.dataset.biadjacency.nnz if m.dataset else 0)[-1:]
    rows, columns, found = set[str](), set[str](), {}
    for member in [*plain, *(m for m in readable if m not in plain)]:
        assert member.dataset
        turned = is_turned(member.dataset, rows, columns)
        dataset = member.dataset.transposed() if turned else member.dataset
        own = plain_names(dataset.rows.index), plain_names(dataset.columns.index)
        remark = "Its rows and columns were swapped, to match the others." * turned
        if member in plain or (own[0] & rows and own[1] & columns):
            found[member.name] = replace(member, role=LINKS, dataset=dataset, remark=remark)
            rows, columns = rows | own[0], columns | own[1]
    return [found.get(member.name, member) for member in members]


def _combined(members: list[Member], name: str) -> Dataset:
    parts = Study(members).parts
    if len(parts) == 1 and len(members) > 1:
        return next(iter(parts.values()))
    taken = [str(n) for part in parts.values() if part.records for n in part.records.attributes]
    dataset = combine(parts, name=unique_names([name if name and name not in taken else SOURCE], taken)[0])
    dataset = _with_nouns(dataset, next(iter(parts.values())).about)
    book, *others = (m.source if m.sheet else None for m in members if m.role == LINKS)
    if book is None or any(other is not book for other in others):
        return dataset
    return replace(dataset, about=replace(dataset.about, title=book.stem))


def _with_nouns(dataset: Dataset, first: About) -> Dataset:
    """Where the files' headers differ, call the sides as the first file does."""
    about = dataset.about
    if (about.row_noun, about.column_noun) == (About.row_noun, About.column_noun):
        about = replace(about, row_noun=first.row_noun, column_noun=first.column_noun)
    return replace(dataset, about=about)


def _attached(dataset: Dataset, members: list[Member]) -> tuple[Dataset, list[Member]]:
    done = []
    for member in members:
        if member.role in ("", TABLE):
            dataset, member = _attach(dataset, member)
        done.append(member)
    return dataset, done


def _attach(dataset: Dataset, member: Member) -> tuple[Dataset, Member]:
    """Attach a member as a table. If it is none, it holds links, or is left out, or keeps its error."""
    try:
        joined, match = attach_anywhere(dataset, member.source, **member.table_options)
    except InputError as error:
        if member.role == TABLE:
            return dataset, replace(member, error=error)
    else:
        if member.role == TABLE or (match.attributes and len(match.repeated) <= match.matched / 4):
            return joined, replace(member, role=TABLE, match=match, error=None, remark="")
    own = member.dataset
    if own and any(own.nodes(side).index.isin(dataset.nodes(side).index).any() for side in SIDES):
        return dataset, replace(member, role=LINKS)
    if own and not member.sheet:
        return dataset, replace(member, role=LINKS, remark=_STRANGER)
    if member.sheet and not isinstance(member.error, AmbiguousInput):
        why = member.error or _STRANGER
        return dataset, replace(member, role=LEFT_OUT, remark=f"Left out. {why}")
    return dataset, member
