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
from ..models.model import require
from ..plots.canvas import BLUE, GREY, RADIATION, RED, dots, dress
from ..stations.station import Station
from ..sun import geometry
from ..sun.months import twelve
from .live import slider

MONTHS = np.arange(1, 13)


def latitude_slider(value: float, limit: float = 90) -> widgets.FloatSlider:
    """Degrees north, in tenths."""
    return slider("Latitude (° north)", round(value, 1), -limit, limit, 0.1)


def line_controls(station: Station, a: float, b: float) -> dict[str, widgets.FloatSlider]:
    """Sliders for the latitude and for the two coefficients of K = a + b s."""
    return {
        "latitude": latitude_slider(station.latitude),
        "a": slider("a (K with no sun)", a, 0, 0.6, 0.01),
        "b": slider("b (K added by sun)", b, 0, 0.8, 0.01),
    }


def month_h0(latitude: float, days: str = "mean") -> Floats:
    """Twelve values of H0 in MJ/m²/day. `days` is as in `monthly_geometry`, whose table is too slow for a slider."""
    day, counts = geometry.MONTH_DAYS[days]
    return geometry.month_means(geometry.extraterrestrial(latitude, day), counts)


def twelve_months(station: Station) -> tuple[Floats, Floats]:
    """The station's normals of radiation (MJ/m²/day) and of relative sunshine."""
    year = require(station, ("radiation", "sunshine"), "This explorer").normals()
    radiation = twelve("radiation", year.usable["radiation"], 50)
    sunshine = twelve("relative sunshine", year.relative_sunshine, 1)
    return radiation, sunshine


def year_panel(ax: Axes, h: Floats, label: str) -> tuple[list[Line2D], Callable[[float, Floats], Floats]]:
    """Radiation by month. The function returned draws, and returns, H for a latitude and twelve values of K."""
    dress(ax, None, RADIATION, ylim=(0, 50))
    dots(ax, MONTHS, h, label, 4)
    (top,) = ax.plot(MONTHS, h, ":", color=GREY, label="H₀ at this latitude")
    (line,) = ax.plot(MONTHS, h, color=BLUE, linewidth=2, label="estimate")

    def show(latitude: float, k: Floats) -> Floats:
        h0 = month_h0(latitude)
        top.set_ydata(h0)
        line.set_ydata(k * h0)
        return k * h0

    return [top, line], show


def fit_panel(ax: Axes, s: Floats, k: Floats, label: str) -> Line2D:
    """K against s as dots, and an empty line for the model."""
    dress(ax, "Relative sunshine, s", "Clearness index, K", xlim=(0, 1), ylim=(0, 1))
    dots(ax, s, k, label, 4)
    (line,) = ax.plot([], [], color=BLUE, linewidth=2, label="estimate")
    return line


def ring(ax: Axes, size: float, **style: Any) -> Line2D:
    """An empty red ring, `size` points across, to put round the chosen dot."""
    (line,) = ax.plot([], [], "o", color=RED, fillstyle="none", markersize=size, markeredgewidth=2, **style)
    return line


def month_bars(ax: Axes, colour: str, label: str) -> tuple[PathPatch, Callable[[ArrayLike, ArrayLike], None]]:
    """Twelve bars as one outline, which draws far faster than twelve, and a function to set their bottoms and tops."""
    corners = np.zeros((12, 4, 2))  # month, corner, and x or y
    corners[:, :, 0] = MONTHS[:, None] + np.array([-0.4, 0.4, 0.4, -0.4])
    pen = [Path.MOVETO, Path.LINETO, Path.LINETO, Path.LINETO] * 12
    bars = PathPatch(Path(corners.reshape(-1, 2), pen), facecolor=colour, linewidth=0, label=label)
    ax.add_patch(bars)

    def place(bottom: ArrayLike, top: ArrayLike) -> None:
        corners[:, :2, 1] = np.reshape(bottom, (-1, 1))
        corners[:, 2:, 1] = np.reshape(top, (-1, 1))
        bars.set_path(Path(corners.reshape(-1, 2), pen))

    return bars, place


def beyond(k: Floats) -> str:
    """A remark for the readout, if any K is impossible."""
    if ((k >= 0) & (k <= 1)).all():
        return ""
    return " K leaves 0 to 1 in some months, which is impossible."
