"""MovieLens: ratings and films, as CSV or with :: between the cells."""

from dataclasses import replace

import pandas as pd

from ...dataset import Dataset
from ..decoding import utf8_text
from ..reading import Reading
from ..sources import Source
from ..tables.cells.attributes import attribute_table
from ..tables.cells.grid import Grid, SizeCheck
from ..tables.node_count import NodeCounter
from ..tables.shapes import read_table
from .delimited import text_grid

_HEADERS = {
    "ratings": "userId,movieId,rating,timestamp",
    "movies": "movieId,title,genres",
    "users": "userId,gender,age,occupation,zip",
}
_AGES = {1: "0–17", 18: "18–24", 25: "25–34", 35: "35–44", 45: "45–49", 50: "50–55", 56: "56+"}
_OCCUPATIONS = (
    "other,academic/educator,artist,clerical/admin,college/grad student,customer service,doctor/health care,"
    "executive/managerial,farmer,homemaker,K-12 student,lawyer,programmer,retired,sales/marketing,scientist,"
    "self-employed,technician/engineer,tradesman/craftsman,unemployed,writer"
)


def movielens_kind(head: str, source: Source) -> str | None:
    """Return "ratings" or "movies" if the text starts as that MovieLens file does, or else None."""
    first = head.partition("\n")[0]
    for kind in ("ratings", "movies"):
        header = _HEADERS[kind]
        if first == header or (first.count("::") == header.count(",") and source.stem.lower() == kind):
            return kind
    return None


def read_movielens(text: bytes, kind: str, source: Source, reading: Reading) -> Dataset:
    """Read MovieLens ratings or films, with attributes from the files beside them."""
    dataset = read_table(_grid(text, kind, reading, NodeCounter(reading)), reading)

    def described(nodes: pd.DataFrame, option: str) -> pd.DataFrame:
        table = {"movieId": "movies", "userId": "users"}.get(reading.resolved.get(option, ""), "")
        if table and kind == "ratings" and (file := source.beside().get(table + source.suffix)):
            nodes = _attributes(file, table, reading).reindex(nodes.index)
        return _decoded(_with_year_and_genre(nodes))

    rows, columns = described(dataset.rows, "rows_from"), described(dataset.columns, "columns_from")
    about = replace(dataset.about, link_noun="ratings" if kind == "ratings" else "links")
    return replace(dataset, rows=rows, columns=columns, about=about)


def _grid(text: bytes, kind: str, reading: Reading, size_check: SizeCheck | None = None) -> Grid:
    if b"::" not in text[:200].partition(b"\n")[0]:
        return text_grid(text, reading, size_check=size_check)
    grid = text_grid(
        _HEADERS[kind].replace(",", "::").encode() + b"\n" + text,
        reading,
        separator="::",
        size_check=size_check,
    )
    return replace(grid, lines=grid.lines - 1, header_rows=1)


def _attributes(file: Source, kind: str, reading: Reading) -> pd.DataFrame:
    side_reading = reading.for_side_file()
    grid = _grid(utf8_text(file.content, side_reading), kind, side_reading)
    if len(grid) < 2:
        return pd.DataFrame()
    body = grid.take(slice(1, None))
    table = attribute_table(body, range(1, grid.width), grid.line(0), side_reading).set_axis(
        pd.Index(body.column(0))
    )
    reading.notes += [f"{file.name}: {note}" for note in side_reading.notes]
    return table[~table.index.duplicated()]


def _decoded(users: pd.DataFrame) -> pd.DataFrame:
    """Replace MovieLens 1M's codes by what they stand for. Its age 1 is anyone under 18."""
    for name, words in (("age", _AGES), ("occupation", dict(enumerate(_OCCUPATIONS.split(","))))):
        if name in users and users[name].dropna().isin(list(words)).all():
            users = users.assign(**{name: users[name].map(words).astype("str")})
    return users


def _with_year_and_genre(films: pd.DataFrame) -> pd.DataFrame:
    if "title" in films:
        years = films["title"].astype("str").str.extract(r"\(([0-9]{4})\S{0,5}\)$", expand=False)
        films = films.assign(year=pd.to_numeric(years))
    if "genres" in films:
        genres = films["genres"].astype("str").mask(films["genres"] == "(no genres listed)")
        films = films.assign(**{"genres": genres, "first genre": genres.str.replace(r"\|.*", "", regex=True)})
    return films
