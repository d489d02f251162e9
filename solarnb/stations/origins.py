"""Where a row's radiation came from: the words for it, and how to know a table that solarnb itself made."""

from collections.abc import Collection

import pandas as pd

from .screening import Finding
from .units import COLUMNS

# What the `model` column of a filled record holds where no model gave the value.
MEASURED, NORMAL, EARLIER = "measured", "normal", "earlier estimate"
# Two reasons to flag radiation. Among measurements, our estimates are left out. A file of nothing else stays usable.
ESTIMATED = "estimated by solarnb, not measured"
NOT_MEASURED = "This file holds estimates made by solarnb, not measurements. Do not fit a model to it."
WARNINGS = {
    ESTIMATED: "Radiation is solarnb's estimate, not a measurement, in {count:,} of the rows. Those values are listed "
    "among the problems, and no fit uses them.",
    NOT_MEASURED: NOT_MEASURED,
}


def is_filled(models: pd.Series) -> bool:
    """Whether this `model` column is that of a filled record."""
    return bool(models.isin([MEASURED, NORMAL, EARLIER]).any())


def is_ours(columns: Collection[str], models: pd.Series) -> bool:
    """Whether a table with these columns, and this `model` column, came from `estimate` or `fill`."""
    return {"low", "high"} <= set(columns) or set(columns) == {"radiation", "model"} or is_filled(models)


def estimates(frame: pd.DataFrame) -> list[Finding]:
    """The rows of a frame whose radiation is our own estimate."""
    if "radiation" not in frame or "model" not in frame or not is_ours(frame.columns, frame["model"]):
        return []
    estimated = ~frame["model"].isin([MEASURED]).to_numpy()
    nothing_else = estimated.all() and COLUMNS.keys() & set(frame) == {"radiation"}
    return [("radiation", estimated, NOT_MEASURED if nothing_else else ESTIMATED)]
