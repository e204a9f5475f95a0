"""--roads against a real OSRM on loopback, with the map of Monaco."""

import http.client
import itertools
import json
import math
import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "bench"))
from local_osrm import serving, write_monaco  # noqa: E402

BENCHMARKS = Path(os.environ.get("DEPOTWISE_BENCHMARKS", ROOT.parent / "shared/benchmarks"))
EXTRACT = BENCHMARKS / "monaco/monaco.osm.pbf"
pytestmark = pytest.mark.skipif(not EXTRACT.exists(), reason=f"needs the public file {EXTRACT}")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(EXTRACT, tmp_path_factory.mktemp("osrm")) as running:
        yield running


@pytest.fixture
def run(build, server, tmp_path):
    def with_roads(command, *words, status=0):
        roads = ["--roads", server.url, "--roads-cache", "cache"]
        line = [build / "depotwise", command, "monaco", *words, *roads]
        done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == status, done.stderr
        return done

    return with_roads


def single_pair(server, origin, destination):
    connection = http.client.HTTPConnection(server.url.removeprefix("http://"))
    points = ";".join(f"{lon},{lat}" for lon, lat in (origin, destination))
    connection.request("GET", f"/table/v1/driving/{points}?annotations=duration,distance")
    reply = json.load(connection.getresponse())
    connection.close()
    return reply["distances"][0][1] / 1000, reply["durations"][0][1] / 3600


def route_lines(path):
    features = json.loads(path.read_text())["features"]
    return [
        one["geometry"]["coordinates"] for one in features if one["properties"]["kind"] == "route"
    ]


def kilometres_along(line):
    squeeze = math.cos(math.radians(line[0][1]))
    steps = (((b[0] - a[0]) * squeeze, b[1] - a[1]) for a, b in itertools.pairwise(line))
    return 111.2 * sum(math.hypot(*step) for step in steps)


def test_more_places_than_one_table_takes_are_solved_and_drawn(run, server, tmp_path):
    places = write_monaco(tmp_path / "monaco", customers=145, sites=5)
    solve = ["--rho", "0", "--scenarios", "0", "--iterations", "300", "--threads", "1"]
    outputs = ["--out", "result.json", "--geojson", "plan.geojson"]
    assert "22,500 pairs fetched in 3 requests" in run("solve", *solve, *outputs).stderr

    asked = server.log.read_text()
    lines = route_lines(tmp_path / "plan.geojson")
    run("check", "result.json")
    run("report", "result.json", "--geojson", "again.geojson")
    travel = json.loads(run("convert").stdout)["travel"]
    assert server.log.read_text() == asked
    assert route_lines(tmp_path / "again.geojson") == lines

    rng = random.Random(1)
    for origin, destination in (rng.sample(range(150), 2) for _ in range(200)):
        ours = travel["matrix"][origin][destination], travel["times"][origin][destination]
        assert ours == pytest.approx(single_pair(server, places[origin], places[destination]))

    routes = json.loads((tmp_path / "result.json").read_text())["plans"][0]["routes"]
    for route, line in zip(routes, lines, strict=True):
        assert len(line) > 3 * len(route["customers"])
        # The line also runs from the road to each door and back.
        doors = 0.2 * len(route["customers"])
        assert 0.95 * route["distance"] < kilometres_along(line) < route["distance"] + doors


def test_a_place_off_the_map_stops_the_run(run, tmp_path):
    write_monaco(tmp_path / "monaco", customers=3, sites=1)
    with (tmp_path / "monaco/customers.csv").open("a") as table:
        table.write("Paris,2.35,48.86,1,0\n")
    assert 'no road within 5 km of 1 place: "Paris" (6' in run("convert", status=2).stderr
