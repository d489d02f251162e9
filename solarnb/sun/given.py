"""The days or the twelve monthly means that `tilted` and `hourly` are given: checked, with their diffuse shares."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, one_latitude, ratio, warn
from . import geometry
from .diffuse import CORRELATIONS, daily_diffuse_fraction, diffuse_fraction
from .months import months_of, twelve
from .radiation_units import DIM, TWILIGHT, unit_advice

LONGEST_GLOOM = 30  # days: any run as long as this has a day too bright to be mistaken for one in kWh
MEANS = "For monthly means, give tilted or hourly twelve values, labelled 1 to 12."
SCREEN = "Make such days NaN, as Station(...).usable does."


class Days:
    """Daily radiation at one latitude. Each attribute has a value for each of the caller's rows; a gap is NaN."""

    def __init__(self, radiation: ArrayLike, latitude: float, diffuse: str | ArrayLike) -> None:
        self.latitude = one_latitude(latitude)
        if not isinstance(radiation, pd.Series):
            raise ValueError(
                'radiation must be a pandas Series with dates as its index, such as estimate["radiation"]; '
                f"got a {type(radiation).__name__}. {MEANS}"
            )
        self.index = radiation.index
        self.dates = dates_of("radiation", self.index)
        self.day = self.dates.day_of_year.to_numpy()
        self.radiation = self.beside("radiation", radiation)
        year = np.arange(1, 367)
        self.h0 = geometry.extraterrestrial(self.latitude, year)[self.day - 1]
        self.sunset = geometry.sunset_hour_angle(self.latitude, year)[self.day - 1]
        self._check_radiation()
        self.clearness = np.minimum(ratio(self.radiation, self.h0), 1)
        self.fraction = self._diffuse_fraction(diffuse)

    def beside(self, name: str, values: ArrayLike) -> Floats:
        """A value for each row: a Series is matched by date, and anything else by position. NaN where there is none."""
        if np.ndim(values) != 1:
            raise ValueError(f"{name} must be a Series with a value for each day; got {values!r:.60}.")
        try:
            numbers = pd.to_numeric(pd.Series(values)).to_numpy(dtype=float, na_value=np.nan)
        except (TypeError, ValueError) as error:
            raise ValueError(f"{name} must hold numbers, with NaN for a gap. {error}.") from None
        if isinstance(values, pd.Series) and not values.index.equals(self.index):
            by_date = once_a_day(name, numbers, dates_of(name, values.index))
            numbers = by_date.reindex(self.dates).to_numpy()
        if len(numbers) != len(self.dates):
            raise ValueError(f"{name} has {len(numbers)} values for {len(self.dates)} days. Give one for each day.")
        self.refuse(name, numbers, numbers < 0, f"below zero. {SCREEN}")
        return numbers

    def refuse(self, name: str, values: Floats, wrong: np.ndarray, reason: str) -> None:
        """Raise if any row is `wrong`, with the first one's date. `reason` ends the sentence "it is ..."."""
        if wrong.any():
            row = np.argmax(wrong)
            raise ValueError(
                f"{name} is {values[row]:.4g} on {self.dates[row]:%Y-%m-%d}. On {wrong.sum()} of {len(wrong)} days "
                f"it is {reason}"
            )

    def _check_radiation(self) -> None:
        advice = unit_advice(self.radiation, self.h0, LONGEST_GLOOM)
        too_high = self.radiation > self.h0 + TWILIGHT
        fix = advice or f"Check the unit and the sign of the latitude. {SCREEN}"
        self.refuse("radiation", self.radiation, too_high, f"above H0, the radiation in space. {fix}")
        if advice:
            warn(advice)
        same_end_of_month = self.dates.is_month_start.all() or self.dates.is_month_end.all()
        if same_end_of_month and self.dates.nunique() > 2:
            warn(f"radiation has one date a month, and each is taken as a single day. {MEANS}")

    def _diffuse_fraction(self, diffuse: str | ArrayLike) -> Floats:
        fraction = daily_diffuse_fraction(self.clearness, self.sunset)
        # With the sun on the horizon, twilight raises K. Taken for beam, it would give a wall many times too much.
        fraction[self.h0 <= DIM] = 1
        if isinstance(diffuse, str):
            if diffuse.lower() == "erbs":
                return fraction
            reason = "holds only for monthly means" if diffuse.lower() in CORRELATIONS else "is unknown"
            raise ValueError(f"The diffuse correlation {diffuse!r} {reason}. For days, give 'erbs' or measured values.")

        measured = self.beside("diffuse", diffuse)
        # On an overcast day the two are equal, and two instruments disagree by a few per cent.
        too_high = measured > 1.05 * self.radiation + 0.05
        fix = f"Check the unit. {SCREEN} If the global radiation is an estimate, use diffuse.clip(upper=radiation)."
        self.refuse("diffuse", measured, too_high, f"above the global radiation. {fix}")
        unmeasured = np.isnan(measured)
        lit = self.radiation > 0
        if (unmeasured & lit).any():
            warn(
                f"diffuse has no value on {(unmeasured & lit).sum()} of the {lit.sum()} days with radiation. "
                "Erbs's daily correlation is used on those days."
            )
        measured_fraction = np.minimum(ratio(measured, self.radiation), 1)
        return np.where(unmeasured, fraction, measured_fraction)


