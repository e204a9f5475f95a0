import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("source", "header", "allowed"),
    [
        ("src/engines/search/a.cpp", "model/plan.hpp", True),
        ("src/engines/search/a.cpp", "engines/search/b.hpp", True),
        ("src/engines/search/a.cpp", "engines/subsets/b.hpp", False),
        ("src/engines/search/a.cpp", "../subsets/b.hpp", False),
        ("src/model/a.hpp", "planning/days.hpp", False),
        ("include/depotwise/a.hpp", "model/plan.hpp", False),
    ],
)
def test_an_include_may_only_point_downward(root, tmp_path, source, header, allowed):
    (tmp_path / source).parent.mkdir(parents=True)
    (tmp_path / source).write_text(f'#include "{header}"\n')
    command = [sys.executable, root / "scripts/check_layers.py", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode == 0) == allowed
    assert allowed or f"{source}:1" in done.stderr
