"""From cells to dates, months or month numbers."""

import datetime
import re

import numpy as np
import pandas as pd

from . import names
from .files import ReadError

ISO = re.compile(r"(\d{4})([-/.]?)(\d\d)\2(\d\d)")
CLOCK = re.compile(r"(?:[t\s,]+\d{1,2}:\d\d.*|t\d{4,6}z?)$")
NOISE = re.compile(
    r"(?<=\d)(st|nd|rd|th)\b|\b(of|de)\b|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d{4})m(?=\d)|[年月日년월일]"
)
NONE = -1  # a part that the cell does not have
BAD = (NONE, NONE, NONE, False)


def _year(digits: str) -> int:
    if len(digits) > 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) <= datetime.date.today().year % 100 else 1900)


def _from_ordinal(start: datetime.date, days: int) -> tuple[int, int, int, bool]:
    date = start + datetime.timedelta(days)
    return date.year, date.month, date.day, False


def _parts(cell: str, dssat: bool) -> tuple[int, int, int, bool]:
    """Year, month, day and False; or the three numbers as written and True, where their order is open."""
    if (hit := ISO.fullmatch(cell)) and int(hit[3]) <= 12:
        return int(hit[1]), int(hit[3]), int(hit[4]), False
    text = NOISE.sub(" ", CLOCK.sub("", names.fold(cell)))
    if re.fullmatch(r"\d\d([ ,.]\d{3}){2}", text):  # a spreadsheet took 19790101 for a quantity
        text = re.sub(r"\D", "", text)
    elif re.fullmatch(r"\d\.\d{7,}e\+?0?7", text):
        text = f"{float(text):.0f}"
    if not re.fullmatch(r"[\w\s.,/'-]+", text):
        return BAD
    numbers, words = re.findall(r"[0-9]+", re.sub(r"^(\d+)\.0$", r"\1", text)), re.findall(r"[^\W\d_]+", text)
    sizes = [len(number) for number in numbers]
    if words:
        month = names.MONTH_OF.get(words[0])
        if len(words) > 1 or not month or len(numbers) > 2 or max(sizes, default=0) > 4:
            return BAD
        if len(numbers) == 2:
            day, year = numbers[::-1] if sizes[0] == 4 else numbers
            return _year(year), month, int(day), False
        return _year(numbers[0]) if numbers else NONE, month, NONE, False
    if len(sizes) == 1:
        digits = numbers[0]
        if sizes[0] in (8, 10, 12) and int(digits[4:6]) <= 12:
            return int(digits[:4]), int(digits[4:6]), int(digits[6:8]), False
        if sizes[0] == 8:
            return int(digits[:2]), int(digits[2:4]), int(digits[4:]), True
        if (
            (sizes[0] == 7 or (sizes[0] == 5 and dssat))
            and 1 <= int(digits[-3:]) <= 366
            and 0 < _year(digits[:-3]) < 9999
        ):
            return _from_ordinal(datetime.date(_year(digits[:-3]), 1, 1), int(digits[-3:]) - 1)
        if sizes[0] == 5:  # Excel's day count
            return _from_ordinal(datetime.date(1899, 12, 30), int(digits))
        if sizes[0] in (1, 2, 6):
            return int(digits[:-2] or NONE), int(digits[-2:]), NONE, False
    elif len(sizes) == 2 and sorted(sizes) in ([1, 4], [2, 4]):
        return int(numbers[sizes.index(4)]), int(numbers[1 - sizes.index(4)]), NONE, False
    elif len(sizes) == 3 and max(sizes) <= 4:
        return int(numbers[0]), int(numbers[1]), int(numbers[2]), sizes[0] != 4
    return BAD


def looks_like_dates(cells: pd.Series) -> bool:
    """Whether an unnamed column holds dates or month names, and not plain numbers."""
    sample = [cell.strip() for cell in cells.head(60) if cell.strip()]
    dated = [not re.fullmatch(r"\d{1,7}|\d*[.,]\d+", cell) and _parts(cell, False) != BAD for cell in sample]
    return sum(dated) > len(dated) / 2


def parse(cells: pd.Series, label: str, dayfirst: bool | None) -> np.ndarray:
    """Year, month and day for each cell, as three rows; NONE where it has none."""
    codes, texts = pd.factorize(cells)
    parts = np.fromiter((_parts(text.strip(), label.startswith("@")) for text in texts), (int, 4), len(texts))
    if (unsettled := parts[:, 3] == 1).any():
        if dayfirst is None and (stated := re.search(r"dd\W?mm|mm\W?dd|tt\W?mm|jj\W?mm", names.fold(label))):
            dayfirst = not stated[0].startswith("m")
        parts[unsettled, :3] = _settle(parts[unsettled, :3], texts[unsettled], dayfirst)
    return parts[codes, :3].T


