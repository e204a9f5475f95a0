import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

for_each_version = pytest.mark.parametrize("in_a_copy", ["version-1", "version-2"], indirect=True)


@pytest.fixture(autouse=True)
def in_a_copy(request, tmp_path, monkeypatch):
    frozen = Path(__file__).parent / getattr(request, "param", "version-1")
    monkeypatch.chdir(shutil.copytree(frozen, tmp_path / "copy"))


def run(*words, code=0):
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode == code, f"{words}\n{done.stdout}{done.stderr}"
    return done


def fields(document, place=""):
    """The path of each field."""
    if isinstance(document, list):
        return {path for entry in document for path in fields(entry, place)}
    if not isinstance(document, dict):
        return {place}
    return {path for name, value in document.items() for path in fields(value, f"{place}.{name}")}


def test_a_cpp_program_builds_against_the_installed_package(build, root, tmp_path):
    run("cmake", "--install", build, "--prefix", tmp_path / "staged")
    prefix = (tmp_path / "staged").rename(tmp_path / "moved")
    headers = [sorted(p.name for p in (top / "include").rglob("*")) for top in (prefix, root)]
    assert headers[0] == headers[1]
    run("cmake", "-G", "Ninja", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "build")
    run("build/program")


def test_a_python_script():
    run(sys.executable, "script.py")


@for_each_version
def test_command_lines(build):
    for line in Path("commands.txt").read_text().splitlines()[1:]:
        code, *words = line.split()
        run(build / "depotwise", *words, code=int(code))


@for_each_version
def test_an_instance_keeps_its_meaning_and_a_result_its_fields(build):
    saved = json.loads(Path("result.json").read_text())
    words = ["solve", "instance.json", "--rho", "0,0.5,1", "--days", "days.csv", "--json"]
    fresh = json.loads(run(build / "depotwise", *words).stdout)
    assert fields(saved) <= fields(fresh)
    assert fresh["frontier"] == [pytest.approx(point) for point in saved["frontier"]]


@pytest.mark.parametrize("name", ["instance.json", "result.json", "design.json"])
def test_a_file_of_a_newer_version_is_refused(build, name):
    newer = json.loads(Path(name).read_text()) | {"version": 1000, "unheard_of": True}
    Path(name).write_text(json.dumps(newer))
    given = "result.json" if name == "instance.json" else name
    message = run(build / "depotwise", "evaluate", "instance.json", given, code=2).stderr
    assert name in message and "version" in message and "1000" in message
