"""Records of hours and minutes become days. The expected days are plain sums of the made-up rows, by pandas."""

import numpy as np
import pandas as pd
import pytest
from test_reader_samples import file, read

import solarnb as snb

MJ_PER_WH = 0.0036


def course(step="1h", days=20, start="2021-03-20", latitude=24.0, seed=0):
    """Made-up rows by local time, each stamped at the start of its interval: ghi in W/m², air in °C, rain in mm."""
    random = np.random.default_rng(seed)
    stamps = pd.date_range(start, pd.Timestamp(start) + pd.Timedelta(days=days), freq=step, inclusive="left")
    middles = stamps + pd.Timedelta(step) / 2
    hour = (middles.hour + middles.minute / 60).to_numpy()
    phi, delta = np.radians(latitude), np.radians(snb.declination(stamps.day_of_year))
    height = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(np.radians(15 * (hour - 12)))
    day = (stamps - stamps[0]).days.to_numpy()
    clearness = random.uniform(0.25, 0.75, days)[day] * random.uniform(0.9, 1.1, len(stamps))
    columns = {
        "ghi": 1367 * clearness * np.maximum(height, 0),
        "air": random.normal(20, 2, days)[day] + 6 * np.sin(np.radians(15 * (hour - 9))),
        "rain": random.exponential(2, len(stamps)) * (random.uniform(size=len(stamps)) < 40 / len(stamps)),
    }
    rows = pd.DataFrame(columns, stamps).round(1)
    rows.loc[(rows.index + pd.Timedelta(step)).normalize() != rows.index.normalize(), "rain"] = 1.0  # each last row
    return rows


def by_day(rows):
    days = rows.groupby(rows.index.normalize())
    return pd.DataFrame(
        {
            "radiation": days["ghi"].mean() * 24 * MJ_PER_WH,
            "tmax": days["air"].max(),
            "tmin": days["air"].min(),
            "rain": days["rain"].sum(),
        }
    )


def text(head, row, rows, offset="0h"):
    """A file in which each stamp `t` lies `offset` after the start of its interval; `end` is for 24:00."""
    lines = [head]
    for start, ghi, air, rain in rows.itertuples():
        values = {"t": start + pd.Timedelta(offset), "start": start, "end": start.hour + 1}
        lines.append(row.format(ghi=ghi, air=air, rain=rain, **values))
    return "\n".join(lines) + "\n"


def check(station, rows, columns="radiation tmax tmin rain"):
    expected = by_day(rows)[columns.split()]
    assert list(station.data) == columns.split()
    assert list(station.index) == list(expected.index)
    np.testing.assert_allclose(station.data, expected, atol=0.01)


PLAIN = "Timestamp,GHI (W/m2),Air temperature (C),Rain (mm)"
VALUES = "{ghi},{air},{rain}"
ROWS = course()


@pytest.mark.parametrize(
    ("head", "stamp"),
    [
        ("Timestamp", "{t:%F %T}"),
        ("time", "{t:%FT%H:%M}"),
        ("datetime", "{t:%FT%T}+06:00"),
        ("Date", "{t:%d/%m/%Y %H:%M}"),
        ("Date", "{t.month}/{t.day}/{t.year} {t:%I:%M:%S %p}"),
        ("Date", "{t:%d-%b-%Y %H:%M}"),
        ("Date", "{t:%Y%m%d%H}"),
        ("Date", "{t:%Y%m%d%H%M}"),
        ("", "{t:%F %T}.000"),
        ("Date,Time", "{t:%F},{t:%H:%M}"),
        ("Date,Time", "{t:%d.%m.%Y},{t:%H%M}"),
        ("Date,MST", "{t:%m/%d/%Y},{t:%H:%M}"),
        ("Date,Hour", "{t:%F},{t.hour}"),
        ("Date,Hour", "{t:%F},{end}"),
        ("Date,Time", "{t:%F},{end:02}:00"),
        ("Year,Month,Day,Hour,Min", "{t:%Y,%m,%d,%H,%M}"),
        ("YYYY,MM,DD,hh,mm", "{t:%Y,%m,%d,%H,%M}"),
        ("Year,DOY,Time", "{t:%Y,%j},{end}00"),
    ],
)
def test_ways_to_write_the_time(head, stamp):
    station = read(text(PLAIN.replace("Timestamp", head), f"{stamp},{VALUES}", ROWS))
    check(station, ROWS)
    assert len(station.warnings) == 1 and "Rows of 1 h were made into days" in station.warnings[0]


