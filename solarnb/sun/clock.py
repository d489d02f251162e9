"""Clock time: the hours that a date has in a time zone, and where the sun is at each of them."""

import datetime
import numbers

import numpy as np
import pandas as pd

from ..checks import Floats, number

Zone = str | float | datetime.tzinfo
HOUR = pd.Timedelta(hours=1)
EPOCH = pd.Timestamp("2000-01-01 12:00")  # UTC


def time_zone(timezone: Zone) -> datetime.tzinfo:
    """The zone that a name such as "Asia/Dhaka", a number of hours ahead of UTC, or a tzinfo stands for."""
    if isinstance(timezone, numbers.Real):
        ahead = number("timezone", float(timezone), -12, 14, "hours ahead of UTC")
        return datetime.timezone(datetime.timedelta(minutes=round(60 * ahead)))
    try:
        return pd.DatetimeTZDtype(tz=timezone).tz
    except (KeyError, OSError, TypeError, ValueError):
        raise ValueError(
            f"Unknown timezone {timezone!r}. Give a name such as 'Asia/Kathmandu', or hours ahead of UTC such as 5.75."
        ) from None


def standard_time(zone: datetime.tzinfo, dates: pd.DatetimeIndex) -> datetime.tzinfo:
    """The zone's present time without summer time. It keeps its name if its clocks showed that on all of `dates`."""
    year = datetime.date.today().year
    ahead = min(pd.Timestamp(year, month, 1, 12, tz=zone).utcoffset() for month in (1, 7))
    then = dates.tz_localize("UTC").tz_convert(zone).tz_localize(None) - dates
    return zone if (then == ahead).all() else datetime.timezone(ahead)


def middles_of_hours(dates: pd.DatetimeIndex, zone: datetime.tzinfo) -> pd.DatetimeIndex:
    """Every moment of `dates` at which the clock shows half past the hour, in order.

    A clock change leaves one out, or brings one round twice.
    """
    half_past = np.arange(30, 24 * 60, 60).astype("timedelta64[m]")
    on_the_clock = pd.DatetimeIndex(np.add.outer(dates.to_numpy(), half_past).ravel())
    summer_time = np.ones(len(on_the_clock), dtype=bool)
    first = on_the_clock.tz_localize(zone, ambiguous=summer_time, nonexistent="NaT").dropna()
    again = on_the_clock.tz_localize(zone, ambiguous=~summer_time, nonexistent="NaT").dropna()
    return first.append(again[again != first]).sort_values().rename("time")


def almanac(days: Floats) -> tuple[Floats, Floats, Floats]:
    """The declination (radians), the equation of time (degrees) and the sun's distance (AU), `days` after `EPOCH`.

    Cooper's declination can be a degree out, which matters little in a day's total but shows in a single hour. These
    are the Astronomical Almanac's short formulas, which the tests hold within 0.02° of pvlib's solar position.
    """
    mean_longitude = 280.460 + 0.9856474 * days  # where the sun would be among the stars, on a circular orbit
    anomaly = np.radians(357.528 + 0.9856003 * days)  # the angle travelled since the Earth was nearest the sun
    true_longitude = np.radians(mean_longitude + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    axis_tilt = np.radians(23.439 - 4e-7 * days)

    delta = np.arcsin(np.sin(axis_tilt) * np.sin(true_longitude))
    right_ascension = np.arctan2(np.cos(axis_tilt) * np.sin(true_longitude), np.cos(true_longitude))
    equation_of_time = mean_longitude - np.degrees(right_ascension)
    distance = 1.00014 - 0.01671 * np.cos(anomaly) - 0.00014 * np.cos(2 * anomaly)
    return delta, equation_of_time, distance


def sun_at(times: pd.DatetimeIndex, latitude: float, longitude: float) -> tuple[Floats, Floats]:
    """The cosine of the sun's zenith angle, without refraction, and its hour angle in degrees."""
    days = ((times.tz_convert(None) - EPOCH) / (24 * HOUR)).to_numpy()
    delta, equation_of_time, _ = almanac(days)
    hour_angle = (360 * days + longitude + equation_of_time + 180) % 360 - 180

    phi = np.radians(latitude)
    up = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(np.radians(hour_angle))
    return up, hour_angle
