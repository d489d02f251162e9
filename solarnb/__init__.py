"""Estimate solar radiation from ordinary weather records.

Degrees, north positive. Radiation in MJ/m²/day. Errors are estimate minus measurement.
"""

from .checks import SolarWarning
from .models.choosing import estimate, fit
from .models.comparing import compare
from .models.filling import fill
from .models.literature import catalogue, custom, published, uncalibrated
from .models.loading import load_model, world
from .models.scores import score
from .papers import audit, example
from .readers import read_station
from .stations.export import to_csv
from .stations.station import Station
from .sun.diffuse import diffuse_fraction
from .sun.geometry import day_length, declination, extraterrestrial, monthly_geometry, sunset_hour_angle
from .sun.hours import hourly
from .sun.tilt import best_tilt, tilted, tilted_daily

__version__ = "0.2.0"
__all__ = [
    "SolarWarning", "Station", "audit", "best_tilt", "catalogue", "compare", "custom", "day_length", "declination",
    "diffuse_fraction", "estimate", "example", "extraterrestrial", "fill", "fit", "hourly", "load_model",
    "monthly_geometry", "published", "read_station", "score", "sunset_hour_angle", "tilted", "tilted_daily", "to_csv",
    "uncalibrated", "world",
]  # fmt: skip
