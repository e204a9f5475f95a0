"""Types, loads, windows and trips, on an instance whose answers are worked out by hand."""

import math
import pickle

import numpy
import pandas
import pytest

import depotwise
from depotwise import Customer, Depot, Instance, Travel, Units, Vehicle

VAN = Vehicle([4, 1000], 10, speed=10, id="van", max_trips=2, count=1, hire_cost=50, max_hired=1)
TRUCK = Vehicle([10, 3000], 30, speed=10, id="truck", max_trips=2, count=1)
# A usual day, one that hires a van for Bob's second load, and one too heavy for the depot.
DAYS = numpy.array(
    [
        [[2, 600], [1, 300], [16, 1200]],
        [[4, 600], [8, 300], [16, 1200]],
        [[2, 600], [1, 300], [16, 2000]],
    ]
)


@pytest.fixture(scope="module")
def harbour(root):
    return depotwise.read(root / "tests/data/outputs/harbour.json")


@pytest.fixture(scope="module")
def solved(harbour):
    return depotwise.solve(harbour, rho=[0, 1], days=DAYS)


def test_records_say_what_the_file_says(harbour):
    hub = {"handling_cost": 1, "window": (6, 20), "loading_time": 0.5}
    vans = {"vehicles": "van"}
    made = Instance(
        name="harbour",
        units=Units(time="h"),
        loads=["pallets", "kg"],
        vehicles=[VAN, TRUCK],
        depots=[Depot("Hub", 0, 0, [math.inf, 2500], 10, **hub), Depot("Far", 0, -20, None, 900)],
        customers=[
            Customer("Ann", 10, 0, [2, 600], [0, 300], service_time=0.5, window=[7, 8], **vans),
            Customer("Bob", 20, 0, (1, 300), service_time=0.25, window=(10, 12), **vans),
            Customer("Cat", 0, 10, numpy.array([16, 1200]), vehicles=["truck"]),
        ],
        split_large_orders=True,
    )
    assert made == harbour
    assert harbour.vehicles == (VAN, TRUCK)
    assert (harbour.loads, harbour.depots[0].capacity) == (("pallets", "kg"), (None, 2500))
    assert (harbour.customers[0].window, harbour.customers[2].window) == ((7, 8), None)
    assert len({*harbour.customers, *harbour.depots, *harbour.vehicles}) == 7
    with pytest.raises(AttributeError, match="see `vehicles`"):
        _ = harbour.vehicle


def test_columns_hold_loads_windows_and_types(harbour):
    columns = {
        "id": ["Ann", "Bob"],
        "x": 1,
        "y": [1, 2],
        "demand": numpy.array([[2, 600], [1, 300]]),
        "window": (8, math.inf),
        "vehicles": [["van"], None],
    }
    ann, bob = harbour.replace(customers=columns).customers
    assert (ann.demand, ann.window, ann.vehicles) == ((2, 600), (8, None), ("van",))
    assert (bob.demand, bob.window, bob.vehicles) == ((1, 300), (8, None), None)
    with pytest.raises(depotwise.InputError, match='"Ann".*give a list of 2'):
        harbour.replace(customers=columns | {"demand": [2, 600]})


def test_every_way_round_keeps_the_instance(harbour):
    times = numpy.arange(25.0).reshape(5, 5)
    for instance in (harbour, harbour.replace(travel=Travel(times=times.T), max_depots=1)):
        assert instance.replace() == instance
        assert pickle.loads(pickle.dumps(instance)) == instance
        assert Instance.from_json(instance.to_json()) == instance
    assert instance.travel.times.tolist() == times.T.tolist()
    assert harbour.replace(**harbour.to_frames()) == harbour
    read = depotwise.read(**instance.to_frames(), split_large_orders=True, max_depots=1)
    assert read.replace(name="harbour", units=instance.units).customers == instance.customers
    assert read.travel.times[0, 1:].tolist() == times.T[0, 1:].tolist()
    assert [type.capacity for type in read.vehicles] == [VAN.capacity, TRUCK.capacity]


def test_one_vehicle_and_a_list_of_types_replace_each_other(small):
    plain = depotwise.read(small)
    assert plain.vehicles == (plain.vehicle,)
    assert list(plain.to_frames()) == ["customers", "depots"]
    mixed = plain.replace(vehicles=[Vehicle(50, id="van"), Vehicle(90, id="truck")])
    assert mixed.replace(vehicle=plain.vehicle) == plain


def test_bad_parts_are_named(harbour):
    with pytest.raises(depotwise.InputError, match="times has 2 rows of 2; it needs 5"):
        harbour.replace(travel=Travel(times=numpy.ones((2, 2))))
    with pytest.raises(depotwise.InputError, match="vehicles: give a list"):
        harbour.replace(vehicles=VAN)
    with pytest.raises(depotwise.InputError, match="each of the 2 loads"):
        depotwise.solve(harbour, days=DAYS[:, :, 0])
    with pytest.raises(depotwise.InputError, match=r"Instance\(vehicles="):
        depotwise.solve(harbour, vehicles=[VAN])
    with pytest.raises(depotwise.InputError, match="lists of numbers"):
        depotwise.read(harbour, customers=pandas.DataFrame({"id": ["A"], "demand": [[1, 2]]}))


