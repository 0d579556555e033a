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
from ..tables.cells.grid import Grid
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
    """Return what `use` makes of the chosen sheet, or else of the first sheet that it accepts.

    A sheet that only describes things waits until the others have been tried.
    """
    reading.format = "spreadsheet"
    names: list[str] = json.loads(_run_worker(source.content))
    chosen = reading.chosen_sheet(names, "sheet")
    order = [chosen] if chosen is not None else sorted(names, key=lambda name: bool(_ABOUT.fullmatch(name)))
    failures: list[tuple[InputError, Reading]] = []
    waiting, put_off = order[:_MOST_TRIED], set()
    while waiting:
        name, attempt = waiting.pop(0), deepcopy(reading)
        attempt.enter_sheet(name)
        outcome = _tried(source, names.index(name), attempt, use)
        if attempt.lacks_links and waiting and name not in put_off:
            put_off.add(name)
            waiting.insert(sum(not _ABOUT.fullmatch(other) for other in waiting), name)
        elif isinstance(outcome, AmbiguousInput):
            failures = [(outcome, attempt)]
            break
        elif isinstance(outcome, InputError):
            failures.append((outcome, attempt))
        else:
            vars(reading).update(vars(attempt))
            if chosen is None and len(names) > 1:
                others = [other for other in names if other != name]
                sentence = f"Read the sheet {name!r}, and not {quoted(others)} (option sheet)."
                reading.guessed(sentence, "sheet", {s: s for s in others[:3] if s in reading.sheets})
                reading.notes.insert(0, reading.notes.pop())
            return outcome
    if not failures:
        raise InputError("The workbook has no sheet of cells. Check that it is the right file.")
    vars(reading).update(vars(failures[0][1]))
    raise failures[0][0]


def _tried(
    source: Source, sheet: int, reading: Reading, use: Callable[[Grid, Reading], Result]
) -> Result | InputError:
    try:
        return use(split_text(_run_worker(source.content, str(sheet)), ",", reading), reading)
    except InputError as error:
        return error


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
