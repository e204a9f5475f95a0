import datetime
import io
import math

import numpy
import pandas
import pytest
from matplotlib.figure import Figure

import depotwise
from depotwise import Customer, Depot, Instance, Travel, Vehicle

AWKWARD_IDS = ["007", "=SUM(A1)", 'a "b", c', "Łódź $x^$"]


def line(**changes):
    parts = {
        "depots": [Depot("Hub $^$", 0, 0)],
        "customers": [Customer(name, x, 0, 1.234) for x, name in enumerate(AWKWARD_IDS, 1)],
        "vehicle": Vehicle(10),
    }
    return Instance(**(parts | changes))


@pytest.mark.parametrize(
    "name", ["examples/valley.json", "examples/benelux", "tests/data/reference/one-way-roads.json"]
)
def test_an_instance_survives_its_records_frames_and_files(root, tmp_path, name):
    instance = depotwise.read(root / name)
    frames = instance.to_frames()
    assert instance.replace() == instance
    assert instance.replace(customers=frames["customers"], depots=frames["depots"]) == instance
    tables = depotwise.read(**frames, vehicle_capacity=instance.vehicle.capacity)
    assert (tables.customers, tables.depots) == (instance.customers, instance.depots)
    numpy.testing.assert_array_equal(tables.travel.matrix, instance.travel.matrix)
    instance.write(tmp_path / "copy.json")
    assert depotwise.read(tmp_path / "copy.json") == instance


def test_keywords_and_frames_carry_units():
    customers = pandas.DataFrame(
        {
            "Kunde": ["A"],
            "lat": 52.1,
            "lon": 5.2,
            "Weight (kg)": 800,
            "deviation": "25%",
            "Stop time": pandas.Timedelta(minutes=45),
        }
    )
    depots = pandas.DataFrame({"id": ["D"], "lat": 52, "lon": 5, "Rent (EUR/year)": 60_000})
    instance = depotwise.read(
        customers=customers,
        depots=depots,
        vehicle_capacity="3.5t",
        max_duration=datetime.timedelta(hours=6),
        max_distance="250000m",
        speed="45km/h",
        days_per_year=300,
    )
    assert instance.vehicle == Vehicle(3500, max_duration=6, speed=45, max_distance=250)
    assert (instance.customers[0].deviation, instance.customers[0].service_time) == (200, 0.75)
    assert instance.depots[0].opening_cost == pytest.approx(200)
    assert instance.units == depotwise.Units("EUR", "kg", "", "h", 300)
    assert instance.replace(name="copy").units == instance.units
    assert depotwise.solve(instance, rho=0, scenarios=0).units == instance.units


def test_frames_keep_ids_and_decimals_also_in_the_index():
    instance = line()
    frames = instance.to_frames()
    by_id = frames["customers"].set_index("id")
    for customers in (frames["customers"], by_id, by_id.rename_axis(None)):
        read = depotwise.read(customers=customers, depots=frames["depots"], vehicle_capacity=10)
        assert read.customers == instance.customers == line(customers=customers).customers


def test_arrays_give_columns_and_one_way_roads():
    ring = numpy.array([[0, math.inf, 4], [1, 0, math.nan], [math.inf, 2, 0]])
    instance = Instance(
        depots=[{"id": "Hub", "capacity": math.inf}],
        customers={"demand": numpy.array([3, 4]), "deviation": 1},
        vehicle={"capacity": numpy.float32(10)},
        travel=Travel(matrix=ring.T),
    )
    plan = depotwise.solve(instance, rho=numpy.linspace(0, 1, 3), seed=numpy.int64(3)).plans[2]
    assert (plan.cost, plan.routes[0].customers) == (7, ["C1", "C2"])
    assert instance.travel.matrix[2, 1] == math.inf


def test_days_and_history_from_an_array_or_a_frame():
    design = {"depots": [{"id": "Hub $^$", "vehicles": 1}]}
    demands = numpy.array([[1.234, 0, 0, 1], [0, 0, 0, 0], [9, 9, 0, 0]])
    days = depotwise.evaluate(line(), design, days=demands).plans[0].evaluation.days
    assert [(day.demand, day.failed) for day in days] == [(2.234, False), (0, False), (18, True)]
    orders = pandas.DataFrame(
        {"date": pandas.to_datetime(["2025-01-02", "2025-01-03"]), "customer": "007", "qty": [2, 4]}
    )
    first = depotwise.read(line(), history=orders).customers[0]
    assert (first.demand, first.deviation) == (3, 1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"customers": [Customer("Ann", 0, 0, -1)]}, '^instance: customer "Ann".*demand'),
        ({"customers": [{"id": "Ann", "x": 0, "y": 0, "demnad": 1}]}, '^instance: cust.*"demand"'),
        ({"customers": [Customer("Ann", 0, 0, math.nan)]}, "demand"),
        ({"customers": [Customer("Ann", 0, 0, math.inf)]}, "finite"),
        ({"customers": {"x": [1, 2], "y": [1, 2, 3]}}, "differ in length"),
        ({"travel": Travel(matrix=numpy.zeros((2, 2)))}, "5 rows"),
        ({"travel": Travel(matrix=[[1], [1, 2]])}, "square"),
        ({"vehicle": 70}, "vehicle"),
    ],
)
def test_a_bad_instance_is_refused_when_made(changes, message):
    with pytest.raises(depotwise.InputError, match=message):
        line(**changes)


