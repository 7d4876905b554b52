from wearline.ui import session, widgets
from wearline.ui.strength.attached import offer_attaching, show_attached
from wearline.ui.strength.findings import show_finding
from wearline.ui.strength.inputs import STUDIES
from wearline.ui.strength.source import choose_source
from wearline.ui.study_inputs import choose_study

workspace = session.workspace()
widgets.heading(
    "Strength and overload",
    "Will a part bear its load, and for how long? Give load and strength in one unit, whichever it is.",
)
study = choose_study(list(STUDIES))

with widgets.explained():
    finding = STUDIES[study](choose_source(workspace))
    show_finding(finding)
    offer_attaching(workspace, finding)

with widgets.explained():
    show_attached(workspace)
