"""Twelve monthly means, checked and split into beam and diffuse: what `tilted` and `hourly` both start from."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, ratio, warn
from . import geometry
from .diffuse import diffuse_fraction
from .months import months_of, twelve
from .radiation_units import TWILIGHT, unit_advice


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
