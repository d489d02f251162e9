"""Write estimates, filled records and hours as CSV that opens in a spreadsheet and that `read_station` reads back."""

import csv
import io

import pandas as pd

from ..checks import number, one_latitude
from .doubts import overruled
from .origins import ESTIMATED, MEASURED, is_filled
from .rows import calendar, time_step
from .station import Station
from .units import COLUMNS

FORMAT = "solarnb estimate, format 1"
FILLED_FORMAT = "solarnb estimate, format 2"  # measurements and estimates together: the model column says which
HOURS_FORMAT = "solarnb hours, format 1"
HOURS_COLUMNS = ["ghi", "dni", "dhi"]


def left_out(station: Station) -> int:
    """How many measured values of radiation quality control left out."""
    problems = (station.made_from or station).problems
    return int(((problems["column"] == "radiation") & (problems["reason"] != ESTIMATED)).sum())


def remarks(station: Station) -> list[str]:
    """What a reader of the station's filled record must know of its quality control."""
    count = left_out(station)
    lost = [f"quality control left out {count:,} of the record's measurements of radiation"] if count else []
    return [*lost, *overruled(station.trusted)]


def _as_text(text: object) -> str:
    """One line that a spreadsheet will show and not run: a leading apostrophe disarms a formula."""
    line = " ".join(str(text).split())
    return f"'{line}" if line.startswith(("=", "+", "-", "@", "'", '"')) else line


def _note_lines(kind: str, name: str, latitude: float, *more: list[str | float]) -> str:
    """The lines above a file's header. Quotes keep a name whole in a spreadsheet that splits at semicolons."""
    notes: list[list] = [[f"# {kind}"], ["# station", _as_text(name)], ["# latitude", one_latitude(latitude)], *more]
    out = io.StringIO()
    csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows(notes)
    return out.getvalue()


def to_csv(station: Station, estimate: pd.DataFrame, description: str = "") -> str:
    """The text of a CSV file for `estimate`, a table such as `model.estimate(station)` or `fill(station)` gives.

    The lines above the header give the format, the station, its latitude and `description`. Every numeric column is
    in MJ/m²/day and says so. Save it with encoding="utf-8-sig", so that Excel reads accents correctly.
    """
    # pandas drops attrs in many steps, so the rows themselves are asked too.
    filled = estimate.attrs.get("filled") or ("model" in estimate and is_filled(estimate["model"]))
    if filled and "model" not in estimate:
        raise ValueError("A filled record needs its model column, which tells the measurements from the estimates.")
    if "radiation" not in estimate or not _belongs(estimate, station, filled):
        raise ValueError("estimate needs a radiation column and the station's rows; it must be made from this station.")
    description = description or estimate.attrs.get("description", "")
    unsaid = [text for text in (remarks(station) if filled else overruled(station.trusted)) if text not in description]
    description = " | ".join(filter(None, [description, *unsaid]))
    origin = "measured where the model column says so, and estimated elsewhere" if filled else "estimated, not measured"
    notes: list[list[str | float]] = [["# model", _as_text(description)], [f"# radiation is {origin}"]]
    table = pd.DataFrame(index=estimate.index)
    for name, column in estimate.items():
        if pd.api.types.is_numeric_dtype(column):
            table[_as_text(f"{name} ({COLUMNS['radiation']})")] = column.to_numpy()
        else:
            table[_as_text(name)] = column.fillna("").map(_as_text).to_numpy()
    label = "month" if station.step == "normals" else "date"
    dates = "%Y-%m-%d" if station.step == "daily" else "%Y-%m"
    body = table.to_csv(index_label=label, float_format="%.3f", date_format=dates, lineterminator="\n")
    return _note_lines(FILLED_FORMAT if filled else FORMAT, station.name, station.latitude, *notes) + body


def _belongs(table: pd.DataFrame, station: Station, filled: bool) -> bool:
    """Whether `table` can be the station's own. A filled record has more dates than the station, or a cut of them."""
    if table.attrs.get("latitude", station.latitude) != station.latitude:
        return False
    if not filled:
        return table.index.equals(station.index)
    step, index = time_step(table.index)
    given = station.data.reindex(columns=["radiation"])["radiation"]
    by_date = given.groupby(calendar(station.index).to_numpy()).first()
    dates = calendar(index)
    same = abs(table["radiation"] - by_date.reindex(dates).to_numpy()) <= 0.5  # the table may have been rounded
    return step == station.step and bool(dates.isin(by_date.index).any() and same[table["model"] == MEASURED].all())


def hours_to_csv(hours: pd.DataFrame, latitude: float, longitude: float, name: str = "", description: str = "") -> str:
    """The text of a CSV file for `hours`, a table from `hourly`. `description` says where the daily totals came from.

    Each time carries its offset from UTC, so a repeated hour stays distinct. Save it with encoding="utf-8-sig", so
    that Excel reads accents correctly.
    """
    zone = getattr(hours.index, "tz", None)
    if zone is None or not set(HOURS_COLUMNS) <= set(hours):
        raise ValueError("hours needs ghi, dni and dhi on times with a zone; use hourly(radiation, ...).")
    notes: list[list[str | float]] = [
        ["# longitude", number("longitude", longitude, -180, 180, "degrees east")],
        ["# time zone", _as_text(zone)],
        ["# daily totals", _as_text(description)],
        ["# units", "W/m2; each time is the middle of its hour"],
        ["# these hours are estimated from daily totals and are smooth, so they miss flicker and peaks"],
    ]
    table = hours[HOURS_COLUMNS].add_suffix(" (W/m2)")
    body = table.to_csv(index_label="time", float_format="%.1f", lineterminator="\n")
    return _note_lines(HOURS_FORMAT, name, latitude, *notes) + body
