"""What goes wrong in one run of a batch stays in that run."""

import os
import subprocess
import sys

import pytest

import depotwise
from depotwise._cluster import Workers

QUICK = {"rho": 0, "scenarios": 0}


@pytest.fixture
def files(small, tmp_path):
    """A good file between three bad ones."""
    (tmp_path / "broken.json").write_text("{")
    (tmp_path / "empty").mkdir()
    return [tmp_path / "missing.json", tmp_path / "broken.json", small, tmp_path / "empty"]


@pytest.mark.parametrize("spread", [False, True])
def test_a_missing_or_bad_file_fails_alone(request, files, spread):
    client = request.getfixturevalue("cluster").client if spread else None
    with pytest.raises(depotwise.InputError, match="instance 0, seed 2: .*missing.json") as caught:
        depotwise.solve_many(files, seeds=[2, 1], client=client, **QUICK)
    runs = caught.value.runs
    assert [(run.instance, run.seed) for run in runs] == [(i, s) for i in range(4) for s in (2, 1)]
    assert [run.instance for run in runs if run.result] == [2, 2]
    assert runs[4].result.plans == depotwise.solve(files[2], seed=2, **QUICK).plans
    assert "No such file" in str(runs[1].error)
    assert "broken.json: line 1" in str(runs[2].error)
    assert "empty" in str(runs[6].error)


def test_a_batch_of_missing_files_ends(cluster, files):
    (run,) = depotwise.solve_each(files[0], client=cluster.client)
    assert "missing.json" in str(run.error)


def test_the_command_keeps_the_other_results(cluster, files, tmp_path):
    out = tmp_path / "out"
    (out / "base-8-1-1.json").mkdir(parents=True)
    words = ["batch", *files, "--seeds", "1-2", "--rho", "0", "--out-dir", out]
    program = [sys.executable, "-m", "depotwise", *words, "--scheduler", cluster.address]
    done = subprocess.run(program, capture_output=True, text=True)
    assert done.returncode == 2
    for name in ("missing-1", "missing-2", "broken-2", "empty-1", "base-8-1-1"):
        assert f"error: {name}: " in done.stderr
    assert depotwise.read_result(out / "base-8-1-2.json").seed == 2


def test_a_batch_survives_the_loss_of_a_worker(cluster, small):
    cluster.require_two_workers()
    flags = {"seeds": range(40), "rho": 1, "scenarios": 2, "threads": 1}
    runs = depotwise.solve_each(small, client=cluster.client, **flags)
    first = next(runs)
    # By now it holds answers that were not yet collected, or work that it has begun.
    cluster.workers.pop().kill()
    spread = sorted([first, *runs], key=lambda run: run.seed)
    alone = depotwise.solve_many(small, **flags)
    assert [run.result.plans for run in spread] == [result.plans for result in alone]


@pytest.fixture
def impatient(cluster):
    """The cluster, with a scheduler that gives up on a piece at the first lost worker."""

    def allow(failures, dask_scheduler):
        before, dask_scheduler.allowed_failures = dask_scheduler.allowed_failures, failures
        return before

    cluster.require_two_workers()
    usual = cluster.client.run_on_scheduler(allow, 0)
    yield cluster
    cluster.client.run_on_scheduler(allow, usual)
    for worker in cluster.workers:
        worker.kill()
    cluster.workers.clear()
    cluster.require_two_workers()


def test_a_piece_that_breaks_or_ends_its_worker_fails_alone(impatient):
    def work(shared, piece):
        if piece == 5:
            os._exit(1)  # As when the system ends a worker that is out of memory.
        return shared // piece

    workers = Workers(impatient.client)
    answers = dict(workers.finished(work, 12, range(6), failed=lambda _, error: str(error)))
    assert [answers[piece] for piece in (1, 2, 3, 4)] == [12, 6, 4, 3]
    assert "ZeroDivisionError" in answers[0]
    assert "was lost" in answers[5]
