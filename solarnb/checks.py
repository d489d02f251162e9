"""Argument checks with messages that name the value and the fix, and the package's one warning."""

import difflib
import warnings
from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class SolarWarning(UserWarning):
    """A result was produced, but there is something to know before trusting it."""


def warn(message: str) -> None:
    """Issue a `SolarWarning`. It is about the data, so it names no line of code and shows every time."""
    warnings.warn_explicit(message, SolarWarning, "solarnb", 0)


def within(name: str, value: ArrayLike, low: float, high: float, unit: str = "") -> Floats:
    """Return `value` as floats, or raise if any of it is missing or outside `low` to `high`."""
    expected = f"{name} must be a number from {low:g} to {high:g} {unit}".rstrip()
    try:
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{expected}; got {value!r:.60}.") from None
    bad = ~((array >= low) & (array <= high))
    if bad.any():
        place = f" (value {np.flatnonzero(bad)[0] + 1} of {array.size})" if array.size > 1 else ""
        raise ValueError(f"{expected}; got {'None' if value is None else f'{array[bad][0]:g}'}{place}.")
    return array


def number(name: str, value: ArrayLike, low: float, high: float, unit: str = "") -> float:
    """Like `within`, for an argument that takes exactly one number."""
    array = within(name, value, low, high, unit)
    if array.size != 1:
        raise ValueError(f"{name} must be one number; got {array.size} values.")
    return float(array.item())


def one_latitude(value: ArrayLike) -> float:
    """One latitude in degrees, north positive."""
    return number("latitude", value, -90, 90, "degrees")


def choice(what: str, value: object, valid: Collection[str]) -> str:
    """Return the entry of `valid` that `value` names, in any letter case, or raise with the list."""
    spelled = {name.lower(): name for name in valid}
    key = str(value).lower()
    if key in spelled:
        return spelled[key]
    close = difflib.get_close_matches(key, spelled, n=1)
    hint = f" Did you mean {spelled[close[0]]!r}?" if close else ""
    raise ValueError(f"Unknown {what} {value!r}.{hint} Choose from: {', '.join(valid)}.")


def ratio(top: ArrayLike, bottom: ArrayLike, otherwise: float = 0.0) -> Floats:
    """top / bottom, and `otherwise` where bottom is 0, as H0 and day length are in the polar night."""
    above, below = np.broadcast_arrays(np.asarray(top, dtype=float), np.asarray(bottom, dtype=float))
    return np.divide(above, below, out=np.full(above.shape, otherwise), where=below != 0)
