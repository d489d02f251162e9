"""The explorers of notebooks 1, 2 and 5: a sunshine model, tried on a station's twelve months."""

from collections.abc import Callable

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..checks import Floats, ratio
from ..models.model import require
from ..models.scores import statistics
from ..plots.canvas import BLUE, GREY, ORANGE, RADIATION, RED, Picture, dots, dress, legend
from ..stations.station import Station
from ..sun.geometry import MONTH_NAMES, MONTHS
from ..sun.months import twelve
from .live import Explorer, slider
from .parts import latitude_slider, month_bars, month_h0, ring


def angstrom(station: Station, a: float, b: float, label: str = "measured") -> Explorer:
    """The line K = a + b s over a station's twelve months. Sliders: latitude, a and b. The station's s stays fixed."""
    h, s = _twelve_months(station)
    k = ratio(h, month_h0(station.latitude), np.nan)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        line = _fit_panel(left, s, k, label)
        curves, show_year = _year_panel(right, h, label)
        legend(figure, below=True)

        def update(latitude: float, a: float, b: float) -> str:
            line.set_data([0, 1], [a, a + b])
            estimate = show_year(latitude, a + b * s)
            score = statistics(estimate, h)
            return (
                f"Mean estimate {estimate.mean():.2f} MJ/m²/day. Against the dots: RMSE {score['rmse']:.2f}, "
                f"bias {score['mbe']:+z.2f} MJ/m²/day.{_beyond(a + b * s)}"
            )

        return [line, *curves], update

    return Explorer(sketch, **_line_controls(station, a, b))


def leave_one_out(station: Station) -> Explorer:
    """A polynomial in s fitted to eleven months and tried on the twelfth. Sliders: latitude, degree and that month."""
    h, s = _twelve_months(station)
    h0 = station.normals().geometry["h0"].sort_index().to_numpy()
    k = ratio(h, h0)
    every_s = np.linspace(0, 1, 101)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        curve = _fit_panel(left, s, k, "measured")
        left_out = ring(left, 11, label="left out")
        curves, show_year = _year_panel(right, h, "measured")
        legend(figure, below=True)

        def update(latitude: float, degree: float, month: int) -> str:
            kept = month != MONTHS
            fitted = np.polynomial.Polynomial.fit(s[kept], k[kept], int(degree))
            curve.set_data(every_s, fitted(every_s))
            left_out.set_data(s[~kept], k[~kept])
            estimate = show_year(latitude, fitted(s))
            error = fitted(s) * h0 - h
            rmse = np.sqrt(np.mean(error[kept] ** 2))
            missed = f"; error in {MONTH_NAMES[month - 1]} {error[month - 1]:+z.2f}" if month else ""
            return (
                f"Mean estimate {estimate.mean():.2f} MJ/m²/day. At the station: RMSE on the fitted "
                f"months {rmse:.2f}{missed} MJ/m²/day.{_beyond(fitted(s))}"
            )

        return [curve, left_out, *curves], update

    months = [(name, number) for number, name in enumerate(("none", *MONTH_NAMES))]
    return Explorer(
        sketch,
        latitude=latitude_slider(station.latitude),
        degree=slider("Degree", 1, 1, 5),
        month=widgets.SelectionSlider(options=months, value=7, description="Month left out"),
    )


def errors(station: Station, a: float, b: float, label: str = "measured") -> Explorer:
    """Each month's error in %, and its signed and unsigned means. Sliders: latitude, a and b."""
    h, s = _twelve_months(station)

    def sketch(figure: Picture) -> tuple:
        left, right = figure.subplots(1, 2)
        artists, show = _year_panel(left, h, label)
        dress(right, None, "Error (%), cut off at ±50", ylim=(-50, 50))
        right.axhline(0, color="black", linewidth=0.8)
        bars, place = month_bars(right, ORANGE, "error")
        (mean,) = right.plot([0, 13], [0, 0], "--", color=RED, label="signed mean")
        legend(figure, below=True)

        def update(latitude: float, a: float, b: float) -> str:
            estimate = show(latitude, a + b * s)
            score = statistics(estimate, h)
            place(0, 100 * ratio(estimate - h, h))
            mean.set_ydata([score["mpe"]] * 2)
            return (
                f"Mean estimate {estimate.mean():.2f} MJ/m²/day. Signed mean error (MPE) {score['mpe']:+z.1f} %, "
                f"mean size of error (MAPE) {score['mape']:.1f} %.{_beyond(a + b * s)}"
            )

        return [*artists, bars, mean], update

    return Explorer(sketch, **_line_controls(station, a, b))


def _line_controls(station: Station, a: float, b: float) -> dict[str, widgets.FloatSlider]:
    """Sliders for the latitude and for the two coefficients of K = a + b s."""
    return {
        "latitude": latitude_slider(station.latitude),
        "a": slider("a (K with no sun)", a, 0, 0.6, 0.01),
        "b": slider("b (K added by sun)", b, 0, 0.8, 0.01),
    }


def _twelve_months(station: Station) -> tuple[Floats, Floats]:
    """The station's normals of radiation (MJ/m²/day) and of relative sunshine."""
    year = require(station, ("radiation", "sunshine"), "This explorer").normals()
    radiation = twelve("radiation", year.usable["radiation"], 50)
    sunshine = twelve("relative sunshine", year.relative_sunshine, 1)
    return radiation, sunshine


def _year_panel(ax: Axes, h: Floats, label: str) -> tuple[list[Line2D], Callable[[float, Floats], Floats]]:
    """Radiation by month. The function returned draws, and returns, H for a latitude and twelve values of K."""
    dress(ax, None, RADIATION, ylim=(0, 50))
    dots(ax, MONTHS, h, label, 4)
    (top,) = ax.plot(MONTHS, h, ":", color=GREY, label="H₀ at this latitude")
    (line,) = ax.plot(MONTHS, h, color=BLUE, linewidth=2, label="estimate")

    def show(latitude: float, k: Floats) -> Floats:
        h0 = month_h0(latitude)
        top.set_ydata(h0)
        line.set_ydata(k * h0)
        return k * h0

    return [top, line], show


def _fit_panel(ax: Axes, s: Floats, k: Floats, label: str) -> Line2D:
    """K against s as dots, and an empty line for the model."""
    dress(ax, "Relative sunshine, s", "Clearness index, K", xlim=(0, 1), ylim=(0, 1))
    dots(ax, s, k, label, 4)
    (line,) = ax.plot([], [], color=BLUE, linewidth=2, label="estimate")
    return line


def _beyond(k: Floats) -> str:
    """A remark for the readout, if any K is impossible."""
    if ((k >= 0) & (k <= 1)).all():
        return ""
    return " K leaves 0 to 1 in some months, which is impossible."
