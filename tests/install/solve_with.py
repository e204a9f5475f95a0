"""Solves an integer program with each of the given packages in turn, in one process.

Usage: solve_with.py [depotwise|highspy|ortools]...
"""

import platform
import sys
from pathlib import Path


def with_depotwise():
    import depotwise

    instance = depotwise.generate(size=4)
    mip, exact = (
        depotwise.solve(instance, method=method, rho=0, scenarios=0)
        for method in ("mip", "subsets")
    )
    assert mip.plans[0].status == "optimal"
    assert abs(mip.nominal_cost - exact.nominal_cost) < 1e-6
    try:
        depotwise.read("missing.json")
    except depotwise.InputError as error:
        assert "missing.json" in str(error)
    else:
        raise AssertionError("a missing file was read")
    print(f"Python {platform.python_version()}: {Path(depotwise._core.__file__).name}")


def with_highspy():
    import highspy

    model = highspy.Highs()
    model.silent()
    x, y = model.addIntegral(ub=9), model.addIntegral(ub=9)
    model.addConstr(2 * x + 2 * y <= 7)
    model.maximize(x + y)
    assert round(model.getObjectiveValue()) == 3


def with_ortools():
    from ortools.linear_solver import pywraplp

    model = pywraplp.Solver.CreateSolver("HIGHS")
    x, y = model.IntVar(0, 9, "x"), model.IntVar(0, 9, "y")
    model.Add(2 * x + 2 * y <= 7)
    model.Maximize(x + y)
    assert model.Solve() == model.OPTIMAL and round(model.Objective().Value()) == 3


if __name__ == "__main__":
    solvers = {"depotwise": with_depotwise, "highspy": with_highspy, "ortools": with_ortools}
    for name in sys.argv[1:] or ["depotwise"]:
        solvers[name]()
