"""Remakes docs/page.png, and the answer's lines in the README and the guide, from one Benelux run.

With --result it takes a saved result of that example in place of a new run.
"""

import argparse
import html
import re
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from chromium import Chromium
from runs import PROGRAM, ROOT

EXAMPLE = ROOT / "examples/benelux"
INSTANCE: list[str | Path] = [EXAMPLE, "--history", EXAMPLE / "history.csv"]
ANSWER = re.compile(r"^Benelux: .*\n(?:  \w.*\n)+", re.MULTILINE)
WIDTH = 1240


def solve_benelux(page: Path) -> None:
    """As `make run` does."""
    flags: list[str | Path] = ["--service-level", "95", "--start", EXAMPLE / "today.json"]
    words = [PROGRAM, "solve", *INSTANCE, *flags, "--report", page, "--quiet"]
    subprocess.run(words, check=True)


def photograph(page: Path, picture: Path) -> None:
    """The page down to the end of its map."""
    with closing(Chromium()) as browser:
        browser.load(page, WIDTH)
        bottom = browser.run("document.querySelector('#pictures').getBoundingClientRect().bottom")
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": round(bottom) + 20, "scale": 1}
        if browser.errors:
            raise SystemExit("\n".join(browser.errors))
        browser.screenshot(picture, clip=clip, captureBeyondViewport=True)


def quote_answer(page: Path) -> None:
    """For readers without JavaScript, the page holds what the command prints."""
    printed = html.unescape(re.split("</?pre>", page.read_text())[1])
    answer = ANSWER.findall(printed)[0]
    for document in (ROOT / "README.md", ROOT / "docs/guide.md"):
        before, after = ANSWER.split(document.read_text(), maxsplit=1)
        document.write_text(before + answer + after)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--result", type=Path, help="a saved result for examples/benelux")
    result = parser.parse_args().result
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        if result:
            subprocess.run([PROGRAM, "report", *INSTANCE, result, "--out", page], check=True)
        else:
            solve_benelux(page)
        quote_answer(page)
        photograph(page, ROOT / "docs/page.png")


if __name__ == "__main__":
    main()
