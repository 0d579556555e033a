"""A script: given a workbook on standard input, it prints the sheets' names, or one sheet as CSV.

The spreadsheet library is native code that ends the whole process when a damaged file, or a stray cell in a
far corner, makes it ask for too much memory. So it runs here, apart from the app.
"""

import csv
import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_BYTES = 3 * 1024**3


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    return cell.replace("\n", " ").replace("\r", "") if isinstance(cell, str) else str(cell)


def _print_sheet(book: CalamineWorkbook, name: str) -> None:
    sheet = book.get_sheet_by_name(name)
    lines = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        # A cell merged downwards belongs to each of its lines.
        for line in lines[top + 1 : bottom + 1]:
            line[left : left + 1] = lines[top][left : left + 1]
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(_text, line) for line in lines)


def main() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    sys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8", errors="replace", newline="")
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
    if len(sys.argv) > 1:
        _print_sheet(book, sheets[int(sys.argv[1])].name)
    else:
        print(json.dumps([sheet.name for sheet in sheets]))
    sys.stdout.flush()


if __name__ == "__main__":
    main()
