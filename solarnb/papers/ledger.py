"""Set printed numbers beside recomputed ones, and let the rounding decide the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats
from ..sun.geometry import MONTH_NAMES
from .printed import Formula, Printed, cut_loss, half_units, propagate, texts, values

VERDICTS = ("reproduced", "explained", "differs", "no inputs")
NOT_FOUND = "Cause not found."
CHANCE = "This cell is within the tolerance, which may be chance."

# The causes. Each is our inference, since we have only machine-extracted copies of the papers.
CONVENTION = "convention"  # a way of calculating that the paper does not state
SLIP = "slip"  # the paper says one thing, and its number is another
DAMAGE = "damage"  # our copy is at fault, and the paper may well be right
USED_UP = "used up"  # we inferred an input from this number, so it cannot test that input


@dataclass(frozen=True)
class Reading:
    """Another way in which a column may have been computed."""

    note: str
    formula: Formula
    cause: str = CONVENTION
    cut: bool = False  # the result's last digits were cut off, not rounded
    inferred: int = 0  # how many of its values we inferred from the paper's own results


class Row(NamedTuple):
    """One printed number. `audit` explains the fields."""

    item: str
    printed: float
    computed: float
    tolerance: float
    verdict: str
    note: str = ""
    cause: str = ""
    inferred: int = 0


class Attempt:
    """One reading, tried on a whole column. Only the `counted` cells are evidence for it."""

    def __init__(self, reading: Reading, printed: Printed, inputs: Sequence[Printed], counted: np.ndarray) -> None:
        self.reading = reading
        self.computed, movement = propagate(reading.formula, inputs)
        if reading.cut:
            self.computed -= cut_loss(printed)
        self.tolerance: Floats = half_units(printed) + movement
        gaps = np.abs(self.computed - values(printed))
        self.fits = gaps <= self.tolerance + 1e-12
        self.hits = int(self.fits[counted].sum())
        self.fits_most = self.hits > counted.sum() / 2
        self.typical_gap = np.median(gaps[counted]) if counted.any() else 0


class Ledger:
    """The rows of one paper's audit."""

    def __init__(self) -> None:
        self._rows: list[Row] = []

    def check(
        self,
        item: str,
        printed: Printed,
        formula: Formula,
        *inputs: Printed,
        reading: Reading | None = None,
        note: str = NOT_FOUND,
        inferred: int = 0,
        set_aside: Mapping[Any, tuple[str, str]] | None = None,
    ) -> None:
        """Recompute a number or a column as `formula(*inputs)`, which is what the paper says that it did.

        A way of calculating counts only if it fits most of the column, since any way may hit a cell by chance.

        reading: another way, which must also fit more cells than `formula` does. If it only comes much nearer, the
            column still differs, and is shown beside it.
        note: for the cells that differ.
        inferred: how many values in `formula` we inferred from the paper's own results.
        set_aside: a cause and a note for each cell that can be no test, by its key in the column.
        """
        keys = [None] if isinstance(printed, str) else list(printed.index)
        aside = _lost_digits(keys, printed, formula, inputs) | dict(set_aside or {})
        counted = np.array([key not in aside for key in keys])

        stated = Attempt(Reading("", formula, cause="", inferred=inferred), printed, inputs, counted)
        best = stated
        if reading:
            other = Attempt(reading, printed, inputs, counted)
            if other.fits_most and other.hits > stated.hits:
                best = other
                note = "The reading that explains most of its column does not fit this cell."
            elif not stated.fits_most and other.typical_gap < stated.typical_gap / 2:
                best = other
                note = f"The nearest reading fits only {other.hits} of {counted.sum()}. {reading.note}"

        for i, (label, value) in enumerate(zip(_labels(item, printed), values(printed), strict=True)):
            if not counted[i]:
                cause, reason = aside[keys[i]]
                row = Row(label, value, best.computed[i], np.nan, "no inputs", reason, cause)
            elif stated.fits_most and stated.fits[i]:
                row = Row(label, value, stated.computed[i], stated.tolerance[i], "reproduced", inferred=inferred)
            elif best.fits_most and best.fits[i]:
                remark = f"{best.reading.note} Without that: {stated.computed[i]:.4g}."
                row = Row(label, value, best.computed[i], best.tolerance[i], "explained", remark)
                row = row._replace(cause=best.reading.cause, inferred=best.reading.inferred)
            else:
                remark = f"{note} {CHANCE}" if best.fits[i] else note
                row = Row(label, value, best.computed[i], best.tolerance[i], "differs", remark)
            self._rows.append(row)

    def no_inputs(self, item: str, printed: Printed, note: str, nearest: ArrayLike = np.nan, cause: str = "") -> None:
        """List numbers that we have no way to test; `nearest` is what other data give."""
        labels = _labels(item, printed)
        for label, value, near in zip(labels, values(printed), np.broadcast_to(nearest, len(labels)), strict=True):
            self._rows.append(Row(label, value, near, np.nan, "no inputs", note, cause))

    def impossible(self, item: str, printed: str, limit: float, note: str) -> None:
        """List a number that we cannot recompute, but that lies beyond the `limit` that its neighbours set."""
        self._rows.append(Row(item, float(printed), limit, float(half_units(printed)[0]), "differs", note))

    def table(self) -> pd.DataFrame:
        """A row a printed number."""
        return pd.DataFrame(self._rows, columns=list(Row._fields))


def _lost_digits(keys: list, printed: Printed, formula: Formula, inputs: Sequence[Printed]) -> dict:
    """The cells whose lost digit matters: "0.8?" would match too much, but "19.58708?" is still a sharp test."""
    lost = np.array(["?" in text for text in texts(printed)])
    if not lost.any():
        return {}
    _, movement = propagate(formula, inputs)
    matters = lost & (half_units(printed) > movement)
    return {keys[i]: (DAMAGE, "Our copy has lost the last digit.") for i in np.flatnonzero(matters)}


def _labels(item: str, printed: Printed) -> list[str]:
    """A name for each cell. Its key goes in place of {} in `item`, or else at the end."""
    if isinstance(printed, str):
        return [item]
    keys = list(printed.index)
    if printed.index.name == "month":
        keys = [MONTH_NAMES[month - 1] for month in keys]
    pattern = item if "{}" in item else item + ", {}"
    return [pattern.format(key) for key in keys]
