"""Pull a world equation towards a station's own measurements, however few they are.

This is Bayesian least squares. The station's coefficients start as the world's, with the spread that the world stations
showed (`Trial.prior`), and each measured row moves them as far as its own noise allows. The days of one month share
much of their error, so thirty of them count for far less than thirty.
"""

import numpy as np

from ..checks import Floats
from ..stations.station import Station
from .forms import Form, linear
from .model import placed, require
from .symbols import Symbols, month_number, rain_term, symbols, take
from .world_model import NEEDS, Pull, Trial, World, WorldEquation, doubt_of

SEASONS = ("cos θ", "sin θ", "cos 2θ", "sin 2θ")  # the world has no seasons of its own, but a station does
LIMITS = (0.02, 0.9)  # wider than the world's, since a measured station may be on a snowy summit
USUAL_H0 = 30.0  # MJ/m²/day


def pull(model: World, station: Station, x: Symbols | None = None) -> World:
    """`model` with each equation pulled towards the station's radiation. `x` is its symbols, if they are at hand."""
    x = x or symbols(require(station, ("radiation",), "Fitting world"))
    daily = station.step == "daily"
    own = [pulled(equation, x, daily) for equation in model.for_step(station.step)]
    n = max(equation.n for equation in own)
    if n == 0:
        raise ValueError(
            f"No row has usable radiation together with {NEEDS}. The station has {', '.join(station.usable)}; see "
            "station.problems for values left out. world() needs no radiation."
        )
    own = _worth_keeping(own)
    source = f"{model.source}, and pulled towards {counted(n, daily)}"
    if not daily:
        return placed(World(model.days, own, source, model.latitudes, model.spans, station.step), station)
    months = []
    for equation in model.months:
        means = monthly_means(x, equation.shape) if equation.shape.has_inputs(x) else x
        months.append(pulled(equation, means, daily=False))
    return placed(World(own, months, source, model.latitudes, model.spans, station.step), station)


def _worth_keeping(equations: list[WorldEquation]) -> list[WorldEquation]:
    """Drop the equation for sunshine and more if it has seen under half as many rows as that for sunshine alone.

    What temperature and rain add to sunshine is less than what the station's own measurements do.
    """
    alone = next(equation for equation in equations if equation.shape.inputs == ("sunshine",))
    return [one for one in equations if "sunshine" not in one.shape.inputs or 2 * one.n >= alone.n]


def with_seasons(form: Form) -> Form:
    """A world equation's form, with the terms that only a station's own measurements can fill."""
    return linear(form.name, " ".join(form.inputs), ", ".join([*form.terms, *SEASONS]))


def row_weights(x: Symbols) -> Floats:
    """What each row's error in K is multiplied by: under a low sun, K is noisier and matters less."""
    return np.sqrt(x["H0"] / USUAL_H0)


def pulled(equation: WorldEquation, x: Symbols, daily: bool) -> WorldEquation:
    """The equation after it has seen the rows of `x` that have radiation and its inputs, or unchanged if none has."""
    if not equation.shape.has_inputs(x):
        return equation
    x = take(x, equation.shape.teaching_rows(x))
    n = len(x["K"])
    if n == 0:
        return equation
    form = with_seasons(equation.shape)
    design = form.design(x)
    coefficients, covariance = _update(equation, form, design, x)

    trial = equation.trial
    k = np.clip(design @ coefficients, *LIMITS)
    doubt = doubt_of(design, covariance)
    start = _start(equation)
    usual = trial.quantiles.spread(design @ start)
    own_scatter = np.mean(((x["K"] - k) ** 2 + doubt) / usual**2)
    # One calm or stormy season says little about the others, so the world's scatter gives way only slowly.
    halfway = 180 if daily else 12  # the rows at which the station's own counts as much as the world's
    own_share = n**2 / (n**2 + halfway**2)
    scatter = own_share * own_scatter + (1 - own_share) * (1 - trial.learnable)

    source = f"the world's, pulled towards {counted(n, daily)}"
    return WorldEquation(form, coefficients, source, LIMITS, trial, Pull(n, start, covariance, float(scatter)))


