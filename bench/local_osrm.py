"""A real OSRM server on loopback, and places in Monaco; shared by roads.py and the tests."""

import random
import re
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOST = "127.0.0.1"
Point = tuple[float, float]


@dataclass
class Server:
    url: str
    log: Path

    def milliseconds(self, service: str) -> list[float]:
        """What each request to a service has taken so far, by the server's own log."""
        pattern = rf"([\d.]+)ms .* /{service}/v1/"
        return [float(taken) for taken in re.findall(pattern, self.log.read_text())]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(extract: Path, folder: Path) -> Iterator[Server]:
    """Prepares the extract for cars in `folder`, and serves it with the default limits."""
    home = Path(subprocess.check_output([ROOT / "scripts/get-osrm.sh"], text=True).strip())
    shutil.copyfile(extract, folder / "map.osm.pbf")
    server = Server(f"http://{HOST}:{(port := free_port())}", folder / "server.log")
    steps: list[list[str | Path]] = [
        [home / "bin/osrm-extract", "-p", home / "share/profiles/car.lua", "map.osm.pbf"],
        [home / "bin/osrm-contract", "map.osrm"],
    ]
    for step in steps:
        subprocess.run([*step, "-t", "1"], cwd=folder, check=True, capture_output=True)
    words = [str(home / "bin/osrm-routed"), "-i", HOST, "-p", str(port), "-t", "1", "map.osrm"]
    with server.log.open("w") as log:
        process = subprocess.Popen(words, cwd=folder, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 60
        while "waiting for requests" not in server.log.read_text():
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"OSRM did not start:\n{server.log.read_text()}")
            time.sleep(0.02)
        yield server
    finally:
        process.kill()
        process.wait()


def write_monaco(folder: Path, customers: int, sites: int, seed: int = 1) -> list[Point]:
    """Writes tables of places along the coast, and returns their lon and lat, the sites first."""
    rng = random.Random(seed)

    def draw() -> Point:
        along, inland = rng.random(), rng.uniform(0, 0.003)
        return round(7.414 + 0.021 * along - inland, 6), round(43.729 + 0.019 * along + inland, 6)

    shops = [draw() for _ in range(customers)]
    yards = [draw() for _ in range(sites)]
    tables = {
        "customers": ["id,lon,lat,demand,deviation"]
        + [f"C{number},{x},{y},{1 + number % 4},1" for number, (x, y) in enumerate(shops, 1)],
        "depots": ["id,lon,lat,opening_cost"]
        + [f"D{number},{x},{y},20" for number, (x, y) in enumerate(yards, 1)],
        "settings": ["name,Monaco", "vehicle_capacity,60", "vehicle_cost,30", "cost_per_km,3"],
    }
    folder.mkdir(exist_ok=True)
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join([*lines, ""]))
    return yards + shops
