"""Notebooks 8 and 9 with a reader's own numbers in place of their examples. nbval runs them as they are."""

import re

import jupytext
import numpy as np
import pandas as pd
import pvlib
import pytest
from conftest import ROOT
from PIL import Image
from pytest import approx
from scipy import stats

import solarnb as snb
from benchmarks.days import TYPICAL_YEARS, typical_year
from benchmarks.surfaces import monthly, on_surface
from solarnb.models.least_squares import BLOCKS

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")

SOURCES = ROOT / "notebooks" / "py"


def run(notebook, until, **lines):
    """Run the cells above the heading `until`, with each named variable's line changed. Return the variables."""
    text = next(SOURCES.glob(f"{notebook}_*.py")).read_text(encoding="utf-8")
    text = text[: text.index(f"\n# ## {until}\n")]
    for name in lines:
        text, count = re.subn(rf"(?m)^{name} = .*$", f"{name} = given[{name!r}]", text)
        assert count == 1
    made = {"given": lines}
    exec(text, made)
    return made


def paper(station, **lines):
    return run("08", "A lesson from Hong Kong", station=station, **lines)


def world_station(data, name, rows=slice(None), without=()):
    latitude = pd.read_csv(data / "world" / "stations.csv", index_col="id").at[name, "latitude"]
    days = pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True)
    return snb.Station(days.iloc[rows].drop(columns=["humidity", *without]), latitude, name)


@pytest.mark.parametrize(
    "name, rows, without, step, said",
    [
        ("de_mannheim", slice(1500), [], "days", ["days of radiation and sunshine", "49.51° N", "on whole years"]),
        ("de_mannheim", slice(1500), [], "monthly", ["monthly means of", "on whole years"]),
        ("de_mannheim", slice(1500), [], "normals", ["12 monthly normals", "[the years]", "on single months"]),
        ("br_brasilia", slice(700), [], "days", ["15.7897° S", "on single months"]),
        ("es_cordoba", slice(1500), [], "monthly", ["radiation and temperature", "Hargreaves and Samani (1982), J"]),
        ("ch_basel_binningen", slice(400), ["sunshine", "tmax"], "days", ["radiation and cloud", "Black (1956)"]),
        ("de_mannheim", slice(200), [], "days", ["only 7 calendar months", "on single months"]),
        ("de_mannheim", slice(40), [], "days", ["only 2 calendar months", "on runs of days"]),
    ],
)
def test_a_paper_speaks_of_the_readers_station(data, capsys, name, rows, without, step, said):
    station = world_station(data, name, rows, without)
    made = paper(station if step == "days" else getattr(station, step)())
    printed = " ".join(capsys.readouterr().out.split())
    assert [words for words in said if words not in printed] == []
    assert "Hong Kong" not in printed and not re.search(r"\bnan\b", printed, re.IGNORECASE)
    assert ("Prescott" in printed) == (made["kind"] == "sunshine")
    assert len(made["results"]) == 8


def test_the_methods_own_up_to_warnings_and_count_no_values_that_the_means_forgot(data):
    days = snb.read_station(data / "stations" / "icrisat_weather_1978_to_2018.csv", latitude=17.51)
    assert len(days.problems) > 0
    paragraph = paper(days.monthly())["paragraph"]
    assert days.warnings[0] in paragraph
    assert "left out 0 values" not in paragraph
    assert f"at most {BLOCKS} consecutive blocks" in paragraph


def test_a_papers_numbers_are_scipys_and_its_hidden_years_are_whole(data):
    made = paper(world_station(data, "nl_de_bilt_1980_1991", slice(1461)))
    study, results = made["study"], made["results"]
    s, k, h0, h = study.relative_sunshine, study.clearness, study.geometry["h0"], study.usable["radiation"]
    line = stats.linregress(s, k)
    ours = results["table_2_coefficients"].loc["angstrom"]
    assert list(ours["value"]) == approx([line.intercept, line.slope])
    assert list(ours["standard error"]) == approx([line.intercept_stderr, line.stderr])
    assert f"b = {line.slope:.3f} ± {line.stderr:.3f}" in made["paragraph"]

    fao = results["table_4_scores"].loc["fao56"]
    assert fao["t"] == approx(abs(stats.ttest_rel((0.25 + 0.5 * s) * h0, h).statistic))
    assert fao["critical t"] == approx(1.96, abs=0.005)

    errors = []
    for year in s.index.year.unique():
        hidden = s.index.year == year
        line = stats.linregress(s[~hidden], k[~hidden])
        errors.extend(((line.intercept + line.slope * s) * h0 - h)[hidden])
    rmse = results["table_5_held_out"].at["angstrom", "on hidden whole years"]
    assert rmse == approx(np.sqrt(np.mean(np.square(errors))))


@pytest.mark.parametrize("measured_months", [0, 3])
def test_with_too_little_radiation_it_says_what_can_still_be_done(capsys, measured_months):
    station = snb.example("bangladesh_stations", "Sylhet")
    if measured_months:
        station = snb.Station(station.data.assign(radiation=pd.Series([13, 15, 17], [1, 2, 3])), station.latitude)
    made = paper(station)
    assert "You still get" in capsys.readouterr().out
    assert made["results"]["table_4_estimate_with_interval"].equals(snb.estimate(station))
    assert "least squares" not in made["paragraph"] and "RMSE was" not in made["paragraph"]
    assert "s is sunshine hours over N" in made["paragraph"]


