"""Faults that real records and real habits showed, and the user's last word.

A fault is put into a sound record, so the right value is that record's own, unless a test says otherwise.
"""

import io
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from pytest import approx

import solarnb as snb

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
DAYS = synthetic(730)[["radiation", "sunshine"]]


def days(data, name):
    return pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True, encoding="utf-8")


def said(station):
    return " ".join(station.warnings)


@pytest.mark.parametrize("place, month, from_cloud", [("Comilla", "1991-12", 13.9), ("Feni", "1998-02", 17.0),
                                                      ("Kutubdia", "2006-12", 13.6)])  # fmt: skip
def test_a_real_month_of_zero_sunshine_is_left_out(data, place, month, from_cloud):
    # The expected value is the world model's for that month's cloud, with no sunshine column at all.
    table = pd.read_csv(data / "bangladesh/bmd_monthly_1948_2013.csv", encoding="utf-8")
    table = table[table["Station Names"] == place]
    months = pd.PeriodIndex.from_fields(year=table["YEAR"], month=table["Month"], freq="M")
    frame = pd.DataFrame(
        {"sunshine": table["Bright Sunshine"].values, "cloud": table["Cloud Coverage"].values / 8}, months
    )
    station = snb.Station(frame, table["LATITUDE"].iloc[0])
    assert f"from {month} to {month}, no sun is recorded" in said(station)
    assert snb.estimate(station).at[pd.Period(month), "radiation"] == approx(from_cloud, abs=0.5)


@pytest.mark.parametrize("years", [slice("2005", "2012"), slice("2008", "2008")])
@pytest.mark.parametrize("gone", [["2008-03", "2008-04"], ["2008-02", "2008-10"]])
def test_months_that_a_sum_turned_into_zeros_are_left_out(data, years, gone):
    sunshine = days(data, "in_patancheru")["sunshine"][years]
    totals = sunshine[~sunshine.index.strftime("%Y-%m").isin(gone)].resample("MS").sum().to_frame()
    station = snb.read_station(totals, 17.51, units={"sunshine": "h/month"})
    assert list(station.problems["row"].astype(str)) == gone
    assert all(month in said(station) for month in gone)


@pytest.mark.parametrize("years", [1, 6])
@pytest.mark.parametrize(
    "latitude, hours, cloud",
    [
        (69.7, [0, 1.1, 3.6, 5.3, 7.0, 7.4, 6.6, 5.4, 3.1, 1.6, 0, 0], 0.7),  # a polar winter
        (55.8, [0.9, 2.4, 4.1, 5.7, 8.5, 9.3, 8.7, 7.7, 4.9, 2.5, 1.0, 0], 0.7),  # a December with no sun
        (29.6, [0, 1.0, 2.3, 3.4, 3.6, 3.7, 6.2, 6.5, 3.9, 1.8, 1.0, 0.7], 0.7),  # a basin under winter cloud
        (25.1, [0, 4.2, 4.4, 4.5, 4.6, 5.1, 7.2, 6.8, 5.0, 4.3, 4.2, 4.1], 0.95),  # the observer saw the cloud too
    ],
)
def test_a_month_that_may_truly_be_sunless_is_kept(latitude, hours, cloud, years):
    sunshine = np.tile(hours, years) * np.linspace(1, 0.9, 12 * years)  # made up
    frame = pd.DataFrame({"sunshine": sunshine}, pd.period_range("2001-01", periods=12 * years, freq="M"))
    frame["cloud"] = cloud + np.linspace(0, 0.02, len(frame))
    assert snb.Station(frame, latitude).problems.empty


def test_a_zero_among_twelve_normals_is_named():
    normals = snb.example("karachi").data[["sunshine"]]
    normals.loc[3] = 0
    assert "sunshine is 0 in month 3" in said(snb.Station(normals, 24.9))


@pytest.mark.parametrize("step", ["daily", "monthly"])
@pytest.mark.parametrize("unit", ["n/N", "tenths"])
def test_a_year_of_sunshine_in_another_unit_is_left_out_with_its_dates(data, unit, step):
    sound = snb.Station(days(data, "in_patancheru")["2005":"2012"][["sunshine", "tmax", "tmin"]], 17.51)
    sound = sound.monthly() if step == "monthly" else sound
    frame = sound.data
    wrong = sound.relative_sunshine if unit == "n/N" else 10 * frame["sunshine"]
    frame.loc["2012", "sunshine"] = wrong["2012"]
    station = snb.Station(frame, 17.51)
    assert "Bad spell of sunshine: from 2012-01" in said(station) and "to 2012-12" in said(station)
    assert station.usable[:"2011"].equals(sound.usable[:"2011"]) and station.usable.loc["2012", "sunshine"].sum() == 0
    # Temperatures alone are left for that year, and they are a poorer guide.
    year = [snb.estimate(one).loc["2012", "radiation"].mean() for one in (station, sound)]
    assert year[0] == approx(year[1], rel=0.15)


