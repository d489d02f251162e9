"""Write the table of `hourly` as a CSV that says what it holds."""

import pandas as pd

from ..checks import number, one_latitude
from .export import as_text, note_lines

FORMAT = "solarnb hours, format 1"
PARTS = ["ghi", "dni", "dhi"]


def hours_to_csv(hours: pd.DataFrame, latitude: float, longitude: float, name: str = "", description: str = "") -> str:
    """The text of a CSV file for `hours`, a table from `hourly`. `description` says where the daily totals came from.

    Each time carries its offset from UTC, so a repeated hour stays distinct. Save it with encoding="utf-8-sig", so
    that Excel reads accents correctly.
    """
    zone = getattr(hours.index, "tz", None)
    if zone is None or not set(PARTS) <= set(hours):
        raise ValueError("hours needs ghi, dni and dhi on times with a zone; use hourly(radiation, ...).")
    notes: list[list[str | float]] = [
        [f"# {FORMAT}"],
        ["# station", as_text(name)],
        ["# latitude", one_latitude(latitude)],
        ["# longitude", number("longitude", longitude, -180, 180, "degrees east")],
        ["# time zone", as_text(zone)],
        ["# daily totals", as_text(description)],
        ["# units", "W/m2; each time is the middle of its hour"],
        ["# these hours are estimated from daily totals and are smooth, so they miss flicker and peaks"],
    ]
    table = hours[PARTS].add_suffix(" (W/m2)")
    body = table.to_csv(index_label="time", float_format="%.1f", lineterminator="\n")
    return note_lines(notes) + body
