"""The world model in countries that it has not seen. Each country counts once, however many stations it has.

For each country the whole model is made again without it: coefficients, intervals and the weights of a pull.
"""

from collections.abc import Iterator
from functools import cache
from unittest.mock import patch

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.models import measurements
from solarnb.models.world_model import World
from solarnb.sun.geometry import MONTH_LENGTHS
from tools.fit_world import train
from tools.world_data import SUMMIT, Site, borrowed, read_sites

from .measure import files

# For each set of inputs, its columns and the published model that a reader would otherwise take.
INPUTS = {
    "sunshine": (["sunshine"], "fao56"),
    "sunshine, temperature, rain": (["sunshine", "tmax", "tmin", "rain"], "fao56"),
    "temperature, rain": (["tmax", "tmin", "rain"], "fao56-inland"),
    "temperature": (["tmax", "tmin"], "fao56-inland"),
    "cloud": (["cloud"], "black"),
}
LENGTHS = (1, 7, 14, 30, 90, 180, 365, 730, 1095)  # days of measured radiation
SEED = 0


@cache
def sites() -> list[Site]:
    """Every world station."""
    return read_sites(files("world_more")[0].parent)


@cache
def without(country: str) -> World:
    """The world model as it would be if that country had no station."""
    return train([site for site in sites() if site.country != country])


def records(columns: list[str], summit: bool = False) -> Iterator[tuple[Site, pd.DataFrame]]:
    """Each station that has these columns, with the days that have them all and radiation too."""
    for site in sites():
        usable = site.station.usable
        if (site.id == SUMMIT) == summit and set(columns) <= set(usable):
            yield site, usable[["radiation", *columns]].dropna()


def rmse(estimated: pd.Series, measured: pd.Series) -> float:
    """In MJ/m²/day, over the rows that have both."""
    return snb.score(estimated, measured)["rmse"]


def bias(estimated: pd.Series, measured: pd.Series) -> float:
    """The mean error in % of the mean measurement, over the rows that have both."""
    return snb.score(estimated, measured)["mbe_percent"]


def inside(estimate: pd.DataFrame, measured: pd.Series) -> float:
    """The share of the measurements, in %, that lie within their intervals."""
    rows = measured.notna() & estimate["radiation"].notna()
    return 100 * measured[rows].between(estimate["low"][rows], estimate["high"][rows]).mean()


def year_scores(estimate: pd.DataFrame, station: snb.Station) -> dict[str, float]:
    """Whether the yearly mean and the calendar months' means lie within their intervals. Empty without a full year."""
    measured = station.usable["radiation"].groupby(station.geometry["month"]).mean()
    year = estimate.attrs["yearly_mean"]
    if np.isnan(year["radiation"]):
        return {}
    truth = np.average(measured, weights=MONTH_LENGTHS)
    months = pd.DataFrame(estimate.attrs["monthly_means"], measured.index)
    return {
        "calendar months inside (%)": inside(months, measured),
        "year inside (%)": 100 * (year["low"] <= truth <= year["high"]),
        "year, half-width (%)": 100 * (year["high"] / year["radiation"] - 1),
        "year, error (%)": 100 * abs(year["radiation"] / truth - 1),
    }


def by_country(lines: list[dict], keys: list[str]) -> pd.DataFrame:
    """The mean over countries of each country's mean, and the country whose intervals hold least."""
    countries = pd.DataFrame(lines).groupby([*keys, "country"], sort=False).mean()
    groups = countries.groupby(keys, sort=False)
    table = groups.mean()
    table.insert(0, "countries", groups.size())
    coverage = groups["inside (%)"]
    table["worst inside (%)"] = coverage.min()
    table["worst in"] = [label[-1] for label in coverage.idxmin()]
    return table


@cache
def left_out_trials() -> list[dict]:
    """A line for each station, step and set of inputs."""
    lines = []
    for inputs, (columns, rival) in INPUTS.items():
        for site, frame in records(columns):
            days = snb.Station(frame, site.station.latitude)
            for step, station in (("days", days), ("months", days.monthly()), ("normals", days.normals())):
                measured = station.usable["radiation"]
                estimate = without(site.country).estimate(station)
                error = rmse(estimate["radiation"], measured)
                rival_k = snb.published(rival).clearness(station).clip(0, 1)
                line = {"step": step, "inputs": inputs, "country": site.country, "rmse": error}
                rival_radiation = rival_k * station.geometry["h0"]
                line["bias (%)"] = bias(estimate["radiation"], measured)
                line["rival's rmse"] = rmse(rival_radiation, measured)
                line["rival's bias (%)"] = bias(rival_radiation, measured)
                line["ratio"] = error / line["rival's rmse"]
                if step == "months":
                    from_days = without(site.country).predict(days).resample("MS").mean().to_period("M")
                    line["against days (%)"] = bias(estimate["radiation"], from_days.reindex(station.index))
                line["inside (%)"] = inside(estimate, measured)
                lines.append(line | year_scores(estimate, station))
    return lines


