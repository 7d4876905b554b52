"""The views of one system. Only the open one is worked out."""

from wearline.ui import widgets
from wearline.ui.systems.availability import show_availability
from wearline.ui.systems.choice import choose_system
from wearline.ui.systems.editor import edit_system
from wearline.ui.systems.inspection import show_inspection
from wearline.ui.systems.today import show_today
from wearline.ui.systems.what_if import show_what_if
from wearline.workspace import Workspace

_VIEWS = {
    "Today": show_today,
    "Availability": show_availability,
    "Inspection": show_inspection,
    "What if": show_what_if,
    "Edit": edit_system,
}


def show_line(workspace: Workspace) -> None:
    system = choose_system(workspace)
    if system is None:
        edit_system(workspace, None)
        return
    with widgets.open_tab(_VIEWS) as show, widgets.explained():
        show(workspace, system)
