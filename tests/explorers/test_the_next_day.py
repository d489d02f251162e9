"""A notebook that was run and saved, as Chromium shows it when nothing is running behind it."""

import re
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from tools.browser import PANEL, command, reveal, write_notebook

CELLS = [
    "import solarnb as snb\nfrom solarnb import explorers\nfrom solarnb.workbench import Workbench",
    'explorers.sun().with_still("A finding")',
    'Workbench(snb.example("karachi"))',
]
ERROR = re.compile("Error displaying widget|Loading widget")


def seen(place, selector):
    return place.locator(selector).filter(visible=True)


def is_live(page):
    cell = reveal(page, "with_still")
    expect(cell.get_by_role("status")).to_be_visible()
    expect(seen(cell, "img")).to_have_count(2)  # the two layers, and no still beside them
    expect(cell.get_by_text("If you do not see the sliders")).to_be_hidden()
    cell = reveal(page, "Workbench(")
    expect(cell.get_by_role("button", name="Upload")).to_be_visible()
    expect(cell.get_by_text("If you do not see the workbench")).to_be_hidden()


def is_at_rest(explorer, workbench):
    """Each argument gives the element of that cell."""
    cell = explorer()
    expect(cell.get_by_text("If you do not see the sliders, run the notebook")).to_be_visible()
    expect(seen(cell, "img")).to_have_count(1)
    assert seen(cell, "img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 700
    expect(seen(cell, ".jupyter-widgets")).to_have_count(0)
    expect(cell.get_by_text(ERROR).filter(visible=True)).to_have_count(0)
    cell = workbench()
    expect(cell.get_by_text("If you do not see the workbench, run the notebook")).to_be_visible()
    expect(seen(cell, ".jupyter-widgets")).to_have_count(0)
    expect(cell.get_by_text(ERROR).filter(visible=True)).to_have_count(0)


def is_at_rest_in_jupyterlab(page):
    is_at_rest(lambda: reveal(page, "with_still"), lambda: reveal(page, "Workbench("))


def trusted(page):
    return page.evaluate(f"[...{PANEL}.model.cells].every(cell => cell.trusted)")


@pytest.fixture(scope="module")
def saved(jupyter):
    file = jupyter.folder / "yesterday.ipynb"
    write_notebook(file, *CELLS)
    with jupyter.open(file.name) as page:
        is_live(page)
        command(page, "docmanager:save")
    return file


def test_the_students_own_notebook_shows_the_still_until_it_is_run(jupyter, saved):
    with jupyter.open(saved.name, run=False, new_window=True) as page:
        assert trusted(page)
        # JupyterLab does write its error, so this is the case that needs the stand-in.
        expect(reveal(page, "with_still").get_by_text("model not found")).to_be_attached()
        is_at_rest_in_jupyterlab(page)
        command(page, "notebook:run-all-cells")
        is_live(page)
        page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
        is_at_rest_in_jupyterlab(page)


def test_a_notebook_from_another_machine_shows_the_still(jupyter, saved):
    notebook = nbformat.read(saved, 4)
    notebook.metadata.title = "Handed in"  # any change voids this machine's signature
    nbformat.write(notebook, saved.with_name("handed_in.ipynb"))
    with jupyter.open("handed_in.ipynb", run=False) as page:
        assert not trusted(page)
        is_at_rest_in_jupyterlab(page)


def test_an_export_shows_the_still_and_the_file_keeps_the_png_that_github_needs(jupyter, saved):
    assert "image/png" in nbformat.read(saved, 4).cells[1].outputs[0].data
    export = [sys.executable, "-m", "nbconvert", "--to", "html", saved]
    subprocess.run(export, check=True, capture_output=True)
    with jupyter.browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(saved.with_suffix(".html").as_uri())
        cells = page.locator(".jp-CodeCell")
        is_at_rest(lambda: cells.nth(1), lambda: cells.nth(2))
