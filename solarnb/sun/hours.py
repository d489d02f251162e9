"""Smooth hours of irradiance from daily totals or monthly means, in the form that pvlib takes."""

import numpy as np
import pandas as pd
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from ..checks import Floats, number, one_latitude, ratio, warn
from . import geometry
from .clock import HOUR, Zone, middles_of_hours, standard_time, sun_at, time_zone
from .given import Days, is_dated, once_a_day, refuse_missing_months
from .months import names_months
from .radiation_units import DIM
from .slices import beam_by_slice, global_shares, shares
from .typical import keep_monthly_beam, typical_days

WATTS = 1e6 / 3600  # the mean W/m² of an hour that brings 1 MJ/m²
SUN = 1361  # W/m². The lowest solar constant in common use, so that dni stays under whichever one a reader checks with.
CLEAN = 1.5  # the Linke turbidity of a very clean sky. Air with no water and no dust in it would have 1.
FAR = 3.5  # hours between the clock and the sun. Western China and Alaska reach about 3.
DUSK = 0.1  # twilight lasts until the cosine of the zenith angle has fallen by this much, which is about 6°


def hourly(
    radiation: ArrayLike, latitude: float, longitude: float, timezone: Zone, diffuse: str | ArrayLike = "erbs"
) -> pd.DataFrame:
    """ghi, dni and dhi in W/m², stamped at the middle of each hour, as pvlib's ModelChain takes them.

    The hours are smooth, with no passing clouds, so they miss flicker and peaks. Under haze, dni by itself is far too
    high. Each date's hours add up to its total. A NaN date has NaN hours, and a date that is left out has no rows.

    radiation: daily totals on the horizontal, MJ/m²/day, with dates as the index. Or 12 monthly means, as in `tilted`
        but not labelled with dates: they give a typical year, dated 2001 and on the zone's present standard time.
        Its months have clear and dull days, in a made-up order that is the same on every run.
    longitude: degrees, east positive. timezone: a name such as "Asia/Dhaka", or hours ahead of UTC.
    diffuse: "erbs" (Erbs et al. 1982), or measured values in MJ/m²/day, for the same days or months.
    """
    longitude = number("longitude", longitude, -180, 180, "degrees east")
    zone = time_zone(timezone)
    latitude = one_latitude(latitude)
    dated = is_dated(radiation)
    if not dated:
        refuse_missing_months(radiation)
    typical = names_months(radiation) and not dated
    if typical:
        totals, fraction = typical_days(radiation, latitude, diffuse)
        zone = standard_time(zone, totals.index)
    else:
        totals, fraction = _given_days(Days(radiation, latitude, diffuse))
    dates = totals.index
    times = middles_of_hours(dates, zone)
    _check_zone(times, longitude)

    # The tables below have a row for each date and a column for each of its hours.
    row = dates.get_indexer(times.tz_localize(None).normalize())
    column = pd.Series(row).groupby(row).cumcount().to_numpy()
    skipped = totals.drop(dates[np.unique(row)]).dropna()
    if len(skipped):
        raise ValueError(f"The clocks of {zone} skipped {skipped.index[0]:%Y-%m-%d}. Leave that date out.")
    height = np.full((len(dates), column.max(initial=0) + 1), -np.inf)  # an hour that a date lacks gets no light
    hour_angle = np.zeros_like(height)
    height[row, column], hour_angle[row, column] = sun_at(times, latitude, longitude)

    day = dates.day_of_year.to_numpy()
    if typical:
        clean_days = _most_beam(np.maximum(height, 0), day).sum(axis=1) / WATTS
        fraction = keep_monthly_beam(totals, fraction, clean_days)
    parts = _irradiance(totals.to_numpy(), fraction.to_numpy(), height, hour_angle, latitude, day)
    hours = pd.DataFrame({name: table[row, column] for name, table in parts.items()}, index=times)
    hours.loc[totals.isna().to_numpy()[row]] = np.nan
    return hours


