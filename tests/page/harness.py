"""What the page's tests share: an instance with awkward names, the program and the browser."""

import base64
import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
import chromium  # noqa: E402
from runs import PROGRAM, ROOT  # noqa: E402

WEST = '</script><img src="x" onerror="console.error(1)">'
EAST = 'O\'Neill "& Sons" <!--<script> {{network}} \\ \u2028 Łódź'
# At 60 degrees north a degree of longitude is half as long as one of latitude.
NORTH: dict[str, Any] = {
    "name": "</title></noscript>&amp; {{table}}",
    "vehicle": {"capacity": 10, "cost": 50},
    "depots": [
        {"id": WEST, "lat": 60, "lon": 10, "capacity": 17, "opening_cost": 100},
        {"id": EAST, "lat": 60, "lon": 12, "capacity": 17, "opening_cost": 400},
    ],
    "customers": [
        {"id": "<b>Middle</b>", "lat": 60, "lon": 11, "demand": 5, "deviation": 3},
        {"id": "__proto__", "lat": 60.5, "lon": 10.2, "demand": 5, "deviation": 3},
        {"id": "South", "lat": 59.5, "lon": 10.6, "demand": 5, "deviation": 3},
    ],
}
HARBOUR = ROOT / "tests/data/outputs/harbour.json"
HARBOUR_DAYS = ROOT / "tests/data/outputs/harbour-days.csv"
# Keeps the middles of the squares, the texts, and how far east each route's corners lie.
SPY = """
const blank = () => { window.painted = {squares: [], texts: [], corners: []}; };
const pen = CanvasRenderingContext2D.prototype, {strokeRect, fillText, lineTo, scale} = pen;
pen.scale = function (...a) { blank(); scale.apply(this, a); };
pen.lineTo = function (x, y) { painted.corners.push(x); lineTo.call(this, x, y); };
pen.fillText = function (...a) { painted.texts.push(a); fillText.apply(this, a); };
pen.strokeRect = function (x, y, w, h) {
    painted.squares.push([x + w / 2, y + h / 2]); strokeRect.call(this, x, y, w, h);
};
"""


class WithFiles(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def save(self, name: str, content: Any) -> str:
        (self.folder / name).write_text(json.dumps(content))
        return name

    def read(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text())

    def depotwise(self, *words: object, code: int = 0) -> str:
        command = [PROGRAM, *map(str, words)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stderr

    def solve(self, instance: Any, *flags: object) -> Any:
        self.depotwise("solve", self.save("in.json", instance), "--out", "result.json", *flags)
        return self.read("result.json")


@unittest.skipUnless(chromium.PROGRAM, "needs Chromium")
class InBrowser(WithFiles):
    browser: chromium.Chromium

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = chromium.Chromium()
        cls.addClassCleanup(cls.browser.close)
        cls.browser.call("Page.addScriptToEvaluateOnNewDocument", source=SPY)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.errors, [])
        self.assertEqual(self.browser.requests, [(self.folder / "page.html").resolve().as_uri()])
        self.assertNotRegex(self.text("#page"), r"NaN|undefined|null|Infinity|\[object")

    def open(self, instance: Any, *flags: object, width: int = 1280) -> Any:
        result = self.solve(instance, "--report", "page.html", *flags)
        self.browser.load(self.folder / "page.html", width)
        return result

    def text(self, selector: str) -> str:
        return self.browser.run(f"document.querySelector({json.dumps(selector)}).textContent")

    def count(self, selector: str) -> int:
        return self.browser.run(f"document.querySelectorAll({json.dumps(selector)}).length")

    def picture(self) -> str:
        return self.browser.run("document.querySelector('canvas').toDataURL()")

    def press_button(self, selector: str) -> None:
        self.browser.run(f"document.querySelector({json.dumps(selector)}).focus()")
        self.browser.call("Input.dispatchKeyEvent", type="keyDown", key="Enter", text="\r")

    def cut_off(self) -> list[str]:
        """The tables that are wider than their place, with every fold open."""
        self.browser.run("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        wide = self.browser.run(
            "[...document.querySelectorAll('.scrolls')]"
            ".filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.textContent)"
        )
        self.browser.run("document.querySelectorAll('details').forEach(fold => fold.open = false)")
        return list(wide)

    def printed_pages(self) -> int:
        document = base64.b64decode(self.browser.call("Page.printToPDF")["data"])
        return len(re.findall(rb"/Type /Page\b", document))

    def cells(self, selector: str) -> list[list[str]]:
        rows = f"[...document.querySelectorAll({json.dumps(selector + ' tbody tr')})]"
        return self.browser.run(f"{rows}.map(row => [...row.cells].map(cell => cell.textContent))")


def run_tests() -> None:
    outcome = unittest.main(exit=False, verbosity=2).result
    for test, reason in outcome.skipped:
        print(f"SKIPPED {test}: {reason}")
    sys.exit(not outcome.wasSuccessful())
