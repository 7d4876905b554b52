"""Assessments written by hand, so that the plan is tested apart from the forecasts."""

from datetime import date, timedelta

from wearline.assessment.model import Assessment, AssetAssessment, Due, State
from wearline.decisions import Decisions
from wearline.planning import build_plan

TODAY = date(2027, 1, 13)  # a Wednesday


def due(in_days, action="inspect", reason="The longest interval allowed.", age=None, **more):
    return Due(action, None if in_days is None else TODAY + timedelta(days=in_days), age, reason, **more)


def asset(code, next_inspection, state="good", criticality="medium", **more):
    fields = {"name": code, "asset_class": "Pump", "area": "Yard", "sentence": "All is well."} | more
    return AssetAssessment(
        code, criticality=criticality, state=State(state), next_inspection=next_inspection, **fields
    )


def plan(*assets, **decisions):
    return build_plan(Assessment(TODAY, assets), Decisions(**decisions))
