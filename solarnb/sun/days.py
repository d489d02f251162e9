"""Radiation on a surface of any tilt and azimuth, day by day."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice, number, ratio
from .dated import Days, dates_of, is_dated
from .months import twelve
from .slices import SKIES, Slices, beam_by_slice, halo_by_slice, surface_normal, surface_table


def tilted_daily(
    radiation: pd.Series,
    latitude: float,
    tilt: float,
    azimuth: float | None = None,
    albedo: ArrayLike = 0.2,
    diffuse: str | ArrayLike = "erbs",
    sky: str = "hay-davies",
) -> pd.DataFrame:
    """Radiation on a tilted surface in MJ/m²/day, on the rows of `radiation`: beam, diffuse, ground and total.

    Days estimated from temperature vary too little, so they gain too little from a tilt. Take a yearly figure from
    their monthly means, with `tilted`.

    radiation: daily totals on the horizontal, MJ/m²/day, with dates as the index. A gap stays a gap.
    tilt: 0 (flat) to 90 (a wall) degrees. azimuth: degrees clockwise from north; None faces the equator.
    albedo: the share of light that the ground reflects: one value, 12 for the months, or a Series of days.
    diffuse: "erbs" (the daily correlation of Erbs et al. 1982), or measured days in MJ/m²/day.
    sky: as in `tilted`.
    """
    tilt = number("tilt", tilt, 0, 90, "degrees")
    sky = choice("sky", sky, SKIES)
    days = Days(radiation, latitude, diffuse)
    normal = surface_normal(days.latitude, tilt, azimuth)
    reflected = _albedo_by_day(albedo, days) * days.radiation

    beam = np.zeros(len(days.day))
    halo = np.zeros(len(days.day))
    from_the_sun = np.zeros(len(days.day))  # beam and halo together, on the horizontal

    # The sun's path repeats every year, so it is worked out once for each day of the year.
    year = Slices(days.latitude, np.arange(1, 367), sky)
    incidence = np.maximum(year.sun @ normal, 0)
    r_b = ratio(incidence, year.up)  # cos θ / cos θz: the surface's beam over the horizontal's
    for start in range(0, len(days.day), 366):  # a year's rows at a time are quick, and need little memory
        rows = slice(start, start + 366)
        day = days.day[rows] - 1
        clearness = days.clearness[rows]
        fraction = days.fraction[rows]
        h0 = days.h0[rows]
        flat_beam = beam_by_slice(clearness * h0, fraction, year.r_t[day], year.r_d[day])
        beam[rows] = np.vecdot(flat_beam, r_b[day])
        from_the_sun[rows] = flat_beam.sum(axis=1)
        if sky == "hay-davies":
            flat_halo = halo_by_slice(flat_beam, clearness, fraction, h0, year.r_d[day])
            halo[rows] = np.vecdot(flat_halo, r_b[day])
            from_the_sun[rows] += flat_halo.sum(axis=1)

    isotropic = np.maximum(days.radiation - from_the_sun, 0)
    view = (1 + np.cos(np.radians(tilt))) / 2  # the share of the view that is sky; the rest is ground
    beam[np.isnan(days.radiation)] = np.nan  # a gap in the polar night would otherwise show as 0
    return surface_table(beam, halo + isotropic * view, reflected * (1 - view), days.index)


def _albedo_by_day(albedo: ArrayLike, days: Days) -> Floats | float:
    if np.ndim(albedo) == 0:
        return number("albedo", albedo, 0, 1)
    if np.size(albedo) == 12 and not _is_for_these_days(albedo, days):
        return twelve("albedo", albedo, 1)[days.dates.month - 1]
    by_day = days.beside("albedo", albedo)
    by_day = np.where(np.isnan(days.radiation), 0, by_day)  # a gap needs no albedo
    days.refuse("albedo", by_day, np.isnan(by_day), "missing. Give a value for each day that has radiation.")
    days.refuse("albedo", by_day, by_day > 1, "above 1. Give it as a share, such as 0.2.")
    return by_day


def _is_for_these_days(values: ArrayLike, days: Days) -> bool:
    """Whether twelve values are a Series with a label for each of the days, and so do not stand for the months."""
    return is_dated(values) and bool(days.dates.isin(dates_of("albedo", pd.Series(values).index)).all())
