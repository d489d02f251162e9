"""A reader's work is never lost: in a real JupyterLab and Chromium for each way of starting, and then file by file."""

import importlib.metadata
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import time
import venv
from contextlib import contextmanager
from pathlib import Path

import jupytext
import nbformat
import pytest
from conftest import ROOT, unavailable
from playwright.sync_api import expect

from solarnb import __version__, keeping
from solarnb.__main__ import main as solarnb_main
from tools.browser import CHROMIUM, PANEL, ask_kernel, command, serve

DHAKA = "01_dhaka"
KARACHI = "02_karachi"
BIRATNAGAR = "05_biratnagar"
RELEASED_METADATA = {
    "jupytext": {
        "cell_metadata_filter": "tags,jupyter,-all",
        "formats": "ipynb,py//py:percent",
        "notebook_metadata_filter": "kernelspec,jupytext,-jupytext.text_representation.jupytext_version",
        "text_representation": {"extension": ".py", "format_name": "percent", "format_version": "1.3"},
    },
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
}
SPY = """
def _load_jupyter_server_extension(server):
    server.log.info("trust_xheaders is %s", server.web_app.settings.get("trust_xheaders"))
"""


def released(stem, mine=None):
    """The code of a notebook of the first release, paired as it was, with a cell of the reader's if `mine` is given."""
    notebook = jupytext.read(ROOT / f"tests/release/notebooks/{stem}.py")
    notebook.metadata = nbformat.from_dict(RELEASED_METADATA)
    notebook.metadata.solarnb_synced = keeping.digest(notebook)
    if mine:
        notebook.cells.append(nbformat.v4.new_code_cell(mine))
    return notebook


def put(folder, stem, notebook=None, source=None):
    """Write either side of a pair, or both, as the first release's JupyterLab did at each save."""
    (folder / "py").mkdir(parents=True, exist_ok=True)
    if notebook:
        nbformat.write(notebook, folder / f"{stem}.ipynb")
    if source:
        jupytext.write(source, folder / f"py/{stem}.py", fmt="py:percent")


def sources(file):
    return [cell.source for cell in nbformat.read(file, 4).cells]


def recovered(folder):
    return sorted(file.name for file in folder.rglob("recovered_*.ipynb"))


def make_clone(folder, git=True):
    for part in ("solarnb", "binder"):
        shutil.copytree(ROOT / part, folder / part)
    (folder / "notebooks/py").mkdir(parents=True)
    files = [*ROOT.glob("notebooks/[0-9]*.ipynb"), *ROOT.glob("notebooks/py/[0-9]*.py")]
    for file in [*files, ROOT / "run.py", ROOT / "pyproject.toml"]:
        shutil.copy(file, folder / file.relative_to(ROOT))
    if git:
        author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        for arguments in (["init"], ["add", "notebooks"], ["commit", "-m", "A release"]):
            subprocess.run(["git", *author, *arguments], cwd=folder, check=True, capture_output=True)
    return folder


class Reader:
    """A clone with an environment of its own, which borrows our packages. So its pip has nothing to do."""

    def __init__(self, scratch):
        if not CHROMIUM:
            unavailable("the browser tests need Chromium or Chrome")
        if os.name == "nt":
            pytest.skip("needs bash and symbolic links")
        self.scratch = scratch
        self.clone = make_clone(scratch / "clone")
        prefix = self.clone / ".venv"
        venv.create(prefix, symlinks=True)
        self.python = str(prefix / "bin/python")
        packages = next(prefix.glob("lib/*/site-packages"))
        borrowed = [str(self.clone), sysconfig.get_path("purelib")]
        (packages / "borrowed.pth").write_text(f"import sys; sys.path += {borrowed!a}\n")  # in any code page
        (packages / "pip.py").touch()
        launcher = prefix / "bin/jupyter-lab"  # which `jupyter lab` runs; ours would start in our environment
        launcher.write_text(f'#!/bin/sh\nexec "{self.python}" -m jupyterlab "$@"\n')
        launcher.chmod(0o755)
        (prefix / "share").symlink_to(Path(sys.prefix) / "share")
        ours = shutil.ignore_patterns("solarnb.json")
        shutil.copytree(Path(sys.prefix) / "etc/jupyter", prefix / "etc/jupyter", ignore=ours)
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(("JUPYTER", "PYTHONP"))}
        self.env["PATH"] = f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"

    def run(self, *words):
        return subprocess.check_output(words, cwd=self.clone, env=self.env, encoding="utf-8")

    def serve(self, *start):
        return serve(list(start), self.clone, self.scratch, cwd=self.clone, env=self.env)

    @contextmanager
    def visit(self, way):
        """JupyterLab started in one of the ways, and the path of the notebooks in it."""
        plain = [self.python, "-m", "jupyter", "lab"]
        if way == "run.py":
            start = [sys.executable, "run.py"]
        elif way == "lab":
            start = [self.python, "-m", "solarnb", "lab", "my course"]
        elif way == "binder":
            self.run("bash", "binder/postBuild")
            start = plain
        elif way == "plain, in .venv":
            self.run(sys.executable, "run.py", "--version")
            start = plain
        with self.serve(*start) as jupyter:
            yield jupyter, "notebooks/" if start is plain else ""


