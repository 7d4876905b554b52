import pandas as pd
import pytest

from data.errors import RecordsError
from data.records import Records, table
from data.store import Tally
from tests.data.store.plants import MANAGER, SUPERVISOR, every_row

FAILURE = {"asset": "P-1", "event": "failure", "timestamp": "2024-01-05"}
REPAIR = {**FAILURE, "event": "repair"}
LIMIT = {"asset": "P-1", "parameter": "vibration", "limit": 7.1, "direction": "rising", "warning": 4.5}


def add(store, **rows):
    return store.add(Records.of(**rows), "file.csv", MANAGER)


def cells(frame, *columns):
    return frame[list(columns)].fillna(-1).to_numpy().tolist()


def test_identical_events_are_matched_by_occurrence(store):
    add(store, events=[REPAIR] * 2)
    assert add(store, events=[REPAIR] * 2).id is None
    third = add(store, events=[REPAIR] * 3)
    assert third.counts.events == Tally(new=1, already_there=2)
    store.undo(third.id, MANAGER)
    assert len(store.records().events) == 2


def test_a_failure_exported_again_with_its_cost_is_still_one_failure(store):
    add(store, events=[{**FAILURE, "mode": "unknown", "note": "leak"}])
    costed = add(store, events=[{**FAILURE, "mode": "seal", "cost": 900}])
    assert costed.counts.events == Tally(changed=1)
    assert cells(store.records().events, "mode", "cost", "note") == [["seal", 900, "leak"]]
    store.undo(costed.id, MANAGER)
    assert cells(store.records().events, "mode", "cost", "note") == [["unknown", -1, "leak"]]


def test_different_jobs_of_one_day_stay_apart(store):
    add(store, events=[{**REPAIR, "note": "belt"}, {**FAILURE, "component": "motor"}])
    add(store, events=[{**REPAIR, "note": "guard"}, {**FAILURE, "component": "seal"}])
    add(store, events=[{**REPAIR, "note": "guard", "cost": 5}, {**REPAIR, "note": "belt", "cost": 8}])
    expected = [["belt", "", 8], ["", "motor", -1], ["guard", "", 5], ["", "seal", -1]]
    assert cells(store.records().events, "note", "component", "cost") == expected


def test_asset_rows_merge_by_column_and_part_again(store):
    first = add(store, assets=[{"asset": "P-1", "name": "Feed pump", "area": "North", "planned_cost": 10}])
    add(store, assets=[{"asset": "P-1", "area": "South", "in_service": "2020-01-01"}])
    assert cells(store.assets(), "name", "area", "planned_cost") == [["Feed pump", "South", 10]]
    store.undo(first.id, MANAGER)
    assert cells(store.assets(), "name", "area", "planned_cost") == [["", "South", -1]]
    assert store.assets()["in_service"].tolist() == [pd.Timestamp("2020-01-01")]


def test_a_limit_is_replaced_whole_and_two_directions_make_a_band(store):
    add(store, limits=[LIMIT])
    lowered = add(store, limits=[{**LIMIT, "limit": 4, "warning": None}])
    add(store, limits=[{**LIMIT, "limit": 1, "direction": "falling", "warning": None}])
    assert cells(store.limits(), "limit", "warning") == [[4, -1], [1, -1]]
    store.undo(lowered.id, MANAGER)
    assert cells(store.limits(), "limit", "warning") == [[7.1, 4.5], [1, -1]]


def test_a_limit_with_a_direction_replaces_one_without(store):
    add(store, limits=[{**LIMIT, "direction": ""}])
    assert add(store, limits=[{**LIMIT, "limit": 9}]).counts.limits == Tally(changed=1)
    assert cells(store.limits(), "limit") == [[9]]


def test_a_limit_that_would_turn_a_band_inside_out_is_refused(store):
    add(store, limits=[LIMIT])
    with pytest.raises(RecordsError, match="vibration for P-1 do not fit"):
        add(store, limits=[{**LIMIT, "limit": 8, "direction": "falling", "warning": None}])


def test_two_people_editing_one_table_keep_each_others_changes(store):
    add(store, assets=[{"asset": "P-1", "area": "North"}, {"asset": "P-2"}])
    shown = store.assets()
    store.edit("assets", shown, shown.assign(name=["Feed pump", ""]), MANAGER)
    add(store, assets=[{"asset": "P-3"}])
    store.edit("assets", shown, shown.iloc[:1].assign(area=None), MANAGER)
    assert cells(store.assets(), "asset", "name", "area") == [["P-1", "Feed pump", ""], ["P-3", "", ""]]
    assert store.audit_trail(MANAGER)["detail"][0] == "Removed asset P-2. P-1: area from North to blank."


def test_hand_edits_outlast_the_undoing_of_an_import(store):
    imported = add(store, assets=[{"asset": "P-1", "area": "North"}, {"asset": "P-2"}], limits=[LIMIT])
    store.edit("assets", store.assets(), store.assets().assign(name=["Feed pump", ""]), MANAGER)
    store.edit("limits", store.limits(), store.limits().assign(warning=5.0), MANAGER)
    store.undo(imported.id, MANAGER)
    assert cells(store.assets(), "asset", "name", "area") == [["P-1", "Feed pump", ""]]
    assert cells(store.limits(), "limit", "warning") == [[7.1, 5]]


def test_bad_edits_and_entries_change_nothing(store):
    add(store, limits=[LIMIT])
    shown, before = store.limits(), every_row(store)
    with pytest.raises(RecordsError, match="row 1: the warning level is above"):
        store.edit("limits", shown, shown.assign(warning=9.0), MANAGER)
    with pytest.raises(RecordsError, match="Row 2 of the limits repeats P-1 vibration rising"):
        store.edit("limits", shown, table("limits", [LIMIT, LIMIT]), MANAGER)
    with pytest.raises(RecordsError, match="neither a timestamp nor an age"):
        store.record(Records.of(events=[{"asset": "P-1", "event": "repair"}]), SUPERVISOR)
    store.edit("limits", shown, table("limits", [LIMIT, {}]), MANAGER)
    assert every_row(store) == before


def test_edits_that_clash_only_together_are_refused(store):
    add(store, limits=[LIMIT])
    shown = store.limits()
    store.edit("limits", shown, shown.assign(limit=5.0), MANAGER)
    with pytest.raises(RecordsError, match="someone else has changed"):
        store.edit("limits", shown, shown.assign(warning=6.0), MANAGER)
    assert cells(store.limits(), "limit", "warning") == [[5, 4.5]]
