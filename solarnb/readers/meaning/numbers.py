"""From cells to numbers: decimal commas, marks for "missing" and "trace", and letters stuck to a value."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...checks import Floats
from ..words import fold

PLAIN = re.compile(r" *-?\d{1,20}(\.\d+)? *")
MISSING = re.compile(r"[\W_]*|#?n[./]?[ad]\.?|nan|-?inf|null|none|nil|missing|no data|m|x+|s/?d|#\w+[!?]|#div/0!")
TRACE = re.compile(r"t|tr\.?|trace|traces|ip|spur|微量|<\s*0?[.,]\d+")
CLOCK = re.compile(r"(\d+)[:h]([0-5]\d)(?::\d\d)?")
_DIGITS = r"[-+]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?"
_SUFFIX = r"[a-z°%][a-z°%/ ^]*2?(?:/da?y?)?"
NUMBER = re.compile(rf"'?(?P<digits>{_DIGITS})\s*(?:[*#)\]]+|[aes]|(?P<suffix>{_SUFFIX}))?")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?P<decimals>[.,]\d+)?")
# Numbers that can only be read with this decimal mark.
SURE = {
    ",": re.compile(r"-?(\d+,(\d{1,2}|\d{4,})|(0|\d{4,}),\d+|[\d.]+\.\d{3},\d+)"),
    ".": re.compile(r"-?(\d+\.(\d{1,2}|\d{4,})|(0|\d{4,})\.\d+|[\d,]+,\d{3}\.\d+)"),
}


@dataclass
class Numbers:
    """A column's values, with what was met on the way to them."""

    values: Floats
    unread: np.ndarray  # the cells whose text means nothing to us
    suffixes: Counter[str] = field(default_factory=Counter)  # units or flags, and how many values have each
    clock_times: int = 0  # cells such as 7:30
    open_comma: str = ""  # a cell such as 12,345, if nothing shows what its comma means


def decimal_mark(cells: pd.DataFrame) -> str | None:
    """The decimal mark that a table shows in its first rows, or else further on; None if nothing settles it."""
    for rows in (cells.head(1000), cells.iloc[:: 1 + len(cells) // 1000]):
        sample = {cell.strip() for cell in pd.unique(rows.to_numpy().ravel())}
        votes = {mark: sum(bool(sure.fullmatch(cell)) for cell in sample) for mark, sure in SURE.items()}
        if any(votes.values()):
            return max(votes, key=votes.__getitem__)
    return None


def read(cells: pd.Series, decimal: str | None) -> Numbers:
    """The numbers of a column."""
    codes, texts = pd.factorize(cells.to_numpy())  # a weather column repeats itself, so each spelling is read once
    found = Numbers(np.empty(0), np.empty(0))
    counts = np.bincount(codes).tolist()
    values = [_number(text, decimal, found, count) for text, count in zip(texts, counts, strict=True)]
    found.values = np.array(values, dtype=float)[codes]
    found.unread = np.array([value is None for value in values], dtype=bool)[codes]
    return found


def _number(cell: str, decimal: str | None, found: Numbers, count: int) -> float | None:
    """The value of a cell that comes `count` times: NaN for a mark that means "missing", and None for other text."""
    if PLAIN.fullmatch(cell) and not (decimal == "," and "." in cell):
        return float(cell)
    text = re.sub(r"^(-?\d{1,3})[ '’](?=\d{3}(?!\d))", r"\1", fold(cell))  # 12 345
    text = re.sub(r"(?<=\d) ?\([-\d.,]+\)$", "", text)  # "25.0 (77.0)" is one value in two units
    text = re.sub(r"^\(([\d.,]+)\)$|^([\d.,]+)-$", r"-\1\2", text)  # a spreadsheet's ways to show a negative number
    if MISSING.fullmatch(text):
        return np.nan
    if TRACE.fullmatch(text):
        return 0.0
    clock = CLOCK.fullmatch(text)
    if clock:
        found.clock_times += count
        return int(clock[1]) + int(clock[2]) / 60
    hit = NUMBER.fullmatch(text)
    if not hit:
        return None
    digits = hit["digits"]
    grouped = GROUPED.fullmatch(digits)
    if grouped and grouped["mark"] == "," and decimal is None and not grouped["decimals"]:
        found.open_comma = found.open_comma or cell.strip()
    if grouped and (grouped["decimals"] or grouped["mark"] != (decimal or ".")):
        digits = digits.replace(grouped["mark"], "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        return None
    if hit["suffix"]:
        found.suffixes[hit["suffix"]] += count
    return value if np.isfinite(value) else None
