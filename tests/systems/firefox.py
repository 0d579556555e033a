"""One journey in Firefox, which Playwright cannot drive, through its own Marionette protocol. Not part of CI.

python tests/systems/firefox.py [FOLDER FOR SCREENSHOTS]
"""

import base64
import json
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import twomode as tm
from twomode.algorithms.registry import METHODS

from support import ROOT, wait_for
from support.browser import _PIXELS
from support.server import Server

CONTROL, ENTER, ESCAPE = "\ue009", "\ue007", "\ue00c"
WATCH = """window.faults = [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));"""
BUTTON = """([name, within]) => [...document.querySelector(within).querySelectorAll("button, a")].find((one) =>
  one.checkVisibility() && [one.textContent.trim(), one.ariaLabel, one.title].includes(name))"""


class Firefox:
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self.receive()
        self.send("NewSession")
        frame = self.run("() => [outerWidth - innerWidth, outerHeight - innerHeight]")
        self.send("SetWindowRect", width=1280 + frame[0], height=720 + frame[1])

    def receive(self):
        return json.loads(self.stream.read(int(b"".join(iter(lambda: self.stream.read(1) or b":", b":")))))

    def send(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, answer = self.receive()
        assert not error, error["message"]
        return answer.get("value") if isinstance(answer, dict) else answer

    def run(self, function, argument=None):
        return self.send("ExecuteScript", script=f"return ({function})(arguments[0])", args=[argument])

    def settle(self):
        time.sleep(0.3)
        wait_for(lambda: self.run("() => document.documentElement.dataset.state === 'ready'"))
        assert not (faults := self.run("() => window.faults")), faults

    def find(self, selector):
        found = wait_for(lambda: self.run("(selector) => document.querySelector(selector)", selector))
        return next(iter(found.values()))

    def click(self, name, within="body"):
        self.send("ElementClick", id=next(iter(wait_for(lambda: self.run(BUTTON, [name, within])).values())))
        self.settle()

    def type(self, selector, text):
        self.send("ElementSendKeys", id=self.find(selector), text=text)
        self.settle()

    def press(self, *keys):
        steps = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp") for key in keys]
        self.send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": steps}])
        self.settle()

    def drag(self, corners):
        first, *rest = [
            {"type": "pointerMove", "x": int(x), "y": int(y), "duration": 150} for x, y in corners
        ]
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        steps = [first, {"type": "pause", "duration": 400}, down, *rest, up]
        self.send("PerformActions", actions=[{"type": "pointer", "id": "mouse", "actions": steps}])
        self.settle()

    def text(self, region):
        return self.run("(id) => document.getElementById(id).innerText", region)

    @property
    def address(self):
        return self.send("GetCurrentURL")

    def screenshot(self, name):
        if len(sys.argv) > 1:
            Path(sys.argv[1], f"{name}.png").write_bytes(
                base64.b64decode(self.send("TakeScreenshot", full=False))
            )


@contextmanager
def firefox(folder):
    """A headless Firefox that downloads into `folder`. All but loopback goes to a proxy that takes nothing."""
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings = {
            "marionette.port": 0,
            "browser.download.folderList": 2,
            "browser.download.dir": str(folder),
        }
        settings |= {"browser.download.alwaysOpenPanel": False, "network.dns.disabled": True}
        settings |= {
            "network.proxy.type": 1,
            "network.proxy.failover_direct": False,
            "network.proxy.allow_bypass": False,
        }
        for kind in ("http", "ssl"):
            settings |= {
                f"network.proxy.{kind}": "127.0.0.1",
                f"network.proxy.{kind}_port": deaf.getsockname()[1],
            }
        (profile := folder / "profile").mkdir()
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items())
        (profile / "user.js").write_text("".join(lines))
        program = (
            shutil.which("firefox") or shutil.which("firefox-esr") or sys.exit("Firefox is not on PATH.")
        )
        command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            try:
                note = profile / "MarionetteActivePort"
                port = int(wait_for(lambda: note.exists() and note.read_text()))
                with socket.create_connection(("127.0.0.1", port), 300) as connection:
                    yield Firefox(connection)
            finally:
                process.terminate()


def journey(tab, server, folder):
    def download(button, suffix, within="#dialog"):
        tab.click(button, within)
        wait_for(lambda: [path for path in folder.glob(f"*.{suffix}") if path.stat().st_size])
        wait_for(lambda: not list(folder.glob("*.part")))
        assert len(tab.send("GetWindowHandles")) == 1, f"The {suffix} file opened a tab."
        return next(folder.glob(f"*.{suffix}"))

    tab.send("Navigate", url=server.launch_url)
    tab.run(f"() => {{ {WATCH} }}")
    tab.find("[data-open]")
    tab.screenshot("data")
    tab.type("#data-root input[name=path]", f"{ROOT / 'tests/inputs/markup.csv'}{ENTER}")
    tab.find("#data-root .ag-cell")
    tab.screenshot("preview")
    tab.send("Back")
    tab.send("ElementClick", id=tab.find("[data-open=senate-109]"))
    tab.find("#plot .main-svg")
    tab.settle()

    snowe = next(point for point in tab.run(_PIXELS, ["row", 0]) if "Snowe" in point["text"])
    x, y = snowe["x"], snowe["y"]
    tab.drag([(x, y)])
    assert "Snowe" in tab.text("selected")
    tab.press(ESCAPE)
    assert "select=" not in tab.address
    tab.drag([(x - 40, y - 40), (x + 40, y - 40), (x + 40, y + 40), (x - 40, y + 40), (x - 40, y - 40)])
    tab.screenshot("lasso")
    tab.type("#findings input[name=name]", f"Modérés{ENTER}")
    tab.click("Compare by Modérés")
    assert "Others" in tab.run("() => document.getElementById('plot').textContent")
    tab.screenshot("panels")
    tab.press(CONTROL, "z")
    assert "facet=" not in tab.address and "work=" in tab.address

    for method in reversed(METHODS):
        tab.click(method.title, "#top-bar nav")
        assert not tab.text("notice") and not tab.text("alerts"), method.title
        tab.screenshot(method.name)
    tab.type("#search", f"Obama{ENTER}")
    assert "Obama" in tab.text("selected")

    tab.click("Export")
    tab.screenshot("export")
    assert "Obama" in "".join(ElementTree.parse(download("SVG", "svg")).getroot().itertext())
    png = download("PNG", "png")
    assert struct.unpack(">I", png.read_bytes()[16:20])[0] >= 2400 and png.stat().st_size > 50_000
    assert "Modérés" in download("CSV", "csv").read_text("utf-8")
    assert "<svg" in download("HTML", "html").read_text("utf-8")
    tab.press(ESCAPE)
    assert "Modérés" in tm.read(download("Save", "twomode", "#toolbar")).rows


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as place,
        Server(Path(place) / "home", "--port", 0) as server,
        firefox(Path(place)) as tab,
    ):
        try:
            journey(tab, server, Path(place))
        finally:
            tab.screenshot("last")
    print("The journey went through.")
