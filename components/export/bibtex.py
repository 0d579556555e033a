"""The pages' references as BibTeX."""

import re
import unicodedata
from collections.abc import Sequence

# The keys of references whose details were checked against the paper, or against another source that cites it.
_CONFIRMED = {
    *("almeidaneto2008", "almeidaneto2011", "barber2007", "bascompte2006", "bersier2002", "bluthgen2006"),
    *(
        "burgos2007",
        "chacoff2012",
        "chakrabarti2004",
        "dormann2009",
        "hurlbert1971",
        "kamada1989",
        "karrer2011",
    ),
    *("memmott2004", "neal2021", "olesen2007", "patefield1981", "poisot2012", "strona2014", "traag2019"),
    *("jacomy2014", "borgatti2011", "frund2021"),
    *("vandermaaten2008", "vazquez2007", "benjamini1995", "dormann2008", "dormann2014", "jiang2017"),
}
# Of these the papers themselves confirm the authors and the title, and nothing confirms where they appeared.
_PREPRINTS = {"chan2019", "fabbri", "fushimi"}
_REFERENCE = re.compile(
    r"(?P<author>.+?\.)(?: \((?P<year>\d{4})\)\.)? (?P<title>(?![A-Z]\.|and |et al|de |van )[^(.][^(]{15,}?[.?])"
    r"(?: (?P<source>.+?)\.)?(?: doi:(?P<doi>\S+))?"
)
_JOURNAL = re.compile(r"(?P<journal>\D+?)(?:,? (?P<volume>\d+)(?:\((?P<number>\d+)\))?, (?P<pages>[\w–]+))?")
_PROCEEDINGS = re.compile(
    r"(?:In |(?=Proceedings of the \w+ ACM))(?P<booktitle>.+?)(?:, (?P<pages>[\d–]+))?(?:\. (?P<publisher>\w+))?"
)
_SPECIAL = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "×": r"$\times$",
    "–": "--",
}


def bibtex(references: Sequence[str]) -> tuple[str, list[str]]:
    """Return the entries of the references that are confirmed, and the references that are not, or only in part."""
    entries, unconfirmed = [], []
    for reference in (one for line in references for one in line.split(" See also ")):
        found = _REFERENCE.fullmatch(reference)
        if found and _key(found) in _CONFIRMED | _PREPRINTS:
            entries.append(_entry(found))
        if not found or _key(found) not in _CONFIRMED:
            unconfirmed.append(reference)
    return "\n".join(entries), unconfirmed


def tex(text: str) -> str:
    """Escape text for TeX."""
    return "".join(_SPECIAL.get(character, character) for character in text)


def _key(found: re.Match[str]) -> str:
    name = unicodedata.normalize("NFKD", found["author"].partition(",")[0])
    return re.sub("[^a-z]", "", name.lower()) + (found["year"] or "")


def _entry(found: re.Match[str]) -> str:
    source = _PROCEEDINGS.fullmatch(found["source"] or "") or _JOURNAL.fullmatch(found["source"] or "")
    place = source.groupdict() if source else {"note": found["source"]}
    place |= {"year": found["year"], "doi": found["doi"]}
    if _key(found) in _PREPRINTS:
        place = {}
    kind = "article" if "journal" in place else "inproceedings" if "booktitle" in place else "misc"
    authors = re.sub(r"(?<=\.), ", " and ", found["author"]).replace(" et al.", " and others")
    fields = {name: tex(value) for name, value in {"author": authors, **place}.items() if value}
    # The inner braces keep the title's capitals.
    fields["title"] = f"{{{tex(found['title'].removesuffix('.'))}}}"
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{_key(found)},\n{lines}}}\n"
