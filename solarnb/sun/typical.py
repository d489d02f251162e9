"""A typical year: twelve monthly means become 365 days, some clear and some dull, as real months have."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, ratio
from . import geometry
from .diffuse import daily_diffuse_fraction
from .given import checked_means, diffuse_shares
from .months import check_same_order
from .radiation_units import DIM

TYPICAL_YEAR = pd.date_range("2001-01-01", "2001-12-31")  # any year that is not a leap year would do
DULLEST = 0.05  # the K of the dullest day, in every month
GOLDEN = (5**0.5 - 1) / 2  # steps of this size scatter the clear days evenly through a month


def typical_days(radiation: ArrayLike, latitude: float, diffuse: str | ArrayLike) -> tuple[pd.Series, pd.Series]:
    """Each day's radiation (MJ/m²/day) and diffuse share. A month keeps its total, and its diffuse total if given."""
    sun = geometry.monthly_geometry(latitude)
    month_h0 = sun["h0"].to_numpy()
    means = checked_means(radiation, month_h0)
    clearness = np.minimum(ratio(means, month_h0), 1)
    twilight = np.maximum(means - month_h0, 0)  # near the polar night, a month can bring more than its H0
    telling = np.where(month_h0 > DIM, clearness, 0)  # twilight spoils K, so such a month counts as all diffuse
    check_same_order(radiation=radiation, diffuse=diffuse)

    month = TYPICAL_YEAR.month.to_numpy() - 1
    h0 = geometry.extraterrestrial(latitude, TYPICAL_YEAR.day_of_year)
    k = clearness[month]
    for number in np.flatnonzero(telling):
        k[month == number] = clear_and_dull(clearness[number], h0[month == number])
    totals = k * h0 + twilight[month]
    fraction = daily_diffuse_fraction(k, geometry.sunset_hour_angle(latitude, TYPICAL_YEAR.day_of_year))
    fraction[h0 <= DIM] = 1

    if not (isinstance(diffuse, str) and diffuse.lower() == "erbs"):
        wanted = diffuse_shares(diffuse, means, telling, sun["sunset_hour_angle"].to_numpy())[month]
        found = ratio(np.bincount(month, fraction * totals), np.bincount(month, totals))[month]
        # Shrink the part that is too large, so that no day's share can leave 0 to 1.
        less_diffuse = fraction * ratio(wanted, found)
        less_beam = 1 - (1 - fraction) * ratio(1 - wanted, 1 - found)
        fraction = np.where(wanted < found, less_diffuse, less_beam)
    return pd.Series(totals, TYPICAL_YEAR), pd.Series(fraction, TYPICAL_YEAR)


def clear_and_dull(mean: float, h0: Floats) -> Floats:
    """K for each day of a month whose K is `mean`, in a fixed, made-up order. `h0` has a value for each day.

    Each day takes one quantile of the exponential distribution of Bendt, Collares-Pereira and Rabl (1981), which ends
    at the clearest day of Hollands and Huget (1983). See Duffie and Beckman, section 2.9.
    """
    from scipy.optimize import brentq  # slow to import

    clearest = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    if not DULLEST + 0.01 < mean < clearest - 0.01:  # so dull or so clear that all its days are alike
        return np.full(len(h0), mean)
    scattered = (np.arange(len(h0)) * GOLDEN) % 1
    rank = scattered.argsort().argsort()
    quantile = (rank + 0.5) / len(h0)

    def days(lean: float) -> Floats:  # a positive lean gives more clear days, and none an even spread
        place = np.log1p(quantile * np.expm1(lean)) / lean if lean else quantile
        return DULLEST + place * (clearest - DULLEST)

    return days(brentq(lambda lean: np.average(days(lean), weights=h0) - mean, -500, 500))


def keep_monthly_beam(totals: pd.Series, fraction: pd.Series, most: Floats) -> pd.Series:
    """Diffuse shares with which no day's beam passes `most` (MJ/m²). The excess goes to the month's other days."""
    month = totals.index.month
    beam = totals * (1 - fraction)
    limit = totals.clip(upper=most)
    excess = (beam - limit).clip(lower=0).groupby(month).transform("sum")
    spare = (limit - beam).clip(lower=0)
    moved = excess * ratio(spare, spare.groupby(month).transform("sum"))
    return (1 - (beam + moved).clip(upper=limit) / totals).fillna(1)
