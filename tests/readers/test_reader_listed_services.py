"""Habits of the services that we list, and layouts that are refused for their true cause.

Made-up files follow each service's own description. The samples' right values are those of the README beside them.
"""

import numpy as np
import pandas as pd
import pytest
from test_reader_hours import PVGIS, ROWS, text
from test_reader_hours import check as check_hours
from test_reader_misreads import DAYS, asked, refusal
from test_reader_samples import check, read, weather, write

UPPER = ["", "", "Temp", "Hi", "Low", "Wind", "", "Rain", "Solar", "Hi Solar", "In", "Wind"]
LOWER = ["Date", "Time", "Out", "Temp", "Temp", "Dir", "Rain", "Rate", "Rad.", "Rad.", "Temp", "Tx"]
CELLS = ["{t:%d/%m/%y}", "{t:%I:%M %p}", "{air}", "{air}", "{air}", "---", "{rain}", "0.0", "{ghi}", "999", "22", "1"]


@pytest.mark.parametrize("separator", ["\t", ",", ";"])
def test_davis_with_a_separator(separator):
    head = f"{separator.join(UPPER)}\n{separator.join(LOWER)}"
    for content in (text(head, separator.join(CELLS), ROWS, "1h"), text(head, separator.join(CELLS), ROWS, "1h")[2:]):
        check_hours(read(content), ROWS, "radiation tmax tmin rain")


def test_davis_set_out_with_spaces():
    head = "\n".join(["".join(word.rjust(9) for word in line) for line in (UPPER, LOWER)] + ["-" * 108])
    check_hours(read(text(head, "   ".join(CELLS), ROWS, "1h")), ROWS, "radiation tmax tmin rain")


def test_davis_in_a_cold_american_winter_is_asked_about():
    rows = ROWS.assign(air=ROWS["air"] + 0.3, rain=np.resize([0, 0, 0, 0.01, 0.02], len(ROWS)))
    content = text("\t".join(UPPER) + "\n" + "\t".join(LOWER), "\t".join(CELLS), rows, "1h")
    assert asked(content).keys() == {("units", "tmax"), ("units", "rain")}


def test_dssat_values_may_touch_or_be_blank():
    station = read(
        "@ INSI      LAT     LONG\n  FARM   24.000    9.000\n@DATE  SRAD  TMAX  TMIN  RAIN  DEWP  WIND\n"
        "20001 15.00 25.00 13.00113.60\n20002       26.00 14.00  0.00\n20003 16.00 27.00 15.00  2.50  ! estimated\n"
    )
    np.testing.assert_array_equal(station.data, [[15, 25, 13, 113.6], [np.nan, 26, 14, 0], [16, 27, 15, 2.5]])


@pytest.mark.parametrize("slope", [0, 30])
def test_pvgis_parts_are_global_only_on_a_level_plane(slope):
    rows = ROWS.assign(beam=0.75 * ROWS["ghi"], sky=0.25 * ROWS["ghi"])
    lines = [f"{t - pd.Timedelta('350min'):%Y%m%d:%H%M},{r.beam},{r.sky},0.0,{r.air}" for t, r in rows.iterrows()]
    station = read("\n".join([PVGIS, f"Slope: {slope} deg.", "time,Gb(i),Gd(i),Gr(i),T2m", *lines]), None)
    assert ("radiation" in station.data) == (slope == 0)
    if slope == 0:
        daily = ROWS["ghi"].resample("D").sum() * 0.0036
        np.testing.assert_allclose(station.data[["radiation", "diffuse"]], np.c_[daily, daily / 4], atol=0.001)


@pytest.mark.parametrize("since_midnight", [False, True], ids=["ERA5", "ERA5-Land"])
def test_era5s_metres_and_joules(since_midnight):
    amounts = pd.DataFrame({"ssrd": 3600 * ROWS["ghi"], "tp": ROWS["rain"] / 1000})
    if since_midnight:
        wavering = 1 + 1e-7 * np.resize([1, -1], (2, len(ROWS))).T
        amounts = amounts.groupby(ROWS.index.date).cumsum() * wavering
    frame = amounts.set_axis(ROWS.index + pd.Timedelta("1h")).rename_axis("valid_time")
    check_hours(read(frame.to_csv()), ROWS, "radiation rain")


def test_era5s_rain_of_other_periods_is_asked_about():
    months = weather("monthly")
    frame = pd.DataFrame({"tp": months["rain"] / 1000}).to_timestamp().rename_axis("valid_time")
    assert "m/day" in asked(frame)["units", "rain"]
    check(read(frame, units={"rain": "m/day"}), months, "rain")


@pytest.mark.parametrize(("step", "when"), [("daily", "年月日,{t:%Y/%m/%d}"), ("monthly", "年月,{t:%Y/%m}")])
@pytest.mark.parametrize(("mark", "problems"), [(" ]", 1), (" )", 0), ("#", 1)])
def test_jmas_marks(step, when, mark, problems):
    label, date = when.split(",")
    lines = write(f"{label},合計全天日射量(MJ/㎡)", date + ",{H}", weather(step)).split("\n")
    lines[5] += mark
    assert len(read("\n".join(lines)).problems) == problems


def test_geospheres_monthly_extremes_alone_are_left_out():
    months = weather("monthly")
    station = read(write("time,station,tlmax,so_h", "{t:%F}T00:00+00:00,9,{hi:.1f},{n_sum:.1f}", months))
    check(station, months, "sunshine")
    assert "extremes" in station.warnings[0]


