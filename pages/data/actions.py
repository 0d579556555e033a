"""What the page's buttons do. Each gets the address, and the button's arguments with its form's fields."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ...components.data.elements import ATTACH, IMPORT, PROFILE, REPLACE
from ...data.about import counted
from ...data.errors import InputError
from ...data.storage import store, uploads
from ...data.storage.workspace import import_workspace, is_workspace
from ..core.outcome import Outcome
from ..core.view import View
from ..saved.stored_views import restored_address
from . import replacing, tidying
from .carrying import Carrier
from .drafts import Drafts
from .importing import dataset_of
from .screens import attached

Arguments = Mapping[str, str]


def uploaded(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Open an uploaded workspace, or go to the preview of an uploaded table."""
    batch = arguments["batch"]
    path, *more = uploads.files(batch)
    if side := arguments.get("side"):
        if more and side != REPLACE:
            uploads.discard(batch)
            raise InputError(f"Attach one table at a time: {len(more) + 1} were dropped.")
        return Outcome(changes={PROFILE: view.get(PROFILE), IMPORT: batch, ATTACH: side})
    if more or not is_workspace(path):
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
    key = store.add(dataset_of(view, drafts.find(view)), store.clean_title(arguments.get("title", "")))
    drafts.discard(view)
    return Outcome(changes={PROFILE: key}) if arguments["then"] == "profile" else Outcome(open=key)


def replace_dataset(view: View, arguments: Arguments, drafts: Drafts) -> Outcome:
    """Put the previewed dataset in place of the one whose profile is open."""
    key = view.get(PROFILE)
    replacing.replace_stored(key, dataset_of(view, drafts.find(view)))
    drafts.discard(view)
    # The address's selections and work are those of the earlier version.
    forgotten = dict.fromkeys(view.params) if view.get("dataset") == key else {}
    return Outcome(changes=forgotten | {PROFILE: key}, message=f"Replaced {store.entry(key).title}.")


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
        example, key = key, store.add(replace(dataset, about=replace(dataset.about, title=title)))
        Carrier(dataset, dataset).carry(example, key)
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
    return Outcome(
        address=restored_address(import_workspace(path, path.name)),
        message=f"Opened the workspace {path.name}.",
    )


ACTIONS: dict[str, Callable[[View, Arguments, Drafts], Outcome]] = {
    "uploaded": uploaded,
    "path": local_path,
    "keep": keep,
    "discard": discard,
    "attach": attach,
    "replace": replace_dataset,
    "tidy": tidying.add_step,
    "save-tidied": tidying.save,
    "rename": rename,
    "delete": delete,
}
