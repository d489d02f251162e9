"""Notebooks 4 and 6 on Google Colab's versions, in Chromium. Colab cannot run here, so the page is classic Notebook.

`.ci/run` names this file to pytest, with SOLARNB_COLAB set to the Python of an environment that has those versions.
A widget's callback can fail with no sign in the notebook, so each control is used and its answer is compared.
"""

import os
import subprocess
from contextlib import contextmanager

import pandas as pd
import pytest
from conftest import synthetic
from playwright.sync_api import expect
from test_browser import enter, yearly

import solarnb as snb
from solarnb.sun.geometry import MONTH_LENGTHS
from tools.browser import control, serve

# Asks the kernel for a value. The reply comes after those to all earlier messages.
ASK = """value => new Promise(done => Jupyter.notebook.kernel.execute('', {
    shell: {reply: reply => done(reply.content.user_expressions.value.data['text/plain'])}
}, {user_expressions: {value}}))"""
ERRORS = "Jupyter.notebook.get_cells().flatMap(cell => cell.output_area?.outputs ?? []).filter(o => o.ename)"


@pytest.fixture(scope="module")
def classic(tmp_path_factory):
    python = os.environ["SOLARNB_COLAB"]
    scratch = tmp_path_factory.mktemp("classic")
    subprocess.run([python, "-m", "solarnb", "copy", "course"], cwd=scratch, check=True)
    expect.set_options(timeout=60_000)
    with serve([python, "-m", "nbclassic"], scratch / "course", scratch, cwd=scratch / "course") as server:
        yield server


@contextmanager
def run_whole(server, notebook):
    page = server.context.new_page()
    page.goto(f"{server.address}notebooks/{notebook}?token={server.token}")
    page.wait_for_function(
        "window.Jupyter?.notebook?.kernel?.info_reply.status && Jupyter.notebook.kernel.widget_manager"
    )
    # The page first asks the kernel twice for its widgets. One that is made before the last answer never shows.
    for _ in range(2):
        page.evaluate(ASK, "0")
    page.evaluate("Jupyter.notebook.execute_all_cells()")
    assert page.evaluate(ASK, "__import__('ipywidgets').__version__") == "'7.7.1'"
    assert page.evaluate(ERRORS) == []
    yield page.locator(".solarnb-live")
    page.evaluate(ASK, "0")
    assert page.evaluate(ERRORS) == []
    assert "Traceback" not in (server.folder.parent / "lab.log").read_text(encoding="utf-8", errors="replace")
    page.close()


def test_the_explorer_of_notebook_4(classic):
    with run_whole(classic, "04_six_zones_tilted.ipynb") as explorer:
        answer = explorer.get_by_role("status")
        expect(answer).to_contain_text(yearly())
        before = explorer.locator(".widget-gridbox").screenshot()
        enter(explorer, "Tilt", 60)
        expect(answer).to_contain_text(yearly(tilt=60))
        assert any(explorer.locator(".widget-gridbox").screenshot() != before for _ in range(20))
        explorer.get_by_role("button", name="Reset").click()
        expect(answer).to_contain_text(yearly())


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_the_workbench_of_notebook_6(classic, tmp_path):
    frame = synthetic(days=400)[["sunshine"]].round(1)
    table = frame.to_csv(index_label="date", header=["sunshine (h)"], lineterminator="\n")
    file = tmp_path / "station.csv"

    def type_in(label, text):
        box = control(workbench, label).locator("input, textarea")
        box.fill(text)
        box.blur()

    def save(ending):
        with workbench.page.expect_download() as download:
            workbench.get_by_role("link", name=ending).click()
        return download.value.path()

    with run_whole(classic, "06_your_station.ipynb") as workbench:
        answer = workbench.get_by_role("status")
        expect(answer).to_contain_text("Dhaka")
        for name in ("First", "Second"):  # version 7 sees no change in a file of the same name unless we help it
            file.write_text(f"Station: {name}\nLatitude: 24\n{table}", encoding="utf-8")
            with workbench.page.expect_file_chooser() as chooser:
                workbench.get_by_role("button", name="Upload files").click()
            chooser.value.set_files(file)
            expect(answer).to_contain_text(name)
        saved = snb.read_station(save("radiation.csv")).data["radiation"]
        assert list(saved) == pytest.approx(list(snb.estimate(snb.Station(frame, 24))["radiation"]), abs=0.001)

        type_in("or twelve values", "7 " * 12)
        type_in("Latitude", "26.5")
        months = snb.estimate(snb.Station(pd.DataFrame({"sunshine": 7.0}, range(1, 13)), 26.5))["radiation"]
        control(workbench, "Show in").locator("select").select_option("kWh")
        expect(answer).to_contain_text(f"{MONTH_LENGTHS @ months / 365 / 3.6:.2f} kWh/m²/day")

        workbench.get_by_text("Hourly file").click()
        type_in("Longitude", "87.3")
        type_in("Time zone", "Asia/Kathmandu")
        assert "Asia/Kathmandu" in save("hours.csv").read_text(encoding="utf-8-sig")
