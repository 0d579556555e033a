"""What the page's buttons do. Each gets the address, and the button's arguments with its form's fields."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ...components.data.elements import ATTACH, IMPORT, PROFILE
from ...data.about import counted
from ...data.errors import InputError
from ...data.storage import store, uploads
from ...data.storage.workspace import import_workspace, is_workspace
from ..core.outcome import Outcome
from ..core.view import View
from .drafts import Drafts
from .screens import attached

Arguments = Mapping[str, str]


def uploaded(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Open an uploaded workspace, or go to the preview of an uploaded table."""
    batch = arguments["batch"]
    if side := arguments.get("side"):
        return Outcome(changes={PROFILE: view.get(PROFILE), IMPORT: batch, ATTACH: side})
    path = uploads.files(batch)[0]
    if not is_workspace(path):
        return Outcome(changes={IMPORT: batch})
    try:
        return _workspace(path)
    finally:
        uploads.discard(batch)


def local_path(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Do the same for a path that the user typed."""
    name, path = drafts.add_local(arguments["path"])
    return _workspace(path) if is_workspace(path) else Outcome(changes={IMPORT: name})


def keep(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Store the previewed dataset, then open it or its profile."""
    preview = drafts.find(view).preview()
    if preview.dataset is None:
        raise InputError(str(preview.error))
    dataset = preview.dataset
    if title := " ".join(arguments.get("title", "").split()):
        dataset = replace(dataset, about=replace(dataset.about, title=title[: store.MAX_TITLE_LENGTH]))
    key = store.add(dataset)
    drafts.discard(view)
    return Outcome(changes={PROFILE: key}) if arguments["then"] == "profile" else Outcome(open=key)


def discard(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Drop the upload, and leave its preview."""
    drafts.discard(view)
    return Outcome(changes={PROFILE: view.get(PROFILE)})


def attach(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Add the previewed attribute table to a dataset, or to a copy of a bundled one."""
    key = view.get(PROFILE)
    dataset, match = attached(view, drafts.find(view))
    message = f"Added {counted(len(match.attributes), 'attributes')}."
    if store.entry(key).bundled:
        title = f"{dataset.about.title} (my copy)"
        key = store.add(replace(dataset, about=replace(dataset.about, title=title)))
        message += " The example stays as it was: this is your own copy."
    else:
        store.replace(key, dataset)
    drafts.discard(view)
    return Outcome(changes={PROFILE: key}, message=message)


def rename(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Give a stored dataset another title."""
    store.rename(arguments["key"], arguments["title"])
    return Outcome(changes={PROFILE: arguments["key"]}, message="Renamed.")


def delete(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Delete a stored dataset."""
    entry = store.entry(arguments["key"])
    store.delete(entry.key)
    # The filters and the selection in the address are those of the open dataset.
    forgotten = dict.fromkeys(view.params) if view.get("dataset") == entry.key else {}
    return Outcome(changes=forgotten, message=f"Deleted {entry.title}.")


def _workspace(path: Path) -> Outcome:
    return Outcome(address=import_workspace(path, path.name), message=f"Opened the workspace {path.name}.")


ACTIONS: dict[str, Callable[[View, Arguments, Drafts], Outcome]] = {
    "uploaded": uploaded,
    "path": local_path,
    "keep": keep,
    "discard": discard,
    "attach": attach,
    "rename": rename,
    "delete": delete,
}
