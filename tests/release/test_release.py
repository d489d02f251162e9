"""What was released keeps working. Each release wrote its own files here: never edit them.

Those of 9a05752 lie beside this file, and each later release has a folder. api.json holds the calls and their defaults,
notebooks/ the notebooks' code, and estimates/, filled/, models/ and hours/ what a user could have saved. Their weather
is made up, or is a shipped example's. Beside each model is what it then gave for tests/models/saved/weather.csv.
"""

import ast
import csv
import importlib
import inspect
import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT

import solarnb as snb
from solarnb import exercises, explorers, papers, plots
from solarnb.models import world_stations
from solarnb.workbench import Workbench

HERE = Path(__file__).parent
RELEASES = {"9a05752": HERE, "caabdef": HERE / "caabdef", "273a8f4": HERE / "273a8f4"}
APIS = {name: json.loads((folder / "api.json").read_text(encoding="utf-8")) for name, folder in RELEASES.items()}
KARACHI = snb.example("karachi")
DAYS = pd.Series(15.0, pd.date_range("2001-03-01", periods=3))
OBJECTS = {
    "station": lambda: KARACHI,
    "published": lambda: snb.published("fao56"),
    "fitted": lambda: snb.fit(KARACHI),
    "custom": lambda: snb.custom("angstrom", a=0.2, b=0.5),
    "world": snb.world,
    "pulled": lambda: snb.fit(KARACHI, "world"),
    "figure": lambda: plots.months("A title", measured=KARACHI.data["radiation"]),
    "explorer": explorers.sun,
    "workbench": lambda: Workbench(KARACHI),
}
TABLES = {
    "monthly_geometry": lambda: snb.monthly_geometry(24),
    "problems": lambda: KARACHI.problems,
    "geometry": lambda: KARACHI.geometry,
    "catalogue": snb.catalogue,
    "compare": lambda: snb.compare(KARACHI),
    "uncalibrated": lambda: snb.uncalibrated(KARACHI),
    "score": lambda: snb.score([1, 2, 3], [1, 2, 4]).to_frame().T,
    "estimate": lambda: snb.fit(KARACHI).estimate(KARACHI),
    "published estimate": lambda: snb.published("fao56").estimate(KARACHI),
    "interval": lambda: snb.fit(KARACHI).interval(KARACHI),
    "confidence_intervals": lambda: snb.fit(KARACHI).confidence_intervals(),
    "tilted": lambda: snb.tilted(KARACHI.data["radiation"], 24.9, 25),
    "audit": lambda: snb.audit("karachi"),
    "best estimate": lambda: snb.estimate(KARACHI),
    "filled": lambda: snb.fill(KARACHI),
    "world estimate": lambda: snb.world().estimate(KARACHI),
    "yearly_mean": lambda: pd.DataFrame([snb.estimate(KARACHI).attrs["yearly_mean"]]),
    "tilted_daily": lambda: snb.tilted_daily(DAYS, 24, 24),
    "hourly": lambda: snb.hourly(DAYS, 24, 90, 6),
    "understood": lambda: snb.read_station(io.StringIO("date,sunshine (h)\n2001-03-01,7\n"), 24).understood,
}
pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def promised(part):
    """A test case for each entry in that part of each release's api.json."""
    entries = [(release, *entry) for release, api in APIS.items() for entry in api[part].items()]
    return [pytest.param(name, released, id=f"{release}-{name}") for release, name, released in entries]


def stored(pattern):
    """A test case for each such file of each release."""
    files = [(release, file) for release, folder in RELEASES.items() for file in sorted(folder.glob(pattern))]
    return [pytest.param(file, id=f"{release}-{file.stem}") for release, file in files]


def breaks(released, function):
    """The ways in which a call that suited the `released` signature could now fail or mean something else."""
    before = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters
    now = inspect.signature(function).parameters
    found = []
    for place, (name, old) in enumerate(before.items()):
        if name not in now:
            found.append(f"{name} is gone")
        elif now[name].kind != old.kind:
            found.append(f"{name} is passed in another way")
        elif old.kind == old.POSITIONAL_OR_KEYWORD and list(now).index(name) != place:
            found.append(f"{name} has moved")
        elif old.default is not old.empty and now[name].default != old.default:
            found.append(f"{name} has another default")
    for name, new in now.items():
        if name not in before and new.default is new.empty and new.kind not in (new.VAR_KEYWORD, new.VAR_POSITIONAL):
            found.append(f"{name} is new and has no default")
    return found


@pytest.mark.parametrize(
    "function, expected",
    [
        (lambda a, b=1, c=2: None, []),
        (lambda a: None, ["b is gone"]),
        (lambda a, b=2: None, ["b has another default"]),
        (lambda a, c=2, b=1: None, ["b has moved"]),
        (lambda a, *, b=1: None, ["b is passed in another way"]),
        (lambda a, b=1, *, c: None, ["c is new and has no default"]),
    ],
)
def test_the_guard_sees_each_kind_of_break(function, expected):
    assert breaks("(a, b=1)", function) == expected


@pytest.mark.parametrize("call, released", promised("calls"))
def test_a_call_keeps_its_arguments(call, released):
    module, name = call.split(":")
    assert breaks(released, getattr(importlib.import_module(module), name)) == []


