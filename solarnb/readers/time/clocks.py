"""From cells to times of day, in seconds from midnight. 24:00 is 86,400."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...checks import Floats
from ..words import fold

HOUR = 3600
DAY = 24 * HOUR
TIME = re.compile(
    r"""
    (?P<hour>\d\d?) (?:[:h.]? (?P<minute>[0-5]\d))? (?::? (?P<second>[0-5]\d(?:[.,]\d+)?))? 時?
    \s* (?:(?P<half>[ap]) (?:\.?\ ?m\.?)? (?![a-z]))?
    \s* (?P<utc>z|utc|gmt)?
    \s* (?:(?P<sign>[-+]) (?P<zone_hours>\d\d?) :? (?P<zone_minutes>\d\d)?)?
    \s* [a-z]{0,4}  # the name of a zone
    (?:/.*)?  # the end of an interval
    """,
    re.VERBOSE,
)
# Ways to write a date and then its time in one cell.
STAMPS = (
    re.compile(r"(.*?\d日?)(?:T|,? +|_)(\d\d?[:h]\d\d.*|\d\d?(?:\.\d\d){1,2}|\d\d?時)"),  # 2024-01-31 14:10
    re.compile(r" *(\d{8})[T:_ ]?(\d\d(?::?\d\d){0,2}Z?)(?:\.0)? *"),  # 202401311410, 20240131:1410
    re.compile(r" *(\d{4}-\d\d-\d\d)[T ](\d\d)"),  # 2024-01-31T14
)
EXCEL_STAMP = re.compile(r" *\d{5}[.,]\d*[1-9]\d* *")
EXCEL_1970 = 25569  # Excel's number for 1 January 1970
UNIX_STAMP = re.compile(r" *1[0-7]\d{8}(000)? *")


@dataclass
class Times:
    """The time of day of each row; NaN where it has none."""

    seconds: Floats
    utc: bool = False


def are_times(texts: list[str], bare_numbers: bool) -> bool:
    """Whether a sample of cells holds times of day. `bare_numbers` lets 14 and 1410 count."""
    pattern = r"\d\d?:\d\d"
    if bare_numbers:
        pattern += r"|\d{1,4}([.,]\d+)? ?(utc|z|時)?$|\d\d?(h\d\d| ?[ap]m)"
    return 2 * sum(bool(re.match(pattern, fold(text))) for text in texts) > len(texts)


def split_stamps(cells: pd.Series) -> tuple[pd.Series, Times | None]:
    """The dates of a column, and its times if it has any."""
    sample = [cell for cell in cells.iloc[:: 1 + len(cells) // 100].tolist() + cells.iloc[:3].tolist() if cell]
    if any(map(UNIX_STAMP.fullmatch, sample)):
        return _from_seconds(pd.to_numeric(cells.str.strip().str[:10], errors="coerce"), utc=True)
    if any(map(EXCEL_STAMP.fullmatch, sample)):
        days = pd.to_numeric(cells.str.replace(",", "."), errors="coerce")
        return _from_seconds(round(DAY * (days - EXCEL_1970)), utc=False)
    for pattern in STAMPS:
        if any(map(pattern.fullmatch, sample)):
            return _split(cells, pattern)
    return cells, None


def _split(cells: pd.Series, pattern: re.Pattern) -> tuple[pd.Series, Times]:
    dates: dict[str, str] = {}  # so that each spelling is kept in memory once
    times: dict[str, int] = {}
    date_of_row = []
    time_of_row = []
    for cell in cells.tolist():
        hit = pattern.fullmatch(cell)
        date, time = hit.groups() if hit else (cell, "00:00")  # spreadsheets leave midnight out
        date_of_row.append(dates.setdefault(date, date))
        time_of_row.append(times.setdefault(time, len(times)))
    each = _read(list(times))
    return pd.Series(date_of_row, cells.index, dtype=object), Times(each.seconds[time_of_row], each.utc)


def _from_seconds(since_1970: pd.Series, utc: bool) -> tuple[pd.Series, Times]:
    whole_days, seconds = np.divmod(since_1970.to_numpy(dtype=float), DAY)
    dates = np.datetime_as_string(whole_days.astype("datetime64[D]"))
    return pd.Series(dates, since_1970.index, dtype=object), Times(seconds, utc)


def from_columns(hours: pd.Series, minutes: pd.Series | None) -> Times:
    """Times from a column of hours or of whole times, and perhaps a column of minutes."""
    codes, spellings = pd.factorize(hours)
    texts = [text.strip().replace(",", ".") for text in spellings]
    numbers = pd.to_numeric(pd.Series(texts, dtype=object), errors="coerce").to_numpy(dtype=float)
    is_number = np.isfinite(numbers)
    times = _read(texts)
    if is_number.any() and numbers[is_number].max() > 24:  # 1410 for 14:10
        whole_hours, past = np.divmod(numbers[is_number], 100)
        times.seconds[is_number] = HOUR * whole_hours + 60 * past
    elif is_number.all() and len(numbers) > 3 and numbers.max() <= 1:  # a spreadsheet's share of the day
        times.seconds = np.round(DAY * numbers)
    else:
        times.seconds[is_number] = np.round(HOUR * numbers[is_number])
    seconds = times.seconds[codes]
    if minutes is not None:
        codes, spellings = pd.factorize(minutes)
        seconds += 60 * pd.to_numeric(spellings, errors="coerce").to_numpy(dtype=float)[codes]
        # Where hours count from 1 to 24, as in EPW, hour 1 and minute 60 is 01:00.
        if "60" in spellings or (seconds > DAY).any():
            seconds -= HOUR
    seconds[np.abs(seconds) > 1.5 * DAY] = np.nan
    return Times(seconds, times.utc)


def _read(texts: list[str]) -> Times:
    seconds = np.full(len(texts), np.nan)
    zones = np.full(len(texts), np.nan)
    for i, text in enumerate(texts):
        hit = TIME.fullmatch(fold(text))
        if hit:
            seconds[i] = _seconds(hit)
            zones[i] = _zone(hit)
    if np.isnan(zones).all():
        return Times(seconds)
    # A clock that goes forward in summer is read as standard time throughout.
    standard = np.nanmin(zones)
    summer_time = np.nan_to_num(zones - standard)
    return Times(seconds - summer_time, utc=bool(np.nanmax(abs(zones)) == 0))


def _seconds(hit: re.Match) -> float:
    hour = int(hit["hour"])
    if hit["half"]:
        hour = hour % 12 + (12 if hit["half"] == "p" else 0)
    second = float((hit["second"] or "0").replace(",", "."))
    seconds = HOUR * hour + 60 * int(hit["minute"] or 0) + round(second)
    return seconds if seconds <= DAY else np.nan


def _zone(hit: re.Match) -> float:
    """Seconds ahead of UTC; NaN if the cell does not say."""
    if not hit["sign"]:
        return 0 if hit["utc"] else np.nan
    size = HOUR * int(hit["zone_hours"]) + 60 * int(hit["zone_minutes"] or 0)
    return size if hit["sign"] == "+" else -size
