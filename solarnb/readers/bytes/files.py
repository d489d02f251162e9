"""From a path or a buffer to text: the size limit and the encodings."""

import codecs
import io
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import IO, TypeAlias

import pandas as pd

from ..messages import Log, MissingFile, Question, ReadError
from ..names import FOREIGN_WORDS
from ..options import Options
from ..words import fold
from . import workbooks

Source: TypeAlias = str | os.PathLike | bytes | IO | pd.DataFrame
LIMIT = 200_000_000  # bytes, unpacked; forty years of forty columns is 4 MB
CODE_PAGES = ("cp1252", "cp932", "gb18030", "cp950", "cp949", "euc_jp", "cp1251", "cp850", "mac_roman")
WHICH_ENCODING = Question("If it is text, what is its encoding?", "encoding", None, ("utf-8", "utf-16", *CODE_PAGES))
NOT_TABLES = (b"\x1f\x8b", b"%PDF", b"\x89PNG", b"\xff\xd8")


def listed(path: Source | Sequence[Source]) -> dict[str, Source]:
    """One source or several, each under a name of its own."""
    if isinstance(path, str | bytes | bytearray | memoryview) or not isinstance(path, Sequence):
        return {_name_of(path): path}
    if not path:
        raise ReadError("The list of files is empty.")
    given = [_name_of(source) for source in path]
    own = [name if name and given.count(name) == 1 else f"{name} table {n}".strip() for n, name in enumerate(given, 1)]
    return dict(zip(own, path, strict=True))


def _name_of(source: Source) -> str:
    if isinstance(source, pd.DataFrame):  # it may have a column called name
        return ""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return Path(name).name if isinstance(name, str | os.PathLike) else ""


def texts(source: Source, options: Options, log: Log) -> dict[str, str]:
    """The text of a file under the key "", or the text of each sheet of a workbook under its name."""
    content = _content(source)
    if isinstance(content, bytes):
        if content.startswith(workbooks.FIRST_BYTES):
            return workbooks.sheets(content, _within_limit, log)
        if content.startswith(NOT_TABLES):
            raise ReadError("It is an archive, a PDF or a picture. Save the table as CSV or xlsx.")
        content = _decode(content, options, log)
    text = content.replace("\ufeff", "").replace("\xa0", " ").rstrip("\x1a\x00")
    if "\x00" in text:  # old programs pad a line with them, and so does a logger that loses power
        text = re.sub(r"(?m)^\0+|(?<!\0)\0[\0 ]*+(?=\r|$)", "", text)
    if "\x00" in text:
        raise ReadError("It is not a text file. Save the table as CSV or xlsx.", WHICH_ENCODING)
    if "\r\r" in text:  # line ends that were converted twice
        text = re.sub(r"\r+\n?", "\n", text)
    return {"": text.replace("\r\n", "\n").replace("\r", "\n")}


def _within_limit(size: int) -> None:
    if size > LIMIT:
        raise ReadError(
            f"It is over the size limit of {LIMIT // 10**6} MB, unpacked. Save one station, or fewer columns."
        )


def _content(source: Source) -> bytes | str:
    if isinstance(source, str | os.PathLike):
        try:
            with open(source, "rb") as file:
                return _content(file)
        except FileNotFoundError:
            raise MissingFile(f"There is no file at {source!s:.200}. Check the folder and the name.") from None
        except OSError as error:
            raise ReadError(f"It cannot be opened ({error.strerror}). Give a file, and close it in Excel.") from None
    if isinstance(source, bytes | bytearray | memoryview):
        source = io.BytesIO(source)
    if not hasattr(source, "read"):
        raise ReadError(f"Expected a path, an open file or a DataFrame; got {type(source).__name__}.")
    if hasattr(source, "seekable") and source.seekable():
        _within_limit(source.seek(0, os.SEEK_END) or 0)
        source.seek(0)  # a cell that is run twice reads the same buffer twice
    content = source.read(LIMIT + 1)
    _within_limit(len(content))
    return content


def _decode(raw: bytes, options: Options, log: Log) -> str:
    encoding = options.encoding or _marked_encoding(raw)
    try:
        return raw.decode(encoding or "utf-8")
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise ReadError(f"It is not {encoding} text ({error}).", WHICH_ENCODING) from None
    start = raw[:200_000].decode("utf-8", "replace")
    outside_ascii = len(re.findall(r"[^\x00-\x7f]", start))
    if start.count("\ufffd") < outside_ascii / 10:  # UTF-8 with a stray byte
        return raw.decode("utf-8", "replace")
    return raw.decode(_code_page(raw, options, log), "replace")


def _marked_encoding(raw: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    start = raw[:2000].replace(b"\0\0", b"")  # a run of them is padding
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _code_page(raw: bytes, options: Options, log: Log) -> str:
    """A code page leaves no mark, but only the right one turns the bytes into words that we know.

    A table has too few letters for charset-normalizer to be sure, so it is asked only when no word is known.
    """
    lines = re.findall(rb"[^\n\x80-\xff]{0,20}[\x80-\xff][^\n]{0,2000}", raw[:200_000])
    sample = b"\n".join(dict.fromkeys(lines))
    typed = [options.station, *options.columns.values()]
    words = [*FOREIGN_WORDS, *(fold(text) for text in typed if text and not text.isascii())]

    def merit(page: str) -> tuple[int, bool]:
        text = fold(sample.decode(page, "replace"))
        letters_known = sum(len(word) for word in words if word in text)
        return letters_known, "\ufffd" not in text

    best = max(CODE_PAGES, key=merit)
    letters_known, _ = merit(best)
    if letters_known or not re.search(rb"[\x80-\xff]{2}", sample):  # a lone accent is taken as Western
        return best
    if re.search(rb"[\x80-\xff]{4}", sample):  # whole words in another script
        from charset_normalizer import from_bytes

        detected = from_bytes(sample).best()
        best = detected.encoding if detected else best
    log.doubt(f"The encoding is not stated, and was taken as {best}. If names look wrong, give it (encoding=).")
    return best
