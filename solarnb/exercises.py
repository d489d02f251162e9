"""Check an answer to one of the notebooks' exercises, with a hint for the usual slips. The answers are computed."""

import math
import warnings
from collections.abc import Callable

import numpy as np

from .checks import SolarWarning, choice
from .models import world_stations
from .models.choosing import estimate, fit
from .models.literature import published
from .models.scores import score
from .papers import bangladesh_stations, example, table
from .stations.station import Station
from .sun.geometry import MONTH_LENGTHS, declination, extraterrestrial, monthly_geometry
from .sun.tilt import best_tilt, tilted, tilted_daily

__all__ = ["check", "confirm"]

CORRECT = "correct."
RADIANS = "Sine and cosine in NumPy take radians. Convert the angle with np.radians first."
KWH = "That is in kWh. Multiply by 3.6 to get MJ."
SIGN = "Right size, wrong sign. An error is estimate minus measurement, so a model that is too low has a negative bias."
ONLY_K = "That is K. Multiply it by H0 to get the radiation."
HOURS = "s is n/N, not the hours n."
SQUARE = "Square s in the last term."
FRACTION = "That is a fraction. Multiply by 100 to get per cent."
OUTDATED = "That was right for an earlier release. The world model has changed since, so work it out again."

Key = tuple[float, float, dict[str, float]]  # the answer, how near is near enough, and what each slip would give


def _radiation(k: float, h0: float, slips: dict[str, float]) -> Key:
    """The key for H = K H0. `slips` has the K that each slip would give."""
    wrong = {hint: wrong_k * h0 for hint, wrong_k in slips.items()}
    return k * h0, 0.05, {ONLY_K: k, KWH: k * h0 / 3.6, **wrong}


def _bias(model: str, place: str) -> Key:
    station = example(place)
    errors = score(published(model).predict(station), station.data["radiation"])
    return errors["mbe"], 0.01, {SIGN: -errors["mbe"], "That is the RMSE. The bias is the plain mean.": errors["rmse"]}


def _part(station: Station, drop: list[int], scale: float = 1) -> Station:
    data = station.data.drop(drop)
    data["radiation"] *= scale
    sun = station.geometry.drop(drop)
    return Station(data, station.latitude, h0=sun["h0"], day_length=sun["day_length"])


def _slope(changed: Station, place: str, room: float = 0.005) -> Key:
    a, b = fit(changed, "angstrom").coefficients
    unchanged = fit(example(place), "angstrom").coefficients["b"]
    return b, room, {"That is a; the question asks for b.": a, "That is b for the unchanged data.": unchanged}


def _declination() -> Key:
    answer = float(declination(46))
    slips = {
        RADIANS: 23.45 * np.sin(360 * 330 / 365),
        "That is in radians; give degrees.": np.radians(answer),
        "In February the sun is south of the equator, so the angle is negative.": -answer,
    }
    return answer, 0.1, slips


def _clearness() -> Key:
    k = 2.1 * 3.6 / float(extraterrestrial(40, 355))
    return k, 0.01, {"H is in kWh and H0 in MJ. Multiply H by 3.6 first.": k / 3.6, "K is H/H0, not H0/H.": 1 / k}


def _brightest() -> Key:
    hint = "The noon sun is highest there, but farther north the day is longer. Compute H0."
    return float(np.argmax(extraterrestrial(np.arange(61), 172))), 1, {hint: 23.45}


def _june() -> Key:
    new, usual, old = (monthly_geometry(24.9, "klein", constant).at[6, "h0"] for constant in (1361, 1367, 1353))
    return new, 0.05, {KWH: new / 3.6, "That is with the default, 1367 W/m².": usual, "That is with 1353 W/m².": old}


def _monsoon() -> Key:
    karachi = example("karachi")
    line, curve = (
        (fit(_part(karachi, [7, 8]), form).predict(karachi) - karachi.data["radiation"])[[7, 8]].mean()
        for form in ("angstrom", "quadratic")
    )
    return curve, 0.02, {SIGN: -curve, "That is the straight line's bias.": line}


def _oktas() -> Key:
    k = np.polynomial.Polynomial(published("sarkar-24").coefficients)
    return k(6 / 8), 0.005, {"C is a fraction: divide oktas by 8.": k(6), "Oktas are eighths, not tenths.": k(0.6)}


