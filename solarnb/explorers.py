"""The notebooks' explorers. Each is a sketch for `Explorer`, which also serves for explorers of your own."""

import warnings
from collections.abc import Callable

import ipywidgets as widgets
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from . import geometry
from .canvas import BLUE, GREEN, GREY, ORANGE, RADIATION, RED, SKY, Picture, dots, dress, legend
from .checks import Floats, SolarWarning, ratio
from .geometry import MONTH_LENGTHS, MONTH_NAMES
from .live import Explorer, slider
from .models import require
from .papers import bangladesh_stations, example, table
from .plots import bangladesh
from .scores import statistics
from .station import Station
from .tilt import Sky, twelve, usual_days

__all__ = ["Explorer", "angstrom", "errors", "leave_one_out", "slider", "stations", "sun", "tilt"]

MONTHS = np.arange(1, 13)


def _latitude(value: float, limit: float = 90) -> widgets.FloatSlider:
    return slider("Latitude (° north)", round(value, 1), -limit, limit, 0.1)


def _h0(latitude: float, days: str = "mean") -> Floats:
    day, counts = geometry.MONTH_DAYS[days]
    return geometry.month_means(geometry.extraterrestrial(latitude, day), counts)


def _normals(station: Station) -> tuple[Floats, Floats]:
    year = require(station, ("radiation", "sunshine"), "This explorer").normals()
    return twelve("radiation", year.usable["radiation"], 50), twelve("relative sunshine", year.relative_sunshine, 1)


def _year_panel(ax: Axes, h: Floats, label: str) -> tuple[list[Line2D], Callable[[float, Floats], Floats]]:
    """Radiation by month. The function returned draws, and returns, H for a latitude and twelve values of K."""
    dots(dress(ax, None, RADIATION, ylim=(0, 50)), MONTHS, h, label, 4)
    (top,) = ax.plot(MONTHS, h, ":", color=GREY, label="H₀ at this latitude")
    (line,) = ax.plot(MONTHS, h, color=BLUE, linewidth=2, label="estimate")

    def show(latitude: float, k: Floats) -> Floats:
        h0 = _h0(latitude)
        top.set_ydata(h0)
        line.set_ydata(k * h0)
        return k * h0

    return [top, line], show


def _fit_panel(ax: Axes, s: Floats, k: Floats, label: str) -> Line2D:
    dots(dress(ax, "Relative sunshine, s", "Clearness index, K", xlim=(0, 1), ylim=(0, 1)), s, k, label, 4)
    return ax.plot([], [], color=BLUE, linewidth=2, label="estimate")[0]


def _bars(ax: Axes, colour: str, label: str) -> tuple[PolyCollection, Callable[[ArrayLike, ArrayLike], None]]:
    """Twelve bars as one artist, which draws far faster than twelve, and a function to set their bottoms and tops."""
    bars = PolyCollection([], facecolors=colour, label=label)
    ax.add_collection(bars, autolim=False)
    x = MONTHS[:, None] + np.array([-0.4, 0.4, 0.4, -0.4])

    def place(bottom: ArrayLike, top: ArrayLike) -> None:
        bars.set_verts(list(np.dstack([x, np.column_stack(np.broadcast_arrays(bottom, bottom, top, top))])))

    return bars, place


def _line_controls(station: Station, a: float, b: float) -> dict[str, widgets.FloatSlider]:
    return {
        "latitude": _latitude(station.latitude),
        "a": slider("a (K with no sun)", a, 0, 0.6, 0.01),
        "b": slider("b (K added by sun)", b, 0, 0.8, 0.01),
    }


def _beyond(k: Floats) -> str:
    return "" if ((k >= 0) & (k <= 1)).all() else " K leaves 0 to 1 in some months, which is impossible."


