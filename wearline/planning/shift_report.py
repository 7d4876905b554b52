"""One printable page for the change of shift. It loads nothing from anywhere."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from html import escape

from wearline import words
from wearline.assessment.model import Assessment, AssetAssessment, State
from wearline.decisions import Acknowledgement
from wearline.planning.notes import standing_note
from wearline.planning.tasks import Task, asset_label

_DAYS_AHEAD = 7
_LONGEST_TABLE = 100

_STYLE = """
@page { margin: 14mm; }
body { font: 10.5pt/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 60rem;
       margin: 1.5rem auto; padding: 0 1rem; }
h1 { font-size: 18pt; margin: 0; }
h2 { font-size: 12.5pt; margin: 1.3em 0 .3em; break-after: avoid; }
p { margin: .4em 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { text-align: left; vertical-align: top; padding: .3em .6em .3em 0; border-bottom: 1px solid #bbb;
         overflow-wrap: anywhere; }
th { border-bottom: 2px solid #111; }
th:nth-child(1) { width: 16%; } th:nth-child(2) { width: 25%; }
tr { break-inside: avoid; }
small { display: block; color: #444; }
.note { border-left: 3px solid #111; padding-left: .5em; }
.demo { border: 2px solid #111; padding: .4em .6em; font-weight: bold; }
footer { display: flex; gap: 2em; margin-top: 3.5em; break-inside: avoid; }
footer span { flex: 1; border-top: 1px solid #111; }
@media print { body { margin: 0; padding: 0; max-width: none; } }
"""


def shift_report(
    assessment: Assessment,
    tasks: Sequence[Task],
    acknowledgements: Mapping[str, Acknowledgement],
    *,
    made: datetime,
    demo: bool = False,
) -> str:
    def condition(title: str, *states: State, otherwise: str = "") -> str:
        assets = [asset for asset in assessment.assets if asset.state in states]
        rows = [_asset_row(asset, standing_note(asset, acknowledgements, today), today) for asset in assets]
        return _section(title, ("State", "Asset", "Why, and what to do"), rows, otherwise)

    today = assessment.as_of
    last_day = today + timedelta(days=_DAYS_AHEAD)
    soon = [task for task in tasks if task.is_due_within(_DAYS_AHEAD, today)]
    parts = [
        f"<h1>Shift report, {today:%A} {words.day(today)}</h1>",
        '<p class="demo">Demo plant: every figure is generated. Do not act on it.</p>' if demo else "",
        f"<p>{_tally(assessment)}<small>Made on {words.day(made)} at {made:%H:%M}.</small></p>",
        condition("Needs attention", State.FAILED, State.ACT, State.INSPECT, otherwise="Nothing."),
        _section(
            f"Work overdue or due by {words.day(last_day, today)}",
            ("Due", "Asset", "Task"),
            [_task_row(task, today) for task in soon],
            "None.",
        ),
        condition("Condition not known", State.UNKNOWN),
        condition("Keep an eye on", State.WATCH),
        "<footer><span>Handed over by</span><span>Taken over by</span><span>Time</span></footer>",
    ]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Shift report {today}</title><style>{_STYLE}</style></head>\n"
        f"<body>{''.join(parts)}</body></html>\n"
    )


def _tally(assessment: Assessment) -> str:
    states = [asset.state for asset in assessment.assets]
    counts = [f"{state.label} <b>{states.count(state):,}</b>" for state in State]
    return " · ".join([words.count(len(states), "asset"), *counts])


def _section(title: str, headers: Sequence[str], rows: Sequence[Sequence[str]], otherwise: str) -> str:
    if not rows:
        return f"<h2>{title}</h2><p>{otherwise}</p>" if otherwise else ""
    head = "".join(f"<th>{header}</th>" for header in headers)
    body = "\n".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows[:_LONGEST_TABLE])
    more = len(rows) - _LONGEST_TABLE
    rest = f"<p><b>And {more:,} more</b>, listed in Wearline.</p>" if more > 0 else ""
    return f"<h2>{title}</h2><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{rest}\n"


def _asset_row(asset: AssetAssessment, note: Acknowledgement | None, today: date) -> list[str]:
    why = escape(asset.sentence)
    if note:
        seen = f"Acknowledged by {note.by} on {words.day(note.made, today)} at {note.made:%H:%M}. {note.note}"
        why += f'<p class="note">{escape(seen)}</p>'
    return [
        f"<b>{asset.state.label}</b>",
        _named(asset_label(asset.asset, asset.name), asset.area),
        why,
    ]


def _task_row(task: Task, today: date) -> list[str]:
    due = escape(task.when(today)) + ("<br><b>Overdue</b>" if task.overdue else "")
    work = f"☐ {escape(task.title)} ({task.priority} priority)<small>{escape(task.due.reason)}</small>"
    return [due, _named(task.label, task.area), work]


def _named(label: str, area: str) -> str:
    return f"{escape(label)}<small>{escape(area)}</small>"
