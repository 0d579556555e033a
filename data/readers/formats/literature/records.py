"""Exports of literature, parsed into records: RIS, and Web of Science's plain and tab-delimited text."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from ...reading import damaged
from ..streams import lines_of

Record: TypeAlias = dict[str, list[str]]
"""A work's values by tag."""

RIS_START = r"(?:.{0,200}\n){0,8}?TY  ?- "
TAGGED_START = r"\s*(PT [A-Z] *\n[A-Z][A-Z\d] |FN\s.*\nVR\s\d)"
TABBED_START = r"PT\tAU\t(\w\w\t)*TI[\t\n]"
_RIS_LINE = re.compile(r"([A-Z][A-Z\d])\s\s?[-–](?:\s(.*)|$)")
_TAGGED_LINE = re.compile(r"([A-Z][A-Z\d])(?:\s(.*)|$)")
_ONE_A_LINE = ("AU", "AF", "BA", "BF", "BE", "CA", "GP", "CR", "C1", "KW")
_LISTED = (*_ONE_A_LINE, "DE", "ID", "WC", "SC", "C3")


def ris_records(text: bytes) -> Iterator[Record]:
    """Yield the works of an RIS file."""
    return _tagged(text, _RIS_LINE, "TY", "RIS file")


def tagged_records(text: bytes) -> Iterator[Record]:
    """Yield the works of Web of Science's plain text."""
    if text.lstrip().startswith(b"FN") and not text.rstrip().endswith(b"EF"):
        raise damaged("Web of Science file", "it does not end with EF")
    for record in _tagged(text, _TAGGED_LINE, "PT", "Web of Science file"):
        yield {
            tag: values if tag in _ONE_A_LINE else _items(tag, values[0]) for tag, values in record.items()
        }


def tabbed_records(text: bytes) -> Iterator[Record]:
    """Yield the works of Web of Science's tab-delimited text, in which a quote is an ordinary character."""
    lines = lines_of(text)
    tags, line_count = next(lines).rstrip().split("\t"), text.count(b"\n")
    for number, line in enumerate(lines, 2):
        cells = line.lstrip("\ufeff").split("\t")
        if not line.strip() or cells[:2] == tags[:2]:
            continue
        if len(cells) < len(tags) and number > line_count:
            raise damaged("Web of Science file", f"line {number} has {len(cells)} of {len(tags)} fields")
        yield {tag: _items(tag, _unquoted(cell)) for tag, cell in zip(tags, cells, strict=False) if cell}


def _unquoted(cell: str) -> str:
    """Undo the quotes that a spreadsheet adds when it saves the file again."""
    return cell[1:-1].replace('""', '"') if re.fullmatch(r'"([^"]|"")*+"', cell) else cell


def _items(tag: str, value: str) -> list[str]:
    # An address starts with its authors in brackets, between semicolons of their own.
    return re.findall(r"(?:\[[^\]\[]*\]|[^;])+", value) if tag in _LISTED else [value]


def _tagged(text: bytes, pattern: re.Pattern[str], first_tag: str, kind: str) -> Iterator[Record]:
    """Yield the records between `first_tag` and ER. A line without a tag continues the one above."""
    record: Record | None = None
    tag = ""
    for number, line in enumerate(lines_of(text), 1):
        found = pattern.match(line.lstrip("\ufeff").rstrip())
        if found and found[1] == first_tag:
            if record is not None:
                raise damaged(kind, f"the record above line {number} does not end with ER")
            record = {}
        if record is None or not line.strip():
            continue
        if found and found[1] == "ER":
            yield record
            record = None
        elif found or tag in _ONE_A_LINE:
            tag, value = found.groups("") if found else (tag, line)
            record.setdefault(tag, []).append(value.strip())
        else:
            record[tag][-1] += " " + line.strip()
    if record is not None:
        raise damaged(kind, "its last record does not end with ER")
