"""From cells to years, months and days, and from those to an index."""

import datetime
import re
import unicodedata
from collections.abc import Iterable

import numpy as np
import pandas as pd

from ...sun.months import WORD, plain
from .. import names
from ..messages import Log, Question, ReadError
from ..words import fold

YEAR = re.compile(r"^ *\d{4}(?=(?:0\d|1[0-2])\d\d *$)|(?<!\d)\d{4}(?!\d|-\d{3})")
CLOCK = re.compile(r"(?:[t\s,]+\d{1,2}:\d\d.*|t\d{4,6}z?|(?<=\d{8}):\d{4})$")
NOISE = re.compile(
    r"(?<=\d)(st|nd|rd|th)\b|\b(of|de)\b|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d{4})m(?=\d)|[年月日년월일]"
)
EXCEL_ZERO = datetime.date(1899, 12, 30)
NONE = -1  # a part that the cell does not have
# How far a cell shows the order of its parts. What it leaves open, the whole column has to settle.
SURE = 0  # 2024-02-01
NUMBERS = 1  # 01/02/24
NAME_AND_TWO = 2  # 01-Feb-24
NAME_AND_ONE = 3  # Feb-24
Parts = tuple[int, int, int, int]  # year, month, day and one of those; NUMBERS come in the order of the cell
BAD = (NONE, NONE, NONE, SURE)
ORDERS = {"day first": [2, 1, 0], "month first": [2, 0, 1], "year first": [0, 1, 2]}  # where year, month and day stand
A_YEAR = 12 * 31  # in the days that `_steps` counts


def parse(cells: pd.Series, label: str, dayfirst: bool | None, log: Log) -> np.ndarray:
    """Year, month and day for each cell, as three rows; NONE where it has none."""
    codes, texts = pd.factorize(cells)
    if _six_digits_are_days(texts):
        texts = texts.str.replace(r"^\s*(\d\d)(\d\d)(\d\d)\s*$", r"\1-\2-\3", regex=True)
    found = _parts_of_each(texts.tolist(), dssat=label.startswith("@"))
    parts = found[:, :3]
    kind = found[:, 3]
    unsure = kind == NUMBERS
    if unsure.any():
        order = _order_in_label(label) if dayfirst is None else dayfirst
        parts[unsure] = _settle_order(parts[unsure], texts[unsure], order, log)
        _refuse_half_swapped(parts, unsure, texts)
    if not dayfirst:
        for rows in (kind == NAME_AND_TWO, kind == NAME_AND_ONE):
            parts[rows] = _days_for_years(parts[rows])
    return parts[codes].T


def looks_like_dates(cells: pd.Series) -> bool:
    """Whether an unnamed column holds dates or month names, and not plain numbers."""
    sample = [cell.strip() for cell in cells.head(60) if cell.strip()]
    not_numbers = [cell for cell in sample if not re.fullmatch(r"\d{1,7}|\d*[.,]\d+", cell)]
    month_of = _month_names(not_numbers, fewest=1 if re.search(r"\d", "".join(not_numbers)) else 3)
    return sum(_parts(cell, month_of, dssat=False) != BAD for cell in not_numbers) > len(sample) / 2


def whole_numbers(cells: pd.Series, role: str) -> np.ndarray:
    """A column of years, months or days; NONE where a cell holds something else."""
    codes, texts = pd.factorize(cells)
    month_of = names.months(filter(WORD.match, texts.str.strip())) if role == "month" else {}
    return np.array([month_of.get(plain(text)) or _whole_number(text, role) for text in texts], dtype=int)[codes]


def _whole_number(cell: str, role: str) -> int:
    hit = re.fullmatch(r"'?(\d{1,4})(?:[.,]0*|[年月日년월일])?", fold(cell))
    if hit:
        return _year(hit[1]) if role == "year" else int(hit[1])
    if re.fullmatch(r"[12][,. '’]\d{3}", fold(cell)):
        return int(re.sub(r"\D", "", fold(cell)))
    return NONE


def _year(digits: str) -> int:
    """A year of two digits is the latest such year that is not in the future."""
    if len(digits) > 2:
        return int(digits)
    century = 2000 if int(digits) <= datetime.date.today().year % 100 else 1900
    return century + int(digits)


def _six_digits_are_days(texts: pd.Index) -> bool:
    """Whether they are like 240131, and not like 202401."""
    six = [text.strip() for text in texts[:400] if re.fullmatch(r"\s*\d{6}\s*", text)]
    not_months = [text for text in six if not re.match(r"(1[789]|2[01])..(0.|1[0-3])", text)]
    return len(not_months) > len(six) / 4


