"""Runs the `depotwise` commands and the Python code of the README and the manual.

A page runs from top to bottom in a folder of its own, with its work capped. Lines that build,
install or start other programs are left to scripts/check-installs.sh and the cluster's tests.
"""

import functools
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import depotwise

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("examples/*/README.md")]
# Its commands are the benchmarks, which take hours.
PAGES = [page for page in PAGES if page.name != "performance.md"]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
ADDRESS = re.compile(r"tcp://[\w.]+:8786")
CAPS = {"--scenarios": 4, "--instances": 2, "--solve-limit": 1}
VRPLIB = """TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 4
3 5
DEPOT_SECTION
1
-1
EOF
"""


def write_readers_files(folder):
    """The files that the manual takes a reader to have."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    instance = depotwise.generate(size=6)
    for name in ("instance.json", "network.xlsx", "sites.xlsx"):
        instance.write(folder / name)
    shutil.copytree(ROOT / "examples/benelux", folder / "network")
    instance.to_frames()["customers"].to_csv(folder / "shops.csv", index=False)
    (folder / "A-n32-k5.vrp").write_text(VRPLIB)


def commands_in(language, text):
    for line in text.replace("\\\n", " ").splitlines():
        line = re.sub(r"^\$ " if language == "console" else "^", "RUN ", line)
        if match := re.match(r"RUN (?:build/)?depotwise (.*)", line):
            words = shlex.split(match[1], comments=True)
            yield words[: words.index(">")] if ">" in words else words


def capped(words):
    words = list(words)
    for place, flag in enumerate(words[:-1]):
        if flag in CAPS:
            words[place + 1] = str(min(CAPS[flag], int(words[place + 1])))
        elif flag == "--range":
            words[place + 1] = "0:1" if words[place + 1].startswith("0:") else "1:2"
    if words[0] in ("solve", "evaluate", "compare", "batch"):
        exact = "mip" in words or "branch-price" in words
        limits = {"--iterations": "200", "--time-limit": "2" if exact else "5"}
    else:
        limits = {"--instances": "2"} if words[0] == "study" and "--merge" not in words else {}
    for flag, value in limits.items():
        if flag in words:
            words[words.index(flag) + 1] = value
        else:
            words += [flag, value]
    return words


def run_command(words, build, last_json):
    # A page shows a small file, and then names it in a command.
    for word, before in zip(words[1:], words, strict=False):
        if word.endswith(".json") and before != "--out" and not Path(word).exists() and last_json:
            Path(word).write_text(last_json)
    if words[0] == "template":
        Path(words[1]).unlink(missing_ok=True)
    in_package = words[0] == "batch" or "--scheduler" in words
    program = [sys.executable, "-m", "depotwise"] if in_package else [build / "depotwise"]
    done = subprocess.run([*program, *capped(words)], capture_output=True, text=True)
    assert done.returncode == 0, f"depotwise {shlex.join(words)}\n{done.stderr}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, build, tmp_path, monkeypatch, request):
    text = page.read_text()
    if ADDRESS.search(text):
        text = ADDRESS.sub(request.getfixturevalue("cluster").address, text)
    write_readers_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    # Exact days are quick for eight customers.
    monkeypatch.setattr(depotwise, "read", functools.partial(depotwise.read, first=8))
    names, last_json = {}, None
    for language, code in BLOCK.findall(text):
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "json":
            last_json = code
        elif language in ("sh", "console"):
            for words in commands_in(language, code):
                run_command(words, build, last_json)
        elif language == "cpp":
            compiler = ["c++", "-std=c++20", "-fsyntax-only", f"-I{ROOT}/include", "-xc++", "-"]
            subprocess.run(compiler, input=code, text=True, check=True)
