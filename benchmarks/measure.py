"""What the benchmarks share: the real records, and a fair clock."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

import solarnb as snb

ROOT = Path(__file__).resolve().parents[1]
# The pattern of each station's files, its latitude, and the units that the files do not state.
GROUND = {
    "De Bilt": ("knmi_*", 52.10, {}),
    "Mannheim": ("dwd_*", 49.51, {"radiation": "J/cm2", "diffuse": "J/cm2"}),
    "Hong Kong": ("hko_*", 22.31, {}),
    "ICRISAT": ("icrisat_*", 17.51, {"radiation": "MJ/m2"}),
}


class Unavailable(Exception):
    """Something that a benchmark needs is not on this computer."""


def files(pattern: str) -> list[Path]:
    """Real records, which belong to other people and are not part of the project."""
    if not (found := sorted((ROOT.parent / "shared" / "data").glob(pattern))):
        raise Unavailable(f"../shared/data/{pattern} is not there; docs/data.md says where it comes from.")
    return found


def ground(name: str) -> snb.Station:
    """One of the four daily ground records."""
    pattern, latitude, units = GROUND[name]
    return snb.read_station(files(f"stations/{pattern}"), latitude, units=units)


def race(ours: Callable[[], object], baseline: Callable[[], object], rounds: int) -> dict[str, float]:
    """Median times in ms. The two take turns, so that a busy spell on the computer slows both."""
    times: tuple[list[float], list[float]] = [], []
    for _ in range(rounds):
        for work, taken in zip((ours, baseline), times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(1000 * (time.perf_counter() - start))
    return ratio(*map(statistics.median, times))


def ratio(ours: float, baseline: float) -> dict[str, float]:
    """A line of results."""
    return {"ours (ms)": ours, "baseline (ms)": baseline, "times faster": baseline / ours}
