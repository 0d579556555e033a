"""Corrections, the questions that ask for them, and the preview."""

import dataclasses
import inspect
import io
import pickle
import typing

import pytest

import twomode as tm
from twomode.data.readers import AmbiguousInput, ReadOptions, preview

from support.file_formats import xlsx, zipped
from support.reading import read_text, spelled

COUNTS = "site,robin,wren,owl\nmarsh,3,,1\ncliff,0,2,9\n"
SALES = "customer,shop,product,price,amount\nann,north,tea,4,2\nann,south,tea,5,1\nbob,north,rice,3,1\n"


@pytest.mark.parametrize(
    ("text", "options", "reading"),
    [
        (COUNTS, {}, "marsh: robin=3 wren=? owl; cliff: wren=2 owl=9"),
        (COUNTS, {"blank": "no"}, "marsh: robin=3 owl; cliff: wren=2 owl=9"),
        (COUNTS, {"threshold": "3"}, "marsh: robin=3 wren=?; cliff: owl=9"),
        (COUNTS, {"missing": 9}, "marsh: robin=3 wren=? owl; cliff: wren=2 owl=?"),
        (COUNTS, {"yes": "1,2", "blank": "no"}, "marsh: owl; cliff: wren; (robin)"),
        (COUNTS, {"transpose": True}, "robin: marsh=3; wren: marsh=? cliff=2; owl: marsh cliff=9"),
        (COUNTS, {"attributes_from": "robin, C"}, "marsh: owl; cliff: owl=9"),
        (COUNTS, {"cells": "A1:B3", "shape": "matrix"}, "marsh: robin=3; cliff:"),
        ("who,a,b\nann,x,\nbob,x,x\n", {"blank": "missing"}, "ann: a b=?; bob: a b"),
        ("who,a,b\nann,-0.5,0.8\nbob,0.3,0.1\n", {"threshold": 0.3}, "ann: b=0.8; bob: a=0.3"),
        ("who,a,b\nann,-99,1\nbob,1,0\n", {"missing": "-99"}, "ann: a=? b; bob: a"),
        (SALES, {}, "ann: north=2 south; bob: north"),
        (SALES, {"columns_from": "product"}, "ann: tea=3; bob: rice"),
        (
            SALES,
            {"rows_from": "B", "columns_from": "Product", "values_from": "price"},
            "north: tea=4 rice=3; south: tea=5",
        ),
        (
            SALES,
            {"columns_from": "product", "values_from": "none", "threshold": 2},
            "ann: tea=2; bob:; (rice)",
        ),
        ("ann,tea\nbob,rice\n", {"header_rows": 0}, "ann: tea; bob: rice"),
        ("ann,tea\nbob,rice\n", {"shape": "baskets", "attributes_from": ""}, "1: ann tea; 2: bob rice"),
        ("site,bird\nmarsh,NA\nmarsh,owl\n", {"missing": "NA"}, "marsh: owl"),
        ("film,genres\nUp,a|b\nIt,b\n", {"shape": "edges"}, "Up: a|b; It: b"),
        ("film,kind\nUp,a/b\nIt,b\n", {"shape": "lists"}, "Up: a b; It: b"),
        ("site~bird\nmarsh~owl\n", {"separator": "~"}, "marsh: owl"),
    ],
)
def test_correction(text, options, reading):
    assert spelled(read_text(text, **options)) == reading


@pytest.mark.parametrize(
    ("content", "option", "answer", "reading"),
    [
        ("site\tbird\tcount\nmarsh\towl\t1,234\n", "decimal", ",", "marsh: owl=1.234"),
        ("site;bird;count\nmarsh;owl;1.234\n", "decimal", ",", "marsh: owl=1234"),
        ("site,bird,date\nmarsh,owl,01/02/2024\n", "date_order", "dmy", "marsh: owl"),
        ("who,a,b,c\nann,P,A,P\nbob,A,P,P\n", "yes", "P", "ann: a c; bob: b c"),
        (
            "who,q1,q2,q3\nann,pass,fail,pass\nbob,fail,fail,pass\n",
            "yes",
            "pass",
            "ann: q1 q3; bob: q3; (q2)",
        ),
        (
            "My survey\n\nbee;rose;sage\nApis;often;seldom\nBombus;seldom;often\n",
            "yes",
            "often",
            "Apis: rose; Bombus: sage",
        ),
        ("who,bill,vote\nann,b1,kyllä\nbob,b1,ei\n", "yes", "kyllä", "ann: b1; bob:"),
        ("who,a,b,c\nann,1,-1,0\nbob,-1,1,1\n", "missing", "0", "ann: a c=?; bob: b c"),
        ("source,target\nann,bob\nbob,cy\ncy,ann\n", "shape", "edges", "ann: bob; bob: cy; cy: ann"),
        (
            zipped({"a.csv": "site,bird\nmarsh,owl", "b.csv": "site,bird\ncliff,gull"}),
            "sheet",
            "b.csv",
            "cliff: gull",
        ),
    ],
    ids=range(10),
)
def test_a_true_ambiguity_is_a_question_that_one_of_its_choices_settles(content, option, answer, reading):
    with pytest.raises(AmbiguousInput) as caught:
        read_text(content)
    question = pickle.loads(pickle.dumps(caught.value))
    assert question.option == option and answer in question.choices and option in str(question)
    assert spelled(read_text(content, **{option: answer})) == reading


