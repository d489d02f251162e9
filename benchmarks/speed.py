"""solarnb against the plain way to do the same work."""

import os
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
from scipy.optimize import OptimizeWarning, curve_fit

import solarnb as snb
from solarnb.models import least_squares
from solarnb.models.forms import FORMS
from solarnb.models.symbols import measured, symbols, take

from .measure import ROOT, Unavailable, ground, race
from .surfaces import SITES, hours, monthly, on_surface


def many_days() -> pd.DataFrame:
    """De Bilt's sunshine, repeated to 24,000 days."""
    days = ground("De Bilt").usable["sunshine"]["1980":"1983"]  # whole leap cycles keep each value on its date
    return pd.DataFrame({"sunshine": np.resize(days, 24_000)}, pd.date_range("1948", periods=24_000))


def by_pyet(frame: pd.DataFrame) -> pd.Series:
    """FAO-56's line for De Bilt, as pyet works it out."""
    try:
        import pyet
    except ImportError:
        raise Unavailable("pyet is not installed. `python run.py bench` supplies it.") from None
    return pyet.calc_rad_sol_in(frame["sunshine"], np.radians(52.1))


def estimating() -> dict[str, float]:
    """The same formula as pyet's."""
    frame = many_days()

    def ours() -> pd.Series:
        return snb.published("fao56").predict(snb.Station(frame, 52.1))

    def theirs() -> pd.Series:
        return by_pyet(frame)

    # The two formulas for the declination differ by up to 0.12°, and a degree moves H0 by at most 2.1.
    assert ours().count() > 23_900 and (ours() - theirs()).abs().max() < 0.12 * 2.1
    return race(ours, theirs, 7)


def estimating_with_intervals() -> dict[str, float]:
    """The world model, its intervals and its yearly mean, against pyet's FAO-56 line, which has none of them."""
    frame = many_days()

    def ours() -> pd.DataFrame:
        return snb.estimate(snb.Station(frame, 52.1))

    def theirs() -> pd.Series:
        return by_pyet(frame)

    assert ours().count().min() > 23_900 and ours()["radiation"].corr(theirs()) > 0.99
    return race(ours, theirs, 7)


def curve_fit_loop(station: snb.Station, names: list[str]) -> pd.Series:
    """Held-out RMSE of each form on the rows and folds of `compare`, with one `curve_fit` for each form and fold."""
    x = symbols(station)
    rows = measured(x) & FORMS["harmonic-sunshine-temperature-cloud-rain"].complete(x)
    x, block, rmse = take(x, rows), least_squares.blocks(station.index[rows]), {}
    for form in map(FORMS.get, names):
        k, usable = np.empty(len(block)), least_squares.defined(form, x)
        for label in np.unique(block):
            train = take(x, usable & (block != label))
            design = None if form.curve else form.design(train)

            def shape(_, *c, form=form, train=train, design=design):
                return form.clearness(train, np.array(c)) if form.curve else design @ c

            start = form.starts[0] if form.curve else np.zeros(len(form.letters))
            with warnings.catch_warnings(action="ignore", category=OptimizeWarning), np.errstate(all="ignore"):
                found = curve_fit(
                    shape, None, train["K"], start, 1 / least_squares.weights(form, train), maxfev=20_000
                )[0]
            k[block == label] = form.clearness(take(x, block == label), found)
        rmse[form.name] = np.sqrt(np.mean(((np.fmin(np.fmax(k, 0), 1) - x["K"]) * x["H0"]) ** 2))
    return pd.Series(rmse)


def comparing() -> dict[str, float]:
    """De Bilt's 40 years, with every input."""
    station = ground("De Bilt")
    table = snb.compare(station, progress=False).query("kind == 'fitted'").drop("world")
    gap = (curve_fit_loop(station, list(table.index)) / table["rmse"] - 1)[table["converged"]]
    # Where a form has several minima, the loop may stop in a worse one, but it must not find a better one.
    assert gap.min() > -0.001 and gap.abs().median() < 1e-5, gap
    print(f"compare: {(gap.abs() < 0.001).sum()} of {len(table)} forms converge and agree within 0.1 % in RMSE")
    return race(lambda: snb.compare(station, progress=False), lambda: curve_fit_loop(station, list(table.index)), 3)


def tilting() -> dict[str, float]:
    """One year at Khulna. pvlib does finer work, 8,760 real hours against 12 typical days; its sun is precomputed."""
    year, latitude = hours("khulna").loc["2019"], SITES["khulna"][0]
    radiation, diffuse = monthly(year["GHI"]), monthly(year["DHI"])

    def ours() -> float:
        return snb.best_tilt(radiation, latitude, diffuse=diffuse, sky="hay-davies")

    def theirs() -> np.ndarray:
        return np.array([on_surface(year, tilt, 180, "haydavies").sum() for tilt in range(91)])

    totals = theirs()
    assert totals[round(ours())] > 0.999 * totals.max()
    print(f"best_tilt: {ours()}° from twelve days, {totals.argmax()}° from pvlib's finer hourly work")
    return race(ours, theirs, 7)


def importing() -> dict[str, float]:
    """Each in a new Python."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}

    def load(modules: str) -> None:
        subprocess.run([sys.executable, "-c", f"import {modules}"], cwd=ROOT, env=environment, check=True)

    load("solarnb")  # writes the bytecode, as an install does
    return race(lambda: load("solarnb"), lambda: load("numpy, pandas"), 15)


def against_other_tools() -> pd.DataFrame:
    """Targets, in times faster: 50; 10; 5, and under 3 s; 20; and 0.8, which is 1.25 times as long."""
    lines = {
        "24,000 days / pyet": estimating(),
        "24,000 days with intervals / pyet": estimating_with_intervals(),
        "compare / curve_fit loop": comparing(),
        "best_tilt / pvlib at 91 tilts": tilting(),
        "import / numpy and pandas": importing(),
    }
    return pd.DataFrame(lines).T
