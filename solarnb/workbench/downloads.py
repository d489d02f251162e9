"""The files that the reader takes away: the filled record, the estimate, the model behind it, and hours for pvlib."""

import pandas as pd

from ..models.filling import complete, has_radiation, origins
from ..models.saving import as_json
from ..stations.export import hours_to_csv, remarks, to_csv
from ..stations.origins import MEASURED
from ..stations.rows import calendar
from ..stations.station import Station
from ..sun.hours import hourly
from .answer import Answer, Result, collected, diffuse_for
from .markup import block, download, heading, paragraph, warnings_of
from .report import View, basis


def files(station: Station, used: Result | None) -> tuple[str, pd.DataFrame | None]:
    """Links to the filled record, the estimate and its model; and that record, if there is anything to fill it from."""
    if used is None and not has_radiation(station):
        return "", None
    with collected() as doubts:
        filled = complete(station, used.estimate if used else None)
    about = f"every date, with your measurement where there is one. Its rows are {origins(filled)}."
    parts = [download(station.name, "filled.csv", to_csv(station, filled).encode("utf-8-sig"), about)]
    parts.append(warnings_of(doubts))
    if used:
        estimate = to_csv(station, used.estimate).encode("utf-8-sig")
        parts.append(download(station.name, "radiation.csv", estimate, "the estimate alone, for each of your rows."))
        model = as_json(used.model).encode()
        parts.append(download(station.name, "model.json", model, f"the model {used.model.name}, to use again."))
    return block(heading("Download"), paragraph("The tables are always in MJ/m²/day."), *parts), filled


def hours_file(answer: Answer, view: View, days: pd.DataFrame | None, longitude: float, timezone: str | float) -> str:
    """A link to hourly radiation: for `days` of the filled record if there are any, and else for a typical year."""
    station = answer.station
    if days is not None:
        radiation = days["radiation"]
        diffuse = _diffuse(station, days)
        origin = origins(days)
    else:
        means, source = basis(answer, view)
        radiation = means["radiation"].drop("year")
        if radiation.hasnans:
            raise ValueError("Hours need a daily record, or all twelve months.")
        diffuse = diffuse_for(answer, radiation)
        origin = f"from monthly means ({source}), with clear and dull days in a made-up order"
    with collected() as doubts:
        hours = hourly(radiation, station.latitude, longitude, timezone, diffuse)
    text = hours_to_csv(hours, station.latitude, longitude, station.name, " | ".join([origin, *remarks(station)]))
    about = (
        f"{len(hours):,} hours of ghi, dni and dhi in W/m², at the middle of each hour in the zone {hours.index.tz}. "
        f"The daily totals are {origin}. The hours are smooth, so they miss flicker and peaks."
    )
    return block(download(station.name, "hours.csv", text.encode("utf-8-sig"), about), warnings_of(doubts))


def _diffuse(station: Station, days: pd.DataFrame) -> pd.Series | str:
    """The station's diffuse radiation on those days, or the correlation's name if it has none."""
    usable = station.usable
    if "diffuse" not in usable:
        return "erbs"
    by_date = usable["diffuse"].groupby(calendar(station.index).to_numpy()).first()
    diffuse = by_date.reindex(calendar(days.index)).set_axis(days.index)
    if "radiation" in usable:
        diffuse = diffuse.where(days["model"] == MEASURED)
    return diffuse.clip(upper=days["radiation"])
