"""The notebooks' pairing and exercises, the docs, and the shape of the package. nbval runs the notebooks themselves."""

import re
import subprocess
import sys
from urllib.parse import unquote

import jupytext
import nbformat
import pytest
from conftest import ROOT

import solarnb as snb
from solarnb import exercises
from tools import make_docs, sync

NOTEBOOKS = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("file", NOTEBOOKS, ids=lambda file: file.stem)
def test_a_pair_agrees_and_reads_well_without_a_kernel(file):
    saved = nbformat.read(file, 4)
    assert sync.cells(saved) == sync.cells(jupytext.read(file.parent / "py" / f"{file.stem}.py")), "python run.py sync"
    assert "widgets" not in saved.metadata
    assert any("image/png" in output.get("data", {}) for cell in saved.cells for output in cell.get("outputs", []))
    for cell in saved.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                title, *description = output.metadata["image/png"]["alt"].split(". ")
                assert title and description, "alt text gives a figure's finding and says what is drawn"
        tags = cell.metadata.get("tags", [])
        assert set(tags) <= {"solution", "nbval-ignore-output"}
        if "nbval-ignore-output" in tags:
            assert cell.source.split()[-1] == "workbench"
        if "solution" in tags:
            assert cell.metadata.jupyter.source_hidden and not cell.outputs


@pytest.mark.parametrize("exercise", exercises.KEYS)
def test_an_exercise_has_a_solution_and_a_hint_for_each_slip(exercise, capsys):
    old_copies = ROOT.glob("tests/release/*/notebooks/*.py")
    files = [*ROOT.glob("notebooks/py/*.py"), *old_copies]
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    assert re.search(rf'check\("{exercise}", None\).*confirm\(\s*"{exercise}"', source, re.DOTALL)
    right, _, slips = exercises.KEYS[exercise]()
    for answer, reply in ((right, ": correct"), (None, "in place of None"), ("12 MJ", "one number"),
                          (1e6, "too high"), *((slip, hint) for hint, slip in slips.items())):  # fmt: skip
        exercises.check(exercise, answer)
        assert reply in capsys.readouterr().out
    with pytest.raises(AssertionError):
        exercises.confirm(exercise, 1e6)


def test_the_generated_pages_are_not_stale():
    for path, text in make_docs.pages().items():
        assert path.read_text(encoding="utf-8") == text, "python run.py sync"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_the_examples_run_and_print_what_they_say(page, capsys, tmp_path, monkeypatch):
    """A block that needs a reader's own file is fenced as `py`, and has a test of its own."""
    code = "\n".join(re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    promised = re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE)
    assert capsys.readouterr().out.splitlines() == promised
    assert promised or page.stem in ("glossary", "contributing", "teaching")


def prose(file):
    if file.suffix == ".md":
        return file.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in nbformat.read(file, 4).cells if cell.cell_type == "markdown")


def anchors(file):
    """The names of a file's headings, as GitHub makes them for a page and Jupyter for a notebook."""
    headings = re.findall(r"(?m)^#+ (.*)$", prose(file))
    if file.suffix == ".md":
        headings = [re.sub(r"[^\w -]", "", heading.lower()) for heading in headings]
    return [heading.replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("file", [*PAGES, *NOTEBOOKS], ids=lambda file: file.name)
def test_each_link_lands_on_its_file_and_heading(file):
    for path, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([^)]+))?\)", prose(file)):
        target = file.parent / path if path else file
        assert target.exists(), path
        assert not anchor or unquote(anchor) in anchors(target), f"{path}#{anchor}"
        if file.suffix == ".ipynb":
            assert target.parent == file.parent, "JupyterLab cannot open a file outside the notebooks' folder"


def test_everything_exported_is_in_the_api_page():
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in snb.__all__ if f"`{name}" not in page] == []


def test_the_sums_load_no_plotting_or_widget_library():
    script = "import sys, solarnb; print(*{'matplotlib', 'seaborn', 'ipywidgets', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).strip() == b""
