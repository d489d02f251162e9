"""The panels and controls that several explorers share."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import ArrayLike

from ..checks import Floats
from ..plots.canvas import RED
from ..sun import geometry
from .live import slider


def latitude_slider(value: float, limit: float = 90) -> widgets.FloatSlider:
    """Degrees north, in tenths."""
    return slider("Latitude (° north)", round(value, 1), -limit, limit, 0.1)


def month_h0(latitude: float, days: str = "mean") -> Floats:
    """Twelve values of H0 in MJ/m²/day. `days` is as in `monthly_geometry`, whose table is too slow for a slider."""
    day, counts = geometry.MONTH_DAYS[days]
    return geometry.month_means(geometry.extraterrestrial(latitude, day), counts)


def ring(ax: Axes, size: float, **style: Any) -> Line2D:
    """An empty red ring, `size` points across, to put round the chosen dot."""
    (line,) = ax.plot([], [], "o", color=RED, fillstyle="none", markersize=size, markeredgewidth=2, **style)
    return line


def month_bars(ax: Axes, colour: str, label: str) -> tuple[PathPatch, Callable[[ArrayLike, ArrayLike], None]]:
    """Twelve bars as one outline, which draws far faster than twelve, and a function to set their bottoms and tops."""
    corners = np.zeros((12, 4, 2))  # month, corner, and x or y
    corners[:, :, 0] = np.add.outer(range(1, 13), [-0.4, 0.4, 0.4, -0.4])
    pen = [Path.MOVETO, Path.LINETO, Path.LINETO, Path.LINETO] * 12
    bars = PathPatch(Path(corners.reshape(-1, 2), pen), facecolor=colour, linewidth=0, label=label)
    ax.add_patch(bars)

    def place(bottom: ArrayLike, top: ArrayLike) -> None:
        corners[:, :2, 1] = np.reshape(bottom, (-1, 1))
        corners[:, 2:, 1] = np.reshape(top, (-1, 1))
        bars.set_path(Path(corners.reshape(-1, 2), pen))

    return bars, place
