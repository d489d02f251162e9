"""A model fitted to a station, with the uncertainty of its coefficients and of its estimates."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, warn
from ..stations.station import Station
from . import least_squares
from .forms import Form
from .model import Answers, Model, TestedEquation, placed
from .symbols import Symbols, covers_two_years, take
from .uncertainty import LEVELS, Bias, Quantiles, mean_errors, monthly_errors, student

MANY = 200  # rows from which the tails of the errors can be read off the errors themselves
# Until a record shows its own errors, they are taken to be about those of the world stations, as deviations of K.
USUAL_DRIFT = 0.015  # of one year's mean
USUAL_MONTH = 0.025  # of one month's mean
UNSEEN_SEASON = 0.03  # of the mean of the months that a fit has never seen


@dataclass(frozen=True)
class Evidence:
    """What a fit learnt besides its coefficients."""

    n: int
    daily: bool
    converged: bool
    variance: float  # of the weighted residuals
    root: Floats  # the covariance of the coefficients is this matrix times its transpose
    bias: Bias
    quantiles: Quantiles | None  # of held-out errors, if there were enough rows


class Fitted(TestedEquation):
    """A form fitted by least squares. `fit_form` makes one."""

    kind = "fitted"

    def __init__(
        self, form: Form, coefficients: ArrayLike, evidence: Evidence, fallbacks: Iterable[TestedEquation] = ()
    ) -> None:
        rows_are = "days" if evidence.daily else "months"
        super().__init__(form.name, form, coefficients, f"fitted to {evidence.n:,} {rows_are}")
        self.evidence = evidence
        self.n = evidence.n
        self.converged = evidence.converged
        self.fallbacks = tuple(fallbacks)
        self.freedom = evidence.n - len(form.letters)
        errors = np.linalg.norm(evidence.root, axis=1) if self.converged else np.nan
        self.standard_errors = pd.Series(errors, self.coefficients.index, name="standard error")

    def predict(self, station: Station) -> pd.Series:
        """Radiation in MJ/m²/day. A warning counts the rows that another equation answered, which `estimate` names."""
        estimate = super().predict(station)
        others = [f"{rows:,} to {name}" for name, rows in estimate.attrs["models"].items() if name != self.name]
        if others:
            warn(f"Rows that lack an input of {self.name}, or are outside its range, fall back: {', '.join(others)}.")
        return estimate

    def _chain(self, station: Station) -> list[Model]:
        return [self, *self.fallbacks]

    def _warn(self, station: Station, answers: Answers) -> None:
        super()._warn(station, answers)
        if self.held_within and (held := np.isin(answers.k, self.held_within).mean()) > 0.05:
            warn(f"{self.name} is outside its range in {held:.0%} of the rows, which get its nearest possible value.")
        if self.evidence.daily != (station.step == "daily"):
            fitted = "days" if self.evidence.daily else "monthly means"
            given = "monthly means" if self.evidence.daily else "days"
            warn(
                f"{self.name} was fitted to {fitted}, so its intervals do not hold for {given}, and its estimates "
                f"may be biased. Fit to {given}."
            )

    def _margins(self, x: Symbols, k: Floats, level: float, step: str) -> Floats:
        if self.evidence.quantiles:
            return self.evidence.quantiles.margins(k, level)
        # The textbook prediction interval: scatter, plus the uncertainty of the line itself.
        with np.errstate(all="ignore"):
            slopes = least_squares.jacobian(self.shape, x, self.coefficients.to_numpy())
            doubt = ((slopes @ self.evidence.root) ** 2).sum(axis=1)
            scatter = self.evidence.variance / least_squares.weights(self.shape, x) ** 2
        half = student(self.freedom, level) * np.sqrt(scatter + doubt)
        return np.array([-half, half])

    def _bias(self, x: Symbols) -> Bias:
        return self.evidence.bias


def fit_form(station: Station, x: Symbols, form: Form, fallbacks: Iterable[TestedEquation] = ()) -> Fitted:
    """Fit one form to every row that has radiation and its inputs. `x` is the station's symbols."""
    rows = form.teaching_rows(x) & least_squares.defined(form, x)
    x = take(x, rows)
    index = station.index[rows]
    daily = station.step == "daily"

    (coefficients,), converged = least_squares.solve(form, x)
    seen = form.clearness(x, coefficients)
    weight = least_squares.weights(form, x)
    residuals = weight * (x["K"] - seen)
    variance = float(np.sum(residuals**2) / (len(index) - len(coefficients)))
    slopes = least_squares.jacobian(form, x, coefficients) * weight[:, None]
    if form.harmonic:
        slopes[:, coefficients == 0] = 0
    slopes, scale = least_squares.unit_columns(slopes)
    triangle = np.linalg.qr(slopes, mode="r")
    root = np.sqrt(variance) * np.linalg.pinv(triangle) / scale[:, None]

    # Each row's K from a fit that never saw it. With few rows, or a block that cannot be spared, the fit's own serves.
    unseen = None
    if len(index) >= MANY:
        with suppress(least_squares.CannotFit):
            unseen, _, _ = least_squares.held_out(form, x, least_squares.blocks(index))
    k = seen if unseen is None else unseen
    known = np.isfinite(k)
    errors = x["K"][known] - k[known]
    quantiles = None if unseen is None else _quantiles(k[known], errors)
    bias = _bias(take(x, known), errors, daily)
    evidence = Evidence(len(index), daily, converged, variance, root, bias, quantiles)
    return placed(Fitted(form, coefficients, evidence, fallbacks), station)


