"""The page in headless Chromium, and the GeoJSON in GDAL. DEPOTWISE names the program."""

import copy
import datetime
import json
import math
import shutil
import subprocess
import unittest
from typing import Any

from harness import EAST, HARBOUR, HARBOUR_DAYS, NORTH, ROOT, WEST, InBrowser, WithFiles, run_tests


class Page(InBrowser):
    def test_a_click_or_a_key_selects_a_plan_everywhere(self) -> None:
        plans = self.open(NORTH, "--rho", "all")["plans"]
        self.browser.click('.mark[data-plan="1"]')
        pictures = {self.picture()}
        self.assertIn("1 of 2 routes and 1 of 1 depot would overflow", self.text("#map-note"))
        for number, plan in enumerate(plans[1:], 2):
            self.browser.press("ArrowRight")
            pictures.add(self.picture())
            self.assertEqual(self.text("#map-title"), f"Map of plan {number}")
            self.assertEqual(self.count(f'.mark[data-plan="{number}"][aria-checked="true"]'), 2)
            self.assertEqual(self.text('tr[aria-current="true"] button'), f"Plan {number}")
            self.assertEqual(self.count("#routes tbody tr"), len(plan["routes"]))
            self.assertEqual(self.count("#depots tbody tr"), len(plan["depots"]))
            shown = float(self.text("#figures dd").replace(",", ""))
            self.assertAlmostEqual(shown, plan["cost"], delta=0.5)
        self.assertGreater(len(plans), 1)
        self.assertEqual(len(pictures), len(plans))
        self.assertIn("No route or depot overflows", self.text("#map-note"))
        self.browser.click('tr[data-plan="1"]')
        self.assertEqual(self.text("#map-title"), "Map of plan 1")

    def test_names_stay_text(self) -> None:
        self.open(NORTH, "--rho", "0,1")
        self.browser.click('tr[data-plan="2"]')
        self.assertEqual(self.browser.run("document.title"), NORTH["name"])
        self.assertIn(WEST, self.text("#depots"))
        self.assertIn(f"plan 2 opens {EAST}; adds 1 vehicle", self.text("#step"))
        self.assertIn("<b>Middle</b>", self.text("#routes"))
        self.browser.mouse("Moved", *self.browser.middle_of("canvas"))
        self.assertEqual(self.text("#tip strong"), "<b>Middle</b>")
        self.assertEqual((self.count("img, b"), self.count("script")), (0, 4))

    def test_the_map_is_to_scale_and_moves(self) -> None:
        self.open(NORTH, "--rho", "1")
        squares = self.browser.run("painted.squares")
        across = squares[-1][0] - squares[0][0]
        # The network is as many kilometres high as wide, and its height fills the map.
        height = self.browser.run("document.querySelector('canvas').clientHeight")
        self.assertAlmostEqual(across, height - 64, delta=1)
        label, end, _ = self.browser.run("painted.texts.find(([text]) => / km$/.test(text))")
        km_apart = across * float(label.split()[0]) / (end - 20)
        self.assertAlmostEqual(km_apart, 6371 * math.radians(1), delta=0.5)

        x, y = self.browser.middle_of("canvas")
        self.browser.mouse("Pressed", x, y, button="left", clickCount=1)
        self.browser.mouse("Moved", x + 30, y, button="left")
        self.browser.mouse("Released", x + 30, y, button="left")
        self.assertAlmostEqual(self.browser.run("painted.squares[0][0]"), squares[0][0] + 30)
        self.browser.click("#zoom-out")
        zoomed = self.browser.run("painted.squares")
        self.assertAlmostEqual(zoomed[-1][0] - zoomed[0][0], across / 2)

    def test_without_coordinates_or_days_on_a_phone(self) -> None:
        valley = json.loads((ROOT / "examples/valley.json").read_text())
        self.open(valley, "--scenarios", 0, width=360)
        self.assertEqual(self.count("#map[hidden], #days[hidden]"), 2)
        self.assertEqual(self.count("figure svg"), 1)
        self.assertIn("worst case", self.text("#answer"))
        self.assertEqual(self.browser.run("document.documentElement.scrollWidth"), 360)

    def test_a_recommendation_comes_first(self) -> None:
        flags = ("--service-level", 90, "--iterations", 2000, "--geojson", "plans.geojson")
        advice = self.open(NORTH, *flags)["recommendation"]
        self.assertTrue(advice["reached"])
        self.assertIn("serve every order on at least 90% of days", self.text("#answer"))
        self.assertEqual(self.text("#reason"), advice["summary"])
        self.assertEqual(
            self.count("#shortlist > *"), 1 + len(advice["alternatives"]) + bool(advice.get("tie"))
        )
        self.assertEqual(self.text("#map-title"), "Map of the recommended design")
        self.assertEqual(
            self.count("#routes tbody tr"), len((advice.get("typical_day") or advice)["routes"])
        )
        numbers = [f["properties"]["plan"] for f in self.read("plans.geojson")["features"]]
        self.assertEqual(numbers.count(0), 5 + len(advice["routes"]))

    def test_the_head_says_what_to_open_what_it_saves_and_how_sure_that_is(self) -> None:
        today = {"depots": [{"id": WEST, "vehicles": 3}, {"id": EAST, "vehicles": 3}]}
        instance = NORTH | {"units": {"currency": "EUR", "days_per_year": 200}}
        flags = ("--service-level", 90, "--iterations", 2000, "--start", self.save("t.json", today))
        advice = self.open(instance, *flags, width=360)["recommendation"]
        (start,) = (other for other in advice["alternatives"] if other["name"] == "start")
        self.assertEqual(self.text("h1"), NORTH["name"])
        self.assertIn(advice["depots"][0]["id"], self.text("#depots"))
        figures = self.text("#headline")
        for daily in (advice["expected_cost"], start["extra_cost"]):
            self.assertIn(f"€{float(f'{200 * daily:.3g}'):,.0f} a\xa0year", figures)
        self.assertIn(f"{math.floor(10 * advice['served_pct_bound']) / 10:g}% of days", figures)
        self.assertEqual(self.cells("#step")[0][:2], ["Depots", "€500"])
        self.assertEqual(self.count(".alarming:is(#depots *, #routes *)"), 0)
        self.assertNotIn("!", [text for text, *_ in self.browser.run("painted.texts")])
        self.assertEqual(self.cut_off(), [])
        self.assertEqual((self.count("img, b"), self.count("script")), (0, 4))
        self.assertLessEqual(self.printed_pages(), 2)

    def test_the_reasons_are_pictures_and_the_days_can_be_chosen(self) -> None:
        first = datetime.date(2025, 1, 27)
        with (self.folder / "history.csv").open("w") as history:
            history.write("day,customer,demand\n")
            for day in range(120):
                for shop in NORTH["customers"][day % 4 == 0 :]:
                    size = 9 if day == 36 else 2 + day % 3
                    history.write(f"{first + datetime.timedelta(day)},{shop['id']},{size}\n")
        flags = ("--history", "history.csv", "--service-level", 85, "--iterations", 2000)
        advice = self.open(NORTH, *flags, width=360)["recommendation"]
        self.assertEqual(self.count("#months i"), 120)
        failed = [day["day"] for day in advice["calendar"] if day["failed"]]
        self.assertIn("2025-03-04", failed)
        self.assertEqual(self.count("#months i.failed"), len(failed))
        # A Tuesday, in the second row of a month that begins on a Saturday.
        march = "document.querySelector('#months > :nth-child(3) i:nth-child(4)').style.gridArea"
        self.assertEqual(self.browser.run(march), "2 / 2")
        self.assertEqual(self.count("#regrets tbody tr"), len(advice["sites"]))
        self.assertIn(EAST, self.text("#regrets"))
        self.assertEqual(self.count("#counts tbody tr"), len(advice["by_depot_count"]))
        self.browser.middle_of(".level.chosen")
        self.browser.run("document.querySelector('.level.chosen').focus()")
        self.assertEqual(self.text("#tip strong"), "Chosen")

        pictures = {self.picture()}
        for button in (1, 2):
            self.press_button(f"#map-views button:nth-child({button})")
            pictures.add(self.picture())
            day = advice["busy_day" if button == 2 else "typical_day"]
            self.assertEqual(self.count("#routes tbody tr"), len(day["routes"]))
        self.assertEqual(self.text('[aria-pressed="true"]'), "A busy day")
        self.assertGreater(len(pictures), 1)
        self.assertEqual(self.cut_off(), [])
        self.assertEqual(self.count("img, b"), 0)
        self.assertLessEqual(self.printed_pages(), 2)

    def test_the_map_has_land_sea_and_towns_and_marks_apart(self) -> None:
        twins = [{"id": name, "lat": 52.1, "lon": 5.3, "open": True} for name in ("One", "Two")]
        shops = [{"lat": lat, "lon": lon, "demand": 1} for lat, lon in ((51, 3), (53, 6.5))]
        self.open({"vehicle": {"capacity": 5}, "depots": twins, "customers": shops})
        self.assertIn("Amsterdam", [text for text, *_ in self.browser.run("painted.texts")])
        pen = "document.querySelector('canvas').getContext('2d')"
        row = self.browser.run(f"[...{pen}.getImageData(350, 100, 700, 1).data]")
        north_sea, germany = row[:3], row[-4:-1]
        self.assertEqual((north_sea, germany), ([219, 224, 228], [251, 251, 249]))
        self.assertGreaterEqual(math.dist(*self.browser.run("painted.squares")), 22)
        self.assertEqual(self.count("#map-credit:not([hidden])"), 1)

    def test_a_road_is_drawn_as_it_runs_even_west_of_every_place(self) -> None:
        self.open(NORTH, "--rho", 1)
        # Through 9.5 east and 60.2 north.
        roads = [[[10_000_000, 60_000_000], [10_200_000, 60_500_000], "_ylnJ_n~x@"]]
        roads.append([roads[0][1], roads[0][0], roads[0][2]])
        page = self.folder / "page.html"
        page.write_text(
            page.read_text().replace('roads-data">[]', f'roads-data">{json.dumps(roads)}')
        )
        self.browser.load(page)
        west, east = (x for x, _ in self.browser.run("painted.squares"))
        leftmost = self.browser.run("Math.min(...painted.corners)")
        self.assertAlmostEqual(leftmost, west - (east - west) / 4, delta=0.5)
        self.assertEqual(self.count("#roads-credit:not([hidden])"), 1)

    def test_the_timetable_shows_how_late_a_stop_can_be(self) -> None:
        flags = ("--rho", 1, "--time-deviation", 0.25, "--travel-gamma", 1, "--gamma", 1)
        self.open(json.loads(HARBOUR.read_text()), *flags, "--scenarios", 3)
        self.press_button('[data-vehicle="2"] button')
        self.assertEqual(self.cells("#stops")[1][4], "07:30by 07:45")
        self.assertIn("Up to 1 leg of a vehicle may take 25% longer", self.text("#assumptions"))
        self.assertIn("Traffic", self.text("#days"))

    def test_a_level_out_of_reach_beside_untested_plans(self) -> None:
        flags = ("--service-level", 99, "--scenarios", 0, "--iterations", 2000, "--closed", EAST)
        self.open(NORTH, *flags)
        self.assertIn("No design could be shown", self.text("#answer"))
        self.assertIn("year", self.text("#headline"))
        self.assertIn(f"Kept closed on request: {EAST}", self.text("#assumptions"))

    def test_failures_that_are_not_proven_are_called_so(self) -> None:
        result = self.open(NORTH, "--rho", "0,1", "--scenarios", 100)
        self.assertIn("cuts the test days with an unserved order", self.text("#answer"))
        self.assertNotIn("longer search", self.text("#reason"))
        days = result["plans"][0]["evaluation"]["days"]
        next(day for day in days if day["failed"])["failure_proven"] = False
        self.depotwise("report", "in.json", self.save("hasty.json", result), "--out", "page.html")
        self.browser.load(self.folder / "page.html")
        self.assertIn("A longer search might yet serve 1 of plan 1", self.text("#reason"))

    def test_undecided_days_are_neither_failed_nor_served(self) -> None:
        result = self.open(NORTH, "--rho", 0, "--scenarios", 100)
        tested = result["plans"][0]["evaluation"]
        day = next(day for day in tested["days"] if day["failed"])
        day.update(failed=False, failure_proven=False, undecided=True)
        tested.update(failed_pct=tested["failed_pct"] - 1, undecided_pct=1)
        self.depotwise("report", "in.json", self.save("doubt.json", result), "--out", "page.html")
        self.browser.load(self.folder / "page.html")
        self.assertIn("of the 100 test days, with 1 undecided", self.text("#reason"))
        self.assertIn("1% undecided", self.text("#headline"))
        self.assertEqual(self.text("#days tbody").count("Undecided"), 1)

    def test_a_bare_design(self) -> None:
        design = self.save("design.json", {"depots": [{"id": EAST, "vehicles": 2}]})
        self.depotwise("evaluate", self.save("in.json", NORTH), design, "--report", "page.html")
        self.browser.load(self.folder / "page.html")
        self.assertEqual(self.text("#answer"), f"This design opens {EAST}, with 2 vehicles.")
        self.assertEqual(self.count("#days tbody tr"), 20)
        self.assertEqual(self.count("#routes[hidden], #trade-off[hidden]"), 2)

    def test_a_fleet_with_loads_windows_and_hire(self) -> None:
        self.open(json.loads(HARBOUR.read_text()), "--rho", "0,1", "--days", HARBOUR_DAYS)
        self.browser.click('tr[data-plan="1"]')
        self.assertIn("1 of 3 routes would overflow", self.text("#map-note"))
        van, truck, _ = self.cells("#routes")
        self.assertEqual(van[4:7], ["3 to 3 of 4", "900 to 1,200 of 1,000", "200\xa0kg"])
        self.assertRegex(" ".join(truck), r"truck #2trip 1 Cat \(\d\d%\) .* of 10 .* of 3,000 –")
        self.assertEqual(
            [[row[0], *row[2:]] for row in self.cells("#stops")],
            [
                ["Trip 1: load at Hub", "06:00–20:00", "–", "06:30"],
                ["Ann", "07:00–08:00", "–", "08:00"],
                ["Bob", "10:00–12:00", "30 min", "10:00"],
                ["Back at Hub", "06:00–20:00", "–", "12:15"],
            ],
        )
        box = "document.querySelector('#stops tr:nth-child(3) .{}').getBoundingClientRect()"
        waiting, window = (
            self.browser.run(box.format(k) + ".toJSON()") for k in ("waiting", "window")
        )
        self.assertAlmostEqual(waiting["right"], window["left"], delta=0.1)
        self.assertAlmostEqual(4 * waiting["width"], window["width"], delta=0.5)
        self.browser.click('tr[data-vehicle="2"]')
        self.assertIn("Trip 2: load at Hub", self.text("#stops"))
        days = {row[0]: row for row in self.cells("#days")}
        self.assertEqual(days["heavy"][1], "Failed: too little room")
        self.assertEqual(days["busy"][-2:], ["1", "50"])

    def test_the_names_of_types_and_loads_stay_text_on_a_phone(self) -> None:
        text = HARBOUR.read_text().replace('"van"', json.dumps(WEST)).replace('"kg"', '"<b>kg"')
        design = {"depots": [{"id": "Hub", "vehicles": 2, "fleet": {WEST: 1, "truck": 1}}]}
        self.open(json.loads(text), "--scenarios", 0, width=360)
        self.assertIn(WEST, self.text("#timetable"))
        self.assertIn("Capacity (<b>kg)", self.text("#types"))
        self.assertEqual((self.count("img, b"), self.count("script")), (0, 4))
        self.assertEqual(self.browser.run("document.documentElement.scrollWidth"), 360)
        self.depotwise(
            "evaluate", "in.json", self.save("mix.json", design), "--report", "page.html"
        )
        self.browser.load(self.folder / "page.html")
        self.assertIn(f"{WEST} and 1", self.text("#answer"))
        self.assertEqual(self.cells("#step")[1], ["Vehicles", "40"])
        self.assertEqual(self.count("#timetable[hidden]"), 1)


