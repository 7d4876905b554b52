import errno
from pathlib import Path

import pandas as pd
import pytest
from icalendar import Calendar

from wearline.demo.samples import SAMPLE_FILES, SAMPLES_END

SAMPLES = SAMPLE_FILES["readings"].parent


@pytest.fixture
def undated(tmp_path):
    """Wear of 0.5 mm in 100 hours towards a limit of 10 mm, with no dates."""
    folder = tmp_path / "records"
    folder.mkdir()
    rows = "".join(f"A,wear,{100 * n},{0.5 * n + 0.02 * (-1) ** n}\n" for n in range(1, 11))
    (folder / "readings.csv").write_text("asset,parameter,age,value\n" + rows)
    (folder / "limits.csv").write_text("asset,parameter,limit\nA,wear,10\n")
    (folder / "assets.csv").write_text("asset,age_unit\nA,hours\n")
    return folder


def test_files_and_the_database_give_the_same_plan(wearline, tmp_path, scratch_database):
    of_files, of_database = tmp_path / "files.csv", tmp_path / "database.xlsx"
    assert wearline("export", SAMPLES, "--as-of", SAMPLES_END, "--format", "csv", "--output", of_files)[
        :2
    ] == (0, "")
    assert not Path(scratch_database.removeprefix("sqlite:///")).exists()
    assert wearline("import", SAMPLES)[0] == 0
    assert wearline("export", "--as-of", SAMPLES_END, "--format", "xlsx", "--output", of_database)[0] == 0

    plan = pd.read_csv(of_files, parse_dates=["due_date"])
    pd.testing.assert_frame_equal(plan, pd.read_excel(of_database, engine="openpyxl"), check_dtype=False)
    assert list(plan.iloc[0][["asset", "task", "priority"]]) == ["M-1", "replace", "urgent"]


def test_ages_without_dates_are_planned_in_age_units(wearline, undated, tmp_path):
    wearline("export", undated, "--format", "csv", "--output", tmp_path / "plan.csv")
    (task,) = pd.read_csv(tmp_path / "plan.csv").itertuples()
    assert (pd.isna(task.due_date), task.age_unit) == (True, "hours")
    assert 1000 < task.due_age < 2000

    code, _, errors = wearline("export", undated, "--format", "ics", "--output", tmp_path / "plan.ics")
    assert code == 0
    assert "leaves out 1 task" in errors
    assert Calendar.from_ical((tmp_path / "plan.ics").read_bytes()).walk("VEVENT") == []


@pytest.mark.parametrize(
    ("output", "message"),
    [("missing/plan.csv", "no folder"), (".", "is a folder"), ("limits.csv", "to be read")],
)
def test_an_impossible_output_is_refused(wearline, undated, output, message):
    code, _, errors = wearline("export", *undated.iterdir(), "--format", "csv", "--output", undated / output)
    assert code == 2
    assert message in errors


def test_a_full_disk_leaves_the_old_plan(wearline, undated, tmp_path, monkeypatch):
    def half_written(file, content):
        with file.open("wb") as opened:
            opened.write(content[:10])
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "plan.csv").write_text("the old plan")
    monkeypatch.setattr(Path, "write_bytes", half_written)
    code, _, errors = wearline("export", undated, "--format", "csv", "--output", tmp_path / "plan.csv")
    assert code == 2
    assert "No space left" in errors
    assert (tmp_path / "plan.csv").read_text() == "the old plan"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan.csv", "records"]


def test_a_calendar_imported_twice_holds_each_task_once_on_its_new_date(wearline, tmp_path):
    def imported_into(calendar):
        wearline("export", "--as-of", SAMPLES_END, "--format", "ics", "--output", tmp_path / "plan.ics")
        for entry in Calendar.from_ical((tmp_path / "plan.ics").read_bytes()).walk("VEVENT"):
            held = calendar.get(entry["uid"])
            if held is None or entry["sequence"] > held["sequence"]:
                calendar[entry["uid"]] = entry
        return {uid: (entry["summary"], entry["dtstart"].dt) for uid, entry in calendar.items()}

    calendar, events = {}, tmp_path / "events.csv"
    wearline("import", SAMPLES)
    before = imported_into(calendar)
    events.write_text(f"asset,event,timestamp,component\nM-1,replacement,{SAMPLES_END},bearing\n")
    wearline("import", events)
    after = imported_into(calendar)

    assert after.keys() == before.keys()
    ((was, now),) = [(before[uid], after[uid]) for uid in before if "M-1" in before[uid][0]]
    assert (was[0][:7], now[0][:7]) == ("Replace", "Inspect")
    assert was[1] < SAMPLES_END < now[1]
