"""Twelve monthly values, put in order from January by whatever labels they carry."""

import re
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, warn, within

YEAR = list(range(1, 13))
# How each month's name begins in English, Spanish, Portuguese, French, Italian, German, Dutch and Indonesian.
BEGINNINGS = {
    1: ("jan", "jän", "ene", "gen"),
    2: ("feb", "fev", "fév"),
    3: ("mar", "mär", "maa", "mrt", "mrz"),
    4: ("apr", "abr", "avr"),
    5: ("may", "mai", "mag", "mei"),
    6: ("jun", "juin", "giu"),
    7: ("jul", "juil", "lug"),
    8: ("aug", "ago", "aoû", "aou", "agu"),
    9: ("sep", "set"),
    10: ("oct", "okt", "out", "ott"),
    11: ("nov",),
    12: ("dec", "déc", "dez", "dic", "des"),
}
NUMBERED = (
    r"\D*(\d\d?)(?:\.0)?\D*",  # 7, 07, M7, 7月
    r"\d{4}\D?(\d\d?)(?:\D.*)?",  # 2020-07, 202007, 2020-07-15
    r"(\d\d?)\D\d{4}",  # 07/2020
)


def month_of(label: Any) -> int | None:
    """The month (1-12) that a date, a name or a number stands for, or None."""
    if hasattr(label, "month"):
        return label.month
    text = str(label).strip().lower()
    for word in re.findall(r"[^\W\d_]+", text):
        for month, beginnings in BEGINNINGS.items():
            if word.startswith(beginnings):
                return month
    for pattern in NUMBERED:
        found = re.fullmatch(pattern, text)
        if found and int(found[1]) in YEAR:
            return int(found[1])
    return None


def _labels(values: Any) -> pd.Index | None:
    """The index of a Series, or of an xarray, of twelve values. None if there are no labels, or only row numbers."""
    if getattr(values, "shape", None) != (12,):
        return None
    if hasattr(values, "to_series"):
        values = values.to_series()
    if not isinstance(values, pd.Series) or list(values.index) == list(range(12)):
        return None
    return values.index


def _months(labels: pd.Index) -> list[Any] | None:
    """The month of each label, if together they name every month once."""
    if list(labels) == YEAR:
        return YEAR
    for level in range(labels.nlevels):
        months = [month_of(label) for label in labels.get_level_values(level)]
        if set(months) == set(YEAR):
            return months
    return None


def names_months(values: Any) -> bool:
    """Whether these are twelve values with no labels, or with labels that name every month once."""
    labels = _labels(values)
    return np.shape(values) == (12,) if labels is None else _months(labels) is not None


def twelve(name: str, values: ArrayLike, high: float, unit: str = "") -> Floats:
    """Twelve checked values from January to December. Values labelled with their months may come in any order."""
    array = within(name, values, 0, high, unit)
    if array.shape != (12,):
        got = f"{array.size} values"
        if array.ndim > 1:
            got = f"a table of shape {array.shape}. Give one of its columns"
        raise ValueError(f"{name} must be 12 monthly means, January to December; got {got}.")
    labels = _labels(values)
    if labels is None:
        return array
    months = _months(labels)
    if months is not None:
        return array[np.argsort(months)]
    rows_of_a_longer_table = pd.api.types.is_numeric_dtype(labels) and labels.is_monotonic_increasing
    if not (rows_of_a_longer_table and labels.is_unique):
        warn(
            f"The labels of {name} ({labels[0]}, {labels[1]}, ... {labels[-1]}) are not recognised as the twelve "
            "months, so its values are taken in order as January to December. If that is wrong, label them 1 to 12."
        )
    return array


def check_same_order(**arguments: Any) -> None:
    """Warn if one argument is reordered by its labels while another, which may share that order, has none."""
    reordered = []
    unlabelled = []
    for name, values in arguments.items():
        labels = _labels(values)
        if labels is not None and _months(labels) not in (YEAR, None):
            reordered.append(name)
        elif labels is None and np.shape(values) == (12,):
            unlabelled.append(name)
    if reordered and unlabelled:
        warn(
            f"{reordered[0]} is labelled with months in another order than January to December, but {unlabelled[0]} "
            "has no labels and is taken to start in January. If that is wrong, give it the same labels."
        )
