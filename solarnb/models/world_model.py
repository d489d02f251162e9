"""The world model: equations for days and for months, of which each row takes the best that its inputs allow."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, ratio, warn
from ..stations.rows import month_means
from ..stations.station import Station
from .forms import Form
from .model import Answers, Model, Tested, TestedEquation
from .symbols import Symbols
from .uncertainty import FULL_MONTH, Bias, Quantiles

NEEDS = "sunshine, cloud, or tmax and tmin"


@dataclass(frozen=True)
class Trial:
    """What the world stations showed about an equation, each with its own country left out. Errors are in K."""

    rmse: float
    quantiles: Quantiles  # for days or for months, whichever the equation is for
    normals: Quantiles | None  # for normals, if the equation is for months
    alone: float  # how much larger the variance is for a day that is the only one of its month, as a share
    bias: Bias
    drift: float  # how far one year's mean error strays from the station's own
    # The rest says how to weigh a station's own measurements against the world's.
    prior: Floats  # the covariance of a station's own coefficients about the world's, with those of the seasons
    learnable: float  # the share of the error's variance that those coefficients explain
    day_noise: float  # the part of the rest that is new each day
    month_noise: float  # the part that the days of one month share
    usual_doubt: float | None = None  # the mean of `doubt_of` at those stations; with None, no weather is unusual


@dataclass(frozen=True)
class Pull:
    """What a station's own measurements showed."""

    n: int  # the rows
    start: Floats  # the world's coefficients
    covariance: Floats  # of the coefficients, which is what is left of `Trial.prior`
    scatter: float  # the variance that no coefficient explains, as a share of the world equation's whole variance


class WorldEquation(TestedEquation):
    """An equation for one set of inputs, and either for days or for monthly means. K is held within `limits`."""

    kind = "world equation"
    form = "world"  # the name that `fit` knows it by

    def __init__(
        self,
        form: Form,
        coefficients: ArrayLike,
        source: str,
        limits: tuple[float, float],
        trial: Trial,
        pull: Pull | None = None,
    ) -> None:
        super().__init__(form.name, form, coefficients, source)
        self.limits = limits
        self.trial = trial
        self.pull = pull
        self.n = pull.n if pull else 0
        self.freedom = trial.bias.freedom + self.n
        covariance = pull.covariance if pull else trial.prior
        errors = np.sqrt(np.diag(covariance))[: len(form.letters)]
        self.standard_errors = pd.Series(errors, self.coefficients.index, name="standard error")

    def _clearness(self, x: Symbols) -> Floats:
        return np.clip(super()._clearness(x), *self.limits)

    def _margins(self, x: Symbols, k: Floats, level: float, step: str) -> Floats:
        trial = self.trial
        quantiles = trial.quantiles
        if step == "normals" and trial.normals:
            quantiles = trial.normals
        design = self.shape.design(x)
        # Variances, as shares of that behind the quantiles: of the weather, and of this station's coefficients.
        scatter = 1 - trial.learnable
        doubt = np.full(len(k), trial.learnable)
        if trial.usual_doubt:  # far from the weather that the equation was fitted on, a wrong slope matters more
            doubt *= np.maximum(doubt_of(design, trial.prior) / trial.usual_doubt, 1)
        if self.pull:
            scatter = self.pull.scatter
            doubt *= self._doubt_left(design)
            k = design @ self.pull.start  # the bands stand for kinds of weather, which a pull does not change
        if trial.alone:
            doubt += trial.alone / np.maximum(x["days with ΔT"], 1)
        return quantiles.margins(k, level) * np.sqrt(scatter + doubt)

    def _bias(self, x: Symbols) -> Bias:
        bias = self.trial.bias
        rows = self.shape.complete(x) & (x["H0"] > 0)
        if not self.pull or not rows.any():
            return bias
        mean_row = np.average(self.shape.design(x)[rows], axis=0, weights=x["H0"][rows])
        left = self._doubt_left(mean_row[None, :]).item()
        # However well the measured days are known, other years drift away from them.
        variance = left * bias.year**2 + (1 - left) * self.trial.drift**2
        return replace(bias, year=float(np.sqrt(variance)))

    def _doubt_left(self, design: Floats) -> Floats:
        """For each row, the share of our doubt about this station's K that its measurements did not remove."""
        assert self.pull
        before = doubt_of(design, self.trial.prior)
        after = doubt_of(design, self.pull.covariance)
        return np.minimum(ratio(after, before), 1)


def doubt_of(design: Floats, covariance: Floats) -> Floats:
    """The variance of each row's K that comes from not knowing the coefficients of the design's terms."""
    terms = design.shape[1]  # the seasons come last, and a world equation has none until it is pulled
    return (design @ covariance[:terms, :terms] * design).sum(axis=1)