class Report(WithFiles):
    def test_a_saved_result_gives_the_same_page(self) -> None:
        self.solve(NORTH, "--deviation", 0.4, "--first", 2, "--report", "first.html")
        self.assertIn(
            "b.html", self.depotwise("report", "in.json", "result.json", "--out", "b.html")
        )
        pages = [(self.folder / name).read_text() for name in ("first.html", "b.html")]
        self.assertEqual(*pages)

    def test_another_instance_is_refused_with_the_difference(self) -> None:
        self.solve(NORTH)
        for field, value, words in [
            ("id", "Elsewhere", 'customer "South" is not in the instance'),
            ("lat", 59, "cost is given as"),
            ("deviation", 4, "slack is given as"),
        ]:
            other = copy.deepcopy(NORTH)
            other["customers"][2][field] = value
            name = self.save("other.json", other)
            said = self.depotwise("report", name, "result.json", "--out", "page.html", code=2)
            self.assertIn("result.json: the result does not belong", said)
            self.assertIn(words, said)
            self.assertFalse((self.folder / "page.html").exists())

    def test_outputs_replace_no_input_nor_each_other(self) -> None:
        self.solve(NORTH)
        for words, message in [
            ("report in.json result.json --out result.json", "would overwrite"),
            ("report in.json result.json", "nothing to write"),
            ("solve in.json --geojson in.json", "would overwrite"),
            ("solve in.json --out same --report same", "another output"),
        ]:
            self.assertIn(message, self.depotwise(*words.split(), code=2))


