"""One line of text: its cells, and whether it is a row of data or a header."""

import csv
import re
from functools import lru_cache
from itertools import pairwise

from ...sun.months import ENGLISH
from .. import names
from ..words import key
from . import runs

HEAD = 600  # lines in which the header is looked for
LINE = 20_000  # characters of each of those lines that are looked at
SPACES = " "  # as a separator: any run of white space
TOUCHING = r"(?:-?\d*\.\d+|-\d+)(?=-[\d.])"  # a number that a negative one follows with no space, as in -3.8-11.6
# Such a number, a quoted text, a label with its unit in brackets, or a word.
TOKEN = re.compile(rf'{TOUCHING}|"[^"]*"|[^\s(\["]+ ?[(\[][^)\]]*[)\]]|[(\[][^)\]]*[)\]]|\S+')
_NUMBER_OR_DATE = r"[-+−<']?[.,]*\d[\d.,:/\sTE+Z年月日-]*(?:[*#%]|\([-−\d.,]+\)|[AaPp][Mm]|UTC|GMT)?"
_NAME = r"(?:[^\W\d]|[\u0900-\u0e7f]){3,12}"  # South Asia's signs for vowels do not count as letters
_DATE_WITH_NAME = rf"\d{{4}}[Mm]\d\d?|\d{{1,4}}[ ./-]*{_NAME}[ .,/-]*\d{{0,4}}(?: \d\d?:[\d:]+)?"
VALUE = re.compile(f"{_NUMBER_OR_DATE}|{_DATE_WITH_NAME}")


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, without the empty ones at its end."""
    if separator == SPACES:
        return [token.strip('"') for token in TOKEN.findall(line[:LINE].lstrip("#! "))]
    row = next(csv.reader([line[:LINE]], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip()[:1000] for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@lru_cache(maxsize=4096)  # the first lines are split in several ways, and their numbers repeat
def is_value(cell: str) -> bool:
    """Whether a cell holds a number, a date or a month's English name."""
    if VALUE.fullmatch(cell):
        return True
    starts_with_word = re.fullmatch(r"\w{3,9}[\d .,/-]*", cell)
    return bool(starts_with_word) and key(re.sub(r"\d", "", cell)) in ENGLISH


def is_data(cells: list[str]) -> bool:
    """Whether a line is a row of the table."""
    values = [cell for cell in cells if is_value(cell)]
    if not values:
        return False
    if len(values) == 1:  # a row whose values are all missing still has its date
        long_as_a_date = len(values[0]) >= 8
        leads_the_row = len(cells) > 1 and values[0] == cells[0]
        if not long_as_a_date and not leads_the_row:
            return False
    repeats_a_number = values[-1][-1].isdigit() and len(set(values)) < len(values)
    if repeats_a_number or len(cells) == 1:  # a quick answer for most lines
        return True
    running_across, numbers = runs.find(cells)
    if running_across in ("year", "date") and not any(names.role_of(cell) in names.CALENDAR for cell in cells):
        # Years look like any rising row of radiation values, unless they lie close together and nothing else is there.
        follow_on = all(j == i + 1 and abs(numbers[j] - numbers[i]) <= 5 for i, j in pairwise(numbers))
        return not follow_on or len(values) > len(numbers) or (0 in numbers and len(numbers) < 3)
    return not running_across


def known_names(cells: list[str]) -> int:
    """How many of a line's cells are names that we know."""
    named = sum(bool(names.role_of(cell) or names.quantity_of(cell)) for cell in cells)
    return named + len(runs.find(cells)[1])


def is_timed(cells: list[str]) -> bool:
    """Whether a header has dates, as a sheet of notes or of coordinates does not."""
    running_across, _ = runs.find(cells)
    return bool(running_across) or any(names.role_of(cell) in names.CALENDAR for cell in cells)
