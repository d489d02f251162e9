"""From a quantity's rows of hours or minutes to its days: energy against power, night values, and counters."""

import re

import numpy as np
import pandas as pd

from ...checks import Floats
from ...stations.screening import LIMITS, runs
from ...stations.units import IN_A_DAY, RATES, Unit, scaled
from ...sun.radiation_units import TO_MJ
from ..messages import counted
from ..time.clocks import DAY, HOUR
from ..time.days import Days, changes
from ..time.fields import Field
from ..words import as_words
from .context import Context

SUNLIGHT = ("radiation", "diffuse", "sunshine")
LONGEST_STEP = 3 * HOUR  # between readings that are to show the course of a day
# The range of one row's value in our units. For sunlight that is as a rate: what a whole day of it would give.
ROW_LIMITS = LIMITS | {
    "radiation": (-50 * TO_MJ["W/m2"], 2000 * TO_MJ["W/m2"]),  # a thermopile reads a little under zero at night
    "diffuse": (-50 * TO_MJ["W/m2"], 1500 * TO_MJ["W/m2"]),
    "sunshine": (0, 1.25 * 24),  # rounding makes 0.2 h of ten minutes
    "rain": (-0.01, 500),  # a model's rounding can leave a little under zero
}
FAINT = 10 * TO_MJ["W/m2"]
WIDEST_SWING = 25  # °C from a day's middle reading; a failed probe often reads about -40


def prepared(raw: Floats, field: Field, quantity: str, days: Days, context: Context, doubts: list[str]) -> Floats:
    """A number for each of the stamps of `days`, each for its own interval."""
    raw = _blanked(raw, field.flagged & np.isfinite(raw), quantity, f"that {field.flag_reason}", doubts)
    period = context.field(context.service.rain_hours)
    if quantity == "rain" and period is not None:
        hours = context.numbers(period).values
        raw = np.where((hours > 1) & (hours < 99), np.nan, raw)  # such totals overlap the hours before them
    raw = raw[days.stamps.rows]
    if quantity in (*SUNLIGHT, "rain") and days.stamps.is_running_total(raw):
        doubts.append(f"{field.label!r} only rises until it is reset, so it was taken as a running total.")
        return _increments(raw, days)
    window = _hours_in_label(field.label) if quantity == "rain" else 0
    if window * HOUR > 1.5 * days.stamps.step:
        doubts.append(
            f"{field.label!r} was taken as the total of the last {window} h on every row, and shared out so that no "
            "rain counts twice. Some of it falls on the next day."
        )
        return raw * days.durations / (window * HOUR)
    return raw


def _hours_in_label(label: str) -> int:
    """24 for "Rain 24h (mm)", 1 for "Hourly rain", and 0 if it names no period, or a rate."""
    words = as_words(label)
    if re.search(r"rate|/", words):
        return 0
    counted_hours = re.search(r"(?<!\d)(\d\d?) ?(h|hrs?|hours?)\b", words)
    if counted_hours:
        return int(counted_hours[1])
    return 1 if re.search(r"hourly|[lp]ast hour", words) else 0


def _increments(totals: Floats, days: Days) -> Floats:
    change = np.r_[np.nan, changes(totals)]
    change[0] = 0 if totals[0] == 0 else np.nan
    reset = change < 0
    starts_a_day = np.diff(days.day, prepend=days.day[0]) != 0
    if reset.sum() > 1 and starts_a_day[reset].all():  # then also where the first rain outweighs all of yesterday's
        reset = starts_a_day
    change[reset] = totals[reset]
    after_a_gap = np.diff(days.stamps.moments, prepend=days.stamps.moments[0]) > 1.5 * days.durations
    change[after_a_gap] = np.nan
    return change