def _given_days(days: Days) -> tuple[pd.Series, pd.Series]:
    """Radiation and its diffuse share, in order of date and with each date once."""
    totals = once_a_day("radiation", days.radiation, days.dates)
    if totals.hasnans:
        warn(
            f"radiation is NaN on {totals.isna().sum()} of the {len(totals)} days. Their hours are NaN, which pvlib "
            "counts as 0 W, so its energy will be too low. Fill those days with snb.fill, or drop them and take a mean."
        )
    lit_fraction = np.where(days.radiation > 0, days.fraction, np.nan)  # a gap's share must not contradict its copy's
    return totals, once_a_day("diffuse", lit_fraction, days.dates).fillna(1)


def _irradiance(
    totals: Floats, fraction: Floats, height: Floats, hour_angle: Floats, latitude: float, day: np.ndarray
) -> dict[str, Floats]:
    """Share out each day among its hours. `height` is the cosine of the zenith angle in the middle of each."""
    up = np.maximum(height, 0)
    in_space = SUN * geometry.nearness(day)[:, None]
    r_d = shares(up)
    r_t = global_shares(r_d, hour_angle, geometry.sunset_hour_angle(latitude, day))
    beam = WATTS * beam_by_slice(totals, fraction, r_t, r_d)

    # A low sun shines through much air. What cannot get through goes to the other hours, and failing that is diffuse.
    most = _most_beam(up, day)
    excess = np.maximum(beam - most, 0).sum(axis=1, keepdims=True)
    spare = np.maximum(most - beam, 0)
    beam = np.minimum(beam + excess * shares(spare), most)
    diffuse = np.maximum(WATTS * totals - beam.sum(axis=1), 0)
    ghi = beam + diffuse[:, None] * r_d

    # In and near the polar night a day can bring more than its sunlit hours could hold. That light is twilight.
    room = (in_space * up).sum(axis=1) / WATTS
    twilit = (room <= DIM) & (totals > room)
    horizon = np.minimum(height[twilit].max(axis=1, keepdims=True), 0) - DUSK
    glow = np.maximum(height[twilit] - horizon, 0)
    ghi[twilit] = WATTS * totals[twilit, None] * shares(glow)
    beam[twilit] = 0

    return {"ghi": ghi, "dni": ratio(beam, up), "dhi": ghi - beam}


def _most_beam(up: Floats, day: np.ndarray) -> Floats:
    """The beam on flat ground at sea level under a very clean sky, in W/m². `up` is the cosine of the zenith angle.

    The beam of the European Solar Radiation Atlas (Rigollier, Bauer and Wald 2000), without refraction.
    """
    elevation = np.degrees(np.arcsin(np.minimum(up, 1)))
    air_mass = 1 / (up + 0.50572 * (elevation + 6.07995) ** -1.6364)  # Kasten and Young (1989)
    high_sun = polyval(air_mass, [6.6296, 1.7513, -0.1202, 0.0065, -0.00013])
    rayleigh = 1 / np.where(air_mass <= 20, high_sun, 10.4 + 0.718 * air_mass)  # optical thickness, Kasten (1996)
    in_space = SUN * geometry.nearness(day)[:, None]
    return in_space * up * np.exp(-0.8662 * CLEAN * air_mass * rayleigh)


def _check_zone(times: pd.DatetimeIndex, longitude: float) -> None:
    ahead_of_utc = (times.tz_localize(None) - times.tz_convert(None)) / HOUR
    ahead_of_sun = ahead_of_utc.to_numpy() - longitude / 15
    apart = np.abs((ahead_of_sun + 12) % 24 - 12)  # across the date line, a whole day makes no difference
    if (apart > FAR).any():
        warn(
            f"The time zone {times.tz} is {apart.max():.1f} hours from the sun's time at longitude {longitude:g}°. "
            "Check the zone, and that east is positive. Each total is spread over its date on that zone's clock."
        )
