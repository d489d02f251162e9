"""From text to a table of strings: the separator, the header, the rows of units, and the notes around them."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, chain, islice, pairwise

import numpy as np
import pandas as pd

from . import names
from .files import ReadError

HEAD = 600  # lines in which the header is looked for
LINE = 20_000  # characters of each of those lines that are looked at
PIECE = 4_000_000  # characters parsed at a time
SPACES = " "
SEPARATORS = ("\t", ";", "|", ",", SPACES)
# Files with no header, known by their first line. FAO CLIMWAT: number, name, altitude, latitude, hemisphere.
CLIMWAT = re.compile(r'(?i)\W*location[^,]*,\s*"?([^",]*)"?,[^,]*,\s*-?([\d.]+)\s*,\s*"?([NS])\.L\..*')
CLIMWAT_HEADER = "Tmax(C) Tmin(C) Humidity(%) Wind(km/day) Sunshine(h/day) Radiation(MJ/m2/day) ETo(mm/day)"
# A quoted text, a label with its unit in brackets, or a word.
TOKEN = re.compile(r'"[^"]*"|[^\s(\["]+ ?[(\[][^)\]]*[)\]]|[(\[][^)\]]*[)\]]|\S+')
QUOTED = re.compile(r'(?<![^\n,;\t])"(?:[^"]|""){0,200}"(?![^\n,;\t])')
ONE_CELL = re.compile(r'(?:"(?:[^"\n]|"")*+"\s*+)+')
VALUE = re.compile(
    r"[-+−<']?[.,]*\d[\d.,:/\sTE+Z年月日-]*(?:[*#%]|\([-−\d.,]+\))?|\d{1,4}[ ./-]*[^\W\d]{3,9}[ .,/-]*\d{0,4}"
)


@dataclass
class Table:
    """A file's cells as text. `cells` has columns 0, 1, ... and is indexed by line number."""

    labels: list[str]
    below: list[str]  # what stands under each label and above the data, usually a unit
    above: list[str]  # what stands over each label: a heading or a station that several columns share
    cells: pd.DataFrame
    notes: list[list[str]]  # the lines outside the table, each split into cells


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, without the empty ones at its end."""
    if separator == SPACES:
        return [token.strip('"') for token in TOKEN.findall(line[:LINE].lstrip("#! "))]
    row = next(csv.reader([line[:LINE]], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip()[:1000] for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_value(cell: str) -> bool:
    return bool(VALUE.fullmatch(cell)) or bool(re.fullmatch(r"\w{3,9}[\d .,/-]*", cell) and _month_name(cell))


def _month_name(cell: str) -> bool:
    return names.key(re.sub(r"\d", "", cell)) in names.MONTH_OF


def _is_data(cells: list[str]) -> bool:
    values = [cell for cell in cells if _is_value(cell)]
    # A row whose values are all missing still has its date.
    if len(values) < 2 and not (values and (len(values[0]) >= 8 or (len(cells) > 1 and values[0] == cells[0]))):
        return False
    kind = names.across(cells)[0]
    # Years across the top look like any rising row of radiation values, so they need a label such as "Month".
    return not kind or (kind == "year" and names.role(cells[0])[0] not in ("month", "day"))


def is_timed(cells: list[str]) -> bool:
    """Whether a header has dates, as a sheet of notes or of coordinates does not."""
    return bool(names.across(cells)[0] or {"date", "year", "month", "day"} & {names.role(cell)[0] for cell in cells})


def _headers(lines: list[str], separator: str) -> Iterator[tuple[tuple, int, int]]:
    """Each line that could be the header: its merit, its position, and the position of the data under it."""
    filled = [(i, cells) for i, line in enumerate(lines) if (cells := split(line, separator))]
    data = [_is_data(cells) for _, cells in filled]
    for k, (i, cells) in enumerate(filled):
        first = next((j for j in range(k + 1, min(k + 8, len(filled))) if data[j]), None)
        if data[k] or first is None or len(cells) < 2:
            continue
        row, roles = filled[first][1], [names.role(cell)[0] for cell in cells]
        wide = len(names.across(cells)[1])
        known = wide + sum(bool(r or names.quantity(cell)[0]) for r, cell in zip(roles, cells, strict=True))
        fits = len(cells) == len(row) if separator == SPACES else 2 * len(cells) > len(row)
        long = sum(data[first : first + 12]) > 2  # a small table of coordinates may stand above the real one
        yield (
            (known > 0, long, is_timed(cells), -SEPARATORS.index(separator), fits, known, -first, len(cells), -i),
            i,
            filled[first][0],
        )


def tables(text: str) -> list[Table]:
    """The table in a file's text; several where the header comes again with a new title or other columns."""
    if place := CLIMWAT.match(text.lstrip()[:300]):
        text = f"station: {place[1]}\nlatitude: {place[2]} {place[3]}\n{CLIMWAT_HEADER}{text.lstrip()[place.end() :]}"
    if ONE_CELL.fullmatch(text[:20_000].rpartition("\n")[0]):  # a spreadsheet that expected another separator
        text = re.sub(r'(?m)^"|"$', "", text).replace('""', '"')
    # A spreadsheet may break a heading over two lines of one quoted cell.
    if not text.startswith(head := QUOTED.sub(lambda cell: cell[0].replace("\n", " "), text[:50_000])):
        text = head + text[50_000:]
    lines, top, first, separator = _find(text, SEPARATORS)
    starts = _starts(text, split(lines[top], separator), separator)
    if len(starts) == 1:
        return [_table(text, 0, lines, top, first, separator)]
    found, skipped = [], 0
    for start, end in pairwise([*starts, len(text)]):
        block = text[start:end]
        found.append(_table(block, skipped, *_find(block, (separator,))))
        skipped += block.count("\n")
    return found


