"""One step of each explorer, against the same figure rebuilt the way `interact` does it."""

import io
import itertools
import statistics
import tempfile
from pathlib import Path

import nbformat
import pandas as pd

import solarnb as snb
from solarnb import explorers
from tools.browser import CHROMIUM, command, control, lab, reveal

from .measure import Unavailable, race, ratio

# Each explorer's call, and the slider that is moved.
EXPLORERS = {
    "sun": ("explorers.sun()", "latitude"),
    "angstrom": ("explorers.angstrom(snb.example('dhaka'), 0.23, 0.57)", "latitude"),
    "leave_one_out": ("explorers.leave_one_out(snb.example('karachi'))", "latitude"),
    "stations": ("explorers.stations()", "model"),
    "tilt": ("explorers.tilt()", "latitude"),
    "errors": ("explorers.errors(snb.example('biratnagar'), 0.29, 0.56)", "latitude"),
}
# The baseline has a notebook's usual 100 dots an inch, about a quarter of the pixels that an explorer paints.
INTERACT = """
import ipywidgets, matplotlib.pyplot as plt
def rebuilt(**values):
    explorer.sketch(plt.figure(figsize=(8, 3.2), layout="constrained"))[1](**values)
    plt.show()
baseline = ipywidgets.interact(rebuilt, **{call}.controls)
"""
# Press an arrow key on a slider, and time until another picture has been decoded and a frame has been painted.
STEP = """async handle => {
    const cell = handle.closest('.jp-Cell'), image = () => cell.querySelector('img'), old = image().src;
    const start = performance.now();
    handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}));
    while (!image() || image().src == old) await new Promise(done => setTimeout(done, 1));
    await image().decode();
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""


def one_step(call: str, key: str) -> dict[str, float]:
    """From a new value to a finished PNG."""
    explorer = eval(call, {"explorers": explorers, "snb": snb})
    slider = explorer.controls[key]
    values = itertools.cycle([f"sarkar-{n}" for n in range(1, 46)] if key == "model" else range(-50, 50, 7))

    def rebuild() -> None:
        explorer.still().savefig(io.BytesIO(), format="png", dpi=100, bbox_inches="tight")

    result = race(lambda: setattr(slider, "value", next(values)), rebuild, 15)
    for live, rebuilt in zip(explorer.figure.axes, explorer.still().axes, strict=True):
        assert [str(line.get_xydata()) for line in live.lines] == [str(line.get_xydata()) for line in rebuilt.lines]
    return result


def in_the_kernel() -> pd.DataFrame:
    """From a slider's new value to a finished image. Target: 10 times faster, and under 40 ms."""
    return pd.DataFrame({name: one_step(*how) for name, how in EXPLORERS.items()}).T


def in_the_browser() -> pd.DataFrame:
    """From a key press on a slider to the new picture, in JupyterLab and Chromium. Target: 4 times faster."""
    if not CHROMIUM:
        raise Unavailable("Chromium or Chrome is not on PATH.")
    lines = {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, lab(Path(scratch)) as jupyter:
        for name, (call, key) in EXPLORERS.items():
            ours = f"import solarnb as snb\nfrom solarnb import explorers\nexplorer = {call}\nexplorer  # live"
            cells = [nbformat.v4.new_code_cell(source) for source in (ours, INTERACT.format(call=call))]
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), jupyter.folder / f"{name}.ipynb")
            times: dict[str, list[float]] = {"# live": [], "interact": []}
            with jupyter.open(f"{name}.ipynb") as page:
                command(page, "notebook:enter-command-mode")
                for _, (text, taken) in itertools.product(range(3), times.items()):
                    cell = reveal(page, text)
                    cell.locator("img").wait_for()
                    for _ in range(5):
                        page.wait_for_timeout(300)
                        taken.append(control(cell, key.title()).get_by_role("slider").evaluate(STEP))
            lines[name] = ratio(*map(statistics.median, times.values()))
    return pd.DataFrame(lines).T
