"""The files in saved/ were written by the release that brought their version in. Never edit or rewrite one."""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic

import solarnb as snb
from solarnb.models import saving
from solarnb.models.loading import WORLD_FILE

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
SAVED = Path(__file__).with_name("saved")


def with_late_thermometers():
    frame = synthetic(800)[["radiation", "sunshine", "cloud", "tmax", "tmin"]]
    frame.loc[frame.index[:790], ["tmax", "tmin"]] = np.nan
    return snb.Station(frame, 24)


MAKERS = {
    "published": lambda: snb.published("sarkar-12"),
    "custom": lambda: snb.custom("bristow-campbell", a=0.7, b=0.02, c=1.8),
    "fitted_curve": lambda: snb.fit(snb.Station(synthetic(60), 24), "range-power"),
    "fitted_harmonic": lambda: snb.fit(snb.Station(synthetic(390), 24), "harmonic"),
    "fitted_with_fallbacks": lambda: snb.fit(with_late_thermometers()),
    "world": snb.world,
    "pulled_world": lambda: snb.fit(snb.Station(synthetic(30)[["radiation", "sunshine", "tmax", "tmin"]], 24)),
}


def trial_stations():
    """Made-up days, months and normals, whose rows have different inputs."""
    frame = pd.read_csv(SAVED / "weather.csv", index_col="date", parse_dates=True)
    months = frame.groupby(frame.index.to_period("M")).first()
    return [snb.Station(rows, 24) for rows in (frame, months, months.set_axis(months.index.month))]


def answers(model):
    tables = [model.estimate(station) for station in trial_stations()]
    rows = pd.concat(tables, ignore_index=True)
    year = pd.DataFrame([tables[-1].attrs["yearly_mean"]]).assign(model="yearly mean")
    return pd.concat([rows, year], ignore_index=True)


@pytest.mark.parametrize("kind", MAKERS)
def test_a_model_is_the_same_after_loading_and_after_pickling(kind, tmp_path):
    model = MAKERS[kind]()
    model.save(tmp_path / "বাংলা.json")
    for back in (snb.load_model(str(tmp_path / "বাংলা.json")), pickle.loads(pickle.dumps(model))):
        pd.testing.assert_frame_equal(answers(back), answers(model), check_exact=True)
        assert (type(back), repr(back), back.form, back.note) == (type(model), repr(model), model.form, model.note)
        assert saving.as_json(back) == saving.as_json(model)
        if hasattr(model, "n"):
            assert (back.n, back.converged, len(back.fallbacks)) == (model.n, model.converged, len(model.fallbacks))
            pd.testing.assert_frame_equal(back.confidence_intervals(), model.confidence_intervals())


@pytest.mark.parametrize("name", [*(f"1_{kind}" for kind in MAKERS), "2_fitted_with_fallbacks", "2_pulled_world"])
def test_a_stored_file_predicts_what_it_did_when_it_was_saved(name):
    expected = pd.read_csv(SAVED / f"{name}.csv").fillna({"model": ""})
    found = answers(snb.load_model(SAVED / f"{name}.json"))
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, atol=1e-6)


def test_a_fit_that_did_not_converge_can_be_saved(tmp_path):
    model = snb.fit(snb.Station(synthetic(60).assign(tmin=lambda f: f["tmax"] - 8), 24), "range-power")
    model.save(tmp_path / "m.json")
    assert not snb.load_model(tmp_path / "m.json").converged


def test_an_existing_file_is_not_overwritten(tmp_path):
    file = tmp_path / "thesis.json"
    file.write_text("mine")
    with pytest.raises(ValueError, match="already exists"):
        snb.world().save(file)
    assert file.read_text() == "mine"
    with pytest.raises(ValueError, match="folder exists"):
        snb.world().save(tmp_path / "nowhere" / "m.json")


@pytest.mark.parametrize(
    "spoil, message",
    [
        (lambda text: text[: len(text) // 2], "not complete JSON"),
        (lambda text: "", "not complete JSON"),
        (lambda text: "[" * 100_000, "not complete JSON"),
        (lambda text: "[1, 2]", "not a saved solarnb model"),
        (lambda text: text.replace('"version": 2', '"version": 3'), "version 3, from a later solarnb"),
        (lambda text: text.replace('"version": 2', '"version": "one"'), "damaged: its version"),
        (lambda text: text.replace("0.55", "0.65"), "damaged: it was changed"),
        (lambda text: text.replace("0.55", "NaN"), "damaged"),
        (lambda text: text.replace('"model":', '"other":'), "damaged: 'model' is missing"),
    ],
)
def test_a_damaged_or_later_file_gets_a_clear_error(spoil, message, tmp_path):
    file = tmp_path / "m.json"
    file.write_text(spoil(saving.as_json(snb.custom("angstrom", a=0.2, b=0.55))), encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        snb.load_model(file)


def test_a_fallback_of_the_wrong_kind_is_refused(tmp_path):
    model = snb.fit(snb.example("karachi"))
    model.fallbacks = (snb.custom("angstrom", a=0.2, b=0.55),)
    model.save(tmp_path / "m.json")
    with pytest.raises(ValueError, match="one kind of model where another belongs"):
        snb.load_model(tmp_path / "m.json")


def test_the_world_that_ships_passes_the_checks_of_any_saved_model():
    assert saving.as_json(snb.load_model(WORLD_FILE)) == saving.as_json(snb.world())


def test_a_term_in_a_file_is_looked_up_and_never_run(tmp_path):
    model = snb.custom("angstrom", a=0.2, b=0.55)
    marker = tmp_path / "ran"
    model.shape = type(model.shape)("angstrom", ("sunshine",), "", ("a", "b"), ("1", f"open({str(marker)!r}, 'w')"))
    model.save(tmp_path / "m.json")
    with pytest.raises(ValueError, match="damaged.*unknown"):
        snb.load_model(tmp_path / "m.json")
    assert not marker.exists()


def test_a_file_that_an_editor_has_laid_out_again_still_loads(tmp_path):
    text = json.dumps(json.loads(saving.as_json(snb.world())), indent=4, sort_keys=True)
    (tmp_path / "m.json").write_text(text, encoding="utf-8-sig", newline="\r\n")
    assert repr(snb.load_model(tmp_path / "m.json")) == repr(snb.world())


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ValueError, match="Cannot read.*gone.json"):
        snb.load_model(tmp_path / "gone.json")


def test_a_name_that_cannot_be_written_leaves_no_file(tmp_path):
    model = snb.custom("angstrom", a=0.2, b=0.5)
    model.name = "caf\udce9"  # as Python reads a file name in another encoding
    with pytest.raises(ValueError):
        model.save(tmp_path / "model.json")
    assert not list(tmp_path.iterdir())


def test_a_file_in_another_encoding_is_named_as_such(tmp_path):
    file = tmp_path / "model.json"
    file.write_bytes(saving.as_json(snb.world()).encode("cp1252", errors="replace"))
    with pytest.raises(ValueError, match="not UTF-8"):
        snb.load_model(file)