def _find(text: str, separators: tuple[str, ...]) -> tuple[list[str], int, int, str]:
    """The first lines, the positions of the header and of the first data among them, and the separator."""
    ends = [hit.end() for hit in islice(re.finditer(r"\n|\Z", text), HEAD)]
    head = text[: ends[-1]]
    lines = head.split("\n")
    found = [(*header, mark) for mark in separators if mark in head for header in _headers(lines, mark)]
    if not found:
        raise ReadError(
            "It is empty."
            if not text.strip()
            else "No table was found. Expected a line of column names, such as "
            "date,sunshine,radiation, with rows of numbers under it."
        )
    return lines, *max(found)[1:]


def _starts(text: str, header: list[str], separator: str) -> list[int]:
    """Where each table begins, with its title."""
    starts, before = [0], None
    again = rf'[^\w\n]{{0,40}}{re.escape(next(filter(None, header)))}[" ]*{re.escape(separator)}.*'
    for hit in filter(None, chain([re.match(f"({again})", text)], re.finditer(f"\n({again})", text))):
        cells, start = split(hit[1], separator), hit.start(1)
        if _is_data(cells) or not is_timed(cells) or 2 * len(cells) <= len(header):
            continue
        while start > starts[-1]:
            line = text[text.rfind("\n", 0, start - 1) + 1 : start - 1]
            if _is_data(split(line, separator)) and not re.search(r"[^\W\d] ?[:=]", line):
                break
            start -= len(line) + 1
        if before and start > starts[-1] and (cells != before or re.search(r"\w", text[start : hit.start(1)])):
            starts.append(start)
        before = cells
    return starts


def _table(text: str, skipped: int, lines: list[str], top: int, first: int, separator: str) -> Table:
    ends = list(accumulate(len(line) + 1 for line in lines))
    tail = text[max(ends[first], len(text) - 5000) :].split("\n")[1:]
    foot = next((i for i, line in enumerate(reversed(tail)) if _is_data(split(line, separator))), len(tail))
    around = [*lines[:top], *lines[top + 1 : first], *tail[len(tail) - foot :]]
    around = [re.sub(r"([:=] ?-?\d+),(\d)", r"\1.\2", line) for line in around]  # "Latitude: 23,8" is one cell
    notes = [cells for line in around if (cells := split(line, "\t" if separator == SPACES else separator))]
    # Early rows whose values are all missing are data too; only rows without any number are units.
    start = next(
        i for i in range(top + 1, first + 1) if i == first or any(map(_is_value, split(lines[i], separator)[:1]))
    )
    offset, line = ends[start - 1], skipped + start + 1
    if separator == SPACES:
        (heading, text), offset = _align(lines[top:start], text[offset:], line), 0
    else:
        heading = [split(line, separator) for line in lines[top:start]]
    labels, below = _labels(heading)
    over = split(lines[top - 1], separator) if top else []
    if not (over and over[0] == "" and len(over) <= len(labels) and sum(map(bool, over)) > 1):
        over = []
    above = [next(filter(None, over[i::-1]), "") for i in range(len(labels))]  # merged cells reach to the right
    cells = _cells(text, offset, "\t" if separator == SPACES else separator, len(labels), line)
    return Table(labels, below, above, cells, notes)


def _labels(heading: list[list[str]]) -> tuple[list[str], list[str]]:
    rows = [heading[0], *(row for row in heading[1:] if len(row) > 1)]
    width = max(map(len, rows))
    top, *rest = (row + [""] * (width - len(row)) for row in rows)
    labels: list[str] = []
    below = [" ".join(row[i] for row in rest if row[i].strip("-=_ ")) for i in range(width)]
    for i, label in enumerate(top):
        # A merged cell, such as "Temperature" over "Max" and "Min", leaves its label in the first column only.
        labels.append(" ".join(label.lstrip("#! ").split()) or (labels[-1] if i and below[i] else ""))
    return labels, below


