"""Radiation on a surface of any tilt and azimuth, for months or for days, from radiation on the horizontal."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice, number, one_latitude, ratio, within
from . import geometry
from .given import Days, checked_means, dates_of, diffuse_shares, is_dated
from .months import check_same_order, twelve
from .slices import Slices, surface_normal, surface_table


def usual_days(latitude: float) -> str:
    """Klein's days, as in the textbooks, except towards the poles, where one day cannot stand for a month."""
    return "klein" if abs(latitude) <= 60 else "mean"


class Sky:
    """A year of sunlight at one place, worked out once so that many surfaces can be held up to it."""

    def __init__(
        self,
        radiation: ArrayLike,
        latitude: float,
        albedo: ArrayLike,
        diffuse: str | ArrayLike = "erbs",
        sky: str = "liu-jordan",
        days: str | None = None,
    ) -> None:
        self.latitude = one_latitude(latitude)
        if days is None:
            days = usual_days(self.latitude)
        day, self.counts = geometry.MONTH_DAYS[choice("days", days, geometry.MONTH_DAYS)]
        slices = Slices(self.latitude, day, sky)

        month_h0 = self._by_month(slices.h0)
        self.radiation = checked_means(radiation, month_h0)
        clearness = np.minimum(ratio(self.radiation, month_h0), 1)
        fraction = diffuse_shares(diffuse, self.radiation, clearness, self._by_month(slices.sunset))
        check_same_order(radiation=radiation, diffuse=diffuse, albedo=albedo)
        self.rho = number("albedo", albedo, 0, 1) if np.ndim(albedo) == 0 else twelve("albedo", albedo, 1)

        # From here on, a row is a day. Every day of a month has the month's K and diffuse share.
        clearness = np.repeat(clearness, self.counts)
        fraction = np.repeat(fraction, self.counts)
        beam, halo = slices.beam_and_halo(clearness, fraction, np.arange(len(day)))

        # The month's radiation on the horizontal is in three parts: H_b, the halo, and the rest of H_d.
        self.beam = self._by_month(beam.sum(axis=1))
        self.halo = self._by_month(halo.sum(axis=1))
        self.isotropic = np.maximum(self.radiation - self.beam - self.halo, 0)
        self.sun = slices.sun
        # The beam and halo over cos θz: what a surface would get if it faced the sun. (days, beam and halo, slices)
        self.facing_sun = ratio(np.stack([beam, halo], axis=1), slices.up[:, None])

    def _by_month(self, values: Floats) -> Floats:
        return geometry.month_means(values, self.counts)

    def parts(self, tilts: Floats, azimuth: float | None) -> Floats:
        """Beam, diffuse and ground-reflected radiation in MJ/m²/day, with shape (3, 12 months, tilts).

        H_T = H_b R_b + H_d (1 + cos β)/2 + H rho (1 - cos β)/2. A halo is the part of H_d that acts like the beam.
        """
        normal = surface_normal(self.latitude, tilts, azimuth)

        cos_theta = self.sun @ normal  # θ is the sun's angle to each surface: (days, slices, tilts)
        np.maximum(cos_theta, 0, out=cos_theta)  # a sun behind the surface gives nothing
        on_surface = self._by_month(self.facing_sun @ cos_theta)  # the product sums over the slices
        r_b = ratio(on_surface[:, 0], self.beam[:, None])  # R_b: the beam on the surface over that on the horizontal
        r_halo = ratio(on_surface[:, 1], self.halo[:, None])

        cos_beta = np.cos(np.radians(tilts))
        beam = self.beam[:, None] * r_b
        diffuse = self.isotropic[:, None] * (1 + cos_beta) / 2 + self.halo[:, None] * r_halo
        ground = (self.radiation * self.rho)[:, None] * (1 - cos_beta) / 2
        return np.array([beam, diffuse, ground])

    def best(self, azimuth: float | None, days: np.ndarray = geometry.MONTH_LENGTHS) -> float:
        """The tilt that collects most over so many days of each month: every degree is tried, then tenths."""

        def best_of(tilts: Floats) -> float:
            by_month = self.parts(tilts, azimuth).sum(axis=0)
            collected = days @ by_month
            return float(tilts[np.argmax(collected)])

        degree = best_of(np.arange(91.0))
        tenths = np.clip(degree + np.arange(-10, 11) / 10, 0, 90)
        return round(best_of(tenths), 1)


