"""One field, tried as one quantity: its numbers with the gaps blanked, and its days or months in any unit."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ...checks import Floats
from ...stations import signature
from ...stations.origins import NOT_MEASURED
from ...stations.rows import sun_table
from ...stations.screening import LIMITS
from ...stations.units import DAYLIGHT_MEAN, FACTORS, RATES, Unit, scaled, to_ours
from ..time.clocks import HOUR
from ..time.days import Days, Stamps
from ..time.fields import Field
from ..words import fold
from . import hours, spellings
from .context import Context

_NINES = [float("9" * digits + decimals) for digits in range(2, 7) for decimals in ("", ".9", ".99")]
# Common codes for a gap. Some can be real values too.
CODES = [*_NINES, *(-code for code in _NINES), -9, -9.9, 8888, 32744, 32766]
CHINESE_TRACE = 32700
USUAL_WET_DAY = 6  # mm
# The range, in our units, outside which one of those codes is surely a gap.
POSSIBLE = LIMITS | {"radiation": (0, 60), "diffuse": (0, 60), "tmax": (-70, 60), "tmin": (-70, 60), "rain": (0, 900)}
NOTHING = ("nil", "dry", "no rain")  # words for an amount of zero
PERHAPS_NOTHING = re.compile(r"(?i)[-–—.]+|none")  # some write these for zero, and some for a gap


class Column:
    """A field as `quantity`. Its `doubts` matter only if it is chosen."""

    def __init__(self, field: Field, quantity: str, context: Context) -> None:
        self.field = field
        self.label = field.label
        self.quantity = quantity
        self.context = context
        self.proposal = context.proposal(field)
        self.numbers = context.numbers(field)
        self.doubts: list[str] = []
        self.raw = self._without_marks()  # one number for each row of `index`; or of the field, if there are `days`
        self.unread = self.numbers.unread & np.isnan(self.raw)  # the cells whose text means nothing for this quantity
        marks = field.cells[np.isnan(self.raw) & ~self.unread].str.strip()
        self.gap_marks = marks[marks != ""]  # such as NA, a dash or -999
        self.flagged = field.flagged
        self.index = field.index
        self.days: Days | None = None
        if self._has_one_value_a_date():
            filled = np.isfinite(self.raw)
            only_row_left = ~field.index.isin(field.index[filled]) & ~field.index.duplicated()
            self._keep(filled | only_row_left)
        elif self._repeats_all_day():
            self.doubts.append(
                f"{field.label!r} is the same on all of a day's rows, so it was taken as the day's value."
            )
            self._keep(~field.index.duplicated(keep="last"))
        elif field.seconds is not None:
            self.days = self._own_days()
            self.index = self.days.index
            # Faulty rows are left out of their days, but a day of estimates is an estimate.
            self.flagged = np.full(len(self.index), field.flag_reason == NOT_MEASURED)
            self.raw = hours.prepared(self.raw, field, quantity, self.days, context, self.doubts)
        self.daily = isinstance(self.index, pd.DatetimeIndex)
        self.sun = sun_table(self.index, context.latitude)

    @property
    def setting(self) -> signature.Setting:
        """What its values are judged against."""
        sunshine = self.context.sunshine
        if sunshine is not None and not sunshine.index.equals(self.index):
            sunshine = sunshine[~sunshine.index.duplicated()].reindex(self.index)
        return signature.Setting(self.sun, self.daily, None if sunshine is None else sunshine.to_numpy())

    @property
    def our_unit(self) -> Unit:
        """The unit to assume where nothing speaks for another."""
        if self.days and self.quantity in ("radiation", "diffuse"):
            return Unit("W/m2")
        return Unit(next(iter(FACTORS[self.quantity])))

    @property
    def sure(self) -> np.ndarray:
        """The rows whose number is neither a gap nor perhaps a code for one."""
        return np.isfinite(self.raw) & ~np.isin(self.raw, CODES)

    def holds_text(self) -> bool:
        """Whether it is mostly words, dates or times of day."""
        clock_times = 0 if self.quantity == "sunshine" else self.numbers.clock_times
        understood = np.isfinite(self.numbers.values).sum() + self.numbers.unread.sum() - self.unread.sum()
        return self.unread.sum() + clock_times > understood - clock_times

    def in_ours(self, unit: Unit, doubts: list[str] | None = None) -> Floats:
        """A value for each row of `index` in our unit, if the file's is `unit`."""
        doubts = [] if doubts is None else doubts
        if self.days:
            return hours.daily(self.quantity, self.raw, unit, self.days, doubts)
        unit = self.for_period(unit)
        values = to_ours(self.quantity, self.raw, unit, self._sun_for(unit))
        self._blank_codes(values, unit, doubts)
        return values

    def misfit(self, unit: Unit) -> float:
        """How unlike its quantity it is in this unit."""
        if unit.name == "m" and self.raw[self.sure].max(initial=0) > 1:  # such values are in mm already
            return signature.IMPOSSIBLE
        values = self.in_ours(unit)
        if self.days and self.sure.any() and np.isnan(values).all() and np.isfinite(self.in_ours(self.our_unit)).any():
            return signature.IMPOSSIBLE  # every row was blanked as impossible
        return signature.misfit(self.quantity, values, self.setting)

    def possible_units(self, misfit: float = signature.LIKELY) -> list[Unit]:
        """The units of the menu in which it could be its quantity, in the menu's order."""
        units = [spellings.given(self.quantity, text) for text in spellings.menu(self.quantity)]
        if not signature.whole_numbers(self.raw[self.sure]):  # tenths are used in order to avoid decimals
            units = [unit for unit in units if unit.scale == 1]
        periods = ("", "hour", "day") if self.days else ("",) if self.daily else ("", "day", "month")
        return [unit for unit in units if unit.per in periods and self.misfit(unit) <= misfit]

    def usual_units(self, misfit: float = signature.LIKELY) -> list[Unit]:
        """Those that are in wide use. Some rare unit fits almost any numbers, and so tells nothing about a label."""
        return [unit for unit in self.possible_units(misfit) if unit in signature.DAILY_UNITS[self.quantity]]

    def for_period(self, unit: Unit) -> Unit:
        """The unit, saying whether a month's amount is its total or its daily mean."""
        if self.quantity == "sunshine" and unit.name in RATES:
            return replace(unit, per="")
        if self.daily or unit.per or unit.name in RATES or self.quantity in ("tmax", "tmin", "cloud"):
            return unit
        if self.quantity == "rain":  # it is reported in totals by custom
            return replace(unit, per="month")
        # A month's total is thirty times its daily mean, so the sun's limit tells them apart.
        limit = self.sun["day_length" if self.quantity == "sunshine" else "h0"]
        values = scaled(self.quantity, self.raw, unit)
        rows = self.sure & (values > 0) & (limit > 0)
        is_total = rows.any() and np.median(values[rows] / limit[rows]) > 1.5
        return replace(unit, per="month" if is_total else "day")

    def _sun_for(self, unit: Unit) -> dict[str, np.ndarray]:
        """A mean over daylight is for the service's own day length, if the file has it."""
        day_length = self.context.field(self.context.service.daylight_mean)
        if unit.name != DAYLIGHT_MEAN or day_length is None or not day_length.index.equals(self.index):
            return self.sun
        return self.sun | {"day_length": self.context.numbers(day_length).values / HOUR}

    def _without_marks(self) -> Floats:
        """The numbers, with what the file or its service uses for "missing" and for "none" put right."""
        raw = self.numbers.values.copy()
        service = self.context.service
        kind = "temperature" if self.quantity in ("tmax", "tmin") else self.quantity
        codes = [*self.context.missing_codes, *service.missing.get(kind, ())]
        raw[np.isin(raw, codes) | (raw <= -999)] = np.nan
        marks = dict.fromkeys(NOTHING, 0.0) if self.quantity in ("rain", "sunshine", "cloud") else {}
        marks |= service.marks.get(self.quantity, {})
        if marks and not (raw >= 0).all():
            for text in self.field.cells.unique():
                if fold(text) in marks:
                    raw[self.field.cells == text] = marks[fold(text)]
        if re.search(r"-1 \w+ ?<", self.field.description):  # KNMI's legend calls it a trace
            raw[raw == -1] = 0
        if self.quantity == "rain":
            self._find_dry_days(raw)
        return raw

    def _find_dry_days(self, raw: Floats) -> None:
        raw[raw == CHINESE_TRACE] = 0
        if np.mean(raw == -1) > 0.1:
            self.doubts.append("Rain is often -1, which some services write for a dry day. It was taken as 0.")
            raw[raw == -1] = 0
        gaps = np.isnan(raw)
        days = isinstance(self.field.index, pd.DatetimeIndex) and self.field.index.is_unique
        if not days or gaps.mean() < 0.25 or gaps.all() or not signature.scattered(gaps):
            return
        if np.mean(raw[~gaps] == 0) > 0.35:  # it has dry days enough
            return
        mark = self.field.cells[gaps].str.strip().mode().iloc[0]
        marked = (self.field.cells.str.strip() == mark).to_numpy()
        message = f"Rain is {repr(mark) if mark else 'blank'} on {marked.mean():.0%} of the days, and seldom 0"
        if PERHAPS_NOTHING.fullmatch(mark):
            self.doubts.append(f"{message}, so those were taken as dry days.")
            raw[marked] = 0
        else:
            self.doubts.append(f"{message}. They were left as gaps; if they were dry, write 0 in them.")

    def _blank_codes(self, values: Floats, unit: Unit, doubts: list[str]) -> None:
        """-99 is a gap in degrees, and a real frost in tenths of a degree.

        So a code is a gap only where it cannot be a value, or where it comes far more often than the values near it.
        """
        is_code = np.isin(self.raw, CODES)
        low, high = POSSIBLE[self.quantity]
        if self.quantity == "rain" and unit.per == "month":
            high //= 31
        values[is_code & ((values < low) | (values > high))] = np.nan
        for code in np.unique(self.raw[is_code & ~np.isnan(values)]):
            rows = self.raw == code
            near = ~rows & (np.abs(self.raw - code) < 0.2 * abs(code))
            if rows.sum() > max(2, near.sum()):
                doubts.append(
                    f"{self.quantity} is {code:g} far more often than anything near it, so that was taken as a gap."
                )
                values[rows] = np.nan

    def _has_one_value_a_date(self) -> bool:
        """Whether dates have several rows, of which this column fills one: as with tmax at night and tmin at noon."""
        index = self.field.index
        filled = np.isfinite(self.raw)
        dates = index.nunique()
        if len(index) <= 1.5 * dates or filled.sum() > 1.1 * index[filled].nunique():
            return False
        if self.field.seconds is None or len(index) <= 4 * dates:
            return True
        # Among hours, a few scattered values are not days.
        return filled.sum() > dates / 2 and len(np.unique(self.field.seconds[filled])) <= 2

    def _repeats_all_day(self) -> bool:
        """Whether a day's value stands on each of its hours, as when a table of days was joined to one of hours."""
        if self.field.seconds is None:
            return False
        changes = np.flatnonzero(np.abs(np.diff(self.raw)) > 0)
        if len(changes) < 2:
            return False
        index = self.field.index
        with_the_date = (index[changes] != index[changes + 1]).all()
        after_midnight = (self.field.seconds[changes] == 0).all()  # where 00:00 closes the day before
        if not (with_the_date or after_midnight):
            return False
        if self.quantity != "rain":
            return True
        # A day's rain may as well have been spread evenly. The reading that is nearer to a usual wet day wins.
        rows_a_day = len(index) / index.nunique()
        between_the_readings = self.raw[self.raw > 0].mean() * np.sqrt(rows_a_day)
        return bool(between_the_readings > USUAL_WET_DAY and rows_a_day > 2)

    def _keep(self, rows: np.ndarray) -> None:
        self.raw = self.raw[rows]
        self.index = self.field.index[rows]
        self.flagged = self.flagged[rows]

    def _own_days(self) -> Days:
        """The table's days; or the column's own, if it is filled at a longer step, as rain every six hours is."""
        context = self.context
        filled = np.flatnonzero(np.isfinite(self.raw))
        days = context.days(self.field)
        if 10 < len(filled) < 0.6 * len(self.raw) and not context.service.rain_hours:
            own = Stamps(self.field, filled)
            if own.step > 1.5 * days.stamps.step and own.regularity > 0.6:
                return Days(own, context.clock, context.latitude)
        return days
