"""What a reader sees first, the names of places, and the maps and days of small networks."""

import copy
import csv
import json
import re
from typing import Any

from harness import EAST, HARBOUR, NORTH, WEST, InBrowser, WithFiles, run_tests

ADVISE = ("--service-level", 90, "--iterations", 2000)
SEA = [219, 224, 228]


def named_north() -> Any:
    instance = copy.deepcopy(NORTH)
    for number, place in enumerate(instance["depots"] + instance["customers"]):
        place.update(name=place["id"], id=f"P{number}")
    return instance


def town(*points: tuple[float, float]) -> Any:
    site, *shops = ({"lat": lat, "lon": lon} for lat, lon in points)
    customers = [shop | {"demand": 1} for shop in shops]
    return {"vehicle": {"capacity": 1}, "depots": [site], "customers": customers}


class Glance(InBrowser):
    def painted_texts(self) -> list[str]:
        return [text for text, *_ in self.browser.run("painted.texts")]

    def test_only_a_warning_that_could_change_the_answer_stays_on_top(self) -> None:
        tight = copy.deepcopy(NORTH)
        tight["customers"][0].update(deviation=6, probability=0.01)
        result = self.open(tight, "--rho", "0,1")
        self.assertIn("The worst case cannot be covered", self.text("#warnings"))
        self.assertEqual(self.count("#remarks[hidden]"), 1)

        result = self.solve(tight, *ADVISE)
        result["warnings"].append("<b>rent</b> is ignored; `evaluate` cannot tell")
        self.depotwise("report", "in.json", self.save("told.json", result), "--out", "page.html")
        self.browser.load(self.folder / "page.html")
        self.assertEqual(self.text("#warnings"), "<b>rent</b> is ignored; evaluate cannot tell.")
        self.assertEqual((self.text("#warnings code"), self.count("b")), ("evaluate", 0))
        self.press_button("#remarks summary")
        self.assertIn("The worst case cannot be covered", self.text("#remarks[open]"))

    def test_the_first_screen_of_a_phone_agrees_with_the_terminal(self) -> None:
        instance = named_north() | {"name": "North", "units": {"currency": "EUR"}}
        today = {"depots": [{"id": "P0", "vehicles": 3}, {"id": "P1", "vehicles": 3}]}
        self.solve(
            instance, *ADVISE, "--start", self.save("t.json", today), "--report", "page.html"
        )
        self.browser.load(self.folder / "page.html", 390, 844)
        years = re.findall(r"([\d,]+) EUR a year", self.text("noscript"))
        self.assertEqual(re.findall(r"€([\d,]+) a\xa0year", self.text("#headline")), years)
        self.assertEqual(len(years), 2)
        self.assertIn("Today: 2 depots, 6 vehicles", self.text("#headline"))
        self.assertRegex(self.text("#headline"), r"a day \(±[\d.]+\) against today")
        self.assertIn("simulated days", self.text("#headline"))
        self.assertIn(f"{WEST} (P0)", self.text("header"))
        bottom = "document.querySelector('#headline').getBoundingClientRect().bottom"
        self.assertLess(self.browser.run(bottom), 844)
        self.assertRegex(self.text("#map-note"), r"^A typical day: \d routes, [\d.]+\xa0km in all")

        self.press_button("#steps summary")
        self.press_button('#steps[open] tr[data-plan="1"] button')
        self.assertEqual(self.text("#map-title"), "Map of plan 1")

    def test_names_stand_beside_ids_and_stay_text(self) -> None:
        self.open(named_north(), "--rho", "0")
        self.assertIn("<b>Middle</b> (P2)", self.text("#routes"))
        self.assertIn(f"{EAST} (P1)", self.text("#sites"))
        self.assertIn("South", self.painted_texts())
        self.browser.mouse("Moved", *self.browser.middle_of("canvas"))
        self.assertEqual(self.text("#tip strong"), "<b>Middle</b> (P2)")
        self.assertEqual((self.count("img, b"), self.count("script")), (0, 4))

    def pixel(self, x: int, y: int) -> list[int]:
        """From a copy, since Chromium warns of a canvas that is read twice."""
        return self.browser.run(f"""(() => {{
            const pen = new OffscreenCanvas(1, 1).getContext("2d");
            pen.drawImage(document.querySelector("canvas"), {-x}, {-y});
            return [...pen.getImageData(0, 0, 1, 1).data].slice(0, 3);
        }})()""")

    def test_territories_can_be_seen_without_routes(self) -> None:
        self.open(NORTH, *ADVISE, "--open", WEST, "--open", EAST)
        self.assertNotEqual(self.browser.run("painted.corners"), [])
        self.press_button("#map-views button:nth-child(3)")
        self.assertEqual(self.text('[aria-pressed="true"]'), "Territories")
        self.assertEqual(self.browser.run("painted.corners"), [])

    def test_a_town_gets_an_inset_with_its_coast_until_it_is_zoomed(self) -> None:
        self.open(town((43.73, 7.415), (43.74, 7.425), (43.75, 7.435)), "--rho", 0)
        self.assertIn("Nice", self.painted_texts())
        self.assertEqual(self.pixel(140, 140), SEA)
        self.assertIn("coloured by vehicle", self.text("#map-note"))
        self.browser.run("document.querySelector('canvas').focus()")
        self.browser.press("+")
        self.assertNotIn("Nice", self.painted_texts())
        self.assertNotEqual(self.pixel(140, 140), SEA)

    def test_a_city_keeps_its_coast_unless_a_place_would_be_in_the_sea(self) -> None:
        hague = [(52.0, 4.35), (52.25, 4.6)]
        self.open(town(*hague), "--rho", 0)
        self.assertEqual(self.pixel(250, 30), SEA)
        self.open(town(*hague, (52.2, 4.3)), "--rho", 0)
        self.assertNotEqual(self.pixel(250, 30), SEA)