@dataclass(frozen=True)
class Span:
    """The lowest and highest mean of one quantity among the world stations, over a day, a month and a year."""

    quantity: str  # a key of `quantities_of`
    day: Floats
    month: Floats
    year: Floats


class World(Tested):
    """The model for a station with little or no measured radiation. `world` and `fit` make it.

    Its `equation`, `coefficients` and `inputs` are those of the equation that is tried first, and `fallbacks` are the
    others for the same time step. Printing it shows them all.
    """

    kind = "world"
    form = "world"

    def __init__(
        self,
        days: Iterable[WorldEquation],
        months: Iterable[WorldEquation],
        source: str,
        latitudes: tuple[float, float],
        spans: Iterable[Span],
        pulled_to: str = "",
    ) -> None:
        self.days = tuple(days)
        self.months = tuple(months)
        self.spans = tuple(spans)
        self.pulled_to = pulled_to  # the step of the station whose measurements pulled it, if any
        equations = self.for_step(pulled_to or "daily")
        # Of a pulled model, show the best equation that the measurements reached.
        shown = next((equation for equation in equations if equation.pull), equations[0])
        note = "Each row takes the best equation that its inputs allow."
        super().__init__("world", shown.shape, shown.coefficients.to_numpy(), source, note, latitudes)
        self.fallbacks = tuple(equation for equation in equations if equation is not shown)
        self.standard_errors = shown.standard_errors
        self.freedom = shown.freedom
        self.n = max(equation.n for equation in equations)

    def for_step(self, step: str) -> tuple[WorldEquation, ...]:
        """The equations for a station of that step, best first. A curve for days must not be given monthly means."""
        return self.days if step == "daily" else self.months

    def clearness(self, station: Station) -> pd.Series:
        """K for each row, from the best equation that its inputs allow."""
        return pd.Series(self._try_each(station).k, station.index, name=self.name)

    def _chain(self, station: Station) -> list[Model]:
        equations = self.for_step(station.step)
        present = list(station.usable)
        if not any(set(equation.inputs) <= set(present) for equation in equations):
            raise ValueError(f"An estimate needs {NEEDS}; this station has only {', '.join(present)}.")
        return list(equations)

    def _warn(self, station: Station, answers: Answers) -> None:
        a_year = 365 if self.pulled_to == "daily" else 12
        strange = self._untested(station, answers)
        if strange and self.n < a_year:  # after a year of its own, the station's climate is no longer unknown
            warn(
                f"This station is outside the range that the world model was tested on: {'; '.join(strange)}. "
                "Its errors may be larger than its intervals say."
            )
        if not self.pulled_to or (self.pulled_to == "daily") == (station.step == "daily"):
            return
        if self.pulled_to == "daily":
            warn(
                "world was fitted to days, so monthly means get its monthly equations, which learnt only from months "
                "with ten measured days or more. Averaging daily estimates makes better use of the measurements."
            )
        else:
            warn("world was fitted to monthly means, so days get its equations without your measurements. Fit to days.")

    def _untested(self, station: Station, answers: Answers) -> list[str]:
        """The ways in which the station is unlike every world station."""
        found = []
        south, north = self.latitudes
        if not south <= station.latitude <= north:
            found.append(f"latitude {station.latitude:g}° (tested up to {north:g}° from the equator)")
        quantities = quantities_of(answers.x)
        fewest = FULL_MONTH if station.step == "daily" else 1
        for span in self.spans:
            if span.quantity not in quantities:
                continue
            rows = quantities[span.quantity]
            months = month_means(rows, answers.x["month"], fewest)
            checks = [
                ("the year's mean", months.mean(keepdims=True), span.year),
                ("a month's mean", months, span.month),
            ]
            if station.step == "daily":
                checks.append(("a day's", rows, span.day))
            for period, values, (low, high) in checks:
                outside = values[(values < low) | (values > high)]
                if outside.size:
                    found.append(f"{period} {span.quantity} is {outside[0]:.3g} (tested {low:g} to {high:g})")
                    break
        return found

    def __repr__(self) -> str:
        lines = [f"world ({self.source})"]
        for heading, equations in (("For days:", self.days), ("For monthly means and normals:", self.months)):
            lines.append(heading)
            lines += [f"  {equation.name}: {equation.written()}" for equation in equations]
        return "\n".join(lines)


def quantities_of(x: Symbols) -> dict[str, Floats]:
    """The inputs by which a climate is compared with those of the world stations, under their plain names."""
    if "ΔT" in x:
        x = x | {"Tmax": x["Tmin"] + x["ΔT"]}
    names = {"s": "relative sunshine", "ΔT": "tmax - tmin in °C", "Tmax": "tmax in °C"}
    names |= {"C": "cloud", "R": "rain in mm a day"}
    return {name: x[symbol] for symbol, name in names.items() if symbol in x}
