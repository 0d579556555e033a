"""Voteview's roll calls, as a CSV of votes or a fixed-width .ord file, with the two tables beside it."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ... import limits
from ...about import About
from ...arrays import Ints
from ...dataset import Dataset
from ...derived.congresses import PERSON, combine_congresses, is_congress
from ...errors import InputError
from ...matrices import empty_node_table
from ..decoding import utf8_text
from ..links import Pairs, build_dataset
from ..reading import Reading, damaged, quoted
from ..sources import Source
from ..tables.cells.attributes import attribute_table
from ..tables.cells.grid import SizeCheck, check_cells
from ..tables.node_count import NodeCounter
from .delimited import split_text
from .parties import party_names

ORD_LINE = r"[ \d]{3}[ \d]{5}[ \d]{4}[A-Z .]{7}[ \d]{4}[^,\t\n]{13}\d+"
_VOTE_COLUMNS = ("rollnumber", "icpsr", "cast_code")
_CASTS = np.array([np.nan, 1, 1, 1, 0, 0, 0, np.nan, np.nan, np.nan])
_COLORS = {"party": {"Democrat": "#2166ac", "Republican": "#d6302b", "Independent": "#e69f00"}}
_MEMBERS = {"bioname": "name", "party_code": "party", "state_abbrev": "state", "born": "born"}
_MEMBERS |= {"nominate_dim1": "nominate_dim1", "nominate_dim2": "nominate_dim2", PERSON: PERSON}
_ROLL_CALLS = {"date": "date", "session": "session", "vote_question": "question", "vote_result": "result"}
_ROLL_CALLS |= {"bill_number": "bill", "vote_desc": "description", "yea_count": "yeas", "nay_count": "nays"}


def is_votes(head: str) -> bool:
    """Return whether the text starts with the header of Voteview's CSV of votes."""
    return set(_titles(head)) >= set(_VOTE_COLUMNS)


def _titles(head: str) -> list[str]:
    return head.partition("\n")[0].replace('"', "").split(",")


def read_votes(text: bytes, source: Source, reading: Reading) -> Dataset:
    """Read Voteview's CSV of votes as members × roll calls."""
    titles = _titles(text[: 1 << 16].decode(errors="ignore"))
    counter = NodeCounter(reading, [[titles.index("icpsr")], [titles.index("rollnumber")]])
    votes = _table(text, reading, _VOTE_COLUMNS, "votes", counter)
    if not votes["cast_code"].isin(range(10)).all():
        raise damaged(
            "Voteview file", f"line {votes.index[~votes['cast_code'].isin(range(10))][0]} has no cast code"
        )
    members = _beside(source, "members", ("icpsr", "chamber"), reading)
    if members is None:
        reading.note(
            "No members file lies beside the votes, so names are unknown and a president may be a row. "
            "Keep the votes, members and rollcalls files together, and open the votes."
        )
    else:
        presidents = members["icpsr"][members["chamber"] == "President"]
        if (his := votes["icpsr"].isin(presidents)).any():
            reading.note(f"Left out the president's {his.sum():,} positions, which are not votes.")
            votes = votes[~his]
    keys = [name for name in ("congress", "chamber") if name in votes]
    tables = members, _beside(source, "rollcalls", ("rollnumber",), reading)
    if not any(votes[key].nunique() > 1 for key in keys):
        return _congress(votes, *tables, reading)
    parts = {}
    for values, lines in votes.groupby(keys, sort=False, dropna=False):
        term = dict(zip(keys, values, strict=True))
        part = _congress(lines, _of_term(tables[0], term), _of_term(tables[1], term), reading)
        if "chamber" in keys and votes["chamber"].nunique() > 1:
            part.columns["chamber"] = str(term["chamber"])
        if "congress" in keys and not is_congress(part):
            raise damaged("Voteview file", f"line {lines.index[0]} has no number for congress")
        parts[" ".join(map(str, values))] = part
    whole = combine_congresses(parts, absent_is_no=reading.resolved["blank"] == "no")
    return replace(whole, about=replace(whole.about, title=About.title))


def _of_term(table: pd.DataFrame | None, term: dict[str, Any]) -> pd.DataFrame | None:
    """Return a table's lines for one Congress and chamber, or all if it has none for them."""
    for key, value in term.items():
        if table is not None and key in table and (table[key] == value).any():
            table = table[table[key] == value]
    return table


def _congress(
    votes: pd.DataFrame, members: pd.DataFrame | None, roll_calls: pd.DataFrame | None, reading: Reading
) -> Dataset:
    (rows, row_ids), (columns, column_ids) = pd.factorize(votes["icpsr"]), pd.factorize(votes["rollnumber"])
    complete = reading.resolve("blank", "missing") == "no"
    if complete:
        reading.note("A member who is not listed for a roll call was read as a no (option blank).")
    pairs = Pairs(
        rows, columns, _CASTS[votes["cast_code"].astype(int)], votes.index.to_numpy(), complete=complete
    )
    nodes = (
        empty_node_table(map(int, row_ids), "row", []),
        empty_node_table(map(int, column_ids), "column", []),
    )
    number = str(votes["congress"].iloc[0]).removesuffix(".0") if "congress" in votes and len(votes) else ""
    return _described(build_dataset(*nodes, pairs, About(), reading), members, roll_calls, number, reading)