def _disagreement() -> Key:
    k = bangladesh_stations.clearness()
    gaps = ((k["sarkar-31"] - k["sarkar-1"]) * k["h0"]).groupby("station").mean()
    low, high = sorted([gaps.min(), gaps.max()], key=abs)
    slips = {"Subtract model 1 from model 31.": -high, KWH: high / 3.6, "There is a larger gap of the other sign.": low}
    return high, 0.05, slips


def _ground() -> Key:
    cosine = np.cos(np.radians(30))
    slips = {RADIANS: 2 * (1 - np.cos(30)), "The ground's share is (1 - cos β)/2.": 2 * (1 + cosine)}
    return 2 * (1 - cosine), 0.005, slips


def _winter() -> Key:
    sylhet = example("six_zones", "Sylhet")
    h = sylhet.data["radiation"]
    slips = {"That is for the whole year; pass months=.": best_tilt(h, sylhet.latitude)}
    return best_tilt(h, sylhet.latitude, months=[11, 12, 1, 2]), 0.6, slips


def _east() -> Key:
    khulna = example("six_zones", "Khulna")
    east, south = (MONTH_LENGTHS @ tilted(khulna.data["radiation"], khulna.latitude, 25, a)["total"] for a in (90, 180))
    loss = 100 * (1 - east / south)
    slips = {
        FRACTION: loss / 100,
        "Give the loss as a positive number.": -loss,
        "Divide by the south-facing total.": 100 * (south / east - 1),
    }
    return loss, 0.2, slips


def _mape() -> Key:
    errors = score([14.48, 23.04, 18.66], [15.12, 23.47, 15.62])
    slips = {"That is the signed mean. Drop each sign before you average.": errors["mpe"], FRACTION: errors["mare"]}
    return errors["mape"], 0.1, slips


def _world_day() -> Key:
    s = 3 / 12
    slips = {HOURS: 0.16 + 0.25 * 3 + 0.31 * 3**0.5, "The last term takes the square root of s.": 0.16 + 0.56 * s}
    return _radiation(0.16 + 0.25 * s + 0.31 * s**0.5, 36, slips)


def _lowest_year() -> Key:
    sylhet = example("bangladesh_stations", "Sylhet")
    months = estimate(sylhet)
    year = months.attrs["yearly_mean"]
    slips = {
        "That is the estimate itself. The question asks for the low end.": year["radiation"],
        "That is the mean of the twelve low ends. The year has an interval of its own.": months["low"].mean(),
        KWH: year["low"] / 3.6,
        OUTDATED: 14.17,
        "That was right in version 0.1, which took FAO-56's line for months. Work it out again.": 14.245,
    }
    return year["low"], 0.02, slips


def _countries_gained() -> Key:
    fao = world_stations.by_country(world_stations.rmse("days", {"1": 0.25, "s": 0.5}))
    gained = 0
    for country in fao.index:
        curve = world_stations.refit("days", ["1", "s", "√s"], without=country)
        errors = world_stations.by_country(world_stations.rmse("days", curve))
        gained += int(errors[country] < fao[country])
    return gained, 0.1, {"That is the number of countries where FAO-56 is better.": len(fao) - gained, OUTDATED: 12}


def _t() -> Key:
    slips = {"That is t². Take its root.": 11 * 0.16 / 0.65, "Use m - 1, not m.": (12 * 0.16 / 0.65) ** 0.5}
    return (11 * 0.4**2 / (0.9**2 - 0.4**2)) ** 0.5, 0.01, slips


def _after_the_step() -> Key:
    hong_kong = example("hong_kong")
    line = fit(Station(hong_kong.usable.loc[:"2005"], hong_kong.latitude), "angstrom")
    errors = line.predict(hong_kong) - hong_kong.usable["radiation"]
    bias = errors.loc["2006":].mean()
    return bias, 0.02, {SIGN: -bias, "That is over all the years. Score only those from 2006.": errors.mean()}


def _kwh() -> Key:
    kwh = 3 * 365 * 16.2 / 3.6 * 0.75
    return kwh, 5, {"Divide MJ by 3.6 to get kWh.": 3.6 * kwh, "Multiply by the performance ratio.": kwh / 0.75}


