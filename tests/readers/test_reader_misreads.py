"""Names propose and values decide; and what they leave open is asked, with the right answer among the choices."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from test_reader_samples import check, file, read, weather, write

from solarnb.readers import ReadError, contents, menu


def smooth(step="daily", days=70):
    """`weather` whose temperatures change from day to day as real ones do."""
    frame = weather(step, days=days)
    tmin = 12 + frame["tmin"].rolling(4, min_periods=1).mean() / 2
    return frame.assign(tmin=tmin, tmax=tmin + frame["tmax"] - frame["tmin"]).round({"tmin": 1, "tmax": 1})


DAYS = smooth()


def refusal(content, latitude=24.0, **options):
    """The error of a file that cannot be read yet. Its parts hold no Python, and its message fills in no answer."""
    with pytest.raises(ReadError) as caught:
        read(content, latitude, **options)
    error = caught.value
    assert not re.search(r"=\{|read_station|DataFrame", " ".join([error.cause, *(q.text for q in error.questions)]))
    assert not re.search(r"(columns|units)=\{'\w+': [^.]|station=\S*['\d]", str(error))
    return error


def asked(content, latitude=24.0, **options):
    """The choices of each question, by its argument and quantity."""
    return {(q.argument, q.quantity): q.choices for q in refusal(content, latitude, **options).questions}


# The header, a row, and the units that the row is written in.
UNITS = {
    "inches beside °F": (
        "DATE,PRCP,TMAX,TMIN",
        "{t:%F},{inch:.2f},{txF:.1f},{tnF:.1f}",
        {"tmax": "°F", "rain": "inches"},
    ),
    "tenths": (
        "DATE,PRCP,TMAX,TMIN",
        "{t:%Y%m%d},{p10:.0f},{tx10:.0f},{tn10:.0f}",
        {"tmax": "0.1 °C", "rain": "0.1 mm"},
    ),
    "kelvin": ("Date,Tmax,Tmin", "{t:%F},{txK:.2f},{tnK:.2f}", {"tmax": "K"}),
    "J/cm2": ("Date,Radiation", "{t:%F},{Jcm:.0f}", {"radiation": "J/cm2"}),
    "W/m2": ("Date,Radiation", "{t:%F},{W:.1f}", {"radiation": "W/m2"}),
    "cal/cm2": ("Date,Radiation,Sunshine", "{t:%F},{cal:.0f},{n}", {"radiation": "cal/cm2"}),
    "Wh/m2": ("Date,Rs", "{t:%F},{Wh:.0f}", {"radiation": "Wh/m2"}),
    "kJ/m2": ("Date,Radiation", "{t:%F},{kJ:.0f}", {"radiation": "kJ/m2"}),
    "minutes": ("Date,Sunshine", "{t:%F},{minutes:.0f}", {"sunshine": "min"}),
    "a share": ("Date,Sunshine", "{t:%F},{share:.3f}", {"sunshine": "fraction"}),
    "oktas": ("Date,Cloud", "{t:%F},{okta}", {"cloud": "oktas"}),
}


@pytest.mark.parametrize(("head", "row", "units"), UNITS.values(), ids=UNITS)
def test_the_right_unit_is_among_the_choices(head, row, units):
    content = write(head, row, DAYS)
    questions = asked(content)
    assert questions.keys() == {("units", name) for name in units}
    for name, unit in units.items():
        assert unit in questions["units", name] and set(questions["units", name]) <= set(menu(name))
    station = read(content, units=units)
    check(station, DAYS, " ".join(station.data))
    assert station.warnings == ()


@pytest.mark.parametrize(
    ("label", "cell", "name", "unit"),
    [("Radiation", "{kWh:.2f}", "radiation", "kWh/m2"), ("Rain", "{p10:.0f}", "rain", "0.1 mm"),
     ("Rain", "{inch:.3f}", "rain", "inches"), ("Cloud (%)", "{okta}", "cloud", "oktas"),
     ("Cloud (%)", "{c}", "cloud", "fraction"), ("Tmax (°C)", "{txF:.1f}", "tmax", "°F"),
     ("Radiation (kWh/m2)", "{H}", "radiation", "MJ/m2"), ("Sunshine (h)", "{share:.3f}", "sunshine", "fraction")],
)  # fmt: skip
def test_a_doubt_about_a_unit_names_the_right_one_and_fills_in_none(label, cell, name, unit):
    content = write(f"Date,{label}", "{t:%F}," + cell, DAYS)
    (warning,) = read(content).warnings
    assert unit in warning.replace("²", "2") and "={" not in warning
    station = read(content, units={name: unit})
    check(station, DAYS, name)
    assert station.warnings == ()


def test_the_place_and_the_dates_are_asked_before_the_units():
    frame = DAYS[:12]
    row = "{0},{{t:%d/%m/%Y}},{{Jcm:.0f}},{{txF:.1f}},{{tnF:.1f}},{{inch:.2f}}"
    content = write("Station,Date,Radiation,Tmax,Tmin,Rain", f"{row.format('Oak')}\n{row.format('Elm')}", frame)
    first = {("station", None): ("Oak", "Elm"), ("dayfirst", None): (True, False), ("latitude", None): ()}
    assert asked(content, None) == first
    given = {"station": "Elm", "dayfirst": True}
    assert asked(content, **given).keys() == {("units", "radiation"), ("units", "tmax"), ("units", "rain")}
    units = {"radiation": "J/cm2", "tmax": "°F", "rain": "inches"}
    check(read(content, units=units, **given), frame, "radiation tmax tmin rain")


def test_a_refusal_shows_the_table_and_points_to_pandas():
    error = refusal("Title\nWhen,Tmax\nfirst,20\nsecond,21\n2020,22\n2021,23\n")
    assert error.seen[0] == ["When", "Tmax"] and error.cause.startswith("No column of dates")
    assert "When | Tmax" in str(error) and "DataFrame" in str(error)
    assert refusal("Dear reader,\nhere it is.").seen == [["Dear reader,"], ["here it is."]]


def test_unknown_columns_are_listed_once_with_no_guess():
    content = write("Date,Tmax,Kipp,Campbell,Wind (m/s)", "{t:%F},{tx},{H},{n},{p}", DAYS)
    (warning,) = read(content).warnings
    assert re.search("not known: 'Kipp' .*'Campbell' .* no radiation or sunshine or tmin", warning)
    assert "Wind" not in warning
    check(read(content, columns={"radiation": "Kipp", "sunshine": "Campbell"}), DAYS, "radiation sunshine tmax")


def test_each_copy_of_a_repeated_label_can_be_chosen():
    content = write("Date,Tmax,Tmax", "{t:%F},{hi:.1f},{tx}", DAYS)
    choices = asked(content)["columns", "tmax"]
    assert list(choices) == contents(file(content))[0] == ["Tmax, column 2", "Tmax, column 3"]
    assert asked(content, columns={"tmax": "Tmax"}) == {("columns", "tmax"): choices}
    check(read(content, columns={"tmax": choices[1]}), DAYS, "tmax")


def test_a_named_date_outranks_other_columns():
    content = write("Year,Month,Day,Observed,Tmax", "2024,1,{t.day},{t:%F},{tx}", DAYS)
    check(read(content, columns={"date": "Observed"}), DAYS, "tmax")


def test_rain_called_rs_by_its_service():
    check(read(write("STATIONS_ID;MESS_DATUM;RS;RSF", "9;{t:%Y%m%d};{p};6", DAYS)), DAYS, "rain")


@pytest.mark.parametrize("latitude", [5, 24, 49])
@pytest.mark.parametrize("step", ["daily", "monthly"])
def test_humidity_called_h_is_not_radiation(step, latitude):
    frame = weather(step, latitude).assign(cloud=lambda frame: 0.6 + 0.3 * frame["cloud"])
    station = read(write("Date,H,Tmax", "{t:%F},{c100:.0f},{tx}", frame, latitude), latitude)
    check(station, frame, "tmax")
    assert station.unused == ("H",)


@pytest.mark.parametrize(
    "legend", ["hm: - Strongest mean wind (knot)", "hm = relative humidity", "hm: Net radiation", "hm: total (m/s)"]
)
def test_a_legend_outranks_a_code(legend):
    check(read(write(f"{legend}\n\nDate,hm,Tmax", "{t:%F},{H},{tx}", DAYS)), DAYS, "tmax")


def test_the_values_choose_between_rivals():
    check(read(write("Date,Radiation 1,Radiation 2", "{t:%F},{p},{H}", DAYS)), DAYS, "radiation")
    check(read(write("Date,Max temp,Max temp at", "{t:%F},{tx},14:10", DAYS)), DAYS, "tmax")


@pytest.mark.parametrize("label", ["POA irradiation", "GTI", "Tilted radiation", "Net radiation", "Direct radiation"])
def test_other_radiation_is_named(label):
    with pytest.raises(ValueError, match=f"'{label} .*is not global"):
        read(write(f"Date,{label} (kWh/m2)", "{t:%F},{kWh:.2f}", DAYS))


def test_a_mean_over_daylight():
    frame = DAYS.assign(radiation=DAYS["radiation"] * 24 / 11)
    day_length = "Daymet\nyear,yday,dayl (s),srad (W/m^2)"
    check(read(write(day_length, "{t:%Y,%j},39600,{W:.1f}", frame)), DAYS, "radiation")
    unexplained = read(write("Date,Radiation (W/m2)", "{t:%F},{W:.1f}", frame))
    assert "daylight W/m²" in unexplained.warnings[0]


def test_an_annual_value_shows_monthly_extremes():
    head = "Parameter,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\nSunshine,5,6,7,8,7,5,4,5,6,7,7,6,6.1\n"
    months = "Tmax,29,31,35,38,39,36,34,34,33,32,31,28"
    assert list(read(f"{head}{months},33.3").data) == ["sunshine", "tmax"]
    station = read(f"{head}{months},39")
    assert list(station.data) == ["sunshine"] and "extremes" in station.warnings[0]


def test_the_day_of_an_extreme_is_not_the_date():
    months = weather("monthly")
    rows = write("Year,Month,Tmax,Absolute max,Day", "{t:%Y,%m},{tx},{hi:.1f},{okta:.0f}", months)
    check(read(rows), months, "tmax")


@pytest.mark.parametrize(
    ("head", "mark"), [("Date,Rain", "Nil"), ("Date,Rain", "-"), ("年月日,降水量の合計(mm)", "--")]
)
def test_marks_for_a_dry_day(head, mark):
    check(read(write(head, "{t:%F},{p}", DAYS).replace(",0.0\n", f",{mark}\n")), DAYS, "rain")


def test_blanks_for_dry_days_are_named_and_stay_gaps():
    station = read(write("Date,Rain", "{t:%F},{p}", DAYS).replace(",0.0\n", ",\n"))
    assert station.data["rain"].isna().sum() == (DAYS["rain"] == 0).sum()
    assert "if they were dry" in station.warnings[0]


@pytest.mark.parametrize("flag", ["m", "B", "cm"])
def test_a_stray_flag_is_not_a_unit(flag):
    lines = write("Date,Rain", "{t:%F},{p}", DAYS).split("\n")
    lines[5] += flag
    station = read("\n".join(lines))
    check(station, DAYS, "rain")
    assert "taken as flags" in station.warnings[0]


def test_two_rows_a_day():
    rows = write("Date;Hour;Tmax;Tmin;Rain", "{t:%F};0000;{tx};;\n{t:%F};1200;;{tn};{p}", DAYS)
    check(read(rows), DAYS, "tmax tmin rain")


def test_a_short_row_of_coordinates():
    head = "@ INSI      LAT     LONG  ELEV\n  FARM   24.000    9.000\n@DATE  TMAX"
    assert read(write(head, "{t:%y%j}{tx:6}", DAYS), None).latitude == 24


def dly(frame):
    """Maxima as GHCN's .dly lines, with the fifth day flagged as an outlier."""
    lines = []
    for month, values in frame["tmax"].groupby(frame.index.to_period("M")):
        flags = ["O" if day == frame.index[4] else " " for day in values.index]
        cells = [f"{10 * value:5.0f} {flag}S" for value, flag in zip(values, flags, strict=True)]
        lines.append(f"XXM00099999{month.year}{month.month:02}TMAX" + "".join(cells + ["-9999   "] * 31)[: 8 * 31])
    return "\n".join(lines)


