"""The notebooks' still figures. Each function returns a Matplotlib figure, and takes the finding as its title."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.dates import ConciseDateFormatter

from ..models import world_stations
from ..models.model import Model
from ..papers import table
from ..stations.station import Station
from ..sun.geometry import MONTH_NAMES, MONTHS
from .canvas import BLUE, RADIATION, Picture, colours, dots, dress, legend
from .drawing import dot_map

Curves: TypeAlias = pd.DataFrame | Mapping[str, pd.Series]
# West and east, then south and north. Two regions have too many stations to tell apart on the large map.
WORLD_VIEWS = {
    "World": ((-120, 150), (-42, 66)),
    "Europe": ((-6, 24), (36, 62)),
    "Taiwan": ((117.5, 123), (21.5, 26.6)),
}


def _curves(ax: Axes, curves: Curves) -> None:
    for (name, values), colour in zip(curves.items(), colours(list(curves)), strict=True):
        dashes = "--" if "printed" in str(name) else "-"
        marker = "s" if len(values) <= 12 and values.hasnans else ""  # a month between two gaps has no line
        ax.plot(values.index, values, color=colour, label=str(name), linestyle=dashes, marker=marker, markersize=4)


def lines(
    title: str,
    curves: Curves,
    xlabel: str | None,
    ylabel: str,
    measured: pd.Series | None = None,
    label: str = "measured",
) -> Picture:
    """A line for each curve against its index, with `measured` as dots called `label`."""
    figure = Picture().headline(title)
    ax = dress(figure.subplots(), xlabel, ylabel)
    _curves(ax, curves)
    if measured is not None:
        dots(ax, measured.index, measured, label)
    if len(ax.lines) > 1 or label != "measured":  # dots that were not measured must say so, even alone
        legend(figure)
    if ax.dataLim.y0 < 0 < ax.dataLim.y1:  # the sign matters, so show where it changes
        ax.axhline(0, color="black", linewidth=0.8, zorder=1)
    return figure


def months(
    title: str,
    curves: Curves | None = None,
    measured: pd.Series | None = None,
    ylabel: str = RADIATION,
    label: str = "measured",
) -> Picture:
    """`lines` over the twelve months."""
    figure = lines(title, {} if curves is None else curves, None, ylabel, measured, label)
    if measured is not None and len(figure.axes[0].lines) <= 2:  # sizes are being shown, not models told apart
        figure.axes[0].set_ylim(0, 1.05 * figure.axes[0].get_ylim()[1])
    return figure


def panels(title: str, estimated: pd.DataFrame, measured: pd.DataFrame, label: str = "measured") -> Picture:
    """A small monthly plot for each column, three to a row."""
    figure = Picture(4.6).headline(title)
    axes = figure.subplots(-(-estimated.shape[1] // 3), 3, sharex=True, sharey=True)
    for ax, name in zip(axes.flat, estimated, strict=False):
        dress(ax, None, "GHI (MJ/m²/day)").set_title(name, fontsize=10, parse_math=False)
        ax.plot(MONTHS, estimated[name], color=BLUE, label="estimated")
        dots(ax, MONTHS, measured[name], label, 4)
        ax.label_outer()
    legend(figure, below=True)
    return figure


def clearness(
    title: str,
    station: Station,
    models: Iterable[Model] = (),
    label: str = "measured",
    span: tuple[float, float] | None = None,
) -> Picture:
    """K against s, with the curve of each sunshine model over `span` (by default, a little beyond the data)."""
    s, k = station.relative_sunshine, station.clearness
    low, high = span or (max(s.min() - 0.05, 0), min(s.max() + 0.05, 1))
    grid = np.linspace(low, high, 100)
    # A run of made-up days, each twelve hours long, to trace the curves with.
    hours = pd.DataFrame({"sunshine": 12 * grid}, pd.date_range("2001-03-01", periods=100))
    days = Station(hours, station.latitude, day_length=np.full(100, 12))
    curves = {model.name: model.clearness(days).set_axis(grid) for model in models}
    figure = lines(title, curves, "Relative sunshine, s = n/N", "Clearness index, K = H/H₀", k.set_axis(s), label)
    if station.step == "normals" and span is None:
        _name_points(figure.axes[0], s.dropna(), k)
    return figure


def _name_points(ax: Axes, x: pd.Series, y: pd.Series) -> None:
    """Write each month's name on the side of its dot that is clearest of dots, curves and other names."""
    scale = (420, 195) / np.ptp([ax.get_xlim(), ax.get_ylim()], axis=1)  # from data to points
    points = np.column_stack([x, y[x.index]]) * scale
    drawn = np.vstack([line.get_xydata() for line in ax.lines]) * scale
    taken, sides = list(points), np.array([(0, 9), (0, -9), (14, 0), (-14, 0), (12, -8), (-12, 8), (15, -4)])

    def gap(place: np.ndarray, others: np.ndarray, size: tuple[int, int]) -> float:
        return np.nanmin(np.abs((place - others) / size).max(axis=1), initial=1)

    for month, point in zip(x.index, points, strict=True):
        others = np.array([other for other in taken if (other != point).any()]).reshape(-1, 2)
        room = [2 * gap(point + side, others, (19, 11)) + gap(point + side, drawn, (10, 5)) for side in sides]
        side = sides[np.argmax(room)]
        taken.append(point + side)
        name = ax.annotate(MONTH_NAMES[month - 1], (x[month], y[month]), tuple(side), textcoords="offset points")
        name.set(ha="center", va="center", fontsize=8)
    ax.margins(y=0.09)


