"""Detecting a file's format, and calling its reader. The content decides, so a wrong suffix does no harm."""

import io
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePosixPath

from ...dataset import Dataset
from ...errors import InputError
from ..decoding import utf8_text
from ..errors import NamesItsFile
from ..graphs import Graph, dataset_from_graph
from ..options import AmbiguousInput
from ..reading import Reading, damaged, quoted
from ..sources import Source
from ..tables.cells.grid import Grid, SizeCheck, grid_from_lines
from ..tables.node_count import NodeCounter
from ..tables.shapes import read_table
from . import voteview
from .biology.gmt import is_gmt, read_gmt
from .biology.mothur import mothur_grid
from .delimited import text_grid
from .frames import frame_grid, parquet_frame
from .json_files import JSON_START, read_json
from .literature.records import RIS_START, TABBED_START, TAGGED_START
from .literature.works import read_ris, read_wos_tabbed, read_wos_tagged
from .movielens import movielens_kind, read_movielens
from .networks.gml import GML_START, read_gml
from .networks.listings import NETWORKX_LINE, read_networkx_edges
from .networks.numbered import read_konect, read_matrix_market
from .networks.pajek import read_pajek
from .networks.sif import is_sif, read_sif
from .networks.ucinet import read_dl
from .networks.xml_graphs import read_gexf, read_graphml
from .parts import asks_for_table
from .spreadsheets import Result, is_workbook, read_workbook
from .statistical.orange import orange_grid
from .statistical.r_data import read_r
from .statistical.stata import read_stata
from .unsupported import refuse_unsupported