def left_out() -> pd.DataFrame:
    """With no radiation: RMSE in MJ/m²/day, bias and the 90 % intervals. The rival is FAO-56, or Black for cloud."""
    return by_country(left_out_trials(), ["step", "inputs"]).sort_index(level="step", sort_remaining=False)


def dry() -> pd.DataFrame:
    """The same at Tucson (US) and Graaff-Reinet (ZA), the two driest stations with a record of rain."""
    table = pd.DataFrame(left_out_trials()).set_index(["country", "step", "inputs"])
    return table.sort_index().loc[["US", "ZA"]]


def lone_days() -> pd.DataFrame:
    """The temperature equations on records of one day a calendar month, whose usual weather is then unknown."""
    random = np.random.default_rng(SEED)
    lines = []
    for inputs in ("temperature, rain", "temperature"):
        columns, rival = INPUTS[inputs]
        for site, frame in records(columns):
            parts = []
            for _ in range(10):
                days = frame.groupby(frame.index.month).sample(random_state=random)
                station = snb.Station(days, site.station.latitude)
                estimate = without(site.country).estimate(station)
                parts.append(estimate.assign(measured=days["radiation"], rival=snb.published(rival).predict(station)))
            rows = pd.concat(parts, ignore_index=True)
            ratio = rmse(rows["radiation"], rows["measured"]) / rmse(rows["rival"], rows["measured"])
            line = {"inputs": inputs, "country": site.country, "ratio": ratio}
            line["bias (%)"] = bias(rows["radiation"], rows["measured"])
            lines.append(line | {"inside (%)": inside(rows, rows["measured"])})
    return by_country(lines, ["inputs"])


def line_for(columns: list[str]) -> str:
    """The form of the straight line in these inputs."""
    return "angstrom" if "sunshine" in columns else "chen"


def short_trials(inputs: str, lengths: tuple[int, ...], draws: int, monthly: bool = False) -> list[dict]:
    """A line for each station, length and draw: how `fit` and a straight line do on the rows around the record."""
    columns, _ = INPUTS[inputs]
    random = np.random.default_rng(SEED)
    lines = []
    for site, frame in records(columns):
        for length in lengths:
            for _ in range(draws):
                split = borrowed(frame, length, random)
                if split is None:
                    continue
                known, around = (snb.Station(part, site.station.latitude) for part in split)
                if monthly:
                    known = known.monthly()
                    around = around.monthly()
                scores = short_scores(known, around, without(site.country), line_for(columns))
                lines.append({"inputs": inputs, "days": length, "country": site.country} | scores)
    return lines


def short_scores(known: snb.Station, around: snb.Station, world: World, line_form: str) -> dict[str, float]:
    """One trial."""
    measured = around.usable["radiation"]
    # Both the comparison and the choice must see the world model that lacks this country.
    with patch.object(measurements, "world", return_value=world):
        model = snb.fit(known, progress=False)
    estimate = model.estimate(around)
    scores = {
        "took world (%)": 100 * (model.name == "world"),
        "rmse": rmse(estimate["radiation"], measured),
        "bias (%)": bias(estimate["radiation"], measured),
        "rmse, no pull": rmse(world.predict(around), measured),
        "inside (%)": inside(estimate, measured),
        "width": (estimate["high"] - estimate["low"]).mean(),
    }
    try:
        line = snb.fit(known, line_form).clearness(around).clip(0, 1) * around.geometry["h0"]
    except ValueError:
        pass  # a day or two fix no line
    else:
        scores["rmse, line"] = rmse(line, measured)
        scores["ratio to line"] = scores["rmse"] / scores["rmse, line"]
    return scores | year_scores(estimate, around)


def short_records() -> pd.DataFrame:
    """`fit` on a few measured days, scored on the three years around them, against a line fitted to the same days."""
    lines = short_trials("sunshine", LENGTHS, draws=4)
    lines += short_trials("sunshine, temperature, rain", (30, 365), draws=2)
    lines += short_trials("temperature", (30, 365), draws=2)
    return by_country(lines, ["inputs", "days"]).sort_index()


def short_monthly_records() -> pd.DataFrame:
    """The same for records of monthly means."""
    lines = short_trials("sunshine", (90, 180, 365, 730), draws=3, monthly=True)
    return by_country(lines, ["inputs", "days"]).sort_index()


def long_records() -> pd.DataFrame:
    """`fit` on the first half of each record of eight years or more, scored on the second half and on its means."""
    lines = []
    for inputs in ("sunshine", "temperature"):
        columns, _ = INPUTS[inputs]
        for site, frame in records(columns):
            if len(frame) < 8 * 365:
                continue
            half = len(frame) // 2
            known, later = (snb.Station(part, site.station.latitude) for part in (frame[:half], frame[half:]))
            scores = short_scores(known, later, without(site.country), line_for(columns))
            lines.append({"inputs": inputs, "country": site.country} | scores)
    return by_country(lines, ["inputs"])