def _parts_of_each(texts: list[str], dssat: bool) -> np.ndarray:
    """`_parts` of each text. Without their years a million dates have a few hundred spellings, each read once."""
    stand_in = "9876"
    spellings: dict[str, int] = {}
    years = np.zeros(len(texts), dtype=int)
    codes = np.zeros(len(texts), dtype=int)
    for i, text in enumerate(texts):
        year = YEAR.search(text)
        if year:
            years[i] = int(year[0])
            text = text.replace(year[0], stand_in, 1)
        codes[i] = spellings.setdefault(text, len(spellings))
    month_of = _month_names(spellings)
    found = np.array([_parts(text.strip(), month_of, dssat) for text in spellings], dtype=int)[codes]
    return np.where(found == int(stand_in), years[:, None], found)


def _essence(cell: str) -> str:
    """A date without its weekday, its time and its small words."""
    return NOISE.sub(" ", CLOCK.sub("", unicodedata.normalize("NFKC", cell).lower().strip()))


def _month_names(cells: Iterable[str], fewest: int = 1) -> dict[str, int]:
    return names.months(filter(None, ("".join(WORD.findall(_essence(cell))) for cell in cells)), fewest)


def _parts(cell: str, month_of: dict[str, int], dssat: bool) -> Parts:
    text = _essence(cell)
    if re.fullmatch(r"\d\d([ ,.]\d{3}){2}|\d{4}-\d{3}", text):  # 19790101 taken for a quantity; a day of the year
        text = re.sub(r"\D", "", text)
    elif re.fullmatch(r"\d\.\d{7,}e\+?0?7", text):
        text = f"{float(text):.0f}"
    if not re.fullmatch(r"[\w\s.,/'–−-]*", WORD.sub("", text)):
        return BAD
    numbers = re.findall(r"\d+", re.sub(r"^(\d+)\.0+$", r"\1", text))
    words = WORD.findall(text)
    sizes = [len(number) for number in numbers]
    if words:
        return _with_month_name(month_of.get(plain("".join(words))), numbers)
    if len(numbers) == 1:
        return _from_digits(numbers[0], dssat)
    if sorted(sizes) in ([1, 4], [2, 4]):
        month, year = sorted(numbers, key=len)
        return int(year), int(month), NONE, SURE
    if len(numbers) == 3 and max(sizes) <= 4:
        first, second, third = map(int, numbers)
        return first, second, third, SURE if sizes[0] == 4 else NUMBERS
    return BAD


def _with_month_name(month: int | None, numbers: list[str]) -> Parts:
    sizes = [len(number) for number in numbers]
    if not month or len(numbers) > 2 or max(sizes, default=0) > 4:
        return BAD
    if not numbers:
        return NONE, month, NONE, SURE
    if len(numbers) == 1:
        return _year(numbers[0]), month, NONE, NAME_AND_ONE if sizes[0] <= 2 else SURE
    if sizes[0] == 4:
        return int(numbers[0]), month, int(numbers[1]), SURE
    return _year(numbers[1]), month, int(numbers[0]), SURE if sizes[1] == 4 else NAME_AND_TWO


def _from_digits(digits: str, dssat: bool) -> Parts:
    size = len(digits)
    if size in (8, 10, 12) and int(digits[4:6]) <= 12:  # 20240131
        return int(digits[:4]), int(digits[4:6]), int(digits[6:8]), SURE
    if size == 8:  # 31012024
        return int(digits[:2]), int(digits[2:4]), int(digits[4:]), NUMBERS
    if size == 7 or (size == 5 and dssat):  # 2024031, or DSSAT's 24031
        year = _year(digits[:-3])
        day = int(digits[-3:])
        if year > 1000 and 1 <= day <= 366:
            return _days_after(datetime.date(min(year, 9000), 1, 1), day - 1)
    if size == 5:
        return _days_after(EXCEL_ZERO, int(digits))
    if size == 6:  # 202401
        return int(digits[:4]), int(digits[4:]), NONE, SURE
    if size <= 2:
        return NONE, int(digits), NONE, SURE
    return BAD


def _days_after(start: datetime.date, days: int) -> Parts:
    date = start + datetime.timedelta(days)
    return date.year, date.month, date.day, SURE


def _steps(parts: np.ndarray) -> np.ndarray:
    """From each date to the next, in days, with 31 to every month."""
    return np.diff(parts @ [A_YEAR, 31, 1])


def _order_in_label(label: str) -> bool | None:
    """Whether a label such as "Date (dd/mm/yyyy)" puts the day first."""
    stated = re.search(r"(?<!y)(?<!y\W)(dd|tt|jj|mm)\W?(mm|dd)", fold(label))
    return stated[1] != "mm" if stated else None


