from wearline.ui import session, widgets
from wearline.ui.study_inputs import choose_study
from wearline.ui.systems.markov import show_own_model, show_repairable_group
from wearline.ui.systems.parts import show_parts_count, show_two_way_parts
from wearline.ui.systems.spare_units import show_spare_units
from wearline.ui.systems.views import show_line

STUDIES = {
    "Production line": show_line,
    "Spare units": show_spare_units,
    "Repairable group": show_repairable_group,
    "Markov model": show_own_model,
    "Parts count": show_parts_count,
    "Valves and diodes": show_two_way_parts,
}

widgets.heading("Systems", "Will the line keep running, what does it hang on, and what would help most?")
show = STUDIES[choose_study(list(STUDIES))]

with widgets.explained():
    show(session.workspace())
