"""Puts the libraries that a wheel carries into a folder, once, from conda-forge.

Usage: get_libraries.py FOLDER

FOLDER/include has the headers, FOLDER/private the libraries and FOLDER/licenses their licences.
"""

import fcntl
import os
import shutil
import subprocess
import sys
from pathlib import Path

import conda_env

# Of libcurl only the headers are used: a server's certificate is for the system's own to judge.
HEADERS_ONLY = ["libcurl=8"]
PACKAGES = ["fmt=12", "nlohmann_json=3", "nanoflann=1", "cli11=2", "expat=2", "libutf8proc=2"]
PACKAGES += ["libzip=1", "bzip2=1", "openssl=3"]
SHARED = ("zip", "utf8proc", "bz2", "crypto")


def patchelf(*words: str | Path) -> str:
    return subprocess.check_output([Path(sys.executable).parent / "patchelf", *words], text=True)


def copy_privately(folder: Path, private: Path) -> None:
    """Under names of our own, so that the process never takes them for the system's."""
    names = {}
    for name in SHARED:
        copy = private / f"libdepotwise_{name}.so"
        shutil.copyfile(folder / "lib" / f"lib{name}.so", copy)
        names[patchelf("--print-soname", copy).strip()] = copy.name
    for name in names.values():
        patchelf("--set-soname", name, private / name)
        patchelf("--set-rpath", "$ORIGIN", private / name)
        for needed in patchelf("--print-needed", private / name).split():
            if needed in names:
                patchelf("--replace-needed", needed, names[needed], private / name)


def main(folder: Path) -> None:
    conda_env.install(folder, PACKAGES + HEADERS_ONLY, alone=True)
    if (folder / "private").exists():
        return
    for package, licences in conda_env.licences(folder).items():
        shutil.copytree(licences, folder / "licenses" / package, dirs_exist_ok=True)
    unfinished = folder / "private.new"
    unfinished.mkdir(exist_ok=True)
    copy_privately(folder, unfinished)
    unfinished.rename(folder / "private")


if __name__ == "__main__":
    prefix = Path(sys.argv[1]).resolve()
    prefix.parent.mkdir(parents=True, exist_ok=True)
    with Path(f"{prefix}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        main(prefix)
    os._exit(0)  # As in conda_env.py.
