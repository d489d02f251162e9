"""The workbench's sums for one station: our estimate, and the published models' beside it."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import pandas as pd

from ..checks import SolarWarning, ratio
from ..models import choosing
from ..models.literature import PUBLISHED, published
from ..models.model import Model
from ..models.uncertainty import over_the_year, summarise
from ..stations.station import Station
from ..sun.geometry import MONTHS, monthly_geometry


@dataclass
class Result:
    """One model's work on a station, in MJ/m²/day."""

    model: Model
    estimate: pd.DataFrame
    means: pd.DataFrame  # a row for each calendar month, and one for the "year"
    doubts: list[str]


@dataclass
class Answer:
    """All that is known of a station. `ours` is None if it has nothing to estimate from."""

    station: Station
    reason: str
    measured: pd.Series  # as a column of `Result.means`; NaN where there are too few measurements
    ours: Result | None = None
    ranks: pd.DataFrame | None = None
    others: dict[str, Result] = field(default_factory=dict)  # every published model that its columns allow


@contextmanager
def collected() -> Iterator[list[str]]:
    """Gather the SolarWarnings of a block into a list, for the page to show in its own place."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True, action="always", category=SolarWarning) as caught:
        yield messages
    messages += [str(warning.message) for warning in caught if warning.category is SolarWarning]


def work_out(station: Station, progress: Callable[[float], None]) -> Answer:
    """The answer for `station`."""
    measured = _measured_means(station, "radiation")
    try:
        with collected() as doubts:
            decision = choosing.decide(station, progress)
            estimate = choosing.apply(decision, station)
    except ValueError as error:
        return Answer(station, f"No estimate is possible. {error}", measured)
    ours = Result(decision.model, estimate, summarise(estimate), doubts)
    return Answer(station, decision.reason, measured, ours, decision.ranks, _published(station))


def _published(station: Station) -> dict[str, Result]:
    columns = set(station.usable.dropna(axis=1, how="all"))
    results = {}
    for model in map(published, PUBLISHED):
        if set(model.inputs) <= columns:
            with collected() as doubts:
                estimate = model.estimate(station)
            results[model.name] = Result(model, estimate, summarise(estimate), doubts)
    return results


def _measured_means(station: Station, column: str) -> pd.Series:
    months = pd.Series(float("nan"), MONTHS)
    if column in station.usable:
        normals = station.normals().usable[column]
        months = normals.groupby(normals.index.to_numpy()).mean().reindex(MONTHS)  # a month may be given twice
        polar_night = monthly_geometry(station.latitude)["h0"] == 0
        if months.notna().any():
            months[polar_night] = months.fillna(0)
    year = over_the_year(months.to_numpy())
    return pd.concat([months, pd.Series({"year": year})])


def diffuse_for(answer: Answer, radiation: pd.Series) -> pd.Series | str:
    """Diffuse radiation for twelve means, by the station's own share if every month has one, and else "erbs"."""
    diffuse = _measured_means(answer.station, "diffuse")
    share = ratio(diffuse.drop("year"), answer.measured.drop("year"))
    return share * radiation if (share <= 1).all() else "erbs"  # a missing month gives NaN, which fails too
