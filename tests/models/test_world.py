import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from conftest import one_day, synthetic
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarnb as snb
from benchmarks.world import short_scores
from solarnb.models import world_stations
from tools import fit_world, make_world_tables, score_satellite, world_data

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def weather(days=365, latitude=24, seed=1):
    return synthetic(days, latitude, seed=seed).drop(columns="radiation")


def sunshine_ladder(model, date="2001-06-01", latitude=24, **others):
    """The estimate for one day as its sunshine goes from none to the whole day."""
    length = snb.day_length(latitude, pd.Timestamp(date).day_of_year)
    steps = [0, 0.001, 0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1]
    return np.array([model.predict(one_day(date, latitude, sunshine=s * length, **others)).item() for s in steps])


def test_one_day_of_sunshine_is_near_fao56_example_10():
    row = snb.world().estimate(one_day("2001-05-15", -22.9, sunshine=7.1)).iloc[0]
    assert row["model"] == "world-sunshine"
    assert row["low"] < 14.5 < row["high"]
    a, b, c = snb.world().fallbacks[0].coefficients
    s = 7.1 / snb.day_length(-22.9, 135)
    assert row["radiation"] == approx((a + b * s + c * s**0.5) * snb.extraterrestrial(-22.9, 135))


def test_each_row_takes_the_best_equation_that_its_inputs_allow():
    frame = weather(60)
    blanks = [[], ["rain"], ["sunshine"], ["sunshine", "cloud"], ["sunshine", "cloud", "rain"], list(frame)]
    for day, columns in zip(frame.index, blanks, strict=False):
        frame.loc[day, columns] = np.nan
    table = snb.world().estimate(snb.Station(frame, 24)).head(6)
    kinds = ["sunshine-temperature-rain", "sunshine", "cloud", "temperature-rain", "temperature"]
    assert list(table["model"]) == [f"world-{kind}" for kind in kinds] + [""]
    assert table[:5].notna().all(axis=None)
    assert table.iloc[5, :3].isna().all()


@pytest.mark.parametrize("columns", [["sunshine"], ["tmax", "tmin"]])
def test_the_interval_narrows_from_days_to_months_to_normals(columns):
    days = snb.Station(weather(730)[columns], 24)
    tables = [snb.world().estimate(station) for station in (days, days.monthly(), days.normals())]
    widths = [(table["high"] - table["low"]).mean() for table in tables]
    assert widths[0] > widths[1] > widths[2] > 0


def test_monthly_temperatures_get_fao56():
    months = snb.Station(weather(730)[["tmax", "tmin"]], 24).monthly()
    np.testing.assert_allclose(snb.world().predict(months), snb.published("fao56-inland").predict(months))


@given(
    st.floats(-90, 90),
    st.sampled_from(["2001-03-21", "2001-06-21", "2004-12-31"]),
    st.sampled_from(["sunshine", "cloud", "tmax tmin", "tmax tmin rain", "sunshine tmax tmin rain"]),
    st.floats(0, 1),
    st.floats(0, 45),
    st.floats(0, 900),
    st.booleans(),
)
def test_any_weather_anywhere_gives_a_physical_estimate(latitude, date, inputs, share, spread, rain, monthly):
    index = pd.PeriodIndex([date], freq="M" if monthly else "D")
    length = snb.Station(pd.DataFrame({"rain": 0.0}, index), latitude).geometry["day_length"].item()
    values = {"sunshine": share * length, "cloud": share, "tmax": 5 + spread, "tmin": 5, "rain": rain}
    station = snb.Station(pd.DataFrame(values, index)[inputs.split()], latitude)
    row = snb.estimate(station).iloc[0]
    h0 = station.geometry["h0"].item()
    assert 0 <= row["low"] <= row["radiation"] <= row["high"] <= h0
    assert row["radiation"] <= 0.8 * h0


def test_the_polar_night_is_zero_even_with_no_input():
    frame = weather(365, 80)
    frame.loc["2001-12"] = np.nan
    table = snb.estimate(snb.Station(frame, 80))
    assert (table.loc["2001-12", ["radiation", "low", "high"]] == 0).all(axis=None)
    assert table.attrs["yearly_mean"]["low"] > 0


@pytest.mark.parametrize("others", [{}, {"tmax": 45, "tmin": 15, "rain": 0}, {"tmax": 20, "tmin": 20, "rain": 300}])
def test_more_sunshine_never_gives_less_radiation(others):
    assert (np.diff(sunshine_ladder(snb.world(), **others)) > 0).all()


