"""Sending a figure without the arrays that the browser already holds.

Each long array is named by a hash of its content, so a new colour or selection sends no position again,
and an array that twelve panels share travels once. One that was taken from others travels as its indices.
`assets/plot/plot.js` puts the figure back together.
"""

import base64
import hashlib
import json
from collections.abc import Collection
from typing import Any

import numpy as np

from .indexed_array import IndexedArray
from .picture import Json

_SHORTEST_NAMED = 48
_SHORTEST_PART = 8  # What is taken from is likely to be needed again, so it is worth a name sooner.
_TYPED = {"f4", "f8", "i1", "i2", "i4", "u1", "u2", "u4"}


def pack(figure: Json, held: Collection[str]) -> Json:
    """Encode a figure for the browser, naming long arrays by hash and leaving out those `held`."""
    arrays: Json = {}

    def named(content: bytes, whole: Json) -> Json:
        name = hashlib.sha1(content, usedforsecurity=False).hexdigest()[:16]
        if name not in held:
            arrays[name] = whole
        return {"$array": name}

    def walk(value: Any, shortest: int = _SHORTEST_NAMED) -> Any:
        if isinstance(value, dict):
            return {key: walk(item) for key, item in value.items()}
        if isinstance(value, IndexedArray) and value.sources:
            return {"$take": [walk(part, _SHORTEST_PART) for part in (value.index, *value.sources)]}
        if isinstance(value, np.ndarray):
            if value.size < shortest or value.dtype.kind not in "iuf" or value.ndim > 2:
                return walk(value.tolist(), shortest)
            code = value.dtype.str[1:] if value.dtype.str[1:] in _TYPED else "f8"
            content = value.astype(f"<{code}", copy=False).tobytes()
            typed = {"type": code, "shape": value.shape, "base64": base64.b64encode(content).decode()}
            return named(repr((code, value.shape)).encode() + content, typed)
        if isinstance(value, list | tuple):
            if len(value) < shortest or isinstance(value[0], dict):
                return [walk(item) for item in value]
            return named(json.dumps(value, default=_plain).encode(), {"list": value})
        return value

    return {"figure": walk(figure), "arrays": arrays}


def _plain(value: Any) -> Any:
    return value.tolist()
