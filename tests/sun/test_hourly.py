import datetime
import re
import zoneinfo
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx
from scipy.optimize import brentq

import solarnb as snb
from benchmarks.days import from_twelve_means
from solarnb.sun.clock import sun_at
from solarnb.sun.geometry import MONTH_LENGTHS, MONTH_NAMES
from solarnb.sun.hours import hourly
from solarnb.sun.tilt import tilted_daily

pytestmark = pytest.mark.filterwarnings("error::solarnb.SolarWarning")

DATES = pd.date_range("2019-01-01", "2019-12-31")
PLACES = {
    "Asia/Dhaka": (23.8, 90.4),
    "Asia/Kolkata": (17.5, 78.3),
    "Asia/Kathmandu": (26.5, 87.3),
    "Asia/Shanghai": (39.5, 76.0),  # Kashgar, three hours from its clock
    "Europe/Berlin": (49.5, 8.6),
    "America/Santiago": (-33.4, -70.7),  # changes its clocks at midnight
    "America/Havana": (23.1, -82.4),  # has midnight twice
    "Australia/Lord_Howe": (-31.6, 159.1),  # changes by half an hour
    "Pacific/Kiritimati": (1.9, -157.4),  # a day ahead of its longitude
    "Pacific/Chatham": (-44.0, -176.5),
    "Europe/Oslo": (69.6, 18.9),
    "Arctic/Longyearbyen": (78.2, 15.6),
    "Antarctica/McMurdo": (-90, 166.7),
}


def weather(latitude, highest=0.8):
    """Made-up days, from overcast to clear."""
    clearness = np.random.default_rng(5).uniform(0.05, highest, len(DATES))
    return pd.Series(clearness * snb.extraterrestrial(latitude, DATES.day_of_year), DATES)


def by_date(hours):
    return hours.groupby(hours.index.tz_localize(None).normalize())


@pytest.mark.parametrize("zone", PLACES)
def test_a_year_adds_up_and_agrees_with_pvlibs_sun(zone):
    latitude, longitude = PLACES[zone]
    radiation = weather(latitude)
    hours = hourly(radiation, latitude, longitude, zone)
    assert list(hours) == ["ghi", "dni", "dhi"]
    assert str(hours.index.tz) == zone
    assert hours.index.is_unique and hours.index.is_monotonic_increasing
    assert (hours.index.minute == 30).all()
    assert (hours >= 0).all(axis=None)
    np.testing.assert_allclose(0.0036 * by_date(hours["ghi"]).sum(), radiation, atol=1e-9)

    zenith = pvlib.solarposition.get_solarposition(hours.index, latitude, longitude)["zenith"]
    np.testing.assert_allclose(hours["dhi"] + hours["dni"] * np.cos(np.radians(zenith)), hours["ghi"], atol=0.5)
    assert (hours["dni"][zenith > 90.02] == 0).all()
    sunny_days = by_date(zenith).transform("min") < 86
    assert (hours[sunny_days & (zenith > 90.02)] == 0).all(axis=None)


@pytest.mark.parametrize("year", [1950, 2020, 2060])
def test_the_sun_is_within_two_hundredths_of_a_degree_of_pvlibs(year):
    times = pd.date_range(str(year), periods=1200, freq="437min", tz="UTC")
    zenith = pvlib.solarposition.get_solarposition(times, 40, -100)["zenith"]
    np.testing.assert_allclose(np.degrees(np.arccos(sun_at(times, 40, -100)[0])), zenith, atol=0.02)


@pytest.mark.parametrize("zone", ["Asia/Dhaka", "Europe/Oslo"])
def test_dni_stays_under_the_suns_own_even_with_no_air(zone):
    latitude, longitude = PLACES[zone]
    radiation = pd.Series(snb.extraterrestrial(latitude, DATES.day_of_year), DATES)
    hours = hourly(radiation, latitude, longitude, zone, diffuse=0 * radiation)
    assert (hours["dni"] <= pvlib.irradiance.get_extra_radiation(hours.index)).all()
    np.testing.assert_allclose(0.0036 * by_date(hours["ghi"]).sum(), radiation, atol=1e-9)


