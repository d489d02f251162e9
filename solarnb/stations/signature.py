"""What each quantity looks like in our units, so that a name or a unit can be held against the numbers.

The limits come from physics, or lie beyond all that 68 ground stations show in any stretch of their days or months.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..checks import Floats
from ..sun.radiation_units import DIM, TO_MJ, USUAL_CLEARNESS, likely_unit
from .rows import Sun
from .units import Unit

IMPOSSIBLE = np.inf
LIKELY = 1.0  # the largest misfit at which a unit is worth suggesting
SAMPLE = 1000  # rows are enough to judge a record by
# The units that are suggested when values do not fit. Among equally good ones, the first wins.
_RADIATION = [Unit(name) for name in TO_MJ]
_TEMPERATURE = [Unit("°C"), Unit("°F"), Unit("°C", 0.1), Unit("K")]
DAILY_UNITS = {
    "radiation": _RADIATION,
    "diffuse": _RADIATION,
    "sunshine": [Unit("h"), Unit("h", 0.1), Unit("min"), Unit("%"), Unit("fraction"), Unit("s")],
    "tmax": _TEMPERATURE,
    "tmin": _TEMPERATURE,
    "rain": [Unit("mm"), Unit("mm", 0.1), Unit("inches")],
    "cloud": [Unit("fraction"), Unit("oktas"), Unit("tenths"), Unit("%")],
}
_RADIATION_TOTALS = [Unit(name, per="month") for name in TO_MJ if name != "W/m2"]
MONTHLY_UNITS = DAILY_UNITS | {
    "radiation": _RADIATION + _RADIATION_TOTALS,
    "diffuse": _RADIATION + _RADIATION_TOTALS,
    "sunshine": [*DAILY_UNITS["sunshine"], Unit("h", per="month"), Unit("min", per="month")],
    "rain": [Unit("mm", per="month"), Unit("mm", per="day"), Unit("inches", per="month")],
}
RULES = {
    "radiation": "H/H0 is normally 0.3 to 0.7",
    "diffuse": "diffuse radiation is normally 0.1 to 0.3 of H0",
    "sunshine": "sunshine normally reaches most of the day length, and never passes it",
    "tmax": "the air is not that warm in °C under such a sun",
    "tmin": "the air is not that warm in °C under such a sun",
    "rain": "hardly any place has that much in mm a day",
    "cloud": "the fraction of the sky under cloud normally spreads between 0 and 1",
}


@dataclass(frozen=True)
class Setting:
    """What values are judged against: the sun of each row, whether rows are days, and sunshine (h) if it is known."""

    sun: Sun
    daily: bool
    sunshine: Floats | None = None


def misfit(quantity: str, values: Floats, setting: Setting) -> float:
    """How unlike `quantity` these values are: near 0 for a usual record, and IMPOSSIBLE for one that cannot be."""
    rows = np.flatnonzero(np.isfinite(values))
    if not rows.size:
        return 0.0
    stride = 1 + rows.size // SAMPLE
    return _TESTS[quantity](values, rows[::stride], setting)


def fitting_units(quantity: str, raw: Floats, convert: Callable[[Unit], Floats], setting: Setting) -> list[Unit]:
    """The units in which the `raw` numbers are likely as `quantity`, best first. `convert` puts them into ours."""
    units = DAILY_UNITS[quantity] if setting.daily else MONTHLY_UNITS[quantity]
    if not whole_numbers(raw):  # tenths are used in order to avoid decimals
        units = [unit for unit in units if unit.scale == 1]
    misfits = {unit: misfit(quantity, convert(unit), setting) for unit in units}
    likely = [unit for unit in units if misfits[unit] <= LIKELY]
    return sorted(likely, key=misfits.__getitem__)


def objection(quantity: str, values: Floats, setting: Setting) -> str:
    """A sentence that shows why values with an IMPOSSIBLE misfit cannot be right."""
    rows = np.isfinite(values)
    typical = np.mean(values[rows]) if quantity == "rain" else np.median(values[rows])
    sentence = f"{quantity} is typically {typical:.4g}"
    if quantity in ("radiation", "diffuse"):
        sentence += f" where H0 is {np.median(setting.sun['h0'][rows]):.1f} MJ/m²/day"
    elif quantity == "sunshine":
        sentence += f" where the day length is {np.median(setting.sun['day_length'][rows]):.1f} h"
    return f"{sentence}, and {RULES[quantity]}."


def monthly_extremes(spread: Floats, clearness: Floats) -> bool:
    """Whether monthly tmax - tmin seems to be of each month's highest and lowest, and not of means of the days."""
    rows = spread > 0
    if rows.sum() >= 9 and spread[rows].mean() > 18:
        return True
    rows &= np.isfinite(clearness)
    if rows.sum() < 9:
        return False
    # A wide daily range needs a clear sky. This is Hargreaves' coefficient, which FAO-56 puts at 0.16 to 0.19.
    coefficient = np.mean(clearness[rows] / np.sqrt(spread[rows]))
    return bool(spread[rows].mean() > 14 and coefficient < 0.11)


