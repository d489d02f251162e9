"""The strokes that the diagrams and maps are made of. Directions are in degrees, anticlockwise from the right."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.text import Text
from numpy.typing import ArrayLike

from ..checks import Floats
from .canvas import GREY

SUN = "#F5C211"
DAY = "#FFF6DC"
NIGHT = "#C9CED6"
PALE_SKY = "#E3F2FB"
LIFT = np.full((1, 2), np.nan)  # a line is broken here, as if the pen were lifted


def sheet(ax: Axes, x: tuple[float, float], y: tuple[float, float]) -> Axes:
    """Blank axes with one scale for x and y, so that an angle is drawn at its true size."""
    ax.set(xlim=x, ylim=y, aspect="equal")
    ax.set_axis_off()
    return ax


def towards(direction: ArrayLike, distance: float = 1) -> Floats:
    """The point (x, y) that lies `distance` from the origin in a direction; a row each for several directions."""
    angle = np.radians(direction)
    return distance * np.array([np.cos(angle), np.sin(angle)]).T


def arc(start: float, end: float, radius: float) -> Floats:
    """Points on a circle round the origin, from one direction to another, at most 5 degrees apart."""
    count = 2 + int(abs(end - start) / 5)
    step = (end - start) / (count - 1)
    return towards(start + step * np.arange(count), radius)


def arrow(tail: ArrayLike, tip: ArrayLike, head: float = 0.07) -> Floats:
    """The points of an arrow. Arrows can be stacked into one line, which draws far faster than a patch for each."""
    tail, tip = np.asarray(tail), np.asarray(tip)
    dx, dy = tail - tip
    backwards = np.degrees(np.arctan2(dy, dx))
    left, right = tip + towards([backwards - 25, backwards + 25], head)
    return np.array([tail, tip, *LIFT, left, tip, right, *LIFT])


def stroke(ax: Axes, points: ArrayLike = LIFT, colour: str = "black", **style: Any) -> Line2D:
    """A line through rows of (x, y). With no points it is empty, and waits for `move`."""
    (line,) = ax.plot(*np.transpose(points), color=colour, solid_capstyle="round", clip_on=False, **style)
    return line


def move(line: Line2D, *points: ArrayLike) -> None:
    """Make `line` pass through these points, or rows of points."""
    line.set_data(*np.vstack(points).T)


def letter(ax: Axes, symbol: str, colour: str = "black", size: float = 8) -> Line2D:
    """One symbol of mathtext, to be placed by `move`. As a marker it is laid out once, and not at every step."""
    return stroke(ax, colour=colour, marker=f"${symbol}$", markersize=size, markeredgewidth=0, linestyle="")


def label(ax: Axes, text: str, at: ArrayLike, colour: str = "black", **style: Any) -> Text:
    """Text centred on a point."""
    x, y = np.asarray(at)
    centred: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 9}
    return ax.text(x, y, text, color=colour, **(centred | style))


def dot_map(ax: Axes, outline: pd.DataFrame, places: pd.DataFrame, values: ArrayLike, **style: Any) -> PathCollection:
    """Draw each ring of `outline`, and return a dot for each of `places`, coloured by its value."""
    rings = [ring.to_numpy() for _, ring in outline.groupby(level=0)]
    ax.add_collection(LineCollection(rings, colors=GREY, linewidths=0.5))
    edge: dict[str, Any] = {"edgecolors": "black", "linewidths": 0.4}
    return ax.scatter(places["longitude"], places["latitude"], c=values, zorder=3, **edge, **style)