@pytest.fixture
def reader(tmp_path):
    return Reader(tmp_path)


def shown(page):
    return page.evaluate(f"{PANEL}.model.sharedModel.cells.map(cell => cell.source)")


def add_and_save(page, source):
    page.evaluate(f"source => {{ {PANEL}.model.sharedModel.addCell({{cell_type: 'code', source}}) }}", source)
    command(page, "docmanager:save")


def upload(page, file, target):
    """Use the file browser's upload button, and agree to replace the file that is there."""
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").first.click()
    chooser.value.set_files(file)
    with page.expect_response(lambda reply: reply.request.method == "PUT" and target in reply.url):
        page.get_by_role("button", name="Overwrite").click()


@pytest.mark.parametrize("way", ["run.py", "lab", "binder", "plain, in .venv"])
def test_a_notebook_opens_and_saves_as_the_reader_left_it(reader, way, tmp_path):
    folder = reader.clone / ("my course" if way == "lab" else "notebooks")
    if way == "lab":
        shutil.copytree(ROOT / "notebooks/py", folder / "py")
    texts = {file: file.read_bytes() for file in folder.glob("py/*.py")}
    put(folder, DHAKA, released(DHAKA, "older = 1"))
    os.utime(folder / f"{DHAKA}.ipynb", (0, time.time() - 86400))
    put(folder, "renamed", released(DHAKA, "renamed = 1"))
    put(tmp_path, KARACHI, released(KARACHI, "uploaded = 1"))
    for file in texts:
        os.utime(file, (0, time.time() - 3600))

    with reader.visit(way) as (jupyter, place):
        with jupyter.open(f"{place}{DHAKA}.ipynb", run=False) as page:
            assert shown(page)[-1] == "older = 1"
            add_and_save(page, "more = 1")
            assert not page.evaluate("jupyterapp.commands.listCommands().some(name => name.startsWith('jupytext'))")
            upload(page, tmp_path / f"{KARACHI}.ipynb", KARACHI)
        for stem, mine in ((KARACHI, "uploaded = 1"), ("renamed", "renamed = 1")):
            with jupyter.open(f"{place}{stem}.ipynb", run=False) as page:
                assert shown(page)[-1] == mine
                add_and_save(page, "more = 1")

    for stem, mine in ((DHAKA, "older = 1"), (KARACHI, "uploaded = 1"), ("renamed", "renamed = 1")):
        assert sources(folder / f"{stem}.ipynb")[-2:] == [mine, "more = 1"]
    assert {file: file.read_bytes() for file in folder.glob("py/*.py")} == texts
    assert recovered(folder) == []
    assert list((tmp_path / "jupyter_config_dir").glob("*config*")) == [], "the user's own configuration was changed"


def test_binder_takes_a_large_upload_and_keeps_its_own_settings(reader, tmp_path):
    """Binder's settings are in /etc/jupyter, which ranks below the environment. Here the user's folder stands in."""
    settings = {"tornado_settings": {"trust_xheaders": True}}
    own = tmp_path / "jupyter_config_dir"
    own.mkdir()
    (own / "jupyter_server_config.json").write_text(json.dumps({"ServerApp": settings}))
    (own / "jupyter_notebook_config.json").write_text(json.dumps({"NotebookApp": settings}))
    (tmp_path / "spy.py").write_text(SPY)
    reader.env |= {"JUPYTER_PREFER_ENV_PATH": "1", "PYTHONPATH": str(tmp_path)}
    reader.run("bash", "binder/postBuild")
    start = (reader.python, "-m", "jupyter", "lab", "--ServerApp.jpserver_extensions=spy=True")
    with reader.serve(*start) as jupyter, jupyter.open(f"notebooks/{DHAKA}.ipynb", run=False) as page:
        assert ask_kernel(page, f"len('{'x' * 11_000_000}')") == "11000000"
    assert "trust_xheaders is True" in (tmp_path / "lab.log").read_text(encoding="utf-8")


def test_a_clones_notebooks_run_on_its_own_package_when_an_older_one_is_installed(reader):
    """As with conda, between a new release and `conda env update`."""
    installed = next(reader.clone.glob(".venv/lib/*/site-packages")) / "solarnb"
    installed.mkdir()
    (installed / "__init__.py").write_text("__version__ = 'the last release'")
    start = (reader.python, "-m", "solarnb", "lab", "notebooks")
    with reader.serve(*start) as jupyter, jupyter.open(f"{DHAKA}.ipynb", run=False) as page:
        assert ask_kernel(page, "__import__('solarnb').__version__") == repr(__version__)


