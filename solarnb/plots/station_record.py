"""What was read from a station's file, as a picture: a wrong column or unit is easier to see than to read of."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from ..models.model import require
from ..stations.rows import calendar
from ..stations.station import Station
from .canvas import BLUE, GREEN, ORANGE, RED, Picture, drawable, dress, legend

PANELS = {
    "MJ/m²/day": ["radiation", "diffuse"],
    "hours a day": ["sunshine"],
    "°C": ["tmax", "tmin"],
    "mm a day": ["rain"],
    "share of sky": ["cloud"],
}
CEILINGS = {"MJ/m²/day": "h0", "hours a day": "day_length"}
COLOURS = {"diffuse": GREEN, "tmin": BLUE}  # the others are black, as measurements are in every figure
LONG = np.timedelta64(4 * 365, "D")  # beyond this the seasons are too narrow to see, and get panels of their own


def record(title: str, station: Station) -> Picture:
    """Each quantity over time in our units, named with the file's column and unit. Crosses mark the `problems`.

    Radiation is drawn under H0, and sunshine under the day length. A long record is also drawn by the time of year.
    """
    require(station, (), "record")
    usable, sun = station.usable, station.geometry
    given = station.data[usable.columns]
    left_out = given.where(usable.isna())
    shown = [name for name in given if given[name].notna().any()] or list(given)
    panels = {unit: [name for name in names if name in shown] for unit, names in PANELS.items()}
    panels = {unit: names for unit, names in panels.items() if names}
    views = _views(station)
    size = np.clip(30 / len(usable) ** 0.4, 0.9, 5)  # the more dots, the smaller

    figure, axes = _grid(len(panels), len(views))
    described = []
    for row, (unit, names) in zip(axes, panels.items(), strict=True):
        headings = [_heading(station, name, left_out[name].count()) for name in names]
        row[0].set_title(drawable("\n".join(headings)), loc="left", y=1, fontsize=9.5, parse_math=False)
        described.append(f"In {unit}, {' and '.join(headings)}")
        for ax, (xlabel, x) in zip(row, views.items(), strict=True):
            dress(ax, xlabel, unit).label_outer()
            ax.locator_params(axis="y", nbins=3, steps=[1, 2, 5, 10])
            if unit in CEILINGS:
                once, first = np.unique(x, return_index=True)
                ceiling = sun[CEILINGS[unit]].iloc[first]
                ax.plot(once, ceiling, color=ORANGE, linewidth=min(size / 2, 1.5), label="H₀ or day length", zorder=3)
                ax.update_datalim([(0, 0)], updatex=False)
            for name in names:
                dot = {"color": COLOURS.get(name, "black"), "label": name if name in COLOURS else "as read"}
                ax.plot(x, usable[name], "o", markersize=size, markeredgewidth=0, **dot)
            _cross(ax, x, left_out[names], max(size, 3), scaled=usable[names].notna().any(axis=None))
    if "Date" in views:
        ticks = AutoDateLocator(minticks=2, maxticks=8)
        axes[-1, 0].xaxis.set(major_locator=ticks, major_formatter=ConciseDateFormatter(ticks))
    across = " and against the ".join(label or "Month" for label in views).lower()
    figure.description = f"Panels against the {across}: {'. '.join(described)}"
    legend(figure, below=True)
    for handle in figure.legends[0].get_lines():
        handle.set(markersize=5, linewidth=1.5)
    return figure.headline(drawable(title))


def _grid(rows: int, columns: int) -> tuple[Picture, np.ndarray]:
    """Panels at fixed places. Matplotlib's own layout would take as long as the drawing."""
    height = 1.2 + 1.3 * rows  # inches
    figure = Picture(height)
    figure.set_layout_engine(None)
    margins = {"left": 0.09, "right": 0.98, "top": 1 - 0.75 / height, "bottom": 0.85 / height}
    places = {"hspace": 0.5, "wspace": 0.05, "width_ratios": [5, 2][:columns], **margins}
    return figure, figure.subplots(rows, columns, sharex="col", sharey="row", squeeze=False, gridspec_kw=places)


def _views(station: Station) -> dict[str | None, np.ndarray]:
    """The rows' places along each x axis, by its label. With no label, the axis is the twelve months."""
    if station.step == "normals":
        return {None: station.index.to_numpy()}
    dates = calendar(station.index).astype("datetime64[s]").to_numpy()
    if dates.max() - dates.min() <= LONG:
        return {"Date": dates}
    return {"Date": dates, "Day of the year": station.geometry["day"].to_numpy()}


def _heading(station: Station, name: str, left_out: int) -> str:
    """Such as: radiation, from the column “Q” in J/cm2; 3 left out."""
    text = name
    if name in station.understood.index:
        sources = station.understood.loc[[name], ["column", "unit"]].drop_duplicates()
        column, unit = sources.iloc[0]
        text += f", from the column “{column:.45}” in {unit}"
        if len(sources) > 1:
            text += f" and {len(sources) - 1} more"
    return f"{text}; {left_out:,} left out" if left_out else text


def _cross(ax: Axes, x: np.ndarray, left_out: pd.DataFrame, size: float, scaled: bool) -> None:
    """Mark the values that are left out. If sound ones have `scaled` the axis, one such as -999 stands at its edge."""
    rows, columns = np.nonzero(left_out.notna())
    heights = left_out.to_numpy()[rows, columns]
    if scaled:
        heights = np.clip(heights, *ax.get_ylim())
    if rows.size:
        ax.plot(x[rows], heights, "x", color=RED, markersize=size, label="left out", clip_on=False, scaley=not scaled)
