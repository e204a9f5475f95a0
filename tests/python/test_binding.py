"""Values cross between Python and the library in memory, and each is declared once."""

import dataclasses
import math
import pickle
import subprocess
import sys

import numpy
import pandas
import pytest

import depotwise
from depotwise import Customer, Depot, Instance, Travel, Vehicle, _core, flags

ROADS = numpy.array([[0, 3, 5], [3, 0, 4], [5, math.inf, 0]])


def shops(matrix=ROADS):
    return Instance(
        depots=[Depot("Hub")],
        customers={"id": ["Ann", "Bob"], "demand": [4, 5]},
        vehicle=Vehicle(10),
        travel=Travel(matrix=matrix),
    )


WITHOUT_FILES = """
import resource, numpy, pandas, depotwise

def work():
    instance = depotwise.Instance(
        depots=[{"id": "Hub"}],
        customers={"id": ["Ann", "Bob"], "demand": numpy.array([4, 5])},
        vehicle={"capacity": 10},
        travel={"matrix": numpy.array([[0, 3, 5], [3, 0, 4], [5, 4, 0]])},
    )
    frames = instance.to_frames()
    orders = pandas.DataFrame({"day": [1, 2], "customer": "Ann", "demand": [3, 5]})
    result = depotwise.solve(**frames, history=orders, vehicle_capacity=10, threads=1, rho=0)
    tested = depotwise.evaluate(instance, result, days=numpy.array([[6, 7]]), threads=1)
    assert depotwise.check(instance, depotwise.solve(instance, start=result, iterations=50)) == []
    return result.nominal_cost, tested.plans[0].evaluation.failed_pct

work()  # Imports what it needs.
resource.setrlimit(resource.RLIMIT_NOFILE, (0, 0))
print(*work())
try:
    open("any", "w")
except OSError:
    print("no file could be opened")
"""


def test_no_file_is_opened_for_what_is_in_memory(tmp_path):
    command = [sys.executable, "-c", WITHOUT_FILES]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.stdout == "12.0 100.0\nno file could be opened\n", done.stderr


@pytest.mark.parametrize(
    "matrix",
    [ROADS.astype(numpy.float32), numpy.asfortranarray(ROADS), ROADS.repeat(2, 1)[:, ::2]],
)
def test_a_matrix_of_any_layout_arrives_whole(matrix):
    assert shops(matrix) == shops()
    assert hash(shops(matrix)) == hash(shops())
    assert shops(matrix).travel.matrix.tolist() == ROADS.tolist()


def test_a_larger_matrix_arrives_whole_in_columns_or_backwards():
    roads = numpy.arange(19.0 * 19).reshape(19, 19)
    packed = numpy.zeros(roads.shape, dtype="i4,f8")
    packed["f1"] = roads
    for matrix in (roads.T, roads[::-1, ::-1], packed["f1"], roads.astype(">f8")):
        instance = shops().replace(customers={"demand": [1] * 18}, travel=Travel(matrix=matrix))
        assert instance.travel.matrix.tolist() == matrix.tolist()


def test_an_instance_owns_its_matrix():
    given = ROADS.copy()
    view = shops(given).travel.matrix  # Outlives the instance.
    given[0, 1] = 99
    assert shops(given) != shops()
    assert view.tolist() == ROADS.tolist()
    with pytest.raises(ValueError, match="read-only"):
        view[0, 1] = 1
    with pytest.raises(depotwise.InputError, match="negative"):
        shops(-ROADS)


def test_pickles_keep_the_matrix_and_those_of_the_first_release_open():
    assert pickle.loads(pickle.dumps(shops())) == shops()
    old = Instance.__new__(Instance)
    old.__setstate__({"_json": shops().to_json()})
    assert old == shops()


def test_a_frames_cells_keep_their_meaning():
    customers = pandas.DataFrame(
        {
            "id": [2**53 + 1, 7],
            "x": numpy.array([1.1, 2], dtype=numpy.float32),
            "y": pandas.array([0, 1], dtype="Int64"),
            "demand": [1.234, 2.5],
            "deviation": ["50%", 1.5],
            "penalty": [math.inf, 3],
            "expected": [True, False],
        }
    )
    depots = pandas.DataFrame({"id": [" D "], "x": 0, "y": 0})
    instance = depotwise.read(customers=customers, depots=depots, vehicle_capacity=9)
    assert instance.depots[0].id == "D"
    assert instance.customers == (
        Customer(str(2**53 + 1), 1.1, 0, 1.234, 0.617),
        Customer("7", 2, 1, 2.5, 1.5, penalty=3, expected=False),
    )


@pytest.mark.parametrize(
    ("task", "typed"),
    [
        ("solve", flags.SolveFlags),
        ("evaluate", flags.EvaluateFlags),
        ("compare", flags.CompareFlags),
        ("check", flags.ReadFlags),
        ("report", flags.ReportFlags),
        ("export", flags.ExportFlags),
        ("study", flags.StudyFlags),
    ],
)
def test_the_typed_keywords_are_the_declared_options_and_the_flags(task, typed):
    declared = _core.keywords[task].keys() - {"instance", "result"}
    assert declared - {"table"} == typed.__annotations__.keys()
    spelled = {flag[2:].replace("-", "_") for flag in _core.flags_of(task)}
    assert declared == spelled - {"json", "csv", "details"}


def test_the_records_have_the_declared_fields():
    document = shops()._native.document()
    for kind, given in [
        (Vehicle, document["vehicle"]),
        (Depot, document["depots"][0]),
        (Customer, document["customers"][0]),
    ]:
        names = {field.name for field in dataclasses.fields(kind)}
        assert names - {"x", "y", "lat", "lon"} == given.keys()


def test_messages_name_keywords(small):
    with pytest.warns(depotwise.DepotwiseWarning, match="`deviation` 0.2"):
        assert "--" not in "".join(depotwise.solve(small, deviation=0).warnings)
    with pytest.raises(depotwise.InfeasibleError, match="without the sites of `closed`"):
        depotwise.solve(shops(), closed="Hub")
    with pytest.raises(depotwise.InputError, match="`model` is missing"):
        depotwise.export(small, out="model.lp")


def test_a_document_that_holds_itself_is_refused():
    design = {}
    design["depots"] = [design]
    with pytest.raises(depotwise.InputError, match="holds itself"):
        depotwise.evaluate(shops(), design)


def test_a_comparison_and_a_study_print_the_commands_tables(small, build):
    def printed(*words):
        return subprocess.check_output([build / "depotwise", *words], text=True).rstrip()

    comparison, study = depotwise.compare(small), depotwise.study(5, instances=2)
    assert str(comparison) == printed("compare", small)
    table = printed("study", "--table", "5", "--instances", "2")
    assert str(study).splitlines()[:-1] == table.splitlines()[:-1]  # The last has the time.
    assert "static 2428.31" in repr(comparison)
    assert repr(study) == "<Study of tables [5]: 11 rows, complete>"
