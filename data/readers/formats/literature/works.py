"""From the records of a literature search to works × authors, or any other two of their fields."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

import pandas as pd

from .... import limits
from ....about import About, counted, plural
from ....dataset import Dataset
from ....errors import InputError
from ....matrices import empty_node_table
from ...links import Pairs, build_dataset
from ...options import AmbiguousInput
from ...reading import Reading
from ..networks.listings import record_table
from ..streams import Link, link_arrays, tidy_name
from .records import Record, ris_records, tabbed_records, tagged_records

_COMMON = {"title": "TI", "authors": "AU", "year": "PY", "volume": "VL", "language": "LA"}
_RIS = _COMMON | {"title": "TI T1", "authors": "AU A1", "year": "PY Y1 DA", "journal": "JF T2 JO JA J2"}
_RIS |= {"type": "TY", "keywords": "KW", "DOI": "DO", "publisher": "PB", "editors": "ED A2"}
_WOS = _COMMON | {"authors": "AU CA", "full names": "AF", "journal": "SO", "type": "DT", "keywords": "DE"}
_WOS |= {"keywords plus": "ID", "references": "CR", "categories": "WC", "research areas": "SC"}
_WOS |= {"institutions": "C3", "citations": "TC", "DOI": "DI", "publisher": "PU"}


def read_ris(text: bytes, reading: Reading) -> Dataset:
    """Read an RIS file as works × authors."""
    return _dataset([_named(record, _RIS) for record in ris_records(text)], _RIS, reading)


def read_wos_tagged(text: bytes, reading: Reading) -> Dataset:
    """Read Web of Science's plain text as works × authors."""
    return _dataset([_named(record, _WOS) for record in tagged_records(text)], _WOS, reading)


def read_wos_tabbed(text: bytes, reading: Reading) -> Dataset:
    """Read Web of Science's tab-delimited text as works × authors. The fields keep the names in its header."""
    return _dataset(list(tabbed_records(text)), _WOS, reading)


def _named(record: Record, fields: Mapping[str, str]) -> Record:
    """Return the known fields under their plain names, each from the first of its tags that has a value."""
    named = {
        name: next((record[tag] for tag in tags.split() if any(record.get(tag, ()))), [])
        for name, tags in fields.items()
    }
    named["year"] = re.findall(r"\d{4}", " ".join(named["year"]))[:1]
    named["keywords"] = [word for line in named["keywords"] for word in line.split(";")]
    return {name: values for name, values in named.items() if values}


def _dataset(works: list[Record], fields: Mapping[str, str], reading: Reading) -> Dataset:
    limits.check_size(nodes=len(works))
    reading.names = list(dict.fromkeys(name for work in works for name in work))
    title = _field("title", fields, reading) or "title"
    row, column = _end("rows_from", title, fields, reading), _end("columns_from", "authors", fields, reading)
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}

    def links() -> Iterator[Link]:
        for number, work in enumerate(works):
            starts = [number] if row == title else _places(work.get(row, ()), rows)
            yield from product(starts, _places(work.get(column, ()), columns), [1.0])
            limits.check_size(nodes=len(rows) + len(columns), partial=True)

    pairs = Pairs(*link_arrays(links()))
    if without := sum(column not in work for work in works):
        reading.note(f"{column!r} is empty for {counted(without, 'works')}.", "warning")
    if reading.options.columns_from is None:
        others = {
            name: f"Link to {_noun(name, fields)}" for name in _other_ends(fields, reading) if name != row
        }
        sentence = f"The links join {row!r} to {column!r} (options rows_from and columns_from)."
        reading.guessed(sentence, "columns_from", others)
    nodes = (
        _works(works, title, column, reading)
        if row == title
        else empty_node_table(rows, "row", reading.notes)
    )
    about = About(row_noun="works" if row == title else _noun(row, fields), column_noun=_noun(column, fields))
    return build_dataset(nodes, empty_node_table(columns, "column", reading.notes), pairs, about, reading)


def _field(wanted: str, fields: Mapping[str, str], reading: Reading) -> str | None:
    """Return the file's field that goes by that name or tag, or None."""
    spellings = [f"{name}|{tags.replace(' ', '|')}".lower().split("|") for name, tags in fields.items()]
    same = next((names for names in spellings if wanted.lower() in names), [])
    present = {name.lower(): name for name in reading.names}
    return next((present[name] for name in (wanted.lower(), *same) if name in present), None)


def _end(option: str, usual: str, fields: Mapping[str, str], reading: Reading) -> str:
    wanted = getattr(reading.options, option) or usual
    name = _field(wanted, fields, reading) or ("title" if wanted == usual == "title" else None)
    if name is None and not reading.names:
        raise InputError("The file lists no works. Export the results of the search again.")
    if name is None:
        question = f"No work has the field {wanted!r}. Which one names the {option.removesuffix('_from')}?"
        raise AmbiguousInput(question, option, {name: name for name in reading.names})
    reading.resolved[option] = name
    return name


def _other_ends(fields: Mapping[str, str], reading: Reading) -> list[str]:
    return [name for wanted in ("keywords", "references") if (name := _field(wanted, fields, reading))]


def _places(names: Iterable[str], places: dict[str, int]) -> list[int]:
    return [places.setdefault(name, len(places)) for name in dict.fromkeys(map(tidy_name, names)) if name]


def _works(works: list[Record], title: str, linked: str, reading: Reading) -> pd.DataFrame:
    """Return the works as nodes. Two with one title stay two."""
    titles = (tidy_name(work.get(title, [""])[0]) or number for number, work in enumerate(works, 1))
    described = [
        {
            name: "; ".join(map(str.strip, values))
            for name, values in work.items()
            if name not in (title, linked)
        }
        for work in works
    ]
    return record_table(described, reading).set_axis(empty_node_table(titles, "row", reading.notes).index)


def _noun(field: str, fields: Mapping[str, str]) -> str:
    return plural(next((name for name, tags in fields.items() if field in tags.split()), field))
