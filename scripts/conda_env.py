"""Installs packages of conda-forge in a folder, once. It needs py-rattler, and no conda.

Usage: conda_env.py [--alone] FOLDER PACKAGE...

With --alone, what the packages depend on is left out.
"""

import asyncio
import json
import os
import shutil
import sys
from pathlib import Path

import rattler

# Whatever this machine has, what is taken here must run on the oldest one that a wheel serves.
OLDEST_GLIBC = "2.17"


async def _create(folder: Path, packages: list[str], alone: bool) -> None:
    os.environ["CONDA_OVERRIDE_GLIBC"] = OLDEST_GLIBC
    machine = rattler.VirtualPackage.detect(rattler.VirtualPackageOverrides.from_env())
    records = await rattler.solve(["conda-forge"], packages, virtual_packages=machine)
    if alone:
        wanted = [rattler.MatchSpec(package) for package in packages]
        records = [record for record in records if any(spec.matches(record) for spec in wanted)]
    await rattler.install(records, target_prefix=folder, show_progress=False)


def install(folder: Path, packages: list[str], alone: bool = False) -> None:
    stamp, wanted = folder / "depotwise-packages.txt", "\n".join(packages)
    if stamp.exists() and stamp.read_text() == wanted:
        return
    if folder.exists() and not (folder / "conda-meta").is_dir():
        sys.exit(f"{folder} is no conda environment; choose another folder")
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "conda-meta").mkdir(parents=True)
    print(f"Taking {', '.join(packages)} from conda-forge", file=sys.stderr)
    try:
        asyncio.run(_create(folder, packages, alone))
    except Exception as error:  # Its errors have no common base.
        sys.exit(f"conda-forge could not provide them: {error}")
    stamp.write_text(wanted)


def licences(folder: Path) -> dict[str, Path]:
    """The folder with the licences of each installed package, by its name and version."""
    records = (json.loads(file.read_text()) for file in (folder / "conda-meta").glob("*.json"))
    return {
        f"{record['name']}-{record['version']}": Path(
            record["extracted_package_dir"], "info", "licenses"
        )
        for record in records
    }


if __name__ == "__main__":
    words = [word for word in sys.argv[1:] if word != "--alone"]
    install(Path(words[0]).resolve(), words[1:], "--alone" in sys.argv)
    os._exit(0)  # rattler's threads can crash a Python that is shutting down.
