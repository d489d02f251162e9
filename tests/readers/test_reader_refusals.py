"""What cannot be known is refused or warned of, with its cause and the argument that settles it."""

import contextlib
import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from test_reader_samples import check, clean, file, read, weather, write

import solarnb as snb
from solarnb.readers.bytes import files


@pytest.mark.parametrize(("spelling", "dayfirst"), [("%d/%m/%Y", True), ("%m/%d/%Y", False), ("%d/%m/%y", True)])
@pytest.mark.parametrize("frame", [weather()[:12], weather("monthly")], ids=["days", "months"])
def test_day_and_month_order(frame, spelling, dayfirst):
    text = write("Date,Tmax", f"{{t:{spelling}}},{{tx}}", frame)
    with pytest.raises(ValueError, match="day first or month first.*dayfirst=True"):
        read(text)
    check(read(text, dayfirst=dayfirst), frame, "tmax")


def test_the_heading_may_state_the_order():
    check(read(write("Date (mm/dd/yyyy),Tmax", "{t:%m/%d/%Y},{tx}", weather()[:12])), weather()[:12], "tmax")


def test_mixed_orders():
    with pytest.raises(ValueError, match="01/14/2020 and 13/01/2020"):
        read("Date,Tmax\n13/01/2020,20\n01/14/2020,21\n")


def test_dates_that_a_spreadsheet_half_converted():
    # Set to month first, it takes 02/01/2020 for 1 February, and leaves 13/01/2020 as text.
    frame = weather()
    dates = [f"{day:%Y-%d-%m}" if day.day <= 12 else f"{day:%d/%m/%Y}" for day in frame.index]
    with pytest.raises(ValueError, match="swapped"):
        read(frame.set_axis(dates).to_csv(index_label="Date"))


@pytest.mark.parametrize(
    ("name", "cell", "unit", "step"),
    [
        ("radiation", "{Jcm:.0f}", "J/cm2", "daily"),
        ("radiation", "{cal:.0f}", "cal/cm2", "normals"),
        ("radiation", "{W:.0f}", "W/m2", "daily"),
        ("sunshine", "{n10:.0f}", "0.1 h", "daily"),
        ("sunshine", "{percent:.0f}", "%", "normals"),
        ("sunshine", "{share:.3f}", "fraction", "normals"),
        ("tmax", "{txF:.1f}", "°F", "daily"),
        ("tmin", "{tn10:.0f}", "0.1 °C", "daily"),
        ("rain", "{p}", "mm/day", "normals"),
        ("cloud", "{okta}", "oktas", "normals"),
    ],
)
def test_an_unstated_unit(name, cell, unit, step):
    text = write(f"Date,{name}", f"{{t:{'%b' if step == 'normals' else '%F'}}},{cell}", weather(step))
    with pytest.raises(ValueError, match=f"unit of {name} is not stated.*{unit}.*units="):
        read(text)
    check(read(text, units={name: unit}), weather(step), name)


@pytest.mark.parametrize(
    ("label", "cell", "words"),
    [
        ("Radiation", "{kWh:.2f}", "was read as kWh/m2"),
        ("Radiation (MJ/m2)", "{cal:.0f}", "H0 is .*sensor.*would fit.* cal/cm²"),
        ("Radiation (MJ/m2)", "{kWh:.2f}", "H0 is .*sensor.*would fit.* kWh/m²"),
        ("Rain", "{p10:.0f}", "unit of rain is not stated"),
        ("Rain", "{inch:.2f}", "unit of rain is not stated"),
    ],
)
def test_a_doubtful_unit_is_warned_of(label, cell, words):
    with pytest.warns(snb.SolarWarning, match=words):
        snb.read_station(file(write(f"Date,{label}", f"{{t:%F}},{cell}", weather())), 24)


@pytest.mark.parametrize(
    ("head", "row", "step", "options", "words"),
    [
        ("Date,Max", "{t:%F},{tx}", "daily", {}, "'Max' was taken as tmax"),
        ("Date,Rain (mm)", "{t:%Y-%m},{p}", "monthly", {}, "read as mm/month, rain comes to 0.18"),
        ("Date,Rain (mm/day)", "{t:%Y-%m},{p_sum}", "monthly", {}, "totals (mm/month) or daily means"),
        ("Date,Tmax", "{t:%F},{t.day}e-1\n{t:%F},{tx}", "daily", {}, "Most dates come more than once"),
        ("Date,Tmax", "2563-{t:%m-%d},{tx}", "daily", {}, "another calendar"),
    ],
)
def test_other_doubts(head, row, step, options, words):
    assert words in " ".join(read(write(head, row, weather(step)), **options).warnings)


