"""The rules that choose the two ends of an edge list's links."""

from ...notes import Guess, first_guess
from ...options import AmbiguousInput
from ...reading import Reading
from ..cells import vocabulary
from ..structure.dependence import Dependence
from ..structure.headers import Table
from .end_candidates import is_measure
from .end_clues import are_nested
from .end_pairs import Candidates, Pair, too_few

_CLOSE = 0.25


def choose_ends(counts: Dependence, free: list[int], given: list[int | None], reading: Reading) -> Pair:
    """Return the columns of the rows' and the columns' names. Ask where two readings are close."""
    row, column = given
    if row is not None and column is not None:
        if row == column:
            raise too_few()
        return row, column
    found = Candidates(counts, [c for c in free if c not in given], row, column)
    guess = first_guess(RULES, found)
    assert guess
    reading.guesses |= dict.fromkeys(("rows_from", "columns_from"), guess)
    if reading.options.shape is None and not found.given:
        _refuse_measures(counts.table, guess.value[1])
    if not guess.sure:
        pairs = [found.leftmost, *(pair for pair, _ in found.ranked if not are_nested(counts, *pair))]
        rivals = [pair for pair in dict.fromkeys(pairs) if {*pair} != {*guess.value}]
        note_ends(counts.table, guess.value, reading, guess.evidence, rivals[:2])
    return guess.value


def note_ends(table: Table, ends: Pair, reading: Reading, evidence: str, rivals: list[Pair]) -> None:
    """Tell the user which columns the links join and why, and offer other pairs."""
    row, column = (table.names[end] for end in ends)
    alternatives = {
        _label(table, (a, b)): {"rows_from": table.names[a], "columns_from": table.names[b]}
        for a, b in rivals
    }
    sentence = (
        f"The links join {row!r} to {column!r}, because {evidence} (options rows_from and columns_from)."
    )
    reading.note(sentence, "guess", "rows_from", alternatives)


def _source_and_target(found: Candidates) -> Guess[Pair] | None:
    if found.given:
        return None
    words = (" ".join(vocabulary.header_words(found.table.titles[c])).removesuffix(" id") for c in found.free)
    titles = dict(zip(found.free, words, strict=True))
    source = next((c for c in found.free if titles[c] in vocabulary.SOURCES), None)
    target = next((c for c in found.free if titles[c] in vocabulary.TARGETS), None)
    if source is None or target is None:
        # Such as source_taxon_name and target_taxon_name.
        places = {title: column for column, title in titles.items()}
        twins = ((c, places.get(t.replace("source ", "target ", 1), c)) for c, t in titles.items())
        pair = next(((one, other) for one, other in twins if titles[one] != titles[other]), None)
    else:
        leading = found.free[:2] == sorted((source, target))
        pair = (source, target) if titles[source] == "source" or leading else None
    return pair and Guess(pair, "they are headed as source and target")


def _no_other_names(found: Candidates) -> Guess[Pair] | None:
    if len(found.likely) + len(found.given) > 2:
        return None
    plain = bool(found.given) or [*found.leftmost] == found.free[:2]
    return Guess(found.leftmost, "no other column holds names", sure=plain)


def _things_come_first(found: Candidates) -> Guess[Pair] | None:
    first, second = (vocabulary.column_kind(found.table.titles[end]) for end in sorted(found.leftmost))
    if first != "thing" or second not in ("thing", "place") or are_nested(found.counts, *found.leftmost):
        return None
    # In "sample, plant, pollinator", the first thing is only where the other two met.
    best = found.ranked[0][0]
    if not found.given and best != found.leftmost and vocabulary.are_partners(*found.titles(best)):
        return None
    return Guess(found.leftmost, "they are the first columns that name things", sure=False)


def _things_by_place(found: Candidates) -> Guess[Pair] | None:
    """Site × species stands, unless a later column is plainly the species' partner."""
    place, thing = found.titles(found.leftmost)
    if [*map(vocabulary.column_kind, (place, thing))] != ["place", "thing"] or vocabulary.has_partner(thing):
        return None
    best = found.ranked[0][0]
    rival = set(best) - set(found.leftmost)
    unknown = all(not vocabulary.column_kind(found.table.titles[column]) for column in rival)
    if (
        len(rival) != 1
        or not unknown
        or set(best) <= found.clues.latin
        or are_nested(found.counts, *found.leftmost)
    ):
        return None
    return Guess(found.leftmost, "they are the first columns of names", sure=False)


def _one_line_each(found: Candidates) -> Guess[Pair] | None:
    """Beside a name that is new on each line, every column tells the lines apart equally well."""
    row = found.leftmost[0]
    best = found.ranked[0][0]
    named = vocabulary.column_kind(found.table.titles[row]) == "thing" and not vocabulary.are_partners(
        *found.titles(best)
    )
    if not (row in best or named) or found.counts.count(row) < len(found.counts.sample):
        return None
    return Guess(found.leftmost, "they are the first columns of names", sure=False)


def _best_evidence(found: Candidates) -> Guess[Pair]:
    (best, weight), (second, rival) = found.ranked[:2]
    if found.leftmost not in (best, second) and weight.value - rival.value < _CLOSE and not found.given:
        _ask_which(found, best, second)
    if best == found.leftmost:
        return Guess(best, "they are the first columns of names", sure=False)
    # Voteview puts the roll call before the member, who belongs in the rows.
    turned = found.titles(best) == ["rollnumber", "icpsr"] and not found.given
    return Guess((best[1], best[0]) if turned else best, weight.evidence, sure=False)


RULES = (
    _source_and_target,
    _no_other_names,
    _things_come_first,
    _things_by_place,
    _one_line_each,
    _best_evidence,
)


def _ask_which(found: Candidates, *pairs: Pair) -> None:
    """Raise AmbiguousInput, if there is one option whose values lead to those pairs."""
    for side, option in enumerate(("rows_from", "columns_from")):
        if all(_follows_from(found, pair, side) for pair in pairs):
            choices = {found.table.names[pair[side]]: _label(found.table, pair) for pair in pairs}
            raise AmbiguousInput(
                "The table can be read as two networks. Which one do you want?", option, choices
            )


def _follows_from(found: Candidates, pair: Pair, side: int) -> bool:
    given = (None, pair[1]) if side else (pair[0], None)
    guess = first_guess(RULES, Candidates(found.counts, [c for c in found.free if c != pair[side]], *given))
    return guess is not None and guess.value == pair


def _refuse_measures(table: Table, column: int) -> None:
    if table.titles[column] and is_measure(table, column):
        choices = {"matrix": "As a grid of values", "edges": "Each number is a name"}
        raise AmbiguousInput(
            f"A link needs two names, but {table.names[column]!r} holds amounts. How should the table be read?",
            "shape",
            choices,
        )


def _label(table: Table, pair: Pair) -> str:
    return " × ".join(table.names[end] for end in pair)
