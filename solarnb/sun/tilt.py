"""Monthly mean radiation on a surface of any tilt and azimuth, from radiation on the horizontal."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice, number, one_latitude, ratio, within
from . import geometry
from .means import checked_means, diffuse_shares
from .months import check_same_order, twelve
from .slices import SKIES, Slices, beam_by_slice, halo_by_slice, surface_normal, surface_table


def usual_days(latitude: float) -> str:
    """Klein's days, as in the textbooks, except towards the poles, where one day cannot stand for a month."""
    return "klein" if abs(latitude) <= 60 else "mean"


class Sky:
    """A year of sunlight at one place, worked out once so that many surfaces can be held up to it."""

    def __init__(
        self,
        radiation: ArrayLike,
        latitude: float,
        diffuse: str | ArrayLike = "erbs",
        sky: str = "liu-jordan",
        days: str | None = None,
    ) -> None:
        self.latitude = one_latitude(latitude)
        sky = choice("sky", sky, SKIES)
        if days is None:
            days = usual_days(self.latitude)
        day, self.counts = geometry.MONTH_DAYS[choice("days", days, geometry.MONTH_DAYS)]
        slices = Slices(self.latitude, day, sky)
        h0 = geometry.extraterrestrial(self.latitude, day)

        month_h0 = self._by_month(h0)
        self.radiation = checked_means(radiation, month_h0)
        clearness = np.minimum(ratio(self.radiation, month_h0), 1)
        fraction = diffuse_shares(diffuse, self.radiation, clearness, self._by_month(slices.sunset))

        # From here on, a row is a day. Every day of a month has the month's K and diffuse share.
        clearness = np.repeat(clearness, self.counts)
        fraction = np.repeat(fraction, self.counts)
        beam = beam_by_slice(clearness * h0, fraction, slices.r_t, slices.r_d)
        halo = np.zeros_like(beam)
        if sky == "hay-davies":
            halo = halo_by_slice(beam, clearness, fraction, h0, slices.r_d)

        # The month's radiation on the horizontal is in three parts: H_b, the halo, and the rest of H_d.
        self.beam = self._by_month(beam.sum(axis=1))
        self.halo = self._by_month(halo.sum(axis=1))
        self.isotropic = np.maximum(self.radiation - self.beam - self.halo, 0)
        self.sun = slices.sun
        # The beam and halo over cos θz: what a surface would get if it faced the sun. (days, beam and halo, slices)
        self.facing_sun = ratio(np.stack([beam, halo], axis=1), slices.up[:, None])

    def _by_month(self, values: Floats) -> Floats:
        return geometry.month_means(values, self.counts)

    def parts(self, tilts: Floats, azimuth: float | None, albedo: ArrayLike) -> Floats:
        """Beam, diffuse and ground-reflected radiation in MJ/m²/day, with shape (3, 12 months, tilts).

        H_T = H_b R_b + H_d (1 + cos β)/2 + H rho (1 - cos β)/2. A halo is the part of H_d that acts like the beam.
        """
        normal = surface_normal(self.latitude, tilts, azimuth)
        rho = number("albedo", albedo, 0, 1) if np.ndim(albedo) == 0 else twelve("albedo", albedo, 1)

        cos_theta = self.sun @ normal  # θ is the sun's angle to each surface: (days, slices, tilts)
        np.maximum(cos_theta, 0, out=cos_theta)  # a sun behind the surface gives nothing
        on_surface = self._by_month(self.facing_sun @ cos_theta)  # the product sums over the slices
        r_b = ratio(on_surface[:, 0], self.beam[:, None])  # R_b: the beam on the surface over that on the horizontal
        r_halo = ratio(on_surface[:, 1], self.halo[:, None])

        cos_beta = np.cos(np.radians(tilts))
        beam = self.beam[:, None] * r_b
        diffuse = self.isotropic[:, None] * (1 + cos_beta) / 2 + self.halo[:, None] * r_halo
        ground = (self.radiation * rho)[:, None] * (1 - cos_beta) / 2
        return np.array([beam, diffuse, ground])

    def best(self, azimuth: float | None, albedo: ArrayLike, days: np.ndarray = geometry.MONTH_LENGTHS) -> float:
        """The tilt that collects most over so many days of each month: every degree is tried, then tenths."""

        def best_of(tilts: Floats) -> float:
            by_month = self.parts(tilts, azimuth, albedo).sum(axis=0)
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
    light = Sky(radiation, latitude, diffuse, sky, days)
    check_same_order(radiation=radiation, diffuse=diffuse, albedo=albedo)
    beam, scattered, ground = light.parts(tilts, azimuth, albedo)[..., 0]  # R_b is in there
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
    light = Sky(radiation, latitude, diffuse, sky, days)
    check_same_order(radiation=radiation, diffuse=diffuse, albedo=albedo)
    if np.ndim(albedo) > 0:
        albedo = twelve("albedo", albedo, 1)  # here, so that a doubt about its labels is raised only once
    return light.best(azimuth, albedo, weights)