def flagged(head, row, sound, failed):
    lines = write(head, row, DAYS).split("\n")
    fifth = head.count("\n") + 5
    return "\n".join(line.replace("@", failed if i == fifth else sound) for i, line in enumerate(lines))


FLAGS = {
    "ghcn attributes": flagged("DATE,TMAX,TMAX_ATTRIBUTES", '{t:%F},{tx},"H,@,W,2400"', "", "X"),
    "ghcn attributes, retyped": flagged("Date,Tmax,Tmax attributes", '{t:%F},{tx},",@,W"', "", "X"),
    "ghcn flag columns": flagged("DATE,TMAX,Measurement Flag,Quality Flag", "{t:%F},{tx},T,@", " ", "I"),
    "ghcn by station": flagged("", "XXM00099999,{t:%Y%m%d},TMAX,{tx10:.0f},,@,S,", "", "G"),
    "ghcn dly": dly(DAYS),
    "ecad": flagged("STAID, SOUID, DATE, TX, Q_TX", "9, 1, {t:%Y%m%d}, {tx10:.0f}, @", "0", "1"),
    "ecad in degrees": flagged("DATE,TX,Q_TX", "{t:%Y%m%d},{tx},@", "0", "1"),
}


@pytest.mark.parametrize("content", FLAGS.values(), ids=FLAGS)
def test_a_flagged_value_is_listed_and_not_used(content):
    station = read(content)
    check(station, DAYS, "tmax")
    assert station.problems[["row", "reason"]].to_numpy().tolist() == [
        [DAYS.index[4], "failed the service's quality check"]
    ]
    assert np.isnan(station.usable["tmax"].iloc[4])


