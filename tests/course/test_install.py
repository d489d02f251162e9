"""run.py with a real venv and a real pip, on a tiny stand-in project whose packages come from a local folder.

The project lies in a folder with a Bengali name, and the locale is not UTF-8.
"""

import copy
import errno
import hashlib
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import zipfile

import pytest
from conftest import ROOT

import run

PYPROJECT = """
[project]
name = "solarnb"
dependencies = {needs}
optional-dependencies = {{ dev = ["pytest", "sums==2"], site = ["added"] }}
"""
# Holds pip still when it has removed version 1 of `sums` and written a part of version 2.
STALL = """
import os, pathlib, sys, time
def stall(event, arguments):
    if event == "open" and str(arguments[0]).endswith("second_half.py") and "STALL" in os.environ:
        flag = pathlib.Path(os.environ.pop("STALL"))
        flag.touch()
        for _ in range(1200):
            if not flag.exists():
                break
            time.sleep(0.1)
sys.addaudithook(stall)
"""
NEEDS_A_COMPILER = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
posix = pytest.mark.skipif(os.name == "nt", reason="signals a process group")


def legacy_locale(folder):
    """The variables for a locale that is not UTF-8: Windows' Western code page if it can be built, and else ASCII."""
    variables = {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "LC_ALL": "C"}  # Windows has a code page of its own
    if sys.platform == "linux" and shutil.which("localedef"):
        built = subprocess.run(["localedef", "-i", "en_US", "-f", "CP1252", folder / "western"], capture_output=True)
        if built.returncode == 0:
            variables |= {"LOCPATH": str(folder), "LC_ALL": "western"}
    return variables


