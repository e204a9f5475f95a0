"""The Python tests use the package and the command in the build folder."""

import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
DEFAULT = "build-test" if (ROOT / "build-test").exists() else "build"
BUILD = Path(os.environ.get("DEPOTWISE_BUILD", ROOT / DEFAULT))

sys.path.insert(0, str(BUILD / "python"))
os.environ["PYTHONPATH"] = str(BUILD / "python")
os.environ["MPLBACKEND"] = "Agg"
# Without cached bytecode, each process spends seconds on importing Dask or pandas.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("filterwarnings", "ignore::depotwise.DepotwiseWarning")


@pytest.fixture(scope="session")
def root() -> Path:
    return ROOT


@pytest.fixture(scope="session")
def build() -> Path:
    return BUILD


@pytest.fixture(scope="session")
def small() -> Path:
    """Eight customers, whose answers lie beside it."""
    return ROOT / "tests/data/reference/base-8-1.json"
