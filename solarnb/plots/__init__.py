"""The notebooks' still figures.
Each function takes the finding as its title, and returns a Matplotlib figure.
"""

from .figures import band, bars, clearness, heat, lines, maps, months, panels, ranking, scatter
from .globe import earth, hour_angle
from .side_view import light_routes
from .station_record import record
from .two_instruments import instruments
from .world_map import world_map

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
