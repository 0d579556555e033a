"""The `twomode` command."""

import argparse
import json
import os
import sys
import warnings
from collections.abc import Sequence
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from .algorithms.registry import BY_FUNCTION
from .data import catalogue
from .data.dataset import Dataset
from .data.errors import InputError
from .data.readers import read
from .data.readers.options import ReadOptions

_READING = ("row_attributes", "column_attributes", *(option.name for option in fields(ReadOptions)))
# A method's option whose flag would be that of a reading option.
_RENAMED = {"missing": "missing_cells"}
_DRAWING = ("chart", "color", "facet")
_FILE = "a data file, a .twomode workspace, or a bundled dataset: " + ", ".join(catalogue.NAMES)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, or else start the app. Return the exit code: 2 for bad input."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    command = words.pop(0) if words and words[0] in ("info", *BY_FUNCTION) else ""
    try:
        options = _parser(command).parse_args(words)
        if not command:
            _start_app(options)
        elif command == "info":
            _print_info(_open(options))
        else:
            _run_method(command, options)
    except InputError as error:
        print(f"twomode: {' '.join(str(error).split())}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # As in `twomode bifold FILE | head`. Python would complain again when it closes the stream.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _parser(command: str) -> argparse.ArgumentParser:
    parser = _Parser(
        prog=f"twomode {command}".strip(),
        allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", metavar="FILE", nargs=None if command else "?", help=_FILE)
    if command in BY_FUNCTION:
        parser.description = f"Compute {BY_FUNCTION[command].computes}, and write a line for each node."
        parser.add_argument(
            "-o",
            "--output",
            metavar="OUT",
            help="a .csv, .tsv or .xlsx table, or a .pdf, .svg or .png figure; else CSV is printed",
        )
        parser.set_defaults(written=None)
        for name in BY_FUNCTION[command].tables:
            parser.add_argument(
                _flag(name),
                dest="written",
                action="store_const",
                const=name,
                help=f"write the {name} instead",
            )
        for name, kind in {**BY_FUNCTION[command].flags, "seed": int}.items():
            how: dict[str, Any] = (
                {"action": argparse.BooleanOptionalAction} if kind is bool else {"type": kind}
            )
            parser.add_argument(
                _flag(_RENAMED.get(name, name)), help=f"as {name}= of twomode.{command}", **how
            )
        _add_figure_flags(parser)
    elif not command:
        lines = {"info": "the size of FILE, as JSON"} | {
            name: method.computes for name, method in BY_FUNCTION.items()
        }
        parser.description = "Start the app, on FILE if given. Without the app:\n" + "\n".join(
            f"  twomode {name + ' FILE':20}{words}" for name, words in lines.items()
        )
        parser.add_argument(
            "--port", type=int, metavar="N", help="by default 8050, or any other that is free"
        )
        parser.add_argument("--no-browser", action="store_true", help="only print the address")
        parser.add_argument("--version", action="version", version=f"twomode {version('twomode')}")
    _add_reading_flags(parser)
    return parser


def _add_figure_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("a figure as OUT")
    for name in _DRAWING:
        group.add_argument(_flag(name), metavar="…", help=f"as {name}= of twomode.plot")
    group.add_argument(
        "--figure",
        nargs="+",
        action="extend",
        metavar="NAME=VALUE",
        help="its settings, such as width=85 height=70 font=7, in millimetres and points",
    )


def _add_reading_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE (all of this is worked out unless given)")
    for side in ("row", "column"):
        group.add_argument(
            f"--{side}-attributes", metavar="TABLE", help=f"a table with a line for each {side}"
        )
    for option in fields(ReadOptions):
        how: dict[str, Any] = (
            {"action": "store_true"} if option.metadata["type"] is bool else {"metavar": "…"}
        )
        group.add_argument(
            _flag(option.name), default=None, help=option.metadata["help"].replace("%", "%%"), **how
        )


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _given(options: argparse.Namespace, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(options, name) for name in names if getattr(options, name) is not None}


def _open(options: argparse.Namespace) -> Dataset:
    reading = _given(options, _READING)
    if options.file not in catalogue.NAMES or Path(options.file).is_file():
        return read(options.file, **reading)
    if reading:
        raise InputError(
            f"{_flag(next(iter(reading)))} is for files, and {options.file} is a bundled dataset."
        )
    return catalogue.load(options.file)


def _start_app(options: argparse.Namespace) -> None:
    from .app import launched
    from .data.storage import store
    from .data.storage.cleanup import clean_up
    from .data.storage.workspace import import_workspace, is_workspace

    with launched(options.port) as launch:
        if options.file is None:
            address = "/"
        elif is_workspace(Path(options.file)):
            from .pages.saved.stored_views import restored_address

            address = restored_address(import_workspace(Path(options.file)))
        else:
            key = store.add(_open(options))
            from .pages.saved.resuming import resume_address

            address = resume_address(key)
        clean_up()
        launch.serve(address, browser=not options.no_browser)


def _print_info(dataset: Dataset) -> None:
    sizes = {"rows": len(dataset.rows), "columns": len(dataset.columns)}
    sizes |= {"links": dataset.biadjacency.nnz, "missing": dataset.missing.nnz}
    print(json.dumps({**sizes, "notes": list(dataset.notes)}, indent=2))


def _method_options(command: str, options: argparse.Namespace) -> dict[str, Any]:
    values = {
        name: getattr(options, _RENAMED.get(name, name)) for name in (*BY_FUNCTION[command].flags, "seed")
    }
    return {name: value for name, value in values.items() if value is not None}


def _write_figure(result: Any, options: argparse.Namespace) -> None:
    from .pages.export.plot import plot

    settings: dict[str, list[str]] = {}
    for name, equals, value in (word.partition("=") for word in options.figure or ()):
        if not equals:
            raise InputError(f"--figure takes NAME=VALUE, such as width=85, not {name!r}.")
        settings.setdefault(name, []).append(value)
    with warnings.catch_warnings(record=True) as notes:
        plot(result, file=options.output, figure=settings, **_given(options, _DRAWING))
    for note in notes:
        print(f"Note: {note.message}", file=sys.stderr)


def _run_method(command: str, options: argparse.Namespace) -> None:
    from .data.writers import csv_text, write_table

    drawn = Path(options.output or "").suffix.lower() in (".pdf", ".svg", ".png")
    if not drawn and (flags := _given(options, (*_DRAWING, "figure"))):
        raise InputError(f"{_flag(next(iter(flags)))} is for a figure. Add -o figure.pdf.")
    dataset = _open(options)
    method = BY_FUNCTION[command].load()
    result = method(dataset, **_method_options(command, options))
    for note in (*dataset.notes, *result.notes):
        print(f"Note: {note}", file=sys.stderr)
    table = getattr(result, options.written) if options.written else result.to_frame()
    if drawn:
        _write_figure(result, options)
    elif options.output:
        write_table(table, Path(options.output))
        if Path(options.output).suffix.lower() in (".eps", ".tif", ".tiff", ".jpg", ".jpeg"):
            print(
                f"Note: {options.output} holds a CSV table. A figure is a .pdf, .svg or .png.",
                file=sys.stderr,
            )
    else:
        sys.stdout.buffer.write(csv_text(table).encode())
        sys.stdout.flush()
