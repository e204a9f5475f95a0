"""A Dask cluster of our own on loopback, started with the commands that the manual gives."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import pytest
from distributed import Client

LOOPBACK = ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0", "--no-dashboard"]


class Cluster:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.file = folder / "scheduler.json"
        self.processes: list[subprocess.Popen[bytes]] = []
        self.workers: list[subprocess.Popen[bytes]] = []

    def dask(self, *words: str) -> subprocess.Popen[bytes]:
        command = [sys.executable, "-m", "dask", *words, *LOOPBACK, "--scheduler-file", self.file]
        with (self.folder / "log").open("a") as log:
            self.processes.append(subprocess.Popen(command, cwd=self.folder, stderr=log))
        return self.processes[-1]

    def add_workers(self) -> None:
        while len(self.workers) < 2:
            self.workers.append(self.dask("worker", "--nthreads", "1", "--no-nanny"))

    def start(self) -> None:
        scheduler = self.dask("scheduler", "--port", "0")
        self.add_workers()
        deadline = time.monotonic() + 120
        while not (self.file.exists() and self.file.read_text().rstrip().endswith("}")):
            assert scheduler.poll() is None, (self.folder / "log").read_text()
            assert time.monotonic() < deadline
            time.sleep(0.05)
        self.address = json.loads(self.file.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)

    def require_two_workers(self) -> None:
        self.add_workers()
        self.client.wait_for_workers(2, timeout=120)


@pytest.fixture(scope="session")
def cluster(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Cluster]:
    own = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        own.start()
        with own.client:
            own.require_two_workers()
            yield own
    finally:
        for process in own.processes:
            process.kill()
            process.wait()