def test_a_month_in_an_unknown_language_is_named():
    station = read("Sunshine (h)\nYear,Jan,Feb,Mar,Apr,Mei,Jun,Jul,Agt,Sep,Okt,Nov,Dec,Total\n2020" + ",150" * 13)
    assert "Only 11 months were recognised. Left out: 'Agt'." in station.warnings


def test_photons_under_a_name_for_radiation_are_asked_about():
    content = text("time,Solar radiation", "{t},{ghi}", ROWS.assign(ghi=ROWS["ghi"] * 1.8))
    assert asked(content).keys() == {("units", "radiation")}


def test_a_renumbered_station_is_one_place_unless_it_has_moved():
    frame = DAYS[["tmax"]].assign(station=[1] * 30 + [2] * 40)
    check(read(frame), DAYS, "tmax")
    assert "one place" in read(frame).warnings[0]
    assert asked(frame.assign(lat=23 + frame["station"])) == {("station", None): ("1", "2")}


def test_seasons_are_not_stations():
    assert "No column of dates" in refusal("Season,Rain,Tmax\nWinter,1.5,9\nWinter,2.5,8\nSpring,0.0,15\n").cause


# The latitude, the answers to give, and the means.
SAMPLES = {
    "list_of_stations.csv": (24, {"units": {"radiation": "W/m2", "tmax": "°F", "rain": "inches"}},
                             {"radiation": 20.26, "tmax": 33.43, "rain": 3.94}),
    "rival_probes.csv": (55, {"columns": {"tmax": "Asp_temp"}}, {"tmax": 21, "tmin": 13}),
    "fahrenheit.csv": (19.6, {"units": {"tmax": "°F"}}, {"tmax": 15.44}),
    "unit_unknown.csv": (-7, {"units": {"radiation": "daylight W/m2"}}, {"radiation": 19.17}),
    "power_hours_no_header.csv": (23.8, {"units": {"rain": "mm/hour"}}, {"rain": 7.06}),
    "station_blocks.csv": (58, {"station": "Alfa"}, {"sunshine": 4.88}),
    "davis_no_solar.txt": (50, {}, {"tmax": 1.3, "tmin": -5.3, "rain": 0.8}),
    "davis_solar.txt": (24, {}, {"radiation": 19.14, "tmax": 30.3, "tmin": 19.7, "rain": 2}),
    "above_ground.csv": (0.3, {}, {"tmax": 27.85, "tmin": 19.85}),
    "subheadings.csv": (11, {}, {"tmax": 31, "tmin": 19.5, "sunshine": 7.5}),
    "daymet_v4.csv": (None, {}, {"radiation": 2.9}),
    "geosphere_monthly.csv": (48.25, {}, {"tmax": 14.7, "tmin": 6.81}),
    "year_m_month.csv": (53, {}, {"sunshine": 3.7}),
}  # fmt: skip


@pytest.fixture
def more(data):
    return data.parent / "misreads" / "more"


@pytest.mark.parametrize("name", SAMPLES)
def test_the_samples_are_read_or_asked_about(more, name):
    latitude, answers, means = SAMPLES[name]
    if answers:
        questions = asked(more / name, latitude)
        for argument, given in answers.items():
            for quantity, answer in given.items() if isinstance(given, dict) else [(None, given)]:
                assert answer in questions[argument, quantity]
    station = read(more / name, latitude, **answers)
    assert station.data[list(means)].mean().to_dict() == pytest.approx(means, abs=0.015)


def test_the_samples_of_flags_and_doubts(more):
    uscrn = read(more / "uscrn_flagged.txt", None)
    assert uscrn.data.isna().sum().to_dict() == {"radiation": 1, "tmax": 0, "tmin": 0, "rain": 0}
    assert "radiation on 1 day" in uscrn.warnings[-1]
    assert read(more / "jma_bracket.csv", 35.7).problems["row"].tolist() == [pd.Timestamp("2021-01-05")]
    assert "'-' in 45 cells" in read(more / "dash_for_dry.csv", 11).warnings[0]
    assert "weather_code" not in " ".join(read(more / "weather_code.csv", 28).warnings)
    warning = read(more / "sensor_reads_high.dat", 36).warnings[0]
    assert "sensor or its multiplier" in warning and "kJ" not in warning


def test_names_on_the_second_line(more):
    path = more / "units_above_names.csv"
    assert "names are on the second line" in refusal(path).cause
    station = read(pd.read_csv(path, header=1), columns={"tmax": "ATemp"})
    assert station.data[["tmax", "tmin"]].mean().tolist() == pytest.approx([30, 24])


def test_several_rows_an_hour(more):
    path = more / "repeated_hours.csv"
    assert "several rows an hour" in refusal(path, -1).cause
    station = read(pd.read_csv(path).groupby(["Fecha", "Hora"]).mean(), -1)
    assert station.data["radiation"].mean() == pytest.approx(16.48, abs=0.005)


def test_weeks(more):
    assert refusal(more / "standard_weeks.csv").cause.startswith("Its rows are weeks")


def test_a_block_for_each_quantity(more):
    path = more / "wmo_normals.csv"
    assert "one for each quantity" in refusal(path).cause
    rows = pd.read_csv(path, skiprows=10, index_col="Parameter_Code").query("Calculation_Name in ['Sum', 'Mean']")
    means = read(rows.loc[:, "January":"December"].rename({"1": "rain", "3": "tmax", "4": "tmin"})).data
    assert means[["tmax", "tmin"]].mean().tolist() == pytest.approx([30.4, 21.7], abs=0.05)
    assert means["rain"] @ pd.date_range("2001", periods=12, freq="MS").days_in_month == pytest.approx(2000)
