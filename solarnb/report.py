"""Everything that the workbench says about one station, as HTML in which the user's text stays text."""

import base64
import re
import warnings
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
from matplotlib.font_manager import findfont, get_font

from . import plots
from .checks import SolarWarning
from .export import to_csv
from .geometry import MONTH_LENGTHS
from .literature import uncalibrated
from .live import plain
from .selection import compare, fit
from .station import Station
from .tilt import best_tilt, tilted

NONE = "No estimate is possible: that needs sunshine, cloud, or tmax and tmin."


def report(station: Station, progress: Callable[[float], None]) -> str:
    """Read, check, compare, estimate, tilt and download, with every warning that arose on the way."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SolarWarning)
        estimate, choice = _estimate(station, progress)
        tilt = _tilt(station, estimate)
    doubts = dict.fromkeys([*station.warnings, *(str(w.message) for w in caught if w.category is SolarWarning)])
    problems = station.problems
    return "".join(
        [
            '<div style="line-height: 1.45; max-width: 780px">',
            _section("1. Read", repr(station) + "."),
            _table(station.understood.reset_index()),
            _section("2. Check", f"{len(problems):,} values are left out." + (" The first:" if len(problems) else "")),
            _table(problems.head(5)),
            _items(doubts),
            choice,
            _section("4. Estimate", NONE) if estimate is None else _picture(station, estimate),
            _section("5. Tilt", tilt),
            _section("6. Download", "There is no estimate to save.") if estimate is None else _link(station, estimate),
            "</div>",
        ]
    )


def _estimate(station: Station, progress: Callable[[float], None]) -> tuple[pd.DataFrame | None, str]:
    reason = "There is no radiation record to test a model against."
    if "radiation" in station.usable:
        try:
            ranks = compare(station, lambda share: progress(share / 2))
            model = fit(station, progress=lambda share: progress(0.5 + share / 2))
        except ValueError as error:
            reason = f"No model could be fitted. {error}"
        else:
            text = (
                f"Chosen: {model.name}, with an RMSE of {ranks.at[model.name, 'rmse']:.2f} MJ/m²/day on data that "
                f"it had not seen. It is the simplest that is about as good as the best of {len(ranks)}:"
            )
            shown = ranks.loc[
                list(dict.fromkeys([*ranks.index[:5], model.name])), ["rmse", "rmse_in_sample", "mbe", "kind"]
            ]
            return model.estimate(station), _section("3. Compare", text) + _table(shown.reset_index())
    try:
        estimate = uncalibrated(station)
    except ValueError:
        if "radiation" not in station.usable:
            raise
        return None, _section("3. Compare", reason)
    means = estimate.drop(columns=["radiation", "lowest", "highest", "model"]).mean().rename("mean (MJ/m²/day)")
    text = f"{reason} These published models suit your inputs. How well they suit your place is unknown."
    return estimate, _section("3. Compare", text) + _table(means.rename_axis("model").reset_index())


def _tilt(station: Station, estimate: pd.DataFrame | None) -> str:
    best = np.nan if estimate is None else estimate["radiation"].to_numpy()
    if "radiation" in station.usable:
        best = np.where(station.usable["radiation"].isna(), best, station.usable["radiation"])
    year = (
        Station(pd.DataFrame({"radiation": best}, station.index), station.latitude)
        .normals()
        .usable["radiation"]
        .dropna()
    )
    if len(year) < 12:
        return f"A tilt needs all twelve months, and the record has enough days in only {len(year)}."
    try:
        angle = best_tilt(year, station.latitude, sky="hay-davies")
    except ValueError as error:
        return str(error)
    flat, sloped = (MONTH_LENGTHS @ tilted(year, station.latitude, t, sky="hay-davies")["total"] for t in (0, angle))
    return (
        f"The best fixed tilt is {angle:.0f}°, facing the equator: {sloped:,.0f} MJ/m² a year, against {flat:,.0f} on "
        "the horizontal (Hay-Davies sky, albedo 0.2; from the file's radiation, with estimates in its gaps)."
    )


def _section(title: str, text: str) -> str:
    return f'<h4 style="margin: 14px 0 2px">{title}</h4><p style="margin: 0">{plain(text)}</p>'


def _items(lines: Iterable[str]) -> str:
    return "".join(f'<p style="margin: 4px 0"><b>Warning:</b> {plain(line)}</p>' for line in lines)


def _table(frame: pd.DataFrame) -> str:
    def row(cells: Iterable[object], tag: str) -> str:
        texts = (f"{cell:z.2f}" if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00") for cell in cells)
        return (
            "<tr>"
            + "".join(f'<{tag} style="text-align: left; padding-right: 14px">{plain(t)}</{tag}>' for t in texts)
            + "</tr>"
        )

    body = "".join(row(cells, "td") for cells in frame.itertuples(index=False))
    return f"<table>{row(frame.columns, 'th')}{body}</table>" if len(frame) else ""


def _picture(station: Station, estimate: pd.DataFrame) -> str:
    glyphs = get_font(findfont("DejaVu Sans:bold")).get_charmap()
    name = station.name[:45] if station.name and all(ord(c) in glyphs for c in station.name) else "Your station"
    rows = np.argsort(station.index, kind="stable")
    if (
        "radiation" in station.usable
        and (seen := np.flatnonzero(station.usable["radiation"].notna().to_numpy()[rows])).size
    ):
        rows = rows[: seen[-1] + 1]
    rows = rows[-365 if station.step == "daily" else -120 :]
    measured = station.usable["radiation"].iloc[rows] if "radiation" in station.usable else None
    span = (
        "" if len(rows) == len(estimate) else f": {len(rows)} recent {'days' if station.step == 'daily' else 'months'}"
    )
    data = base64.b64encode(plots.band(name + span, estimate.iloc[rows], measured)._repr_png_()[0]).decode()
    return _section("4. Estimate", estimate.attrs["description"].replace(" | ", "; ") + ".") + (
        '<img alt="Estimated radiation through time" style="max-width: 100%; width: 768px" '
        f'src="data:image/png;base64,{data}">'
    )


def _link(station: Station, estimate: pd.DataFrame) -> str:
    data = base64.b64encode(to_csv(station, estimate).encode("utf-8-sig")).decode()
    file = "_".join([*re.findall(r"\w+", station.name[:40]), "radiation.csv"])
    return _section("6. Download", "") + (
        f'<a download="{file}" href="data:text/csv;base64,{data}" style="color: var(--jp-content-link-color); '
        f'text-decoration: underline">Download {file}</a> ({len(estimate):,} rows)'
    )
