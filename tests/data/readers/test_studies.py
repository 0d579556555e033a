"""Sheets with conditions, units and slips, and studies of several files. / is a line end."""

import io
import json

import pandas as pd
import pytest

import twomode as tm
from twomode.data.readers import preview

from support.reading import read_text, spelled

W = "a: robin=2 wren; b: wren=4 owl=3; c: robin=5 owl; d: owl=2"
COUNTS = ("2,1,0", "0,4,3", "5,0,1", "0,0,2")
P = "Salix: Apis=12 Bombus=3; Rubus: Apis Syrphus=5; Cirsium: Apis Bombus=4"
BLOCKS = "Salix,Apis,12 / ,Bombus,3 / Rubus,Apis,1 / ,Syrphus,5 / Cirsium,Bombus,4 / ,Apis,1"
TICKS = "ann: a c; bob: b c; cy: a b"
ORANGE = "ann,1,0,1 / bob,0,1,1 / cy,1,1,0"


def beside_counts(titles, *labels):
    lines = (f"{site},{label},{counts}" for site, label, counts in zip("abcd", labels, COUNTS, strict=True))
    return " / ".join([f"site,{titles},robin,wren,owl", *lines])


FILES = {
    "a height with its unit": (beside_counts("Elev_m,pH", "120,6.1", "220,6.5", "90,7", "310,5.5"), W),
    "the weather": (beside_counts("Temp,Wind,Cloud", "12,1,10", "14,2,0", "11,3,50", "19,1,20"), W),
    "trap nights": (beside_counts("Depth (m),Trap nights", "10,1", "20,2", "30,2", "10,4"), W),
    "wind as a source of power": (
        "country,Wind,Solar,Coal / a,2,0,3 / b,4,1,0 / c,3,0,0",
        "a: Wind=2 Coal=3; b: Wind=4 Solar; c: Wind=3",
    ),
    "layers of a forest": (
        "species,family,Canopy,Shrubs,Ground / a,A,2,0,1 / b,B,4,3,0 / c,A,1,0,4",
        "a: Canopy=2 Ground; b: Canopy=4 Shrubs=3; c: Canopy Ground=4",
    ),
    "day numbers beside counts": (
        "site,count,date / a,3,43601 / b,5,43602 / c,2,43630 / d,7,43631",
        "a: count=3; b: count=5; c: count=2; d: count=7",
    ),
    "a title on each page": (
        "Table 2,,, / site,robin,wren,owl / a,2,1,0 / b,0,4,3 / Table 2 (continued),,, / site,robin,wren,owl / "
        "c,5,0,1 / d,0,0,2",
        W,
    ),
    "ticks in another case": (
        "name,Chess,Choir,Rugby / Ann,chess,,RUGBY / Bob,,choir, / Cy,chess,Choir,",
        "Ann: Chess Rugby; Bob: Choir; Cy: Chess Choir",
    ),
    "a starred count on a first line": ("1,0,2*,3 / 0,1,1,0 / 2,2,0,1", "1: 1 3=? 4=3; 2: 2 3; 3: 1=2 2=2 4"),
    "a slip on a first line": (
        "ann,tea,2x / ann,salt,3 / bob,tea,1 / bob,salt,5 / cy,salt,4 / cy,tea,2 / di,tea,1 / di,salt,1",
        "ann: tea=? salt=3; bob: tea salt=5; cy: tea=2 salt=4; di: tea salt",
    ),
    "a unit above names written once": (f"Plant,Visitor,Visits / ,,n / {BLOCKS}", P),
    "types above names written once": (f"Plant,Visitor,Visits / text,text,count / {BLOCKS}", P),
    "members' codes before votes": (
        "name,cd,icpsrLegis,party,V1,V2,V3,V4,V5 / Adams,1,14001,100,1,6,1,9,6 / Baker,2,14002,200,6,1,1,1,6",
        "Adams: V1 V3 V4=?; Baker: V2 V3 V4; (V5)",
    ),
    "vote codes beside their words": (
        "people_id,roll_call_id,vote,vote_desc / 7,91,1,Yea / 8,91,2,Nay / 7,92,3,NV / 8,92,1,Yea",
        "7: 91 92=?; 8: 92",
    ),
    "Brazil's votes": (
        "deputado,votacao,voto / a,v1,Sim / b,v1,Não / a,v2,Obstrução / b,v2,Sim / a,v3,Abstenção / b,v3,Sim",
        "a: v1 v2=? v3=?; b: v2 v3",
    ),
    "author lists cut short": (
        'Title,Authors / Bees,"Smith, Lee, Wu" / Flies,"Lee, Roy…" / Moths,"Roy, Smith"',
        "Bees: Smith Lee Wu; Flies: Lee Roy; Moths: Smith Roy",
    ),
    "Orange without roles": (f"name,a,b,c / string,d,d,d /  / {ORANGE}", TICKS),
    "Orange with gaps": (f"name,a,b,c /  / string,d,d,d /  / meta,,, / {ORANGE}", TICKS),
}


