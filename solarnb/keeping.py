"""Lays out the notebooks for a reader, and loses none of the reader's work in doing so.

For a reader the .ipynb is the truth. Its Jupytext source in py/ is never read into it, and never changed from here.
"""

import fnmatch
import hashlib
import json
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

PACKAGE = Path(__file__).resolve().parent
CLONE = PACKAGE.parent
# A wheel carries the notebooks inside the package. A clone has them beside it, and there a reader edits them in place.
PACKED = (PACKAGE / "notebooks").is_dir()
SHELF = PACKAGE / "notebooks" if PACKED else CLONE / "notebooks"
# Spare copies of the notebooks, for a folder that came without git, as from a ZIP file.
SPARES = SHELF / ".originals"
NUMBERED = "[0-9][0-9]_*"
PAIRING = "ipynb,py//py:percent"
# In a py/ folder: the versions of its files that have been dealt with, so that none is recovered twice.
RECORD = ".solarnb-seen"
NOTE = """**Recovered from `py/{source}`.** That file has cells that differ from those of `{notebook}`, \
so this notebook was made from it. Neither file was changed. Keep this notebook if your work is in it. \
If not, the two files only came from different releases of the course, and you can delete this notebook."""


def cells(notebook: NotebookNode) -> list[tuple[str, str, list[str]]]:
    """What the two sides of a pair must agree on."""
    return [(cell.cell_type, cell.source.strip(), cell.metadata.get("tags", [])) for cell in notebook.cells]


def digest(notebook: NotebookNode) -> str:
    """A short fingerprint of `cells`. Each sync stores it in the notebook, as `solarnb_synced`."""
    return hashlib.sha256(json.dumps(cells(notebook)).encode()).hexdigest()[:16]


def parse(content: bytes | None) -> NotebookNode | None:
    """The notebook that `content` holds, or None if it holds none."""
    if content is None:
        return None
    try:
        return nbformat.reads(content.decode("utf-8-sig"), 4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        return None


def unpaired(notebook: NotebookNode) -> bytes:
    """The notebook as a file that stands alone, even in a Jupyter that has Jupytext switched on."""
    notebook.metadata.get("jupytext", {}).pop("formats", None)
    return (nbformat.writes(notebook) + "\n").encode()


def git(folder: Path, *arguments: str) -> bytes | None:
    """What git answers in `folder`, or None if it fails or is not installed."""
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True)
    except OSError:
        return None
    return done.stdout if done.returncode == 0 else None


def committed(file: Path) -> bytes | None:
    """The file as it is in git's last commit, or None if it is in none."""
    return git(file.parent, "show", f"HEAD:./{file.name}")


def contents(file: Path) -> bytes | None:
    """A file's bytes, or None if it is not there."""
    return file.read_bytes() if file.exists() else None


@cache
def tracked() -> list[str]:
    """The notebooks that git has. The list is empty if this is not a clone, or if git is not installed."""
    if not (CLONE / ".git").exists():
        return []
    listed = git(SHELF, "ls-files", "-z") or b""
    return fnmatch.filter(listed.decode().split("\0"), f"{NUMBERED}.ipynb")


def original(name: str) -> bytes | None:
    """A notebook as it was handed out, or None if that is unknown."""
    if PACKED:
        return contents(SHELF / name)
    if tracked():
        return committed(SHELF / name)
    return contents(SPARES / name)


def keep_spares() -> None:
    """Put aside each notebook that is still unedited, unless we have that version of it."""
    for file in SHELF.glob(f"{NUMBERED}.ipynb"):
        content = file.read_bytes()
        notebook = parse(content)
        source = read_source(SHELF / "py" / f"{file.stem}.py")
        if notebook is None or source is None:
            continue
        unedited = digest(notebook) == digest(source) == notebook.metadata.get("solarnb_synced")
        spare = parse(contents(SPARES / file.name))
        if unedited and (spare is None or digest(spare) != digest(notebook)):
            SPARES.mkdir(exist_ok=True)
            (SPARES / file.name).write_bytes(content)


def names() -> list[str]:
    """The file names of the course's notebooks, with those that a reader has deleted from a clone."""
    files = list(SHELF.glob(f"{NUMBERED}.ipynb"))
    if not tracked():
        files += SPARES.glob(f"{NUMBERED}.ipynb")
        files += SHELF.glob(f"py/{NUMBERED}.py")
    found = {f"{file.stem}.ipynb" for file in files}
    return sorted(found.union(tracked()))


