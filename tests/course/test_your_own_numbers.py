"""Notebook 9 with a reader's own numbers in place of its example. nbval runs it as it is."""

import numpy as np
import pandas as pd
import pvlib
import pytest
from conftest import SOURCES, run_notebook
from pytest import approx

import solarnb as snb
from benchmarks.days import TYPICAL_YEARS, typical_year
from benchmarks.surfaces import monthly, on_surface
from solarnb.sun.geometry import MONTH_LENGTHS
from tools import world_data

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def world_station(data, name, rows=slice(None), without=()):
    latitude = pd.read_csv(data / "world" / "stations.csv", index_col="id").at[name, "latitude"]
    days = pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True)
    return snb.Station(days.iloc[rows].drop(columns=["humidity", *without]), latitude, name)


def pvwatts(weather, latitude, longitude, tilt):
    """kWh from 1 kW in a year of hours, by pvlib with its usual losses. The system is that of docs/panels.md."""
    system = pvlib.pvsystem.PVSystem(
        surface_tilt=tilt,
        surface_azimuth=180,
        albedo=0.2,
        module_parameters={"pdc0": 1000, "gamma_pdc": -0.004},
        inverter_parameters={"pdc0": 1000},
        temperature_model_parameters=pvlib.temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["open_rack_glass_polymer"],
    )
    chain = pvlib.modelchain.ModelChain.with_pvwatts(system, pvlib.location.Location(latitude, longitude, altitude=0))
    return chain.run_model(weather).results.ac.sum() / 1000


def test_the_panels_year_against_pvlib():
    made = run_notebook("09", "The uncertainty budget")
    hours = snb.hourly(made["flat"], 23.8, 90.4, "Asia/Dhaka")
    air = snb.example("bangladesh_stations", "Dhaka").data[["tmax", "tmin"]].mean(axis=1)
    theirs = 5 * pvwatts(hours.assign(temp_air=air[hours.index.month].to_numpy(), wind_speed=1), 23.8, 90.4, 24)
    implied = 0.80 * theirs / made["p50"]
    assert implied == approx(0.75, abs=0.005), "as the notebook says"
    assert implied / 0.97**2 == approx(0.80, abs=0.005), "without PVWatts's 3 % for shade and 3 % for availability"


@pytest.mark.parametrize("site", TYPICAL_YEARS)
def test_the_light_on_the_panels_against_pvlibs_sum_of_true_hours(site):
    """The same performance ratio on both sides, so this tests all but that assumption. Run with -s for the gap."""
    hours, latitude, _ = typical_year(TYPICAL_YEARS[site])
    made = run_notebook("09", "The uncertainty budget", LATITUDE=latitude, SUNSHINE=[3] * 6 + [4] * 6)
    ours = made["monthly_kwh"](monthly(hours["GHI"]), tilt=30, size=1).sum()
    theirs = 0.80 * on_surface(hours, 30, 180, "perez").sum() / 1000
    print(f"{site}: {ours:.0f} kWh, against pvlib's {theirs:.0f} ({ours / theirs - 1:+.1%})")
    assert ours == approx(theirs, rel=0.03)


@pytest.mark.parametrize("name, longitude, zone", [("de_mannheim", 8.55, 1), ("br_brasilia", -47.93, -3)])
def test_p90_at_another_place_is_that_of_a_simulation(data, name, longitude, zone):
    """Each row of the budget is drawn by itself, and the radiation's errors go through the transposition."""
    station = world_station(data, name)
    sunshine = list(station.normals().usable["sunshine"])
    place = {"LATITUDE": station.latitude, "LONGITUDE": longitude, "TIME_ZONE": zone, "TILT": 35, "SIZE": 1}
    made = run_notebook("09", "Exercises", SUNSHINE=sunshine, **place)
    radiation, variability, transposition, system = made["budget"].iloc[:, 0] / 100
    scales = np.linspace(0.6, 1.3, 15)
    kwh = [made["monthly_kwh"](made["flat"] * scale).sum() for scale in scales]
    random = np.random.default_rng(0)
    for years in (1, 25):
        light = random.normal(1, radiation, (20_000, 1)) * random.normal(1, variability, (20_000, years))
        energy = (np.interp(light, scales, kwh) * 0.995 ** np.arange(years)).mean(axis=1)
        energy *= random.normal(1, transposition, 20_000) * random.normal(1, system, 20_000)
        assert list(made["periods"].loc[years])[1:] == approx(np.quantile(energy, [0.5, 0.1]), rel=0.01)
    assert f"P50 {made['p50']:.0f} kWh and P90 {made['p90']:.0f} kWh" in made["explorer"].text
    assert list(made["kwh"]) == list(run_notebook("09", "The uncertainty budget")["kwh"]), (
        "Dhaka's figure stays Dhaka's"
    )


def test_it_starts_from_radiation_in_either_unit_and_the_panels_may_face_any_way():
    """A flat panel's energy is the sum of the light, by hand."""
    kwh = [4.2, 4.9, 5.5, 5.7, 5.3, 4.5, 4.2, 4.3, 4.0, 4.3, 4.3, 4.1]
    expected = 5 * 0.80 * MONTH_LENGTHS @ kwh
    assert run_notebook("09", "Exercises", RADIATION=kwh, TILT=0)["p50"] == approx(expected)
    assert run_notebook("09", "P50 and P90", RADIATION=[3.6 * day for day in kwh], UNIT="MJ", TILT=0)["p50"] == approx(
        expected
    )
    north, east, south = (run_notebook("09", "Hours", RADIATION=kwh, AZIMUTH=azimuth) for azimuth in (0, 90, 180))
    assert north["p50"] < east["p50"] < expected < south["p50"]
    assert f"P50 {north['p50']:.0f} kWh" in north["explorer"].text


def test_the_interannual_variability_is_that_of_the_world_stations(data):
    deviations = []
    for site in world_data.read_sites(data):
        months = site.station.monthly().usable["radiation"].dropna()
        by_year = months.groupby(months.index.year)
        years = by_year.mean()[by_year.count() == 12]
        if len(years) >= 8:
            deviations.append(100 * years.std() / years.mean())
    text = next(SOURCES.glob("09_*.py")).read_text(encoding="utf-8")
    assert f'({np.median(deviations):.1f}, "the median of {len(deviations)} world stations")' in text
    assert f"{min(deviations):.1f} to {max(deviations):.1f} %" in text