_XML_START = r"(?s)\s*(?=<[?!g]).{0,20000}?<(\w+:)?"
_GRAPH_FORMATS: dict[str, tuple[str, Callable[[bytes, Reading], Dataset | Graph]]] = {
    "GraphML": (_XML_START + r"graphml\b", read_graphml),
    "GEXF": (_XML_START + r"gexf\b", read_gexf),
    "Matrix Market": (r"(?i)%%MatrixMarket", read_matrix_market),
    "Pajek": (r"(?i)((%.*| *)\n)*+ *\*(vertices|network)\b", read_pajek),
    "UCINET DL": (r"(?i)\s*dl[\s,]+(n[rcm]?\s*=|n[rcm]? +\d|format\b)", read_dl),
    "networkx edge list": (rf"(#.*\n)*+{NETWORKX_LINE}(\n|$)", read_networkx_edges),
    "GML": (GML_START, read_gml),
    "RIS": (RIS_START, read_ris),
    "Web of Science": (TAGGED_START, read_wos_tagged),
}
_BINARY_FORMATS: dict[str, tuple[bytes, Callable[[bytes, Reading], Dataset | Graph | Grid]]] = {
    "R": (rb"(RDX[23]\n)?X\n\0\0\0", read_r),
    "Stata": (rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01", read_stata),
}
_FORMAT_OF_SUFFIX = {".graphml": "GraphML file", ".gexf": "GEXF file", ".parquet": "Parquet file"}
_FORMAT_OF_SUFFIX |= dict.fromkeys((".xlsx", ".xls", ".ods"), "workbook") | {".zip": "archive"}
_FORMAT_OF_SUFFIX |= {".mtx": "Matrix Market file", ".paj": "Pajek file", ".ord": "Voteview file"}
_FORMAT_OF_SUFFIX |= dict.fromkeys((".rda", ".rdata", ".rds"), "R file") | {".dta": "Stata file"}
_FORMAT_OF_SUFFIX |= {".gml": "GML file", ".ris": "RIS file", ".json": "JSON file", ".biom": "BIOM file"}
_NOT_DATA = re.compile(
    r"(?i)(^|/)(\.[^./]|__MACOSX|~\$|readme|licen[cs]e|(meta|ent|rel)\.[^/]+$)"
    r"|\.(rows|columns)\.\w+(\.gz)?$|_(members|rollcalls)\.csv|\.(pdf|docx?|png|jpe?g|md|html?|clu|vec|py|r|bib)$"
)


def find_data_file(source: Source, reading: Reading) -> Source:
    """Return the file to read from a folder or archive, or else the source itself."""
    for _ in range(3):
        if source.members is None or is_workbook(source) or _is_workspace(source):
            return source
        if "word/document.xml" in source.members:
            raise InputError("The file is a Word document. Copy its table into a spreadsheet, and open that.")
        names = [name for name in source.members if not _NOT_DATA.search(name)] or list(source.members)
        # Beside other data, JSON describes it.
        names = [name for name in names if not name.lower().endswith(".json")] or names
        name = reading.chosen_sheet(names, "file") or _main_member(names, reading)
        reading.enter_sheet(name)
        source = source.members[name]
    raise InputError("The archive holds archives within archives. Unpack it, and open the data file.")


def _main_member(names: list[str], reading: Reading) -> str:
    if not names:
        raise InputError("The archive or folder holds no files. Check that it is the right one.")
    if len(names) == 1:
        return names[0]
    one_network = len({PurePosixPath(name).stem for name in names}) == 1
    main = [
        n for n in names if re.search(r"(^|/)(ratings\.(csv|dat)|out\.[^/]+|u\.data)$|_votes\.(csv|ord)", n)
    ]
    main = main or [name for name in names if one_network and name.lower().endswith(".paj")]
    if len(main) != 1:
        raise AmbiguousInput(
            "There are several files. Which one holds the links?", "sheet", {n: n for n in names}
        )
    reading.note(
        f"Read the links from {main[0]!r}, and not {quoted([n for n in names if n != main[0]])} (option sheet)."
    )
    return main[0]


def _is_workspace(source: Source) -> bool:
    return source.folder is None and (
        source.suffix == ".twomode" or "workspace.json" in (source.members or {})
    )


def read_file(source: Source, reading: Reading) -> Dataset:
    """Detect a file's format, and read it as a dataset."""
    if _is_workspace(source):
        from ...storage.workspace import read_workspace

        reading.format = "workspace"
        try:
            return read_workspace(io.BytesIO(source.content), source.name)
        except InputError as error:
            raise NamesItsFile(*error.args) from error
    if is_workbook(source):
        return read_workbook(source, reading, read_table)
    if source.content.startswith(b"PAR1"):
        reading.format = "Parquet"
        return read_table(frame_grid(parquet_frame(source.content), NodeCounter(reading)), reading)
    found = _read_binary(source, reading)
    found = _read_text(source, reading) if found is None else found
    if isinstance(found, Graph):
        return dataset_from_graph(found, reading)
    return read_table(found, reading) if isinstance(found, Grid) else found


def _read_binary(source: Source, reading: Reading) -> Dataset | Graph | Grid | None:
    for name, (pattern, reader) in _BINARY_FORMATS.items():
        if re.match(pattern, source.content):
            reading.format = name
            return reader(source.content, reading)
    return None


def _read_text(source: Source, reading: Reading) -> Dataset | Graph | Grid:
    """Parse a text file. Graphs and tables come back unfinished, so that the text is freed first."""
    text = _text(source, reading)
    source.forget()
    head = text[: 1 << 16].decode(errors="ignore")
    if re.match(JSON_START, head) or (source.suffix == ".json" and re.search(r'\{\s*"', head)):
        reading.format = "JSON"
        return read_json(text, reading)
    if (
        reading.options.shape is None
        and (found := _read_named_format(text, head, source, reading)) is not None
    ):
        return found
    if source.suffix == ".ncol":
        reading.format = "ncol"
        counter = NodeCounter(reading, [[0], [1]] if reading.options.shape else [[0, 1]])
        return replace(text_grid(text, reading, separator=" ", size_check=counter), header_rows=0)
    grid = _plain_grid(text, source, reading, NodeCounter(reading))
    return mothur_grid(grid, reading) or orange_grid(grid, reading) or grid


def _read_named_format(text: bytes, head: str, source: Source, reading: Reading) -> Dataset | Graph | None:
    reading.raw = grid_from_lines([[line[:200]] for line in head.split("\n")[:100]])
    for name, (pattern, reader) in _GRAPH_FORMATS.items():
        if re.match(pattern, head):
            reading.format = name
            return reader(text, reading)
    if not asks_for_table(reading) and (found := _read_table_like(text, head, source, reading)) is not None:
        return found
    if re.match(r"% *(bip|sym|asym)\b", head):
        reading.format = "KONECT"
        return read_konect(text, source, reading)
    reading.format = "Voteview"
    if re.match(voteview.ORD_LINE + r" *(\n|$)", head):
        return voteview.read_ord(text, source, reading)
    if voteview.is_votes(head) and not {"rows_from", "columns_from", "values_from", "yes"} & set(
        reading.options.given()
    ):
        return voteview.read_votes(text, source, reading)
    if kind := movielens_kind(head, source):
        reading.format = "MovieLens"
        return read_movielens(text, kind, source, reading)
    return None


def _read_table_like(text: bytes, head: str, source: Source, reading: Reading) -> Dataset | Graph | None:
    """Read the formats that could also be taken for a plain table."""
    if re.match(TABBED_START, head):
        reading.format = "Web of Science"
        return read_wos_tabbed(text, reading)
    for name, is_format, reader in (("GMT", is_gmt, read_gmt), ("SIF", is_sif, read_sif)):
        if not (reading.options.rows_from or reading.options.columns_from) and is_format(head, source.suffix):
            reading.format = name
            return reader(text, reading)
    return None


def with_grid(source: Source, reading: Reading, use: Callable[[Grid, Reading], Result]) -> Result:
    """Parse any file that holds a table, and return what `use` makes of its grid."""
    if is_workbook(source):
        return read_workbook(source, reading, use)
    if source.content.startswith(b"PAR1"):
        reading.format = "Parquet"
        return use(frame_grid(parquet_frame(source.content)), reading)
    found = _read_binary(source, reading)
    if found is None:
        text = _text(source, reading)
        is_json = re.match(JSON_START.encode(), text)
        found = read_json(text, reading) if is_json else _plain_grid(text, source, reading)
    if not isinstance(found, Grid):
        raise InputError("The file holds a network. Choose a table with a line for each node.")
    return use(found, reading)


def _text(source: Source, reading: Reading) -> bytes:
    refuse_unsupported(source.content)
    return utf8_text(source.content, reading)


def _plain_grid(text: bytes, source: Source, reading: Reading, size_check: SizeCheck | None = None) -> Grid:
    reading.format = "text"
    grid = text_grid(text, reading, source.suffix, size_check=size_check)
    # A table saved under such a name is fine; the remains of the real thing are not.
    is_table = grid.width > 1 and grid.separator in (",", ";", "\t")
    if source.suffix in _FORMAT_OF_SUFFIX and text.strip() and reading.options.shape is None and not is_table:
        raise damaged(_FORMAT_OF_SUFFIX[source.suffix], "it does not start as one should")
    return grid