def wheel(folder, name, version, files):
    about = f"{name}-{version}.dist-info"
    lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
    files = files | {
        f"{about}/METADATA": "\n".join(lines) + "\n",
        f"{about}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    files[f"{about}/RECORD"] = "".join(f"{path},,\n" for path in [*files, f"{about}/RECORD"])
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as archive:
        for path, text in files.items():
            archive.writestr(path, text)


class Project:
    """As in the real one, adding the development tools replaces a package that the notebooks use."""

    def __init__(self, folder):
        self.root = folder / "সৌর বিদ্যুৎ"
        self.locale = legacy_locale(folder)
        self.shop = folder / "shop"
        self.flag = folder / "stalled"
        self.shop.mkdir()
        shutil.copytree(ROOT / "solarnb/jupyter_config", self.root / "solarnb/jupyter_config")
        shutil.copy(ROOT / "run.py", self.root)
        (self.root / "solarnb/__init__.py").write_text("import sums")
        (self.root / "solarnb/__main__.py").write_text("import sums; print('OPENED with sums', sums.VERSION)")
        (self.shop / "sitecustomize.py").write_text(STALL)
        wheel(self.shop, "sums", 1, {"sums/__init__.py": "VERSION = 1"})
        halves = {"sums/__init__.py": "from .second_half import VERSION", "sums/second_half.py": "VERSION = 2"}
        wheel(self.shop, "sums", 2, halves)
        wheel(self.shop, "jupyterlab", 1, {"jupyterlab/labapp.py": "", "ipykernel.py": ""})
        wheel(self.shop, "added", 1, {"added.py": ""})
        script = {"pytest-1.dist-info/entry_points.txt": "[console_scripts]\nlint = pytest:main\n"}
        tester = "def main(): print('TESTED')\nif __name__ == '__main__': main()"
        wheel(self.shop, "pytest", 1, {"pytest.py": tester} | script)
        self.release("sums==1")

    @property
    def venv(self):
        return self.root / ".venv"

    def release(self, *needs):
        self.needs = ["jupyterlab", *needs]
        (self.root / "pyproject.toml").write_text(PYPROJECT.format(needs=self.needs))

    def variables(self):
        env = {name: value for name, value in os.environ.items() if not name.startswith(("PIP_", "PYTHON"))}
        return env | self.locale

    def start(self, *arguments, online=True, **variables):
        env = self.variables()
        env |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PYTHONPATH": str(self.shop), **variables}
        if online:
            env["PIP_FIND_LINKS"] = self.shop.as_uri()
        command = [sys.executable, self.root / "run.py", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8", "errors": "replace"}
        return subprocess.Popen(command, env=env, start_new_session=True, **pipes)

    def run(self, *arguments, online=True, status=0, **variables):
        process = self.start(*arguments, online=online, **variables)
        said = process.communicate(timeout=300)[0]
        assert process.returncode == status, said
        return said

    def stalled(self, *arguments):
        process = self.start(*arguments, STALL=str(self.flag))
        for _ in range(1200):
            if self.flag.exists() or process.poll() is not None:
                break
            time.sleep(0.1)
        assert self.flag.exists(), process.communicate()[0]
        return process

    def kernel_finds_the_course(self):
        """Whether the environment's Python, started in notebooks/ and not by run.py, imports this folder's solarnb."""
        (self.root / "notebooks").mkdir(exist_ok=True)
        python = self.venv / run.PYTHON.relative_to(run.VENV)
        code = "import os, solarnb.__main__; assert os.path.samefile(solarnb.__path__[0], '../solarnb')"
        done = subprocess.run([python, "-c", code], cwd=self.root / "notebooks", env=self.variables())
        return done.returncode == 0

    def files(self):
        return contents(self.venv)


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"]
    return {path.relative_to(folder): hashlib.sha256(path.read_bytes()).digest() for path in files}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("install"))
    assert "OPENED with sums 1" in project.run()
    shutil.copytree(project.root, project.root.with_name("spare"), symlinks=True)
    return project


@pytest.fixture
def project(installed):
    """A project that has been installed once, and since then allows either version of `sums`."""
    shutil.rmtree(installed.root)
    shutil.copytree(installed.root.with_name("spare"), installed.root, symlinks=True)
    installed.flag.unlink(missing_ok=True)
    installed.release("sums")
    # The state file in the form that the first release wrote.
    facts = (installed.needs, {"dev": ["pytest", "sums==2"], "site": ["added"]}, installed.root.resolve())
    (installed.venv / "solarnb-install.txt").write_text(hashlib.sha256(repr(facts).encode()).hexdigest())
    return installed


def test_run_installs_again_only_when_it_must(project):
    assert project.run("--no-browser", online=False) == "OPENED with sums 1\n"
    assert project.run("test").endswith("TESTED\n")
    assert project.run("test", online=False) == "TESTED\n"
    scripts = project.venv / run.PYTHON.parent.name
    assert subprocess.check_output([shutil.which("lint", path=scripts)], text=True) == "TESTED\n"
    with open(project.root / "pyproject.toml", "a") as file:
        file.write("[tool.ruff]\n")
    assert project.run(online=False) == "OPENED with sums 2\n"
    project.release("sums", "added")
    assert "added-1" in project.run()
    assert project.run("test", online=False) == "TESTED\n"
    assert not (project.root / ".kept").exists()


@pytest.mark.parametrize("name", ["সৌর বিদ্যুৎ", "José & Ana's (2)", "Jos\udce9"], ids=["Bengali", "accent", "not UTF-8"])
def test_the_course_starts_in_a_folder_of_any_name(project, name, tmp_path):
    if "\udce9" in name and sys.platform != "linux":
        pytest.skip("only Linux has names that are not Unicode")
    moved = copy.copy(project)
    moved.root = shutil.copytree(project.root, tmp_path / name, symlinks=True)
    assert moved.run("test").endswith("TESTED\n")
    assert moved.run(online=False) == "OPENED with sums 2\n"
    for file in moved.venv.rglob("*.pth"):  # as if Python had skipped them as hidden
        file.unlink()
    assert moved.kernel_finds_the_course()


@pytest.mark.parametrize("killed", [False, True], ids=["at rest", "killed during an install"])
def test_an_environment_that_an_editable_install_broke_is_repaired_without_the_network(project, killed):
    packages = next(project.venv.rglob("site-packages"))
    shutil.rmtree(packages / "solarnb")
    (packages / "_editable_impl_solarnb.pth").write_text(str(project.root), encoding="utf-8")
    if sys.platform == "linux" and sys.version_info < (3, 12):  # later Pythons try UTF-8 first
        assert not project.kernel_finds_the_course(), "the test must start from the fault"
    if killed:
        shutil.copytree(project.venv, project.root / ".kept", symlinks=True)
        (project.root / ".kept" / run.UNDO.name).touch()
    assert project.run(online=False).endswith("OPENED with sums 1\n")
    assert project.kernel_finds_the_course()


def test_tests_that_fail_for_want_of_a_network_cost_nothing(project):
    before = project.files()
    with socket.socket() as deaf:  # a port of our own that takes no calls
        deaf.bind(("127.0.0.1", 0))
        index = {"PIP_NO_INDEX": "0", "PIP_INDEX_URL": f"http://127.0.0.1:{deaf.getsockname()[1]}", "PIP_RETRIES": "1"}
        said = project.run("test", online=False, status=1, no_proxy="127.0.0.1", **index)
    assert "Check the connection and run the same command again" in said
    assert project.files() == before
    assert project.run(online=False) == "OPENED with sums 1\n"


@pytest.mark.parametrize("name", ["source_only", "built_for_another"])
def test_a_package_with_no_build_for_this_python_is_not_blamed_on_the_connection(project, name):
    """The first is h5py's case on a new Python: pip finds its source, and cannot compile it."""
    with zipfile.ZipFile(project.shop / "source_only-1.zip", "w") as archive:
        archive.writestr("source_only-1/pyproject.toml", NEEDS_A_COMPILER)
        archive.writestr("source_only-1/backend.py", "def build_wheel(*_, **__): raise SystemExit('no compiler')")
    (project.shop / "built_for_another-1-cp27-cp27m-win32.whl").touch()
    project.release("sums", name)
    said = project.run()
    assert f"no build of a package for Python {sys.version.split()[0]}" in said
    assert "connection" not in said and "when you have the internet" not in said
    assert said.endswith("OPENED with sums 1\n")


def test_only_the_site_brings_its_packages_and_its_folder_is_meant_from_where_the_user_is(project):
    (project.root / "tools").mkdir()
    (project.root / "tools/website.py").write_text("import added, sys; print(ascii(sys.argv[1]))")
    assert "added" not in project.run("test")
    assert project.run("site", "book").endswith(f"{os.path.abspath('book')!a}\n")
    assert project.run("test", online=False) == "TESTED\n"


def test_an_update_without_a_network_says_what_is_missing_and_opens(project):
    project.release("sums", "added>=1")
    said = project.run(online=False)
    assert "Not installed yet: added." in said and said.endswith("OPENED with sums 1\n")
    assert "added-1" in project.run()


@posix
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
@pytest.mark.parametrize("work", ["tools", "update"])
def test_an_install_stopped_half_way_is_undone(project, work, stop):
    before = project.files()
    if work == "update":
        project.release("sums==2")
    process = project.stalled("test" if work == "tools" else "lab")
    broken = subprocess.run([project.venv / "bin/python", "-c", "import sums"], capture_output=True)
    assert broken.returncode, "the test must stop pip at a point where the environment does not work"
    os.killpg(process.pid, getattr(signal, stop))
    said = process.communicate(timeout=60)[0]
    assert process.returncode and "OPENED" not in said
    if stop == "SIGINT":
        assert project.files() == before
    assert project.run(online=False).endswith("OPENED with sums 1\n")
    assert project.files() == before


@posix
def test_a_second_run_waits_for_a_pip_that_has_outlived_the_first(project):
    first = project.stalled("test")
    first.kill()
    first.wait()
    second = project.start(online=False)
    assert "Waiting" in second.stdout.readline()
    project.flag.unlink()
    first.communicate(timeout=60)
    assert second.communicate(timeout=60)[0].endswith("OPENED with sums 1\n")


def test_an_environment_that_the_first_release_marked_unfinished_still_opens(project):
    (project.venv / "solarnb-install.txt").write_text("unfinished")
    debris = project.venv / "half-written"
    debris.touch()
    before = project.files()
    assert project.run(online=False).endswith("OPENED with sums 1\n")
    assert project.files() == before
    assert project.run().endswith("OPENED with sums 2\n")
    assert not debris.exists()


@posix
def test_a_first_install_that_was_killed_is_never_opened_and_starts_afresh(project):
    shutil.rmtree(project.venv)
    process = project.stalled()
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert "OPENED" not in project.run(online=False, status=1)
    assert project.run().endswith("OPENED with sums 2\n")


@pytest.mark.parametrize("links", [True, False])
def test_a_mirror_can_be_stopped_at_any_file_and_started_again(tmp_path, monkeypatch, links):
    def refuse(*_):
        raise OSError(errno.EPERM, "this drive has no links")

    def fill(folder, files):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)

    def stop_at(last):
        def share(file, twin):
            if file.name == last:
                twin.write_text("half")
                raise KeyboardInterrupt
            whole_share(file, twin)

        return share

    whole_share = run.share
    if not links:
        monkeypatch.setattr(os, "link", refuse)
    good = tmp_path / "good"
    fill(good, {"a": "old", "b/c": "old", "d": "old"})
    for last in "acd":
        spoilt = tmp_path / last
        fill(spoilt, {"a": "newer", "b": "now a file", "d/e": "now a folder", "f": "extra"})
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(run, "share", stop_at(last))
            run.mirror(good, spoilt)
        run.mirror(good, spoilt)
        assert contents(spoilt) == contents(good)
