"""Bad spells: weeks or years in which a pyranometer or a sunshine recorder was dirty, shaded, dead or misread.

Each column tells how clear the sky was, as K = H/H0. A day on which an instrument is at odds with another column is
evidence against it, of up to 1, and a day on which they agree is evidence for it. A spell is a stretch whose evidence
adds up to `ENOUGH`. docs/checks.md has the method and its measured errors.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..checks import Floats, ratio
from ..sun.radiation_units import DIM
from .rows import Sun

REASON = "bad spell"  # how a line of `Station.problems` begins
ENOUGH = 6.0
LOW = 0.75  # a reading under this share of what is expected counts against an instrument
CLEAR = 0.8  # about the K of the clearest days anywhere
CAUSES = {
    "radiation": "pyranometer may have been dirty, shaded or read in another unit",
    "sunshine": "sunshine recorder may have failed",
}


class Spell(NamedTuple):
    """The positions of one spell's rows, and when and what it was, as in "from ... to ..., no sun is recorded"."""

    column: str
    rows: np.ndarray
    story: str


def find(values: dict[str, Floats], sun: Sun, index: pd.DatetimeIndex | pd.PeriodIndex) -> Iterator[Spell]:
    """Every spell in a record of days or of months."""
    daily = isinstance(index, pd.DatetimeIndex)
    if "radiation" not in values and "sunshine" not in values:
        return
    order = np.argsort(index.asi8, kind="stable")
    h0 = sun["h0"][order]
    year = index.year.to_numpy()[order]
    month = 12 * (year - year[0]) + sun["month"][order] - 1  # counted from the first January
    weight = np.minimum(h0 / 15, 1) * (1 if daily else 10)  # a low sun tells little, and a month more than a day

    def column(name: str) -> Floats:
        return np.where(h0 > DIM, values[name][order], np.nan) if name in values else np.full(len(h0), np.nan)

    def told(name: str, spell: slice, fault: str) -> Spell:
        rows = order[spell]
        return Spell(name, rows, f"from {index[rows[0]]!s:.10} to {index[rows[-1]]!s:.10}, {fault}")

    k = ratio(column("radiation"), h0, np.nan)
    s = np.minimum(ratio(column("sunshine"), sun["day_length"][order], np.nan), 1)
    k_without_snow = np.where(column("tmax") < 0, np.nan, k)  # over snow, even a sunless day is bright
    if (s == 0).any():
        for spell in stretches(weight * _no_sun(s, k_without_snow, month, daily)):
            s[spell] = np.nan
            yield told("sunshine", spell, "no sun is recorded")
    if np.isnan(k).all():
        return

    # The K that each witness expects: first as at most stations, and then at this station's own level.
    by_sunshine = 0.15 + 0.23 * s + 0.33 * np.sqrt(s) if daily else 0.18 + 0.62 * s
    by_sunshine = _at_own_level(by_sunshine, k, month, daily, trusted=True)
    by_range = _at_own_level(0.16 * np.sqrt(column("tmax") - column("tmin")), k, month, daily)
    by_season = _at_own_level(np.full(len(k), 0.5), k, month, daily)
    by_weather = np.where(np.isnan(by_range), by_season, by_range)
    expected = np.where(np.isnan(by_sunshine), by_weather, by_sunshine)

    # Thermometers are poor witnesses, above all in the rain, and the season alone is a poorer one.
    trust = np.where(np.isnan(by_range), 0.3, 0.75) * np.where(column("rain") >= 1, 0.5, 1)
    without_sunshine = _never_bright(k, by_weather, trust, daily)
    with_sunshine = _short_of(k, LOW * by_sunshine) * np.minimum(s / 0.2, 1)  # a sunless day may be as dark as it likes
    too_dark = np.where(np.isnan(by_sunshine), without_sunshine, with_sunshine)
    in_haze = np.maximum(by_sunshine, 0.35)  # haze passes light but no sunshine
    too_bright = _short_of(in_haze, LOW * k_without_snow)
    for evidence in (too_dark, too_bright):
        for spell in stretches(weight * evidence):
            share = np.nansum(k[spell]) / np.sum(expected[spell], where=~np.isnan(k[spell]))
            fault = f"radiation is {100 * share:.0f} % of what the weather implies"
            against_sunshine = np.isfinite(by_sunshine[spell]).mean() > 0.5 or evidence is too_bright
            blamed = _to_blame(k[spell], share, daily) if against_sunshine else ["radiation"]
            for name in blamed:
                yield told(name, spell, fault)


