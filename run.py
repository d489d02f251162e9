"""Set up solarnb in .venv and run it. Needs only Python 3.11 or later.

    python run.py                open the notebooks in JupyterLab
    python run.py test           run the tests and every notebook
    python run.py sync           rebuild the saved notebooks from their sources, and the generated docs
    python run.py bench          measure accuracy, speed and memory
    python run.py site [FOLDER]  build the notebooks and the docs into a website; FOLDER defaults to site
    python run.py links [URL]    write Binder links into the README; URL defaults to the git remote

Further arguments go to JupyterLab (such as --no-browser), to pytest, or to the command.
"""

import errno
import hashlib
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# What .venv holds: a fingerprint, followed by the names of its optional dependencies; or else UNFINISHED.
STATE = VENV / "solarnb-install.txt"
UNFINISHED = "unfinished"
# An environment works only where it was made. So pip changes .venv itself, and KEPT holds its files meanwhile.
# The name is no longer than ".venv", because Windows limits the length of a path.
KEPT = ROOT / ".kept"
# This file exists from when KEPT is complete until the install has succeeded or been undone.
UNDO = KEPT / "solarnb-undo.txt"
LOCK = ROOT / ".venv.lock"
# This stands in .venv for the package. An editable install would name this folder in a .pth file, which Python reads in
# the locale's code page, and skips if it is marked hidden. The signpost holds no path, so the folder may have any name.
SIGNPOST = """\
# Written by run.py: solarnb itself is in the folder that holds this environment.
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

course = Path(__file__).parents[{depth}]
spec = spec_from_file_location("solarnb", course / "solarnb" / "__init__.py")
sys.modules["solarnb"] = module_from_spec(spec)
spec.loader.exec_module(sys.modules["solarnb"])
"""
# A benchmark races pyet, which would hold pandas back if pip knew of it. So it is kept apart, without its requirements.
RIVAL = VENV / "for-benchmarks"
# Each worker runs whole files, since a notebook's cells must run in order. Each may start JupyterLab and Chromium.
IN_PARALLEL = ["--numprocesses=logical", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
# Each command: the arguments for Python, and the optional dependencies that it needs.
COMMANDS = {
    "lab": (["-m", "solarnb", "lab", "notebooks"], []),
    "test": (["-m", "pytest", *IN_PARALLEL], ["dev"]),
    "sync": (["-m", "tools.sync"], []),
    "bench": (["-m", "benchmarks"], ["dev"]),
    "site": (["-m", "tools.website"], ["site"]),
}
# What pip says when it cannot reach the packages, when one has no build and cannot be compiled here, and when it finds
# no version of one that suits this Python.
NO_CONNECTION = r"connection broken by|Could not fetch URL|ConnectionError|ProtocolError|timed out|incomplete-download"
NOT_COMPILED = r"(Building wheel|Preparing metadata|Getting requirements|egg_info|bdist_wheel).* did not run succ"
NOT_FOUND = r"No matching distribution|no matching distributions|requires a different Python"


class InstallFailed(Exception):
    """A step of the install failed. The message says what to do."""


def project() -> dict:
    """The [project] table of pyproject.toml."""
    import tomllib  # here, so that an older Python gets as far as being told that it is too old

    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def fingerprint() -> str:
    """What an install depends on: the dependencies, and this folder's place, which the environment records."""
    table = project()
    place = Path(os.fsencode(ROOT).decode("utf-8", "surrogateescape"))  # spelled the same under every locale
    facts = (table["dependencies"], table["optional-dependencies"], place)
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def state() -> "list[str]":
    """The words in STATE."""
    return STATE.read_text(encoding="utf-8").split() if STATE.exists() else []


def write_anew(file: Path, text: str) -> None:
    """Write a file of .venv as a new one, because KEPT may share the old one."""
    draft = file.with_suffix(".draft")
    draft.write_text(text, encoding="utf-8")
    draft.replace(file)


def works(*arguments: str) -> bool:
    """Whether the environment's Python runs these. It stops starting when the Python that it came from is removed."""
    try:
        done = subprocess.run([str(PYTHON), *arguments], cwd=ROOT, env=environment(), capture_output=True)
    except OSError:
        return False
    return done.returncode == 0


def point_to_course() -> None:
    """Let .venv import solarnb from this folder. Remove an editable install, which can stop Python from starting."""
    for packages in [*VENV.glob("lib/*/site-packages"), *VENV.glob("Lib/site-packages")]:
        for file in packages.glob("*solarnb.pth"):
            file.unlink(missing_ok=True)
        for record in packages.glob("solarnb-*.dist-info"):
            shutil.rmtree(record, ignore_errors=True)
        signpost = packages / "solarnb" / "__init__.py"
        text = SIGNPOST.format(depth=signpost.parents.index(ROOT))
        if not signpost.exists() or signpost.read_text(encoding="utf-8") != text:
            signpost.parent.mkdir(exist_ok=True)
            write_anew(signpost, text)


def up_to_date(extras: "list[str]") -> bool:
    """Whether .venv has all that is needed."""
    words = state()
    if UNDO.exists() or fingerprint() not in words:
        return False
    if not set(extras) <= set(words):
        return False
    return works("-c", "")


def usable() -> bool:
    """Whether .venv can open the notebooks, even if it is out of date."""
    words = state()
    if words and UNFINISHED not in words:
        return works("-c", "")
    return works("-c", "import ipykernel, jupyterlab.labapp, solarnb")


def is_folder(path: Path) -> bool:
    """Whether `path` is a folder itself, and not a link to one."""
    return path.is_dir() and not path.is_symlink()


def alike(one: Path, other: Path) -> bool:
    """Whether both are folders, or both are the same version of a file."""
    if not os.path.lexists(one) or not os.path.lexists(other):
        return False
    if is_folder(one) or is_folder(other):
        return is_folder(one) and is_folder(other)
    first = one.lstat()
    second = other.lstat()
    return first.st_size == second.st_size and first.st_mtime_ns == second.st_mtime_ns


def share(file: Path, twin: Path) -> None:
    """Give a file a second name, which takes no space and outlives the first: pip replaces files, and edits none."""
    if file.is_symlink():
        shutil.copy2(file, twin, follow_symlinks=False)
        return
    try:
        os.link(file, twin)
    except OSError:  # a memory stick, for one, has no such links
        shutil.copy2(file, twin)


def mirror(source: Path, target: Path) -> None:
    """Make the folder `target` equal to `source`. It can be stopped at any point and started again.

    Files that already agree are left alone, because Windows will not let go of those that a running JupyterLab uses.
    """
    target.mkdir(exist_ok=True)
    for path in list(target.iterdir()):
        if alike(path, source / path.name):
            continue
        if is_folder(path):
            shutil.rmtree(path)
        else:
            path.unlink()
    for path in source.iterdir():
        twin = target / path.name
        if is_folder(path):
            mirror(path, twin)
        elif path != UNDO and not os.path.lexists(twin):
            share(path, twin)


def discard_kept() -> None:
    """Accept .venv as it now is."""
    UNDO.unlink(missing_ok=True)
    shutil.rmtree(KEPT, ignore_errors=True)


def undo() -> None:
    """Put .venv back as it was before an install that did not finish, if there was one."""
    if UNDO.exists():
        print("The install did not finish. Putting .venv back as it was.", flush=True)
        mirror(KEPT, VENV)
        discard_kept()
        point_to_course()


def locked(descriptor: int) -> bool:
    """Try to lock an open file. The system frees the lock when its holder ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error means that this drive has no locks, which is no reason to refuse an install.
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


def step(command: "list[str]", lock: int, advice: "Callable[[str], str]") -> None:
    """Run one step of an install. If it fails, `advice` is given its error messages and says what to do.

    The step shares the lock, so a pip that outlives this program is still waited for.
    """
    shared = [] if os.name == "nt" else [lock]
    process = subprocess.Popen(command, cwd=ROOT, env=environment(), pass_fds=shared, stderr=subprocess.PIPE)
    errors = b""
    try:
        for line in process.stderr or []:
            errors += line
            sys.stderr.buffer.write(line)
            sys.stderr.buffer.flush()
        failed = process.wait()
    except KeyboardInterrupt:
        process.terminate()
        wait(process)
        raise
    if failed:
        raise InstallFailed(advice(errors.decode(errors="replace")))


def pip_advice(errors: str) -> str:
    """What to do about a failed `pip install`, judged by its error messages."""
    # pip also reports a retry that then succeeded. If it went on to compile a package, the connection was working.
    after_the_last_retry = re.split(NO_CONNECTION, errors)[-1]
    if re.search(NO_CONNECTION, errors) and not re.search(NOT_COMPILED, after_the_last_retry):
        return "The install failed, because pip could not connect. Check the connection and run the same command again."
    if os.name == "nt" and re.search("long.?path|too long", errors, re.IGNORECASE):
        return "The install failed, because a path was too long. Move this folder to a short one, such as C:\\solarnb."
    if not re.search(f"{NOT_COMPILED}|{NOT_FOUND}", errors):
        return "The install failed; pip's reason is above. Mend that, and run the same command again."
    python = subprocess.run([str(PYTHON), "--version"], capture_output=True, text=True).stdout.strip()
    return (
        f"The install failed, because pip found no build of a package for {python} on this system. It names the "
        "package above. This is usual in the first months of a new Python. Install an earlier one (3.11 or later), "
        "delete the folder .venv, and run the same command again with that Python. If your Python is not new, check "
        "that it is a 64-bit one, and that your network lets pip reach the packages without a login."
    )


def pip(arguments: "list[str]", lock: int) -> None:
    """Run `pip install` in .venv. An older version that is ready-made beats a newer one that needs a compiler."""
    options = ["--disable-pip-version-check", "--prefer-binary"]
    step([str(PYTHON), "-m", "pip", "install", *options, *arguments], lock, pip_advice)


def update(extras: "list[str]", lock: int) -> None:
    """Install into .venv, in such a way that `undo` can take it all back."""
    optional = project()["optional-dependencies"]
    extras = [name for name in optional if name in extras or name in state()]
    wanted = project()["dependencies"]
    for name in extras:
        wanted += optional[name]
    has_pip = works("-m", "pip", "--version")
    # pip cannot tell a half-written package from a whole one, so an unfinished environment is made afresh.
    afresh = UNFINISHED in state() or not has_pip
    if afresh and has_pip and usable():
        print("An earlier install did not finish. Checking that the packages can be fetched.", flush=True)
        pip(["--dry-run", "--ignore-installed", "--quiet", *wanted], lock)
    if VENV.exists():
        print("Keeping a copy of .venv until the install has finished.", flush=True)
        mirror(VENV, KEPT)
        UNDO.write_text("run.py will put these files back into .venv.\n", encoding="utf-8")
    if afresh:
        print("Making a new environment in .venv", flush=True)
        advice = "Could not make .venv. Close any program that uses it. On Debian or Ubuntu, install python3-venv."
        step([sys.executable, "-m", "venv", "--clear", str(VENV)], lock, lambda _: advice)
    write_anew(STATE, UNFINISHED)
    print("Installing packages. This needs the internet and takes a few minutes, once.", flush=True)
    pip(wanted, lock)
    point_to_course()
    write_anew(STATE, " ".join([fingerprint(), *extras]))
    discard_kept()


def install(extras: "list[str]") -> None:
    """Bring .venv up to date, or leave it as it was."""
    point_to_course()
    if up_to_date(extras):
        return
    with open(LOCK, "ab") as lock:
        if not locked(lock.fileno()):
            print("Another install is running in this folder. Waiting for it to end.", flush=True)
            while not locked(lock.fileno()):
                time.sleep(0.5)
        undo()
        if up_to_date(extras):
            return
        try:
            update(extras, lock.fileno())
        finally:
            undo()


def missing() -> "list[str]":
    """The dependencies that .venv does not have in any version."""
    names = [re.split(r"[^\w.-]", line)[0] for line in project()["dependencies"]]
    return [name for name in names if not works("-c", f"from importlib.metadata import version; version({name!r})")]


def make_do() -> None:
    """Get ready to open the notebooks in an environment that could not be updated, and say what that means."""
    print("\nOpening the notebooks with the packages that you already have.")
    absent = missing()
    if absent:
        print(f"Not installed yet: {', '.join(absent)}. A cell that needs one of these will stop with an error.")
    print("To finish the update, follow the advice above when you can.\n", flush=True)


def add_rival() -> None:
    """Put pyet where the benchmarks alone find it. If it cannot be fetched, they skip the part that needs it."""
    if not (RIVAL / "pyet").exists():
        call([str(PYTHON), "-m", "pip", "install", "--quiet", "--no-deps", "--target", str(RIVAL), "pyet>=1.3"])
    places = [str(RIVAL), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(place for place in places if place)


def prepare(name: str, extras: "list[str]") -> None:
    """Get .venv ready for the command `name`, or exit with the reason. The notebooks open whenever they can."""
    problem = None
    try:
        install(extras)
    except KeyboardInterrupt:
        sys.exit("Stopped. An environment that worked before will work again at the next `python run.py`.")
    except InstallFailed as error:
        problem = str(error)
    except OSError as error:
        problem = f"Could not change .venv: {error}. Close JupyterLab, check that the disk has room, and try again."
    if problem:
        if name != "lab" or UNDO.exists() or not usable():
            sys.exit(problem)
        print(problem, file=sys.stderr, flush=True)
        make_do()
    # With these settings a plain `jupyter lab` from .venv keeps a reader's edits too. Our own needs no copy of them.
    with suppress(OSError):
        shutil.copytree(ROOT / "solarnb" / "jupyter_config", VENV / "etc" / "jupyter", dirs_exist_ok=True)


def environment() -> "dict[str, str]":
    """The variables for a command. Python is told to use UTF-8, unless this folder's own name is in another code."""
    try:
        os.fsencode(ROOT).decode("utf-8")
    except UnicodeDecodeError:
        return dict(os.environ)
    return {**os.environ, "PYTHONUTF8": "1"}


def wait(process: subprocess.Popen) -> int:
    """Wait for a process to end. Ctrl+C reaches it too, and JupyterLab wants time to ask and to shut down."""
    while True:
        with suppress(KeyboardInterrupt):
            return process.wait()


def call(command: "list[str]") -> int:
    """Run a command to its end, and return its exit status."""
    return wait(subprocess.Popen(command, cwd=ROOT, env=environment()))


def main(arguments: "list[str]") -> int:
    """Run one command and return its exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"solarnb needs Python 3.11 or later, and this is {sys.version.split()[0]}. Get it from python.org.")
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-"):
        arguments = ["lab", *arguments]
    name, *rest = arguments
    if name == "links":
        return call([sys.executable, "-m", "tools.binder_links", *rest])
    if name not in COMMANDS:
        sys.exit(f"Unknown command {name!r}.\n\n{__doc__}")
    command, extras = COMMANDS[name]
    prepare(name, extras)
    if name == "site":  # the command runs in this folder, and FOLDER is meant from where the user is
        rest = [word if word.startswith("-") else os.path.abspath(os.path.expanduser(word)) for word in rest]
    if name == "bench":
        add_rival()
    return call([str(PYTHON), *command, *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
