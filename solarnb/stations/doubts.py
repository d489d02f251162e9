"""Faults of a whole record: each value is possible, but together they tell of a wrong unit, clock or instrument."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from ..checks import Floats, ratio
from ..sun.radiation_units import DIM
from . import signature
from .origins import ESTIMATED
from .rows import Sun, calendar, month_means, strays, sun_table
from .screening import RUN, Finding
from .spells import HIGH_SUN, REASON
from .units import COLUMNS, FACTORS, FREEZING, RATES, Unit, to_ours

WRONG_SIGN = "The latitude's sign is probably wrong"
MUCH = 0.01  # the share of a column that may be left out without a warning


def wrong_sign(given: dict[str, Floats], usable: dict[str, Floats], sun: Sun, index: pd.Index, latitude: float) -> str:
    """A warning if the record's seasons are those of the other hemisphere, and otherwise an empty text."""
    clues = [
        *_warm_in_winter(usable, sun, latitude),
        *_above_the_sun(given, sun, index, latitude),
        *_sunny_in_winter(given, sun, latitude),
    ]
    if not clues:
        return ""
    return (
        f"{WRONG_SIGN}: at {latitude:g}°, {clues[0]}. Monthly estimates will be far off. North is positive and south "
        f"is negative, so check whether {-latitude:g} is meant."
    )


def _warm_in_winter(usable: dict[str, Floats], sun: Sun, latitude: float) -> Iterator[str]:
    temperatures = [usable[name] for name in ("tmax", "tmin") if name in usable]
    if not temperatures or abs(latitude) < 8:
        return
    warmth = month_means(np.mean(temperatures, axis=0), sun["month"])
    if np.isfinite(warmth).sum() < 9:
        return
    day_length = month_means(sun["day_length"], sun["month"])
    r = signature.correlation(warmth, day_length)
    least = -0.4 if abs(latitude) >= 15 else -0.75  # near the equator the rains may set the seasons
    swing = abs(r) * np.nanstd(warmth)  # in °C: the part that follows the day length
    if r < least and swing > 0.7:
        yield "the warmest months have the shortest days"


def _above_the_sun(given: dict[str, Floats], sun: Sun, index: pd.Index, latitude: float) -> Iterator[str]:
    def too_high(sun: Sun) -> int:
        ceilings = {"radiation": 0.85 * sun["h0"] + 0.5, "sunshine": sun["day_length"]}
        return sum(int(np.sum(given[name] > ceilings[name])) for name in ceilings if name in given)

    here = too_high(sun)
    if here >= 3 and len(np.unique(sun["month"])) >= 9 and too_high(sun_table(index, -latitude)) < here / 10:
        yield f"{here:,} values have more sun than their dates allow"


def _sunny_in_winter(given: dict[str, Floats], sun: Sun, latitude: float) -> Iterator[str]:
    if "sunshine" not in given or abs(latitude) < 33:  # nearer the equator, a monsoon can halve the summer's sunshine
        return
    hours = month_means(given["sunshine"], sun["month"])
    if np.isnan(hours).any():
        return
    by_day_length = hours[np.argsort(month_means(sun["day_length"], sun["month"]))]
    winter, summer = by_day_length[:3], by_day_length[-3:]
    if summer.all() and winter.sum() > 1.6 * summer.sum():  # a month with none at all is a dead recorder's
        yield "the shortest days have far more sunshine than the longest"


def of_record(given: dict[str, Floats], usable: dict[str, Floats], sun: Sun, step: str) -> Iterator[str]:
    """The other doubts about a record. `usable` is `given` after the screening, without the `misfits`."""
    for name, column in given.items():
        if len(column) >= RUN[name] and column[0] != 0 and (column == column[0]).all():
            yield f"{name} is {column[0]:g} in every row. It is used as given, but it looks like a fill value."
    if step == "daily":
        return
    h0 = np.where(sun["h0"] > DIM, sun["h0"], np.nan)
    k = usable.get("radiation", np.nan) / h0
    if "sunshine" in usable:
        s = np.minimum(ratio(usable["sunshine"], sun["day_length"]), 1)
        if "radiation" not in usable:
            k = 0.25 + 0.5 * s  # FAO-56's line tells a dull sky from a clear one well enough
        if step == "normals" and (months := sun["month"][(s == 0) & (h0 > HIGH_SUN)]).size:
            yield (
                f"sunshine is 0 in month {', '.join(map(str, months))}. It is used as given, which is right only in "
                "the shade of a mountain. If the value is missing, leave it blank."
            )
    spread = usable["tmax"] - usable["tmin"] if "tmax" in usable and "tmin" in usable else np.zeros(len(k))
    if signature.monthly_extremes(spread, k):
        yield (
            f"tmax and tmin lie {np.nanmean(spread):.0f} °C apart, which means of the days do only in the "
            "clearest deserts. They look like each month's extremes, and would make estimates far too high. If they "
            "are, leave both out, or use daily values."
        )


