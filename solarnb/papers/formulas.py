"""The sums that several papers share, as formulas for `Ledger.check`."""

import numpy as np
import pandas as pd

from ..checks import Floats
from ..models.forms import FORMS
from ..models.literature import published
from ..models.scores import statistics
from ..models.symbols import Symbols
from ..sun.geometry import monthly_geometry
from .printed import Formula


def geometry(column: str, days: str, solar_constant: float = 1367) -> Formula:
    """A formula for one column of `monthly_geometry`, from the latitude."""
    return lambda latitude: monthly_geometry(latitude, days, solar_constant)[column]


def statistic(name: str, factor: float = 1) -> Formula:
    """A formula for one of `score`'s statistics, times `factor`, from estimates and measurements."""
    return lambda estimated, measured: factor * statistics(estimated, measured)[name]


def model_clearness(name: str, x: Symbols) -> Floats:
    """K from a published model, without bounds."""
    model = published(name)
    return FORMS[model.form].clearness(x, model.coefficients.to_numpy())


def estimate(name: str, latitude: float) -> Formula:
    """A formula for a published sunshine model's radiation, from H0 and s."""

    def radiation(h0: Floats, s: Floats) -> Floats:
        cosine = np.full(len(s), np.cos(np.radians(latitude)))
        return h0 * model_clearness(name, {"H0": h0, "s": s, "cos φ": cosine})

    return radiation


def polynomial(degree: int) -> Formula:
    """A formula for the least-squares a, b, ... of K against s, from H, H0 and s."""
    return lambda h, h0, s: np.polynomial.polynomial.polyfit(s, h / h0, degree)


def letters(*coefficients: str) -> pd.Series:
    """Printed coefficients, labelled a, b, ..."""
    return pd.Series(coefficients, list("abcd")[: len(coefficients)])
