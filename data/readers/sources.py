"""A file's bytes, and the files that lie beside it in its folder or archive."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from typing import Any

from ..errors import InputError
from .archives import COMPRESSED, archive_members, check_unpacked, decompressed
from .errors import NamesItsFile


@dataclass(frozen=True)
class Source:
    """A file, folder or archive member, whose bytes are loaded and decompressed on first use."""

    path: str
    load: Callable[[], bytes]
    neighbours: Callable[[], Mapping[str, "Source"]] = dict
    folder: Path | None = field(default=None)

    @cached_property
    def content(self) -> bytes:
        return decompressed(self.load())

    def forget(self) -> None:
        """Free the bytes, once they are decoded."""
        vars(self).pop("content", None)

    @property
    def name(self) -> str:
        """The file's name, without its folder and without .gz."""
        path = PurePosixPath(self.path)
        return path.stem if path.suffix.lower() in COMPRESSED else path.name

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def members(self) -> Mapping[str, "Source"] | None:
        """The files of a folder or archive. Nothing is ever unpacked to disk."""
        if self.folder is not None:
            return _files_in(self.folder)
        loaders = archive_members(self.content)
        if loaders is None:
            return None
        members: dict[str, Source] = {}
        members |= {path: Source(path, load, lambda: members) for path, load in loaders.items()}
        return members

    def member(self, name: str) -> "Source":
        """Return the file of that name in this archive or folder, or raise InputError."""
        for source in (self.members or {}).values():
            if source.name == name:
                return source
        raise NamesItsFile(f"{self.name} holds no file called {name!r}. Check that it is the right archive.")

    def beside(self) -> dict[str, "Source"]:
        """The files in the same folder, by name."""
        parent = PurePosixPath(self.path).parent
        return {s.name: s for s in self.neighbours().values() if PurePosixPath(s.path).parent == parent}


def open_source(source: Any) -> Source:
    """Make a Source from a path, or from an open file of bytes or text."""
    if isinstance(source, Source):
        return source
    if isinstance(source, str | os.PathLike):
        return _from_path(Path(os.path.expanduser(source)))  # noqa: PTH111 (Path's own raises on "~name")
    if not hasattr(source, "read"):
        raise InputError(
            f"Cannot read a {type(source).__name__}. Give a path, an open file, a DataFrame of edges or a "
            "networkx graph; for an array, use twomode.Dataset.from_matrix."
        )
    try:
        content = source.read()
    except (OSError, ValueError) as error:
        raise InputError(f"The open file could not be read ({error}). Give its path instead.") from error
    as_bytes = content.encode(errors="replace") if isinstance(content, str) else content
    name = getattr(source, "name", None)
    return Source(Path(name).name if isinstance(name, str) else "Untitled", lambda: as_bytes)


def _from_path(path: Path) -> Source:
    if os.path.isdir(path):  # noqa: PTH112 (Path's own raises on a name that is too long)
        return Source(path.resolve().name, bytes, folder=path)
    return Source(path.name, partial(_file_bytes, path), partial(_files_in, path.parent))


def _files_in(folder: Path) -> dict[str, Source]:
    try:
        names = sorted(entry.name for entry in os.scandir(folder) if entry.is_file())
    except OSError:
        return {}
    return {n: Source(n, partial(_file_bytes, folder / n), partial(_files_in, folder)) for n in names}


def _file_bytes(path: Path) -> bytes:
    try:
        check_unpacked(path.stat().st_size)
        if not (path.is_file() or path.is_fifo()):
            raise OSError("it is not an ordinary file")
        return path.read_bytes()
    except InputError:
        raise
    except FileNotFoundError as error:
        raise NamesItsFile(f"There is no file {str(path)!r}. Check its name and folder.") from error
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise NamesItsFile(f"Could not open {str(path)!r}: {cause}. Check that you may read it.") from error
