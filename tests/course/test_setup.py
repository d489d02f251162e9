"""How the course arrives: run.py's commands, the wheel, the environment files, the citation and the Binder links."""

import os
import re
import subprocess
import sys
import tomllib
from urllib.parse import parse_qs, unquote, urlsplit

import pytest
import yaml
from conftest import ROOT
from packaging.requirements import Requirement

import solarnb
from tools import binder_links, browser

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PROJECT = SETTINGS["project"]


def test_run_needs_only_the_standard_library():
    done = subprocess.run([sys.executable, "-S", ROOT / "run.py", "tests"], capture_output=True, text=True)
    assert "Unknown command 'tests'" in done.stderr and "python run.py test " in done.stderr


def test_the_wheel_names_every_notebook():
    listed = SETTINGS["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]
    notebooks = {f"notebooks/{path.stem}.ipynb" for path in ROOT.glob("notebooks/py/[0-9][0-9]_*.py")}
    assert set(listed) == {"solarnb", *notebooks}


@pytest.mark.parametrize("file", ["environment.yml", "binder/environment.yml"])
def test_the_environment_files_agree_with_pyproject(file):
    python, *rest = yaml.safe_load((ROOT / file).read_text())["dependencies"]
    assert [line for line in rest if isinstance(line, str)] == [*PROJECT["dependencies"], "pip"]
    assert re.sub("python>?=", ">=", python) == PROJECT["requires-python"]


def test_the_tested_versions_cover_the_dependencies():
    lines = (ROOT / "tested-versions.txt").read_text().splitlines()
    tested = dict(re.fullmatch(r"([\w-]+)==([\d.]+)", line).groups() for line in lines)
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            assert tested[wanted.name] in wanted.specifier


def test_the_citation_is_of_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == solarnb.__version__


def test_chrome_is_found_where_windows_keeps_it(tmp_path, monkeypatch):
    chrome = tmp_path / "Google/Chrome/Application/chrome.exe"
    chrome.parent.mkdir(parents=True)
    chrome.touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    assert browser.find_chromium() == str(chrome)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such permission")
def test_postbuild_is_executable():
    assert os.access(ROOT / "binder" / "postBuild", os.X_OK)


@pytest.mark.parametrize(
    "address, expected",
    [
        ("https://github.com/OWNER/NAME", "gh/OWNER/NAME"),
        ("git@github.com:OWNER/NAME.git", "gh/OWNER/NAME"),
        ("https://LOGIN:SECRET@github.com/OWNER/NAME.git/", "gh/OWNER/NAME"),
        ("https://gitlab.com/GROUP/SUB/NAME.git", "gl/GROUP%2FSUB%2FNAME"),
        ("https://LOGIN:SECRET@example.org/A/B.git", "git/https%3A%2F%2Fexample.org%2FA%2FB.git"),
    ],
)
def test_repository_addresses(address, expected):
    assert binder_links.repository(address) == expected


def test_a_local_path_is_no_public_address():
    with pytest.raises(ValueError, match="not the public address"):
        binder_links.repository("../solarnb.git")


def test_links_are_encoded_and_safe_to_write_twice():
    def write(readme):
        return binder_links.with_links(readme, "https://example.org/A/B", "term/2", ["07 a&b.ipynb"])

    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    once = write(readme)
    assert write(once) == once
    assert once.startswith(readme.partition(binder_links.START)[0]) and once.endswith(
        readme.partition(binder_links.END)[2]
    )
    link = urlsplit(re.search(r"\((https://mybinder.*)\)", once)[1])
    assert link.path.endswith("/term%2F2")
    assert unquote(parse_qs(link.query)["urlpath"][0]) == "lab/tree/notebooks/07 a&b.ipynb"