def tilted(
    radiation: ArrayLike,
    latitude: float,
    tilt: float,
    azimuth: float | None = None,
    albedo: ArrayLike = 0.2,
    diffuse: str | ArrayLike = "erbs",
    sky: str = "liu-jordan",
    days: str | None = None,
) -> pd.DataFrame:
    """Radiation on a tilted surface in MJ/m²/day, a row a month: beam, diffuse, ground and total.

    radiation: 12 monthly means on the horizontal, MJ/m²/day, from January on or labelled with their months.
    tilt: 0 (flat) to 90 (a wall) degrees. azimuth: degrees clockwise from north; None faces the equator.
    albedo: the share of light that the ground reflects, one value or 12.
    diffuse: "erbs", "page", "liu-jordan", or 12 measured means in MJ/m²/day.
    sky: "liu-jordan" (eqs. 6-8 of Datta et al.), "klein-theilacker" (a day that is clearer near noon) or
        "hay-davies" (that, and a bright patch of sky around the sun, which is counted as diffuse).
    days: as in `monthly_geometry`. None takes Klein's days up to 60 degrees of latitude, and every day beyond.
    """
    tilts = np.array([number("tilt", tilt, 0, 90, "degrees")])
    light = Sky(radiation, latitude, albedo, diffuse, sky, days)
    beam, scattered, ground = light.parts(tilts, azimuth)[..., 0]  # R_b is in there
    return surface_table(beam, scattered, ground, geometry.MONTHS.copy())


def best_tilt(
    radiation: ArrayLike,
    latitude: float,
    azimuth: float | None = None,
    albedo: ArrayLike = 0.2,
    diffuse: str | ArrayLike = "erbs",
    sky: str = "liu-jordan",
    days: str | None = None,
    months: Iterable[int] | int | None = None,
) -> float:
    """The tilt, to 0.1 degree, that collects most over `months` (1-12; all by default). Options are `tilted`'s."""
    weights = geometry.MONTH_LENGTHS
    if months is not None:
        listed = list(months) if isinstance(months, Iterable) else [months]
        chosen = within("months", listed, 1, 12)
        if chosen.size == 0 or (chosen % 1 != 0).any():
            raise ValueError(f"months must be one or more whole numbers from 1 to 12; got {chosen.tolist()}.")
        weights = np.where(np.isin(geometry.MONTHS, chosen), weights, 0)
    return Sky(radiation, latitude, albedo, diffuse, sky, days).best(azimuth, weights)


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
        flat_beam, flat_halo = year.beam_and_halo(days.clearness[rows], days.fraction[rows], day)
        beam[rows] = np.vecdot(flat_beam, r_b[day])
        halo[rows] = np.vecdot(flat_halo, r_b[day])
        from_the_sun[rows] = flat_beam.sum(axis=1) + flat_halo.sum(axis=1)

    isotropic = np.maximum(days.radiation - from_the_sun, 0)
    view = (1 + np.cos(np.radians(tilt))) / 2  # the share of the view that is sky; the rest is ground
    beam[np.isnan(days.radiation)] = np.nan  # a gap in the polar night would otherwise show as 0
    return surface_table(beam, halo + isotropic * view, reflected * (1 - view), days.index)


def _albedo_by_day(albedo: ArrayLike, days: Days) -> Floats | float:
    if np.ndim(albedo) == 0:
        return number("albedo", albedo, 0, 1)
    for_these_days = is_dated(albedo) and days.dates.isin(dates_of("albedo", pd.Series(albedo).index)).all()
    if np.size(albedo) == 12 and not for_these_days:
        return twelve("albedo", albedo, 1)[days.dates.month - 1]
    by_day = days.beside("albedo", albedo)
    by_day = np.where(np.isnan(days.radiation), 0, by_day)  # a gap needs no albedo
    days.refuse("albedo", by_day, np.isnan(by_day), "missing. Give a value for each day that has radiation.")
    days.refuse("albedo", by_day, by_day > 1, "above 1. Give it as a share, such as 0.2.")
    return by_day
