"""--roads against a small server of our own on loopback, which can fail in many ways."""

import json
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

import depotwise

# From 50.5 N 5.5 E to 50.6 N 5.6 E.
BEND = "_hfsH_fq`@_pR_pR"


def metres(origin, destination):
    """Longer eastward, so that a transposed block would show."""
    east, north = (b - a for a, b in zip(origin, destination, strict=True))
    return round(1e5 * (abs(east) + abs(north)) + (300 if east > 0 else 0), 1)


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def send(self, status, body, missing=0, headers=()):
        data = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response(status)
        for name, value in [("Content-Length", len(data)), *headers]:
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data[: len(data) - missing])

    def do_GET(self):
        own = self.server
        url = urlsplit(self.path)
        own.paths.append(self.path)
        points = [tuple(map(float, one.split(","))) for one in url.path.split("/")[-1].split(";")]
        answer = self.route(points) if "/route/" in url.path else self.table(points, url.query)
        fault = own.faults.pop(0) if own.faults else None
        if answer is None:
            self.send(400, {"code": "TooBig"})
        elif fault == "stall":
            own.over.wait()
        elif fault == "cut":
            self.send(200, answer, missing=9)
        elif fault == "cut unseen":
            self.send(200, json.dumps(answer)[:-9])
        elif fault == "row missing":
            self.send(200, {**answer, "distances": answer["distances"][1:]})
        elif fault == "redirect":
            self.send(302, "", headers=[("Location", "/elsewhere")])
        elif fault is not None:
            self.send(*fault)
        else:
            self.send(200, answer)

    def table(self, points, query):
        own = self.server
        picked = parse_qs(query)
        origins, destinations = (
            [points[int(at)] for at in picked[side][0].split(";")] if side in picked else points
            for side in ("sources", "destinations")
        )
        if len(origins) * len(destinations) > own.most_pairs:
            return None
        with own.counting:
            own.pairs += len(origins) * len(destinations)
        rows = [
            [None if (a, b) in own.closed else metres(a, b) for b in destinations] for a in origins
        ]
        distances = [
            [
                own.miscounted.get((a, b), length)
                for b, length in zip(destinations, row, strict=True)
            ]
            for a, row in zip(origins, rows, strict=True)
        ]
        return {
            "code": "Ok",
            "distances": distances,
            "durations": [[length and length / 10 for length in row] for row in rows],
            "sources": [{"distance": own.moved.get(point, 4)} for point in origins],
            "destinations": [{"distance": own.moved.get(point, 4)} for point in destinations],
        }

    def route(self, points):
        legs = [{"steps": [{"geometry": BEND}]} for _ in points[1:]]
        length = metres(points[0], points[1])
        route = {"legs": legs, "distance": length, "duration": length / 10}
        return {"code": "Ok", "routes": [route]} if len(points) <= 3 else None


class Roads(ThreadingHTTPServer):
    """With a folder of one site and some customers, which the command reads."""

    def __init__(self, program, folder):
        super().__init__(("127.0.0.1", 0), Handler)
        self.program, self.folder = program, folder
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.paths, self.faults, self.closed, self.moved = [], [], set(), {}
        self.pairs, self.most_pairs, self.miscounted = 0, 10_000, {}
        self.over, self.counting = threading.Event(), threading.Lock()
        (folder / "network").mkdir()
        (folder / "network/settings.csv").write_text("vehicle_capacity,9\n")
        self.write_places(customers=4)

    def write_places(self, customers, sites=1):
        self.sites = [(round(5.5 - at / 50, 6), 50.5) for at in range(sites)]
        self.shops = [
            (round(5.6 + at / 100, 6), round(50.6 + at % 3 / 50, 6)) for at in range(customers)
        ]
        for name, places in (("depots", self.sites), ("customers", self.shops)):
            rows = [f"{name[0].upper()}{at},{x},{y},1" for at, (x, y) in enumerate(places)]
            header = "id,lon,lat," + ("rent" if name == "depots" else "demand")
            (self.folder / f"network/{name}.csv").write_text("\n".join([header, *rows, ""]))

    def run(self, *words, command="convert", status=0):
        roads = ["--roads", self.url, "--roads-cache", "cache"]
        line = [self.program, command, "network", *words, *roads]
        done = subprocess.run(line, cwd=self.folder, capture_output=True, text=True, check=False)
        assert done.returncode == status, done.stderr
        return done

    def require_right_matrix(self, *words):
        travel = json.loads(self.run(*words).stdout)["travel"]
        places = self.sites + self.shops
        for origin, lengths, times in zip(places, travel["matrix"], travel["times"], strict=True):
            assert lengths == pytest.approx([metres(origin, place) / 1000 for place in places])
            assert times == pytest.approx([length / 36 for length in lengths], abs=1e-4)


@pytest.fixture
def roads(build, tmp_path):
    with Roads(build / "depotwise", tmp_path) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.over.set()
        server.shutdown()
        thread.join()


@pytest.mark.parametrize("most_pairs", [10_000, 150, 1])
def test_blocks_shrink_to_the_servers_limit_and_hold_each_pair_once(roads, most_pairs):
    roads.most_pairs = most_pairs
    roads.write_places(customers=4 if most_pairs == 1 else 29)
    roads.require_right_matrix()
    assert roads.pairs == (1 + len(roads.shops)) ** 2


def test_a_second_run_asks_nothing_and_a_new_site_only_its_row_and_column(roads):
    roads.run()
    roads.require_right_matrix()
    assert len(roads.paths) == 1
    roads.write_places(customers=4, sites=2)
    roads.require_right_matrix()
    assert (len(roads.paths), roads.pairs) == (3, 36)
    roads.run("--refresh-roads")
    assert roads.pairs == 72