def test_without_our_settings_jupytext_does_hide_the_edits(reader):
    """The control for the test above. Our unpaired copies are safe even here."""
    put(reader.clone / "notebooks", DHAKA, released(DHAKA, "older = 1"))
    os.utime(reader.clone / f"notebooks/{DHAKA}.ipynb", (0, time.time() - 86400))
    put(reader.clone / "copies", KARACHI, source=released(KARACHI, "old_edit = 1"))
    reader.run(reader.python, "-m", "solarnb", "copy", "copies")
    with reader.serve(reader.python, "-m", "jupyter", "lab") as jupyter:
        with jupyter.open(f"notebooks/{DHAKA}.ipynb", run=False) as page:
            assert "older = 1" not in shown(page)
        with jupyter.open(f"copies/{KARACHI}.ipynb", run=False) as page:
            assert shown(page) == sources(ROOT / f"notebooks/{KARACHI}.ipynb")


@pytest.mark.parametrize("way", ["run.py", "lab"])
def test_a_deleted_notebook_comes_back_fresh_and_its_old_edits_open_beside_it(reader, way, tmp_path):
    folder = reader.clone / ("my course" if way == "lab" else "notebooks")
    put(folder, DHAKA, released(DHAKA, "old_edit = 1"), released(DHAKA, "old_edit = 1"))
    (folder / f"{DHAKA}.ipynb").unlink()
    # This user has switched Jupytext on for all their work, in both of the ways that there are.
    own = tmp_path / "jupyter_config_dir/jupyter_server_config.json"
    own.parent.mkdir()
    manager = "jupytext.TextFileContentsManager"
    settings = {"ServerApp": {"jpserver_extensions": {"jupyterlab_jupytext": True}, "contents_manager_class": manager}}
    own.write_text(json.dumps(settings))

    with reader.visit(way) as (jupyter, _):
        page = jupyter.visit()
        expect(page.get_by_text("Keep this notebook if your work is in it").last).to_be_visible(timeout=90_000)
        assert shown(page)[-1] == "old_edit = 1"
        with jupyter.open(f"{DHAKA}.ipynb", run=False) as page:
            assert shown(page) == sources(ROOT / f"notebooks/{DHAKA}.ipynb")
            add_and_save(page, "new_edit = 1")

    assert f"recovered_{DHAKA}.ipynb" in (tmp_path / "lab.log").read_text(encoding="utf-8")
    assert "old_edit" in (folder / f"py/{DHAKA}.py").read_text(encoding="utf-8")
    assert json.loads(own.read_text()) == settings


def copy(folder):
    solarnb_main(["copy", str(folder)])


@pytest.fixture
def copy_in_clone(monkeypatch, capsys):
    """Run `copy notebooks` as the package of another clone would, and return what it says."""
    monkeypatch.setattr(keeping, "tracked", keeping.tracked.__wrapped__)  # its cache is of our own clone

    def run(clone):
        monkeypatch.setattr(keeping, "CLONE", clone)
        monkeypatch.setattr(keeping, "SHELF", clone / "notebooks")
        monkeypatch.setattr(keeping, "SPARES", clone / "notebooks" / keeping.SPARES.name)
        copy(clone / "notebooks")
        return capsys.readouterr().out

    return run


def test_copy_never_overwrites(tmp_path):
    mine = tmp_path / f"{DHAKA}.ipynb"
    mine.write_text("my work")
    copy(tmp_path)
    assert mine.read_text() == "my work"
    ours = nbformat.read(ROOT / f"notebooks/{KARACHI}.ipynb", 4)
    del ours.metadata.jupytext["formats"]
    assert nbformat.read(tmp_path / f"{KARACHI}.ipynb", 4) == ours
    with pytest.raises(SystemExit, match="Cannot write the notebooks"):
        copy(mine)


@pytest.mark.parametrize("in_notebook", [None, "theirs = 1"])
@pytest.mark.parametrize("place", [".", "week 1"])
def test_edits_that_only_the_source_has_are_recovered_once(tmp_path, capsys, in_notebook, place):
    folder = tmp_path / place
    put(folder, "mine", released(DHAKA, in_notebook), released(DHAKA, "text = 'é'"))
    before = {file: file.read_bytes() for file in folder.rglob("mine.*")}
    taken = folder / "recovered_mine.ipynb"
    taken.write_text("in use")
    copy(tmp_path)
    made = folder / "recovered_mine_2.ipynb"
    assert str(made) in capsys.readouterr().out
    assert sources(made)[1:] == [cell.source for cell in released(DHAKA, "text = 'é'").cells]
    assert taken.read_text() == "in use"
    assert {file: file.read_bytes() for file in folder.rglob("mine.*")} == before
    made.unlink()
    copy(tmp_path)
    assert not made.exists()


