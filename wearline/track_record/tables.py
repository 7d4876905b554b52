"""A track record as tables, for the page and for download."""

import pandas as pd

from wearline.track_record import report
from wearline.track_record.accuracy import checks_of
from wearline.track_record.alerts import alert_of
from wearline.track_record.costs import Costs
from wearline.track_record.record import TrackRecord
from wearline.track_record.replay import Replay

SUMMARY_COLUMNS = [
    "Class",
    "Failures replayed",
    "“90 % sure” held",
    "Warned in time",
    "Too late",
    "Missed",
    "False alarms",
    "Life thrown away",
    "Cost against fixed",
    "Cost against failing",
]


def summary_row(record: TrackRecord) -> list[str]:
    alerts, held, found = record.alerts, record.accuracy.held, record.costs
    priced: list[float | None] = [None] * 3
    if found:
        others = found.best_fixed, found.run_to_failure
        priced = [
            found.life_thrown_away(found.wearline),
            *(found.wearline.cost_rate / one.cost_rate for one in others),
        ]
    counts = alerts.in_time, alerts.too_late, alerts.missed, alerts.false_alarms
    return [
        record.name,
        str(len(record.failed)),
        "too few" if held is None else report.share(held),
        *map(str, counts),
        *map(report.share, priced),
    ]


def life_name(record: TrackRecord, replay: Replay) -> str:
    history, end = replay.life.history, replay.life.end
    moment = history.clock.moment_at(end)
    return f"{history.asset.code}, failed " + (
        f"{moment:%Y-%m-%d}" if moment else f"at {end:,.6g} {record.age_unit}"
    )


def lives_table(record: TrackRecord) -> pd.DataFrame:
    unit, rows = record.age_unit, []
    for one in record.replays:
        life, alert = one.life, alert_of(one)
        ended = life.history.clock.moment_at(life.end)
        rows.append(
            {
                "Asset": life.history.asset.code,
                "Until": ended.date() if ended else None,
                f"Life, {unit}": life.length,
                "Outcome": life.outcome,
                "Warning": alert.warned or "",
                f"Notice, {unit}": alert.notice,
                "False alarm": "yes" if alert.false_alarm else "",
                f"Wearline replaces at, {unit}": one.replaced_at - life.start
                if one.replaced_at < life.end
                else None,
                "Inspections": round(one.inspections),
            }
        )
    return pd.DataFrame(rows).dropna(axis="columns", how="all")


def forecasts_table(record: TrackRecord) -> pd.DataFrame:
    rows = [
        (
            life_name(record, one),
            check.age,
            check.truth,
            check.forecast.p10,
            check.forecast.p50,
            check.forecast.p90,
            record.age_unit,
        )
        for one in record.failed
        for check in checks_of(one)
    ]
    return pd.DataFrame(
        rows, columns=["Life", "Age", "Truly left", "90 % sure", "Most likely", "10 % chance of more", "Unit"]
    )


def costs_table(record: TrackRecord, found: Costs) -> pd.DataFrame:
    scale, title = report.cost_scale(record, found)
    rows = [
        (
            report.POLICIES[name],
            report.policy_words(record, name, outcome),
            scale * outcome.cost_rate,
            100 * outcome.failed,
            100 * found.life_thrown_away(outcome),
            outcome.inspections,
        )
        for name, outcome in found.policies.items()
    ]
    columns = [
        "Policy",
        "What is done",
        title,
        "Lives that fail, %",
        "Life thrown away, %",
        "Inspections a life",
    ]
    return pd.DataFrame(rows, columns=columns)


def sheets(record: TrackRecord) -> dict[str, pd.DataFrame]:
    return {
        "Lives": lives_table(record),
        "Forecasts": forecasts_table(record),
        **({"Costs": costs_table(record, record.costs)} if record.costs else {}),
        "Findings": pd.DataFrame({record.name: report.findings(record)}),
    }
