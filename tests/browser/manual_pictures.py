"""Takes the manual's pictures from the demo plant: `python -m tests.browser.manual_pictures`."""

import tempfile
from pathlib import Path

from tests.browser.harness import CHECKOUT, Server, Visitor, chromium
from wearline.demo.samples import SAMPLE_FILES

FOLDER = CHECKOUT / "docs" / "images"
PAGES = {
    "overview": "/",
    "asset": "/asset?asset=P-108",
    "savings": "/intervals?view=Whole+plant",
    "plan": "/plan?within=Next+30+days",
}


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as scratch,
        Server(Path(scratch)) as server,
        chromium() as browser,
        Visitor(browser, server) as visitor,
    ):
        visitor.page.set_viewport_size({"width": 1280, "height": 960})
        for name, path in PAGES.items():
            visitor.open(path)
            _save(visitor, name)
        visitor.open("/data").locator("input[type=file]").set_input_files(SAMPLE_FILES["readings"])
        visitor.page.get_by_text("Correct how it is read").wait_for()
        _save(visitor, "upload")


def _save(visitor: Visitor, name: str) -> None:
    visitor.settle().screenshot(path=FOLDER / f"{name}.png")
    print(FOLDER / f"{name}.png")


if __name__ == "__main__":
    main()
