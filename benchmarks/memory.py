"""The server's memory over 100 different filters on recipes-all. Exits with 1 if it passes its limit.

python benchmarks/memory.py
"""

import os
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import psutil
from measure import shared, table
from released.client import Client, Screen, changed

from twomode.data.storage import store

from support.server import Server

CHANGES = 100
# The slow pages come up twice each.
PAGES = ["spherical", "summary", "spherical", "multilevel"] * 12 + ["bifold", "statistics"]


def show(client, address):
    """Draw the view, pressing Compute if it asks."""
    approved = client.ask(address)["offered"] or ""
    while (answer := client.ask(address, approved=approved))["job"]:
        time.sleep(0.5)
    assert answer["picture"] and not Screen(answer).complaints, address


def main(home):
    os.environ["TWOMODE_HOME"] = str(home)
    recipes = shared("prepared/recipes-all.csv.gz")
    key, (largest, *others) = store.add(recipes), recipes.rows["cuisine"].value_counts().index
    # Each keeps the largest cuisine, and so at least three quarters of the data.
    filters = [[largest, *some] for some in combinations(others, 7)][:CHANGES]
    with Server(home, "--port", 0) as server:
        client, process, sizes = Client(server), psutil.Process(server.process.pid), []
        for number, cuisines in enumerate([None, *filters]):
            page = PAGES[max(number - 1, 0) % len(PAGES)]
            show(client, changed(f"/{page}?dataset={key}", {"only.rows.cuisine": cuisines}))
            sizes.append(process.memory_info().rss / 1e6)
        workers = max(worker.memory_info().rss / 1e6 for worker in server.workers)
    limit = 2 * sizes[0] + 300
    steps = range(0, CHANGES + 1, 20)
    header = [*(f"after {step}" for step in steps), "most", "limit", "largest worker"]
    table(
        header,
        [[f"{size:.0f} MB" for size in [*(sizes[step] for step in steps), max(sizes), limit, workers]]],
    )
    return max(sizes) >= limit


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        sys.exit(main(Path(place) / "home"))