def sun() -> Explorer:
    """The sun's path across the sky, and H0 through the year. Sliders: latitude and day."""
    days, hours = np.arange(1, 366), np.linspace(-1, 1, 97)

    def sketch(figure: Picture) -> tuple:
        sky = figure.add_subplot(1, 2, 1, projection="polar", theta_offset=np.pi / 2, theta_direction=-1)
        sky.set_xticks(np.radians([0, 90, 180, 270]), ["north", "east", "south", "west"])
        sky.set_yticks([30, 60], ["60° up", "30° up"], fontsize=8, color=GREY)
        sky.set_ylim(0, 90)
        sky.set(rlabel_position=15)
        sky.tick_params(axis="x", pad=6)
        paths = [
            sky.plot([], [], color=colour, linewidth=width, label=name)[0]
            for name, colour, width in (("21 June", GREEN, 1), ("21 December", SKY, 1), ("the chosen day", RED, 2.5))
        ]
        ax = dress(figure.add_subplot(1, 2, 2), "Day of the year", "H₀ (MJ/m²/day)", xlim=(1, 365), ylim=(-1, 50))
        (year,), (today,) = ax.plot(days, 0 * days, color=BLUE), ax.plot([], [], "o", color=RED, markersize=8)
        legend(figure, below=True)

        def update(latitude: float, day: float) -> str:
            for path, d in zip(paths, (172, 355, day), strict=True):
                east, north, up = geometry.sun_direction(latitude, d, hours * geometry.sunset_hour_angle(latitude, d)).T
                path.set_data(
                    np.arctan2(east, north), np.where(up > -1e-9, np.degrees(np.arccos(np.clip(up, 0, 1))), np.nan)
                )
            h0 = geometry.extraterrestrial(latitude, days)
            year.set_ydata(h0)
            today.set_data([day], [h0[int(day) - 1]])
            date = pd.Timestamp(2001, 1, 1) + pd.Timedelta(days=day - 1)
            return (
                f"{date.day} {MONTH_NAMES[date.month - 1]}: declination {geometry.declination(day):z.1f}°, day length "
                f"{geometry.day_length(latitude, day):.1f} h, H₀ {h0[int(day) - 1]:.1f} MJ/m²/day."
            )

        return [*paths, year, today], update

    return Explorer(sketch, latitude=_latitude(23.7), day=slider("Day of the year", 80, 1, 365))


def angstrom(station: Station, a: float, b: float, label: str = "measured") -> Explorer:
    """The line K = a + b s over a station's twelve months. Sliders: latitude, a and b. The station's s stays fixed."""
    h, s = _normals(station)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        line = _fit_panel(left, s, ratio(h, _h0(station.latitude), np.nan), label)
        artists, show = _year_panel(right, h, label)
        legend(figure, below=True)

        def update(latitude: float, a: float, b: float) -> str:
            line.set_data([0, 1], [a, a + b])
            estimate = show(latitude, a + b * s)
            score = statistics(estimate, h)
            return (
                f"Mean estimate {estimate.mean():.2f} MJ/m²/day. Against the dots: RMSE {score['rmse']:.2f}, "
                f"bias {score['mbe']:+z.2f} MJ/m²/day.{_beyond(a + b * s)}"
            )

        return [line, *artists], update

    return Explorer(sketch, **_line_controls(station, a, b))


def errors(station: Station, a: float, b: float, label: str = "measured") -> Explorer:
    """Each month's error in %, and its signed and unsigned means. Sliders: latitude, a and b."""
    h, s = _normals(station)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        artists, show = _year_panel(left, h, label)
        dress(right, None, "Error (%), cut off at ±50", ylim=(-50, 50)).axhline(0, color="black", linewidth=0.8)
        bars, place = _bars(right, ORANGE, "error")
        (mean,) = right.plot([0, 13], [0, 0], "--", color=RED, label="signed mean")
        legend(figure, below=True)

        def update(latitude: float, a: float, b: float) -> str:
            estimate = show(latitude, a + b * s)
            score = statistics(estimate, h)
            place(0, 100 * ratio(estimate - h, h))
            mean.set_ydata([score["mpe"]] * 2)
            return (
                f"Mean estimate {estimate.mean():.2f} MJ/m²/day. Signed mean error (MPE) {score['mpe']:+z.1f} %, "
                f"mean size of error (MAPE) {score['mape']:.1f} %.{_beyond(a + b * s)}"
            )

        return [*artists, bars, mean], update

    return Explorer(sketch, **_line_controls(station, a, b))


