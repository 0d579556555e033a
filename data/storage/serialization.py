"""Arrays and attribute columns as plain bytes in a zip, with a description in JSON of each column."""

import zipfile
from typing import Any, Literal, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from ..arrays import Array

NUMBER_TYPES = frozenset(
    ["bool", "float16", "float32", "float64"]
    + [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
    + [f"{kind}64[{unit}]" for kind in ("datetime", "timedelta") for unit in ("s", "ms", "us", "ns")]
)
_MASKED: dict[str, Any] = {
    "b": pd.arrays.BooleanArray,
    "f": pd.arrays.FloatingArray,
    "i": pd.arrays.IntegerArray,
    "u": pd.arrays.IntegerArray,
}


class MemberWriter:
    """Serializes arrays, texts and tables into `members`, the files of a zip by name."""

    def __init__(self) -> None:
        self.members: dict[str, bytes] = {}

    def array(self, name: str, values: Any, dtype: str) -> None:
        self.members[name] = np.asarray(values, dtype=np.dtype(dtype).newbyteorder("<")).tobytes()

    def texts(self, name: str, values: "pd.Series[Any] | pd.Index[Any]") -> None:
        texts = pa.chunked_array(pa.array(values.astype("str"), pa.large_string())).combine_chunks()
        absent = np.asarray(values.isna())
        texts = texts.fill_null("")
        _, offset_buffer, characters = texts.buffers()
        offsets = np.frombuffer(offset_buffer, np.int64)[texts.offset :][: len(texts) + 1]
        self.array(f"{name}.lengths", np.where(absent, -1, np.diff(offsets)), "int32")
        self.members[f"{name}.utf8"] = characters[offsets[0] : offsets[-1]].to_pybytes()

    def table(self, name: str, table: pd.DataFrame) -> list[dict[str, Any]]:
        """Add a table's columns, and return their descriptions for the manifest."""
        return [
            {"name": str(label), **self._column(f"{name}/{position}", values)}
            for position, (label, values) in enumerate(table.items())
        ]

    def _column(self, name: str, values: "pd.Series[Any]") -> dict[str, Any]:
        dtype = values.dtype
        if isinstance(dtype, pd.CategoricalDtype):
            self.array(name, values.cat.codes, "int32")
            labels = self._column(f"{name}.categories", pd.Series(dtype.categories))
            size = len(dtype.categories)
            return {"type": "category", "ordered": bool(dtype.ordered), "size": size, "categories": labels}
        if isinstance(dtype, pd.DatetimeTZDtype):
            return {**self._column(name, values.dt.tz_convert(None)), "zone": str(dtype.tz)}
        if isinstance(values.array, tuple(_MASKED.values())):
            plain = cast(Any, dtype).numpy_dtype
            self.array(name, values.to_numpy(dtype=plain, na_value=0), plain.name)
            self.array(f"{name}.absent", values.isna(), "bool")
            return {"type": plain.name, "masked": True}
        if isinstance(dtype, np.dtype) and dtype.name in NUMBER_TYPES:
            self.array(name, values, dtype.name)
            return {"type": dtype.name}
        self.texts(name, values)
        return {"type": "text"}


class MemberReader:
    """Reads what `MemberWriter` wrote. Damage raises before more memory is taken than the zip declares."""

    def __init__(self, archive: zipfile.ZipFile, prefix: str) -> None:
        self._archive, self._prefix = archive, prefix

    def member(self, name: str, size: int, fit: Literal["exactly", "at most"] = "exactly") -> bytes:
        info = self._archive.getinfo(self._prefix + name)
        # zipfile bounds the output of these two methods only.
        check_intact(
            info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED), f"{name} is oddly packed"
        )
        check_intact(info.file_size <= size, f"{name} is too long")
        with self._archive.open(info) as file:
            content = file.read(info.file_size + 1)
        check_intact(fit == "at most" or len(content) == size, f"{name} is too short")
        return content

    def array(self, name: str, dtype: str, count: int) -> Array:
        check_intact(dtype in NUMBER_TYPES, f"{name} has an unknown type")
        stored = np.dtype("uint8" if dtype == "bool" else dtype).newbyteorder("<")
        return np.frombuffer(self.member(name, count * stored.itemsize), stored).astype(dtype)

    def texts(self, name: str, count: int) -> "pd.Series[str]":
        lengths = self.array(f"{name}.lengths", "int32", count)
        offsets = np.concatenate([[0], np.cumsum(np.maximum(lengths, 0), dtype=np.int64)])
        characters = self.member(f"{name}.utf8", int(offsets[-1]))
        present = np.packbits(lengths >= 0, bitorder="little")
        buffers = [pa.py_buffer(part) for part in (present, offsets, characters)]
        texts = pa.Array.from_buffers(pa.large_string(), count, buffers)
        texts.validate(full=True)
        return pd.Series(pd.array(texts, dtype="str"))

    def table(self, name: str, columns: list[dict[str, Any]], count: int) -> pd.DataFrame:
        labels = [column["name"] for column in columns]
        check_intact(all(isinstance(label, str) for label in labels), f"an attribute of {name} has no name")
        check_intact(len(set(labels)) == len(labels), f"two attributes of {name} have the same name")
        values = [self._column(f"{name}/{at}", column, count) for at, column in enumerate(columns)]
        return pd.DataFrame(dict(zip(labels, values, strict=True)), index=pd.RangeIndex(count))

    def _column(self, name: str, column: dict[str, Any], count: int) -> "pd.Series[Any]":
        if column["type"] == "text":
            return self.texts(name, count)
        if column["type"] == "category":
            labels = self._column(f"{name}.categories", column["categories"], as_count(column["size"]))
            dtype = pd.CategoricalDtype(pd.Index(labels), ordered=bool(column["ordered"]))
            return pd.Series(pd.Categorical.from_codes(self.array(name, "int32", count), dtype=dtype))
        values = self.array(name, column["type"], count)
        if column.get("masked"):
            return pd.Series(_MASKED[values.dtype.kind](values, self.array(f"{name}.absent", "bool", count)))
        if "zone" in column:
            # pandas would open any file named after "dateutil/".
            check_intact(not column["zone"].startswith("dateutil"), f"{name} has an unknown time zone")
            return pd.Series(pd.DatetimeIndex(values, tz="UTC").tz_convert(column["zone"]))
        return pd.Series(values)


class DamageError(ValueError):
    """A stored file is damaged. The message is a few words, which the caller puts into an InputError."""


def check_intact(condition: object, fault: str) -> None:
    """Raise DamageError with `fault` unless the condition holds."""
    if not condition:
        raise DamageError(fault)


def as_count(value: Any) -> int:
    """Return the value if it is an integer from 0 up, or raise DamageError."""
    check_intact(type(value) is int and value >= 0, "a size is not a whole number")
    return int(value)
