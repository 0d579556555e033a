"""A set of nodes, and how an address writes it."""

import base64
import zlib
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Ints, Mask, Side
from ..dataset import Dataset
from ..errors import InputError
from ..storage import blobs

_FORMAT = b"\x01"
_LONGEST_INLINE = 600


def _nothing() -> Ints:
    return np.empty(0, np.int64)


@dataclass(frozen=True, eq=False)
class Selection:
    """A set of nodes, as their positions in one dataset."""

    rows: Ints = field(default_factory=_nothing)
    columns: Ints = field(default_factory=_nothing)

    @classmethod
    def on(cls, side: Side, positions: Ints) -> "Selection":
        """Make a selection of nodes of one side."""
        return cls(rows=positions) if side == "row" else cls(columns=positions)

    def of(self, side: Side) -> Ints:
        """Return the selected positions of a side."""
        return self.rows if side == "row" else self.columns

    def mask(self, dataset: Dataset, side: Side) -> Mask:
        """Return, for each node of a side, whether it is selected."""
        mask = np.zeros(len(dataset.nodes(side)), bool)
        mask[self.of(side)] = True
        return mask

    def __len__(self) -> int:
        return len(self.rows) + len(self.columns)

    def __or__(self, more: "Selection") -> "Selection":
        return Selection(np.union1d(self.rows, more.rows), np.union1d(self.columns, more.columns))

    def __sub__(self, less: "Selection") -> "Selection":
        return Selection(np.setdiff1d(self.rows, less.rows), np.setdiff1d(self.columns, less.columns))

    def neighbours(self, dataset: Dataset) -> "Selection":
        """Return the nodes that are linked to a selected node."""
        rows = (
            np.unique(dataset.links_of("column")[self.columns].indices) if len(self.columns) else _nothing()
        )
        return Selection(rows, np.unique(dataset.biadjacency[self.rows].indices))


def encode(selection: Selection, dataset: Dataset) -> str:
    """Encode a selection for the address, as a compressed bit for each node.

    A long one is stored as a blob, and `~KEY` is returned.
    """
    if not selection:
        return ""
    bits = np.concatenate([selection.mask(dataset, "row"), selection.mask(dataset, "column")])
    content = _header(dataset) + zlib.compress(np.packbits(bits).tobytes(), wbits=-15)
    if len(content) > _LONGEST_INLINE:
        return "~" + blobs.put(content)
    return base64.urlsafe_b64encode(content).decode().rstrip("=")


def decode(text: str, dataset: Dataset) -> Selection:
    """Return the selection that `encode` wrote, or raise InputError if it is of another dataset."""
    if not text:
        return Selection()
    unusable = InputError("The selection in the address does not belong to this dataset. Select again.")
    rows, columns = dataset.shape
    size = (rows + columns + 7) // 8
    blob = blobs.get(text[1:]) if text.startswith("~") else None
    try:
        content = blob or base64.urlsafe_b64decode(text + "==")
        packed = zlib.decompressobj(wbits=-15).decompress(content[len(_header(dataset)) :], size + 1)
    except (ValueError, zlib.error):
        raise unusable from None
    if not content.startswith(_header(dataset)) or len(packed) != size:
        raise unusable
    bits = np.unpackbits(np.frombuffer(packed, np.uint8))
    return Selection(np.flatnonzero(bits[:rows]), np.flatnonzero(bits[rows : rows + columns]))


def _header(dataset: Dataset) -> bytes:
    return _FORMAT + dataset.id_checksum.to_bytes(4, "big")
