"""The papers' tables as they were printed, and what a printed number says about the true one."""

import io
from collections.abc import Callable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice

TABLES = Path(__file__).with_name("tables")
Printed: TypeAlias = str | pd.Series  # text, so that "0.50" and "0.5" stay different
Formula: TypeAlias = Callable[..., ArrayLike]


def table(name: str) -> pd.DataFrame:
    """A table by name, such as "karachi_2" for that paper's Table 2. docs/data.md lists them."""
    return pd.read_csv(io.StringIO(_text(name).replace("?", "")), index_col=0)


def as_printed(name: str) -> pd.DataFrame:
    """The same table as text, which keeps each value's rounding. A "?" is a last digit that our copy has lost."""
    return pd.read_csv(io.StringIO(_text(name)), index_col=0, dtype=str).set_axis(table(name).index)


def _text(name: str) -> str:
    name = choice("table", name, sorted(path.stem for path in TABLES.glob("*.csv")))
    return (TABLES / f"{name}.csv").read_text(encoding="utf-8")


def texts(printed: Printed) -> list[str]:
    """One number, or a column of them, as a list."""
    return [printed] if isinstance(printed, str) else list(printed)


def values(printed: Printed) -> Floats:
    """Each printed number. "18.2?" has lost a digit, so it stands for the middle of 18.20 to 18.29."""
    return np.array([float(text.replace("?", "45")) for text in texts(printed)])


def half_units(printed: Printed) -> Floats:
    """Half a unit of each number's last digit: how far away the true value may lie."""
    exponents = [int(Decimal(text.rstrip("?")).as_tuple().exponent) for text in texts(printed)]
    return 0.5 * 10.0 ** np.array(exponents)


def cut_loss(printed: Printed) -> Floats:
    """What each number has lost, on average, if its last digits were cut off and not rounded."""
    return np.sign(values(printed)) * half_units(printed)


def propagate(formula: Formula, inputs: Sequence[Printed]) -> tuple[Floats, Floats]:
    """`formula(*inputs)`, and the most that the rounding of the inputs can move it, to first order.

    The formula must be smooth in its inputs. One that rounds them would jump, and the jump would pass for tolerance.
    """
    centre = [values(printed) for printed in inputs]
    result = np.ravel(formula(*centre)).astype(float)
    movement = np.zeros_like(result)
    for which, printed in enumerate(inputs):
        for step in np.diag(half_units(printed)):  # one number at a time
            nudged = list(centre)
            nudged[which] = centre[which] + step
            movement += np.abs(np.ravel(formula(*nudged)) - result)
    return result, movement