def daily(quantity: str, raw: Floats, unit: Unit, days: Days, doubts: list[str]) -> Floats:
    """A value for each of the days in our unit; NaN for a day that lacks too much."""
    values = scaled(quantity, raw, unit)
    is_rate = unit.name in RATES or bool(unit.per)
    if quantity == "sunshine" and unit.name in RATES:
        values *= 24
    if unit.name not in RATES:
        values *= IN_A_DAY.get(unit.per, 1)
    share_of_day = days.durations / DAY
    needs_short_steps = is_rate or quantity in ("tmax", "tmin")
    if needs_short_steps and days.stamps.step > LONGEST_STEP and quantity not in ("rain", "cloud"):
        return np.full(len(days.index), np.nan)

    if quantity in SUNLIGHT:
        rates = _screened(quantity, values if is_rate else values / share_of_day, doubts)
        if quantity != "sunshine":
            rates = _without_false_darkness(rates, is_rate, days)
            rates = _unstuck(quantity, rates, days, doubts)
            _check_night(quantity, rates, days, doubts)
        return days.sunlight(np.maximum(rates, 0) * share_of_day)
    if quantity == "rain":
        return days.total(_screened(quantity, values * share_of_day if is_rate else values, doubts).clip(0))
    values = _screened(quantity, values, doubts)
    if quantity == "cloud":
        return days.mean(values)
    return days.extreme(_without_spikes(values, days, doubts), highest=quantity == "tmax")


def _without_false_darkness(rates: Floats, is_rate: bool, days: Days) -> Floats:
    """By day, a reading under zero is a code or a fault; and so is no light at all from a high sun."""
    faulty = (rates < 0) & (days.sun_height > 0.25)
    shows_faint_light = is_rate or np.any((rates > 0) & (rates < FAINT))  # a minute's energy may round to zero
    if shows_faint_light:
        faulty |= (rates == 0) & (days.sun_height > 0.5)
    return np.where(faulty, np.nan, rates)


def _check_night(quantity: str, rates: Floats, days: Days, doubts: list[str]) -> None:
    night = rates[(days.sun_height < -0.2) & np.isfinite(rates)]
    if night.size and np.median(night) > FAINT:
        doubts.append(
            f"{quantity} is about {np.median(night) / TO_MJ['W/m2']:.0f} W/m² at night, and that was counted in. If "
            "the sensor has an offset, subtract it in the file."
        )


def _blanked(values: Floats, rows: np.ndarray, quantity: str, fault: str, doubts: list[str]) -> Floats:
    """The values without some rows, which are counted in a doubt."""
    if rows.any():
        kind = "temperature" if quantity in ("tmax", "tmin") else quantity
        doubts.append(f"Left out of {kind}: {counted(int(rows.sum()), 'row')} {fault}.")
    return np.where(rows, np.nan, values)


def _unstuck(quantity: str, rates: Floats, days: Days, doubts: list[str]) -> Floats:
    """Blank daylight that stays the same for hours: a logger repeats its last value when a sensor stops answering."""
    rows_in_a_run = max(6, 3 * HOUR // days.stamps.step)
    stuck = (rates > 5 * FAINT) & runs(rates, rows_in_a_run)
    return _blanked(rates, stuck, quantity, "in which one value repeats for hours", doubts)


def _without_spikes(temperatures: Floats, days: Days, doubts: list[str]) -> Floats:
    """Blank the readings that lie far from the rest of their day, since one of them would become its extreme."""
    middle = pd.Series(temperatures).groupby(days.day).transform("median").to_numpy()
    spikes = np.abs(temperatures - middle) > WIDEST_SWING
    if spikes.mean() > 0.1:  # so many tell of a wrong unit, and the days must show it
        return temperatures
    return _blanked(temperatures, spikes, "temperature", "far from the rest of the day", doubts)


def _screened(quantity: str, values: Floats, doubts: list[str]) -> Floats:
    """Blank the rows that cannot be. If many are too high it is the unit that is wrong, and the days must show it."""
    low, high = ROW_LIMITS[quantity]
    too_high = values > high
    if too_high.sum() > 0.2 * np.sum(values > 0) and len(np.unique(values[too_high])) > 2:
        return values.copy()
    return _blanked(values, too_high | (values < low), quantity, "with an impossible value", doubts)
