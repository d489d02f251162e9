"""Find the tables in a text: the separator, the header, the rows of units, and the notes around them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple

import pandas as pd

from .. import names
from ..messages import ReadError
from ..words import unique
from . import aligned, grid, preambles, runs
from .lines import HEAD, SPACES, is_data, is_timed, is_value, known_names, split
from .notes import Notes

SEPARATORS = ("\t", ";", "|", ",", SPACES)  # the likeliest first, where several give a table
QUOTED = re.compile(r'(?<![^\n,;\t])"(?:[^"]|""){0,200}"(?![^\n,;\t])')
ONE_CELL = re.compile(r'(?:"(?:[^"\n]|"")*+"\s*+)+')


@dataclass
class Table:
    """A file's cells as text. `cells` has columns 0, 1, ... and is indexed by line number."""

    labels: list[str]
    below: list[str]  # what stands under each label and above the data, usually a unit
    above: list[str]  # what stands over each label: a heading or a station that several columns share
    cells: pd.DataFrame
    notes: Notes  # the lines outside the table, each split into cells
    sheet: str = ""  # its name, in a workbook
    from_frame: bool = False
    date_column: int | None = None  # where a DataFrame's index holds dates

    def start(self) -> list[list[str]]:
        """The heading and the first rows."""
        heading = [list(row) for row in (self.above, self.labels, self.below) if any(row)]
        return heading + self.cells.head(3).to_numpy().tolist()


class Header(NamedTuple):
    """A line that could be the header."""

    merit: tuple
    is_sound: bool  # it passes every test that weighs more than its separator
    line: int
    first_row: int  # the line of the first data under it
    separator: str


def tables(text: str) -> list[Table]:
    """The table in a file's text; several where the header comes again with a new title or other columns."""
    text, skipped = preambles.made_plain(_undo_spreadsheet(text))
    lines = text.split("\n", HEAD)[:HEAD]
    header = _best_header(lines, SEPARATORS)
    starts = _starts(text, split(lines[header.line], header.separator), header.separator)
    if len(starts) == 1:
        return [_table(text, skipped, lines, header)]
    found = []
    for start, end in pairwise([*starts, len(text)]):
        block = text[start:end]
        lines = block.split("\n", HEAD)[:HEAD]
        found.append(_table(block, skipped, lines, _best_header(lines, (header.separator,))))
        skipped += block.count("\n")
    return found


def _undo_spreadsheet(text: str) -> str:
    """Two things that a spreadsheet does to a file that it saves."""
    whole_lines = text[:20_000].rpartition("\n")[0]
    if ONE_CELL.fullmatch(whole_lines):  # it expected another separator, and made each line one cell
        text = re.sub(r'(?m)^"|"$', "", text).replace('""', '"')
    head = QUOTED.sub(lambda cell: cell[0].replace("\n", " "), text[:50_000])  # a heading broken over two lines
    return text if text.startswith(head) else head + text[50_000:]


def _best_header(lines: list[str], separators: tuple[str, ...]) -> Header:
    head = "\n".join(lines)
    found: list[Header] = []
    for separator in separators:
        if separator in head and not any(header.is_sound for header in found):  # no later separator could beat it
            found += _headers(lines, separator)
    if found:
        return max(found)
    if not head.strip():
        raise ReadError("It is empty.")
    raise ReadError(
        "No table was found. Expected a line of column names, such as date,sunshine,radiation, with rows of numbers "
        "under it."
    )


def _headers(lines: list[str], separator: str) -> Iterator[Header]:
    """Each line that is not data, and has data shortly after it."""
    every_row = [split(line, separator) for line in lines]
    line_of = [i for i, cells in enumerate(every_row) if cells]
    rows = [every_row[i] for i in line_of]
    data = _which_are_data(rows)
    for k, cells in enumerate(rows):
        following = data[k + 1 : k + 8]
        if data[k] or len(cells) < 2 or not any(following):
            continue
        first = k + 1 + following.index(True)
        if separator == SPACES and _share_a_separator(lines[line_of[k]], lines[line_of[first]]):
            continue
        roles = sum(bool(names.role_of(cell)) for cell in cells)
        known = known_names(cells)
        width = len(rows[first])
        fits = len(cells) == width if separator == SPACES else 2 * len(cells) > width
        fits |= cells[0].startswith("@")  # DSSAT marks its header so, and may leave the last columns blank
        tests = (  # the weightiest first
            any(len(row) > 1 for row in rows[first : first + 12]),  # the separator splits the data too
            known > 0,
            sum(data[first : first + 12]) > 2,  # a small table of coordinates may stand above the real one
            is_timed(cells),
            roles < len(cells) or len(cells) > 2,  # and so may a list of months with their years
        )
        tie_breakers = (-SEPARATORS.index(separator), fits, known, -first, len(cells), -k)
        yield Header(tests + tie_breakers, all(tests), line_of[k], line_of[first], separator)


