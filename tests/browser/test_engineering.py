"""The five engineering pages, worked as a manager would. Each test takes back what it stores."""

import io
from datetime import date, timedelta

import pandas as pd
import pytest
from playwright.sync_api import expect

from analytics.test_plans.plans import Plan


def table(file):
    return pd.read_csv(io.BytesIO(file))


def open_tab(visitor, name):
    visitor.page.get_by_role("tab", name=name).click()
    visitor.settle()


def open_study(visitor, name):
    visitor.page.get_by_test_id("stButtonGroup").get_by_text(name).click()
    visitor.settle()


def add_machine(visitor, stage, name):
    visitor.choose(f"Machines of stage {stage}", name)
    visitor.page.keyboard.press("Escape")
    visitor.settle()


def test_a_line_is_defined_drawn_and_shown_on_the_overview(demo):
    page = demo.open("/systems")
    demo.click("New system")
    demo.fill("Name of the system", "Test line")
    add_machine(demo, 1, "P-101")
    assert "Feed pump A has failed, and no backup can take over" in demo.text()
    add_machine(demo, 1, "P-105")
    demo.click("Add a stage")
    add_machine(demo, 2, "Cooler")
    assert "no life is known for Cooler" in demo.text()
    demo.fill("Mean life of Cooler, days", "2000")
    demo.click("Save the system")
    assert "On backup. Feed pump A has failed; Raw water pump B" in demo.text()
    assert page.locator(".diagram .machine b").all_inner_texts() == [
        "Feed pump A",
        "Raw water pump B",
        "Cooler",
    ]
    machines = table(demo.download("Download CSV")).set_index("Machine")
    assert machines["Its own chance of failing"]["Cooler"] == pytest.approx(0.014888, rel=1e-3)

    demo.open("/")
    assert "Test line" in page.get_by_test_id("stMainBlockContainer").text_content()
    demo.open("/systems?system=Test+line&view=Edit")
    demo.click("Delete…")
    demo.click("Delete this system for everyone")
    expect(page.locator(".diagram").get_by_text("Cooler")).to_be_hidden()


def test_a_state_that_cannot_be_reached_is_named(demo):
    page = demo.open("/systems?study=Markov+model")
    page.get_by_test_id("stDataFrame").first.click(position={"x": 90, "y": 192})
    page.locator("#portal textarea").fill("Scrapped")
    page.keyboard.press("Enter")
    expect(page.get_by_text("“Scrapped” cannot be reached from “Sound”")).to_be_visible()


def test_spares_and_crews_are_sized(demo):
    demo.open("/spares")
    assert table(demo.download("Download CSV"))["Spares to keep"][0] == 19
    demo.choose("Take the demand from the forecasts of", "Pump")
    assert "Which machines will need them" in demo.text()
    open_study(demo, "Repair crews")
    assert "The cheapest number is 4 crews" in demo.text()
    demo.fill("Crews today", "4")
    assert "4 crews is the cheapest number" in demo.text()


def calibration_dates(visitor):
    visitor.open("/plan")
    plan = table(visitor.download("CSV")).rename(columns=str.lower)
    return [
        date.fromisoformat(day) for day in plan.query("asset == 'GAUGE-7'").filter(like="date").iloc[:, 0]
    ]


def test_an_adopted_calibration_period_reaches_the_plan_export(demo):
    visitor, today = demo, date.today()
    page = visitor.open("/calibration")
    assert "87.7 % at today's 83.3 days" in visitor.text()
    assert set(table(visitor.download("Download CSV"))["model"]) == {"Fixed period", "Markov"}

    open_tab(visitor, "Repair shop")
    page.get_by_text("Count the wait for a free bench").click()
    visitor.settle()
    assert "for a bench on average" in visitor.text()
    visitor.fill("Instruments of this type", "600")
    assert "The shop is overloaded" in visitor.text()
    visitor.fill("Instruments of this type", "60")

    visitor.choose("Instruments", "GAUGE-7")
    page.keyboard.press("Escape")
    visitor.fill("Period, days", "45")
    visitor.click("Adopt this period")
    (due,) = calibration_dates(visitor)
    assert today + timedelta(41) <= due <= today + timedelta(46)

    visitor.open("/calibration")
    visitor.choose("Instrument to update", "GAUGE-7")
    visitor.click("Mark as calibrated")
    page.get_by_text("its next date counts from then").wait_for()
    visitor.choose("Instrument to update", "GAUGE-7")
    visitor.click("Remove its period")
    assert calibration_dates(visitor) == []


def test_a_strength_study_is_worked_and_attached(demo):
    visitor = demo
    page = visitor.open("/strength")
    assert table(visitor.download("Download CSV"))["Cornell index"][0] == pytest.approx(5.547, rel=1e-4)
    visitor.fill("Spread of load", "-1")
    assert "The spread of the load must be a number of 0 or more" in visitor.text()
    visitor.open("/strength?study=Fatigue")
    assert "of the fatigue life is used" in visitor.text()

    visitor.open("/strength?study=Sudden+overload&asset=HP-901&readings=oil+pressure")
    assert "readings of oil pressure" in visitor.text()
    visitor.click("Attach this index")
    assert "Attached studies" in visitor.text()
    visitor.open("/asset?asset=HP-901&view=Safety+index")
    assert "Sudden overload study" in page.get_by_test_id("stMainBlockContainer").text_content()

    visitor.open("/strength")
    visitor.click("Remove this study")
    expect(page.get_by_text("Attached studies")).to_be_hidden()


def test_all_seven_test_plans_answer(demo):
    demo.open("/test-plans")
    assert "Run 22 units for 1,000 hours" in demo.text()
    demo.fill("Failures allowed", "2")
    assert table(demo.download("Download CSV"))["Units on test"][0] == 52
    open_study(demo, "Measure the mean life")
    for plan in Plan:
        demo.choose("How it is run", plan.title)
        assert "194" in demo.text()
