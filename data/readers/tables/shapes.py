"""Which of the four layouts a table has."""

from ...dataset import Dataset
from ..notes import Guess
from ..options import NeedsOption
from ..reading import Reading
from .basket_rules import holds_baskets
from .baskets import read_baskets
from .cells.cell_texts import Kind
from .cells.grid import Grid
from .edge_lists.edges import read_edges
from .matrices.matrix import read_matrix
from .packed_baskets import unpacked, without_padding
from .shape_rules import describes_things, guess_shape
from .structure.headers import with_corner, with_ticks
from .structure.margins import without_margins
from .structure.titles import without_titles

_FEW_LINES = 20


def read_table(grid: Grid, reading: Reading) -> Dataset:
    """Detect whether a grid is a matrix, an edge list, baskets or lists, and read it as a dataset."""
    reading.raw = grid
    reading.report(0.7, "Finding names and links")
    grid = without_margins(grid, reading)
    if (split := unpacked(grid, reading)) is not grid:
        grid = reading.raw = split
    options = reading.options
    shape = options.shape or ("edges" if options.columns_from or options.values_from else None)
    if shape in (None, "baskets") and (baskets := _baskets(grid, reading)) is not None:
        reading.resolve("shape", "baskets")
        return read_baskets(baskets, reading)
    unclear = shape is None and _could_have_any_shape(grid)
    grid = with_corner(without_titles(grid, reading))
    if shape in (None, "matrix") and (ticked := with_ticks(grid, reading)) is not grid:
        grid, shape = ticked, "matrix"
    if reading.resolve("shape", shape or _guessed_shape(grid, unclear, reading)) == "matrix":
        return read_matrix(grid, reading)
    if grid.width < 2:
        raise NeedsOption(
            "The file has only one column, and links need two. Open a matrix or a list of pairs, "
            "or set the option separator.",
            "separator",
        )
    return read_edges(grid, reading)


def _baskets(grid: Grid, reading: Reading) -> Grid | None:
    """Return the grid without any padding if it holds baskets, or the user says so."""
    told, bare = reading.options.shape == "baskets", without_padding(grid)
    if bare is not None and (told or holds_baskets(bare)):
        example = grid.dictionary[grid.codes[grid.codes != bare.codes][-1]]
        reading.note(f"{example!r} only fills the lines up, and is no item.")
        return bare
    return grid if told or holds_baskets(grid) else None


def _guessed_shape(grid: Grid, unclear: bool, reading: Reading) -> str:
    guess = reading.guesses["shape"] = guess_shape(grid, reading)
    if len(reading.sheets) > 1:
        reading.lacks_links = describes_things(grid, reading)
    if unclear or not guess.sure or (guess.value == "matrix" and _could_be_numbered_pairs(grid)):
        _note_shape(guess, reading)
    return guess.value


def _could_have_any_shape(grid: Grid) -> bool:
    """Return whether the grid is a few lines of bare numbers, other than a wide matrix of 0 and 1."""
    if grid.header_rows or len(grid) > _FEW_LINES or grid.width < 2 or not grid.codes[0, 0]:
        return False
    plain_matrix = (
        grid.width > 3 and grid.widths.min() == grid.widths.max() and (grid.numbers[:, 1:] <= 1).all()
    )
    return bool((grid.is_kind(Kind.NUMBER, Kind.BLANK)).all() and not plain_matrix)


def _could_be_numbered_pairs(grid: Grid) -> bool:
    """Return whether a short grid has two columns of integers, and no 0 or gap at the end of a line."""
    if not 1 < len(grid) <= _FEW_LINES or not 2 <= grid.width <= 4 or not grid.codes[0, 0]:
        return False
    return bool((grid.numbers[1:, :2] % 1 == 0).all() and (grid.numbers[1:, -1] > 0).all())


def _note_shape(guess: Guess[str], reading: Reading) -> None:
    taken, other = ("an edge list", "matrix") if guess.value == "edges" else ("a matrix", "edges")
    reading.guessed(
        f"The numbers were read as {taken}, because {guess.evidence}. "
        f"If that is wrong, set the option shape to {other!r}.",
        "shape",
        {other: "It is a grid" if other == "matrix" else "Each line is one link"},
    )
