"""Light robust location-routing: which depots and fleets, when demand is uncertain.

The functions mirror the commands of `depotwise`, with the flags as keyword arguments:

    instance = depotwise.read("town.json")
    result = depotwise.solve(instance, rho=[0, 0.5, 1], time_limit=10)
    print(result.plans[0].cost)
"""

from depotwise._core import version as __version__

# Names are imported on first use, and `typing` not at all, so that the command starts quickly.
TYPE_CHECKING = False
if TYPE_CHECKING:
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
    from depotwise.instance import Instance
    from depotwise.parts import Customer, Depot, Travel, Units, Vehicle
    from depotwise.plots import plot_frontier, plot_plan, plot_timetable
    from depotwise.records import Evaluation, OpenDepot, Plan, Recommendation, Route, Violation
    from depotwise.result import Comparison, Result, Study, read_result
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name in __all__:
            for module in ("errors", "records", "instance", "result", "commands", "batch", "plots"):
                if found := getattr(import_module(f"depotwise.{module}"), name, None):
                    globals()[name] = found
                    return found
        raise AttributeError(f"module 'depotwise' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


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
    "Units",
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
    "plot_timetable",
    "read",
    "read_result",
    "report",
    "solve",
    "solve_each",
    "solve_many",
    "study",
]
