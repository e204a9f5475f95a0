"""Times the fetch of 1,000 places from a real OSRM on loopback, against the server's own time.

Fails if the fetch takes over 1.3 times what the server logs for its blocks.
"""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from local_osrm import Server, serving, write_monaco
from runs import PROGRAM, parser_with_data

MOST_RATIO = 1.3
ROUNDS = 5


def read(folder: Path, server: Server, *flags: str) -> tuple[str, float]:
    """The notes of a run that reads all places and writes one, and its seconds."""
    words = [PROGRAM, "convert", str(folder / "monaco"), "--first", "1", "--roads", server.url]
    start = time.perf_counter()
    done = subprocess.run(
        [*words, "--roads-cache", str(folder / "cache"), *flags],
        check=True,
        capture_output=True,
        text=True,
    )
    return done.stderr, time.perf_counter() - start


def main() -> int:
    data = parser_with_data(__doc__).parse_args().data
    ratios = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_monaco(folder / "monaco", customers=970, sites=30)
        with serving(data / "monaco/monaco.osm.pbf", folder) as server:
            print("requests  server s  fetch s  ratio  whole run s  from the cache s")
            for _ in range(ROUNDS):
                before = len(server.milliseconds("table"))
                notes, whole = read(folder, server, "--refresh-roads")
                _, cached = read(folder, server)
                blocks = server.milliseconds("table")[before:]
                own = sum(blocks) / 1000
                fetch = float(re.findall(r"requests and ([\d.]+) s", notes)[0])
                ratios.append(fetch / own)
                print(
                    f"{len(blocks):8}  {own:8.2f}  {fetch:7.2f}  {ratios[-1]:5.2f}"
                    f"  {whole:11.2f}  {cached:16.2f}"
                )
    print(f"median ratio {statistics.median(ratios):.2f}, at most {MOST_RATIO} wanted")
    return int(statistics.median(ratios) > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
