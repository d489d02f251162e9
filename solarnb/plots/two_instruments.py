"""What a pyranometer and a sunshine recorder each see of one idealised day, and the line that joins them."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ..checks import number
from .canvas import BLUE, GREY, ORANGE, SKY, Picture, dress
from .drawing import DAY, PALE_SKY, arc, arrow, label, sheet, stroke, towards

SUNNY_SPELLS = ((7, 9), (10.5, 13), (14.5, 17))  # hours of a drawn day that runs from 6 to 18
SUN_DIRECTION = 125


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
