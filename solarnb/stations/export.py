"""Write estimates as a CSV that opens in a spreadsheet and that `read_station` reads back."""

import csv
import io

import pandas as pd

from .doubts import overruled
from .origins import ESTIMATED, MEASURED, is_filled
from .rows import calendar, time_step
from .station import Station
from .units import COLUMNS

FORMAT = "solarnb estimate, format 1"
FILLED_FORMAT = "solarnb estimate, format 2"  # measurements and estimates together: the model column says which


def identity(station: Station) -> str:
    """What a table made from `station` keeps in its attrs, so that it is not saved as another station's."""
    return f"latitude {station.latitude:g}, rows {station.index.min()!s:.10} to {station.index.max()!s:.10}"


def left_out(station: Station) -> int:
    """How many measured values of radiation quality control left out."""
    problems = station.problems
    return int(((problems["column"] == "radiation") & (problems["reason"] != ESTIMATED)).sum())


def remarks(station: Station) -> list[str]:
    """What a reader of the station's filled record must know of its quality control."""
    count = left_out(station)
    lost = [f"quality control left out {count:,} of the record's measurements of radiation"] if count else []
    return [*lost, *overruled(station.trusted)]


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
    filled = estimate.attrs.get("filled") or ("model" in estimate and is_filled(estimate["model"]))
    if filled and "model" not in estimate:
        raise ValueError("A filled record needs its model column, which tells the measurements from the estimates.")
    belongs = "radiation" in estimate and (
        _fills(estimate, station) if filled else estimate.index.equals(station.index)
    )
    if not belongs or estimate.attrs.get("station", identity(station)) != identity(station):
        raise ValueError(
            "estimate needs a radiation column and the station's rows, and must be made from this station; use "
            "estimate(station) or fill(station)."
        )
    description = description or estimate.attrs.get("description", "")
    unsaid = [text for text in (remarks(station) if filled else overruled(station.trusted)) if text not in description]
    description = " | ".join(filter(None, [description, *unsaid]))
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


def _fills(filled: pd.DataFrame, station: Station) -> bool:
    """Whether `filled` can be the station's filled record, or a cut of it: its measurements are the station's own."""
    step, index = time_step(filled.index)
    if step != station.step:
        return False
    dates = calendar(station.index)
    own = station.data.reindex(columns=["radiation"])["radiation"].groupby(dates.to_numpy()).first()
    own = own.reindex(calendar(index)).to_numpy()
    same = abs(filled["radiation"] - own) <= 0.5  # the table may have been rounded
    in_span = step == "normals" or calendar(index).to_series().between(dates.min(), dates.max()).all()
    return bool(in_span and same[filled["model"] == MEASURED].all())
