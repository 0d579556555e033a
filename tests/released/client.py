"""The app over HTTP, as the browser's scripts use it. Only this file knows the shape of their messages."""

import hashlib
import json
import time
from urllib.error import HTTPError
from urllib.parse import parse_qs, urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import pandas as pd

import twomode as tm


def params(address):
    return parse_qs(urlsplit(address).query)


def changed(address, changes):
    query = {name: value for name, value in (params(address) | changes).items() if value}
    return f"{urlsplit(address).path}?{urlencode(query, doseq=True, safe=':,~')}"


def within(tree):
    """Every dict in a piece of JSON."""
    if isinstance(tree, dict):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list):
        for branch in tree:
            yield from within(branch)


def words(tree):
    if isinstance(tree, list):
        return " ".join(filter(None, map(words, tree)))
    return words(tree["props"].get("children")) if isinstance(tree, dict) else str(tree or "")


def digest(ids):
    return f"{len(ids)} ids, {hashlib.sha256(json.dumps(list(ids)).encode()).hexdigest()[:16]}"


class Screen:
    def __init__(self, answer):
        self.regions = answer["regions"]
        self.picture = {key: value for key, value in (answer.get("picture") or {}).items() if key != "name"}

    def text(self, region):
        return words(self.regions.get(region))

    @property
    def complaints(self):
        return self.text("alerts") + self.text("notice")

    @property
    def seen(self):
        """The picture, the words and which buttons are on."""
        on = [part.get("aria-checked") or part.get("aria-pressed") for part in within(self.regions)]
        return self.picture, [self.text(region) for region in self.regions], list(filter(None, on))

    @property
    def controls(self):
        """For each list and field that sets a parameter: its value, and the values on offer."""
        found = {}
        for part in within(self.regions):
            props = part.get("props", {})
            if "name" in props and "value" in props:
                offered = [option["value"] for option in props.get("options", [])]
                found[props["name"]] = {"value": str(props["value"]), "offered": offered}
        return found

    @property
    def supernodes(self):
        """Multilevel's open boxes, and the ids of what it draws."""
        traces = [part for part in within(self.picture) if "xaxis" in part and "name" in part]
        ids = [one for trace in traces if trace["name"] in ("row", "column") for one in trace["ids"]]
        return {"boxes": sum(trace["name"] == "box" for trace in traces), "ids": sorted(ids)}


class Client:
    def __init__(self, server):
        self.server, self.number = server, 0

    def fetch(self, path, body=None, kind="application/json"):
        """The status and the content. A body makes it a POST."""
        request = Request(self.server.origin + path, body, {"Content-Type": kind})
        try:
            with build_opener(ProxyHandler({})).open(request, timeout=60) as answer:
                return answer.status, answer.read()
        except HTTPError as error:
            with error:
                return error.code, error.read()

    def ask(self, address, **more):
        self.number += 1
        request = {"number": self.number, "address": address, "width": 900, "height": 600, "dark": False}
        call = {
            "output": "response.data",
            "outputs": {"id": "response", "property": "data"},
            "inputs": [{"id": "request", "property": "data", "value": request | {"tab": "one"} | more}],
            "changedPropIds": ["request.data"],
        }
        status, content = self.fetch("/_dash-update-component", json.dumps(call).encode())
        assert status == 200, content
        return json.loads(content)["response"]["response"]["data"]

    def open(self, address, **ui):
        """What is on screen once every job is done. A first run has to compile the kernels."""
        deadline, failures = time.monotonic() + 300, {}
        while (answer := self.ask(address, ui=ui, failures=failures))["job"]:
            assert time.monotonic() < deadline, f"{address} is still being computed"
            failures = answer["failures"]
            time.sleep(0.05)
        return Screen(answer)

    def _outcome(self, address, action, arguments):
        outcome = self.ask(address, event={"action": action, "arguments": arguments})["outcome"]
        assert not outcome.get("failed"), outcome
        return outcome

    def act(self, address, action, **arguments):
        """The address that a button leads to."""
        outcome = self._outcome(address, action, arguments)
        return changed(outcome.get("address") or address, outcome.get("changes") or {})

    def download(self, address, action, **arguments):
        status, content = self.fetch(self._outcome(address, action, arguments)["script"]["fetch"])
        assert status == 200, content
        return content

    def saved(self, address):
        """The dataset, with its groups, of the workspace that Save gives."""
        path = self.server.home.with_name("saved.twomode")
        path.write_bytes(self.download(address, "save"))
        return tm.read(path)

    def selected(self, address):
        """The selected ids of each side, found by keeping them as a group."""
        data = self.saved(self.act(address, "keep-group", name="Probe"))
        sides = {"rows": data.rows, "columns": data.columns}
        return {
            side: nodes.index[nodes["Probe"] == "Probe"].tolist() if "Probe" in nodes else []
            for side, nodes in sides.items()
        }

    def pins(self, address):
        """Each pin as its window shows it, with the address that it opens."""
        dialog = self.open(address, dialog="pins").regions["dialog"]
        listed = [part for part in within(dialog) if "data-pin" in part]
        return [
            {field["name"]: field.get("value", "") for field in within(pin) if "name" in field}
            | {"view": bare(self.act(address, "open-pin", number=str(number)))}
            for number, pin in enumerate(listed)
        ]


def bare(address):
    """The view alone, in a form that ignores the order of its parameters."""
    return {"path": urlsplit(address).path} | params(changed(address, {"dataset": None, "work": None}))


def contents(data):
    """A whole dataset as plain values."""

    def table(frame):
        def column(values):
            kind = {"M": "date", "f": "number", "i": "number", "u": "number"}.get(values.dtype.kind, "text")
            plain = {"date": pd.Timestamp.isoformat, "number": float, "text": str}[kind]
            return {kind: [None if pd.isna(value) else plain(value) for value in values]}

        return {name: column(frame[name]) for name in frame}

    return {
        "row ids": data.rows.index.tolist(),
        "column ids": data.columns.index.tolist(),
        "weights": data.biadjacency.toarray().tolist(),
        "missing": sorted(
            [int(row), int(column)] for row, column in zip(*data.missing.nonzero(), strict=True)
        ),
        "rows": table(data.rows),
        "columns": table(data.columns),
        "notes": list(data.notes),
    }
