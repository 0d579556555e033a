"""How people write yes, no and unknown, and what they call their columns. All in lower case."""

import re

from ....about import plural, singular


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


CHECKS = _words("✓ ✔ ☑ ✅ √ ○ 〇 ◯")
CROSSES = _words("x × ✗ ✘ ✕ ✖ ☒")
"""A tick on its own, but a no beside check marks."""
AYES = _words("yes y yea yeas aye yay for pro in_favor in_favour agree support ja oui si sí sì sim да pour")
AYES |= _words("paired_yea announced_yea favorevole voor a_favor dafür")
ATTENDED = _words("present p")
YES = AYES | CHECKS | CROSSES | ATTENDED
YES |= _words("true t j wahr vrai verdadero vero waar + * • ● ■ checked attended presence")
YES |= _words("selected mentioned quoted")
NAYS = _words("no n nay nays noe against con contra disagree oppose nein non nee nej não nao нет contre")
NAYS |= _words("paired_nay announced_nay contrario tegen en_contra dagegen")
DASHES = _words("- – — -- . · $- $_- £- £_- €- €_- -€ -_€")
"""A no where nothing else says no, and otherwise unknown."""
NO = NAYS | DASHES | _words("false f falsch faux falso onwaar o ☐ ❌ unchecked absent absence")
NO |= _words("not_selected not_mentioned not_quoted")
NOT_GIVEN = _words("na n/a n.a. nan null <na> \\n #n/a #na #nv #value! #div/0! #ref! #name? #num! #null!")
MISSING = NOT_GIVEN | _words("none nil ? ?? .. ... nd n.d. n/d k.a. missing unknown no_data not_recorded nr")
MISSING |= _words("abstain abstained abstention abstaining abs not_voting nv did_not_vote no_vote excused")
MISSING |= _words("paired enthaltung enthalten abwesend don't_know dk no_answer not_available not_applicable")
MISSING |= _words("astenuto assente afwezig onthouding abstención ausente nicht_abgegeben avstår frånvarande")
MISSING |= _words("abstenção obstrução abstencion ausência ungültig non_votant entschuldigt")
COVER = {"r": 1, "2a": 2, "2b": 2, "2m": 2}
"""The steps of Braun-Blanquet's scale, other than + and 1 to 5."""
DITTO = _words("ditto dito do. idem ibid. 〃 \" '' „ ”")

SOURCES = _words("source from src row head left u node1 node_1 from_node")
TARGETS = _words("target to dst dest column col tail right v node2 node_2 to_node")
VOTES = _words("vote voted cast position ballot answer response stimme present presence attended cast_code")
WEIGHTS = _words("weight value count n freq frequency rating score strength amount quantity qty abundance")
WEIGHTS |= _words("visit number cover coverage time hour play star total w val num gewicht menge anzahl wert")
WEIGHTS |= _words("poids nombre valeur peso cantidad valor interaction occurrence")
WEIGHTS |= _words("frecuencia effectif quantité quantità aantal häufigkeit")
WHEN = _words(
    "year yr month day week date time timestamp datetime hour season quarter jahr datum année fecha"
)
DATES = _words("date datum fecha datetime")
TRAITS = WHEN | _words("age sex gender lat latitude lon long lng longitude elevation altitude area zip born")
TRAITS |= _words("id code group class type category party district rank size population income depth cluster")
TRAITS |= _words("joined died since temp temperature easting northing")
NEVER_NOUGHT = _words("page folio ph")
"""Traits too, unless a 0 below shows that Page is a person, or PH a country."""
CONDITIONS = _words(
    "wind cloud humidity rain rainfall precipitation slope aspect salinity moisture conductivity canopy elev alt "
    "duration minute night effort distance"
)
"""Traits of a sample, though elsewhere Wind may be a source of power."""
TYPES = _words("text string str character chr factor categorical name count integer int numeric number float")
UNITS = _words("m km cm mm m2 ha c deg pct percent perc min h masl ppt psu speed")
REMARKS = _words(
    "remark note comment memo bemerkung bemerkungen anmerkung anmerkungen kommentar notiz remarque"
)
REMARKS |= _words(
    "commentaire observaciones observações comentario nota opmerking opmerkingen uwagi 备注 備考"
)
TOTALS = _words("total totals sum sums grand_total all summe gesamt insgesamt totale totaal somme suma итого")
TOTALS |= _words("合计 合計 row_total column_total row_sum column_sum subtotal σ overall margin")
PIVOT_BLANKS = _words("(blank) (empty) (leer) (vide) (en_blanco) (vuoto) (leeg) (vazio) (空白)")
SUMMARIES = _words("mean average avg median mittelwert moyenne sd stdev percent percentage % richness")
INDEXES = _words("# no no. nr nr. index idx id row_number unnamed:_0 ...1 x") | {""}
COUNTERS = INDEXES | _words(
    "obs nº n° n_º lfd_nr s_no sr_no serial line row_id record record_id objectid fid"
)
"""Headers of a column that may only number the lines."""
_GENERIC = SOURCES | TARGETS | INDEXES | _words("name label node var key unnamed field row_label rowname")
THINGS = _words(
    "user item person people member actor author paper film movie site species plant pollinator host parasite "
    "customer product order basket transaction student course employee project skill company director event "
    "group tag keyword document term word gene disease drug sample taxon plot country state language recipe "
    "ingredient senator legislator district motion bill respondent participant patient subject title genre "
    "artist song book team player vehicle fault part supplier shop store otu icpsr organization organisation "
    "club society rollcall roll_call rollnumber receipt invoice buyer client "
    "kunde cliente produkt artikel produit producto"
)
_KNOWN = (_GENERIC - {""}) | THINGS | VOTES | WEIGHTS | TRAITS | NEVER_NOUGHT

