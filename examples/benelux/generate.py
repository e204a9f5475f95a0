"""Makes up the example's year of orders, and the demands that match it.

The towns are those of customers.csv. Run it from anywhere: python3 generate.py
"""

import csv
import math
import random
from datetime import date, timedelta
from pathlib import Path

FOLDER = Path(__file__).parent
HOLIDAYS = {(1, 1), (4, 21), (5, 29), (6, 9), (12, 25), (12, 26)}
WEEKDAY_FACTORS = (1.04, 0.93, 0.95, 1.0, 1.08)


def working_days(year: int) -> list[date]:
    days = (date(year, 1, 1) + timedelta(offset) for offset in range(365))
    return [day for day in days if day.weekday() < 5 and (day.month, day.day) not in HOLIDAYS]


def busyness(day: date, chance: random.Random) -> float:
    """The factor that all towns share on a day."""
    season = 1.2 if day.month == 12 else 0.9 if day.month in (7, 8) else 1.0
    promotion = 1.15 if chance.random() < 0.04 else 1.0
    return WEEKDAY_FACTORS[day.weekday()] * season * promotion * chance.gauss(1, 0.04)


def usual_pallets(population: int) -> float:
    return 0.5 * math.sqrt(population / 1000)


def write(name: str, rows: list[list[str]]) -> None:
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def main() -> None:
    with (FOLDER / "customers.csv").open(encoding="utf-8", newline="") as file:
        towns = list(csv.DictReader(file))
    chance = random.Random(1)
    orders = [["day", "customer", "demand"]]
    for day in working_days(2025):
        factor = busyness(day, chance)
        for town in towns:
            population = int(town["population"])
            if population < 50_000 and chance.random() < 0.1:
                continue
            pallets = round(usual_pallets(population) * factor * chance.uniform(0.85, 1.15))
            orders.append([day.isoformat(), town["id"], str(pallets)])
    write("history.csv", orders)

    customers = [["id", "lat", "lon", "population", "demand", "deviation"]]
    for town in towns:
        usual = usual_pallets(int(town["population"]))
        place = [town[column] for column in customers[0][:4]]
        customers.append([*place, f"{usual:.1f}", f"{0.4 * usual:.1f}"])
    write("customers.csv", customers)


if __name__ == "__main__":
    main()
