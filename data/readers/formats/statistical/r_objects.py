"""R's serialization format (XDR, versions 2 and 3), as "R Internals" describes it.

Functions and environments are only stepped over. The libraries for this format cannot check limits as they parse.
"""

import struct
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...reading import damaged
from ...tables.cells.grid import check_cells
from ..frames import cell_text

_SYMBOL, _ENVIRONMENT, _TEXT, LOGICAL, _TEXTS, _LIST, _BYTECODE, _POINTER, _WEAK, _S4 = (
    1,
    4,
    9,
    10,
    16,
    19,
    21,
    22,
    23,
    25,
)
_ALTREP, _REPEAT, _REPEATED, _NULL, _REFERENCE = 238, 243, 244, 254, 255
_PAIRLISTS, _CONSTANTS, _NAMESPACES = (2, 3, 5, 6, 17), (241, 242, 250, 251, 252, 253, _NULL), (247, 248, 249)
_CALLS, _CALLS_WITH_ATTRIBUTES = (2, 6), (239, 240)
_NUMBERS = {7: "u1", 8: "u1", LOGICAL: ">i4", 13: ">i4", 14: ">f8", 15: ">c16", 24: "u1"}
_HAS_ATTRIBUTES, _HAS_TAG, _LATIN1, _UTF8 = 1 << 9, 1 << 10, 1 << 14, 1 << 15
_INTEGER = struct.Struct(">i")


@dataclass(frozen=True)
class RObject:
    """An R value: an array of numbers or texts, a list or dict of RObjects, a symbol's name, or None."""

    value: Any = None
    attributes: dict[str, "RObject"] = field(default_factory=dict)
    type: int = _NULL

    def get(self, name: str) -> Any:
        """Return an attribute's value, or None."""
        return self.attributes[name].value if name in self.attributes else None

    def inherits(self, name: str) -> bool:
        return "class" in self.attributes and name in self.get("class")


def parse_r(content: bytes) -> dict[str, RObject]:
    """Return the objects of an .rda file by name, or the one of an .rds file under the name ""."""
    is_workspace = content.startswith(b"RD")
    found = _Parser(content, 7 if is_workspace else 2).item()
    return dict(found.value or {}) if is_workspace else {"": found}


