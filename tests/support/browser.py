"""Driving the app in Chromium as a user would."""

import shutil
from contextlib import contextmanager
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "msedge")
OFFLINE = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

_PIXELS = """([name, panel]) => {
  const plot = document.getElementById("plot"), box = plot.getBoundingClientRect();
  const trace = plot.data.filter((trace) => trace.name === name)[panel];
  const [x, y] = [trace.xaxis, trace.yaxis].map((id) => plot._fullLayout[id[0] + "axis" + id.slice(1)]);
  return Array.from(trace.x, (_, i) => ({
    x: box.left + x._offset + x.l2p(trace.x[i]), y: box.top + y._offset + y.l2p(trace.y[i]), text: trace.text?.[i],
  }));
}"""
_BOXES = """(name) => [...document.querySelectorAll("#plot .annotation")]
  .filter((shown) => !name || document.getElementById("plot").layout.annotations[shown.dataset.index].name === name)
  .map((shown) => shown.querySelector("text")).filter(Boolean)
  .map((text) => ({ text: text.textContent, ...text.getBoundingClientRect().toJSON() }))"""


def find_browser():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_browser(), args=[*OFFLINE, "--enable-unsafe-swiftshader"]
        )
        try:
            yield browser
        finally:
            browser.close()


class App:
    """One tab. Every step waits until the page has settled. `page` is Playwright's own."""

    def __init__(self, browser, server, *, width=1280, height=720, dark=False, context=None):
        self.server, self.errors = server, []
        self.context = context or browser.new_context(
            viewport={"width": width, "height": height}, color_scheme="dark" if dark else "light"
        )
        self.page = self.context.new_page()
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("request", self._note_outside_request)

    def _note_outside_request(self, request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:")):
            self.errors.append(f"The page asked the network for {request.url}")

    def open(self, address, wait=True):
        """Load an address. One in the app is a path, such as "/bifold?dataset=senate-109"."""
        self.page.goto(self.server.origin + address if address.startswith("/") else address)
        return self.settle() if wait else self

    def settle(self, state="ready", timeout=120_000):
        self.page.wait_for_function(
            "state => document.documentElement.dataset.state === state",
            arg=state,
            timeout=timeout,
            polling=20,
        )
        return self

    def go(self, changes):
        self.page.evaluate("changes => twomode.go(changes)", changes)
        return self.settle()

    def click(self, name, role="button", within="body", **options):
        self.page.locator(within).get_by_role(role, name=name, exact=isinstance(name, str)).first.click(
            **options
        )
        return self.settle()

    def visit(self, title):
        return self.click(title, "link", "#top-bar nav")

    def choose(self, param, label):
        """Pick an option, by its words, in the list that sets `param`."""
        self.page.locator(f'select[name="{param}"]').select_option(label=label)
        return self.settle()

    def type(self, param, text):
        field = self.page.locator(f'input[name="{param}"]')
        field.fill(str(text))
        field.blur()
        return self.settle()

    def search(self, name):
        self.page.fill("#search", name)
        self.page.press("#search", "Enter")
        return self.settle()

    def points(self, trace="row", panel=0):
        """The screen position and tooltip of each point of the trace with that `name`."""
        return self.page.evaluate(_PIXELS, [trace, panel])

    def click_at(self, point, clicks=1):
        # Plotly clicks what it last hovered, and throttles hovering, so the old tooltip has to go first.
        self.page.mouse.move(1, 1)
        self.page.wait_for_timeout(120)
        self.page.mouse.move(point["x"] - 1, point["y"])
        self.page.mouse.move(point["x"], point["y"])
        self.page.wait_for_selector("#plot .hovertext", state="attached")
        self.page.wait_for_timeout(120)
        self.page.mouse.click(point["x"], point["y"], click_count=clicks)
        return self.settle()

    def drag(self, corners):
        """Press at the first (x, y), pass through the others and let go: a lasso, a box or a move."""
        self.page.mouse.move(*corners[0])
        self.page.mouse.down()
        for corner in corners[1:]:
            self.page.mouse.move(*corner, steps=4)
        self.page.mouse.up()
        self.page.wait_for_timeout(120)
        return self.settle()

    def texts(self, name=""):
        """The figure's texts with their boxes on screen: all, or those named "label", "legend" or "facet"."""
        return self.page.evaluate(_BOXES, name)

    def facets(self):
        return [title["text"] for title in self.texts("facet")]

    def overlaps(self):
        boxes = self.texts()
        return [
            (one["text"], two["text"])
            for index, one in enumerate(boxes)
            for two in boxes[:index]
            if min(one["right"], two["right"]) - max(one["left"], two["left"]) > 1
            and min(one["bottom"], two["bottom"]) - max(one["top"], two["top"]) > 2
        ]

    def text(self, region):
        """The words in a region, by id: "filters", "caption", "inspector", "notice", "alerts", "dialog" …"""
        return self.page.locator(f"#{region}").inner_text()

    @property
    def params(self):
        return {name: values[-1] for name, values in parse_qs(urlsplit(self.page.url).query).items()}

    @property
    def jobs(self):
        """How many jobs this tab has started since it loaded."""
        return self.page.evaluate("twomode.jobsStarted()")

    @property
    def drawn(self):
        """Whether a current picture is on screen."""
        return self.page.locator("#picture:not(.stale) #plot").is_visible() and not self.text("notice")

    def screenshot(self, path):
        self.page.screenshot(path=path)
        return self

    def clear(self):
        """Leave nothing behind but the browser's compiled scripts, which take longer to load than most tests to run."""
        self.page.unroute_all(behavior="ignoreErrors")
        self.page.goto("about:blank")
        self.page.mouse.move(0, 0)
        self.context.clear_cookies()
        self.context.clear_permissions()
        session = self.context.new_cdp_session(self.page)
        session.send(
            "Storage.clearDataForOrigin", {"origin": self.server.origin, "storageTypes": "local_storage"}
        )
        session.send("Page.resetNavigationHistory")
        session.detach()

    def reuse(self, server, *, dark=False):
        self.server, self.errors = server, []
        self.page.emulate_media(color_scheme="dark" if dark else "light")
        return self

    def close(self):
        self.context.close()
