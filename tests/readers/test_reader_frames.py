"""A DataFrame reads as a file of the same values would. The right answer is the record that it was made from."""

import re

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from test_reader_hours import ROWS
from test_reader_hours import check as check_hours
from test_reader_misreads import asked
from test_reader_samples import check, read, weather

import solarnb as snb

BOTH = "sunshine tmax"
DAYS = weather()[BOTH.split()]
MONTHS = weather("monthly")[BOTH.split()]
NORMALS = weather("normals")[BOTH.split()]
DATES = DAYS.index


def headed(*columns):
    return DAYS.set_axis(pd.MultiIndex.from_tuples(columns), axis=1)


FRAMES = {
    "dates": (DAYS, DAYS),
    "a zone, at nine": (DAYS.set_axis(pd.date_range("2020-01-01 09:00", periods=70, tz="America/New_York")), DAYS),
    "daily periods": (DAYS.to_period("D"), DAYS),
    "Python's dates": (DAYS.set_axis(DATES.date), DAYS),
    "dates as text": (DAYS.set_axis(DATES.strftime("%d.%m.%Y")), DAYS),
    "dates as numbers": (DAYS.set_axis(DATES.strftime("%Y%m%d").astype(int)), DAYS),
    "a column of dates": (DAYS.reset_index(names="when"), DAYS),
    "rows numbered from 1": (DAYS[:10].reset_index(names="when").set_axis(range(1, 11)), DAYS[:10]),
    "three levels": (DAYS.set_axis([DATES.year, DATES.month, DATES.day]).rename_axis(["year", "month", "day"]), DAYS),
    "three columns of floats": (
        DAYS.assign(year=1.0 * DATES.year, month=1.0 * DATES.month, day=1.0 * DATES.day).reset_index(drop=True), DAYS),
    "a station level": (pd.concat({"Elm": DAYS}, names=["station", "date"]), DAYS),
    "stale columns beside the index": (DAYS.assign(date="2001-01-01", year=2001, month=6.5, day=15, hour=11.5), DAYS),
    "monthly periods": (MONTHS, MONTHS),
    "a column of periods": (MONTHS.reset_index(names="month"), MONTHS),
    "grouped by year and month": (MONTHS.groupby([MONTHS.index.year, MONTHS.index.month]).mean(), MONTHS),
    "month ends": (MONTHS.to_timestamp(how="end"), MONTHS),
    "months 1 to 12": (NORMALS, NORMALS),
    "months from July": (NORMALS.iloc[np.r_[6:12, 0:6]], NORMALS),
    "months by name": (NORMALS.set_axis(pd.date_range("2001", periods=12, freq="MS").month_name()), NORMALS),
    "months across": (NORMALS.T, NORMALS),
    "nullable": (DAYS.convert_dtypes(), DAYS),
    "float32": (DAYS.astype("float32"), DAYS),
    "categories": (DAYS.astype("category"), DAYS),
    "decimal commas": (DAYS.map(lambda value: str(value).replace(".", ",")), DAYS),
    "durations": (DAYS.assign(sunshine=pd.to_timedelta(DAYS["sunshine"], unit="h")), DAYS),
    "units under names": (headed(("Sunshine", "min"), ("Tmax", "°C")) * [60, 1], DAYS),
    "as agg names them": (headed(("sunshine", "sum"), ("temperature", "max")), DAYS),
    "a station over names": (headed(("Elm", "sunshine"), ("Elm", "tmax")), DAYS),
    "a column called name": (DAYS.assign(name="Elm", tags=[["a"]] * 70), DAYS),
}  # fmt: skip


@pytest.mark.parametrize(("frame", "right"), FRAMES.values(), ids=FRAMES)
def test_a_frame_is_read_and_not_changed(frame, right):
    before = frame.copy(deep=True)
    check(read(frame), right, BOTH)
    pd.testing.assert_frame_equal(frame, before)


def test_labels_need_not_be_text():
    numbered = DAYS.set_axis([0, 1], axis=1)
    check(read(numbered * [60, 1], columns={"sunshine": 0, "tmax": 1}, units={"sunshine": "min"}), DAYS, BOTH)
    twelve = pd.DataFrame(dict.fromkeys(range(1, 13), DAYS["tmax"]))
    check(read(twelve, columns={"tmax": 3}), DAYS, "tmax")
    check(read(headed(("a", 1), ("a", 2)), columns={"sunshine": ("a", 1), "tmax": ("a", 2)}), DAYS, BOTH)


