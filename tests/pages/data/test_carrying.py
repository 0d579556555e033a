"""Groups, pins and names outlive a correction, a tidying and a second import."""

import pandas as pd

import twomode as tm
from twomode.data.query import selection
from twomode.data.storage import store, uploads, visits
from twomode.data.storage.groups_and_pins import (
    Pin,
    SavedGroup,
    UserEdits,
    apply_edits,
    save_edits,
    save_members,
)
from twomode.pages.core.view import View
from twomode.pages.data.actions import ACTIONS
from twomode.pages.data.carrying import Carrier
from twomode.pages.data.drafts import Drafts
from twomode.pages.data.replacing import replace_stored


def bees(*names):
    return tm.Dataset.from_matrix(pd.DataFrame(1, index=list(names), columns=["rose", "clover"]))


def with_work(key, *ids):
    """Saves a group and a pinned selection of those rows."""
    dataset = store.get(key)
    chosen = selection.encode(selection.Selection(dataset.rows.index.get_indexer(ids)), dataset)
    group = SavedGroup(name="mine", side="row", members=save_members({"yes": ids}))
    pin = Pin(title="Look", view=f"/bifold?select={chosen}&facet=rows.circle")
    visits.remember(key, save_edits(UserEdits((group,), (pin,))), "/bifold")
    return key


def work_of(key):
    """The group's members, the pin's selection and its facet."""
    (visit,), dataset = visits.visits(key), store.get(key)
    view = View.parse(visit.edits.pins[0].view)
    members = apply_edits(dataset, visit.edits).rows["mine"].dropna().index
    pinned = dataset.rows.index[selection.decode(view.get("select"), dataset).rows]
    return set(members), set(pinned), view.get("facet")


def test_a_corrected_file_keeps_groups_and_pins_and_says_what_is_gone():
    key = with_work(store.add(bees("Apis", "Bombs", "Osmia"), "Meadow"), "Bombs", "Osmia")
    corrected = bees("Osmia", "Bombus", "Apis", "Xylocopa")
    assert Carrier(store.get(key), corrected).losses(key) == [
        "The group “mine” loses 1 of its 2 members.",
        "The pin “Look” loses some of its selection.",
    ]
    replace_stored(key, corrected)
    assert (store.entry(key).title, *work_of(key)[:2]) == ("Meadow", {"Osmia"}, {"Osmia"})


def test_work_follows_renamed_nodes_and_attributes():
    first = tm.load("southern-women").rows.index[0]
    steps = [f'{{"rename_rows": {{"{first}": "Eve"}}}}', '{"rename_attributes": {"rows.circle": "set"}}']
    view = View().changed({"data.profile": with_work("southern-women", first), "data.step": steps})
    key = ACTIONS["save-tidied"](view, {}, Drafts()).changes["data.profile"]
    assert work_of(key) == ({"Eve"}, {"Eve"}, "rows.set")


def test_a_copy_of_an_example_keeps_its_groups(tmp_path):
    first, batch = tm.load("southern-women").rows.index[0], uploads.new_batch()
    (tmp_path / "kinds.csv").write_text("event,kind\nE1,tea\nE2,cards\n")
    with (tmp_path / "kinds.csv").open("rb") as file:
        uploads.receive(batch, "kinds.csv", file)
    params = {"data.profile": with_work("southern-women", first), "data.import": batch, "data.attach": "row"}
    key = ACTIONS["attach"](View().changed(params), {}, Drafts()).changes["data.profile"]
    assert (store.get(key).columns["kind"]["E2"], work_of(key)[0]) == ("cards", {first})


def test_a_dataset_that_was_given_a_name_is_found_again():
    key = store.add(bees("Apis"), "Meadow")
    assert store.add(bees("Apis")) == store.add(store.get(key)) == key
    assert store.entry(key).title == "Meadow"
    store.delete(key)
    assert store.add(bees("Apis")) == key
