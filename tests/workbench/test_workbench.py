import base64
import datetime
import html
import io
import re
from types import SimpleNamespace

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, synthetic

import solarnb as snb
from solarnb import plots
from solarnb.models import choosing
from solarnb.plots.canvas import Picture
from solarnb.sun.geometry import MONTH_LENGTHS, MONTH_NAMES
from solarnb.workbench import Workbench
from solarnb.workbench.markup import in_words
from solarnb.workbench.typed import KINDS, typed_longitude, typed_station, typed_zone

FRAME = synthetic(400)[["radiation", "sunshine"]].round(2)
HEADER = ["radiation (MJ/m2/day)", "sunshine (h)"]
DHAKA = snb.example("bangladesh_stations", "Dhaka")
WORLD = (0.2283, 0.5111)  # a and b of the world model's line for months
SUN = [7.5, 8.1, 8.0, 7.9, 7.0, 4.6, 4.1, 4.8, 5.0, 6.9, 7.7, 7.4]  # made up
pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


@pytest.fixture(autouse=True)
def undrawn(request, monkeypatch):
    """Drawing takes most of a workbench's time. The browser tests draw, and so does the test of names."""
    if "a_name" not in request.node.name:
        monkeypatch.setattr(Picture, "png", lambda figure: b"")


@pytest.fixture
def bench():
    return Workbench(DHAKA)


def upload(bench, text, **more):
    """As the browser sends mine.csv, and further files by their names."""
    files = {f"{name}.csv": content.encode() for name, content in ({"mine": text} | more).items()}
    control = bench.inputs.upload
    if widgets.__version__.startswith("7."):
        control.metadata, control.data = [{"name": name} for name in files], list(files.values())
        control._counter += 1
        return
    when = datetime.datetime(2020, 1, 1)
    control.value = [
        {"name": name, "type": "", "size": len(content), "content": memoryview(content), "last_modified": when}
        for name, content in files.items()
    ]


def words(widget):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", widget.value)).split())


def answered(bench):
    return f"{words(bench.result)} {words(bench.months)}".strip()


def on_view(widget):
    """The words of every part that is not hidden."""
    if widget.layout.display == "none":
        return ""
    own = words(widget) if isinstance(widget, widgets.HTML) else ""
    return " ".join([own, *map(on_view, getattr(widget, "children", ()))]).strip()


def asked(bench, control):
    """The question that stands with a control, if it is on view."""
    menus = bench.inputs.menus
    lines = [*bench.inputs.children[:-1], *(menus.children[0].children if menus.selected_index == 0 else ())]
    return " ".join(on_view(line) for line in lines if control in line.controls)


def linked(widget, ending):
    return base64.b64decode(re.search(rf'{ending}" href="data:[^,]*,([^"]+)', widget.value)[1])


def downloaded(bench):
    with pytest.warns(snb.SolarWarning, match="estimates"):
        return snb.read_station(io.BytesIO(linked(bench.files, "radiation.csv")))


def by_hand(a, b, station=DHAKA):
    """The yearly mean of K = a + b s."""
    months = (a + b * station.relative_sunshine) * station.geometry["h0"]
    return MONTH_LENGTHS @ months / 365


def test_it_opens_with_the_yearly_mean_the_months_and_the_tilt(bench):
    estimate = snb.estimate(DHAKA)
    year = estimate.attrs["yearly_mean"]
    text = answered(bench)
    assert text.startswith(f"Dhaka: {by_hand(*WORLD):.1f} MJ/m²/day over the year.")
    assert f"The 90 % interval is {year['low']:.1f} to {year['high']:.1f}." in text
    for row, column in (("our estimate", "radiation"), ("90 % low", "low"), ("90 % high", "high")):
        assert " ".join([row, *(f"{value:.1f}" for value in estimate[column])]) in text
    assert f"best fixed tilt is {snb.best_tilt(estimate['radiation'], DHAKA.latitude, sky='hay-davies'):.0f}°" in text


