"""The notebooks in a real JupyterLab and a real Chromium, in a window of 1280 x 720."""

import base64
import io
import urllib.error
import urllib.request

import numpy as np
import pytest
from conftest import ROOT
from matplotlib.image import imread
from playwright.sync_api import expect

import solarnb as snb
from solarnb.models import world_stations
from solarnb.sun.geometry import MONTH_LENGTHS
from tools.browser import PANEL, ask_kernel, command, control, reveal
from tools.sync import WIDGET


def cells(page):
    return page.evaluate(f"{PANEL}.model.toJSON().cells")


def explorer(page):
    cell = reveal(page, "with_still")
    expect(cell.get_by_role("status")).to_be_attached()
    cell.locator(".jp-OutputArea").evaluate("element => element.scrollIntoView({block: 'center'})")
    return cell


def picture(cell):
    return cell.locator(".widget-gridbox").screenshot()


def enter(cell, label, value):
    """Type a value into a slider's number box."""
    box = control(cell, label).locator(".widget-readout")
    box.fill(str(value))
    box.press("Enter")


def changes_to(cell, before, text):
    expect(cell.get_by_role("status")).to_contain_text(text)
    assert any(picture(cell) != before for _ in range(20)), "the number changed and the picture did not"


def yearly(latitude=None, tilt=24, albedo=0.2, azimuth=180):
    """The tilt explorer's number by the public calls: the place's clearness, carried to another latitude."""
    place = snb.example("six_zones", "Dhaka")
    latitude = round(place.latitude, 1) if latitude is None else latitude
    here, there = (snb.monthly_geometry(at, "klein")["h0"] for at in (place.latitude, latitude))
    radiation = place.normals().data["radiation"] / here * there
    return f"Yearly total {MONTH_LENGTHS @ snb.tilted(radiation, latitude, tilt, azimuth, albedo)['total']:.0f} MJ"


def mean_at_40(name, k):
    return f"Mean estimate {(k(snb.example(name).relative_sunshine) * snb.monthly_geometry(40)['h0']).mean():.2f} MJ"


def karachi_without_july(s):
    k = snb.example("karachi").clearness
    return np.polyval(np.polyfit(s.drop(7), k.drop(7), 1), s)


def barisal_in_january():
    return f"{snb.published('sarkar-7').predict(snb.example('bangladesh_stations', 'Barisal'))[1]:.2f} MJ"


def hong_kong_at_40():
    normals = snb.Station(snb.example("hong_kong").usable[["radiation", "sunshine"]].dropna(), 22.31).normals()
    b, a = np.polyfit(normals.relative_sunshine, normals.clearness, 1).round(2)
    return f"Mean estimate {((a + b * normals.relative_sunshine) * snb.monthly_geometry(40)['h0']).mean():.2f} MJ"


def flat_panels_at_dhaka():
    """The world model's line for months on notebook 9's sunshine, for 5 kW and a performance ratio of 0.80."""
    sun = snb.monthly_geometry(23.8)
    hours = np.array([6.5, 7.6, 8.0, 7.8, 6.8, 4.4, 4.1, 4.6, 4.6, 6.4, 7.3, 6.6])
    a, b = snb.world().months[0].coefficients
    radiation = (a + b * hours / sun["day_length"]) * sun["h0"]
    return f"P50 {5 * 0.80 * MONTH_LENGTHS @ radiation / 3.6:.0f} kWh"


def without_india_on_months():
    a, b, _ = world_stations.refit("months", ["1", "s", "√s"], without="India")
    return f"Without India: K = {a:.2f} + {b:.2f} s"


AFTER_A_MOVE = {
    "00_sun_geometry": lambda: f"day length {snb.day_length(40, 135):.1f} h",
    "01_dhaka": lambda: mean_at_40("dhaka", lambda s: 0.23 + 0.57 * s),
    "02_karachi": lambda: mean_at_40("karachi", karachi_without_july),
    "03_bangladesh_stations": barisal_in_january,
    "04_six_zones_tilted": lambda: yearly(40),
    "05_biratnagar": lambda: mean_at_40("biratnagar", lambda s: 0.29 + 0.56 * s),
    "07_no_pyranometer": without_india_on_months,
    "08_your_paper": hong_kong_at_40,
    "09_a_panels_year": flat_panels_at_dhaka,
}


def test_every_notebook_has_a_case():
    assert sorted([*AFTER_A_MOVE, "06_your_station"]) == sorted(
        path.stem for path in (ROOT / "notebooks").glob("[0-9]*.ipynb")
    )


def ran_whole(page):
    """Check that every cell ran with no error, and that every figure has alt text where JupyterLab looks for it."""
    code = [cell for cell in cells(page) if cell["cell_type"] == "code"]
    outputs = [output for cell in code for output in cell["outputs"]]
    assert [output for output in outputs if output["output_type"] == "error"] == []
    assert ask_kernel(page, "len(In) - 1") == str(len(code))
    figures = [output["data"] for output in outputs if "image/png" in output.get("data", {})]
    assert figures and all("text/html" in forms or WIDGET in forms for forms in figures)


def test_notebook_6_runs_and_its_workbench_answers(jupyter):
    with jupyter.open("06_your_station.ipynb") as page:
        ran_whole(page)
        expect(reveal(page, "Workbench(").get_by_role("status")).to_contain_text("Dhaka")


