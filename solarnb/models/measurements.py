"""What a station's measurements can teach a model. They are gathered once and checked once, whichever model follows."""

from dataclasses import dataclass

import numpy as np

from ..checks import warn
from ..stations.doubts import WRONG_SIGN
from ..stations.station import Station, measured_only, paired
from ..sun.geometry import monthly_geometry
from ..sun.radiation_units import DIM
from .forms import INPUTS
from .loading import world
from .model import require
from .pulling import counted
from .symbols import Symbols, measured, month_number, symbols, take
from .world_model import World

FAR = 3  # standard errors, beyond which a faulty instrument is likelier than an unusual place
NEVER_CLEAR = 0.53  # the K of a year's clearest days; at the haziest of the world stations it is 0.65


@dataclass(frozen=True)
class Measurements:
    """A station's symbols, and the `rows` that have radiation together with all of the `kinds` of input."""

    station: Station
    world: World  # the model that they were held against
    x: Symbols
    kinds: tuple[str, ...]
    rows: np.ndarray

    @property
    def sees_every_season(self) -> bool:
        """Whether the rows go all round the year. One month may be missing, and so may the polar night."""
        fewest = 10 if self.station.step == "daily" else 1
        seen = np.bincount(self.x["month"][self.rows] - 1, minlength=12) >= fewest
        dark = monthly_geometry(self.station.latitude)["h0"].to_numpy() < 2 * DIM
        return bool(np.count_nonzero(~seen & ~dark) <= 1)


def gather(station: Station, columns: tuple[str, ...] = ()) -> Measurements:
    """The measurements of `station`, with a warning if they cannot be trusted. `columns` are those to be fitted to.

    Radiation that was not measured is used only if there is no other, since a fit was asked for.
    """
    usable = require(station, (), "A model").usable
    model = world()
    wrong_sign = [message for message in station.warnings if message.startswith(WRONG_SIGN)]
    for message in wrong_sign:
        warn(message)  # once more, since it spoils every number
    if "radiation" not in usable:
        return Measurements(station, model, {}, (), np.zeros(len(usable), dtype=bool))

    own = measured_only(station)
    if own.usable["radiation"].isna().all() and usable["radiation"].notna().any():
        warn("This radiation was estimated or computed from the sunshine, so a fit only gives that formula back.")
    else:
        station = own
    inputs = [one.columns for one in INPUTS.values() if set(one.columns) <= set(usable.dropna(axis=1, how="all"))]
    if inputs:
        station = paired(station, list(columns or inputs[0]))
    x = symbols(station)
    if not wrong_sign and (fault := _far_from_the_world(station, x, model) or _never_clear(station, x)):
        warn(
            f"{fault}. Every estimate follows it, so check the units, and the pyranometer's calibration, level, "
            "soiling and shading. Only on a high summit or a coast is a sound one likely to differ so. "
            "world() ignores measurements."
        )
    return Measurements(station, model, x, *_common_rows(x, three_years(station)))


def three_years(station: Station) -> int:
    """The rows that three years take."""
    return 3 * 365 if station.step == "daily" else 3 * 12


def require_rows(known: Measurements) -> Measurements:
    """Return `known`, or raise if it has nothing to fit to."""
    if "K" not in known.x:
        raise ValueError(
            "Models are fitted to and judged by measured radiation, and this station has no radiation "
            "column. Use estimate(station), which needs none, or uncalibrated(station) for published models."
        )
    if not known.kinds:
        raise ValueError(
            "No row has usable radiation together with sunshine, cloud, rain, or tmax and tmin. The station has "
            f"{', '.join(known.station.usable)}; see station.problems for values left out. "
            + " ".join(known.station.warnings)
        )
    return known


def _common_rows(x: Symbols, plenty: int) -> tuple[tuple[str, ...], np.ndarray]:
    """The inputs, and the rows that have them all. An input that would cost most of the rows is left out."""
    rows = measured(x)
    has = {kind: rows & ~np.isnan(x[symbol]) for kind, (_, symbol) in INPUTS.items() if symbol in x}
    most = max((int(present.sum()) for present in has.values()), default=0)
    kinds = []
    for kind, present in has.items():
        left = rows & present
        half = min(rows.sum(), most) / 2
        if left.any() and left.sum() >= min(half, plenty):
            kinds.append(kind)
            rows = left
    return tuple(kinds), rows


def _far_from_the_world(station: Station, x: Symbols, model: World) -> str:
    """Hold the mean measurement against each world equation in turn, the best first, on the rows that are left."""
    left = measured(x)
    for equation in model.for_step(station.step):
        if not equation.shape.has_inputs(x):
            continue
        rows = left & equation.shape.complete(x)
        if rows.sum() <= 0.2 * measured(x).sum():
            continue
        left &= ~rows
        own = take(x, rows)
        k = np.clip(equation.shape.clearness(own, equation.coefficients.to_numpy()), *equation.limits)
        expected = np.average(k, weights=own["H0"])
        error = np.average(own["K"], weights=own["H0"]) - expected
        bias = equation.trial.bias
        unseen_seasons = 1 - len(np.unique(own["month"])) / 12  # over a whole year, their errors cancel
        months = month_number(own).max() + 1
        variance = bias.year**2 + unseen_seasons * bias.season**2 + bias.month**2 / months
        variance += equation.trial.rmse**2 / len(k)
        if abs(error) > FAR * np.sqrt(variance):
            how_far = f"{100 * abs(error) / expected:.0f} % {'above' if error > 0 else 'below'}"
            return f"The radiation of the {counted(len(k), station.step == 'daily')} is {how_far} the world model's"
    return ""


def _never_clear(station: Station, x: Symbols) -> str:
    """Temperature fixes the level of radiation only loosely, and rain not at all. The clearest days fix it better."""
    k = x["K"][measured(x)]
    if station.step != "daily" or len(k) < 270 or np.quantile(k, 0.98) >= NEVER_CLEAR:
        return ""
    return f"The radiation of the {counted(len(k), daily=True)} is far below the world model's on a clear day"