def fresh(name: str) -> tuple[bytes | None, str]:
    """The content for a new copy of a notebook, and the words that tell the reader where it came from."""
    file = SHELF / name
    if file.exists():
        return file.read_bytes(), f"Copied {name}"
    content = original(name)
    if content is not None:
        return content, f"Copied {name} from its original"
    source = read_source(SHELF / "py" / f"{file.stem}.py")
    if source is None:
        return None, f"There is no original of {name} here. To get it back, download the course again."
    source.metadata.solarnb_synced = digest(source)
    words = f"Made {name} from py/{file.stem}.py, with any edits made to that file. Run all cells to see its figures."
    return nbformat.writes(source).encode(), words


def create(file: Path, content: bytes) -> bool:
    """Write a file unless it is there already, and say whether it was written."""
    try:
        with open(file, "xb") as stream:
            stream.write(content)
    except FileExistsError:
        return False
    return True


def copy(folder: Path) -> list[Path]:
    """Copy each notebook that `folder` lacks, and return the new files. Nothing that is there is touched."""
    folder.mkdir(parents=True, exist_ok=True)
    in_place = folder.resolve() == SHELF
    if in_place and not PACKED and not tracked():
        with suppress(OSError):  # a folder that is read-only cannot be edited either
            keep_spares()
    copied = []
    kept = {name for name in names() if (folder / name).exists()}
    for name in sorted(set(names()) - kept):
        content, words = fresh(name)
        notebook = parse(content)
        if notebook is not None and not in_place:
            content = unpaired(notebook)
        if content is None:
            print(words)
        elif create(folder / name, content):
            copied.append(folder / name)
            print(words)
    if kept:
        print(f"Kept {len(kept)} notebooks that are already in {folder}.")
    return copied


def read_source(source: Path) -> NotebookNode | None:
    """The notebook that a file in py/ holds, or None if it is missing or cannot be read as one."""
    try:
        return jupytext.reads(source.read_text(encoding="utf-8-sig"), fmt="py:percent")
    except Exception:  # a damaged header fails in YAML, in Jupytext or in nbformat, each with errors of its own
        return None


def sources(folder: Path) -> Iterator[Path]:
    """The sources paired with this course's notebooks, which a reader may have renamed or moved a level or two down."""
    for pattern in ("py/*.py", "*/py/*.py", "*/*/py/*.py"):
        for source in sorted(folder.glob(pattern)):
            try:
                content = source.read_bytes()
            except OSError:
                continue
            if PAIRING.encode() in content and b"solarnb" in content:
                yield source


def recover(folder: Path, copied: list[Path]) -> list[Path]:
    """Make a notebook of each source that has edits which its own notebook lacks, and return those made."""
    made = []
    for source in sources(folder):
        try:
            file = recover_one(source, copied)
        except (OSError, ValueError) as error:
            print(f"Could not check {source} for edits: {error}. The file is unchanged, and opens in a text editor.")
            continue
        if file is not None:
            made.append(file)
            print(f"{source} differs from its notebook. So that no edit is lost, its cells are now in {file} too.")
    return made


def recover_one(source: Path, copied: list[Path]) -> Path | None:
    """Make a notebook of one source, if that is needed. `copied` lists the notebooks that have just been replaced."""
    text = read_source(source)
    if text is None:
        raise ValueError("it is not UTF-8 text, or its header is damaged")
    version = digest(text)
    saved = source.parent.parent / f"{source.stem}.ipynb"
    notebook = parse(contents(saved))
    for unedited in (notebook, parse(original(saved.name))):
        if unedited is not None and unedited.metadata.get("solarnb_synced") == version:
            return None

    record = source.parent / RECORD
    seen = record.read_text(encoding="utf-8").splitlines() if record.exists() else []
    matched = f"matched {version} {source.name}"
    recovered = f"recovered {version} {source.name}"
    # A source that once matched its notebook has only fallen behind it, unless that notebook has now been replaced.
    if recovered in seen or (matched in seen and saved not in copied):
        return None
    if notebook is not None and digest(notebook) == version:
        add_line(record, matched)
        return None

    text.cells.insert(0, nbformat.v4.new_markdown_cell(NOTE.format(source=source.name, notebook=saved.name)))
    file = create_numbered(saved.with_name(f"recovered_{saved.name}"), unpaired(text))
    add_line(record, recovered)
    return file


def create_numbered(wanted: Path, content: bytes) -> Path:
    """Write a new file, with a number after its name if the name is taken."""
    file = wanted
    numbers = count(2)
    while not create(file, content):
        file = wanted.with_stem(f"{wanted.stem}_{next(numbers)}")
    return file


def add_line(file: Path, line: str) -> None:
    """Add a line to the end of a text file."""
    with open(file, "a", encoding="utf-8") as stream:
        print(line, file=stream)
