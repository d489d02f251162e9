import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarnb as snb
from solarnb.sun.diffuse import daily_diffuse_fraction
from solarnb.sun.geometry import MONTH_LENGTHS
from solarnb.sun.slices import SKIES
from solarnb.sun.tilt import tilted_daily

pytestmark = pytest.mark.filterwarnings("error::solarnb.SolarWarning")

DATES = pd.date_range("2020-01-01", "2021-03-01")


def weather(latitude=24):
    """Made-up days, from overcast to clear."""
    clearness = np.random.default_rng(3).uniform(0.05, 0.8, len(DATES))
    return pd.Series(clearness * snb.extraterrestrial(latitude, DATES.day_of_year), DATES)


def test_the_daily_correlation_by_hand():
    fraction = daily_diffuse_fraction(np.array([0.5, 0.5, 0.75, 0.75, 0.05]), np.array([70, 90, 70, 90, 90]))
    assert fraction == approx([0.568844, 0.608275, 0.143, 0.175, 1], abs=1e-6)


@given(st.floats(-90, 90), st.sampled_from(SKIES))
def test_tilt_0_returns_the_input(latitude, sky):
    radiation = weather(latitude) + 0.1  # with twilight
    np.testing.assert_allclose(tilted_daily(radiation, latitude, 0, sky=sky)["total"], radiation, atol=1e-9)


@given(st.floats(-90, 90), st.floats(0, 90), st.floats(0, 360))
def test_any_surface_at_any_latitude_is_possible(latitude, tilt, azimuth):
    table = tilted_daily(weather(latitude), latitude, tilt, azimuth)
    assert (table >= 0).all(axis=None)
    assert table["total"].max() < 1412e-6 * 86400  # facing the sun, in space, all day


@pytest.mark.parametrize("sky", SKIES)
@pytest.mark.parametrize("latitude, azimuth", [(24, 100), (-50, None)])
def test_kleins_days_give_what_tilted_gives(sky, latitude, azimuth):
    """`tilted` is checked against the closed form and against pvlib."""
    months = snb.monthly_geometry(latitude, "klein")
    dates = pd.Timestamp("2000-12-31") + pd.to_timedelta(months["day"].to_numpy(), "D")
    radiation = pd.Series(0.55 * months["h0"].to_numpy(), dates)
    options = {"albedo": np.linspace(0.1, 0.7, 12), "diffuse": 0.4 * radiation, "sky": sky}
    ours = tilted_daily(radiation, latitude, 50, azimuth, **options)
    np.testing.assert_allclose(ours, snb.tilted(radiation, latitude, 50, azimuth, **options))


@pytest.mark.parametrize("dtype", ["float64", "Float64", "float64[pyarrow]"])
@pytest.mark.parametrize("latitude", [24, 80])
def test_a_gap_stays_a_gap(latitude, dtype):
    whole = weather(latitude)
    gaps = DATES.day == 5
    table = tilted_daily(whole.mask(gaps).astype(dtype), latitude, 30)
    assert table[gaps].isna().all(axis=None)
    np.testing.assert_allclose(table[~gaps], tilted_daily(whole, latitude, 30)[~gaps])


@pytest.mark.parametrize(
    "index",
    [
        DATES.rename("day") + pd.Timedelta(hours=9),
        DATES.tz_localize("Pacific/Auckland"),
        (DATES + pd.Timedelta(hours=22)).tz_localize("America/Santiago"),
        DATES.to_period("D"),
        DATES.as_unit("s"),
        pd.Index(DATES.date),
        DATES.strftime("%Y-%m-%d"),
        DATES.astype("timestamp[ns][pyarrow]"),
        pd.Index(DATES.date, dtype="date32[pyarrow]"),
    ],
)
def test_the_index_is_the_callers_even_unsorted_and_repeated(index):
    rows = np.random.default_rng(1).integers(len(DATES), size=500)
    radiation = weather().set_axis(index).iloc[rows]
    table = tilted_daily(radiation, 24, 30)
    pd.testing.assert_index_equal(table.index, radiation.index)
    np.testing.assert_allclose(table, tilted_daily(weather(), 24, 30).iloc[rows])


def test_measured_diffuse_is_matched_by_date_and_its_gaps_are_named():
    radiation = weather()
    measured = (0.5 * radiation).iloc[10:][::-1].shift(freq="9h")
    measured.iloc[0] = np.nan
    with pytest.warns(snb.SolarWarning, match="no value on 11 of the 426 days"):
        diffuse = tilted_daily(radiation, 24, 0, diffuse=measured)["diffuse"]
    np.testing.assert_allclose(diffuse[10:-1], 0.5 * radiation[10:-1])
    np.testing.assert_allclose(diffuse[:10], tilted_daily(radiation, 24, 0)["diffuse"][:10])


def test_diffuse_a_little_above_global_is_an_overcast_day():
    assert (tilted_daily(weather(), 24, 30, diffuse=1.03 * weather())["beam"] == 0).all()


