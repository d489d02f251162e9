"""Pictures that move with their sliders.
`live.py` is the mechanism, which also serves explorers of your own, and the other files hold ours.
"""

from .country_left_out import leave_country_out
from .live import Explorer, slider
from .station_map import stations
from .sun_path import sun
from .sunshine_models import angstrom, errors, leave_one_out
from .tilted_panel import tilt

__all__ = ["Explorer", "angstrom", "errors", "leave_country_out", "leave_one_out", "slider", "stations", "sun", "tilt"]
