"""The datasets that come with twomode. docs/build_datasets.py makes their files."""

from pathlib import Path

from .cache import memoize
from .dataset import Dataset
from .errors import InputError
from .storage.container import Header, open_zip, read_dataset, read_header

NAMES = ("southern-women", "presidents", "senate-109", "flights", "tate", "languages", "un-votes", "rmbl")
FOLDER = Path(__file__).parent / "bundled"


def load(name: str) -> Dataset:
    """Load a dataset that comes with twomode.

    Args:
        name: "southern-women", "presidents", "senate-109", "flights", "tate", "languages", "un-votes" or "rmbl".

    Returns:
        The Dataset, with its nodes' attributes.

    Raises:
        InputError: no bundled dataset has that name.

    Example:
        >>> import twomode as tm
        >>> tm.load("southern-women").shape
        (18, 14)
    """
    with open_zip(path(name), name) as archive:
        return read_dataset(archive, name)


@memoize
def header(name: str) -> Header:
    """Return a bundled dataset's metadata and sizes, without loading it."""
    with open_zip(path(name), name) as archive:
        return read_header(archive, name)


def path(name: str) -> Path:
    """Return the zip file of a bundled dataset, or raise InputError."""
    if not isinstance(name, str) or name not in NAMES:
        raise InputError(
            f"There is no bundled dataset {name!r}. Choose from {', '.join(NAMES)}, "
            "or open a file with twomode.read."
        )
    return FOLDER / f"{name}.zip"
