"""GMT files: a gene set on each line, as its name, a description and its genes, between tabs."""

import re
from collections.abc import Iterator

import pandas as pd

from .... import limits
from ....about import About
from ....dataset import Dataset
from ....matrices import empty_node_table
from ...links import Pairs, build_dataset
from ...reading import Reading, damaged
from ...tables.cells.attributes import typed_texts
from ..streams import Link, cell_mark, lines_of, link_arrays, tidy_name

# Enrichr writes a weight after each gene.
_WEIGHTED = re.compile(r"(.+),(\d+\.\d+)")


def is_gmt(head: str, suffix: str) -> bool:
    """Return whether lines of several lengths all have an address or "na" in second place, or the file is a .gmt."""
    mark = cell_mark(head) or "\t"
    lines = [line.rstrip().rstrip(mark).split(mark) for line in head.split("\n")[:50] if line.strip()]
    if suffix == ".gmt":
        return any(len(cells) > 2 for cells in lines)
    lines = lines[:-1] or lines
    described = all(len(cells) > 2 and re.match("https?://|na$", cells[1]) for cells in lines)
    return described and len(set(map(len, lines))) > 1 and all(re.search(r"[A-Z]|\d{3}", c[2]) for c in lines)


def read_gmt(text: bytes, reading: Reading) -> Dataset:
    """Read a GMT file as sets × genes."""
    names: list[str] = []
    descriptions: list[str | None] = []
    genes: dict[str, int] = {}
    mark = cell_mark(text[: 1 << 16].decode(errors="ignore")) or "\t"

    def links() -> Iterator[Link]:
        for number, line in enumerate(lines_of(text), 1):
            if not line.strip() or line.startswith("#"):
                continue
            if mark not in line:
                raise damaged("GMT file", f"line {number} has a name and nothing else")
            name, description, *cells = (tidy_name(cell).strip('"') for cell in line.split(mark))
            names.append(name or str(len(names) + 1))
            descriptions.append(None if description.lower() in ("", "na") else description)
            for gene, weight in dict(map(_weighted, filter(None, cells))).items():
                yield len(names) - 1, genes.setdefault(gene, len(genes)), weight
            limits.check_size(nodes=len(names) + len(genes), partial=True)

    pairs = Pairs(*link_arrays(links()))
    rows = typed_texts({"description": descriptions} if any(descriptions) else {}, len(names), reading)
    rows = rows.set_axis(empty_node_table(names, "row", reading.notes).index)
    columns = pd.DataFrame(index=pd.Index(list(genes), dtype="str"))
    return build_dataset(rows, columns, pairs, About(row_noun="sets", column_noun="genes"), reading)


def _weighted(cell: str) -> tuple[str, float]:
    found = "," in cell and _WEIGHTED.fullmatch(cell)
    return (found[1], float(found[2])) if found else (cell, 1.0)