@pytest.mark.parametrize("name", AFTER_A_MOVE)
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_notebook_runs_and_its_explorer_follows(jupyter, name):
    with jupyter.open(f"{name}.ipynb") as page:
        ran_whole(page)
        cell = explorer(page)
        box, window = (page_part.bounding_box() for page_part in (
            cell.locator(".jp-OutputArea"), page.locator(".jp-WindowedPanel-outer")))  # fmt: skip
        assert window["y"] <= box["y"] and box["y"] + box["height"] <= window["y"] + window["height"]
        expect(cell.locator("img").filter(visible=True)).to_have_count(2)  # the two layers, and no still beside them
        clipped = "parts => parts.filter(e => e.scrollWidth > e.clientWidth || e.scrollHeight > e.clientHeight + 1)"
        assert cell.locator(".widget-label, .widget-html").evaluate_all(f"{clipped}.map(e => e.innerText)") == []
        assert cell.locator(".widget-html img").evaluate("e => e.naturalWidth / e.clientWidth") >= 2

        start, before = cell.get_by_role("status").inner_text(), picture(cell)
        assert AFTER_A_MOVE[name]() not in start
        if name.startswith("03"):
            control(cell, "Station").locator("select").select_option("Barisal")
        elif name.startswith("07"):
            control(cell, "Fitted to").locator("select").select_option("months")
        elif name.startswith("09"):
            enter(cell, "Tilt", 0)
        else:
            enter(cell, "Latitude", 40)
        changes_to(cell, before, AFTER_A_MOVE[name]())
        cell.get_by_role("button", name="Reset").press("Enter")
        expect(cell.get_by_role("status")).to_have_text(start)

        solution = reveal(page, "# Solution")
        expect(solution).to_contain_text("click to open")
        expect(solution.locator(".cm-editor")).to_be_hidden()
        solution.locator(".jp-Placeholder-content").click()
        expect(solution.locator(".cm-editor")).to_contain_text("# Solution")


def test_tilt_explorer_by_keyboard_and_by_drag(jupyter):
    with jupyter.open("04_six_zones_tilted.ipynb") as page:
        cell, state = explorer(page), {}
        for label, key, presses, change in (
            ("Tilt", "ArrowRight", 30, {"tilt": 54}),
            ("Albedo", "ArrowRight", 25, {"albedo": 0.45}),
            ("Azimuth", "ArrowLeft", 9, {"azimuth": 135}),
            ("Latitude", "ArrowLeft", 17, {"latitude": 22.0}),
        ):
            before, state = picture(cell), state | change
            control(cell, label).get_by_role("slider").focus()
            for _ in range(presses):
                page.keyboard.press(key)
            changes_to(cell, before, yearly(**state))

        # Note, at every frame of a drag, what the picture is and where it and the text below it stand.
        cell.evaluate("""cell => {
            const image = cell.querySelector('img.widget-image'), button = cell.querySelector('.widget-button');
            window.seen = {pictures: new Set(), places: new Set()};
            (function frame() {
                seen.pictures.add(image.src);
                seen.places.add(JSON.stringify([image, button].map(e => e.getBoundingClientRect())));
                if (image.isConnected) requestAnimationFrame(frame);
            })();
        }""")
        track, handle = (control(cell, "Tilt").locator(part) for part in (".noUi-base", ".noUi-handle"))
        line = track.bounding_box()
        handle.hover()
        film, frames = page.context.new_cdp_session(page), []
        film.on("Page.screencastFrame", lambda frame: frames.append(frame["data"]) or film.send(
            "Page.screencastFrameAck", {"sessionId": frame["sessionId"]}))  # fmt: skip
        film.send("Page.startScreencast", {"format": "jpeg"})
        page.mouse.down()
        for x in (0, 1, 0, 1, 0, 1):
            page.mouse.move(line["x"] - 5 + x * (line["width"] + 10), line["y"], steps=25)
        assert page.evaluate("seen.pictures.size") > 5, "the picture must move before the button is let go"
        page.mouse.up()
        at_release = page.evaluate("seen.pictures.size")
        expect(cell.get_by_role("status")).to_contain_text(yearly(**state | {"tilt": 90}))
        ask_kernel(page, "0")  # answered after everything that was queued
        assert page.evaluate("seen.pictures.size") - at_release <= 3, "stale values were queued"
        assert page.evaluate("seen.places.size") == 1, "the page jumped"
        film.send("Page.stopScreencast")
        x, y, width, height = (round(value) for value in cell.locator("img.widget-image").bounding_box().values())
        painted = [imread(io.BytesIO(base64.b64decode(frame)), "jpeg") for frame in frames]
        assert len(painted) > 5
        # The beam's orange is in the moving layer alone, once the legend at the bottom is left out.
        pictures = [frame[y : y + height * 3 // 4, x : x + width].astype(int) for frame in painted]
        assert min(np.sum(picture[..., 0] - picture[..., 2] > 150) for picture in pictures) > 1000, "a blink"

        alive = "len(__import__('ipywidgets').widgets.widget._instances)"
        count = ask_kernel(page, alive)
        for _ in range(3):
            reveal(page, "explorers.tilt()")
            command(page, "notebook:run-cell")
        assert ask_kernel(page, alive) == count
        cell = explorer(page)
        before = picture(cell)
        enter(cell, "Tilt", 60)
        changes_to(cell, before, yearly(tilt=60))


def test_the_server_wants_its_token(jupyter):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{jupyter.address}api/contents")
