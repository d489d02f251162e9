import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

import solarnb as snb
from solarnb.models.least_squares import blocks


@given(st.floats(0.12, 0.24), st.floats(0.3, 0.65), st.floats(-60, 60))
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_a_fit_recovers_a_known_line(a, b, latitude):
    station = snb.Station(synthetic(60, latitude, a, b, noise=0), latitude)
    assert list(snb.fit(station, "angstrom").coefficients) == approx([a, b])


@pytest.mark.parametrize("number", range(1, 46))
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_a_fit_finds_its_way_back_to_each_published_curve(number):
    model, inputs = snb.published(f"sarkar-{number}"), synthetic(730).drop(columns="radiation")
    if number == 9:  # its winter cubic is only possible for a narrow range of s
        inputs["sunshine"] = snb.day_length(24, inputs.index.day_of_year) * np.linspace(0.55, 0.8, 730)[::-1]
    inputs["rain"] = np.resize(np.arange(1, 15), 730)
    made = snb.Station(inputs.assign(radiation=model.predict(snb.Station(inputs, 24))), 24)
    rows = made.usable["radiation"].notna()
    np.testing.assert_allclose(snb.fit(made, model.form).clearness(made)[rows], made.clearness[rows], atol=1e-4)


def test_errors_and_intervals_of_a_line_are_scipys():
    station = snb.example("karachi")
    s, model = station.relative_sunshine, snb.fit(station, "angstrom")
    line = stats.linregress(s, station.clearness)
    assert list(model.standard_errors) == approx([line.intercept_stderr, line.stderr])
    assert list(model.confidence_intervals().loc["b"]) == approx(stats.t.interval(0.95, 10, line.slope, line.stderr))
    spread = ((s - s.mean()) ** 2).sum()
    half = stats.t.ppf(0.95, 10) * line.stderr * np.sqrt(spread * (1 + 1 / 12) + (s - s.mean()) ** 2)
    np.testing.assert_allclose(model.interval(station)["high"] - model.predict(station), half * station.geometry["h0"])


def test_a_curve_and_its_errors_are_curve_fits():
    frame = synthetic(500).round(1)
    station = snb.Station(frame, 24)
    found, covariance = optimize.curve_fit(
        lambda t, a, b: a * t**b, frame["tmax"] - frame["tmin"], station.clearness, (0.1, 0.5)
    )
    model = snb.fit(station, "range-power")
    assert list(model.coefficients) == approx(found, rel=1e-4)
    assert list(model.standard_errors) == approx(np.sqrt(np.diag(covariance)), rel=1e-3)


def test_supit_van_kappel_is_least_squares_on_h():
    frame = synthetic(300)
    h0 = snb.extraterrestrial(24, frame.index.day_of_year)
    design = np.c_[h0 * np.sqrt(frame["tmax"] - frame["tmin"]), h0 * np.sqrt(1 - frame["cloud"]), np.ones(300)]
    expected = np.linalg.lstsq(design, frame["radiation"])[0]
    assert list(snb.fit(snb.Station(frame, 24), "supit-van-kappel").coefficients) == approx(expected)


def test_too_few_points_and_no_convergence_are_said():
    with pytest.raises(ValueError, match="Too few points for cubic.*at least 5.*there are 4"):
        snb.fit(snb.Station(synthetic(4), 24), "cubic")
    with pytest.warns(snb.SolarWarning, match="Too few points to trust seasonal-quadratic"):
        snb.fit(snb.example("karachi"), "seasonal-quadratic")
    with pytest.warns(snb.SolarWarning, match="did not converge"):
        model = snb.fit(snb.Station(synthetic(60).assign(tmin=lambda f: f["tmax"] - 8), 24), "range-power")
    assert not model.converged and model.standard_errors.isna().all()


def test_karachis_leave_one_out_errors():
    """Expected values computed apart from this package, from the paper's Table 1."""
    table = snb.compare(snb.example("karachi"))
    assert list(table.loc[["angstrom", "quadratic", "cubic"], "rmse"]) == approx([0.463, 0.509, 0.503], abs=5e-4)
    assert table["rmse"].is_monotonic_increasing


