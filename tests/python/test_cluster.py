import json
import subprocess
import sys

import pytest

import depotwise


def command(*words):
    program = [sys.executable, "-m", "depotwise", *map(str, words)]
    return subprocess.run(program, capture_output=True, text=True)


def test_searched_days_do_not_depend_on_the_worker(cluster):
    instance = depotwise.generate(size=40, sites=4)
    result = depotwise.solve(instance, rho=[0, 1], scenarios=0, iterations=500, method="search")
    flags = {"scenarios": 37, "seed": 5, "correlation": 0.5, "iterations": 200}
    spread = depotwise.evaluate(instance, result, client=cluster.client, **flags)
    assert spread.plans == depotwise.evaluate(instance, result, **flags).plans
    assert len(spread.plans[1].evaluation.days) == spread.options.scenarios == 37


@pytest.mark.parametrize("scenarios", [0, 1, 25])
def test_exact_days_under_a_time_limit(cluster, small, scenarios):
    result = depotwise.solve(small, scenarios=scenarios)
    flags = {"scenarios": scenarios, "time_limit": 60}
    assert depotwise.evaluate(small, result, client=cluster.client, **flags).plans == result.plans


def test_a_batch_takes_its_files_along(cluster, small, monkeypatch):
    monkeypatch.chdir(small.parent)
    instances = [small.name, depotwise.read("base-8-2.json")]
    flags = {"seeds": [7, 3], "days": "base-8-1.days.csv", "iterations": 500, "threads": 1}
    spread = depotwise.solve_many(instances, client=cluster.client, **flags)
    assert [result.seed for result in spread] == [7, 3, 7, 3]
    assert [r.plans for r in spread] == [r.plans for r in depotwise.solve_many(instances, **flags)]


def test_a_workers_error_keeps_its_kind(cluster, small, tmp_path):
    with pytest.raises(depotwise.InfeasibleError, match="instance 0, seed 1"):
        depotwise.solve_many(small, client=cluster.client, vehicle_capacity=1)
    with pytest.raises(depotwise.InputError, match="coord20"):
        depotwise.study(8, instances=1, prins=tmp_path, client=cluster.client)


def test_the_command_resumes_a_study_on_the_cluster(cluster, tmp_path):
    saved = tmp_path / "study.json"
    depotwise.study([5, 9], instances=6, range=(0, 2), out=saved)
    words = ["study", "--table", "5,9", "--instances", 6, "--out", saved, "--json"]
    done = command(*words, "--scheduler", cluster.address)
    assert "4 of the 12 instances were done already" in done.stderr
    assert json.loads(done.stdout)["rows"] == depotwise.study([5, 9], instances=6).rows


def test_the_study_of_budgets_runs_on_the_cluster(cluster):
    spread = depotwise.study([11, 13], instances=2, client=cluster.client)
    alone = depotwise.study([11, 13], instances=2)
    assert spread.rows
    assert without_times(spread.rows) == without_times(alone.rows)


def without_times(rows):
    return [{name: row[name] for name in row if "seconds" not in name} for row in rows]


def test_a_batch_goes_on_after_a_bad_instance(small, tmp_path):
    (tmp_path / "bad.json").write_text("{")
    words = ["batch", tmp_path / "bad.json", small, "--seeds", "1,4-5", "--rho", "0"]
    done = command(*words, "--out-dir", tmp_path / "out")
    assert done.returncode == 2
    assert "error: bad-4: " in done.stderr
    assert sorted(depotwise.read_result(f).seed for f in (tmp_path / "out").iterdir()) == [1, 4, 5]


def test_the_command_refuses_a_scheduler_that_it_cannot_use(small):
    assert "batch" in command("solve", small, "--scheduler", "unused").stderr
    assert command("solve", small, "--vehicle-capacity", 1).returncode == 3


def test_a_study_survives_the_loss_of_a_worker(cluster):
    cluster.require_two_workers()
    ended_at = []

    def end_a_worker(stage, share):
        if not ended_at and share > 0:
            cluster.workers.pop().kill()
            ended_at.append(share)

    spread = depotwise.study(5, instances=200, client=cluster.client, progress=end_a_worker)
    assert 0 < ended_at[0] < 1
    assert spread.complete
    assert spread == depotwise.study(5, instances=200)
