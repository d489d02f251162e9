"""Score NASA POWER's satellite radiation and the world model against the same pyranometers, on the same days.

The world model never sees the station's country. The figures go to solarnb/models/tables/satellite.csv.

Usage: python -m tools.score_satellite DATA_FOLDER
"""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.models.forms import Form

from .fit_world import DAYS, LIMITS, MONTHS, solve, sums_by_country, usable_records
from .make_world_tables import write
from .world_data import Site, read_days, read_sites

IDS = {"nl_de_bilt": "nl_de_bilt_1980_1991"}  # where a satellite file and its world station differ in name


def satellite_days(data: Path) -> dict[str, tuple[str, pd.Series]]:
    """For each station, the release of POWER and its daily radiation. Of two releases, the later is taken."""
    found = {}
    for release, ending in (("older", "__power_old.csv"), ("later", "__power.csv")):
        for file in (data / "satellite").glob(f"*{ending}"):
            name = file.name.removesuffix(ending)
            radiation = read_days(file)["radiation"]
            found[IDS.get(name, name)] = release, radiation[radiation > 0]  # a zero here is a gap, not a dark day
    return found


def both_scores(site: Site, satellite: pd.Series, form: Form, coefficients: np.ndarray) -> dict[str, float]:
    """The errors of one equation and of the satellite, on the days that have its inputs and both radiations."""
    frame = site.station.usable[["radiation", *form.columns]].dropna()
    frame = frame[frame.index.isin(satellite.index)]
    satellite = satellite[frame.index]
    same = Site(site.id, site.country, snb.Station(frame, site.station.latitude))
    x = same.days
    if form in MONTHS:
        x = same.months
        satellite = satellite.groupby(frame.index.to_period("M")).mean().reindex(same.station.monthly().index)
    else:
        satellite = satellite.reindex(same.station.index)
    measured = x["K"] * x["H0"]
    world = np.clip(form.clearness(x, coefficients), *LIMITS) * x["H0"]
    ours = snb.score(world, measured)
    theirs = snb.score(satellite.to_numpy(), measured)
    assert ours["n"] == theirs["n"]
    return {
        "rows": int(ours["n"]),
        "world_rmse": round(ours["rmse"], 2),
        "satellite_rmse": round(theirs["rmse"], 2),
        "world_bias": round(ours["mbe_percent"], 1),
        "satellite_bias": round(theirs["mbe_percent"], 1),
    }


def scores(data: Path, sites: list[Site]) -> pd.DataFrame:
    """A row for each station, step and set of inputs. RMSE is in MJ/m²/day, and bias in % of the mean."""
    satellites = satellite_days(data)
    lines = []
    for step, forms in (("days", DAYS[1:]), ("months", MONTHS)):
        for form in forms:
            sums = sums_by_country(form, usable_records(form, sites, daily=step == "days"))
            for site in sites:
                if site.id not in satellites or not form.has_inputs(site.days):
                    continue
                release, satellite = satellites[site.id]
                line = {"id": site.id, "release": release, "step": step, "inputs": " and ".join(form.inputs)}
                lines.append(line | both_scores(site, satellite, form, solve(form, sums, site.country)))
    return pd.DataFrame(lines).set_index("id")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", snb.SolarWarning)
    folder = Path(sys.argv[1])
    write("satellite", scores(folder, read_sites(folder)))
