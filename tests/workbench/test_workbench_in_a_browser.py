"""The workbench of notebook 6 in a real JupyterLab and a real Chromium, in a window of 1280 x 720."""

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from playwright.sync_api import expect

import solarnb as snb
from solarnb.sun.geometry import MONTH_LENGTHS
from tools.browser import ask_kernel, command, control, reveal


def workbench(page):
    """Run the notebook as far as the workbench."""
    for source in ("import Workbench", "Workbench("):
        cell = reveal(page, source)
        command(page, "notebook:run-cell")
    expect(cell.get_by_role("status")).to_contain_text("over the year")
    return cell


def type_in(cell, label, text):
    box = control(cell, label).locator("input, textarea")
    box.fill(text)
    box.blur()


def save(cell, ending, folder):
    with cell.page.expect_download() as download:
        cell.get_by_role("link", name=ending).click()
    download.value.save_as(folder / download.value.suggested_filename)
    return folder / download.value.suggested_filename


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_from_twelve_pasted_values_to_the_three_downloads(jupyter, tmp_path):
    sun = [7.5, 8.1, 8.0, 7.9, 7.0, 4.6, 4.1, 4.8, 5.0, 6.9, 7.7, 7.4]  # made up
    station = snb.Station(pd.DataFrame({"sunshine": sun}, range(1, 13)), 26.5)
    sky = station.geometry
    ours, theirs = ((a + b * (sun / sky["day_length"])) * sky["h0"] for a, b in ((0.2283, 0.5111), (0.2199, 0.4256)))

    with jupyter.open("06_your_station.ipynb", run=False) as page:
        cell = workbench(page)
        answer = cell.get_by_role("status")
        cell.locator(".jp-OutputArea").evaluate("element => element.scrollIntoView({block: 'start'})")
        for part in (answer, cell.locator("table").first, cell.get_by_text("The best fixed tilt")):
            expect(part).to_be_in_viewport(ratio=1)
        expect(answer).to_contain_text("Dhaka")
        expect(cell.get_by_role("cell", name="sarkar-1", exact=True)).to_be_hidden()
        cell.get_by_text("Published models").click()
        expect(cell.get_by_role("cell", name="sarkar-1", exact=True)).to_be_visible()

        type_in(cell, "or twelve values", "\n".join(str(hours).replace(".", ",") for hours in sun))
        expect(cell.get_by_role("note")).to_contain_text("Type the latitude")
        type_in(cell, "Latitude", "26.5")
        expect(answer).to_contain_text(f"{MONTH_LENGTHS @ ours / 365:.1f} MJ/m²/day over the year. The 90 % interval")
        control(cell, "Show in").locator("select").select_option("kWh")
        expect(answer).to_contain_text(f"{MONTH_LENGTHS @ ours / 365 / 3.6:.2f} kWh/m²/day")
        loaded = snb.load_model(save(cell, "model.json", tmp_path))
        pd.testing.assert_frame_equal(loaded.estimate(station), snb.world().estimate(station))

        control(cell, "Beside ours").locator("select").select_option("sarkar-1")
        expect(cell.locator("table").first).to_contain_text(f"sarkar-1{theirs[1] / 3.6:.2f}")
        cell.get_by_label("Use it in place of ours").check()
        expect(answer).to_contain_text(f"{MONTH_LENGTHS @ theirs / 365 / 3.6:.2f} kWh/m²/day")
        expect(cell).to_contain_text("the model sarkar-1")
        estimate = snb.read_station(save(cell, "radiation.csv", tmp_path))
        np.testing.assert_allclose(estimate.data["radiation"], theirs, atol=0.001)

        cell.get_by_text("Hourly file").click()
        type_in(cell, "Longitude", "87.3")
        type_in(cell, "Time zone", "Asia/Kathmandu")
        file = save(cell, "hours.csv", tmp_path)
    hours = pd.read_csv(file, skiprows=8)
    assert '"# time zone","Asia/Kathmandu"' in file.read_text(encoding="utf-8-sig")
    assert hours["time"][0].endswith("00:30:00+05:45")
    assert 0.0036 * hours["ghi (W/m2)"].sum() == pytest.approx(MONTH_LENGTHS @ theirs, abs=0.5)


