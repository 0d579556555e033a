"""One damaged record in stash/ costs what it held, and no more."""

import io

import pytest

from twomode.components.figure.render_options import RenderOptions
from twomode.data.storage import blobs, visits
from twomode.data.storage.groups_and_pins import (
    Pin,
    SavedGroup,
    UserEdits,
    load_edits,
    save_edits,
    save_members,
)
from twomode.data.storage.workspace import import_workspace
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.saved.editing import edits_of
from twomode.pages.saved.resuming import resume_address
from twomode.pages.shell.actions import ACTIONS

from support.downloads import fetched


def scene_at(address):
    return build_scene(View.parse(address), RenderOptions())


def names(edits):
    return [group.name for group in edits.groups] + [pin.title for pin in edits.pins]


@pytest.fixture
def keys():
    """The blobs of two groups, of a pin's selection, and of the list of them all."""
    keys = {
        name: save_members({name: [state]}) for name, state in {"North": "Alaska", "South": "Texas"}.items()
    }
    groups = tuple(
        SavedGroup(name=name, side="row", members=key, rest="Others") for name, key in keys.items()
    )
    keys["selection"] = blobs.put(b"a long selection")
    pins = Pin(title="First", view=f"/bifold?select=~{keys['selection']}"), Pin(title="Last", view="/summary")
    keys["list"] = save_edits(UserEdits(groups, pins))
    visits.remember("presidents", keys["list"], "/spherical")
    assert not scene_at(resume_address("presidents")).problems
    return keys


@pytest.mark.parametrize(
    ("record", "harm", "named", "left"),
    [
        ("North", lambda content: content[:-1], "the group “North”", ["South", "First", "Last"]),
        ("South", None, "the group “South”", ["North", "First", "Last"]),
        (
            "selection",
            lambda content: b"",
            "the selection in the pin “First”",
            ["North", "South", "First", "Last"],
        ),
        ("list", lambda content: content[:-30], "part of the list", ["North", "South", "First"]),
        (
            "list",
            lambda content: content.replace(b'"North"', b"\0\xff"),
            "part of",
            ["South", "First", "Last"],
        ),
    ],
)
def test_the_rest_is_resumed_shown_and_saved_and_the_loss_is_named(
    keys, home, tmp_path, monkeypatch, record, harm, named, left
):
    path = home / "stash" / keys[record]
    path.write_bytes(harm(path.read_bytes())) if harm else path.unlink()
    scene = scene_at(resume_address("presidents"))
    ((problem, cure),) = scene.problems.items()
    assert named in problem and names(edits_of(scene)) == left
    assert {"North", "South"} & set(scene.whole.rows) == {"North", "South"} & set(left)
    dismissed = scene_at(scene.view.changed(cure).address)
    assert not dismissed.problems and names(edits_of(dismissed)) == left

    message, file = ACTIONS["save"](scene, {}).message, io.BytesIO(fetched(scene, "save")[1])
    assert message.startswith("Saved, but not everything.") and named in message
    monkeypatch.setenv("TWOMODE_HOME", str(tmp_path / "another computer"))
    assert names(load_edits(View.parse(import_workspace(file)).get("work"))) == left


def test_a_list_that_is_wholly_lost_is_not_reported_as_saved(keys, home):
    (home / "stash" / keys["list"]).write_bytes(bytes(500))
    message = ACTIONS["save"](scene_at(f"/spherical?dataset=presidents&work={keys['list']}"), {}).message
    assert "left out: all groups and pins" in message


def test_an_earlier_workspace_mends_the_damage(keys, home):
    address = resume_address("presidents")
    earlier = io.BytesIO(fetched(scene_at(address), "save")[1])
    (home / "stash" / keys["North"]).write_bytes(b"?")
    assert scene_at(address).problems
    import_workspace(earlier)
    assert not scene_at(address).problems
