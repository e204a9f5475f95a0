import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("source", "header", "allowed"),
    [
        ("src/routing/a.cpp", "model/plan.hpp", True),
        ("src/routing/a.cpp", "routing/b.hpp", True),
        ("src/routing/a.cpp", "exact/subsets/b.hpp", False),
        ("src/routing/a.cpp", "../subsets/b.hpp", False),
        ("src/exact/subsets/a.cpp", "exact/branch_price/b.hpp", False),
        ("src/exact/flow_mip/a.cpp", "exact/lp/mip.hpp", True),
        ("src/model/a.hpp", "recourse/days.hpp", False),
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
