import re
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import one_day, synthetic
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarnb as snb
from solarnb.models.forms import FORMS
from solarnb.models.symbols import symbols

MODELS = list(snb.catalogue().index)


def test_fao56_example_10():
    assert snb.published("fao56").predict(one_day("2001-05-15", -22.9, sunshine=7.1)).item() == approx(14.5, abs=0.1)
    with pytest.raises(ValueError, match="fao56 needs sunshine"):
        snb.published("fao56").predict(one_day("2001-05-15", -22.9, tmax=25.1, tmin=19))


def test_fao56_example_15():
    lyon = one_day("2001-07-15", 45.72, h0=[40.6], tmax=26.6, tmin=14.8)
    assert snb.published("fao56-inland").predict(lyon).item() == approx(22.3, abs=0.1)


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_the_polar_night_is_zero(name):
    night = one_day("2001-12-21", 80, sunshine=0, tmax=-20, tmin=-25, rain=0, cloud=0.5)
    assert snb.published(name).predict(night).item() == 0


def test_a_model_outside_its_range_gives_nan_and_says_why():
    station = one_day("2001-01-15", 24, sunshine=0.5 * snb.day_length(24, 15))
    with pytest.warns(snb.SolarWarning, match="sarkar-9 is outside its range.*K = -"):
        assert np.isnan(snb.published("sarkar-9").predict(station).item())


@given(st.floats(-90, 90), st.integers(0, 99), st.sampled_from(MODELS))
@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_an_estimate_lies_between_0_and_h0(latitude, seed, name):
    station = snb.Station(synthetic(365, latitude, seed=seed), latitude)
    estimate = snb.published(name).predict(station)
    assert (estimate.isna() | estimate.between(0, station.geometry["h0"])).all()


def as_python(equation):
    """The equation that readers are shown, rewritten so that Python can evaluate it."""
    text = equation.removeprefix("K = ").replace("[s=0]", "(s==0)").replace("[R>0]", "(R>0)")
    for old, new in {"[": "(", "]": ")", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁵": "**5", "·": "*",
                     "cos φ": "cosφ", "2θ": "(2*θ)", "cos θ": "cos(θ)", "sin θ": "sin(θ)", "cos (": "cos(",
                     "sin (": "sin("}.items():  # fmt: skip
        text = text.replace(old, new)
    text = re.sub(r"√(\w+|\(.*?\))", r"sqrt(\1)", text)
    return re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text)


@pytest.mark.parametrize("name", FORMS)
def test_a_form_computes_the_equation_that_it_shows(name):
    form, x = FORMS[name], symbols(snb.Station(synthetic(365), 24))
    values = np.linspace(0.3, 1.2, len(form.letters))
    equation, seasonal, _ = form.equation.partition(", for Feb-Sep")
    winter = np.isin(pd.date_range("2001", periods=365).month, [10, 11, 12, 1])
    known = {"exp": np.exp, "ln": np.log, "sqrt": np.sqrt, "cos": np.cos, "sin": np.sin, "cosφ": np.cos(np.radians(24))}
    letters = dict(zip(form.letters, values, strict=True))
    if seasonal:
        letters = {a: np.where(winter, letters[f"{a}_winter"], letters[a]) for a in form.letters if len(a) == 1}
    expected = eval(as_python(equation), known | x | letters)
    np.testing.assert_allclose(form.clearness(x, values), expected)


def test_the_catalogue_has_every_model_with_its_source():
    table = snb.catalogue()
    assert {f"sarkar-{n}" for n in range(1, 46)} | {"rietveld", "page", "frere", "black", "fagbenle"} <= set(
        table.index
    )
    assert (table[["source", "inputs", "units"]] != "").all(axis=None)


def test_frere_is_the_product_that_the_dhaka_paper_prints():
    station = snb.example("dhaka")
    s = station.relative_sunshine
    expected = (-0.27 + 1.75 * s - 1.34 * s**2) + (1.32 - 2.90 * s + 2.30 * s**2) * s
    np.testing.assert_allclose(snb.published("frere").clearness(station), expected)


def test_without_radiation_there_is_a_spread_and_no_interval():
    frame = synthetic(60).drop(columns="radiation")
    frame.iloc[0, 0] = np.nan
    station = snb.Station(frame, 24)
    table = snb.uncalibrated(station)
    assert list(table["model"][:2]) == ["fao56-inland", "fao56"]
    assert table["radiation"].between(table["lowest"], table["highest"]).all()
    with pytest.raises(ValueError, match="no interval"):
        snb.published("fao56").interval(station)
    with pytest.raises(ValueError, match="no radiation column.*uncalibrated"):
        snb.fit(station)


def test_an_unknown_model_lists_the_choices():
    with pytest.raises(ValueError, match="'rietveldt'. Did you mean 'rietveld'.*sarkar-45"):
        snb.published("rietveldt")


def test_a_published_model_outside_its_latitudes_is_named():
    with pytest.warns(snb.SolarWarning, match="glover-mcculloch is meant for latitudes from -60° to 60°.*at -65"):
        snb.published("glover-mcculloch").predict(one_day("2001-01-15", -65, sunshine=5))
    with pytest.warns(snb.SolarWarning, match="sarkar-7 is meant for latitudes"):
        snb.published("sarkar-7").estimate(one_day("2001-06-15", -24, sunshine=5))
    with warnings.catch_warnings(action="error"):
        snb.published("glover-mcculloch").predict(one_day("2001-06-15", 60, sunshine=5))
        snb.published("karachi").predict(snb.example("biratnagar"))


def test_custom_coefficients_give_fao56_example_10():
    model = snb.custom("angstrom", b=0.5, a=0.25)
    assert model.predict(one_day("2001-05-15", -22.9, sunshine=7.1)).item() == approx(14.5, abs=0.1)


@pytest.mark.parametrize(
    "form, coefficients, message",
    [
        ("angstrom", {"a": 0.2}, "needs the coefficients a, b; got a"),
        ("angstrom", {"a": 0.2, "b": 0.5, "c": 1}, "got a, b, c"),
        ("angstrom", {"a": 0.2, "b": np.nan}, "b must be a number"),
        ("angstrum", {}, "Did you mean 'angstrom'"),
    ],
)
def test_wrong_custom_coefficients_are_named(form, coefficients, message):
    with pytest.raises(ValueError, match=message):
        snb.custom(form, **coefficients)
