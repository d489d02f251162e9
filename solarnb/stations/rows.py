"""What a frame's rows are: days, months or normals, and where the sun stands for each."""

import numpy as np
import pandas as pd

from ..checks import Floats, ratio
from ..sun import geometry

Sun = dict[str, np.ndarray]  # for each row: month, day, days_in_month, day_length and h0
INDEX_HELP = "The index must be dates (daily), monthly periods, or month numbers 1 to 12 (normals)"


def labels(frame: pd.DataFrame) -> pd.Index:
    """The frame's index; or, if that only numbers the rows, what its columns say of their dates."""
    index = frame.index
    if isinstance(index, pd.MultiIndex) or not pd.api.types.is_numeric_dtype(index):
        return index
    could_be_normals = bool(index.isin(geometry.MONTHS).all())
    try:
        dates = _from_columns(frame)
    except (ValueError, TypeError):
        if could_be_normals and len(index) == 12:
            return index
        raise ValueError(
            "The frame's date column cannot be read. Make it the index, as in "
            "frame.set_index(pd.to_datetime(frame['date'], dayfirst=True))."
        ) from None
    if dates is None:
        return index
    if could_be_normals and len(index) > 1 and np.array_equal(dates.month, index):
        return index  # normals, each with a day that stands for its month
    return dates


def _from_columns(frame: pd.DataFrame) -> pd.Index | None:
    named = {str(name).strip().lower(): column for name, column in frame.items()}
    dated = [column for _, column in frame.items() if column.dtype.kind == "M"]
    if "date" in named:
        column = named["date"]
    elif len(dated) == 1:
        column = dated[0]
    elif {"year", "month", "day"} <= named.keys():
        column = pd.to_datetime({part: named[part] for part in ("year", "month", "day")})
    else:
        return None
    if isinstance(column.dtype, pd.PeriodDtype):
        return pd.PeriodIndex(column, name="date")
    if column.dtype.kind != "M":
        column = pd.to_datetime(column.astype(str), format="ISO8601")
    return pd.DatetimeIndex(column, name="date")


def time_step(index: pd.Index) -> tuple[str, pd.Index]:
    """One of "daily", "monthly" and "normals", and the index in the form that a Station keeps.

    Times of day and time zones are kept, so that results line up with the caller's rows.
    """
    if isinstance(index, pd.MultiIndex):
        raise ValueError(f"{INDEX_HELP}; got an index of several levels.")
    if index.hasnans:
        first_gap = np.flatnonzero(index.isna())[0]
        raise ValueError(f"{INDEX_HELP}; row {first_gap + 1} has none.")
    if isinstance(index, pd.PeriodIndex) and index.freqstr == "M":
        return "monthly", index
    if isinstance(index, pd.PeriodIndex) and index.freqstr == "D":
        return "daily", index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        return "daily", index
    if index.dtype.kind == "M" or index.inferred_type in ("date", "datetime"):  # pyarrow's dates, or Python's
        return "daily", pd.DatetimeIndex(index.tolist(), name=index.name)
    if pd.api.types.is_numeric_dtype(index) and index.isin(geometry.MONTHS).all():
        return "normals", index.astype(int)
    raise ValueError(f"{INDEX_HELP}; got {index[0]!r} to {index[-1]!r}.")


def calendar(index: pd.Index) -> pd.Index:
    """Each row's day by the local clock, without its time or zone. Months stay as they are."""
    if not isinstance(index, pd.DatetimeIndex):
        return index
    # The zone goes first: where clocks change at midnight, as in Santiago, a day may have no 00:00.
    local = index.tz_localize(None) if index.tz else index
    if local.is_normalized:
        return local
    days = local.normalize()
    if index.nunique() > 1.5 * days.nunique():
        raise ValueError("The index has several times a day. Give the frame to read_station, which makes days of it.")
    return days


def strays(dates: pd.DatetimeIndex | pd.PeriodIndex) -> pd.Index:
    """The lone dates at either end of a record that lie over a year from the rest, as a mistyped year does."""
    if isinstance(dates, pd.PeriodIndex):
        times, year, few = dates.asi8, 12, 1
    else:
        times, year, few = dates.to_numpy(dtype="datetime64[D]").astype(int), 365, 3
    order = np.argsort(times, kind="stable")
    stretches = np.split(order, np.flatnonzero(np.diff(times[order]) > year) + 1)
    long = np.flatnonzero([len(stretch) > min(few, len(dates) // 10) for stretch in stretches])
    if not long.size:
        return dates[:0]
    outside = stretches[: long[0]] + stretches[long[-1] + 1 :]
    return dates[[row for stretch in outside for row in stretch]]


def sun_table(index: pd.Index, latitude: float) -> Sun:
    """Geometry for each row, looked up in one year's table so that a long record costs no more trigonometry."""
    year = np.arange(1, 367)
    by_day = {"day_length": geometry.day_length(latitude, year), "h0": geometry.extraterrestrial(latitude, year)}
    dated = isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)
    month = (index.month if dated else index).to_numpy()
    length = index.days_in_month.to_numpy() if dated else geometry.MONTH_LENGTHS[month - 1]
    if isinstance(index, pd.DatetimeIndex):
        day = index.day_of_year.to_numpy()
        sun = {name: values[day - 1] for name, values in by_day.items()}
    else:
        first = index.asfreq("D", "start").day_of_year.to_numpy() if dated else geometry.MONTH_STARTS[month - 1]
        day = first + (length - 1) / 2
        totals = {name: np.r_[0, np.cumsum(values)] for name, values in by_day.items()}  # before each day
        sun = {name: (total[first - 1 + length] - total[first - 1]) / length for name, total in totals.items()}
    return {"month": month, "day": day, "days_in_month": length, **sun}


def month_means(values: Floats, month: np.ndarray, fewest: int = 1) -> Floats:
    """Twelve calendar-month means, NaN where a month has under `fewest` values."""
    known = ~np.isnan(values)
    counts = np.bincount(month[known] - 1, minlength=12)
    totals = np.bincount(month[known] - 1, values[known], minlength=12)
    return np.where(counts >= fewest, ratio(totals, counts), np.nan)