def test_a_damaged_cache_is_asked_again_and_one_that_cannot_be_written_is_named(roads):
    roads.run()
    (file,) = (roads.folder / "cache").glob("*/*")
    file.write_bytes(file.read_bytes()[:-4] + b"\1\0\0\0")
    roads.require_right_matrix()
    assert len(roads.paths) == 2
    (roads.folder / "cache").rename(roads.folder / "old")
    (roads.folder / "cache").write_text("")
    assert "the roads cannot be kept there" in roads.run().stderr


def test_null_is_no_road_and_convert_writes_both_tables(roads):
    roads.closed = {(roads.shops[0], roads.shops[1])}
    done = roads.run("--csv-dir", "out")
    assert "no road for 1 pair" in done.stderr
    for name in ("distances", "times"):
        assert (roads.folder / f"out/{name}.csv").read_text().count("no road") == 1
    asked = depotwise.read(roads.folder / "network", roads=roads.url, roads_cache=roads.folder)
    assert depotwise.read(roads.folder / "out") == asked


def test_a_negative_distance_is_asked_again_as_a_route_unless_it_is_rounding(roads):
    one, two = roads.shops[:2]
    roads.miscounted = {(one, two): -8.7, (roads.sites[0], one): -30_000, (two, two): -0.4}
    roads.require_right_matrix()
    assert ["/route/" in path for path in roads.paths] == [False, True, True]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ((404, "nothing"), "HTTP status 404"),
        ((200, {"code": "Ok", "routes": [{"distance": -9, "duration": 1}]}), "no better answer"),
    ],
)
def test_a_negative_distance_that_stays_stops_the_run_and_is_not_kept(roads, fault, message):
    roads.miscounted = {(roads.sites[0], roads.shops[0]): -86.8}
    roads.faults = [None, fault]
    error = roads.run(status=2).stderr
    assert "negative distance or time for 5.500000,50.500000;5.600000,50.600000" in error
    assert message in error
    roads.require_right_matrix()


def test_a_place_far_from_a_road_is_named(roads):
    roads.moved = {roads.shops[1]: 820, roads.shops[2]: 2400}
    assert 'the position of "C2" (2.4 km), "C1" (820 m)' in roads.run("--quiet").stderr
    refusal = roads.run("--max-snap", "1km", status=2).stderr
    assert 'no road within 1 km of 1 place: "C2" (2.4 km)' in refusal


@pytest.mark.parametrize("fault", [(503, "busy"), "cut", "cut unseen", "stall"])
def test_a_passing_fault_is_tried_again(roads, fault):
    roads.faults = [fault]
    roads.require_right_matrix("--roads-timeout", "1" if fault == "stall" else "60")
    assert len(roads.paths) >= 2


@pytest.mark.parametrize(
    ("fault", "requests", "message"),
    [
        ("stall", 3, "did not answer in time (see --roads-timeout), in 3 tries"),
        ("row missing", 1, "not that of OSRM"),
        ("redirect", 1, "redirects to another address"),
        ((200, "<html>Welcome</html>"), 1, "not that of OSRM"),
        ((404, "nothing"), 1, "HTTP status 404"),
        ((400, {"code": "InvalidQuery", "message": "odd\x1b"}), 1, "it says InvalidQuery, odd?"),
    ],
)
def test_a_lasting_fault_is_named(roads, fault, requests, message):
    roads.faults = [fault] * 5
    error = roads.run("--roads-timeout", "0.2" if fault == "stall" else "60", status=2).stderr
    assert message in error
    assert len(roads.paths) <= requests


def test_a_server_that_fails_midway_leaves_the_blocks_so_far(roads):
    roads.write_places(customers=119)
    roads.faults = [None] + ["cut"] * 6
    error = roads.run(status=2).stderr
    assert "its reply was cut short, in 3 tries" in error
    assert "10,000 of 14,400 pairs are kept" in error
    roads.pairs, roads.faults = 0, []
    roads.require_right_matrix()
    assert roads.pairs == 4400


def test_the_address_keeps_its_path_and_query_and_hides_its_secrets(roads):
    host = roads.url.removeprefix("http://")
    roads.url = f"http://ann:secret@{host}/maps/table/v1/truck?key=secret"
    assert "secret" not in roads.run().stderr
    assert roads.paths[0].startswith("/maps/table/v1/truck/5.500000,50.500000;")
    assert roads.paths[0].endswith("&key=secret")


def test_what_cannot_work_makes_no_request(roads):
    assert "needs lat and lon" in roads.run("--coordinates", "plane", status=2).stderr
    assert "takes the place of" in roads.run("--distances", "network/depots.csv", status=2).stderr
    assert "needs a unit" in roads.run("--max-snap", "500", status=2).stderr
    roads.url = roads.url.removeprefix("http://")
    assert "no address of a server" in roads.run(status=2).stderr
    assert not roads.paths


def test_routes_follow_the_roads_and_are_straight_if_the_server_fails(roads):
    def first_line():
        flags = ["--rho", "0", "--scenarios", "0", "--geojson", "plan.geojson"]
        notes = roads.run(*flags, command="solve").stderr
        features = json.loads((roads.folder / "plan.geojson").read_text())["features"]
        (route,) = (one for one in features if one["properties"]["kind"] == "route")
        return route["geometry"]["coordinates"], notes

    roads.faults = [None, (400, {"code": "NoRoute"}), (400, {"code": "NoRoute"})]
    line, notes = first_line()
    assert len(line) == 6
    assert "5 legs are drawn straight" in notes
    line, _ = first_line()
    assert len(line) == 6 + 5 * 2
    assert line[1:3] == [[5.5, 50.5], [5.6, 50.6]]
    requests = len(roads.paths)
    assert first_line()[0] == line
    assert len(roads.paths) == requests
