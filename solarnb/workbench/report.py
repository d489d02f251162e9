"""What the workbench says: the answer, its picture and what was read, or else why there is no answer."""

from typing import Any, NamedTuple

import pandas as pd

from .. import plots
from ..models.literature import PUBLISHED
from ..plots.canvas import drawable
from ..readers import ReadError
from ..stations.station import Station, measured_only
from ..sun.geometry import MONTH_LENGTHS, MONTH_NAMES
from ..sun.tilt import best_tilt, tilted
from .answer import Answer, Result, collected, diffuse_for
from .markup import block, folded, heading, in_words, notice, paragraph, picture, table, warnings_of

UNITS = {"MJ": 1.0, "kWh": 3.6}  # MJ in each
PLAIN_TABLE = (
    "Any data can be copied into a plain table and saved as CSV: a column “date”, as in 2024-01-31, and beside it "
    "columns with names such as “sunshine (h)”, “tmax (°C)”, “tmin (°C)” or “radiation (MJ/m2/day)”."
)
RECENT = 120  # with more rows than this in a figure, the band cannot be seen
# The equations that the five papers offer for their own places. They are listed for a station at their latitudes.
REGIONAL = ("dhaka", "karachi", "biratnagar", "sarkar-1", "sarkar-7", "sarkar-24", "sarkar-31")


class View(NamedTuple):
    """What the reader has chosen to see: a unit, a published model beside ours, and whether it takes our place."""

    unit: str = "MJ"
    beside: Result | None = None
    instead: bool = False

    def used(self, answer: Answer) -> Result | None:
        """The result that the headline, the tilt and the downloads follow."""
        return self.beside if self.beside and self.instead else answer.ours

    def scaled(self, values: Any) -> Any:
        """A number or a table of MJ, in the reader's unit."""
        return values / UNITS[self.unit]

    @property
    def digits(self) -> int:
        """Decimals for a daily value, which give both units about the same precision."""
        return 1 if self.unit == "MJ" else 2


def basis(answer: Answer, view: View) -> tuple[pd.DataFrame, str]:
    """The means to answer with, and their origin: the model in use, or the measurements if only they cover the year."""
    used = view.used(answer)
    if used and (used.means["radiation"].notna().all() or answer.measured.hasnans):
        return used.means, used.model.name
    return answer.measured.to_frame("radiation"), "measured"


def headline(answer: Answer, view: View) -> tuple[str, str]:
    """The yearly mean, and what can be said of its error."""
    means, origin = basis(answer, view)
    year = view.scaled(means.loc["year"])
    name = answer.station.name or "Your station"
    if answer.ours is None and "radiation" not in answer.station.usable:
        return f"{name}: no estimate.", "If the file has more columns, choose them under Columns and units."
    if year.hasnans:
        months = means["radiation"].count()
        return f"{name}: no yearly mean.", f"That needs all twelve months, and the record has {months} of them."
    mean = f"{name}: {year['radiation']:.{view.digits}f} {view.unit}/m²/day over the year."
    if "low" in year:
        return mean, f"The 90 % interval is {year['low']:.{view.digits}f} to {year['high']:.{view.digits}f}."
    if origin == "measured":
        return mean, "This is the mean of the radiation that you gave."
    return mean, f"This is by the published model {origin}, whose error at your station is unknown."


def summary(answer: Answer, view: View) -> tuple[str, str]:
    """The yearly mean with its interval and every doubt about it; and then the months, the best tilt and the method."""
    mean, error = headline(answer, view)
    with collected() as tilt_doubts:
        tilt = _tilt(answer, view)
    used = view.used(answer)
    model_doubts = used.doubts if used else []
    doubts = [*model_doubts, *reversed(answer.station.warnings), *tilt_doubts]  # the reader's routine ones last
    doubts.sort(key=lambda doubt: "trust" in doubt)  # and after those, the ones that a tick box below overrules
    reason = answer.reason
    if used and used is not answer.ours:
        reason = f"In place of ours, you chose {used.model!r}."
    latitude = answer.station.latitude
    place = f"This is for latitude {abs(latitude):g}° {'south' if latitude < 0 else 'north'}."
    said = paragraph(f"{error} {place}", mean)
    status = f'<div role="status" style="font-size: 1.25em; margin-top: 8px">{said}</div>'
    method = paragraph(in_words(reason), "Method.")
    return block(status, warnings_of(doubts)), block(_months(answer, view), tilt, method)


def refusal(error: Exception) -> str:
    """Why there is no answer. Open questions are left out, since they stand beside their controls."""
    if not isinstance(error, ReadError):
        return notice("alert", paragraph(in_words(error)))
    if not error.cause:
        return paragraph(f"{error.file or 'The workbench'} is waiting for your answer above.")
    parts = [paragraph(in_words(error.cause), f"Cannot read {error.file or 'this'}.")]
    if error.seen:
        start = pd.DataFrame(error.seen).fillna("").rename(columns=lambda number: f"column {number + 1}")
        parts += [paragraph("It starts like this:"), table(start), paragraph(PLAIN_TABLE)]
    return notice("alert", *parts)


def _months(answer: Answer, view: View) -> str:
    lines = {}
    if answer.ours:
        lines["our estimate"] = answer.ours.means["radiation"]
        lines["90 % low"] = answer.ours.means["low"]
        lines["90 % high"] = answer.ours.means["high"]
    if view.beside:
        lines[view.beside.model.name] = view.beside.means["radiation"]
    if answer.measured.notna().any():
        lines["your radiation"] = answer.measured
    months = view.scaled(pd.DataFrame(lines, answer.measured.index).T.dropna(how="all"))
    months.columns = [*MONTH_NAMES, "Year"]
    return table(months.reset_index(names=f"{view.unit}/m²/day"), view.digits)


