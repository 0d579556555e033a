"""Which two columns of a long table become the ends, on made-up studies of several sizes and on real ones."""

import io

import numpy as np
import pandas as pd
import pytest

import twomode as tm

from support import shared
from support.reading import read_text, spelled


def study(lines):
    """Columns of several kinds, drawn at random, from which each case picks and names its own."""
    rng = np.random.default_rng(lines)

    def pick(stem, count):
        return pd.Series(
            [f"{stem}{chr(97 + n % 26)}{chr(97 + n // 26)}" for n in rng.integers(count, size=lines)]
        )

    many, some = pick("Apis mell", min(60, lines // 3)), pick("Salvia offic", min(14, lines // 4))
    stations = pick("ST", min(20, lines // 4))
    return {
        "many": many,
        "some": some,
        "people": many.str[-2:].radd("P"),
        "things": some.str[-2:].radd("t"),
        "stations": stations,
        "coarse": stations.map(lambda name: ("open", "creek", "reef")[ord(name[2]) % 3]),
        "family": many.map(lambda name: "F" + "abcd"[ord(name[-2]) % 4]),
        "few": pick("Hill ", 4),
        "other": pick("w", 3),
        "year": rng.integers(2019, 2022, lines),
        "plot": rng.integers(1, 4, lines),
        "count": rng.integers(1, 30, lines),
        "serial": [f"S-{n:05}" for n in rng.permutation(lines)],
    }


# A header, what it holds, and a star for each end.
STUDIES = [
    "site:few plant:some* visitor:many* visits:count",
    "Year:year Site:few Plot:plot Observer:other Host:things* Parasite:people* n:count",
    "Standort:few Wetter:other Bestäuber:many* Pflanze:some* Anzahl:count",
    "paikka:few kasvi:some* hyönteinen:many* lkm:count",
    "sitio:few parcela:plot planta:things* polinizador:people*",
    "pollinator:people* site:few plant:things* weather:other",
    "specimen:serial locality:few lower:things* higher:people*",
    "sample:stations plant:some* pollinator:many*",
    "zone:coarse haul:stations* fish:many* kg:count",
    "typ:coarse asema:stations* laji:people* vuosi:year",
    "site:stations* family:family species:many* count:count",
    "site:few* species:many* observer:other count:count",
    "site:stations* species:many* behaviour:other",
    "site:stations* plot:plot species:many* cover:count",
    "observer:other method:few station:stations* taxon:many* abundance:count",
    "island:few* species:things* finder:people",
    "department:stations* keyword:people* language:other",
    "senator:serial* bloc:other* state:things",
    "person:people* role:other organisation:things*",
    "store:few customer:people* product:things* quantity:count",
    "user:things* movie:stations* tag:people",
    "student:people* course:things* teacher:few",
    "elev:people* kurs:things* termin:other",
    "author:people* journal:things* text:serial",
]


@pytest.mark.parametrize("lines", [30, 400])
@pytest.mark.parametrize("layout", STUDIES)
def test_the_ends_follow_the_evidence(layout, lines):
    columns, parts = study(lines), [part.split(":") for part in layout.split()]
    table = pd.DataFrame({title: columns[kind.rstrip("*")] for title, kind in parts})
    rows, others = (table[title] for title, kind in parts if kind.endswith("*"))
    dataset = tm.read(io.StringIO(table.to_csv(index=False)))
    assert (list(dataset.rows.index), list(dataset.columns.index)) == (
        list(rows.unique()),
        list(others.unique()),
    )
    assert dataset.biadjacency.nnz == len(set(zip(rows, others, strict=True)))


@pytest.mark.parametrize("header", ["year,country,res,vote", "Sitzung,Name,Abstimmung,Stimme"])
def test_numbers_that_give_each_line_once_are_an_end(header):
    lines = [
        f"{2001 + call // 3},{name},{call + 40},{'yes' if (call + at) % 3 else 'no'}"
        for at, name in enumerate(["Chad", "Peru", "Fiji", "Oman"])
        for call in range(6)
    ]
    dataset = read_text("\n".join([header, *lines]))
    assert (dataset.shape, dataset.biadjacency.nnz) == ((4, 6), 16)


def test_roll_calls_that_are_numbered_afresh_stay_apart():
    lines = [
        f"{term};{name};{call};yes" for term in (8, 9) for name in ("Ames", "Boyd") for call in (1, 2, 3)
    ]
    dataset = read_text("\n".join(["session;member;motion;vote", *lines]))
    assert list(dataset.columns.index) == ["8 1", "8 2", "8 3", "9 1", "9 2", "9 3"]


@pytest.mark.parametrize(
    "header",
    [
        "person_id,person_name,club_id,club_name",
        "id,name,clubId,title",
        "Source,Source Label,Target,Target Label",
        "author id,author,venue code,venue",
    ],
)
@pytest.mark.parametrize("order", [(0, 1, 2, 3), (1, 0, 3, 2), (0, 2, 1, 3)])
def test_namesakes_stay_apart(header, order):
    if order == (0, 2, 1, 3) and header.startswith("id"):
        order = (0, 1, 3, 2)
    lines = [
        header,
        "p1,Ann,c1,choir",
        "p1,Ann,c2,chess",
        "p2,Bo,c1,choir",
        "p3,Ann,c3,chess",
        "p2,Bo,c2,chess",
    ]
    dataset = read_text("\n".join(",".join(line.split(",")[at] for at in order) for line in lines))
    assert (list(dataset.rows.index), list(dataset.columns.index)) == (["p1", "p2", "p3"], ["c1", "c2", "c3"])
    assert list(dataset.rows["name"]) == ["Ann", "Bo", "Ann"]


def test_amounts_are_no_nodes():
    dated = read_text("site,count,date\nfen,2.5,2024-03-14\nfen,1,2024-03-15\nbog,3,2024-03-14\n")
    assert spelled(dated) == "fen: 2024-03-14=2.5 2024-03-15; bog: 2024-03-14=3"
    with pytest.raises(tm.AmbiguousInput, match="'biomass' holds amounts"):
        read_text("site,biomass\nfen,2.5\nfen,1.25\nbog,3\nbog,0.5\n")


def test_two_close_readings_are_a_question():
    lines = [
        f"{w},{a},{b},{c}" for w in ("sun", "rain") for a in "kl" for b in ("ab", "cd") for c in ("ef", "gh")
    ]
    text = "\n".join(["weather,aaa,bbb,ccc", *lines]).replace(",k,", ",ko,").replace(",l,", ",lo,")
    with pytest.raises(tm.AmbiguousInput) as asked:
        read_text(text)
    assert list(asked.value.choices.values()) == ["aaa × bbb", "bbb × ccc"]
    for value in asked.value.choices:
        assert read_text(text, **{asked.value.option: value}).shape == (2, 2)


@pytest.mark.parametrize("separator", ",;")
def test_stacked_congresses(separator):
    votes = pd.concat(pd.read_csv(shared(f"senate{n}/S{n}_votes.csv.gz")) for n in (110, 111, 112))
    dataset = read_text(votes.to_csv(sep=separator, index=False))
    assert dataset.shape == (votes["icpsr"].nunique(), 1839)
    assert dataset.biadjacency.nnz == votes["cast_code"].isin((1, 2, 3)).sum()


@pytest.mark.parametrize(
    ("name", "shape", "links"),
    [
        ("periods/un_votes_1946_2019.csv.gz", (200, 6202), 693_544),
        ("periods/rmbl_pollination_2013_2015.csv.gz", (46, 93), 631),
        ("webs/vazquez_8_sites.csv", (14, 89), 163),
    ],
)
def test_real_long_tables(name, shape, links):
    dataset = tm.read(shared(name))
    assert (dataset.shape, dataset.biadjacency.nnz) == (shape, links)
