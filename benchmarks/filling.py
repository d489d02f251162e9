"""A record's gaps, and its picture."""

import statistics
import time

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import plots

from .measure import ground
from .world import sites

KEPT = {"radiation": ["radiation"], "sunshine": ["sunshine"], "temperature": ["tmax", "tmin"]}


def normals() -> pd.DataFrame:
    """% of hidden measurements inside the 90 % interval of `fill`'s normals, over the world stations.

    A fifth of the months are hidden whole, or else one season of every year. The record keeps only the named columns.
    """
    random = np.random.default_rng(0)
    results = []
    for site in sites():
        for station in (site.station, site.station.monthly()):
            whole = station.usable.dropna(subset="radiation")
            two_years = whole[whole.index.year >= whole.index.year.max() - 1]
            for case, rows in {"whole record": whole, "last two years": two_years, "unseen season": whole}.items():
                month_number, months = pd.factorize(12 * rows.index.year + rows.index.month)
                hidden = (random.random(len(months)) < 0.2)[month_number]
                if case == "unseen season":
                    hidden = (rows.index.month - random.integers(12)) % 12 < 3
                for kept, columns in KEPT.items():
                    inside = _inside(rows, hidden, columns, station.latitude)
                    results.append({"step": station.step, "case": case, "kept": kept, "inside": inside})
    shares = pd.DataFrame(results).groupby(["step", "case", "kept"], sort=False)["inside"]
    return pd.DataFrame({"stations": shares.count(), "mean": shares.mean(), "lowest tenth": shares.quantile(0.1)})


def _inside(rows: pd.DataFrame, hidden: np.ndarray, columns: list[str], latitude: float) -> float:
    known = rows.reindex(columns=columns)[~hidden].dropna()
    if len(known) < len(rows) / 2:
        return np.nan
    filled = snb.fill(snb.Station(known, latitude))
    both = filled.join(rows["radiation"][hidden].rename("truth"), how="inner")
    return 100 * both["truth"].between(both["low"], both["high"]).mean()


def picture() -> pd.Series:
    """Seconds of processor time for `plots.record` and its PNG: the median of five. De Bilt is repeated to 60 years."""
    days = ground("De Bilt").usable
    sixty = pd.concat([days, days.loc[:"1999"]])
    sixty.index = pd.date_range("1960", periods=len(sixty))
    stations = {"60 years of days": snb.Station(sixty, 52.1), "12 normals": snb.Station(days, 52.1).normals()}
    seconds = {}
    for name, station in stations.items():
        taken = []
        for _ in range(5):
            start = time.process_time()
            plots.record(name, station).png()
            taken.append(time.process_time() - start)
        seconds[name] = statistics.median(taken)
    return pd.Series(seconds)