def test_dni_at_a_low_sun_is_no_more_than_a_clean_sky_lets_through(data):
    """The limit is pvlib's Bird model, which is not ours, for dry air with no dust or ozone."""
    days = pd.read_csv(data / "world" / "dk_lyngby_dtu.csv", index_col="date")["radiation"].dropna()
    hours = hourly(days, 55.79, 12.53, "Europe/Copenhagen")
    zenith = pvlib.solarposition.get_solarposition(hours.index, 55.79, 12.53)["apparent_zenith"]
    low = zenith.between(80, 90)
    air_mass = pvlib.atmosphere.get_relative_airmass(zenith[low])
    space = pvlib.irradiance.get_extra_radiation(hours.index[low])
    clean = pvlib.clearsky.bird(zenith[low], air_mass, 0, 0, 0, ozone=0, dni_extra=space)["dni"]
    assert (hours["dni"][low] <= clean).all()
    assert 300 < hours["dni"][zenith > 89.3].max() < 400
    np.testing.assert_allclose(0.0036 * by_date(hours["ghi"]).sum(), days, atol=1e-9)


def test_the_beam_that_a_low_sun_cannot_bring_stays_beam():
    radiation = 0.7 * pd.Series(snb.extraterrestrial(49.5, DATES.day_of_year), DATES)
    hours = hourly(radiation, 49.5, 8.6, "Europe/Berlin", diffuse=0.2 * radiation)
    np.testing.assert_allclose(0.0036 * by_date(hours["dhi"]).sum(), 0.2 * radiation)


def month_means(watts):
    return 0.0036 * watts.groupby(watts.index.month).sum() / MONTH_LENGTHS


@pytest.mark.parametrize("zone", ["Asia/Dhaka", "America/Santiago", "Europe/Oslo", "Antarctica/McMurdo"])
def test_twelve_means_give_a_year_that_keeps_each_months_total(zone):
    latitude, longitude = PLACES[zone]
    means = np.linspace(0.35, 0.65, 12) * snb.monthly_geometry(latitude)["h0"]
    means = means.clip(lower=0.2)  # twilight in the polar night
    hours = hourly(list(means), latitude, longitude, zone)
    assert len(hours) == 8760 and (hours >= 0).all(axis=None)
    np.testing.assert_allclose(month_means(hours["ghi"]), means)


def test_twelve_means_keep_a_monthly_diffuse_share_that_is_named_or_measured():
    means = 0.5 * snb.monthly_geometry(10)["h0"]
    np.testing.assert_allclose(month_means(hourly(means, 10, 90, 6, "page")["dhi"]), 0.435 * means)  # 1 - 1.13 K
    measured = np.linspace(0.25, 1, 12) * means
    np.testing.assert_allclose(month_means(hourly(means, 10, 90, 6, measured)["dhi"]), measured)
    with pytest.raises(ValueError, match="diffuse in Jan.*global"):
        hourly(means, 10, 90, 6, 2 * means)


def test_measured_diffuse_is_kept_in_a_clear_winter_whose_best_days_reach_the_limit_of_dni():
    means = 0.65 * snb.monthly_geometry(45)["h0"]
    np.testing.assert_allclose(month_means(hourly(means, 45, 0, 0, 0.2 * means)["dhi"]), 0.2 * means)