@pytest.mark.parametrize("days", [3, 30, 700])
def test_nor_after_a_pull_towards_days_that_say_the_opposite(days):
    station = snb.Station(synthetic(days, a=0.7, b=-0.5), 24)
    model = snb.fit(station, "world")
    assert (np.diff(sunshine_ladder(model)) >= 0).all()
    assert (np.diff(sunshine_ladder(model, tmax=30, tmin=20, rain=0)) >= 0).all()
    if days > 60:
        assert snb.fit(station.monthly(), "world").coefficients["b"] >= 0


def test_a_place_unlike_any_tested_is_named():
    with pytest.warns(snb.SolarWarning, match="outside the range.*latitude 70"):
        snb.world().predict(one_day("2001-06-01", 70, sunshine=5))
    desert = weather().assign(rain=0.0)
    desert["sunshine"] = snb.day_length(24, desert.index.day_of_year) * np.resize([0.85, 0.95], 365)
    with pytest.warns(snb.SolarWarning, match="year's mean relative sunshine is 0.9.*rain"):
        snb.estimate(snb.Station(desert, 24))
    with pytest.warns(snb.SolarWarning, match="a day's tmax - tmin in °C is 40"):
        snb.estimate(one_day("2001-06-01", 24, tmax=42, tmin=2))
    with warnings.catch_warnings(action="error"):
        snb.estimate(snb.Station(snb.example("dhaka").data[["sunshine"]], 23.7))


def rainless_june(spread, tmin=25, latitude=30):
    frame = pd.DataFrame({"tmax": tmin + spread, "tmin": tmin, "rain": 0.0}, pd.date_range("2001-06-01", periods=30))
    return snb.Station(frame, latitude)


@pytest.mark.parametrize("columns", [["tmax", "tmin"], ["tmax", "tmin", "rain"]])
@pytest.mark.parametrize("monthly", [False, True])
def test_a_drier_climate_is_never_darker_and_stays_under_a_clear_sky(columns, monthly):
    clearness = []
    for spread in range(5, 31, 2):
        station = snb.Station(rainless_june(spread).data[columns], 30)
        clearness.append(snb.world().clearness(station.monthly() if monthly else station).mean())
    assert (np.diff(clearness) >= 0).all()
    assert 0.7 < clearness[-1] <= 0.8  # FAO-56, eq. 37: a clear sky gives 0.75 at sea level, and 0.79 at 2,000 m


def test_an_interval_widens_only_in_weather_unlike_the_world_stations():
    plain = snb.world()
    for equation in plain.days:
        equation.trial = replace(equation.trial, usual_doubt=None)
    stretch = {}
    for spread in (9, 22):
        tables = [model.estimate(rainless_june(spread, latitude=40)) for model in (snb.world(), plain)]
        ours, theirs = ((table["high"] - table["low"]).mean() for table in tables)
        stretch[spread] = ours / theirs
    assert stretch[9] == approx(1)
    assert stretch[22] > 1.02


def test_a_lone_day_of_temperature_has_a_wider_interval_than_one_among_many():
    frame = pd.DataFrame({"tmax": np.resize([27.5, 29.5], 31), "tmin": np.resize([19.0, 21.0], 31)})
    frame.index = pd.date_range("2001-01-01", periods=31)
    among, alone = (snb.world().estimate(snb.Station(rows, 24)).iloc[0] for rows in (frame, frame[:1]))
    assert alone["radiation"] == approx(among["radiation"])
    assert alone["high"] > among["high"]


def test_changing_one_world_model_leaves_the_next_alone():
    coefficients = snb.world().fallbacks[0].coefficients
    coefficients[:] = 0
    assert snb.world().fallbacks[0].coefficients.all()


def test_a_pull_comes_nearer_and_narrows_as_days_are_added():
    frame = synthetic(1500, a=0.12, b=0.5)[["radiation", "sunshine"]]
    later = snb.Station(frame[1100:], 24)
    models = [snb.world(), *(snb.fit(snb.Station(frame[:n], 24), "world") for n in (1, 14, 90, 1000))]
    tables = [model.estimate(later) for model in models]
    errors = [snb.score(table["radiation"], frame["radiation"])["rmse"] for table in tables]
    widths = [(table["high"] - table["low"]).mean() for table in tables]
    years = [table.attrs["yearly_mean"]["high"] - table.attrs["yearly_mean"]["low"] for table in tables]
    assert [model.n for model in models] == [0, 1, 14, 90, 1000]
    assert errors[0] > errors[1]  # one day may be lucky, so it is not ranked against fourteen
    assert errors[0] > errors[2] > errors[3] > errors[4]
    assert widths[0] > widths[2] > widths[3] > widths[4]
    assert years[0] > years[4]
    assert errors[-1] == approx(0.03 * 33, rel=0.15)  # the noise in K, times the typical H0


