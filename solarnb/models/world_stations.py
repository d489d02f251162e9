"""Figures from the world stations, for notebook 7: where they are, how models score there, and sums to refit from.

No day of any station ships. Least squares needs only sums over the days, and those are here for each station.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from ..checks import Floats, choice

TABLES = Path(__file__).with_name("tables")
SUNSHINE = {"days": "world-sunshine", "months": "world-monthly-sunshine"}
TERMS = ("1", "s", "√s")  # of the sums for sunshine, which end with K


def table(name: str) -> pd.DataFrame:
    """One of the tables that docs/data.md describes, such as "stations", "rmse" or "satellite"."""
    name = choice("table", name, sorted(path.stem for path in TABLES.glob("*.csv")))
    return pd.read_csv(TABLES / f"{name}.csv", index_col=0, encoding="utf-8")


def by_country(values: pd.Series | pd.DataFrame) -> pd.Series | pd.DataFrame:
    """Each country's mean of something that has a row for each station."""
    return values.groupby(_countries()).mean()


def refit(step: str, terms: Iterable[str], without: str | None = None) -> pd.Series:
    """Least squares for K as a sum of `terms` ("1", "s", "√s"), on "days" or "months". Each country counts once.

    `without` names a country to leave out.
    """
    terms = [choice("term", term, TERMS) for term in terms]
    stations = sums(SUNSHINE[choice("step", step, SUNSHINE)])
    countries = _countries()[list(stations)]
    if without is not None:
        countries = countries[countries != choice("country", without, sorted(set(countries)))]
    stations_in = countries.value_counts()
    weighted = [stations[name] / stations_in[country] for name, country in countries.items()]
    total = np.sum(weighted, axis=0)
    wanted = [TERMS.index(term) for term in terms]
    gram = total[np.ix_(wanted, wanted)]
    moments = total[wanted, -1]
    coefficients = np.linalg.lstsq(gram, moments)[0]
    return pd.Series(coefficients, terms)


def rmse(step: str, coefficients: Mapping[str, float] | pd.Series) -> pd.Series:
    """Each station's RMSE in MJ/m²/day, on "days" or "months", for coefficients such as {"1": 0.25, "s": 0.5}."""
    # A row's error is this vector times (1, s, √s, K) H0, so the mean of its square follows from the sums.
    error = np.zeros(len(TERMS) + 1)
    error[-1] = -1
    for term, value in coefficients.items():
        error[TERMS.index(choice("term", term, TERMS))] = value
    stations = sums(SUNSHINE[choice("step", step, SUNSHINE)])
    return pd.Series({name: np.sqrt(error @ products @ error) for name, products in stations.items()})


@cache
def sums(equation: str) -> dict[str, Floats]:
    """For each station, the mean product of each pair among a world equation's terms and K, all times H0."""
    rows = table("sums")
    found = {}
    for name, row in rows[rows["equation"] == equation].iterrows():
        size = len(row["terms"].split())
        upper = np.zeros((size, size))
        upper[np.triu_indices(size)] = [float(value) for value in row["products"].split()]
        found[name] = upper + np.triu(upper, 1).T
    return found


@cache
def _countries() -> pd.Series:
    return table("stations")["country"]
