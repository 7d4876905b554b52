"""Files in, and the plant's assets, costs and limits."""

from wearline.ui import session
from wearline.ui.records.assets import edit_assets, edit_costs
from wearline.ui.records.history import show_history
from wearline.ui.records.limits import edit_limits
from wearline.ui.records.quality import show_quality
from wearline.ui.records.upload import show_upload
from wearline.ui.widgets import heading, open_tab

# Files always go into the user's own database, also while the demo plant is shown.
own, shown = session.own_workspace(), session.workspace()
views = {
    "Upload": (show_upload, own),
    "History": (show_history, own),
    "Quality": (show_quality, shown),
    "Assets": (edit_assets, shown),
    "Costs": (edit_costs, shown),
    "Limits": (edit_limits, shown),
}

heading("Data", "What one person imports, everyone sees. Every import is previewed first and can be undone.")
with open_tab(views) as (show, workspace):
    show(workspace)