class GeoJson(WithFiles):
    def features(self, kind: str) -> list[Any]:
        every = self.read("plans.geojson")["features"]
        return [feature for feature in every if feature["properties"]["kind"] == kind]

    @unittest.skipUnless(shutil.which("ogrinfo"), "needs GDAL")
    def test_gdal_reads_it_with_longitude_first(self) -> None:
        plans = self.solve(NORTH, "--rho", "0,1", "--geojson", "plans.geojson")["plans"]
        command = ["ogrinfo", "-ro", "-al", self.folder / "plans.geojson"]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        self.assertEqual(done.stderr, "")
        self.assertIn("Extent: (10.000000, 59.500000) - (12.000000, 60.500000)", done.stdout)
        self.assertIn(f"Feature Count: {sum(5 + len(p['routes']) for p in plans)}", done.stdout)
        self.assertIn(f"depot (String) = {WEST}", done.stdout)

    def test_routes_and_stops_are_those_of_the_result(self) -> None:
        (plan,) = self.solve(NORTH, "--rho", "0", "--geojson", "plans.geojson")["plans"]
        at = {p["id"]: [p["lon"], p["lat"]] for p in NORTH["depots"] + NORTH["customers"]}
        for route, feature in zip(plan["routes"], self.features("route"), strict=True):
            places = [route["depot"], *route["customers"], route["depot"]]
            self.assertEqual(feature["geometry"]["coordinates"], [at[place] for place in places])
            self.assertEqual(feature["properties"]["overflow"], max(0, route["worst_load"] - 10))
        for stop in (feature["properties"] for feature in self.features("customer")):
            route = plan["routes"][stop["route"] - 1]
            self.assertEqual(route["customers"][stop["stop"] - 1], stop["customer"])
        self.assertEqual([d["properties"]["open"] for d in self.features("depot")], [True, False])

    def test_a_fleets_trips_and_a_cut_order(self) -> None:
        self.solve(json.loads(HARBOUR.read_text()), "--rho", 0, "--geojson", "plans.geojson")
        routes, stops, sites = (
            [feature["properties"] for feature in self.features(kind)]
            for kind in ("route", "customer", "depot")
        )
        self.assertEqual(
            [(r["vehicle_type"], r["trip"], r["capacity"], r["overflow (kg)"]) for r in routes],
            [("van", 1, 4, 200), ("truck", 1, 10, 0), ("truck", 2, 10, 0)],
        )
        self.assertEqual(sorted(s["demand"] for s in stops if s["customer"] == "Cat"), [6, 10])
        self.assertEqual((stops[1]["waiting"], stops[1]["start_clock"]), (0.5, "10:00"))
        self.assertEqual([site["vehicles (van)"] for site in sites], [1, 0])

    def test_a_route_is_cut_at_the_date_line(self) -> None:
        islands = {
            "vehicle": {"capacity": 1},
            "depots": [{"id": "Suva", "lat": -18, "lon": 179}],
            "customers": [{"id": "Lau", "lat": -16, "lon": -179, "demand": 1}],
        }
        self.solve(islands, "--geojson", "plans.geojson")
        (route,) = self.features("route")
        self.assertEqual(
            route["geometry"]["coordinates"],
            [
                [[179, -18], [180, -17]],
                [[-180, -17], [-179, -16], [-180, -17]],
                [[180, -17], [179, -18]],
            ],
        )

    def test_without_coordinates_it_has_no_geometry(self) -> None:
        said = self.depotwise("solve", ROOT / "examples/valley.json", "--geojson", "plans.geojson")
        self.assertIn("no coordinates", said)
        self.assertEqual({f["geometry"] for f in self.read("plans.geojson")["features"]}, {None})


if __name__ == "__main__":
    run_tests()
