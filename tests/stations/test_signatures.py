"""A frame in the wrong unit is named, and real records are not. The right unit is the one that made each frame."""

import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic

import solarnb as snb

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
FRAME = synthetic(400)
SUN = snb.Station(FRAME, 24).geometry


def doubts(frame, latitude=24):
    return " ".join(snb.Station(frame, latitude).warnings)


@pytest.mark.parametrize("days", [14, 400])
@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("sunshine", FRAME["sunshine"] / SUN["day_length"], "likely unit is fraction.*n/N by the day length"),
        ("sunshine", FRAME["sunshine"] * 60, "likely unit is min"),
        ("cloud", np.round(FRAME["cloud"] * 8), "likely unit is oktas.*multiply by 0.125"),
        ("cloud", FRAME["cloud"] * 100, "likely unit is %"),
        ("tmax", FRAME["tmax"] * 1.8 + 32, "likely unit is °F.*subtract 32"),
        ("tmin", FRAME["tmin"] * 1.8 + 32, "likely unit is °F"),
        ("tmax", FRAME["tmax"] + 273.15, "likely unit is K.*subtract 273.15"),
        ("tmax", np.round(FRAME["tmax"] * 10), "likely unit is 0.1 °C"),
        ("radiation", FRAME["radiation"] / 3.6, "likely unit is kWh/m².*multiply by 3.6"),
        ("radiation", FRAME["radiation"] * 100, "likely unit is J/cm²"),
        ("radiation", FRAME["radiation"] / 0.0864, "likely unit is W/m²"),
    ],
)
def test_a_wrong_unit_is_named_and_still_accepted(name, values, words, days):
    frame = FRAME.assign(**{name: values})[:days]
    with pytest.warns(snb.SolarWarning, match=f"^{name} is typically.*{words}"):
        station = snb.Station(frame, 24)
    assert len(station.warnings) == 1
    assert station.data.equals(frame)


@pytest.mark.parametrize(
    ("name", "unit"), [("rain", "mm/month"), ("sunshine", "h/month"), ("radiation", "MJ/m²/month")]
)
def test_monthly_totals_are_named(name, unit):
    months = snb.Station(FRAME[:365], 24).monthly().data
    months[name] *= months.index.days_in_month
    assert f"likely unit is {unit}" in doubts(months)


def test_monthly_extremes_are_named():
    months = FRAME[:365].groupby(FRAME.index[:365].to_period("M"))
    assert "extremes" in doubts(months.agg({"tmax": "max", "tmin": "min"}))
    assert doubts(months[["tmax", "tmin"]].mean()) == ""


def test_a_dull_sky_shows_extremes_by_its_sunshine_too():
    months = pd.DataFrame({"tmax": 32 + np.arange(12) / 10, "tmin": 16 + np.arange(12) / 10}, range(1, 13))
    assert "extremes" in doubts(months.assign(sunshine=3 + np.arange(12) / 10))
    assert doubts(months.assign(sunshine=9 + np.arange(12) / 10)) == ""


def test_a_dull_month_of_relative_sunshine_is_named():
    shares = np.resize([0.07, 0.16, 0.02, 0.3, 0.1, 0, 0.45], 28)
    assert "n/N" in doubts(pd.DataFrame({"sunshine": shares}, pd.date_range("2020-07-01", periods=28)), 51)


def test_radiation_that_ignores_the_sunshine_is_named():
    assert "does not rise with sunshine" in doubts(FRAME.assign(sunshine=synthetic(400, seed=2)["sunshine"]))


CURVES = {
    "line": lambda s, month: 0.18 + 0.55 * s,
    "quadratic": lambda s, month: 0.15 + 0.9 * s - 0.3 * s**2,
    "root": lambda s, month: 0.16 + 0.23 * s + 0.32 * np.sqrt(s),
    "logarithm": lambda s, month: 0.2 + 0.7 * np.log1p(s),
    "a line for each month": lambda s, month: 0.15 + 0.01 * month + (0.6 - 0.015 * month) * s,
}