def dates_of(name: str, index: pd.Index) -> pd.DatetimeIndex:
    """The date that each label shows on its own clock, with no time of day and no zone."""
    expected = f"{name} needs a date for each day as its index"
    if len(index) == 0:
        raise ValueError(f"{expected}; got no days.")
    if isinstance(index, pd.PeriodIndex):
        if index.freqstr != "D":
            raise ValueError(f"{expected}; got periods such as {index[0]}. {MEANS}")
        index = index.to_timestamp()
    if pd.api.types.is_numeric_dtype(index):
        raise ValueError(f"{expected}; got numbers. Use set_index on the dates. {MEANS}")
    try:
        stamps = pd.DatetimeIndex(pd.to_datetime(index, format="ISO8601", cache=False))
    except (TypeError, ValueError):
        raise ValueError(f"{expected}; got labels such as {index[0]!r}. Convert them with pd.to_datetime.") from None
    if stamps.hasnans:
        raise ValueError(f"{expected}; row {np.argmax(stamps.isna()) + 1} has none.")
    dates = stamps.tz_localize(None).normalize()
    if not dates.is_unique and dates.nunique() < stamps.nunique():
        raise ValueError(f"{expected}; got several times of one day. Add them up to daily totals in MJ/m²/day first.")
    return dates


def is_dated(values: object) -> bool:
    """Whether `values` is a Series whose labels are dates."""
    if not isinstance(values, pd.Series):
        return False
    try:
        dates_of("values", values.index)
    except ValueError:
        return False
    return True


def once_a_day(name: str, values: Floats, dates: pd.DatetimeIndex) -> pd.Series:
    """`values` in order of date, with each date once. Copies of a date must agree, for nobody knows which is right."""
    copies = pd.Series(values).groupby(dates.to_numpy())  # pandas 2 cannot group by a reversed date_range itself
    highest = copies.max()
    differ = highest > copies.min()
    if differ.any():
        raise ValueError(f"{name} has different values for {differ.idxmax():%Y-%m-%d}. Keep one row for each date.")
    return highest


def _at_most(name: str, values: Floats, limit: Floats, what: str) -> None:
    over = values > limit * (1 + 1e-9)
    if over.any():
        month = np.argmax(over)
        raise ValueError(
            f"{name} in {geometry.MONTH_NAMES[month]} is {values[month]:.4g}, above {what} ({limit[month]:.4g} "
            "MJ/m²/day). Check the unit, the order of the months and the sign of the latitude."
        )


def refuse_missing_months(radiation: ArrayLike) -> None:
    """Raise if the labels are some of the twelve months, and name the others."""
    months = months_of(radiation.index[:12]) if isinstance(radiation, pd.Series) else []
    missing = [name for month, name in enumerate(geometry.MONTH_NAMES, 1) if month not in months]
    if 0 < len(months) < 12 and len(months) + len(missing) == 12:
        raise ValueError(f"radiation has no value for {', '.join(missing)}. Give 12 monthly means, or dated days.")


def checked_means(radiation: ArrayLike, h0: Floats) -> Floats:
    """Twelve means that lie under `h0`. If they seem to be in another unit, the error or a warning names it."""
    refuse_missing_months(radiation)
    values = twelve("radiation", radiation, np.inf, "MJ/m²/day")
    advice = unit_advice(values, h0)
    if advice and values.max() > h0.max():
        raise ValueError(f"{advice} A month's total must also be divided by its days.")
    _at_most("radiation", values, np.maximum(h0, TWILIGHT), "H0, the radiation in space")
    if advice:
        warn(advice)
    return values


def diffuse_shares(diffuse: str | ArrayLike, radiation: Floats, clearness: Floats, sunset: Floats) -> Floats:
    """The diffuse share of each month's radiation, from a correlation's name or from twelve measured means."""
    if isinstance(diffuse, str):
        lit = clearness > 0
        fraction = np.ones(12)
        fraction[lit] = diffuse_fraction(clearness[lit], sunset[lit], diffuse)
        return fraction
    measured = twelve("diffuse", diffuse, 50, "MJ/m²/day")
    _at_most("diffuse", measured, radiation, "the global radiation")
    return np.minimum(ratio(measured, radiation), 1)
