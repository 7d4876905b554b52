import streamlit as st

from analytics.test_plans.plans import Plan
from wearline.ui import session, widgets
from wearline.ui.study_inputs import choose_study
from wearline.ui.test_plans.findings import show_sizing
from wearline.ui.test_plans.inputs import ask_demonstration, ask_measurement, ask_start

DEMONSTRATE, MEASURE = "Show that a reliability is met", "Measure the mean life"
PLANS = {plan.title: plan for plan in Plan}

widgets.heading(
    "Test plans",
    "How many units, failures or hours does a life test need? The fields start as a worked case.",
)
goal = choose_study([DEMONSTRATE, MEASURE])
plan = PLANS[st.selectbox("How it is run", list(PLANS), index=2, key="plan", bind="query-params", width=560)]

with widgets.explained():
    start = ask_start(session.workspace(), plan)
    ask = ask_demonstration if goal == DEMONSTRATE else ask_measurement
    show_sizing(plan, ask(plan, start), demonstrates=goal == DEMONSTRATE)
