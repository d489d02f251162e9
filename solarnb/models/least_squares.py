"""Least squares for any form, on arrays: on all rows, and again without each block of them for cross-validation."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..checks import Floats
from .forms import Form
from .symbols import Symbols, take

BLOCKS = 10


class CannotFit(ValueError):
    """The rows given cannot determine the form's coefficients."""


def solve(form: Form, x: Symbols, omit: Sequence[np.ndarray] = ()) -> tuple[list[Floats], bool]:
    """The coefficients from all rows and then from all but each mask in `omit`, and whether the first converged.

    For the line K = a + b s, `design` has the two columns 1 and s, and each answer is (a, b).
    """
    unknowns = len(form.letters)
    rows = len(x["K"]) - max((mask.sum() for mask in omit), default=0)
    if rows <= unknowns:
        raise CannotFit(
            f"Too few points for {form.name}: {unknowns} coefficients need at least {unknowns + 1} rows with radiation "
            f"and {', '.join(form.columns)}, and there are {rows}. Give more data or take a simpler form."
        )
    if form.curve:
        return _search(form, x, omit)

    design = form.design(x)
    idle = np.zeros(unknowns, dtype=bool)  # these terms keep a coefficient of 0
    if form.harmonic:  # one of its terms may never vary: no month is without sun
        idle[1:] = np.ptp(design[:, 1:], axis=0) == 0
        design[:, idle] = 0
    weight = weights(form, x)
    answers, ranks = _project(design * weight[:, None], x["K"] * weight, omit)
    rank = ranks[0] if form.harmonic else ranks.min()
    if rank < np.count_nonzero(~idle):
        raise _too_alike(form)
    answers[:, idle] = 0
    return list(answers), True


def blocks(index: pd.Index) -> np.ndarray:
    """A block number for each row: runs of whole years from three years on, and single months below that.

    Neighbouring days share their weather and neighbouring years their instrument, so holding out scattered rows
    would flatter a model.
    """
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return pd.factorize(index)[0]
    years = index.year.to_numpy()
    months, month_number = np.unique(12 * years + index.month.to_numpy(), return_inverse=True)
    if len(months) >= 36:
        labels = years
    elif len(months) >= 3:
        return month_number
    else:
        labels = index.asi8
    unique, position = np.unique(labels, return_inverse=True)
    count = min(BLOCKS, len(unique))
    return position * count // len(unique)


def defined(form: Form, x: Symbols) -> np.ndarray:
    """The rows on which the equation has a value: ln(s) has none on a day without sun."""
    trial = np.array(form.starts[0]) if form.curve else np.ones(len(form.letters))
    return np.isfinite(form.clearness(x, trial))


def weights(form: Form, x: Symbols) -> Floats:
    """What each row's error in K is multiplied by."""
    return x["H0"] if form.weighted else np.ones(len(x["H0"]))


def held_out(form: Form, x: Symbols, block: np.ndarray) -> tuple[Floats, Floats, bool]:
    """K for each row from a fit that never saw its block; the coefficients from all rows; whether those converged."""
    labels, number = np.unique(block, return_inverse=True)
    rows = defined(form, x)
    known = x if rows.all() else take(x, rows)
    omit = [(block == label)[rows] for label in labels]
    answers, converged = solve(form, known, omit)
    # Every form works row by row, so each row can be given the coefficients that were fitted without it.
    by_row = np.array(answers[1:]).T[:, number]
    return form.clearness(x, by_row), answers[0], converged


def _too_alike(form: Form) -> CannotFit:
    return CannotFit(
        f"Too few different points for {form.name}: {', '.join(form.columns)} must vary enough, in each season "
        f"that it covers, to fix {len(form.letters)} coefficients. Give more data or take a simpler form."
    )


