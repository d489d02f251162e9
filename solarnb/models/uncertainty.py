"""How wrong a model has been, kept in a few numbers, and what that means for a monthly or a yearly mean.

Here an error is measured K minus estimated K. The interval of a mean is not the mean of the intervals: a day's own
error averages out, and the station's bias does not.
"""

import calendar
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, number, ratio
from ..stations.rows import month_means
from ..stations.station import Station
from ..sun.geometry import MONTH_LENGTHS, MONTHS, monthly_geometry
from .symbols import Symbols

LEVELS = np.array([0.01, 0.2, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.925, 0.95, 0.98, 0.99, 0.995, 0.999])
FULL_MONTH = 20  # days from which their mean stands for the month


@dataclass(frozen=True)
class Quantiles:
    """The errors of single rows. Dull days and clear days have different errors, so they are kept by bands of K."""

    levels: Floats  # the share of errors that each line of `low` and `high` holds between them
    centres: Floats  # the mean estimated K of each band
    spreads: Floats  # the root mean square error of each band
    low: Floats  # a line a level, a column a band
    high: Floats

    def margins(self, k: Floats, level: float) -> Floats:
        """What to add to each K for the low and for the high end."""
        ends = []
        for table in (self.low, self.high):
            by_band = [np.interp(level, self.levels, band) for band in table.T]
            ends.append(np.interp(k, self.centres, by_band))
        low, high = ends
        return np.array([np.minimum(low, 0), np.maximum(high, 0)])

    def spread(self, k: Floats) -> Floats:
        """The typical size of the error at each K."""
        return np.interp(k, self.centres, self.spreads)


@dataclass(frozen=True)
class Bias:
    """The errors that averaging does not remove, as standard deviations of K."""

    year: float  # shared by every row of a record
    season: float  # shared by one calendar month in every year
    month: float  # shared by the days of one month of one year
    freedom: int  # the degrees of freedom behind `year`, for Student's t


def check_level(level: float) -> float:
    """The share that an interval is to hold."""
    return number("level", level, 0.01, 0.999)


def student(freedom: float, level: float) -> float:
    """How many standard errors on each side hold a share `level`, by Student's t."""
    from scipy.special import stdtrit  # slow to import

    return float(stdtrit(freedom, (1 + check_level(level)) / 2))


def monthly_errors(x: Symbols, errors: Floats, daily: bool) -> pd.DataFrame:
    """The mean `error` and the mean `H0` for each year and month that has enough rows."""
    rows = pd.DataFrame({"year": x["year"], "month": x["month"], "error": errors, "H0": x["H0"]})
    return mean_errors(rows.dropna(), ["year", "month"], FULL_MONTH if daily else 1)


def mean_errors(rows: pd.DataFrame, by: str | list[str], fewest: int = 1) -> pd.DataFrame:
    """`error` and `H0` averaged by "year" or "month", wherever there are `fewest` rows. Bright rows count for more."""
    groups = rows.assign(error=rows["error"] * rows["H0"]).groupby(by)
    means = groups.mean()[groups.size() >= fewest]
    return means.assign(error=means["error"] / means["H0"])


def summarise(estimate: pd.DataFrame) -> pd.DataFrame:
    """Rows 1 to 12 and "year": radiation, and low and high if the estimate has them, in MJ/m²/day.

    A calendar month with fewer than 20 estimated days in the whole record is NaN. So is the year then, because the
    mean of some seasons is not the mean of the year.
    """
    months = pd.DataFrame(estimate.attrs["monthly_means"], MONTHS)
    year = pd.DataFrame(estimate.attrs["yearly_mean"], ["year"])
    return pd.concat([months, year]).rename_axis("month")


def attach_means(table: pd.DataFrame, station: Station, margins: Sequence[Floats] | None = None) -> None:
    """Put "monthly_means" and "yearly_mean" into the attrs of an estimate.

    `margins` holds, for each row and in MJ/m²/day, the half-width that each part of `Bias` would have alone:
    year, season and month.
    """
    sun = station.geometry
    month = sun["month"].to_numpy()
    estimated = table["radiation"].notna().to_numpy()
    daily = station.step == "daily"
    dark = np.zeros(12, dtype=bool)
    if abs(station.latitude) > 66:
        dark = monthly_geometry(station.latitude)["h0"].to_numpy() == 0

    def means(values: ArrayLike) -> Floats:
        found = month_means(np.where(estimated, values, np.nan), month, FULL_MONTH if daily else 1)
        return np.where(dark & np.isnan(found), 0, found)  # a month of polar night needs no record

    radiation = means(table["radiation"])
    months = {"radiation": radiation}
    year = {"radiation": over_the_year(radiation)}
    if margins is not None:
        whole, season, single = (means(margin) for margin in margins)
        years = np.bincount(month[estimated] - 1, minlength=12) / (MONTH_LENGTHS if daily else 1)
        single = ratio(single, np.sqrt(years))
        month_margin = np.sqrt(whole**2 + season**2 + single**2)
        months["low"] = np.maximum(radiation - month_margin, 0)
        months["high"] = np.minimum(radiation + month_margin, means(sun["h0"]))
        if station.step == "normals":  # the rows are these very means, and one mean must not have two intervals
            months["low"] = means(table["low"])
            months["high"] = means(table["high"])
        # Over a year the seasons' errors cancel by definition, and twelve months' own errors partly do.
        year_margin = np.sqrt(over_the_year(whole) ** 2 + over_the_year(single**2) / 12)
        year["low"] = np.maximum(year["radiation"] - year_margin, 0)
        year["high"] = year["radiation"] + year_margin
    table.attrs["monthly_means"] = {name: values.tolist() for name, values in months.items()}
    table.attrs["yearly_mean"] = {name: float(value) for name, value in year.items()}
    table.attrs["yearly_mean_note"] = _note(station, radiation)


def _note(station: Station, months: Floats) -> str:
    """What the yearly mean is of, or why there is none. pandas copies attrs to any cut of a table, so it must say."""
    if missing := [calendar.month_name[month] for month in MONTHS[np.isnan(months)]]:
        return f"There is no yearly mean, since the record has too little of {', '.join(missing)}."
    span = "" if station.step == "normals" else f", {station.index.min()!s:.10} to {station.index.max()!s:.10}"
    return f"The yearly mean is of the whole record{span}. It does not change when the table is cut."


def over_the_year(monthly: Floats) -> float:
    """The mean of twelve monthly means, each weighted by its days."""
    return float(np.average(monthly, weights=MONTH_LENGTHS))
