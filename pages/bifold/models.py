"""Which model a view is drawn with."""

from ...algorithms.bifold.options import known_cells
from ...data.dataset import Dataset
from ...data.query.part import is_sparse
from ..core.view import View

NEIGHBORS = "neighbors"
_PAPER_ONLY = ("pairs", "prior", "alpha_row", "alpha_column", "alpha_cross", "beta", "ellipses")


def default_model(view: View, whole: Dataset) -> str:
    """Return the model of an address that names none.

    On sparse tables the neighbour map is by far the more faithful, and on others the two are level (see
    docs/benchmarks.md), so neither has to be fitted to choose. The whole table decides, so no filter switches it.
    """
    if own := whole.about.defaults.get("bifold.model"):
        return own
    of_paper = any(view.get(f"bifold.{name}") for name in _PAPER_ONLY)
    return NEIGHBORS if is_sparse(whole) and not of_paper else "auto"


def changed_defaults(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    """Return the model's earlier and present default, where they differ."""
    new = default_model(view, whole) == NEIGHBORS and "bifold.model" not in whole.about.defaults
    return {"bifold.model": ("auto", NEIGHBORS)} if new else {}


def why_neighbors(whole: Dataset) -> str:
    """Return the sentence on why the page opens on the neighbour map."""
    density = whole.biadjacency.nnz / max(known_cells(whole), 1)
    share = f"{density:.0%}" if density >= 0.01 else "under 1%"
    return f"The neighbour map was chosen: links fill {share} of the table, too few for a map of distances."
