"""One whole Dataset inside a zip: versioned, free of pickles, and the same bytes for the same data.

Imported datasets, bundled ones and workspaces all use it. Version 2 adds steps and histories, and a dataset with
neither is written as version 1. Arrays are raw and little-endian. The members under `dataset/` are:

    manifest.json: format, version, sizes, title, nouns, colours, defaults, notes, steps, and each attribute's name
        and type. Sizes are checked against the limits before anything is unpacked.
    links.counts, links.columns, links.weights: links per row and their columns (int32), and their weights (float64).
    missing.counts, missing.columns: the missing cells, likewise.
    rows/ids, rows/0, rows/1 …, and the same under columns/: the ids, and one attribute each. Text is .lengths (int32,
        -1 for no value) with .utf8, a category is int32 codes with .categories, and a nullable number has .absent.
    records/rows, records/columns, records/weights, records/0 …: the lines of an edge list with link attributes.
    history/0/0 …: ids, periods and values, for each attribute that changes.
"""

import hashlib
import json
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..about import About, Step
from ..arrays import SIDES, Array, Sparse
from ..dataset import Dataset
from ..errors import InputError
from ..history import History
from ..limits import MAX_UNPACKED_BYTES, check_size
from ..records import Records
from .serialization import DamageError, MemberReader, MemberWriter, as_count, check_intact

VERSION = 2
"""Version 2 adds steps and history. A dataset with neither is written as 1, so its hash stays the same."""
FOLDER = "dataset/"
_FORMAT = "twomode dataset"
_MANIFEST = "manifest.json"
_MAX_MANIFEST_BYTES = 32 * 1024**2
_ABOUT_TEXTS = [field.name for field in fields(About) if isinstance(field.default, str)]


@dataclass(frozen=True)
class Header:
    """A stored dataset's metadata and sizes, which can be read without unpacking the data."""

    about: About
    rows: int
    columns: int
    links: int
    missing: int


def write_dataset(archive: zipfile.ZipFile, dataset: Dataset) -> None:
    """Add the dataset to an open zip, under `FOLDER`."""
    members = _members(dataset)
    _check_unpacked(sum(map(len, members.values())))
    for name, content in members.items():
        write_member(archive, FOLDER + name, content)