def test_stamps_as_numbers():
    seconds = (ROWS.index - pd.Timestamp("1970")).total_seconds()
    for stamps in (seconds.astype(int), seconds / 86400 + 25569):  # Unix time, and Excel's days
        check(read(ROWS.set_axis(stamps).to_csv(index_label="time", header=PLAIN.split(",")[1:])), ROWS)


def test_a_table_set_out_with_spaces():
    check(read(text("Timestamp GHI Temp Rain", "{t:%F %H:%M} {ghi} {air} {rain}", ROWS)), ROWS)


@pytest.mark.parametrize(
    ("label", "factor"),
    [("W/m2", 1), ("kW/m2", 1e-3), ("Wh/m2", 1 / 6), ("kJ/m2", 0.6), ("MJ/m2", 6e-4), ("J/cm2", 0.06),
     ("MJ/m2/h", 0.0036), ("cal/cm2/min", 60 / 41840)],
)  # fmt: skip
def test_energy_and_power(label, factor):
    rows = course("10min")
    written = rows.assign(ghi=rows["ghi"] * factor)
    check(read(text(f"time,Radiation ({label})", "{t},{ghi}", written)), rows, "radiation")


def test_an_unstated_energy_is_asked_about():
    rows = course("10min")
    content = text("time,Radiation", "{t},{ghi}", rows.assign(ghi=rows["ghi"] * 6e-4))
    with pytest.raises(ValueError, match="could be in MJ/m2 .*units="):
        read(content)


def test_stamps_that_close_their_interval():
    content = text(PLAIN, "{t}," + VALUES, ROWS, "1h")
    check(read(content), ROWS)
    assert "the end of its interval" in read(content).warnings[0]
    from_morning = text(PLAIN, "{t}," + VALUES, ROWS[7:], "1h")
    np.testing.assert_allclose(read(from_morning, stamps="end").data["rain"][-19:], by_day(ROWS)["rain"][1:])


@pytest.mark.parametrize("hours", [-10, -5, 6, 9, 11])
@pytest.mark.parametrize(
    ("head", "stamp"),
    [("Time (UTC)", "{t}"), ("Time", "{t:%FT%T}Z"), ("Longitude: {0}\nTime (UTC)", "{t}"), ("Time", "{t}")],
)
def test_utc_becomes_local_days(head, stamp, hours):
    head = PLAIN.replace("Timestamp", head.format(15 * hours))
    station = read(text(head, f"{stamp},{VALUES}", ROWS, f"{-hours}h"))
    check(station, ROWS)
    assert f"moved {hours:+d}" in station.warnings[0]


def test_utc_with_nothing_to_show_the_local_time():
    content = text("Time (UTC),Temperature (C)", "{t},{air}", ROWS, "-6h")
    assert "days are those of UTC" in read(content).warnings[0]
    check(read(content, shift_hours=6), ROWS, "tmax tmin")


def test_a_clock_that_changes_for_summer():
    local = ROWS.tz_localize("Etc/GMT-1").tz_convert("Europe/Berlin")  # clocks went forward on 28 March
    check(read(local.to_csv(index_label="time", header=PLAIN.split(",")[1:])), ROWS)


def test_small_negative_night_values_count_as_zero():
    offset = ROWS.assign(ghi=ROWS["ghi"].where(ROWS["ghi"] > 0, -3.5))
    check(read(text(PLAIN, "{t}," + VALUES, offset)), ROWS)


@pytest.mark.parametrize("mark", [None, "", "NAN", "-999", "-99", "-9.9", "7999", "0"])
def test_a_day_without_its_noon_is_a_gap(mark):
    rows = course("10min").astype(object)
    noon = rows.loc["2021-03-25 10:00":"2021-03-25 13:00"].index
    if mark is None:
        rows = rows.drop(noon)
    else:
        rows.loc[noon, "ghi"] = mark
    radiation = read(text("time,GHI (W/m2)", "{t},{ghi}", rows)).data["radiation"]
    assert list(radiation.index[radiation.isna()]) == [pd.Timestamp("2021-03-25")]


