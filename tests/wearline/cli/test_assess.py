import json

import pytest

from wearline import APP_FOLDER

SAMPLES = APP_FOLDER / "data" / "samples"
PROMISED_KEYS = {
    *("asset", "class", "state", "age", "age_unit", "driver", "basis", "remaining"),
    *("failure_probability", "safety_index", "money_at_risk", "next_inspection"),
}


def strict(text):
    return json.loads(text, parse_constant=lambda constant: pytest.fail(f"{constant} is not JSON"))


def test_the_json_has_the_promised_keys(wearline):
    code, output, _ = wearline("assess", SAMPLES, "--as-of", "2026-12-01", "--format", "json")
    result = strict(output)
    assert (code, result["as_of"]) == (0, "2026-12-01")
    assert len(result["assets"]) > 1
    for asset in result["assets"]:
        assert asset.keys() >= PROMISED_KEYS
        assert asset["remaining"].keys() == {"p10", "p50", "p90"}
        assert asset["next_inspection"].keys() >= {"date", "age", "reason"}


def test_files_and_the_database_give_the_same_assessment(wearline, scratch_database):
    from_files = wearline("assess", SAMPLES, "--format", "json")[1]
    assert strict(wearline("assess", "--format", "json")[1])["assets"] == []
    assert wearline("import", SAMPLES)[0] == 0
    assert strict(wearline("assess", "--format", "json")[1]) == strict(from_files)


def test_names_are_printed_literally(wearline, tmp_path):
    file = tmp_path / "readings.csv"
    file.write_text("asset,parameter,age,value\n[bold]007[/bold],wear,1,2\n")
    assert "[bold]007[/bold]" in wearline("assess", file)[1]


def test_a_bad_row_exits_2_and_names_its_line(wearline, tmp_path):
    file = tmp_path / "readings.csv"
    file.write_text("asset,parameter,age,value\nA,wear,1,2\nA,wear,-2,3\n")
    code, output, errors = wearline("assess", file)
    assert (code, output) == (2, "")
    assert "readings.csv" in errors
    assert "line 3" in errors


@pytest.mark.parametrize("name", ["battery", "bearing", "crack", "cutter", "filter", "laser", "liner"])
def test_public_fleets_assess_without_a_fault(wearline, shared_data, name, caplog):
    code, output, _ = wearline("assess", shared_data / "condition" / name, "--format", "json")
    assert (code, caplog.text) == (0, "")
    assert strict(output)["assets"]
