import io

import pandas as pd

from tests.browser.harness import CHECKOUT


def test_a_chosen_mode_is_shared_by_its_link(demo, visit, demo_server):
    demo.open("/failures")
    demo.choose("Class", "Pump")
    demo.choose("Failure mode", "Fatigue spalling")
    colleague = visit(demo_server)
    colleague.open(demo.page.url.removeprefix(demo_server.url))
    assert "all modes together" in colleague.text()
    assert colleague.download("Download CSV") == demo.download("Download CSV")


def test_an_uploaded_lives_file_gets_a_verdict_and_its_laws(demo):
    page = demo.open("/failures?source=file")
    page.locator("input[type=file]").set_input_files(CHECKOUT / "data" / "samples" / "lives" / "lives.csv")
    page.get_by_text("It wears out").wait_for()
    demo.settle()
    laws = pd.read_csv(io.BytesIO(demo.download("Download CSV")), index_col="Law")
    assert laws.loc[["Weibull", "Exponential"], "Test"].tolist() == ["Fits", "Rejected"]
