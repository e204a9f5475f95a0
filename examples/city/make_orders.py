"""Makes up the example's customers and their half year of orders.

Run it from anywhere: python3 make_orders.py
"""

import csv
import random
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
HOLIDAYS = {(1, 1), (4, 18), (4, 21), (5, 1), (5, 29), (6, 9)}
WEEKDAY_FACTORS = (1.04, 0.92, 0.94, 1.0, 1.1)
DEVIATION = 0.4


class Trade(NamedTuple):
    pallets: float
    kg_per_pallet: float
    window: str
    minutes: int


TRADES = {
    "Bakery": Trade(1.0, 380, "06:00-09:00", 10),
    "Café": Trade(0.75, 200, "08:00-15:00", 10),
    "Canteen": Trade(2.0, 260, "07:00-11:00", 15),
    "Drinks": Trade(3.0, 680, "08:00-16:00", 20),
    "Grocer": Trade(4.0, 300, "06:00-14:00", 20),
    "Hotel": Trade(1.5, 220, "07:00-13:00", 15),
    "Restaurant": Trade(1.0, 240, "11:00-15:00", 10),
}
# Only vans may come to these trades in the districts with narrow streets.
SMALL_TRADES = ("Bakery", "Café", "Hotel", "Restaurant")
NARROW = ("Friedrichshain", "Kreuzberg", "Mitte", "Neukölln", "Prenzlauer Berg", "Schöneberg")
# The rough middle of each district, and its number of customers.
DISTRICTS = {
    "Britz": (52.447, 13.437, 2),
    "Charlottenburg": (52.511, 13.303, 4),
    "Friedrichshain": (52.514, 13.455, 4),
    "Hellersdorf": (52.536, 13.603, 2),
    "Hohenschönhausen": (52.557, 13.505, 2),
    "Karlshorst": (52.484, 13.526, 2),
    "Köpenick": (52.452, 13.577, 3),
    "Kreuzberg": (52.496, 13.410, 4),
    "Lichterfelde": (52.432, 13.308, 2),
    "Mariendorf": (52.438, 13.388, 2),
    "Marzahn": (52.545, 13.560, 2),
    "Mitte": (52.524, 13.398, 5),
    "Moabit": (52.528, 13.343, 2),
    "Neukölln": (52.478, 13.440, 4),
    "Pankow": (52.570, 13.405, 3),
    "Prenzlauer Berg": (52.541, 13.422, 4),
    "Rudow": (52.417, 13.495, 2),
    "Schöneberg": (52.488, 13.354, 4),
    "Staaken": (52.533, 13.150, 2),
    "Steglitz": (52.457, 13.325, 3),
    "Tegel": (52.589, 13.292, 2),
    "Wedding": (52.551, 13.358, 3),
    "Wilhelmstadt": (52.521, 13.185, 2),
    "Wilmersdorf": (52.488, 13.317, 3),
    "Zehlendorf": (52.434, 13.259, 2),
}


class Shop(NamedTuple):
    id: str
    lat: float
    lon: float
    trade: Trade
    pallets: float
    vans_only: bool


def shops(chance: random.Random) -> list[Shop]:
    made = []
    for district, (lat, lon, count) in DISTRICTS.items():
        for name in sorted(chance.sample(sorted(TRADES), count)):
            place = lat + chance.uniform(-0.005, 0.005), lon + chance.uniform(-0.008, 0.008)
            pallets = TRADES[name].pallets * chance.uniform(0.75, 1.25)
            vans_only = district in NARROW and name in SMALL_TRADES
            made.append(Shop(f"{name} {district}", *place, TRADES[name], pallets, vans_only))
    return made


def working_days() -> list[date]:
    days = (date(2025, 1, 1) + timedelta(offset) for offset in range(181))
    return [day for day in days if day.weekday() < 5 and (day.month, day.day) not in HOLIDAYS]


def amounts(shop: Shop, factor: float) -> list[str]:
    pallets = shop.pallets * factor
    return [f"{pallets:.1f}", f"{round(pallets * shop.trade.kg_per_pallet, -1):.0f}"]


def write(name: str, header: str, rows: list[list[str]]) -> None:
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def main() -> None:
    chance = random.Random(1)
    customers = shops(chance)
    write(
        "customers.csv",
        "id,lat,lon,demand (pallets),demand (kg),deviation (pallets),deviation (kg),window,"
        "service_time (min),vehicles",
        [
            [shop.id, f"{shop.lat:.4f}", f"{shop.lon:.4f}"]
            + [*amounts(shop, 1), *amounts(shop, DEVIATION), shop.trade.window]
            + [str(shop.trade.minutes), "van" if shop.vans_only else ""]
            for shop in customers
        ],
    )
    orders = []
    for day in working_days():
        event = 1.2 if chance.random() < 0.08 else 1.0
        busy = WEEKDAY_FACTORS[day.weekday()] * event * chance.gauss(1, 0.05)
        orders += [
            [day.isoformat(), shop.id, *amounts(shop, busy * chance.uniform(0.85, 1.15))]
            for shop in customers
            if chance.random() < 0.93
        ]
    write("history.csv", "day,customer,demand (pallets),demand (kg)", orders)


if __name__ == "__main__":
    main()
