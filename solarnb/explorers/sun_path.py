"""The explorer of notebook 0: the tilted Earth, the sun's path and H0."""

import datetime

import numpy as np
from matplotlib.axes import Axes

from ..checks import Floats
from ..plots.canvas import BLUE, GREEN, GREY, RED, SKY, Picture, dress, legend
from ..plots.diagrams import EARTH, earth_view
from ..plots.drawing import LIFT, arc, label, sheet, stroke, towards
from ..sun import geometry
from .live import Explorer, slider
from .parts import latitude_slider

FAINT = "#cccccc"
DAYS = np.arange(1, 366)
DRAWN_EVERY = 4  # days; the curve looks the same, and it ends on day 365
SUNRISE_TO_SUNSET = np.linspace(-1, 1, 49)


def sun(day: int = 80) -> Explorer:
    """The Earth in the sun's rays, the sun's path across the sky, and H0 through the year. Sliders: latitude, day."""
    return Explorer(_sketch, latitude=latitude_slider(23.7), day=slider("Day of the year", day, 1, 365))


def _sketch(figure: Picture) -> tuple:
    figure.description = f"{EARTH} Beside it is a map of the sky with the sun's path."
    grid = figure.add_gridspec(1, 3, width_ratios=(10, 9, 7))
    globe, turn_globe = earth_view(figure.add_subplot(grid[0]))

    sky = _sky_map(figure.add_subplot(grid[1]))
    chosen = stroke(sky, colour=RED, linewidth=3, label="the chosen day and place")
    june = stroke(sky, colour=GREEN, linewidth=1, label="21 June")
    december = stroke(sky, colour=SKY, linewidth=1, label="21 December")

    ax = dress(figure.add_subplot(grid[2]), "Day of the year", "H₀ (MJ/m²/day)", xlim=(1, 365), ylim=(-1, 50))
    (year,) = ax.plot(DAYS[::DRAWN_EVERY], 0 * DAYS[::DRAWN_EVERY], color=BLUE)
    (today,) = ax.plot([], [], "o", color=RED, markersize=8)
    legend(figure, below=True)

    def update(latitude: float, day: float) -> str:
        turn_globe(latitude, day)
        x, y = _sun_paths(latitude, np.array([172, 355, day]))
        for row, path in enumerate((june, december, chosen)):
            path.set_data(x[row], y[row])
        h0 = geometry.extraterrestrial(latitude, DAYS)
        h0_today = h0[int(day) - 1]
        year.set_ydata(h0[::DRAWN_EVERY])
        today.set_data([day], [h0_today])
        date = datetime.date(2001, 1, 1) + datetime.timedelta(days=day - 1)
        return (
            f"{date.day} {geometry.MONTH_NAMES[date.month - 1]}: declination δ = {geometry.declination(day):z.1f}°, "
            f"day length {geometry.day_length(latitude, day):.1f} h, H₀ {h0_today:.1f} MJ/m²/day."
        )

    return [*globe, chosen, june, december, year, today], update


def _sky_map(ax: Axes) -> Axes:
    """A circle with the zenith at its centre. The distance from there is in degrees, so the horizon is at 90."""
    sheet(ax, (-110, 110), (-110, 110))
    stroke(ax, arc(0, 360, 90), linewidth=0.8)
    stroke(ax, np.vstack([towards([0, 180], 90), LIFT, towards([90, 270], 90)]), FAINT, linewidth=0.7)
    for height in (30, 60):
        stroke(ax, arc(0, 360, 90 - height), FAINT, linewidth=0.7)
        label(ax, f"{height}° up", (20, 96 - height), GREY, fontsize=8)
    for name, direction in (("E", 0), ("N", 90), ("W", 180), ("S", 270)):
        label(ax, name, towards(direction, 102), fontsize=10)
    return ax


def _sun_paths(latitude: float, days: np.ndarray) -> tuple[Floats, Floats]:
    """x and y on the sky map from sunrise to sunset, with a row for each day. In the polar night they are NaN."""
    hour_angles = np.outer(geometry.sunset_hour_angle(latitude, days), SUNRISE_TO_SUNSET)
    east, north, up = np.moveaxis(geometry.sun_direction(latitude, days[:, None], hour_angles), -1, 0)
    bearing = np.arctan2(north, east)
    from_zenith = np.degrees(np.arccos(np.clip(up, 0, 1)))
    from_zenith[up < -1e-9] = np.nan
    return from_zenith * np.cos(bearing), from_zenith * np.sin(bearing)
