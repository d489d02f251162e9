import io

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from pytest import approx

import solarnb as snb
from solarnb.models.choosing import apply, decide
from solarnb.models.uncertainty import summarise

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
SUNSHINE = ["radiation", "sunshine"]


def measured_only_on(frame, rows):
    return snb.Station(frame.assign(radiation=frame["radiation"].iloc[rows]), 24)


@pytest.mark.parametrize(
    "measured, model, reason",
    [
        (slice(0), "world-sunshine", "No row has usable radiation"),
        (slice(400, 401), "world-sunshine", "With 1 measured day,"),
        (slice(400, 430), "world-sunshine", "With 30 measured days,"),
        (slice(None), "angstrom", "its own equation is fitted: angstrom"),
    ],
)
def test_estimate_goes_the_way_that_the_record_allows_and_says_so(measured, model, reason):
    station = measured_only_on(synthetic(1100)[SUNSHINE], measured)
    table = snb.estimate(station)
    assert list(table) == ["radiation", "low", "high", "model"]
    assert table.notna().all(axis=None)
    assert set(table["model"]) == {model}
    assert reason in table.attrs["reason"]
    text = snb.to_csv(station, table)
    assert reason in text.splitlines()[3]
    assert len(pd.read_csv(io.StringIO(text), skiprows=5)) == 1100


def test_with_no_radiation_it_is_the_world_model_at_the_level_asked_for():
    station = snb.Station(synthetic(40).drop(columns="radiation"), 24)
    table = snb.estimate(station, level=0.5)
    pd.testing.assert_frame_equal(table, snb.world().estimate(station, 0.5))
    assert "no measured radiation" in table.attrs["reason"]
    assert (table["high"] < snb.estimate(station)["high"]).all()
    with pytest.raises(ValueError, match="level must be"):
        snb.estimate(station, level=90)


@pytest.mark.parametrize("columns", [["radiation"], ["rain"], ["radiation", "tmax"], ["radiation", "sunshine"]])
def test_a_station_with_nothing_to_estimate_from_is_told_what_it_needs(columns):
    frame = synthetic(40).assign(sunshine=99.0)
    with pytest.raises(ValueError, match="needs sunshine, cloud, or tmax and tmin"):
        snb.estimate(snb.Station(frame[columns], 24))


def test_rows_whose_inputs_were_never_measured_with_radiation_fall_back_to_the_world():
    frame = synthetic(1500)[[*SUNSHINE, "tmax", "tmin"]]
    frame.loc[:"2003", ["tmax", "tmin"]] = np.nan
    frame.loc["2004":, SUNSHINE] = np.nan
    table = snb.estimate(snb.Station(frame, 24))
    assert set(table.loc[:"2003", "model"]) == {"angstrom"}
    assert set(table.loc["2004":, "model"]) == {"world-temperature"}
    assert table.notna().all(axis=None)


def test_sunshine_that_was_never_measured_with_radiation_is_still_used():
    frame = synthetic(1500)[[*SUNSHINE, "tmax", "tmin"]]
    frame.loc[:"2002", "sunshine"] = np.nan
    frame.loc["2003":, "radiation"] = np.nan
    table = snb.estimate(snb.Station(frame, 24))
    assert set(table.loc["2003":, "model"]) == {"world-sunshine"}


@pytest.mark.filterwarnings("error::solarnb.SolarWarning")
def test_rain_alone_is_fitted_from_a_year_on_and_its_own_choice_is_not_warned_of():
    frame = synthetic(350)[["radiation", "rain"]]
    station = snb.Station(frame, 24)
    table = snb.estimate(station)
    assert set(table["model"]) == {snb.fit(station).name} == {"harmonic-rain"}
    assert "those of a single year" in table.attrs["reason"]
    with pytest.raises(ValueError, match="Rain alone will do only with a year"):
        snb.fit(snb.Station(frame[:60], 24))


def test_sunshine_with_the_world_model_is_preferred_to_a_fit_to_rain():
    frame = synthetic(1500)[[*SUNSHINE, "rain"]]
    frame.loc[:"2001", "sunshine"] = np.nan
    frame.loc["2002":, "radiation"] = np.nan
    assert set(snb.estimate(snb.Station(frame, 24)).loc["2002":, "model"]) == {"world-sunshine"}


def test_a_decision_compares_once_and_hands_over_its_table():
    station = snb.Station(synthetic(400)[SUNSHINE], 24)
    shares = []
    decision = decide(station, shares.append)
    assert shares.count(1) == 1
    pd.testing.assert_frame_equal(decision.ranks, snb.compare(station))
    pd.testing.assert_frame_equal(apply(decision, station), snb.estimate(station))
    short = snb.Station(synthetic(1), 24)
    assert decide(short).ranks is None


