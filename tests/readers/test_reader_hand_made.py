"""Hand-made tables, crop models' files, and files that are read together."""

import pandas as pd
import pytest
from test_reader_grids import text, workbook
from test_reader_misreads import asked, refusal, smooth
from test_reader_samples import check, file, read, weather, write

import solarnb as snb
from solarnb.readers import contents

DAYS = smooth()
MONTHS = weather("monthly")
# The latitude, the rows and the means that the samples' README gives.
SAMPLES = {
    "tab_in_site.WTH": (None, 40, {"radiation": 19.62}),
    "years_across.xlsx": (25.5, 80, {"tmax": 22.22}),
    "blank_corner.xlsx": (-5, 730, {"sunshine": 5.85}),
    "sheet_per_variable.xlsx": (25.5, 36, {"sunshine": 7.39, "tmax": 31.49, "tmin": 19.48}),
    "setiembre.csv": (-7, 36, {"sunshine": 7.41}),
    "tahun_bulan_tanggal.csv": (25.5, 45, {"sunshine": 5.41}),
    "dd_is_wind.csv": (25.5, 24, {"sunshine": 7.49}),
    "indonesian_labels.csv": (-6.6, 40, {"tmax": 31.30, "tmin": 21.93, "rain": 8.58, "sunshine": 5.49}),
    "measured_gsr_and_n.csv": (26.5, 40, {"radiation": 12.12}),
    "unknown_names.csv": (25.5, 40, {"tmax": 25.87, "sunshine": 5.99}),
    "long_title.WTH": (None, 40, {"radiation": 12.98, "tmax": 27.18}),
    "touching.WTH": (None, 40, {"tmax": -2.96, "tmin": -11.17}),
    "padded.WTH": (None, 40, {"radiation": 14.98}),
    "rain.cli": (25.5, 12, {"rain": 2.70}),
}


@pytest.fixture
def samples(data):
    return data.parent / "misreads" / "hand_made"


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_gives_its_values(samples, name):
    latitude, rows, means = SAMPLES[name]
    columns = {"sunshine": "blank_corner"} if name == "blank_corner.xlsx" else None
    station = read(samples / name, latitude, columns=columns)
    assert len(station.data) == rows
    assert station.data[list(means)].mean().to_dict() == pytest.approx(means, abs=0.006)


def test_what_the_samples_leave_open_is_said(samples):
    assert read(samples / "tab_in_site.WTH", None).latitude == -3
    assert "'n' (" in read(samples / "measured_gsr_and_n.csv", 26.5).warnings[0]
    unknown = read(samples / "unknown_names.csv", 25.5).warnings[0]
    assert "'pp' (" in unknown
    assert "or rain" in unknown
    (question,) = refusal(samples / "low_rad_as_kwh.csv", -12).questions
    assert (question.argument, question.quantity) == ("units", "radiation")
    assert "above 0.85 in 14 rows" in question.text
    assert list(asked(samples / "daily_and_monthly_sheets.xlsx")) == [("sheet", None)]
    assert "no month" in refusal(samples / "day_without_month.csv").cause
    assert "Yearly rows cannot be used" in refusal(samples / "yearly_rows.csv").cause


def test_climwat_s_two_files_are_one_station(samples):
    station = read([samples / "rain.cli", samples / "computed.pen"], None)
    assert (station.name, station.latitude, station.step) == ("MADEUP", 25.5, "normals")
    assert station.data[["rain", "tmax"]].notna().all(axis=None)


SITE = "@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT\n  FARM   24.000   90.000    20  27.0   4.0   2.0   3.0"
DSSAT = f"*WEATHER DATA : Farm\n\n{SITE}\n@DATE  SRAD  TMAX  TMIN  RAIN"
ROW = "{t:%y%j}{H:6.1f}{tx:6.1f}{tn:6.1f}{p:6.1f}"
HEADS = {
    "a tab after the longitude": DSSAT.replace("90.000    20", "90.000\t20"),
    "a tab before the latitude": DSSAT.replace("FARM   24", "FARM\t24"),
    "a tab in the site's header": DSSAT.replace("LONG  ELEV", "LONG\tELEV"),
    "tabs alone in the site's row": DSSAT.replace(SITE.split("\n")[1], "\t".join(SITE.split("\n")[1].split())),
    "a long title and blank columns": DSSAT.replace("Farm", "Old River Farm") + "  DEWP  WIND   PAR",
    "a title with commas": DSSAT.replace("Farm", "Farm, Mayo, Year 1 of 3") + "  DEWP  WIND",
    "a site without a code": DSSAT.replace("FARM", "    "),
    "single spaces and a tab": DSSAT.replace("   24.000   90.000    20", " 24.000 90.000\t20"),
    "padding": DSSAT.replace("\n", "\0" * 400 + "\n"),
}


@pytest.mark.parametrize("head", HEADS)
def test_dssat_s_heads(head):
    station = read(write(HEADS[head], ROW, DAYS), None)
    check(station, DAYS, "radiation tmax tmin rain")
    assert station.latitude == 24


@pytest.mark.parametrize("blank", ["", "  DEWP  WIND"])
@pytest.mark.parametrize("gap", ["", " "])
@pytest.mark.parametrize("header", ["@DATE  SRAD  TMAX  TMIN  RAIN", "date SRAD TMAX TMIN RAIN"])
def test_negative_numbers_may_touch(header, gap, blank):
    cold = DAYS.assign(tmax=DAYS["tmax"] - 30, tmin=DAYS["tmin"] - 28)
    date = "{t:%y%j}" if "@" in header else "{t:%F}"
    content = write(header + blank * ("@" in header), date + gap + "{H:6.2f}{tx:6.2f}{tn:6.2f}{p:6.2f}", cold)
    check(read(content), cold, "radiation tmax tmin rain")


