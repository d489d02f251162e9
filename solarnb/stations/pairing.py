"""Faults that show in how the clearness index K = H/H0 follows the relative sunshine s = n/N."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..checks import Floats
from ..sun.radiation_units import DIM
from .rows import Sun
from .screening import Mask
from .signature import correlation

COMPUTED = (
    "so it was probably computed from the sunshine and not measured. estimate() and fill() do not use it as a "
    "measurement, and a fit to it will only give that formula back."
)


def faults(k: Floats, s: Floats, sun: Sun, index: pd.Index) -> tuple[list[str], Mask]:
    """Each doubt about the two columns together, and the rows whose radiation was computed from the sunshine."""
    rows = np.flatnonzero(np.isfinite(k + s) & (sun["h0"] > DIM))
    if len(rows) < 6 or np.ptp(s[rows]) < 1e-6:
        return [], np.zeros(len(index), dtype=bool)
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        found = list(_one_formula(k[rows], s[rows], daily=False))
        return found, np.full(len(index), bool(found))
    rows = rows[np.argsort(index.asi8[rows], kind="stable")]
    k, s = k[rows], s[rows]
    year_of_row = index.year.to_numpy()
    years = year_of_row[rows]
    months = sun["month"][rows]
    daily = isinstance(index, pd.DatetimeIndex)

    found = list(_one_formula(k, s, daily))
    if not found and not daily:
        found += _formula_by_month(k, s, months)
    computed = years if found else years[:0]
    if not found and daily:
        computed = _computed_years(k, s, years, months)
        if len(computed):
            when = f"{len(computed)} years from {computed[0]} to {computed[-1]}" if len(computed) > 1 else computed[0]
            found.append(f"In {when}, radiation follows a line or curve of n/N almost exactly, {COMPUTED}")
    if daily:
        days = index.to_numpy(dtype="datetime64[D]").astype(int)[rows]
        found += list(_offset(k, s, days, years)) or _unrelated(k, s)
    slope = np.cov(s, k)[0, 1] / s.var(ddof=1)
    own_line = k.mean() + slope * (s - s.mean())
    h0 = sun["h0"][rows]
    found += _step(k * h0, own_line * h0, years, months)
    return found, np.isin(year_of_row, computed)


def _one_formula(k: Floats, s: Floats, daily: bool) -> Iterator[str]:
    """Radiation that one line or curve gives from the sunshine, all through the record."""
    # Rounding and other day numbers leave well under 0.01. Real rows scatter more, unless they are very few.
    nearest_by_chance = np.interp(len(k), [6, 12, 24], [0.003, 0.006, 0.008])
    off_the_line = k - (0.25 + 0.5 * s)
    if np.sqrt(np.mean(off_the_line**2)) < nearest_by_chance:
        yield f"radiation equals (0.25 + 0.50 n/N) H0 almost exactly, {COMPUTED}"
        return
    too_alike = np.ptp(s) < (0.3 if daily else 0.1)
    too_few = len(k) < (28 if daily else 12)
    if too_few or too_alike or (daily and len(k) > 1000):  # a long record of days is judged year by year
        return
    # A cubic in √s follows lines, quadratics and roots alike.
    _, squares, freedom = _scatter(k, s, np.zeros(len(k)), powers=[0, 1, 2, 3])
    scatter = np.sqrt(squares.sum() / freedom.sum())
    # Twelve real values can lie very near a curve; thirty cannot.
    if scatter < (0.002 if len(k) < 30 else 0.005):
        yield f"radiation follows one curve of n/N almost exactly, {COMPUTED}"


def _formula_by_month(k: Floats, s: Floats, months: np.ndarray) -> Iterator[str]:
    """Monthly means of radiation that lie on one line of sunshine for each calendar month."""
    by_month = np.argsort(months, kind="stable")
    _, squares, freedom = _scatter(k[by_month], s[by_month], months[by_month], powers=[0, 2])
    if freedom.sum() >= 24 and np.sqrt(squares.sum() / freedom.sum()) < 0.004:
        yield f"radiation follows a line of n/N for each month almost exactly, {COMPUTED}"


def _computed_years(k: Floats, s: Floats, years: np.ndarray, months: np.ndarray) -> np.ndarray:
    """The years whose days of radiation lie on a curve of sunshine within each month."""
    starts, squares, freedom = _scatter(k, s, 12 * years + months, powers=[0, 1, 2, 4])
    each_year, year = np.unique(years[starts], return_inverse=True)
    squares = np.bincount(year, squares)
    freedom = np.bincount(year, freedom).astype(float)
    scatter = np.sqrt(squares / np.maximum(freedom, 1))
    # Measured days scatter by 0.04 to 0.1 in a year, and less in one steady season.
    computed = ((freedom >= 40) & (scatter < 0.007)) | ((freedom >= 200) & (scatter < 0.015))
    return each_year[computed]


def _scatter(k: Floats, s: Floats, groups: np.ndarray, powers: list[int]) -> tuple[np.ndarray, ...]:
    """Fit K to these powers of √s in each group of neighbouring rows, all at once by the normal equations.

    Gives each group's first row, its sum of squared residuals, and its degrees of freedom.
    """
    starts = np.flatnonzero(np.r_[True, groups[1:] != groups[:-1]])
    root = np.sqrt(s)
    terms = [np.ones(len(s))]
    for _ in range(2 * max(powers)):
        terms.append(terms[-1] * root)
    sums = np.array([np.add.reduceat(term, starts) for term in terms]).T
    xx = sums[:, np.add.outer(powers, powers)]
    xy = np.array([np.add.reduceat(k * terms[power], starts) for power in powers]).T
    xx += 1e-9 * np.eye(len(powers))  # so that a month without any sun has a solution too
    coefficients = np.linalg.solve(xx, xy[:, :, None])[:, :, 0]
    explained = np.sum(coefficients * xy, axis=1)
    squares = np.add.reduceat(k * k, starts) - explained
    freedom = sums[:, 0] - len(powers)
    return starts, np.maximum(squares, 0), np.maximum(freedom, 0)


def _unrelated(k: Floats, s: Floats) -> Iterator[str]:
    r = correlation(k, s)
    if len(k) >= 90 and r < 0.2:
        yield (
            f"radiation does not rise with sunshine (r = {r:.2f}, where 0.8 or more is usual). Check that both "
            "columns are what they are called, and from the same place and days."
        )


def _offset(k: Floats, s: Floats, days: np.ndarray, years: np.ndarray) -> Iterator[str]:
    """Years in which radiation follows a neighbouring day's sunshine more closely than its own day's."""
    has_neighbours = np.flatnonzero(days[2:] - days[:-2] == 2) + 1
    year_starts = np.flatnonzero(np.diff(years[has_neighbours])) + 1
    found: dict[str, list[str]] = {"next": [], "previous": []}
    for rows in np.split(has_neighbours, year_starts):
        if len(rows) < 60:
            continue
        same_day = correlation(k[rows], s[rows])
        if same_day > 0.8:
            continue
        by_day = {"next": correlation(k[rows], s[rows + 1]), "previous": correlation(k[rows], s[rows - 1])}
        closest = max(by_day, key=by_day.__getitem__)
        if by_day[closest] > max(same_day, 0.5):
            found[closest].append(str(years[rows[0]]))
    for neighbour, which in found.items():
        if which:
            yield (
                f"One-day offset in {', '.join(which)}: radiation follows the {neighbour} day's sunshine better than "
                "its own day's. Daily fits will look worse than they are; shift one column in those years, or fit "
                "monthly means."
            )


def _step(measured: Floats, expected: Floats, years: np.ndarray, months: np.ndarray) -> Iterator[str]:
    """The year at which measured/expected radiation shifts most, if the shift is both large and clear."""
    first_year = years.min()
    year = years - first_year
    months_seen = np.zeros((year.max() + 1, 13), dtype=bool)
    months_seen[year, months] = True
    nearly_whole = np.flatnonzero(months_seen.sum(axis=1) >= 9)
    level = np.bincount(year, measured)[nearly_whole] / np.bincount(year, expected)[nearly_whole]
    n = len(level)
    if n < 4:
        return

    def scatter(cut: int) -> float:
        """The sum of squares that is left when the years before and after the cut each have their own level."""
        return cut * level[:cut].var() + (n - cut) * level[cut:].var()

    cut = min(range(2, n - 1), key=scatter)
    change = level[cut:].mean() - level[:cut].mean()
    variance = scatter(cut) / (n - 2)
    standard_error = np.sqrt(variance / cut + variance / (n - cut))
    # Two sound pyranometers may differ by 5 %. Five standard errors allows for having tried every year.
    if abs(change) > max(0.05, 5 * standard_error):
        direction = "higher" if change > 0 else "lower"
        when = first_year + nearly_whole[cut]
        yield (
            f"Step in calibration near {when}: for the same sunshine, radiation is {abs(change):.0%} "
            f"{direction} from then on. This may be calibration drift, or a new instrument or method; consider "
            "fitting only the years that you trust."
        )
