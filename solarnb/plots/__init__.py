"""The notebooks' still figures.
Each function takes the finding as its title, and returns a Matplotlib figure.
"""

from .diagrams import earth, hour_angle, instruments, light_routes
from .figures import band, bars, clearness, heat, lines, maps, months, panels, ranking, scatter, world_map
from .station_record import record

__all__ = [
    "band",
    "bars",
    "clearness",
    "earth",
    "heat",
    "hour_angle",
    "instruments",
    "light_routes",
    "lines",
    "maps",
    "months",
    "panels",
    "ranking",
    "record",
    "scatter",
    "world_map",
]