def _tilt(answer: Answer, view: View) -> str:
    means, _ = basis(answer, view)
    radiation = means["radiation"].drop("year")
    if radiation.hasnans:
        return paragraph("That too needs all twelve months.", "No best tilt.")
    latitude = answer.station.latitude
    diffuse = diffuse_for(answer, radiation)
    try:
        angle = best_tilt(radiation, latitude, diffuse=diffuse, sky="hay-davies")
        months = tilted(radiation, latitude, angle, diffuse=diffuse, sky="hay-davies")
    except ValueError as error:
        return paragraph(in_words(error), "No best tilt.")
    slope = view.scaled(MONTH_LENGTHS @ months["total"])
    flat = view.scaled(MONTH_LENGTHS @ radiation)
    # A year's interval is that of the yearly mean. The months' own are too wide, for their errors partly cancel.
    year = slope * means.loc["year"] / means.at["year", "radiation"]
    interval = f" (90 % interval: {year['low']:,.0f} to {year['high']:,.0f})" if "low" in year else ""
    share = "Erbs's diffuse share" if isinstance(diffuse, str) else "your diffuse radiation"
    text = (
        f"Facing the equator, it gets {slope:,.0f} {view.unit}/m² in a mean year{interval}, against {flat:,.0f} on the "
        f"horizontal. This takes a Hay-Davies sky, an albedo of 0.2 and {share} as exact."
    )
    return paragraph(text, f"The best fixed tilt is {angle:.0f}°.")


def working(answer: Answer, view: View) -> str:
    """The answer's picture, and folded under it the equations, the published models and our comparison."""
    used = view.used(answer)
    estimate = _estimate(answer.station, used, view) if used else ""
    return block(estimate, _published(answer, view), _ranks(answer, view))


def _published(answer: Answer, view: View) -> str:
    if not answer.ours or not answer.others:
        return ""
    ours = answer.ours
    lines = pd.DataFrame([_against(result, ours, view) for result in answer.others.values()], list(answer.others))

    general = [name for name in PUBLISHED if PUBLISHED[name]["general_to_latitude"]]
    suitable = []
    for name in (*REGIONAL, *general):
        if name in answer.others:
            south, north = answer.others[name].model.latitudes
            if south <= answer.station.latitude <= north:
                suitable.append(name)
    near = lines.loc[suitable]
    if (near["rows left blank"] == "").all():
        near = near.drop(columns="rows left blank")
    rest = lines.drop(index=suitable)
    text = "Yearly means by the papers' own equations, if you are at their latitudes, and by the general models."
    more = folded(f"{len(rest)} more", table(rest, view.digits)) if len(rest) else ""
    return folded("Published models", paragraph(text) + table(near, view.digits) + more)


def _against(result: Result, ours: Result, view: View) -> dict[str, object]:
    """A line of the table of published models."""
    mean = result.means.at["year", "radiation"]
    difference = 100 * (mean / ours.means.at["year", "radiation"] - 1)
    blank = result.estimate["radiation"].isna() & ours.estimate["radiation"].notna()
    authors, _, _ = result.model.source.partition(", as quoted")
    return {
        "model": result.model.name,
        f"{view.unit}/m²/day": view.scaled(mean),
        "against ours": "" if pd.isna(difference) else f"{difference:+z.0f} %",
        "rows left blank": blank.sum() or "",
        "source": authors,
    }


def _estimate(station: Station, used: Result, view: View) -> str:
    rows = used.estimate.drop(columns="model")
    if "radiation" in station.usable:
        rows["measured"] = measured_only(station).usable["radiation"].to_numpy()
    rows = view.scaled(rows).sort_index(kind="stable")
    last_measured = rows["measured"].last_valid_index() if "measured" in rows else None
    recent = rows.loc[:last_measured].tail(RECENT)

    title = drawable(station.name[:45]) or "Your station"
    if len(recent) < len(rows):
        title += f": {len(recent)} recent {'days' if station.step == 'daily' else 'months'}"
    measured = None if last_measured is None else recent["measured"]
    figure = plots.band(title, recent, measured, f"Radiation ({view.unit}/m²/day)")

    equations = "".join(paragraph(line) for line in used.estimate.attrs["equations"])
    return picture(figure) + folded("Equations and coefficients", equations)


def _ranks(answer: Answer, view: View) -> str:
    if answer.ranks is None or answer.ours is None:
        return ""
    ranks = answer.ranks
    shown = ranks[ranks.index.isin([*ranks.index[:5], answer.ours.model.name, "angstrom", "fao56"])]
    errors = view.scaled(shown[["rmse", "rmse_in_sample", "mbe"]])
    errors.columns = ["cross-validated RMSE", "in-sample RMSE", "bias"]
    text = f"The best of {len(ranks)} models, and the usual ones, against your radiation. Errors in {view.unit}/m²/day."
    return folded("How the model was chosen", paragraph(text) + table(errors.reset_index()))


def what_was_read(station: Station) -> str:
    """The record as a picture, and folded under it the columns that were taken and the values that were not."""
    figure = plots.record("Do these look like your station's values?", station)
    parts = [heading("What was read"), paragraph(f"{station!r}."), picture(figure)]
    if station.unused:
        advice = "To use one, choose it under Columns and units."
        parts.append(paragraph(f"{', '.join(station.unused)}. {advice}", "Columns not used:"))
    if len(station.understood):
        parts.append(folded("How each unit was known", table(station.understood.reset_index())))
    problems = station.problems
    if len(problems):
        reasons = problems.groupby(["column", "reason"], sort=False)["row"].agg(["size", "min", "max"])
        reasons.columns = ["values", "first", "last"]
        parts.append(folded("Quality control: why values were left out", table(reasons.reset_index())))
    return block(*parts)
