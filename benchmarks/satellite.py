"""Filling a pyranometer's gaps from a satellite download, by the recipe in the docs, against `fill`."""

import numpy as np
import pandas as pd

import solarnb as snb
from tools.score_satellite import satellite_days

from .measure import files
from .world import sites

BESIDE = {"sunshine": ["sunshine"], "temperature": ["tmax", "tmin"], "nothing": []}  # what else the station records


def scaled(ground: pd.Series, satellite: pd.Series) -> pd.Series:
    """The satellite's days, scaled so that their sum is the pyranometer's on the days that both have."""
    both = pd.DataFrame({"ground": ground, "satellite": satellite}).dropna()
    return satellite * both["ground"].sum() / both["satellite"].sum()


def against_fill() -> pd.DataFrame:
    """Every fifth month hidden: RMSE of its days in MJ/m²/day, and bias in %. Each is a mean over the stations."""
    downloads = satellite_days(files("satellite")[0].parent)
    lines = []
    for site in (site for site in sites() if site.id in downloads):
        _, satellite = downloads[site.id]
        for beside, columns in BESIDE.items():
            if not set(columns) <= set(site.station.usable):
                continue
            frame = site.station.usable[["radiation", *columns]].reindex(satellite.index).dropna()
            hidden = np.asarray((12 * frame.index.year + frame.index.month) % 5 == 0)
            ground = frame["radiation"].mask(hidden)
            station = snb.Station(frame.assign(radiation=ground), site.station.latitude)
            estimates = {"fill": snb.fill(station)["radiation"], "recipe": scaled(ground, satellite), "raw": satellite}
            truth = frame["radiation"][hidden]
            for name, estimate in estimates.items():
                score = snb.score(estimate.reindex(truth.index), truth)
                lines.append((beside, name, site.id, score["rmse"], score["mbe_percent"], abs(score["mbe_percent"])))
    table = pd.DataFrame(lines, columns=["beside", "from", "id", "rmse", "bias", "size of bias"])
    table["wins"] = table["rmse"] == table.groupby(["beside", "id"])["rmse"].transform("min")
    groups = table.groupby(["beside", "from"])
    return groups[["rmse", "bias", "size of bias"]].mean().assign(wins=groups["wins"].sum(), stations=groups.size())
