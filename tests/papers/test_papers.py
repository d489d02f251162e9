"""Expected values are printed in the papers, or were recomputed from their tables apart from this package."""

import csv
import gzip

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import solarnb as snb
from solarnb.papers import PAPERS, table, tally
from solarnb.papers.formulas import ephemeris_h0
from solarnb.papers.ledger import CHANCE, VERDICTS
from solarnb.papers.printed import TABLES
from tools import make_nasa_gaps, make_tables


@pytest.mark.parametrize(
    "paper, form, expected",
    [
        ("dhaka", "angstrom", [0.234, 0.573]),
        ("karachi", "angstrom", [0.324, 0.406]),
        ("karachi", "quadratic", [0.351, 0.311, 0.078]),
        ("biratnagar", "angstrom", [0.283, 0.575]),
    ],
)
def test_refits(paper, form, expected):
    assert list(snb.fit(snb.example(paper), form).coefficients) == approx(expected, abs=0.001)


def test_dhakas_table_1():
    dhaka = snb.example("dhaka")
    score = snb.score(snb.published("dhaka").predict(dhaka), dhaka.data["radiation"])
    assert list(score[["rmse_percent", "mbe_percent", "see"]]) == approx([9.43, 0.49, 1.73], abs=0.005)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_verdict_follows_from_its_row(paper):
    rows = snb.audit(paper)
    assert list(rows) == ["item", "printed", "computed", "tolerance", "verdict", "note", "cause", "inferred"]
    assert rows["item"].is_unique and rows["verdict"].isin(VERDICTS).all()
    near = (rows["printed"] - rows["computed"]).abs() <= rows["tolerance"] + 1e-12
    agrees = rows["verdict"].isin(["reproduced", "explained"])
    assert near.equals(agrees | rows["note"].str.endswith(CHANCE))
    assert (rows.loc[~agrees, "inferred"] == 0).all()
    assert (rows.loc[rows["cause"] == "used up", "verdict"] == "no inputs").all()
    assert (rows["note"] == "").equals(rows["verdict"] == "reproduced")


@pytest.mark.parametrize(
    "paper, item, verdict",
    [
        ("dhaka", "Eq. 6, b", "reproduced"),
        ("dhaka", "Abstract r of K and s (%)", "explained"),
        ("dhaka", "Text rmse_percent, dhaka", "differs"),
        ("dhaka", "Table 1 r, rietveld", "no inputs"),  # "0.8?" in our copy
        ("dhaka", "Table 2 estimate, Sep", "no inputs"),  # s was restored from it
        ("dhaka", "Table 2 estimate, Mar", "reproduced"),  # "19.58708?" has digits to spare
        ("dhaka", "Table 3 turton, Apr", "differs"),
        ("karachi", "Table 1 H0, Jan", "differs"),  # 1353 W/m² fits this cell, and not its column
        ("karachi", "Table 2 bahel, Jan", "differs"),
        ("karachi", "Table 1 K, Apr", "explained"),  # 22.57 / 37.07 = 0.6088, printed as 0.608
        ("six_zones", "Table 2 Khulna, mpe", "differs"),
        ("six_zones", "Table 2 Rajshahi, mpe", "no inputs"),
        ("six_zones", "Table 3 diffuse, Khulna, Jul", "explained"),
        ("biratnagar", "Table 2, b", "explained"),
        ("biratnagar", "Table 3 biratnagar, Oct", "no inputs"),
        ("karachi", "Table 2 karachi, Jul", "reproduced"),
        ("karachi", "Table 3 % error, karachi, Sep", "explained"),
        ("karachi", "Table 3 r, karachi-quadratic", "differs"),
        ("bangladesh_stations", "Table 3 sarkar-1, rmse", "no inputs"),
    ],
)
def test_known_verdicts(paper, item, verdict):
    assert snb.audit(paper).set_index("item").at[item, "verdict"] == verdict


@pytest.mark.parametrize("paper, inferred", [("dhaka", 2 + 12 + 2), ("bangladesh_stations", 3), ("biratnagar", 12)])
def test_each_inferred_value_uses_up_a_printed_number(paper, inferred):
    assert tally(snb.audit(paper))["used up"].sum() == inferred


def test_a_tally_needs_only_the_first_six_columns():
    rows = snb.audit("dhaka")
    short = tally(rows.iloc[:, :6])
    assert short.equals(tally(rows).iloc[:, :6])
    assert short[list(VERDICTS)].to_numpy().sum() == len(rows)


@pytest.mark.parametrize(
    "paper, name", [("dhaka", "dhaka_2"), ("karachi", "karachi_1"), ("biratnagar", "biratnagar_1")]
)
def test_an_example_keeps_the_printed_h0(paper, name):
    assert list(snb.example(paper).geometry["h0"]) == list(table(name)["h0"])


