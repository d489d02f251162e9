"""The world stations: folders with stations.csv and a file of days for each. docs/data.md says where they are from."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.models.symbols import Symbols, symbols

FOLDERS = ("world", "world_more")  # in the data folder
# A snowy summit at 3,106 m, where light thrown back by the snow lifts K far above that of any other station.
SUMMIT = "at_sonnblick"
# Its sunshine was calculated from its radiation, so it can teach a sunshine equation nothing.
CIRCULAR = "nl_maastricht"
AROUND = pd.Timedelta(days=548)  # on each side of a short record, which makes three years


@dataclass(frozen=True)
class Site:
    """One ground station."""

    id: str
    country: str
    station: snb.Station

    @cached_property
    def days(self) -> Symbols:
        """The symbols of each day."""
        return symbols(self.station)

    @cached_property
    def lone_days(self) -> Symbols:
        """The same, as if each day were the whole record."""
        return symbols(self.station, each_alone=True)

    @cached_property
    def months(self) -> Symbols:
        """The symbols of each month."""
        return symbols(self.station.monthly())


def places(data: Path) -> pd.DataFrame:
    """A row for each station: its name, country, network, position and folder."""
    tables = []
    for folder in FOLDERS:
        table = pd.read_csv(data / folder / "stations.csv", index_col="id", encoding="utf-8")
        tables.append(table.assign(folder=folder))
    return pd.concat(tables).sort_index()


def read_days(file: Path) -> pd.DataFrame:
    """A file with a row for each date."""
    return pd.read_csv(file, index_col="date", parse_dates=True, encoding="utf-8")


def read_sites(data: Path) -> list[Site]:
    """Every station, screened as a user's would be."""
    sites = []
    for name, place in places(data).iterrows():
        days = read_days(data / place["folder"] / f"{name}.csv")
        with warnings.catch_warnings(action="ignore", category=snb.SolarWarning):
            station = snb.Station(days.dropna(axis=1, how="all"), place["latitude"], place["name"])
        sites.append(Site(str(name), place["country"], station))
    return sites


def country_weights(countries: pd.Series, stations: pd.Series) -> pd.Series:
    """A weight for each row, such that each country counts once and its stations share that equally."""
    rows_of_station = stations.groupby(stations).transform("size")
    stations_of_country = stations.groupby(countries).transform("nunique")
    return 1 / (rows_of_station * stations_of_country)


def borrowed(frame: pd.DataFrame, length: int, random: np.random.Generator) -> tuple[pd.DataFrame, pd.DataFrame] | None:
    """A run of `length` days with few gaps, and the days around it. None if the station's record is too short."""
    for start in random.choice(frame.index, 20):
        first = pd.Timestamp(start)
        last = first + pd.Timedelta(days=length - 1)
        known = frame[first:last]
        around = frame[first - AROUND : last + AROUND].drop(known.index)
        if len(known) >= 0.9 * length and len(around) >= 300:
            return known, around
    return None