@pytest.mark.parametrize("kind, members", promised("members"))
def test_an_object_keeps_its_members(kind, members):
    made = OBJECTS[kind]()
    for name, released in members.items():
        member = getattr(made, name)
        if released is None:
            assert not inspect.ismethod(member), name
        else:
            assert breaks(released, member) == [], name


@pytest.mark.parametrize("name, columns", promised("columns"))
def test_a_table_keeps_its_columns_in_order(name, columns):
    released = columns.split()
    assert list(TABLES[name]().columns)[: len(released)] == released


@pytest.mark.parametrize("release", RELEASES)
def test_the_names_that_arguments_take_are_still_known(release):
    api = APIS[release]
    assert issubclass(snb.SolarWarning, UserWarning)
    assert set(api["published"].split()) <= set(snb.catalogue().index)
    assert all(len(papers.table(name)) for name in api["tables"].split())
    assert all(len(world_stations.table(name)) for name in api.get("world tables", "").split())
    assert set(api.get("exercises", "").split()) <= set(exercises.KEYS)
    with pytest.raises(ValueError, match="Choose from") as refusal:
        snb.fit(KARACHI, "?")
    offered = str(refusal.value).partition("Choose from: ")[2].rstrip(".").split(", ")
    assert {*api["forms"].split(), "harmonic"} <= set(offered)

    year = KARACHI.data["radiation"]
    choices = {
        "diffuse": ("erbs", "page", "liu-jordan"),
        "sky": ("liu-jordan", "klein-theilacker", "hay-davies"),
        "days": ("mean", "klein", "mid"),
    }
    for argument, values in choices.items():
        for value in values:
            np.testing.assert_allclose(snb.tilted(year, 24.9, 0, **{argument: value})["total"], year)


@pytest.mark.parametrize("file", stored("estimates/*.csv"))
def test_an_estimate_in_format_1_reads_whole(file):
    # The expected values are the file's own cells, taken out with the standard library.
    lines = list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines()))
    name, latitude, rows = lines[1][1].removeprefix("'"), float(lines[2][1]), lines[6:]
    with pytest.warns(snb.SolarWarning, match="not measurements"):
        station = snb.read_station(file)
    assert (station.name, station.latitude) == (name, latitude)
    assert [str(label)[:10] for label in station.index] == [row[0] for row in rows]
    np.testing.assert_array_equal(station.data["radiation"], [float(row[1] or "nan") for row in rows])


@pytest.mark.parametrize("file", stored("filled/*.csv"))
def test_a_filled_record_in_format_2_reads_whole_and_only_its_measurements_are_usable(file):
    lines = list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines()))
    name, latitude, rows = lines[1][1], float(lines[2][1]), lines[6:]
    station = snb.read_station(file)
    assert (station.name, station.latitude) == (name, latitude)
    assert [str(label)[:10] for label in station.index] == [row[0] for row in rows]
    np.testing.assert_array_equal(station.data["radiation"], [float(row[1]) for row in rows])
    assert list(station.usable["radiation"].notna()) == [row[4] == "measured" for row in rows]


@pytest.mark.parametrize("file", stored("models/*.json"))
def test_a_saved_model_gives_what_it_gave(file):
    days = pd.read_csv(ROOT / "tests/models/saved/weather.csv", index_col="date", parse_dates=True)
    months = days.groupby(days.index.to_period("M")).first()
    normals = months.set_axis(months.index.month)
    model = snb.load_model(file)
    tables = [model.estimate(snb.Station(rows, 24)) for rows in (days, months, normals)]
    year = pd.DataFrame([tables[-1].attrs["yearly_mean"]]).assign(model="yearly mean")
    expected = pd.read_csv(file.with_suffix(".csv")).fillna({"model": ""})
    found = pd.concat([*tables, year], ignore_index=True)
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, atol=1e-6)


@pytest.mark.parametrize("file", stored("hours/*.csv"))
def test_hours_in_format_1_read_back_as_their_days(file):
    # The expected totals are the sums of the file's own cells, in MJ/m².
    totals = {}
    for time, ghi, _, _ in list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines()))[9:]:
        totals[time[:10]] = totals.get(time[:10], 0) + float(ghi) * 3600 / 1e6
    station = snb.read_station(file)
    assert list(station.index.strftime("%Y-%m-%d")) == list(totals)
    np.testing.assert_allclose(station.data["radiation"], list(totals.values()), atol=0.001)


@pytest.mark.parametrize("file", stored("notebooks/*.py"))
def test_a_released_notebook_still_runs(file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for statement in ast.parse(file.read_text(encoding="utf-8")).body:
        if isinstance(statement, ast.Expr):
            # As in a notebook, the value is displayed, so that a figure is drawn and not only built.
            value = eval(compile(ast.Expression(statement.value), file, "eval"), names)
            for method in ("_repr_png_", "_repr_html_", "_ipython_display_", "__repr__"):
                getattr(value, method, str)()
        else:
            exec(compile(ast.Module([statement], []), file, "exec"), names)


def test_no_released_file_is_missing():
    kinds = ("notebooks/*.py", "estimates/*.csv", "filled/*.csv", "models/*.json", "hours/*.csv")
    assert [len(stored(kind)) for kind in kinds] == [7 + 8 + 10, 4 + 4 + 2, 2, 9 + 7, 2 + 1]
