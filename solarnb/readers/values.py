"""From cells to numbers: decimal commas, marks for "missing" and "trace", and flags stuck to a value."""

import re
from contextlib import suppress

import numpy as np
import pandas as pd

from ..checks import Floats
from . import names
from .files import ReadError

MISSING = re.compile(r"[\W_]*|#?n[./]?[ad]\.?|nan|null|none|nil|missing|no data|m|x+|s/?d|#\w+[!?]|#div/0!|\.\.\.")
TRACE = re.compile(r"t|tr\.?|trace|traces|ip|spur|微量|<\s*0?[.,]\d+")
NUMBER = re.compile(
    r"'?([-+]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?)\s*(?:[*#)\]]+|[aes]|(?P<unit>[a-z°%][a-z°%/ ^]*2?(?:/da?y?)?))?"
)
SURE = {
    ",": re.compile(r"-?(\d+,(\d{1,2}|\d{4,})|(0|\d{4,}),\d+|[\d.]+\.\d{3},\d+)"),
    ".": re.compile(r"-?(\d+\.(\d{1,2}|\d{4,})|(0|\d{4,})\.\d+|[\d,]+,\d{3}\.\d+)"),
}


def decimal_mark(cells: pd.DataFrame) -> str | None:
    """The decimal mark that the start of a table shows; None if nothing there settles it."""
    sample = {cell.strip() for cell in cells.head(1000).to_numpy().ravel()}
    votes = {mark: sum(bool(sure.fullmatch(cell)) for cell in sample) for mark, sure in SURE.items()}
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def _number(cell: str, decimal: str | None, units: set[str]) -> float | None:
    """The value of a cell: NaN for a mark that means "missing", and None for text that means nothing to us."""
    text = re.sub(r"^(-?\d{1,3})[ '’](?=\d{3}(?!\d))", r"\1", names.fold(cell))
    text = re.sub(r"(?<=\d) ?\([-\d.,]+\)$", "", text)  # "25.0 (77.0)" is one value in two units
    text = re.sub(r"^\(([\d.,]+)\)$|^([\d.,]+)-$", r"-\1\2", text)  # a spreadsheet's ways to show a negative number
    if MISSING.fullmatch(text):
        return np.nan
    if TRACE.fullmatch(text):
        return 0.0
    if clock := re.fullmatch(r"(\d+)[:h]([0-5]\d)(?::\d\d)?", text):
        return int(clock[1]) + int(clock[2]) / 60
    if not (hit := NUMBER.fullmatch(text)):
        return None
    digits = hit[1]
    units.add(hit["unit"] or "")
    grouped = re.fullmatch(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*([.,]\d+)?", digits)
    if grouped and grouped[1] == "," and decimal is None and not grouped[3]:
        raise ReadError(
            f"{cell.strip()!r} can have a decimal comma or a thousands comma. Pass decimal=',' or decimal='.'."
        )
    if grouped and (grouped[3] or grouped[1] != (decimal or ".")):
        digits = digits.replace(grouped[1], "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        return None
    return value if np.isfinite(value) else None


def numbers(cells: pd.Series, decimal: str | None) -> tuple[Floats, np.ndarray, str]:
    """The values of a column, a mask of the cells that could not be read, and the unit written in the cells."""
    codes, texts = np.arange(len(cells)), cells.to_numpy()
    if len(set(texts[:5000])) < 4000:  # a weather column mostly repeats itself, so each spelling is read once
        codes, texts = pd.factorize(texts)
    with suppress(ValueError):  # the usual column, of plain numbers and blanks
        if decimal != "," and not np.isinf(values := np.where(texts == "", "nan", texts).astype(float)).any():
            return values[codes], np.zeros(len(codes), dtype=bool), ""
    values = pd.to_numeric(texts, errors="coerce").astype(float)
    if decimal == ",":
        values[[("." in text) for text in texts]] = np.nan
    unread, units = np.zeros(len(texts), dtype=bool), set[str]()
    for i in np.flatnonzero(~np.isfinite(values)):
        value = _number(texts[i], decimal, units)
        values[i], unread[i] = (np.nan, True) if value is None else (value, False)
    if len(units - {""}) > 1:
        raise ReadError(f"One column mixes the units or flags {sorted(units - {''})}. Give it one unit, in the header.")
    return values[codes], unread[codes], "".join(units)
