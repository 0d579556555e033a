"""The tests of a comparison, in the words of a methods section."""

from .comparison import Comparison

_FISHER = "two-sided Fisher’s exact tests"
_SHARES = (
    "G-tests on shares of weight, with Williams’ correction, after dividing the weights by their design "
    "effect among the {} to allow for overdispersion (Rao–Scott correction)"
)


def methods_sentence(compared: Comparison) -> str:
    """Return the sentences that name the tests that were used, or nothing if there were none."""
    found = compared.found
    if found.table.empty:
        return ""
    units = "links" if found.scope == "links" else "nodes"
    if each := found.replicates:
        units = f"replicates (one for each {each.name}; {each.ours:,} against {each.theirs:,})"
    tests = _SHARES.format(units) if found.weighted else _FISHER
    also = f" Attributes were compared with {_FISHER}." if found.weighted and found.plain else ""
    return (
        f"Differences between {compared.ours} and {compared.theirs} were tested with {tests}, leaving out "
        f"missing cells.{also} All p-values were adjusted by the Benjamini–Hochberg procedure."
    )
