"""`python run.py sync` takes an edit from either side of a pair, and loses none."""

import asyncio
import subprocess

import jupytext
import nbformat
import pytest
import zmq.asyncio
from conftest import ROOT
from nbclient.exceptions import CellExecutionError

from solarnb import keeping
from tools import sync

HEADER = (ROOT / "notebooks/py/01_dhaka.py").read_text(encoding="utf-8").partition("# %%")[0]


@pytest.fixture(scope="module")
def synced(tmp_path_factory):
    folder = tmp_path_factory.mktemp("synced")
    source = folder / "a.py"
    source.write_text(HEADER + "# %%\nprint(1)\n")
    sync.sync(source, folder / "a.ipynb")
    return source.read_bytes(), (folder / "a.ipynb").read_bytes()


@pytest.fixture
def pair(tmp_path, synced):
    source = tmp_path / "py" / "a.py"
    saved = tmp_path / "a.ipynb"
    source.parent.mkdir()
    source.write_bytes(synced[0])
    saved.write_bytes(synced[1])
    return source, saved


def edit(file, new, old="print(1)"):
    file.write_bytes(file.read_bytes().replace(old.encode(), new.encode()))


def as_on_windows(files):
    for file in files:
        file.write_bytes(b"\r\n".join([*file.read_bytes().splitlines(), b""]))


def commit(folder):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    line_ends = ["-c", "core.autocrlf=true"]  # as Git for Windows has it
    for arguments in (["init"], ["add", "."], ["commit", "-m", "A release"]):
        subprocess.run(["git", *author, *line_ends, *arguments], cwd=folder, check=True, capture_output=True)


def refused(pair, error=sync.Conflict):
    before = [file.read_bytes() for file in pair]
    with pytest.raises(error):
        sync.sync(*pair)
    assert [file.read_bytes() for file in pair] == before


@pytest.mark.parametrize("side, windows", [(0, False), (0, True), (1, True)])
def test_sync_keeps_an_edit_to_either_side_whatever_the_file_times(pair, side, windows, tmp_path):
    if windows:
        as_on_windows(pair)
    commit(tmp_path)
    edit(pair[side], "print(6 * 7)")
    pair[1 - side].touch()
    sync.sync(*pair)
    assert pair[0].read_text() == HEADER + "# %%\nprint(6 * 7)\n"
    assert nbformat.read(pair[1], 4).cells[0].outputs[0].text == "42\n"
    assert len(list(tmp_path.glob("replaced/*"))) == side, "only what git lacks is kept"


@pytest.mark.parametrize("side", [0, 1])
def test_a_cell_that_fails_changes_nothing_and_can_be_mended_on_the_same_side(pair, side):
    edit(pair[side], "1 / 0")
    refused(pair, CellExecutionError)
    edit(pair[side], "1 / 2", old="1 / 0")
    sync.sync(*pair)
    assert all("1 / 2" in file.read_text() for file in pair)


def test_sync_touches_nothing_if_both_sides_changed(pair):
    edit(pair[0], "print(2)")
    edit(pair[1], "print(3)")
    refused(pair)


@pytest.mark.parametrize("side", [0, 1])
def test_sync_touches_nothing_if_a_side_is_damaged(pair, side):
    pair[side].write_bytes(b"\xff" + pair[side].read_bytes())
    refused(pair)


@pytest.mark.parametrize("side", ["py/a.py", "a.ipynb"])
def test_sync_touches_nothing_if_a_side_is_saved_meanwhile(pair, side, tmp_path):
    edit(pair[1], f"with open('{side}', 'a') as file: file.write('  ')")
    with pytest.raises(sync.Conflict, match="saved during the run"):
        sync.sync(*pair)
    assert (tmp_path / side).read_text().endswith("  ")


@pytest.mark.parametrize("git", [True, False])
def test_a_notebook_synced_in_an_older_folder_is_not_lost_in_a_newer_one(pair, git, tmp_path, capsys):
    source, saved = pair
    edit(saved, "mine = 1")
    sync.sync(*pair)
    download = saved.read_bytes()
    edit(source, "newer = 1", old="mine = 1")
    saved.unlink()
    sync.sync(*pair)
    if git:
        as_on_windows(pair)
        commit(tmp_path)
    saved.write_bytes(download)
    if git:
        refused(pair)
    else:
        sync.sync(*pair)
        named = capsys.readouterr().out.split()[-1]
        assert (tmp_path / named).read_bytes() == download


def test_an_unpaired_copy_is_paired_again_and_keeps_a_pasted_picture(pair):
    source, saved = pair
    notebook = nbformat.read(saved, 4)
    pasted = {"sky.png": {"image/png": "AAAA"}}
    notebook.cells.append(nbformat.v4.new_markdown_cell("![sky](attachment:sky.png)", attachments=pasted))
    saved.write_bytes(keeping.unpaired(notebook))
    sync.sync(*pair)
    assert source.read_text().startswith(HEADER)
    after = nbformat.read(saved, 4)
    assert after.metadata.jupytext.formats == jupytext.read(source).metadata.jupytext.formats == keeping.PAIRING
    assert after.cells[1].attachments == pasted


def test_a_saved_output_keeps_its_picture_and_drops_its_widget(pair):
    bundle = {sync.WIDGET: {"model_id": "0"}, "image/png": "AAAA"}
    edit(pair[0], f"display({bundle}, raw=True)")
    sync.sync(*pair)
    assert nbformat.read(pair[1], 4).cells[0].outputs[0].data == {"image/png": "AAAA"}


def test_the_event_loop_of_windows_fails_no_test():
    """Each sync there passes through this function of pyzmq's. Its warning must not count as one of NumPy's."""
    loop = asyncio.new_event_loop()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(asyncio, "ProactorEventLoop", type(loop), raising=False)
        helper = zmq.asyncio._get_selector_windows(loop)
    loop.close()
    assert helper is not loop, "the test must take the path that Windows takes"
