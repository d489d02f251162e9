"""Make days of a record of hours or minutes: the interval of each row, the day that it lies in, and what is lacking.

Times are seconds from 1970 by the local clock. A day is a gap unless its rows cover enough of it.
"""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...checks import Floats, ratio
from ...sun.geometry import declination
from ..messages import ReadError, counted
from ..options import Options
from ..table import notes
from ..words import fold
from . import dates, places
from .clocks import DAY, HOUR
from .fields import TYPICAL_YEAR, Dated, Field

# The share of a day that must have values. For sunlight it is the share of H0, and the total is scaled up for the rest.
ENOUGH = 0.9
ENOUGH_FOR_RAIN = 0.98  # one missing hour can hold most of a day's rain
MIDDLE = {"start": 0.5, "middle": 0.0, "end": -0.5}  # from a stamp to the middle of its interval, in intervals
FAR = 3  # hours between noon and 12:00, beyond which a clock is not a local one
STAMP_WORDS = {
    "start": "the start of its interval",
    "middle": "the moment of its value",
    "end": "the end of its interval",
}


@dataclass(frozen=True)
class Clock:
    """How to read a table's stamps."""

    stamps: str  # where in its interval a stamp lies
    shift: float  # hours from the file's clock to the local one
    noon: float  # when the sun is highest, by the local clock
    story: str  # what was assumed, for the user


