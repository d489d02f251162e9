"""`python -m solarnb copy DIR` lays out the notebooks; `python -m solarnb lab [DIR]` also opens them."""

import argparse
import sys
from pathlib import Path

from .readers.files import LIMIT

FIRST = "00_sun_geometry.ipynb"


def copy(folder: Path) -> None:
    """Copy each notebook that `folder` does not have yet. Nothing that is there is touched."""
    package = Path(__file__).parent
    source = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    folder.mkdir(parents=True, exist_ok=True)
    kept = 0
    for notebook in sorted(source.glob("[0-9][0-9]_*.ipynb")):
        content = notebook.read_bytes()
        try:
            with open(folder / notebook.name, "xb") as file:
                file.write(content)
        except FileExistsError:
            kept += 1
        else:
            print(f"Copied {notebook.name}")
            if (paired := folder / "py" / f"{notebook.stem}.py").exists():
                # Jupytext refuses a notebook that is newer than its source, which holds the reader's edits.
                paired.touch()
    if kept:
        print(f"Kept {kept} notebooks that are already in {folder}.")


def lab(folder: Path, options: list[str]) -> None:
    """Start JupyterLab in `folder`, with its token login left on."""
    from jupyterlab.labapp import main as start

    start(
        [
            f"--ServerApp.root_dir={folder.resolve()}",
            f"--LabApp.default_url=/lab/tree/{FIRST}",
            # An upload travels as one message, and by default a message of over 10 MB silently drops the connection.
            f"--ServerApp.tornado_settings={{'websocket_max_message_size': {2 * LIMIT}}}",
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            *options,
        ]
    )


def main(arguments: list[str]) -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser("python -m solarnb", description="Notebooks on estimating solar radiation.")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("copy", help="lay out the notebooks in DIR, keeping any that are there").add_argument(
        "DIR", type=Path
    )
    opener = commands.add_parser("lab", help="do that, and open JupyterLab; further --options go to it")
    opener.add_argument("DIR", type=Path, nargs="?", default=Path("solarnb-notebooks"))
    # DIR comes before JupyterLab's options, or the 8890 of "--port 8890" would be taken for it.
    own = next((i for i, word in enumerate(arguments) if word.startswith("-") and word not in ("-h", "--help")), None)
    own = own if arguments[:1] == ["lab"] else None
    chosen = parser.parse_args(arguments[:own])
    try:
        copy(folder := chosen.DIR.expanduser())
    except OSError as error:
        sys.exit(f"Cannot write the notebooks to {folder}: {error.strerror}. Choose a folder that you can write to.")
    if chosen.command == "lab":
        lab(folder, arguments[own:] if own else [])


if __name__ == "__main__":
    main(sys.argv[1:])
