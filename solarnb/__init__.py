"""Estimate solar radiation from ordinary weather records.

Degrees, north positive. Radiation in MJ/m²/day. Errors are estimate minus measurement.
"""

from .checks import SolarWarning
from .export import to_csv
from .geometry import day_length, declination, extraterrestrial, monthly_geometry, sunset_hour_angle
from .literature import catalogue, published, uncalibrated
from .papers import audit, example
from .readers import read_station
from .scores import score
from .selection import compare, fit
from .station import Station
from .tilt import best_tilt, diffuse_fraction, tilted

__all__ = [
    "SolarWarning", "Station", "audit", "best_tilt", "catalogue", "compare", "day_length", "declination",
    "diffuse_fraction", "example", "extraterrestrial", "fit", "monthly_geometry", "published", "read_station", "score",
    "sunset_hour_angle", "tilted", "to_csv", "uncalibrated",
]  # fmt: skip