@pytest.mark.parametrize("wind", ["{cal:.0f}", "{H}", "NW"])
def test_dd_may_be_the_wind(wind):
    check(read(write("Year,Month,dd,Sunshine", "{t:%Y,%m}," + wind + ",{n}", MONTHS)), MONTHS, "sunshine")
    check(read(write("Year,Month,Date,dd,Sunshine", "{t:%Y,%m,%d}," + wind + ",{n}", DAYS)), DAYS, "sunshine")
    check(read(write("yy,mm,dd,Sunshine", "{t:%Y,%m,%d},{n}", DAYS)), DAYS, "sunshine")


@pytest.mark.parametrize("day", ["Siku", "Date"])
def test_the_advice_for_unknown_date_columns_works(day):
    content = write(f"Mwaka,Mwezi,{day},Sunshine", "{t:%Y,%m,%d},{n}", DAYS)
    assert "month" in refusal(content).questions[0].text
    check(read(content, columns={"year": "Mwaka", "month": "Mwezi", "day": day}), DAYS, "sunshine")


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Observed Rs,Actual SSH,MAX_temP,MiN_TEMP", "radiation sunshine tmax tmin"),
        ("Radiasi Matahari,Penyinaran,Suhu Maks,Suhu Min", "radiation sunshine tmax tmin"),
        ("GSR (measured),Hari hujan,T.Max,T.Min", "radiation tmax tmin"),
    ],
)
def test_more_names(header, columns):
    check(read(write(f"Date,{header}", "{t:%F},{H},{n},{tx},{tn}", DAYS)), DAYS, columns)


def test_decimal_commas_are_blamed_only_where_commas_part_the_columns():
    rows = [["Date", "Sunshine"], *DAYS["sunshine"].items(), ["2021-01-01", 5, 6]]
    assert "comma" in refusal(text(rows)).cause
    assert "comma" not in refusal(workbook({"Sheet1": rows})).cause


def two_sources():
    ground = DAYS[["radiation", "sunshine"]]
    satellite = (DAYS[["radiation"]] * 0.9).round(1)
    return [
        file(ground[:35].to_csv(), "early.csv"),
        file(ground[35:].to_csv(), "late.csv"),
        file(satellite.to_csv(), "power.csv"),
    ]


def test_two_files_of_radiation_ask_which_one():
    files = two_sources()
    choices = asked(files)["columns", "radiation"]
    assert choices == ("early.csv", "late.csv", "power.csv")
    assert set(choices) <= set(contents(files)[0])  # so that the workbench's menu has them
    check(read(files, columns={"radiation": "early.csv"}), DAYS, "radiation sunshine")
    satellite = DAYS.assign(radiation=DAYS["radiation"] * 0.9)
    check(read(files, columns={"radiation": "power.csv"}), satellite, "radiation sunshine")


def test_frames_go_by_their_place_in_the_list():
    frames = [DAYS[["radiation"]] * 0.9, DAYS[["radiation", "sunshine"]]]
    assert asked(frames) == {("columns", "radiation"): ("table 1", "table 2")}
    check(read(frames, columns={"radiation": "table 2"}), DAYS, "radiation sunshine")


def test_a_satellite_s_other_years_are_not_joined_to_measurements():
    power = file(write("NASA/POWER\nYEAR,MO,DY,ALLSKY_SFC_SW_DWN", "{t:%Y,%m,%d},{H}", DAYS[35:]), "power.csv")
    assert ("columns", "radiation") in asked([two_sources()[0], power])


def test_files_that_agree_where_they_overlap_are_joined():
    assert read([DAYS[:40], DAYS[30:]]).index.unique().equals(DAYS.index)


@pytest.mark.parametrize("wetter", [0.1, 1, 12])
def test_a_station_s_own_months_are_read_back(wetter):
    days = weather(days=731)
    days.loc["2020-07", "rain"] *= wetter * 2
    months = snb.Station(days, 24).monthly()
    for station in (months, months.normals()):
        pd.testing.assert_frame_equal(read(station.usable).usable, station.usable, check_names=False)


def test_a_frame_of_monthly_totals_stays_totals():
    totals = (MONTHS[["rain"]] * 30).round(1)
    assert read(totals).understood.loc["rain", "unit"] == "mm/month"


def test_yearly_rows_with_whole_dates_are_named():
    assert "one row a year" in read("Date,Sunshine\n2019-12-31,6.1\n2020-12-31,6.4\n2021-12-31,5.9").warnings[0]


def test_a_mistyped_year_is_named():
    content = write("Date,Sunshine", "{t:%F},{n}", DAYS).replace("2020-02-03", "2201-02-03")
    assert "2201-02-03" in " ".join(read(content).warnings)


def test_local_midnights_in_utc_are_named():
    frame = DAYS[["sunshine"]].tz_localize("Asia/Kolkata")
    assert not read(frame).warnings
    for content in (frame.tz_convert("UTC"), frame.tz_convert("UTC").to_csv(), frame.tz_convert(None)):
        assert "18:30" in " ".join(read(content).warnings)
