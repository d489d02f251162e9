"""Choose a model by its error on data that it has not seen."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..checks import choice, warn
from ..stations.station import Station
from ..sun.geometry import monthly_geometry
from ..sun.radiation_units import DIM
from . import pulling
from .comparing import Progress, common_rows, compare, compare_forms, three_years
from .fitting import fit_form
from .forms import FORMS, Form, harmonic, input_sets
from .loading import world
from .model import Tested, TestedEquation, require
from .pulling import NothingToPull, pull
from .symbols import Symbols, covers_two_years, measured, symbols, take
from .uncertainty import check_level
from .world_model import NEEDS, World

ROWS_PER_COEFFICIENT = 5
FAR = 3  # standard errors, beyond which a faulty instrument is likelier than an unusual place
FEW = 24  # with fewer rows, one of fifty forms will win by luck, so only these straight lines compete
LINES = ("angstrom", "cloud-linear", "hargreaves", "chen")


class Decision(NamedTuple):
    """The model for a station, why it was taken, and the table of `compare` if there is one."""

    model: Tested
    reason: str
    ranks: pd.DataFrame | None = None


def estimate(station: Station, level: float = 0.9) -> pd.DataFrame:
    """The best estimate that the station allows: radiation, low and high in MJ/m²/day, and the model behind each row.

    With no measured radiation it takes `world()`, and with some it takes `fit(station)`. A share `level` of the
    measurements should fall between low and high. `attrs["reason"]` says which way it went, and `attrs["yearly_mean"]`
    holds the radiation, low and high of the mean over the year. `to_csv` saves the table.
    """
    check_level(level)
    return apply(decide(station), station, level)


def apply(decision: Decision, station: Station, level: float = 0.9) -> pd.DataFrame:
    """The estimate of the model that was decided on, with the reason in its attrs."""
    table = decision.model.estimate(station, level)
    table.attrs["reason"] = decision.reason
    table.attrs["description"] = f"{decision.reason} {table.attrs['description']}"
    return table


def decide(station: Station, progress: Progress = None, always_rank: bool = False) -> Decision:
    """Choose the model for any station, or raise ValueError if it has nothing to estimate from.

    `progress` is as for `compare`, which runs at most once. A short record needs no comparison; `always_rank` makes
    one all the same, if any row has both radiation and an input.
    """
    usable = require(station, (), "estimate").usable
    if "radiation" not in usable:
        _check_inputs(station, usable)
        return Decision(world(), "The station has no measured radiation, so the world model is used.")

    x = symbols(station)
    has_input = _has_world_input(x)
    if not (measured(x) & has_input).any():
        # Rain tells so little that the world model is better, if most rows have one of its inputs.
        if has_input.mean() < 0.5 and rain_alone_will_do(station, x):
            model = fit_form(station, FORMS["harmonic-rain"])
            return Decision(model, "Rain is the only input that was measured with radiation, so it is fitted alone.")
        _check_inputs(station, usable)
        reason = f"No row has usable radiation together with {NEEDS}, so the world model is used as it is."
        return Decision(world(), reason)

    ranks = None
    if always_rank or sees_every_season(station, x):
        ranks = compare(station, progress)
    return Decision(*choose_and_explain(station, ranks), ranks)


def fit(station: Station, form: str | None = None, progress: Progress = None) -> Tested:
    """Fit `form` by least squares on H/H0, as the papers do (Supit-van Kappel and "harmonic" are fitted on H).

    "world" pulls the world model towards the measurements, however few they are.

    With no form, a record that has not seen every season gets "world". Any other gets the simplest form whose held-out
    error is within one standard error of the best, among those with five rows a coefficient (under 24 rows, a
    straight line), unless "world" does better still. The model falls back to others on rows that lack an input.
    """
    if form is None:
        _, x, _ = common_rows(station, quiet=True)
        table = compare_forms(station, (), progress) if sees_every_season(station, x) else None
        return choose(station, table)
    name = choice("form", form, [*FORMS, "harmonic", "world"])
    if name == "world":
        pulled = pull(world(), station)
        warn_if_far(station)
        return pulled
    if name == "harmonic":
        kinds, _, _ = common_rows(station)
        return fit_form(station, harmonic(kinds))
    return fit_form(station, FORMS[name])


def choose(station: Station, table: pd.DataFrame | None) -> Tested:
    """The model that `fit` takes, given the table that `compare` made for this station. A short record needs none."""
    return choose_and_explain(station, table)[0]


def choose_and_explain(station: Station, table: pd.DataFrame | None) -> tuple[Tested, str]:
    """`choose`, and a sentence that says why."""
    kinds, x, _ = common_rows(station, quiet=True)
    pulled = _pulled_world(station)
    chain = []
    if table is not None and sees_every_season(station, x):
        chain = _own_forms(table)

    if not chain:
        if pulled is None:
            raise ValueError(_advice_for_rain(station, x))
        warn_if_far(station)
        rows = pulling.counted(pulled.n, station.step == "daily")
        return pulled, (
            f"With {rows}, the station cannot fix an equation of its own for every season, so the world model is "
            "pulled towards its measurements."
        )

    assert table is not None
    first, *others = chain
    own_error = table.at[first.name, "rmse"]
    if pulled is not None and _lacks_the_best_input(station, x, kinds):
        return pulled, (
            "The station's best input was seldom measured together with radiation, so the world model, which can use "
            "it, is pulled towards the measurements."
        )
    if pulled is not None and _world_does_better(station, table, first.name):
        return pulled, (
            "The world model is pulled towards the station's measurements, because on rows that it had not seen it did "
            f"better than the station's own equation (RMSE {table.at['world', 'rmse']:.2f} against {own_error:.2f} "
            "MJ/m²/day)."
        )

    fallbacks: list[TestedEquation] = [fit_form(station, other) for other in others]
    if pulled is not None:
        # The last resort, for rows with inputs that were seldom or never measured together with radiation.
        for equation in pulled.for_step(station.step):
            if equation.shape.has_inputs(x) and _is_reached(equation.shape, chain):
                fallbacks.append(equation)
    return fit_form(station, first, fallbacks), (
        f"The station's measurements cover every season, so its own equation is fitted: {first.name}, with an RMSE of "
        f"{own_error:.2f} MJ/m²/day on rows that it had not seen."
    )


def sees_every_season(station: Station, x: Symbols) -> bool:
    """Whether radiation was measured, together with the inputs, all round the year. One month may be missing."""
    _, _, rows = common_rows(station, quiet=True, x=x)
    fewest = 10 if station.step == "daily" else 1
    seen = np.bincount(x["month"][rows] - 1, minlength=12) >= fewest
    dark = monthly_geometry(station.latitude)["h0"].to_numpy() < 2 * DIM  # the polar night has nothing to see
    missing = np.count_nonzero(~seen & ~dark)
    return bool(missing <= 1) or covers_two_years(station.index[rows])


def rain_alone_will_do(station: Station, x: Symbols) -> bool:
    """Whether radiation and rain were measured together for long enough to fit the one form that reads only rain."""
    if "R" not in x:
        return False
    form = FORMS["harmonic-rain"]
    enough = form.teaching_rows(x).sum() >= ROWS_PER_COEFFICIENT * len(form.letters)
    return bool(enough) and sees_every_season(station, x)


def _advice_for_rain(station: Station, x: Symbols) -> str:
    advice = (
        "Rain is the only input that was measured with radiation, and a form for rain alone needs two years of it. "
        "Give more data, or add another input: sunshine, cloud, or tmax and tmin."
    )
    if rain_alone_will_do(station, x):
        advice += " To fit that form to this shorter record all the same, use fit(station, 'harmonic-rain')."
    return advice


def _pulled_world(station: Station) -> World | None:
    try:
        return pull(world(), station)
    except NothingToPull:
        return None


def _world_does_better(station: Station, table: pd.DataFrame, own: str) -> bool:
    """Whether the pulled world model is to be taken in place of the station's `own` form."""
    if station.step == "normals" or "world" not in table.index:
        return False  # normals are means over many years, so twelve of them fix a line well, as in the papers
    gain = table.at[own, "rmse"] - table.at["world", "rmse"]
    if table.at[own, "n"] < three_years(station):
        return bool(gain > 0)
    # A long record's intervals come from its own errors, which is worth more than a gain that may be chance.
    return bool(gain > table.at[own, "rmse_se"])