class Exports(WithFiles):
    def test_the_geojson_has_both_days_with_their_orders(self) -> None:
        harbour = json.loads(HARBOUR.read_text())
        harbour["customers"][0]["probability"] = 0.05
        advice = self.solve(harbour, *ADVISE, "--geojson", "plans.geojson")["recommendation"]
        every = [feature["properties"] for feature in self.read("plans.geojson")["features"]]
        for number, day in ((-1, advice["typical_day"]), (-2, advice["busy_day"])):
            own = [one for one in every if one["plan"] == number]
            self.assertEqual({one["day"] for one in own}, {day["day"]})
            stops = [one for one in own if one["kind"] == "customer"]
            self.assertEqual({one["customer"] for one in stops}, set(day["orders"]))
            for customer, (_, kilos) in day["orders"].items():
                parts = [one["demand (kg)"] for one in stops if one["customer"] == customer]
                self.assertAlmostEqual(sum(parts), kilos)
            routes = [one for one in own if one["kind"] == "route"]
            self.assertEqual(len(routes), len(day["routes"]))
            for route in routes:
                carried = sum(one["demand"] for one in stops if one.get("route") == route["route"])
                self.assertAlmostEqual(route["load"], carried)
                self.assertEqual(route["overflow"], 0)

    def test_names_reach_the_exports_and_survive_each_format(self) -> None:
        instance = named_north()
        names = [place["name"] for place in instance["depots"] + instance["customers"]]
        self.solve(instance, "--rho", 0, "--geojson", "plans.geojson", "--csv-dir", "tables")
        features = [feature["properties"] for feature in self.read("plans.geojson")["features"]]
        self.assertEqual([one["name"] for one in features if one["kind"] != "route"], names)
        with (self.folder / "tables/stops.csv").open(encoding="utf-8-sig") as stops:
            self.assertEqual({row["name"] for row in csv.DictReader(stops)}, set(names[2:]))
        self.depotwise("convert", "in.json", "--out", "book.xlsx")
        self.depotwise("convert", "book.xlsx", "--out", "back.json")
        back = self.read("back.json")
        self.assertEqual(back["version"], 2)
        self.assertEqual([place["name"] for place in back["depots"] + back["customers"]], names)


if __name__ == "__main__":
    run_tests()