@pytest.mark.parametrize("mean", [0.3, 0.45, 0.7])
def test_the_days_of_a_typical_month_follow_bendts_distribution(mean):
    """Duffie and Beckman, section 2.9, with γ from the distribution's mean written out."""
    low, high = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8

    def mean_of(gamma):
        ends = np.exp(gamma * low), np.exp(gamma * high)
        return ((low - 1 / gamma) * ends[0] - (high - 1 / gamma) * ends[1]) / (ends[0] - ends[1])

    gamma = brentq(lambda gamma: mean_of(gamma) - mean, -30, 31)
    hours = hourly(mean * snb.monthly_geometry(0)["h0"], 0, 0, 0)["ghi"]
    march = 0.0036 * by_date(hours).sum().loc["2001-03"]
    k = np.sort(march / snb.extraterrestrial(0, march.index.day_of_year))
    below = (np.exp(gamma * low) - np.exp(gamma * k)) / (np.exp(gamma * low) - np.exp(gamma * high))
    np.testing.assert_allclose(below, (np.arange(31) + 0.5) / 31, atol=0.01)


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
@pytest.mark.parametrize("latitude", [0, 62, -70])
def test_any_clearness_keeps_its_total_and_no_day_passes_h0(latitude):
    means = np.array([0, 0.02, 0.06, 0.066, 0.07, 0.1, 0.8, 0.84, 0.85, 0.86, 0.9, 1])
    means = means * snb.monthly_geometry(latitude)["h0"]
    hours = hourly(means, latitude, 0, 0)
    np.testing.assert_allclose(month_means(hours["ghi"]), means)
    assert (hours >= -1e-9).all(axis=None)
    days = 0.0036 * by_date(hours["ghi"]).sum()
    assert (days <= snb.extraterrestrial(latitude, days.index.day_of_year) + 1e-9).all()


def test_a_typical_year_on_a_panel_is_within_two_per_cent_of_the_true_hours(data):
    assert (from_twelve_means()["tilt = latitude"].abs() < 2).all()


@pytest.mark.parametrize(
    "zone, longitude, ahead",
    [("Asia/Colombo", 80, 5.5), ("America/Sao_Paulo", -47, -3), ("Europe/Dublin", -6, 0), ("Asia/Dhaka", 90, 6)],
)
def test_a_typical_year_is_on_the_zones_present_standard_time(zone, longitude, ahead):
    means = 0.5 * snb.monthly_geometry(10)["h0"]
    hours = hourly(means, 10, longitude, zone)
    assert {time.utcoffset() for time in hours.index[::100]} == {datetime.timedelta(hours=ahead)}
    np.testing.assert_array_equal(hours, hourly(means, 10, longitude, ahead))
    assert (str(hours.index.tz) == zone) == (zone == "Asia/Dhaka")


@pytest.mark.parametrize("labels", [range(1, 13), MONTH_NAMES, pd.period_range("2020-01", periods=12, freq="M")])
def test_a_month_that_is_lacking_is_named(labels):
    eleven = pd.Series(15.0, labels).iloc[np.arange(12) != 2]
    with pytest.raises(ValueError, match="no value for Mar"):
        hourly(eleven, 24, 90, 6)
    with pytest.raises(ValueError, match="no value for Mar"):
        snb.tilted(eleven, 24, 24)


def test_labels_tell_twelve_months_from_twelve_days():
    means = 0.5 * snb.monthly_geometry(24)["h0"]
    year = hourly(means.to_numpy(), 24, 90, 6)
    for labels in (means.index, MONTH_NAMES, pd.period_range("2020-01", periods=12, freq="M")):
        assert hourly(means.set_axis(labels)[::-1], 24, 90, 6).equals(year)
    one_a_month = pd.to_datetime([f"2019-{month}-15" for month in range(1, 13)])
    for dates in (DATES[180:192], one_a_month, one_a_month.to_period("D"), one_a_month.astype(str)):
        assert len(hourly(means.set_axis(dates), 24, 90, 6)) == 12 * 24
    with pytest.raises(ValueError, match="several times of one day"):
        hourly(means.set_axis(pd.date_range("2019-06-01", periods=12, freq="h")), 24, 90, 6)
    with pytest.raises(ValueError, match="twelve values"):
        hourly(list(means)[:11], 24, 90, 6)