def test_too_much_sun_in_one_season_points_to_the_latitude():
    assert "and the latitude" in said(snb.Station(DAYS[["sunshine"]], 55))


def test_a_code_for_a_gap_costs_no_sound_sunshine():
    frame = DAYS[["sunshine"]].copy()
    frame[(np.arange(730) % 3 > 0) & (frame.index.month == 5)] = 99.9
    assert snb.Station(frame, 24).usable["sunshine"].count() == (frame["sunshine"] < 99).sum()


@pytest.mark.parametrize("columns", [["radiation"], ["radiation", "tmax", "tmin"]])
def test_years_in_which_the_pyranometer_reads_high_are_left_out(data, columns):
    sound = days(data, "es_cordoba")["2005":"2012"][columns]
    frame = sound.copy()
    frame.loc["2010":, "radiation"] *= 1.35
    station = snb.Station(frame, 37.86)
    assert "Bad spell of radiation: from 2010-01" in said(station)
    assert station.usable.loc[:"2009", "radiation"].count() == sound.loc[:"2009", "radiation"].count()
    assert snb.fill(station).loc["2010":, "radiation"].mean() == approx(
        sound.loc["2010":, "radiation"].mean(), rel=0.05
    )


def test_whole_hours_repeat_by_chance_but_a_fill_among_them_is_still_found(data):
    station = snb.read_station(data.parent / "misreads/hand_made/whole_hours.csv", 17.5)
    frame = station.usable
    assert (frame["sunshine"].count(), frame["sunshine"].mean()) == (365, approx(8.08, abs=0.005))
    frame.loc["2021-07", "sunshine"] = 6
    frame.loc["2021-09-01":"2021-09-10", "sunshine"] = 6.4
    assert snb.Station(frame, 17.5).usable["sunshine"].isna().sum() >= 41


def test_an_estimate_from_monthly_temperatures_says_how_it_took_them(data):
    station = snb.read_station(data.parent / "misreads/hand_made/monthly_extremes.csv", 25.5)
    with pytest.warns(snb.SolarWarning, match="means of the daily values.*extremes.*too high"):
        snb.estimate(station)
    narrow = snb.Station(station.data.assign(tmin=station.data["tmax"] - 9), 25.5)
    with warnings.catch_warnings(action="error"):
        assert "means of the daily values" in snb.estimate(narrow).attrs["reason"]
    ours = snb.Station(synthetic(400)[["tmax", "tmin"]], 24).monthly()
    assert "extremes" not in snb.estimate(ours).attrs["reason"]


def test_one_warning_names_each_column_that_loses_over_one_per_cent():
    frame = synthetic(400)
    frame.iloc[10:18, frame.columns.get_indexer(["rain", "cloud"])] = -999
    frame.iloc[10:14, frame.columns.get_loc("sunshine")] = -999
    (message,) = snb.Station(frame, 24).warnings
    assert "rain lost 8 of 400 values (2.0%)" in message and "cloud lost 8" in message and "sunshine" not in message
    assert "from 2001-01-11 to 2001-01-18" in message


@pytest.mark.parametrize("zone", ["Asia/Kolkata", "Europe/London", "Pacific/Auckland"])
def test_local_midnight_written_in_utc_is_named(zone):
    local = DAYS.tz_localize(zone)
    assert "one day early" in said(snb.Station(local.tz_convert("UTC"), 24))
    assert "one day early" in said(snb.Station(local.tz_convert(None), 24))
    assert snb.Station(local, 24).warnings == ()


@pytest.mark.parametrize("time", ["0h", "3h", "9h", "12h", "1439min"])
def test_usual_times_of_day_raise_no_doubt(time):
    assert snb.Station(DAYS.set_axis(DAYS.index + pd.Timedelta(time)).tz_localize("UTC"), 24).warnings == ()


def test_monthly_means_dated_the_first_are_named_with_a_month_absent_too():
    months = DAYS[["sunshine"]].resample("MS").mean()
    whole = snb.Station(months, 24).warnings
    assert "to_period" in whole[0]
    assert snb.Station(months.drop(months.index[4])[::-1], 24).warnings == whole


