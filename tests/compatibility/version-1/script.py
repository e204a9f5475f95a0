"""Written against release 0.1. Run it in a copy of this folder."""

import json
import math
import pickle

import depotwise

shops = depotwise.Instance(
    name="two shops",
    vehicle=depotwise.Vehicle(capacity=10, cost=5),
    depots=[depotwise.Depot("Hub", 0, 0, opening_cost=10)],
    customers=[
        depotwise.Customer("Ann", x=3, y=0, demand=4, deviation=2),
        {"id": "Bob", "x": 3, "y": 4, "demand": 5, "deviation": 2},
    ],
    travel=depotwise.Travel(scale=1, rounding="none"),
)
result = depotwise.solve(shops, rho=[0, 1], time_limit=60, seed=2, threads=1, scenarios=5)
assert [(plan.cost, plan.slack, plan.status) for plan in result.plans] == [
    (27, 3, "optimal"),
    (36, 0, "optimal"),
]
assert result.plans[1].depots[0].vehicles == 2
assert result.plans[1].evaluation.failed_pct == 0
assert json.loads(result.to_json())["strict_cost"] == 36
assert pickle.loads(pickle.dumps(result)) == result
assert [r.seed for r in depotwise.solve_many([shops], seeds=[1, 2])] == [1, 2]

instance = depotwise.read("instance.json")
saved = depotwise.read_result("result.json")
assert depotwise.check(instance, saved) == []
assert math.isclose(depotwise.solve(instance, rho=0).nominal_cost, saved.nominal_cost)
assert len(depotwise.evaluate(instance, saved, days="days.csv").plans[0].evaluation.days) == 2
assert depotwise.study(table=5, instances=2).rows[0]["rho"] == 0

try:
    depotwise.solve(shops, vehicle_capacity=1)
except depotwise.InfeasibleError as error:
    assert isinstance(error, depotwise.Error)
else:
    raise AssertionError("no error")
