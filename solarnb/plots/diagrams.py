"""The diagrams: the Earth in the sun's rays, the routes of light to a tilted panel, and the two instruments."""

from collections.abc import Callable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ..checks import number, one_latitude
from ..sun import geometry
from .canvas import BLUE, GREEN, GREY, ORANGE, RED, SKY, WINE, Picture, dress
from .drawing import DAY, LIFT, NIGHT, PALE_SKY, SUN, arc, arrow, label, letter, move, sheet, stroke, towards

EARTH = (
    "A drawing of the Earth from the side, with the sun's rays coming from the right. The axis leans towards the sun "
    "by the declination δ, which is also the angle from the equator to the rays. The latitude φ is the angle from the "
    "equator to the place, which is shown at noon."
)
EQUINOX = 81  # the day on which Cooper's declination is 0
PANEL = 0.62  # its length, where the sky's radius is 1
SPOT = (-0.72, 0)  # where the drawn ray meets the ground
SIDE_VIEW = (
    "A drawing of a tilted panel from the side. The beam comes straight from the noon sun at the equinox, diffuse "
    "light from the part of the sky that the panel faces, and reflected light from the ground in front of it."
)
SUNNY_SPELLS = ((7, 9), (10.5, 13), (14.5, 17))  # hours of a drawn day that runs from 6 to 18
SUN_DIRECTION = 125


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


def sun_from_the_side(latitude: float, azimuth: float) -> float:
    """The direction of the equinox noon sun in the drawing, in which the panel always faces left (180 degrees)."""
    east, north, up = geometry.sun_direction(latitude, EQUINOX, 0)
    facing = np.radians(azimuth)
    in_front = east * np.sin(facing) + north * np.cos(facing)
    return float(np.degrees(np.arctan2(abs(up), -in_front)))


def panel_view(ax: Axes) -> tuple[list[Artist], Callable[[float, float, float, float], None]]:
    """Returns what moves, and a function of latitude, tilt, azimuth (all in degrees) and albedo that moves it."""
    sheet(ax, (-1.12, 1.12), (-0.34, 1.14))
    stroke(ax, arc(0, 180, 1), GREY, linewidth=0.6, linestyle=":")
    label(ax, "in front", (-0.7, -0.26), GREY)
    label(ax, "behind", (0.7, -0.26), GREY)

    (seen_sky,) = ax.fill(0, 0, facecolor=PALE_SKY, clip_on=False)
    ground = ax.add_patch(Rectangle((-1.05, -0.14), 2.1, 0.14, edgecolor=GREY, linewidth=0.8, clip_on=False))
    diffuse = stroke(ax, colour=SKY, linewidth=1.6)
    reflected = stroke(ax, colour=GREEN)
    beam = stroke(ax, colour=ORANGE, linewidth=2.6)
    beam.set(marker="o", markersize=15, markerfacecolor=SUN, markevery=[0])  # the sun is a dot at the beam's start
    tilt_arc = stroke(ax, linewidth=1)
    panel = stroke(ax, linewidth=4)
    beta = letter(ax, r"\beta", size=10)

    def show(latitude: float, tilt: float, azimuth: float, albedo: float) -> None:
        middle = towards(tilt, PANEL / 2)
        move(panel, (0, 0), towards(tilt, PANEL))
        move(tilt_arc, arc(0, tilt, 0.42))
        move(beta, towards(tilt / 2, 0.52))
        beta.set_visible(tilt >= 15)  # a smaller angle has no room for its name

        # The panel sees the sky from its own slope round to the horizon in front.
        seen_sky.set_xy(np.vstack([(0, 0), arc(tilt, 180, 1)]))
        patches_of_sky = np.interp([0.12, 0.37, 0.62, 0.87], [0, 1], [tilt, 180])
        arrows = [arrow(start, _part_way(start, middle, 0.4)) for start in towards(patches_of_sky, 0.93)]
        move(diffuse, *arrows)

        # Rays are parallel, so the sun is placed where the ray to the panel's middle crosses the sky.
        to_sun = towards(sun_from_the_side(latitude, azimuth))
        along = middle @ to_sun
        distance = np.sqrt(1 - middle @ middle + along**2) - along
        move(beam, arrow(middle + distance * to_sun, middle + 0.05 * to_sun, 0.1))
        on_its_face = to_sun @ towards(tilt + 90) > 0
        beam.set_linestyle("-" if on_its_face else ":")

        ground.set_facecolor(str(0.1 + 0.9 * albedo))
        falling = SPOT + 0.3 * to_sun
        move(reflected, falling, arrow(SPOT, _part_way(SPOT, middle, 0.86), 0.09))
        reflected.set_linewidth(1 + 3 * albedo)
        reflected.set_visible(tilt > 0 and albedo > 0)  # a flat panel cannot see the ground

    return [seen_sky, ground, diffuse, reflected, beam, tilt_arc, panel, beta], show


