from dataclasses import replace
from datetime import timedelta

import pytest
from pytest import approx

from data.records import Records
from data.roles import COMMAND_LINE, Role
from tests.pages.running import labelled, open_page, press, sound, stored, text
from tests.wearline.track_record.plants import START, TODAY, failure_log, wearing_plant
from wearline.decisions import POLICIES
from wearline.intervals.situations import SITUATIONS
from wearline.workspace import Workspace

THEN = {"as_of": TODAY.isoformat()}
ONE_READING = Records.of(readings=[{"asset": "A", "parameter": "x", "timestamp": "2021-01-01", "value": 1}])


def figures(page):
    return {metric.label.replace("\\", ""): metric.value.replace("\\", "") for metric in page.metric}


def planned(store, reason):
    assets = Workspace(store, COMMAND_LINE, as_of=TODAY).refresh().assets
    work = ((asset.asset, due) for asset in assets for due in (asset.next_inspection, *asset.other_work))
    return {code: due for code, due in work if reason in due.reason}


@pytest.mark.parametrize("situation", SITUATIONS)
def test_every_strategy_of_every_situation_is_drawn(situation):
    stored(failure_log())
    page = open_page("intervals", situation=situation, **THEN)
    names = labelled(page.selectbox, "Strategy").options
    assert len(names) >= 4
    for name in names:
        sound(labelled(page.selectbox, "Strategy").select(name).run())
        assert not page.error, name
        assert page.get("plotly_chart")
        assert "Cost a year" in figures(page)


def test_an_adopted_age_reaches_the_plan_and_can_be_withdrawn():
    plant = failure_log()
    store = stored(plant)
    page = press(open_page("intervals", **THEN), "Use this interval")
    (policy,) = store.load(POLICIES).values()
    assert figures(page)["Interval"] == f"{policy.interval:g} days"
    assert "costs about the same as today's practice" in text(page)
    renewed = plant.events.groupby("asset")["timestamp"].max()
    work = planned(store, "adopted policy")
    assert set(work) == set(renewed.index)
    for code, due in work.items():
        assert due.action == "replace"
        assert due.age == approx((renewed[code] - START) / timedelta(1) + policy.interval, abs=1e-3)
    press(page, "Stop using")
    assert planned(store, "adopted policy") == {}


def test_a_viewer_cannot_adopt_and_a_bad_input_is_explained():
    stored(failure_log())
    page = open_page("intervals", Role.VIEWER, **THEN)
    assert labelled(page.button, "Use this interval").disabled
    sound(labelled(page.number_input, "Wear-out shape").set_value(0.9).run())
    assert text(page).count("Run to failure") and figures(page)["Interval"] == "None"
    sound(labelled(page.number_input, "Mean life").set_value(0).run())
    assert "must be above 0" in text(page)


@pytest.mark.parametrize("name", ["intervals", "track_record"])
def test_one_reading_is_too_little_to_tell(name):
    stored(ONE_READING)
    assert "I can't tell yet" in text(open_page(name))


def test_the_track_record_answers_and_follows_the_prices():
    plant, name = wearing_plant(2), "![x](y) <b>"
    classed = {kind: getattr(plant, kind).assign(**{"class": name}) for kind in ("assets", "limits")}
    stored(replace(plant, **classed))
    stored(ONE_READING)
    page = open_page("track_record", **THEN)
    assert figures(page)["Warned in time"] == str(len(plant.events))
    assert "less than running to failure" in text(page)
    assert len(page.get("plotly_chart")) == 3
    sound(labelled(page.number_input, "Cost of a failure").set_value(1000).run())
    assert "more than running to failure" in text(page)
    sound(labelled(page.toggle, "Replay every class").set_value(True).run())
    assert page.dataframe[-1].value.index.tolist() == [name, "unclassified"]


def test_an_example_cannot_be_adopted():
    stored(ONE_READING)
    page = open_page("intervals")
    assert "Only an example" in text(page)
    assert not [button for button in page.button if button.label == "Use this interval"]


def test_the_whole_plant_shows_each_parts_own_saving_and_adopts_them_at_once():
    store = stored(failure_log())
    stored(ONE_READING)
    one_part = figures(open_page("intervals", **THEN))
    page = open_page("intervals", view="Whole plant", **THEN)
    assert f"1 part would save about {one_part['Saving a year over today']} a year" in text(page)
    assert "For 1 part the records cannot tell" in text(page)
    press(page, "Use the 1 interval")
    (policy,) = store.load(POLICIES).values()
    assert one_part["Interval"] == f"{policy.interval:g} days"
    assert "Keep today's practice" in text(page)
