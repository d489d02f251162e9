"""Write estimates as a CSV that opens in a spreadsheet and that `read_station` reads back."""

import csv
import io

import pandas as pd

from .rows import time_step
from .station import Station
from .units import COLUMNS

FORMAT = "solarnb estimate, format 1"
FILLED_FORMAT = "solarnb estimate, format 2"  # measurements and estimates together: the model column says which
MEASURED, NORMAL = "measured", "normal"  # what that column holds where no model gave the value
NOT_MEASURED = "This file holds estimates made by solarnb, not measurements. Do not fit a model to it."


def as_text(text: object) -> str:
    """One line that a spreadsheet will show and not run: a leading apostrophe disarms a formula."""
    line = " ".join(str(text).split())
    return f"'{line}" if line.startswith(("=", "+", "-", "@", "'", '"')) else line


def note_lines(notes: list[list[str | float]]) -> str:
    """The lines above a file's header. Quotes keep a name whole in a spreadsheet that splits at semicolons."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows(notes)
    return out.getvalue()


def to_csv(station: Station, estimate: pd.DataFrame, description: str = "") -> str:
    """The text of a CSV file for `estimate`, a table such as `model.estimate(station)` or `fill(station)` gives.

    The lines above the header give the format, the station, its latitude and `description`. Every numeric column is
    in MJ/m²/day and says so. Save it with encoding="utf-8-sig", so that Excel reads accents correctly.
    """
    # pandas drops attrs in many steps, so the rows themselves are asked too.
    filled = estimate.attrs.get("filled") or ("model" in estimate and estimate["model"].isin([MEASURED, NORMAL]).any())
    if filled and "model" not in estimate:
        raise ValueError("A filled record needs its model column, which tells the measurements from the estimates.")
    same_rows = time_step(estimate.index)[0] == station.step if filled else estimate.index.equals(station.index)
    if "radiation" not in estimate or not same_rows:
        raise ValueError("estimate needs a radiation column and the station's rows; use model.estimate(station).")
    description = description or estimate.attrs.get("description", "")
    origin = "measured where the model column says so, and estimated elsewhere" if filled else "estimated, not measured"
    heading: list[list[str | float]] = [
        [f"# {FILLED_FORMAT if filled else FORMAT}"],
        ["# station", as_text(station.name)],
        ["# latitude", station.latitude],
        ["# model", as_text(description)],
        [f"# radiation is {origin}"],
    ]
    table = pd.DataFrame(index=estimate.index)
    for name, column in estimate.items():
        if pd.api.types.is_numeric_dtype(column):
            table[as_text(f"{name} ({COLUMNS['radiation']})")] = column.to_numpy()
        else:
            table[as_text(name)] = column.fillna("").map(as_text).to_numpy()
    label = "month" if station.step == "normals" else "date"
    dates = "%Y-%m-%d" if station.step == "daily" else "%Y-%m"
    body = table.to_csv(index_label=label, float_format="%.3f", date_format=dates, lineterminator="\n")
    return note_lines(heading) + body
