"""Kinds of field sheet and export, each in several spellings. A case gives the text, with / for a line end."""

import io

import pytest
import xlsxwriter

import twomode as tm

from support.reading import read_text, spelled

BLOCKS = "Salix: Apis=3 Bombus; Rubus: Apis=2 Osmia=4"
BASKETS = "1: tea jam oil; 2: tea; 3: jam rice; 4: tea oil rice"
FILES = {
    "a German design": (
        "Standort;Jahr;Fläche;Amsel;Fink / Au;2020;1;2;0 / Au;2020;2;0;3 / Au;2021;1;1;1 / Moor;2020;1;0;4",
        "Au 2020 1: Amsel=2; Au 2020 2: Fink=3; Au 2021 1: Amsel Fink; Moor 2020 1: Fink=4",
    ),
    "a design in unknown words": (
        "paikka,vuosi,ruutu,kuusi,koivu,haapa / Aho,2020,1,2,0,1 / Aho,2020,2,0,3,0 / Suo,2020,1,1,1,0 / "
        "Suo,2020,2,0,4,2 / Suo,2021,1,5,0,0",
        "Aho 2020 1: kuusi=2 haapa; Aho 2020 2: koivu=3; Suo 2020 1: kuusi koivu; Suo 2020 2: koivu=4 haapa=2; "
        "Suo 2021 1: kuusi=5",
    ),
    "a design of numbers alone": (
        "Block,Treatment,Rep,Poa,Carex,Luzula / 1,0,1,2,0,1 / 1,0,2,0,3,0 / 1,1,1,1,1,0 / 2,0,1,0,4,2",
        "1 0 1: Poa=2 Luzula; 1 0 2: Carex=3; 1 1 1: Poa Carex; 2 0 1: Carex=4 Luzula=2",
    ),
    "an observer amid the design": (
        "Transect,Observer,Visit no,ant,bee,fly / T1,Jo,1,2,0,1 / T1,Jo,2,0,3,0 / T2,Al,1,1,1,0 / T2,Al,2,0,4,2",
        "T1 Jo 1: ant=2 fly; T1 Jo 2: bee=3; T2 Al 1: ant bee; T2 Al 2: bee=4 fly=2",
    ),
    "habitats that sound like a design": (
        "species,Field,Town,Forest / owl,2,0,1 / wren,1,3,0 / tit,4,1,2",
        "owl: Field=2 Forest; wren: Field Town=3; tit: Field=4 Town Forest=2",
    ),
    "ponds that were sampled again": (
        "pond,frog,newt / A,0,2 / B,3,0 / A,1,1 / B,2,5",
        "A: newt=2; B: frog=3; A (2): frog newt; B (2): frog=2 newt=5",
    ),
    "a site written once in a matrix": (
        "site,plot,ant,bee,fly / fen,1,2,0,1 / ,2,0,3,0 / bog,1,1,1,0 / ,2,0,4,2",
        "fen 1: ant=2 fly; fen 2: bee=3; bog 1: ant bee; bog 2: bee=4 fly=2",
    ),
    "a site and a plant written once": (
        "site,plant,visitor,n / fen,Salix,Apis,2 / ,,Bombus,1 / ,Rubus,Apis,2 / ,,Osmia,1 / bog,Rubus,Osmia,3 / "
        ",Salix,Apis,1",
        BLOCKS,
    ),
    "a plant written once after a date": (
        "date,plant,visitor,n / 2024-05-01,Salix,Apis,3 / 2024-05-01,,Bombus,1 / 2024-05-02,Rubus,Apis,2 / "
        "2024-05-02,,Osmia,4",
        BLOCKS,
    ),
    "gaps that are no blocks": (
        "plant,visitor / Salix,Apis / Salix,Bombus / ,Osmia / Rubus,Apis / ,Bombus / Rubus,Osmia",
        "Salix: Apis Bombus; Rubus: Apis Osmia",
    ),
    "cast codes with pairs and noughts": (
        "name,V1,V2,V3,V4 / Ames,1,6,0,2 / Boyd,6,6,1,9 / Cole,1,1,6,7",
        "Ames: V1 V3=? V4; Boyd: V3 V4=?; Cole: V1 V2 V4=?",
    ),
    "cast codes in a list": (
        "member,bill,vote / Ames,a1,1 / Ames,b2,6 / Boyd,a1,6 / Boyd,b2,9 / Cole,a1,1 / Cole,b2,1",
        "Ames: a1; Boyd: b2=?; Cole: a1 b2",
    ),
    "the UN's codes": (
        "state,res1,res2,res3 / Chad,1,3,8 / Peru,2,1,1 / Fiji,9,1,3",
        "Chad: res1 res3=?; Peru: res1=? res2 res3; Fiji: res1=? res2",
    ),
    "votes of 1, 2 and 9": (
        "mp,div1,div2,div3 / Ames,1,2,9 / Boyd,2,1,1",
        "Ames: div1 div3=?; Boyd: div2 div3",
    ),
    "counts that happen to be 1, 6 and 9": (
        "site,ant,bee,fly / fen,1,0,6 / bog,0,9,0 / moor,6,0,1",
        "fen: ant fly=6; bog: bee=9; moor: ant=6 fly",
    ),
    "films of one title": (
        "title,year,genres / Dune,1984,a|b / Heat,1995,b|c / Dune,2021,a|c",
        "Dune: a b; Heat: b c; Dune (2): a c",
    ),
    "a work that was exported twice": (
        "Authors,Title,Year / Li X.; Wu Y.,Moss,2019 / Wu Y.,Fern,2020 / Li X.,Ivy,2021 / Wu Y.,Fern,2020",
        "Moss: Li X. Wu Y.; Fern: Wu Y.=2; Ivy: Li X.",
    ),
    "authors with commas, after the title": (
        'Titel,Jahr,Autoren / Moos,2019,"Li, X., de Wit, J.-P., Ford, H., Jr." / Farn,2020,"de Wit, J.-P." / '
        'Efeu,2021,"Ölz, Ö., & Li, X."',
        "Moos: Li, X. de Wit, J.-P. Ford, H., Jr.; Farn: de Wit, J.-P.; Efeu: Li, X. Ölz, Ö.",
    ),
    "authors as BibTeX joins them": (
        'author,title / "Li, Xu and Roy, Mia",Moss / "Roy, Mia",Fern / [Anonymous],Ivy',
        "Moss: Li, Xu Roy, Mia; Fern: Roy, Mia; Ivy:",
    ),
    "PubMed's full stop": (
        'PMID,Title,Authors / 31,Moss,"Li X, Wu YA." / 17,Fern,"Wu YA, Roy M, Li X." / 52,Ivy,Roy M.',
        "31: Li X Wu YA; 17: Li X Wu YA Roy M; 52: Roy M",
    ),
    "works after their year": (
        "Year,Title,Authors / 2019,Moss,Li X.; Wu Y. / 2019,Fern,Wu Y. / 2020,Ivy,Li X.",
        "Moss: Li X. Wu Y.; Fern: Wu Y.; Ivy: Li X.",
    ),
    "a plot after the counts": (
        "site,ant,bee,fly,plot / fen,2,0,1,1 / fen,0,3,0,2 / bog,1,1,0,1 / bog,0,4,2,2",
        "fen: ant=2 fly; fen (2): bee=3; bog: ant bee; bog (2): bee=4 fly=2",
    ),
    "baskets padded by R": (
        '"","V1","V2","V3" / "1","tea","jam","oil" / "2","tea",NA,NA / "3","jam","rice",NA / "4","rice","oil","tea"',
        BASKETS,
    ),
    "baskets padded with None": ("tea,jam,oil / tea,None,None / jam,rice,None / rice,oil,tea", BASKETS),
    "baskets padded under a header": (
        "Item 1;Item 2;Item 3 / tea;jam;oil / tea;-;- / jam;rice;- / rice;oil;tea",
        BASKETS,
    ),
    "quoted baskets under a header": (
        'items / "tea, jam, oil" / tea / "jam, rice" / "rice, oil, tea"',
        BASKETS,
    ),
    "quoted baskets with spaces": (
        '"green tea;jam" / "green tea" / "jam;brown rice;oil" / "oil;green tea"',
        "1: green tea jam; 2: green tea; 3: jam brown rice oil; 4: green tea oil",
    ),
    "an edge list in one quoted column": (
        '"plant,visitor,n" / "Salix,Apis,3" / "Salix,Bombus,1" / "Rubus,Apis,2" / "Rubus,Osmia,4"',
        BLOCKS,
    ),
    "a question beside ticks": (
        "name,member,tea,jam,oil / ann,yes,x,,x / bob,no,,x, / cy,yes,x,x,",
        "ann: tea oil; bob: jam; cy: tea jam",
    ),
}