def much_left_out(
    given: dict[str, Floats], left_out: list[Finding], index: pd.Index, misfits: list[str]
) -> Iterator[str]:
    """One warning for all the columns that lose more than `MUCH` of their values."""
    told = []
    for name, values in given.items():
        own = [(rows, reason) for column, rows, reason in left_out if column == name and reason != ESTIMATED]
        lost = sum(len(rows) for rows, _ in own)
        present = np.count_nonzero(~np.isnan(values))
        if lost > MUCH * present:
            rows, reason = max(own, key=lambda finding: len(finding[0]))
            if misfits and np.ptp(rows) > len(index) / 2:
                continue  # a whole column is in another unit, which has its own warning and must be mended first
            dates = index[rows]
            when = "" if reason.startswith(REASON) else f", from {dates.min()!s:.10} to {dates.max()!s:.10}"
            told.append(f"{name} lost {lost:,} of {present:,} values ({lost / present:.1%}), mainly: {reason}{when}.")
            if reason.startswith(("more sunshine than", "more than reaches")):
                told.append("Check the unit on those dates, and the latitude.")
    if told:
        yield f"Quality control left out over {100 * MUCH:g} % of a column: {' '.join(told)} See station.problems."


def overruled(trusted: Iterable[tuple[str, str, str]]) -> Iterator[str]:
    """What the user chose with `Station.trusting`."""
    for column, first, last in trusted:
        yield f"The user chose to trust {column} from {first} to {last}: none is left out as a bad spell or a fill."


def wrong_unit(name: str, values: Floats, setting: signature.Setting) -> Iterator[str]:
    """Why a column cannot be in our unit, and the one that it fits."""
    convert = partial(to_ours, name, values, sun=setting.sun)
    likely = signature.fitting_units(name, values, convert, setting)
    objection = signature.objection(name, values, setting)
    if likely:
        best, *others = (str(unit).replace("m2", "m²") for unit in likely[:3])
        rivals = f" (or else {' or '.join(others)})" if others else ""
        recipe = _recipe(name, likely[0])
        yield f"{objection} The likely unit is {best}{rivals}. If so, {recipe} to get {COLUMNS[name]}."
    elif name != "rain":  # a few places are as wet as that
        yield f"{objection} Check the column, its unit, and the latitude and its sign."


def _recipe(name: str, unit: Unit) -> str:
    """The sums that turn `unit` into ours, in words."""
    steps = []
    if unit.name in FREEZING:
        steps.append(f"subtract {FREEZING[unit.name]:g}")
    factor = unit.scale * FACTORS[name][unit.name]
    if factor != 1:
        steps.append(f"multiply by {factor:g}")
    if name == "sunshine" and unit.name in RATES:
        steps.append("multiply n/N by the day length")
    if unit.per == "month":
        steps.append("divide by the days in the month")
    return " and ".join(steps)


def of_dates(index: pd.Index) -> Iterator[str]:
    """Dates that probably do not mean what they say."""
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return
    if len(far := strays(calendar(index))):
        yield (
            f"Stray date: {', '.join(f'{date!s:.10}' for date in far)} lies over a year from the rest of the record. "
            "Check its year. A filled record does not fill the time between."
        )
    if isinstance(index, pd.DatetimeIndex):
        yield from utc_midnights(index)
        gaps = np.diff(np.sort(index[:36].to_numpy(dtype="datetime64[D]"))).astype(int)
        if len(index) > 2 and 28 <= gaps.min() <= 31:
            yield (
                "There is one date a month, and each is taken as a single day. For monthly means, use "
                "frame.to_period('M')."
            )


def utc_midnights(times: pd.DatetimeIndex) -> Iterator[str]:
    """East of Greenwich, a day that is stamped at its own midnight falls on the date before in UTC."""
    first = times[:365]
    if first.tz is not None and (first.tz_localize(None) != first.tz_convert(None)).any():
        return  # the times are on a local clock
    minutes = (60 * first.hour + first.minute).to_numpy()
    could_be_midnight = (minutes >= 11 * 60) & (minutes <= 23 * 60) & (minutes % 15 == 0)
    at_noon = (minutes == 12 * 60).all()
    if could_be_midnight.mean() > 0.4 and len(set(minutes)) <= 2 and not at_noon:  # summer time gives a second
        yield (
            f"The days are stamped at {first[could_be_midnight][0]:%H:%M}. If that is local midnight written in UTC, "
            "every row is dated one day early: convert the times to your own time zone. If not, all is well."
        )
