"""Tables as people keep them by hand: year, month and day run down, across or by sheet, in any language."""

import io
import subprocess
import sys
from itertools import product

import numpy as np
import openpyxl
import pandas as pd
import pytest
from babel.dates import get_month_names
from test_reader_misreads import asked, refusal
from test_reader_samples import check, clean, file, read, weather

from solarnb.sun.months import twelve

DAYS = weather(days=731)
MONTHS = weather("monthly")
NORMALS = weather("normals")
PARTS = ("year", "month", "day")
ENGLISH = list(get_month_names("abbreviated", locale="en").values())


def workbook(sheets, name="sunshine.xlsx"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(str(title))
        for row in rows:
            sheet.append([None if pd.isna(cell) else cell for cell in row])
    content = io.BytesIO()
    book.save(content)
    return file(content.getvalue(), name)


def text(rows):
    return "".join(",".join("" if pd.isna(cell) else str(cell) for cell in row) + "\n" for row in rows)


def grid(frame, down, across, corner=None, months=ENGLISH, column="sunshine"):
    """The rows of a table with the parts `down` in its first columns, and the part `across` in its header."""
    table = frame.pivot_table(column, [getattr(frame.index, part) for part in down], getattr(frame.index, across))
    if across == "month":
        table = table.reindex(columns=range(1, 13))

    def spelled(part, number):
        return months[number - 1] if part == "month" else int(number)

    rows = [[*(corner or [part.title() for part in down]), *(spelled(across, number) for number in table)]]
    for when, values in table.iterrows():
        rows.append([*map(spelled, down, np.atleast_1d(when)), *values])
    return rows


def by_sheet(frame, part, months=ENGLISH):
    groups = frame.groupby(getattr(frame.index, part))
    return {months[number - 1] if part == "month" else number: rows for number, rows in groups}


ORDERS = [order for order in product(PARTS, repeat=3) if len(set(order)) == 3]


@pytest.mark.parametrize("months", [ENGLISH, range(1, 13)], ids=["names", "numbers"])
@pytest.mark.parametrize("corner", [None, [None]], ids=["labelled", "blank"])
@pytest.mark.parametrize(("down", "across", "sheet"), ORDERS)
def test_each_part_of_the_date_runs_down_across_or_by_sheet(down, across, sheet, corner, months):
    parts = by_sheet(DAYS, sheet, months)
    sheets = {title: grid(rows, [down], across, corner, months) for title, rows in parts.items()}
    check(read(workbook(sheets)), DAYS, "sunshine")


@pytest.mark.parametrize(("first", "second", "across"), ORDERS)
def test_two_parts_run_down_and_one_across(first, second, across):
    check(read(text(grid(DAYS, [first, second], across)), name="sunshine.csv"), DAYS, "sunshine")


@pytest.mark.parametrize("corner", ["Year", "Month", "Year/Month", "Month\\Year", "Dhaka", None])
@pytest.mark.parametrize(("down", "across"), [("year", "month"), ("month", "year")])
def test_the_corner_of_a_grid_of_months_may_say_anything(down, across, corner):
    check(read(text(grid(MONTHS, [down], across, [corner])), name="sunshine.csv"), MONTHS, "sunshine")


@pytest.mark.parametrize("corner", ["Day", "Date", "Day/Month", "Date \\ Month", "Days", "Month", 2020])
def test_a_grid_of_days_with_a_title_and_totals(corner):
    rows = [["Daily sunshine in 2020 (hours)"], [], *grid(DAYS.loc["2020"], ["day"], "month", [corner])]
    station = read(text([*rows, ["Total", *[200] * 12], ["Avg", *[6.5] * 12]]))
    check(station, DAYS.loc["2020"], "sunshine")
    assert len(station.warnings) == 1


def test_blocks_with_their_year_in_the_corner():
    blocks = [text(grid(rows, ["day"], "month", [year])) for year, rows in by_sheet(DAYS, "year").items()]
    check(read("\n".join(blocks), name="sunshine.csv"), DAYS, "sunshine")


@pytest.mark.parametrize("spelling", ["2020-%m-%d", "%d-%b", "%b %d", "%d/%m", "%m-%d", "%j"])
@pytest.mark.parametrize("years", [[2020, 2021], [2021, 2020]])
def test_years_across_outrank_the_year_of_the_dates(spelling, years):
    frame = DAYS[DAYS.index.month == 1]
    label = "DOY" if spelling == "%j" else "Date"
    rows = zip(frame.index[:31].strftime(spelling), *(frame["sunshine"][str(year)] for year in years), strict=True)
    check(read(text([[label, *years], *rows]), name="sunshine.csv"), frame, "sunshine")


@pytest.mark.parametrize("spelling", ["%b-%y", "%B %Y", "%Y-%m", "%Y-%m-01", "%m/%Y"])
def test_months_with_their_years_run_across(spelling):
    table = DAYS.pivot_table("sunshine", DAYS.index.day, DAYS.index.to_period("M"))
    rows = [["Day", *table.columns.strftime(spelling)], *table.itertuples()]
    check(read(text(rows), name="sunshine.csv"), DAYS, "sunshine")


def test_a_row_of_years_over_a_row_of_months():
    table = DAYS.pivot_table("sunshine", DAYS.index.day, DAYS.index.to_period("M"))
    rows = [["Day", *ENGLISH * 2], *table.itertuples()]
    check(read(text([[None, 2020, *[None] * 11, 2021], *rows]), name="sunshine.csv"), DAYS, "sunshine")
    assert "same months come more than once" in refusal(text(rows)).cause


def test_the_dates_may_follow_the_years():
    station = read("2020,2021,Date\n5.5,6.5,01-Jan\n4.5,7.5,02-Jan\n3.5,8.5,03-Jan\n", name="sunshine.csv")
    assert station.data.loc["2021-01-02", "sunshine"] == 7.5


def test_dates_across_and_quantities_down():
    frame = DAYS[["sunshine", "tmax"]].head(40)
    check(read(frame.T.to_csv()), frame, "sunshine tmax")


@pytest.mark.parametrize("spelling", ["%b %Y", "%b-%y", "%B%Y", "%Y-%m", "%m-%Y", "Sunshine %B %Y", "%b"])
def test_a_sheet_or_a_file_for_each_month(spelling):
    frame = DAYS[:91]
    tables = {}
    for title, rows in frame.groupby(frame.index.strftime(spelling), sort=False):
        tables[title] = [["Date", "Sunshine"], *zip(rows.index.day, rows["sunshine"], strict=True)]
    check(read(workbook(tables, "farm 2020.xlsx")), frame, "sunshine")
    if "%B %Y" in spelling:
        check(read([file(text(rows), f"{title}.csv") for title, rows in tables.items()]), frame, "sunshine")


@pytest.mark.parametrize("titles", [("2021", "2019", "2020"), ("Tahun 2021", "Tahun 2019", "Tahun 2020")])
def test_sheets_of_years_come_in_any_order(titles):
    sheets = {title: grid(MONTHS.loc[title[-4:]], ["year"], "month") for title in titles}
    check(read(workbook({title: [row[1:] for row in rows] for title, rows in sheets.items()})), MONTHS, "sunshine")


@pytest.mark.parametrize("label", ["SL", "No.", "Remarks"])
def test_a_column_that_numbers_the_rows_is_no_part_of_the_date(label):
    rows = [[row[0], n or label, *row[1:]] for n, row in enumerate(grid(MONTHS, ["year"], "month"))]
    check(read(text(rows), name="sunshine.csv"), MONTHS, "sunshine")


def test_files_of_twelve_rows_take_their_years_from_their_names():
    years = by_sheet(MONTHS[["sunshine", "tmax"]], "year")
    check(
        read([file(rows.to_csv(index=False), f"{year}.csv") for year, rows in years.items()]), MONTHS, "sunshine tmax"
    )


def test_a_frame_of_days_down_and_years_across():
    table = DAYS.pivot_table("sunshine", [DAYS.index.month, DAYS.index.day], DAYS.index.year)
    check(read(table.rename_axis(["month", "day"]), columns={"sunshine": "value"}), DAYS, "sunshine")


@pytest.mark.parametrize("other", ["Humidity", "Wind speed", "RH", "Mean temperature"])
def test_a_sheet_of_something_else_is_named_and_the_rest_are_joined(other):
    names = {"Sunshine": "sunshine", "Max Temp": "tmax", other: "tmin"}
    station = read(workbook({title: grid(MONTHS, ["year"], "month", column=name) for title, name in names.items()}))
    check(station, MONTHS, "sunshine tmax")
    assert other in station.warnings[0]


@pytest.mark.parametrize("titles", [("Mayo", "Cork"), ("Sheet1", "Sheet2"), ("1", "2"), ("Sunshine", "Sunshine old")])
def test_sheets_that_may_be_different_places_are_not_joined(titles):
    sheets = {title: grid(MONTHS + n, ["year"], "month") for n, title in enumerate(titles)}
    assert asked(workbook(sheets)) == {("sheet", None): titles}


LANGUAGES = ["es_PE", "pt", "fr", "de_AT", "id", "tr", "fi", "pl", "hr", "ru", "bn", "ne", "ur", "ar_SY", "th", "vi"]


@pytest.mark.parametrize("width", ["wide", "abbreviated"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_months_in_other_languages(language, width):
    months = [get_month_names(width, "stand-alone", language)[month] for month in range(1, 13)]
    check(read(text(grid(MONTHS, ["year"], "month", months=months)), name="sunshine.csv"), MONTHS, "sunshine")
    check(read(text([["Month", "Sunshine"], *zip(months, NORMALS["sunshine"], strict=True)])), NORMALS, "sunshine")
    assert list(twelve("radiation", pd.Series(range(12), months)[::-1], 50)) == list(range(12))


@pytest.mark.parametrize(
    ("names", "months"),
    [
        ("listopad grudzień", [11, 12]),  # Polish
        ("listopad studeni", [10, 11]),  # Croatian
        ("loka mar joulu", [10, 11, 12]),  # Finnish
        ("Mrz Apr Mai", [3, 4, 5]),
        ("Apr Mei Oct", [4, 5, 10]),
        ("Des", [12]),
        ("out", [10]),
        ("জানুয়ারি জুন", [1, 6]),
    ],
)
def test_the_names_in_a_column_of_dates_are_read_together(names, months):
    rows = [[f"{day} {name} 2021", 5.5] for name in names.split() for day in (3, 4)]
    assert list(read(text([["Date", "Sunshine"], *rows])).index.month.unique()) == months


@pytest.mark.parametrize("row", ["{}-19,{}", "{} 2019,,,{}", "Lima,{}-19,{}"])
def test_a_first_row_with_a_foreign_month_and_one_value_is_kept(row):
    months = [get_month_names("abbreviated", locale="es")[month] for month in range(1, 13)]
    header = {1: "Fecha,Sunshine", 3: "Fecha,Viento,Humedad,Sunshine", 2: "Estacion,Fecha,Sunshine"}[row.count(",")]
    check(read("\n".join([header, *map(row.format, months, MONTHS["sunshine"])])), MONTHS[:12], "sunshine")


def test_a_name_that_two_languages_give_to_different_months_is_not_guessed():
    assert "3 listopad 2021" in refusal("Date,Sunshine\n3 listopad 2021,5.5\n4 listopad 2021,6.5\n").cause


@pytest.mark.parametrize("word", ["Avg", "Mean", "Total"])
def test_a_summary_is_no_month_of_another_language(word):
    rows = [["Month", "Sunshine"], *NORMALS["sunshine"].items(), [word, 6.5]]
    check(read(text(rows)), NORMALS, "sunshine")


def test_column_names_are_no_months_of_another_language():
    rows = [["Date", "Sunshine", "Set", "Out", "Gen"], *([*row, 1, 2, 3] for row in DAYS["sunshine"][:9].items())]
    check(read(text(rows)), DAYS[:9], "sunshine")


def test_english_files_do_not_load_babel(tmp_path):
    contents = [clean(), clean("normals"), text([["Sunshine"], *grid(MONTHS, ["year"], "month"), ["Mean", *[6] * 12]])]
    for n, content in enumerate(contents):
        (tmp_path / f"{n}.csv").write_text(content, encoding="utf-8")
    code = (
        "import sys, solarnb\nfor path in sys.argv[1:]: solarnb.read_station(path, 24)\nprint('babel' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code, *tmp_path.iterdir()], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "False"


def test_a_short_sheet_that_is_named_by_a_date_is_never_left_out_silently():
    sheets = {year: grid(rows, ["day"], "month") for year, rows in by_sheet(DAYS, "year").items()}
    sheets[max(sheets) + 1] = [["Day", 1, 2], [1, 6.5, 7.1], [2, 5.9, 8.0]]
    assert f"The sheet '{max(sheets)}' was left out" in " ".join(read(workbook(sheets), 23.8).warnings)
