"""From the quantities of several tables to one Station at one latitude."""

import datetime
from collections.abc import Iterator
from itertools import permutations

import numpy as np
import pandas as pd

from ..stations.station import Station
from ..stations.units import COLUMNS
from .meaning.measuring import Measured
from .messages import Log, Question, ReadError, counted, listing, which_one
from .options import Options
from .services import MODELLED
from .words import unique


def without_rivals(measured: list[Measured], options: Options, log: Log) -> list[Measured]:
    """Where two tables give other values for the same quantity, only the user can say which to keep."""
    log.file = ""
    for name in COLUMNS:
        tables = [found for found in measured if found.column.quantity == name]
        rivals = [pair for pair in permutations(tables, 2) if _are_rivals(*pair)]
        lost = [other for one, other in rivals if options.columns.get(name) == one.file != other.file]
        measured = [found for found in measured if found not in lost]
        left = [one for one, other in rivals if one not in lost and other not in lost]
        files = unique(one.file for one in left)
        sheets = unique(one.column.context.records.table.sheet for one in left)
        if len(files) > 1:
            text = f"Several files give {name}, and they differ. Which file's {name} do you want: {listing(files)}?"
            log.ask(Question(text, "columns", name, tuple(files)))
        elif len(sheets) > 1:
            log.ask(which_one("sheet", "Several sheets give the same quantity for the same dates.", sheets))
    if log.questions:
        raise ReadError("")
    return measured


def _are_rivals(one: Measured, other: Measured) -> bool:
    """Files for different years may share a few days, and two downloads of one record agree."""
    modelled = {found.column.context.service.name in MODELLED for found in (one, other)}
    if one.column.quantity == "radiation" and len(modelled) > 1:  # else a satellite's years would pass as measured
        return True
    if len(one.dates & other.dates) <= 3:
        return False
    first, second = (found.values.groupby(level=0).first() for found in (one, other))
    first, second = first.align(second, join="inner")
    return bool(np.isclose(first, second, atol=0.05, equal_nan=True).mean() < 0.5)


def station(measured: list[Measured], unused: list[str], latitude: float, name: str, log: Log) -> Station:
    """The Station, with the reader's doubts among its warnings and the flagged values among its problems."""
    log.file = ""
    measured = sorted(measured, key=lambda found: list(COLUMNS).index(found.column.quantity))
    if len({type(found.values.index) for found in measured}) > 1:
        raise ReadError("The files mix days, months and normals. Read each kind on its own.")
    frame = _without_broken_ends(_by_date(measured), measured)
    _count_blank_days(frame, measured, log)

    understood = pd.DataFrame([found.understood for found in measured]).drop_duplicates().set_index("quantity")
    marked = [found.column for found in measured if found.column.flagged.any()]
    flagged = [(one.quantity, frame.index.isin(one.index[one.flagged]), one.field.flag_reason) for one in marked]
    doubts = [*log.doubts, *_odd_dates(frame.index)]
    screened = Station(frame, latitude, name, understood=understood, warnings=doubts, flagged=flagged)
    screened.unused = tuple(unused)
    return screened


def _by_date(measured: list[Measured]) -> pd.DataFrame:
    """One frame in date order. A repeated date stays repeated, for the screening to list."""
    pieces: dict[str, list[pd.Series]] = {}
    for found in measured:
        pieces.setdefault(found.column.quantity, []).append(found.values)
    columns = {name: pd.concat(series) for name, series in pieces.items()}
    index = next(iter(columns.values())).index
    if all(column.index.equals(index) for column in columns.values()):
        frame = pd.DataFrame({name: column.to_numpy() for name, column in columns.items()}, index)
    else:
        for name, column in columns.items():
            copy_number = column.groupby(level=0).cumcount().to_numpy()
            columns[name] = column.set_axis([column.index, copy_number])
        frame = pd.concat(columns, axis=1, sort=False).droplevel(1)
    return frame.sort_index(kind="stable")


def _without_broken_ends(frame: pd.DataFrame, measured: list[Measured]) -> pd.DataFrame:
    """A record of hours seldom starts and ends at midnight. The scraps of a day at either end are not days of it."""
    filled = np.flatnonzero(frame.notna().any(axis=1))
    if not filled.size or all(found.column.field.seconds is None for found in measured):
        return frame
    return frame.iloc[min(filled[0], 1) : max(filled[-1] + 1, len(frame) - 1)]


def _count_blank_days(frame: pd.DataFrame, measured: list[Measured], log: Log) -> None:
    counts = []
    for found in measured:
        blank = found.values.loc[frame.index[0] : frame.index[-1]].isna().sum() if found.column.days else 0
        if blank:
            counts.append(f"{found.column.quantity} on {counted(blank, 'day')}")
    if counts:
        log.doubt(f"Left blank, because too many of the day's rows are lacking or faulty: {', '.join(counts)}.")


def _odd_dates(index: pd.Index) -> Iterator[str]:
    if len(index) > max(10, 1.5 * index.nunique()):
        yield "Most dates come more than once. If they are several places, name the stations' column (columns=)."
    if isinstance(index, pd.DatetimeIndex) and len(index) > 5 and index.diff().min() >= pd.Timedelta(days=5):
        yield "The dates lie days apart, and each row was taken as one day. If they are weeks, make monthly means."
    if isinstance(index, pd.PeriodIndex) and len(index) > 1 and index.month.nunique() == 1:
        yield "There is one row a year, and each was taken as one month. Means of whole years cannot be used."
    first_year = getattr(index[0], "year", 0)
    if first_year > datetime.date.today().year + 1:
        yield f"The record starts in {first_year}. Dates in another calendar must be converted to the Gregorian."
