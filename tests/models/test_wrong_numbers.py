"""Records that once gave a wrong number without a word. The right values are the stations' own measurements."""

import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from pytest import approx

import solarnb as snb

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
WAYS = {
    "estimate": snb.estimate,
    "fit": snb.fit,
    "a form": lambda station: snb.fit(station, "hargreaves"),
    "world": lambda station: snb.fit(station, "world"),
    "compare": snb.compare,
}
TEMPERATURE = ["tmax", "tmin"]


def days(data, name):
    return pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True, encoding="utf-8")


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
@pytest.mark.parametrize("step", ["days", "months", "normals"])
def test_a_pyranometer_that_reads_half_is_named_on_every_way(data, way, step):
    frame = days(data, "at_wien_hohe_warte")["2010":"2011"][["radiation", "sunshine", *TEMPERATURE]]
    station = snb.Station(frame.assign(radiation=frame["radiation"] / 2), 48.25)
    station = {"days": station, "months": station.monthly(), "normals": station.normals()}[step]
    with pytest.warns(snb.SolarWarning, match=r"is [45]\d % below the world model's") as caught:
        way(station)
    assert sum("below the world" in str(warning.message) for warning in caught) == 1


@pytest.mark.parametrize("others", [TEMPERATURE, ["rain"]])
def test_a_dim_pyranometer_is_named_where_sunshine_was_never_beside_it(data, others):
    frame = days(data, "in_patancheru")["2000":"2003"][["radiation", "sunshine", *others]]
    frame["radiation"] = 0.6 * frame.loc[:"2001", "radiation"]
    frame["sunshine"] = frame.loc["2002":, "sunshine"]
    with pytest.warns(snb.SolarWarning, match="below the world model's"):
        snb.estimate(snb.Station(frame, 17.51))


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_the_wrong_sign_is_named_again_and_the_instrument_is_not_blamed(data, way):
    station = snb.Station(days(data, "br_porto_alegre")[:400][["radiation", *TEMPERATURE]], 30.05)
    with pytest.warns(snb.SolarWarning, match="sign is probably wrong.*-30.05") as caught:
        way(station)
    assert not any("pyranometer" in str(warning.message) for warning in caught)


def test_a_year_of_a_dead_recorder_is_estimated_from_temperature(data):
    frame = days(data, "in_patancheru")["1999":"2001"]
    frame.loc["2000", "sunshine"] = 0
    table = snb.estimate(snb.Station(frame[["sunshine", *TEMPERATURE, "rain"]], 17.51)).loc["2000"]
    assert set(table["model"]) == {"world-temperature-rain"}
    # The world model's own interval for a yearly mean from temperature is about this wide.
    assert table["radiation"].mean() == approx(frame.loc["2000", "radiation"].mean(), rel=0.18)


def test_a_spell_is_kept_out_of_the_fit_and_its_days_are_estimated():
    sound = synthetic(1100)[["radiation", "sunshine"]]
    frame = sound.copy()
    frame.loc["2002", "radiation"] *= 0.6
    station = snb.Station(frame, 24)
    assert list(snb.fit(station, "angstrom").coefficients) == approx([0.22, 0.52], abs=0.01)
    table = snb.estimate(station)
    assert table.loc["2002", "radiation"].mean() == approx(sound.loc["2002", "radiation"].mean(), rel=0.01)
    assert "bad spells" in table.attrs["reason"]


def test_normals_are_fitted_from_the_months_that_have_both(data):
    frame = days(data, "de_mannheim")[["radiation", "sunshine"]]
    normals = snb.Station(frame.assign(radiation=frame.loc["2003", "radiation"]), 49.51).normals()
    one_year = snb.Station(frame.loc["2003"], 49.51).monthly()
    b, a = np.polyfit(one_year.relative_sunshine, one_year.clearness, 1)
    assert a == approx(0.163, abs=0.001)
    assert list(snb.fit(normals, "angstrom").coefficients) == approx([a, b])
    year = snb.estimate(normals).attrs["yearly_mean"]
    assert year["low"] < frame["radiation"].mean() < year["high"]


def test_normals_from_different_years_are_named():
    frame = synthetic(1460)[["radiation", "sunshine"]]
    frame.loc[:"2002", "radiation"] = frame.loc["2003":, "sunshine"] = np.nan
    with pytest.warns(snb.SolarWarning, match="from different years"):
        snb.fit(snb.Station(frame, 24).normals(), "angstrom")


def test_every_dull_day_gets_a_possible_value(data, tmp_path):
    station = snb.Station(days(data, "br_porto_alegre")[:5000][["radiation", *TEMPERATURE]], -30.05)
    model = snb.fit(station, progress=False)
    rows = station.usable[TEMPERATURE].notna().all(axis=1)
    k = model.predict(station)[rows] / station.geometry["h0"][rows]
    assert model.clearness(station).min() < 0 and k.between(0.02, 0.91).all()
    model.save(tmp_path / "model.json")
    pd.testing.assert_frame_equal(snb.load_model(tmp_path / "model.json").estimate(station), model.estimate(station))


@pytest.mark.parametrize("form", [None, "angstrom", "world"])
def test_a_fitted_model_knows_its_place(form, tmp_path):
    frame = synthetic(400, 17.5)[["radiation", "sunshine"]]
    snb.fit(snb.Station(frame, 17.5, "Patancheru"), form).save(tmp_path / "model.json")
    assert "at Patancheru, latitude 17.5°" in (tmp_path / "model.json").read_text(encoding="utf-8")
    model = snb.load_model(tmp_path / "model.json")
    assert "at Patancheru, latitude 17.5°" in repr(model)
    for latitude in (52.1, -17.5):
        with pytest.warns(snb.SolarWarning, match=f"at Patancheru.*this station is at {latitude}°"):
            model.predict(snb.Station(synthetic(40, latitude)[["sunshine"]], latitude))
    with warnings.catch_warnings(action="error"):
        model.estimate(snb.Station(synthetic(40, 19)[["sunshine"]], 19))


def test_a_repeated_date_is_matched_one_to_one_or_refused():
    dates = pd.to_datetime(["2001-01-01", "2001-01-01", "2001-01-02"])
    estimated, measured = pd.Series([1.0, 2, 3], dates), pd.Series([1.0, 2, 4], dates)
    assert snb.score(estimated, measured)[["n", "mae"]].tolist() == approx([3, 1 / 3])
    for other in (measured[::-1], measured[1:]):
        with pytest.raises(ValueError, match="2001-01-01.* is repeated"):
            snb.score(estimated, other)