def _part_way(start: np.ndarray | tuple[float, float], end: np.ndarray, share: float) -> np.ndarray:
    return start + share * (end - start)


def light_routes(title: str, latitude: float, tilt: float, albedo: float = 0.2) -> Picture:
    """The panel facing the equator, with each route named. Angles are in degrees, and `albedo` is 0 to 1."""
    latitude = one_latitude(latitude)
    figure = Picture(3.3).headline(title)
    figure.description = SIDE_VIEW
    ax, key = figure.subplots(1, 2, width_ratios=(5, 3))
    _, show = panel_view(ax)
    show(latitude, number("tilt", tilt, 0, 90, "degrees"), 180 if latitude >= 0 else 0, number("albedo", albedo, 0, 1))
    stroke(key, colour=ORANGE, linewidth=2.5, label="beam: straight from the sun")
    stroke(key, colour=SKY, linewidth=2.5, label="diffuse: from the part of the sky\nthat the panel sees")
    stroke(key, colour=GREEN, linewidth=2.5, label="reflected: from the ground\nin front of the panel")
    key.legend(loc="center left", frameon=False, labelspacing=1.2)
    key.set_axis_off()
    return figure


def instruments(title: str, a: float, b: float) -> Picture:
    """The two instruments, their records of a day on which cloud lets through `a` and sunshine `a + b`, and K."""
    a = number("a", a, 0, 1)
    b = number("b", b, 0, 1 - a)
    figure = Picture(4.1).headline(title)
    figure.description = (
        "A drawing of one idealised day. A pyranometer takes light from the sun and the whole sky: it records the "
        "share a of the light above the air under cloud, and a + b in sunshine. A sunshine recorder's glass ball "
        "burns a card only in sunshine, which gives the share s of the day. So K is a at s = 0, and a + b at s = 1."
    )
    grid: list = [["pyranometer", "trace", "line"], ["recorder", "card", "line"]]
    axes = figure.subplot_mosaic(grid, width_ratios=(3, 5, 3.4), height_ratios=(4, 3))
    _pyranometer(axes["pyranometer"])
    _trace(axes["trace"], a, b)
    _recorder(axes["recorder"])
    s = _card(axes["card"])
    _line(axes["line"], a, b, s)
    return figure


def _pyranometer(ax: Axes) -> None:
    sheet(ax, (-1.05, 1.05), (-0.4, 1.1)).set_title("A pyranometer sees\nthe sun and the sky", fontsize=10)
    ax.fill(*arc(0, 180, 1).T, color=PALE_SKY)
    ax.add_patch(Rectangle((-0.3, -0.3), 0.6, 0.3, facecolor="white", edgecolor="black"))
    stroke(ax, arc(0, 180, 0.22), linewidth=1)
    stroke(ax, [(-0.1, 0), (0.1, 0)], linewidth=3)
    for direction in (20, 55, 90, 160):
        stroke(ax, arrow(towards(direction, 0.9), towards(direction, 0.4), 0.1), SKY)
    stroke(ax, arrow(towards(SUN_DIRECTION, 1.1), towards(SUN_DIRECTION, 0.3), 0.13), ORANGE, linewidth=2.6)