PLACES = _words(
    "site plot subplot transect quadrat quadrant station trap location locality place region area block field "
    "island habitat study network web city town store shop branch school standort fläche ort gebiet lieu parcelle "
    "placette localité sitio parcela localidad lugar estación transecto local sito località locatie stanowisko"
)
REPEATS = _words(
    "replicate rep round visit survey census session period wave trial treatment sample relevé releve point "
    "congress legislature durchgang wiederholung runde begehung passage réplica muestreo ronda ano año anno jaar "
    "monat mois mes"
)
"""With PLACES and WHEN, the columns of a study's design."""
_CIRCUMSTANCES = (WHEN | REPEATS) - {"sample", "relevé", "releve"} | _words(
    "weather wind sky observer collector recorder method type kind category class family guild status stage sex "
    "gender role relation behaviour behavior interaction unit chamber semester source reference citation substrate "
    "colour color "
    "wetter beobachter methode typ familie météo observateur méthode famille clima tiempo observador método tipo "
    "familia tratamiento"
)
_PARTNERS = [
    (_words(one), _words(other))
    for one, other in (
        (
            "plant flower tree fruit pflanze plante planta pianta flor fleur",
            "pollinator visitor insect bee animal bird herbivore frugivore disperser ant fungus butterfly "
            "bestäuber besucher pollinisateur visiteur polinizador visitante impollinatore",
        ),
        ("host wirt hôte hospedador huésped", "parasite parasitoid pathogen virus symbiont parasit parásito"),
        (
            "prey resource lower beute proie presa",
            "predator consumer higher upper räuber prédateur depredador",
        ),
        ("member legislator senator mp icpsr country", "bill motion rollcall rollnumber resolution division"),
    )
]

_NOUNS = dict.fromkeys(("rcid", "rollnumber", "rollcall", "abstimmnr"), "roll calls")
_NOUNS |= dict.fromkeys(("pmid", "doi", "eid"), "works") | dict.fromkeys(("sku", "asin", "ean"), "products")
_NOUNS |= {"icpsr": "members", "bioguide": "members", "mp": "MPs", "orcid": "authors", "isbn": "books"}
_NOUNS |= {"ccode": "countries", "scientific": "species", "latin": "species", "common": "species"}
"""What an id of that name stands for."""
_ABBREVIATED_ID = re.compile(r"(?!bid|kid|grid)([^aeiouy]+|u|uu|gu|obj|obs|rec)id")


