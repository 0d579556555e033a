"""Workbooks: xlsx, xlsb, xls and ods."""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from copy import deepcopy
from pathlib import Path
from typing import TypeVar

from ...errors import InputError
from ..options import AmbiguousInput
from ..reading import Reading, damaged, quoted
from ..sources import Source
from ..tables.grid import Grid
from .delimited import split_text

Result = TypeVar("Result")

_ABOUT = re.compile(
    r"(?i)read ?me|notes?|info(rmation)?|meta ?data|about|legend|key|cover|contents|instructions"
)
_MOST_TRIED = 5


def is_workbook(source: Source) -> bool:
    """Return whether the content is that of an Excel or OpenDocument workbook."""
    if source.folder is not None:
        return False
    inside = source.members or {}
    parts = ("xl/workbook.xml", "xl/workbook.bin", "content.xml")
    return source.content.startswith(b"\xd0\xcf\x11\xe0") or any(part in inside for part in parts)


def read_workbook(source: Source, reading: Reading, use: Callable[[Grid, Reading], Result]) -> Result:
    """Return what `use` makes of the chosen sheet, or else of the first sheet that it accepts."""
    reading.format = "spreadsheet"
    names: list[str] = json.loads(_run_worker(source.content))
    chosen = reading.chosen_sheet(names, "sheet")
    order = [chosen] if chosen is not None else sorted(names, key=lambda name: bool(_ABOUT.fullmatch(name)))
    failures: list[tuple[InputError, Reading]] = []
    for name in order[:_MOST_TRIED]:
        attempt = deepcopy(reading)
        attempt.enter_sheet(name)
        try:
            outcome = use(
                split_text(_run_worker(source.content, str(names.index(name))), ",", attempt), attempt
            )
        except InputError as error:
            failures.append((error, attempt))
            if isinstance(error, AmbiguousInput):
                del failures[:-1]
                break
        else:
            vars(reading).update(vars(attempt))
            if chosen is None and len(names) > 1:
                others = quoted([other for other in names if other != name])
                reading.notes.insert(0, f"Read the sheet {name!r}, and not {others} (option sheet).")
            return outcome
    if not failures:
        raise InputError("The workbook has no sheet of cells. Check that it is the right file.")
    vars(reading).update(vars(failures[0][1]))
    raise failures[0][0]


def _run_worker(content: bytes, *arguments: str) -> bytes:
    command = [sys.executable, "-P", str(Path(__file__).with_name("sheet_worker.py")), *arguments]
    done = subprocess.run(command, input=content, capture_output=True, check=False)
    if done.returncode == 0:
        return done.stdout
    complaint = done.stderr.decode(errors="replace").strip()
    if "password" in complaint.lower():
        raise InputError("The workbook is locked with a password. Save a copy without one.")
    if re.search("memory allocation|MemoryError|limit exceeded", complaint):
        raise InputError(
            "The sheet is past the limit of 100 million cells or 3 GB of memory. "
            "Delete any stray cells far from the table, or save it as CSV."
        )
    raise damaged("workbook", complaint.rpartition("\n")[2].rpartition(": ")[2])
