"""Bad spells: how many seeded ones are found, and what the records lose as they are. Also their warnings."""

import warnings
from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.models.measurements import gather
from solarnb.stations.doubts import WRONG_SIGN
from solarnb.stations.spells import REASON

from .measure import files

DRAWS = 3
# The columns that are kept, and the one that is spoilt.
CASES = {
    "with sunshine": (["radiation", "sunshine"], "radiation"),
    "with temperature": (["radiation", "tmax", "tmin"], "radiation"),
    "recorder, with radiation": (["radiation", "sunshine"], "sunshine"),
    "recorder alone": (["sunshine"], "sunshine"),
}
# Days, and the share of the true value that is recorded.
SPELLS = {
    "radiation": [(20, 0.6), (20, 0.1), (60, 0.8), (60, 0.6), (60, 0.3), (365, 0.6), (90, 1.4)],
    "sunshine": [(20, 0), (60, 0), (365, 0), (90, 0.3)],
}


def records(*folders: str) -> Iterator[tuple[str, pd.DataFrame, float]]:
    """Each station's id, days and latitude."""
    for folder in folders:
        path = files(folder)[0]
        places = pd.read_csv(path / "stations.csv", index_col="id", encoding="utf-8")
        for name, place in places.iterrows():
            days = pd.read_csv(path / f"{name}.csv", index_col="date", parse_dates=True, encoding="utf-8")
            yield str(name), days.dropna(axis=1, how="all"), place["latitude"]


def in_spells(station: snb.Station) -> pd.DataFrame:
    """The lines of `problems` that belong to a spell."""
    problems = station.problems
    return problems[problems["reason"].str.startswith(REASON)]


def trials(days: pd.DataFrame, latitude: float, column: str, random: np.random.Generator) -> Iterator[dict]:
    """Spoil runs of usable values. Each trial counts the spell's days, and the sound values that went with them."""
    sound = snb.Station(days, latitude)
    known = sound.usable[column].dropna().index
    for length, share in SPELLS[column]:
        for _ in range(DRAWS if len(known) >= 1.5 * length else 0):
            start = random.integers(len(known) - length + 1)
            spell = known[start : start + length]
            spoilt = days.copy()
            spoilt.loc[spell, column] *= share
            station = snb.Station(spoilt, latitude)
            found = in_spells(station)
            right = found["row"].isin(spell) & (found["column"] == column)
            wrong = max((~right).sum() - len(in_spells(sound)), 0)
            caught = station.usable.loc[spell, column].isna().mean()
            yield {"days": length, "reads": share, "caught (%)": 100 * caught, "sound values lost": wrong}


def seeded() -> pd.DataFrame:
    """The world stations with seeded spells. Target: with sunshine, 90 % caught from 60 days at 0.6 or less."""
    random = np.random.default_rng(1)
    lines = []
    for _, days, latitude in records("world", "world_more"):
        for case, (columns, column) in CASES.items():
            if set(columns) <= set(days):
                lines += [{"case": case} | trial for trial in trials(days[columns], latitude, column, random)]
    groups = pd.DataFrame(lines).groupby(["case", "days", "reads"], sort=False)
    return groups.mean().assign(trials=groups.size())


def unspoilt() -> pd.DataFrame:
    """The world stations as they are: every spell that is found. Target: at most 0.3 % of the days are lost."""
    lines = {}
    for case, columns in {"every column": None, "with temperature": CASES["with temperature"][0]}.items():
        lost = total = 0
        for name, days, latitude in records("world", "world_more"):
            if columns and not set(columns) <= set(days):
                continue
            found = in_spells(snb.Station(days[columns or list(days)], latitude))
            for (column, reason), size in found.groupby(["column", "reason"]).size().items():
                print(f"{case}: {name}, {size} days of {column}: {reason}")
            lost += found["row"].nunique()
            total += days["radiation"].count()
        lines[case] = {"days": total, "lost": lost, "lost (%)": 100 * lost / total}
    return pd.DataFrame.from_dict(lines, orient="index")


def whole_records() -> pd.DataFrame:
    """The share of the stations (%) that are named when the whole record is dimmed, or its latitude is reversed."""
    lines = []
    for _, days, latitude in records("world", "world_more"):
        for case in ("with sunshine", "with temperature"):
            columns = CASES[case][0]
            if not set(columns) <= set(days):
                continue
            named = {}
            for share in (1, 0.8, 0.7, 0.6):
                station = snb.Station(days[columns].assign(radiation=share * days["radiation"]), latitude)
                with warnings.catch_warnings(record=True, action="always", category=snb.SolarWarning) as caught:
                    gather(station)
                named[f"reads {share}"] = bool(caught)
            if abs(latitude) >= 15:
                reversed_station = snb.Station(days[columns].drop(columns="radiation"), -latitude)
                named["wrong sign, beyond 15°"] = WRONG_SIGN in " ".join(reversed_station.warnings)
            lines.append({"case": case} | {name: 100.0 * found for name, found in named.items()})
    return pd.DataFrame(lines).groupby("case").mean()


def warnings_met() -> pd.Series:
    """How many of the 68 world stations get each warning on the way from their days to `estimate`."""
    counts: Counter[str] = Counter()
    for name, days, latitude in records("world"):
        with warnings.catch_warnings(record=True, action="always", category=snb.SolarWarning) as caught:
            snb.estimate(snb.Station(days, latitude))
        messages = [str(warning.message) for warning in caught if warning.category is snb.SolarWarning]
        for message in messages:
            print(f"{name}: {message}")
        counts.update({" ".join(message.split()[:3]) for message in messages} or {"none"})
    return pd.Series(counts).sort_values(ascending=False)