@pytest.mark.parametrize("days", [1, 2, 30, 200])
def test_a_record_that_has_not_seen_every_season_gets_the_world_model_with_every_member(days):
    model = snb.fit(snb.Station(synthetic(days), 24))
    assert (model.name, model.form, model.n, model.converged) == ("world", "world", days, True)
    bounds = model.confidence_intervals()
    assert (model.standard_errors > 0).all()
    assert model.coefficients.between(bounds["low"], bounds["high"]).all()
    assert "world-temperature" in [other.name for other in model.fallbacks]


def test_several_summers_are_still_one_season():
    frame = synthetic(3000)
    assert snb.fit(snb.Station(frame[frame.index.month.isin([6, 7, 8])], 24)).name == "world"


def test_a_few_monthly_means_pull_the_monthly_line():
    months = snb.Station(synthetic(730, a=0.15)[["radiation", "sunshine"]], 24).monthly()
    model = snb.fit(snb.Station(months.data[:4], 24))
    assert (model.name, model.n) == ("world", 4)
    pulled, plain = (snb.score(m.predict(months), months.data["radiation"])["rmse"] for m in (model, snb.world()))
    assert pulled < plain / 2
    with pytest.warns(snb.SolarWarning, match="fitted to monthly means"):
        model.predict(snb.Station(weather(), 24))


def test_measured_days_pull_the_monthly_equations_too():
    days = snb.Station(synthetic(90, a=0.15)[["radiation", "sunshine"]], 24)
    with pytest.warns(snb.SolarWarning, match="fitted to days"):
        pulled = snb.fit(days).predict(days.monthly())
    assert (pulled < snb.world().predict(days.monthly()) - 1).all()


def test_an_equation_that_few_measurements_reached_gives_way_to_one_that_many_did():
    frame = synthetic(300)
    frame.loc[frame.index[:100], "rain"] = np.nan
    frame.loc[frame.index[103:], "radiation"] = np.nan
    station = snb.Station(frame, 24)
    assert set(snb.fit(station).estimate(station)["model"]) == {"world-sunshine"}


def test_compare_scores_the_pull_on_rows_that_it_has_not_seen():
    frame = synthetic(120)[["radiation", "sunshine"]]
    errors = []
    for month in range(1, 5):
        hidden = frame.index.month == month
        model = snb.fit(snb.Station(frame[~hidden], 24), "world")
        errors += list(model.predict(snb.Station(frame[hidden], 24)) - frame["radiation"][hidden])
    assert snb.compare(snb.Station(frame, 24)).at["world", "rmse"] == approx(np.sqrt(np.mean(np.square(errors))))


def test_the_benchmark_of_short_records_calibrates_the_world_model_that_it_is_given():
    """Otherwise a country that is said to be left out would not be."""
    frame = synthetic(400)[["radiation", "sunshine"]]
    known, around = snb.Station(frame[:1], 24), snb.Station(frame[1:], 24)
    other = snb.world()
    other.days[1].coefficients *= 0.9
    usual, given = (short_scores(known, around, model, "angstrom")["bias (%)"] for model in (snb.world(), other))
    assert given < usual - 2


@pytest.fixture(scope="module")
def sites(data):
    return world_data.read_sites(data)


def test_the_shipped_file_is_what_the_script_writes(sites):
    """Every equation's coefficients, and the intervals of two, which are slow to make."""
    shipped = snb.world()
    station = snb.Station(weather(40), 24)
    for form, theirs in zip(fit_world.DAYS + fit_world.MONTHS, shipped.days + shipped.months, strict=True):
        daily = form in fit_world.DAYS
        sums = fit_world.sums_by_country(form, fit_world.usable_records(form, sites, daily))
        assert theirs.shape == form
        assert list(theirs.coefficients) == approx(fit_world.solve(form, sums), abs=2e-4)
        if form.name in ("world-temperature-rain", "world-monthly-cloud"):
            ours = fit_world.equation(form, sites, daily)
            pd.testing.assert_frame_equal(ours.estimate(station), theirs.estimate(station), atol=0.02)


