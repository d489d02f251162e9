"""Run each notebook and save it with outputs, in step with its paired source; then rewrite the generated docs.

Usage: python run.py sync [PART OF A NAME ...]

Git resets file times, so they cannot say which side of a pair was edited. Each saved notebook instead carries a digest
of its cells as they were at the last sync.
"""

import hashlib
import json
import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from . import make_docs

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"


class Conflict(Exception):
    """Both sides of a pair have edits that the other lacks."""


def cells(notebook: nbformat.NotebookNode) -> list[tuple[str, str, list[str]]]:
    """What the two sides of a pair must agree on."""
    return [(cell.cell_type, cell.source.strip(), cell.metadata.get("tags", [])) for cell in notebook.cells]


def digest(notebook: nbformat.NotebookNode) -> str:
    """A short fingerprint of `cells`."""
    return hashlib.sha256(json.dumps(cells(notebook)).encode()).hexdigest()[:16]


def newest(source: Path, saved: Path) -> nbformat.NotebookNode:
    """The pair's latest cells. Edits that only the .ipynb has are first written to the source."""
    if saved.exists():
        theirs = nbformat.read(saved, 4)
        ours, synced = digest(jupytext.read(source)) if source.exists() else None, theirs.metadata.get("solarnb_synced")
        if digest(theirs) not in (ours, synced) or ours is None:
            if ours not in (synced, None):
                raise Conflict(
                    f"{saved.name} and py/{source.name} have both changed since the last sync, and differ, so neither "
                    "was touched. Move the one that you do not want out of the folder, and sync again."
                )
            source.parent.mkdir(exist_ok=True)
            jupytext.write(theirs, source, fmt="py:percent")
            print(f"Kept your edits: copied them from {saved.name} to py/{source.name}")
    return jupytext.read(source)


def sync(source: Path, saved: Path) -> None:
    """Rebuild one saved notebook. If a cell fails, the old one stays."""
    notebook = newest(source, saved)
    before = saved.read_bytes() if saved.exists() else None
    NotebookClient(notebook, record_timing=False, store_widget_state=False, coalesce_streams=True,
                   resources={"metadata": {"path": saved.parent}}).execute()  # fmt: skip
    if before != (saved.read_bytes() if saved.exists() else None):
        raise Conflict(f"{saved.name} was saved while it was being rebuilt, so it was left alone. Sync again.")
    for number, cell in enumerate(notebook.cells):
        cell.id = f"{saved.stem[:2]}-{number}"  # random ids would change every cell in every commit
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)  # without a kernel it shows as an error; its text stays
    notebook.metadata.language_info = {"name": "python"}
    notebook.metadata.solarnb_synced = digest(notebook)
    draft = saved.with_suffix(".draft")
    draft.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    draft.replace(saved)
    source.touch()  # Jupytext refuses to open a notebook that is newer than its source


def main(wanted: list[str]) -> int:
    """Sync the notebooks whose names hold any of `wanted`, or all."""
    stems = sorted({path.stem for pattern in ("[0-9]*.ipynb", "py/[0-9]*.py") for path in NOTEBOOKS.glob(pattern)})
    chosen = [stem for stem in stems if not wanted or any(part in stem for part in wanted)]
    if not chosen:
        sys.exit(f"No notebook matches {' '.join(wanted)}. Choose from: {', '.join(stems)}.")
    failed = False
    for stem in chosen:
        print(f"Running {stem}", flush=True)
        try:
            sync(NOTEBOOKS / "py" / f"{stem}.py", NOTEBOOKS / f"{stem}.ipynb")
        except (Conflict, CellExecutionError) as error:
            failed = True
            print(error, file=sys.stderr)
    make_docs.write()
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
