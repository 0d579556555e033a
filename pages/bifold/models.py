"""Which model a view is drawn with."""

from ...algorithms.bifold.options import known_cells
from ...data.dataset import Dataset
from ..core.view import View

NEIGHBORS = "neighbors"
_PAPER_ONLY = ("pairs", "prior", "alpha_row", "alpha_column", "alpha_cross", "beta", "ellipses")


def default_model(view: View, whole: Dataset) -> str:
    """Return the model of an address that names none.

    Up to a third full the neighbour map is clearly the more faithful, and on fuller tables the two come level, so
    neither has to be fitted to choose. The whole table decides, so no filter switches it.
    """
    if own := whole.about.defaults.get("bifold.model"):
        return own
    of_paper = any(view.get(f"bifold.{name}") for name in _PAPER_ONLY)
    return NEIGHBORS if _density(whole) < 1 / 3 and not of_paper else "auto"


def changed_defaults(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    """Return the model's earlier and present default, where they differ."""
    new = default_model(view, whole) == NEIGHBORS and "bifold.model" not in whole.about.defaults
    return {"bifold.model": ("auto", NEIGHBORS)} if new else {}


def why_neighbors(whole: Dataset) -> str:
    """Return the sentence on why the page opens on the neighbour map."""
    density = _density(whole)
    share = f"{density:.0%}" if density >= 0.01 else "under 1%"
    return f"The neighbour map was chosen: links fill {share} of the table, where it is the more faithful."


def _density(whole: Dataset) -> float:
    return whole.biadjacency.nnz / max(known_cells(whole), 1)
