"""What work costs and how long it stops the asset."""

from statistics import fmean

from wearline import words
from wearline.decisions import Settings
from wearline.intervals.case import Input, assumed, recorded
from wearline.intervals.facts.subject import Subject

_EVENTS = {"inspection": "inspection", "planned": "replacement", "failure": "failure"}
_NAMES = {
    "inspection": "an inspection",
    "planned": "planned work",
    "failure": "a failure",
    "patch": "a patch",
}
_ENOUGH_BILLS = 2


def prices(subject: Subject, settings: Settings) -> dict[str, Input]:
    money, hourly = settings.currency, settings.downtime_cost_per_hour
    costs = _costs(subject, money)
    failure = costs["failure_cost"].value
    lost = "Lost output for each hour stopped", money
    return {
        **costs,
        **_hours(subject),
        "lost_output": recorded(*lost, hourly, "From the Settings page.")
        if hourly
        else assumed(*lost, 0, "None is set on the Settings page."),
        "bearable_loss": assumed(
            "Loss that is still bearable", money, 2 * failure, "The cost of two failures."
        ),
        "unnoticed_loss": assumed(
            "Loss for each day failed unnoticed", money, failure / 30, "One failure's cost a month."
        ),
        "group_failure_cost": assumed("Cost of a whole group failing", money, 5 * failure, "Five failures."),
        "group_size": assumed("Assets in a group", "", 3, "An example."),
        "group_needs": assumed("Assets that the group needs", "", 2, "An example."),
        "required_availability": assumed("Required availability", "%", 95, "An example."),
    }


def _logged(subject: Subject, work: str, column: str) -> list[float]:
    """Credits and empty bills say nothing of what work costs; a stop of 0 hours is a fact."""
    values = (getattr(event, column) for event in subject.events(_EVENTS[work]))
    return [
        value for value in values if value is not None and (value > 0 or (value == 0 and column != "cost"))
    ]


def _from_log(label: str, unit: str, work: str, values: list[float]) -> Input:
    return recorded(
        label, unit, fmean(values), f"Mean of {words.count(len(values), f'logged {_EVENTS[work]}')}.", 3
    )


def _costs(subject: Subject, money: str) -> dict[str, Input]:
    bills = {work: _logged(subject, work, "cost") for work in _EVENTS}
    # The assets table prices the whole asset, so a named part's own bills come first, given both kinds.
    own_bills = bool(subject.component) and min(len(bills["planned"]), len(bills["failure"])) >= _ENOUGH_BILLS
    labels = {work: f"Cost of {name}" for work, name in _NAMES.items()}
    known: dict[str, Input] = {}
    for work in _EVENTS:
        label = labels[work]
        stated = [cost for history in subject.histories if (cost := getattr(history.asset, f"{work}_cost"))]
        if stated and not (own_bills and work != "inspection"):
            known[work] = recorded(label, money, fmean(stated), "From the assets table.", 6)
        elif bills[work]:
            known[work] = _from_log(label, money, work, bills[work])

    def guess(work: str, value: float, source: str) -> float:
        return known.setdefault(work, assumed(labels[work], money, value, source)).value

    if "failure" in known:
        guess("planned", known["failure"].value / 5, "A fifth of a failure.")
    planned = guess("planned", 1000, "A round figure: no cost is on record.")
    failure = guess("failure", 5 * planned, "Five times planned work.")
    guess("inspection", planned / 20, "A twentieth of planned work.")
    guess("patch", failure, "As much as a failure.")
    return {f"{work}_cost": given for work, given in known.items()}


def _hours(subject: Subject) -> dict[str, Input]:
    labels = {work: f"Time stopped by {name}" for work, name in _NAMES.items()}
    known = {
        work: _from_log(labels[work], "hours", work, hours)
        for work in _EVENTS
        if (hours := _logged(subject, work, "downtime_hours"))
    }

    def guess(work: str, value: float, source: str) -> float:
        return known.setdefault(work, assumed(labels[work], "hours", value, source)).value

    if "planned" in known:
        guess("failure", 4 * known["planned"].value, "Four times planned work.")
    failure = guess("failure", 16, "Two shifts: no downtime is on record.")
    guess("planned", failure / 4, "A quarter of a failure.")
    guess("inspection", 0.25, "A quarter of an hour.")
    guess("patch", failure, "As long as a failure.")
    return {f"{work}_hours": given for work, given in known.items()}