def read_ord(text: bytes, source: Source, reading: Reading) -> Dataset:
    """Read a fixed-width .ord file as members × roll calls. Widths count characters, not bytes."""
    _check_ord_size(text)
    numbered = [(n, line.rstrip()) for n, line in enumerate(text.decode().split("\n"), 1) if line.strip()]
    for number, line in numbered:
        if len(line) != len(numbered[0][1]) or not re.fullmatch(ORD_LINE, line, re.ASCII):
            raise damaged(
                "Voteview file", f"line {number} is not a member with {len(numbered[0][1]) - 36:,} votes"
            )
    lines = [line for _, line in numbered if line[8:10] != "99"] or [line for _, line in numbered]
    if len(lines) < len(numbered):
        reading.note("Left out the president's positions, which are not votes.")
    casts = np.frombuffer("".join(line[36:] for line in lines).encode(), np.uint8) - ord("0")
    limits.check_size(links=int(np.count_nonzero((_CASTS != 0)[casts])))
    values = _CASTS[casts].reshape(len(lines), -1)
    rows = empty_node_table((line[3:8].strip().lstrip("0") or "0" for line in lines), "row", reading.notes)
    rows["name"] = [line[25:36].strip() for line in lines]
    rows["party"] = party_names(
        pd.to_numeric(pd.Series([line[19:23] for line in lines]), errors="coerce")
    ).array
    rows["state"] = [line[12:19].strip() for line in lines]
    columns = empty_node_table(range(1, values.shape[1] + 1), "column", [])
    at: tuple[Ints, ...] = np.nonzero(values)
    dataset = build_dataset(rows, columns, Pairs(at[0], at[1], values[at]), About(), reading)
    members = _beside(source, "members", ("icpsr", "chamber"), reading)
    roll_calls = _beside(source, "rollcalls", ("rollnumber",), reading)
    return _described(dataset, members, roll_calls, lines[0][:3].strip(), reading)


def _check_ord_size(text: bytes) -> None:
    width = len(text[: text.find(b"\n") % (len(text) + 1)].decode().rstrip()) - 36
    members = text.count(b"\n") - text.count(b"\n\n")
    # One line may be the president's.
    limits.check_size(nodes=members - 1 + width, partial=True)
    check_cells(members * width)


def _described(
    dataset: Dataset,
    members: pd.DataFrame | None,
    roll_calls: pd.DataFrame | None,
    number: str,
    reading: Reading,
) -> Dataset:
    reading.note("Cast codes 1–3 are links (yea), 4–6 are noes, and the rest are missing.")
    rows, columns, noun = dataset.rows, dataset.columns, "members"
    if members is not None:
        chambers = set(members["chamber"]) - {"President"}
        noun = "senators" if chambers == {"Senate"} else "representatives" if chambers == {"House"} else noun
        if "party_code" in members:
            members = members.assign(party_code=party_names(members["party_code"]))
        rows = _looked_up(members, ["icpsr"], _MEMBERS, rows.index)
    if roll_calls is not None:
        columns = _looked_up(roll_calls, ["rollnumber"], _ROLL_CALLS, columns.index)
    columns.insert(0, "name", "vote " + columns.index)
    if number.isdecimal():
        columns["congress"] = int(number)
    colors = _COLORS if "party" in rows else {}
    about = About(row_noun=noun, column_noun="roll calls", link_noun="yeas", colors=colors)
    return replace(dataset, rows=rows, columns=columns, about=about)


def _ids(table: pd.DataFrame, keys: list[str]) -> list[str]:
    return [
        " ".join(str(part).removesuffix(".0") for part in key) for key in table[keys].itertuples(index=False)
    ]


def _looked_up(
    table: pd.DataFrame, keys: list[str], names: dict[str, str], ids: "pd.Index[str]"
) -> pd.DataFrame:
    table = table.drop_duplicates(keys, keep="last")
    found = table[[name for name in names if name in table]].set_axis(
        pd.Index(_ids(table, keys), dtype="str")
    )
    return found.rename(columns=names).reindex(ids).dropna(axis=1, how="all")


def _beside(source: Source, kind: str, keys: tuple[str, ...], reading: Reading) -> pd.DataFrame | None:
    file = source.beside().get(f"{source.stem.removesuffix('_votes')}_{kind}.csv")
    side_reading = reading.for_side_file()
    return None if file is None else _table(utf8_text(file.content, side_reading), side_reading, keys, kind)


def _table(
    text: bytes, reading: Reading, needed: tuple[str, ...], kind: str, size_check: SizeCheck | None = None
) -> pd.DataFrame:
    """Parse one of Voteview's CSV files into a table, indexed by line number."""
    grid = reading.raw = split_text(text, ",", reading, size_check)
    grid = grid.take(grid.filled > 0)
    titles = grid.line(0) if len(grid) > 1 else []
    if absent := [name for name in needed if name not in titles]:
        raise InputError(f"The Voteview {kind} file has no data under {quoted(absent)}. Download it again.")
    body = grid.take(np.s_[1:])
    wanted = {"congress", "chamber", *needed, *_MEMBERS, *_ROLL_CALLS}
    table = attribute_table(body, [c for c, title in enumerate(titles) if title in wanted], titles, reading)
    for name in set(needed) & set(_VOTE_COLUMNS):
        table[name] = numbers = body.dictionary.plain[body.codes[:, titles.index(name)]]
        if (wrong := numbers % 1 != 0).any():
            raise damaged(
                f"Voteview {kind} file", f"line {body.lines[wrong.argmax()]} has no number for {name}"
            )
    return table.set_axis(body.lines)
