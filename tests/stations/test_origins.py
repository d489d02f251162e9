"""A Station knows which of its radiation was measured, however it was built.

The right estimate is the one for the same weather with the unmeasured values taken out by hand.
"""

import io

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic
from pytest import approx

import solarnb as snb
from solarnb.stations.export import hours_to_csv

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
DAYS = synthetic(1095)[["radiation", "sunshine"]].round(2)
WEATHER = DAYS[["sunshine"]]
CHANGES = {
    "as built": lambda station: station,
    "monthly": lambda station: station.monthly(),
    "normals": lambda station: station.normals(),
    "trusting": lambda station: station.trusting("radiation"),
    "normals, trusting": lambda station: station.normals().trusting("radiation"),
}


def saved(station, table):
    return io.StringIO(snb.to_csv(station, table))


def computed():
    return WEATHER.assign(radiation=snb.published("fao56").predict(snb.Station(WEATHER, 24)).round(1))


BUILDS = {
    "filled frame": lambda plain: snb.Station(snb.fill(plain).join(WEATHER), 24),
    "filled frame, read": lambda plain: snb.read_station(snb.fill(plain).join(WEATHER), 24),
    "format 1": lambda plain: snb.read_station([saved(plain, snb.estimate(plain)), WEATHER], 24),
    "format 2": lambda plain: snb.read_station([saved(plain, snb.fill(plain)), WEATHER], 24),
    "computed": lambda plain: snb.Station(computed(), 24),
}


@pytest.mark.parametrize("build", BUILDS.values(), ids=BUILDS)
def test_what_was_not_measured_changes_no_estimate(build):
    plain = snb.Station(WEATHER, 24)
    station = build(plain)
    for name, change in CHANGES.items():
        right = plain.normals() if "normals" in name else plain.monthly() if name == "monthly" else plain
        assert "measured" not in set(snb.fill(change(station))["model"]), name
        assert snb.estimate(change(station)).attrs["yearly_mean"] == approx(snb.estimate(right).attrs["yearly_mean"])


def test_only_the_computed_years_are_set_aside():
    frame = DAYS.copy()
    frame.loc["2002", "radiation"] = computed().loc["2002", "radiation"]
    station = snb.Station(frame, 24)
    by_hand = snb.Station(DAYS.assign(radiation=DAYS["radiation"].mask(DAYS.index.year == 2002)), 24)
    for change in CHANGES.values():
        pd.testing.assert_frame_equal(snb.fill(change(station)), snb.fill(change(by_hand)))
        assert list(snb.fit(change(station), "angstrom").coefficients) == approx(
            list(snb.fit(change(by_hand), "angstrom").coefficients)
        )


def test_a_crop_models_computed_radiation_is_no_measurement_but_can_be_fitted(data):
    station = snb.read_station(data.parent / "misreads/hand_made/computed.pen")
    without = snb.Station(station.data.drop(columns="radiation"), 25.5)
    assert snb.estimate(station).attrs["yearly_mean"] == snb.estimate(without).attrs["yearly_mean"]
    assert "measured" not in set(snb.fill(station)["model"])
    with pytest.warns(snb.SolarWarning, match="computed from the sunshine"):
        assert list(snb.fit(station, "angstrom").coefficients) == approx([0.25, 0.5], abs=0.01)  # FAO-56, eq. 35


@pytest.mark.parametrize("columns", [["radiation", "sunshine"], ["sunshine"]])
def test_a_filled_record_that_is_filled_again_keeps_its_estimates(columns):
    frame = DAYS[columns].copy()
    frame.iloc[90:151, 0] = np.nan
    station = snb.Station(frame, 24)
    first = snb.fill(station)
    expected = np.where(first["model"] == "measured", "measured", "earlier estimate")
    for back in (snb.read_station(saved(station, first)), snb.Station(first, 24)):
        again = snb.fill(back)
        np.testing.assert_allclose(again["radiation"], first["radiation"], atol=0.001)
        assert again["model"].tolist() == expected.tolist() and again.attrs["left_out"] == 0
        assert snb.fill(snb.read_station(saved(back, again)))["model"].tolist() == expected.tolist()
        april = snb.fill(back.monthly()).loc["2001-04"]
        assert april["model"] == "earlier estimate"
        assert april["radiation"] == approx(first.loc["2001-04", "radiation"].mean(), abs=0.001)


def test_a_table_of_estimates_alone_still_gives_its_means():
    estimate = snb.estimate(snb.Station(WEATHER, 24))
    months = snb.Station(estimate, 24).monthly()
    assert months.usable["radiation"].iloc[0] == approx(estimate.loc["2001-01", "radiation"].mean())
    assert set(snb.fill(months)["model"]) == {"earlier estimate"}


def test_a_column_that_names_the_instrument_is_not_ours():
    assert set(snb.fill(snb.Station(DAYS[:60].assign(model="CMP11"), 24))["model"]) == {"measured"}


def test_our_hourly_file_is_no_measurement():
    hours = snb.hourly(DAYS["radiation"][:20], 24, 90, 6)
    back = snb.read_station(io.StringIO(hours_to_csv(hours, 24, 90)))
    assert set(snb.fill(back)["model"]) == {"earlier estimate"}


@pytest.mark.parametrize("keeps_attrs", [True, False])
def test_one_stations_record_is_not_saved_as_anothers(keeps_attrs):
    own = snb.Station(DAYS[:400], 24, "A")
    filled = snb.fill(own)
    others = [snb.Station(synthetic(400, seed=2), 24, "B"), snb.Station(DAYS[500:], 24), snb.Station(WEATHER[:400], 24)]
    if keeps_attrs:
        others.append(snb.Station(DAYS[:400], 26))
    else:
        filled.attrs = {}
    for other in others:
        with pytest.raises(ValueError, match="made from this station"):
            snb.to_csv(other, filled)
    cut = snb.Station(DAYS["2001-05":"2001-08"], 24, "Renamed")
    for table in (filled, snb.estimate(own)):
        assert snb.to_csv(cut, table["2001-05":"2001-08"].round()).count("\n2001-") == 123
