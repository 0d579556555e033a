import numpy as np

from twomode.algorithms.faithfulness import Faithfulness, Likeness
from twomode.components.node_map.trust import near_chance, trust_caption
from twomode.data.about import About

ABOUT = About(row_noun="baskets", column_noun="products")


def measured(rows, columns, auc, chance=0.05):
    return Faithfulness(*(Likeness(np.zeros(0), mean, chance) for mean in (rows, columns)), auc)


def test_a_faithful_map_says_so():
    good = measured(0.76, 0.85, 0.92)
    assert not near_chance(good)
    assert trust_caption(good, ABOUT) == (
        "Neighbouring baskets and products are alike (likeness 0.76 and 0.85 of 1). "
        "A linked pair is nearer than an unlinked one 92% of the time."
    )


def test_each_measure_near_chance_is_named():
    poor = measured(0.15, 0.4, 0.56)
    assert near_chance(poor) and near_chance(measured(0.9, 0.1, 0.9)) and near_chance(measured(0.9, 0.9, 0.5))
    assert trust_caption(poor, ABOUT) == (
        "Neighbouring products are only somewhat alike (likeness 0.40 of 1); baskets are hardly more alike than "
        "by chance (0.15). A linked pair is nearer than an unlinked one only 56% of the time, which is near chance."
    )


def test_nothing_is_claimed_where_every_map_would_score_the_same():
    tiny = measured(1, 1, None, chance=1)
    assert not near_chance(tiny) and trust_caption(tiny, ABOUT) == ""
