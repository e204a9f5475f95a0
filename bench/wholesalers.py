"""Writes a made-up wholesaler as tables, with a dated history and further days of the same trade.

    python3 bench/wholesalers.py FOLDER --customers 120 --sites 14 --growth 0.35
    depotwise solve FOLDER --history FOLDER/history.csv --service-level 90 --out result.json
    depotwise evaluate FOLDER result.json --days FOLDER/further.csv

Customers cluster in towns, order on some weekdays, and share busy days and busy weeks. The further
days follow the history at the volume of its last day, with the same seasons.
"""

import argparse
import csv
import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import date, timedelta
from pathlib import Path

LAST_DAY = date(2025, 12, 31)
WEEKDAY_FACTORS = (1.08, 0.96, 0.94, 1.0, 1.1)
TRUCK_PALLETS = 33
KG_PER_PALLET = 420
# How much of yesterday's busyness is left today.
PERSISTENCE = 0.3


@dataclass(frozen=True)
class Business:
    """`growth` is over the whole history; `december` is that month's rise; `stopping` is the share
    of customers who stop during the history; `fleet` gives two loads and two types of vehicle."""

    customers: int = 120
    sites: int = 14
    days: int = 255
    further_days: int = 200
    growth: float = 0.0
    december: float = 0.0
    stopping: float = 0.0
    busyness: float = 0.1
    last_day: date = LAST_DAY
    fleet: bool = False
    seed: int = 1


@dataclass(frozen=True)
class Buyer:
    name: str
    place: tuple[float, float]
    pallets: float
    kg_per_pallet: float
    weekdays: frozenset[int]
    chance: float
    stops_at: float


def working_days(start: date, step: int, count: int) -> list[date]:
    days: list[date] = []
    while len(days) < count:
        if start.weekday() < 5 and (start.month, start.day) not in ((1, 1), (12, 25), (12, 26)):
            days.append(start)
        start += timedelta(step)
    return sorted(days)


def unit_mean(draw: random.Random, spread: float) -> float:
    return draw.lognormvariate(-spread * spread / 2, spread)


def buyers_of(
    business: Business, towns: Sequence[tuple[float, float]], draw: random.Random
) -> list[Buyer]:
    weights = [1 / (rank + 2) for rank in range(len(towns))]
    buyers = []
    for number in range(business.customers):
        x, y = draw.choices(towns, weights)[0]
        visits = draw.choices((5, 3, 2, 1), (30, 30, 25, 15))[0]
        stop, when = draw.random(), draw.uniform(0.2, 0.8)
        buyers.append(
            Buyer(
                name=f"C{number + 1}",
                place=(x + draw.gauss(0, 12), y + draw.gauss(0, 12)),
                pallets=min(4 * unit_mean(draw, 0.5), 10),
                kg_per_pallet=KG_PER_PALLET * draw.uniform(0.6, 1.4),
                weekdays=frozenset(draw.sample(range(5), visits)),
                chance=0.3 if draw.random() < 0.08 else 0.93,
                stops_at=when if stop < business.stopping else math.inf,
            )
        )
    return buyers


def orders_of(
    business: Business, buyers: Sequence[Buyer], days: Sequence[date], draw: random.Random
) -> list[list[object]]:
    """Volume is 1 on the history's last day. The draws do not depend on growth or season."""
    rows: list[list[object]] = []
    busy = draw.gauss(0, 1)
    for index, day in enumerate(days):
        elapsed = min(index / max(business.days - 1, 1), 1)
        busy = PERSISTENCE * busy + math.sqrt(1 - PERSISTENCE**2) * draw.gauss(0, 1)
        volume = (1 + business.growth) ** (elapsed - 1) * WEEKDAY_FACTORS[day.weekday()]
        volume *= math.exp(business.busyness * busy) * (1 + business.december * (day.month == 12))
        for buyer in buyers:
            luck, size, weight = draw.random(), unit_mean(draw, 0.22), unit_mean(draw, 0.1)
            if day.weekday() not in buyer.weekdays or luck > buyer.chance:
                continue
            if elapsed >= buyer.stops_at:
                continue
            pallets = min(max(round(buyer.pallets * volume * size, 1), 0.1), 0.8 * TRUCK_PALLETS)
            kilograms = [round(pallets * buyer.kg_per_pallet * weight)] if business.fleet else []
            rows.append([day.isoformat(), buyer.name, round(pallets, 1), *kilograms])
    return rows


def write_table(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def write(folder: Path, business: Business) -> None:
    """Writes the instance's tables, history.csv and further.csv."""
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(business.seed)
    side = 260 * (business.customers / 120) ** 0.25
    towns = [
        (draw.uniform(0, side), draw.uniform(0, side))
        for _ in range(max(business.sites, round(math.sqrt(business.customers))))
    ]
    buyers = buyers_of(business, towns, draw)
    usual = sum(buyer.pallets * buyer.chance * len(buyer.weekdays) / 5 for buyer in buyers)
    depots = max(2.0, business.sites / 4)
    sites = []
    for number, (x, y) in enumerate(towns[: business.sites]):
        size = draw.uniform(0.8, 1.5)
        capacity = max(round(1.7 * size * usual / min(depots, business.sites / 2)), TRUCK_PALLETS)
        rent = round((150 + 1.6 * capacity) * draw.uniform(0.8, 1.25))
        place = (round(x + draw.gauss(0, 8), 1), round(y + draw.gauss(0, 8), 1))
        sites.append([f"S{number + 1}", *place, rent, capacity])
    capacity_column = "capacity (pallets)" if business.fleet else "capacity"
    write_table(folder / "depots.csv", f"id,x,y,opening_cost,{capacity_column}", sites)

    demand = "demand (pallets),demand (kg)" if business.fleet else "demand"
    write_table(
        folder / "customers.csv",
        f"id,x,y,{demand}",
        (
            [buyer.name, *(round(axis, 1) for axis in buyer.place), round(buyer.pallets, 1)]
            + ([round(buyer.pallets * buyer.kg_per_pallet)] if business.fleet else [])
            for buyer in buyers
        ),
    )
    settings: list[list[object]] = [["name", f"Wholesaler {business.seed}"]]
    if business.fleet:
        write_table(
            folder / "vehicles.csv",
            "id,capacity (pallets),capacity (kg),cost,cost_per_distance",
            [["rigid", 18, 9000, 150, 0.8], ["truck", TRUCK_PALLETS, 15000, 230, 1.1]],
        )
    else:
        settings += [["vehicle_capacity", TRUCK_PALLETS], ["vehicle_cost", 230]]
    write_table(folder / "settings.csv", "setting,value", settings)

    past = working_days(business.last_day, -1, business.days)
    further = working_days(business.last_day + timedelta(1), 1, business.further_days)
    rows = orders_of(business, buyers, past + further, draw)
    last = business.last_day.isoformat()
    header = f"day,customer,{demand}"
    write_table(folder / "history.csv", header, (row for row in rows if str(row[0]) <= last))
    write_table(folder / "further.csv", header, (row for row in rows if str(row[0]) > last))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog=Business.__doc__)
    parser.add_argument("folder", type=Path)
    for field in fields(Business):
        flag = "--" + field.name.replace("_", "-")
        if isinstance(field.default, bool):
            parser.add_argument(flag, action="store_true")
        else:
            kind = date.fromisoformat if isinstance(field.default, date) else type(field.default)
            parser.add_argument(flag, type=kind, default=field.default)
    given = vars(parser.parse_args())
    write(given.pop("folder"), Business(**given))


if __name__ == "__main__":
    main()