def test_the_tilted_year_has_the_yearly_means_interval_and_not_the_months(bench):
    year = snb.estimate(DHAKA).attrs["yearly_mean"]
    found = re.search(r"gets (\S+) MJ/m² in a mean year \(90 % interval: (\S+) to (\S+)\)", answered(bench))
    total, low, high = (float(text.replace(",", "")) for text in found.groups())
    assert np.array([low, high]) / total == pytest.approx(
        np.array([year["low"], year["high"]]) / year["radiation"], 1e-3
    )


def test_the_answer_comes_first_then_its_picture_then_what_was_read_then_the_downloads(bench):
    page = "".join(part.value for part in bench.report.children if isinstance(part, widgets.HTML))
    marks = ["over the year", '<img alt="Dhaka', ">Published models</summary>", '<img alt="Do these', "filled.csv"]
    places = [page.index(mark) for mark in marks]
    assert places == sorted(places)


def test_kwh_changes_every_number_on_the_page_and_not_the_file(bench):
    before = bench.files.value
    bench.unit.value = "kWh"
    assert f"{by_hand(*WORLD) / 3.6:.2f} kWh/m²/day" in answered(bench)
    assert f"against {365 * by_hand(*WORLD) / 3.6:,.0f} on the horizontal" in answered(bench)
    assert "MJ" not in answered(bench) + words(bench.working)
    assert bench.files.value == before


def test_a_reader_in_dhaka_sees_the_bangladesh_equations_and_one_in_berlin_does_not(bench):
    in_view = bench.working.value.partition(" more</summary>")[0]
    assert all(f">{name}<" in in_view for name in ("dhaka", "sarkar-1", "sarkar-7", "fao56"))
    assert set(bench.beside.options[1:]) == set(snb.catalogue().index)
    berlin = Workbench(snb.Station(synthetic(400, 52)[["sunshine"]], 52))
    assert ">sarkar-1<" not in berlin.working.value.partition(" more</summary>")[0]
    assert "sarkar-1" in berlin.beside.options and "black" not in berlin.beside.options


def test_a_published_model_stands_beside_ours_and_then_takes_its_place(bench, tmp_path):
    assert bench.instead.disabled
    bench.beside.value = "sarkar-1"
    theirs = snb.published("sarkar-1").predict(DHAKA)
    assert f"sarkar-1 {theirs[1]:.1f} {theirs[2]:.1f}" in answered(bench)
    assert answered(bench).startswith(f"Dhaka: {by_hand(*WORLD):.1f}")
    bench.instead.value = True
    assert answered(bench).startswith(f"Dhaka: {by_hand(0.2199, 0.4256):.1f}")
    assert "error at your station is unknown" in answered(bench)
    np.testing.assert_allclose(downloaded(bench).data["radiation"], theirs, atol=0.0005)
    (tmp_path / "model.json").write_bytes(linked(bench.files, "model.json"))
    assert snb.load_model(tmp_path / "model.json").coefficients.tolist() == [0.2199, 0.4256]


def lines(*cells):
    return "\r\n".join(cells) + "\r\n"


TEXTS = [str(value) for value in SUN]
COMMAS = [text.replace(".", ",") for text in TEXTS]


