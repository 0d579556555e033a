"""Several Congresses as one dataset: a row for each person, and a column for each roll call."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import sparse

from ..about import Step
from ..arrays import Sparse, canonical, entry_rows
from ..dataset import Dataset
from ..limits import check_size
from .stacking import labelled_notes, moved_cells, shared_about, stacked_nodes, stacked_tables

PERSON = "bioguide_id"
_DEFAULTS = {"bifold.model": "hamming"}
_CHAMBERS = {"senators": "Senate", "representatives": "House"}


def is_congress(dataset: Dataset) -> bool:
    """Return whether a dataset holds the roll calls of one Congress, as Voteview's reader gives them."""
    numbers = dataset.columns.get("congress")
    return dataset.about.link_noun == "yeas" and numbers is not None and numbers.nunique(dropna=False) == 1


def combine_congresses(
    parts: Mapping[str, Dataset], name: str | None = None, *, absent_is_no: bool = False
) -> Dataset:
    """Return the Congresses in order, with a vote outside someone's term as missing.

    `name` is a further attribute of the roll calls, for the keys of `parts`.
    """
    parts = dict(sorted(parts.items(), key=lambda item: _number(item[1])))
    people = people_of(list(parts.values()))
    terms = [
        (str(_number(part)), replace(part, rows=part.rows.set_axis(people[part.rows.index].array)))
        for part in parts.values()
    ]
    rows, history = stacked_nodes([(n, _by_last_vote(part)) for n, part in terms], "row", "columns.congress")
    rows = rows.reindex(pd.Index(people.unique(), dtype="str"))
    columns = _roll_calls(parts, name)
    check_size(links=len(rows) * len(columns) - sum(p.shape[0] * p.shape[1] for p in parts.values()))
    blocks = [_block(part, rows.index, absent_is_no) for _, part in terms]
    about = shared_about(list(parts.values()))
    words = f"Congresses {', '.join(dict.fromkeys(n for n, _ in terms))} were combined, with votes outside"
    steps = (Step(f"{words} a member’s term as missing."),) * (len(parts) > 1)
    noun = "members" if about.row_noun == "rows" else about.row_noun
    return Dataset(
        biadjacency=canonical(sparse.hstack([links for links, _ in blocks]), float),
        missing=canonical(sparse.hstack([missing for _, missing in blocks]), bool),
        rows=rows,
        columns=columns,
        history=tuple(history),
        notes=labelled_notes(parts) + _notes(people, rows),
        about=replace(
            about,
            title=_title(list(parts.values()), noun),
            defaults=_DEFAULTS | dict(about.defaults),
            row_noun=noun,
            steps=steps,
        ),
    )


def _number(part: Dataset) -> int:
    return int(part.columns["congress"].iloc[0]) if "congress" in part.columns else 0


def people_of(parts: Sequence[Dataset]) -> "pd.Series[str]":
    """Map each id to its person's first id. Voteview gives a new one to whoever changes party."""
    lines = pd.concat([part.rows.reindex(columns=[PERSON]).astype("str") for part in parts])[PERSON]
    person = lines.groupby(level=0, sort=False).first()
    ids = person.index.to_series()
    return ids.groupby(person.fillna(ids), sort=False).transform("first")


def _by_last_vote(part: Dataset) -> Dataset:
    """Order the rows so that, of a person's two in one Congress, the later one's attributes count."""
    last = np.zeros(len(part.rows))
    np.maximum.at(last, entry_rows(part.biadjacency), part.biadjacency.indices)
    return replace(part, rows=part.rows.iloc[np.argsort(last, kind="stable")])


def _block(part: Dataset, people: "pd.Index[str]", absent_is_no: bool) -> tuple[Sparse, Sparse]:
    """Return the links and missing cells of all people in one Congress's roll calls."""
    at, width = people.get_indexer(part.rows.index), len(part.columns)
    move = at, np.arange(width), (len(people), width)
    lines = np.bincount(at, minlength=len(people))[:, None]
    missing = moved_cells(part.missing, *move).astype(np.int8).toarray() == lines
    missing &= (lines > 0) | (not absent_is_no)
    return moved_cells(part.biadjacency, *move).minimum(part.biadjacency.max()), canonical(missing, bool)


def _roll_calls(parts: Mapping[str, Dataset], name: str | None) -> pd.DataFrame:
    """Return all roll calls, each with an id that starts with what tells its Congress from the others."""
    tables = [part.columns.copy() for part in parts.values()]
    if len({part.about.row_noun for part in parts.values()} & set(_CHAMBERS)) > 1:
        for table, part in zip(tables, parts.values(), strict=True):
            table["chamber"] = _CHAMBERS.get(part.about.row_noun)
    calls = stacked_tables(tables)
    labels = pd.Index(list(parts), dtype="str").repeat([len(table) for table in tables])
    ids = calls.index
    for key in ("chamber", "congress"):
        if key in calls and calls[key].nunique() > 1:
            ids = pd.Index(calls[key].astype("str").fillna("")) + " " + ids
    if not ids.is_unique:
        ids, name = labels + " " + calls.index, name or "source"
    calls = calls.set_axis(ids.rename(None)).assign(name="vote " + ids)
    return calls if name is None or name in calls else calls.assign(**{name: labels})


def _notes(people: "pd.Series[str]", rows: pd.DataFrame) -> list[str]:
    twice = people[people != people.index].unique()
    names = rows["name"].reindex(twice).dropna().tolist() if "name" in rows else []
    words = f"Listed under two ids, and now one row: {'; '.join(names[:5])}{'; …' * (len(names) > 5)}."
    return [f"{words} Each Congress shows the party in which they ended it."] * bool(names)


def _title(parts: list[Dataset], noun: str) -> str:
    first, last = 1787 + 2 * _number(parts[0]), 1788 + 2 * _number(parts[-1])
    return f"US {_CHAMBERS.get(noun, 'Congress')} {first}–{last}"
