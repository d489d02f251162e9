"""The Earth in the sun's rays: from the side for latitude and declination, and from above for the hour angle."""

from collections.abc import Callable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ..checks import number, one_latitude
from ..sun import geometry
from .canvas import BLUE, GREY, ORANGE, RED, WINE, Picture, dress
from .drawing import DAY, LIFT, NIGHT, arc, arrow, label, letter, move, sheet, stroke, towards

EARTH = (
    "A drawing of the Earth from the side, with the sun's rays coming from the right. The axis leans towards the sun "
    "by the declination δ, which is also the angle from the equator to the rays. The latitude φ is the angle from the "
    "equator to the place, which is shown at noon."
)


def _rays(ax: Axes, heights: tuple[float, ...]) -> None:
    for height in heights:
        stroke(ax, arrow((1.85, height), (1.35, height), 0.1), ORANGE)
    label(ax, "sun's\nrays", (1.6, max(heights) + 0.27))


def earth_view(ax: Axes) -> tuple[list[Artist], Callable[[float, float], None]]:
    """The Earth in the plane of its axis and the sun. Returns what moves, and a function of latitude and day."""
    sheet(ax, (-1.1, 1.9), (-1.35, 1.35))
    ax.fill(*arc(-90, 90, 1).T, color=DAY)
    ax.fill(*arc(90, 270, 1).T, color=NIGHT)
    stroke(ax, arc(0, 360, 1), GREY, linewidth=1)
    stroke(ax, [(0, 0), (1.3, 0)], ORANGE, linewidth=0.7)
    _rays(ax, (-0.6, 0, 0.6))

    axis_and_equator = stroke(ax, linewidth=1)
    parallel = stroke(ax, colour=RED, linewidth=1, linestyle="--")
    place = stroke(ax, colour=RED, linewidth=1.5, marker="o", markevery=[1])  # its radius, a dot, and the arc of φ
    declination_arc = stroke(ax, colour=BLUE, linewidth=2.5)
    north = letter(ax, r"\mathrm{N}")
    phi = letter(ax, r"\varphi", RED, 9)
    delta = letter(ax, r"\delta", BLUE, 9)

    def show(latitude: float, day: float) -> None:
        # The sun lies in direction 0, and the equator is one declination south of it.
        to_equator = -float(geometry.declination(day))
        to_pole = to_equator + 90
        to_place = to_equator + latitude
        to_place_at_midnight = to_equator + 180 - latitude
        move(axis_and_equator, towards([to_pole, to_pole + 180], 1.12), LIFT, towards([to_equator, to_equator + 180]))
        move(parallel, towards([to_place, to_place_at_midnight]))
        move(place, (0, 0), towards(to_place), LIFT, arc(to_equator, to_place, 0.45))
        move(declination_arc, arc(to_equator, 0, 1))
        move(north, towards(to_pole, 1.25))
        move(phi, towards((to_equator + to_place) / 2, 0.62))
        move(delta, towards(to_equator / 2, 1.18))

    return [axis_and_equator, parallel, place, declination_arc, north, phi, delta], show


def earth(title: str, latitude: float) -> Picture:
    """The tilted Earth on 21 June and on 21 December, with a place at `latitude` (degrees north) at noon."""
    latitude = one_latitude(latitude)
    figure = Picture(3.7).headline(title)
    figure.description = f"{EARTH} On the left is 21 June, and on the right 21 December."
    for ax, date, day in zip(figure.subplots(1, 2), ("21 June", "21 December"), (172, 355), strict=True):
        _, show = earth_view(ax)
        show(latitude, day)
        declination = float(geometry.declination(day))
        ax.set_title(f"{date}: δ = {declination:.2f}°, φ = {latitude:g}°".replace("-", "−"), fontsize=10)
        label(ax, "equator", towards(180 - declination + 9, 0.6), "#555555", rotation=-declination)
        label(ax, "night", (-0.57, -0.6))
        label(ax, "day", (0.57, -0.6))
    return figure


def hour_angle(title: str, latitude: float, day: int) -> Picture:
    """The Earth from above the North Pole, beside the sun's altitude through that day. `latitude` is degrees north."""
    latitude = number("latitude", latitude, 0, 65, "degrees")  # where the place is in view and the sun sets
    sunset = float(geometry.sunset_hour_angle(latitude, day))
    figure = Picture(3.6).headline(title)
    figure.description = (
        "A drawing of the Earth from above the North Pole, with the sun on the right. A place turns anticlockwise on "
        f"its circle of latitude. Its hour angle is 0 at noon, 45° three hours later, and {sunset:.0f}° at sunset."
    )
    left, right = figure.subplots(1, 2, width_ratios=(5, 4))
    _from_above(left, latitude, day, sunset)

    angles = np.linspace(-180, 180, 361)
    up = geometry.sun_direction(latitude, day, angles)[:, 2]
    height = np.degrees(np.arcsin(up))
    dress(right, "Hour angle, ω (°)", "Altitude of the sun, α (°)", xlim=(-180, 180), xticks=range(-180, 181, 90))
    right.axvspan(-180, -sunset, color=NIGHT, linewidth=0)
    right.axvspan(sunset, 180, color=NIGHT, linewidth=0)
    right.axhline(0, color="black", linewidth=0.8)
    right.plot(angles, height, color=ORANGE, linewidth=2)
    right.plot(45, np.interp(45, angles, height), "o", color=RED)
    right.plot([-sunset, sunset], [0, 0], "o", color=WINE)
    return figure


def _from_above(ax: Axes, latitude: float, day: int, sunset: float) -> None:
    sheet(ax, (-1.1, 1.9), (-1.1, 1.25))
    # From above the pole, the edge of the night is half an ellipse. It lies behind the pole in summer.
    squeeze = np.sin(np.radians(geometry.declination(day)))
    edge = arc(270, 90, 1) * np.array([squeeze, 1])
    ax.fill(*arc(0, 360, 1).T, color=DAY)
    ax.fill(*np.vstack([arc(90, 270, 1), edge]).T, color=NIGHT)
    stroke(ax, arc(0, 360, 1), GREY, linewidth=1)
    _rays(ax, (-0.6, 0, 0.6))

    radius = np.cos(np.radians(latitude))
    stroke(ax, arc(0, 360, radius), RED, linewidth=1, linestyle="--")
    moments = (("noon", 0, "black"), ("3 p.m.", 45, RED), ("sunset", sunset, WINE), ("sunrise", -sunset, WINE))
    for name, angle, colour in moments:
        stroke(ax, np.vstack([(0, 0), towards(angle, radius)]), colour, linewidth=1, marker="o", markevery=[1])
        label(ax, name, towards(angle, radius + 0.2), colour)
    stroke(ax, arc(0, 45, 0.38), RED, linewidth=2)
    label(ax, "ω", towards(22, 0.49), RED, fontsize=11)
    stroke(ax, arc(0, sunset, 0.2), WINE, linewidth=2)
    label(ax, r"$\omega_s$", towards((45 + sunset) / 2, 0.33), WINE, fontsize=11)
    label(ax, "N", (0.07, -0.12))

    turn = arc(50, 80, 1.09)
    stroke(ax, np.vstack([turn, arrow(turn[-2], turn[-1])]), linewidth=1)
    label(ax, "15° an hour", (0.85, 1.16))
