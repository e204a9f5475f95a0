import logging
import warnings

import pandas
import pytest

import depotwise

DEPOTS = pandas.DataFrame({"id": ["Utrecht"], "lat": [52.09], "lon": [5.12]})
CUSTOMERS = pandas.DataFrame(
    {
        "id": ["Delft", "Breda", "Zwolle", "Arnhem"],
        "lat": [52.01, 51.59, 52.51, 51.98],
        "lon": [4.36, 4.78, 6.09, 5.91],
        "demand": 4,
    }
)


def by_reading(customers, **flags):
    return depotwise.read(customers=customers, depots=DEPOTS, vehicle_capacity=9, **flags)


def by_constructing(customers):
    return depotwise.Instance(customers=customers, depots=DEPOTS, vehicle={"capacity": 9})


@pytest.mark.parametrize("make", [by_reading, by_constructing])
def test_frames_get_the_warnings_of_files(make):
    with warnings.catch_warnings():
        warnings.simplefilter("error", depotwise.DepotwiseWarning)
        make(CUSTOMERS)
    with pytest.warns(depotwise.DepotwiseWarning, match="lat and lon look swapped"):
        make(CUSTOMERS.rename(columns={"lat": "lon", "lon": "lat"}))
    with pytest.warns(depotwise.DepotwiseWarning, match='failed look-up.*"Breda"'):
        make(CUSTOMERS.replace({51.59: 0, 4.78: 0}))


def test_the_summary_goes_to_standard_error_or_to_the_logger(capsys, caplog):
    places = "4 customers and 1 site, in the Netherlands"
    by_reading(CUSTOMERS)
    printed = capsys.readouterr()
    assert places in printed.err
    assert not printed.out
    by_reading(CUSTOMERS, quiet=True)
    with caplog.at_level(logging.INFO, "depotwise"):
        by_reading(CUSTOMERS)
    assert places in caplog.text
    assert not capsys.readouterr().err


def test_a_greenfield_recommendation_can_be_evaluated():
    tables = {"customers": CUSTOMERS, "vehicle_capacity": 9, "quiet": True}
    result = depotwise.solve(
        **tables, greenfield=1, opening_cost=1, service_level=90, iterations=2000
    )
    (tested,) = depotwise.evaluate(None, result.recommendation, **tables).plans
    assert tested.depots == result.recommendation.depots
    assert tested.evaluation.failed_pct == 0


def test_a_site_is_not_taken_for_the_customer_of_its_name():
    other = depotwise.read(customers=CUSTOMERS, depots=DEPOTS.assign(id="Ede"), vehicle_capacity=9)
    result = depotwise.solve(other)
    result.plans[0].depots[0].id = "Delft"
    with pytest.raises(depotwise.InputError, match='has no "Delft"'):
        depotwise.plot_plan(other, result.plans[0])
