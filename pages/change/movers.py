"""Who moved, at each step or between two chosen panels."""

import pandas as pd

from ...algorithms.change.movers import JOINED, LEFT, find_movers, movers_table
from ...algorithms.change.turnover import unshared_side
from ...components.change.movers import draw_movers
from ...components.figure.picture import Picture
from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ...data.query.series import Series
from ..core.scene import Scene
from ..core.settings import Choice
from .measures import computed
from .offers import comparing
from .panels import names_of, on, opens, pair_controls, pair_of, series_of

_FEW_SHARED, _FEW_PARTNERS = 12, 20


def _sides(scene: Scene) -> dict[str, str]:
    lone = unshared_side(series_of(scene))
    return {f"{side}s": scene.dataset.about.noun(side) for side in SIDES if side != lone}


SIDE = Choice("side", "Among", _sides, when=lambda scene: on("movers")(scene) and len(_sides(scene)) > 1)


def sides_shown(scene: Scene) -> list[Side]:
    """Return the one side that is ranked, if there are panels."""
    return ["row" if SIDE.of(scene) == "rows" else "column"] if len(names_of(scene)) > 1 else []


def _scores(scene: Scene) -> tuple[Side, pd.DataFrame, pd.DataFrame, tuple[int, int]]:
    """Return the side, every step's scores, the scores of the chosen pair of panels, and that pair."""
    if len(series_of(scene).panels) < 2:
        raise InputError("There is only one panel, so nobody can have moved.")
    [side] = sides_shown(scene)
    steps, series = computed(scene, find_movers, 0.0), series_of(scene)
    own = steps[(steps.side == side) & (series.joined | (not series.ordered))[steps.a]]
    # Until the user chooses, the step whose leader stands out most from a crowd of some size.
    lead = own.groupby("a").score.agg(
        lambda s: (s.max() - 2 * s.quantile(0.75)) + 9 * (len(s) >= _FEW_SHARED)
    )
    a, b = pair_of(scene, int(lead.idxmax()) if len(lead) and not scene.interim else 0)
    pair = steps[steps.a == a] if b == a + 1 else computed(scene, find_movers, 0.0, pairs=[(a, b)])
    return side, steps, pair, (a, b)


@comparing
def movers_chart(scene: Scene, series: Series) -> Picture:
    side, steps, pair, (a, b) = _scores(scene)
    steps = steps[(steps.side == side) & (series.joined | (not series.ordered))[steps.a]]
    ranking, about = pair[pair.side == side], scene.dataset.about
    canvas = draw_movers(scene, series, side, steps, ranking, opens(scene, "movers"))
    reading = (
        f"A score of 0 means the same relations to the other {about.noun(side)}, 1 unrelated ones, "
        "and 2 the reverse."
    )
    fit = f"{about.count(side, len(ranking))} can be compared in both; their median is {ranking.score.median():.2f}."
    partners = min(series.panels[at].dataset.shape[side == "row"] for at in (a, b))
    if len(ranking) < _FEW_SHARED or partners < _FEW_PARTNERS or ranking.score.median() > 0.3:
        fit += " With so little to go by, or so much change, the order is uncertain."
    notes = ["Those with under a quarter of their cells known in either panel are left out."] * bool(
        scene.dataset.missing.nnz
    )
    notes += ["A high score at two steps in a row may be one odd period. Longer periods are steadier."] * (
        series.ordered and len(series.panels) > 2
    )
    if series.votes:
        fit += " Those midway between two blocs score high after a small shift."
        notes.append("A high score is not a change of sides. Groups over time names those who changed bloc.")
    return canvas.picture(
        reading=reading, fit=fit if len(ranking) else "", notes=notes, controls=pair_controls(scene, (a, b))
    )


def scores_table(scene: Scene) -> pd.DataFrame:
    """Return the scores of every step and of the chosen pair, with whom each left and joined."""
    _, steps, pair, (a, b) = _scores(scene)
    found, dataset = pd.concat([steps] if b == a + 1 else [steps, pair]), scene.dataset
    names = {side: dataset.names(side) for side in SIDES}
    words = {
        title: [
            "; ".join(str(names[side][n]) for n in nodes if n >= 0)
            for side, nodes in zip(found.side, found[fields].to_numpy(), strict=True)
        ]
        for title, fields in (("name", ["node"]), ("left", LEFT), ("joined", JOINED))
    }
    return movers_table(dataset, series_of(scene), found).assign(**words)