def test_freres_line_is_his_formula_at_half_sunshine():
    """The Dhaka paper's formulas for Frère's a and b, against the line that its Table 3 follows."""
    s = 0.5
    a = -0.27 + 1.75 * s - 1.34 * s**2
    b = 1.32 - 2.90 * s + 2.30 * s**2
    july = snb.audit("dhaka").set_index("item").at["Table 3 frere, Jul", "computed"]
    assert july == approx(39.84 * (a + b * 0.32), abs=39.84 * 0.32 * 0.0051)  # b = 0.445 was rounded to 0.45


def test_the_ephemeris_agrees_with_pvlib():
    solarposition = pytest.importorskip("pvlib.solarposition")
    noons = pd.date_range("1983-07-01 12:00", "2005-06-30 12:00", tz="UTC")
    delta = np.radians(solarposition.get_solarposition(noons, 90, 0)["elevation"])  # at the pole, the declination
    distance = solarposition.nrel_earthsun_distance(noons)
    phi = np.radians(26.5)
    omega = np.arccos(-np.tan(phi) * np.tan(delta))
    height = np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)
    h0 = 24 * 3600 / np.pi * 1367 / 1e6 * height / distance**2
    assert ephemeris_h0(26.5) == approx(h0.groupby(noons.month).mean().to_numpy(), abs=0.01)


def test_dhakas_normals():
    """Expected values computed apart from this package, from the same BMD files."""
    normals = snb.example("bangladesh_stations", "Dhaka").data.loc[[1, 7]]
    assert list(normals["sunshine"]) == approx([6.51, 4.14], abs=0.01)
    assert list(normals["cloud"]) == approx([0.15, 0.81], abs=0.01)
    assert list(normals["rain"] * 31) == approx([7.5, 395], rel=0.01)
    assert list(normals["tmax"] - normals["tmin"]) == approx([11.7, 5.6], abs=0.1)


@pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")
def test_the_shipped_means_are_what_the_script_computes_from_the_records(data, monkeypatch):
    read, original = {}, make_tables.bmd_months
    monkeypatch.setattr(make_tables, "bmd_months", lambda f, name, at: read.setdefault(name, original(f, name, at)))
    for name, means in make_tables.tables(data).items():
        assert means.to_csv(lineterminator="\n") == (TABLES / f"{name}.csv").read_text(encoding="utf-8"), name
    # With the fills masked, each station's sunshine starts in the year that the paper's Table 1 gives.
    first = pd.Series({name: months["sunshine"].first_valid_index().year for name, months in read.items()})
    assert first.to_dict() == table("bangladesh_stations_1")["sunshine_from"].to_dict()


def test_biratnagar_airports_months_are_those_of_the_record(data):
    """Expected values are from the file's own text, with FAO-56's equations 21 to 25 and 34 for H0 and N."""
    with open(data / "biratnagar" / "airport.csv", encoding="utf-8") as file:
        june = [row for row in csv.DictReader(file) if row["date"].startswith("2015-06")]
    h, n = (np.array([float(row[name]) for row in june]) for name in ("radiation", "sunshine"))
    angle = 2 * np.pi * np.arange(152, 182) / 365
    phi, delta = np.radians(26.48), 0.409 * np.sin(angle - 1.39)
    omega = np.arccos(-np.tan(phi) * np.tan(delta))
    height = omega * np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.sin(omega)
    k = h / (24 * 60 / np.pi * 0.082 * (1 + 0.033 * np.cos(angle)) * height)
    s = n / (24 / np.pi * omega)
    expected = {
        "days": 30,
        "radiation": h.mean(),
        "sunshine": n.mean(),
        "sunny_K": k[s >= 0.6].mean(),
        "brightest_K": np.sort(k)[-3:].mean(),
        "r": np.corrcoef(k, s)[0, 1],
    }
    shipped = table("biratnagar_airport")
    assert shipped.loc["2015-06", list(expected)].to_dict() == approx(expected, abs=0.006)
    assert "2016-02" not in shipped.index  # it has two days


def test_unknown_names_list_the_choices():
    with pytest.raises(ValueError, match="'lahore'.*dhaka, karachi"):
        snb.audit("lahore")
    with pytest.raises(ValueError, match="Did you mean 'Sylhet'"):
        snb.example("six_zones", "Silhet")


@pytest.mark.parametrize("copy, original", [("karachi_2", "karachi_1"), ("dhaka_3", "dhaka_2")])
def test_a_column_that_a_paper_prints_twice_is_the_same_both_times(copy, original):
    assert table(copy)["radiation"].equals(table(original)["radiation"])


def test_the_gaps_to_nasas_cells_are_those_of_nasas_file(data):
    shipped = table("nasa_cell_gaps")
    pd.testing.assert_frame_equal(make_nasa_gaps.gaps(data), shipped, check_dtype=False, check_index_type=False)
    # Independently, from the file's own line for the cell of Biratnagar, whose paper names NASA as its source.
    with gzip.open(data / make_nasa_gaps.CLIMATOLOGY, "rt", encoding="ascii") as file:
        line = next(line for line in file if line.startswith("26 87 "))
    theirs = [float(value) for value in line.split()[2:14]]
    assert (snb.example("biratnagar").data["radiation"] / 3.6).round(2).tolist() == theirs