def test_albedo_by_month_and_by_day():
    radiation = weather()
    by_day = pd.Series(DATES.month / 20, DATES)
    for albedo in (np.arange(1, 13) / 20, by_day, by_day[::-1]):
        ground = tilted_daily(radiation, 24, 90, albedo=albedo)["ground"]
        np.testing.assert_allclose(ground, radiation * by_day / 2)  # half of a wall's view is ground


def test_twilight_is_not_taken_for_a_low_sun():
    radiation = pd.Series(0.3, pd.date_range("2020-11-15", "2020-12-10"))  # H0 falls from 0.25 to 0
    np.testing.assert_allclose(tilted_daily(radiation, 69, 90)["total"], 0.3 * (0.5 + 0.2 * 0.5))


@pytest.mark.parametrize("measured", [False, True])
def test_kwh_is_named(measured):
    kwh = weather() / 3.6
    with pytest.warns(snb.SolarWarning, match="kWh/m²"):
        tilted_daily(kwh, 24, 30, diffuse=kwh / 2 if measured else "erbs")


def test_monthly_means_with_dates_are_named():
    with pytest.warns(snb.SolarWarning, match="one date a month"):
        tilted_daily(weather().resample("MS").mean(), 24, 30)


@pytest.mark.parametrize(
    "change, message",
    [
        ({"radiation": weather().to_frame()}, "pandas Series.*DataFrame"),
        ({"radiation": weather().reset_index(drop=True)}, "got numbers"),
        ({"radiation": weather().set_axis(DATES.strftime("%d/%m/%Y"))}, "'01/01/2020'.*to_datetime"),
        ({"radiation": weather().to_period("M")}, "periods such as 2020-01.*tilted"),
        ({"radiation": weather().resample("h").ffill()}, "several times of one day"),
        ({"radiation": weather().set_axis(DATES.where(DATES.day != 3))}, "row 3 has none"),
        ({"radiation": weather()[:0]}, "no days"),
        ({"radiation": weather().astype(object).mask(DATES.day == 3, "x")}, "must hold numbers"),
        ({"radiation": weather().mask(DATES.day == 3, -999)}, "-999 on 2020-01-03.*below zero"),
        ({"radiation": weather().mask(DATES.day == 3, np.inf)}, "inf on 2020-01-03.*above H0"),
        ({"radiation": weather() / 0.0864}, "above H0.*likely unit is W/m²"),
        ({"latitude": -50}, "above H0.*sign of the latitude"),
        ({"diffuse": "page"}, "'page' holds only for monthly means"),
        ({"diffuse": 0.5}, "a value for each day"),
        ({"diffuse": [1, 2]}, "2 values for 426 days"),
        ({"diffuse": 2 * weather()}, "above the global radiation"),
        ({"albedo": pd.Series(0.2, DATES[5:])}, "albedo.*nan"),
        ({"tilt": 91}, "tilt.*0 to 90"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        tilted_daily(**{"radiation": weather(), "latitude": 24, "tilt": 30} | change)


def test_twelve_days_of_albedo_are_matched_by_date_and_not_taken_for_months():
    days = weather()[:12]
    albedo = pd.Series(np.linspace(0.1, 0.9, 12), days.index)
    expected = (albedo * days / 2).to_numpy()  # half of a wall's view is ground
    for other in (albedo[::-1], albedo.shift(9, freq="h"), albedo.to_period("D")):
        assert tilted_daily(days, 24, 90, albedo=other)["ground"].to_numpy() == approx(expected)


def test_a_day_without_albedo_is_named():
    with pytest.raises(ValueError, match="2020-01-21.*missing"):
        tilted_daily(weather()[:30], 24, 90, albedo=pd.Series(0.2, DATES[:20]))


def test_days_estimated_from_temperature_gain_too_little_and_their_months_do_not(data, recwarn):
    """The figures of docs/panels.md. The reference is the gain of the measured days. `recwarn` lets warnings pass."""
    days = pd.read_csv(data / "world" / "nl_de_bilt_1980_1991.csv", index_col="date", parse_dates=True)
    measured = days["radiation"].dropna()
    station = snb.Station(days[["radiation", "tmax", "tmin"]], 52.1)
    estimated = snb.fit(station, progress=False).predict(station).dropna()
    months = estimated.groupby(estimated.index.month).mean()
    for tilt, too_low in ((39, 0.06), (90, 0.11)):
        true_gain = tilted_daily(measured, 52.1, tilt)["total"].mean() / measured.mean()
        from_days = tilted_daily(estimated, 52.1, tilt)["total"].mean() / estimated.mean()
        on_surface = snb.tilted(months, 52.1, tilt, sky="hay-davies")["total"]
        assert 1 - from_days / true_gain == approx(too_low, abs=0.005)
        assert (MONTH_LENGTHS @ on_surface) / (MONTH_LENGTHS @ months) == approx(true_gain, rel=0.02)
