"""A station's usable values as the symbols that the equations are written in, each an array with a value a row.

nomenclature.csv defines each symbol in words: K is the clearness index H/H0, s the relative sunshine n/N, and so on.
Those that only the world equations read (r, t, L and μ) are held within the range that these were fitted on.

Saved models name these symbols, so a definition must never change. Add a new symbol instead.
"""

import numpy as np

from ..checks import Floats
from ..stations.station import Station
from ..sun.geometry import declination
from ..sun.radiation_units import DIM

Symbols = dict[str, np.ndarray]

# A few days say little about their month, so each mean starts from some typical days: (their value, how many).
TYPICAL_RANGE = (8.5, 2)
TYPICAL_WET = (0.3, 6)


def symbols(station: Station, each_alone: bool = False) -> Symbols:
    """Each symbol that the station's columns allow. With `each_alone`, every row is treated as the whole record.

    It also gives each row's "month" (1 to 12) and "year" (0 for normals), and its month's "days with ΔT".
    """
    data = station.usable
    sun = station.geometry
    h0 = sun["h0"].to_numpy()
    day = sun["day"].to_numpy()
    month = sun["month"].to_numpy()
    x = {
        "H0": h0,
        "E": h0 / 3.6,
        "θ": 2 * np.pi / 365.25 * day,
        "winter": (month >= 10) | (month == 1),
        "cos φ": np.full(len(h0), np.cos(np.radians(station.latitude))),
        "month": month,
        "year": np.zeros(len(h0), dtype=int) if station.step == "normals" else station.index.year.to_numpy(),
    }
    group = np.arange(len(h0)) if each_alone else month
    if "radiation" in data:
        x["K"] = station.clearness.to_numpy()
    if "sunshine" in data:
        x["s"] = station.relative_sunshine.to_numpy()
    if "tmax" in data and "tmin" in data:
        x["Tmin"] = data["tmin"].to_numpy()
        x["ΔT"] = data["tmax"].to_numpy() - x["Tmin"]
        usual_range, x["days with ΔT"] = _usual(x["ΔT"], group, *TYPICAL_RANGE)
        x["r"] = np.clip(np.sqrt(x["ΔT"] / usual_range), 0.3, 1.5)
        x["t"] = np.clip(np.sqrt(usual_range), 1.5, 4.5)
    if "cloud" in data:
        x["C"] = data["cloud"].to_numpy()
    if "ΔT" in x or "C" in x:  # no equation for sunshine reads it
        noon_zenith = station.latitude - declination(day)
        x["μ"] = np.maximum(np.cos(np.radians(noon_zenith)), 0.15)
    if "rain" in data:
        x["R"] = data["rain"].to_numpy()
        x["P"] = x["R"] * sun["days_in_month"].to_numpy()
        x["L"] = rain_term(x["R"])
        x["wet"] = np.where(np.isnan(x["R"]), np.nan, x["R"] >= 1)
        x["w"], _ = _usual(x["wet"], group, *TYPICAL_WET)
    return x


def take(x: Symbols, rows: np.ndarray) -> Symbols:
    """The same symbols for some of the rows."""
    return {name: values[rows] for name, values in x.items()}


def measured(x: Symbols) -> np.ndarray:
    """The rows whose radiation can teach a model something."""
    return np.isfinite(x["K"]) & (x["H0"] > DIM)


def covers_two_years(x: Symbols) -> bool:
    """Whether the rows have seen most of the calendar twice. The polar night may take the rest."""
    months = np.unique(12 * x["year"] + x["month"])
    times_seen = np.bincount(months % 12)
    return bool(np.count_nonzero(times_seen >= 2) >= 9)


def rain_term(rain: Floats) -> Floats:
    """L. Beyond 50 mm in a day, more rain does not mean a darker sky."""
    return np.log1p(np.minimum(rain, 50))


def month_number(x: Symbols) -> np.ndarray:
    """A number from 0 up for each row, shared by the rows of one month of one year."""
    return np.unique(12 * x["year"] + x["month"], return_inverse=True)[1]


def _usual(values: Floats, group: np.ndarray, typical: float, weight: int) -> tuple[Floats, Floats]:
    """For each row, the mean of its group, and the number of values behind that mean."""
    known = ~np.isnan(values)
    counts = np.bincount(group, known)
    totals = np.bincount(group, np.where(known, values, 0))
    means = (totals + typical * weight) / (counts + weight)
    return means[group], counts[group]
