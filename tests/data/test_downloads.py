import io
import re
import socket
import ssl
import time
import zipfile
from urllib.error import URLError

import numpy as np
import pytest

import twomode as tm
from twomode.data.downloads import download, fetch
from twomode.data.storage import uploads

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


def test_a_range_of_congresses_is_one_dataset(served):
    later = {
        path.replace("H007", "H008"): text.replace(b"\n7,", b"\n8,") for path, text in tiny_house().items()
    }
    served.update(tiny_house() | {path: text.replace(b"VT,328", b"VT,1") for path, text in later.items()})
    shares = []
    dataset = download("congress", "H", "7–8", progress=lambda share, stage: shares.append(share))
    assert (dataset.about.title, dataset.columns["congress"].tolist()) == ("US House 1801–1804", [7, 7, 8, 8])
    assert dataset.rows["party"].tolist() == ["Democrat", "Republican", "Federalist"]
    assert shares == sorted(shares)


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


def test_downloads_check_certificates_against_roots_even_where_the_system_has_none(monkeypatch, tmp_path):
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "absent"))
    assert ssl.create_default_context().get_ca_certs() == []
    used = []

    def refuse(request, *, timeout, context):
        used.append(context)
        raise URLError(ssl.SSLCertVerificationError())

    monkeypatch.setattr("urllib.request.urlopen", refuse)
    with pytest.raises(tm.InputError, match=r"certificate .* save https://zenodo.org/"):
        quietly("recipes", "all")
    assert len(used[0].get_ca_certs()) > 50 and used[0].verify_mode == ssl.CERT_REQUIRED


def tiny_recipes():
    files = dict.fromkeys(
        ["allr_recipes.txt", "epic_recipes.txt", "menu_recipes.txt"], "Japan\trice\tsoy_sauce\n"
    )
    files["map.txt"] = "Japan\tEastAsian\n"
    return zipped(
        {f"data/scirep-cuisines-detail/{name}": text for name, text in files.items()} | {"a.tsv": "a\tb"}
    )


@pytest.mark.parametrize(
    ("choice", "options"),
    [
        (("congress", "H", "7"), {}),
        (("recipes", "all"), {}),
        (("movielens", "users-1m"), {}),
        (("movielens", "genres-1m"), {"sheet": "ml-1m/movies.dat", "transpose": True}),
    ],
)
def test_the_advice_of_a_failed_download_leads_to_the_same_data(served, choice, options):
    with pytest.raises(tm.InputError) as failure:
        quietly(*choice)
    films = {
        "movies": "1::Up (2009)::Drama|War\n2::Heat (1995)::War\n",
        "ratings": "1::1::5::9\n2::2::4::9\n",
    }
    served[f"{MOVIELENS}/ml-1m.zip"] = zipped({f"ml-1m/{name}.dat": text for name, text in films.items()})
    served.update(tiny_house() | {RECIPES: tiny_recipes()})
    batch = uploads.new_batch()
    for path in re.findall(r"https:/(\S+)", str(failure.value)):
        uploads.receive(batch, path, io.BytesIO(served[path]))
    by_hand, fetched = tm.read(uploads.files(batch)[0], **options), quietly(*choice)
    uploads.discard(batch)
    assert by_hand.biadjacency.toarray().tolist() == fetched.biadjacency.toarray().tolist()
    assert by_hand.rows.equals(fetched.rows) and by_hand.columns.equals(fetched.columns)
    assert ("swap rows and columns" in str(failure.value)) == bool(options)


def test_the_recipes_open_from_the_folder_that_safari_unpacks(tmp_path):
    zipfile.ZipFile(io.BytesIO(tiny_recipes())).extractall(tmp_path / "unpacked")
    assert tm.read(tmp_path / "unpacked").rows["cuisine"].tolist() == ["East Asian"] * 3