def leave_one_out(station: Station) -> Explorer:
    """A polynomial in s fitted to eleven months and tried on the twelfth. Sliders: latitude, degree and that month."""
    (h, s), grid = _normals(station), np.linspace(0, 1, 101)
    h0 = station.normals().geometry["h0"].sort_index().to_numpy()
    k = ratio(h, h0)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        curve = _fit_panel(left, s, k, "measured")
        (ring,) = left.plot(
            [], [], "o", color=RED, fillstyle="none", markersize=11, markeredgewidth=2, label="left out"
        )
        artists, show = _year_panel(right, h, "measured")
        legend(figure, below=True)

        def update(latitude: float, degree: float, month: int) -> str:
            kept = month != MONTHS
            fitted = np.polynomial.Polynomial.fit(s[kept], k[kept], int(degree))
            curve.set_data(grid, fitted(grid))
            ring.set_data(s[~kept], k[~kept])
            error = fitted(s) * h0 - h
            missed = f"; error in {MONTH_NAMES[month - 1]} {error[month - 1]:+z.2f}" if month else ""
            return (
                f"Mean estimate {show(latitude, fitted(s)).mean():.2f} MJ/m²/day. At the station: RMSE on the fitted "
                f"months {np.sqrt(np.mean(error[kept] ** 2)):.2f}{missed} MJ/m²/day.{_beyond(fitted(s))}"
            )

        return [curve, ring, *artists], update

    month = widgets.SelectionSlider(
        options=list(zip(("none", *MONTH_NAMES), range(13), strict=True)), value=7, description="Month left out"
    )
    return Explorer(sketch, latitude=_latitude(station.latitude), degree=slider("Degree", 1, 1, 5), month=month)


def stations() -> Explorer:
    """Any of the 45 models at any of the 34 stations, mapped and month by month. Controls: station, model, month."""
    everything, places = bangladesh_stations.clearness(), table("bangladesh_stations_1")
    k = {model: column.to_numpy().reshape(-1, 12) for model, column in everything.items()}
    names, h0 = list(places.index), k.pop("h0")
    possible = {model: np.where((values >= 0) & (values <= 1), values * h0, np.nan) for model, values in k.items()}
    where = places[["longitude", "latitude"]].to_numpy()

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2, width_ratios=(2, 3))
        points = bangladesh(left, 8, 24, 50)
        figure.colorbar(points, ax=left, label="MJ/m²/day", extend="both", location="left")
        (ring,) = left.plot([], [], "o", color=RED, fillstyle="none", markersize=13, markeredgewidth=2, zorder=4)
        dress(right, None, RADIATION, ylim=(0, 42))
        (top,) = right.plot(MONTHS, h0[0], ":", color=GREY, label="H₀")
        (first,) = right.plot(MONTHS, h0[0], "--", color=ORANGE, label="model 1")
        (line,) = right.plot(MONTHS, h0[0], ".-", color=BLUE, linewidth=2, label="this model")
        (now,) = right.plot([], [], "o", color=RED, fillstyle="none", markersize=11, markeredgewidth=2, label="chosen")
        legend(figure, below=True)

        def update(station: str, model: str, month: int) -> str:
            i, h = names.index(station), possible[model]
            points.set_array(np.ma.masked_invalid(h[:, month - 1]))
            ring.set_data(where[i, :1], where[i, 1:])
            for artist, values in ((top, h0), (first, possible["sarkar-1"]), (line, h)):
                artist.set_ydata(values[i])
            now.set_data([month], [h[i, month - 1]])
            value = "impossible" if np.isnan(h[i, month - 1]) else f"{h[i, month - 1]:.2f} MJ/m²/day"
            return (
                f"{station}, {MONTH_NAMES[month - 1]}, {model}: K = {k[model][i, month - 1]:.2f}, {value}. "
                f"K is outside 0 to 1 at {np.isnan(h[:, month - 1]).sum()} stations (grey) this month."
            )

        return [points, ring, top, first, line, now], update

    return Explorer(
        sketch,
        station=widgets.Dropdown(options=names, value="Dhaka", description="Station"),
        model=widgets.SelectionSlider(
            options=[(m.partition("-")[2], m) for m in k], value="sarkar-7", description="Model number"
        ),
        month=widgets.SelectionSlider(options=list(zip(MONTH_NAMES, range(1, 13), strict=True)), description="Month"),
    )


