"""Settle how a table's stamps relate to the local day, and say what was assumed."""

import re

import numpy as np

from ...checks import Floats
from ..messages import counted
from ..options import Options
from ..table import notes
from ..words import fold
from . import places
from .clocks import DAY, HOUR
from .days import ENOUGH, MIDDLE, Clock, Stamps
from .fields import Dated

FAR = 3  # hours between noon and 12:00, beyond which a clock is not a local one
STAMP_WORDS = {
    "start": "the start of its interval",
    "middle": "the moment of its value",
    "end": "the end of its interval",
}


def settle(table: Dated, stamps: Stamps, sunlight: Floats | None, options: Options) -> Clock:
    """How to read a table's stamps. `sunlight` is radiation or sunshine for each of the stamps."""
    convention = options.stamps or _convention(table, stamps)
    noon = None if sunlight is None else _noon(stamps, convention, sunlight)
    shift, days = _shift(table, noon, options)
    local_noon = 12 if noon is None else (noon + shift) % 24
    step = f"{stamps.step / 60:g} min" if stamps.step < HOUR else f"{stamps.step / HOUR:g} h"
    message = (
        f"Rows of {step} were made into days. Each stamp was taken as {STAMP_WORDS[convention]} (stamps=), and {days} "
        f"(shift_hours=). A day that lacks over {1 - ENOUGH:.0%} of its daylight, or of its hours, is a gap."
    )
    if stamps.repeats:
        message += f" Left out: {counted(stamps.repeats, 'row')} with the same time as an earlier one."
    if stamps.source_years:
        first, *_, last = stamps.source_years
        message += f" It is a typical year, with months from {first} to {last}; all its days were dated {stamps.year}."
    return Clock(convention, shift, local_noon, message)


def _time_labels(table: Dated) -> str:
    """What the file says of the columns that give the time."""
    records = table.records
    said = []
    for i in records.time_columns:
        label = records.table.labels[i]
        said += [label, records.table.below[i], notes.legend(records.table.notes, label)]
    return fold(" ".join(said)).replace("_", " ")


def _convention(table: Dated, stamps: Stamps) -> str:
    said = _time_labels(table)
    if re.search(r"\b(start|begin)", said):
        return "start"
    if re.search(r"\bend", said):
        return "end"
    if table.records.service.stamps:
        return table.records.service.stamps
    has_hour_24 = any((variable.seconds == DAY).any() for variable in table.fields[:1] if variable.seconds is not None)
    runs_to_midnight = stamps.moments[0] % DAY == stamps.step and stamps.moments[-1] % DAY == 0
    if has_hour_24 or runs_to_midnight:
        return "end"
    at_half_steps = 2 * (stamps.moments[0] % stamps.step) == stamps.step
    return "middle" if at_half_steps else "start"


def _noon(stamps: Stamps, convention: str, sunlight: Floats) -> float | None:
    """The hour, by the file's clock, around which the light of a mean day is centred."""
    rows = np.isfinite(sunlight) & (np.abs(sunlight) < 5 * np.nanquantile(np.r_[sunlight, 0], 0.98))
    middles = (stamps.moments[rows] + MIDDLE[convention] * stamps.step) % DAY
    hour = (middles // HOUR).astype(int)
    rows_in_that_hour = np.bincount(hour)[hour]  # so that hours with many gaps count as much as the others
    weights = np.maximum(sunlight[rows], 0) / rows_in_that_hour
    centre = np.sum(weights * np.exp(2j * np.pi * middles / DAY))
    if abs(centre) <= 0.1 * weights.sum():  # no day and night to be seen
        return None
    return float(np.angle(centre) / (2 * np.pi) * 24 % 24)


def _shift(table: Dated, noon: float | None, options: Options) -> tuple[float, str]:
    """The hours from the file's clock to the local one, and words for how that is known."""
    if options.shift_hours is not None:
        return options.shift_hours, f"the clock was moved {options.shift_hours:+g} h, as you asked"
    around = table.records.table.notes
    utc = _is_utc(table)
    if utc:
        zone = notes.listed_number(around, "local time zone")
        longitude = places.longitude(table.records)
        if zone is not None and _near_midday(noon, zone):
            return zone, f"UTC was moved {zone:+g} h to the file's local time zone"
        if longitude is not None:
            solar = ((longitude + 180) % 360 - 180) / 15
            if _near_midday(noon, solar):
                return solar, f"UTC was moved {solar:+.1f} h to the solar time of longitude {longitude:g}"
    if noon is not None and (utc or not _near_midday(noon, 0)):
        hours = round(12 - noon)
        return hours, f"the clock was moved {hours:+d} h, because the sun is highest near {noon:.0f}:00 by it"
    if utc:
        return 0, "the days are those of UTC, since nothing shows the local time"
    return 0, "the clock as local time"


def _near_midday(noon: float | None, shift: float) -> bool:
    return noon is None or abs((noon + shift) % 24 - 12) <= FAR


def _is_utc(table: Dated) -> bool:
    around = table.records.table.notes
    zone = notes.listed_number(around, "time zone|utc_offset_seconds")
    if zone is not None:
        return zone == 0
    plain_utc = r"\b(utc?|gmt)\b(?!\s*[-+]\s*0?[1-9])"
    in_labels = re.search(plain_utc, _time_labels(table))
    in_notes = any(re.search(rf"\b(in|time|zone)\b\W*{plain_utc}", fold(line)) for line in notes.lines(around))
    return bool(table.utc or table.records.service.utc or in_labels or in_notes)
