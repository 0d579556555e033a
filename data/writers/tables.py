"""Result tables as CSV and xlsx, in which a name is never taken for a formula."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError
from ..progress import Progress, batches, portion, silent
from ..storage.home import write_output

XLSX_LINES = 1_048_575
XLSX_COLUMNS = 16_384
XLSX_CHARACTERS = 32_767

_STAGE = "Writing the table"
_FORMULA = r"[\t\r]|\s*[=+\-@＝＋－＠]"
_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"


def csv_text(frame: pd.DataFrame, separator: str = ",", progress: Progress = silent) -> str:
    """Return a table as CSV. Text that a spreadsheet would run, such as =1+1, gets a leading apostrophe."""
    safe = pd.DataFrame({place: _escape_formulas(frame.iloc[:, place]) for place in range(frame.shape[1])})
    header = _escape_formulas(pd.Series(frame.columns, dtype="str")).tolist()

    def written(**options: Any) -> str:
        options |= {"index": False, "sep": separator, "lineterminator": "\n"}
        return "".join(
            safe.iloc[batch].to_csv(header=header if batch.start == 0 else False, **options)
            for batch in batches(len(safe), progress, _STAGE)
        )

    text = written()
    # A bare carriage return is left unquoted, and would start a new line in the middle of a name.
    return written(quoting=csv.QUOTE_NONNUMERIC) if "\r" in text else text


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame], progress: Progress = silent) -> bytes:
    """Return a workbook with a sheet for each table. Text is stored as text, so it needs no apostrophe.

    A text that is too long for a cell goes on in the next column.
    """
    import xlsxwriter

    sheets = {title: _with_continuations(frame) for title, frame in sheets.items()}
    for frame in sheets.values():
        _check_fits(frame)
    file, done, total = io.BytesIO(), 0, max(1, sum(frame.size for frame in sheets.values()))
    options = {"strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
    options |= {"in_memory": True, "remove_timezone": True}
    # Not closed after an error: that is when the slow half of the work is done.
    book = xlsxwriter.Workbook(file, options | {"default_date_format": "yyyy-mm-dd"})
    bold = book.add_format({"bold": True})
    for title, frame in sheets.items():
        sheet = book.add_worksheet(title)
        # Left to itself, the writer takes {=…} for an array formula whatever the options say.
        sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell))
        sheet.write_row(0, 0, [str(name) for name in frame.columns], bold)
        for place, (name, column) in enumerate(frame.items()):
            cells, start, done = _cells(column), done, done + len(column)
            for batch in batches(len(cells), portion(progress, start / total / 2, done / total / 2), _STAGE):
                sheet.write_column(1 + batch.start, place, cells[batch])
            longest = max(len(str(cell)) for cell in [name, *column.head(200)])
            sheet.set_column(place, place, min(longest + 2, 40))
        sheet.freeze_panes(1, 0)
    progress(0.5, "Compressing the workbook")
    book.close()
    return file.getvalue()


def write_table(frame: pd.DataFrame, path: str | Path) -> None:
    """Write a table to a file: as xlsx or TSV where the suffix says so, and else as CSV."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix in (".xls", ".ods", ".json", ".parquet", ".gz", ".zip", ".gexf", ".graphml", ".twomode"):
        raise InputError(f"A table cannot be written as {suffix}. End the name with .csv, .tsv or .xlsx.")
    if suffix == ".xlsx":
        content = xlsx_bytes({"Result": frame})
    else:
        content = csv_text(frame, "\t" if suffix == ".tsv" else ",").encode(errors="replace")
    write_output(path, content)


def _with_continuations(frame: pd.DataFrame) -> pd.DataFrame:
    """Return the table with columns "NAME (continued)" after each one whose texts do not all fit a cell."""
    columns = []
    for label, column in frame.reset_index(drop=True).items():
        name = _pieces(str(label))[0]
        if column.dtype.kind in "biufmM" or not (column.astype("str").str.len() > XLSX_CHARACTERS // 2).any():
            columns.append(column.rename(name))
            continue
        cells = [dict(enumerate(_pieces(cell) if isinstance(cell, str) else [cell])) for cell in column]
        parts = pd.DataFrame(cells, dtype=object)
        columns += [parts[at].rename(f"{name[:255]} (continued)" if at else name) for at in parts]
    return pd.concat(columns, axis=1) if columns else frame


def _pieces(text: str) -> list[str]:
    # Excel counts a character past U+FFFF, such as an emoji, as two.
    size = XLSX_CHARACTERS if max(text, default="") <= "\uffff" else XLSX_CHARACTERS // 2
    return [text[start : start + size] for start in range(0, len(text) or 1, size)]


def _cells(column: pd.Series) -> list[object]:
    """Return a column's cells for a sheet.

    A sheet's calendar starts in 1900, so a column with an earlier date is written as text.
    """
    early = column.dtype.kind == "M" and column.dt.year.min() < 1900
    return (column.astype("str") if early else column).astype(object).where(column.notna(), None).tolist()


def _escape_formulas(column: "pd.Series[str]") -> "pd.Series[str]":
    column = column.reset_index(drop=True)
    if column.dtype.kind in "biufmM":
        return column
    text = column.astype("str")
    runs = text.str.match(f"(?:{_FORMULA})") & ~text.str.fullmatch(_NUMBER)
    return text.mask(runs, "'" + text)


def _check_fits(frame: pd.DataFrame) -> None:
    if len(frame) > XLSX_LINES or frame.shape[1] > XLSX_COLUMNS:
        raise InputError(
            f"The table has {len(frame):,} lines and {frame.shape[1]:,} columns, and a sheet holds "
            f"{XLSX_LINES:,} and {XLSX_COLUMNS:,}. Save it as CSV."
        )