def upload(cell, file):
    cell.locator(".jp-OutputArea").evaluate("element => element.scrollIntoView({block: 'start'})")
    with cell.page.expect_file_chooser() as chooser:
        cell.get_by_role("button", name="Upload files").click()
    chooser.value.set_files(file)


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_the_controls_alone_settle_rival_columns_and_then_another_files_unit(jupyter, data, tmp_path):
    samples = data.parent / "misreads" / "more"
    mean_tmax = "float(workbench.station.usable['tmax'].mean())"  # the samples' README gives the right values

    def settle(cell, question, label, answer):
        """The question and its control are on view together, with no Python, no error and no other place's answer."""
        line = cell.locator(".widget-vbox", has=cell.page.get_by_role("note").filter(has_text=question)).last
        expect(control(line, label)).to_be_in_viewport(ratio=1)
        expect(line.get_by_role("note")).to_be_in_viewport(ratio=1)
        expect(line).not_to_contain_text("=")
        expect(cell.get_by_role("status").or_(cell.get_by_role("alert"))).to_have_count(0)
        if label == "Latitude":
            type_in(line, label, answer)
        else:
            control(line, label).locator("select").select_option(answer)

    def filled(cell, name):
        expect(cell.get_by_role("status")).to_contain_text(name)
        expect(cell.get_by_role("status")).to_be_in_viewport()
        return pd.read_csv(save(cell, "filled.csv", tmp_path), skiprows=5)

    with jupyter.open("06_your_station.ipynb", run=False) as page:
        cell = workbench(page)
        upload(cell, samples / "rival_probes.csv")
        settle(cell, "latitude", "Latitude", "55")
        settle(cell, "tmax", "tmax column", "Asp_temp")
        filled(cell, "rival_probes")
        assert float(ask_kernel(page, mean_tmax)) == pytest.approx(21)

        upload(cell, samples / "fahrenheit.csv")
        settle(cell, "latitude", "Latitude", "19.6")
        settle(cell, "unit of tmax", "tmax unit", "°F")
        assert set(filled(cell, "fahrenheit")["model"]) == {"measured"}
        assert float(ask_kernel(page, mean_tmax)) == pytest.approx(15.44, abs=0.005)


def test_upload_and_download(jupyter, tmp_path):
    name = "=1+1 <b>x</b> $x^$"
    frame = synthetic(days=400)[["radiation", "sunshine"]].round(2)
    table = frame.to_csv(index_label="date", header=["radiation (MJ/m2/day)", "sunshine (h)"], lineterminator="\n")
    (good := tmp_path / "good.csv").write_text(f"Station: {name}\nLatitude: 24\n{table}", encoding="utf-8")
    (bad := tmp_path / "bad.csv").write_text("Dear colleague,\nhere is nothing.\n")

    with jupyter.open("06_your_station.ipynb", run=False) as page:
        cell = workbench(page)
        upload(cell, good)
        expect(cell).to_contain_text(f"{name} at latitude 24: 400 days")
        expect(cell.locator("mjx-container, p b:text-is('x')")).to_have_count(0)
        saved = save(cell, "radiation.csv", tmp_path)
        upload(cell, bad)
        expect(cell.get_by_role("alert")).to_contain_text("bad.csv")
        expect(cell).not_to_contain_text(name)

        # The same file again, once it is mended, and larger than Jupyter's default limit for a message.
        bad.write_text(f"Station: Mended\nLatitude: 24\n{table}" + (" " * 999 + "\n") * 12_000)
        upload(cell, bad)
        expect(cell).to_contain_text("Mended at latitude 24: 400 days")
        expect(cell.get_by_role("alert")).to_have_count(0)

    with pytest.warns(snb.SolarWarning, match="not measurements"):
        station, back = snb.Station(frame, 24), snb.read_station(saved)
    assert (back.name, back.latitude) == (name, 24)
    assert f'"\'{name}"' in saved.read_text(encoding="utf-8-sig")
    np.testing.assert_allclose(back.data["radiation"], snb.fit(station).predict(station), atol=0.001)


def test_a_tick_gives_a_bad_spell_back(jupyter, tmp_path):
    frame = synthetic(days=400)[["radiation", "sunshine"]].round(2)
    frame.loc["2001-09":"2001-10", "radiation"] *= 0.4
    table = frame.to_csv(index_label="date", header=["radiation (MJ/m2/day)", "sunshine (h)"], lineterminator="\n")
    (file := tmp_path / "smoke.csv").write_text(f"Latitude: 24\n{table}", encoding="utf-8")

    with jupyter.open("06_your_station.ipynb", run=False) as page:
        cell = workbench(page)
        box = cell.get_by_label("Trust my radiation")
        expect(box).to_be_hidden()
        upload(cell, file)
        expect(cell).to_contain_text("Its rows are 339 measured")
        warning = cell.get_by_role("alert").filter(has_text="Bad spell of radiation").bounding_box()
        assert 0 <= box.bounding_box()["y"] - (warning["y"] + warning["height"]) < 40
        box.check()
        expect(cell).to_contain_text("Its rows are 400 measured")
        assert "chose to trust radiation" in save(cell, "filled.csv", tmp_path).read_text(encoding="utf-8-sig")