class Stamps:
    """The moments of a field's rows in order, each once, with the seconds that each row stands for."""

    def __init__(self, field: Field, rows: np.ndarray | None = None) -> None:
        days = field.index.to_numpy(dtype="datetime64[D]")
        seconds = np.asarray(field.seconds)
        self.source_years = _stitched_years(days[(seconds > 0) & (seconds < DAY)])
        self.year: np.datetime64 | None = None  # the one year that a typical year is dated in
        if self.source_years:
            days, self.year = _in_one_year(days, seconds)
        moments = days.astype(int) * DAY + seconds
        rows = np.arange(len(moments)) if rows is None else rows
        self.moments, first = np.unique(moments[rows], return_index=True)
        self.rows = rows[first]  # positions in the field
        self.repeats = len(rows) - len(first)
        gaps = np.diff(self.moments) if len(first) > 1 else np.array([HOUR])
        self.step = int(pd.Series(gaps).mode()[0])
        self.regularity = np.mean(gaps == self.step)
        self.longest = 0.0  # where rows keep to no step: the longest wait that is not an outage
        if self.regularity < 0.4:
            usual, long = np.quantile(gaps, [0.5, 0.9], method="lower")
            self.step = int(usual)
            self.longest = min(long + 2 * (long - usual), HOUR)

    @cached_property
    def durations(self) -> Floats:
        """The time since the row before. After an outage: the step, or the day's own if the logger was set anew."""
        gaps = np.diff(self.moments, prepend=self.moments[0] - self.step).astype(float)
        _, day = np.unique(self.moments // DAY, return_inverse=True)
        own_step = pd.Series(gaps).groupby(day).median().to_numpy()
        regular = np.bincount(day, gaps == own_step[day]) >= np.maximum(0.8 * np.bincount(day), 6)
        steps, days_with_it = np.unique(own_step[regular], return_counts=True)
        # One odd day has lost every other row, more likely, and its totals would come out halved.
        settings = steps[(days_with_it > 1) & (steps <= HOUR)]
        step = np.where(regular & np.isin(own_step, settings), own_step, self.step)[day]
        outage = gaps >= np.maximum(1.5 * step, self.longest)
        return np.where(outage, step, gaps)

    def is_running_total(self, values: Floats) -> bool:
        """Whether a value for each of the moments only rises until it is reset."""
        day = self.moments[values >= 0] // DAY
        values = values[values >= 0]
        change = changes(values)
        counting = values[:-1] > 0
        within_a_day = np.diff(day) == 0  # a day's rain that is spread evenly rises only at midnight
        rises = np.sum(counting & within_a_day & (change > 0))
        stays = np.sum(counting & (change == 0))
        falls = np.sum(change < 0)
        days = np.sum(~within_a_day) + 1
        return bool(rises >= 3 and falls <= days + 1 and stays > 3 * falls and stays > 0.2 * counting.sum())


def changes(totals: Floats) -> Floats:
    """From each value to the next. A model's packed totals waver in their last digits, which is no change."""
    change = np.diff(totals)
    return np.where(np.abs(change) < 1e-5 * np.nanmax(totals, initial=0), 0, change)


def _stitched_years(days: np.ndarray) -> list[int]:
    """The years that a typical year was put together from; none for an ordinary record."""
    index = pd.DatetimeIndex(pd.unique(days.astype("datetime64[s]")))
    place_in_year = (31 * index.month + index.day).to_numpy()
    if len(np.unique(place_in_year)) < len(index):
        return []
    order = np.argsort(place_in_year)
    years = index.year.to_numpy()[order]
    next_day = np.diff(place_in_year[order]) <= 4  # 28 February to 1 March is 4
    jumps = np.diff(years)[next_day]
    jumps = jumps[jumps != 0]
    from_one_year_into_the_next = list(jumps) == [-1]  # such as July to June
    return [] if not jumps.size or from_one_year_into_the_next else sorted(set(years.tolist()))


def _in_one_year(days: np.ndarray, seconds: np.ndarray) -> tuple[np.ndarray, np.datetime64]:
    months = days.astype("datetime64[M]")
    month_number = months.astype(int) % 12
    days_into_month = days - months
    leap_day = (month_number == 1) & (days_into_month.astype(int) == 28) & (seconds > 0)
    year = np.datetime64(str(TYPICAL_YEAR - 1 if leap_day.any() else TYPICAL_YEAR))
    return year + month_number.astype("timedelta64[M]") + days_into_month, year


class Days:
    """The local days of some stamps, and the ways to sum up a value for each row into a value for each day."""

    def __init__(self, stamps: Stamps, clock: Clock, latitude: float) -> None:
        if stamps.repeats > 0.6 * len(stamps.rows):
            rows = 1 + stamps.repeats / len(stamps.rows)
            cause = f"Most of its times come more than once: each has about {rows:.0f} rows"
            if not (stamps.moments % HOUR).any():
                cause = f"Its times come more than once: it has several rows an hour, about {rows:.0f}, with no minutes"
            raise ReadError(
                f"{cause}. Give each row its own time, with any AM or PM in the same cell. If they are several "
                "stations, name the column that tells them apart (columns=, station=)."
            )
        self.stamps = stamps
        self.durations = stamps.durations
        middles = stamps.moments + MIDDLE[clock.stamps] * self.durations + clock.shift * HOUR
        day_number, time_of_day = np.divmod(middles, DAY)
        if stamps.year is not None:  # a typical year is a circle: its last hours come before its first
            first = stamps.year.astype("datetime64[D]").astype(int)
            following = (stamps.year + 1).astype("datetime64[D]").astype(int)
            day_number = first + (day_number - first) % (following - first)
        numbers, self.day = np.unique(day_number.astype(int), return_inverse=True)
        self.index = dates.daily_index(numbers.astype("datetime64[D]"))

        # In the middle of each row's interval, the sine of the sun's height is a + b cos(hour angle).
        phi = np.radians(latitude)
        delta = np.radians(declination(self.index.day_of_year.to_numpy()))
        self._a = np.sin(phi) * np.sin(delta)[self.day]
        self._b = np.cos(phi) * np.cos(delta)[self.day]
        self._hour_angle = 2 * np.pi * (time_of_day - clock.noon * HOUR) / DAY
        self.sun_height = self._a + self._b * np.cos(self._hour_angle)

    @cached_property
    def _share_of_daylight(self) -> Floats:
        """The share of its day's H0 that falls in each row's interval. In the polar night, its share of the time."""
        a, b = self._a, self._b
        sunset = np.arccos(np.clip(-a / np.maximum(b, 1e-12), -1, 1))
        whole_day = 2 * (a * sunset + b * np.sin(sunset))

        def received_by(angle: Floats) -> Floats:
            turns = np.round(angle / (2 * np.pi))
            lit = np.clip(angle - 2 * np.pi * turns, -sunset, sunset)
            return turns * whole_day + a * lit + b * np.sin(lit)

        half = np.pi * self.durations / DAY
        received = received_by(self._hour_angle + half) - received_by(self._hour_angle - half)
        return np.where(whole_day > 1e-6, ratio(received, whole_day), self.durations / DAY)

    def _sum(self, values: Floats) -> Floats:
        return np.bincount(self.day, np.nan_to_num(values), len(self.index)).astype(float)

    def _covered(self, values: Floats) -> Floats:
        return self._sum(np.isfinite(values) * self.durations) / DAY

    def sunlight(self, amounts: Floats) -> Floats:
        """Each day's total of radiation or sunshine."""
        covered = self._sum(np.isfinite(amounts) * self._share_of_daylight)
        covered[covered > 0.998] = 1  # the rest is twilight, or rounding
        return np.where(covered >= ENOUGH, ratio(self._sum(amounts), covered), np.nan)

    def total(self, amounts: Floats) -> Floats:
        """Each day's total of rain."""
        return np.where(self._covered(amounts) >= ENOUGH_FOR_RAIN, self._sum(amounts), np.nan)

    def mean(self, values: Floats) -> Floats:
        """Each day's mean over time."""
        covered = self._covered(values)
        return np.where(covered >= ENOUGH, ratio(self._sum(values * self.durations), covered * DAY), np.nan)

    def extreme(self, values: Floats, highest: bool) -> Floats:
        """Each day's highest or lowest value."""
        by_day = pd.Series(values).groupby(self.day)
        extremes = by_day.max() if highest else by_day.min()
        return np.where(self._covered(values) >= ENOUGH, extremes, np.nan)


def clock_of(table: Dated, stamps: Stamps, sunlight: Floats | None, options: Options) -> Clock:
    """How to read a table's stamps. `sunlight` is radiation or sunshine for each of the stamps."""
    convention = options.stamps or _convention(table, stamps)
    noon = None if sunlight is None else _noon(stamps, convention, sunlight)
    shift, days = _shift(table, noon, options)
    local_noon = 12 if noon is None else (noon + shift) % 24
    step = f"{stamps.step / 60:g} min" if stamps.step < HOUR else f"{stamps.step / HOUR:g} h"
    message = (
        f"Rows of {step} were made into days. Each stamp was taken as {STAMP_WORDS[convention]} (stamps=), and {days} "
        f"(shift_hours=). A day that lacks over {1 - ENOUGH:.0%} of its daylight, or of its hours, is a gap."
    )
    if stamps.repeats:
        message += f" Left out: {counted(stamps.repeats, 'row')} with the same time as an earlier one."
    if stamps.source_years:
        first, *_, last = stamps.source_years
        message += f" It is a typical year, with months from {first} to {last}; all its days were dated {stamps.year}."
    return Clock(convention, shift, local_noon, message)


def _time_labels(table: Dated) -> str:
    """What the file says of the columns that give the time."""
    records = table.records
    said = []
    for i in records.time_columns:
        label = records.table.labels[i]
        said += [label, records.table.below[i], notes.legend(records.table.notes, label)]
    return fold(" ".join(said)).replace("_", " ")


def _convention(table: Dated, stamps: Stamps) -> str:
    said = _time_labels(table)
    if re.search(r"\b(start|begin)", said):
        return "start"
    if re.search(r"\bend", said):
        return "end"
    if table.records.service.stamps:
        return table.records.service.stamps
    has_hour_24 = any((variable.seconds == DAY).any() for variable in table.fields[:1] if variable.seconds is not None)
    runs_to_midnight = stamps.moments[0] % DAY == stamps.step and stamps.moments[-1] % DAY == 0
    if has_hour_24 or runs_to_midnight:
        return "end"
    at_half_steps = 2 * (stamps.moments[0] % stamps.step) == stamps.step
    return "middle" if at_half_steps else "start"


def _noon(stamps: Stamps, convention: str, sunlight: Floats) -> float | None:
    """The hour, by the file's clock, around which the light of a mean day is centred."""
    rows = np.isfinite(sunlight) & (np.abs(sunlight) < 5 * np.nanquantile(np.r_[sunlight, 0], 0.98))
    middles = (stamps.moments[rows] + MIDDLE[convention] * stamps.step) % DAY
    hour = (middles // HOUR).astype(int)
    rows_in_that_hour = np.bincount(hour)[hour]  # so that hours with many gaps count as much as the others
    weights = np.maximum(sunlight[rows], 0) / rows_in_that_hour
    centre = np.sum(weights * np.exp(2j * np.pi * middles / DAY))
    if abs(centre) <= 0.1 * weights.sum():  # no day and night to be seen
        return None
    return float(np.angle(centre) / (2 * np.pi) * 24 % 24)


def _shift(table: Dated, noon: float | None, options: Options) -> tuple[float, str]:
    """The hours from the file's clock to the local one, and words for how that is known."""
    if options.shift_hours is not None:
        return options.shift_hours, f"the clock was moved {options.shift_hours:+g} h, as you asked"
    around = table.records.table.notes
    utc = _is_utc(table)
    if utc:
        zone = notes.listed_number(around, "local time zone")
        longitude = places.longitude(table.records)
        if zone is not None and _near_midday(noon, zone):
            return zone, f"UTC was moved {zone:+g} h to the file's local time zone"
        if longitude is not None:
            solar = ((longitude + 180) % 360 - 180) / 15
            if _near_midday(noon, solar):
                return solar, f"UTC was moved {solar:+.1f} h to the solar time of longitude {longitude:g}"
    if noon is not None and (utc or not _near_midday(noon, 0)):
        hours = round(12 - noon)
        return hours, f"the clock was moved {hours:+d} h, because the sun is highest near {noon:.0f}:00 by it"
    if utc:
        return 0, "the days are those of UTC, since nothing shows the local time"
    return 0, "the clock as local time"


def _near_midday(noon: float | None, shift: float) -> bool:
    return noon is None or abs((noon + shift) % 24 - 12) <= FAR


def _is_utc(table: Dated) -> bool:
    around = table.records.table.notes
    zone = notes.listed_number(around, "time zone|utc_offset_seconds")
    if zone is not None:
        return zone == 0
    plain_utc = r"\b(utc?|gmt)\b(?!\s*[-+]\s*0?[1-9])"
    in_labels = re.search(plain_utc, _time_labels(table))
    in_notes = any(re.search(rf"\b(in|time|zone)\b\W*{plain_utc}", fold(line)) for line in notes.lines(around))
    return bool(table.utc or table.records.service.utc or in_labels or in_notes)