def _settle_order(numbers: np.ndarray, texts: pd.Index, dayfirst: bool | None, log: Log) -> np.ndarray:
    """Choose one order for a whole column of dates such as 01/02/2024."""
    if dayfirst is not None:
        orders = ["day first" if dayfirst else "month first"]
    elif numbers[:, 2].max() < 100:
        orders = list(ORDERS)
    else:
        orders = ["day first", "month first"]
    readings = {}
    for order in orders:
        parts = numbers[:, ORDERS[order]]
        parts[:, 0] = [year if year > 99 else _year(f"{year:02}") for year in parts[:, 0]]
        if (parts[:, 1] <= 12).all() and (parts[:, 2] <= 31).all():
            readings[order] = parts
    if not readings:
        highest_month = [texts[np.argmax(numbers[:, ORDERS[order][1]])] for order in orders[:2]]
        raise ReadError(
            f"The dates cannot all be {' or all be '.join(orders[:2])}: see {' and '.join(highest_month)}. "
            "Check the order of day and month, or write them as 2024-01-31."
        )
    if "year first" in readings and len(numbers) > 1:  # rows follow each other by days or months, not by years
        near = {order: parts for order, parts in readings.items() if np.median(abs(_steps(parts))) <= 31}
        readings = near or readings

    likeliest = min(readings, key=lambda order: abs(_steps(readings[order])).max(initial=0))
    for parts in readings.values():
        differs = (parts != readings[likeliest]).any(axis=1)
        if differs.any():
            dayfirst = likeliest != "month first"
            text = f"The date {texts[differs.argmax()]!r} can be read {' or '.join(readings)}, and no other settles it."
            log.ask(Question(text, "dayfirst", None, (dayfirst, not dayfirst)))
            break
    return readings[likeliest]


def _refuse_half_swapped(parts: np.ndarray, as_text: np.ndarray, texts: pd.Index) -> None:
    """A spreadsheet turns 02/01 into its own kind of date, perhaps the wrong way round, and leaves 13/01 as text."""
    converted = ~as_text
    swapped_back = parts.copy()
    swapped_back[converted] = parts[converted][:, [0, 2, 1]]
    could_be_swapped = (parts[converted, 2] <= 12).all()
    in_order = _steps(parts).min(initial=0) >= 0
    in_order_if_swapped = _steps(swapped_back).min(initial=0) >= 0
    if could_be_swapped and in_order_if_swapped and not in_order:
        raise ReadError(
            f"Dates such as {texts[converted][:2][-1]!r} seem to have day and month swapped, as a spreadsheet does "
            "to those that it can read either way. Use the file as it was before that."
        )


def _days_for_years(parts: np.ndarray) -> np.ndarray:
    """A number beside a month's name is the day, and not the year, if it goes up by one from row to row."""
    year, month, day = parts.T
    if len(parts) <= 2 or (year % 100 > 31).any() or np.median(abs(_steps(parts))) != A_YEAR:
        return parts
    real_years = [NONE if number == NONE else _year(f"{number:02}") for number in day]
    return np.c_[real_years, month, year % 100]


def index(
    year: np.ndarray, month: np.ndarray | None, day: np.ndarray, surely_days: bool
) -> tuple[pd.Index, np.ndarray]:
    """The index of the rows that have a real date, and a mask of those rows.

    `day` may count through the year. With `surely_days`, rows a month apart are not taken for months.
    """
    if (day != NONE).any() and (year == NONE).all():
        raise ReadError("It has days but no year. Add or name a column of years, or add a title such as 'Year: 2024'.")
    if month is None or np.mean(day > 31) > 0.1:
        years = (year - 1970).astype("datetime64[Y]")
        days = years + (day - 1).astype("timedelta64[D]")
        real = (year > 0) & (day > 0) & (days.astype("datetime64[Y]") == years)
        return daily_index(days[real]), real

    real = (month >= 1) & (month <= 12)
    if (year[real] == NONE).all():
        return pd.Index(month[real], name="month"), real
    real &= year > 0
    months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    if (day[real] != NONE).any():
        days = months + (day - 1).astype("timedelta64[D]")
        real &= (day > 0) & (days.astype("datetime64[M]") == months)
        if surely_days or not _stand_for_months(days[real], day[real]):
            return daily_index(days[real]), real
    return pd.PeriodIndex.from_ordinals(months[real].astype(int), freq="M", name="month"), real


def _stand_for_months(days: np.ndarray, day_of_month: np.ndarray) -> bool:
    """Spreadsheets stamp a month with its first, middle or last day."""
    months = days.astype("datetime64[M]")
    all_last = ((days + np.timedelta64(1, "D")).astype("datetime64[M]") != months).all()
    if not (all_last or np.ptp(day_of_month) == 0 or np.isin(day_of_month, (14, 15, 16)).all()):
        return False
    return 1 < len(np.unique(months)) == len(np.unique(days))


def daily_index(days: np.ndarray) -> pd.DatetimeIndex:
    """NumPy's days as an index."""
    dates = pd.DatetimeIndex(days.astype("datetime64[s]"), name="date")
    # Nanoseconds are what older pandas expects, but they only reach from 1678 to 2261.
    if len(dates) and dates.min().year > 1677 and dates.max().year < 2262:
        return dates.as_unit("ns")
    return dates
