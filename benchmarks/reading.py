"""Reading an edge list, beside pandas.read_csv reading the same file as text."""

import csv
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measure import peak_megabytes, table, timed

import twomode as tm


def edge_list(lines):
    """Shuffled, with ten links a user and a long tail of items."""
    random = np.random.default_rng(0)
    users = random.integers(lines // 10, size=lines)
    items = (lines // 20 * random.random(lines) ** 3).astype(int)
    return pd.DataFrame({"user": users, "item": items})


def named(edges):
    return edges.assign(user="user " + edges["user"].astype(str), item="item " + edges["item"].astype(str))


def files(folder):
    edges, random = edge_list(1_000_000), np.random.default_rng(1)
    rated = edges.assign(rating=random.integers(1, 11, len(edges)) / 2)
    dated = rated.assign(timestamp=random.integers(10**9, 17 * 10**8, len(edges)))
    kinds = {
        "names": (named(edges), {}),
        "numbers": (edges, {}),
        "few names": (named(edges % 1000), {}),
        "names in quotes, Windows line ends": (
            named(edges),
            {"quoting": csv.QUOTE_ALL, "lineterminator": "\r\n"},
        ),
        "names and ratings": (named(rated), {}),
        "numbers, ratings and times": (dated, {}),
    }
    for kind, (frame, style) in kinds.items():
        frame.to_csv(folder / "edges.csv", index=False, **style)
        yield kind, folder / "edges.csv"


def as_text(path):
    return pd.read_csv(path, dtype=str)


def compared(path, repeats):
    theirs, ours = (timed(lambda read=read: read(path), repeats)[1] for read in (as_text, tm.read))
    return f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.1f}"


def growth(folder):
    for lines in (1_000_000, 10_000_000):
        named(edge_list(lines)).to_csv(path := folder / "edges.csv", index=False)
        peaks = (f"{peak_megabytes(read, path):,.0f}" for read in (tm.read, as_text))
        yield f"{lines:,}", *compared(path, 1), *peaks


if __name__ == "__main__":
    times = ["twomode (s)", "pandas (s)", "ratio"]
    with tempfile.TemporaryDirectory() as name:
        table(
            ["a million lines of", *times], [(kind, *compared(path, 3)) for kind, path in files(Path(name))]
        )
        table(["lines", *times, "twomode (MB)", "pandas (MB)"], list(growth(Path(name))))
