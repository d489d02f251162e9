"""From a workbook (xlsx, xls or ods) to a text for each sheet, with tabs between the cells."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Callable
from functools import cache
from itertools import pairwise

from ..messages import Log, ReadError, counted
from ..words import number_text

ZIP = b"PK\x03\x04"
FIRST_BYTES = (ZIP, b"\xd0\xcf\x11\xe0")
HEAD = 50  # rows at each end of a sheet that are looked at for dates before 1900
MIDNIGHT = datetime.time(0)
DAY_ZERO = datetime.date(1899, 12, 30)
MOST_CELLS = 20_000_000  # in the rectangle around a sheet's values; python-calamine holds it whole, 32 bytes a cell
VOID = 100  # empty rows or columns, beyond which a cell is no part of the table
MOST_STRAYS = 20  # more may be a second table
FILLED_CELL = re.compile(rb'<c r="(?P<column>[A-Z]{1,3})(?P<row>\d+)"[^>/]*>[^<]*(?:<(?!/?c[ >])[^<]*)*+</c>')


def sheets(raw: bytes, check_size: Callable[[int], None], log: Log) -> dict[str, str]:
    """Each sheet's text under its name. `check_size` refuses a number of bytes that is too large."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    try:
        if raw.startswith(ZIP):
            raw = _safe_to_open(raw, check_size, log)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        texts = {}
        for sheet in book.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet:
                rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                if raw.startswith(ZIP) and _has_early_dates(rows):
                    without_formats = io.BytesIO(_repacked(raw, {"xl/styles.xml": b""}))  # its dates are numbers
                    plain = CalamineWorkbook.from_filelike(without_formats).get_sheet_by_name(sheet.name)
                    _restore_early_dates(rows, plain.to_python(skip_empty_area=False))
                texts[sheet.name] = _sheet_text(rows, check_size)
    except (ReadError, KeyboardInterrupt):
        raise
    except BaseException as error:  # damage can fail in the zip, XML or cell layer, or as a panic in Rust
        raise ReadError(
            f"It is not a readable xlsx, xls or ods workbook ({error}). If it is an archive, unpack it. Save the "
            "table as CSV or xlsx."
        ) from None
    return texts or {"": ""}


def _safe_to_open(raw: bytes, check_size: Callable[[int], None], log: Log) -> bytes:
    """The workbook, less any stray cell so far from its table that the rectangle around both would take gigabytes."""
    archive = zipfile.ZipFile(io.BytesIO(raw))
    check_size(sum(part.file_size for part in archive.infolist()))
    trimmed = {}
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            sheet = archive.read(name)
            if _may_be_vast(sheet):
                trimmed[name] = _without_strays(sheet, log)
    return _repacked(raw, trimmed) if trimmed else raw


def _may_be_vast(sheet: bytes) -> bool:
    """A quick look, which takes a sheet to be 26 columns wide at least."""
    last_value = max(sheet.rfind(b"</v>"), sheet.rfind(b"</is>"))
    last_cell = re.match(rb'<c r="[A-Z]+(\d+)', sheet[sheet.rfind(b'<c r="', 0, last_value) : last_value])
    if last_value < 0 or not last_cell:
        return False
    filled_beyond_z = set(re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', sheet))
    width = max(map(_column_number, filled_beyond_z), default=26)
    return width * int(last_cell[1]) > MOST_CELLS


def _without_strays(sheet: bytes, log: Log) -> bytes:
    columns = set()
    rows = set()
    for cell in FILLED_CELL.finditer(sheet):
        columns.add(_column_number(cell["column"]))
        rows.add(int(cell["row"]))
    width = _last_before_a_void(columns)
    height = _last_before_a_void(rows)
    strays = []

    def keep_if_inside(cell: re.Match) -> bytes:
        if _column_number(cell["column"]) <= width and int(cell["row"]) <= height:
            return cell[0]
        strays.append((cell["column"] + cell["row"]).decode())
        return b""

    sheet = FILLED_CELL.sub(keep_if_inside, sheet)
    if width * height > MOST_CELLS or len(strays) > MOST_STRAYS:
        raise ReadError(
            f"A sheet has values over {max(columns):,} columns and {max(rows):,} rows. Delete the cells outside the "
            "table, or save it as CSV."
        )
    if strays:
        log.doubt(f"Left out, as far from the table: {counted(len(strays), 'cell')}, such as {strays[0]}.")
    return sheet


@cache
def _column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _last_before_a_void(numbers: set[int]) -> int:
    for number, following in pairwise(sorted(numbers)):
        if following - number > VOID:
            return number
    return max(numbers)


def _repacked(raw: bytes, changed: dict[str, bytes]) -> bytes:
    """The workbook with some parts changed; one that is changed to nothing is left out."""
    original = zipfile.ZipFile(io.BytesIO(raw))
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as copy:
        for name in original.namelist():
            content = changed[name] if name in changed else original.read(name)
            if content:
                copy.writestr(name, content)
    return out.getvalue()


def _has_early_dates(rows: list[list]) -> bool:
    """python-calamine gives a date before 1900 as midnight. A column of real times does not repeat that."""
    ends = rows[:HEAD] + rows[-HEAD:]
    return any(sum(MIDNIGHT in row for row in ends[i : i + 3]) == 3 for i in range(len(ends)))


def _restore_early_dates(rows: list[list], numbers: list[list]) -> None:
    for row, plain_row in zip(rows, numbers, strict=True):
        for i, number in enumerate(plain_row):
            if row[i] == MIDNIGHT and isinstance(number, float) and number < 0:
                row[i] = DAY_ZERO + datetime.timedelta(number)


def _sheet_text(rows: list[list], check_size: Callable[[int], None]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    for row in rows:
        writer.writerow(map(_cell_text, row))
        check_size(out.tell())  # one long text may be shared by a million cells
    return out.getvalue().rstrip()


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return number_text(value)
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds() / 3600:.10g}"
    return " ".join(str(value).split())
