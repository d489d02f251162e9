"""Lay out the draft of notebook 8 as a Word file. What the draft says is written in the notebook."""

import copy
import re
import textwrap
from itertools import count, cycle
from pathlib import Path

import docx
import matplotlib
import numpy as np
import pandas as pd
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.oxml import OxmlElement
from docx.shared import Cm, Pt, RGBColor
from IPython.display import display

from .plots.canvas import Picture, legend

WIDTH = 17  # cm between the margins of an A4 page
LETTERS = 117  # that fit across a table


class Draft:
    """A paper's parts. Each is shown as it is added, and replaces an earlier part of the same name."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._methods: dict[str, str] = {}
        self._tables: dict[str, tuple[str, pd.DataFrame]] = {}
        self._figures: dict[str, tuple[str, Picture]] = {}

    def method(self, heading: str, *sentences: str) -> None:
        """Add a paragraph to the methods. [Words in square brackets] are marked for the author to replace."""
        self._methods[heading] = re.sub(r"\s+", " ", " ".join(sentences), flags=re.ASCII).strip()
        print(textwrap.fill(f"{heading}. {self._methods[heading]}", 100))

    def table(self, name: str, caption: str, frame: pd.DataFrame, decimals: dict[str, int] | None = None) -> str:
        """Add a table, and return its label, such as "Table 2". A column has two decimals, or its `decimals`."""
        text = frame.copy()
        for column in frame.select_dtypes("number"):
            places = (decimals or {}).get(column, 2)
            text[column] = ["–" if np.isnan(value) else f"{value:z.{places}f}" for value in frame[column]]
        with pd.option_context("display.max_colwidth", None, "display.max_rows", None):
            return _add(self._tables, "Table", name, caption, text)

    def figure(self, name: str, caption: str, figure: Picture) -> None:
        """Add a figure, redrawn in black and white. In the file, its title is a sentence of the results."""
        styles = zip(cycle(["-", "--", ":", "-."]), cycle("s^vDx+*<>"))
        for line in figure.axes[0].lines:
            points = np.size(line.get_xdata())
            if line.get_linestyle() == "None" and points > 12:  # many black dots would hide the lines
                line.set(color="0.55", markersize=4 if points < 500 else 2, zorder=1, rasterized=True)
            elif line.get_linestyle() != "None" and points > 2:
                dashes, marker = next(styles)
                is_monthly = np.array_equal(line.get_xdata(), range(1, 13))
                line.set(linestyle=dashes, marker=marker if is_monthly else "", markerfacecolor="white")
                line.set(color="black", linewidth=1.2, markersize=4.5)
        figure.legends.clear()
        legend(figure)
        _add(self._figures, "Figure", name, caption, figure)

    def save(self) -> Path:
        """Write draft.docx, each table as CSV and each figure as PDF and PNG, into a new folder. Return the folder."""
        folder = next(path for number in count(1) if not (path := Path(f"my_paper_{number}")).exists())
        folder.mkdir()
        cells = [cell for _, table in self._tables.values() for cell in table.to_numpy().flat]
        symbols = _mentioned("nomenclature", [cell for cell in cells if cell.startswith("K = ")])
        cited = _mentioned("references", [*self._methods.values(), *cells])
        references = _mentioned("references", [*self._methods.values(), *cells, *cited])  # with those "as cited by"
        captions = [caption for caption, _ in [*self._tables.values(), *self._figures.values()]]
        (folder / "captions.txt").write_text("\n".join(captions), encoding="utf-8")

        document = _blank_document()
        _write(document, [self._title], "Title")
        document.add_heading("Methods")
        for heading, text in self._methods.items():
            document.add_heading(heading, 2)
            _write(document, [text])
        document.add_heading("Symbols in the equations", 2)
        _write(document, symbols, "List Bullet")
        document.add_heading("Results")
        findings = [f"{one.get_suptitle()} ({caption.split('.')[0]})." for caption, one in self._figures.values()]
        _write(document, [" ".join([*findings, "[Discuss these results and the tables.]"])])
        for number, (name, (caption, table)) in enumerate(self._tables.items(), 1):
            table.to_csv(folder / f"table_{number}_{name}.csv", encoding="utf-8-sig")
            document.add_paragraph(caption, "Caption").paragraph_format.keep_with_next = True
            _table(document, table.reset_index().astype(str))
        for number, (name, (caption, figure)) in enumerate(self._figures.items(), 1):
            _figure(document, figure, folder / f"figure_{number}_{name}")
            document.add_paragraph(caption, "Caption")
        document.add_heading("References")
        _write(document, references)
        document.save(str(folder / "draft.docx"))
        return folder


def _add(parts: dict, kind: str, name: str, caption: str, content: pd.DataFrame | Picture) -> str:
    label = f"{kind} {[*parts, name].index(name) + 1}"
    parts[name] = f"{label}. {caption}", content
    print(textwrap.fill(f"{label}. {caption}", 100))
    display(content)
    return label


def _mentioned(table: str, texts: list[str]) -> list[str]:
    """The entries of a table of symbols or of references whose keys stand in the texts."""
    entries = pd.read_csv(Path(__file__).parent / "models" / f"{table}.csv").to_numpy()
    text = " ".join(texts)
    return [entry for key, entry in entries if re.search(rf"(?<![A-Za-z]){re.escape(key)}(?![A-Za-z])", text)]


def _blank_document() -> Document:
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm((21 - WIDTH) / 2)
    for name, size in {"Normal": 11, "Title": 18, "Heading 1": 14, "Heading 2": 11, "Caption": 10}.items():
        font = document.styles[name].font
        font.element.get_or_add_rPr().remove_all("w:rFonts")  # the theme's font would outrank ours
        font.name, font.size, font.color.rgb = "Times New Roman", Pt(size), RGBColor(0, 0, 0)
    return document


def _write(document: Document, texts: list[str], style: str = "Normal") -> None:
    for text in texts:
        paragraph = document.add_paragraph(style=style)
        printable = re.sub(r"[\x00-\x1f]", " ", text)  # a Word file cannot hold control characters
        for words, blank in re.findall(r"(.*?)(\[[A-Z][a-z].*?\]|$)", printable):
            paragraph.add_run(words)
            paragraph.add_run(blank).font.highlight_color = WD_COLOR_INDEX.YELLOW


def _table(document: Document, frame: pd.DataFrame) -> None:
    table = document.add_table(len(frame) + 1, frame.shape[1], "Table Grid")
    # Each column holds its longest word whole, and the longest texts get most of the room that is left.
    words = [" ".join([name, *frame[name]]).split() for name in frame]
    needed = np.array([3 + max(len(word) + 2 * word.isupper() for word in column) for column in words])
    longest = frame.map(len).max().to_numpy()
    widths = needed + (LETTERS - needed.sum()) * longest / longest.sum()
    for column, name, width in zip(table.columns, frame, widths, strict=True):
        column.width = Cm(WIDTH * width / LETTERS)
        is_numbers = frame[name].str.fullmatch(r"[-–\d.,]+").all()
        for row, (cell, text) in enumerate(zip(column.cells, [name, *frame[name]], strict=True)):
            cell.width = column.width
            paragraph = cell.paragraphs[0]
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if is_numbers else WD_ALIGN_PARAGRAPH.LEFT
            paragraph.paragraph_format.keep_with_next = row < len(frame)  # the table stays on one page
            run = paragraph.add_run(re.sub(r"(?<!\w)-", "−", text))
            run.font.size, run.bold = Pt(8), row == 0
    for line in table.rows:  # a long equation must not break over two pages
        line._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    document.add_paragraph()


def _figure(document: Document, figure: Picture, file: Path) -> None:
    untitled = copy.deepcopy(figure)
    untitled.suptitle("")
    with matplotlib.rc_context({"pdf.fonttype": 42}):  # many journals refuse the default kind of font
        untitled.savefig(f"{file}.pdf", dpi=300)
    untitled.savefig(f"{file}.png", dpi=300)
    document.add_picture(f"{file}.png", width=Cm(WIDTH))
    document.paragraphs[-1].paragraph_format.keep_with_next = True
