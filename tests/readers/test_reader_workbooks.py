"""xlsx, xls and ods. Each holds the same three made-up days; three_days.xls was written with xlwt."""

import datetime
import io
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from test_reader_samples import read

import solarnb as snb

LABELS = ["Date", "Tmax (°C)", "Sunshine (h)", "Cloud (%)"]
DAYS = [
    [datetime.date(2020, 2, 28), 25.5, datetime.time(7, 30), 0.25],
    [datetime.date(2020, 2, 29), 26, datetime.time(8, 15), 0.5],
    [datetime.date(2020, 3, 1), None, datetime.time(0, 0), 1],
]


def xlsx(rows, percent_column=None, stray=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell in book.active[percent_column] if percent_column else ():
        cell.number_format = "0%"
    for cell in stray:
        book.active[cell] = 1
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def ods():
    """The fewest parts of an OpenDocument spreadsheet."""

    def cell(kind, attribute, value):
        if value is None:
            return "<table:table-cell/>"
        return f'<table:table-cell office:value-type="{kind}" office:{attribute}="{value}"/>'

    rows = [[cell("string", "string-value", text) for text in row] for row in (["Latitude: 23.8"], LABELS)]
    for date, tmax, sunshine, cloud in DAYS:
        time = cell("time", "time-value", f"PT{sunshine:%H}H{sunshine:%M}M00S")
        rows.append([cell("date", "date-value", date), cell("float", "value", tmax), time])
        rows[-1].append(cell("percentage", "value", cloud))
    table = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    space = "urn:oasis:names:tc:opendocument:xmlns"
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{space}:manifest:1.0"/>')
        book.writestr(
            "content.xml",
            f'<office:document-content xmlns:office="{space}:office:1.0" xmlns:table="{space}:table:1.0"><office:body>'
            f'<office:spreadsheet><table:table table:name="Elm">{table}</table:table></office:spreadsheet>'
            "</office:body></office:document-content>",
        )
    return out.getvalue()


BOOKS = {
    "xlsx": lambda: xlsx([["Latitude", 23.8], [], LABELS, *DAYS], percent_column="D"),
    "xls": Path(__file__).with_name("three_days.xls").read_bytes,
    "ods": ods,
}


@pytest.mark.parametrize("book", BOOKS.values(), ids=BOOKS)
def test_dates_times_and_per_cents(book):
    station = read(book(), None)
    assert (station.latitude, station.warnings) == (23.8, ())
    assert list(station.index.date) == [row[0] for row in DAYS]
    np.testing.assert_allclose(station.data, [[7.5, 25.5, 0.25], [8.25, 26, 0.5], [0, np.nan, 1]])


def test_dates_before_1900():
    dates = pd.date_range("1899-11-01", periods=40)
    assert list(read(xlsx([["Date", "Tmax"], *([day.date(), 20] for day in dates)])).index) == list(dates)


def test_hours_in_a_workbook():
    stamps = pd.date_range("2020-01-01", periods=48, freq="h")
    one_column = [["Time", "Temperature"], *([stamp, stamp.hour] for stamp in stamps)]
    two_columns = [["Date", "Time", "Temperature"], *([stamp.date(), stamp.time(), stamp.hour] for stamp in stamps)]
    for rows in (one_column, two_columns):
        assert read(xlsx(rows)).data.to_numpy().tolist() == [[23, 0], [23, 0]]


@pytest.mark.parametrize("cell", ["XFD1048576", "Z1000000"])
def test_a_stray_cell_far_from_the_table_is_left_out_before_it_fills_the_memory(cell):
    station = read(xlsx([LABELS, *DAYS], percent_column="D", stray=[cell]))
    np.testing.assert_allclose(station.data["tmax"], [25.5, 26, np.nan])
    assert station.warnings == (f"Left out, as far from the table: 1 cell, such as {cell}.",)


def test_many_far_cells_may_be_a_table_and_are_not_dropped():
    with pytest.raises(ValueError, match="16,384 columns"):
        read(xlsx([LABELS, *DAYS], stray=[f"XFD{row}" for row in range(5000, 5030)]))


@pytest.mark.parametrize(
    ("cell", "value", "cause"), [("C9", 3.5, "Line 9 has more values"), ("A1", "Obs", "No column of dates")]
)
def test_a_sheet_that_is_left_out_is_named(cell, value, cause):
    book = openpyxl.Workbook()
    book.active.append(["Notes", "kept by the school"])
    for year in (2020, 2021):
        sheet = book.create_sheet(str(year))
        sheet.append(["Date", "Tmax (°C)"])
        for day in range(1, 21):
            sheet.append([datetime.date(year, 1, day), 20 + day % 7])
    book["2021"][cell] = value
    out = io.BytesIO()
    book.save(out)
    station = read(out.getvalue())
    assert set(station.index.year) == {2020}
    (warning,) = station.warnings
    assert warning.startswith(f"The sheet '2021' was left out. {cause}")


def test_a_true_number_is_not_read_as_thousands_beside_decimal_commas():
    rows = [["Date", "Rain (mm)"], [datetime.date(2020, 1, 1), 9.901], [datetime.date(2020, 1, 2), "2,5"]]
    assert list(snb.read_station(xlsx(rows), 24, decimal=",").data["rain"]) == [9.901, 2.5]