@pytest.mark.parametrize(
    "options",
    [{"shap": "edges"}, {"shape": "wide"}, {"header_rows": -1}, {"header_rows": 1.5}, {"threshold": "nan"},
     {"encoding": "rot13"}, {"separator": ""}, {"cells": "top"}, {"rows_from": "place"}],
)  # fmt: skip
def test_a_wrong_option_is_named(options):
    with pytest.raises(tm.InputError, match=next(iter(options))):
        read_text(COUNTS, **options)


def test_numbers_that_look_like_codes_are_pointed_out():
    assert "option missing" in read_text("who,a,b,c\nann,1,0,99\nbob,0,1,1\n").notes[0]
    votes = "who,a,b,c\n" + "".join(f"m{k},1,6,9\n" for k in range(10))
    assert "cast codes" in read_text(votes).notes[-1]
    assert spelled(read_text(votes, yes="1,2,3", missing="0,7,8,9")).startswith("m0: a c=?;")


def test_a_matrix_of_one_set_of_names_is_pointed_out():
    assert "same names" in read_text(",ann,bob\nann,0,1\nbob,1,0\n").notes[0]


def test_an_option_without_effect_is_reported():
    assert "'sheet' does not apply" in read_text(COUNTS, sheet="Birds").notes[-1]


@pytest.mark.parametrize("option", dataclasses.fields(ReadOptions), ids=lambda option: option.name)
def test_read_explains_each_option_and_types_its_choices(option):
    assert f" {option.name}: {option.metadata['help']}.\n" in tm.read.__doc__
    kinds = typing.get_args(typing.get_type_hints(tm.read)[option.name])
    literals = [typing.get_args(kind) for kind in kinds if typing.get_origin(kind) is typing.Literal]
    assert sum(literals, ()) == option.metadata["choices"]


def test_the_keywords_of_read_are_the_options():
    parameters = inspect.signature(tm.read).parameters.values()
    keywords = [(one.name, one.default) for one in parameters if one.kind is one.KEYWORD_ONLY]
    assert keywords == [("row_attributes", None), ("column_attributes", None), *vars(ReadOptions()).items()]


def test_a_misspelt_option_is_an_input_error():
    with pytest.raises(tm.InputError, match=r"no reading option 'seperator'.* separator"):
        read_text(COUNTS, seperator=",")


def test_names():
    about = read_text("userId,movie_id\n1,2\n", "May ratings.csv").about
    assert (about.title, about.row_noun, about.column_noun) == ("May ratings", "users", "movies")
    about = read_text(COUNTS, transpose=True, row_noun="birds").about
    assert (about.row_noun, about.column_noun) == ("birds", "sites")


def test_further_columns_describe_the_links_and_where_constant_the_nodes():
    lines = [
        f"{who},{bill},{party},{month}"
        for who, party in (("ann", "L"), ("bob", "R"))
        for bill, month in zip("abc", "123", strict=True)
    ]
    dataset = read_text("\n".join(["member,bill,party,month", *lines]))
    assert dataset.rows.to_dict() == {"party": {"ann": "L", "bob": "R"}}
    assert (
        spelled(dataset.keep_records((dataset.records.attributes["month"] == 2).to_numpy()))
        == "ann: b; bob: b; (a); (c)"
    )


def test_sheets():
    birds, plants = [["site", "bird"], ["marsh", "owl"]], [["site", "plant"], ["cliff", "fern"]]
    book = xlsx(
        {"Read me": [["Author", "Kim"], ["Year", "May"]], "Empty": [], "Birds": birds, "Plants": plants}
    )
    dataset = read_text(book, "book.xlsx")
    assert spelled(dataset) == "marsh: owl" and "'Plants'" in dataset.notes[0]
    assert spelled(read_text(book, "wrongly named.csv", sheet="plants")) == "cliff: fern"
    packed = zipped({"data/book.xlsx": book})
    assert "data/book.xlsx/Plants" in preview(io.BytesIO(packed)).sheets
    assert spelled(read_text(packed, sheet="data/book.xlsx/Plants")) == "cliff: fern"


def test_the_preview_shows_raw_cells_beside_what_was_understood():
    shown = preview(
        io.StringIO("Counts\nsite;kind;owl;wren;tit;Total\nmarsh;wet;1,5;0;1;2,5\ncliff;dry;0;2;0;2\n")
    )
    assert shown.cells[2] == ["marsh", "wet", "1,5", "0", "1", "2,5"]
    assert (shown.size, shown.header_lines, shown.body_lines) == ((4, 6), [2], (3, 4))
    assert shown.roles == {"A": "rows", "B": "attribute", "C": "values", "D": "values", "E": "values"}
    assert (shown.options.shape, shown.options.separator, shown.options.decimal) == ("matrix", ";", ",")
    assert spelled(shown.dataset) == "marsh: owl=1.5 tit; cliff: wren=2"


def test_the_preview_of_a_refused_file_still_has_its_cells():
    shown = preview(io.StringIO("site,bird,count\nmarsh,owl,-2\n"))
    assert shown.dataset is None and "line 2" in str(shown.error)
    assert (shown.cells[1], shown.names) == (["marsh", "owl", "-2"], ["site", "bird", "count"])
