"""From cells to dates, months or month numbers."""

import datetime
import re
from contextlib import suppress

import numpy as np
import pandas as pd

from . import names
from .files import ReadError

YEAR = re.compile(r"^ *\d{4}(?=(?:0\d|1[0-2])\d\d *$)|(?<!\d)\d{4}(?!\d|-\d{3})")
CLOCK = re.compile(r"(?:[t\s,]+\d{1,2}:\d\d.*|t\d{4,6}z?)$")
NOISE = re.compile(
    r"(?<=\d)(st|nd|rd|th)\b|\b(of|de)\b|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d{4})m(?=\d)|[年月日년월일]"
)
NONE = -1  # a part that the cell does not have
# How far a cell shows the order of its parts. What it leaves open, the whole column has to settle.
SURE, NUMBERS, NAME_AND_TWO, NAME_AND_ONE = range(4)  # 2024-02-01, 01/02/24, 01-Feb-24, Feb-24
BAD = (NONE, NONE, NONE, SURE)
Parts = tuple[int, int, int, int]


def _year(digits: str) -> int:
    if len(digits) > 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) <= datetime.date.today().year % 100 else 1900)


def _from_ordinal(start: datetime.date, days: int) -> Parts:
    date = start + datetime.timedelta(days)
    return date.year, date.month, date.day, SURE


def _parts(cell: str, dssat: bool) -> Parts:
    """Year, month, day and how sure their order is. NUMBERS come in the order in which they are written."""
    text = NOISE.sub(" ", CLOCK.sub("", names.fold(cell)))
    if re.fullmatch(r"\d\d([ ,.]\d{3}){2}|\d{4}-\d{3}", text):  # 19790101 taken for a quantity; a day of the year
        text = re.sub(r"\D", "", text)
    elif re.fullmatch(r"\d\.\d{7,}e\+?0?7", text):
        text = f"{float(text):.0f}"
    if not re.fullmatch(r"[\w\s.,/'-]+", text):
        return BAD
    numbers, words = re.findall(r"[0-9]+", re.sub(r"^(\d+)\.0+$", r"\1", text)), re.findall(r"[^\W\d_]+", text)
    sizes = [len(number) for number in numbers]
    if words:
        month = names.MONTH_OF.get(words[0])
        if len(words) > 1 or not month or len(numbers) > 2 or max(sizes, default=0) > 4:
            return BAD
        if len(numbers) == 2:
            day, year = numbers[::-1] if sizes[0] == 4 else numbers
            return _year(year), month, int(day), SURE if 4 in sizes else NAME_AND_TWO
        return _year(numbers[0]) if numbers else NONE, month, NONE, NAME_AND_ONE if sizes in ([1], [2]) else SURE
    if len(sizes) == 1:
        digits = numbers[0]
        if sizes[0] in (8, 10, 12) and int(digits[4:6]) <= 12:
            return int(digits[:4]), int(digits[4:6]), int(digits[6:8]), SURE
        if sizes[0] == 8:
            return int(digits[:2]), int(digits[2:4]), int(digits[4:]), NUMBERS
        if (sizes[0] == 7 or (sizes[0] == 5 and dssat)) and 0 < int(digits[-3:]) < 367 and _year(digits[:-3]) > 1000:
            return _from_ordinal(datetime.date(min(_year(digits[:-3]), 9000), 1, 1), int(digits[-3:]) - 1)
        if sizes[0] == 5:  # Excel's day count
            return _from_ordinal(datetime.date(1899, 12, 30), int(digits))
        if sizes[0] in (1, 2, 6):
            return int(digits[:-2] or NONE), int(digits[-2:]), NONE, SURE
    elif len(sizes) == 2 and sorted(sizes) in ([1, 4], [2, 4]):
        return int(numbers[sizes.index(4)]), int(numbers[1 - sizes.index(4)]), NONE, SURE
    elif len(sizes) == 3 and max(sizes) <= 4:
        return int(numbers[0]), int(numbers[1]), int(numbers[2]), SURE if sizes[0] == 4 else NUMBERS
    return BAD


def _each(texts: list[str], dssat: bool) -> np.ndarray:
    """`_parts` of each text. Without their years a million dates have a few hundred spellings, each read once."""
    with suppress(ValueError):  # NumPy reads 2024-01-31 faster still
        if all(len(text) == 10 and text[4] == text[7] == "-" for text in texts):
            days = pd.DatetimeIndex(np.array(texts, dtype="datetime64[D]"))
            return np.c_[days.year, days.month, days.day, np.full(len(days), SURE)].astype(int)
    stand_in, spellings = "9876", dict[str, int]()
    years, codes = np.zeros(len(texts), dtype=int), np.zeros(len(texts), dtype=int)
    for i, text in enumerate(texts):
        if hit := YEAR.search(text):
            years[i], text = int(hit[0]), text.replace(hit[0], stand_in, 1)
        codes[i] = spellings.setdefault(text, len(spellings))
    found = np.array([_parts(text.strip(), dssat) for text in spellings], dtype=int)[codes]
    return np.where(found == int(stand_in), years[:, None], found)