def _settle(numbers: np.ndarray, texts: pd.Index, dayfirst: bool | None) -> np.ndarray:
    """Choose one order for a whole column of dates such as 01/02/2024, or refuse."""
    orders = {"day first": [2, 1, 0], "month first": [2, 0, 1]}
    if dayfirst is not None:
        del orders["month first" if dayfirst else "day first"]
    elif numbers[:, 2].max() < 100:
        orders["year first"] = [0, 1, 2]
    readings = {}
    for name, order in orders.items():
        parts = numbers[:, order]
        parts[:, 0] = [year if year > 99 else _year(f"{year:02}") for year in parts[:, 0]]
        if (parts[:, 1] <= 12).all() and (parts[:, 2] <= 31).all():
            readings[name] = parts
    if "year first" in readings and len(readings) > 1:  # rows follow each other by days or months, not by years
        near = {k: v for k, v in readings.items() if len(v) < 2 or np.median(np.abs(np.diff(v @ [372, 31, 1]))) <= 31}
        readings = near or readings
    if not readings:
        odd = [texts[np.argmax(numbers[:, order[1]])] for order in orders.values()][:2]
        raise ReadError(
            f"The dates cannot all be {' or all be '.join(list(orders)[:2])}: see {' and '.join(odd)}. "
            "Check dayfirst=, or write them as 2024-01-31."
        )
    first, *others = readings.values()
    if any((differs := (other != first).any(axis=1)).any() for other in others):
        raise ReadError(
            f"The date {texts[np.argmax(differs)]!r} can be read {' or '.join(readings)}, and no other date settles "
            "it. Pass dayfirst=True or dayfirst=False."
        )
    return first


def whole_numbers(cells: pd.Series, role: str) -> np.ndarray:
    """A column of years, months or days; NONE where a cell holds something else."""

    def one(cell: str) -> int:
        if hit := re.fullmatch(r"'?([0-9]{1,4})(?:[.,]0*|[年月日년월일])?", names.fold(cell)):
            return _year(hit[1]) if role == "year" else int(hit[1])
        if role == "year" and re.fullmatch(r"[12][,. ]\d{3}", cell.strip()):
            return int(re.sub(r"\D", "", cell))
        return names.MONTH_OF.get(names.key(cell), NONE) if role == "month" else NONE

    codes, texts = pd.factorize(cells)
    return np.array([one(text) for text in texts], dtype=int)[codes]


def index(year: np.ndarray, month: np.ndarray | None, day: np.ndarray) -> tuple[pd.Index, np.ndarray]:
    """The index of the rows that have a real date, and a mask of those rows. With no month, `day` counts the year."""

    def usual(part: np.ndarray) -> bool:
        return bool((part != NONE).any())

    if month is None:
        days = (year - 1970).astype("datetime64[Y]") + (day - 1).astype("timedelta64[D]")
        real = (year > 0) & (day > 0) & (days.astype("datetime64[Y]").astype(int) == year - 1970)
        return _daily(days[real]), real
    real = (month >= 1) & (month <= 12)
    if not usual(year[real]):
        if usual(day[real]):
            raise ReadError("The table has days and months but no year. Add a column of years.")
        return pd.Index(month[real], name="month"), real
    real &= year > 0
    months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    if usual(day[real]):
        days = months + (day - 1).astype("timedelta64[D]")
        real &= (day > 0) & (days.astype("datetime64[M]") == months)
        # Spreadsheets stamp a month with its first, middle or last day.
        last = (days + 1).astype("datetime64[M]") != months
        stamped = last[real].all() or np.ptp(day[real]) == 0 or np.isin(day[real], (14, 15, 16)).all()
        if not (stamped and 1 < len(np.unique(months[real])) == len(np.unique(days[real]))):
            return _daily(days[real]), real
    return pd.PeriodIndex.from_ordinals(months[real].astype(int), freq="M", name="month"), real


def _daily(days: np.ndarray) -> pd.DatetimeIndex:
    dates = pd.DatetimeIndex(days.astype("datetime64[s]"), name="date")
    # Nanoseconds are what older pandas expects, but they only reach from 1678 to 2261.
    return dates.as_unit("ns") if len(dates) and dates.min().year > 1677 and dates.max().year < 2262 else dates
