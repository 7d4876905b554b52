"""What is promised as a saving, for one part and for the plant."""

import numpy as np
import pandas as pd
from pytest import approx

from data.records import Records
from tests.wearline.track_record.plants import DAYS, START, failure_log, members
from wearline.decisions import Decisions
from wearline.intervals import report
from wearline.intervals.facts import case_from_records
from wearline.intervals.savings import Saving, largest_first, saving_of, total_words
from wearline.intervals.situations import SITUATIONS
from wearline.intervals.study import study

WEAR_OUT = SITUATIONS["wears-out"]


def case_of(records):
    return case_from_records(members(records), "", Decisions())[0]


def log_of(lives, event="failure"):
    ends = np.cumsum(lives, axis=1)
    events = [
        {"asset": f"P-{asset}", "timestamp": START + pd.Timedelta(days=day), "event": event}
        for asset, own in enumerate(ends)
        for day in own[own < DAYS]
    ]
    return Records.of(events=events, assets=failure_log(len(lives)).assets)


def test_a_rejected_law_gives_way_to_the_observed_lives():
    random = np.random.default_rng(1)
    case = case_of(log_of(random.choice([40, 120], (12, 30)) + random.normal(0, 2, (12, 30))))
    found = study(case, WEAR_OUT)
    advised = found.strategies[found.advised]
    assert 30 < advised.interval < 38
    assert advised.cost_rate == approx(1000 / advised.interval, rel=0.1)
    assert report.cautions(found, advised) == []
    assert (
        f"poorly, so this answer is rough. Go by “{found.advised}”" in report.cautions(found, found.usual)[0]
    )
    assert found.spread(found.advised).strategy == found.advised
    assert saving_of(case, WEAR_OUT).policy == report.policy_of(found, found.advised)

    typed_over = study(case.with_values({"shape": 4}), WEAR_OUT)
    assert typed_over.advised == "Replace by age"
    assert report.cautions(typed_over, typed_over.usual) == []


def test_a_law_that_fits_is_followed_and_its_saving_is_that_of_the_page():
    case = case_of(failure_log(20))
    found, saving = study(case, WEAR_OUT), saving_of(case, WEAR_OUT)
    assert (case.law_is_rejected, found.advised) == (False, "Replace by age")
    assert f"saves about {saving.yearly:,.0f} a year" in report.finding(found, found.usual)


def test_a_guessed_life_saves_nothing_over_the_log():
    case = case_of(log_of(np.random.default_rng(2).uniform(5, 60, (4, 60)), "replacement"))
    found, saving = study(case, WEAR_OUT), saving_of(case, WEAR_OUT)
    assert found.is_an_example and not found.goes_by_the_log
    assert (saving.yearly, saving.policy) == (None, None)


def test_the_total_says_how_much_of_it_is_in_doubt():
    parts = [
        Saving("a", "", 1, "?"),
        Saving("b", "", 1, "Keep", 0.0),
        Saving("c", "", 1, "Replace", 200.0, ("Assumed.",)),
        Saving("d", "", 1, "Replace", 1000.0),
    ]
    assert [one.name for one in largest_first(parts)] == ["d", "c", "b", "a"]
    said = total_words(parts, "EUR")
    assert "2 parts would save about 1,200 EUR a year. 200 EUR of that rests on" in said
    assert "For 1 part the records cannot tell" in said
    assert total_words(parts[:1], "").startswith("I can't tell yet")
    assert total_words(parts[1:2], "").startswith("No interval")
