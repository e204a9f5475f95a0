"""Light robust location-routing: which depots and fleets, when demand is uncertain.

The functions mirror the commands of `depotwise`, with the flags as keyword arguments:

    instance = depotwise.read("town.json")
    result = depotwise.solve(instance, rho=[0, 0.5, 1], time_limit=10)
    print(result.plans[0].cost)
"""

from depotwise._core import version as __version__
from depotwise.batch import Run, solve_each, solve_many
from depotwise.commands import (
    check,
    compare,
    evaluate,
    export,
    generate,
    read,
    report,
    solve,
    study,
)
from depotwise.errors import (
    ClusterError,
    DepotwiseWarning,
    Error,
    InfeasibleError,
    InputError,
    Interrupted,
    NoPlanError,
)
from depotwise.instance import Customer, Depot, Instance, Travel, Vehicle
from depotwise.plots import plot_frontier, plot_plan
from depotwise.records import Evaluation, OpenDepot, Plan, Recommendation, Route, Violation
from depotwise.result import Comparison, Result, Study, read_result

__all__ = [
    "ClusterError",
    "Comparison",
    "Customer",
    "Depot",
    "DepotwiseWarning",
    "Error",
    "Evaluation",
    "InfeasibleError",
    "InputError",
    "Instance",
    "Interrupted",
    "NoPlanError",
    "OpenDepot",
    "Plan",
    "Recommendation",
    "Result",
    "Route",
    "Run",
    "Study",
    "Travel",
    "Vehicle",
    "Violation",
    "__version__",
    "check",
    "compare",
    "evaluate",
    "export",
    "generate",
    "plot_frontier",
    "plot_plan",
    "read",
    "read_result",
    "report",
    "solve",
    "solve_each",
    "solve_many",
    "study",
]
