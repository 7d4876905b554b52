import random
from datetime import timedelta

import pytest

from data.errors import RecordsError
from data.records import Records
from data.store import Tally, sql
from tests.data.store.plants import (
    MANAGER,
    SUPERVISOR,
    assert_same,
    day,
    every_row,
    fleet,
    readings,
    small_plant,
    stored_pairs,
)


def test_records_come_back_exactly(store):
    assert store.is_empty()
    assert_same(store.records(), Records())
    store.add(small_plant(), "plant.csv", MANAGER)
    assert not store.is_empty()
    assert_same(store.records(), small_plant())
    assert store.series().to_numpy().tolist() == [["007", "вібрація", "", 1], ["NA", "wear", "µm", 2]]
    assert list(store.asset_revisions()) == ["007", "NA", "only events"]


def test_some_assets_can_be_loaded_with_all_limits(store):
    store.add(small_plant(), "plant.csv", MANAGER)
    assert_same(store.records(["007", "absent"]), small_plant().of_assets(["007"]))
    assert store.records([]).asset_codes() == []
    assert store.records(readings=False).readings.empty


def test_more_series_than_one_statement_takes(store):
    plant = fleet(2000, 2)
    assert store.add(plant, "many", MANAGER).counts.readings == Tally(new=4000)
    loaded = store.records(plant.asset_codes()).readings
    assert loaded.set_index(["asset", "age"])["value"].to_dict() == (
        plant.readings.set_index(["asset", "age"])["value"].to_dict()
    )


def test_a_repeat_says_so_and_leaves_no_trace(store):
    store.add(small_plant(), "plant.csv", MANAGER)
    before = every_row(store)
    repeat = store.add(small_plant(), "plant.csv", MANAGER)
    assert repeat.id is None
    assert repeat.counts.describe() == "Nothing new: every row is already stored."
    assert every_row(store) == before


def test_a_later_value_corrects_and_the_preview_foretells_it(store):
    store.add(readings((0, 1), (1, 2)), "first", MANAGER)
    later = readings((0, 1), (1, 2.5), (2, 3))
    foretold = store.preview(later)
    assert stored_pairs(store) == [(0, 1), (1, 2)]
    assert store.add(later, "second", MANAGER).counts == foretold
    assert foretold.describe() == "Readings: 1 new, 1 changed, 1 already there."
    assert stored_pairs(store) == [(0, 1), (1, 2.5), (2, 3)]


def test_readings_that_share_a_time_in_one_file_are_all_kept(store):
    store.add(readings((0, 5), (0, 7), (0, 7)), "first", MANAGER)
    assert store.add(readings((0, 7), (0, 5), (0, 7)), "reordered", MANAGER).id is None
    assert store.add(readings((0, 7)), "overlapping", MANAGER).id is None
    assert store.add(readings((0, 5), (0, 7), (0, 7), (0, 9)), "longer", MANAGER).counts.readings == Tally(
        1, 0, 3
    )
    assert stored_pairs(store) == [(0, 5), (0, 7), (0, 7), (0, 9)]


def test_an_age_can_be_added_to_a_dated_reading_and_is_not_lost_again(store):
    store.add(readings((0, 1)), "dates", MANAGER)
    with_age = Records(readings((0, 1)).readings.assign(age=40.0))
    assert store.add(with_age, "both", MANAGER).counts.readings == Tally(changed=1)
    assert store.add(readings((0, 1)), "dates again", MANAGER).id is None
    assert store.records().readings["age"].tolist() == [40]


def test_an_age_is_never_mistaken_for_a_time(store):
    series = {"asset": "a", "parameter": "p", "value": 1}
    store.add(Records.of(readings=[{**series, "timestamp": "1970-01-01"}]), "dated", MANAGER)
    assert store.add(Records.of(readings=[{**series, "age": 0.0}]), "aged", MANAGER).counts.readings.new == 1
    assert store.add(Records.of(readings=[{**series, "age": -0.0}]), "aged", MANAGER).id is None


