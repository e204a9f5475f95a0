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
