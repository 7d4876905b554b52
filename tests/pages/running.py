"""Runs a page without a browser, on the test's own database."""

from streamlit.testing.v1 import AppTest

from data.roles import COMMAND_LINE, Role
from data.store import default_url, shared_store
from wearline import APP_FOLDER

_SCRIPT = """
import runpy
from data.roles import Actor, Role
from data.store import default_url, shared_store
from wearline.ui.frame import show_frame
from wearline.ui.session import choose_workspace

show_frame(choose_workspace(shared_store(default_url()), Actor("ann", Role.{role})))
runpy.run_path({script!r})
"""


def stored(records):
    store = shared_store(default_url())
    store.add(records, "a test", COMMAND_LINE)
    return store


def open_page(name, role=Role.MANAGER, **query):
    script = _SCRIPT.format(role=role.name, script=str(APP_FOLDER / "pages" / f"{name}.py"))
    page = AppTest.from_string(script, default_timeout=120)
    page.query_params.update(query)
    return sound(page.run())


def sound(page):
    assert not page.exception, page.exception[0].stack_trace
    return page


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.replace("\\", "").startswith(label))


def press(page, label):
    return sound(labelled(page.button, label).click().run())


def text(page):
    """Prose, alerts and raw HTML, without Markdown's escapes."""
    kinds = ("title", "caption", "markdown", "info", "success", "warning", "error")
    parts = [element.value.replace("\\", "") for kind in kinds for element in page.get(kind)]
    return "\n".join(parts + [element.proto.body for element in page.get("html")])