@pytest.mark.parametrize(
    "text",
    [
        " ".join(TEXTS),
        ",".join(TEXTS),
        "Sunshine (h)\t" + "\t".join(TEXTS),
        lines("hours", *TEXTS),
        str(SUN),
        ",".join(f'"{text}"' for text in TEXTS),
        "| " + " | ".join(TEXTS) + " |",
        "\t\t".join(TEXTS),
        lines("Sunshine - Dhaka", "", *TEXTS, ""),
        lines("Marine station", *(f"{name} - {text}" for name, text in zip(MONTH_NAMES, TEXTS, strict=True))),
        lines(*np.roll([f"01/{month:02}/2020\t{text}" for month, text in enumerate(TEXTS, 1)], 6)),
        lines(*np.roll([f"{month}/1/20\t{text}" for month, text in enumerate(TEXTS, 1)], 6)),
        lines(*COMMAS),
        ";".join(COMMAS),
        ", ".join(COMMAS),
        lines(" ".join(TEXTS[:5]), " ".join(TEXTS[5:])),
        lines(*(f"{month},{text}" for month, text in enumerate(TEXTS, 1))),
        lines(*(f"{month}\t{text}" for month, text in enumerate(COMMAS, 1))),
        lines(*np.roll([f"{name}\t{text}" for name, text in zip(MONTH_NAMES, TEXTS, strict=True)], 6)),
        lines("\t".join(np.roll(MONTH_NAMES, 3)), "\t".join(np.roll(TEXTS, 3))),
        " ".join(TEXTS).translate(str.maketrans("0123456789", "০১২৩৪৫৬৭৮৯")),
    ],
)
def test_twelve_values_however_they_are_pasted(text):
    assert typed_station(text, "sunshine, hours a day", 24).data["sunshine"].tolist() == SUN


def test_each_kind_of_twelve_values_comes_out_in_our_units():
    sun, cloud = np.array(SUN), 1 - np.array(SUN) / 10
    day_length = snb.monthly_geometry(24)["day_length"].to_numpy()
    radiation = snb.example("dhaka").data["radiation"].to_numpy()
    cases = [
        ([sun], "sunshine", sun),
        ([sun * MONTH_LENGTHS], "sunshine", sun),
        ([100 * sun / day_length], "sunshine", sun),
        ([8 * cloud], "cloud", cloud),
        ([100 * cloud], "cloud", cloud),
        ([sun - 9, sun * 2], "tmin", sun - 9),
        ([radiation], "radiation", radiation),
        ([radiation / 3.6], "radiation", radiation),
    ]
    for kind, (rows, column, expected) in zip(KINDS, cases, strict=True):
        text = lines(*(" ".join(f"{value:.3f}" for value in row) for row in rows))
        np.testing.assert_allclose(typed_station(text, kind, 24).data[column], expected, rtol=0.01, err_msg=kind)


@pytest.mark.parametrize("cells", [TEXTS[:11], [*TEXTS, "6.6"], TEXTS * 2, ["none"], COMMAS[:6]])
@pytest.mark.parametrize("between", ["\t", "\n"])
def test_another_count_of_values_is_refused(cells, between):
    with pytest.raises(ValueError, match="needs 12 numbers"):
        typed_station(between.join(cells), "sunshine, hours a day", 24)


@pytest.mark.parametrize("hole", ["", "-", "NA", "#N/A", "***", "7.9*"])
@pytest.mark.parametrize("layout", ["row", "column", "labelled"])
def test_the_yearly_mean_cannot_stand_in_for_a_missing_month(hole, layout):
    cells = [*TEXTS[:3], hole, *TEXTS[4:], "6.6"]
    texts = {
        "row": "\t".join(cells),
        "column": lines(*cells),
        "labelled": lines(*(f"{name}\t{cell}" for name, cell in zip([*MONTH_NAMES, "Year"], cells, strict=True))),
    }
    with pytest.raises(ValueError, match="empty or marked"):
        typed_station(texts[layout], "sunshine, hours a day", 24)


def test_longitudes_and_zones_as_people_write_them():
    longitudes = {"90,4": 90.4, "90.4° E": 90.4, "70.7w": -70.7, "−70.7°": -70.7, "-70.7 W": "-70.7 W"}
    assert {text: typed_longitude(text) for text in longitudes} == longitudes
    zones = {"5,75": 5.75, "UTC+6": 6, "gmt −3:30": -3.5, "5:45": 5.75, "UTC": "UTC", "Etc/GMT-6": "Etc/GMT-6"}
    assert {text: typed_zone(text) for text in zones} == zones