@pytest.mark.parametrize("label", ["W/m2", "Wh/m2"])
def test_a_short_gap_does_not_lower_the_total(label):
    rows = course("10min")
    written = rows.drop(rows.loc["2021-03-25 11:00":"2021-03-25 11:20"].index)
    written["ghi"] /= 6 if label == "Wh/m2" else 1
    station = read(text(f"time,GHI ({label})", "{t},{ghi}", written))
    np.testing.assert_allclose(station.data["radiation"], by_day(rows)["radiation"], rtol=0.01)


def test_nights_may_be_left_out():
    station = read(text(PLAIN, "{t}," + VALUES, ROWS[ROWS["ghi"] > 0]))
    np.testing.assert_allclose(station.data["radiation"], by_day(ROWS)["radiation"], rtol=0.005)
    assert list(station.data) == ["radiation"]
    assert "gives no daily tmin" in " ".join(station.warnings)


def test_a_logger_whose_step_was_changed():
    rows = pd.concat([course("30min", 5), course("5min", 5, "2021-03-25")])
    check(read(text(PLAIN, "{t}," + VALUES, rows)), rows)


def test_a_day_that_straddles_two_files_and_rows_that_repeat():
    files = [file(text(PLAIN, "{t}," + VALUES, part)) for part in (ROWS[252:], ROWS[:255])]
    check(read(files), ROWS)


@pytest.mark.parametrize("reset", ["D", "YS"])
def test_a_running_total(reset):
    counter = ROWS.assign(rain=ROWS["rain"].groupby(pd.Grouper(freq=reset)).cumsum().round(1))
    station = read(text(PLAIN, "{t}," + VALUES, counter))
    np.testing.assert_allclose(station.data["rain"][1:], by_day(ROWS)["rain"][1:])
    assert "running total" in " ".join(station.warnings)


def test_sunshine_and_cloud():
    lit = (ROWS["ghi"] > 400) * 50
    content = text("time,Sunshine (min),Cloud (oktas)", "{t},{ghi},{air}", ROWS.assign(ghi=lit, air=ROWS.index.day % 9))
    days = read(content).data
    np.testing.assert_allclose(days["sunshine"], lit.resample("D").sum() / 60)
    np.testing.assert_allclose(days["cloud"], days.index.day % 9 / 8)


def test_readings_too_far_apart_give_no_extremes():
    with pytest.raises(ValueError, match="over 3 hours apart"):
        read(text("time,Temperature (C)", "{t},{air}", ROWS[::6]))


def test_hours_of_several_stations_are_not_mixed():
    with pytest.raises(ValueError, match="more than once.*station="):
        read(text("time,id,GHI", "{t},1,{ghi}\n{t},2,{ghi}", ROWS))


def test_the_polar_night_and_the_midnight_sun():
    for start in ("2021-12-10", "2021-06-10"):
        rows = course(start=start, latitude=78)
        check(read(text("time,GHI (W/m2)", "{t},{ghi}", rows), 78), rows, "radiation")


