"""The caption that says, from a map's faithfulness, what can be read from it and what cannot."""

from ...algorithms.faithfulness import Faithfulness
from ...data.about import About
from ...data.arrays import SIDES, Floats, Side
from ..color.coloring import Coloring, ramp_coloring
from ..figure.text import capitalised

# Under the first of each pair a measure is near chance, and from the second on it can be relied on.
_LIKENESS = (0.2, 0.55)
_AUC = (0.6, 0.75)
FAULT_STOPS = ("#a9c6dd", "#f0c66a", "#e2702a", "#b01e3c")


def near_chance(measured: Faithfulness) -> bool:
    """Return whether any measure is hardly better than a random map's, so that a better map should be offered."""
    return 0 in _grades(measured).values()


def trust_caption(measured: Faithfulness, about: About) -> str:
    """Return a sentence on the map's neighbours and one on its links, each with its figure."""
    grades, sentences = _grades(measured), []
    verdicts = ("are hardly more alike than by chance", "are only somewhat alike", "are alike")
    clauses: list[str] = []
    for grade in sorted({grades[side] for side in SIDES if side in grades}, reverse=True):
        sides = [side for side in SIDES if grades.get(side) == grade]
        scores = " and ".join(f"{one.mean:.2f}" for side in sides if (one := measured.of(side)))
        figure = f"({scores})" if clauses else f"(likeness {scores} of 1)"
        clauses.append(f"{' and '.join(map(about.noun, sides))} {verdicts[grade]} {figure}")
    if clauses:
        sentences.append(f"Neighbouring {'; '.join(clauses)}.")
    if "links" in grades:
        often = f"{'only ' * (grades['links'] < 2)}{measured.auc:.0%} of the time"
        chance = ", which is near chance" * (grades["links"] == 0 and (measured.auc or 0) > 1 - _AUC[0])
        sentences.append(f"A linked pair is nearer than an unlinked one {often}{chance}.")
    return " ".join(sentences)


def likeness_coloring(about: About, side: Side, likeness: Floats) -> Coloring:
    """Colour nodes by how alike their neighbours on the map are. The badly placed stand out."""
    title = f"{capitalised(about.noun(side))} by likeness to their neighbours"
    return ramp_coloring(
        side, title, likeness, span=(0, 1), ends=("0, unlike", "1, alike"), stops=FAULT_STOPS[::-1]
    )


def _grades(measured: Faithfulness) -> dict[str, int]:
    """Grade each side and the links, where measured: 0 is near chance, 1 rough and 2 good."""
    found: dict[str, tuple[float | None, tuple[float, float]]] = {
        side: (one.above_chance, _LIKENESS) for side in SIDES if (one := measured.of(side))
    }
    found["links"] = measured.auc, _AUC
    return {
        name: sum(value >= limit for limit in limits)
        for name, (value, limits) in found.items()
        if value is not None
    }