def test_years_down_and_months_across():
    table = MONTHS[["sunshine"]].groupby([MONTHS.index.year, MONTHS.index.month]).first().unstack()
    check(read(table), MONTHS, "sunshine")
    check(read(table["sunshine"], columns={"sunshine": "value"}), MONTHS, "sunshine")


def test_weeks_with_dates_are_named():
    assert "If they are weeks" in read(DAYS.resample("W").mean()).warnings[0]


def test_a_series_and_a_list():
    check(read([DAYS["sunshine"], DAYS[["tmax"]]]), DAYS, BOTH)


def test_gaps_of_a_nullable_column():
    frame = DAYS.round().astype("Int64").mask(DAYS > 30)
    np.testing.assert_array_equal(read(frame).data["tmax"], frame["tmax"].astype(float))


def test_a_float_is_never_taken_for_thousands():
    frame = pd.DataFrame({"Radiation (kJ/m2)": [12.345, 13.456]}, DATES[:2])
    assert read(frame).data["radiation"].tolist() == pytest.approx([0.012345, 0.013456])


def test_stations_in_a_frame_are_asked_about():
    for axis in (0, 1):
        frame = pd.concat({"Oak": DAYS - 0.1, "Elm": DAYS}, axis=axis)
        assert asked(frame) == {("station", None): ("Oak", "Elm")}
        check(read(frame, station="Elm"), DAYS, BOTH)


HOURS = ROWS.rename(columns={"ghi": "GHI (W/m2)", "air": "Temperature"})
CLOCKS = {
    "naive": HOURS,
    "local zone": HOURS.tz_localize("Asia/Dhaka"),
    "UTC": HOURS.tz_localize("Asia/Dhaka").tz_convert("UTC"),
    "periods": HOURS.to_period("h"),
    "a column": HOURS.reset_index(names="stamp"),
    "days, and a column of hours": HOURS.assign(hour=HOURS.index.hour).set_axis(HOURS.index.normalize()),
    "days, and a column of times": HOURS.assign(Time=HOURS.index.time).set_axis(HOURS.index.normalize()),
}


@pytest.mark.parametrize("frame", CLOCKS.values(), ids=CLOCKS)
def test_hours_become_days(frame):
    check_hours(read(frame), ROWS, "radiation tmax tmin rain")


def filled():
    """A table as `fill` makes it: 50 measured days, and 20 that are not."""
    source = snb.Station(weather(), 24, "Elm")
    models = ["measured"] * 50 + ["angstrom"] * 15 + ["normal"] * 5
    radiation = source.data["radiation"]
    return source, pd.DataFrame({"radiation": radiation, "low": radiation - 1, "high": radiation + 1, "model": models})


SAVED = {
    "as written": lambda text, table: text,
    "by a spreadsheet": lambda text, table: re.sub(r"\.(\d+?)0*\b", r",\1", text.replace(",", ";").replace('"', "")),
    "without notes": lambda text, table: text[text.index("date,") :],
    "without its interval": lambda text, table: table[["radiation", "model"]].to_csv(),
    "the table itself": lambda text, table: table,
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_the_estimates_of_a_filled_record_are_never_measurements(save):
    source, table = filled()
    station = read(save(snb.to_csv(source, table), table))
    check(station, source.data, "radiation")
    assert station.usable["radiation"].notna().tolist() == [True] * 50 + [False] * 20
    assert set(station.problems["reason"]) == {"estimated by solarnb, not measured"}
    assert len(station.warnings) == 1 and "in 20 of the rows" in station.warnings[0]


def test_a_table_of_estimates_alone_has_nothing_usable():
    source = snb.Station(weather("monthly"), 24)
    station = read(snb.published("fao56").estimate(source))
    assert list(station.data) == ["radiation"] and station.usable["radiation"].isna().all()


@pytest.mark.parametrize("description", ["", "1 world-monthly-sunshine (normal)"])
def test_our_notes_describe_no_column(description):
    source, table = filled()
    for models in (table["model"], "angstrom"):
        station = read(snb.to_csv(source, table.assign(model=models), description))
        assert list(station.data) == ["radiation"] and len(station.warnings) == 1 and len(station.unused) == 3


def test_an_instruments_model_is_not_ours():
    assert read(weather().assign(model="CMP11")).problems.empty


def test_the_plain_table_in_the_docs():
    page = (ROOT / "docs" / "station-files.md").read_text(encoding="utf-8")
    (plain,) = re.findall(r"```csv\n(.*?)```", page, re.DOTALL)
    assert read(plain, None).data.iloc[0].tolist() == [15.2, 7.5, 26.1, 13.4, 0]