def _quantiles(k: Floats, errors: Floats) -> Quantiles:
    """Up to ten bands of K, each with `MANY` rows or more."""
    count = np.clip(len(errors) // MANY, 1, 10)
    bands = np.array_split(np.argsort(k, kind="stable"), count)
    shares = [(1 - LEVELS) / 2, (1 + LEVELS) / 2]
    low, high = np.stack([np.quantile(errors[band], shares, method="weibull") for band in bands], axis=-1)
    centres = np.array([k[band].mean() for band in bands])
    spreads = np.array([np.sqrt(np.mean(errors[band] ** 2)) for band in bands])
    return Quantiles(LEVELS, centres, spreads, low, high)


def _bias(x: Symbols, errors: Floats, daily: bool) -> Bias:
    """How far the means of other years may be off, judged by the record's own months and years."""
    table = monthly_errors(x, errors, daily)
    months = table["error"].to_numpy()
    years = mean_errors(table, "year", fewest=9)["error"].to_numpy()
    normals = mean_errors(table, "month")["error"].to_numpy()
    if len(years) < 2:
        years = years[:0]  # a fit to a single year has no error in that year's mean, which proves nothing

    # The usual value counts as three months, which matters only in a short record.
    month_variance = (np.nansum(months**2) + 3 * USUAL_MONTH**2) / (len(months) + 3)
    # A steady record does not show that its instrument and its air will stay the same, so the usual drift is the least.
    own_drift = np.nanmean(years**2) if len(years) else 0
    drift_variance = max(own_drift, USUAL_DRIFT**2)
    level_variance = month_variance / max(len(months), 1)
    unseen_share = 1 - len(normals) / 12
    year = np.sqrt(drift_variance + level_variance + (unseen_share * UNSEEN_SEASON) ** 2)

    season_variance = np.nanmean(normals**2) if len(years) else month_variance
    own_variance = max(month_variance - season_variance, 0)
    return Bias(float(year), float(np.sqrt(season_variance)), float(np.sqrt(own_variance)), freedom=len(years) + 10)


def warn_of_weakness(model: Fitted, x: Symbols) -> None:
    """Warn if a form that was asked for by name is more than the rows can fix."""
    size = len(model.coefficients)
    too_short = model.shape.harmonic and not covers_two_years(take(x, model.shape.teaching_rows(x)))
    if not model.converged:
        warn(f"The fit of {model.name} did not converge: these data do not fix its coefficients. Take a simpler form.")
    elif model.n < 3 * size or too_short:
        rows_are = "days" if model.evidence.daily else "months"
        warn(
            f"Too few points to trust {model.name}: {size} coefficients from {model.n} {rows_are}. "
            "It may follow the noise (overfitting); compare(station) shows its cross-validated error."
        )
