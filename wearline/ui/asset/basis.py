"""The "Why this date" tab: the rule that binds, and what stands behind the forecast."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from analytics.degradation.forecast import Evidence, Share
from wearline import words
from wearline.assessment.detail import Candidate
from wearline.assessment.phrasing import due_text, title_of, work_title
from wearline.assessment.work import due_of
from wearline.failures.class_laws import by_age_unit, component_law
from wearline.failures.log_notes import POOR_FIT
from wearline.planning.pins import late_pin_warning
from wearline.ui.asset.subject import Subject
from wearline.ui.navigation import link
from wearline.ui.tables import text_table
from wearline.ui.text import plain
from wearline.ui.widgets import answer, section

_RULES_SHOWN = 8
_THIN, _FAIR = 5, 20  # finished lives


def show_basis(subject: Subject) -> None:
    asset, today, candidates = subject.asset, subject.today, subject.detail.candidates
    if work := asset.next_inspection:
        warning = late_pin_warning(work)
        due = due_text(asset, today).removeprefix("at ")
        said = f"{work_title(asset, today)}: {due}. {work.reason.rstrip('.')}. {warning}"
        answer(said, "caution" if warning else "neutral")
    else:
        answer(f"No date can be set yet. {asset.sentence}")
    if len(candidates) > 1:
        st.caption(
            "Each rule asks for a date, counted from the last reading or inspection. The earliest is taken."
        )
        text_table(
            ["By", "Work", "Because"],
            [_rule_row(subject, one) for one in candidates[:_RULES_SHOWN]],
            lead_first=True,
        )
    _show_evidence(subject)


def _rule_row(subject: Subject, candidate: Candidate) -> list[str]:
    clock = subject.history.clock
    day = due_of(candidate, clock, subject.settings).day
    by = words.day(day, subject.today) if day else words.counter(candidate.age, clock.age_unit)
    return [by, f"{candidate.action.capitalize()} {candidate.component}".strip(), candidate.reason]


def _show_evidence(subject: Subject) -> None:
    asset = subject.asset
    lead = subject.forecast_behind_it
    if asset.basis != asset.sentence:
        section("What it rests on", asset.basis)
    if asset.remaining_law and (component := subject.detail.judged_by_age) is not None:
        fingerprint = subject.workspace.fingerprint(asset.asset_class)
        if _law_is_rejected(subject, fingerprint, asset.age_unit, component):
            answer(POOR_FIT, "caution")
        link("failures", "See the failures of its class", component=component, **{"class": asset.asset_class})
    if lead is None:
        return
    evidence = lead.forecast.evidence
    if lead.parameter != asset.driver:
        st.markdown(plain(f"The rest of this tab is about the forecast of {words.spoken(lead.parameter)}."))
    answer(_strength(evidence, lead.parameter), "caution" if evidence.finished_lives < _THIN else "neutral")
    if evidence.finished_lives:
        link("track_record", "See how past forecasts turned out")
    left, right = st.columns(2, gap="large")
    with left:
        learned = (
            "by how well each foretold this class's own past"
            if evidence.checked
            else "by default, until its class has finished lives to test them on"
        )
        _show_shares(
            "Which methods carry the weight", f"Several are blended, weighted {learned}.", evidence.models
        )
    with right:
        _show_shares("Which sensors drive it", "Each one's pull on the health indicator.", evidence.sensors)
        _show_similar(subject, evidence.similar_lives)


@st.cache_data(max_entries=256, show_spinner="Testing the life law of its class…")
def _law_is_rejected(_subject: Subject, fingerprint: str, age_unit: str, component: str) -> bool:
    members = by_age_unit(_subject.workspace.histories(_subject.asset.asset_class)).get(age_unit)
    law = component_law(members, component) if members else None
    return law is not None and law.is_rejected


def _strength(evidence: Evidence, parameter: str) -> str:
    lives, readings = evidence.finished_lives, words.count(evidence.readings, "reading")
    if not lives:
        name = words.spoken(parameter)
        return (
            f"Little evidence: no life of its class is known to have ended through {name}. "
            f"The forecast rests on its own {readings} and is unchecked, so take it as rough."
        )
    grade = "Thin" if lives < _THIN else "Fair" if lives < _FAIR else "Strong"
    finished = words.count(lives, "finished life", "finished lives")
    said = f"{grade} evidence: {readings} of its own and {finished} of its class."
    if evidence.checked and evidence.held is not None:
        said += (
            f" The forecast was tuned on {words.count(evidence.checked, 'moment')} of those lives. In "
            f"{evidence.held * 100:.0f} % of them the part lasted at least to the near end of the range; "
            "the aim is 90 %."
        )
    return said


def _show_shares(title: str, purpose: str, shares: Sequence[Share]) -> None:
    if not shares:
        return
    st.markdown(f"**{title}**")
    st.caption(purpose)
    rows = "".join(
        f'<span>{escape(one.name)}</span><span class="bar"><i style="width:{one.share:.1%}"></i></span>'
        f"<b>{one.share * 100:.0f} %</b>"
        for one in shares
    )
    st.html(f'<div class="shares">{rows}</div>')


def _show_similar(subject: Subject, lives: Sequence[Share]) -> None:
    plant = subject.workspace.assessment().by_code
    codes = [code for code in dict.fromkeys(life.name for life in lives) if code in plant]
    if not codes:
        return
    st.markdown("**Which past lives it resembles**")
    st.caption("These once looked most as this one does now. Open one to see how it went on.")
    for code in codes:
        name = "An earlier life of this asset" if code == subject.asset.asset else title_of(plant[code])
        link("asset", plain(name), asset=code, lives="true")
