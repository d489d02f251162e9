"""Run each notebook and save it with outputs, in step with its paired source; then rewrite the generated docs.

Usage: python run.py sync [PART OF A NAME ...]

Git resets file times, so they cannot say which side of a pair was edited. Each saved notebook instead carries a digest
of its cells as they were at the last sync. A file that sync replaces is first copied to replaced/, unless git has it.
"""

import hashlib
import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from solarnb.keeping import PAIRING, cells, committed, contents, digest, parse, read_source

from . import make_docs

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"


class Conflict(Exception):
    """A pair cannot be brought into step without someone's choice."""


def same_text(one: bytes | None, other: bytes | None) -> bool:
    """Whether two files exist and differ at most in their line ends. On Windows, editors and git write CRLF for LF."""
    return one is not None and other is not None and one.splitlines() == other.splitlines()


def in_git(file: Path) -> bool:
    """Whether git's last commit has the file as it is now."""
    return same_text(contents(file), committed(file))


def notebook_leads(source: Path, saved: Path) -> bool:
    """Whether the .ipynb has edits that its source lacks. Raises Conflict if neither side can safely give way."""
    if not saved.exists():
        return False
    notebook = parse(saved.read_bytes())
    if notebook is None:
        raise Conflict(f"{saved.name} cannot be read as a notebook. Mend it or move it away, and sync again.")
    if not source.exists():
        return True
    text = source_notebook(source)
    if cells(text) == cells(notebook):
        return False
    synced = notebook.metadata.get("solarnb_synced")
    if digest(text) == synced:
        return True
    # A notebook that was edited and synced in another folder looks unedited. Git shows that it is the side that moved.
    brought_in = in_git(source) and not in_git(saved)
    if digest(notebook) == synced and not brought_in:
        return False
    raise Conflict(
        f"{saved.name} and py/{source.name} differ, and each may have edits that the other lacks, so neither was "
        "touched. This also happens with a notebook from an older release, which opens and runs without a sync. "
        "To sync it, move the side that you do not want out of the folder, and sync again."
    )


def source_notebook(source: Path) -> NotebookNode:
    """The notebook that a source holds."""
    notebook = read_source(source)
    if notebook is None:
        raise Conflict(f"py/{source.name} is not UTF-8 text, or its header is damaged. Mend it, and sync again.")
    return notebook


def as_source(notebook: NotebookNode) -> str:
    """The text of a notebook's source. A reader's copy is unpaired, and becomes paired here."""
    notebook.metadata.setdefault("jupytext", {})["formats"] = PAIRING
    return jupytext.writes(notebook, fmt="py:percent")


def carry_pictures(old: NotebookNode, new: NotebookNode) -> None:
    """A picture pasted into a text cell is stored in the .ipynb only. Give it to the new cell that shows it."""
    pasted = {cell.source.strip(): cell.attachments for cell in old.cells if cell.get("attachments")}
    for cell in new.cells:
        if cell.cell_type == "markdown" and cell.source.strip() in pasted:
            cell.attachments = pasted[cell.source.strip()]


def run(notebook: NotebookNode, saved: Path) -> None:
    """Run a notebook in the folder of `saved`, and leave in it only what is worth committing."""
    resources = {"metadata": {"path": saved.parent}}
    client = NotebookClient(
        notebook, record_timing=False, store_widget_state=False, coalesce_streams=True, resources=resources
    )
    client.execute()
    for number, cell in enumerate(notebook.cells):
        cell.id = f"{saved.stem[:2]}-{number}"  # random ids would change every cell in every commit
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)  # without a kernel it shows as an error; its text stays
    notebook.metadata.language_info = {"name": "python"}
    notebook.metadata.solarnb_synced = digest(notebook)


def replace(file: Path, text: str, attic: Path) -> None:
    """Write a file in one step. What it held goes to the folder `attic` first, unless git's last commit has it."""
    old = contents(file)
    new = text.encode()
    if old is not None and not same_text(old, new) and not in_git(file):
        attic.mkdir(exist_ok=True)
        kept = attic / f"{file.stem}_{hashlib.sha256(old).hexdigest()[:8]}{file.suffix}"
        kept.write_bytes(old)
        print(f"The earlier {file.name} is kept as {attic.name}/{kept.name}")
    file.parent.mkdir(exist_ok=True)
    draft = file.with_suffix(".draft")
    draft.write_bytes(new)
    draft.replace(file)


def sync(source: Path, saved: Path) -> None:
    """Rebuild one saved notebook. If a cell fails, both sides stay as they are."""
    before = (contents(source), contents(saved))
    old = parse(contents(saved))
    edited = as_source(old) if notebook_leads(source, saved) else None
    notebook = jupytext.reads(edited, fmt="py:percent") if edited else source_notebook(source)
    if old is not None:
        carry_pictures(old, notebook)
    run(notebook, saved)
    if before != (contents(source), contents(saved)):
        raise Conflict(f"{saved.name} or its source was saved during the run, so both were left alone. Sync again.")
    attic = saved.parent / "replaced"
    if edited:
        replace(source, edited, attic)
        print(f"Kept your edits: copied them from {saved.name} to py/{source.name}")
    replace(saved, nbformat.writes(notebook) + "\n", attic)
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
