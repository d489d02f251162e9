import numpy as np
import pandas as pd
import pvlib
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarnb as snb

DAYS = np.arange(1, 366)
latitudes, days = st.floats(-90, 90), st.integers(1, 366)


def test_fao56_examples_8_and_9():
    assert snb.extraterrestrial(-20, 246) == approx(32.2, abs=0.1)
    assert snb.day_length(-20, 246) == approx(11.7, abs=0.1)


def test_declination_is_pvlibs_cooper():
    np.testing.assert_allclose(
        snb.declination(DAYS), np.degrees(pvlib.solarposition.declination_cooper69(DAYS)), atol=1e-9
    )


@pytest.mark.parametrize("latitude", [-60, -33.7, 0, 1, 23.7, 52.1])
def test_against_fao_56(latitude):
    # FAO-56's equations 21 to 25 and 34. Its declination is up to 0.12° from Cooper's, and a degree moves H0 by at
    # most 2.1.
    phi = np.radians(latitude)
    distance = 1 + 0.033 * np.cos(2 * np.pi * DAYS / 365)
    delta = 0.409 * np.sin(2 * np.pi * DAYS / 365 - 1.39)
    sunset = np.arccos(-np.tan(phi) * np.tan(delta))
    path = sunset * np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.sin(sunset)
    h0 = 24 * 60 / np.pi * 0.0820 * distance * path
    np.testing.assert_allclose(snb.extraterrestrial(latitude, DAYS), h0, atol=0.12 * 2.1)
    np.testing.assert_allclose(snb.day_length(latitude, DAYS), 24 / np.pi * sunset, atol=0.05)


@given(latitudes, days)
def test_h0_is_the_integral_of_pvlibs_zenith_angle(latitude, day):
    hour_angle = np.linspace(-np.pi, np.pi, 8640, endpoint=False)  # steps of 10 s
    declination = pvlib.solarposition.declination_cooper69(day)
    zenith = pvlib.solarposition.solar_zenith_analytical(np.radians(latitude), hour_angle, declination)
    beam = pvlib.irradiance.get_extra_radiation(day, 1367, method="asce")
    assert snb.extraterrestrial(latitude, day) == approx(beam * np.maximum(np.cos(zenith), 0).sum() * 1e-5, abs=1e-3)


@given(latitudes, days)
def test_opposite_latitudes_share_the_24_hours(latitude, day):
    assert snb.day_length(latitude, day) + snb.day_length(-latitude, day) == approx(24)


def test_poles_equator_and_leap_day():
    """Expected values computed apart from this package, with the same formulas."""
    assert snb.day_length(80, 355) == snb.extraterrestrial(80, 355) == snb.sunset_hour_angle(80, 355) == 0
    assert snb.day_length([80, 90], 172) == approx([24, 24])
    assert snb.extraterrestrial([80, 90, 1, 24], [172, 172, 80, 366]) == approx([44.8, 45.5, 37.8, 23.5], abs=0.1)


def test_broadcasting_and_the_solar_constant():
    grid = snb.extraterrestrial(np.array([[0], [40]]), DAYS, solar_constant=1353)
    np.testing.assert_allclose(grid[1], snb.extraterrestrial(40, DAYS) * 1353 / 1367)


def test_three_ways_to_stand_for_a_month():
    mean, klein, mid = (snb.monthly_geometry(40, way) for way in ("mean", "klein", "mid"))
    assert mean.at[2, "h0"] == approx(snb.extraterrestrial(40, np.arange(32, 60)).mean())
    assert list(mid["day"]) == [pd.Timestamp(2001, month, 15).day_of_year for month in range(1, 13)]
    assert list(klein["day"]) == [17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344]  # Klein (1977)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: snb.extraterrestrial(91, 80), "latitude.*-90 to 90.*91"),
        (lambda: snb.day_length([0, np.nan], 80), "latitude.*value 2 of 2"),
        (lambda: snb.day_length("north", 80), "latitude.*'north'"),
        (lambda: snb.declination(0), "day.*1 to 366"),
        (lambda: snb.extraterrestrial(0, 1, 0.082), "solar_constant.*W/m²"),
        (lambda: snb.monthly_geometry(0, "first"), "'first'.*mean, klein, mid"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("call", [snb.extraterrestrial, snb.day_length, snb.sunset_hour_angle])
def test_xarray_dimensions_are_matched_by_name(call):
    latitude = xr.DataArray([0, 30, 60], dims="lat")
    day = xr.DataArray([1, 100, 200], dims="time")
    one_by_one = np.array([[call(a, b) for b in day.values] for a in latitude.values])
    np.testing.assert_allclose(call(latitude, day), one_by_one)
    np.testing.assert_allclose(call(latitude, day.rename(time="lat")), one_by_one.diagonal())

    latitude_grid, day_grid = xr.broadcast(latitude, day)
    np.testing.assert_allclose(call(latitude_grid, day_grid.T), one_by_one)
    np.testing.assert_allclose(call(latitude, day_grid), one_by_one)
    np.testing.assert_allclose(call(latitude, day_grid.T), one_by_one.T)
    np.testing.assert_allclose(call(latitude_grid, day), one_by_one)


def test_xarray_labels_that_differ_are_refused():
    latitude = xr.DataArray([0, 60], {"station": ["a", "b"]})
    day = xr.DataArray([1, 200], {"station": ["b", "a"]})
    with pytest.raises(ValueError, match="different labels along 'station'"):
        snb.day_length(latitude, day)


def test_xarray_in_the_diffuse_fraction():
    fraction = snb.diffuse_fraction(xr.DataArray([0.4, 0.5], dims="site"), xr.DataArray([70, 90], dims="month"))
    np.testing.assert_allclose(fraction, snb.diffuse_fraction([[0.4], [0.5]], [70, 90]))
