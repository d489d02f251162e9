"""Compute the tables of notebook 7 from the world stations. docs/data.md describes them.

Usage: python -m tools.make_world_tables DATA_FOLDER
"""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.models.pulling import pull
from solarnb.models.world_stations import TABLES

from .fit_world import DAYS, LIMITS, MONTHS, solve, sums_by_country, train, usable_records
from .world_data import Site, borrowed, places, read_sites

COUNTRIES = {
    "AT": "Austria", "BR": "Brazil", "CH": "Switzerland", "CL": "Chile", "DE": "Germany", "DK": "Denmark",
    "ES": "Spain", "FR": "France", "HK": "Hong Kong", "HU": "Hungary", "IL": "Israel", "IN": "India", "IT": "Italy",
    "NG": "Nigeria", "NL": "Netherlands", "NO": "Norway", "PH": "Philippines", "SI": "Slovenia", "TW": "Taiwan",
    "US": "United States", "ZA": "South Africa",
}  # fmt: skip
EDGES = np.array([0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])  # between the bands of s
LENGTHS = (7, 14, 30, 90, 180, 365, 730)  # days with a borrowed pyranometer
DRAWS = 20


def stations(data: Path, sites: list[Site]) -> pd.DataFrame:
    """Where each station is, and how many days of radiation it has."""
    table = places(data)[["name", "country", "network", "latitude", "longitude", "elevation"]]
    days = {site.id: site.station.usable["radiation"].count() for site in sites}
    table = table.round({"latitude": 2, "longitude": 2, "elevation": 0})
    return table.assign(country=table["country"].map(COUNTRIES), days=pd.Series(days))


def scores(sites: list[Site]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The bias and the RMSE of every published model on each station's monthly means, in % of the mean measurement."""
    bias: dict[str, dict] = {}
    rmse: dict[str, dict] = {}
    for name in snb.catalogue().index:
        model = snb.published(name)
        for site, x, _ in usable_records(model.shape, sites, daily=False):
            k = model.shape.clearness(x, model.coefficients.to_numpy())
            errors = snb.score(np.clip(k, 0, 1) * x["H0"], x["K"] * x["H0"])
            bias.setdefault(name, {})[site.id] = errors["mbe_percent"]
            rmse.setdefault(name, {})[site.id] = errors["rmse_percent"]
    return pd.DataFrame(bias).sort_index().round(1), pd.DataFrame(rmse).sort_index().round(1)


def left_out(sites: list[Site]) -> pd.DataFrame:
    """Each world equation's RMSE (MJ/m²/day) and bias (%) at each station, when its country is left out of the fit."""
    lines = []
    for form in [*DAYS, *MONTHS]:
        records = usable_records(form, sites, daily=form in DAYS)
        sums = sums_by_country(form, records)
        for site, x, _ in records:
            k = np.clip(form.clearness(x, solve(form, sums, site.country)), *LIMITS)
            errors = snb.score(k * x["H0"], x["K"] * x["H0"])
            lines.append((site.id, form.name, round(errors["rmse"], 3), round(errors["mbe_percent"], 1)))
    return pd.DataFrame(lines, columns=["id", "equation", "rmse", "bias"]).set_index("id")


def bands(sites: list[Site]) -> pd.DataFrame:
    """Each country's mean s and mean K in bands of s, for days and for months. Bright rows count for more."""
    parts = []
    for step, form in (("days", DAYS[1]), ("months", MONTHS[0])):
        for site, x, _ in usable_records(form, sites, daily=step == "days"):
            rows = pd.DataFrame({"s": x["s"] * x["H0"], "K": x["K"] * x["H0"], "H0": x["H0"], "rows": 1})
            parts.append(rows.assign(country=COUNTRIES[site.country], step=step, band=np.digitize(x["s"], EDGES)))
    totals = pd.concat(parts).groupby(["country", "step", "band"]).sum()
    totals = totals[totals["rows"] >= 3]
    return totals[["s", "K"]].div(totals["H0"], axis=0).round(3).reset_index(["step", "band"])


def borrowing(sites: list[Site]) -> pd.DataFrame:
    """Errors on the three years around a short record, at the stations whose records suit every length."""
    long = [site for site, x, _ in usable_records(DAYS[1], sites, daily=True) if len(x["K"]) >= 6 * 365]
    random = np.random.default_rng(0)
    lines = []
    for country in sorted({site.country for site in long}):
        world = train([site for site in sites if site.country != country])
        for site in (site for site in long if site.country == country):
            frame = site.station.usable[["radiation", "sunshine"]].dropna()
            for length in np.repeat(LENGTHS, DRAWS):
                split = borrowed(frame, length, random)
                if split is None or not split[0]["sunshine"].any():  # a week without sun fixes no line
                    continue
                known, around = (snb.Station(part, site.station.latitude) for part in split)
                models = {"world": world, "pulled": pull(world, known), "line": snb.fit(known, "angstrom")}
                for name, model in models.items():
                    estimate = model.clearness(around).clip(0, 1) * around.geometry["h0"]
                    errors = snb.score(estimate, around.usable["radiation"])
                    lines.append((length, name, country, errors["rmse"], abs(errors["mbe_percent"])))
    table = pd.DataFrame(lines, columns=["days", "model", "country", "rmse", "bias"])
    countries = table.groupby(["days", "model", "country"]).mean().groupby(["days", "model"])
    return countries.mean().round(3).assign(countries=countries.size()).reset_index("model")


def write(name: str, table: pd.DataFrame) -> None:
    """Save one table."""
    table.to_csv(TABLES / f"{name}.csv", encoding="utf-8", lineterminator="\n")
    print(f"{name}: {len(table)} rows")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", snb.SolarWarning)
    data = Path(sys.argv[1])
    every_site = read_sites(data)
    write("stations", stations(data, every_site))
    for score, values in zip(("bias", "rmse"), scores(every_site), strict=True):
        write(score, values.rename_axis("id"))
    write("left_out", left_out(every_site))
    write("bands", bands(every_site))
    write("borrowing", borrowing(every_site))
