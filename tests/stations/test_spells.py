"""Each spell is seeded, so its dates are known."""

import numpy as np
import pandas as pd
import pytest
from conftest import synthetic

import solarnb as snb

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def days(data, name):
    return pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True, encoding="utf-8")


def lost(station, column):
    problems = station.problems
    return pd.Index(
        problems.loc[problems["reason"].str.startswith("bad spell") & (problems["column"] == column), "row"]
    )


@pytest.mark.parametrize(
    "column, first, last, share, kept",
    [
        ("radiation", "2000-01-01", "2000-12-31", 0.6, "sunshine tmax tmin"),
        ("radiation", "2000-03-01", "2000-06-30", 0.5, "sunshine"),
        ("radiation", "2000-03-01", "2000-03-20", 0.1, "sunshine"),
        ("radiation", "2000-01-01", "2000-12-31", 1 / 3.6, "sunshine"),  # a year in kWh
        ("radiation", "1996-06-01", "2003-05-31", 0.6, "sunshine"),  # most of the record
        ("radiation", "2000-01-01", "2000-12-31", 0.6, "tmax tmin"),
        ("radiation", "2000-01-01", "2000-12-31", 1 / 3.6, ""),
        ("sunshine", "2000-01-01", "2000-12-31", 0, "radiation"),
        ("sunshine", "2000-01-01", "2000-12-31", 0, ""),
        ("sunshine", "2000-01-01", "2000-03-31", 0.2, "radiation"),
    ],
)
def test_a_spell_is_named_and_left_out(data, column, first, last, share, kept):
    frame = days(data, "in_patancheru")["1995":"2004"][[column, *kept.split()]]
    frame.loc[first:last, column] *= share
    with pytest.warns(snb.SolarWarning, match=f"Bad spell of {column}: from {first[:4]}-"):
        station = snb.Station(frame, 17.51)
    spell = frame[first:last].index
    assert station.usable.loc[spell, column].isna().mean() > 0.95
    assert len(lost(station, column).difference(spell)) < 10
    assert not any(len(lost(station, other)) for other in kept.split())
    assert "computed from" not in " ".join(station.warnings)
    assert station.data.equals(frame)


def test_the_order_of_the_rows_does_not_matter_and_means_say_why_they_are_blank():
    frame = synthetic(730)[["radiation", "sunshine"]]
    frame.loc["2002-03":"2002-05", "radiation"] *= 0.5
    station = snb.Station(frame.sample(frac=1, random_state=1), 24)
    assert lost(station, "radiation").sort_values().equals(frame["2002-03":"2002-05"].index)
    months = station.monthly()
    assert list(lost(months, "radiation").astype(str)) == ["2002-03", "2002-04", "2002-05"]
    assert months.problems["reason"].str.contains("from 2002-03-01 to 2002-05-31").all()
    assert station.normals().usable.at[4, "radiation"] == pytest.approx(frame.loc["2001-04", "radiation"].mean())


def test_a_record_of_months_is_served_too(data):
    months = snb.Station(days(data, "de_mannheim")["1990":"1999"][["radiation", "sunshine"]], 49.51).monthly().data
    months.loc["1995-04":"1995-09", "radiation"] *= 0.6
    assert lost(snb.Station(months, 49.51), "radiation").equals(months["1995-04":"1995-09"].index)


def test_sunshine_is_blamed_when_it_is_the_day_length():
    frame = synthetic(1100)[["radiation", "sunshine"]]
    spell = frame["2002-03":"2002-08"].index
    frame.loc[spell, "sunshine"] = snb.day_length(24, spell.day_of_year)
    station = snb.Station(frame, 24)
    assert lost(station, "radiation").empty and len(lost(station, "sunshine")) > len(spell) / 2


@pytest.mark.parametrize("name, latitude", [("in_patancheru", 17.51), ("tw_keelung", 25.13), ("at_sonnblick", 47.05)])
def test_a_monsoon_a_sunless_winter_and_snow_are_weather(data, name, latitude):
    frame = days(data, name)[["radiation", "sunshine", "tmax", "tmin"]]
    for columns in (list(frame), ["sunshine"], ["radiation", "tmax", "tmin"]):
        assert "Bad spell" not in " ".join(snb.Station(frame[columns], latitude).warnings)


def test_a_polar_night_and_a_valley_without_winter_sun_are_not_spells():
    assert snb.Station(synthetic(1100, 78)[["sunshine"]], 78).warnings == ()
    valley = synthetic(1460, 46)[["sunshine"]]
    valley[valley.index.month.isin([11, 12, 1])] = 0
    assert snb.Station(valley, 46).warnings == ()


@pytest.mark.parametrize(
    "name, latitude, columns",
    [
        ("br_porto_alegre", -30.05, ["tmax", "tmin"]),
        ("in_patancheru", 17.51, ["sunshine", "tmax", "tmin"]),
        ("in_patancheru", 17.51, ["sunshine"]),
        ("de_mannheim", 49.51, ["radiation"]),
    ],
)
def test_a_latitude_of_the_wrong_sign_is_named(data, name, latitude, columns):
    frame = days(data, name)[columns]
    assert snb.Station(frame, latitude).warnings == ()
    with pytest.warns(snb.SolarWarning, match=f"sign is probably wrong.*whether {latitude} is meant"):
        snb.Station(frame, -latitude)


def test_means_keep_the_h0_and_day_length_that_were_given():
    frame = synthetic(59)
    station = snb.Station(frame, 24, h0=np.where(frame.index.month == 1, 30, 32), day_length=np.full(59, 12))
    for means in (station.monthly(), station.normals()):
        assert means.geometry[["h0", "day_length"]][:2].to_numpy().tolist() == [[30, 12], [32, 12]]


@pytest.mark.parametrize("name, latitude", [("de_mannheim", 49.51), ("at_wien_hohe_warte", 48.25)])
def test_the_wrong_sign_is_named_for_twelve_values_of_sunshine(data, name, latitude):
    normals = snb.Station(days(data, name)[["sunshine"]], latitude).normals().data
    assert snb.Station(normals, latitude).warnings == ()
    with pytest.warns(snb.SolarWarning, match="sign is probably wrong"):
        snb.Station(normals, -latitude)