def test_a_source_that_has_only_fallen_behind_is_recovered_only_if_its_notebook_goes(tmp_path):
    put(tmp_path, DHAKA, released(DHAKA, "first = 1"), released(DHAKA, "first = 1"))
    put(tmp_path, KARACHI, released(KARACHI, "first = 1"), released(KARACHI))
    copy(tmp_path)
    put(tmp_path, DHAKA, released(DHAKA, "second = 1"))
    copy(tmp_path)
    assert recovered(tmp_path) == []
    (tmp_path / f"{DHAKA}.ipynb").unlink()
    copy(tmp_path)
    assert sources(tmp_path / f"{DHAKA}.ipynb") == sources(ROOT / f"notebooks/{DHAKA}.ipynb")
    assert sources(tmp_path / f"recovered_{DHAKA}.ipynb")[-1] == "first = 1"


def test_damaged_and_unrelated_files_stop_nothing(tmp_path, capsys):
    put(tmp_path, DHAKA, source=released(DHAKA, "first = 1"))
    (tmp_path / f"{DHAKA}.ipynb").write_text("[cut short")
    damaged = (tmp_path / f"py/{DHAKA}.py").read_bytes() + b"# caf\xe9"
    (tmp_path / f"py/{KARACHI}.py").write_bytes(damaged)
    (tmp_path / "py/script.py").write_text("import solarnb")
    copy(tmp_path)
    assert recovered(tmp_path) == [f"recovered_{DHAKA}.ipynb"]
    assert f"{KARACHI}.py for edits: it is not UTF-8" in capsys.readouterr().out


def test_a_clone_gets_its_deleted_notebooks_back_from_git(tmp_path, copy_in_clone):
    folder = make_clone(tmp_path) / "notebooks"
    for name in (f"{DHAKA}.ipynb", f"{KARACHI}.ipynb", f"py/{KARACHI}.py"):
        (folder / name).unlink()
    copy_in_clone(tmp_path)
    for name in (f"{DHAKA}.ipynb", f"{KARACHI}.ipynb"):
        assert (folder / name).read_bytes() == (ROOT / "notebooks" / name).read_bytes()
    assert recovered(folder) == []


def test_a_folder_without_git_gets_its_deleted_notebooks_back_from_spares(tmp_path, copy_in_clone):
    folder = make_clone(tmp_path, git=False) / "notebooks"
    copy_in_clone(tmp_path)
    put(folder, DHAKA, released(DHAKA, "old_edit = 1"), released(DHAKA, "old_edit = 1"))
    put(folder, KARACHI, released(KARACHI, "older = 1"))
    copy_in_clone(tmp_path)
    assert recovered(folder) == []
    (folder / f"{DHAKA}.ipynb").unlink()
    copy_in_clone(tmp_path)
    assert (folder / f"{DHAKA}.ipynb").read_bytes() == (ROOT / f"notebooks/{DHAKA}.ipynb").read_bytes()
    assert sources(folder / f"recovered_{DHAKA}.ipynb")[-1] == "old_edit = 1"


def test_with_no_original_a_deleted_notebook_is_made_from_its_source_and_says_so(tmp_path, copy_in_clone):
    folder = make_clone(tmp_path, git=False) / "notebooks"
    (folder / f"{BIRATNAGAR}.ipynb").unlink()
    assert f"Made {BIRATNAGAR}.ipynb from py/{BIRATNAGAR}.py" in copy_in_clone(tmp_path)
    assert sources(folder / f"{BIRATNAGAR}.ipynb") == sources(ROOT / f"notebooks/{BIRATNAGAR}.ipynb")
    assert recovered(folder) == []


def test_a_folders_name_is_printed_in_a_code_page_that_lacks_its_letters(tmp_path):
    folder = tmp_path / "সৌর বিদ্যুৎ"
    copy(folder)
    western = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert b"Kept" in subprocess.check_output([sys.executable, "-m", "solarnb", "copy", folder], cwd=ROOT, env=western)


def test_lab_starts_without_a_package_that_only_the_file_reader_needs(tmp_path):
    clone = make_clone(tmp_path, git=False)
    for package in ("python_calamine", "docx"):
        file = clone / package / "__init__.py"
        file.parent.mkdir()
        file.write_text("import not_installed_yet")
    said = subprocess.check_output([sys.executable, "-m", "solarnb", "lab", "notebooks", "--version"], cwd=clone)
    assert said.split()[-1].decode() == importlib.metadata.version("jupyterlab")
