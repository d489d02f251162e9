"""The one way from a station to its model: `gather` its measurements, `decide` on a model, and `apply` it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..checks import choice, warn
from ..stations.spells import REASON
from ..stations.station import Station, measured_only
from .comparing import Progress, compare_forms
from .fitting import Fitted, fit_form, warn_of_weakness
from .forms import FORMS, Form, harmonic, input_sets
from .measurements import Measurements, gather, require_rows, three_years
from .model import Tested, TestedEquation, require
from .pulling import counted, pull
from .symbols import covers_two_years, measured, take
from .uncertainty import check_level
from .world_model import NEEDS

ROWS_PER_COEFFICIENT = 5
FEW = 24  # with fewer rows, one of fifty forms will win by luck, so only these straight lines compete
LINES = ("angstrom", "cloud-linear", "hargreaves", "chen")
POSSIBLE = (0.03, 0.9)  # the K of the darkest and the clearest days; a fitted equation may overshoot either
NONE, TEMPERATURE, SKY = 0, 1, 2  # the best input of a row
AS_MEANS = (
    "tmax and tmin were taken as monthly means of the daily values. If they are each month's extremes, its highest and "
    "lowest, the estimate is far too high, often by 40 %. The values alone cannot show which they are."
)
WIDE_RANGE = 12  # °C from tmin to tmax, above which extremes are likely enough for a warning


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
    reason = decision.reason
    if np.isnan(table.attrs["yearly_mean"]["radiation"]):
        reason += f" {table.attrs['yearly_mean_note']}"
    table.attrs["reason"] = reason
    table.attrs["description"] = f"{decision.reason} {table.attrs['description']}"
    return table


def decide(station: Station, progress: Progress = None) -> Decision:
    """Choose the model for any station, or raise ValueError if it has nothing to estimate from.

    `progress` is as for `compare`, which runs at most once. A short record needs no comparison.
    """
    decision = _decide(gather(measured_only(require(station, (), "A model"))), progress)
    reason = decision.reason
    if np.isfinite(station.unmeasured).any():
        reason += " Radiation that was estimated, or computed from sunshine, is not used as a measurement."
    if any(message.lower().startswith(REASON) for message in station.warnings):
        reason += " Quality control left out the bad spells of an instrument."
    return decision._replace(reason=reason)


def fit(station: Station, form: str | None = None, progress: Progress = None) -> Tested:
    """Fit `form` by least squares on H/H0, as the papers do (Supit-van Kappel and "harmonic" are fitted on H).

    "world" pulls the world model towards the measurements, however few they are.

    With no form, a record that has not seen every season gets "world". Any other gets the simplest form whose held-out
    error is within one standard error of the best, among those with five rows a coefficient (under 24 rows, a
    straight line), unless "world" does better still. The model falls back to others on rows that lack an input.
    """
    if form is None:
        known = require_rows(gather(station))
        model = _decide(known, progress).model
        if not model.n:
            raise ValueError(f"No row has usable radiation together with {NEEDS}. estimate(station) needs none.")
        return model
    name = choice("form", form, [*FORMS, "harmonic", "world"])
    columns = FORMS[name].columns if name in FORMS else ()
    known = gather(require(station, ("radiation", *columns), f"Fitting {name}"), columns)
    if name == "world":
        return pull(known.world, known.station, known.x)
    shape = harmonic(require_rows(known).kinds) if name == "harmonic" else FORMS[name]
    fitted = fit_form(known.station, known.x, shape)
    warn_of_weakness(fitted, known.x)
    return fitted


def _decide(known: Measurements, progress: Progress) -> Decision:
    station = known.station
    best_inputs = _best_inputs(station)
    if "K" not in known.x or not best_inputs[measured(known.x)].any():
        return _with_nothing_to_pull(known, best_inputs)

    pulled = pull(known.world, station, known.x)
    ranks = compare_forms(known, progress) if known.sees_every_season else None
    chain = [] if ranks is None else _own_forms(ranks)
    if ranks is None or not chain:
        reason = (
            f"With {counted(pulled.n, station.step == 'daily')}, the station cannot fix an equation of its own for "
            "every season, so the world model is pulled towards its measurements (local calibration)."
        )
        return Decision(pulled, reason, ranks)
    if _lacks_the_best_input(known):
        reason = (
            "The station's best input was seldom measured together with radiation, so the world model, which can use "
            "it, is pulled towards the measurements."
        )
        return Decision(pulled, reason, ranks)
    first, *others = chain
    own_error = ranks.at[first.name, "rmse"]
    if _world_does_better(station, ranks, first.name):
        reason = (
            "The world model is pulled towards the station's measurements, because in cross-validation it did "
            f"better than the station's own equation (RMSE {ranks.at['world', 'rmse']:.2f} against {own_error:.2f} "
            "MJ/m²/day)."
        )
        return Decision(pulled, reason, ranks)

    fallbacks: list[TestedEquation] = [_fit_chosen(known, other, []) for other in others]
    # The last resort, for rows with inputs that were seldom or never measured together with radiation.
    usable = [equation for equation in pulled.for_step(station.step) if equation.shape.has_inputs(known.x)]
    fallbacks += [equation for equation in usable if _is_reached(equation.shape, chain)]
    reason = (
        f"The station's measurements cover every season, so its own equation is fitted: {first.name}, with a "
        f"cross-validated RMSE of {own_error:.2f} MJ/m²/day."
    )
    return Decision(_fit_chosen(known, first, fallbacks), reason, ranks)


def _best_inputs(station: Station) -> np.ndarray:
    """For each row: SKY if it has sunshine or cloud, else TEMPERATURE if it has tmax and tmin, else NONE."""
    has = station.usable.reindex(columns=["sunshine", "cloud", "tmax", "tmin"]).notna()
    return np.select([has["sunshine"] | has["cloud"], has["tmax"] & has["tmin"]], [SKY, TEMPERATURE], NONE)


def _with_nothing_to_pull(known: Measurements, best_inputs: np.ndarray) -> Decision:
    """For a station none of whose rows has radiation together with an input of the world model."""
    # Rain tells so little that the world model is better, if most rows have one of its inputs.
    if known.kinds == ("rain",) and np.mean(best_inputs == NONE) > 0.5:
        form = FORMS["harmonic-rain"]
        rows = take(known.x, known.rows)
        two_years = covers_two_years(rows)
        if (known.sees_every_season or two_years) and len(rows["K"]) >= ROWS_PER_COEFFICIENT * len(form.letters):
            reason = "Rain is the only input that was measured with radiation, so it is fitted alone."
            if not two_years:
                reason += " Its seasons are those of a single year, and other years may differ."
            return Decision(_fit_chosen(known, form, []), reason)

    if not best_inputs.any() and (known.station.geometry["h0"] > 0).any():
        filled = list(known.station.usable.dropna(axis=1, how="all"))
        has = f"usable values of {', '.join(filled)} only" if filled else "no usable value"
        advice = "See station.problems for values that were left out."
        if "radiation" in filled:
            advice += ' Its measured radiation needs no model: it is station.usable["radiation"].'
        if "rain" in filled:
            advice += " Rain alone will do only with a year of measured radiation beside it."
        raise ValueError(f"An estimate needs {NEEDS}, and this station has {has}. {advice}")

    reason = "The station has no measured radiation, so the world model is used."
    if "K" in known.x:
        reason = f"No row has usable radiation together with {NEEDS}, so the world model is used as it is."
    if np.sum(best_inputs == TEMPERATURE) > np.sum(best_inputs == SKY):
        reason += (
            " Temperature says little about radiation: for the years that it covers, a satellite download such as NASA "
            "POWER is likely to be better, as it was at our test stations in Europe (see notebook 7)."
        )
    if known.station.step != "daily" and not known.station.made_from and (best_inputs == TEMPERATURE).any():
        reason += f" {AS_MEANS}"
        usable = known.station.usable[best_inputs == TEMPERATURE]
        if (usable["tmax"] - usable["tmin"]).mean() > WIDE_RANGE:
            warn(AS_MEANS)
    return Decision(known.world, reason)


def _fit_chosen(known: Measurements, form: Form, fallbacks: list[TestedEquation]) -> Fitted:
    model = fit_form(known.station, known.x, form, fallbacks)
    model.held_within = POSSIBLE
    return model


def _world_does_better(station: Station, table: pd.DataFrame, own: str) -> bool:
    """Whether the pulled world model is to be taken in place of the station's `own` form."""
    if station.step == "normals" or "world" not in table.index:
        return False  # normals are means over many years, so twelve of them fix a line well, as in the papers
    gain = table.at[own, "rmse"] - table.at["world", "rmse"]
    if table.at[own, "n"] < three_years(station):
        return bool(gain > 0)
    # A long record's intervals come from its own errors, which is worth more than a gain that may be chance.
    return bool(gain > table.at[own, "rmse_se"])


def _lacks_the_best_input(known: Measurements) -> bool:
    """Whether many rows have a better input than any that the forms were compared on."""
    for equation in known.world.for_step(known.station.step):
        form = equation.shape
        if form.inputs[0] in known.kinds:
            return False
        if form.has_inputs(known.x) and form.complete(known.x).mean() > 0.25:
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