@pytest.mark.parametrize("rows, shown", [(800, "br_brasilia"), (200, "Hong Kong")])
def test_the_sliders_show_the_readers_station_if_it_has_every_month(data, rows, shown):
    made = run("08", "Many stations", station=world_station(data, "br_brasilia", slice(rows)))
    assert made["normals"].name.startswith(shown)
    assert "RMSE" in made["explorer"].text


def test_saving_is_asked_for_and_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    paper(snb.example("karachi"))
    assert not list(tmp_path.iterdir())
    earlier = tmp_path / "my_paper_1" / "methods.txt"
    earlier.parent.mkdir()
    earlier.write_text("mine", encoding="utf-8")
    made = paper(snb.example("karachi"), SAVE=True)
    assert earlier.read_text(encoding="utf-8") == "mine"
    folder = tmp_path / "my_paper_2"
    assert [len(list(folder.glob(f"*.{kind}"))) for kind in ("csv", "pdf", "png")] == [5, 3, 3]
    assert made["paragraph"] in (folder / "methods.txt").read_text(encoding="utf-8")
    np.testing.assert_allclose(pd.read_csv(folder / "table_1_data.csv", index_col=0), made["table_1"])
    assert b"/Type3" not in (folder / "figure_1_fit.pdf").read_bytes()
    with Image.open(folder / "figure_1_fit.png") as picture:
        assert picture.info["dpi"] == approx((300, 300), abs=0.1)


@pytest.mark.parametrize("notebook", ["08", "09"])
def test_each_link_to_a_section_lands_on_its_heading(notebook):
    source = next(SOURCES.glob(f"{notebook}_*.py"))
    links = re.findall(r"\]\((?:(\w+)\.ipynb)?#([^)]+)\)", source.read_text(encoding="utf-8"))
    assert links
    for target, anchor in links:
        cells = jupytext.read(SOURCES / f"{target or source.stem}.py").cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        assert anchor in [heading.replace(" ", "-") for heading in re.findall(r"(?m)^#+ (.*)$", text)], target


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
    """Run with -s to see how far apart they are."""
    made = run("09", "P90: doubt about the long-term mean")
    hours = snb.hourly(made["flat"], 23.8, 90.4, "Asia/Dhaka")
    air = snb.example("bangladesh_stations", "Dhaka").data[["tmax", "tmin"]].mean(axis=1)
    theirs = 5 * pvwatts(hours.assign(temp_air=air[hours.index.month].to_numpy(), wind_speed=1), 23.8, 90.4, 24)
    print(f"Dhaka: {made['p50']:.0f} kWh, against pvlib's {theirs:.0f} ({made['p50'] / theirs - 1:+.1%})")
    # PVWatts loses 14 % in the system and 4 % in the inverter, and heat and reflection take up to 15 % more.
    assert 0.80 / (0.86 * 0.96) < made["p50"] / theirs < 0.80 / (0.86 * 0.96 * 0.85)


@pytest.mark.parametrize("site", TYPICAL_YEARS)
def test_the_light_on_the_panels_against_pvlibs_sum_of_true_hours(site):
    """The same performance ratio on both sides, so this tests all but that assumption. Run with -s for the gap."""
    hours, latitude, _ = typical_year(TYPICAL_YEARS[site])
    made = run("09", "P90: doubt about the long-term mean", LATITUDE=latitude, SUNSHINE=[3] * 6 + [4] * 6)
    ours = made["monthly_kwh"](monthly(hours["GHI"]), tilt=30, size=1).sum()
    theirs = 0.80 * on_surface(hours, 30, 180, "perez").sum() / 1000
    print(f"{site}: {ours:.0f} kWh, against pvlib's {theirs:.0f} ({ours / theirs - 1:+.1%})")
    assert ours == approx(theirs, rel=0.03)


@pytest.mark.parametrize("name, longitude, zone", [("de_mannheim", 8.55, 1), ("br_brasilia", -47.93, -3)])
def test_p90_at_another_place(data, name, longitude, zone):
    station = world_station(data, name)
    sunshine = list(station.normals().usable["sunshine"])
    place = {"LATITUDE": station.latitude, "LONGITUDE": longitude, "TIME_ZONE": zone, "TILT": 35, "SIZE": 1}
    made = run("09", "Days, at Hong Kong", SUNSHINE=sunshine, **place)
    by_day, by_month, by_year = made["lows"].values()
    assert by_day < by_month < by_year < made["p50"]
    assert 0.07 < 1 - by_year / made["p50"] < 0.13, "the notebook says about a tenth"
    assert made["doubt"] < made["gap"](10) < made["gap"](1) < made["doubt"] + made["swing"]
    assert f"P50 {made['p50']:.0f} kWh a year. P90 {by_year:.0f} in the long term" in made["explorer"].text
    print(name, made["p50"], made["lows"])
