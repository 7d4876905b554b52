"""The Intervals and Track record pages, worked as a manager would."""

import io

import pandas as pd


def test_an_adopted_interval_reaches_the_plan_export(visit, server):
    visitor = visit(server)
    page = visitor.open("/intervals?class=Conveyor&component=belt")
    assert "Inspect every" in visitor.text()
    page.get_by_text("It wears out", exact=True).click()
    visitor.settle()
    visitor.choose("Strategy", "Replace in blocks")
    assert "strategy=Replace" in page.url
    strategies = pd.read_csv(io.BytesIO(visitor.download("Download CSV"))).set_index("Strategy")
    assert strategies["Cost a year"]["Replace in blocks"] < strategies["Cost a year"]["Do nothing"]
    visitor.click("Use this interval")
    assert "Intervals in use" in visitor.text()

    visitor.open("/plan")
    plan = visitor.download("CSV").decode("utf-8-sig")
    assert plan.count("The adopted policy is to replace the belt every") == 4


def test_the_track_record_of_the_demo_plant(demo):
    page = demo.open("/track-record?class=Filter")
    assert "“90 % sure” life held" in demo.text()
    assert "less than running to failure" in demo.text()
    page.get_by_role("tab", name="Life by life").click()
    page.get_by_text("Truth", exact=True).wait_for()
    lives = pd.read_csv(io.BytesIO(demo.download("Download CSV")))
    assert f"of {(lives['Outcome'] == 'failed').sum()} failures" in demo.text()
    demo.choose("Class", "Dust collector")
    assert "I can't tell yet" in demo.text()
