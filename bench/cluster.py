"""Times a study on one and on two single-threaded Dask workers, on this machine."""

import argparse
import time

from distributed import Client, LocalCluster

import depotwise

LOOPBACK = "127.0.0.1"


def timed(workers: int, instances: int, repeats: int) -> tuple[float, depotwise.Study]:
    """The least of the wall times, once the workers have started and imported the package."""
    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host=LOOPBACK,
            dashboard_address=f"{LOOPBACK}:0",
            worker_dashboard_address=f"{LOOPBACK}:0",
        ) as cluster,
        Client(cluster) as client,
    ):
        depotwise.study(5, instances=20, client=client)
        times = []
        for _ in range(repeats):
            start = time.perf_counter()
            study = depotwise.study(5, instances=instances, client=client)
            times.append(time.perf_counter() - start)
    return min(times), study


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=int, default=4000, help="of Table 5")
    parser.add_argument("--repeats", type=int, default=2)
    given = parser.parse_args()

    start = time.perf_counter()
    local = depotwise.study(5, instances=given.instances, threads=1)
    print(f"one thread, no cluster  {time.perf_counter() - start:6.2f} s")
    seconds = []
    for workers, name in ((1, "one worker"), (2, "two workers")):
        least, study = timed(workers, given.instances, given.repeats)
        if study != local:
            raise SystemExit(f"the study on {name} differs from the local one")
        print(f"{name:<24}{least:6.2f} s")
        seconds.append(least)
    print(f"two workers are {seconds[0] / seconds[1]:.2f} times as fast as one, with equal rows")


if __name__ == "__main__":
    main()