@pytest.mark.parametrize("form, shape", [("angstrom", lambda s, a, b: a + b * s), ("power", lambda s, a, b: a * s**b)])
def test_compare_holds_out_whole_years_on_common_rows(form, shape):
    frame = synthetic(1826)
    frame.iloc[::7, frame.columns.get_loc("cloud")] = np.nan
    table, common = snb.compare(snb.Station(frame, 24)), snb.Station(frame.dropna(), 24)
    s, k, errors = common.relative_sunshine, common.clearness, []
    for year in range(2001, 2006):
        out = s.index.year == year
        found = optimize.curve_fit(shape, s[~out], k[~out])[0]
        errors += list((shape(s[out], *found) - k[out]) * common.geometry["h0"][out])
    assert table.at[form, "rmse"] == approx(np.sqrt(np.mean(np.square(errors))), rel=1e-5)
    assert table.at[form, "rmse_in_sample"] == approx(
        snb.score(snb.fit(common, form).predict(common), frame["radiation"])["rmse"]
    )
    assert set(table["n"]) == {len(errors)}
    assert {"supit-van-kappel", "harmonic-sunshine", "fao56", "sarkar-45"} <= set(table.index)


def test_a_year_is_never_split_between_blocks():
    dates = pd.date_range("1980", "2020")
    assert (pd.Series(blocks(dates)).groupby(dates.year).nunique() == 1).all()


def test_a_long_comparison_shows_its_progress(capsys):
    snb.compare(snb.Station(synthetic(3000)[["radiation", "sunshine"]], 24))
    assert "100%" in "".join(capsys.readouterr())
    snb.compare(snb.example("dhaka"))
    assert "".join(capsys.readouterr()) == ""


@pytest.mark.parametrize("paper", ["dhaka", "karachi", "biratnagar", "six_zones"])
def test_twelve_points_get_a_straight_line(paper):
    assert snb.fit(snb.example(paper)).name == "angstrom"


def test_the_simplest_form_that_is_good_enough_is_chosen():
    frame = synthetic()
    assert snb.fit(snb.Station(frame, 24)).name == "angstrom"
    frame["radiation"] *= 1 + 0.1 * np.sin(4 * np.pi * frame.index.day_of_year / 365)
    assert snb.fit(snb.Station(frame, 24)).name.startswith("harmonic-sunshine")


def test_a_day_without_sunshine_falls_back_and_says_so():
    frame = synthetic()
    model = snb.fit(snb.Station(frame, 24))
    frame.iloc[:10, frame.columns.get_loc("sunshine")] = np.nan
    with pytest.warns(snb.SolarWarning, match="fall back: 10 to"):
        model.predict(snb.Station(frame, 24))
    table = model.estimate(snb.Station(frame, 24))
    assert table.notna().all(axis=None)
    assert set(table["model"][10:]) == {"angstrom"} and "angstrom" not in set(table["model"][:10])
    width = (table["high"] - table["low"]) / snb.extraterrestrial(24, frame.index.day_of_year)
    assert width[:10].min() > width[10:].max()


@pytest.mark.parametrize("level", [0.5, 0.9])
def test_intervals_cover_unseen_days(level):
    known, unseen = (snb.Station(synthetic(3000, seed=seed), 24) for seed in (1, 2))
    bounds = snb.fit(known, "angstrom").interval(unseen, level)
    inside = unseen.data["radiation"].between(bounds["low"], bounds["high"]).mean()
    assert inside == approx(level, abs=3 * np.sqrt(2 * level * (1 - level) / 3000))  # three standard errors


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_a_polar_station_can_be_fitted():
    station = snb.Station(synthetic(1100, 78), 78)
    table = snb.fit(station).estimate(station)
    assert set(table["model"]) == {"angstrom"}  # the polar night is no unseen season
    assert table.notna().all(axis=None)
    assert (table.loc[station.geometry["h0"] == 0, ["radiation", "low", "high"]] == 0).all(axis=None)


def test_a_season_seen_in_one_block_only_cannot_be_scored():
    table = snb.compare(snb.Station(synthetic(365)["2001-02":"2001-10"], 24))  # October is all of its winter
    assert not table.index.str.startswith("seasonal").any()
    assert "each season" in table.attrs["skipped"]["seasonal-power"]


def test_predict_warns_when_a_fit_to_days_is_given_months():
    station = snb.Station(synthetic(400), 24)
    with pytest.warns(snb.SolarWarning, match="fitted to days.*Fit to monthly means"):
        snb.fit(station, "quadratic").predict(station.monthly())