def _recorder(ax: Axes) -> None:
    sheet(ax, (-1.05, 1.05), (-0.75, 0.9)).set_title("A sunshine recorder\nsees only the sun", fontsize=10)
    ax.add_patch(Circle((0, 0), 0.36, facecolor=PALE_SKY, edgecolor="black"))
    stroke(ax, arc(215, 345, 0.54), GREY, linewidth=3)
    focus = towards(SUN_DIRECTION + 180, 0.54)
    for side in (-1, 1):
        entry = towards(SUN_DIRECTION + side * 35, 0.36)
        stroke(ax, [entry + towards(SUN_DIRECTION, 0.6), entry, focus], ORANGE)
    stroke(ax, [focus], marker="o", markersize=5)
    label(ax, "glass ball", (0.6, 0.52))
    label(ax, "card", (-0.62, -0.6))


def _trace(ax: Axes, a: float, b: float) -> None:
    hours = np.linspace(6, 18, 721)
    above_the_air = np.cos(np.radians(15 * (hours - 12)))  # at the equinox, as a share of its value at noon
    sunny = np.zeros(len(hours), dtype=bool)
    for start, end in SUNNY_SPELLS:
        sunny |= (hours >= start) & (hours <= end)
    dress(ax, "", "Irradiance", xlim=(6, 18), ylim=(0, 1.15), xticks=range(6, 19, 3), xticklabels=[], yticks=[])
    ax.plot(hours, above_the_air, ":", color=GREY)
    ax.fill_between(hours, a * above_the_air, color=SKY, linewidth=0)
    ax.fill_between(hours, a * above_the_air, (a + b * sunny) * above_the_air, color=ORANGE, linewidth=0)
    label(ax, "above the air", (12, 1.07), GREY)
    label(ax, "a: always", (12, a / 2))
    label(ax, "b:\nin\nsun", (11.75, a + b / 2))


def _card(ax: Axes) -> float:
    """Draw the burnt card, and return its relative sunshine."""
    dress(ax, "Hour of the day", "", xlim=(6, 18), ylim=(0, 1), xticks=range(6, 19, 3), yticks=[])
    ax.spines["left"].set_visible(False)
    ax.add_patch(Rectangle((6, 0.2), 12, 0.4, facecolor=DAY, edgecolor=GREY, clip_on=False))
    for start, end in SUNNY_SPELLS:
        ax.plot([start, end], [0.4, 0.4], color="black", linewidth=6, solid_capstyle="butt")
    burnt = sum(end - start for start, end in SUNNY_SPELLS)
    label(ax, f"burnt for n = {burnt:g} h of N = 12 h,\nso s = {burnt / 12:.2f}", (12, 0.84), backgroundcolor="white")
    return burnt / 12


def _line(ax: Axes, a: float, b: float, s: float) -> None:
    dress(ax, "Relative sunshine, s", "Clearness index, K", xlim=(0, 1), ylim=(0, 1), xticks=(0, 0.5, 1))
    ax.fill_between([0, 1], a, color=SKY, linewidth=0)
    ax.fill_between([0, 1], a, [a, a + b], color=ORANGE, linewidth=0)
    ax.plot([0, 1], [a, a + b], color=BLUE, linewidth=2)
    ax.plot([s, s], [0, a + b * s], "--", color="black", linewidth=1)
    label(ax, "a", (0.8, a / 2), fontsize=11)
    label(ax, "b s", (0.8, a + 0.4 * b), fontsize=11)
    label(ax, "K = a + b s", (0.38, a + 0.85 * b), BLUE, fontsize=10, backgroundcolor="white")
