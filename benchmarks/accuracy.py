"""Daily estimates on years that played no part in choosing or fitting the model."""

import numpy as np
import pandas as pd

import solarnb as snb

from .measure import GROUND, ground

FOLDS = 5


def unseen(station: snb.Station, scattered: bool) -> pd.DataFrame:
    """Every model's estimate for each day with radiation and sunshine, made without that day's fifth of the years."""
    days = station.usable.dropna(subset=["radiation", "sunshine"])
    parts, every = [], days.index.year.unique()
    for years in [every[i::FOLDS] for i in range(FOLDS)] if scattered else np.array_split(every, FOLDS):
        hidden = days.index.year.isin(years)
        train, test = days[~hidden], snb.Station(days[hidden].drop(columns="radiation"), station.latitude)
        known = snb.Station(train, station.latitude)
        part = snb.fit(known, progress=False).estimate(test)
        part["angstrom"] = snb.fit(known, "angstrom").predict(test)
        part["fao56"] = snb.published("fao56").predict(test)
        if "tmax" in days:
            thermometers = snb.Station(train[["radiation", "tmax", "tmin"]], station.latitude)
            part["temperature"] = snb.fit(thermometers, progress=False).predict(test)
            part["fao56-inland"] = snb.published("fao56-inland").predict(test)
        parts.append(part)
    return pd.concat(parts).rename(columns={"radiation": "chosen"}).assign(measured=days["radiation"])


def summary(days: pd.DataFrame) -> dict[str, float]:
    """One station's column of the table."""
    assert days[["chosen", "angstrom"]].notna().all(axis=None), "the two must be scored on the same days"
    months = days.drop(columns="model").groupby(days.index.to_period("M"))
    means = months.mean()[months.size() >= 20]
    scored = {
        "Ångström-Prescott, calibrated": (days, "angstrom"),
        "chosen by fit": (days, "chosen"),
        "FAO-56 default, sunshine": (days, "fao56"),
        "temperature only, chosen by fit": (days, "temperature"),
        "temperature only, FAO-56 inland": (days, "fao56-inland"),
        "monthly means, Ångström-Prescott": (means, "angstrom"),
        "monthly means, chosen by fit": (means, "chosen"),
        "monthly means, FAO-56 default": (means, "fao56"),
    }
    line = {}
    for label, (rows, model) in scored.items():
        errors = snb.score(rows[model], rows["measured"]) if model in rows else {}
        line[label] = errors.get("rmse", np.nan)
        line[f"{label}: bias (%)"] = errors.get("mbe_percent", np.nan)
    return line | {
        "ratio, chosen to Ångström-Prescott": line["chosen by fit"] / line["Ångström-Prescott, calibrated"],
        "inside the 90 % interval (%)": 100 * days["measured"].between(days["low"], days["high"]).mean(),
    }


def daily() -> pd.DataFrame:
    """RMSE in MJ/m²/day on held-out years. Targets: a mean ratio of at most 0.86, none above 1; 85-95 % inside."""
    stations = {name: ground(name) for name in GROUND}
    runs, scattered = (
        pd.DataFrame({name: summary(unseen(station, way)) for name, station in stations.items()})
        for way in (False, True)
    )
    table = pd.concat({"runs of years": runs, "every fifth year": scattered.tail(2)})
    return table.assign(mean=table.mean(axis=1))
