"""The sentences around the pictures."""

from collections.abc import Mapping, Sequence

from ...algorithms.faithfulness import link_auc
from ...algorithms.layouts import LAYOUTS, Trial
from ...algorithms.spherical import SphericalResult
from ...data.about import counted
from ...data.arrays import other
from ...data.cache import memoize
from ...data.errors import InputError
from ..context import Context
from ..figure.text import capitalised
from .circles import Style
from .colors import LINKED, OWN, leading_side
from .convergence import objective_text
from .links import link_share
from .positions import poles

COMPARISON_READING = (
    "The same links, laid out in several ways. AUC is the chance that a linked pair is nearer than an unlinked one: "
    "0.5 is guessing, and 1 is perfect."
)


def comparison_paragraph(trials: Mapping[str, Trial | InputError]) -> str:
    """Describe the layouts that ran, for a methods section."""
    done = [LAYOUTS[name].title for name, trial in trials.items() if isinstance(trial, Trial)]
    return (
        f"The network, with every link counted as 1, was laid out by {counted(len(done), 'methods')}: "
        f"{', '.join(done) or 'none could run'}. "
        "Each layout was scored by the probability that a linked pair lies nearer than an unlinked one (AUC)."
    )


def paragraph(context: Context, result: SphericalResult, *, even: bool) -> str:
    """Describe the embedding for a methods section."""
    about = context.whole.about
    shape = "circles" if result.dimensions == 2 else f"spheres in {result.dimensions} dimensions"
    links = "weighted links" if result.weighted else "every link counted as 1"
    sentences = [
        f"The {about.row_noun} and {about.column_noun} were placed on two concentric {shape} by spherical "
        f"embedding (power iteration on the double-centred table), with {links}.",
        f"The best of {len(result.histories)} starts was kept ({objective_text(result)}, seed {result.seed}).",
    ]
    if context.recompute:
        sentences.append(
            "Each panel was embedded on its own, then rotated and reflected to agree with the whole."
        )
    if even:
        sentences.append("Nodes are drawn evenly spaced, in the order of their angles.")
    return " ".join(sentences)


def reading(context: Context, style: Style, flat: bool) -> str:
    """Return the caption on how to read the circles or spheres."""
    inner, outer = (context.whole.about.noun(side) for side in style.order)
    start = f"{capitalised(inner)} are inside, {outer} outside."
    if not flat:
        return f"{start} Each lies in the direction of what it links to. Drag to turn the spheres."
    if style.even:
        return f"{start} They are spaced evenly in their true order, so neighbours count, and gaps do not."
    return f"{start} Each lies toward what it links to, and those at one angle stack outward."


def fit(results: Sequence[SphericalResult]) -> str:
    """Return the caption that gives the AUC of the results."""
    scores = [score for result in results if (score := _score(result)) is not None]
    if not scores:
        return ""
    low, high = f"{min(scores):.0%}", f"{max(scores):.0%}"
    often = low if low == high else f"{low} to {high}"
    return f"A linked pair is nearer in angle than an unlinked one {often} of the time (50% is guessing)."


def collapse(context: Context, results: Sequence[SphericalResult]) -> str:
    """Return a warning if the nodes have collapsed to a few poles, or else ""."""
    found = [own for result in results if (own := poles(result))]
    if not found:
        return ""
    if len(results) > 1:
        return f"In {counted(len(found), 'panels')} the data collapses to a few poles."
    about = context.whole.about
    return (
        f"The data collapses to {counted(found[0].number, 'poles')}, which hold "
        f"{found[0].share:.0%} of the {about.row_noun} and {about.column_noun}."
    )


def drawing_notes(context: Context, style: Style, flat: bool, collapsed: bool) -> list[str]:
    """Return the inspector's notes on colours, sampled links and spacing."""
    about, notes = context.whole.about, []
    lead = leading_side(context.whole, style.inner)
    if flat:
        notes.append("Click a grey arc, or lasso a stretch of a circle, to list what is there.")
    if context.colors.get(other(lead)) == LINKED and context.colors.get(lead) in (OWN, ""):
        notes.append(
            f"{capitalised(about.noun(other(lead)))} take the colour of their main link: the heaviest one to any of "
            f"the coloured {about.noun(lead)}. In a tie, the rarer one wins."
        )
    if style.links and link_share(context) < 1:
        notes.append(
            f"Only a sample of the {about.link_noun} is drawn. Select something to see all of its own."
        )
    if style.even and collapsed:
        notes.append(
            "Within a pole, the order follows the next strongest pattern in the data, which may be weak."
        )
    return notes


def verdict(trials: Mapping[str, Trial | InputError]) -> str:
    """Name the quickest and the best-scoring layout."""
    done = {LAYOUTS[name].title: trial for name, trial in trials.items() if isinstance(trial, Trial)}
    if len(done) < 2:
        return ""
    quickest, best = (
        min(done, key=lambda title: done[title].seconds),
        max(done, key=lambda title: done[title].auc or 0),
    )
    some = f"Only {len(done)} of the {len(trials)} layouts have run. " if len(done) < len(trials) else ""
    return f"{some}Quickest: {quickest}." + ("" if done[best].auc is None else f" Highest score: {best}.")


@memoize
def _score(result: SphericalResult) -> float | None:
    return link_auc(result.dataset, result.row_positions, result.column_positions)
