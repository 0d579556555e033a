"""Checked against pandas on the plain edge list."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import twomode as tm
from twomode.data.attributes import find_attribute
from twomode.data.query import selection
from twomode.data.query.binning import NO_VALUE, categories, ranges
from twomode.data.query.facets import split
from twomode.data.query.filters import Filter, apply_filters
from twomode.data.query.selection import Selection
from twomode.data.writers import xlsx_bytes

rng = np.random.default_rng(0)
SHOPS = pd.DataFrame(
    {"shop": [f"s{n}" for n in range(30)], "town": rng.choice(list("ABC"), 30), "floor": range(30)}
)
GOODS = pd.DataFrame(
    {"good": [f"g{n}" for n in range(20)], "since": pd.date_range("2020-01-15", periods=20, freq="17D")}
)
LINES = pd.DataFrame(
    {
        "shop": [*SHOPS.shop, *rng.choice(SHOPS.shop, 60)],
        "good": [*GOODS.good, *rng.choice(GOODS.good, 70)],
        "weight": rng.integers(1, 9, 90),
        "season": rng.choice(["summer", "winter"], 90),
    }
)
JOINED = LINES.merge(SHOPS).merge(GOODS)


@pytest.fixture(scope="module")
def shops():
    lines, rows, columns = (io.StringIO(table.to_csv(index=False)) for table in (LINES, SHOPS, GOODS))
    return tm.read(lines, row_attributes=rows, column_attributes=columns)


def weights(dataset):
    links = dataset.biadjacency.tocoo()
    pairs = zip(dataset.rows.index[links.row], dataset.columns.index[links.col], strict=True)
    return dict(zip(pairs, links.data, strict=True))


def expected(query):
    return JOINED.query(query).groupby(["shop", "good"]).weight.sum().to_dict()


@pytest.mark.parametrize(
    ("filters", "query"),
    [
        ([Filter("rows.town", ("A", "C"))], "town != 'B'"),
        ([Filter("rows.floor", low="5", high="12")], "5 <= floor <= 12"),
        ([Filter("columns.since", high="2020-02-18")], "since <= '2020-02-18'"),
        ([Filter("links.season", ("winter",))], "season == 'winter'"),
        ([Filter("links:weight", low="6"), Filter("rows.town", ("B",))], "weight >= 6 and town == 'B'"),
    ],
)
def test_filters_keep_what_a_query_keeps(shops, filters, query):
    assert weights(apply_filters(shops, filters).dataset) == expected(query)


def test_the_degree_filter_counts_distinct_links(shops):
    degrees = LINES.groupby("good").shop.nunique()
    kept = apply_filters(shops, [Filter("columns:degree", low="5")]).dataset
    assert set(kept.columns.index) == set(degrees[degrees >= 5].index)


def test_weights_can_be_filtered_without_records():
    kept = apply_filters(tm.Dataset.from_matrix([[1, 5], [3, 0]]), [Filter("links:weight", low="3")]).dataset
    assert kept.biadjacency.toarray().tolist() == [[0, 5], [3, 0]]


def test_nodes_left_without_links_go_only_when_asked(shops):
    rule = [Filter("rows.floor", high="2")]
    assert len(apply_filters(shops, rule).dataset.columns) == 20
    kept = apply_filters(shops, rule, drop_unlinked=True).dataset
    assert set(kept.columns.index) == set(JOINED.query("floor <= 2").good)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (Filter("rows.size", ("1",)), "no attribute 'rows.size'"),
        (Filter("rows.floor", low="high"), "a number"),
        (Filter("columns.since", low="May"), "a date"),
        (Filter("rows.town", low="1"), "no range"),
    ],
)
def test_a_bad_filter_names_its_cause(shops, rule, cause):
    with pytest.raises(tm.InputError, match=cause):
        apply_filters(shops, [rule])


def test_a_grid_has_each_pair_of_values_in_reading_order(shops):
    facets = split(shops, [find_attribute(shops, "rows.town"), find_attribute(shops, "links.season")])
    assert facets.across == 3
    assert len({panel.value.split(", ")[1] for panel in facets.panels[:3]}) == 1
    assert len(facets.panels) == 6
    for panel in facets.panels:
        town, season = panel.value.split(", ")
        assert weights(panel.dataset) == expected(f"town == '{town}' and season == '{season}'")


def test_pages_of_panels_leave_no_value_out():
    senate = tm.load("senate-109")
    state = find_attribute(senate, "rows.state")
    pages = [split(senate, [state], page=page) for page in range(1, split(senate, [state]).pages + 1)]
    assert sorted(panel.value for page in pages for panel in page.panels) == sorted(set(senate.rows.state))
    assert sum(len(panel.rows) for page in pages for panel in page.panels) == 101


@given(st.lists(st.integers(-5000, 10**6) | st.floats(-1e9, 1e9) | st.none(), min_size=1, max_size=60))
def test_ranges_are_few_ordered_and_never_empty(numbers):
    values = pd.Series(numbers, dtype=float)
    classes = ranges(values)
    assert (classes.counts > 0).all()
    assert len(classes.labels) <= 13
    assert (np.diff(classes.codes[values.dropna().sort_values().index]) >= 0).all()
    assert (classes.labels[-1] == NO_VALUE) == values.isna().any()


def test_ranges_have_round_and_true_names():
    assert ranges(pd.Series(range(1951, 2004))).labels[:2] == ["1951–1959", "1960–1969"]
    assert ranges(GOODS.since).labels[:2] == ["Jan 2020", "Feb 2020"]
    assert ranges(pd.Series(pd.to_datetime(["1961-03-01", None]))).labels == ["1961-03-01", NO_VALUE]
    assert categories(pd.Series(["b", "a", "b", None])).labels == ["b", "a", NO_VALUE]


@given(st.sets(st.integers(0, 29)), st.sets(st.integers(0, 19)))
def test_a_selection_survives_the_address(shops, rows, columns):
    chosen = Selection(np.array(sorted(rows), int), np.array(sorted(columns), int))
    back = selection.decode(selection.encode(chosen, shops), shops)
    assert (set(back.rows), set(back.columns)) == (rows, columns)


def test_a_long_selection_keeps_the_address_short():
    dataset = tm.Dataset.from_matrix(np.ones((40_000, 1)))
    rows = np.flatnonzero(np.random.default_rng(0).random(40_000) < 0.5)
    text = selection.encode(Selection(rows), dataset)
    assert len(text) < 30
    np.testing.assert_array_equal(selection.decode(text, dataset).rows, rows)


def test_a_selection_written_in_format_1_still_opens():
    women = tm.load("southern-women")
    assert list(women.rows.index[selection.decode("AWR_vf1rYGBgAAA", women).rows]) == ["Evelyn Jefferson"]


@pytest.mark.parametrize("text", ["AWR_vf1rYGBgAAA", "nonsense!", "~0123456789abcdef0123", "~../../x"])
def test_a_selection_from_elsewhere_is_refused(shops, text):
    with pytest.raises(tm.InputError):
        selection.decode(text, shops)


def test_panels_by_weight_hold_the_links_that_a_filter_leaves():
    dataset = tm.Dataset.from_matrix([[1, 2, 2], [3, 0, 1], [0, 2, 1]])
    part = apply_filters(dataset, [Filter("rows:degree", ("2",))])
    panels = split(part.dataset, [find_attribute(dataset, "links:weight").within(part)]).panels
    assert {panel.value: weights(panel.dataset) for panel in panels} == {
        "1": {("1", "2"): 1, ("2", "2"): 1},
        "2": {("2", "1"): 2},
        "3": {("1", "0"): 3},
    }


@pytest.mark.parametrize(("end", "before"), [("2020", "2021-01-01"), ("2020-03", "2020-04-01")])
def test_a_year_or_a_month_counts_to_its_last_day(shops, end, before):
    left = apply_filters(shops, [Filter("columns.since", low="2020-02", high=end)]).dataset
    assert set(left.columns.index) == set(GOODS.query("'2020-02-01' <= since < @before").good)


@pytest.mark.parametrize("text", ["20200301", "31", "NaT"])
def test_what_is_no_date_is_not_taken_for_a_year(shops, text):
    with pytest.raises(tm.InputError, match="Give a date"):
        apply_filters(shops, [Filter("columns.since", high=text)])


def test_each_class_has_a_label_that_an_address_can_name():
    found = categories(pd.Series(["a", "", NO_VALUE, None, "a"], dtype="str"))
    assert (found.labels, found.codes.tolist()) == (["a", NO_VALUE], [0, 1, 1, 1, 0])
    found = ranges(pd.Series([0.3, 0.1 + 0.2, 1]))
    assert (found.labels, found.codes.tolist()) == (["0.3", "1"], [0, 0, 1])


def test_long_whole_numbers_keep_every_digit():
    barcodes = pd.Series(4_006_381_333_930 + np.arange(13))
    assert ranges(barcodes[:2]).labels == ["4,006,381,333,930", "4,006,381,333,931"]
    assert ranges(barcodes).counts.tolist() == [2, 2, 2, 2, 2, 2, 1]


def test_dates_of_any_century_are_filtered_grouped_and_exported():
    days = ["1564-04-23", "1850-01-01", "9999-12-31"]
    born = io.StringIO("who,born\n" + "".join(f"p{n},{day}\n" for n, day in enumerate([*days, ""])))
    people = tm.read(io.StringIO("who,place\np0,u\np1,v\np2,u\np3,v\n"), row_attributes=born)
    assert ranges(people.rows.born).labels == [*days, NO_VALUE]
    assert tm.subset(people, {"rows.born": slice(1500, 1850)}).rows.index.tolist() == ["p0", "p1"]
    sheet = pd.read_excel(io.BytesIO(xlsx_bytes({"People": people.rows})), engine="calamine")
    assert sheet.born.tolist()[:3] == days
