"""What Chromium shows of the two layers is what Matplotlib draws of the whole figure, at any width, zoom and theme."""

import base64
import io
import shutil
from pathlib import Path

import numpy as np
import pytest
import teachers_sketch
from PIL import Image, ImageFilter
from playwright.sync_api import expect

from solarnb.explorers import Explorer, slider
from tools.browser import command, control, reveal, write_notebook

SKETCHES = {"mixed": "svg+xml", "mesh": "png", "whole_axes": "svg+xml"}
CELL = """import teachers_sketch
from solarnb.explorers import Explorer, slider
Explorer(teachers_sketch.{}, size=slider("Size", 1, 1, 3))"""


def whole_figure(name, size):
    """One ordinary drawing of the figure by Matplotlib, in the explorer's layout."""
    explorer = Explorer(getattr(teachers_sketch, name), size=slider("Size", 1, 1, 3))
    explorer.controls["size"].value = size
    assert explorer.image.format == SKETCHES[name]
    out = io.BytesIO()
    explorer.figure.savefig(out, dpi=192)
    return Image.open(out)


def screenshot(screen, box, zoom):
    """What is painted in `box`. The browser's own clipping rounds to whole CSS pixels, which would shift it."""
    window = Image.open(io.BytesIO(base64.b64decode(screen.send("Page.captureScreenshot")["data"])))
    corners = (box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"])
    return window.crop([round(zoom * side) for side in corners])


def mismatch(shown, drawn):
    """The share of pixels that differ plainly. A slight blur forgives two ways of smoothing an edge."""
    pair = (picture.convert("L").resize((768, 307)).filter(ImageFilter.BoxBlur(2)) for picture in (shown, drawn))
    first, second = (np.asarray(picture, dtype=int) for picture in pair)
    inside = np.s_[4:-4, 4:-4]  # a crop may catch one pixel of the page around the picture
    return np.mean(np.abs(first - second)[inside] > 60)


@pytest.mark.parametrize("name", SKETCHES)
def test_the_layers_add_up_to_the_figure(jupyter, name):
    shutil.copy(Path(teachers_sketch.__file__), jupyter.folder)
    write_notebook(jupyter.folder / f"{name}.ipynb", CELL.format(name))
    right, stale = whole_figure(name, 3), whole_figure(name, 1)
    with jupyter.open(f"{name}.ipynb") as page:
        cell = reveal(page, "Explorer")
        box = control(cell, "Size").locator(".widget-readout")
        box.fill("3")
        box.press("Enter")
        expect(cell.get_by_role("status")).to_have_text("Size 3.")
        screen = page.context.new_cdp_session(page)
        widths = set()
        # To a page, zooming is fewer CSS pixels with more of the screen's in each.
        for width, zoom, theme in ((1280, 1, "Light"), (900, 1, "Dark"), (1000, 1.75, "Dark"), (1800, 0.8, "Light")):
            command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
            expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
            expect(page.locator("#jupyterlab-splash")).to_have_count(0)
            view = {"width": width, "height": 720, "deviceScaleFactor": zoom, "mobile": False}
            screen.send("Emulation.setDeviceMetricsOverride", view)
            page.wait_for_timeout(500)
            back, front = (layer.bounding_box() for layer in cell.locator(".widget-gridbox img").all())
            assert front == pytest.approx(back, abs=0.02)
            widths.add(round(back["width"]))
            shown = screenshot(screen, back, zoom)
            assert mismatch(shown, right) < 0.001 < mismatch(shown, stale)
        assert len(widths) >= 3
        # The next test gets this window.
        screen.detach()
        page.set_viewport_size({"width": 1000, "height": 720})  # Playwright would skip a size that it had set
        page.set_viewport_size({"width": 1280, "height": 720})
