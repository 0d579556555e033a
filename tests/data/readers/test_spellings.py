"""Encodings, separators, line ends, numbers and dates."""

import itertools

import pandas as pd
import pytest

from support.reading import read_text, spelled

NAMES = [
    ("cp1252", ["Böschung", "Straße", "Löwenzahn"]),
    ("cp1252", ["Crème brûlée", "Œuf", "L’été", "à côté"]),
    ("cp1252", ["Peña", "São João", "Córdoba"]),
    ("cp1252", ["Ærø", "Åland", "Søren"]),
    ("cp1252", ["Öl", "A – B", "5 €"]),
    ("cp1252", ["Café", "x1"]),
    ("cp1252", ["Reykjavík", "Hafnarfjörður", "Ísafjörður"]),
    ("cp1252", ["Müller", "Peña", "Søren", "François", "Niccolò", "João"]),
    ("cp1250", ["Łódź", "Gdańsk", "Białystok"]),
    ("cp1250", ["Plzeň", "Třebíč", "České Budějovice"]),
    ("cp1254", ["İstanbul", "Muğla", "Eskişehir", "Aydın"]),
    ("mac_roman", ["Böschung", "Café", "Müller"]),
    ("cp850", ["Böschung", "Straße", "Müller"]),
    ("cp1251", ["Москва", "Новосибирск", "Казань"]),
    ("cp1251", ["Иван", "Ольга"]),
    ("cp1253", ["Αθήνα", "Θεσσαλονίκη", "Πάτρα"]),
    ("cp932", ["東京", "おおさか", "ミツバチ", "北海道"]),
    ("gbk", ["北京", "上海", "中华蜜蜂", "油菜花"]),
    ("gbk", ["北京", "广东"]),
    ("big5", ["高雄", "蜜蜂"]),
    ("cp932", ["田中", "佐藤"]),
    ("cp949", ["서울", "빵"]),
    ("cp949", ["서울", "부산", "꿀벌", "민들레"]),
    ("big5", ["臺北", "高雄", "蜜蜂", "油菜花"]),
]


def edges(names):
    return "site,bird\n" + "".join(f"{name},wren\n" for name in names)


@pytest.mark.parametrize(("encoding", "names"), NAMES)
def test_a_code_page_is_found_and_noted(encoding, names):
    dataset = read_text(edges(names).encode(encoding))
    assert list(dataset.rows.index) == names
    assert "option encoding" in dataset.notes[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_note(encoding):
    dataset = read_text(edges(["Böschung", "東京"]).encode(encoding))
    assert (list(dataset.rows.index), dataset.notes) == (["Böschung", "東京"], [])


def test_a_line_from_another_program_does_not_spoil_the_rest():
    dataset = read_text(edges(["Böschung"]).encode() + "Café,wren\n".encode("cp1252"))
    assert list(dataset.rows.index) == ["Böschung", "Café"]
    assert "line 3" in dataset.notes[0]


def test_the_encoding_can_be_given():
    assert list(read_text(edges(["Щи"]).encode("koi8_r"), encoding="koi8-r").rows.index) == ["Щи"]


@pytest.mark.parametrize(
    ("separator", "end"),
    list(
        itertools.product(
            [",", ";", "\t", "|", " ", "::", ", ", "   "], ["\n", "\r\n", "\r", "\r\r\n", "\n\n"]
        )
    ),
)
def test_separators_and_line_ends(separator, end):
    lines = [["site", "bird", "count"], ["marsh", "wren", "2"], ["marsh", "owl", "1"], ["cliff", "owl", "3"]]
    dataset = read_text(end.join(map(separator.join, lines)))
    assert (spelled(dataset), dataset.notes) == ("marsh: wren=2 owl; cliff: owl=3", [])


@pytest.mark.parametrize(
    ("separator", "texts", "weights"),
    [
        (";", ["1.234,5", "2"], [1234.5, 2]),
        (";", ["1\xa0234,5", "1.234"], [1234.5, 1234]),
        (";", ["1,234", "2"], [1.234, 2]),
        (";", ["1'234.5", "0.125"], [1234.5, 0.125]),
        (",", ['"1,234"', "2"], [1234, 2]),
        (",", ['"1,5"', '"1,234"'], [1.5, 1.234]),
        (",", ["1.234", "2"], [1.234, 2]),
        ("\t", ["1,234,567", "1,234"], [1234567, 1234]),
        (",", ["1.2E+03", "１２"], [1200, 12]),
    ],
)
def test_numbers(separator, texts, weights):
    lines = [["site", "bird", "count"], *(["marsh", f"bird {k}", text] for k, text in enumerate(texts))]
    assert read_text("\n".join(map(separator.join, lines))).biadjacency.data.tolist() == weights


def attribute(*texts, name="seen", **options):
    lines = "".join(f"site {k}\twren\t{text}\n" for k, text in enumerate(texts))
    dataset = read_text(f"site\tbird\t{name}\n{lines}", values_from="none", shape="edges", **options)
    return dataset.records.attributes[name]


@pytest.mark.parametrize(
    "spelling",
    ["%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d.%m.%y", "%m/%d/%y", "%d %b %Y",
     "%B %d, %Y", "%d-%b-%y", "%d%b%Y", "%A, %d %B %Y", "%Y%m%d", "%Y-%m-%dT00:00:00+02:00", "%m/%d/%Y 12:00 AM"],
)  # fmt: skip
def test_dates(spelling):
    dates = pd.to_datetime(["2024-01-31", "2024-02-03"])
    found = attribute(*dates.strftime(spelling), "", name="date")
    assert found.tolist() == [*dates, pd.NaT]


def test_times_of_day():
    assert attribute("1/31/2024 1:05 PM", "1/31/2024 12:05 AM").dt.hour.tolist() == [13, 0]


def test_numbers_are_dates_only_under_a_header_that_says_so():
    assert attribute(45322, name="date")[0] == pd.Timestamp("2024-01-31")
    assert attribute(1706659200, name="timestamp")[0] == pd.Timestamp("2024-01-31")
    assert attribute(45322, name="income")[0] == 45322


def test_the_order_of_day_and_month_can_be_given():
    assert attribute("01/02/2024", date_order="dmy")[0] == pd.Timestamp("2024-02-01")
    assert attribute("01/02/2024", date_order="mdy")[0] == pd.Timestamp("2024-01-02")


@pytest.mark.parametrize(
    "texts",
    [
        ["01234", "98765"],
        ["NA", "EU"],
        ["1.2.10", "1.3.11"],
        ["31/01/2024", "01/31/2024"],
        ["None", "Mild"],
        ["12345678901234567890"],
    ],
)
def test_text_that_would_lose_something_stays_text(texts):
    assert attribute(*texts).tolist() == texts


def test_unknown_attributes_are_nan():
    assert attribute("1.5", "NA", "-", "", "2").fillna(-1).tolist() == [1.5, -1, -1, -1, 2]
    assert attribute("wet", "N/A", "").isna().tolist() == [False, True, True]
