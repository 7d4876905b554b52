"""Files against each other, and against what is stored."""

import pandas as pd
import pytest

from data.reading.options import Plant
from data.records import table
from tests.data.reading.forms import batch_of, sheet_of

HEADINGS = "asset,parameter,age,value,unit\n"


def storing(parameter, unit, **more):
    series = pd.DataFrame([{"asset": "P-1", "parameter": parameter, "unit": unit}])
    return Plant(series=series, codes=("P-1",), **more)


def test_names_take_the_stored_spelling():
    sheet = sheet_of(HEADINGS + " p-1 ,WEAR,1,1,mm\nP1,wear,1,1,mm\n", storing("wear", "mm"))
    assert sheet.rows[["asset", "parameter"]].values.tolist() == [["P-1", "wear"], ["P1", "wear"]]
    assert "Kept apart, though they look alike: “P1” and “P-1”." in sheet.notes


@pytest.mark.parametrize(
    ("stored", "value", "unit", "meant"),
    [("mm/s", 0.5, "in/s", 12.7), ("°C", 212, "°F", 100), ("bar", 250, "kPa", 2.5), ("mm/s", 3, "мм/с", 3)],
)
def test_readings_are_converted_to_the_stored_unit(stored, value, unit, meant):
    sheet = sheet_of(f"{HEADINGS}P-1,level,1,{value},{unit}\n", storing("level", stored))
    assert sheet.rows[["value", "unit"]].values.tolist() == [[meant, stored]]
    assert bool(sheet.notes) == (value != meant)


@pytest.mark.parametrize(
    ("parameter", "stored", "unit"),
    [("v", "mm/s", "g"), ("v", "mm/s", "mm/s peak"), ("temperature rise", "°C", "°F")],
)
def test_units_that_do_not_convert_for_certain_are_asked_about(parameter, stored, unit):
    text, plant = f"{HEADINGS}P-1,{parameter},1,2,{unit}\n", storing(parameter, stored)
    (question,) = sheet_of(text, plant).questions
    assert sheet_of(text, plant, units={question.subject: "0.5"}).rows["value"].tolist() == [1]
    apart = sheet_of(text, plant, units={question.subject: "separate"})
    assert (apart.rows["parameter"].tolist(), apart.questions) == ([f"{parameter} in {unit}"], ())


def test_readings_and_their_limit_meet_in_one_unit_whichever_comes_first():
    limits = "asset,parameter,limit,unit\nP-1,wear,2,mm\n"
    together = batch_of({"limits.csv": limits, "readings.csv": HEADINGS + "P-1,wear,1,500,µm\n"}).records
    assert together.readings["value"].tolist() == [0.5]
    assert sheet_of(limits, storing("wear", "µm")).rows[["limit", "unit"]].values.tolist() == [[2000, "µm"]]


def test_a_counters_heading_gives_its_unit_or_is_converted_to_the_assets():
    files = {"log.csv": "asset,Running hours,wear\nA,48,1\nB,48,1\n"}
    records = batch_of(files, Plant(assets=table("assets", [{"asset": "A", "age_unit": "days"}]))).records
    assert records.readings["age"].tolist() == [2, 48]
    assert records.assets[["asset", "age_unit"]].values.tolist() == [["B", "hours"]]


def test_a_given_class_leaves_stored_classes_alone():
    plant = Plant(assets=table("assets", [{"asset": "A", "class": "Fan"}]))
    records = batch_of({"log.csv": "asset,age,wear\nA,1,1\nB,1,1\n"}, plant, asset_class="Pump").records
    assert records.assets[["asset", "class"]].values.tolist() == [["B", "Pump"]]


def test_overlapping_exports_count_each_record_once():
    readings, events = HEADINGS + "A,w,1,1,\nA,w,2,2,\n", "asset,age,event\nA,1,repair\nA,1,repair\n"
    files = {"a.csv": readings, "b.csv": readings + "A,w,3,3,\n", "c.csv": events, "d.csv": events}
    records = batch_of(files).records
    assert (records.readings["age"].tolist(), len(records.events)) == ([1, 2, 3], 2)
    assert len(batch_of(files, duplicates="drop").records.events) == 1


def test_a_repeated_time_with_another_value_is_kept_and_noticed():
    sheet = sheet_of(HEADINGS + "A,w,2,2,\nA,w,1,1,\nA,w,2,2.1,\n")
    assert len(sheet.rows) == 3
    assert "repeated time, with another value (line 4)" in sheet.notes[0]


def test_a_counter_that_resets_is_noticed():
    sheet = sheet_of("asset,date,age,wear\nA,2024-01-01,900,1\nA,2024-02-01,20,1\n")
    assert "counter of “A” runs back (line 3)" in sheet.notes[0]
