"""`fill`. The records are made up unless a test says otherwise, and expected values are worked out from their rows."""

import csv
import io
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic

import solarnb as snb

DAYS = synthetic(1100)[["radiation", "sunshine"]].round(2)
pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def with_gaps():
    """Ten days with sunshine alone, one impossible value, two empty rows and five absent dates."""
    frame = DAYS.copy()
    frame.iloc[100:110, 0] = np.nan
    frame.iloc[200, 0] = 400
    frame.iloc[300:302] = np.nan
    return frame.drop(frame.index[400:405])


def test_each_date_gets_its_measurement_or_else_the_estimate_or_else_the_normal():
    station = snb.Station(with_gaps(), 24)
    with pytest.warns(snb.SolarWarning, match="7 of the 1,100 days"):
        filled = snb.fill(station)
    estimate = snb.estimate(station)
    assert filled.index.equals(DAYS.index) and list(filled) == list(estimate)
    estimated, normal = DAYS.index[[*range(100, 110), 200]], DAYS.index[[300, 301, *range(400, 405)]]
    pd.testing.assert_frame_equal(filled.loc[estimated], estimate.loc[estimated], check_dtype=False)
    assert (filled.loc[normal, "model"] == "normal").all()
    rest = filled.drop([*estimated, *normal])
    assert (rest["model"] == "measured").all()
    assert rest[["radiation", "low", "high"]].eq(DAYS["radiation"][rest.index], axis=0).all(axis=None)
    # The made-up K is 0.22 + 0.52 s, with s uniform from 0.05 to 0.95: its mean is 0.48, its deviation 0.138.
    k = filled.loc[normal, ["radiation", "low", "high"]].div(snb.extraterrestrial(24, normal.day_of_year), axis=0)
    np.testing.assert_allclose(k.mean(), 0.48 + 1.66 * 0.138 * np.array([0, -1, 1]), atol=0.03)


@pytest.mark.parametrize("zone", [None, "America/Santiago"])
def test_order_repeats_times_of_day_and_zones_change_no_value_and_the_rows_still_line_up(zone):
    frame = with_gaps()
    plain = snb.fill(snb.Station(frame, 24))
    frame.index = (frame.index + pd.to_timedelta(8 + np.arange(len(frame)) % 3, unit="h")).tz_localize(zone)
    filled = snb.fill(snb.Station(pd.concat([frame, frame.iloc[95:105]])[::-1], 24))
    np.testing.assert_allclose(filled["radiation"], plain["radiation"], rtol=1e-6)
    assert filled["model"].tolist() == plain["model"].tolist()
    assert frame.index.isin(filled.index).all()
    assert filled.index.tz_localize(None).normalize().equals(DAYS.index)


def test_an_absent_date_whose_midnight_the_clocks_skip():
    frame = DAYS.drop(pd.Timestamp("2001-10-14"))[:"2002-09"].tz_localize("America/Santiago")
    filled = snb.fill(snb.Station(frame, 24))
    assert filled.index[filled["model"] == "normal"].strftime("%F %R").tolist() == ["2001-10-14 01:00"]


def test_a_real_month_gets_the_mean_of_the_same_month_in_other_years():
    months = snb.example("hong_kong").data
    with pytest.warns(snb.SolarWarning, match="1 of the 365 months"):
        filled = snb.fill(snb.Station(months.drop(pd.Period("2010-07")), 22.31))
    july = months["radiation"][months.index.month == 7].drop(pd.Period("2010-07"))
    assert filled.index.equals(months.index)
    assert filled.at[pd.Period("2010-07"), "radiation"] == pytest.approx(july.mean(), abs=0.05)


@pytest.mark.parametrize("kept", [["radiation"], ["sunshine"]])
@pytest.mark.parametrize("level", [0.5, 0.9])
def test_the_normals_interval_holds_its_share_of_hidden_real_days(data, kept, level):
    days = pd.read_csv(data / "world/de_mannheim.csv", index_col="date", parse_dates=True, encoding="utf-8")[:"2000"]
    hidden = days.index.year % 4 == 2
    filled = snb.fill(snb.Station(days.loc[~hidden, kept], 49.51), level)
    both = filled.join(days["radiation"][hidden].dropna().rename("truth"), how="inner")
    assert len(both) > 1000
    assert both["truth"].between(both["low"], both["high"]).mean() == pytest.approx(level, abs=0.05)


