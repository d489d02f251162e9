"""`plots.record`, checked by what stands in the figure. The records are made up."""

import io

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic

import solarnb as snb
from solarnb import plots

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def drawn(ax, label):
    return next(line for line in ax.lines if line.get_label() == label)


def test_each_quantity_stands_under_its_ceiling_with_the_files_column_and_unit():
    frame = synthetic(60, -20)[["radiation", "sunshine"]].set_axis(pd.date_range("2001-09-03", periods=60)) * [50, 0.8]
    text = frame.to_csv(index_label="date", header=["Solar radiation (J/cm2)", "Sunshine (h)"])
    top, bottom = plots.record("", snb.read_station(io.StringIO(text), -20)).axes
    assert top.get_title("left") == "radiation, from the column “Solar radiation (J/cm2)” in J/cm2"
    np.testing.assert_allclose(drawn(top, "as read").get_ydata(), frame["radiation"] / 100)
    # FAO-56, examples 8 and 9: 20° S on 3 September.
    assert drawn(top, "H₀ or day length").get_ydata()[0] == pytest.approx(32.2, abs=0.1)
    assert drawn(bottom, "H₀ or day length").get_ydata()[0] == pytest.approx(11.7, abs=0.1)


def test_a_problem_is_crossed_on_its_date_and_does_not_stretch_the_axis():
    frame = synthetic(60)[["radiation"]]
    frame.iloc[[5, 40], 0] = [-999, 400]
    (ax,) = plots.record("", snb.Station(frame, 24)).axes
    crosses = drawn(ax, "left out")
    assert pd.DatetimeIndex(crosses.get_xdata()).tolist() == frame.index[[5, 40]].tolist()
    assert tuple(crosses.get_ydata()) == ax.get_ylim() and ax.get_ylim()[1] < 45
    assert ax.get_title("left") == "radiation; 2 left out"


@pytest.mark.parametrize("step, columns", [("normals", 1), ("monthly", 2), ("daily", 2)])
def test_a_long_record_is_also_drawn_by_the_time_of_year(step, columns):
    station = snb.Station(synthetic(2000, 78)[["sunshine"]].tz_localize("Europe/Oslo")[::-1], 78)
    figure = plots.record("", station if step == "daily" else getattr(station, step)())
    assert len(figure.axes) == columns and figure.png().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("error:Glyph")
def test_dollar_signs_stay_text_and_letters_outside_the_font_are_named():
    text = synthetic(30)[["sunshine"]].to_csv(index_label="date", header=["$x^$ রোদ"])
    station = snb.read_station(io.StringIO(text), 24, columns={"sunshine": "$x^$ রোদ"}, units={"sunshine": "h"})
    figure = plots.record("ঢাকা $y^$", station)
    assert figure.png() and figure.get_suptitle() == "[bengali] $y^$"
    assert "“$x^$ [bengali]”" in figure.axes[0].get_title("left")


def test_the_alt_text_says_what_each_panel_shows():
    alt = plots.record("Mine", snb.Station(synthetic(60).drop(columns="cloud"), 24)).alt
    assert "against the date: In MJ/m²/day, radiation. In hours a day, sunshine. In °C, tmax and tmin. In mm a" in alt
    assert "A plot of" not in alt
