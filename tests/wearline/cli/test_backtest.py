import json

import pytest

from tests.wearline.track_record.plants import wearing_plant, write_files

AS_OF = "--as-of", "2021-01-01"


def classes(wearline, *arguments):
    code, output, errors = wearline("backtest", *arguments, "--format", "json")
    assert code == 0, errors
    return json.loads(output, parse_constant=pytest.fail)["classes"]


def test_files_and_the_database_give_the_same_record(wearline, tmp_path):
    plant = wearing_plant(2)
    folder = write_files(plant, tmp_path)
    assert classes(wearline) == []
    (found,) = classes(wearline, folder, *AS_OF)
    assert (
        found["failures"] == len(found["failed_lives"]) == (plant.events["timestamp"] <= "2021-01-01").sum()
    )
    assert found["costs"]["prices"] == {"inspection": 10, "planned": 1000, "failure": 9000}
    assert found["costs"]["wearline"]["cost_rate"] < found["costs"]["run_to_failure"]["cost_rate"]
    assert wearline("import", folder)[0] == 0
    assert classes(wearline, *AS_OF) == [found]
    assert "would have warned in time" in wearline("backtest", *AS_OF)[1]


def test_a_missing_file_exits_2(wearline, tmp_path):
    code, output, errors = wearline("backtest", tmp_path / "absent.csv")
    assert (code, output) == (2, "")
    assert "absent.csv" in errors


@pytest.mark.parametrize("name", ["battery", "bearing", "laser", "liner"])
def test_public_sets_with_few_failures_are_too_thin_to_tell(wearline, shared_data, name):
    (found,) = classes(wearline, shared_data / "condition" / name)
    assert 0 < found["failures"] < 5
    assert (found["forecasts"]["held"], found["costs"]) == (None, None)
    assert found["summary"].startswith("I can't tell yet")


@pytest.mark.parametrize("name", ["crack", "cutter", "filter"])
def test_on_public_sets_the_sure_life_holds_and_the_dates_pay(wearline, shared_data, name):
    (found,) = classes(wearline, shared_data / "condition" / name)
    assert found["forecasts"]["held"] > 0.8
    assert found["costs"]["wearline"]["cost_rate"] < found["costs"]["run_to_failure"]["cost_rate"]
    assert "order is assumed" in found["notes"][0]
