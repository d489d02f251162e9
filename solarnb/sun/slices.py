"""The sum that months, days and hours share: a day's light, cut into slices of time and held up to a surface.

The closed forms in the textbooks hold only for some surfaces. The sum holds for all, and the tests check it against
them where they do. In every table here a row is a day and a column is a slice of it.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice, number, ratio
from . import geometry

SKIES = ("liu-jordan", "klein-theilacker", "hay-davies")
SLICES = 96
MIDDLES = (np.arange(SLICES) + 0.5) * 2 / SLICES - 1  # of the slices, from -1 at sunrise to 1 at sunset


class Slices:
    """Where the sun is in each slice of some days of the year, and each slice's share of its day's light.

    r_d is the share of the diffuse radiation, which follows the sun's height, and r_t is that of the global radiation.
    """

    def __init__(self, latitude: float, day: np.ndarray, sky: str) -> None:
        self.sky = choice("sky", sky, SKIES)
        self.h0 = geometry.extraterrestrial(latitude, day)
        self.sunset = geometry.sunset_hour_angle(latitude, day)
        hour_angle = np.outer(self.sunset, MIDDLES)
        self.sun = geometry.sun_direction(latitude, day[:, None], hour_angle)
        self.up = np.maximum(self.sun[..., 2], 0)
        # `up` is proportional to cos ω - cos ωs, and stays right under the midnight sun where that form does not.
        self.r_d = shares(self.up)
        self.r_t = self.r_d
        if self.sky != "liu-jordan":
            self.r_t = global_shares(self.r_d, hour_angle, self.sunset)

    def beam_and_halo(self, clearness: Floats, fraction: Floats, rows: np.ndarray) -> tuple[Floats, Floats]:
        """Both on the horizontal in each slice (MJ/m²), from the K and the diffuse `fraction` of the days in `rows`.

        The halo is the diffuse light from around the sun. Hay and Davies take it to be the same share of the diffuse
        light as the beam is of the light in space. The other skies have none.
        """
        h0 = self.h0[rows]
        r_d = self.r_d[rows]
        beam = beam_by_slice(clearness * h0, fraction, self.r_t[rows], r_d)
        if self.sky != "hay-davies":
            return beam, np.zeros_like(beam)
        in_space = h0[:, None] * r_d
        diffuse_over_space = (clearness * fraction)[:, None]
        return beam, diffuse_over_space * np.minimum(beam, in_space)


def shares(weights: Floats) -> Floats:
    """Each row scaled to add up to 1. A row of zeros stays as it is."""
    return weights * ratio(1, weights.sum(axis=1, keepdims=True))


def global_shares(r_d: Floats, hour_angle: Floats, sunset: Floats) -> Floats:
    """r_t of Collares-Pereira and Rabl: more of a day's light comes near noon than r_d says. Angles in degrees."""
    swing = np.sin(np.radians(sunset - 60))[:, None]
    a = 0.409 + 0.5016 * swing
    b = 0.6609 - 0.4767 * swing
    weight = a + b * np.cos(np.radians(hour_angle))
    return shares(np.maximum(weight, 0) * r_d)


def beam_by_slice(radiation: Floats, fraction: Floats, r_t: Floats, r_d: Floats) -> Floats:
    """The beam on the horizontal in each slice (MJ/m²), from each day's radiation and its diffuse `fraction`."""
    left_over = np.maximum(r_t - fraction[:, None] * r_d, 0)  # global less diffuse
    day_beam = radiation * (1 - fraction)
    return day_beam[:, None] * shares(left_over)


def surface_normal(latitude: float, tilt: ArrayLike, azimuth: float | None) -> Floats:
    """A unit vector out of the surface (east, north, up along the first axis). No azimuth means facing the equator."""
    if azimuth is None:
        azimuth = 180 if latitude >= 0 else 0
    gamma = np.radians(number("azimuth", azimuth, 0, 360, "degrees clockwise from north"))
    beta = np.radians(tilt)
    return np.array([np.sin(beta) * np.sin(gamma), np.sin(beta) * np.cos(gamma), np.cos(beta)])


def surface_table(beam: Floats, diffuse: Floats, ground: Floats, index: pd.Index) -> pd.DataFrame:
    """The three parts of a surface's radiation and their total."""
    columns = {"beam": beam, "diffuse": diffuse, "ground": ground, "total": beam + diffuse + ground}
    return pd.DataFrame(columns, index=index)