def _project(design: Floats, target: Floats, omit: Sequence[np.ndarray]) -> tuple[Floats, np.ndarray]:
    """Linear least squares on all rows and on all but each mask, and the rank of each of those problems."""
    design, scale = unit_columns(design)
    # In a nearly orthonormal basis the normal equations are well conditioned, and leaving out a block is a subtraction.
    # A QR of the tall matrix would give one too, but its threads stall for seconds when another program has a core.
    squares, turn = np.linalg.eigh(design.T @ design)
    to_basis = turn / np.sqrt(np.abs(squares) + 1e-14)
    basis = to_basis.T @ design.T
    unfixed = np.linalg.norm(basis, axis=1) < 0.01  # a singular value under 1e-9: the data do not fix it
    basis[unfixed] = 0

    # With the target as one more line, a single product holds both sides of the normal equations.
    both = np.vstack([basis, target])
    whole = both @ both.T
    products = [whole]
    for mask in omit:
        part = both.compress(mask, axis=1)
        products.append(whole - part @ part.T)
    sums = np.array(products)
    gram = sums[:, :-1, :-1]
    moments = sums[:, :-1, -1:]

    in_basis = np.linalg.pinv(gram, 1e-12, hermitian=True) @ moments
    answers = in_basis[..., 0] @ to_basis.T / scale
    return answers, np.linalg.matrix_rank(gram, 1e-12, hermitian=True)


def _search(form: Form, x: Symbols, omit: Sequence[np.ndarray]) -> tuple[list[Floats], bool]:
    """`solve` for a curve."""
    descents = [_descend(form, x, start) for start in form.starts]
    _, best, stopped = min(descents, key=lambda descent: descent[0])
    slopes = jacobian(form, x, best)
    left_over = x["K"] - form.clearness(x, best)
    steps, ranks = _project(slopes, left_over, omit)
    if ranks.min() < ranks[0]:  # a coefficient that only the hidden block fixes would keep the value it learnt there
        raise _too_alike(form)

    # Each block's minimum lies close to the overall one. In a long record the curve is as good as straight over that
    # distance, and one Gauss-Newton step reaches it. Where the step does not do what it promised, search in full.
    answers = [best]
    for mask, step in zip(omit, steps[1:], strict=True):
        kept = ~mask
        with np.errstate(all="ignore"):
            promised = (left_over - slopes @ step) ** 2 @ kept
            reached = (x["K"] - form.clearness(x, best + step)) ** 2 @ kept
            as_promised = abs(reached - promised) < 1e-5 * promised
        if as_promised:
            answers.append(best + step)
        else:
            answers.append(_descend(form, take(x, kept), best)[1])

    # A search also stops in a flat valley, where other coefficients would do just as well.
    converged = stopped and ranks[0] == len(best)
    return answers, bool(converged)


def _descend(form: Form, x: Symbols, start: Sequence[float] | Floats) -> tuple[float, Floats, bool]:
    """Search downhill from `start`: the squared error, the coefficients, and whether the search came to rest."""
    from scipy.optimize import leastsq  # slow to import, and straight lines do not need it

    rows, weight = _gather(form, x)

    def residuals(coefficients: Floats) -> Floats:
        errors = (form.clearness(rows, coefficients) - rows["K"]) * weight
        if np.isfinite(errors @ errors):
            return errors
        return np.full(len(errors), 1e6)  # turns the search back

    with np.errstate(all="ignore"):
        found, _, details, _, status = leastsq(residuals, start, full_output=True)
        squared_error = float(details["fvec"] @ details["fvec"])
    return squared_error, found, status in (1, 2, 3, 4)  # else it merely ran out of steps


def _gather(form: Form, x: Symbols) -> tuple[Symbols, Floats | float]:
    """Rows and their weights. Rows with the same input count as one at their mean K: the same minimum, found faster."""
    if not form.only:
        return x, 1.0
    levels, level, counts = np.unique(x[form.only].round(9), return_inverse=True, return_counts=True)
    if len(levels) <= len(form.letters):
        return x, 1.0
    mean = np.bincount(level, x["K"]) / counts
    return {form.only: levels, "K": mean}, np.sqrt(counts)


def unit_columns(matrix: Floats) -> tuple[Floats, Floats]:
    """The matrix with columns of length 1, and their old lengths, so that no test of rank depends on units."""
    lengths = np.maximum(np.linalg.norm(matrix, axis=0), 1e-150)
    return matrix / lengths, lengths


def jacobian(form: Form, x: Symbols, coefficients: Floats) -> Floats:
    """How K in each row changes with each coefficient."""
    if not form.curve:
        return form.design(x)
    steps = 1e-5 * np.maximum(np.abs(coefficients), 1e-6)
    rises = []
    with np.errstate(all="ignore"):
        for nudge in np.diag(steps):
            above = form.clearness(x, coefficients + nudge)
            below = form.clearness(x, coefficients - nudge)
            rises.append(above - below)
    slopes = np.transpose(rises) / (2 * steps)
    return np.nan_to_num(slopes, posinf=0, neginf=0)
