"""Attribute tables, given or lying beside the file."""

import gzip
import io

import pandas as pd
import pytest

import twomode as tm
from twomode.data.readers import attach

from support.file_formats import xlsx, zipped
from support.reading import read_text

LINKS = "site,bird\nmeadow,robin\nmarsh,wren\nold quarry,wren\n"
SITES = "site,habitat\nmarsh,wet\nmeadow,open\nold quarry,dry\n"


@pytest.mark.parametrize(
    "table",
    [
        SITES,
        "habitat;site\nwet;marsh\nopen;meadow\ndry;old quarry\n",
        "Sites of 2024\n\n,place,habitat\n0,Marsh,wet\n1,MEADOW,open\n2,old_quarry,dry\n",
        '"habitat"\n"marsh","wet"\n"meadow","open"\n"old quarry","dry"\n',
        xlsx(
            {
                "Birds": [["bird", "size"], ["wren", 9]],
                "Sites": [line.split(",") for line in SITES.splitlines()],
            }
        ),
        pd.read_csv(io.StringIO(SITES)),
        pd.read_csv(io.StringIO(SITES), index_col=0),
        pd.Series({"marsh": "wet", "meadow": "open", "old quarry": "dry"}, name="habitat"),
    ],
    ids=range(8),
)
def test_the_ids_are_found_wherever_they_are(table):
    source = (
        io.StringIO(table)
        if isinstance(table, str)
        else io.BytesIO(table)
        if isinstance(table, bytes)
        else table
    )
    assert read_text(LINKS, row_attributes=source).rows.to_dict("list") == {"habitat": ["open", "wet", "dry"]}


def test_the_report_and_no_new_node():
    table = "site,area\nmarsh,2\nmoon,3\nmarsh,4\nmeadow,5\n"
    dataset, match = attach(read_text(LINKS), "row", io.StringIO(table))
    assert dataset.rows["area"].fillna(0).to_dict() == {"meadow": 5, "marsh": 2, "old quarry": 0}
    assert (match.matched, match.unmatched, match.repeated, match.without) == (
        2,
        ["moon"],
        ["marsh"],
        ["old quarry"],
    )
    assert "'moon' on line 3" in dataset.notes[-1]


def test_exact_ids_come_before_loose_ones():
    dataset = read_text(
        "part,supplier\n007,a\n7,a\n8,b\n",
        row_attributes=io.StringIO("part,kind\n7,nut\n007,bolt\n8.0,pin\n"),
    )
    assert dataset.rows["kind"].tolist() == ["bolt", "nut", "pin"]


def test_a_frame_indexed_by_numbered_ids():
    table = pd.DataFrame({"age": [30, 40]}, index=[2, 1])
    assert read_text("user,item\n1,a\n2,b\n", row_attributes=table).rows["age"].tolist() == [40, 30]


def test_a_table_for_the_other_side_is_refused():
    with pytest.raises(tm.InputError, match=r"No line names one of the birds.*'robin'.*'marsh'"):
        read_text(LINKS, column_attributes=io.StringIO(SITES))


def test_tables_beside_the_file_follow_their_side_when_it_is_swapped(tmp_path):
    (tmp_path / "birds.v2.csv").write_text(LINKS)
    (tmp_path / "birds.v2.rows.csv.gz").write_bytes(gzip.compress(SITES.encode()))
    assert list(tm.read(tmp_path / "birds.v2.csv").rows) == ["habitat"]
    assert list(tm.read(tmp_path / "birds.v2.csv", transpose=True).columns) == ["habitat"]


def test_tables_beside_the_file_in_an_archive():
    assert list(read_text(zipped({"a/birds.csv": LINKS, "a/birds.rows.csv": SITES}), "a.zip").rows) == [
        "habitat"
    ]