def test_a_season_that_was_never_seen_is_named():
    summer = DAYS.index.month.isin([6, 7, 8])
    with pytest.warns(snb.SolarWarning, match="never shows Jun, Jul, Aug:"):
        filled = snb.fill(snb.Station(DAYS[~summer], 24))
    assert filled.notna().all(axis=None) and (filled["model"][summer] == "normal").all()


def test_normals_come_back_as_twelve_months():
    normals = snb.example("karachi").data[["radiation"]]
    filled = snb.fill(snb.Station(normals.drop([1, 5]), 24.9))
    assert filled.index.tolist() == list(range(1, 13))
    assert filled.index[filled["model"] == "normal"].tolist() == [1, 5]
    assert normals["radiation"].between(filled["low"], filled["high"]).all()


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("rows", [slice(None), slice(0, 20), slice(100, 103)])
def test_the_polar_night_and_the_shortest_records_give_possible_values(rows):
    frame = synthetic(730, 78)[["radiation"]].iloc[rows]
    filled = snb.fill(snb.Station(frame.drop(frame.index[1:-1:3]), 78))
    h0 = snb.extraterrestrial(78, frame.index.day_of_year)
    assert (np.diff([0 * h0, filled["low"], filled["radiation"], filled["high"], h0], axis=0) >= 0).all()


def test_a_whole_record_gets_no_warning_and_one_with_nothing_to_go_on_is_refused():
    with warnings.catch_warnings(action="error"):
        assert (snb.fill(snb.Station(DAYS[["radiation"]], 24))["model"] == "measured").all()
    with pytest.raises(ValueError, match="needs"):
        snb.fill(snb.Station(synthetic(100)[["rain"]], 24))
    with pytest.raises(ValueError, match="level"):
        snb.fill(snb.Station(DAYS[["radiation"]], 24), 90)


def test_the_file_says_what_it_holds_even_after_pandas_has_dropped_the_attrs():
    station = snb.Station(with_gaps(), 24)
    filled = snb.fill(station)["2002":]
    filled.attrs = {}
    text = snb.to_csv(station, filled)
    assert text.startswith('"# solarnb estimate, format 2"') and "not measured" not in text
    assert pd.read_csv(io.StringIO(text), skiprows=5)["model"].tolist() == filled["model"].tolist()
    assert snb.to_csv(station, snb.estimate(station)).startswith('"# solarnb estimate, format 1"')
    with pytest.raises(ValueError, match="model column"):
        snb.to_csv(station, snb.fill(station)[["radiation"]])


def test_an_earlier_estimate_is_never_labelled_measured():
    station = snb.Station(DAYS[["sunshine"]], 24)
    back = snb.read_station(io.StringIO(snb.to_csv(station, snb.estimate(station))))
    assert set(snb.fill(back)["model"]) == {"earlier estimate"}


@pytest.mark.parametrize("step", ["daily", "monthly", "normals"])
def test_reading_the_file_back_passes_no_estimate_off_as_a_measurement(step):
    frame = with_gaps() if step == "daily" else getattr(snb.Station(DAYS, 24), step)().data
    frame.iloc[2, 0] = np.nan
    station = snb.Station(frame.drop(frame.index[5]), 24, "Mine")
    filled = snb.fill(station)
    back = snb.read_station(io.StringIO(snb.to_csv(station, filled)))
    measured = filled["model"] == "measured"
    assert (back.name, back.latitude, back.step) == ("Mine", 24, step)
    np.testing.assert_allclose(back.data["radiation"], filled["radiation"], atol=0.0005)
    assert back.problems["row"].tolist() == filled.index[~measured].tolist()
    assert (snb.fill(back)["model"] == "measured").tolist() == measured.tolist()


def test_a_stored_file_in_format_2_reads_whole():
    # Never edit that file. The expected values are its own cells, taken out with the standard library.
    file = Path(__file__).with_name("filled_format_2.csv")
    rows = list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines()))[6:]
    station = snb.read_station(file)
    assert (station.name, station.latitude) == ("Made-up days", 24)
    assert station.data["radiation"].tolist() == [float(row[1]) for row in rows]
    assert station.usable["radiation"].notna().tolist() == [row[-1] == "measured" for row in rows]
