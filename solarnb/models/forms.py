"""The shapes that a model can take: a table of equations for the clearness index K = H/H0, in `symbols`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations
from string import ascii_lowercase
from typing import NamedTuple, SupportsIndex

import numpy as np

from ..checks import Floats, ratio
from .symbols import Symbols, measured


class Input(NamedTuple):
    """What one kind of input needs of a station, and the symbol that is NaN when it is missing."""

    columns: tuple[str, ...]
    symbol: str


# The most telling comes first.
INPUTS = {
    "sunshine": Input(("sunshine",), "s"),
    "temperature": Input(("tmax", "tmin"), "ΔT"),
    "cloud": Input(("cloud",), "C"),
    "rain": Input(("rain",), "R"),
}
UNITS = {"sunshine": "s = n/N", "temperature": "ΔT in °C", "cloud": "C from 0 to 1", "rain": "P in mm a month"}
POWERS = {"²": 2, "³": 3, "⁴": 4, "⁵": 5}
TERMS: dict[str, Callable[[Symbols], np.ndarray]] = {
    "1": lambda x: np.ones(len(x["H0"])),
    "√s": lambda x: np.sqrt(x["s"]),
    "ln(s)": lambda x: np.log(x["s"]),
    "[s=0]": lambda x: x["s"] == 0,
    "ln(C)": lambda x: np.log(x["C"]),
    "√(1-C)": lambda x: np.sqrt(1 - x["C"]),
    "√ΔT": lambda x: np.sqrt(x["ΔT"]),
    "(√s+√ΔT)": lambda x: np.sqrt(x["s"]) + np.sqrt(x["ΔT"]),
    "ln(1+R)": lambda x: np.log1p(x["R"]),
    "[R>0]": lambda x: x["R"] > 0,
    "(1/H0)": lambda x: ratio(1, x["H0"]),
    "cos θ": lambda x: np.cos(x["θ"]),
    "sin θ": lambda x: np.sin(x["θ"]),
    "cos 2θ": lambda x: np.cos(2 * x["θ"]),
    "sin 2θ": lambda x: np.sin(2 * x["θ"]),
    "summer": lambda x: ~x["winter"],
}


def factor(x: Symbols, name: str) -> np.ndarray:
    """The values of a symbol, or of its power, or of one of the `TERMS`."""
    if name in x:
        return x[name]
    if name[-1] in POWERS:
        return np.prod([x[name[:-1]]] * POWERS[name[-1]], axis=0)  # several times as fast as NumPy's power
    with np.errstate(all="ignore"):
        return TERMS[name](x)


@dataclass(frozen=True)
class Form:
    """An equation with free coefficients: a sum of `terms`, or a `curve` with values to start a search from."""

    name: str
    inputs: tuple[str, ...]
    equation: str
    letters: tuple[str, ...]
    terms: tuple[str, ...] = ()
    curve: Callable[..., Floats] | None = None
    starts: tuple[tuple[float, ...], ...] = ()
    only: str = ""  # the one symbol that a curve reads, if it is recorded coarsely enough for rows to share values
    weighted: bool = False  # least squares on H, where the papers use K
    harmonic: bool = False  # follows the yearly cycle, so it must have seen that cycle more than once

    @property
    def columns(self) -> tuple[str, ...]:
        """The station columns that it needs."""
        return tuple(column for kind in self.inputs for column in INPUTS[kind].columns)

    def has_inputs(self, x: Symbols) -> bool:
        """Whether the columns are there at all."""
        return all(INPUTS[kind].symbol in x for kind in self.inputs)

    def complete(self, x: Symbols) -> np.ndarray:
        """The rows that have every input."""
        present = [~np.isnan(x[INPUTS[kind].symbol]) for kind in self.inputs]
        return np.logical_and.reduce(present)

    def teaching_rows(self, x: Symbols) -> np.ndarray:
        """The `measured` rows that have every input."""
        return measured(x) & self.complete(x)

    def design(self, x: Symbols) -> Floats:
        """A column a term. A term such as "s·cos θ" is the product of its factors."""
        names = {name for term in self.terms for name in term.split("·")}
        factors = {name: factor(x, name) for name in names}
        matrix = np.ones((len(self.terms), len(x["H0"])))
        for row, term in zip(matrix, self.terms, strict=True):
            for name in term.split("·"):
                if name.startswith("ln"):
                    # The other season's term counts for nothing, even where its logarithm is infinite.
                    np.multiply(row, factors[name], out=row, where=row != 0)
                else:
                    row *= factors[name]
        return matrix.T

    def clearness(self, x: Symbols, coefficients: Floats) -> Floats:
        """K for each row, unbounded, and not finite where it is undefined. A coefficient may have a value a row."""
        with np.errstate(all="ignore"):
            if self.curve:
                return self.curve(x, *coefficients)
            # Each term times its coefficient, summed over the terms.
            return np.einsum("i...,i...->...", self.design(x).T, coefficients)

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple:
        # A curve is a nameless function, which pickle cannot store. The form's name is enough to find it again.
        if self.curve:
            return form_named, (self.name,)
        return super().__reduce_ex__(protocol)


def form_named(name: str) -> Form:
    """The form of that name in the table below."""
    return FORMS[name]


def linear(name: str, inputs: str, terms: str, weighted: bool = False) -> Form:
    """A sum of terms, such as "1, s, s²", each with its coefficient. `inputs` are kinds, as in "sunshine rain"."""
    parts = tuple(terms.split(", "))
    letters = tuple(ascii_lowercase.replace("s", "")[: len(parts)])  # s is the sunshine
    products = [letter if term == "1" else f"{letter} {term}" for letter, term in zip(letters, parts, strict=True)]
    equation = " + ".join(products)
    return Form(name, tuple(inputs.split()), f"K = {equation}", letters, terms=parts, weighted=weighted)


def _curve(name: str, inputs: str, equation: str, curve: Callable[..., Floats], *starts: tuple[float, ...]) -> Form:
    letters = tuple(ascii_lowercase[: len(starts[0])])
    only = ""
    if "E" not in equation and inputs in ("temperature", "cloud"):
        only = INPUTS[inputs].symbol
    return Form(name, tuple(inputs.split()), f"K = {equation}", letters, curve=curve, starts=starts, only=only)


def _seasonal(form: Form) -> Form:
    """The same form with one set of coefficients for February to September and another for October to January."""
    half = len(form.letters)

    def curve(x: Symbols, *both: float) -> Floats:
        summer = form.clearness(x, np.array(both[:half]))
        winter = form.clearness(x, np.array(both[half:]))
        return np.where(x["winter"], winter, summer)

    return replace(
        form,
        name=f"seasonal-{form.name}",
        equation=f"{form.equation}, for Feb-Sep and again for Oct-Jan",
        letters=form.letters + tuple(f"{a}_winter" for a in form.letters),
        terms=tuple(f"{season}·{term}" for season in ("summer", "winter") for term in form.terms),
        curve=curve if form.curve else None,
        starts=tuple(start * 2 for start in form.starts),
    )


def harmonic(inputs: tuple[str, ...]) -> Form:
    """Our own form, for long records: it uses every input given, and lets the seasons shift the line and its slope."""
    own = {
        "sunshine": "s, √s, s², [s=0], s·cos θ, s·sin θ",
        "temperature": "√ΔT, ΔT, Tmin",
        "cloud": "C, C²",
        "rain": "ln(1+R), [R>0]",
    }
    if "sunshine" in inputs:
        own["temperature"] += ", s·√ΔT, s·Tmin"
        own["rain"] += ", s·ln(1+R)"
    else:
        own["temperature"] += ", √ΔT·cos θ, √ΔT·sin θ"
    terms = ["1", *(own[kind] for kind in inputs), "cos θ, sin θ, cos 2θ, sin 2θ"]
    name = "-".join(["harmonic", *inputs])
    form = linear(name, " ".join(inputs), ", ".join(terms), weighted=True)
    return replace(form, harmonic=True)


def input_sets() -> list[tuple[str, ...]]:
    """Every combination of the kinds of input, the smallest first."""
    sizes = range(1, len(INPUTS) + 1)
    return [kinds for size in sizes for kinds in combinations(INPUTS, size)]


# fmt: off
_SUNSHINE = [
    linear("angstrom", "sunshine", "1, s"),
    linear("quadratic", "sunshine", "1, s, s²"),
    linear("cubic", "sunshine", "1, s, s², s³"),
    _curve("exponential", "sunshine", "a exp(b s)", lambda x, a, b: a * np.exp(b * x["s"]), (0.3, 1)),
    linear("logarithmic", "sunshine", "1, ln(s)"),
    _curve("power", "sunshine", "a s^b", lambda x, a, b: a * x["s"] ** b, (0.7, 0.5)),
]
_ALL = [
    *_SUNSHINE,
    linear("latitude", "sunshine", "cos φ, s"),
    *map(_seasonal, _SUNSHINE),
    _curve("sun-cloud", "sunshine cloud", "a s^b + c C",
           lambda x, a, b, c: a * x["s"] ** b + c * x["C"], (0.7, 1, 0.2)),
    linear("sun-cloud-squares", "sunshine cloud", "s², C²"),
    _curve("sun-rain-power", "sunshine rain", "a s⁵ + b P^c",
           lambda x, a, b, c: a * factor(x, "s⁵") + b * x["P"] ** c, (1, 0.3, 0.1)),
    _curve("sun-rain", "sunshine rain", "a s³ + (P/1000)/b",
           lambda x, a, b: a * factor(x, "s³") + x["P"] / 1000 / b, (1, 1)),
    _curve("sun-h0", "sunshine", "a s^b + c E", lambda x, a, b, c: a * x["s"] ** b + c * x["E"], (0.6, 1, 0.02)),
    _curve("sun-root-h0", "sunshine", "a s^b + c √E",
           lambda x, a, b, c: a * x["s"] ** b + c * np.sqrt(x["E"]), (0.6, 1, 0.07)),
    _curve("sun-range-square", "sunshine temperature", "a s^b + c ΔT²",
           lambda x, a, b, c: a * x["s"] ** b + c * x["ΔT"] ** 2, (0.6, 0.5, 0.0005)),
    linear("sun-range", "sunshine temperature", "s, √ΔT"),
    linear("sun-range-roots", "sunshine temperature", "(√s+√ΔT)"),
    linear("cloud-linear", "cloud", "1, C"),
    linear("cloud-quadratic", "cloud", "1, C, C²"),
    linear("cloud-cubic", "cloud", "1, C, C², C³"),
    linear("cloud-quartic", "cloud", "1, C, C², C³, C⁴"),
    linear("cloud-quintic", "cloud", "1, C, C², C³, C⁴, C⁵"),
    linear("cloud-logarithmic", "cloud", "1, ln(C)"),
    _curve("cloud-exponential", "cloud", "a exp(b C)", lambda x, a, b: a * np.exp(b * x["C"]), (0.7, -0.7)),
    _curve("cloud-power", "cloud", "a C^b", lambda x, a, b: a * x["C"] ** b, (0.4, -0.2)),
    linear("hargreaves", "temperature", "√ΔT"),
    linear("chen", "temperature", "√ΔT, 1"),
    _curve("bristow-campbell", "temperature", "a [1 - exp(-b ΔT^c)]",
           lambda x, a, b, c: -a * np.expm1(-b * x["ΔT"] ** c), (0.75, 0.05, 1.4)),
    _curve("range-exponential", "temperature", "a exp(b ΔT)", lambda x, a, b: a * np.exp(b * x["ΔT"]), (0.3, 0.05)),
    _curve("range-saturating", "temperature", "a [1 - exp(-b ΔT^a)]",
           lambda x, a, b: -a * np.expm1(-b * x["ΔT"] ** a), (0.8, 0.15)),
    _curve("range-two-exponentials", "temperature", "a exp(b ΔT) + c exp(d ΔT)",
           lambda x, a, b, c, d: a * np.exp(b * x["ΔT"]) + c * np.exp(d * x["ΔT"]), (0.5, 0.02, -0.5, -0.2)),
    _curve("range-power", "temperature", "a ΔT^b", lambda x, a, b: a * x["ΔT"] ** b, (0.16, 0.5)),
    _curve("range-power-offset", "temperature", "a ΔT^b + c",
           lambda x, a, b, c: a * x["ΔT"] ** b + c, (0.1, 0.7, 0)),
    linear("range-quadratic", "temperature", "ΔT², ΔT, 1"),
    linear("range-cubic", "temperature", "ΔT³, ΔT², ΔT, 1"),
    _curve("goodin", "temperature", "a [1 - exp(-b ΔT^c / E)]",
           lambda x, a, b, c: -a * np.expm1(-b * x["ΔT"] ** c / x["E"]), (0.7, 0.5, 1.4)),
    # A search cannot carry `a` through zero, where b and c are infinite, so it starts once on each side.
    _curve("range-h0-quadratic", "temperature", "a √ΔT (1 + b E + c E²)",
           lambda x, a, b, c: a * np.sqrt(x["ΔT"]) * (1 + b * x["E"] + c * x["E"] ** 2),
           (0.16, 0, 0), (-0.1, -0.6, 0.03)),
    linear("range-h0", "temperature", "1, ΔT, E"),
    _curve("dejong-stewart", "temperature rain", "a ΔT^b (1 + c P + d P²)",
           lambda x, a, b, c, d: a * x["ΔT"] ** b * (1 + c * x["P"] + d * x["P"] ** 2), (0.16, 0.5, 0, 0)),
    linear("range-rain", "temperature rain", "1, ΔT, P"),
    _curve("range-rain-power", "temperature rain", "a ΔT^b + c P^d",
           lambda x, a, b, c, d: a * x["ΔT"] ** b + c * x["P"] ** d, (0.1, 0.7, -0.01, 0.3), (0.01, 1.5, 0.2, 0.05)),
    linear("supit-van-kappel", "temperature cloud", "√ΔT, √(1-C), (1/H0)", weighted=True),
    *map(harmonic, input_sets()),
]
# fmt: on
FORMS = {form.name: form for form in _ALL}
