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
# Weeks without rain or sun are weather, and so is a sky that stays clear or overcast.
MAY_REPEAT = {"radiation": [0], "diffuse": [0], "sunshine": [0], "rain": [0], "tmax": [], "tmin": [], "cloud": [0, 1]}


def findings(values: dict[str, Floats], sun: Sun, index: pd.Index) -> Iterator[Finding]:
    """Every test in turn, the surest first."""
    yield from impossible(values, sun["h0"], sun["day_length"])
    yield from duplicates(values, index)
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):  # twelve normals are too few to show a fill
        by_date = np.argsort(index.asi8, kind="stable")
        months = sun["month"] if isinstance(index, pd.PeriodIndex) else None
        yield from fills(values, by_date, months)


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


def fills(values: dict[str, Floats], order: NDArray[np.intp], months: NDArray | None) -> Iterator[Finding]:
    """Runs of one value. `order` sorts the rows by date; `months` is given for a monthly record."""
    for name, column in values.items():
        found = np.zeros(len(column), dtype=bool)
        found[order] = runs(column[order], RUN[name])
        if months is not None:
            # A monthly gap is often filled with the mean of that calendar month, so look down each month as well.
            for month in range(1, 13):
                rows = order[(months[order] == month) & ~np.isnan(column[order])]
                found[rows] |= _filled_month(column[rows], RUN[name])
        if found.any():
            natural = np.isin(column, MAY_REPEAT[name])
            yield name, found & ~natural, "run of one repeated value, probably a fill"


def _filled_month(years: Floats, length: int) -> Mask:
    """Among the years of one calendar month: the value that comes in a run, or that is the mean of them all."""
    if len(years) == 0 or np.ptp(years) == 0:
        return np.zeros(len(years), dtype=bool)
    run_values = years[runs(years, length)]
    filled = np.isin(years, run_values)
    is_mean = np.abs(years - years.mean()) < 1e-6
    if is_mean.sum() > 2:
        filled |= is_mean
    return filled


def runs(column: Floats, length: int) -> Mask:
    """The values that stand in a run of `length` or more equal ones."""
    changes = np.r_[True, column[1:] != column[:-1]]
    starts = np.flatnonzero(changes)
    if len(starts) == 1:  # a column of one value may be a deliberate "what if"; `doubts` warns about it instead
        return np.zeros(len(column), dtype=bool)
    sizes = np.diff(starts, append=len(column))
    return np.repeat(sizes >= length, sizes)