def test_another_unit_is_refused_with_all_that_came_with_it(store):
    store.add(readings((0, 1)), "first", MANAGER)
    before = every_row(store)
    with pytest.raises(RecordsError, match="stored in mm/s, but these readings are in in/s"):
        store.add(Records.joined([fleet(1000, 1), readings((1, 0.1), unit="in/s")]), "second", MANAGER)
    with pytest.raises(RecordsError, match="in both"):
        store.preview(Records.joined([readings((1, 1), asset="x"), readings((2, 1), asset="x", unit="g")]))
    assert every_row(store) == before


def test_a_unit_given_later_is_kept_until_undone(store):
    store.add(readings((0, 1), unit=""), "bare", MANAGER)
    named = store.add(readings((0, 1)), "named", MANAGER)
    store.add(readings((1, 2), unit=""), "bare again", MANAGER)
    assert store.records().readings["unit"].tolist() == ["mm/s", "mm/s"]
    store.undo(named.id, MANAGER)
    assert store.series()["unit"].tolist() == [""]


def test_undo_restores_what_was_replaced_and_keeps_what_another_import_brought(store):
    first = store.add(readings((0, 1), (1, 2), (2, 3)), "first", MANAGER)
    second = store.add(readings((1, 2), (2, 30), (3, 4)), "second", MANAGER)
    third = store.add(readings((3, 40)), "third", MANAGER)
    store.undo(third.id, MANAGER)
    assert stored_pairs(store) == [(0, 1), (1, 2), (2, 30), (3, 4)]
    store.undo(first.id, MANAGER)
    assert stored_pairs(store) == [(1, 2), (2, 30), (3, 4)]
    with pytest.raises(RecordsError, match="undone already"):
        store.undo(first.id, MANAGER)
    store.undo(second.id, MANAGER)
    assert store.is_empty()
    assert store.imports() == every_row(store)["blocks"] == every_row(store)["repeats"] == []


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_imports_feeds_and_undos_equals_replaying_those_that_stand(store, seed):
    chance, standing = random.Random(seed), []
    for _ in range(50):
        if standing and chance.random() < 0.3:
            undone = chance.choice(standing)[0]
            store.undo(undone, MANAGER)
            standing = [step for step in standing if step[0] != undone]
        else:
            values = {at: chance.randrange(2) for at in chance.sample(range(12), chance.randint(1, 5))}
            brought = readings(*values.items())
            fed = chance.random() < 0.5
            summary = store.feed(brought.readings, SUPERVISOR) if fed else store.add(brought, "file", MANAGER)
            standing += [(summary.id, values)] if summary.id else []
        replayed = {at: value for _, values in standing for at, value in values.items()}
        assert stored_pairs(store) == sorted(replayed.items())


def test_a_feed_fills_one_block_and_one_entry_a_day(store, monkeypatch):
    monkeypatch.setattr(sql, "utc_now", lambda: day(0).to_pydatetime())
    for at in range(20):
        store.feed(readings((at, at)).readings, SUPERVISOR)
    monkeypatch.setattr(sql, "utc_now", lambda: day(0).to_pydatetime() + timedelta(days=1))
    store.feed(readings((20, 20)).readings, SUPERVISOR)
    assert [entry.counts.readings.new for entry in store.imports()] == [1, 20]
    assert len(every_row(store)["blocks"]) == 2


def test_only_the_assets_that_changed_get_a_new_revision(store):
    store.add(Records.joined([readings((0, 1)), readings((0, 1), asset="P-2")]), "first", MANAGER)
    first = store.asset_revisions()
    added = store.add(Records.joined([readings((0, 1)), readings((1, 1), asset="P-2")]), "second", MANAGER)
    second = store.asset_revisions()
    store.undo(added.id, MANAGER)
    assert second["P-1"] == first["P-1"]
    assert len({first["P-2"], second["P-2"], store.asset_revisions()["P-2"]}) == 3