def test_typed_values_wait_for_their_latitude(bench):
    bench.inputs.typed.value = " ".join(TEXTS)
    assert "Type the latitude" in asked(bench, bench.inputs.latitude) and bench.station is DHAKA
    bench.inputs.latitude.value = "33.9 S"
    assert bench.message.value == "" and bench.station.latitude == -33.9
    assert f"{by_hand(*WORLD, bench.station):.1f} MJ/m²/day over the year" in answered(bench)


def test_an_upload_hides_the_last_answer_and_asks_for_what_it_needs(bench):
    inputs = bench.inputs
    upload(bench, (FRAME * [100, 1]).to_csv(index_label="date", header=["Messwert", "sunshine (h)"]))
    assert "latitude" in asked(bench, inputs.latitude) and "mine.csv is waiting" in on_view(bench)
    assert "Dhaka" not in on_view(bench) and "alert" not in bench.message.value
    assert bench.station is DHAKA
    inputs.latitude.value = "24 N"
    assert bench.message.value == "" and list(bench.station.data) == ["sunshine"]
    assert "world model" in answered(bench) and "Columns not used: Messwert" in words(bench.record)
    inputs.columns["radiation"].value = "Messwert"
    inputs.units["radiation"].value = "J/cm2"
    assert "your radiation" in answered(bench) and "Columns not used" not in words(bench.record)
    assert bench.station.data["radiation"].to_numpy() == pytest.approx(FRAME["radiation"].to_numpy())
    assert len(downloaded(bench).data) == 400


def test_a_path_as_windows_copies_it(bench, tmp_path):
    bench.inputs.latitude.value = "24"
    bench.inputs.path.value = str(tmp_path / "absent.csv")
    assert "absent.csv" in bench.message.value
    FRAME.to_csv(tmp_path / "mine.csv", index_label="date", header=HEADER)
    bench.inputs.path.value = f'"{tmp_path / "mine.csv"}"'
    assert len(bench.station.data) == 400


def test_one_inputs_latitude_never_serves_for_the_next(bench):
    text = FRAME.to_csv(index_label="date", header=HEADER)
    bench.inputs.latitude.value = "20"
    upload(bench, text)
    assert bench.station.latitude == 20 and "latitude 20° north" in on_view(bench)
    upload(bench, "Latitude: 24\n" + text)
    assert bench.station.latitude == 24
    bench.inputs.latitude.value = "23"
    assert "The file gives latitude 24; yours, 23, was used" in on_view(bench)
    bench.inputs.typed.value = " ".join(TEXTS)
    assert asked(bench, bench.inputs.latitude) and "over the year" not in on_view(bench)
    bench.inputs.latitude.value = "22"
    upload(bench, text)
    assert asked(bench, bench.inputs.latitude) and "over the year" not in on_view(bench)


def test_the_station_the_order_of_dates_and_the_sheet_are_asked_beside_their_menus(bench, tmp_path):
    inputs = bench.inputs
    days = FRAME[:12].set_axis(FRAME.index[:12].strftime("%d/%m/%Y")).set_axis(HEADER, axis=1).rename_axis("date")
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        pd.concat({"Oak": days, "Elm": days / 2}, names=["station"]).reset_index().to_excel(
            book, sheet_name="Raw", index=False
        )
        days.to_excel(book, sheet_name="Checked")
    inputs.latitude.value = "24"
    inputs.path.value = str(tmp_path / "book.xlsx")
    for control, answer in (
        (inputs.options["sheet"], "Raw"),
        (inputs.place, "Oak"),
        (inputs.options["dayfirst"], True),
    ):
        assert asked(bench, control) and "=" not in on_view(bench)
        control.value = answer
    assert inputs.menus.selected_index is None
    assert bench.station.data["radiation"].to_dict() == FRAME["radiation"][:12].to_dict()
    inputs.place.value = "Elm"
    assert asked(bench, inputs.latitude)


