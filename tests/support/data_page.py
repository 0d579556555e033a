"""Driving the data page, which has its own way to say that it has settled."""

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def idle(app):
    app.page.wait_for_selector('#data-root[data-work=""] #data-screen > *', state="attached")
    return app


def press(app, name, role="button", within="#data-page"):
    app.page.locator(within).get_by_role(role, name=name, exact=True).first.click()
    return idle(app)


def choose(app, paths, button="Choose a file"):
    with app.page.expect_file_chooser() as chooser:
        app.page.get_by_role("button", name=button).first.click()
    chooser.value.set_files(paths)


def says(app, words):
    expect(app.page.locator("#data-screen")).to_contain_text(words)
    idle(app)
