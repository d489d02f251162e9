"""The statistics by which the papers judge a model. Every error is estimate minus measurement."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, ratio


def score(estimated: ArrayLike, measured: ArrayLike) -> pd.Series:
    """Compare estimates with measurements, skipping pairs with a gap. Two Series are matched by their index.

    In the unit of the data: mbe (mean error), mae, rmse, and see (rmse with n - 2 as its divisor).
    In % of the mean measurement: mbe_percent, rmse_percent.
    Relative to each measurement that is not 0: mpe (signed, %), mape (unsigned, %), mare (mape as a fraction).
    Without unit: r (Pearson), r2 (1 - SSE/SST, which is not r squared), t (the bias against its scatter), and n.
    See Sarkar and Sifat (2016), eqs. 11-16. A statistic that the data leave undefined is NaN.
    """
    if isinstance(estimated, pd.Series) and isinstance(measured, pd.Series):
        estimated, measured = _matched(estimated, measured)
    try:
        e = np.atleast_1d(np.asarray(estimated, dtype=float))
        m = np.atleast_1d(np.asarray(measured, dtype=float))
    except (TypeError, ValueError) as error:
        raise ValueError(f"estimated and measured must be numbers: {error}.") from None
    if e.shape != m.shape:
        raise ValueError(f"estimated has shape {e.shape} and measured {m.shape}; give one estimate a measurement.")
    both = np.isfinite(e) & np.isfinite(m)
    if not both.any():
        raise ValueError("No row has both an estimated and a measured value; check for gaps and that the dates match.")
    return pd.Series(statistics(e[both], m[both]), dtype=float)


def _matched(estimated: pd.Series, measured: pd.Series) -> tuple[pd.Series, pd.Series]:
    """The rows that the two share. Where only one has a time zone, dates match as they are written."""
    dated = [isinstance(values.index, pd.DatetimeIndex) for values in (estimated, measured)]
    in_days = [str(values.index.dtype) == "period[D]" for values in (estimated, measured)]
    if all(dated) or (any(dated) and any(in_days)):
        estimated, measured = _on_one_clock(estimated, measured)
    if not estimated.index.equals(measured.index):
        for one, other in ((estimated.index, measured.index), (measured.index, estimated.index)):
            repeats = one[one.duplicated() & one.isin(other)]
            if len(repeats):
                raise ValueError(f"{repeats[0]} is repeated, so the rows cannot be matched one to one. Keep one copy.")
    try:
        return estimated.align(measured, join="inner")
    except (TypeError, ValueError) as error:
        raise ValueError(f"The two Series cannot be matched by their index ({error}). Give both the same.") from None


def _on_one_clock(*given: pd.Series) -> list[pd.Series]:
    """Two dated Series, by the day alone if more rows match so: the hour of reading may differ between the two."""
    pair = [values.to_timestamp() if isinstance(values.index, pd.PeriodIndex) else values for values in given]
    written = [values.tz_localize(None) for values in pair]
    days = [values.set_axis(values.index.normalize()) for values in written]
    moments = pair if all(values.index.tz for values in pair) else written
    once_a_day = all(a.index.nunique() == b.index.nunique() for a, b in zip(days, moments, strict=True))
    same_days, same_moments = (len(one.index.intersection(other.index)) for one, other in (days, moments))
    return days if once_a_day and same_days > same_moments else moments


def statistics(e: Floats, m: Floats) -> dict[str, float]:
    """The sums behind `score`, for two arrays without gaps."""

    def over(top: float, bottom: float) -> float:
        return float(ratio(top, bottom, np.nan))

    n = len(e)
    error = e - m
    mbe = error.mean()
    sse = (error**2).sum()
    rmse = np.sqrt(sse / n)
    relative = error[m != 0] / m[m != 0]
    mare = over(np.abs(relative).sum(), len(relative))
    covariance = ((e - e.mean()) * (m - m.mean())).mean()
    return {
        "mbe": mbe,
        "rmse": rmse,
        "mae": np.abs(error).mean(),
        "mbe_percent": over(100 * mbe, m.mean()),
        "rmse_percent": over(100 * rmse, m.mean()),
        "mpe": over(100 * relative.sum(), len(relative)),
        "mape": 100 * mare,
        "mare": mare,
        "r": over(covariance, e.std() * m.std()),
        "r2": 1 - over(sse, n * m.var()),
        "see": np.sqrt(over(sse, max(n - 2, 0))),
        "t": np.sqrt(over((n - 1) * mbe**2, error.var())),
        "n": n,
    }