def held_out(equation: WorldEquation, x: Symbols, block: np.ndarray) -> tuple[Floats, Floats]:
    """K for each row after a pull that never saw its block, and after a pull on all rows."""
    form = with_seasons(equation.shape)
    design = form.design(x)
    x = {name: x[name] for name in ("K", "H0", "year", "month")}
    unseen = np.empty(len(block))
    for label in np.unique(block):
        hidden = block == label
        coefficients, _ = _update(equation, form, design[~hidden], take(x, ~hidden))
        unseen[hidden] = design[hidden] @ coefficients
    coefficients, _ = _update(equation, form, design, x)
    return np.clip(unseen, *LIMITS), np.clip(design @ coefficients, *LIMITS)


def monthly_means(x: Symbols, form: Form) -> Symbols:
    """Means over the days that have radiation and the form's inputs, for each month with ten such days or more."""
    x = take(x, form.teaching_rows(x))
    month = month_number(x)
    counts = np.bincount(month)
    means = {name: np.bincount(month, values) / counts for name, values in x.items()}
    means["K"] = np.bincount(month, x["K"] * x["H0"]) / counts / means["H0"]
    if "R" in means:
        means["L"] = rain_term(means["R"])
    return take(means, counts >= 10)


def counted(n: int, daily: bool) -> str:
    """Such as "1 measured day" or "30 measured days"."""
    unit = "day" if daily else "month"
    return f"1 measured {unit}" if n == 1 else f"{n:,} measured {unit}s"


def _start(equation: WorldEquation) -> Floats:
    """The world's coefficients for `with_seasons`."""
    return np.concatenate([equation.coefficients, np.zeros(len(SEASONS))])


def _update(equation: WorldEquation, form: Form, design: Floats, x: Symbols) -> tuple[Floats, Floats]:
    """The station's coefficients and their covariance."""
    trial = equation.trial
    start = _start(equation)
    errors = x["K"] - np.clip(design @ start, *equation.limits)
    both = _independent(np.column_stack([design, errors]), x, trial)
    terms = both[:, :-1]
    gram = terms.T @ terms
    moments = terms.T @ both[:, -1]

    # A few places are far from the world, hazy ones above all. If the mean error says so, trust the world less.
    level_row = gram[0] / gram[0, 0]
    expected = level_row @ trial.prior @ level_row + 1 / gram[0, 0]
    surprise = (moments[0] / gram[0, 0]) ** 2 / expected
    prior = trial.prior.copy()
    own_terms = len(equation.coefficients)  # such a difference lasts all year, so the seasons get no more room
    prior[:own_terms, :own_terms] *= max(1, (3 + surprise) / 4)
    stiffness = np.linalg.inv(prior)

    # More sunshine must never mean less radiation. Where the days would have it so, hold those terms ever more firmly.
    holds = np.diag([float(term in ("s", "√s")) for term in form.terms])
    for firmness in (0, *np.logspace(1, 12, 23)):
        covariance = np.linalg.inv(gram + stiffness + firmness * holds)
        coefficients = start + covariance @ moments
        if rises_with_sunshine(form, coefficients):
            break
    return coefficients, covariance


def _independent(columns: Floats, x: Symbols, trial: Trial) -> Floats:
    """The rows, changed so that their errors are independent and of size 1, as least squares assumes.

    Taking a share of its month's mean from each row removes what the rows have in common.
    """
    columns = columns * row_weights(x)[:, None]
    if not trial.day_noise:  # the rows are months
        return columns / trial.month_noise
    month = month_number(x)
    counts = np.bincount(month)
    means = np.column_stack([np.bincount(month, column) / counts for column in columns.T])
    share = 1 - trial.day_noise / np.sqrt(trial.day_noise**2 + counts * trial.month_noise**2)
    return (columns - (share[:, None] * means)[month]) / trial.day_noise


def rises_with_sunshine(form: Form, coefficients: Floats) -> bool:
    """Whether b s + c √s never falls from s = 0 to 1. Its slope is b + c / (2 √s), so the two ends decide."""
    by_term = dict(zip(form.terms, coefficients, strict=True))
    b = by_term.get("s", 0)
    c = by_term.get("√s", 0)
    return bool(c >= 0 and b + c / 2 >= 0)
