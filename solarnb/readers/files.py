"""From a path or a buffer to text: the size limit, encodings, and workbooks."""

import codecs
import csv
import datetime
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from .names import FOREIGN_WORDS, fold

Source = str | os.PathLike | bytes | IO
LIMIT = 200_000_000  # bytes, unpacked; forty years of forty columns is 4 MB
MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF16_LE: "utf-16",
         codecs.BOM_UTF16_BE: "utf-16"}  # fmt: skip
CODE_PAGES = ("cp1252", "cp932", "gb18030", "cp950", "cp949", "euc_jp", "cp1251", "cp850", "mac_roman")


class ReadError(ValueError):
    """A file cannot be read as it stands. The message says why, and what would settle it."""


class MissingFile(ReadError, FileNotFoundError):
    """There is no file at the path."""


def name_of(source: Source) -> str:
    """What to call a source in a message."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return Path(name).name if isinstance(name, str | os.PathLike) else ""


def texts(source: Source, encoding: str | None, hints: Iterable[str], doubts: list[str]) -> dict[str, str]:
    """The text of a file under the key "", or the text of each sheet of a workbook under its name."""
    raw = _contents(source)
    if isinstance(raw, bytes):
        if raw.startswith(b"PK\x03\x04"):
            return _sheets(raw)
        if raw.startswith((b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF", b"\x89PNG", b"\xff\xd8")):
            raise ReadError(
                "It is an old .xls workbook, an archive, a PDF or a picture. Save the table as CSV or xlsx."
            )
        raw = _decode(raw, encoding, hints, doubts)
    text = raw.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise ReadError("It is not a text file. Save the table as CSV or xlsx, or pass encoding=.")
    return {"": re.sub(r"\r+\n?", "\n", text) if "\r\r" in text else text.replace("\r\n", "\n").replace("\r", "\n")}


def _within_limit(size: int) -> None:
    if size > LIMIT:
        raise ReadError(
            f"It is over the size limit of {LIMIT // 10**6} MB, unpacked. Save one station, or fewer columns."
        )


def _contents(source: Source) -> bytes | str:
    content: bytes | str
    if isinstance(source, str | os.PathLike):
        try:
            _within_limit(os.path.getsize(source))
            with open(source, "rb") as file:
                content = file.read(LIMIT + 1)
        except FileNotFoundError:
            raise MissingFile(
                f"There is no file at {os.fspath(source)!s:.200}. Check the folder and the name."
            ) from None
        except OSError as error:
            raise ReadError(f"It cannot be opened ({error.strerror}). Give a file, and close it in Excel.") from None
    elif isinstance(source, bytes | bytearray | memoryview):
        content = bytes(source)
    elif hasattr(source, "read"):
        if getattr(source, "seekable", bool)():  # a cell that is run twice reads the same buffer twice
            _within_limit(source.seek(0, os.SEEK_END) or 0)
            source.seek(0)
        content = source.read(LIMIT + 1)
    else:
        raise ReadError(f"Expected a path or an open file; got {type(source).__name__}. For a DataFrame, use Station.")
    _within_limit(len(content))
    return content


def _decode(raw: bytes, encoding: str | None, hints: Iterable[str], doubts: list[str]) -> str:
    encoding = encoding or next((name for mark, name in MARKS.items() if raw.startswith(mark)), None)
    if not encoding and raw[:2000].count(0) > len(raw[:2000]) / 4:
        encoding = "utf-16-le" if raw[1:2000:2].count(0) > raw[:2000:2].count(0) else "utf-16-be"
    try:
        return raw.decode(encoding or "utf-8")
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise ReadError(f"It is not {encoding} text ({error}). Pass the right encoding=.") from None
    lenient = raw[:200_000].decode("utf-8", "replace")
    if lenient.count("\ufffd") * 10 < len(re.findall(r"[^\x00-\x7f]", lenient)):  # UTF-8 with a stray byte
        return raw.decode("utf-8", "replace")
    # A code page leaves no mark, but only the right one turns the bytes into words that we know.
    words = [*FOREIGN_WORDS, *(fold(hint) for hint in hints if not hint.isascii())]
    sample = b"\n".join(dict.fromkeys(re.findall(rb"[^\n\x80-\xff]{0,20}[\x80-\xff][^\n]{0,2000}", raw[:200_000])))

    def known(page: str) -> tuple[int, bool]:
        text = fold(sample.decode(page, "replace"))
        return sum(len(word) for word in words if word in text), "\ufffd" not in text

    best = max(CODE_PAGES, key=known)
    if not known(best)[0] and re.search(rb"[\x80-\xff]{2}", sample):
        doubts.append(
            f"The file does not say its encoding, and was read as {best}. If names look wrong, pass encoding=."
        )
    return raw.decode(best, "replace")


def _sheets(raw: bytes) -> dict[str, str]:
    import openpyxl

    try:
        _within_limit(sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(raw)).infolist()))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
            return {sheet.title: _sheet_text(sheet) for sheet in book.worksheets}
    except ReadError:
        raise
    except Exception as error:  # a damaged workbook can fail in the zip, XML or cell layer, each in its own way
        raise ReadError(
            f"It is not a readable xlsx workbook ({error}). Unpack it, or save it again as xlsx or CSV."
        ) from None


def _sheet_text(sheet: Any) -> str:
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    sheet.reset_dimensions()  # some programs record the wrong size, which would cut rows off
    for row in sheet.iter_rows():
        writer.writerow(map(_cell_text, row))
        _within_limit(out.tell())
    return out.getvalue().rstrip()


def _cell_text(cell: Any) -> str:
    value = cell.value
    if (
        isinstance(value, int | float)
        and re.search(r'%(?!")', cell.number_format or "")
        and "\\%" not in cell.number_format
    ):
        return f"{100 * value:.10g}%"
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds() / 3600:.10g}"
    return "" if value is None else " ".join(str(value).split())