@pytest.mark.parametrize("make", [lambda station: snb.world(), snb.fit])
def test_the_yearly_mean_keeps_the_bias_that_does_not_average_out(make):
    station = snb.Station(synthetic(1095)[SUNSHINE], 24)
    table = make(station).estimate(station)
    means = summarise(table)
    assert list(means.index) == [*range(1, 13), "year"]
    np.testing.assert_allclose(means["radiation"][:12], table["radiation"].groupby(table.index.month).mean())
    assert means.at["year", "radiation"] == approx(table["radiation"].mean())
    assert means.loc["year"].to_dict() == table.attrs["yearly_mean"]
    width = means["high"] - means["low"]
    one_day = (table["high"] - table["low"]).mean()
    assert 5 * one_day / np.sqrt(1095) < width["year"] < width[:12].mean() < one_day


def test_a_year_with_a_month_missing_has_no_mean():
    frame = synthetic(365)[["sunshine"]]
    table = snb.estimate(snb.Station(frame[:"2001-12-05"], 24))
    assert "no yearly mean, since the record has too little of December" in table.attrs["reason"]
    means = summarise(table)
    assert means[:11].notna().all(axis=None)
    assert means[11:].isna().all(axis=None)


def test_a_cut_table_says_what_its_yearly_mean_is_of():
    table = snb.estimate(snb.Station(synthetic(730)[["sunshine"]], 24))
    assert "whole record, 2001-01-01 to 2002-12-31" in table.loc["2002-06"].attrs["yearly_mean_note"]


def test_a_summer_that_was_never_measured_is_not_called_covered():
    frame = synthetic(1500)[SUNSHINE]
    frame.loc[frame.index.month.isin([6, 7, 8]), "radiation"] = np.nan
    assert "cannot fix an equation of its own for every season" in decide(snb.Station(frame, 24)).reason


@pytest.mark.parametrize("columns, advised", [(["tmax", "tmin"], True), (["sunshine", "tmax", "tmin"], False),
                                              (["radiation", "tmax", "tmin"], False)])  # fmt: skip
def test_a_satellite_is_advised_only_where_it_did_better(columns, advised):
    assert ("NASA POWER" in decide(snb.Station(synthetic(40)[columns], 24)).reason) == advised


def test_a_month_of_polar_night_need_not_be_in_the_record():
    frame = synthetic(334, 80)[["sunshine"]]
    means = summarise(snb.estimate(snb.Station(frame, 80)))
    assert list(means.loc[12]) == [0, 0, 0]
    assert means.notna().all(axis=None)


def test_a_published_model_has_means_and_no_interval():
    station = snb.example("dhaka")
    means = summarise(snb.published("dhaka").estimate(station))
    assert list(means) == ["radiation"]
    np.testing.assert_allclose(means["radiation"][:12], snb.published("dhaka").predict(station))


@pytest.mark.parametrize("days", [40, 400])
def test_days_stamped_at_nine_in_a_time_zone_give_the_same_estimate(days):
    frame = synthetic(days)[SUNSHINE]
    stamped = frame.set_axis((frame.index + pd.Timedelta(hours=9)).tz_localize("Asia/Dhaka"))
    plain, zoned = (snb.estimate(snb.Station(rows, 24)) for rows in (frame, stamped))
    np.testing.assert_allclose(zoned[["radiation", "low", "high"]], plain[["radiation", "low", "high"]])


@pytest.mark.parametrize("call", [snb.estimate, snb.fit, lambda station: snb.fit(station, "world")])
@pytest.mark.parametrize("days, factor, side", [(30, 0.65, "below"), (3, 1 / 3.6, "below"), (30, 1.35, "above")])
def test_a_short_record_far_from_the_world_is_named(call, days, factor, side):
    frame = synthetic(400)[SUNSHINE]
    frame["radiation"] *= factor
    station = measured_only_on(frame, slice(days))
    with pytest.warns(snb.SolarWarning, match=f"% {side} the world model's.*calibration"):
        call(station)


@pytest.mark.filterwarnings("error:The radiation of the")
@pytest.mark.parametrize("days", [1, 30, 200])
def test_a_short_record_a_tenth_below_the_world_is_not_doubted(days):
    frame = synthetic(400)[SUNSHINE]
    frame["radiation"] = 0.9 * snb.world().predict(snb.Station(frame, 24))
    assert snb.fit(measured_only_on(frame, slice(days))).n == days