def test_a_unit_that_is_stated_but_unknown_is_not_guessed():
    text = write("Date,Radiation (kcal/cm2)", "{t:%Y-%m},{H}", weather("monthly"))
    with pytest.raises(ValueError, match="kcal/cm2.*units="):
        read(text)


def test_thousands_or_decimals():
    text = write("Date;Radiation (kJ/m2)", "{t:%F};{kJ:,.0f}", weather())
    with pytest.raises(ValueError, match="decimal="):
        read(text)
    check(read(text, decimal="."), weather(), "radiation")
    with pytest.raises(ValueError, match="decimal="):
        read(text.replace(",", "."))
    check(read(text.replace(",", "."), decimal=","), weather(), "radiation")


def test_two_columns_for_one_quantity():
    text = write("Date,Sunshine A,Sunshine B", "{t:%F},1.5,{n}", weather())
    with pytest.raises(ValueError, match="'Sunshine A' .*'Sunshine B' .*columns="):
        read(text)
    check(read(text, columns={"sunshine": "Sunshine B"}), weather(), "sunshine")


@pytest.mark.parametrize(
    "label",
    ["Extraterrestrial radiation (MJ/m2)", "Net radiation (MJ/m2)", "H0 (MJ/m2)", "Radiation H0 (MJ/m2)", "N (h)",
     "Radiation (clear sky)", "Maximum possible sunshine (h)", "Sunshine (max possible)", "Max soil temp (C)",
     "Min temp (grass)", "Max water temperature", "Rain days", "Rain (days)", "Cloudy days", "H (%)", "Max RH",
     "Min wind speed", "Solar zenith angle", "RR (%)", "Max temp range"],
)  # fmt: skip
def test_look_alikes_are_left_out(label):
    check(read(write(f"Date,{label},Diffuse (MJ/m2)", "{t:%F},{n},{D}", weather())), weather(), "diffuse")


def test_text_among_numbers_is_reported_with_its_line():
    station = read("Date,Tmax\n2020-01-01,20\n2020-01-02,2O.5\n2020-01-03,22\n")
    np.testing.assert_array_equal(station.data["tmax"], [20, np.nan, 22])
    assert "'2O.5' on line 3" in station.warnings[0]


def test_a_date_that_does_not_exist_is_reported():
    station = read(clean().replace("2020-02-29", "2020-02-30"))
    assert len(station.index) == 69
    assert "line 61 ('2020-02-30')" in station.warnings[0]


def test_rows_lost_inside_quotation_marks():
    text = write("Date,Tmax,Remark", "{t:%F},{tx},ok", weather()).replace("ok", '"windy', 1).removesuffix("\n") + '"'
    with pytest.raises(ValueError, match="quotation mark"):
        read(text)