def bars(title: str, values: pd.Series | pd.DataFrame, xlabel: str, digits: int = 2) -> Picture:
    """Horizontal bars with their values, from top to bottom; a DataFrame gives a group for each row."""
    frame = pd.DataFrame(values)
    figure = Picture(1.1 + 0.2 * frame.size + 0.1 * len(frame)).headline(title)
    rows = [f"{name}, " + " and ".join(f"{value:.{digits}f}" for value in row) for name, row in frame.iterrows()]
    figure.description = f"Bars of {xlabel}: {'; '.join(rows)}"
    ax = dress(figure.subplots(), xlabel, "")
    height = 0.8 / frame.shape[1]
    for i, ((name, column), colour) in enumerate(zip(frame.items(), colours(list(frame)), strict=True)):
        drawn = ax.barh(np.arange(len(frame)) - 0.4 + (i + 0.5) * height, column, height, color=colour, label=str(name))
        ax.bar_label(drawn, fmt=f"%.{digits}f", padding=3, fontsize=9)
    ax.set_yticks(range(len(frame)), list(map(str, frame.index)), parse_math=False)
    ax.grid(False, axis="y")
    ax.invert_yaxis()
    ax.margins(x=0.12)
    if frame.shape[1] > 1:
        legend(figure)
    return figure


def ranking(title: str, values: pd.Series, groups: pd.Series, ylabel: str, limit: float | None = None) -> Picture:
    """Many models from best to worst, labelled by number and coloured by group, with a dashed line at `limit`."""
    values = values.sort_values()
    figure = Picture().headline(title)
    ax = dress(figure.subplots(), "Model number", ylabel)
    for group, colour in zip(groups.unique(), colours(groups.unique()), strict=True):
        places = np.flatnonzero(groups[values.index] == group)
        ax.bar(places, values.iloc[places], color=colour, label=group)
    ax.set_xticks(range(len(values)), [name.rpartition("-")[2] for name in values.index], fontsize=7.5)
    ax.grid(False, axis="x")
    ax.margins(x=0.005)
    if limit is not None:
        ax.axhline(limit, color="black", linestyle="--", linewidth=1)
    legend(figure, below=True)
    return figure


def scatter(title: str, x: pd.Series, y: pd.Series, groups: pd.Series, xlabel: str, ylabel: str) -> Picture:
    """One point for each row, coloured by group."""
    figure = Picture().headline(title)
    ax = dress(figure.subplots(), xlabel, ylabel)
    for group, colour in zip(groups.unique(), colours(groups.unique()), strict=True):
        ax.plot(x[groups == group], y[groups == group], "o", color=colour, label=group, alpha=0.85)
    legend(figure)
    return figure


def heat(
    title: str, values: pd.DataFrame, label: str = RADIATION, xlabel: str = "Month", numbers: bool = False
) -> Picture:
    """A heat map of a table; `numbers` writes the value in each cell."""
    import seaborn  # it takes a second to import, and only this figure needs it

    figure = Picture(1.3 + (0.5 if numbers else 0.16) * len(values)).headline(title)
    low, high = values.min(axis=None), values.max(axis=None)
    figure.description = f"A table of {len(values)} rows, coloured by {label} from {low:.1f} to {high:.1f}"
    if list(values.columns) == list(MONTHS):
        values = values.set_axis(MONTH_NAMES, axis=1)
    ax = figure.subplots()
    colouring = {"cmap": "viridis", "cbar_kws": {"label": label}}
    seaborn.heatmap(values, ax=ax, annot=numbers, fmt=".1f", yticklabels=True, **colouring)
    ax.set(xlabel=xlabel, ylabel=values.index.name or "")
    ax.tick_params(labelsize=9, length=0, rotation=0)
    return figure


