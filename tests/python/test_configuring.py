"""What the build says at once when it lacks something."""

import subprocess

import pytest


def test_an_old_highs_is_refused_by_name(root, build, tmp_path):
    if "highs_DIR:PATH=/" in (build / "CMakeCache.txt").read_text():
        pytest.skip("CMake would go on to this machine's own HiGHS")
    folder = tmp_path / "old/lib/cmake/highs"
    folder.mkdir(parents=True)
    (folder / "highs-config.cmake").touch()
    (folder / "highs-config-version.cmake").write_text("set(PACKAGE_VERSION 1.14.0)")
    message = refusal(root, tmp_path, "DEPOTWISE_HIGHS=installed", f"highs_ROOT={tmp_path}/old")
    assert "HiGHS 1.14.0" in message and "needs 1.15" in message


def test_all_missing_libraries_are_named_together(root, tmp_path):
    hidden = [f"CMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("fmt", "CLI11")]
    assert "apt-get install libfmt-dev libcli11-dev" in refusal(root, tmp_path, *hidden)


def refusal(root, tmp_path, *settings):
    command = ["cmake", "-S", root, "-B", tmp_path / "build", *(f"-D{each}" for each in settings)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    return " ".join(done.stderr.split())