def whole_numbers(values: Floats) -> bool:
    """Whether no value has decimals."""
    return not (values[np.isfinite(values)] % 1).any()


def correlation(a: Floats, b: Floats) -> float:
    """Pearson's r over the rows that have both; NaN if there are too few, or one of them does not vary."""
    rows = np.isfinite(a) & np.isfinite(b)
    if rows.sum() < 6:
        return np.nan
    a = a[rows] - a[rows].mean()
    b = b[rows] - b[rows].mean()
    size = np.sqrt((a @ a) * (b @ b))
    return float(a @ b / size) if size > 1e-12 else np.nan


def scattered(rows: np.ndarray) -> bool:
    """Whether the marked rows come and go as dry days do, and not in long blocks as a broken instrument's do."""
    spells = np.sum(rows[1:] & ~rows[:-1])
    return bool(spells >= max(2, len(rows) / 20))


def _levels(values: Floats) -> tuple[float, float, float]:
    """The lowest, the middle and the highest value, leaving out 2 % at each end as possible faults."""
    ordered = np.sort(values)
    trim = len(ordered) // 50
    return ordered[trim], ordered[len(ordered) // 2], ordered[-1 - trim]


def _distance(value: float, usual: float) -> float:
    """How far apart two sizes are: 0.7 if one is twice the other."""
    return abs(np.log(max(value, 1e-9) / usual))


def _radiation(values: Floats, rows: np.ndarray, setting: Setting) -> float:
    """It stays under H0, reaches about 0.7 of it on clear days, and rises with the season and with sunshine."""
    dark = (values == 0) & (setting.sun["h0"] > 10 * DIM)
    if dark.mean() > 0.25 and scattered(dark):
        return IMPOSSIBLE
    rows = rows[(values[rows] > 0) & (setting.sun["h0"][rows] > DIM)]
    if not rows.size:
        return 0.0
    radiation = values[rows]
    h0 = setting.sun["h0"][rows]
    if likely_unit(radiation, h0, fewest=30 if setting.daily else 12):  # any 30 real days reach K = 0.33
        return IMPOSSIBLE
    k = radiation / h0
    _, typical, brightest = _levels(k)
    if np.mean(k > 1) > 0.1 or (len(rows) >= 10 and typical > 0.92):
        return IMPOSSIBLE
    strong_seasons = h0.max() > 2.5 * h0.min()
    if strong_seasons and len(rows) >= (90 if setting.daily else 9) and correlation(radiation, h0) < 0.2:
        return IMPOSSIBLE
    s = np.full(len(rows), np.nan)
    if setting.sunshine is not None:
        s = setting.sunshine[rows] / setting.sun["day_length"][rows]
    # A fortnight can stay as dim as kWh look, but then it is sunless, and most of its days are far darker still.
    sunless = np.mean(s < 0.2) > 0.5
    if len(rows) >= 14 and brightest < 0.225 and typical > 0.115 and not sunless:
        return IMPOSSIBLE
    sunny = (s > 0.4) & (s <= 1.1)
    if sunny.sum() >= 3:
        against_fao56 = np.median(k[sunny] / (0.25 + 0.5 * s[sunny]))
        if 0.2 < against_fao56 < 0.4 and brightest < 0.3:  # just as kWh would be
            return IMPOSSIBLE
        return 2 * _distance(against_fao56, 1)
    if setting.daily and len(rows) >= 10:
        return 1.5 * _distance(brightest, 0.72)
    return 1.5 * _distance(typical, USUAL_CLEARNESS)


def _diffuse(values: Floats, rows: np.ndarray, setting: Setting) -> float:
    """It is about a fifth of H0, whatever the weather."""
    rows = rows[(values[rows] > 0) & (setting.sun["h0"][rows] > DIM)]
    if not rows.size:
        return 0.0
    _, typical, highest = _levels(values[rows] / setting.sun["h0"][rows])
    if typical > 0.7 or (len(rows) >= 12 and highest < 0.1 and typical < 0.07):
        return IMPOSSIBLE
    return 1.5 * _distance(typical, 0.21)


def _sunshine(values: Floats, rows: np.ndarray, setting: Setting) -> float:
    """It stays under the day length, and fills most of it on clear days."""
    day_length = setting.sun["day_length"]
    if np.mean(values[rows] > day_length[rows] + 1) > 0.25:
        return IMPOSSIBLE
    rows = rows[(values[rows] >= 0) & (day_length[rows] > 5)]
    if not values[rows].any():
        return 0.0
    _, typical, highest = _levels(values[rows])
    # Weeks can pass with under an hour of sun a day, but then most days have none at all.
    enough_rows = len(rows) >= (10 if setting.daily else 4)
    seldom_none = typical >= 0.25 or (len(rows) >= 14 and np.mean(values[rows] == 0) < 0.25)
    if highest <= 1.05 and ((enough_rows and seldom_none) or len(rows) >= 45):  # any 30 real days reach 1.1 h
        return IMPOSSIBLE
    s = values[rows] / day_length[rows]
    too_long = np.mean(s > 1.05)
    if setting.daily and len(rows) >= 10:
        return _distance(_levels(s)[2], 0.9) + 10 * too_long
    return _distance(s.mean(), 0.5) + 10 * too_long


def _temperature(values: Floats, rows: np.ndarray, setting: Setting, warmer: float) -> float:
    """It keeps within the world's records, follows the sun, and changes by a degree or two from row to row.

    `warmer` is 0 for minima, and for maxima the °C by which they can be higher.
    """
    lowest, typical, highest = _levels(values[rows])
    if typical > 37 + warmer or lowest < -90:
        return IMPOSSIBLE
    if np.mean(values[rows] > 42 + warmer) > 0.05:
        return IMPOSSIBLE
    # In °C and MJ/m²/day, a week's maxima are at most 11 above H0, and usually about 10 below it.
    above_sun = np.median(values[rows] - setting.sun["h0"][rows])
    if len(rows) >= 5 and above_sun > 18:
        return IMPOSSIBLE
    level = abs(above_sun + 20 - 0.7 * warmer) / 40
    later = rows[rows > 0]
    changes = np.abs(values[later] - values[later - 1])
    changes = changes[np.isfinite(changes)]
    if len(changes) < 5 or highest == lowest:
        return level
    if np.median(changes) > 15:
        return IMPOSSIBLE
    return level + 0.3 * _distance(changes.mean(), 2)


def _rain(values: Floats, rows: np.ndarray, setting: Setting) -> float:
    """It is mostly zero or small, so its mean is a few mm a day."""
    rain = values[(values >= 0) & (values <= 2000)]  # every row, since a few storms make the mean
    if not rain.any():
        return 0.0
    days = len(rain) if setting.daily else 30 * len(rain)
    wettest_year = 20 if setting.daily else 35  # mm a day; the stations' wettest has 16
    most = wettest_year if days >= 360 else 250
    return IMPOSSIBLE if rain.mean() > most else 0.3 * _distance(rain.mean(), 3)


def _cloud(values: Floats, rows: np.ndarray, setting: Setting) -> float:
    """It lies between 0 and 1, and uses most of that range."""
    cloud = values[rows]
    above_one = np.mean(cloud > 1.001)
    tenths_as_oktas = np.sum(cloud == 10 / 8) >= max(2, len(rows) / 50)
    if above_one > 0.25 or tenths_as_oktas:
        return IMPOSSIBLE
    highest = _levels(cloud)[2]
    if highest <= 0:
        return 0.0
    if len(rows) >= (14 if setting.daily else 6) and highest <= 0.1:  # any 14 real days reach 0.12
        return IMPOSSIBLE
    return 10 * above_one + 2 * _distance(min(highest, 0.5), 0.5)


_TESTS: dict[str, Callable[..., float]] = {
    "radiation": _radiation,
    "diffuse": _diffuse,
    "sunshine": _sunshine,
    "tmax": partial(_temperature, warmer=14),
    "tmin": partial(_temperature, warmer=0),
    "rain": _rain,
    "cloud": _cloud,
}
