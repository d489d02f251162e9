"""Find single values that cannot be right. Nothing here changes a value; it only points at rows."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..checks import Floats
from ..sun.radiation_units import TWILIGHT
from .rows import Sun

Mask = NDArray[np.bool_]
Finding = tuple[str, np.ndarray, str]  # column, rows (a mask or positions), reason

# Temperature and rain limits lie just beyond the world records.
LIMITS = {
    "radiation": (0, np.inf),
    "diffuse": (0, np.inf),
    "sunshine": (0, 24),
    "tmax": (-90, 60),
    "tmin": (-90, 60),
    "rain": (0, 2000),
    "cloud": (0, 1),
}
REFRACTION = 0.3  # hours: the sun is seen for a little longer than the geometric day
# Equal values in a row that mark a fill. Temperature and cloud are recorded coarsely, so they repeat more by chance.
RUN = {"radiation": 7, "diffuse": 7, "sunshine": 7, "rain": 7, "tmax": 12, "tmin": 12, "cloud": 28}
# Values in whole or half units repeat far more often by chance, and most of all the sunshine of a cloudless season.
COARSE_RUN, CLOUDLESS_RUN = 4, 20  # times as long as RUN
REPEATED = "run of one repeated value, probably a fill"
# Weeks without rain or sun are weather, and so is a sky that stays clear or overcast.
MAY_REPEAT = {"radiation": [0], "diffuse": [0], "sunshine": [0], "rain": [0], "tmax": [], "tmin": [], "cloud": [0, 1]}


def findings(values: dict[str, Floats], sun: Sun, index: pd.Index, trusted: dict[str, Mask]) -> Iterator[Finding]:
    """Every test in turn, the surest first. The `trusted` rows are never taken for a fill."""
    yield from impossible(values, sun["h0"], sun["day_length"])
    yield from duplicates(values, index)
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):  # twelve normals are too few to show a fill
        by_date = np.argsort(index.asi8, kind="stable")
        months = sun["month"] if isinstance(index, pd.PeriodIndex) else None
        for name, column in values.items():
            found = _fills(column, _run_lengths(name, column, sun), by_date, months)
            natural = np.isin(column, MAY_REPEAT[name])
            yield name, found & ~natural & ~trusted[name], REPEATED


def impossible(values: dict[str, Floats], h0: Floats, day_length: Floats) -> Iterator[Finding]:
    """Values that physics rules out."""
    for name, column in values.items():
        low, high = LIMITS[name]
        yield name, column < low, f"below {low}"
        yield name, column > high, f"above {high}"
        if name in ("radiation", "diffuse"):
            yield name, column > np.maximum(h0, TWILIGHT), "more than reaches the top of the atmosphere (H0)"
            yield name, (column == 0) & (h0 > 10 * TWILIGHT), "zero although the sun was up"
    if "sunshine" in values:
        yield "sunshine", values["sunshine"] > day_length + REFRACTION, "more sunshine than the day length"
    if "diffuse" in values and "radiation" in values:
        # On an overcast day the two are equal, and two instruments disagree by a few per cent.
        yield "diffuse", values["diffuse"] > 1.05 * values["radiation"] + 0.05, "more than the global radiation"
    if "tmax" in values and "tmin" in values:
        tmax, tmin = values["tmax"], values["tmin"]
        # A code such as -999 in one column is no reason to drop the other.
        both_real = (tmax >= LIMITS["tmax"][0]) & (tmin <= LIMITS["tmin"][1])
        swapped = both_real & (tmax < tmin)
        yield "tmax", swapped, "tmax is below tmin"
        yield "tmin", swapped, "tmax is below tmin"


def duplicates(values: dict[str, Floats], index: pd.Index) -> Iterator[Finding]:
    """Repeated dates. Where the copies agree the first is kept; where they differ, nobody knows which is right."""
    if index.is_unique:
        return
    date_number, _ = pd.factorize(index)
    for name, column in values.items():
        present = ~np.isnan(column)
        groups = pd.Series(column).groupby(date_number)
        differ = (groups.transform("max") > groups.transform("min")).to_numpy()
        repeat = np.zeros(len(index), dtype=bool)
        repeat[present] = index[present].duplicated()
        yield name, differ & present, "duplicate date with different values"
        yield name, repeat, "duplicate date"


def _run_lengths(name: str, column: Floats, sun: Sun) -> NDArray[np.intp]:
    """For each row, how many equal values it takes to mark a fill."""
    lengths = np.full(len(column), RUN[name])
    rounded = np.round(2 * column) == 2 * column
    telling = np.abs(column) > 0
    if name != "cloud" and rounded[telling].sum() > 0.8 * telling.sum():
        cloudless = (name == "sunshine") & (column > 0.7 * sun["day_length"])
        lengths[rounded] *= np.where(cloudless, CLOUDLESS_RUN, COARSE_RUN)[rounded]
    return lengths


def _fills(column: Floats, lengths: NDArray, order: NDArray[np.intp], months: NDArray | None) -> Mask:
    """Runs of one value. `order` sorts the rows by date; `months` is given for a monthly record."""
    found = np.zeros(len(column), dtype=bool)
    found[order] = runs(column[order], lengths[order])
    if months is not None:
        # A monthly gap is often filled with the mean of that calendar month, so look down each month as well.
        for month in range(1, 13):
            rows = order[(months[order] == month) & ~np.isnan(column[order])]
            found[rows] |= _filled_month(column[rows], lengths[rows])
    return found


def _filled_month(years: Floats, lengths: NDArray) -> Mask:
    """Among the years of one calendar month: the value that comes in a run, or that is the mean of them all."""
    if len(years) == 0 or np.ptp(years) == 0:
        return np.zeros(len(years), dtype=bool)
    run_values = years[runs(years, lengths)]
    filled = np.isin(years, run_values)
    is_mean = np.abs(years - years.mean()) < 1e-6
    if is_mean.sum() > 2 and not (2 * years.mean()).is_integer():  # a rounded value may be the mean by chance
        filled |= is_mean
    return filled


def runs(column: Floats, length: int | NDArray) -> Mask:
    """The values that stand in a run of `length` or more equal ones."""
    changes = np.r_[True, column[1:] != column[:-1]]
    starts = np.flatnonzero(changes)
    if len(starts) == 1:  # a column of one value may be a deliberate "what if"; `doubts` warns about it instead
        return np.zeros(len(column), dtype=bool)
    sizes = np.diff(starts, append=len(column))
    return np.repeat(sizes, sizes) >= length