TWO = write("Station,Date,Tmax", "Oak,{t:%F},20\nElm,{t:%F},{tx}", weather()[:5])


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        ("", {}, "empty"),
        ("Date,Sunshine\n", {}, "No table"),
        ("Dear reader,\nhere is the data.\n", {}, "No table"),
        ("2020-01-01,5.5,20\n2020-01-02,6.5,21\n", {}, "line of column names"),
        (b"\xd0\xcf\x11\xe0" + bytes(500), {}, "Save the table as CSV or xlsx"),
        (b"PK\x03\x04 cut short", {}, "not a readable xlsx"),
        (clean(), {"latitude": None}, "latitude="),
        (clean(), {"latitude": 91}, "-90 to 90"),
        ("Latitude: 2348\n" + clean(), {"latitude": None}, "latitude="),
        ("Lon, Lat: 10.4 24.0\n" + clean(), {"latitude": None}, "latitude="),
        ("Date,Rain (kg/m2/s)\n2020-01-01,0.0001\n", {}, "'kg/m2/s'.*not known.*units="),
        (clean(), {"encoding": "ascii"}, "encoding="),
        (clean(), {"columns": {"sunshine": "Sonne"}}, "'Sonne'.*There are: .*Sunshine"),
        (clean(), {"columns": {"sunshin": "x"}}, "Did you mean 'sunshine'"),
        (clean(), {"columns": ["sunshine"]}, "must be a dict"),
        (clean(), {"units": {"radiation": "lux"}}, "Unknown unit 'lux'.*MJ/m2"),
        (clean(), {"units": {"rain": "mm/month"}}, "rows are days"),
        (clean(), {"dayfirst": "no"}, "dayfirst"),
        ("Date,Sky,Tmax\n2020-01-01,dull,9\n", {"columns": {"hour": "Sky"}}, "'Sky' can give the hour"),
        (clean(), {"columns": {"date": "Tag"}}, "'Tag' can give the date"),
        (clean(), {"sheet": "Data"}, "not a workbook"),
        (clean(), {"shift_hours": 6}, "not hours"),
        (clean("monthly"), {"stamps": "end"}, "rows are months"),
        ("# solarnb estimate, format 3\n" + clean(), {}, "later solarnb"),
        ("Date,T\n2020-01-01 09:00,9\n2020-01-01 10:00,8\n", {"columns": {"tmax": "T"}}, "gives none.*no day has"),
        (TWO, {}, "station= with one of: Oak, Elm"),
        (TWO, {"station": "Ash"}, "no station 'Ash'"),
        ("Date,A,B\n2020-01-01,1,2\n", {}, r"'A' \(1\), 'B' \(2\).*columns="),
        ("Date,Value\n2020-01-01,1\n", {}, "does not say what its values are.*columns="),
        ("Tmax,Tmin\n20,10\n21,11\n", {}, "No column of dates.*columns="),
        ("Month,Day,Tmax\n1,1,20\n1,2,21\n", {}, "no year"),
        ("Date,Tmax,Tmin\n2020-01-01,20,5,10,5\n", {}, "Line 2 has more values.*decimal commas"),
        ("Date Tmax Tmin\n2020-01-01 20.5 9\n2020-01-02 8\n2020-01-03 7 1\n", {}, "Line 3 has 2 values for 3"),
        ("Date,Tmax\n" + "2020-01-01,20\n" * 24, {}, "24 rows for each date.*'hour'"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_the_message_names_the_cause(content, options, words):
    with pytest.raises(ValueError, match=words):
        read(content, **options)


def test_a_given_station_overrides_the_files_only_name():
    station = read("Station: Oak\n" + clean(), station="Elm")
    assert station.name == "Elm" and "names the station 'Oak'" in station.warnings[0]


def test_files_that_do_not_belong_together():
    with pytest.raises(ValueError, match="mix days, months and normals"):
        read([file(clean()), file(clean("monthly"))])
    with pytest.raises(ValueError, match="latitudes 10 and 24"):
        read([file(f"Latitude: {latitude}\n{clean()}") for latitude in (10, 24)], None)


def test_a_station_is_not_mixed_with_one_of_a_similar_name():
    text = write("Station,Date,Tmax", "Rajpur,{t:%F},{tx}", weather()) + "Rampur,2021-01-01,9\nRajapur,2020-01-01,9\n"
    check(read(text, station="Rajpur"), weather(), "tmax")


def test_what_is_not_a_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="no file at .*gone.csv"):
        read(tmp_path / "gone.csv")
    for source, words in ((tmp_path, "cannot be opened"), ([], "empty"), (pd.DataFrame(), "empty"), (3, "got int")):
        with pytest.raises(ValueError, match=words):
            read(source)


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    class Unreadable(io.FileIO):
        def read(self, size=-1):
            pytest.fail("the file was read")

    path = tmp_path / "large.csv"
    with path.open("wb") as out:
        out.truncate(200_000_001)
    with Unreadable(path) as buffer:
        for source in (path, buffer):
            with pytest.raises(ValueError, match="size limit of 200 MB"):
                read(source)


def test_the_limit_of_a_workbook_is_its_unpacked_size(monkeypatch):
    monkeypatch.setattr(files, "LIMIT", 1_000_000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/worksheets/sheet1.xml", bytes(1_000_001))
    assert packed.tell() < 10_000
    with pytest.raises(ValueError, match="size limit of 1 MB, unpacked"):
        read(packed)


DAMAGE = st.tuples(st.integers(0, 400), st.integers(0, 30), st.text(',;\t\n" .-/:(09eT#年', max_size=6))


@given(st.sampled_from(["daily", "monthly", "normals"]), st.sampled_from(",; "), st.lists(DAMAGE, max_size=4))
def test_a_damaged_file_gives_a_station_or_a_message(step, separator, damage):
    text = clean(step).replace(",", separator)
    for start, length, insert in damage:
        text = text[:start] + insert + text[start + length :]
    with contextlib.suppress(files.ReadError):
        assert 0 < len(read(text).index) <= text.count("\n") + 1


def test_a_unit_for_an_absent_quantity_warns_as_it_did_in_the_releases():
    with pytest.warns(snb.SolarWarning, match="unit was given for rain, but no column"):
        station = snb.read_station(b"Date,Tmax\n2020-01-01,9\n", 24, units={"rain": "mm"})
    assert list(station.data["tmax"]) == [9]
