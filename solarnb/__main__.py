"""`python -m solarnb copy DIR` lays out the notebooks; `python -m solarnb lab [DIR]` also opens them."""

import argparse
import io
import os
import sys
from pathlib import Path
from urllib.parse import quote

from . import keeping
from .readers import LIMIT

FIRST = "00_sun_geometry.ipynb"
# Settings that switch Jupytext off in JupyterLab. Left on, it shows py/NAME.py in place of the reader's NAME.ipynb.
SETTINGS = Path(__file__).resolve().parent / "jupyter_config"
PLAIN_FILES = "jupyter_server.services.contents.largefilemanager.AsyncLargeFileManager"


def lab(folder: Path, first: str, options: list[str]) -> None:
    """Start JupyterLab in `folder` at the notebook `first`, with its token login left on."""
    from jupyterlab.labapp import main as start

    searched_first = {"JUPYTER_CONFIG_PATH": str(SETTINGS)}
    if not keeping.PACKED:  # a clone's notebooks need its own solarnb, and conda may still hold the last release's
        searched_first["PYTHONPATH"] = str(keeping.CLONE)
    for variable, place in searched_first.items():
        os.environ[variable] = os.pathsep.join(filter(None, [place, os.environ.get(variable)]))
    arguments = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(first)}",
        # A user's own configuration can switch Jupytext on in two ways, and only the command line outranks it.
        "--ServerApp.jpserver_extensions=jupyterlab_jupytext=False",
        f"--ServerApp.contents_manager_class={PLAIN_FILES}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        # An upload travels as one message, and by default a message of over 10 MB silently drops the connection.
        f"--ServerApp.tornado_settings={{'websocket_max_message_size': {2 * LIMIT}}}",
        *options,
    ]
    sys.stdout.flush()
    start(arguments)


def split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Our own arguments, and JupyterLab's. DIR comes first, or the 8890 of "--port 8890" would be taken for it."""
    if arguments[:1] == ["lab"]:
        for place, word in enumerate(arguments):
            if word.startswith("-") and word not in ("-h", "--help"):
                return arguments[:place], arguments[place:]
    return arguments, []


def main(arguments: list[str]) -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser("python -m solarnb", description="Notebooks on estimating solar radiation.")
    commands = parser.add_subparsers(dest="command", required=True)
    copier = commands.add_parser("copy", help="lay out the notebooks in DIR, keeping any that are there")
    copier.add_argument("DIR", type=Path)
    opener = commands.add_parser("lab", help="do that, and open JupyterLab; further --options go to it")
    opener.add_argument("DIR", type=Path, nargs="?", default=Path("solarnb-notebooks"))
    own, options = split(arguments)
    chosen = parser.parse_args(own)
    folder = chosen.DIR.expanduser()
    try:
        copied = keeping.copy(folder)
    except OSError as error:
        sys.exit(f"Cannot write the notebooks to {folder}: {error.strerror}. Choose a folder that you can write to.")
    recovered = keeping.recover(folder, copied)
    if chosen.command == "lab":
        # JupyterLab's log soon buries our message, so a recovered notebook opens first and explains itself.
        first = recovered[0].relative_to(folder).as_posix() if recovered else FIRST
        lab(folder, first, options)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may have letters that the code page lacks
        sys.stdout.reconfigure(errors="backslashreplace")
    main(sys.argv[1:])