def named(found: Sequence[Spell]) -> Iterator[str]:
    """One warning for each instrument that has spells."""
    for column, cause in CAUSES.items():
        spells = sorted((spell for spell in found if spell.column == column), key=lambda spell: -len(spell.rows))
        if spells:
            stories = "; ".join(spell.story for spell in spells[:3])
            more = f"; and {len(spells) - 3} more" if len(spells) > 3 else ""
            yield (
                f"Bad spell of {column}: {stories}{more}. The {cause}. These values are left out, and estimates there "
                "rest on the other columns. See station.problems."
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
    """Evidence from -1 to 1. Sound days scatter by about 0.05 in K, so 0.1 is a clear difference."""
    return np.nan_to_num(np.clip((least - k) / 0.1, -1, 1))


def _no_sun(s: Floats, k: Floats, month: np.ndarray, daily: bool) -> Floats:
    """Evidence of a dead recorder: no sun on a bright day, or, with no pyranometer, in a month that is mostly sunny."""
    sunny = _by_year_and_month(s > 0, month)
    recorded = _by_year_and_month(s >= 0, month)
    # The share of sunny rows in the same month of the other years. Until those tell, 6 days in 10 are taken.
    assumed = 10 if daily else 0.3  # the rows that this guess counts as
    sunny_in_others = sunny.sum(axis=0) - sunny
    recorded_in_others = recorded.sum(axis=0) - recorded
    usual = (sunny_in_others + 0.6 * assumed) / (recorded_in_others + assumed)
    by_season = usual.ravel()[month] / 4  # dull days come in runs, so each counts for little
    by_radiation = np.clip((k - 0.35) / 0.25, 0.01, 1)
    evidence = np.where(np.isnan(k), by_season, by_radiation)
    return np.select([s == 0, s > 0], [evidence, -100 * ENOUGH], 0)  # any sun at all ends the spell


def _never_bright(k: Floats, expected: Floats, trust: Floats, daily: bool) -> Floats:
    """Evidence of a dimmed pyranometer: dull days where bright ones were likely. One bright day speaks well for it."""
    clearest = min(np.nanquantile(k, 0.98), CLEAR)
    likely_bright = np.clip((ratio(expected, clearest) - 0.5) / 0.2, 0, 1)
    missing_light = np.clip(1 - ratio(k, expected), 0, 1)
    evidence = np.nan_to_num(trust * likely_bright * missing_light)
    if daily:
        return np.where(k > 0.68 * clearest, -3, evidence)
    return np.where(k > 0.7 * expected, -0.3, evidence)


def _to_blame(k: Floats, share: float, daily: bool) -> list[str]:
    """Where radiation is `share` of what was expected: the pyranometer, unless its brightest days are as ever."""
    if not daily:  # means do not show the brightest days
        return ["radiation"] if share < 1 else ["radiation", "sunshine"]
    brightest = np.nanquantile(k, 0.9)
    as_ever = brightest > 0.6 if share < 1 else brightest < CLEAR
    return ["sunshine"] if as_ever else ["radiation"]


def _at_own_level(expected: Floats, k: Floats, month: np.ndarray, daily: bool, trusted: bool = False) -> Floats:
    """`expected`, scaled to what the station measures in the sound months of each season. NaN under three months.

    A `trusted` witness expects about the right K at any station, so months at its level are taken to be the sound ones.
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
    as_elsewhere = known[(known > 0.85) & (known < 1.2)]
    if trusted and len(as_elsewhere) > 0.1 * len(known):
        usual = np.quantile(as_elsewhere, 0.5, method="higher")
    sound = np.where((level > LOW * usual) & (level < usual / LOW), level, np.nan)
    overall = np.full(12, np.nanmedian(sound))
    by_season = np.nanmedian(np.vstack([sound, overall]), axis=0)
    if not trusted:  # what is low in every year is the climate, such as a season of fog
        highest = np.fmax.reduce(level)  # each calendar month's, and NaN if it was never seen
        seen_once = np.count_nonzero(level > 0, axis=0) == 1
        by_season = np.fmin(by_season, np.where(seen_once, (highest + overall) / 2, highest))
    return np.minimum(expected * by_season[month % 12], CLEAR)


def _by_year_and_month(values: np.ndarray, month: np.ndarray) -> np.ndarray:
    """Sums, with a line for each year and a column for each calendar month."""
    years = month[-1] // 12 + 1
    return np.bincount(month, values, 12 * years).reshape(years, 12)