@pytest.mark.parametrize("days", [120, 1500])
@pytest.mark.parametrize("curve", CURVES.values(), ids=CURVES)
def test_radiation_computed_from_sunshine_is_named(curve, days):
    station = snb.Station(synthetic(days).round(1), 24)
    computed = curve(station.relative_sunshine, station.index.month) * station.geometry["h0"]
    assert "computed from the sunshine" in doubts(station.data.assign(radiation=computed.round(1)))


def test_only_the_computed_years_are_named():
    frame = synthetic(3000)
    frame.loc["2003":"2005", "radiation"] = synthetic(3000, noise=0).loc["2003":"2005", "radiation"]
    assert "In 3 years from 2003 to 2005, radiation follows" in doubts(frame)


def test_real_stations_raise_no_false_alarm(data):
    alarms = []
    for place in pd.read_csv(data / "world" / "stations.csv", encoding="utf-8").itertuples():
        days = pd.read_csv(data / "world" / f"{place.id}.csv", index_col=0, parse_dates=True)
        station = snb.Station(days, place.latitude)
        months = station.monthly().data
        stretches = [days[start : start + size] for start in (0, 100, 200) for size in (14, 60)]
        for frame in (days, months, months[:12], station.normals().data, *stretches):
            found = snb.Station(frame, place.latitude).warnings
            # Several of these records do have a step in their calibration, a bad spell, or values that cannot be.
            real = ("Step in calibration", "Bad spell", "Quality control left out")
            alarms += [(place.id, message) for message in found if not message.startswith(real)]
    assert alarms == []


@pytest.mark.parametrize("zone", [None, "Asia/Dhaka", "America/Santiago"])
def test_results_line_up_with_rows_stamped_at_nine(zone):
    # On 4 September 2016 and 11 September 2022, among others, Santiago's clocks skipped midnight.
    frame = FRAME[:30].set_axis(pd.date_range("2022-08-28 09:00", periods=30, tz=zone))
    plain = FRAME[:30].set_axis(pd.date_range("2022-08-28", periods=30))
    model = snb.published("fao56")
    frame["H"] = model.predict(snb.Station(frame, -33))
    np.testing.assert_allclose(frame["H"], model.predict(snb.Station(plain, -33)), equal_nan=False)
    assert snb.Station(frame, -33).monthly().data["sunshine"].iloc[1] == pytest.approx(frame["sunshine"][4:].mean())


def test_two_stamps_on_one_day_are_a_repeated_date():
    stamps = pd.to_datetime(["2020-01-01 08:00", "2020-01-01 09:00", "2020-01-02 09:00"])
    problems = snb.Station(pd.DataFrame({"sunshine": [5, 5, 6]}, stamps), 24).problems
    assert list(problems["row"]) == [stamps[1]]


@pytest.mark.parametrize("kind", ["timestamp[ns][pyarrow]", "date32[pyarrow]"])
def test_a_pyarrow_index(kind):
    pytest.importorskip("pyarrow")
    frame = FRAME[:20].set_axis(FRAME.index[:20].astype("timestamp[ns][pyarrow]").astype(kind))
    assert list(snb.Station(frame, 24).index) == list(FRAME.index[:20])


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("spelling", [None, "%Y-%m-%d", "%Y%m%d"])
def test_a_date_column_dates_numbered_rows(first, spelling):
    dates = FRAME.index[:10]
    frame = FRAME[:10].assign(date=dates.strftime(spelling) if spelling else dates)
    station = snb.Station(frame.set_axis(range(first, first + 10)), 24)
    assert (station.step, list(station.index)) == ("daily", list(dates))


def test_normals_may_carry_a_day_for_each_month():
    normals = snb.Station(FRAME, 24).normals().data
    for days in (pd.date_range("2001", periods=12, freq="MS"), ["mid-month"] * 12):
        assert snb.Station(normals.assign(date=days), 24).step == "normals"


def test_a_date_column_that_could_be_read_two_ways_is_refused():
    with pytest.raises(ValueError, match="date column cannot be read.*set_index"):
        snb.Station(pd.DataFrame({"date": ["01/02/2020", "02/02/2020"], "rain": 0.0}, [1, 2]), 24)


def test_other_columns_are_listed_as_unused():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert snb.Station(FRAME.assign(wind=3.0), 24).unused == ("wind",)
