"""The explorer of notebook 7: does an equation hold in a country that it has never seen?"""

from functools import cache
from itertools import product

import ipywidgets as widgets
import numpy as np

from ..checks import Floats
from ..models import world_stations
from ..plots.canvas import BLUE, WINE, Picture, dress, legend
from ..plots.drawing import LIFT, move
from .live import Explorer

STEPS = ("days", "months")
SHAPES = {"curve": ("1", "s", "√s"), "line": ("1", "s")}
FAO56 = {"1": 0.25, "s": 0.5}
EVERY_S = np.linspace(0, 1, 31) ** 2  # closest together where √s bends most


@cache
def _trial(country: str, step: str, shape: str) -> tuple[list[Floats], str]:
    """A fit without one country: the others' points, its curve and that country's points, as (s, K); and its words."""
    bands = world_stations.table("bands")
    means = bands[bands["step"] == step]
    points = means[["s", "K"]].to_numpy()
    left_out = means.index == country

    found = world_stations.refit(step, SHAPES[shape], without=country)
    k = found["1"] + found["s"] * EVERY_S + found.get("√s", 0) * np.sqrt(EVERY_S)
    equation = " ".join(f"{value:+.2f} {term}" for term, value in found.drop("1").items())
    ours = world_stations.by_country(world_stations.rmse(step, found))[country]
    fao = world_stations.by_country(world_stations.rmse(step, FAO56))[country]
    text = (
        f"Without {country}: K = {found['1']:.2f} {equation.replace('+', '+ ')}. "
        f"RMSE there, on {step}: {ours:.2f} MJ/m²/day, against {fao:.2f} for FAO-56."
    )
    return [_as_dabs(points[~left_out]), np.column_stack([EVERY_S, k]), points[left_out]], text


def _as_dabs(points: Floats) -> Floats:
    """One line that touches the page at each point. With round ends it looks like dots, in a third of the bytes."""
    return np.vstack([[point, point + (1e-4, 0), LIFT[0]] for point in points])


def leave_country_out() -> Explorer:
    """K against s, fitted to every country but one. Controls: that country, days or months, and curve or line."""
    countries = list(world_stations.table("bands").index.unique())
    trials = {choice: _trial(*choice) for choice in product(countries, STEPS, SHAPES)}  # so that a step only draws

    def sketch(figure: Picture) -> tuple:
        ax = dress(figure.subplots(), "Relative sunshine, s", "Clearness index, K", xlim=(-0.02, 1), ylim=(0, 0.85))
        ax.plot([0, 1], [0.25, 0.75], "--", color=WINE, linewidth=1.2, label="FAO-56")
        ax.plot([], [], "o", color="#bbbbbb", markersize=4, markeredgewidth=0, label="other countries")
        (others,) = ax.plot([], [], color="#bbbbbb", linewidth=4, solid_capstyle="round", snap=False)
        (fitted,) = ax.plot([], [], color=BLUE, linewidth=2, label="fitted to the others")
        (hidden,) = ax.plot([], [], "o", color="black", markersize=6, markeredgewidth=0, label="country left out")
        legend(figure)

        def update(country: str, step: str, shape: str) -> str:
            shapes, text = trials[country, step, shape]
            for line, points in zip((others, fitted, hidden), shapes, strict=True):
                move(line, points)
            return text

        return [others, fitted, hidden], update

    return Explorer(
        sketch,
        country=widgets.SelectionSlider(options=countries, value="India", description="Country left out"),
        step=widgets.Dropdown(options=STEPS, description="Fitted to"),
        shape=widgets.Dropdown(options=list(SHAPES), description="Equation"),
    )
