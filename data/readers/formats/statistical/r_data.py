"""R's .rda, .RData and .rds files: data frames, matrices, tables, stacks of webs and igraph's graphs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .... import limits
from ....about import About
from ....dataset import Dataset
from ....errors import InputError
from ....matrices import empty_node_table
from ...graphs import Graph
from ...links import Pairs, build_dataset
from ...reading import Reading, refusing_damage
from ...tables.cells import vocabulary
from ...tables.cells.attributes import typed_texts
from ...tables.cells.grid import Grid
from ..frames import cell_text, matrix_grid, sets_grid, typed_grid
from ..networks.listings import GraphBuilder
from ..parts import chosen_part, declare_matrix, declare_nouns
from . import r_tables as r
from .r_objects import RObject, parse_r, with_nan


def read_r(content: bytes, reading: Reading) -> Dataset | Graph | Grid:
    """Read the chosen object of an R file: by default its first matrix, or else its largest data frame."""
    with refusing_damage("R file"):
        tables = dict(
            table for name, found in parse_r(content).items() for table in _tables(str(name), found)
        )
        if not tables:
            raise InputError(
                "The R file holds no matrix or data frame. Save one with saveRDS() or write.csv()."
            )
        name = chosen_part(list(tables), "object", reading, max(tables, key=lambda name: _rank(tables[name])))
        found = tables[name]
        if found.inherits("igraph"):
            return _graph(found, reading)
        if _holds_sets(found):
            return sets_grid({name: item.value for name, item in r.members(found).items()}, reading)
        if _is_stack(found) or (r.holds_numbers(found) and len(r.dimension_names(found)) == 3):
            return _stacked(found, reading)
        if not r.holds_numbers(found) or _lists_links(found):
            return typed_grid(r.data_frame(found), reading)
        return _matrix(found, reading) if r.is_array(found) else _stacked(found, reading)


def _tables(name: str, found: RObject) -> Iterator[tuple[str, RObject]]:
    """Yield each object that could hold links, also from within lists, as "study$visits"."""
    is_table = r.is_array(found) or r.holds_numbers(found) or found.inherits("data.frame")
    if is_table or found.inherits("igraph") or _is_stack(found) or _holds_sets(found):
        yield name or "data", found
    elif isinstance(found.value, list) and not found.inherits("lm"):
        for part, item in r.members(found).items():
            yield from _tables(f"{name}${part}" if name else part, item)


def _holds_sets(found: RObject) -> bool:
    """Return whether an object is a plain list of vectors of texts, as gene sets are kept."""
    if not isinstance(found.value, list) or len(found.value) < 2 or "class" in found.attributes:
        return False
    return all(
        r.is_vector(item) and item.value.dtype == object and not r.is_array(item) for item in found.value
    )


def _rank(found: RObject) -> float:
    if _holds_sets(found):
        return 0
    if not found.inherits("data.frame"):
        return np.inf
    return sum(len(column.value) for column in found.value if r.is_vector(column))


def _is_stack(found: RObject) -> bool:
    """Return whether a list holds only matrices, some of which share row names and some column names."""
    if not isinstance(found.value, list) or "class" in found.attributes:
        return False
    if not all(r.holds_numbers(web) and (web.get("dimnames") or web.get("Dimnames")) for web in found.value):
        return False
    names = [r.dimension_names(web) for web in found.value]
    sides = [[name for web in names for name in set(web[side])] for side in (0, 1)]
    return all(len(web) == 2 for web in names) and all(len(set(side)) < len(side) for side in sides)


def _lists_links(found: RObject) -> bool:
    """Return whether a matrix of numbers may be an edge list: it is narrow, and only its columns have names."""
    names = found.get("dimnames")
    return bool(names and names[0].value is None and found.get("dim")[1] <= 4)


def _matrix(found: RObject, reading: Reading) -> Grid:
    rows, columns = r.dimension_names(found)
    row_title, column_title, _ = r.dimension_titles(found)
    declare_matrix(reading)
    if row_title and column_title:
        declare_nouns(reading, vocabulary.noun(row_title, "rows"), vocabulary.noun(column_title, "columns"))
    cells = with_nan(found.value).reshape((len(rows), len(columns)), order="F")
    return matrix_grid(cells, row_title, rows, columns)


def _stacked(found: RObject, reading: Reading) -> Dataset:
    """Join webs by their nodes' names. Where there are several, each link has its web as an attribute."""
    webs: list[tuple[str, Any, list[list[str]]]]
    if isinstance(found.value, list):
        webs = [(name, r.layers(web)[0], r.dimension_names(web)) for name, web in r.members(found).items()]
    else:
        names = r.dimension_names(found)
        webs = [(*web, names) for web in zip(names[2] if names[2:] else [""], r.layers(found), strict=True)]
    (rows, sources), (columns, targets) = (_side(webs, side, reading) for side in (0, 1))
    row_title, column_title, title = r.dimension_titles(found)
    attributes = None
    if len(webs) > 1:
        reading.note(
            f"The {len(webs):,} webs were joined. The links' attribute {title or 'web'!r} tells them apart."
        )
        of_webs = typed_texts({title or "web": [name for name, _, _ in webs]}, len(webs), reading)
        attributes = of_webs.loc[of_webs.index.repeat([web.nnz for _, web, _ in webs])].reset_index(drop=True)
    pairs = Pairs(sources, targets, np.concatenate([web.data for _, web, _ in webs]), attributes=attributes)
    about = About(
        row_noun=vocabulary.noun(row_title, "rows"), column_noun=vocabulary.noun(column_title, "columns")
    )
    return build_dataset(rows, columns, pairs, about, reading)


def _side(
    webs: list[tuple[str, Any, list[list[str]]]], side: int, reading: Reading
) -> tuple[pd.DataFrame, Any]:
    """Return the nodes of one side of all webs, and each link's position among them."""
    places: dict[str, int] = {}
    ends = []
    for _, web, names in webs:
        ids = empty_node_table(names[side], ("row", "column")[side], reading.notes).index
        ends.append(
            np.array([places.setdefault(id_, len(places)) for id_ in ids], np.int32)[web.coords[side]]
        )
    return pd.DataFrame(index=pd.Index(list(places), dtype="str")), np.concatenate(ends)


def _graph(found: RObject, reading: Reading) -> Graph:
    """igraph keeps a list: the number of nodes first, the links' ends third and fourth, the attributes ninth."""
    count, _, sources, targets, *_ = (item.value for item in found.value)
    node_values, link_values = (
        {name: r.vector(values) for name, values in r.members(part).items()}
        for part in found.value[8].value[2:4]
    )
    builder = GraphBuilder()
    limits.check_size(nodes=int(count[0]), links=len(sources))
    for node in range(int(count[0])):
        builder.add_node(node + 1, {name: cell_text(values[node]) for name, values in node_values.items()})
    for link, (source, target) in enumerate(zip(sources.tolist(), targets.tolist(), strict=True)):
        described = {name: cell_text(values[link]) for name, values in link_values.items()}
        builder.add_edge(int(source) + 1, int(target) + 1, described)
    return builder.graph(reading, named_by=("name",))