@pytest.mark.parametrize(
    "zone, short, long",
    [
        ("Europe/Berlin", "2019-03-31", "2019-10-27"),
        ("America/Santiago", "2019-09-08", "2019-04-06"),
        ("America/Havana", "2019-03-10", "2019-11-03"),
    ],
)
def test_clock_changes_give_days_of_23_and_25_hours(zone, short, long):
    hours = hourly(weather(PLACES[zone][0]), *PLACES[zone], zone)
    lengths = by_date(hours).size()
    assert lengths[lengths != 24].to_dict() == {pd.Timestamp(short): 23, pd.Timestamp(long): 25}
    assert (hours.index[1:] - hours.index[:-1] == pd.Timedelta(hours=1)).all()


def test_the_midnight_sun_shines_and_twilight_gathers_round_noon():
    radiation = pd.Series([25, 0.2, 0], pd.to_datetime(["2019-06-21", "2019-12-10", "2019-12-21"]))
    hours = hourly(radiation, *PLACES["Europe/Oslo"], "Europe/Oslo")
    assert (hours.loc["2019-06-21", "ghi"] > 0).all()
    twilight = hours.loc["2019-12-10"]
    assert 0.0036 * twilight["dhi"].sum() == approx(0.2)
    assert twilight["ghi"].idxmax().hour == 11  # the sun is highest at about 11:37
    assert (twilight.between_time("16:00", "08:00") == 0).all(axis=None)
    assert (hours.loc["2019-12-21"] == 0).all(axis=None)


def test_gaps_disorder_repeats_and_other_indexes():
    radiation = weather(24)[:10]
    whole = hourly(radiation, 24, 90, "Asia/Dhaka")
    assert hourly(radiation[::-1], 24, 90, "Asia/Dhaka").equals(whole)
    radiation.iloc[2] = np.nan
    muddled = radiation.iloc[[9, 2, 0, 9, 5]]
    for index in (muddled.index.to_period("D"), muddled.index.shift(9, "h").tz_localize("Asia/Dhaka")):
        with pytest.warns(snb.SolarWarning, match="NaN on 1 of the 4 days.*pvlib counts as 0 W"):
            hours = hourly(muddled.set_axis(index), 24, 90, "Asia/Dhaka")
        assert list(hours.index.day.unique()) == [1, 3, 6, 10]
        assert hours.loc["2019-01-03"].isna().all(axis=None)
        assert len(hours.dropna()) == 72
        np.testing.assert_allclose(hours.dropna(), whole.loc[hours.dropna().index])


def test_measured_diffuse_adds_up_too():
    radiation = weather(24)
    hours = hourly(radiation, 24, 90, "Asia/Dhaka", diffuse=0.6 * radiation)
    np.testing.assert_allclose(0.0036 * by_date(hours["dhi"]).sum(), 0.6 * radiation)


@pytest.mark.parametrize(
    "zone", [5.75, "+05:45", zoneinfo.ZoneInfo("Asia/Kathmandu"), datetime.timezone(datetime.timedelta(hours=5.75))]
)
def test_other_ways_to_give_a_zone(zone):
    hours = hourly(weather(26)[:3], 26, 87, zone)
    assert hours.index[0] == pd.Timestamp("2018-12-31 18:45", tz="UTC")


@pytest.mark.parametrize("longitude, zone", [(90, "UTC"), (-90, "Asia/Dhaka"), (90, "Etc/GMT+6")])
def test_a_zone_far_from_the_longitude_is_named_and_the_days_still_add_up(longitude, zone):
    with pytest.warns(snb.SolarWarning, match="hours from the sun's time.*east is positive"):
        hours = hourly(weather(24), 24, longitude, zone)
    np.testing.assert_allclose(0.0036 * by_date(hours["ghi"]).sum(), weather(24))


def test_kwh_is_named():
    with pytest.warns(snb.SolarWarning, match="kWh/m²"):
        hourly(weather(24) / 3.6, 24, 90, 6)


