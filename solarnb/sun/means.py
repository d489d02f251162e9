"""Twelve monthly means, checked and split into beam and diffuse: what `tilted` and `hourly` both start from."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, ratio, warn
from . import geometry
from .diffuse import diffuse_fraction
from .months import check_same_order, twelve
from .radiation_units import DIM, TWILIGHT, unit_advice

TYPICAL_YEAR = pd.date_range("2001-01-01", "2001-12-31")  # any year that is not a leap year would do


def _at_most(name: str, values: Floats, limit: Floats, what: str) -> None:
    over = values > limit * (1 + 1e-9)
    if over.any():
        month = np.argmax(over)
        raise ValueError(
            f"{name} in {geometry.MONTH_NAMES[month]} is {values[month]:.4g}, above {what} ({limit[month]:.4g} "
            "MJ/m²/day). Check the unit, the order of the months and the sign of the latitude."
        )


def checked_means(radiation: ArrayLike, h0: Floats) -> Floats:
    """Twelve means that lie under `h0`. If they seem to be in another unit, the error or a warning names it."""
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


def typical_days(radiation: ArrayLike, latitude: float, diffuse: str | ArrayLike) -> tuple[pd.Series, pd.Series]:
    """Radiation (MJ/m²/day) and its diffuse share, for a year in which each day has its month's K and share."""
    sun = geometry.monthly_geometry(latitude)
    month_h0 = sun["h0"].to_numpy()
    means = checked_means(radiation, month_h0)
    clearness = np.minimum(ratio(means, month_h0), 1)
    twilight = np.maximum(means - month_h0, 0)  # near the polar night, a month can bring more than its H0
    telling = np.where(month_h0 > DIM, clearness, 0)  # twilight spoils K, so such a month counts as all diffuse
    fraction = diffuse_shares(diffuse, means, telling, sun["sunset_hour_angle"].to_numpy())
    check_same_order(radiation=radiation, diffuse=diffuse)

    month = TYPICAL_YEAR.month - 1
    h0 = geometry.extraterrestrial(latitude, TYPICAL_YEAR.day_of_year)
    totals = clearness[month] * h0 + twilight[month]
    return pd.Series(totals, TYPICAL_YEAR), pd.Series(fraction[month], TYPICAL_YEAR)
