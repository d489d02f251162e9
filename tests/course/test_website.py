"""`python run.py site`, on a small project made here. `.ci/run` builds the real one."""

import base64
import subprocess
import sys
import zipfile
from importlib.util import find_spec

import nbformat
import pytest
from conftest import ROOT, unavailable
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

from solarnb import keeping
from solarnb.plots.canvas import Picture
from tools import binder_links
from tools.browser import CHROMIUM, chromium
from tools.website import folder, links

README = f"# Course\n\n[Why](notebooks/01_a.ipynb#Why:-one-sign?)\n\n{binder_links.START}\n{binder_links.END}\n"
ALTS = ['A "first" <b>figure</b>', "A second figure"]


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root


def read(root):
    return {file.relative_to(root).as_posix(): file.read_bytes() for file in root.rglob("*") if file.is_file()}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The site of a project with one fault: a link to a heading that is not there."""
    if not find_spec("myst_nb"):
        unavailable("the website's packages are installed by `python run.py site`")
    pages = {"README.md": README, "docs/api.md": "# API\n\n[Home](../README.md), [lost](../README.md#gone)\n"}
    project = write(tmp_path_factory.mktemp("project"), pages | {"notebooks/py/01_a.py": ""})
    png = base64.b64encode(Picture(1, 2).png()).decode()
    outputs = [new_output("display_data", {"image/png": png}, metadata={"image/png": {"alt": alt}}) for alt in ALTS]
    outputs.append(new_output("display_data", {"text/html": '<div class="solarnb-stand-in"></div>'}))
    cells = [
        new_markdown_cell("# A lesson\n\n## Why: one sign?\n\nThe albedo is $\\rho$, and\n\n$$K = \\frac{H}{H_0}$$"),
        new_markdown_cell("See `docs/api.md`."),
        new_code_cell("explorer", outputs=outputs),
        new_code_cell("the_answer = 42", metadata={"tags": ["solution"]}),
    ]
    about = {"jupytext": {"formats": keeping.PAIRING}, "language_info": {"name": "python"}}
    for name in ("01_a.ipynb", "01_a-Copy1.ipynb"):
        nbformat.write(new_notebook(cells=cells, metadata=about), project / "notebooks" / name)
    for arguments in (["init"], ["remote", "add", "origin", "https://LOGIN:SECRET@github.com/OWNER/NAME.git"]):
        subprocess.run(["git", *arguments], cwd=project, check=True, capture_output=True)
    site = tmp_path_factory.mktemp("site")
    script = "import sys, pathlib, tools.website.__main__ as m; print(m.build(*map(pathlib.Path, sys.argv[1:])))"
    clean = subprocess.check_output([sys.executable, "-c", script, project, site], cwd=ROOT, text=True)
    return site, clean.strip(), cells


def test_a_lost_heading_fails_the_build_and_a_readers_own_notebook_stays_private(built):
    site, clean, _ = built
    assert clean == "False"
    assert links.broken(site) == ["docs/api.html has a broken link: there is no heading ../index.html#gone"]
    assert list(site.rglob("*Copy1*")) == []
    with zipfile.ZipFile(site / "downloads/solarnb.zip") as course:
        packed = {name.removeprefix("solarnb/") for name in course.namelist()}
    assert packed == {"README.md", "docs/api.md", "notebooks/01_a.ipynb", "notebooks/py/01_a.py"}


def test_a_phone_with_no_internet_can_use_the_site(built):
    site, _, cells = built
    if not CHROMIUM:
        unavailable("the browser tests need Chromium or Chrome")
    with chromium().new_context(offline=True, viewport={"width": 390, "height": 800}) as context:
        page = context.new_page()
        page.goto((site / "index.html").as_uri())
        page.get_by_role("link", name="Why").click()
        expect(page.locator(":target")).to_contain_text("Why: one sign?")
        expect(page.locator("mjx-container > svg")).to_have_count(2)
        assert page.locator("article img").evaluate_all("all => all.map(i => i.naturalWidth && i.alt)") == ALTS
        expect(page.get_by_text("the sliders do not run")).to_be_visible()
        expect(page.get_by_role("link", name="docs/api.md")).to_have_attribute("href", "../docs/api.html")
        binder = "https://mybinder.org/v2/gh/OWNER/NAME/HEAD?urlpath=lab%2Ftree%2Fnotebooks%2F01_a.ipynb"
        expect(page.get_by_role("link", name="Run it on Binder")).to_have_attribute("href", binder)

        expect(page.get_by_text("the_answer")).to_be_hidden()
        page.get_by_text("Show the solution").click()
        expect(page.get_by_text("the_answer")).to_be_visible()

        with page.expect_download() as download:
            page.get_by_role("link", name="Download this notebook").click()
        notebook = nbformat.read(download.value.path(), 4)
        assert notebook.cells == cells and "formats" not in notebook.metadata.jupytext

        page.locator("button.primary-toggle").filter(visible=True).click()
        page.get_by_role("dialog").get_by_role("link", name="API reference").click()
        expect(page.locator('[id="solarnb.hourly"] + dd')).to_contain_text("longitude: degrees, east positive")

        page.locator("button.search-button__button").filter(visible=True).click()
        page.keyboard.type("lesson\n")
        expect(page.locator("#search-results").get_by_role("link", name="A lesson").first).to_be_visible()


def test_the_link_check_sees_a_lost_file_and_a_need_for_the_internet(tmp_path):
    page = '<a href="https://example.org">a</a> <img src="b.png"> <script src="https://example.org/c.js"></script>'
    assert links.broken(write(tmp_path, {"a.html": page})) == [
        "a.html has a broken link: there is no file b.png",
        "a.html needs the internet for https://example.org/c.js",
    ]


def test_a_new_site_replaces_the_last_and_leaves_what_the_user_added(tmp_path):
    target = tmp_path / "target"
    folder.publish(write(tmp_path / "first", {"index.html": "1", "old/a.html": "1", "edited.html": "1"}), target)
    write(target, {"mine.txt": "mine", "edited.html": "mine"})
    folder.publish(write(tmp_path / "second", {"index.html": "2"}), target)
    left = read(target)
    del left[folder.RECORD]
    assert left == {"index.html": b"2", "mine.txt": b"mine", "edited.html": b"mine"}
    assert not (target / "old").exists()


@pytest.mark.parametrize("earlier_site, mine", [(False, "thesis.txt"), (True, "index.html"), (True, "new.html")])
def test_the_users_own_folder_or_file_is_never_written_over(tmp_path, earlier_site, mine):
    target = tmp_path / "target"
    if earlier_site:
        folder.publish(write(tmp_path / "first", {"index.html": "1"}), target)
    before = read(write(target, {mine: "mine"}))
    with pytest.raises(folder.NotOurs, match="python run.py site FOLDER"):
        folder.publish(write(tmp_path / "second", {"index.html": "2", "new.html": "2"}), target)
    assert read(target) == before
