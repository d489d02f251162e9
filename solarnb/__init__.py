"""Estimate solar radiation from ordinary weather records.

Degrees, north positive. Radiation in MJ/m²/day. Errors are estimate minus measurement.
"""

from .checks import SolarWarning
from .export import to_csv
from .geometry import day_length, declination, extraterrestrial, monthly_geometry, sunset_hour_angle
from .scores import score
from .station import Station
from .tilt import best_tilt, diffuse_fraction, tilted
from .literature import catalogue, published, uncalibrated
from .selection import compare, fit