def test_a_refusal_gives_its_cause_and_the_first_rows_and_no_python(bench):
    bench.inputs.latitude.value = "24"
    upload(bench, "plot,sunshine (h)\nnorth,7.5\nsouth,6.1\neast,4.4\n")
    page = on_view(bench)
    assert "Cannot read mine.csv" in page and "north,7.5" in page
    assert not re.search(r"=|read_station|DataFrame|Dhaka", page)


def test_a_file_with_nothing_to_estimate_from_still_shows_what_was_read(bench):
    upload(bench, "Latitude: 24\n" + synthetic(60)["rain"].to_csv(index_label="date", header=["rain (mm)"]))
    page = on_view(bench)
    assert "mine: no estimate" in page and "60 days" in page and "station." not in page.replace("this station.", "")


@pytest.mark.parametrize(
    "message, expected",
    [
        ("Taken as cp932. If names look wrong, give it (encoding=).", "Taken as cp932. If names look wrong, give it."),
        ("It may follow the noise; compare(station) shows its error.", "It may follow the noise."),
        ("It is low. See station.problems for more. Check the shade.", "It is low. Check the shade."),
        ("K = 0.3 in station.csv. 'T(max)' was used.", "K = 0.3 in station.csv. 'T(max)' was used."),
    ],
)
def test_a_message_loses_its_python_and_nothing_else(message, expected):
    assert in_words(message).removesuffix(" See Columns and units.") == expected


def test_the_filled_record_and_its_hours_come_from_one_choice_of_model(monkeypatch):
    frame = FRAME.drop(FRAME.index[300:303])
    frame.iloc[200:210, 0] = np.nan
    station = snb.Station(frame, 24)
    expected = snb.to_csv(station, snb.fill(station))
    calls = []
    decide = choosing.decide
    monkeypatch.setattr(choosing, "decide", lambda *given: calls.append(given) or decide(*given))
    bench = Workbench(station)
    bench.longitude.value, bench.timezone.value, bench.last_year.value = "90", "6", False
    assert linked(bench.files, "filled.csv").decode("utf-8-sig") == expected and len(calls) == 1
    assert "3 of the 400 days" in words(bench.files) and "387 measured" in words(bench.hours)
    days = pd.read_csv(io.StringIO(expected), skiprows=5).iloc[:, 1]
    np.testing.assert_allclose(
        0.0036 * read_hours(bench).iloc[:, 0].to_numpy().reshape(400, 24).sum(1), days, atol=0.01
    )


@pytest.mark.parametrize("columns, days", [(["radiation"], 400), (["tmax", "tmin"], 40), (["rain"], 40)])
def test_the_notebook_runs_on_a_readers_own_station(columns, days, capsys):
    source = (ROOT / "notebooks/py/06_your_station.py").read_text(encoding="utf-8")
    section = source[source.index("station = workbench.station") : source.index("# ## A second opinion")]
    station = snb.Station(synthetic(days, -35)[columns][::-1], -35)
    exec(section, {"workbench": SimpleNamespace(station=station), "snb": snb, "plots": plots, "display": print})
    assert ("Yearly mean: nan" if "tmax" in columns else "needs") in capsys.readouterr().out


def test_a_loggers_hours_can_be_shifted_and_their_stamps_placed(bench):
    hours = snb.hourly(FRAME["radiation"][:20], 24, 90, 6)["ghi"].tz_convert(None)
    bench.inputs.latitude.value = "24"
    upload(bench, hours.to_csv(index_label="time", header=["GHI (W/m2)"]))
    bench.inputs.options["stamps"].value = "middle"
    bench.inputs.options["shift_hours"].value = "6"
    assert bench.message.value == ""
    np.testing.assert_allclose(bench.station.data["radiation"], FRAME["radiation"][:20], atol=0.01)


