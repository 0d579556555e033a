"""The sentences around the pictures."""

from collections.abc import Mapping, Sequence

from ...algorithms.faithfulness import Faithfulness, faithfulness
from ...algorithms.layouts import LAYOUTS, Trial
from ...algorithms.spherical import SphericalResult
from ...data.about import counted
from ...data.arrays import SIDES, other
from ...data.cache import memoize
from ...data.errors import InputError
from ..context import Context
from ..figure.text import capitalised
from ..node_map.trust import trust_caption
from .circles import Style
from .colors import LINKED, OWN, leading_side
from .comparison import duration
from .convergence import objective_text
from .links import link_share
from .positions import poles


def comparison_reading(trials: Mapping[str, Trial | InputError]) -> str:
    """Return the caption on how to read the layouts, or the only one."""
    words = (
        "The same links, laid out in several ways. AUC is the chance that a linked pair is nearer than an unlinked "
        "one: 0.5 is guessing."
    )
    return " ".join(
        [words if len(trials) > 1 else LAYOUTS[next(iter(trials))].description, *_inertia(trials)]
    )


def _inertia(trials: Mapping[str, Trial | InputError]) -> list[str]:
    return [
        f"The axes of correspondence analysis hold {trial.inertia[0]:.1%} (across) and {trial.inertia[1]:.1%} (up) "
        f"of the inertia{' of the largest connected part' * (trial.components > 1)}."
        for trial in trials.values()
        if isinstance(trial, Trial) and trial.inertia
    ]


def comparison_paragraph(trials: Mapping[str, Trial | InputError]) -> str:
    """Describe the layouts that ran, for a methods section."""
    done = [LAYOUTS[name] for name, trial in trials.items() if isinstance(trial, Trial)]
    ways = ", ".join(one.title + " (of the weights, in principal coordinates)" * one.weighted for one in done)
    sentences = [
        f"The network was laid out by {counted(len(done), 'methods')}: {ways or 'none could run'}.",
        *["Unless weights are named, every link counted as 1."] * any(not one.weighted for one in done),
        *_inertia(trials),
        "Each layout was scored by the probability that a linked pair lies nearer than an unlinked one (AUC).",
    ]
    return " ".join(sentences)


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
    if result.correct_degrees:
        sentences.append(
            "Unlike in the paper, the table was centred on the counts that its row and column sums predict, and "
            "any separate components were embedded alone, each in a sector of its own."
        )
    elif result.sectors:
        sentences.append(
            "Unlike in the paper, separate components were embedded alone, each in a sector of its own."
        )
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


def fit(context: Context, results: Sequence[SphericalResult]) -> str:
    """Return the caption on how faithful the map is, or the least faithful of several."""
    if not results:
        return ""
    words = trust_caption(min(map(measured, results), key=lambda one: one.overall or 1), context.whole.about)
    return f"In the least faithful panel: {words[0].lower()}{words[1:]}" if words and results[1:] else words


def correction_note(result: SphericalResult) -> list[str]:
    """Return the note on why popularity was corrected for, if it was."""
    words = (
        "Popularity is corrected for: in a sparse table it would take up the main axis, and hide the themes."
    )
    return [words] * result.correct_degrees


def collapse(results: Sequence[SphericalResult]) -> str:
    """Return a warning if the nodes have collapsed to a few poles, or else ""."""
    found = [own for result in results if (own := poles(result))]
    if not found:
        return ""
    if len(results) > 1:
        return f"In {counted(len(found), 'panels')} the data collapses to a few poles."
    return (
        f"The data collapses to {counted(found[0].number, 'poles')}, which hold {found[0].share:.0%} of it."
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


def verdict(context: Context, trials: Mapping[str, Trial | InputError]) -> str:
    """Name the quickest and the most faithful layout, and say what can be read from the latter."""
    done = {LAYOUTS[name].title: trial for name, trial in trials.items() if isinstance(trial, Trial)}
    if not done:
        return ""
    quickest = min(done, key=lambda title: done[title].seconds)
    best = max(done, key=lambda title: done[title].measured.overall)
    trust = trust_caption(done[best].measured, context.whole.about)
    if len(trials) == 1:
        return trust
    some = f"Only {len(done)} of the {len(trials)} layouts have run. " if len(done) < len(trials) else ""
    return f"{some}Quickest: {quickest} ({duration(done[quickest].seconds)}). Most faithful: {best}. {trust}".strip()


def layout_notes(trials: Mapping[str, Trial | InputError]) -> list[str]:
    """Return a note on each layout: what it does, its time, and each side's likeness."""
    notes = []
    for name, trial in trials.items():
        notes.append(f"{LAYOUTS[name].title}: {LAYOUTS[name].description}")
        if isinstance(trial, Trial):
            scores = " and ".join(f"{one.mean:.2f}" for side in SIDES if (one := trial.measured.of(side)))
            notes[-1] += f" It took {duration(trial.seconds)}{f', with likeness {scores}' * bool(scores)}."
    return notes


@memoize
def measured(result: SphericalResult) -> Faithfulness:
    """Return how faithful the circles are."""
    return faithfulness(result.dataset, result.row_positions, result.column_positions)