def _lacks_the_best_input(station: Station, x: Symbols, kinds: tuple[str, ...]) -> bool:
    """Whether many rows have a better input than any that the forms were compared on."""
    for equation in world().for_step(station.step):
        form = equation.shape
        if form.inputs[0] in kinds:
            return False
        if form.has_inputs(x) and form.complete(x).mean() > 0.25:
            return True
    return False


def _own_forms(table: pd.DataFrame) -> list[Form]:
    """The best of the forms in the table, and then its fallbacks. Empty if the rows are too few for any."""
    table = table[(table["kind"] == "fitted") & (table.index != "world")]
    affordable = (table["n"] >= FEW) & (table["n"] >= ROWS_PER_COEFFICIENT * table["coefficients"])
    table = table[table["converged"] & (affordable | table.index.isin(LINES))]
    # The best choice for each set of inputs that a row might be left with, the largest set first.
    picks = []
    for kinds in sorted(input_sets(), key=len, reverse=True):
        name = _simplest(table, kinds)
        if name and FORMS[name] not in picks:
            picks.append(FORMS[name])
    chain = picks[:1]
    for other in sorted(picks[1:], key=lambda form: table.at[form.name, "rmse"]):
        if _is_reached(other, chain):
            chain.append(other)
    return chain


def _is_reached(fallback: Form, chain: list[Form]) -> bool:
    """A fallback is only reached if no earlier form makes do with the same inputs or fewer."""
    return not any(set(earlier.inputs) <= set(fallback.inputs) for earlier in chain)