class _Parser:
    def __init__(self, content: bytes, start: int) -> None:
        self._content, self._at, self._cells = memoryview(content), start, 0
        self._references: list[RObject] = []
        version, _, _ = (self._integer() for _ in range(3))
        self._encoding = str(self._take(self._integer()), "ascii") if version == 3 else "utf-8"

    def item(self, flags: int | None = None) -> RObject:
        """Parse the next object."""
        flags = self._integer() if flags is None else flags
        kind = flags & 255
        if kind in _CONSTANTS:
            return RObject()
        if kind == _REFERENCE:
            return self._references[(flags >> 8 or self._integer()) - 1]
        if kind in _PAIRLISTS:
            return self._pairlist(flags)
        if kind == _ALTREP:
            return self._compact()
        if kind in (_SYMBOL, _ENVIRONMENT, *_NAMESPACES):
            return self._referable(kind)
        return RObject(self._value(kind), self._attributes() if flags & _HAS_ATTRIBUTES else {}, kind)

    def _take(self, size: int) -> memoryview:
        if not 0 <= size <= len(self._content) - self._at:
            raise damaged("R file", "it ends too soon")
        self._at += size
        return self._content[self._at - size : self._at]

    def _integer(self) -> int:
        number: int = _INTEGER.unpack(self._take(4))[0]
        return number

    def _counted(self, length: int) -> int:
        self._cells += max(length, 0)
        check_cells(self._cells)
        return length

    def _length(self) -> int:
        length = self._integer()
        length = int.from_bytes(self._take(8)) if length == -1 else length
        if not 0 <= length <= len(self._content) - self._at:
            raise damaged("R file", "it ends too soon")
        return self._counted(length)

    def _attributes(self) -> dict[str, RObject]:
        return dict(self.item().value or {})

    def _text(self) -> str | None:
        flags, size = self._integer(), self._integer()
        if flags & 255 != _TEXT:
            raise ValueError("a text is missing")
        if size == -1:
            return None
        letters = self._take(size)
        try:
            return str(letters, "cp1252" if flags & _LATIN1 else "utf-8" if flags & _UTF8 else self._encoding)
        except (UnicodeError, LookupError):
            return str(letters, "cp1252", "replace")

    def _value(self, kind: int) -> Any:
        if kind in _NUMBERS:
            dtype = np.dtype(_NUMBERS[kind])
            return np.frombuffer(self._take(self._length() * dtype.itemsize), dtype)
        if kind == _TEXTS:
            shared: dict[str | None, str | None] = {}
            texts = (self._text() for _ in range(self._length()))
            return np.array([shared.setdefault(text, text) for text in texts], object)
        if kind in (_LIST, _LIST + 1):
            return [self.item() for _ in range(self._length())]
        if kind == _BYTECODE:
            self._integer()
            self._skip_bytecode()
        elif kind in (_POINTER, _WEAK):
            self._references.append(RObject())
            self._skip(2 * (kind == _POINTER))
        elif kind != _S4:
            raise ValueError(f"it has an object of unknown type {kind}")
        return None

    def _skip(self, count: int) -> None:
        for _ in range(count):
            self.item()

    def _referable(self, kind: int) -> RObject:
        """Parse an object that later ones may refer to by number."""
        self._references.append(found := RObject(self._text() if kind == _SYMBOL else None))
        if kind == _ENVIRONMENT:
            self._integer()
            self._skip(4)
        elif kind != _SYMBOL:
            self._integer()
            self._value(_TEXTS)
        return found

    def _pairlist(self, flags: int) -> RObject:
        """Parse a linked list into a dict by tag, or by position where there is none."""
        items: dict[str | int, RObject] = {}
        while flags & 255 in _PAIRLISTS:
            self._skip(bool(flags & _HAS_ATTRIBUTES))
            tag = self.item().value if flags & _HAS_TAG else None
            items[tag if isinstance(tag, str) else len(items)] = self.item()
            flags = self._integer()
        self.item(flags)
        return RObject(items)

    def _compact(self) -> RObject:
        """Expand an ALTREP vector: a range, numbers that stand for texts, or a wrapped vector."""
        kind, state, attributes = self.item().value[0].value, self.item(), self._attributes()
        if kind in ("compact_intseq", "compact_realseq"):
            length, start, step = state.value
            return RObject(int(start) + int(step) * np.arange(self._counted(int(length))), attributes)
        if kind == "deferred_string":
            texts = [cell_text(number) or None for number in with_nan(state.value[0].value)]
            return RObject(np.array(texts, object), attributes)
        if kind.startswith("wrap_"):
            return RObject(state.value[0].value, attributes, state.value[0].type)
        return RObject()

    def _skip_bytecode(self) -> None:
        self.item()
        for _ in range(self._length()):
            if (kind := self._integer()) == _BYTECODE:
                self._skip_bytecode()
            else:
                self._skip_call(kind)

    def _skip_call(self, kind: int) -> None:
        while kind in (_REPEATED, *_CALLS, *_CALLS_WITH_ATTRIBUTES):
            if kind == _REPEATED:
                _, kind = self._integer(), self._integer()
            self._skip(1 + (kind in _CALLS_WITH_ATTRIBUTES))
            self._skip_call(self._integer())
            kind = self._integer()
        if kind == _REPEAT:
            self._integer()
        else:
            self.item()


def with_nan(numbers: Any) -> Any:
    """Return R's numbers as floats, with NaN for NA."""
    with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN
        return np.where(np.isnan(numbers) | (numbers == -(2**31)), np.nan, numbers).astype(float)