@pytest.mark.parametrize("name", ["=1+1", "<b>x</b>", "$x^$", "ঢাকা", '"; a, b'])
def test_a_name_stays_text(name):
    station = snb.Station(FRAME, 24, name)
    bench = Workbench(station)
    bench.longitude.value, bench.timezone.value = "90", "6"
    page = (
        bench.result.value
        + bench.months.value
        + bench.files.value
        + bench.hours.value
        + bench.working.value
        + bench.record.value
    )
    page = re.sub('alt="[^"]*"', "", page)
    assert "<b>x" not in page and "$x" not in page
    assert downloaded(bench).name == name
    assert not re.search(r'(^|,)"?=', snb.to_csv(station, snb.fit(station).estimate(station)), re.MULTILINE)
    assert plots.clearness(name.replace("ঢাকা", ""), station).png().startswith(b"\x89PNG")


@pytest.mark.parametrize("columns", [["tmax", "tmin"], ["cloud", "radiation"], ["sunshine", "rain", "radiation"]])
@pytest.mark.parametrize("step", ["daily", "monthly", "normals", "short"])
def test_every_kind_of_record_reaches_the_downloads(columns, step, tmp_path):
    station = snb.Station(synthetic(3 if step == "short" else 800, -35)[columns], -35)
    station = getattr(station, step)() if step in ("monthly", "normals") else station
    bench = Workbench(station)
    assert ("no yearly mean" in answered(bench)) == (step == "short")
    back = downloaded(bench)
    assert (back.latitude, back.step, len(back.data)) == (-35, station.step, len(station.data))
    (tmp_path / "model.json").write_bytes(linked(bench.files, "model.json"))
    again = snb.load_model(tmp_path / "model.json").predict(station)
    np.testing.assert_allclose(again, back.data["radiation"], atol=0.0005)
    bench.longitude.value, bench.timezone.value = "149", "Australia/Sydney"
    assert len(read_hours(bench)) == 24 * (3 if step == "short" else 365)


def read_hours(bench):
    return pd.read_csv(io.BytesIO(linked(bench.hours, "hours.csv")), skiprows=8, index_col="time")


def test_the_hours_add_up_to_the_answer_and_state_their_unit_and_zone(bench):
    bench.longitude.value, bench.timezone.value = "90,4", "Dhaka"
    assert "Unknown timezone" in bench.hours.value
    bench.timezone.value = "Asia/Dhaka"
    assert "W/m²" in words(bench.hours) and "Asia/Dhaka" in words(bench.hours) and "made-up order" in words(bench.hours)
    assert 0.0864 * read_hours(bench)["ghi (W/m2)"].mean() == pytest.approx(by_hand(*WORLD), abs=0.01)
    upload(bench, "Latitude: 24\n" + FRAME.to_csv(index_label="date", header=HEADER))
    assert "Type the longitude" in bench.hours.value
    bench.longitude.value, bench.last_year.value = "90.4", False
    assert 0.0036 * read_hours(bench)["ghi (W/m2)"].sum() == pytest.approx(FRAME["radiation"].sum(), abs=0.1)


def test_radiation_alone_gives_its_mean_a_tilt_and_no_estimate():
    bench = Workbench(snb.Station(FRAME[["radiation"]], 24))
    text = answered(bench)
    assert "the radiation that you gave" in text and "The best fixed tilt is" in text
    assert "No estimate is possible" in text and "radiation.csv" not in bench.files.value
    assert "400 measured" in words(bench.files)


def test_a_polar_station_has_a_yearly_mean():
    bench = Workbench(snb.Station(synthetic(730, 78)[["radiation", "sunshine"]], 78))
    assert "over the year" in answered(bench) and "The best fixed tilt is" in answered(bench)


@pytest.mark.parametrize("months", [False, True])
def test_the_tilt_and_the_hours_use_measured_diffuse_and_the_dates_may_repeat(months):
    frame = FRAME.assign(diffuse=FRAME["radiation"] * 0.9).iloc[[*range(400), 399, 398]]
    station = snb.Station(frame, 24)
    year = station.normals().data
    angle = snb.best_tilt(year["radiation"], 24, diffuse=year["diffuse"], sky="hay-davies")
    bench = Workbench(station.monthly() if months else station)
    assert f"The best fixed tilt is {angle:.0f}°" in answered(bench)
    bench.longitude.value, bench.timezone.value = "90", "6"
    totals = read_hours(bench).sum()
    assert totals["dhi (W/m2)"] / totals["ghi (W/m2)"] == pytest.approx(0.9, abs=0.005)


