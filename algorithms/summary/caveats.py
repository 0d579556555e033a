"""The notes of a summary: what it ignored, and how far to trust its groups."""

from ...data.about import counted
from .counts import has_weights
from .descent import max_groups
from .result import SummaryResult


def list_caveats(result: SummaryResult, by_chance: bool) -> tuple[str, ...]:
    """Return the notes. `by_chance` says that random links would give groups as good."""
    dataset, notes = result.dataset, []
    if by_chance and result.block_links.shape != (1, 1):
        notes.append("These groups are no better than chance: random links would give groups as good.")
    if dataset.missing.nnz:
        fate = "are left out" if result.missing == "skip" else "count as no link"
        notes.append(f"Missing cells {fate} ({dataset.missing.nnz:,} in all).")
    if has_weights(dataset) and result.objective != "counts":
        notes.append("Every link counts as one, whatever its weight.")
    few, many = sorted(result.block_links.shape)
    if result.search == "refine" and many >= 0.95 * max_groups(few):
        notes.append(f"The search stopped at {counted(many, 'groups')}, its limit. Ask for less detail.")
    return tuple(notes)
