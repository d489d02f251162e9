"""Loggers that drift, fail or repeat themselves. The expected days are plain sums of the made-up rows, by pandas."""

import numpy as np
import pandas as pd
import pytest
from test_reader_hours import PLAIN, ROWS, VALUES, by_day, check, course, text
from test_reader_samples import read

ROW = "{t:%F %T}," + VALUES
TEN_MINUTES = course("10min", days=6)


def said(station):
    return " ".join(station.warnings)


def test_stamps_that_come_late_by_chance_give_the_same_days():
    late = pd.to_timedelta(np.random.default_rng(0).integers(0, 200, len(TEN_MINUTES)), "s")
    station = read(text(PLAIN, ROW, TEN_MINUTES.set_axis(TEN_MINUTES.index + late)))
    np.testing.assert_allclose(station.data["radiation"], by_day(TEN_MINUTES)["radiation"], rtol=0.01)


def test_readings_at_no_fixed_step_are_weighted_by_their_time():
    rows = course("1min", days=3)
    some = rows[np.random.default_rng(0).uniform(size=len(rows)) < 0.25]
    station = read(text("Timestamp,GHI (W/m2)", "{t:%F %T},{ghi}", some))
    np.testing.assert_allclose(station.data["radiation"], by_day(rows)["radiation"], rtol=0.03)


def test_a_running_total_of_radiation_does_not_move_the_clock():
    rows = ROWS.assign(ghi=ROWS["ghi"].groupby(ROWS.index.date).cumsum())
    check(read(text(PLAIN.replace("W/m2", "Wh/m2"), ROW, rows)), ROWS)


@pytest.mark.parametrize(("unit", "value"), [("W/m2", 312.5), ("Wh/m2", 0)], ids=["stuck", "dead"])
def test_hours_of_a_failed_pyranometer_make_their_day_a_gap(unit, value):
    rows = TEN_MINUTES.assign(ghi=TEN_MINUTES["ghi"] / (6 if unit == "Wh/m2" else 1))
    rows.loc["2021-03-22 10:00":"2021-03-22 15:00", "ghi"] = value
    station = read(text(PLAIN.replace("W/m2", unit), ROW, rows))
    expected = by_day(TEN_MINUTES)["radiation"]
    expected["2021-03-22"] = np.nan
    np.testing.assert_allclose(station.data["radiation"], expected, atol=0.01)


def test_one_reading_of_a_failed_probe_is_not_the_minimum():
    rows = ROWS.copy()
    rows.loc["2021-03-22 12:00", "air"] = -39.6
    station = read(text(PLAIN, ROW, rows))
    check(station, ROWS)
    assert "1 row far from the rest of the day" in said(station)


def test_light_at_night_is_named():
    assert "25 W/m² at night" in said(read(text(PLAIN, ROW, ROWS.assign(ghi=ROWS["ghi"] + 25))))
    assert "at night" not in said(read(text(PLAIN, ROW, ROWS.assign(ghi=ROWS["ghi"] + 0.6))))


@pytest.mark.parametrize("share", [1, 1 / 24], ids=["whole on each row", "spread evenly"])
def test_a_days_rain_on_all_of_its_rows_counts_once(share):
    totals = ROWS["rain"].groupby(ROWS.index.date).transform("sum")
    check(read(text(PLAIN, ROW, ROWS.assign(rain=share * totals))), ROWS)


@pytest.mark.parametrize(("label", "rows_in_it"), [("Hourly rain (mm)", 6), ("Precip 3h (mm)", 18)])
def test_rain_of_overlapping_periods_counts_once(label, rows_in_it):
    rows = TEN_MINUTES.assign(rain=TEN_MINUTES["rain"].where(TEN_MINUTES.index.hour < 20, 0))
    rolling = rows["rain"].rolling(rows_in_it, min_periods=1).sum().round(1)
    check(read(text(PLAIN.replace("Rain (mm)", label), ROW, rows.assign(rain=rolling))), rows)


@pytest.mark.parametrize("label", ["Pyranometer_mV_Avg", "Solar radiation (lux)", "Solar radiation (µmol/m²/s)"])
def test_a_signal_that_is_not_energy_is_named(label):
    station = read(text(PLAIN.replace("GHI (W/m2)", label), ROW, ROWS))
    assert "radiation" not in station.data
    assert "must first be turned into W/m²" in said(station)


HEADS = {
    "HOBO": (
        '"Date Time, GMT+06:00","Solar Radiation, W/m² (LGR S/N: 1)","Temp, °C (LGR S/N: 1)","Rain, mm (LGR S/N: 1)"',
        ROW,
    ),
    "units first": ("Moment, W/m² Solar Radiation, °C Air Temperature, mm Precipitation", ROW),
    "dots in the time": (PLAIN, "{t:%d.%m.%Y %H.%M}," + VALUES),
    "a room beside the air": ("Time,GHI (W/m2),Ta_2m (C),Rain (mm),High Inside Temp (C)", ROW + ",{rain}"),
    "FLUXNET": ("TIMESTAMP_START,TIMESTAMP_END,SW_IN_F,TA_F,P_F", "{t:%Y%m%d%H%M},{t:%Y%m%d%H}59," + VALUES),
}


@pytest.mark.parametrize(("head", "row"), HEADS.values(), ids=HEADS)
def test_headers(head, row):
    check(read(text(head, row, ROWS)), ROWS)


def test_inches_before_a_serial_number():
    rows = ROWS.assign(rain=ROWS["rain"] / 25.4)
    check(read(text(PLAIN.replace("Rain (mm)", '"Rain, in (LGR S/N: 1, SEN S/N: 2)"'), ROW, rows)), ROWS)


def test_a_credit_under_the_table_is_no_faulty_row():
    assert "skipped" not in said(read(text(PLAIN, ROW, ROWS) + "\nArchive (c) Some Office, 2001-2021\n"))
