"""Sarkar and Sifat (2016), Renewables: Wind, Water, and Solar 3:6, doi 10.1186/s40807-016-0027-3."""

import numpy as np
import pandas as pd

from ..checks import Floats, choice
from ..models.comparing import rank
from ..models.forms import FORMS
from ..models.literature import PUBLISHED, published
from ..models.symbols import symbols
from ..stations.station import Station
from ..stations.units import COLUMNS
from .formulas import model_clearness
from .ledger import USED_UP, Ledger, Reading
from .printed import as_printed, cut_loss, table

MODELS = [f"sarkar-{n}" for n in range(1, 46)]
MISSING = "The paper's pyranometer records are not available."
CUT = "Digits cut off, not rounded."


def _stations(name: str) -> dict[str, Station]:
    latitudes = table("bangladesh_stations_1")["latitude"]
    stations = {}
    for place, rows in table(name).groupby(level=0, sort=False):
        frame = rows.set_index("month").filter(list(COLUMNS))
        stations[place] = Station(frame, latitudes[place], place)
    return stations


def station(name: str = "Dhaka") -> Station:
    """One station's BMD normals for 1984-2013. They hold no radiation."""
    stations = _stations("bmd_normals")
    return stations[choice("station", name, stations)]


def clearness() -> pd.DataFrame:
    """K from each of the 45 models, unbounded, with a row for each station and month; and that row's h0."""
    stations = _stations("bmd_normals")
    x = _pool(stations)
    rows = table("bmd_normals").set_index("month", append=True).index
    columns = {name: model_clearness(name, x) for name in MODELS}
    return pd.DataFrame({"h0": x["H0"], **columns}, rows)


def satellite_stations() -> dict[str, Station]:
    """BMD means for 2011-2013 with NASA POWER's satellite radiation, for the stations that share a district's name."""
    return _stations("bmd_with_satellite")


def refit() -> pd.DataFrame:
    """RMSE in MJ/m²/day for each model: `paper` as printed; `printed`, its coefficients against satellite radiation;
    `refitted`, its form fitted to that radiation and scored on satellite series that it has not seen."""
    x = _pool(satellite_stations())
    forms = [PUBLISHED[name]["form"] for name in MODELS]
    series = table("bmd_with_satellite")["series"].to_numpy()
    ranks = rank(x, series, [FORMS[form] for form in forms], MODELS)
    columns = {
        "form": forms,
        "inputs": ranks.loc[MODELS, "inputs"],
        "paper": 3.6 * table("bangladesh_stations_statistics")["rmse"],
        "printed": ranks.loc[MODELS, "rmse"],
        "refitted": ranks.loc[forms, "rmse"].to_numpy(),
        "converged": ranks.loc[forms, "converged"].to_numpy(),
    }
    return pd.DataFrame(columns, pd.Index(MODELS, name="model"))


def _pool(stations: dict[str, Station]) -> dict[str, np.ndarray]:
    each = [symbols(place) for place in stations.values()]
    return {name: np.concatenate([x[name] for x in each]) for name in each[0]}


def _statistics(book: Ledger) -> None:
    """Tables 3 to 6 and 8 to 10. No input is printed, so the statistics are checked against each other."""
    printed = as_printed("bangladesh_stations_statistics")
    tables = [PUBLISHED[model]["source"].rpartition(", ")[2] for model in printed.index]
    for name, rows in printed.groupby(np.array(tables), sort=False):
        _untestable(book, name, rows)
        _t_column(book, name, rows)
        _r2_column(book, name, rows, printed)


def _untestable(book: Ledger, name: str, rows: pd.DataFrame) -> None:
    for model, row in rows.iterrows():
        item = f"{name} {model}"
        coefficients = pd.Series(PUBLISHED[model]["coefficients"].split(), published(model).coefficients.index)
        book.no_inputs(item, coefficients, MISSING)
        book.no_inputs(item, row[["mbe", "mpe", "rmse"]], MISSING)
        note = f"{MISSING} It repeats the MPE." if row["mare"] == row["mpe"] else MISSING
        book.no_inputs(item, row[["mare"]], note)


def _t(mbe: Floats, rmse: Floats) -> Floats:
    """Eq. 16, for 12 points."""
    return np.sqrt(11 * mbe**2 / (rmse**2 - mbe**2))


def _t_column(book: Ledger, name: str, rows: pd.DataFrame) -> None:
    def uncut(mbe: Floats, rmse: Floats) -> Floats:
        return _t(mbe + cut_loss(rows["mbe"]), rmse + cut_loss(rows["rmse"]))

    reading = Reading(CUT, uncut, cut=True, inferred=1)
    note = "It would follow if the MBE beside it were cut off, but cutting fits its table no better."
    aside = {"sarkar-1": (USED_UP, "We inferred from it that there are 12 points.")}
    inputs = [rows["mbe"], rows["rmse"]]
    book.check(name + " {}, t", rows["t"], _t, *inputs, reading=reading, note=note, inferred=1, set_aside=aside)


def _r2(rmse: Floats, known_rmse: float, known_r2: float) -> Floats:
    """Eq. 11. Models that are judged on the same data share its denominator, so one known row gives that."""
    variance = known_rmse**2 / (1 - known_r2)
    return 1 - rmse**2 / variance


def _r2_column(book: Ledger, name: str, rows: pd.DataFrame, printed: pd.DataFrame) -> None:
    sunny = printed.loc["sarkar-7", ["rmse", "r2"]]
    cloudy = printed.loc["sarkar-22", ["rmse", "r2"]]

    def like_sunny(rmse: Floats, sunny: Floats, cloudy: Floats) -> Floats:
        return _r2(rmse, *sunny)

    def like_cloudy(rmse: Floats, sunny: Floats, cloudy: Floats) -> Floats:
        return _r2(rmse, *cloudy)

    reading = Reading(CUT, like_sunny, cut=True, inferred=1)
    if name == "Table 6":
        note = "The cloud models share another denominator, about the mean of H²: probably an uncentred R²."
        reading = Reading(note, like_cloudy, inferred=1)

    note = "No single denominator gives these from their RMSE. They may score the fit to K and not to H."
    aside = dict.fromkeys(["sarkar-7", "sarkar-22"], (USED_UP, "We inferred the denominator of R² from it."))
    inputs = [rows["rmse"], sunny, cloudy]
    item = name + " {}, r2"
    book.check(item, rows["r2"], like_sunny, *inputs, reading=reading, note=note, inferred=1, set_aside=aside)


CHECKS = (_statistics,)