def test_an_error_in_a_frame_names_the_table_and_the_row():
    frames = line().to_frames()
    frames["customers"].loc[1, "demand"] = -5
    with pytest.raises(depotwise.InputError, match=r"(?m)^\W*customers, row 3"):
        depotwise.read(**frames, vehicle_capacity=10)


def test_a_result_as_frames(small):
    instance = depotwise.read(small)
    result = depotwise.solve(instance, rho=[0, 1], scenarios=30)
    frames = result.to_frames(instance)
    assert frames["plans"]["cost"].tolist() == [plan.cost for plan in result.plans]
    assert frames["stops"].groupby("plan")["demand"].count().to_dict() == {1: 8, 2: 8}
    failed = frames["days"].groupby("plan")["failed"].mean() * 100
    assert failed.tolist() == pytest.approx(result.to_frame()["failed_pct"].tolist())


def test_the_plots_show_the_frontier_and_each_route(small):
    figure = Figure()
    left, right = figure.subplots(1, 2)
    result = depotwise.solve(small, scenarios=0)
    costs = depotwise.plot_frontier(result, left).lines[0].get_xdata()
    assert list(costs) == [point.cost for point in result.frontier]
    plan = depotwise.solve(line(), rho=0).plans[0]
    assert sorted(depotwise.plot_plan(line(), plan, right).lines[0].get_xdata()) == [
        0,
        0,
        1,
        2,
        3,
        4,
    ]
    figure.savefig(io.BytesIO(), format="svg")
    with pytest.raises(depotwise.InputError, match="the one that was solved"):
        depotwise.plot_plan(line(), result.plans[0])


def test_a_labelled_matrix_is_matched_by_id():
    frame = pandas.DataFrame([[0, 9, 1], [8, 0, 5], [2, 6, 0]], list("BAD"), list("BAD"))
    places = {"depots": [Depot("D")], "customers": [Customer(name, demand=1) for name in "AB"]}
    instance = line(**places, travel=Travel(matrix=frame))
    assert instance.travel.matrix.tolist() == [[0, 6, 2], [5, 0, 8], [1, 9, 0]]
    with pytest.raises(depotwise.InputError, match="labels"):
        line(**places, travel=Travel(matrix=frame.rename(index={"A": "Z"})))


def test_parts_of_a_result_remember_what_was_solved(tmp_path):
    instance = depotwise.generate(size=4, sites=2, seed=3)
    result = depotwise.solve(instance, slack="flow", deviation=0.4, rho=[0, 1])
    assert depotwise.check(instance, result.plans[0]) == []
    assert (
        depotwise.evaluate(instance, result.plans[0], days=[[1, 2, 3, 4]]).slack_measure == "flow"
    )
    stops = result.to_frames(instance)["stops"]
    assert list(stops["deviation"]) == pytest.approx(list(0.4 * stops["demand"]))
    with pytest.raises(depotwise.InputError, match="the one that was solved"):
        result.to_frames(line())
    with pytest.raises(depotwise.InputError, match="JSON"):
        result.write(tmp_path / "plans.xlsx")


def test_a_study_takes_a_range():
    assert depotwise.study(5, instances=4, range=range(2)).rows[0]["instances"] == 2


def test_where_picks_among_the_orders():
    orders = pandas.DataFrame(
        {"day": 1, "customer": "007", "qty": [1, 2, 4], "Status": ["Sent", "Cancelled", None]}
    )
    only = line(customers=[Customer("007", 1, 0, 1)])
    for where, demand in [
        ("Status!=Cancelled", 5),
        (["Status!=Cancelled", "qty>1"], 4),
        ({"Status": "Sent"}, 1),
    ]:
        assert depotwise.read(only, history=orders, where=where).customers[0].demand == demand


def test_proposed_sites_travel_with_the_result():
    shops = pandas.DataFrame({"id": list("ABC"), "x": [50, 51, 52], "y": 0, "demand": [1, 5, 1]})
    tables = {"customers": shops, "vehicle_capacity": 10}
    result = depotwise.solve(**tables, greenfield=1, opening_cost="2500/year")
    assert result.nominal_cost == 14
    assert [site.customer for site in result.options.greenfield] == ["B"]
    assert depotwise.check(None, result, **tables) == []
    assert depotwise.check(None, result.plans[0], **tables) == []
    listed = line(customers=shops)
    assert len(result.to_frames(listed)["stops"]) >= 3
    ax = depotwise.plot_plan(listed, result.plans[0], Figure().subplots())
    assert ax.lines[0].get_xdata()[0] == 51