TOA5 = """"TOA5","Roof","CR1000","7","CR1000.Std.32","CPU:roof.CR1","99","Table1"
"TIMESTAMP","RECORD","BattV_Min","PTemp_C","AirTC_Avg","SlrW_Avg","SlrW_Max","NR_Wm2_Avg","Rain_mm_Tot"
"TS","RN","Volts","Deg C","Deg C","W/m^2","W/m^2","W/m^2","mm"
"","","Min","Smp","Avg","Avg","Max","Avg","Tot\""""
EPW = """LOCATION,Elm,-,XYZ,made up,999999,24.0,90.0,6.0,9.0
DESIGN CONDITIONS,0
TYPICAL/EXTREME PERIODS,0
GROUND TEMPERATURES,1,.5,,,,20,21,22,23,24,25,26,25,24,23,22,21
HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0
COMMENTS 1,"Made up; in two parts"
COMMENTS 2,
DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31"""
EPW_ROW = "{t.year},{t.month},{t.day},{end},60,?9,{air},9.0,70,101000,9999,9999,300,{ghi},9999,9999" + ",9" * 6 + ",99"
PVGIS = "Latitude (decimal degrees):\t24.000\nLongitude (decimal degrees):\t90.000\nElevation (m):\t9\n"
PVGIS_FOOT = "\nG(i): Global irradiance on the inclined plane (plane of the array) (W/m2)\nPVGIS (c) European Union\n"
NSRDB = """Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Local Time Zone,GHI Units,Cloud Type 0
NSRDB,99,-,-,-,24.0,90.0,{0},6,w/m2,Clear
Year,Month,Day,Hour,Minute,Clearsky GHI,GHI,Cloud Type,Dew Point,Temperature"""
HEAT = "radiation tmax tmin"
# The header, a row, the stamp's offset from the local start of its interval, and the quantities.
FORMATS = {
    "toa5": (TOA5, '"{t}",1,12.5,30.1,{air},{ghi},1100,55.5,{rain}', "1h", f"{HEAT} rain"),
    "epw": (EPW, EPW_ROW + ",99" * 10 + ",{rain},1", "0h", f"{HEAT} rain"),
    "epw without its last fields": (EPW, EPW_ROW.replace(",60,", ",0,"), "0h", HEAT),
    "tmy3": (
        '999999,"ELM, OLD TOWN",XX,6.0,24.000,90.000,9\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),'
        "GHI source,Dry-bulb (C),Dry-bulb source,Dew-point (C)",
        "{t:%m/%d/%Y},{end:02}:00,900,{ghi},1,{air},A,9.0", "0h", HEAT,
    ),
    "pvgis": (f"{PVGIS}month,year\n1,2021\n2,2021\n3,2021\ntime(UTC),T2m,RH,G(h),Gb(n),IR(h)",
              "{t:%Y%m%d:%H%M},{air},70.0,{ghi},-0.0,300.5", "-6h", HEAT),
    "pvgis, a level panel": (f"{PVGIS}\nSlope: 0 deg. \nAzimuth: 0 deg. \ntime,P,G(i),H_sun,T2m,WS10m,Int",
                             "{t:%Y%m%d:%H%M},{ghi},{ghi},12.5,{air},2.5,0.0", "-350min", HEAT),
    "nsrdb": (NSRDB.format(6), "{t:%Y,%m,%d,%H,%M},999,{ghi},1,9.0,{air}", "30min", HEAT),
    "nsrdb in utc": (NSRDB.format(0), "{t:%Y,%m,%d,%H,%M},999,{ghi},1,9.0,{air}", "-330min", HEAT),
    "power": (
        "-BEGIN HEADER-\nNASA/POWER Hourly Data\nDates (month/day/year): 03/20/2021 through 04/08/2021 in UTC\n"
        "Location: Latitude  24.0   Longitude 90.0\nALLSKY_SFC_SW_DWN     All Sky Irradiance (Wh/m^2)\n"
        "T2M     Temperature at 2 Meters (C)\nPRECTOTCORR     Precipitation Corrected (mm/hour)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M,PRECTOTCORR",
        "{t:%Y,%m,%d,%H}," + VALUES, "-6h", f"{HEAT} rain",
    ),
    "inmet": (
        "ESTACAO:;RIO CLARO\nLATITUDE:;24,0\nLONGITUDE:;-45,0\nData;Hora UTC;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);"
        "RADIACAO GLOBAL (Wh/m²);TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);"
        "TEMPERATURA MÁXIMA NA HORA ANT. (AUT) (°C);TEMPERATURA ORVALHO MAX. NA HORA ANT. (AUT) (°C);",
        "{t:%Y/%m/%d;%H%M} UTC;{rain};{ghi};{air};{air};9.0;", "4h", f"{HEAT} rain",
    ),
    "a console with two rows of labels": (
        "Latitude: 24\n\t\tTemp\tHi\tLow\t\tRain\tSolar\tHi Solar\tIn\n"
        "Date\tTime\tOut\tTemp\tTemp\tRain\tRate\tRad.\tRad.\tTemp",
        "{t:%d/%m/%y\t%I:%M %p}\t{air}\t{air}\t{air}\t{rain}\t0.0\t{ghi}\t999\t22", "1h", f"{HEAT} rain",
    ),
    "intervals": (
        "# Latitude: 24.0\n# Longitude: 90.0\n# Time reference: Universal time (UT)\n# Observation period;TOA;GHI",
        "{t:%FT%T}.0/{t:%FT%H}:59:59.9;900.0;{ghi}", "-6h", "radiation",
    ),
    "epw under a title": ("sep=,\n" + EPW, EPW_ROW, "0h", HEAT),
    "uscrn, without a header": (
        "", "99999 {t:%Y%m%d %H%M %Y%m%d %H%M} 2.6 -90.00 24.00 {air} {air} {air} {air} {rain} {ghi} 0" + " 0" * 23,
        "1h", f"{HEAT} rain",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("head", "row", "offset", "columns"), FORMATS.values(), ids=FORMATS)
def test_formats(head, row, offset, columns):
    content = text(head, row, ROWS, offset) + (PVGIS_FOOT if "G(i)" in head else "")
    station = read(content, 24 if head is TOA5 else None)
    check(station, ROWS, columns)
    assert station.latitude == 24
    assert len(station.warnings) == 1


def test_a_sloping_pvgis_panel_is_not_global_radiation():
    head, row, offset, _ = FORMATS["pvgis, a level panel"]
    station = read(text(head.replace("Slope: 0", "Slope: 30"), row, ROWS, offset) + PVGIS_FOOT, None)
    assert "radiation" not in station.data
    assert "'G(i)' was not taken as radiation: radiation on a slope" in " ".join(station.warnings)


@pytest.mark.parametrize("hours", [-8, 0, 10])
def test_a_typical_year_in_utc_keeps_every_day(hours):
    rows = course(days=365, start="2001-01-01")
    utc = rows.set_axis(rows.index[np.arange(-hours, 8760 - hours) % 8760]).sort_index()
    years = 2004 + 5 * utc.index.month % 11  # February is from 2014, and others from leap years
    stitched = utc.set_axis([stamp.replace(year=year) for stamp, year in zip(utc.index, years, strict=True)])
    head = f"Latitude: 24\nLongitude: {15 * hours}\ntime(UTC),T2m,G(h)"
    station = read(text(head, "{t:%Y%m%d:%H%M},{air},{ghi}", stitched), None)
    check(station, rows, HEAT)
    assert "typical year" in station.warnings[0]


def test_a_year_from_july_to_june_keeps_its_dates():
    rows = course("3h", days=365, start="2018-07-01")
    check(read(text("time,GHI", "{t},{ghi}", rows)), rows, "radiation")


def test_a_loggers_days_end_at_their_stamps():
    head = '"TOA5","Roof"\n"TIMESTAMP","RECORD","SlrW_Avg","SlrMJ_Tot"\n"TS","RN","W/m^2","MJ/m^2"\n"","","Avg","Tot"\n'
    days = by_day(ROWS)["radiation"]
    body = "".join(f'"{day + pd.Timedelta(days=1)}",1,{h / 0.0864:.2f},{h:.2f}\n' for day, h in days.items())
    check(read(head + body), ROWS, "radiation")
    assert read(head + body, stamps="start").index[0] == days.index[1]


def test_an_unknown_sensor_is_listed_and_can_be_chosen():
    content = text("time,CMP11_Avg (W/m2),Wind (m/s)", "{t},{ghi},{air}", ROWS)
    with pytest.raises(ValueError, match="None of its columns.*'CMP11_Avg"):
        read(content)
    check(read(content, columns={"radiation": "CMP11_Avg"}), ROWS, "radiation")


def test_rows_that_repeat_a_time_are_counted():
    rows = course(days=5).rename_axis("time")
    station = read(pd.concat([rows, rows.head(30) / 2]).to_csv())
    np.testing.assert_allclose(station.data["radiation"], by_day(rows)["radiation"])
    assert "Left out: 30 rows with the same time" in " ".join(station.warnings)


@pytest.mark.parametrize("argument", [{"columns": {"rain": "rain"}}, {"units": {"rain": "mm"}}])
def test_an_argument_for_a_column_that_gives_no_day_leaves_the_rest(argument):
    rows = course(days=5).rename_axis("time")
    rows.iloc[::7, rows.columns.get_loc("rain")] = np.nan
    station = read(rows.to_csv(), **argument)
    np.testing.assert_allclose(station.data["radiation"], by_day(rows)["radiation"])
    assert "'rain' gives no daily rain: no day has enough of its rows." in station.warnings