@pytest.mark.parametrize(
    "change, message",
    [
        ({"timezone": "Dhaka"}, "Unknown timezone 'Dhaka'"),
        ({"timezone": None}, "Unknown timezone None"),
        ({"timezone": ""}, "Unknown timezone ''"),
        ({"timezone": 360}, "hours ahead of UTC"),
        ({"longitude": 270}, "longitude.*-180 to 180"),
        ({"radiation": pd.Series([10, 11], DATES[[0, 0]])}, "different values for 2019-01-01"),
        (
            {"radiation": pd.Series(10, pd.to_datetime(["2011-12-30"])), "timezone": "Pacific/Apia"},
            "skipped 2011-12-30",
        ),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        hourly(**{"radiation": weather(24), "latitude": 24, "longitude": 90, "timezone": 6} | change)


@pytest.mark.parametrize("zone, azimuth", [("Asia/Kathmandu", 180), ("America/Santiago", 0), ("Europe/Berlin", 90)])
def test_a_model_chain_takes_the_table_as_it_is_and_agrees_with_tilted_daily(zone, azimuth):
    latitude, longitude = PLACES[zone]
    radiation = weather(latitude)
    system = pvlib.pvsystem.PVSystem(
        surface_tilt=30,
        surface_azimuth=azimuth,
        albedo=0.2,
        module_parameters={"pdc0": 1000, "gamma_pdc": -0.004},
        inverter_parameters={"pdc0": 1000},
        temperature_model_parameters={"a": -3.47, "b": -0.0594, "deltaT": 3},
    )
    place = pvlib.location.Location(latitude, longitude, altitude=0)
    chain = pvlib.modelchain.ModelChain(system, place, aoi_model="physical", spectral_model="no_loss")
    results = chain.run_model(hourly(radiation, latitude, longitude, zone)).results
    assert results.ac.notna().all() and results.ac.max() > 700
    on_the_panel = 0.0036 * results.total_irrad["poa_global"].sum()  # pvlib's sky is Hay and Davies's too
    assert on_the_panel == approx(tilted_daily(radiation, latitude, 30, azimuth)["total"].sum(), rel=0.01)


def test_the_example_in_the_docs_goes_from_a_sunshine_file_to_kwh(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs" / "panels.md").read_text(encoding="utf-8")
    code, with_air, *_ = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    dates = pd.date_range("2018", "2019-12-31", name="date")
    sunshine = pd.Series(np.random.default_rng(2).uniform(2, 10, len(dates)).round(1), dates, name="sunshine (h)")
    sunshine.mask(dates.day == 5).to_csv(tmp_path / "sunshine.csv")
    monkeypatch.chdir(tmp_path)
    made = {}
    with pytest.warns(snb.SolarWarning, match="24 of the 730 days"):
        exec(code, made)

    kwh = float(re.fullmatch(r"(\d+) kWh a year\n", capsys.readouterr().out)[1])
    sunlight = 365.25 * tilted_daily(made["days"], 23.8, 24)["total"].mean() / 3.6  # kWh/m², so kWh for a perfect kW
    # PVWatts loses 14 % in the system and 4 % in the inverter. Heat and reflection take up to 15 % more.
    assert 0.85 < kwh / (sunlight * 0.86 * 0.96) < 1

    on_the_hour = pd.date_range("2018", "2019-12-31 23:00", freq="h")
    air = pd.Series(np.where((on_the_hour.hour >= 4) & (on_the_hour.hour <= 20), 18, 40), on_the_hour, name="temp_air")
    air.mask(on_the_hour.day_of_year == 9).to_csv(tmp_path / "air.csv")
    exec(with_air, made)
    assert made["weather"]["temp_air"].notna().all()
    cooler = float(capsys.readouterr().out.split()[0])
    assert cooler / kwh == approx(1.04, abs=0.006)  # 10 °C less by day, at 0.4 % for each
