"""Copies of the README, the notebooks and the docs, changed as a website needs. The originals are only read."""

import base64
import hashlib
import html
import json
import re
import shutil
import zipfile
from pathlib import Path
from urllib.parse import unquote

import nbformat
from nbformat import NotebookNode

from solarnb import keeping

from .. import binder_links
from . import reference

# The address in a Markdown link within the project, and its heading, which may hold a pair of brackets.
LINK = re.compile(r"\]\((?![a-z]+:)([^\s()#]*)(?:#((?:[^\s()]|\([^\s()]*\))+))?\)")
CODE = re.compile(r"(```.*?```|`[^`\n]*`)", re.DOTALL)
# A notebook names a page of the docs without linking to it, because JupyterLab cannot open what is above its folder.
DOCS_PAGE = re.compile(r"(?<!\[)`(docs/[\w-]+\.md)`")
# What the download of the whole course holds besides the notebooks. A reader's own files may lie beside these.
COURSE = [
    *("README.md", "CITATION.cff", "run.py", "pyproject.toml", "environment.yml", "tested-versions.txt"),
    *(f"{folder}/**/*" for folder in ("solarnb", "docs", "tools", "tests", "benchmarks", "binder")),
]
STAND_IN = 'class="solarnb-stand-in"'
AT_REST = (
    '<p class="at-rest">{what} on this website. To use {them}, {binder}'
    '<a href="../index.html">install the course</a> and open this notebook in JupyterLab. '
    "Then choose <i>Run &gt; Run All Cells</i>.</p>"
)


class Unreadable(Exception):
    """A saved notebook is missing or damaged."""


def prepare(project: Path, source: Path) -> None:
    """Fill the new folder `source` with all that Sphinx reads. What is in its `extra/` goes into the site as it is."""
    for name in ("notebooks", "docs", "extra/downloads", "extra/figures"):
        (source / name).mkdir(parents=True)
    readme = (project / "README.md").read_text(encoding="utf-8")
    binder = binder_links.known_start(readme, project)

    # Only the course's notebooks have a source in py/. A reader's own may hold data that is not for the public.
    notebooks = [f"notebooks/{file.stem}.ipynb" for file in sorted(project.glob(f"notebooks/py/{keeping.NUMBERED}.py"))]
    for name in notebooks:
        write_notebook(project / name, source, binder)

    found = [f"docs/{file.name}" for file in sorted(project.glob("docs/*.md"))]
    as_in_the_readme = sorted(found, key=readme.rfind)  # the README ends with a table of them, in reading order
    docs = sorted(as_in_the_readme, key=lambda name: name not in readme)
    for name in docs:
        write_page(project / name, source / name, source)
    (source / "docs/reference.rst").write_text(reference.page(project), encoding="utf-8")

    pack_course(project, notebooks, source / "extra/downloads/solarnb.zip")
    write_page(project / "README.md", source / "index.md", source)
    with open(source / "index.md", "a", encoding="utf-8") as index:
        index.write(contents("Notebooks", notebooks) + contents("Docs", [*docs, "docs/reference.rst"]))


def pack_course(project: Path, notebooks: list[str], file: Path) -> None:
    """Zip the course, so that a reader who has only the site can install it."""
    patterns = [*COURSE, *notebooks, f"notebooks/py/{keeping.NUMBERED}.py"]
    found = {path for pattern in patterns for path in project.glob(pattern)}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(found):
            name = path.relative_to(project)
            if path.is_file() and not {"__pycache__", ".ipynb_checkpoints"} & set(name.parts):
                archive.write(path, "solarnb" / name)


def contents(caption: str, pages: list[str]) -> str:
    """One part of the contents, which the theme shows beside each page."""
    return "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", "", *pages, "```", ""])


def write_page(file: Path, copy: Path, source: Path) -> None:
    """Prepare the README or a page of the docs."""
    if copy.parent == source:
        links = '<a href="downloads/solarnb.zip">Download the whole course (ZIP)</a> '
        links += download_link(f"downloads/{file.name}", "page")
    else:
        links = download_link(f"../downloads/{file.name}", "page")
    text = file.read_text(encoding="utf-8")
    offer(file.name, text, source)
    # Each notebook's page has its own Binder link, and advice to the repository's owner is not for this reader.
    text = re.sub(f"{binder_links.START}.*{binder_links.END}", "", text, flags=re.DOTALL)
    text = relinked(text, file.parent, copy.parent, source)
    copy.write_text(under_title(text, links), encoding="utf-8")


