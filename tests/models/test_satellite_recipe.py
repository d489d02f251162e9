"""The recipe in docs/no-pyranometer.md that fills a pyranometer's gaps from a satellite download."""

import re

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, synthetic

import solarnb as snb
from benchmarks.satellite import scaled

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")


def test_the_recipe_scales_the_satellite_labels_its_rows_and_reads_back(tmp_path, monkeypatch):
    """Made-up days. The satellite reads exactly 25 % high, so scaling must give the hidden days back."""
    truth = synthetic(400)["radiation"].rename("radiation (MJ/m2/day)").rename_axis("date")
    ground = truth.drop(truth.index[100:130])  # rows that are absent
    ground.iloc[200:210] = np.nan  # and cells that are empty
    satellite = 1.25 * truth.drop(truth.index[105])
    monkeypatch.chdir(tmp_path)
    ground.to_csv("pyranometer.csv")
    satellite.to_csv("power.csv")
    page = (ROOT / "docs" / "no-pyranometer.md").read_text(encoding="utf-8")
    (code,) = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    made = {"snb": snb}
    exec(code, made)

    filled = made["filled"]
    assert filled["model"].value_counts().to_dict() == {"measured": 360, "scaled satellite": 39}
    np.testing.assert_allclose(filled["radiation"], truth.drop(truth.index[105]))
    gaps = filled.index[filled["model"] != "measured"]
    np.testing.assert_allclose(filled.loc[gaps, "radiation"], scaled(ground, satellite)[gaps])  # what is benchmarked

    back = snb.read_station(pd.read_csv("gaps_filled.csv"), 24, units={"radiation": "MJ/m2/day"})
    assert back.usable["radiation"].count() == 360
    with pytest.raises(FileExistsError):
        exec(code, made)