def write_member(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    """Add a file to a zip without a timestamp or platform, so that its bytes are reproducible."""
    info = zipfile.ZipInfo(name)
    info.create_system, info.external_attr = 3, 0o644 << 16
    archive.writestr(info, content, zipfile.ZIP_DEFLATED, archive.compresslevel or 1)


def read_dataset(archive: zipfile.ZipFile, label: str = "The file") -> Dataset:
    """Read the dataset in an open zip. Any fault raises an InputError that starts with `label`."""
    with _as_input_error(label):
        reader, manifest, header = _open(archive, label)
        shape = header.rows, header.columns
        weights = reader.array("links.weights", "float64", header.links)
        check_intact(np.isfinite(weights).all() and (weights > 0).all(), "a weight is not above zero")
        check_intact(isinstance(manifest["notes"], list), "the notes are not a list")
        return Dataset(
            biadjacency=_read_cells(reader, "links", weights, shape),
            missing=_read_cells(reader, "missing", np.ones(header.missing, bool), shape),
            rows=_read_nodes(reader, "rows", manifest["rows"]),
            columns=_read_nodes(reader, "columns", manifest["columns"]),
            notes=[_text(note) for note in manifest["notes"]],
            about=header.about,
            records=_read_records(reader, manifest["records"], shape),
            history=tuple(_read_history(reader, *item) for item in enumerate(manifest.get("history", []))),
        )


def read_header(archive: zipfile.ZipFile, label: str = "The file") -> Header:
    """Read only the metadata and sizes of the dataset in an open zip."""
    with _as_input_error(label):
        return _open(archive, label)[2]


def open_zip(file: Path | IO[bytes], label: str = "The file") -> zipfile.ZipFile:
    """Open a zip for reading, or raise an InputError that starts with `label`."""
    with _as_input_error(label):
        return zipfile.ZipFile(file)


def digest(dataset: Dataset) -> str:
    """Return a hash of all that is stored of a dataset, attributes and title included."""
    summary = hashlib.sha256()
    for name, content in _members(dataset).items():
        summary.update(f"{name} {len(content)}\n".encode())
        summary.update(content)
    return summary.hexdigest()


def _members(dataset: Dataset) -> dict[str, bytes]:
    writer, about = MemberWriter(), dataset.about
    manifest: dict[str, Any] = {"format": _FORMAT, "version": 1, "notes": list(dataset.notes)}
    manifest["about"] = {name: getattr(about, name) for name in _ABOUT_TEXTS} | {
        "colors": {name: dict(colors) for name, colors in about.colors.items()},
        "defaults": dict(about.defaults),
    }
    for name, cells in (("links", dataset.biadjacency), ("missing", dataset.missing)):
        manifest[name] = int(cells.nnz)
        writer.array(f"{name}.counts", np.diff(cells.indptr), "int32")
        writer.array(f"{name}.columns", cells.indices, "int32")
    writer.array("links.weights", dataset.biadjacency.data, "float64")
    for name, nodes in (("rows", dataset.rows), ("columns", dataset.columns)):
        writer.texts(f"{name}/ids", nodes.index)
        manifest[name] = {"count": len(nodes), "attributes": writer.table(name, nodes)}
    manifest["records"] = dataset.records and _write_records(writer, dataset.records)
    if about.steps or dataset.history:
        manifest["version"] = VERSION
        manifest["about"]["steps"] = [{"words": s.words, "keywords": dict(s.keywords)} for s in about.steps]
        manifest["history"] = [_write_history(writer, *item) for item in enumerate(dataset.history)]
    return {_MANIFEST: json.dumps(manifest, indent=1).encode(), **writer.members}


def _write_records(writer: MemberWriter, records: Records) -> dict[str, Any]:
    writer.array("records/rows", records.rows, "int32")
    writer.array("records/columns", records.columns, "int32")
    writer.array("records/weights", records.weights, "float64")
    return {"count": len(records.rows), "attributes": writer.table("records", records.attributes)}


def _write_history(writer: MemberWriter, number: int, history: History) -> dict[str, Any]:
    names = {"side": history.side, "name": history.name, "by": history.by}
    return names | {"count": len(history.table), "table": writer.table(f"history/{number}", history.table)}


def _read_history(reader: MemberReader, number: int, part: dict[str, Any]) -> History:
    table = reader.table(f"history/{number}", part["table"], as_count(part["count"]))
    check_intact(
        part["side"] in SIDES and list(table) == ["id", "period", "value"], "a history is incomplete"
    )
    return History(part["side"], _text(part["name"]), _text(part["by"]), table)


@contextmanager
def _as_input_error(label: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except MemoryError as error:
        raise InputError(f"{label} does not fit in the free memory. Close other programs.") from error
    except Exception as error:
        # zipfile, zlib, json, Arrow and pandas each fail in ways of their own on damaged bytes.
        fault = error if isinstance(error, DamageError) else "a part of it is absent or unreadable"
        raise InputError(f"{label} is damaged: {fault}. Open another copy, or the original data.") from error


def _open(archive: zipfile.ZipFile, label: str) -> tuple[MemberReader, dict[str, Any], Header]:
    _check_unpacked(sum(info.file_size for info in archive.infolist()))
    reader = MemberReader(archive, FOLDER)
    manifest = json.loads(reader.member(_MANIFEST, _MAX_MANIFEST_BYTES, "at most"))
    check_intact(manifest["format"] == _FORMAT, "it holds no dataset")
    if as_count(manifest["version"]) > VERSION:
        raise InputError(
            f"{label} was saved by a newer twomode (format {manifest['version']}; this one reads up to "
            f"{VERSION}). Update twomode to open it."
        )
    sizes = manifest["rows"]["count"], manifest["columns"]["count"], manifest["links"], manifest["missing"]
    header = Header(_read_about(manifest["about"]), *map(as_count, sizes))
    check_size(nodes=header.rows + header.columns, links=max(header.links, header.missing))
    return reader, manifest, header


def _check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The data takes {size / 1024**3:,.1f} GB unpacked, and the limit is "
            f"{MAX_UNPACKED_BYTES / 1024**3:g} GB. Open a part of it."
        )


def _text(value: object) -> str:
    check_intact(isinstance(value, str), "a text is not text")
    return str(value)


def _read_about(about: dict[str, Any]) -> About:
    colors = {
        name: {value: color for value, color in values.items() if re.fullmatch("#[0-9a-fA-F]{6}", color)}
        for name, values in about["colors"].items()
    }
    defaults = {name: _text(value) for name, value in about["defaults"].items()}
    steps = tuple(Step(_text(step["words"]), dict(step["keywords"])) for step in about.get("steps", []))
    texts = {name: _text(about[name]) for name in _ABOUT_TEXTS}
    return About(**texts, colors=colors, defaults=defaults, steps=steps)


def _read_cells(reader: MemberReader, name: str, values: Array, shape: tuple[int, int]) -> Sparse:
    counts = reader.array(f"{name}.counts", "int32", shape[0])
    check_intact(
        (counts >= 0).all() and counts.sum(dtype=np.int64) == len(values), f"the {name} do not add up"
    )
    starts = np.concatenate([[0], np.cumsum(counts)]).astype(np.int32)
    columns = _positions(reader, f"{name}.columns", len(values), shape[1])
    cells = sparse.csr_array((values, columns, starts), shape=shape)
    check_intact(cells.has_canonical_format, f"the {name} are out of order")
    return cells


def _positions(reader: MemberReader, name: str, count: int, size: int) -> Array:
    positions = reader.array(name, "int32", count)
    check_intact(((positions >= 0) & (positions < size)).all(), "a link leads to no node")
    return positions


def _read_nodes(reader: MemberReader, name: str, part: dict[str, Any]) -> pd.DataFrame:
    ids = pd.Index(reader.texts(f"{name}/ids", part["count"]))
    check_intact(ids.is_unique and not ids.hasnans, f"the ids of the {name} are not all different")
    return reader.table(name, part["attributes"], part["count"]).set_axis(ids)


def _read_records(
    reader: MemberReader, part: dict[str, Any] | None, shape: tuple[int, int]
) -> Records | None:
    if part is None:
        return None
    count = as_count(part["count"])
    check_size(links=count)
    weights = reader.array("records/weights", "float64", count)
    check_intact(np.isfinite(weights).all() and (weights >= 0).all(), "a weight is below zero")
    return Records(
        _positions(reader, "records/rows", count, shape[0]),
        _positions(reader, "records/columns", count, shape[1]),
        weights,
        reader.table("records", part["attributes"], count),
    )
