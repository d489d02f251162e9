"""The explorer of notebook 3: 45 models at 34 stations."""

import ipywidgets as widgets
import numpy as np

from ..papers import bangladesh_stations, table
from ..plots.canvas import BLUE, GREY, ORANGE, RADIATION, Picture, dress, legend
from ..plots.figures import bangladesh
from ..sun.geometry import MONTH_NAMES, MONTHS
from .live import Explorer
from .parts import ring


def stations() -> Explorer:
    """Any of the 45 models at any of the 34 stations, mapped and month by month. Controls: station, model, month."""
    places = table("bangladesh_stations_1")
    names = list(places.index)
    # Each of these arrays has a row a station and a column a month.
    k = {model: column.to_numpy().reshape(-1, 12) for model, column in bangladesh_stations.clearness().items()}
    h0 = k.pop("h0")
    radiation = {model: np.where((values >= 0) & (values <= 1), values * h0, np.nan) for model, values in k.items()}

    def sketch(figure: Picture) -> tuple:
        figure.description = "A map of Bangladesh with 34 stations, each coloured by its estimated radiation."
        left, right = figure.subplots(1, 2, width_ratios=(2, 3))
        points = bangladesh(left, 8, 24, 50)
        points.set_clip_on(False)  # all are inside the map, and a clip for each would be a third of a step's bytes
        figure.colorbar(points, ax=left, label="MJ/m²/day", extend="both", location="left")
        this_station = ring(left, 13, zorder=4)
        dress(right, None, RADIATION, ylim=(0, 42))
        (top,) = right.plot(MONTHS, h0[0], ":", color=GREY, label="H₀")
        (first,) = right.plot(MONTHS, h0[0], "--", color=ORANGE, label="model 1")
        (line,) = right.plot(MONTHS, h0[0], ".-", color=BLUE, linewidth=2, label="this model")
        this_month = ring(right, 11, label="chosen")
        legend(figure, below=True)

        def update(station: str, model: str, month: int) -> str:
            row = names.index(station)
            across_the_country = radiation[model][:, month - 1]
            here = across_the_country[row]
            points.set_array(np.ma.masked_invalid(across_the_country))
            this_station.set_data([places.at[station, "longitude"]], [places.at[station, "latitude"]])
            top.set_ydata(h0[row])
            first.set_ydata(radiation["sarkar-1"][row])
            line.set_ydata(radiation[model][row])
            this_month.set_data([month], [here])
            value = "impossible" if np.isnan(here) else f"{here:.2f} MJ/m²/day"
            return (
                f"{station}, {MONTH_NAMES[month - 1]}, {model}: K = {k[model][row, month - 1]:.2f}, {value}. "
                f"K is outside 0 to 1 at {np.isnan(across_the_country).sum()} stations (grey) this month."
            )

        return [points, this_station, top, first, line, this_month], update

    models = [(model.removeprefix("sarkar-"), model) for model in k]
    months = [(name, number) for number, name in enumerate(MONTH_NAMES, 1)]
    return Explorer(
        sketch,
        station=widgets.Dropdown(options=names, value="Dhaka", description="Station"),
        model=widgets.SelectionSlider(options=models, value="sarkar-7", description="Model number"),
        month=widgets.SelectionSlider(options=months, description="Month"),
    )
