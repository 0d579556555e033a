"""Counting a large graph's names ahead of its parser, which is many times slower and keeps every one."""

import re
from collections.abc import Sequence

import numpy as np

from .... import limits

_PIECE = 1 << 22


def check_names(text: bytes, patterns: Sequence[bytes], mark: bytes) -> None:
    """Refuse a text in which the patterns find too many different names.

    Each node or link stands between two of the `mark`. Names are held as hashes: a clash only lowers the count.
    """
    if 2 * (text.count(mark) + 1) <= limits.MAX_NODES:
        return
    hashes, waiting, start = [np.zeros(0, np.int64)], 0, 0
    while start < len(text):
        end = text.find(mark, start + _PIECE)
        end = len(text) if end < 0 else end
        for pattern in patterns:
            names = re.compile(pattern).findall(text, start, end)
            hashes.append(np.fromiter(map(hash, names), np.int64, len(names)))
            waiting += len(names)
        start = end
        if waiting > limits.MAX_NODES / 2 or start == len(text):
            ordered = np.sort(np.concatenate(hashes))
            hashes, waiting = [np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])], 0
            limits.check_size(nodes=len(hashes[0]), partial=True)
