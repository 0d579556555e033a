"""A loopback server that stands in for the publishers, serving the samples under their real paths."""

import gzip
import io
import threading
import time
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from . import shared

VOTEVIEW = "/voteview.com/static/data/out"
MOVIELENS = "/files.grouplens.org/datasets/movielens"
RECIPES = "/zenodo.org/api/records/11449658/files/flavor_network_data.zip/content"


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def sample(relative):
    content = shared(relative).read_bytes()
    return gzip.decompress(content) if relative.endswith(".gz") else content


def senate_112():
    names = {"votes": "S112_votes.csv.gz", "members": "S112_members.csv", "rollcalls": "S112_rollcalls.csv"}
    return {f"{VOTEVIEW}/{kind}/S112_{kind}.csv": sample(f"senate112/{name}") for kind, name in names.items()}


def tiny_house():
    """Made up, in Voteview's columns: the president, three members and two roll calls."""
    casts = [(99, 1, 1), (1, 1, 1), (2, 1, 6), (3, 1, 9), (1, 2, 2), (2, 2, 3), (3, 2, 4)]
    tables = {
        "votes": ["congress,chamber,rollnumber,icpsr,cast_code,prob"]
        + [f"7,House,{call},{member},{code}," for member, call, code in casts],
        "members": [
            "congress,chamber,icpsr,state_abbrev,party_code,bioname",
            '7,President,99,USA,100,"HEAD, Of State"',
            '7,House,1,VA,100,"FIRST, Member"',
            '7,House,2,NY,200,"SECOND, Member"',
            '7,House,3,VT,328,"THIRD, Member"',
        ],
        "rollcalls": [
            "congress,chamber,rollnumber,date,session,bill_number,vote_result,vote_desc,vote_question",
            "7,House,1,1801-12-08,1,,Passed,,On Passage",
            "7,House,2,1801-12-09,1,,Failed,,On Passage",
        ],
    }
    return {f"{VOTEVIEW}/{kind}/H007_{kind}.csv": "\n".join(lines).encode() for kind, lines in tables.items()}


def trickle(handler):
    """An answer that takes as long as its reader cares to wait."""
    handler.begin(10**7)
    for _ in range(1000):
        handler.wfile.write(bytes(10**4))
        time.sleep(0.05)


@contextmanager
def publishers(files):
    """`files` maps a path to its bytes, or to a function that answers. Yields a value for TWOMODE_MIRROR."""

    class Handler(BaseHTTPRequestHandler):
        def begin(self, length, kind="application/octet-stream"):
            self.send_response(200)
            self.send_header("Content-Type", kind)
            if length is not None:
                self.send_header("Content-Length", str(length))
            self.end_headers()

        def do_GET(self):
            answer = files.get(self.path)
            try:
                if answer is None:
                    self.send_error(404)
                elif callable(answer):
                    answer(self)
                else:
                    self.begin(len(answer))
                    self.wfile.write(answer)
            except ConnectionError:
                pass

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
