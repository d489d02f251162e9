"""The explorer of notebook 4: a panel from the side, and the radiation that reaches it."""

import warnings
from collections.abc import Callable

import ipywidgets as widgets
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ..checks import Floats, SolarWarning, ratio
from ..models.model import require
from ..papers import example, table
from ..plots.canvas import BLUE, GREEN, ORANGE, RADIATION, RED, SKY, Picture, dress, legend
from ..plots.diagrams import SIDE_VIEW, panel_view
from ..stations.station import Station
from ..sun.geometry import MONTH_LENGTHS, MONTHS
from ..sun.months import twelve
from ..sun.tilt import Sky, usual_days
from .live import Explorer, slider
from .parts import latitude_slider, month_bars, month_h0

TILTS = np.arange(0, 91, 3.0)


def tilt(station: Station | None = None) -> Explorer:
    """Radiation on a tilted surface, for the six zones or for one station. Sliders: latitude, tilt, albedo, azimuth.

    Each month keeps its clearness index when the latitude moves.
    """
    zones = table("six_zones_1").index
    places = [example("six_zones", zone) for zone in zones] if station is None else [station]
    named = {place.name or "Your station": place for place in places}
    clearness = {name: _clearness(place) for name, place in named.items()}
    highest = max(k.max() for k in clearness.values())  # sets axes that no slider can overflow

    def sketch(figure: Picture) -> tuple:
        figure.set_size_inches(8, 3.9)
        figure.description = SIDE_VIEW
        axes = figure.subplot_mosaic([["panel", "months"], ["panel", "year"]], width_ratios=(6, 5))
        axes["panel"].set_title("From the side, at noon on the equinox", fontsize=10)
        drawing, turn_panel = panel_view(axes["panel"])
        bars, show_months = _months(axes["months"], 52 * highest)
        curve, show_year = _year(axes["year"], 13000 * highest)
        legend(figure, below=True)

        def update(zone: str, latitude: float, tilt: float, albedo: float, azimuth: float) -> str:
            h = clearness[zone] * _h0(latitude)
            with warnings.catch_warnings():  # K does not move, so a doubt about it would be repeated at every step
                warnings.simplefilter("ignore", SolarWarning)
                light = Sky(h, latitude, albedo)
            best = light.best(azimuth)
            parts = light.parts(np.append(TILTS, [best, tilt]), azimuth)
            *totals, at_best, at_tilt = MONTH_LENGTHS @ parts.sum(axis=0)

            turn_panel(latitude, tilt, azimuth, albedo)
            show_months(h, parts[..., -1])
            show_year(totals, (best, at_best), (tilt, at_tilt))
            gain = 100 * (at_tilt / totals[0] - 1)
            return (
                f"Yearly total {at_tilt:.0f} MJ/m², {gain:+z.1f} % against horizontal. "
                f"Best tilt for this azimuth {best:.1f}°, with {at_best:.0f} MJ/m²."
            )

        return [*drawing, *bars, *curve], update

    home = places[0].latitude
    zone = widgets.Dropdown(options=list(named), description="Clearness of")
    latitude = latitude_slider(home, 60 if abs(home) <= 60 else 90)

    def go_to_zone(_: object) -> None:
        latitude.value = round(named[zone.value].latitude, 1)

    zone.observe(go_to_zone, "value")
    return Explorer(
        sketch,
        zone=zone,
        latitude=latitude,
        tilt=slider("Tilt (°)", round(abs(home)), 0, 90),
        albedo=slider("Albedo (0 to 1)", 0.2, 0, 1, 0.01),
        azimuth=slider("Azimuth (° from N)", 180 if home >= 0 else 0, 0, 360, 5),
    )


def _h0(latitude: float) -> Floats:
    return month_h0(latitude, usual_days(latitude))


def _clearness(place: Station) -> Floats:
    year = require(place, ("radiation",), "This explorer").normals()
    h = twelve("radiation", year.usable["radiation"], 50)
    return np.minimum(ratio(h, _h0(place.latitude)), 1)


def _months(ax: Axes, top: float) -> tuple[list[Artist], Callable[[Floats, Floats], None]]:
    """Stacked bars of the three parts, with a dash for the horizontal."""
    dress(ax, None, RADIATION.replace(" ", "\n"), ylim=(0, top))
    ax.xaxis.label.set_visible(False)  # the ticks say it, and the bars need the height
    beam, place_beam = month_bars(ax, ORANGE, "beam")
    diffuse, place_diffuse = month_bars(ax, SKY, "diffuse")
    ground, place_ground = month_bars(ax, GREEN, "ground")
    (flat,) = ax.plot(MONTHS, MONTHS, "_", color="black", markersize=13, markeredgewidth=1.6, label="horizontal")

    def show(horizontal: Floats, parts: Floats) -> None:
        tops = parts.cumsum(axis=0)
        place_beam(0, tops[0])
        place_diffuse(tops[0], tops[1])
        place_ground(tops[1], tops[2])
        flat.set_ydata(horizontal)

    return [beam, diffuse, ground, flat], show


def _year(ax: Axes, top: float) -> tuple[list[Artist], Callable[..., None]]:
    """The yearly total against the tilt, with marks for the best tilt and the reader's."""
    dress(ax, "Tilt, β (°)", "Yearly total\n(MJ/m²)", xlim=(0, 90), ylim=(0, top), xticks=range(0, 91, 15))
    (curve,) = ax.plot(TILTS, TILTS, color=BLUE, linewidth=2)
    (best,) = ax.plot([], [], "|", color=BLUE, markersize=16, markeredgewidth=2, label="best tilt", clip_on=False)
    (yours,) = ax.plot([], [], "o", color=RED, markersize=7, label="your tilt", clip_on=False)

    def show(totals: list[float], best_point: tuple[float, float], your_point: tuple[float, float]) -> None:
        curve.set_ydata(totals)
        best.set_data([best_point[0]], [best_point[1]])
        yours.set_data([your_point[0]], [your_point[1]])

    return [curve, best, yours], show