def _which_are_data(rows: list[list[str]]) -> list[bool]:
    """A row such as "Enero,7.5" looks like a note, until the rows around it show the language."""
    data = [is_data(cells) for cells in rows]
    doubtful = [k for k, cells in enumerate(rows) if not data[k] and any(map(is_value, cells[1:]))]
    for i in (0, 1) if doubtful else ():
        words = unique(cells[i] for cells in rows if len(cells) > i + 1 and cells[i][:1].isalpha())
        months = [words[n] for n in runs.find(words)[1]]
        for k in doubtful:
            data[k] |= rows[k][i] in months
    return data


def _share_a_separator(header: str, row: str) -> bool:
    """Whether something else than spaces splits both alike. Then the spaces lie within labels, as in "Rain mm"."""
    return any(header.count(mark) == row.count(mark) > 1 for mark in ";|,")


def _starts(text: str, header: list[str], separator: str) -> list[int]:
    """Where each table begins, with its title."""
    first_label = next((label for label in header if label and not re.fullmatch(r"\d{4}", label)), header[-1])
    again = rf'((?:\d{{4}})?[^\w\n]{{0,40}}{re.escape(first_label)}[" ]*{re.escape(separator)}.*)'
    hits = [re.match(again, text), *re.finditer(f"\n{again}", text)]
    starts = [0]
    previous: list[str] = []
    for hit in filter(None, hits):
        cells = split(hit[1], separator)
        if is_data(cells) or not is_timed(cells) or 2 * len(cells) <= len(header):
            continue
        start = _start_of_title(text, hit.start(1), starts[-1], separator)
        has_title = re.search(r"\w", text[start : hit.start(1)])
        if previous and start > starts[-1] and (has_title or cells != previous):
            starts.append(start)
        previous = cells
    return starts


def _start_of_title(text: str, start: int, earliest: int, separator: str) -> int:
    """Walk back from a header to just after the last row of data."""
    while start > earliest:
        line = text[text.rfind("\n", 0, start - 1) + 1 : start - 1]
        is_note = re.search(r"[^\W\d] ?[:=]", line)
        if is_data(split(line, separator)) and not is_note:
            break
        start -= len(line) + 1
    return start


def _table(text: str, skipped: int, lines: list[str], header: Header) -> Table:
    separator = header.separator
    # Early rows whose values are all missing are data too; only rows without any number are units.
    start = header.line + 1
    while start < header.first_row and not any(map(is_value, split(lines[start], separator)[:1])):
        start += 1
    if _is_subheading(lines[start : start + 4], separator):
        start += 1
    offset = sum(len(line) + 1 for line in lines[:start])
    line_number = skipped + start + 1
    notes = _notes(text, lines, header)
    if separator == SPACES:
        heading, text = aligned.with_tabs(lines[header.line : start], text[offset:], line_number)
        offset = 0
    else:
        heading = [split(line, separator) for line in lines[header.line : start]]
    labels, below = _labels(heading)
    line_above = split(lines[header.line - 1], separator) if header.line else []
    cells = grid.cells(text, offset, "\t" if separator == SPACES else separator, len(labels), line_number)
    return Table(labels, below, _above(line_above, len(labels)), cells, notes)


def _is_subheading(lines: list[str], separator: str) -> bool:
    """Whether a row with numbers, such as depths, is a heading all the same: "Max" over values, nothing over dates."""
    first, *others = (split(line, separator) for line in lines)
    under = next(filter(None, others), [])
    over_values = [cell for cell, below in zip_longest(first, under, fillvalue="") if is_value(below)]
    return "" in over_values and any(re.match(r"(?i)\W*(max|min|mean|av)", cell) for cell in over_values)


def _notes(text: str, lines: list[str], header: Header) -> Notes:
    """The lines above the first row of data, but for the header, and those under the last."""
    end_of_first_row = sum(len(line) + 1 for line in lines[: header.first_row + 1])
    tail = text[max(end_of_first_row, len(text) - 5000) :].split("\n")[1:]
    foot: list[str] = []
    while tail and not is_data(split(tail[-1], header.separator)):
        foot.insert(0, tail.pop())
    notes = []
    for line in [*lines[: header.line], *lines[header.line + 1 : header.first_row], *foot]:
        line = re.sub(r"([:=] ?-?\d+),(\d)", r"\1.\2", line)  # "Latitude: 23,8" is one cell
        cells = split(line, "\t" if header.separator == SPACES else header.separator)
        if cells:
            notes.append(cells)
    return notes


def _labels(heading: list[list[str]]) -> tuple[list[str], list[str]]:
    """The label of each column, and what stands under it."""
    rows = [heading[0], *(row for row in heading[1:] if len(row) > 1)]
    labels: list[str] = []
    below = []
    for top, *under in zip_longest(*rows, fillvalue=""):
        below.append(" ".join(cell for cell in under if cell.strip("-=_ ")))
        label = " ".join(top.lstrip("#! ").split())
        if not label and labels and below[-1]:  # a merged cell, such as "Temperature" over "Max" and "Min"
            label = labels[-1]
        labels.append(label)
    return labels, below


def _above(cells: list[str], width: int) -> list[str]:
    """The shared heading over each column, if the line above the header is a row of those."""
    several = sum(map(bool, cells)) > 1
    if not several or cells[0] or len(cells) > width:
        return [""] * width
    above = cells + [""] * (width - len(cells))
    for i in range(1, width):
        above[i] = above[i] or above[i - 1]  # merged cells reach to the right
    return above