def _simplest(table: pd.DataFrame, kinds: tuple[str, ...]) -> str | None:
    """The simplest form for these inputs whose error is within one standard error of the best."""
    possible = [name for name in table.index if set(FORMS[name].inputs) <= set(kinds)]
    if not possible:
        return None
    table = table.loc[possible]
    best = table.iloc[0]
    good_enough = table["rmse"] <= best["rmse"] + best["rmse_se"] + 1e-9
    return min(table.index[good_enough], key=_complexity)


def _complexity(name: str) -> tuple[int, bool, int]:
    form = FORMS[name]
    # A straight line counts as simple as anything can be, and the table of forms lists it first.
    size = max(len(form.letters), 2)
    return size, bool(form.curve), list(FORMS).index(name)


def _has_world_input(x: Symbols) -> np.ndarray:
    rows = np.zeros(len(x["H0"]), dtype=bool)
    for symbol in ("s", "C", "ΔT"):
        if symbol in x:
            rows |= ~np.isnan(x[symbol])
    return rows


def _check_inputs(station: Station, usable: pd.DataFrame) -> None:
    """Raise unless some row has an input that the world model can use, or needs none."""
    filled = [name for name in usable if usable[name].notna().any()]
    if {"sunshine", "cloud"} & set(filled) or {"tmax", "tmin"} <= set(filled):
        return
    if (station.geometry["h0"] == 0).all():
        return
    has = f"usable values of {', '.join(filled)} only" if filled else "no usable value"
    advice = "See station.problems for values that were left out."
    if "radiation" in filled:
        advice += ' Its measured radiation needs no model: it is station.usable["radiation"].'
    raise ValueError(f"An estimate needs {NEEDS}, and this station has {has}. {advice}")


def warn_if_far(station: Station) -> None:
    """Warn if the measurements are too far from the world model to be pulled towards without a second look."""
    x = symbols(station)
    equations = [equation for equation in world().for_step(station.step) if equation.shape.has_inputs(x)]
    fullest = max(equations, key=lambda equation: equation.shape.teaching_rows(x).sum())
    rows = fullest.shape.teaching_rows(x)
    share, standard_errors = pulling.distance(fullest, take(x, rows))
    if abs(standard_errors) <= FAR:
        return
    side = "above" if share > 0 else "below"
    counted = pulling.counted(int(rows.sum()), station.step == "daily")
    warn(
        f"The radiation of the {counted} is {100 * abs(share):.0f} % {side} the world model's, which is rare. Every "
        "estimate is pulled that way, so check the units, and the pyranometer's calibration, level and shade. "
        "world() ignores the measurements."
    )
