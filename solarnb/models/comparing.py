"""Rank models by their error on data that they have not seen."""

import sys
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from ..checks import Floats, warn
from ..stations.station import Station
from . import least_squares, pulling
from .forms import FORMS, INPUTS, Form
from .literature import PUBLISHED, published
from .measurements import Measurements, gather, require_rows
from .symbols import Symbols, covers_two_years, measured, take
from .world_model import WorldEquation

Progress = bool | Callable[[float], None] | None
LONG = 3000  # rows from which a comparison takes long enough to show its progress
COLUMNS = ["rmse", "rmse_in_sample", "mbe", "rmse_se", "kind", "coefficients", "inputs", "n", "outside", "converged"]


def compare(station: Station, progress: Progress = None) -> pd.DataFrame:
    """Rank every form and published model that the station's columns allow, best first, all on the same rows.

    The row "world" is the world model, pulled towards the measurements.

    rmse and mbe (MJ/m²/day) are on held-out data: blocks of whole years, or single months where the record is under
    three years. rmse_in_sample is from a fit to all rows; for a published model the two are the same. An estimate
    outside 0 to H0 is scored at the nearer bound and counted in `outside`. `attrs["skipped"]` says why a form is
    absent. `progress` is True, False, or a function that takes the share done; None shows a bar for a long record.
    """
    known = require_rows(gather(station))
    for kind, (_, symbol) in INPUTS.items():
        if kind not in known.kinds and symbol in known.x and np.isfinite(known.x[symbol][measured(known.x)]).any():
            warn(f"{kind} is left out of the comparison, since too few of the measured rows have it.")
    return compare_forms(known, progress)


def compare_forms(known: Measurements, progress: Progress) -> pd.DataFrame:
    """`compare`, for measurements that have been gathered already."""

    def suits(form: Form) -> bool:
        return set(form.inputs) <= set(known.kinds)

    x = take(known.x, known.rows)
    index = known.station.index[known.rows]
    two_years = covers_two_years(x)
    early = [form for form in FORMS.values() if suits(form) and form.harmonic and not two_years]
    forms = [form for form in FORMS.values() if suits(form) and form not in early]
    names = [name for name in PUBLISHED if suits(FORMS[PUBLISHED[name]["form"]])]
    if progress is True or (progress is None and len(index) >= LONG):
        progress = _bar
    # Of the world's equations, the one that these rows would be given.
    suited = (equation for equation in known.world.for_step(known.station.step) if suits(equation.shape))
    world_equation = next(suited, None)
    table = rank(x, least_squares.blocks(index), forms, names, progress or None, world_equation)
    table.attrs["skipped"] |= {form.name: "It needs two years of data." for form in early}
    return table


def rank(
    x: Symbols,
    block: np.ndarray,
    forms: list[Form],
    names: Iterable[str] = (),
    progress: Callable[[float], None] | None = None,
    world_equation: WorldEquation | None = None,
) -> pd.DataFrame:
    """`compare` for rows and blocks that the caller has chosen, such as those of several stations."""
    lines = {}
    skipped = {}
    for done, form in enumerate(forms, 1):
        try:
            unseen, coefficients, converged = least_squares.held_out(form, x, block)
        except least_squares.CannotFit as error:
            skipped[form.name] = str(error)
        else:
            seen = form.clearness(x, coefficients)
            lines[form.name] = _line("fitted", form, x, unseen, seen, converged)
        if progress:
            progress(done / len(forms))
    if world_equation:
        unseen, seen = pulling.held_out(world_equation, x, block)
        lines["world"] = _line("fitted", pulling.with_seasons(world_equation.shape), x, unseen, seen)
    for name in names:
        model = published(name)
        form = FORMS[model.form]
        k = form.clearness(x, model.coefficients.to_numpy())
        lines[name] = _line("published", form, x, k, k)
    table = pd.DataFrame(list(lines.values()), pd.Index(list(lines), name="model"), COLUMNS)
    table = table.astype({"rmse": float, "converged": bool})
    table = table.sort_values("rmse", kind="stable")
    table.attrs["skipped"] = skipped
    return table


def _line(kind: str, form: Form, x: Symbols, unseen: Floats, seen: Floats, converged: bool = True) -> dict:
    """One row of the table, from K as estimated without each row's block and with it."""
    n = len(unseen)
    errors = _errors(x, unseen)
    rmse = np.sqrt(np.mean(errors**2))
    mean_square_se = np.std(errors**2) / np.sqrt(n)
    inside = (unseen >= 0) & (unseen <= 1)
    return {
        "rmse": rmse,
        "rmse_in_sample": np.sqrt(np.mean(_errors(x, seen) ** 2)),
        "mbe": errors.mean(),
        "rmse_se": mean_square_se / (2 * rmse) if rmse else 0.0,
        "kind": kind,
        "coefficients": len(form.letters),
        "inputs": ", ".join(form.inputs),
        "n": n,
        "outside": n - np.count_nonzero(inside),
        "converged": converged,
    }


def _errors(x: Symbols, k: Floats) -> Floats:
    """In MJ/m²/day. A K outside 0 to 1 counts as the nearer bound, and an undefined one as 0."""
    bounded = np.fmin(np.fmax(k, 0), 1)
    return (bounded - x["K"]) * x["H0"]


def _bar(share: float) -> None:
    # A notebook paints stderr red, as if something had gone wrong.
    stream = sys.stdout if "ipykernel" in sys.modules else sys.stderr
    filled = "#" * round(30 * share)
    bar = f"\rComparing models [{filled:<30}] {share:4.0%}"
    print(bar, end="\n" if share == 1 else "", file=stream, flush=True)
