"""Faults of a whole record: each value is possible, but together they tell of a wrong unit, clock or instrument."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from ..checks import Floats, ratio
from ..sun.radiation_units import DIM
from . import pairing, signature
from .rows import Sun, month_means, sun_table
from .screening import RUN
from .units import COLUMNS, FACTORS, FREEZING, RATES, Unit, to_ours

WRONG_SIGN = "The latitude's sign is probably wrong"


def misfits(given: dict[str, Floats], setting: signature.Setting) -> list[str]:
    """The columns that cannot be in our unit."""
    return [name for name in given if signature.misfit(name, given[name], setting) == signature.IMPOSSIBLE]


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


def of_record(
    given: dict[str, Floats], usable: dict[str, Floats], sun: Sun, index: pd.Index, misfits: list[str]
) -> Iterator[str]:
    """The other doubts about a record. `usable` is `given` after the screening."""
    yield from _one_value(given)
    for name, limit in (("radiation", sun["h0"]), ("sunshine", sun["day_length"])):
        if name in given and name not in misfits:
            yield from _out_of_season(name, given[name], limit)

    k = None
    if "radiation" in given and "radiation" not in misfits:
        k = ratio(usable["radiation"], sun["h0"], np.nan)
        k[sun["h0"] <= DIM] = np.nan
    if "sunshine" in given and "sunshine" not in misfits:
        s = np.minimum(ratio(usable["sunshine"], sun["day_length"]), 1)
        if k is None:
            k = 0.25 + 0.5 * s  # FAO-56's line tells a dull sky from a clear one well enough
        else:
            yield from pairing.faults(k, s, sun, index)
    if isinstance(index, pd.DatetimeIndex):
        yield from _once_a_month(index)
    elif "tmax" in given and "tmin" in given and "tmax" not in misfits:
        yield from _extremes(usable["tmax"], usable["tmin"], k)


def _one_value(values: dict[str, Floats]) -> Iterator[str]:
    for name, column in values.items():
        first = column[0]
        if len(column) >= RUN[name] and first != 0 and (column == first).all():
            yield f"{name} is {first:g} in every row. It is used as given, but it looks like a fill value."


def wrong_unit(name: str, values: Floats, setting: signature.Setting) -> Iterator[str]:
    """Why a column cannot be in our unit, and the one that it fits."""
    convert = partial(to_ours, name, values, sun=setting.sun)
    likely = signature.fitting_units(name, values, convert, setting)
    objection = signature.objection(name, values, setting)
    if likely:
        yield f"{objection} {signature.name_units(likely)} If so, {_recipe(name, likely[0])} to get {COLUMNS[name]}."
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


def _out_of_season(name: str, column: Floats, limit: Floats) -> Iterator[str]:
    """Many values above the sun's limit for their date, as the wrong hemisphere gives."""
    rows = column >= 0
    if rows.sum() < 12:
        return
    share = np.mean(column[rows] > limit[rows] + 0.5)
    if share > 0.1:
        yield f"{share:.0%} of the {name} values are too high for the date. Check the latitude, its sign and the unit."


def _extremes(tmax: Floats, tmin: Floats, k: Floats | None) -> Iterator[str]:
    if signature.monthly_extremes(tmax, tmin, k):
        yield (
            f"tmax and tmin lie {np.nanmean(tmax - tmin):.0f} °C apart, which means of the days do only in the "
            "clearest deserts. They look like each month's extremes, and would make estimates far too high. If they "
            "are, leave both out, or use daily values."
        )


def _once_a_month(dates: pd.DatetimeIndex) -> Iterator[str]:
    first_days = dates[:36].to_numpy(dtype="datetime64[D]")
    gaps = np.diff(first_days).astype(int)
    if len(dates) > 2 and gaps.min() >= 28 and gaps.max() <= 31:
        yield (
            "There is one date a month, and each is taken as a single day. For monthly means, use frame.to_period('M')."
        )