def write_notebook(file: Path, source: Path, binder: str | None) -> None:
    """Prepare a notebook. `binder` is how a Binder link starts, if the repository has an address."""
    notebook = keeping.parse(keeping.contents(file))
    if notebook is None:
        raise Unreadable(f"{file} is missing or damaged. Move it away if it is there, and run `python run.py sync`.")
    offer(file.name, keeping.unpaired(notebook).decode(), source)
    links = download_link(f"../downloads/{file.name}", "notebook")
    on_binder = ""
    if binder:
        address = html.escape(binder_links.link(binder, file.name))
        links += f' <a href="{address}">Run it on Binder</a>'
        on_binder = f'<a href="{address}">run this notebook on Binder</a>, or '

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            text = DOCS_PAGE.sub(r"[`\1`](../\1)", cell.source)
            cell.source = relinked(text, file.parent, source / "notebooks", source)
        elif cell.cell_type == "code":
            cell.outputs = shown(cell.outputs, source / "extra/figures", on_binder)
            if "solution" in cell.metadata.get("tags", []):
                cell.metadata.tags.append("hide-cell")
    notebook.cells[0].source = under_title(notebook.cells[0].source, links)
    nbformat.write(notebook, source / "notebooks" / file.name)


def offer(name: str, text: str, source: Path) -> None:
    """Add a file to the downloads, with the twin that static/solarnb.js needs on a memory stick."""
    downloads = source / "extra/downloads"
    (downloads / name).write_bytes(text.encode())
    (downloads / f"{name}.js").write_text(f"saveText({json.dumps(name)}, {json.dumps(text)});\n", encoding="ascii")


def download_link(address: str, kind: str) -> str:
    """A link that saves a page's original."""
    return f'<a href="{html.escape(address)}" download>Download this {kind}</a>'


def under_title(text: str, links: str) -> str:
    """Markdown with a row of links after its first line."""
    title, _, rest = text.partition("\n")
    return f'{title}\n\n<p class="page-links">{links}</p>\n\n{rest}'


def relinked(text: str, origin: Path, place: Path, source: Path) -> str:
    """Markdown from the folder `origin`, with links that work from `place`. Files that they lead to are brought too."""

    def mend(link: re.Match) -> str:
        path, heading = link.groups()
        file = origin / unquote(path)
        copy = (place / unquote(path)).resolve()
        if file.name == "README.md" and copy.parent == source.resolve():
            path = path.replace("README.md", "index.md")
        elif file.is_file() and file.suffix not in (".md", ".ipynb") and copy.is_relative_to(source.resolve()):
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
        if not heading:
            return f"]({path})"
        # Jupyter keeps a heading's capitals and punctuation in its anchor. Sphinx, like GitHub, drops them.
        anchor = re.sub(r"[^\w-]", "", unquote(heading).lower())
        return f"]({path}#{anchor})"

    # Splitting leaves the code at the odd places, and in code `a[0](b)` is no link.
    parts = CODE.split(text)
    parts[::2] = [LINK.sub(mend, prose) for prose in parts[::2]]
    return "".join(parts)


def shown(outputs: list[NotebookNode], figures: Path, on_binder: str) -> list[NotebookNode]:
    """A cell's outputs, with each picture under its own alt text, and a note in place of each widget."""
    kept: list[NotebookNode] = []
    for output in outputs:
        forms = output.get("data", {})
        if "image/png" in forms:
            output = as_html(picture(output, figures))
        elif STAND_IN in forms.get("text/html", ""):
            # A stand-in follows its widget's output, which is an explorer's picture or the workbench's bare name.
            if kept and "text/html" in kept[-1].get("data", {}):
                note = AT_REST.format(what="This is a picture: the sliders do not run", them="them", binder=on_binder)
            else:
                del kept[-1:]
                note = AT_REST.format(what="The workbench does not run", them="it", binder=on_binder)
            output = as_html(note)
        kept.append(output)
    return kept


def picture(output: NotebookNode, figures: Path) -> str:
    """Save an output's picture, and return its HTML. It links to itself, so that a phone can enlarge it."""
    png = base64.b64decode(output.data["image/png"])
    name = f"{hashlib.sha256(png).hexdigest()[:16]}.png"
    (figures / name).write_bytes(png)
    about = output.metadata.get("image/png", {})
    alt = html.escape(about.get("alt", "A figure"))
    width = f' width="{int(about["width"])}"' if "width" in about else ""
    return f'<a href="../figures/{name}"><img src="../figures/{name}" alt="{alt}"{width}></a>'


def as_html(markup: str) -> NotebookNode:
    """An output that holds only this HTML."""
    return nbformat.v4.new_output("display_data", {"text/html": markup})
