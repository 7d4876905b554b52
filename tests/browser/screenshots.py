"""Full-height screenshots of pages: `python -m tests.browser.screenshots OUT / /plan --theme dark`."""

import argparse
import re
import tempfile
from itertools import product
from pathlib import Path

from tests.browser.harness import SIZES, Server, Visitor, chromium


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder for the pictures")
    parser.add_argument("paths", nargs="+", help="such as / or /plan")
    parser.add_argument("--database", help="a database URL; without one, the demo plant is shown")
    parser.add_argument("--size", action="append", choices=list(SIZES), help="may be repeated")
    parser.add_argument("--theme", action="append", choices=["light", "dark"], help="may be repeated")
    parser.add_argument("--expand", action="store_true", help="open every expander first")
    asked = parser.parse_args()
    asked.out.mkdir(parents=True, exist_ok=True)

    with (
        tempfile.TemporaryDirectory() as scratch,
        Server(Path(scratch), asked.database) as server,
        chromium() as browser,
    ):
        for size, theme in product(asked.size or ["desktop"], asked.theme or ["light"]):
            with Visitor(browser, server, size, theme) as visitor:
                for path in asked.paths:
                    name = re.sub(r"\W+", "-", path).strip("-") or "overview"
                    file = asked.out / f"{name}-{size}-{theme}.png"
                    visitor.open("/" + path.lstrip("/"))
                    if asked.expand:
                        _open_expanders(visitor)
                    visitor.screenshot(file)
                    print(file, flush=True)


def _open_expanders(visitor: Visitor) -> None:
    closed = visitor.page.locator('[data-testid="stExpander"] details:not([open]) > summary:visible')
    for _ in range(closed.count()):
        closed.first.click()
        visitor.settle()


if __name__ == "__main__":
    main()
