"""The map of notebook 7: a model's bias at each world station."""

import pandas as pd

from ..models.world_stations import table
from .canvas import Picture
from .drawing import dot_map

# West and east, then south and north. Two regions have too many stations to tell apart on the large map.
VIEWS = {
    "World": ((-120, 150), (-42, 66)),
    "Europe": ((-6, 24), (36, 62)),
    "Taiwan": ((117.5, 123), (21.5, 26.6)),
}


def world_map(title: str, bias: pd.Series, limit: float = 25) -> Picture:
    """A dot for each station, coloured by `bias` in % from -`limit` to `limit`. A station without one is a cross."""
    places = table("stations").assign(bias=bias)
    scored = places.dropna(subset="bias").sort_values("bias", key=abs)  # the largest errors lie on top
    others = places.drop(scored.index)
    coasts = table("outline")

    figure = Picture(5.4).headline(title)
    figure.description = (
        "Maps of the world, Europe and Taiwan. The stations are coloured by bias, "
        f"from {bias.min():+.0f} % to {bias.max():+.0f} %."
    )
    axes = figure.subplot_mosaic([["World", "World"], ["Europe", "Taiwan"]], height_ratios=[1.25, 1])
    for name, (across, up) in VIEWS.items():
        ax = axes[name]
        ax.plot(others["longitude"], others["latitude"], "x", color="black", markersize=4, label="not scored")
        size = 34 if name == "World" else 60
        dots = dot_map(ax, coasts, scored, scored["bias"], s=size, cmap="RdBu_r", vmin=-limit, vmax=limit)
        ax.set(xlim=across, ylim=up, xticks=[], yticks=[], aspect=1.4 if name == "Europe" else 1)
        ax.spines[:].set_color("#cccccc")
        if name != "World":
            ax.set_title(name, fontsize=10)
    axes["World"].legend(loc="lower right", fontsize=9, handletextpad=0)
    label = "Bias (%): blue is too low, red is too high"
    figure.colorbar(dots, ax=list(axes.values()), label=label, extend="both", shrink=0.8, pad=0.02)
    return figure