def bangladesh(ax: Axes, low: float, high: float, size: float) -> PathCollection:
    """Draw the country, and return a dot for each of the 34 stations to be given values. Grey means no value."""
    places = table("bangladesh_stations_1")
    points = dot_map(ax, table("bangladesh_outline"), places, np.zeros(len(places)), s=size, vmin=low, vmax=high)
    ax.set(xlim=(87.8, 92.9), ylim=(20.5, 26.8), aspect=1 / np.cos(np.radians(23.7)))
    ax.set_axis_off()
    points.set_cmap(points.get_cmap().with_extremes(bad="#cccccc"))
    return points


def maps(title: str, values: pd.DataFrame) -> Picture:
    """A map of Bangladesh for each month, from a table with a row a station and a column a month."""
    values = values.reindex(table("bangladesh_stations_1").index)
    low, high = values.min(axis=None), values.max(axis=None)
    figure = Picture(3.9).headline(title)
    figure.description = (
        f"Twelve maps of Bangladesh, one a month. The stations are coloured from {low:.0f} to {high:.0f} MJ/m²/day."
    )
    axes = figure.subplots(2, 6)
    for ax, month in zip(axes.flat, MONTHS, strict=True):
        points = bangladesh(ax, low, high, 22)
        points.set_array(values[month].to_numpy())
        ax.set_title(MONTH_NAMES[month - 1], fontsize=10)
    figure.colorbar(points, ax=axes, label=RADIATION, shrink=0.85, pad=0.02)
    return figure


def band(title: str, estimate: pd.DataFrame, measured: pd.Series | None = None, ylabel: str = RADIATION) -> Picture:
    """An estimate through time, inside its prediction interval (low, high) or the models' spread (lowest, highest)."""
    index = estimate.index
    x = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
    dated = isinstance(x, pd.DatetimeIndex)
    figure = Picture().headline(title)
    ax = dress(figure.subplots(), "Date" if dated else None, ylabel)
    shade: dict[str, Any] = {"color": BLUE, "alpha": 0.22, "linewidth": 0}
    if "low" in estimate:
        ax.fill_between(x, estimate["low"], estimate["high"], label="prediction interval", **shade)
    elif "lowest" in estimate:
        ax.fill_between(x, estimate["lowest"], estimate["highest"], label="spread of models", **shade)
    ax.plot(x, estimate["radiation"], color=BLUE, linewidth=1.1, label="estimate")
    if measured is not None:
        if not measured.index.equals(index):
            measured = measured.loc[index]
        dots(ax, x, measured, size=4 if len(x) < 100 else 2.5)
    if dated:
        ax.xaxis.set_major_formatter(ConciseDateFormatter(ax.xaxis.get_major_locator()))
    legend(figure, below=True)
    return figure


def world_map(title: str, bias: pd.Series, limit: float = 25) -> Picture:
    """A dot for each station, coloured by `bias` in % from -`limit` to `limit`. A station without one is a cross."""
    places = world_stations.table("stations").assign(bias=bias)
    scored = places.dropna(subset="bias").sort_values("bias", key=abs)  # the largest errors lie on top
    others = places.drop(scored.index)
    coasts = world_stations.table("outline")

    figure = Picture(5.4).headline(title)
    figure.description = (
        "Maps of the world, Europe and Taiwan. The stations are coloured by bias, "
        f"from {bias.min():+.0f} % to {bias.max():+.0f} %."
    )
    axes = figure.subplot_mosaic([["World", "World"], ["Europe", "Taiwan"]], height_ratios=[1.25, 1])
    for name, (across, up) in WORLD_VIEWS.items():
        ax = axes[name]
        ax.plot(others["longitude"], others["latitude"], "x", color="black", markersize=4, label="not scored")
        size = 34 if name == "World" else 60
        points = dot_map(ax, coasts, scored, scored["bias"], s=size, cmap="RdBu_r", vmin=-limit, vmax=limit)
        ax.set(xlim=across, ylim=up, xticks=[], yticks=[], aspect=1.4 if name == "Europe" else 1)
        ax.spines[:].set_color("#cccccc")
        if name != "World":
            ax.set_title(name, fontsize=10)
    axes["World"].legend(loc="lower right", fontsize=9, handletextpad=0)
    label = "Bias (%): blue is too low, red is too high"
    figure.colorbar(points, ax=list(axes.values()), label=label, extend="both", shrink=0.8, pad=0.02)
    return figure
