"""From any source to a finished dataset: the format's reader, then attributes, sides and names."""

from dataclasses import replace
from typing import Any

import pandas as pd

from ..about import About
from ..arrays import SIDES
from ..dataset import Dataset
from .attribute_tables.attaching import NothingMatched, attach
from .errors import errors_naming_file
from .formats.detection import find_data_file, read_file
from .formats.frames import frame_grid
from .formats.networks.listings import read_networkx
from .formats.recipes import find_recipes, read_recipes
from .reading import Reading, quoted
from .sources import Source, open_source
from .tables.node_count import NodeCounter
from .tables.shapes import read_table


def read_source(source: Any, reading: Reading, tables: tuple[Any, Any]) -> Dataset:
    """Read any source into a dataset. `tables` are the attribute tables of the rows and columns, or None."""
    dataset, file = _links(source, reading)
    turned = reading.resolve("transpose", False)
    notes = [str(note) for note in (*dataset.notes, *reading.notes)]
    dataset = replace(dataset.transposed() if turned else dataset, notes=notes)
    spelling = reading.for_side_file().options.given()
    for side, own_side, table in zip(SIDES, SIDES[::-1] if turned else SIDES, tables, strict=True):
        if table is not None:
            dataset = attach(dataset, side, table, **spelling)[0]
        elif file is not None and (sidecar := _sidecar(file, own_side)) is not None:
            try:
                dataset = attach(dataset, side, sidecar, **spelling)[0]
            except NothingMatched as error:
                dataset.notes.append(str(error))
    about = _named(dataset.about, reading)
    if idle := [name for name in reading.options.given() if name not in {*reading.resolved, *spelling}]:
        dataset.notes.append(f"The option {quoted(idle)} does not apply to this file, and was ignored.")
    return replace(dataset, about=about)


def _links(source: Any, reading: Reading) -> tuple[Dataset, Source | None]:
    if isinstance(source, pd.DataFrame):
        reading.format = "DataFrame"
        return read_table(frame_grid(source, NodeCounter(reading)), reading), None
    if hasattr(source, "is_multigraph"):
        return read_networkx(source, reading), None
    reading.report(0, "Opening the file")
    outer = open_source(source)
    with errors_naming_file(outer.name):
        if not reading.options.sheet and (recipes := find_recipes(outer)):
            reading.format = "recipe archive"
            return read_recipes(recipes), None
        file = find_data_file(outer, reading)
        dataset = read_file(file, reading)
    if dataset.about.title == About.title:
        title = (file if reading.options.sheet else outer).stem
        dataset = replace(
            dataset, about=replace(dataset.about, title=title.encode(errors="replace").decode())
        )
    return dataset, file


def _sidecar(file: Source, side: str) -> Source | None:
    beside = {name.lower(): source for name, source in file.beside().items()}
    names = (f"{file.stem}.{side}s.{ending}".lower() for ending in ("csv", "tsv", "txt", "xlsx"))
    return next((beside[name] for name in names if name in beside), None)


def _named(about: About, reading: Reading) -> About:
    """Set the sides' nouns. Equal ones could not be told apart, so they become "rows" and "columns"."""
    nouns = (
        (about.row_noun, about.column_noun) if about.row_noun != about.column_noun else ("rows", "columns")
    )
    row_noun, column_noun = reading.resolve("row_noun", nouns[0]), reading.resolve("column_noun", nouns[1])
    return replace(about, row_noun=row_noun.strip() or nouns[0], column_noun=column_noun.strip() or nouns[1])
