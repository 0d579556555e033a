"""The public function `twomode.read`."""

import re
from collections.abc import Iterable
from dataclasses import fields
from typing import Any, Never

from ..dataset import Dataset
from .members import ALL_SHEETS, asks_for_sheet, is_file_list
from .options import (
    OPTION_NAMES,
    AmbiguousInput,
    Blank,
    DateOrder,
    DecimalMark,
    ReadOptions,
    Shape,
    options_from,
)
from .pipeline import read_source
from .reading import Reading
from .several import read_several
from .sources import open_source


def read(
    source: Any,
    *,
    row_attributes: Any = None,
    column_attributes: Any = None,
    sheet: str | int | None = None,
    cells: str | None = None,
    shape: Shape | None = None,
    header_rows: int | None = None,
    rows_from: str | None = None,
    columns_from: str | None = None,
    values_from: str | None = None,
    attributes_from: str | Iterable[str] | None = None,
    yes: str | float | Iterable[str | float] | None = None,
    missing: str | float | Iterable[str | float] | None = None,
    blank: Blank | None = None,
    threshold: float | None = None,
    transpose: bool | None = None,
    row_noun: str | None = None,
    column_noun: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: DecimalMark | None = None,
    date_order: DateOrder | None = None,
    **unknown: Never,
) -> Dataset:
    """Read a matrix, an edge list, baskets or a graph into a Dataset.

    The format and the layout are detected. The options from `sheet` on correct that, and are needed only
    where a note or an error names one. A column is named by its header or its letter.

    Args:
        source: a path, an open file, a DataFrame or a networkx graph. A file may be delimited text, a
            workbook, Parquet, GraphML, GEXF, Pajek, UCINET DL, Matrix Market, KONECT, Voteview, MovieLens
            or a .twomode workspace, and may be compressed or in an archive. A list of them, or
            `sheet="all"`, gives one dataset as `combine` does, with the attribute "links.source". A table
            among them that describes the nodes or the sources is attached.
        row_attributes, column_attributes: a table with a line for each node, as a path or a DataFrame.
            Without one, NAME.rows.csv or NAME.columns.csv beside the file is used.
        (each field of ReadOptions)
        unknown: any other keyword is refused, with a list of the options.

    Returns:
        The Dataset. Its `notes` say what was skipped, merged or assumed.

    Raises:
        AmbiguousInput: the source can be read in several ways. The error names the option that decides.
        InputError: the source cannot be read or is too large, or an option is unknown or has a wrong value.

    Example:
        >>> import twomode as tm
        >>> from pathlib import Path
        >>> _ = Path("birds.csv").write_text("site,bird,count\\nmarsh,owl,2\\nmarsh,wren,5\\nwood,owl,1\\n")
        >>> tm.read("birds.csv")
        <Dataset: 2 sites × 2 birds, 3 links, 0 missing>
        >>> tm.read("birds.csv", threshold=2, transpose=True).biadjacency.toarray().tolist()
        [[2.0, 0.0], [5.0, 0.0]]
    """
    given = {name: value for name, value in locals().items() if name in OPTION_NAMES}
    options, tables = options_from(given | unknown), (row_attributes, column_attributes)
    if is_file_list(source):
        return read_several(source, options, tables)
    if options.sheet in ALL_SHEETS and hasattr(source, "read"):
        source = open_source(source)
    try:
        return read_source(source, Reading(options), tables)
    except AmbiguousInput as question:
        if not asks_for_sheet(question, options):
            raise
    return read_several([source], options, tables)


# The help of each option is written once, for this docstring, the command line and the Data page.
read.__doc__ = re.sub(
    r"( *)\(each field of ReadOptions\)",
    lambda line: "\n".join(f"{line[1]}{one.name}: {one.metadata['help']}." for one in fields(ReadOptions)),
    read.__doc__ or "",
)
