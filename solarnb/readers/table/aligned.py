"""Rewrite a table that is set out with spaces as one with tabs. A row with gaps is placed by position."""

import re
from itertools import pairwise

from .. import names
from ..messages import ReadError
from ..words import fold
from . import runs
from .lines import HEAD, TOKEN, TOUCHING, is_data

CELL = re.compile(rf'{TOUCHING}|"[^"]*"|(?:[^\W\d][\w.\']+ (?=[^\W\d]{{3}}))*\S+')  # "De Bilt" is one cell
PHRASE = re.compile(r"\S+(?: \S+)*")  # words between runs of spaces
REMARK = re.compile(r"[^\W\d]{8,}")  # such as "Provisional", after the last value


class Columns:
    """Where each column lies on the line, as the header and the first full rows show."""

    def __init__(self, header: str, lines: list[str]) -> None:
        rows = [row for row in map(_tokens, lines[:HEAD]) if is_data(_texts(row))]
        comment_mark = re.match(r"\s*[#!]", header)
        self.labels = list(TOKEN.finditer(header, comment_mark.end() if comment_mark else 0))
        self.width = max(map(len, rows), default=len(self.labels))
        full_rows = [row for row in rows if len(row) == self.width] or [self.labels]
        self.spans = []
        for column in zip(*full_rows, strict=True):
            self.spans.append((min(token.start() for token in column), max(token.end() for token in column)))
        self.aligned = all(left[1] <= right[0] for left, right in pairwise(self.spans))
        if self.aligned and len(PHRASE.findall(header)) == len(self.labels) > self.width:
            # Some column is blank all the way down the sample.
            self.spans = [token.span() for token in self.labels]
            self.width = len(self.labels)

    def by_position(self, tokens: list[re.Match]) -> list[str]:
        """Put each token into the column that it overlaps most."""
        cells = [""] * self.width
        for token in tokens:
            overlaps = [min(end, token.end()) - max(start, token.start()) for start, end in self.spans]
            i = overlaps.index(max(overlaps))
            cells[i] = f"{cells[i]} {token[0]}".strip()
        return cells

    def heading(self, line: str, tokens: list[re.Match]) -> list[str]:
        """The cells of a line of labels or units; none if they cannot be told apart."""
        for found in (_texts(tokens), PHRASE.findall(line), line.split()):
            if len(found) == self.width:
                return [text.strip('"') for text in found]
        return self.by_position(tokens) if self.aligned else []


def with_tabs(heading: list[str], body: str, first_line: int) -> tuple[list[list[str]], str]:
    """The cells of the heading's lines, and the body with tabs between its cells."""
    header = heading[0].expandtabs()
    lines = _dates_in_one_piece(header, body).expandtabs().split("\n")
    rows = _by_widths(header, lines) if header.startswith("@") else None
    if rows:
        return rows[:1], "\n".join("\t".join(cells) for cells in rows[1:])
    columns = Columns(header, lines)
    labels = columns.heading(header, columns.labels)
    if not labels:
        raise ReadError(
            f"The header has {len(columns.labels)} names for {columns.width} columns. Save the table as CSV."
        )
    units = [columns.heading(line, list(TOKEN.finditer(line))) for line in heading[1:]]
    days_across = runs.find(labels)[0] == "day"  # then short months simply end early
    for n, line in enumerate(lines):
        lines[n] = "\t".join(_row(line, columns, days_across, first_line + n))
    return [labels, *units], "\n".join(lines)


def _by_widths(header: str, lines: list[str]) -> list[list[str]] | None:
    """The header and the rows, cut where the labels end; None if that would cut through a value.

    That is DSSAT's way. Its values may touch, as in 13.00113.60, and any may be blank.
    """
    ends = [label.end() for label in re.finditer(r"(@ *)?\S+", header)]
    rows: list[list[str]] = []
    for line in (header, *lines):
        line = line.partition("!")[0]
        words = re.findall(rf"{TOUCHING}|\S+", line)
        cuts = [end + line[end : end + 1].isalpha() for end in ends[:-1]]  # a flag follows its value
        cells = [line[start:end].strip() for start, end in pairwise([0, *cuts, len(line)])]
        if rows and len(words) == len(ends):
            cells = words
        elif is_data(words) and any(word not in cells for word in words if len(word) <= 6):
            return None
        rows.append(cells)
    return rows


def _row(line: str, columns: Columns, may_end_early: bool, line_number: int) -> list[str]:
    cells = line.split()
    if len(cells) == columns.width and '"' not in line:
        may_hold_a_name = all(cell[0].isalpha() for cell in cells[:2])
        if not may_hold_a_name:
            return cells
    tokens = _tokens(line)
    cells = _texts(tokens)
    if len(cells) >= columns.width or not is_data(cells):
        return cells
    if columns.aligned and "  " in line.strip():
        return columns.by_position(tokens)
    if may_end_early or names.SUMMARY.search(fold(cells[0])):
        return cells
    raise ReadError(
        f"Line {line_number} has {len(cells)} values for {columns.width} columns, and spaces do not show which is "
        "missing. Write NA in the gap, or save the table as CSV."
    )


def _dates_in_one_piece(header: str, body: str) -> str:
    """Keep "1 Jan 2024" in one cell, and "2024-01-31 14:00" too unless the time has a label of its own."""
    first, *others = header.split()
    if names.role_of(first) != "date":
        return body
    body = re.sub(r"(?m)^( *\d\d?) ([^\W\d]{3,9}) (\d{4})\b", r"\1-\2-\3", body)
    first_row = body.lstrip().partition("\n")[0]
    time_has_label = any(names.role_of(label) in ("date", "hour") for label in others[:1])
    if not time_has_label and len(first_row.split()) > len(TOKEN.findall(header)):
        body = re.sub(r"(?m)^( *[\d./-]{8,10}) (\d\d?:\d\d)", r"\1T\2", body)
    return body


def _tokens(line: str) -> list[re.Match]:
    found = list(CELL.finditer(line))
    while found and REMARK.fullmatch(found[-1][0]):
        found.pop()
    return found


def _texts(tokens: list[re.Match]) -> list[str]:
    return [token[0] for token in tokens]
