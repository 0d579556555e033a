"""`project`: the network of one side, with the ties that are stronger than chance."""

from functools import partial

import numpy as np

from ...data.arrays import canonical
from ...data.attributes import SIDE_OF
from ...data.dataset import Dataset, require_dataset
from ...data.progress import Progress, portion, silent
from ..options import check_choice, check_number, check_whole
from .caveats import caveats, too_few_tables
from .communities import find_communities
from .fdsm import fdsm_tails
from .force_atlas import force_atlas
from .hypergeometric import hypergeometric_tails
from .limits import Size, check_ties, check_work, projection_size
from .pairs import Pairs, binary_links, pair_blocks
from .result import Projection
from .sdsm import sdsm_tails
from .significance import NullModel, judge_pairs

TESTS = ("sdsm", "fdsm", "hypergeometric")
MOST_SAMPLES = 1_000_000


def project(
    dataset: Dataset,
    *,
    side: str = "rows",
    test: str | None = "sdsm",
    alpha: float = 0.05,
    correction: str | None = "fdr",
    null_samples: int = 1000,
    min_shared: int = 1,
    min_jaccard: float = 0.0,
    min_lift: float = 0.0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Projection:
    """Tie the nodes of one side that share more partners than chance, and find their communities.

    The test is one-tailed, on the pairs that share anything. Every link counts as 1, and a missing cell as none.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.Dataset.from_matrix`.
        side: "rows" or "columns".
        test: the null model. "sdsm" keeps both sides' degrees on average, "fdsm" keeps them exactly, and
            "hypergeometric" keeps only those of the pair. None or "none" leaves the thresholds alone to decide.
        alpha: the level of significance.
        correction: "fdr" for Benjamini and Hochberg's, or None or "none" to keep by the raw p.
        null_samples: the number of random tables for "fdsm". A note says if it is too few.
        min_shared, min_jaccard, min_lift: thresholds that a tie must also reach. They change no p or correction.
        seed: of the random tables, and of the search for communities.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `Projection`, with the table `ties`. Its `to_frame()` has each node's `ties` and `community`.

    Raises:
        InputError: an option is out of range, or the projection is over the limits.

    Example:
        >>> import twomode as tm
        >>> result = tm.project(tm.load("southern-women"), test="hypergeometric", correction=None)
        >>> len(result.ties), result.tested
        (17, 139)

    Reference:
        Neal, Z. P., Domagalski, R. and Sagan, B. (2021). Comparing alternatives to the fixed degree sequence
        model for extracting the backbone of bipartite projections. Scientific Reports 11, 23929.
    """
    require_dataset(dataset)
    test, correction = ("none" if choice is None else choice for choice in (test, correction))
    check_choice("side", side, ("rows", "columns"))
    check_choice("test", test, (*TESTS, "none"))
    check_choice("correction", correction, ("fdr", "none"))
    check_number("alpha", alpha, 0, 1, above=True)
    check_whole("null_samples", null_samples, 1, MOST_SAMPLES)
    check_whole("min_shared", min_shared, 1)
    check_number("min_jaccard", min_jaccard, 0, 1)
    check_number("min_lift", min_lift, 0)
    check_whole("seed", seed, 0)
    own, fdr = SIDE_OF[side], correction == "fdr"
    least = {"shared": min_shared if min_shared > 1 else 0, "jaccard": min_jaccard, "lift": min_lift}
    links, verdicts = binary_links(dataset, own), None
    if test == "none":
        check_ties(dataset, own, projection_size(links, least), tested=False)
    check_work(dataset, own, links)
    if test != "none":
        verdicts = judge_pairs(links, _null(test, null_samples, seed), alpha, fdr, portion(progress, 0, 0.8))
        if not any(least.values()):
            check_ties(dataset, own, Size(int(verdicts.counts[verdicts.passes].sum()), True), tested=True)
    pieces, tested, kept = [], 0, 0
    for block in pair_blocks(links, portion(progress, 0.8 * bool(verdicts), 0.9), "Keeping the ties"):
        some = (verdicts.significant(block) if verdicts else block).reaching(least, links)
        pieces.append(some.where(np.lexsort((some.targets, some.sources))))
        tested, kept = tested + len(block.shared), kept + len(some.shared)
        check_ties(dataset, own, Size(kept, False), tested=bool(verdicts))
    ties = Pairs(*map(np.concatenate, zip(*pieces, strict=True)))
    portion(progress)(0.9, "Looking for communities")
    labels = find_communities(ties, links.shape[0], seed)
    coarse = too_few_tables(verdicts, null_samples, alpha, fdr) if verdicts and test == "fdsm" else ()
    portion(progress)(1.0, "Done")
    return Projection(
        dataset=dataset,
        notes=(*coarse, *caveats(dataset, own, tested, kept, verdicts)),
        side=side,
        labels=labels,
        tested=tested,
        pairs=ties,
        p=verdicts.p[verdicts.classes.slots(ties)] if verdicts else np.full(kept, np.nan),
        options={"side": side, "test": test if verdicts else None, "correction": "fdr" if fdr else None}
        | {"alpha": alpha, "null_samples": null_samples, "seed": seed}
        | {"min_shared": min_shared, "min_jaccard": min_jaccard, "min_lift": min_lift},
    )


def _null(test: str, samples: int, seed: int) -> NullModel:
    if test == "fdsm":
        return partial(fdsm_tails, samples=samples, seed=seed)
    return sdsm_tails if test == "sdsm" else hypergeometric_tails


def warm_up() -> None:
    """Compile every kernel."""
    for test in (*TESTS, None):
        project(Dataset.from_matrix(np.eye(3) + np.eye(3, k=1)), test=test, null_samples=2)
    force_atlas(canonical(np.eye(2)[::-1], float), silent)