@pytest.mark.parametrize("kind", FILES)
def test_file(kind):
    text, reading = FILES[kind]
    assert spelled(read_text(text.replace(" / ", "\n") + "\n")) == reading


@pytest.mark.parametrize("name", ["1-Mar", "Sep-02", "02. Okt", "2024-09-02 00:00:00", "9/2/2024"])
@pytest.mark.parametrize(
    "table", ["set,gene\na,TP53\na,{}\nb,EGFR\n", "gene,a,b\nTP53,1,0\n{},0,1\nEGFR,1,1\n"]
)
def test_a_name_that_became_a_date_is_kept_with_a_warning(table, name):
    dataset = read_text(table.format(name))
    assert name in [*dataset.rows.index, *dataset.columns.index]
    assert any(name in note and "look like dates" in note for note in dataset.notes)


WEB = [["", "bee", "fly"], ["sage", 1, 0], ["thyme", 2, 3]]
SITES = [["site", "lat", "lon"], ["fen", -41.2, -71.5], ["bog", -41.1, -71.3]]
TRAITS = [["species", "family", "mass"], ["bee", "Apidae", 0.1], ["fly", "Muscidae", 0.02]]
CLUBS = [["person", "club", "role"], ["ann", "choir", "chair"], ["bob", "chess", "member"]]


@pytest.mark.parametrize(
    ("sheets", "rows"),
    [([SITES, WEB], "sage"), ([TRAITS, SITES, WEB], "sage"), ([WEB, SITES], "sage"), ([CLUBS, SITES], "ann")],
)
def test_a_sheet_of_links_is_preferred_to_one_of_traits(sheets, rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for lines in sheets:
            sheet = book.add_worksheet()
            for number, line in enumerate(lines):
                sheet.write_row(number, 0, line)
    assert tm.read(io.BytesIO(file.getvalue())).rows.index[0] == rows