def test_unused_columns_are_listed():
    station = read(write("Date,Tmax,Wind (m/s),Remark", "{t:%F},{tx},{n},ok", DAYS))
    assert (station.unused, station.warnings) == (("Wind (m/s)", "Remark"), ())


# The latitude to give, and the means that the README beside these files states.
SAMPLES = {
    "rain_called_RS.txt": (48, {"rain": 5.65}),
    "legend_says_wind.csv": (None, {"radiation": 18.17, "sunshine": 6.98}),
    "jma_time_columns.csv": (35.7, {"tmax": 22.23}),
    "flag_not_unit.WTH": (None, {"rain": 1.93}),
    "daylight_mean.csv": (None, {"radiation": 18.17}),
    "uscrn.csv": (39, {"radiation": 17.58, "rain": 3.34, "tmax": 22.23}),
    "r_solar.csv": (24, {"radiation": 17.58}),
    "nil_for_dry.csv": (48, {"rain": 1.88}),
    "monthly_with_day_of_extreme.csv": (37, {"sunshine": 8.02}),
    "short_site_row.WTH": (None, {"rain": 1.88}),
    "us_inches.csv": (40, {"rain": 3.34}),
    "ghcn_tenths.csv": (35, {"tmax": 22.23, "rain": 3.34}),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_samples_of_known_faults(data, name):
    latitude, means = SAMPLES[name]
    units = {"us_inches.csv": {"tmax": "°F", "rain": "inches"}, "ghcn_tenths.csv": {"tmax": "0.1 °C", "rain": "0.1 mm"}}
    station = read(data.parent / "misreads" / name, latitude, units=units.get(name))
    assert station.data[list(means)].mean().to_dict() == pytest.approx(means, abs=0.015)


def test_real_stations_read_back_without_a_doubt(data):
    places = pd.read_csv(data / "world" / "stations.csv", encoding="utf-8")
    for place in places.itertuples():
        path = data / "world" / f"{place.id}.csv"
        station = read(path, place.latitude)
        about_the_record = ("Step in calibration", "Bad spell", "Quality control left out")
        assert [text for text in station.warnings if not text.startswith(about_the_record)] == [], place.id
        np.testing.assert_allclose(station.data, pd.read_csv(path)[list(station.data)])


# For each quantity: a label, the template of its cell, and the units that may follow the label.
WRITTEN = {
    "radiation": (["Radiation", "GHI", "Rs"], {"{H}": "MJ/m2", "{kWh:.2f}": "kWh/m2", "{Jcm:.0f}": "J/cm2",
                                               "{W:.1f}": "W/m2", "{cal:.0f}": "cal/cm2", "{kJ:.0f}": "kJ/m2"}),
    "sunshine": (["Sunshine", "SSH"], {"{n}": "h", "{minutes:.0f}": "min", "{n10:.0f}": "0.1 h", "{percent:.1f}": "%"}),
    "tmax": (["Tmax", "Max temp", "TX"], {"{tx}": "°C", "{txF:.1f}": "°F", "{txK:.2f}": "K", "{tx10:.0f}": "0.1 °C"}),
    "rain": (["Rain", "PRCP"], {"{p}": "mm", "{inch:.3f}": "inches", "{p10:.0f}": "0.1 mm"}),
    "cloud": (["Cloud"], {"{okta:g}": "oktas", "{c100:g}": "%", "{c}": "fraction"}),
}  # fmt: skip
DATES = {"Date": "{t:%F}", "Datum": "{t:%d.%m.%Y}", "DATE": "{t:%Y%m%d}", "Year|Month|Day": "{t:%Y|%m|%d}",
         "Year|DOY": "{t:%Y|%j}"}  # fmt: skip


@given(st.data())
def test_a_known_record_reads_back_or_is_named(data):
    def one(options):
        return data.draw(st.sampled_from(list(options)))

    frame = smooth(days=one([40, 200]))
    quantities = data.draw(st.lists(st.sampled_from(list(WRITTEN)), min_size=1, unique=True))
    units_are = one(["in the label", "in a row", "in a legend", "not stated"])
    date = one(DATES)
    labels, cells, units = [], [], []
    for name in quantities:
        spellings, templates = WRITTEN[name]
        labels.append(one(spellings))
        cells.append(one(templates))
        units.append(templates[cells[-1]])
    head = "|".join([date, *labels])
    if units_are == "in the label":
        head = "|".join([date, *(f"{label} ({unit})" for label, unit in zip(labels, units, strict=True))])
    elif units_are == "in a row":
        head += "\n" + "|" * date.count("|") + "".join(f"|({unit})" for unit in units)
    elif units_are == "in a legend":
        head = "".join(f"{label} = daily ({unit})\n" for label, unit in zip(labels, units, strict=True)) + head
    separator = one(",;\t")
    head, body = write(head + "\0", "|".join([DATES[date], *cells]), frame).split("\0")
    if separator != "," and date != "Datum" and one([True, False]):
        body = body.replace(".", ",")
    content = file((head + body).replace("|", separator).encode(one(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))

    try:
        station = read(content)
    except ValueError as error:
        assert units_are == "not stated"
        assert {question.argument for question in error.questions} == {"units"}
        return
    assert sorted(station.data) == sorted(quantities)
    doubted = [name for name in quantities if f"unit of {name} is not stated" in " ".join(station.warnings)]
    assert units_are == "not stated" or not doubted
    for name in set(quantities) - set(doubted):
        np.testing.assert_allclose(station.data[name], frame[name], atol=0.06, err_msg=name)


def days_of(head, *columns, start="2021-01-01"):
    dates = pd.date_range(start, periods=len(columns[0])).strftime("%Y-%m-%d")
    return "\n".join([head, *(",".join(map(str, row)) for row in zip(dates, *columns, strict=True))])


SHOWERS = [0, 3.5, 0, 0, 12.7, 0, 1.3, 0, 0, 0, 6.1, 0, 2.5, 0]


@pytest.mark.parametrize("word", ["dry", "No rain", "None"])
def test_a_word_on_most_days_can_mean_no_rain(word):
    station = read(days_of("Date,Rain (mm)", [rain or word for rain in SHOWERS]))
    assert station.data["rain"].tolist() == SHOWERS


def test_another_mark_where_the_dry_days_should_be_is_named():
    station = read(days_of("Date,Rain (mm)", [rain or "NA" for rain in SHOWERS]))
    assert "if they were dry" in station.warnings[0]


def test_a_cold_winter_in_fahrenheit_shows_by_the_inches_beside_it():
    highs = np.array([20, 22, 18, 15, 17, 21, 24, 23, 19, 16, 18, 22, 25, 21])
    content = days_of("DATE,PRCP,TMAX,TMIN", np.round(np.array(SHOWERS) / 25.4, 2), highs, highs - 12)
    assert "°F" in asked(content, 45.0)["units", "tmax"]
    station = read(content, 45.0, units={"tmax": "°F", "rain": "inches"})
    np.testing.assert_allclose(station.data["tmax"], (highs - 32) / 1.8)
    np.testing.assert_allclose(station.data["rain"], SHOWERS, atol=0.13)


def test_tenths_under_a_header_of_oktas_are_named():
    tenths = np.array([3, 10, 7, 5, 0, 8, 10, 6, 2, 9, 4, 7, 1, 5])
    assert "would fit tenths" in read(days_of("Date,Cloud (oktas)", tenths)).warnings[0]


def test_a_week_of_rain_under_a_code_for_radiation_is_not_taken_silently():
    station = read(days_of("Date,H", [1.4, 0.2, 4.1, 0, 0, 0, 0]), 51.0)
    assert "'H' was taken as radiation" in station.warnings[0]


@pytest.mark.parametrize("label", ["Rayonnement réfléchi", "Solar radiation out", "Einstrahlung Modulebene"])
def test_other_radiation_is_not_global(label):
    station = read(days_of(f"Date,{label} (MJ/m2),Rain (mm)", 12 + np.arange(14) % 5, SHOWERS))
    assert list(station.data) == ["rain"]


def test_an_unnamed_variable_is_asked_about_and_goes_by_its_file():
    months = "4.2,7.2,11.6,16.3,19.8,21.0,20.1,17.2,12.9,8.3,4.8,3.4"
    content = f"Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2020,{months}\n"
    assert asked(content, 51.0) == {("columns", None): ("record.csv",)}
    assert read(content, 51.0, columns={"radiation": "record.csv"}).data["radiation"].iloc[1] == 7.2


def test_a_station_whose_name_starts_like_a_summary_loses_no_row_unseen():
    rows = "".join(f"Minsk,2020-01-{day},{day % 7}\n" for day in range(20, 33))
    station = read(f"Station,Date,Tmax\n{rows}", 54)
    assert len(station.index) == 12
    assert "no real date in 1 row, such as line 14" in " ".join(station.warnings)


def test_values_under_days_that_do_not_exist_are_counted():
    days = ",".join(map(str, range(1, 32)))
    values = ",".join(str(day % 5) for day in range(1, 32))
    station = read(f"Daily rainfall (mm)\nYear,Month,{days}\n2021,1,{values}\n2021,2,{values}\n")
    assert len(station.index) == 59
    assert "Left out: 3 values under dates that do not exist" in " ".join(station.warnings)
