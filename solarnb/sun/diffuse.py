"""The share of radiation that comes from the sky and not straight from the sun, by published correlations."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from ..checks import Floats, choice, paired, warn, within

CORRELATIONS = {"erbs": (0.3, 0.8), "liu-jordan": (0.3, 0.7), "page": (0.0, 1 / 1.13)}  # the range of K for each
SHORT_DAY = 81.4  # the sunset hour angle, in degrees, up to which Erbs's winter curves apply


def diffuse_fraction(clearness: ArrayLike, sunset_angle: ArrayLike = 90, correlation: str = "erbs") -> Floats:
    """The diffuse share (0-1) of a month's mean radiation, from its clearness index K = H/H0.

    "erbs" is eqs. 12 and 13 of Datta et al., and switches at a sunset hour angle of 81.4 degrees. "page" and
    "liu-jordan" need no angle. Outside the range of K that a correlation was fitted on, it is extended with a warning.
    """
    correlation = choice("diffuse correlation", correlation, CORRELATIONS)
    if correlation == "erbs":
        clearness, sunset_angle = paired(clearness, sunset_angle)
    k = within("clearness", clearness, 0, 1)
    sunset = within("sunset_angle", sunset_angle, 0, 180, "degrees")
    low, high = CORRELATIONS[correlation]
    shown = np.round(k, 2)  # the ranges are not known more finely than this
    outside = (shown < low) | (shown > high)
    if outside.any():
        warn(
            f"The {correlation} diffuse correlation holds for K from {low:g} to {high:.2g}, and is extended here to "
            f"K = {shown[outside][0]:.2f}. Measured diffuse radiation is safer for such months."
        )
    if correlation == "erbs":
        winter = polyval(k, [1.391, -3.560, 4.189, -2.137])
        summer = polyval(k, [1.311, -3.022, 3.427, -1.821])
        fraction = np.where(sunset <= SHORT_DAY, winter, summer)
    elif correlation == "page":
        fraction = polyval(k, [1, -1.13])
    else:
        fraction = polyval(k, [1.39, -4.027, 5.531, -3.108])
    return np.clip(fraction, 0, 1)


def daily_diffuse_fraction(clearness: Floats, sunset_angle: Floats) -> Floats:
    """The diffuse share (0-1) of one day's radiation, from its K and its sunset hour angle in degrees.

    The daily correlation of Erbs, Klein and Duffie (1982), with the coefficients that R's solaR gives for it.
    """
    winter = polyval(clearness, [1, -0.2727, 2.4495, -11.9514, 9.3879])
    winter = np.where(clearness < 0.715, winter, 0.143)
    summer = polyval(clearness, [1, 0.2832, -2.5557, 0.8448])
    summer = np.where(clearness < 0.722, summer, 0.175)
    fraction = np.where(sunset_angle <= SHORT_DAY, winter, summer)
    return np.minimum(fraction, 1)