def test_a_result_has_the_mix_the_trips_and_the_days(harbour, solved):
    cheap, safe = solved.plans
    assert (cheap.cost, safe.cost, cheap.cost_parts.handling) == (149, 169, 19)
    assert cheap.depots[0].fleet == {"van": 1, "truck": 1}
    (van,) = (route for route in cheap.routes if route.vehicle_type == "van")
    assert (van.starts, van.worst_loads, van.distance) == ([8, 10], [3, 1200], 40)
    assert sorted(share for route in cheap.routes for share in route.shares) == [0.375, 0.625]
    days = cheap.evaluation.days
    assert [(day.hired, day.cause) for day in days] == [(0, ""), (1, ""), (0, "load")]
    assert depotwise.check(harbour, solved) == depotwise.check(harbour, safe) == []
    assert depotwise.Result.from_json(solved.to_json()) == solved


def test_frames_have_a_timetable_with_or_without_the_instance(harbour, solved):
    stops = solved.to_frames(harbour)["stops"].query("plan == 1").set_index("customer")
    assert stops.loc["Bob", ["waiting", "start_clock", "demand (kg)"]].tolist() == [
        0.5,
        "10:00",
        300,
    ]
    alone = solved.to_frames()
    assert alone["plans"]["vehicles (van)"].tolist() == [1, 1]
    assert alone["routes"]["load (2)"].sum() == 2 * 2100
    assert "10:00" in alone["stops"]["start_clock"].tolist()


def test_plots_tell_the_types_and_the_vehicles_apart(harbour, solved):
    axes = depotwise.plot_plan(harbour, solved.plans[0])
    assert sorted(line.get_linestyle() for line in axes.lines[:3]) == ["-", "--", "--"]
    assert "1 van" in axes.texts[0].get_text()
    axes = depotwise.plot_timetable(harbour, solved.plans[1])
    assert [label.get_text() for label in axes.get_yticklabels()] == ["Hub: van 1", "Hub: truck 2"]


def test_the_cluster_takes_a_mix_and_days_with_several_loads(cluster, harbour):
    design = {"depots": [{"id": "Hub", "vehicles": 2, "fleet": {"van": 1, "truck": 1}}]}
    timed = harbour.replace(travel=Travel(times=1 - numpy.eye(5)))
    for instance, days in ((harbour, {"days": DAYS}), (timed, {"scenarios": 9})):
        here = depotwise.evaluate(instance, design, iterations=200, **days)
        spread = depotwise.evaluate(instance, design, iterations=200, client=cluster.client, **days)
        assert spread.plans == here.plans
    (result,) = depotwise.solve_many(harbour, client=cluster.client, rho=0, days=DAYS)
    assert (result.nominal_cost, result.plans[0].evaluation.days[1].hire_cost) == (149, 50)


def test_budgets_and_delays_reach_the_records_the_frames_and_the_cluster(cluster, harbour):
    travel = Travel(time_deviation=0.25, cost_deviation=0.5, gamma=1)
    slow = harbour.replace(gamma=1.5, travel=travel)
    assert (slow.gamma, slow.travel) == (1.5, travel)
    assert pickle.loads(pickle.dumps(slow)) == slow
    flags = {"gamma": 1.5, "time_deviation": "25%", "cost_deviation": 0.5, "travel_gamma": 1}
    assert depotwise.read(harbour, **flags) == slow
    result = depotwise.solve(slow, rho=0, scenarios=6)
    assert depotwise.check(slow, result) == []
    stops = result.to_frames()["stops"].query("customer == 'Cat' and trip == 1")
    assert stops[["start", "latest_start"]].values.tolist() == [[7.5, 7.75]]
    spread = depotwise.evaluate(slow, result, scenarios=6, client=cluster.client)
    assert spread.plans == result.plans
    assert len({day.traffic for day in spread.plans[0].evaluation.days}) == 6


def test_a_recommendation_prints_first_and_the_plans_on_request(small):
    result = depotwise.solve(small, service_level=90, iterations=500)
    assert str(result).splitlines()[1].startswith("  Depots")
    assert "Slack" in result.details()
    assert "Slack" not in str(result)
    frames = result.to_frames()
    assert frames["sites"]["chosen"].sum() == len(result.recommendation.depots)
    assert set(frames["example_days"]["kind"]) == {"typical", "busy"}
    parts = frames["plans"].iloc[0][["opening_cost", "vehicle_cost", "travel_cost"]]
    assert parts.sum() == pytest.approx(result.recommendation.expected_cost)
    assert "Promise" not in str(depotwise.evaluate(small, result, scenarios=2))


def test_the_city_example_draws_no_warning(root, recwarn):
    city = root / "examples/city"
    for history in (None, city / "history.csv"):
        instance = depotwise.read(city, history=history)
    assert (len(instance.customers), instance.loads) == (70, ("pallets", "kg"))
    assert [str(warning.message) for warning in recwarn] == []
