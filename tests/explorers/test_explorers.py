import gc
import itertools
import re
import weakref
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets as widgets
import numpy as np
import pytest
from conftest import synthetic
from matplotlib import rc_context

import solarnb as snb
from solarnb import explorers
from solarnb.explorers import Explorer, slider

CLIP_ID = re.compile(rb"\bp[0-9a-f]{10}\b")  # Matplotlib 3.9 can name one clip in two ways
MAKERS = {
    "sun": explorers.sun,
    "angstrom": lambda: explorers.angstrom(snb.example("dhaka"), 0.23, 0.57),
    "errors": lambda: explorers.errors(snb.example("biratnagar"), 0.29, 0.56),
    "leave_one_out": lambda: explorers.leave_one_out(snb.example("karachi")),
    "stations": explorers.stations,
    "leave_country_out": explorers.leave_country_out,
    "tilt": explorers.tilt,
    "tilt, far south": lambda: explorers.tilt(snb.Station(synthetic(730, -55), -55)),
    "tilt, Arctic": lambda: explorers.tilt(snb.Station(synthetic(730, 70), 70)),
}


@pytest.fixture(autouse=True)
def same_bytes_for_the_same_drawing():
    with rc_context({"svg.hashsalt": "fixed"}):  # without it, the ids in an SVG are random
        yield


def ends(control):
    if hasattr(control, "options"):
        return [
            option[1] if isinstance(option, tuple) else option for option in (control.options[0], control.options[-1])
        ]
    return [control.min, control.max]


def limits(explorer):
    return [(ax.get_xlim(), ax.get_ylim(), ax.get_position().bounds) for ax in explorer.figure.axes]


@pytest.mark.parametrize("name", MAKERS)
def test_every_corner_of_the_controls_and_back(name):
    explorer = MAKERS[name]()
    start, axes, pictures = (explorer.text, bytes(explorer.image.value)), limits(explorer), set()
    for corner in itertools.product(*map(ends, explorer.controls.values())):
        for control, value in zip(explorer.controls.values(), corner, strict=True):
            control.value = value
        assert "nan" not in explorer.text.split() and "MJ/m²" in explorer.text or "impossible" in explorer.text
        pictures.add(bytes(explorer.image.value))
    assert len(pictures) >= 2 ** (len(explorer.controls) - 2)
    assert limits(explorer) == axes
    explorer.reset_button.click()
    assert explorer.text == start[0]
    assert CLIP_ID.sub(b"", bytes(explorer.image.value)) == CLIP_ID.sub(b"", start[1])


@pytest.mark.parametrize("name", MAKERS)
def test_each_control_changes_the_picture_and_the_text(name):
    explorer = MAKERS[name]()
    for key, control in explorer.controls.items():
        seen = {(explorer.text, bytes(explorer.image.value))}
        for value in (*ends(control), *([control.max / 2] if hasattr(control, "max") else []), control.value):
            control.value = value
            seen.add((explorer.text, bytes(explorer.image.value)))
        if len(set(ends(control))) > 1:
            assert all(len(set(part)) > 1 for part in zip(*seen, strict=True)), key


@pytest.mark.parametrize("name", [name for name in MAKERS if name.startswith("tilt")])
def test_no_setting_leaves_the_tilt_axes(name):
    explorer = MAKERS[name]()
    (_, left, right), controls = explorer.figure.axes, explorer.controls
    controls["albedo"].value = 1
    for latitude, tilt in itertools.product(np.linspace(*ends(controls["latitude"]), 9), (0, 45, 80)):
        controls["latitude"].value, controls["tilt"].value = latitude, tilt
        controls["azimuth"].value = 180 * (latitude >= 0)
        assert left.patches[-1].get_path().vertices[:, 1].max() <= left.get_ylim()[1]
        assert max(right.lines[0].get_ydata()) <= right.get_ylim()[1]


def line(figure):
    (moving,) = figure.add_subplot(xlim=(0, 1), ylim=(-1, 1)).plot([0.2, 0.8], [0, 0])

    def update(height):
        moving.set_ydata([1 / height] * 2)
        return f"<b>{height}</b> $x^$"

    return [moving], update


@pytest.mark.parametrize("name", MAKERS)
def test_a_step_is_a_small_drawing_and_leaves_the_background_alone(name):
    explorer, changes = MAKERS[name](), []
    explorer.background.observe(changes.append, "value")
    for control in explorer.controls.values():
        for value in ends(control):
            control.value = value
            assert ElementTree.fromstring(bytes(explorer.image.value)).tag.endswith("svg")
            assert len(explorer.image.value) + len(explorer.readout.value.encode()) <= 20_000
    assert changes == []


def test_the_still_travels_with_the_explorer(monkeypatch):
    shown = []
    monkeypatch.setattr("solarnb.explorers.page.display", lambda forms, **about: shown.append((forms, about)))
    explorers.sun().with_still("A finding")._ipython_display_()
    (forms, about), (stand_in, _) = shown
    assert forms["image/png"].startswith(b"\x89PNG") and "application/vnd.jupyter.widget-view+json" in forms
    assert about["metadata"]["image/png"]["alt"].startswith("A finding. A drawing of the Earth")
    assert "Run All Cells" in stand_in["text/html"]


def test_text_stays_text_and_an_error_is_shown_in_place():
    explorer = Explorer(line, height=slider("Height (m)", 2, 0, 9))
    assert "<b>" not in explorer.readout.value and "$x" not in explorer.readout.value
    with pytest.raises(ZeroDivisionError):
        explorer.controls["height"].value = 0
    assert "ZeroDivisionError" in explorer.readout.value


def test_two_explorers_of_one_kind_both_work_where_cells_have_no_id(monkeypatch):
    shell = SimpleNamespace(execution_count=1)
    monkeypatch.setattr("solarnb.explorers.page.get_ipython", lambda: shell)
    first = explorers.sun()
    shell.execution_count = 2
    second = explorers.sun()
    first.controls["day"].value = 172
    assert first.text.startswith("21 Jun") and second.text.startswith("21 Mar")


@pytest.mark.parametrize("cell", [{"cellId": "a"}, {"colab": {"cell_id": "b"}}], ids=["JupyterLab", "Colab"])
def test_running_a_cell_again_frees_what_it_made_before(monkeypatch, cell):
    class Shell:
        parent_header = {"metadata": cell}
        execution_count = 1

    monkeypatch.setattr("solarnb.explorers.page.get_ipython", lambda: Shell)
    monkeypatch.setattr("solarnb.plots.canvas.get_ipython", lambda: Shell)
    figure, sibling = weakref.ref(explorers.sun().figure), explorers.sun()
    alive = len(widgets.widget._instances)
    assert figure() and sibling.comm
    Shell.execution_count = 2
    explorers.sun(), explorers.sun()
    gc.collect()
    assert figure() is None and len(widgets.widget._instances) == alive
