"""Set up solarnb in .venv and run it. Needs only Python 3.11 or later.

    python run.py              open the notebooks in JupyterLab
    python run.py test         run the tests and every notebook
    python run.py sync         rebuild the saved notebooks from their sources, and the generated docs
    python run.py bench        measure accuracy, speed and memory
    python run.py links [URL]  write Binder links into the README; URL defaults to the git remote

Further arguments go to JupyterLab (such as --no-browser), to pytest, or to the command.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STATE = VENV / "solarnb-install.txt"
UNFINISHED = "unfinished"
# Each command: the arguments for Python, and whether it needs the development tools.
COMMANDS = {
    "lab": (["-m", "solarnb", "lab", "notebooks"], False),
    "test": (["-m", "pytest"], True),
    "sync": (["-m", "tools.sync"], False),
    "bench": (["-m", "benchmarks"], True),
}


def fingerprint() -> str:
    """What an install depends on: the dependencies, and this folder's place, which the environment records."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return hashlib.sha256(repr((project["dependencies"], project["optional-dependencies"], ROOT)).encode()).hexdigest()


def works(*arguments: str) -> bool:
    """Whether the environment's Python starts. It stops doing so when the Python that it was made from is removed."""
    try:
        return subprocess.run([str(PYTHON), *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def install(dev: bool) -> None:
    """Bring .venv up to date, doing nothing if it already is."""
    state, wanted = STATE.read_text().split() if STATE.exists() else [], fingerprint()
    if state[:1] == [wanted] and (not dev or "dev" in state) and works("-c", ""):
        return
    dev = dev or "dev" in state
    # pip cannot tell a half-written package from a whole one, so an interrupted install starts afresh.
    if UNFINISHED in state or not works("-m", "pip", "--version"):
        print(
            "[1/2] Making a new environment in .venv" + (" (the last install did not finish)" * (UNFINISHED in state)),
            flush=True,
        )
        if call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install the package python3-venv and try again.")
    STATE.write_text(UNFINISHED)
    print("[2/2] Installing packages. This needs the internet and takes a few minutes, once.", flush=True)
    if call([str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-e", ".[dev]" if dev else "."]):
        sys.exit(
            "The install failed; pip's reason is above. Check the connection and run the same command again."
            + " If a path was too long, first move this folder to a short one, such as C:\\solarnb." * (os.name == "nt")
        )
    STATE.write_text(wanted + " dev" * dev)


def call(command: "list[str]") -> int:
    """Run a command to its end. Ctrl+C reaches it too, and JupyterLab wants time to ask and to shut down."""
    process = subprocess.Popen(command, cwd=ROOT, env={**os.environ, "PYTHONUTF8": "1"})
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


def main(arguments: "list[str]") -> int:
    """Run one command and return its exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"solarnb needs Python 3.11 or later, and this is {sys.version.split()[0]}. Get it from python.org.")
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return 0
    name, *rest = arguments if arguments and not arguments[0].startswith("-") else ["lab", *arguments]
    if name == "links":
        return call([sys.executable, "-m", "tools.binder_links", *rest])
    if name not in COMMANDS:
        sys.exit(f"Unknown command {name!r}.\n\n{__doc__}")
    command, dev = COMMANDS[name]
    install(dev)
    return call([str(PYTHON), *command, *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