def tilt(station: Station | None = None) -> Explorer:
    """Radiation on a tilted surface, for the six zones or for one station. Sliders: latitude, tilt, albedo, azimuth.

    Each month keeps its clearness index when the latitude moves.
    """
    places = [example("six_zones", zone) for zone in table("six_zones_1").index] if station is None else [station]
    k, homes = {}, {}
    for place in places:
        h = twelve("radiation", require(place, ("radiation",), "This explorer").normals().usable["radiation"], 50)
        name = place.name or "Your station"
        homes[name], k[name] = place.latitude, np.minimum(ratio(h, _tilt_h0(place.latitude)), 1)
    tilts, home = np.arange(0, 91, 3.0), places[0].latitude
    highest = max(values.max() for values in k.values())  # sets axes that no slider can overflow

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        dress(left, None, RADIATION, ylim=(0, 52 * highest))
        parts = [_bars(left, colour, name) for name, colour in (("beam", ORANGE), ("diffuse", SKY), ("ground", GREEN))]
        (flat,) = left.plot(MONTHS, MONTHS, "_", color="black", markersize=13, markeredgewidth=1.6, label="horizontal")
        dress(
            right, "Tilt (°)", "Yearly total (MJ/m²)", xlim=(0, 90), ylim=(0, 13000 * highest), xticks=range(0, 91, 15)
        )
        (curve,) = right.plot(tilts, tilts, color=BLUE, linewidth=2)
        (best,) = right.plot(
            [], [], "|", color=BLUE, markersize=16, markeredgewidth=2, label="best tilt", clip_on=False
        )
        (now,) = right.plot([], [], "o", color=RED, markersize=7, label="your tilt", clip_on=False)
        legend(figure, below=True)

        def update(zone: str, latitude: float, tilt: float, albedo: float, azimuth: float) -> str:
            h = k[zone] * _tilt_h0(latitude)
            with warnings.catch_warnings():  # K does not move, so a doubt about it would be repeated at every step
                warnings.simplefilter("ignore", SolarWarning)
                light = Sky(h, latitude)
            top = light.best(azimuth, albedo)
            stacks = light.parts(np.r_[tilts, top, tilt], azimuth, albedo).cumsum(axis=0)
            for (_, place), bottom, height in zip(parts, (0, *stacks[:2, :, -1]), stacks[..., -1], strict=True):
                place(bottom, height)
            year = MONTH_LENGTHS @ stacks[2]
            flat.set_ydata(h)
            curve.set_ydata(year[:-2])
            best.set_data([top], year[-2:-1])
            now.set_data([tilt], year[-1:])
            return (
                f"Yearly total {year[-1]:.0f} MJ/m², {100 * (year[-1] / year[0] - 1):+z.1f} % against horizontal. "
                f"Best tilt for this azimuth {top:.1f}°, with {year[-2]:.0f} MJ/m²."
            )

        return [*(bars for bars, _ in parts), flat, curve, best, now], update

    zone, latitude = (
        widgets.Dropdown(options=list(k), description="Clearness of"),
        _latitude(home, 60 if abs(home) <= 60 else 90),
    )
    zone.observe(lambda change: setattr(latitude, "value", round(homes[change["new"]], 1)), "value")
    return Explorer(
        sketch,
        zone=zone,
        latitude=latitude,
        tilt=slider("Tilt (°)", round(abs(home)), 0, 90),
        albedo=slider("Albedo (0 to 1)", 0.2, 0, 1, 0.01),
        azimuth=slider("Azimuth (° from N)", 180 * (home >= 0), 0, 360, 5),
    )


def _tilt_h0(latitude: float) -> Floats:
    return _h0(latitude, usual_days(latitude))
