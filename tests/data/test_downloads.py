import socket
import time

import numpy as np
import pytest

import twomode as tm
from twomode.data.downloads import download, fetch

from support.publishers import MOVIELENS, RECIPES, publishers, sample, senate_112, tiny_house, trickle, zipped


@pytest.fixture(autouse=True)
def served(monkeypatch, home):
    """Every download goes to the loopback server, and leaves no file behind."""
    files = {}
    with publishers(files) as address:
        monkeypatch.setenv("TWOMODE_MIRROR", address)
        monkeypatch.setenv("no_proxy", "*")
        yield files
    assert list(home.glob("incoming/*")) == []


def quietly(*choice):
    return download(*choice, progress=lambda share, stage: None)


def test_a_senate_comes_without_its_president_with_steady_progress(served):
    served.update(senate_112())
    steps = []
    dataset = download("congress", "S", 112, progress=lambda *step: steps.append(step))
    assert (dataset.shape, dataset.about.title) == ((102, 486), "US Senate 2011–12")
    assert set(dataset.rows["party"]) == {"Democrat", "Republican", "Independent"}
    first_year = dataset.take(columns=np.flatnonzero(dataset.columns["date"].dt.year == 2011))
    assert first_year.biadjacency.nnz == 15_322
    assert "Voteview" in dataset.about.terms
    shares = [share for share, _ in steps]
    assert shares == sorted(shares) and shares[-1] == 1
    assert len({stage for _, stage in steps if stage.startswith("Downloading S112_votes.csv")}) > 5


def test_an_early_house_is_asked_for_with_three_digits(served):
    served.update(tiny_house())
    dataset = quietly("congress", "H", "7")
    assert dataset.about.title == "US House 1801–02"
    assert dataset.biadjacency.toarray().tolist() == [[1, 1], [0, 1], [0, 0]]
    assert dataset.missing.toarray().tolist() == [[False, False], [False, False], [True, False]]


def test_movielens_as_users_and_as_genres(served):
    served[f"{MOVIELENS}/ml-latest-small.zip"] = sample("movielens-small/ml-latest-small.zip")
    users = quietly("movielens", "users-small")
    assert (users.shape, users.biadjacency.nnz) == ((610, 9724), 100_836)
    genres = quietly("movielens", "genres-small")
    story = [name.startswith("Toy Story (1995)") or name == "Toy Story" for name in genres.names("column")]
    linked = genres.rows.index[genres.links_of("column")[np.flatnonzero(story)].indices]
    assert set(linked) == {"Adventure", "Animation", "Children", "Comedy", "Fantasy"}


def test_the_million_ratings_are_in_latin_1(served):
    members = {
        "ml-1m/movies.dat": "1::Misérables, Les (1995)::Drama|Musical\n2::Heat (1995)::Action\n",
        "ml-1m/ratings.dat": "1::1::5::978300760\n1::2::3::978302109\n2::2::4::978301968\n",
        "ml-1m/users.dat": "1::F::1::10::48067\n2::M::56::16::70072\n",
    }
    served[f"{MOVIELENS}/ml-1m.zip"] = zipped(
        {name: text.encode("latin-1") for name, text in members.items()}
    )
    users = quietly("movielens", "users-1m")
    assert users.biadjacency.toarray().tolist() == [[5, 3], [0, 4]]
    assert "Misérables" in users.names("column")[0]
    assert set(quietly("movielens", "genres-1m").rows.index) == {"Drama", "Musical", "Action"}


def test_the_recipes_are_those_of_the_paper(served):
    names = ("allr_recipes.txt.gz", "epic_recipes.txt.gz", "menu_recipes.txt", "map.txt")
    served[RECIPES] = zipped(
        {
            f"data/scirep-cuisines-detail/{name.removesuffix('.gz')}": sample(f"flavor/{name}")
            for name in names
        }
    )
    dataset = quietly("recipes", "all")
    assert (dataset.shape, dataset.biadjacency.nnz) == ((56_498, 381), 464_407)
    assert dataset.rows["cuisine"].nunique() == 11
    assert "East Asian" in set(dataset.rows["cuisine"]) and "soy sauce" in dataset.columns.index
    assert "1,193" in dataset.notes[0]


def cut_off(handler):
    handler.begin(1000)
    handler.wfile.write(b"PK")


def endless(handler):
    handler.begin(None)
    handler.wfile.write(bytes(5000))


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (None, "error 404"),
        (lambda handler: handler.send_error(503), "Try again later"),
        (lambda handler: handler.begin(0, "text/html"), "sent a web page"),
        (lambda handler: handler.begin(10**12), "larger than the limit"),
        (endless, "larger than the limit"),
        (cut_off, "cut off"),
        (lambda handler: time.sleep(0.6), "Could not reach"),
        (zipped({"other.txt": "a\tb"}), "map.txt"),
        (b"PK\3\4 rubbish", "damaged"),
    ],
)
def test_a_failure_is_put_in_words(served, monkeypatch, answer, words):
    monkeypatch.setattr(fetch, "_SECONDS_OF_SILENCE", 0.5)
    monkeypatch.setattr(fetch, "MAX_DOWNLOAD_BYTES", 4000)
    served[RECIPES] = answer
    with pytest.raises(tm.InputError, match=words):
        quietly("recipes", "all")


def test_offline_is_said_plainly(monkeypatch):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("TWOMODE_MIRROR", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(tm.InputError, match="You may be offline"):
            quietly("movielens", "users-small")


def test_raising_from_progress_ends_the_download(served):
    def cancel(share, stage):
        if stage.startswith("Downloading"):
            raise KeyboardInterrupt

    served[RECIPES] = trickle
    with pytest.raises(KeyboardInterrupt):
        download("recipes", "all", progress=cancel)


@pytest.mark.parametrize("number", [None, "", 0, -3, 1.5, "2011", "../1", "²"])
def test_a_congress_needs_its_number(number):
    with pytest.raises(tm.InputError, match="goes by its number"):
        quietly("congress", "S", number)
