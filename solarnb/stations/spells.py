"""Bad spells: weeks or years in which a pyranometer or a sunshine recorder was dirty, shaded, dead or misread.

Each column tells how clear the sky was, as K = H/H0. A day on which an instrument is at odds with another column is
evidence against it, of up to 1, and a day on which they agree is evidence for it. A spell is a stretch whose evidence
adds up to `ENOUGH`. docs/checks.md has the method and its measured errors.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from ..checks import Floats, ratio
from ..sun.radiation_units import DIM
from .rows import Sun
from .screening import Finding

REASON = "bad spell"  # how a line of `Station.problems` begins
ENOUGH = 6.0  # the evidence that makes a spell
DECISIVE = -100 * ENOUGH  # the evidence of a row that ends a spell by itself
LOW = 0.75  # a reading under this share of what is expected counts against an instrument
CLEAR = 0.8  # about the K of the clearest days anywhere
DIFFERENT = 0.1  # a clear difference in K, since sound days scatter by about 0.05
HIGH_SUN = 15  # MJ/m²/day of H0, below which a row counts for less
MONTH = 10  # the days that a monthly mean counts as
WET = 1  # mm of rain
HAZE = 0.35  # the K that a day may have with no sunshine at all
LITTLE_SUN = 0.2  # the s below which a day may be as dark as it likes
SUNLESS_MONTH = 0.02  # the s of a month that counts as having no sun; the dullest at the world stations has 0.03
SUNNY_MONTH = 0.35  # where a calendar month usually has this s or more, a sunless one is surely a fault
OVERCAST = 0.9  # the cloud of a month that may truly have had no sun
TOO_CLEAR_DAY, TOO_CLEAR_MONTH = 0.9, 0.85  # a K that only a snowy summit reaches, and seldom
BRIGHT_DAY = 0.68  # a day with this share of the station's clearest K shows that the pyranometer is sound
BRIGHT_MONTH = 0.7  # and so does a month with this share of the K that is expected
AS_EVER = 0.6  # the K of the brightest days in a spell, above which the recorder is blamed and not the pyranometer
USUAL_LEVELS = (0.85, 1.2)  # measured over expected radiation, in the sound months of most stations
# How far the witnesses other than sunshine are believed. Rain halves each.
TRUST_IN_TEMPERATURE, TRUST_IN_SEASON = 0.75, 0.3
CAUSES = {
    "radiation": "cause may be calibration drift or another unit, or, if it is too low, soiling or shading",
    "sunshine": "cause may be a failed sunshine recorder, a gap written as 0, or another unit",
}


def find(
    values: dict[str, Floats],
    given: dict[str, Floats],
    trusted: dict[str, np.ndarray],
    sun: Sun,
    index: pd.DatetimeIndex | pd.PeriodIndex,
) -> Iterator[Finding]:
    """Every spell in a record of days or of months, without its `trusted` rows. `values` is `given` after screening."""
    daily = isinstance(index, pd.DatetimeIndex)
    if "radiation" not in values and "sunshine" not in values:
        return
    order = np.argsort(index.asi8, kind="stable")
    h0 = sun["h0"][order]
    year = index.year.to_numpy()[order]
    month = 12 * (year - year[0]) + sun["month"][order] - 1  # counted from the first January
    weight = np.minimum(h0 / HIGH_SUN, 1) * (1 if daily else MONTH)

    def column(name: str, table: dict[str, Floats] = values) -> Floats:
        return np.where(h0 > DIM, table[name][order], np.nan) if name in values else np.full(len(h0), np.nan)

    def told(name: str, spell: slice, fault: str) -> Iterator[Finding]:
        rows = order[spell][~trusted[name][order[spell]]]
        if rows.size:
            yield name, rows, f"{REASON} from {index[rows[0]]!s:.10} to {index[rows[-1]]!s:.10}, {fault}"

    def by_itself(name: str, share: Floats, evidence: Floats, fault: str) -> Iterator[Finding]:
        """Spells that one column shows. They are blanked in `share`, so that they accuse no other column."""
        for spell in stretches(weight * evidence):
            share[spell] = np.nan
            yield from told(name, spell, fault)

    day_length = sun["day_length"][order]
    k = ratio(column("radiation"), h0, np.nan)
    s = np.minimum(ratio(column("sunshine"), day_length, np.nan), 1)
    snow = column("tmax") < 0  # over snow, even a sunless day is bright
    too_clear = _too_clear(np.where(snow, np.nan, k), daily)
    yield from by_itself("radiation", k, too_clear, "radiation is often higher than the clearest sky gives")
    k_without_snow = np.where(snow, np.nan, k)
    if "sunshine" in values:
        hours = column("sunshine", given)
        yield from by_itself("sunshine", s, _too_long(hours, day_length), "sunshine is far above the day length")
        no_sun = _no_sun(s, k_without_snow, month, daily)
        no_sun[(column("cloud") > OVERCAST) & (no_sun > 0) & (not daily)] = 0
        yield from by_itself("sunshine", s, no_sun, "no sun is recorded")
        yield from by_itself("sunshine", s, _under_an_hour(s * day_length, daily), "it never passes 1, as if n/N")
    if np.isnan(k).all():
        return

    # The K that each witness expects: first as at most stations, and then at this station's own level.
    by_sunshine = 0.15 + 0.23 * s + 0.33 * np.sqrt(s) if daily else 0.18 + 0.62 * s
    by_sunshine = _at_own_level(by_sunshine, k, month, daily, reliable=True)
    by_range = _at_own_level(0.16 * np.sqrt(column("tmax") - column("tmin")), k, month, daily)
    by_season = _at_own_level(np.full(len(k), 0.5), k, month, daily)
    by_weather = np.where(np.isnan(by_range), by_season, by_range)
    expected = np.where(np.isnan(by_sunshine), by_weather, by_sunshine)

    # Thermometers are poor witnesses, above all in the rain, and the season alone is a poorer one.
    trust = np.where(np.isnan(by_range), TRUST_IN_SEASON, TRUST_IN_TEMPERATURE)
    trust[column("rain") >= WET] /= 2
    without_sunshine = _never_bright(k, by_weather, trust, daily)
    with_sunshine = _short_of(k, LOW * by_sunshine) * np.minimum(s / LITTLE_SUN, 1)
    too_dark = np.where(np.isnan(by_sunshine), without_sunshine, with_sunshine)
    in_haze = np.maximum(by_sunshine, HAZE)
    too_bright = _short_of(in_haze, LOW * k_without_snow)
    for evidence in (too_dark, too_bright):
        for spell in stretches(weight * evidence):
            share = np.nansum(k[spell]) / np.sum(expected[spell], where=~np.isnan(k[spell]))
            fault = f"radiation is {100 * share:.0f} % of what the weather implies"
            against_sunshine = np.isfinite(by_sunshine[spell]).mean() > 0.5 or evidence is too_bright
            blamed = _to_blame(k[spell], share, daily) if against_sunshine else ["radiation"]
            for name in blamed:
                yield from told(name, spell, fault)


def named(found: Sequence[Finding]) -> Iterator[str]:
    """One warning for each instrument that has spells."""
    longest_first = sorted(found, key=lambda spell: -len(spell[1]))
    for column, cause in CAUSES.items():
        spells = [reason.removeprefix(f"{REASON} ") for name, _, reason in longest_first if name == column]
        if spells:
            stories = "; ".join(spells[:3])
            more = f"; and {len(spells) - 3} more" if len(spells) > 3 else ""
            yield (
                f"Bad spell of {column}: {stories}{more}. The {cause}. These values are left out, and estimates there "
                "rest on the other columns. Real weather, such as smoke, fog or snow, can look the same. If you know "
                f'that the values are right, keep them with station.trusting("{column}", first_date, last_date).'
            )


def stretches(evidence: Floats) -> list[slice]:
    """The stretch with the largest sum, if that is `ENOUGH`; then those beside it, and the sound ones within it."""
    marked = np.zeros(len(evidence), dtype=bool)
    parts = [(0, len(evidence), 1)]  # still to be searched: for a spell if the sign is 1, and for sound rows if -1
    while parts:
        first, last, sign = parts.pop()
        # A stretch's sum is how far the running total rises over it, so the best one starts at the lowest point before.
        total = np.r_[0, np.cumsum(sign * evidence[first:last])]
        rise = total - np.minimum.accumulate(total)
        if rise.max() >= ENOUGH:
            top = int(rise.argmax())
            length = int(total[top::-1].argmin())  # counted backwards, so that a tie gives the shorter stretch
            end = first + top
            start = end - length
            marked[start:end] = sign > 0
            parts += [(first, start, sign), (start, end, -sign), (end, last, sign)]
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))  # a start, its end, the next start, ...
    return [slice(start, end) for start, end in edges.reshape(-1, 2)]


def _short_of(k: Floats, least: Floats) -> Floats:
    """Evidence from -1 to 1."""
    return np.nan_to_num(np.clip((least - k) / DIFFERENT, -1, 1))


def _too_clear(k: Floats, daily: bool) -> Floats:
    """Evidence of a pyranometer that reads high. It shows only on clear days, so the others count for little."""
    limit = TOO_CLEAR_DAY if daily else TOO_CLEAR_MONTH
    return np.select([k > limit, k <= limit], [0.5, -0.03], 0)


def _too_long(hours: Floats, day_length: Floats) -> Floats:
    """Evidence of sunshine in tenths, minutes or %. A code for a gap, such as 99.9, tells nothing, and is one value."""
    too_long = hours > 1.5 * day_length
    changing = hours != np.roll(hours, 1)
    if len(np.unique(hours[too_long])) < 4:
        return np.zeros(len(hours))
    return np.select([too_long & changing, ~too_long & (hours > 0)], [0.5, -0.5], 0)


def _under_an_hour(hours: Floats, daily: bool) -> Floats:
    """Evidence of n/N in place of hours. Dull weeks have under an hour a day too, but on most of those days none."""
    return np.select([hours > 1.001, hours > 0], [DECISIVE, 0.25 if daily else 0.1], 0)


def _no_sun(s: Floats, k: Floats, month: np.ndarray, daily: bool) -> Floats:
    """Evidence of a dead recorder: no sun on a bright day, or, with no pyranometer, in a month that is mostly sunny."""
    if daily:
        sunless = s == 0
        by_season = _in_other_years(np.sign(s), month, guess=0.6, rows=10) / 4  # dull days come in runs
        by_radiation = np.clip((k - HAZE) / 0.25, 0.01, 1)
    else:
        sunless = s < SUNLESS_MONTH
        next_to_it = np.nan_to_num(np.fmax(np.roll(s, 1), np.roll(s, -1)), nan=SUNNY_MONTH)
        by_season = np.minimum(_in_other_years(s, month, guess=next_to_it, rows=0.3) / SUNNY_MONTH, 1)
        by_radiation = np.clip((k - 0.2) / 0.2, 0.01, 1)  # a truly sunless month has a K of about 0.2
    evidence = np.where(np.isnan(k), by_season, by_radiation)
    return np.select([sunless, s > 0], [evidence, DECISIVE], 0)


def _in_other_years(values: Floats, month: np.ndarray, guess: float | Floats, rows: float) -> Floats:
    """For each row, the mean of its calendar month in the other years, and of a `guess` that counts as `rows`."""
    totals = _by_year_and_month(np.nan_to_num(values), month)
    counts = _by_year_and_month(~np.isnan(values), month)
    other_totals = (totals.sum(axis=0) - totals).ravel()[month]
    other_counts = (counts.sum(axis=0) - counts).ravel()[month]
    return (other_totals + guess * rows) / (other_counts + rows)


def _never_bright(k: Floats, expected: Floats, trust: Floats, daily: bool) -> Floats:
    """Evidence of a dimmed pyranometer: dull days where bright ones were likely. One bright day speaks well for it."""
    clearest = min(np.nanquantile(k, 0.98), CLEAR)
    likely_bright = np.clip((ratio(expected, clearest) - 0.5) / 0.2, 0, 1)
    missing_light = np.clip(1 - ratio(k, expected), 0, 1)
    evidence = np.nan_to_num(trust * likely_bright * missing_light)
    if daily:
        return np.where(k > BRIGHT_DAY * clearest, -3, evidence)
    return np.where(k > BRIGHT_MONTH * expected, -0.3, evidence)


def _to_blame(k: Floats, share: float, daily: bool) -> list[str]:
    """Where radiation is `share` of what was expected: the pyranometer, unless its brightest days are as ever."""
    if not daily:  # means do not show the brightest days
        return ["radiation"] if share < 1 else ["radiation", "sunshine"]
    brightest = np.nanquantile(k, 0.9)
    as_ever = brightest > AS_EVER if share < 1 else brightest < CLEAR
    return ["sunshine"] if as_ever else ["radiation"]


def _at_own_level(expected: Floats, k: Floats, month: np.ndarray, daily: bool, reliable: bool = False) -> Floats:
    """`expected`, scaled to what the station measures in the sound months of each season. NaN under three months.

    A `reliable` witness expects about the right K anywhere, so months at its level are taken to be the sound ones.
    """
    both = ~np.isnan(k + expected)
    measured = _by_year_and_month(np.where(both, k, 0), month)
    level = ratio(measured, _by_year_and_month(np.where(both, expected, 0), month), np.nan)
    level[_by_year_and_month(both, month) < (10 if daily else 1)] = np.nan
    known = level[level > 0]
    if len(known) < 3:
        return np.full(len(k), np.nan)
    # A spell may fill most of the record. So the sound months are the higher ones, or those that are as elsewhere.
    usual = np.quantile(known, 0.75, method="higher")
    as_elsewhere = known[(known > USUAL_LEVELS[0]) & (known < USUAL_LEVELS[1])]
    if reliable and len(as_elsewhere) > 0.1 * len(known):
        usual = np.quantile(as_elsewhere, 0.5, method="higher")
    sound = np.where((level > LOW * usual) & (level < usual / LOW), level, np.nan)
    overall = np.full(12, np.nanmedian(sound))
    by_season = np.nanmedian(np.vstack([sound, overall]), axis=0)
    if not reliable:  # what is low in every year is the climate, such as a season of fog
        highest = np.fmax.reduce(level)  # each calendar month's, and NaN if it was never seen
        seen_once = np.count_nonzero(level > 0, axis=0) == 1
        by_season = np.fmin(by_season, np.where(seen_once, (highest + overall) / 2, highest))
    return np.minimum(expected * by_season[month % 12], CLEAR)


def _by_year_and_month(values: np.ndarray, month: np.ndarray) -> np.ndarray:
    """Sums, with a line for each year and a column for each calendar month."""
    years = month[-1] // 12 + 1
    return np.bincount(month, values, 12 * years).reshape(years, 12)