def file(text, name="table.csv"):
    opened = io.BytesIO(text.replace(" / ", "\n").encode() + b"\n")
    opened.name = name
    return opened


@pytest.mark.parametrize("name", FILES)
def test_a_sheet_reads_as_its_author_meant(name):
    text, expected = FILES[name]
    assert spelled(tm.read(file(text))) == expected


def test_constant_columns_do_not_hide_the_roll_calls():
    lines = [
        f"20;5;{call};{'AB'[seat % 2]};m{seat};{'nein' if (seat + call) % 4 == 0 else 'ja'}"
        for call in range(1, 11)
        for seat in range(8)
    ]
    votes = read_text("\n".join(["Wahlperiode;Sitzungnr;Abstimmnr;Fraktion;Name;Stimme", *lines]))
    assert (sorted(votes.shape), votes.biadjacency.sum()) == ([8, 10], 60)


def test_the_first_two_columns_are_offered_where_they_are_passed_over():
    lines = [
        f"party {'ABCD'[n % 8 // 2]},{['tax', 'war', 'roads', 'health', 'law'][n % 5]},mp{n % 8}"
        for n in range(40)
    ]
    seen = preview(file(" / ".join(["party,issue,speaker", *lines])))
    assert seen.dataset.shape == (5, 8)
    assert seen.notes[0].alternatives["party × issue"] == {"rows_from": "party", "columns_from": "issue"}


@pytest.mark.parametrize(
    ("header", "noun"),
    [
        ("rcid", "roll calls"),
        ("userid", "users"),
        ("txid", "rows"),
        ("aphid", "aphids"),
        ("bee.sp", "bee species"),
    ],
)
def test_a_header_gives_a_noun_that_a_person_would_use(header, noun):
    edges = pd.DataFrame({header: ["a", "a", "b"], "country": ["x1", "x2", "x1"]})
    assert tm.read(edges).about.row_noun == noun


def test_records_in_a_list_go_by_their_names():
    works = [
        {"title": "Bees", "authors": [{"id": 1, "name": "Smith"}, {"id": 2, "name": "Lee"}]},
        {"title": "Flies", "authors": [{"author": {"display_name": "Lee"}}, {"name": "Roy"}]},
    ]
    assert spelled(read_text(json.dumps(works), "works.json")) == "Bees: Smith Lee; Flies: Lee Roy"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("PMID- 311 / FAU - Lee, Kim", "PubMed.*as CSV"),
        ("% Zotero / @article{a, / title={Bees}}", "BibTeX.*as RIS"),
    ],
)
def test_other_exports_of_literature_are_refused_with_the_way_out(text, said):
    with pytest.raises(tm.InputError, match=said):
        tm.read(file(text, "works.txt"))


def test_an_error_names_a_file_that_is_called_like_one_of_its_words():
    with pytest.raises(tm.InputError, match=r"^file: The file is empty"):
        tm.read(file("", "file"))


def sites():
    return [
        file("plant,bee,n / Salix,Apis,2 / Salix,Bombus,1 / Rubus,Apis,3", "moor.csv"),
        file("flower,visitor,n / Salix,Apis,1 / Salix,Osmia,4 / Rubus,Apis,1", "fen.csv"),
    ]


BOTH = "Salix: Apis=3 Bombus Osmia=4; Rubus: Apis=4"


def test_sparse_traits_are_attached():
    study = tm.read([file("species,social,long,rare / Apis,1,0,0 / Bombus,1,1,0 / Osmia,0,0,1"), *sites()])
    assert spelled(study) == BOTH
    assert study.columns["social"].tolist() == [1, 1, 0]
    assert (study.about.row_noun, study.about.column_noun) == ("plants", "bees")


def test_a_sparse_table_of_sites_is_attached():
    study = tm.read([file("Site,Grazed,Shrubs / Moor,yes,0 / Fen,no,12"), *sites()])
    assert spelled(study) == BOTH
    assert "Shrubs" in study.records.attributes


def test_another_year_of_events_is_no_table_of_traits():
    years = [
        file("name,ball,fair / ann,1,0 / bob,0,1 / cy,1,0", "2019.csv"),
        file("name,gala,play / ann,0,1 / bob,1,0 / cy,1,0", "2020.csv"),
    ]
    assert spelled(tm.read(years)) == "ann: ball play; bob: fair gala; cy: ball gala"


def test_a_sheet_in_other_capitals_is_turned_and_its_spellings_are_noted():
    study = tm.read([*sites(), file(",salix,rubus / APIS,2,0 / OSMIA,0,3", "dune.csv")])
    assert list(study.rows.index) == ["Salix", "Rubus", "salix", "rubus"]
    assert any("2 of the columns in two ways, such as 'Apis' and 'APIS'" in note for note in study.notes)