def _p90() -> Key:
    slips = {"That is for a single year.": 5400, "Add the squares of the gaps, and not the gaps.": 6000 * (1 - 0.11)}
    return 6000 * (1 - np.hypot(0.08, 0.06 / 2)), 3, slips


def _budget() -> Key:
    slips = {"That is one standard deviation below P50.": 5409.0, "Add the squares, and not the rows.": 4541}
    return 6000 * (1 - 1.28 * math.hypot(0.06, 0.04, 0.03, 0.06)), 3, slips


def _dullest_month() -> Key:
    light = tilted_daily(table("hong_kong_estimated_days")["radiation"], 22.31, 22)["total"]
    gets = light.rolling(30).sum().min() / light.mean()
    return 30 - gets, 0.1, {"That is what those days get. The question asks what they lack.": gets}


# Readers keep old copies of the notebooks, so an exercise that has left them keeps its place here.
KEYS: dict[str, Callable[[], Key]] = {
    "0.1": _declination,
    "0.2": _clearness,
    "0.3": _brightest,
    "1.1": lambda: _radiation(0.23 + 0.57 * 7.18 / 11.86, 34.06, {HOURS: 0.23 + 0.57 * 7.18}),
    "1.2": lambda: _bias("fao56", "dhaka"),
    "1.3": lambda: _slope(_part(example("dhaka"), [1, 12]), "dhaka"),
    "2.1": lambda: _radiation(0.348 + 0.320 * 0.381 + 0.070 * 0.381**2, 39.49, {SQUARE: 0.348 + 0.390 * 0.381}),
    "2.2": _june,
    "2.3": _monsoon,
    "3.1": lambda: _radiation(0.2525 * np.exp(0.07019 * 11.7), 6.9 * 3.6, {}),
    "3.2": _oktas,
    "3.3": _disagreement,
    "4.1": _ground,
    "4.2": _winter,
    "4.3": _east,
    "5.1": _mape,
    "5.2": lambda: _bias("karachi", "biratnagar"),
    "5.3": lambda: _slope(_part(example("biratnagar"), [], 1 / 1.1), "biratnagar"),
    "7.1": _world_day,
    "7.2": _lowest_year,
    "7.3": _countries_gained,
    "7.4": _after_the_step,
    "8.1": _t,
    "8.2": lambda: _slope(example("hong_kong").normals(), "hong_kong", room=0.002),
    "8.3": _after_the_step,
    "9.1": _kwh,
    "9.2": _p90,
    "9.3": _dullest_month,
    "9.4": _budget,
}


def check(exercise: str, answer: object) -> None:
    """Print whether `answer` is right for an exercise such as "1.2", or a hint. None means "not tried yet"."""
    exercise = choice("exercise", exercise, KEYS)
    print(f"Exercise {exercise}: {_verdict(KEYS[exercise], answer)}")


def confirm(exercise: str, answer: object) -> None:
    """Raise AssertionError unless `answer` is right. It prints nothing, so a folded solution gives nothing away."""
    verdict = _verdict(KEYS[choice("exercise", exercise, KEYS)], answer)
    if verdict != CORRECT:
        raise AssertionError(f"Solution {exercise}: {verdict}")


def _verdict(key: Callable[[], Key], answer: object) -> str:
    if answer is None or answer is ...:
        return "put your answer in place of None, and run the cell."
    try:
        value = float(np.asarray(answer, dtype=float).item())
    except (TypeError, ValueError):
        return "give one number, without its unit."
    with warnings.catch_warnings(action="ignore", category=SolarWarning):  # the notebook has shown them
        right, room, slips = key()
    if abs(value - right) <= room:
        return CORRECT
    gaps = {hint: abs(value - slip) for hint, slip in slips.items()}
    near = [hint for hint, slip in slips.items() if gaps[hint] <= max(room, 0.005 * abs(slip))]
    if near:
        return f"not yet. {min(near, key=gaps.__getitem__)}"
    if abs(value - right) <= 5 * room:
        return "close. Keep more digits until the last step."
    return f"not yet: {value:.4g} is too {'high' if value > right else 'low'}. Check each input and its unit."