def header_words(header: str) -> list[str]:
    """Split a header into lower-case words: "movieId" gives "movie" and "id". A unit in brackets is dropped."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"\s*[(\[].*", "", header))
    return re.findall(r"[^\W_]+", spaced.lower())


def is_called(header: str, words: frozenset[str]) -> bool:
    """Whether the header, or its last word, is one of the words or their plural."""
    pieces = header_words(header)
    names = {header.lower(), " ".join(pieces), *pieces[-1:]}
    return any(name in words or singular(name) in words for name in names)


def is_identifier(header: str) -> bool:
    """Return whether a header names a column of nodes, such as "user" or "film id"."""
    pieces = header_words(header)
    ending = bool(pieces) and pieces[-1] in ("id", "code", "key", "nr", "no", "name", "userid", "itemid")
    return ending or " ".join(pieces) in SOURCES | TARGETS or is_called(header, THINGS)


def is_design(header: str) -> bool:
    """Return whether a header is just a word of a study's design, as "Plot no." is and "Mill Field" is not."""
    return _stem(header) in PLACES or _stem(header) in REPEATS or _stem(header) in WHEN


def _stem(header: str) -> str:
    return " ".join(w for w in header_words(header) if w not in ("id", "name", "code", "no", "nr", "number"))


def column_kind(header: str) -> str:
    """Return what a header says its column holds: "thing", "place", "circumstance", or "" if it is unknown."""
    stem = _stem(header)
    for kind, names in (("circumstance", _CIRCUMSTANCES), ("place", PLACES), ("thing", THINGS)):
        if stem and is_called(stem, names):
            return kind
    return "thing" if has_partner(header) else ""


def are_partners(first: str, second: str) -> bool:
    """Return whether two headers name the sides of a well-known kind of network, as host and parasite do."""
    if {column_kind(first), column_kind(second)} != {"thing"}:
        return False
    sides = (*_PARTNERS, *(pair[::-1] for pair in _PARTNERS))
    return any(_mentions(first, one) and _mentions(second, other) for one, other in sides)


def has_partner(header: str) -> bool:
    """Return whether a header names one side of a well-known kind of network."""
    return any(_mentions(header, side) for pair in _PARTNERS for side in pair)


def _mentions(header: str, words: frozenset[str]) -> bool:
    return any(word in words or singular(word) in words for word in header_words(header))


def is_weight(header: str) -> bool:
    """Return whether a header names a weight or a count."""
    pieces = header_words(header)
    if len(pieces) > 1 and pieces[0] in ("n", "num", "number", "count"):
        return True
    numbered = len(pieces) > 1 and pieces[-1] == "number"
    return is_called(header, WEIGHTS) and pieces[-1:] != ["time"] and not numbered


def is_value_name(header: str) -> bool:
    """Return whether a header names weights or votes."""
    return is_weight(header) or is_called(header, VOTES)


def is_remark(header: str) -> bool:
    """Return whether a header names remarks. It must be one word, since a perfume's "top notes" are things."""
    return len(header_words(header)) == 1 and is_called(header, REMARKS)


def is_total_name(name: str) -> bool:
    """Return whether a name is that of a total or a subtotal."""
    pieces = header_words(name)
    said = {"total", "totals", "subtotal", "sum"} & set(pieces[:1] + pieces[-1:])
    return name.lower().rstrip(":") in TOTALS or bool(said)


def is_header_word(text: str) -> bool:
    """Return whether a text is a usual header. "user 1" and "Event A" are names, not headers."""
    pieces = header_words(text)
    known = all(piece in _KNOWN or singular(piece) in _KNOWN for piece in pieces)
    return len(text) > 1 and bool(pieces) and (known or text.lower() in _KNOWN or pieces[1:] == ["id"])


def noun(header: str, default: str) -> str:
    """Return the plural noun that a header gives its nodes, or else the default."""
    pieces = header_words(header)
    while pieces and pieces[-1] in ("id", "ids", "name", "names", "code", "number", "no", "nr", "label"):
        pieces.pop()
    if pieces[-1:] in (["sp"], ["spp"]):
        pieces[-1] = "species"
    phrase = " ".join(pieces)
    if phrase in _NOUNS:
        return _NOUNS[phrase]
    if phrase.endswith("id") and phrase[:-2] in THINGS:
        return plural(phrase[:-2])
    if _ABBREVIATED_ID.fullmatch(phrase):
        return default
    if phrase in _GENERIC or len(pieces) > 3 or not 3 <= len(phrase) <= 30 or re.search(r"\d", phrase):
        return default
    return plural(phrase) if phrase.isascii() else phrase
