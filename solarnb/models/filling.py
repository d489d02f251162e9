"""A record with no gap: the measurement, or else the estimate, or else the station's normal for that time of year."""

import numpy as np
import pandas as pd

from ..checks import Floats, warn
from ..stations import export
from ..stations.origins import EARLIER, MEASURED, NORMAL
from ..stations.rows import calendar, strays, sun_table
from ..stations.station import Station, measured_only
from ..sun.geometry import MONTH_LENGTHS, MONTH_NAMES, MONTH_STARTS, MONTHS
from ..sun.radiation_units import DIM
from . import choosing
from .fitting import MANY
from .model import require
from .uncertainty import check_level, student

VALUES = ["radiation", "low", "high"]
MIDDLES = MONTH_STARTS + (MONTH_LENGTHS - 1) / 2  # days of the year


def fill(station: Station, level: float = 0.9) -> pd.DataFrame:
    """Radiation, low and high in MJ/m²/day for every day or month from the first to the last, in order.

    `model` says what each row is: "measured" (then low and high are the measurement too), the name of the model that
    estimated it, "earlier estimate" where the record itself holds one and there is no input for a new one, or "normal".
    A normal is the station's mean for that time of year, and a share `level` of such days should fall between its low
    and high. Normals come back as all twelve months. `attrs["left_out"]` counts the measurements that failed a check.
    """
    level = check_level(level)
    require(station, (), "fill")
    try:
        estimate = choosing.estimate(station, level)
    except ValueError:
        if not has_radiation(station):
            raise
        estimate = None  # there is no input, and the measurements give the normals
    return complete(station, estimate, level)


def has_radiation(station: Station) -> bool:
    """Whether the station has any radiation to fill from, measured or not."""
    return bool(station.usable.filter(["radiation"]).notna().any(axis=None) or np.isfinite(station.unmeasured).any())


def complete(station: Station, estimate: pd.DataFrame | None, level: float = 0.9) -> pd.DataFrame:
    """`fill`, with an estimate that has been made already."""
    usable = measured_only(station).usable
    given = usable.reindex(columns=["radiation"])["radiation"]  # blank if there is no such column
    own = pd.DataFrame({"radiation": given, "low": given, "high": given, "model": MEASURED})
    earlier = own.assign(radiation=station.unmeasured, low=np.nan, high=np.nan, model=EARLIER)
    sources = [own, earlier] if estimate is None else [own, estimate, earlier]
    by_date = [source.set_axis(calendar(station.index)) for source in sources]
    known = pd.concat(by_date).dropna(subset="radiation")
    known = known[~known.index.duplicated()]  # the first source that has a date wins
    table = known.reindex(_every_date(station))

    gaps = table["radiation"].isna().to_numpy()
    if gaps.any():
        table.loc[gaps, VALUES] = _normals(table, station, level)[gaps]
        table.loc[gaps, "model"] = NORMAL
    if station.step == "daily":
        table.index = _stamped(table.index, station.index)
    equations = [] if estimate is None else estimate.attrs["equations"]
    parts = [f"Rows: {origins(table)}", *equations, f"low to high is a {100 * level:g} % prediction interval"]
    description = " | ".join([*parts, *export.remarks(station)])
    table.attrs = {"filled": True, "description": description, "left_out": export.left_out(station)}
    table.attrs["latitude"] = station.latitude
    return table


def origins(filled: pd.DataFrame) -> str:
    """Such as "350 measured, 12 angstrom, 3 normal"."""
    return ", ".join(f"{count:,} {name}" for name, count in filled["model"].value_counts().items())


def _every_date(station: Station) -> pd.Index:
    dates = calendar(station.index)
    if station.step == "normals":
        return pd.Index(MONTHS, name=dates.name)
    far = strays(dates)
    near = dates[~dates.isin(far)]
    if station.step == "monthly":
        return pd.period_range(near.min(), near.max(), name=dates.name).union(far.unique())
    return pd.date_range(near.min(), near.max(), name=dates.name, unit=dates.unit).union(far.unique())


def _stamped(dates: pd.DatetimeIndex, given: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """The dates with the station's own times of day and zone, so that they line up with the user's rows."""
    if given.tz is None and given.is_normalized:
        return dates
    given_dates = calendar(given)
    own = given.to_series(index=given_dates).groupby(level=0).first()
    # A date that the record lacks gets its commonest time of day.
    times_of_day = given.tz_localize(None) - given_dates
    on_the_clock = dates + times_of_day.value_counts().idxmax()
    usual = on_the_clock.tz_localize(given.tz, ambiguous=[True] * len(dates), nonexistent="shift_forward")
    stamps = own.reindex(dates).fillna(usual.to_series(index=dates))
    return pd.DatetimeIndex(stamps, name=dates.name)


def _normals(table: pd.DataFrame, station: Station, level: float) -> Floats:
    """The normal, low and high for each row of a table with gaps, and a warning that counts the gaps."""
    sun = sun_table(table.index, station.latitude)
    gaps = table["radiation"].isna().to_numpy()
    teaching = ~gaps & (sun["h0"] > DIM)  # in twilight, K = H/H0 says nothing about the sky
    k = table[VALUES].to_numpy()[teaching] / sun["h0"][teaching, None]
    daily = station.step == "daily"
    by_month, unseen = [], []
    for month in MONTHS:
        months_away = np.abs((sun["month"][teaching] - month + 6) % 12 - 6)  # December is 1 from January
        seen = (months_away == 0).any()
        for_the_mean = k[_nearest(months_away, 15 if daily else 1)]
        for_the_spread = k[_nearest(months_away, 60 if daily else 5)] if seen else k
        normal = for_the_mean[:, 0].mean() if len(k) else 0.5
        low, high = _spread(for_the_spread, level)
        by_month.append([normal, min(low, normal), max(high, normal)])
        if not seen and (gaps & (sun["month"] == month) & (sun["h0"] > DIM)).any():
            unseen.append(MONTH_NAMES[month - 1])

    counted = f"{gaps.sum():,} of the {len(gaps):,} {'days' if daily else 'months'}"
    message = (
        f"There is no measurement and no estimate for {counted}. They get the station's normal for that time of "
        "year, which has no dull or bright spells."
    )
    if unseen:
        message += f" The record never shows {', '.join(unseen)}: those come from other months, and may be far off."
    warn(message)
    through_the_year = [np.interp(sun["day"], MIDDLES, column, period=365) for column in np.transpose(by_month)]
    return np.clip(through_the_year, 0, 1).T * sun["h0"][:, None]


def _nearest(months_away: np.ndarray, fewest: int) -> np.ndarray:
    """The rows of the nearest calendar months, going no farther than it takes to have `fewest` of them."""
    farthest = np.sort(months_away)[:fewest].max(initial=0)
    return months_away <= farthest


def _spread(k: Floats, level: float) -> Floats:
    """The low and high K of one more row like these, whose columns are K and its own low and high.

    Estimates vary less than the weather does, so each one's own error is put back.
    """
    if len(k) < 3:
        return np.array([0.0, 1.0])
    middle, low, high = k.T
    own_error = np.nan_to_num(high - low) / (2 * student(np.inf, level))  # a standard deviation, if known
    if len(k) >= MANY:
        draws = np.random.default_rng(0).standard_normal((10, len(k)))  # ten a row, and the same in every run
        return np.quantile(middle + own_error * draws, [(1 - level) / 2, (1 + level) / 2])
    variance = middle.var(ddof=1) * (1 + 1 / len(k)) + np.mean(own_error**2)
    half = student(len(k) - 1, level) * np.sqrt(variance)
    return middle.mean() + np.array([-half, half])
