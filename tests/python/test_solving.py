import json
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import depotwise


def untimed(text):
    return json.loads(text) | {"statistics": None}


def test_the_frontier_is_the_reference(small):
    expected = json.loads(small.with_suffix(".expected.json").read_text())["frontier"]
    result = depotwise.solve(depotwise.read(small), rho="all", scenarios=0)
    assert [plan.cost for plan in result.plans] == pytest.approx([p["cost"] for p in expected])
    assert {plan.status for plan in result.plans} == {"optimal"}


def test_a_result_holds_all_that_the_command_gives(small, build):
    command = [build / "depotwise", "solve", small, "--rho", "0,0.5", "--iterations", "500"]
    result = depotwise.solve(small, rho=[0, 0.5], iterations=500)
    assert untimed(result.to_json()) == untimed(subprocess.check_output([*command, "--json"]))
    printed = subprocess.check_output(command, text=True)
    # The time follows, and then the command's own hint.
    assert str(result).splitlines()[:-1] == printed.splitlines()[:-2]


def test_evaluate_takes_a_design_a_plan_or_a_result(small):
    expected = json.loads(small.with_suffix(".expected.json").read_text())
    days = small.with_suffix(".days.csv")
    tested = depotwise.evaluate(small, {"depots": expected["design"]}, days=days).plans[0]
    assert [day.unserved_demand for day in tested.evaluation.days] == pytest.approx(
        [day["unserved_demand"] for day in expected["days"]]
    )
    result = depotwise.solve(small, rho=0)
    for given in (result, result.plans[0]):
        assert depotwise.evaluate(small, given).plans[0].evaluation == result.plans[0].evaluation


def test_check_finds_a_changed_plan(small):
    result = depotwise.solve(small, rho=[0, 1], scenarios=0)
    assert depotwise.check(small, result) == []
    result.plans[1].routes[0].customers.pop()
    assert {violation.plan for violation in depotwise.check(small, result)} >= {1}


def test_instances_results_and_errors_pickle(small, tmp_path):
    instance = depotwise.read(small)
    result = depotwise.solve(instance, seed=2**64 - 1)
    assert pickle.loads(pickle.dumps((instance, result))) == (instance, result)
    assert pickle.loads(pickle.dumps(depotwise.InputError("why"))).args == ("why",)
    result.write(tmp_path / "result.json")
    assert depotwise.read_result(tmp_path / "result.json") == result
    assert depotwise.Result.from_json(result.to_json()).seed == 2**64 - 1


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"rho": 2}, '`rho` is "2"; give numbers from 0 to 1'),
        ({"rho": []}, "`rho` is empty"),
        ({"time_limt": 1}, "did you mean `time_limit`"),
        ({"time_limt": None}, "did you mean `time_limit`"),
        ({"client": object()}, "solve_many"),
        ({"time_limit": float("nan")}, "`time_limit`"),
        ({"scenarios": True}, "`scenarios`"),
        ({"method": "serch"}, "search"),
        ({"days": [1, 2]}, "give a path or a DataFrame"),
    ],
)
def test_a_bad_keyword_is_named(small, given, message):
    with pytest.raises(depotwise.InputError, match=message):
        depotwise.solve(small, **given)


def test_errors_and_warnings_have_their_own_classes(small):
    with pytest.raises(depotwise.InputError, match="-absent"):
        depotwise.read(b"-absent-\xff.json")
    with pytest.raises(depotwise.InfeasibleError):
        depotwise.solve(small, vehicle_capacity=1)
    with pytest.warns(depotwise.DepotwiseWarning, match="deviation") as caught:
        depotwise.solve(small, deviation=0)
    assert caught[0].filename == __file__


def test_python_runs_during_a_solve_and_ctrl_c_keeps_the_best():
    instance = depotwise.generate(size=100, sites=5)
    shares = []

    def interrupt_later(stage, share):
        shares.append(share)
        if len(shares) == 5:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        depotwise.solve(instance, time_limit=600, threads=1, progress=interrupt_later)
    assert all(0 <= share < 1 for share in shares)
    assert caught.value.result.interrupted
    assert depotwise.check(instance, caught.value.result) == []


def test_an_error_in_the_progress_function_ends_the_solve():
    with pytest.raises(ZeroDivisionError):
        depotwise.solve(depotwise.generate(size=100), time_limit=600, progress=lambda *_: 1 / 0)


def test_threads_do_not_disturb_each_other(small):
    def plans(seed):
        return depotwise.solve(small, seed=seed, iterations=500, threads=1).plans

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(plans, range(4))) == [plans(seed) for seed in range(4)]


def test_a_recommendation_can_be_tested_shown_and_continued(small, tmp_path):
    result = depotwise.solve(small, service_level=90, closed=["D1"], iterations=2000)
    advice = result.recommendation
    assert advice.reached and "D1" not in [depot.id for depot in advice.depots]
    assert depotwise.Result.from_json(result.to_json()) == result
    assert result.to_frame()["plan"].tolist()[:2] == ["recommended", 1]
    assert depotwise.evaluate(small, advice).plans[0].depots == advice.depots
    again = depotwise.solve(small, start=result, iterations=2000).recommendation
    assert "start" in [other.name for other in again.alternatives]
    depotwise.report(small, result, out=tmp_path / "page.html")
    assert "<html" in (tmp_path / "page.html").read_text()


def test_compare_and_export(small, tmp_path):
    approaches = depotwise.compare(small).approaches
    assert list(approaches) == ["locate-then-route", "static", "two-stage"]
    assert approaches["static"].cost == pytest.approx(2428.305187)
    depotwise.export(small, model="nominal", out=tmp_path / "model.lp")
    assert "x_D1_C1" in (tmp_path / "model.lp").read_text()


@pytest.mark.parametrize("other", ["highspy", "ortools"])
@pytest.mark.parametrize("ours_first", [True, False])
def test_another_highs_may_share_the_process(root, other, ours_first):
    order = ["depotwise", other] if ours_first else [other, "depotwise"]
    script = root / "tests/install/solve_with.py"
    subprocess.run([sys.executable, script, *order * 2], check=True, capture_output=True)


def test_every_public_name_exists():
    assert all(getattr(depotwise, name) for name in dir(depotwise))
    assert not hasattr(depotwise, "solv")


def test_the_extras_are_optional():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "pandas", "matplotlib", "distributed"]))
import depotwise
depotwise.solve(depotwise.generate(size=5)).to_frame()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr.rstrip().endswith("pip install 'depotwise[pandas]'")