def _cells(body: str, start: int, separator: str, width: int, first_line: int) -> pd.DataFrame:
    # One spare column catches a row that is too long, whose values would otherwise shift unseen. pandas wants to see
    # that column in each piece that it reads, so the pieces are cut here and each starts with an empty row.
    size = body.count("\n", start) + 1
    if size * width > max(len(body), 2 * 10**7):  # the gaps would take far more memory than the file
        raise ReadError(f"The header has {width:,} names, and most rows have far fewer values. Delete the empty rows.")
    grid, filled, columns = np.empty((width + 1, size), dtype=object), 0, range(width + 1)
    while start < len(body):
        end = body.find("\n", start + PIECE) + 1 or len(body)
        data = io.BytesIO(f"{separator * width}\n{body[start:end]}".encode("utf-8", "replace"))
        try:
            piece = pd.read_csv(
                data,
                sep=separator,
                names=columns,
                usecols=columns,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                index_col=False,
                low_memory=False,
            )
        except pd.errors.ParserError as error:
            raise ReadError(
                f"Its rows cannot be split ({error}). Look for a quotation mark that is not closed."
            ) from None
        if len(piece) <= body.count("\n", start, end):  # a remark may span lines, but must not swallow rows
            for cell in piece.to_numpy().ravel():
                if any(_is_data(split(line, separator)) for line in cell.split("\n")[1:]):
                    raise ReadError(f"The quotation mark before {cell!r:.40} is not closed on its line. Remove it.")
        grid[:, filled : filled + len(piece) - 1] = piece.to_numpy()[1:].T
        start, filled = end, filled + len(piece) - 1
    numbers = pd.RangeIndex(first_line, first_line + filled)
    cells = pd.DataFrame(grid[:width, :filled].T, numbers, dtype=object, copy=False)
    spare = pd.Series(grid[width, :filled], numbers, dtype=object)
    for line, extra in spare[spare != ""].drop_duplicates().items():
        if VALUE.fullmatch(extra.strip()) and _is_data(list(cells.loc[line])):
            raise ReadError(
                f"Line {line} has more values than the header has names ({width}). Name every column; and "
                "if the commas are decimal commas, save the file with semicolons between the columns."
            )
    return cells


def _align(heading: list[str], body: str, first_line: int) -> tuple[list[list[str]], str]:
    """Rewrite a table set out with spaces as one with tabs. A row with gaps is placed by its position on the line."""
    if names.role(heading[0].split()[0])[0] == "date":  # "1 Jan 2024" is one cell
        body = re.sub(r"(?m)^( *\d\d?) ([^\W\d]{3,9}) (\d{4})\b", r"\1-\2-\3", body)
    lines = body.expandtabs().split("\n")

    def tokens(line: str) -> list[re.Match]:
        found = list(re.finditer(r'"[^"]*"|(?:[^\W\d][\w.\']+ (?=[^\W\d]{3}))*\S+', line))  # "De Bilt" is one cell
        while found and re.fullmatch(r"[^\W\d]{8,}", found[-1][0]):  # a remark such as "Provisional"
            found.pop()
        return found

    sample = [row for row in map(tokens, lines[:HEAD]) if _is_data([token[0] for token in row])]
    header = list(TOKEN.finditer(re.sub(r"^\s*[#!]", lambda hit: " " * len(hit[0]), heading[0].expandtabs())))
    width = max(map(len, sample), default=len(header))
    full = [row for row in sample if len(row) == width] or [header]
    spans = [(min(row[i].start() for row in full), max(row[i].end() for row in full)) for i in range(width)]
    aligned = all(left[1] <= right[0] for left, right in zip(spans, spans[1:], strict=False))
    phrases = list(re.finditer(r"\S+(?: \S+)*", heading[0].expandtabs()))
    if aligned and len(phrases) == len(header) > width:  # some column is blank all the way down the sample
        spans, width = [token.span() for token in header], len(header)

    def by_position(found: list[re.Match]) -> list[str]:
        cells = [""] * width
        for token in found:
            i = max(range(width), key=lambda i: min(spans[i][1], token.end()) - max(spans[i][0], token.start()))
            cells[i] = f"{cells[i]} {token[0]}".strip()
        return cells

    def label_row(line: str, found: list[re.Match]) -> list[str]:
        for option in (found, list(re.finditer(r"\S+(?: \S+)*", line)), list(re.finditer(r"\S+", line))):
            if len(option) == width:
                return [token[0].strip('"') for token in option]
        if not aligned and line == heading[0]:
            raise ReadError(f"The header has {len(found)} names for {width} columns. Save the table as CSV.")
        return by_position(found) if aligned else []

    rows = [label_row(heading[0], header), *(label_row(line, list(TOKEN.finditer(line))) for line in heading[1:])]
    ragged = names.across(rows[0])[0] == "day"  # short months simply end early
    for n, line in enumerate(lines):
        cells = line.split()
        if len(cells) != width or '"' in line or (cells[0][0].isalpha() and cells[1 % width][0].isalpha()):
            cells = [token[0] for token in tokens(line)]
            if len(cells) < width and _is_data(cells):
                if aligned and "  " in line.strip():
                    cells = by_position(tokens(line))
                elif not ragged and not names.SUMMARY.search(names.fold(cells[0])):
                    raise ReadError(
                        f"Line {first_line + n} has {len(cells)} values for {width} columns, and spaces do not show "
                        "which is missing. Write NA in the gap, or save the table as CSV."
                    )
        lines[n] = "\t".join(cells)
    return rows, "\n".join(lines)
