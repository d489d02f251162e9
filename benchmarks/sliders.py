"""One step of each explorer, against the same figure rebuilt the way `interact` does it."""

import io
import itertools
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pandas as pd
from playwright.sync_api import Page

import solarnb as snb
from solarnb import explorers
from tools.browser import CHROMIUM, Lab, command, control, lab, reveal, write_notebook

from .measure import Unavailable, race, ratio
from .slow_line import proxy

# Each explorer's call, and the slider that is moved.
EXPLORERS = {
    "sun": ("explorers.sun()", "latitude"),
    "angstrom": ("explorers.angstrom(snb.example('dhaka'), 0.23, 0.57)", "latitude"),
    "leave_one_out": ("explorers.leave_one_out(snb.example('karachi'))", "latitude"),
    "stations": ("explorers.stations()", "model"),
    "tilt": ("explorers.tilt()", "latitude"),
    "errors": ("explorers.errors(snb.example('biratnagar'), 0.29, 0.56)", "latitude"),
    "leave_country_out": ("explorers.leave_country_out()", "country"),
}
LIVE = "import solarnb as snb\nfrom solarnb import explorers\nexplorer = {call}\nexplorer  # live"
# The least that any slider can take: JupyterLab's own round trip, with nothing to work out or draw.
EMPTY = """
import ipywidgets
slider, image = ipywidgets.IntSlider(description="Empty"), ipywidgets.Image(format="svg+xml", width=9, height=9)
def step(_):
    image.value = b'<svg xmlns="http://www.w3.org/2000/svg" id="%d"/>' % slider.value
slider.observe(step, "value")
step(None)
ipywidgets.VBox([slider, image])  # empty
"""
# The baseline has a notebook's usual 100 dots an inch.
INTERACT = """
import ipywidgets, matplotlib.pyplot as plt
def rebuilt(**values):
    explorer.sketch(plt.figure(figsize=(8, 3.2), layout="constrained"))[1](**values)
    plt.show()
baseline = ipywidgets.interact(rebuilt, **{call}.controls)
"""
# Press an arrow key on a slider, and time until another picture has been decoded and a frame has been painted.
STEP = """async (handle, key) => {
    const cell = handle.closest('.jp-Cell');
    const image = () => [...cell.querySelectorAll('img:not(.solarnb-stand-in img)')].pop(), old = image().src;
    const start = performance.now();
    handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    while (!image() || image().src == old) await new Promise(done => setTimeout(done, 1));
    await image().decode();
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""


def one_step(call: str, key: str) -> dict[str, float]:
    """From a new value to a finished update, and the largest update."""
    explorer = eval(call, {"explorers": explorers, "snb": snb})
    slider = explorer.controls[key]
    if hasattr(slider, "options"):
        values = itertools.cycle(option[1] if isinstance(option, tuple) else option for option in slider.options)
    else:
        values = itertools.cycle(range(-50, 50, 7))
    sizes = []

    def step() -> None:
        slider.value = next(values)
        sizes.append(len(explorer.image.value) + len(explorer.readout.value.encode()))

    def rebuild() -> None:
        explorer.still().savefig(io.BytesIO(), format="png", dpi=100, bbox_inches="tight")

    result = race(step, rebuild, 15)
    for live, rebuilt in zip(explorer.figure.axes, explorer.still().axes, strict=True):
        assert [str(line.get_xydata()) for line in live.lines] == [str(line.get_xydata()) for line in rebuilt.lines]
    return result | {"step (kB)": max(sizes) / 1000, "background (kB)": len(explorer.background.value) / 1000}


def in_the_kernel() -> pd.DataFrame:
    """From a slider's new value to a finished update. Targets: 40 times faster, and at most 20 kB a step."""
    return pd.DataFrame({name: one_step(*how) for name, how in EXPLORERS.items()}).T


def press(page: Page, cell_text: str, label: str) -> list[float]:
    """The times in ms of six key presses on a slider, there and back, with a rest before each."""
    cell = reveal(page, cell_text)
    cell.locator("img").filter(visible=True).last.wait_for()
    times = []
    for key in ["ArrowRight"] * 3 + ["ArrowLeft"] * 3:
        page.wait_for_timeout(300)
        times.append(control(cell, label).get_by_role("slider").evaluate(STEP, key))
    return times


@contextmanager
def jupyter_lab() -> Iterator[Lab]:
    """JupyterLab and Chromium, in a folder that is removed afterwards."""
    if not CHROMIUM:
        raise Unavailable("Chromium or Chrome is not on PATH.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, lab(Path(scratch)) as jupyter:
        yield jupyter


def in_the_browser() -> pd.DataFrame:
    """From a key press on a slider to the new picture, in JupyterLab and Chromium. Target: 8 times faster."""
    lines = {}
    with jupyter_lab() as jupyter:
        for name, (call, key) in EXPLORERS.items():
            write_notebook(jupyter.folder / f"{name}.ipynb", LIVE.format(call=call), INTERACT.format(call=call), EMPTY)
            ours, baseline, empty = [], [], []
            with jupyter.open(f"{name}.ipynb") as page:
                command(page, "notebook:enter-command-mode")
                for _ in range(3):
                    ours += press(page, "# live", key.title())
                    baseline += press(page, "interact", key.title())
                    empty += press(page, "# empty", "Empty")
            lines[name] = ratio(statistics.median(ours), statistics.median(baseline))
            lines[name]["empty slider (ms)"] = statistics.median(empty)
    return pd.DataFrame(lines).T


def over_a_slow_line() -> pd.DataFrame:
    """The same key press through a loopback proxy held to 2 Mbit/s and a 150 ms round trip. Target: under 300 ms."""
    lines = {}
    with jupyter_lab() as near, proxy(urlsplit(near.address).port) as line:
        far = Lab(near.browser, f"http://127.0.0.1:{line.port}/", near.token, near.folder)
        for name, (call, key) in EXPLORERS.items():
            write_notebook(far.folder / f"{name}.ipynb", LIVE.format(call=call))
            with far.open(f"{name}.ipynb") as page:
                press(page, "# live", key.title())  # by its end the page has finished loading
                line.hold_to(2e6, 0.150)
                before = line.down.carried
                times = press(page, "# live", key.title()) + press(page, "# live", key.title())
                page.wait_for_timeout(300)
                on_the_wire = (line.down.carried - before) / len(times) / 1000
                line.hold_to(1e12, 0)
            assert min(times) > 150, "the proxy did not slow the line"
            lines[name] = {"median (ms)": statistics.median(times), "slowest (ms)": max(times), "kB": on_the_wire}
    return pd.DataFrame(lines).T
