"""One whole Dataset inside a zip: versioned, free of pickles, and the same bytes for the same data."""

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

from ..about import About
from ..arrays import Array, Sparse
from ..dataset import Dataset
from ..errors import InputError
from ..limits import MAX_UNPACKED_BYTES, check_size
from ..records import Records
from .serialization import DamageError, Packer, Unpacker, require, whole

VERSION = 1
FOLDER = "dataset/"
_FORMAT = "twomode dataset"
_MANIFEST = "manifest.json"
_MAX_MANIFEST_BYTES = 32 * 1024**2
_ABOUT_TEXTS = [field.name for field in fields(About) if isinstance(field.default, str)]


@dataclass(frozen=True)
class Header:
    """What can be told without unpacking the data."""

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
    """Like `writestr`, but with nothing of the clock or the platform."""
    info = zipfile.ZipInfo(name)
    info.create_system, info.external_attr = 3, 0o644 << 16
    archive.writestr(info, content, zipfile.ZIP_DEFLATED, archive.compresslevel or 1)


def read_dataset(archive: zipfile.ZipFile, label: str = "The file") -> Dataset:
    """`label` starts the message of the InputError, which is all that this raises."""
    with _reading(label):
        source, manifest, header = _open(archive, label)
        shape = header.rows, header.columns
        weights = source.array("links.weights", "float64", header.links)
        require(np.isfinite(weights).all() and (weights > 0).all(), "a weight is not above zero")
        require(isinstance(manifest["notes"], list), "the notes are not a list")
        return Dataset(
            biadjacency=_read_cells(source, "links", weights, shape),
            missing=_read_cells(source, "missing", np.ones(header.missing, bool), shape),
            rows=_read_nodes(source, "rows", manifest["rows"]),
            columns=_read_nodes(source, "columns", manifest["columns"]),
            notes=[_text(note) for note in manifest["notes"]],
            about=header.about,
            records=_read_records(source, manifest["records"], shape),
        )


def read_header(archive: zipfile.ZipFile, label: str = "The file") -> Header:
    with _reading(label):
        return _open(archive, label)[2]


def open_zip(file: Path | IO[bytes], label: str = "The file") -> zipfile.ZipFile:
    with _reading(label):
        return zipfile.ZipFile(file)


def digest(dataset: Dataset) -> str:
    """Changes with anything that is stored, attributes and title included."""
    summary = hashlib.sha256()
    for name, content in _members(dataset).items():
        summary.update(f"{name} {len(content)}\n".encode())
        summary.update(content)
    return summary.hexdigest()


def _members(dataset: Dataset) -> dict[str, bytes]:
    packer, about = Packer(), dataset.about
    manifest: dict[str, Any] = {"format": _FORMAT, "version": VERSION, "notes": list(dataset.notes)}
    manifest["about"] = {name: getattr(about, name) for name in _ABOUT_TEXTS} | {
        "colors": {name: dict(colors) for name, colors in about.colors.items()},
        "defaults": dict(about.defaults),
    }
    for name, cells in (("links", dataset.biadjacency), ("missing", dataset.missing)):
        manifest[name] = int(cells.nnz)
        packer.array(f"{name}.counts", np.diff(cells.indptr), "int32")
        packer.array(f"{name}.columns", cells.indices, "int32")
    packer.array("links.weights", dataset.biadjacency.data, "float64")
    for name, nodes in (("rows", dataset.rows), ("columns", dataset.columns)):
        packer.texts(f"{name}/ids", nodes.index)
        manifest[name] = {"count": len(nodes), "attributes": packer.table(name, nodes)}
    manifest["records"] = dataset.records and _pack_records(packer, dataset.records)
    return {_MANIFEST: json.dumps(manifest, indent=1).encode(), **packer.members}


def _pack_records(packer: Packer, records: Records) -> dict[str, Any]:
    packer.array("records/rows", records.rows, "int32")
    packer.array("records/columns", records.columns, "int32")
    packer.array("records/weights", records.weights, "float64")
    return {"count": len(records.rows), "attributes": packer.table("records", records.attributes)}


@contextmanager
def _reading(label: str) -> Iterator[None]:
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


def _open(archive: zipfile.ZipFile, label: str) -> tuple[Unpacker, dict[str, Any], Header]:
    _check_unpacked(sum(info.file_size for info in archive.infolist()))
    source = Unpacker(archive, FOLDER)
    manifest = json.loads(source.member(_MANIFEST, _MAX_MANIFEST_BYTES, "at most"))
    require(manifest["format"] == _FORMAT, "it holds no dataset")
    if whole(manifest["version"]) > VERSION:
        raise InputError(
            f"{label} was saved by a newer twomode (format {manifest['version']}; this one reads up to "
            f"{VERSION}). Update twomode to open it."
        )
    sizes = manifest["rows"]["count"], manifest["columns"]["count"], manifest["links"], manifest["missing"]
    header = Header(_read_about(manifest["about"]), *map(whole, sizes))
    check_size(nodes=header.rows + header.columns, links=max(header.links, header.missing))
    return source, manifest, header


def _check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The data takes {size / 1024**3:,.1f} GB unpacked, and the limit is "
            f"{MAX_UNPACKED_BYTES / 1024**3:g} GB. Open a part of it."
        )


def _text(value: object) -> str:
    require(isinstance(value, str), "a text is not text")
    return str(value)


def _read_about(about: dict[str, Any]) -> About:
    colors = {
        name: {value: color for value, color in values.items() if re.fullmatch("#[0-9a-fA-F]{6}", color)}
        for name, values in about["colors"].items()
    }
    defaults = {name: _text(value) for name, value in about["defaults"].items()}
    return About(**{name: _text(about[name]) for name in _ABOUT_TEXTS}, colors=colors, defaults=defaults)


def _read_cells(source: Unpacker, name: str, values: Array, shape: tuple[int, int]) -> Sparse:
    counts = source.array(f"{name}.counts", "int32", shape[0])
    require((counts >= 0).all() and counts.sum(dtype=np.int64) == len(values), f"the {name} do not add up")
    starts = np.concatenate([[0], np.cumsum(counts)]).astype(np.int32)
    columns = _positions(source, f"{name}.columns", len(values), shape[1])
    cells = sparse.csr_array((values, columns, starts), shape=shape)
    require(cells.has_canonical_format, f"the {name} are out of order")
    return cells


def _positions(source: Unpacker, name: str, count: int, size: int) -> Array:
    positions = source.array(name, "int32", count)
    require(((positions >= 0) & (positions < size)).all(), "a link leads to no node")
    return positions


def _read_nodes(source: Unpacker, name: str, part: dict[str, Any]) -> pd.DataFrame:
    ids = pd.Index(source.texts(f"{name}/ids", part["count"]))
    require(ids.is_unique and not ids.hasnans, f"the ids of the {name} are not all different")
    return source.table(name, part["attributes"], part["count"]).set_axis(ids)


def _read_records(source: Unpacker, part: dict[str, Any] | None, shape: tuple[int, int]) -> Records | None:
    if part is None:
        return None
    count = whole(part["count"])
    check_size(links=count)
    weights = source.array("records/weights", "float64", count)
    require(np.isfinite(weights).all() and (weights >= 0).all(), "a weight is below zero")
    return Records(
        _positions(source, "records/rows", count, shape[0]),
        _positions(source, "records/columns", count, shape[1]),
        weights,
        source.table("records", part["attributes"], count),
    )
