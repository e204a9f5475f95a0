"""Measures the page at 10,000 customers: its size, its first drawing and a switch of plan.

Exits with 1 if it is 5 MB or more, draws in more than 1 s or switches in more than 0.3 s, or if the
page of the Benelux recommendation is 1.5 MB or more.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from chromium import PAINTED, Chromium
from picture import solve_benelux
from runs import PROGRAM, depotwise, parser_with_data

INSTANCE = "large/10000-3-mls.dat"
LOADS = 3
SWITCH = f"""(async () => {{
    const start = performance.now();
    document.querySelectorAll("tr[data-plan]")[ROW].click();
    await {PAINTED};
    return (performance.now() - start) / 1000;
}})()"""


def processor_seconds(browser: Chromium) -> float:
    """Of the page's own thread, which other work on the machine hardly changes."""
    metrics = browser.call("Performance.getMetrics")["metrics"]
    return float(next(one["value"] for one in metrics if one["name"] == "ThreadTime"))


def measure(page: Path) -> tuple[list[float], list[float], list[float]]:
    """The seconds until each load is painted, its processor's, and those of each switch."""
    loads, work, switches = [], [], []
    with closing(Chromium()) as browser:
        for _ in range(LOADS):
            browser.call("Performance.enable")
            start = time.perf_counter()
            browser.load(page)
            loads.append(time.perf_counter() - start)
            work.append(processor_seconds(browser))
        for row in range(browser.run("document.querySelectorAll('tr[data-plan]').length")):
            switches.append(browser.run(SWITCH.replace("ROW", str(row))))
        if browser.errors:
            raise SystemExit("\n".join(browser.errors))
    return loads, work, switches


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="the time to solve")
    parser.add_argument("--result", type=Path, help=f"a saved result for {INSTANCE}")
    arguments = parser.parse_args()
    instance = arguments.data / INSTANCE
    with tempfile.TemporaryDirectory() as folder:
        page, result = Path(folder, "page.html"), arguments.result or Path(folder, "result.json")
        if not arguments.result:
            run = depotwise(
                "solve", instance, "--deviation", 0.3, "--time-limit", arguments.seconds
            )
            result.write_text(json.dumps(run.result))
        subprocess.run([PROGRAM, "report", instance, result, "--out", page], check=True)
        megabytes = page.stat().st_size / 1e6
        loads, work, switches = measure(page)
        solve_benelux(page)
        benelux = page.stat().st_size / 1e6
    print(f"Benelux in {benelux:.2f} MB (limit 1.5)")
    print(f"{len(switches)} plans in {megabytes:.2f} MB (limit 5)")
    figures = (("draw", loads, 1), ("draw, processor", work, 1), ("switch", switches, 0.3))
    for name, seconds, limit in figures:
        median = statistics.median(seconds)
        print(f"{name}: median {median:.3f} s, slowest {max(seconds):.3f} s (limit {limit})")
    return int(benelux >= 1.5 or megabytes >= 5 or max(loads) > 1 or max(switches) > 0.3)


if __name__ == "__main__":
    sys.exit(main())