def test_the_sunshine_curve_is_least_squares_on_h_with_each_country_counting_once(sites):
    """Expected values from NumPy's least squares on all the rows at once."""
    left_out = (world_data.SUMMIT, world_data.CIRCULAR)
    parts = []
    for site in sites:
        if site.id not in left_out and "sunshine" in site.station.usable:
            rows = site.station.geometry.assign(k=site.station.clearness, s=site.station.relative_sunshine).dropna()
            parts.append(rows.assign(country=site.country, days=len(rows), id=site.id))
    rows = pd.concat(parts, ignore_index=True)
    weight = rows["h0"] / np.sqrt(rows["days"] * rows.groupby("country")["id"].transform("nunique"))
    design = np.column_stack([weight, weight * rows["s"], weight * np.sqrt(rows["s"])])
    expected = np.linalg.lstsq(design, weight * rows["k"])[0]
    assert list(snb.world().fallbacks[0].coefficients) == approx(expected, abs=1e-4)


def test_monthly_sunshine_is_unbiased_and_agrees_with_the_days_in_a_country_left_out(sites):
    """The bounds are the targets that were set before the line was fitted."""
    forms = {"days": fit_world.DAYS[1], "months": fit_world.MONTHS[0]}
    records = {step: fit_world.usable_records(form, sites, step == "days") for step, form in forms.items()}
    sums = {step: fit_world.sums_by_country(form, records[step]) for step, form in forms.items()}
    lines = []
    for site, x, _ in records["months"]:
        a, b = fit_world.solve(forms["months"], sums["months"], site.country)
        curve = fit_world.solve(forms["days"], sums["days"], site.country)
        days = pd.Series(forms["days"].clearness(site.days, curve) * site.days["H0"], site.station.index)
        from_days = days.groupby([days.index.year, days.index.month]).mean()[
            list(zip(x["year"], x["month"], strict=True))
        ]
        ours = (a + b * x["s"]) * x["H0"]
        errors = snb.score(ours, x["K"] * x["H0"])
        fao56 = snb.score((0.25 + 0.5 * x["s"]) * x["H0"], x["K"] * x["H0"])
        against_days = 100 * (ours.mean() / from_days.mean() - 1)
        lines.append((site.country, errors["mbe_percent"], errors["rmse"] - fao56["rmse"], against_days))
    means = pd.DataFrame(lines, columns=["country", "bias", "gap", "days"]).groupby("country").mean().mean()
    assert abs(means["bias"]) < 1 and means["gap"] < 0 and abs(means["days"]) < 1


@pytest.mark.parametrize("form", fit_world.DAYS[3:], ids=lambda form: form.name)
def test_a_desert_left_out_is_estimated_from_temperature_about_as_well_as_by_fao56(sites, form):
    tucson = next(site for site in sites if site.id == "us_tucson")
    others = [site for site in sites if site is not tucson]
    table = fit_world.equation(form, others, daily=True).estimate(tucson.station)
    measured = tucson.station.usable["radiation"].dropna()
    table = table.loc[measured.index]
    fao56 = snb.published("fao56-inland").predict(tucson.station)
    assert snb.score(table["radiation"], measured)["rmse"] < 1.05 * snb.score(fao56, measured)["rmse"]
    assert measured.between(table["low"], table["high"]).mean() > 0.8


def test_the_table_of_errors_in_a_country_left_out_is_what_the_script_writes(sites):
    pd.testing.assert_frame_equal(make_world_tables.left_out(sites), world_stations.table("left_out"), atol=0.11)


def test_the_satellite_table_is_what_the_script_writes(data, sites):
    pd.testing.assert_frame_equal(score_satellite.scores(data, sites), world_stations.table("satellite"), atol=0.11)


def test_the_satellite_error_is_that_of_the_two_files(data):
    """Expected values straight from the files, with pandas. Budapest's screening leaves out next to nothing."""
    ground = world_data.read_days(data / "world" / "hu_budapest.csv").dropna(subset=["radiation", "sunshine"])
    satellite = world_data.read_days(data / "satellite" / "hu_budapest__power_old.csv")
    errors = (satellite["radiation"] - ground["radiation"]).dropna()
    row = world_stations.table("satellite").query("step == 'days' and inputs == 'sunshine'").loc["hu_budapest"]
    assert row["satellite_rmse"] == approx(np.sqrt((errors**2).mean()), abs=0.02)
    assert row["satellite_bias"] == approx(100 * errors.mean() / ground["radiation"][errors.index].mean(), abs=0.1)


def test_no_station_that_it_was_fitted_to_is_called_untested(sites):
    with warnings.catch_warnings(action="error"):
        for site in sites:
            if site.id != world_data.SUMMIT:
                snb.world().predict(site.station)
                snb.world().predict(site.station.normals())
