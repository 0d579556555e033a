"""Makes the manual's pictures from the real app: `python docs/screenshots.py [NAME …]`.

Each line of docs/pictures/*.txt is `NAME KIND ADDRESS …`, and becomes docs/images/NAME.png. KIND is `window`
for the whole app, or `figure` for the plot alone; the figures of several addresses stand side by side.
"""

import base64
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent / "tests"))

from support.browser import App, chromium  # noqa: E402
from support.server import Server  # noqa: E402


def listed():
    for listing in sorted((DOCS / "pictures").glob("*.txt")):
        for line in listing.read_text("utf-8").splitlines():
            if line.strip() and not line.startswith("#"):
                yield line.split()


def shoot(app, kind, address):
    app.open(address).page.wait_for_load_state("networkidle")
    if app.page.get_by_role("button", name="Compute", exact=True).is_visible():
        app.click("Compute")
    assert not app.text("alerts") + app.text("notice"), address
    return app.page.screenshot() if kind == "window" else app.page.locator("#picture").screenshot()


def side_by_side(app, pictures):
    images = "".join(
        f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}">' for png in pictures
    )
    app.page.goto("about:blank")
    app.page.set_content(f'<div style="display: flex; width: max-content">{images}</div>')
    return app.page.locator("div").screenshot()


def main(wanted):
    (DOCS / "images").mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as place,
        Server(Path(place) / "home", "--port", 0) as server,
        chromium() as browser,
    ):
        for name, kind, *addresses in listed():
            if name in wanted or not wanted:
                # A narrower window keeps the text legible where figures share the page's width.
                app = App(browser, server, width=1280 if len(addresses) == 1 else 1060)
                pictures = [shoot(app, kind, address) for address in addresses]
                (DOCS / "images" / f"{name}.png").write_bytes(
                    side_by_side(app, pictures) if pictures[1:] else pictures[0]
                )
                app.close()
                print(name, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
