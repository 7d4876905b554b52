"""A link from one page to a view of another arrives at that view."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("start", "link", "tab"),
    [
        ("/asset?asset=P-101&view=History", "undone on the Data page", "History"),
        ("/settings", "Working days and holidays", "Working days"),
        ("/intervals?view=Whole+plant", "Conveyor, belt", "One part"),
    ],
)
def test_a_link_opens_its_tab_and_the_address_keeps_it(demo, start, link, tab):
    page = demo.open(start)
    page.get_by_role("link", name=link).click()
    demo.settle()
    expect(page.get_by_role("tab", selected=True).first).to_have_text(tab)
    page.reload()
    demo.settle()
    expect(page.get_by_role("tab", selected=True).first).to_have_text(tab)