@pytest.mark.parametrize("change", ["newest first", "the hour of reading varies"])
def test_the_hours_are_the_same_however_the_days_are_stamped(change):
    frame = FRAME[::-1]
    if change != "newest first":
        frame = FRAME.set_axis(FRAME.index + pd.to_timedelta(8 + np.arange(400) % 3, unit="h"))
    files = []
    for rows in (FRAME, frame):
        bench = Workbench(snb.Station(rows, 24))
        bench.longitude.value = "90"
        bench.timezone.value = "6"
        files.append(read_hours(bench))
    pd.testing.assert_frame_equal(*files)


@pytest.mark.parametrize(
    "latitude, halved, warning",
    [(-49.5, "1990", "latitude's sign"), (49.5, "2001", "Bad spell"), (49.5, "", "% below")],
)
def test_a_fault_of_a_real_record_is_named_between_the_headline_and_the_months(data, latitude, halved, warning):
    days = pd.read_csv(data / "world/de_mannheim.csv", index_col="date", encoding="utf-8")
    days = days.loc["2000":"2005", ["radiation", "sunshine"]]
    days.loc[days.index.str.startswith(halved), "radiation"] /= 2
    station = snb.Station(days.set_axis(pd.to_datetime(days.index)), latitude)
    above_the_months, _, _ = answered(Workbench(station)).partition("Jan Feb")
    assert warning in above_the_months and "()" not in above_the_months


def test_a_tick_box_beside_the_warning_gives_a_bad_spell_back(bench):
    box = bench.trust["radiation"]
    assert box.layout.display == "none"
    frame = FRAME.copy()
    frame.loc["2001-09":"2001-10", "radiation"] *= 0.4
    text = "Latitude: 24\n" + frame.to_csv(index_label="date", header=HEADER)
    upload(bench, text)
    assert [name for name, control in bench.trust.items() if control.layout.display is None] == ["radiation"]
    assert words(bench.result).endswith("can look the same.") and bench.report.children[1] is box
    assert bench.station.usable["radiation"].count() == 400 - 61

    box.value = True
    assert bench.station.usable["radiation"].count() == 400 and box.layout.display is None
    assert "Bad spell" not in answered(bench) and "chose to trust radiation" in answered(bench)
    assert b"chose to trust radiation" in linked(bench.files, "filled.csv")
    box.value = False
    assert bench.station.usable["radiation"].count() == 400 - 61

    box.value = True
    upload(bench, text + "\n")  # trust is given to one record, and not to the next
    assert not box.value and bench.station.trusted == ()


def test_the_menus_settle_which_files_radiation_to_use(bench):
    other = (0.9 * FRAME["radiation"]).round(2).to_csv(index_label="date", header=HEADER[:1])
    upload(bench, "Latitude: 24\n" + FRAME.to_csv(index_label="date", header=HEADER), satellite=other)
    menu = bench.inputs.columns["radiation"]
    assert "radiation" in asked(bench, menu)
    menu.value = "mine.csv"
    assert bench.station.usable["radiation"].tolist() == FRAME["radiation"].tolist()


def test_the_menus_name_a_year_a_month_and_a_day_in_any_words(bench):
    parts = {"qa": FRAME.index.year, "qb": FRAME.index.month, "qc": FRAME.index.day}
    upload(bench, "Latitude: 24\n" + FRAME.set_axis(HEADER, axis=1).assign(**parts).to_csv(index=False))
    for role, label in zip(("year", "month", "day"), parts, strict=True):
        bench.inputs.columns[role].value = label
    assert list(bench.station.index) == list(FRAME.index)
