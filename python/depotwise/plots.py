"""Figures with matplotlib. Each draws on `ax`, or on a new figure, and returns the axes."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import cycle
from typing import TYPE_CHECKING

from depotwise._extras import require
from depotwise.errors import InputError
from depotwise.instance import Instance, require_places_of
from depotwise.parts import Customer, Depot
from depotwise.records import OpenDepot, Plan, Recommendation, proposed_sites_of
from depotwise.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Point = tuple[float, float]
LINE_STYLES = ("-", "--", ":", "-.")


def plot_frontier(result: Result, ax: Axes | None = None) -> Axes:
    """The least slack for each cost, with the result's plans marked by their lowest rho."""
    if not result.frontier:
        raise InputError("the result has no frontier; `solve` gives one")
    ax = ax or _new_axes()
    costs, slacks = _columns((point.cost, point.slack) for point in result.frontier)
    ax.step(costs, slacks, ".-", where="post", color="0.6", label="frontier")
    lowest_rho = {
        (plan.cost, plan.slack): plan.rho
        for plan in reversed(result.plans)
        if plan.cost is not None and plan.slack is not None and plan.rho is not None
    }
    ax.plot(*_columns(lowest_rho), "o", color="C0", label="plans")
    last_cost, last_slack = -math.inf, math.inf
    for (cost, slack), rho in sorted(lowest_rho.items()):
        # A label needs room beside or below the one before.
        if cost - last_cost > (costs[-1] - costs[0]) / 6 or last_slack - slack > slacks[0] / 16:
            ax.annotate(f"ρ = {rho:.2g}", (cost, slack), xytext=(5, 5), textcoords="offset points")
            last_cost, last_slack = cost, slack
    ax.margins(0.12)
    ax.set(xlabel="Cost", ylabel=f"Slack ({result.slack_measure})")
    ax.set_title(result.instance, parse_math=False)
    ax.legend()
    return ax


def plot_plan(instance: Instance, plan: Plan | Recommendation, ax: Axes | None = None) -> Axes:
    """A map of the sites, the customers and the routes, coloured by depot and dashed by type."""
    require_places_of([plan], instance)
    sites = {depot.id: _position(depot) for depot in instance.depots}
    customers = {customer.id: _position(customer) for customer in instance.customers}
    opened = {depot.id: _fleet_text(depot) for depot in plan.depots}
    proposed = proposed_sites_of(plan)
    sites |= {name: customers[proposed[name]] for name in opened if name not in sites}
    visited = {name for route in plan.routes for name in route.customers}

    ax = ax or _new_axes()
    colours = {name: f"C{number}" for number, name in enumerate(opened)}
    styles = {each.id or "": style for each, style in zip(instance.vehicles, cycle(LINE_STYLES))}
    for route in plan.routes:
        stops = [sites[route.depot], *map(customers.__getitem__, route.customers)]
        colour = colours.get(route.depot, "black")
        style = styles.get(route.vehicle_type, "-")
        ax.plot(*_columns([*stops, stops[0]]), f".{style}", color=colour, linewidth=1)
    driving = {route.vehicle_type for route in plan.routes} if len(styles) > 1 else set()
    for name in filter(driving.__contains__, styles):
        # A label that begins with an underscore would be left out.
        ax.plot([], [], styles[name], color="0.2", linewidth=1, label=f"\N{ZERO WIDTH SPACE}{name}")
    if left_out := [point for name, point in customers.items() if name not in visited]:
        ax.plot(*_columns(left_out), "x", color="0.4", label="not on a route")
    if closed := [point for name, point in sites.items() if name not in opened]:
        ax.plot(*_columns(closed), "s", color="0.4", fillstyle="none", label="closed site")
    for name, vehicles in opened.items():
        ax.plot(*sites[name], "s", color=colours[name], markersize=10, markeredgecolor="black")
        label = f"{name} ({vehicles})"
        ax.annotate(label, sites[name], xytext=(8, 6), textcoords="offset points", parse_math=False)
    if left_out or closed or driving:
        for text in ax.legend().get_texts():
            text.set_parse_math(False)
    _scale_as_map(ax, instance)
    ax.set_title(instance.name, parse_math=False)
    return ax


def plot_timetable(instance: Instance, plan: Plan | Recommendation, ax: Axes | None = None) -> Axes:
    """A row for each vehicle, with a bar for each trip and a block for each service."""
    require_places_of([plan], instance)
    if not plan.routes or not all(route.starts for route in plan.routes):
        raise InputError("the plan has no routes with times; `solve` gives them")
    service_times = {customer.id: customer.service_time for customer in instance.customers}
    colours = {depot.id: f"C{number}" for number, depot in enumerate(plan.depots)}
    ax = ax or _new_axes()
    labels: list[str] = []
    for route in plan.routes:
        if route.trip == 1:
            labels.append(f"{route.depot}: {route.vehicle_type or 'vehicle'} {len(labels) + 1}")
        row, colour = len(labels) - 1, colours.get(route.depot, "black")
        away = [(route.start_time, route.end_time - route.start_time)]
        ax.broken_barh(away, (row - 0.3, 0.6), facecolor=colour, edgecolor="black", alpha=0.25)
        stops = zip(route.starts, map(service_times.__getitem__, route.customers), strict=True)
        ax.broken_barh(list(stops), (row - 0.3, 0.6), color=colour, linewidth=0.5)
    ax.set_yticks(range(len(labels)), labels, parse_math=False)
    ax.set_ylim(len(labels) - 0.5, -0.5)
    ax.set_xlabel(f"Time ({instance.units.time})" if instance.units.time else "Time")
    ax.set_title(instance.name, parse_math=False)
    return ax


def _fleet_text(depot: OpenDepot) -> str:
    mix = " + ".join(f"{count} {name}" for name, count in depot.fleet.items() if count > 0)
    return mix or str(depot.vehicles)


def _new_axes() -> Axes:
    return require("matplotlib.pyplot", "matplotlib").subplots(layout="constrained")[1]


def _columns(points: Iterable[Point]) -> tuple[list[float], list[float]]:
    listed = list(points)
    return [x for x, _ in listed], [y for _, y in listed]


def _position(place: Depot | Customer) -> Point:
    x, y = (place.x, place.y) if place.lat is None else (place.lon, place.lat)
    if x is None or y is None:
        raise InputError(f'"{place.id}" has no coordinates, so the plan cannot be drawn')
    return x, y


def _scale_as_map(ax: Axes, instance: Instance) -> None:
    latitudes = [depot.lat for depot in instance.depots if depot.lat is not None]
    if latitudes:
        ax.set(xlabel="Longitude", ylabel="Latitude")
    middle = math.radians(sum(latitudes) / max(len(latitudes), 1))
    ax.set_aspect(1 / max(math.cos(middle), 0.1), adjustable="datalim")