@pytest.mark.parametrize("year", [2201, 1901, 2010])
def test_a_mistyped_year_is_named_and_the_time_between_is_not_filled(year):
    frame = DAYS[:365].rename({pd.Timestamp("2001-03-05"): pd.Timestamp(year, 3, 5)})
    station = snb.Station(frame, 24)
    assert f"Stray date: {year}-03-05" in said(station)
    filled = snb.fill(station)
    assert len(filled) == 366 and frame.index.isin(filled.index).all() and filled.index.is_monotonic_increasing


def test_a_summit_gets_its_days_back(data):
    station = snb.Station(days(data, "at_sonnblick").loc["2009", ["radiation", "sunshine"]], 47.05)
    spell = station.problems.query("reason.str.startswith('bad spell')")
    (column,) = set(spell["column"])
    assert len(spell) == 36 and "Real weather" in said(station) and f'trusting("{column}"' in said(station)
    trusting = station.trusting(column, spell["row"].min(), spell["row"].max())
    assert trusting.usable.loc[spell["row"], column].tolist() == spell["value"].tolist()
    assert "Bad spell" not in said(trusting)


@pytest.fixture
def smoky():
    """Two dim spells, a run of one value, and one value that cannot be."""
    frame = DAYS.copy()
    frame.loc["2001-09":"2001-10", "radiation"] *= 0.4
    frame.loc["2002-03":"2002-04", "radiation"] *= 0.4
    frame.loc["2001-09-15", "radiation"] = -5
    frame.loc["2002-07-01":"2002-07-10", "sunshine"] = 6.4
    return snb.Station(frame, 24)


def test_trusting_keeps_those_rows_only_and_never_what_physics_rules_out(smoky):
    before = smoky.problems
    with pytest.warns(snb.SolarWarning, match="chose to trust radiation from 2001-09-01 to 2001-10-31"):
        trusting = smoky.trusting("radiation", "2001-09", "2001-10")
    assert smoky.problems.equals(before) and smoky.trusted == ()
    blank = trusting.usable["radiation"].isna()
    assert list(blank[:"2001"].index[blank[:"2001"]]) == [pd.Timestamp("2001-09-15")]
    assert blank["2002-03":"2002-04"].all() and trusting.usable["sunshine"].isna().sum() == 10
    assert trusting.trusting("radiation", 2002).trusting("sunshine").problems["reason"].tolist() == ["below 0"]


@pytest.mark.parametrize("means", ["monthly", "normals"])
def test_trusting_and_taking_means_may_come_in_either_order(smoky, means):
    first = getattr(smoky.trusting("radiation"), means)(25)
    second = getattr(smoky, means)(25).trusting("radiation")
    assert first.usable.equals(second.usable) and first.warnings == second.warnings
    assert not first.usable.equals(getattr(smoky, means)(25).usable)


def test_a_record_of_months_can_be_trusted_by_its_days():
    months = snb.Station(DAYS[["sunshine"]], 24).monthly().data
    months.loc["2002-03"] = 0
    station = snb.Station(months, 24)
    assert len(station.problems) == 1 and station.trusting("sunshine", "2002-03-10", "2002-03-20").problems.empty


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["rain"], "Choose from: radiation, sunshine"),
        (["radiation", "01/09/2001"], "year first"),
        (["radiation", "2001-13-01"], "year first"),
        (["radiation", "2001-02-31"], "a real date"),
        (["radiation", "2015"], "record is from 2001-01-01 to 2002-12-31"),
        (["radiation", "2002", "2001"], "No row"),
    ],
)
def test_trusting_names_a_bad_argument(smoky, arguments, message):
    with pytest.raises(ValueError, match=message):
        smoky.trusting(*arguments)


def test_a_file_says_what_was_left_out_and_what_was_trusted(smoky):
    station = smoky.trusting("radiation", 2001, 2001)
    filled = snb.fill(station)
    assert filled.attrs["left_out"] == 62 == (filled["model"] != "measured").sum()
    assert "left out 62" in filled.attrs["description"]
    bare = filled.copy()
    bare.attrs = {}
    for text in (snb.to_csv(station, filled), snb.to_csv(station, bare, "My own words")):
        assert text.count("left out 62") == text.count("chose to trust radiation") == 1
        assert len(pd.read_csv(io.StringIO(text), skiprows=5)) == len(snb.read_station(io.StringIO(text)).index) == 730
    assert "chose to trust" in snb.to_csv(station, snb.estimate(station))
