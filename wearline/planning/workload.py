"""How much work falls due in each week."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from wearline.assessment.model import Action
from wearline.decisions import Settings
from wearline.planning.tasks import Task
from wearline.workdays import is_working_day


@dataclass(frozen=True)
class Week:
    monday: date
    working_days: int  # in the present week, those still to come
    tasks: Counter[Action]


def weekly_workload(tasks: Sequence[Task], today: date, weeks: int, settings: Settings) -> list[Week]:
    """From the present week on. Overdue work and work without a date belong to no week."""
    first = today - timedelta(days=today.weekday())
    mondays = [first + timedelta(weeks=n) for n in range(weeks)]
    workload = [Week(monday, _working_days(monday, today, settings), Counter()) for monday in mondays]
    for task in tasks:
        if task.due.day and not task.overdue and (week := (task.due.day - first).days // 7) < weeks:
            workload[week].tasks[task.due.action] += 1
    return workload


def _working_days(monday: date, today: date, settings: Settings) -> int:
    days = (monday + timedelta(days=n) for n in range(7))
    return sum(day >= today and is_working_day(day, settings) for day in days)
