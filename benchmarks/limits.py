"""Files at the limits and past them, each read by a new process with 4 GB of address space. Linux only.

python benchmarks/limits.py [FORMAT …]    (all formats take about twenty minutes, and 1 GB of disk)
"""

import multiprocessing
import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet
from measure import peak, table

import twomode as tm
from twomode.data.limits import MAX_NODES

CAP = 4 * 1024**3
LINKS = 20_000_000
AT_ONCE = 1_000_000
COLUMNS = 900_000

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">\n'
GEXF = '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="undirected"><edges>\n'
# What comes first, a line's parts around its row and its column, and what comes last.
TEXTS = {
    "edge list": ("user,item\n", ("user ", ",item ", "\n"), ""),
    "edge list with ratings": ("user,item,rating\r\n", ('"user ', '","item ', '",3.5\r\n'), ""),
    "networkx edge list": ("", ("u", " i", " {}\n"), ""),
    "KONECT": ("% bip unweighted\n", ("", " ", "\n"), ""),
    "Matrix Market": (
        "%%MatrixMarket matrix coordinate real general\n{rows} {columns} {links}\n",
        ("", " ", " 1.5\n"),
        "",
    ),
    "Pajek": ("*Vertices {nodes} {columns}\n*Edges\n", ("", " ", "\n"), ""),
    "UCINET DL": ("DL NR={rows} NC={columns} FORMAT=EDGELIST2\nDATA:\n", ("", " ", "\n"), ""),
    "GraphML": (GRAPHML, ('<edge source="u', '" target="i', '"/>\n'), "</graph></graphml>\n"),
    "GEXF": (GEXF, ('<edge source="u', '" target="i', '"/>\n'), "</edges></graph></gexf>\n"),
}


def ends(rows):
    """Numbers from 1, in no order. Every node has a link."""
    random = np.random.default_rng(0)
    return (random.permutation(np.arange(LINKS, dtype=np.int32) % count + 1) for count in (rows, COLUMNS))


def write(path, kind, rows):
    sources, targets = ends(rows)
    if kind == "Parquet":
        pyarrow.parquet.write_table(pa.table({"user": sources, "item": targets}), path)
        return
    head, (before, between, after), foot = TEXTS[kind]
    sources += COLUMNS * (kind == "Pajek")
    with path.open("w", newline="") as file:
        file.write(head.format(rows=rows, columns=COLUMNS, nodes=rows + COLUMNS, links=LINKS))
        for start in range(0, LINKS, AT_ONCE):
            row, column = (
                pa.array(end[start : start + AT_ONCE]).cast("string") for end in (sources, targets)
            )
            file.writelines(pc.binary_join_element_wise(before, row, between, column, after, "").to_pylist())
        file.write(foot)


def read_capped(path):
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    start = time.perf_counter()
    try:
        dataset = tm.read(path)
        outcome = f"{dataset.biadjacency.nnz:,} links, {sum(dataset.shape):,} nodes"
    except tm.InputError as error:
        outcome = str(error)
    return outcome, f"{time.perf_counter() - start:.1f}", f"{peak('VmHWM'):,.0f}", f"{peak('VmPeak'):,.0f}"


def trials(path, kinds):
    for kind in kinds:
        for rows in (MAX_NODES - COLUMNS, LINKS):
            write(path, kind, rows)
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                yield kind, f"{path.stat().st_size / 1024**2:,.0f}", *pool.apply(read_capped, (path,))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        header = ["format", "file, MB", "outcome", "seconds", "resident, MB", "address space, MB"]
        table(header, trials(Path(folder) / "links", sys.argv[1:] or [*TEXTS, "Parquet"]))
