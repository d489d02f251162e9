"""Split the rows of a table into cells, and refuse rows whose values would land in the wrong column."""

import io

import numpy as np
import pandas as pd

from ..messages import ReadError
from .lines import VALUE, is_data, split

PIECE = 4_000_000  # characters parsed at a time


def cells(text: str, start: int, separator: str, width: int, first_line: int) -> pd.DataFrame:
    """The cells of `text` from character `start` on, with columns 0, 1, ... and line numbers for an index."""
    size = text.count("\n", start) + 1
    if size * width > max(len(text), 2 * 10**7):  # the gaps would take far more memory than the file
        raise ReadError(f"The header has {width:,} names, and most rows have far fewer values. Delete the empty rows.")
    # One spare column catches a row that is too long, whose values would otherwise shift unseen.
    columns = np.empty((width + 1, size), dtype=object)
    filled = 0
    while start < len(text):
        end = text.find("\n", start + PIECE) + 1 or len(text)
        rows = _parse(text[start:end], separator, width + 1)
        columns[:, filled : filled + len(rows)] = rows.T
        filled += len(rows)
        start = end
    lines = pd.RangeIndex(first_line, first_line + filled)
    table = pd.DataFrame(columns[:width, :filled].T, lines, dtype=object, copy=False)
    _refuse_long_rows(table, pd.Series(columns[width, :filled], lines, dtype=object), separator)
    return table


def _parse(piece: str, separator: str, width: int) -> np.ndarray:
    # pandas wants to see every column in each piece that it reads, so each starts with an empty row of full width.
    empty_row = separator * (width - 1)
    data = io.BytesIO(f"{empty_row}\n{piece}".encode("utf-8", "replace"))
    try:
        frame = pd.read_csv(
            data,
            sep=separator,
            names=range(width),
            usecols=range(width),
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            index_col=False,
            low_memory=False,
        )
    except pd.errors.ParserError as error:
        raise ReadError(f"Its rows cannot be split ({error}). Look for a quotation mark that is not closed.") from None
    rows = frame.to_numpy()[1:]
    if len(rows) < piece.count("\n"):  # a remark may span lines, but must not swallow rows
        for cell in rows.ravel():
            if any(is_data(split(line, separator)) for line in cell.split("\n")[1:]):
                raise ReadError(f"The quotation mark before {cell!r:.40} is not closed on its line. Remove it.")
    return rows


def _refuse_long_rows(table: pd.DataFrame, spare: pd.Series, separator: str) -> None:
    for line, extra in spare[spare != ""].drop_duplicates().items():
        if VALUE.fullmatch(extra.strip()) and is_data(list(table.loc[line])):
            cause = f"Line {line} has more values than the header has names ({table.shape[1]}). Name every column."
            if separator == ",":
                cause += " If the commas are decimal commas, save the file with semicolons between the columns."
            raise ReadError(cause)
