"""The sums behind the audits: formulas for `Ledger.check`, and the sun's geometry as the papers seem to work it out.

They serve only to account for printed numbers. For your own work, use `monthly_geometry`.
Angles are in degrees, and H0 in MJ/m²/day.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats
from ..models.forms import FORMS
from ..models.literature import published
from ..models.scores import statistics
from ..models.symbols import Symbols
from ..sun.clock import almanac
from ..sun.geometry import MONTH_DAYS, day_length, declination, extraterrestrial, monthly_geometry, nearness
from .printed import Formula

MJ_PER_KWH = 3.6
KLEIN_DAYS = MONTH_DAYS["klein"][0]
SHORT_DECLINATIONS = declination(KLEIN_DAYS).round(1)  # to 0.1°, as a textbook's table would give them
_H0_SCALE = 0.0864 / np.pi * 1367  # turns `day_sum` into MJ/m²/day, at the Earth's mean distance from the sun


def geometry(column: str, days: str, solar_constant: float = 1367) -> Formula:
    """A formula for one column of `monthly_geometry`, from the latitude."""
    return lambda latitude: monthly_geometry(latitude, days, solar_constant)[column]


def statistic(name: str, factor: float = 1) -> Formula:
    """A formula for one of `score`'s statistics, times `factor`, from estimates and measurements."""
    return lambda estimated, measured: factor * statistics(estimated, measured)[name]


def model_clearness(name: str, x: Symbols) -> Floats:
    """K from a published model, without bounds."""
    model = published(name)
    return FORMS[model.form].clearness(x, model.coefficients.to_numpy())


def estimate(name: str, latitude: float) -> Formula:
    """A formula for a published sunshine model's radiation, from H0 and s."""

    def radiation(h0: Floats, s: Floats) -> Floats:
        cosine = np.full(len(s), np.cos(np.radians(latitude)))
        return h0 * model_clearness(name, {"H0": h0, "s": s, "cos φ": cosine})

    return radiation


def polynomial(degree: int) -> Formula:
    """A formula for the least-squares a, b, ... of K against s, from H, H0 and s."""
    return lambda h, h0, s: np.polynomial.polynomial.polyfit(s, h / h0, degree)


def letters(*coefficients: str) -> pd.Series:
    """Printed coefficients, labelled a, b, ..."""
    return pd.Series(coefficients, list("abcd")[: len(coefficients)])


def sunset_angle(latitude: ArrayLike, delta: Floats = SHORT_DECLINATIONS) -> Floats:
    """The sunset hour angle for the declinations `delta`."""
    cosine = -np.tan(np.radians(latitude)) * np.tan(np.radians(delta))
    return np.degrees(np.arccos(cosine))


def day_sum(latitude: ArrayLike, sunset: Floats, delta: Floats = SHORT_DECLINATIONS) -> Floats:
    """The last bracket of the formula for H0: the sine of the sun's height, summed from noon to `sunset`."""
    phi = np.radians(latitude)
    omega = np.radians(sunset)
    delta = np.radians(delta)
    return np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)


def textbook_h0(latitude: float) -> Floats:
    """H0 on Klein's days with the short declinations, rounded to two decimals."""
    h0 = _H0_SCALE * nearness(KLEIN_DAYS) * day_sum(latitude, sunset_angle(latitude))
    return h0.round(2)


def leap_year_means(column: str, latitude: ArrayLike) -> pd.Series:
    """Each month's mean "h0" or "day_length" in a year of 366 days. The formulas still divide by 365."""
    dates = pd.date_range("2020-01-01", "2020-12-31")
    formula = extraterrestrial if column == "h0" else day_length
    return pd.Series(formula(latitude, dates.day_of_year)).groupby(dates.month).mean()


def ephemeris_h0(latitude: float) -> Floats:
    """Each month's mean H0 from the sun's true path, over the 22 years of NASA's satellite record, 1983-2005.

    The path is the usual approximate one, good to about 0.02°. The tests compare the result with pvlib's.
    """
    dates = pd.date_range("1983-07-01", "2005-06-30")
    days = (dates - pd.Timestamp("2000-01-01")).days.to_numpy()  # from noon to noon, at Greenwich
    radians, _, distance = almanac(days)
    delta = np.degrees(radians)
    h0 = _H0_SCALE / distance**2 * day_sum(latitude, sunset_angle(latitude, delta), delta)
    return pd.Series(h0).groupby(dates.month).mean().to_numpy()


def nasa_h0(latitude: float) -> Floats:
    """What we infer that NASA's service gave as H0: the ephemeris in the middle of a 1° cell, to 0.01 kWh/m²/day."""
    middle = np.floor(latitude) + 0.5
    kwh = ephemeris_h0(middle) / MJ_PER_KWH
    return MJ_PER_KWH * kwh.round(2)