def looks_like_dates(cells: pd.Series) -> bool:
    """Whether an unnamed column holds dates or month names, and not plain numbers."""
    sample = [cell.strip() for cell in cells.head(60) if cell.strip()]
    dated = [not re.fullmatch(r"\d{1,7}|\d*[.,]\d+", cell) and _parts(cell, False) != BAD for cell in sample]
    return sum(dated) > len(dated) / 2


def parse(cells: pd.Series, label: str, dayfirst: bool | None) -> np.ndarray:
    """Year, month and day for each cell, as three rows; NONE where it has none."""
    codes, texts = pd.factorize(cells)
    six = [text.strip() for text in texts[:400] if re.fullmatch(r"\s*\d{6}\s*", text)]
    if sum(not re.match(r"(1[789]|2[01])..(0.|1[0-3])", text) for text in six) > len(six) / 4:  # 240131, not 202401
        texts = texts.str.replace(r"^\s*(\d\d)(\d\d)(\d\d)\s*$", r"\1-\2-\3", regex=True)
    found = _each(texts.tolist(), label.startswith("@"))
    parts, order = found[:, :3], found[:, 3]
    if (rows := order == NUMBERS).any():
        if dayfirst is None and (stated := re.search(r"(?<!y)(?<!y\W)(dd|tt|jj|mm)\W?(mm|dd)", names.fold(label))):
            dayfirst = stated[1] != "mm"
        parts[rows] = _settle(parts[rows], texts[rows], dayfirst)
        swapped = np.where(rows[:, None], parts, parts[:, [0, 2, 1]])
        if (parts[~rows, 2] <= 12).all() and _step(swapped).min(initial=0) >= 0 > _step(parts).min(initial=0):
            raise ReadError(
                f"Dates such as {texts[~rows][1 % (~rows).sum()]!r} seem to have day and month swapped, as a "
                "spreadsheet does to those that it can read either way. Use the file as it was before that."
            )
    # A number beside a month's name is the day, and not the year, if it goes up by one from row to row.
    for rows in (order == NAME_AND_TWO, order == NAME_AND_ONE):
        year, month, day = parts[rows].T
        if len(year) > 2 and not dayfirst and (year % 100 <= 31).all() and np.median(abs(_step(parts[rows]))) == 372:
            parts[rows] = np.c_[[NONE if d == NONE else _year(f"{d:02}") for d in day], month, year % 100]
    return parts[codes].T


def _step(parts: np.ndarray) -> np.ndarray:
    """From each date to the next, in days, with 31 to every month."""
    return np.diff(parts @ [372, 31, 1])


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
        near = {k: v for k, v in readings.items() if len(v) < 2 or np.median(abs(_step(v))) <= 31}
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
    """The index of the rows that have a real date, and a mask of those rows. `day` may count through the year."""

    def usual(part: np.ndarray) -> bool:
        return bool((part != NONE).any())

    if usual(day) and not usual(year):
        raise ReadError("The table has days but no year. Add a column of years, or a title such as 'Year: 2024'.")
    if month is None or np.mean(day > 31) > 0.1:
        days = (year - 1970).astype("datetime64[Y]") + (day - 1).astype("timedelta64[D]")
        real = (year > 0) & (day > 0) & (days.astype("datetime64[Y]").astype(int) == year - 1970)
        return _daily(days[real]), real
    real = (month >= 1) & (month <= 12)
    if not usual(year[real]):
        return pd.Index(month[real], name="month"), real
    real &= year > 0
    months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    if usual(day[real]):
        days = months + (day - 1).astype("timedelta64[D]")
        real &= (day > 0) & (days.astype("datetime64[M]") == months)
        # Spreadsheets stamp a month with its first, middle or last day.
        last = (days + np.timedelta64(1, "D")).astype("datetime64[M]") != months
        stamped = last[real].all() or np.ptp(day[real]) == 0 or np.isin(day[real], (14, 15, 16)).all()
        if not (stamped and 1 < len(np.unique(months[real])) == len(np.unique(days[real]))):
            return _daily(days[real]), real
    return pd.PeriodIndex.from_ordinals(months[real].astype(int), freq="M", name="month"), real


def _daily(days: np.ndarray) -> pd.DatetimeIndex:
    dates = pd.DatetimeIndex(days.astype("datetime64[s]"), name="date")
    # Nanoseconds are what older pandas expects, but they only reach from 1678 to 2261.
    return dates.as_unit("ns") if len(dates) and dates.min().year > 1677 and dates.max().year < 2262 else dates
