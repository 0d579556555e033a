"""BIOM 1.0, the JSON form: observations by samples, each with its metadata."""

import re
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from .... import limits
from ....about import About
from ....dataset import Dataset
from ....matrices import empty_node_table
from ...links import Pairs, build_dataset
from ...reading import Reading
from ..networks.listings import record_table

_RANKS = ("kingdom", "phylum", "class", "order", "family", "genus", "species")


def read_biom(table: dict[str, Any], reading: Reading) -> Dataset:
    """Read a parsed BIOM file, sparse or dense."""
    shape = len(table["rows"]), len(table["columns"])
    limits.check_size(nodes=sum(shape))
    numbers = np.array(table["data"], float)
    if table["matrix_type"] == "dense":
        matrix = sparse.coo_array(numbers.reshape(shape))
    else:
        rows, columns, values = numbers.reshape(len(numbers), 3).T
        matrix = sparse.coo_array((values, (rows.astype(np.int32), columns.astype(np.int32))), shape=shape)
    noun = "OTUs" if "otu" in str(table.get("type")).lower() else "observations"
    return build_dataset(
        _nodes(table["rows"], "row", reading),
        _nodes(table["columns"], "column", reading),
        Pairs(matrix.row, matrix.col, matrix.data),
        About(row_noun=noun, column_noun="samples"),
        reading,
    )


def _nodes(entries: list[dict[str, Any]], side: str, reading: Reading) -> pd.DataFrame:
    attributes = record_table([_with_ranks(entry.get("metadata") or {}) for entry in entries], reading)
    return attributes.set_axis(
        empty_node_table((entry["id"] for entry in entries), side, reading.notes).index
    )


def _with_ranks(metadata: dict[str, Any]) -> dict[str, Any]:
    """Give each rank of a taxonomy an attribute, without its prefix: "p__Firmicutes" is the phylum Firmicutes."""
    key = next((key for key in metadata if key.lower() == "taxonomy"), "")
    if not (lineage := metadata.get(key)):
        return metadata
    taxa = [str(taxon).strip() for taxon in (lineage.split(";") if isinstance(lineage, str) else lineage)]
    if not re.match(r"(?i)[kd]_(\d_)?_|(bacteria|archaea|eukaryota|fungi|unassigned)\b", taxa[0]):
        return metadata | {key: "; ".join(taxa)}
    ranks = {rank: re.sub(r"^[A-Za-z]_(\d_)?_", "", taxon) for rank, taxon in zip(_RANKS, taxa, strict=False)}
    return ranks | metadata | {key: "; ".join(taxa)}
