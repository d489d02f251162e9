"""A form with numbers in it, applied to a station: `Model`, and `Tested` for one that also has intervals."""

import re
from abc import ABC, abstractmethod
from os import PathLike
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, warn
from ..stations.station import Station
from .forms import UNITS, Form
from .saving import save
from .symbols import Symbols, symbols, take
from .uncertainty import Bias, attach_means, check_level, student

Made = TypeVar("Made", bound="Model")
NEARBY = 5  # degrees of latitude over which a model that was made for one region is taken to be at home


class Answers(NamedTuple):
    """A model's work on a station: the symbols, K for each row, and the rows that each equation answered."""

    x: Symbols
    k: Floats
    used: list[tuple["Model", np.ndarray]]


class Model:
    """An equation for K = H/H0 with fixed coefficients. `published`, `custom`, `fit` and `world` make them."""

    kind = "fixed"  # as a saved file calls it
    fitted_at: float | None = None  # the latitude of the station whose measurements it learnt from
    held_within: tuple[float, float] | None = None  # limits of K, for a model that must answer on every row

    def __init__(
        self,
        name: str,
        form: Form,
        coefficients: ArrayLike,
        source: str,
        note: str = "",
        latitudes: tuple[float, float] = (-90.0, 90.0),
    ) -> None:
        self.name = name
        self.source = source
        self.note = note
        self.equation = form.equation
        self.inputs = form.columns
        self.units = "; ".join(UNITS[kind] for kind in form.inputs)
        self.coefficients = pd.Series(coefficients, index=list(form.letters), dtype=float, name=name)
        self.shape = form
        self.latitudes = latitudes  # from south to north: where it is meant to be used

    @property
    def form(self) -> str:
        """The name that `fit` knows this equation by."""
        return self.shape.name

    def clearness(self, station: Station) -> pd.Series:
        """K exactly as the equation gives it, even where that is below 0 or above 1."""
        x = symbols(require(station, self.inputs, self.name))
        return pd.Series(self._clearness(x), station.index, name=self.name)

    def predict(self, station: Station) -> pd.Series:
        """Radiation in MJ/m²/day. NaN where an input is missing, and, with a warning, where K leaves 0 to 1."""
        x, k, used = self._answer(station)
        estimate = pd.Series(k * x["H0"], station.index, name=self.name)
        estimate.attrs["models"] = {model.name: int(rows.sum()) for model, rows in used}
        return estimate

    def estimate(self, station: Station) -> pd.DataFrame:
        """`predict` as a table that `to_csv` can save: radiation, and the model behind each row."""
        table = self._table(station, self._answer(station))
        attach_means(table, station)
        return table

    def interval(self, station: Station, level: float = 0.9) -> pd.DataFrame:
        """Only a model that has been tested has errors of its own to draw an interval from."""
        raise ValueError(
            f"{self.name} has fixed coefficients, so its error at your station is unknown and it has no interval. "
            "estimate(station) gives one, with or without measured radiation."
        )

    def written(self) -> str:
        """The equation with its numbers in place of the letters. Published numbers keep all their digits."""
        digits = 4 if isinstance(self, Tested) else None
        equation, seasonal, _ = self.equation.replace("H0", "H₀").partition(", for Feb-Sep")
        if seasonal:
            winter = re.sub(r"\b([a-d])\b", r"\1_winter", equation)
            equation = f"{equation} from February to September; {winter} from October to January"
        for letter, value in self.coefficients.items():
            number = np.format_float_positional(value, digits, fractional=False, trim="-")
            equation = re.sub(rf"\b{letter}\b", number, equation)
        return equation.replace("= 0 + ", "= ").replace("+ -", "- ").replace("--", "")

    def save(self, path: str | PathLike[str]) -> None:
        """Write the model to a new JSON file, which `load_model` reads. An existing file is never overwritten."""
        save(self, path)

    def _clearness(self, x: Symbols) -> Floats:
        k = self.shape.clearness(x, self.coefficients.to_numpy())
        return np.where(self.shape.complete(x), k, np.nan)

    def _chain(self, station: Station) -> list["Model"]:
        """The models to try on each row, in order."""
        return [self]

    def _answer(self, station: Station) -> Answers:
        """`_try_each`, with a warning for everything that the user should know of."""
        answers = self._try_each(station)
        if self.fitted_at is not None and abs(station.latitude - self.fitted_at) > NEARBY:
            warn(
                f"{self.name} was {self.source}, and this station is at {station.latitude:g}°. In another climate it "
                "may be far off, and its intervals do not hold. estimate(station) takes a model that suits this one."
            )
        self._warn(station, answers)
        return answers

    def _try_each(self, station: Station) -> Answers:
        """Give each row to the first model of the chain that has a K from 0 to 1 for it."""
        x = symbols(require(station, (), self.name))
        chain = [model for model in self._chain(station) if model.shape.has_inputs(x)]
        if not chain:
            require(station, self.inputs, self.name)
        dark = x["H0"] == 0  # no input is needed to know the radiation in the polar night
        k = np.where(dark, 0.0, np.nan)
        used = []
        for model in chain:
            raw = model._clearness(x)
            if model.held_within:
                raw = np.clip(raw, *model.held_within)
            rows = np.isnan(k) & (raw >= 0) & (raw <= 1)
            k[rows] = raw[rows]
            if model is chain[0]:
                rows |= dark
            if rows.any():
                used.append((model, rows))
            if not np.isnan(k).any():
                break
        return Answers(x, k, used)

    def _warn(self, station: Station, answers: Answers) -> None:
        south, north = self.latitudes
        if not south <= station.latitude <= north:
            warn(
                f"{self.name} is meant for latitudes from {south:g}° to {north:g}°, and this station is at "
                f"{station.latitude:g}°. estimate(station) takes a model that suits more places."
            )
        x, k, _ = answers
        for model in self._chain(station):
            if not model.shape.has_inputs(x):
                continue
            outside = np.flatnonzero(np.isnan(k) & model.shape.complete(x))  # every input, and yet no estimate
            if outside.size:
                first = outside[0]
                month = "month " if station.step == "normals" else ""
                warn(
                    f"{model.name} is outside its range in {outside.size} of {len(k)} rows, which are left as NaN: for "
                    f"{month}{station.index[first]!s:.10} it gives K = {model._clearness(x)[first]:.3g}, and K = H/H0 "
                    "must be from 0 to 1."
                )

    def _table(self, station: Station, answers: Answers, band: str = "") -> pd.DataFrame:
        x, k, used = answers
        names = np.full(len(k), "", dtype=object)
        for model, rows in used:
            names[rows] = model.name
        table = pd.DataFrame({"radiation": k * x["H0"], "model": names}, station.index)
        describe(table, [repr(model) for model, _ in used], band)
        table.attrs["latitude"] = station.latitude  # so that it is not saved as another station's
        return table

    def __repr__(self) -> str:
        numbers = ", ".join(f"{letter} = {value:.5g}" for letter, value in self.coefficients.items())
        return f"{self.name}: {self.equation} with {numbers} ({self.source})"


class Tested(Model):
    """A fitted model or a world model. Beyond a `Model` it has intervals, and these members."""

    standard_errors: pd.Series  # of the coefficients
    n: int  # the station's own rows behind it
    converged = True
    fallbacks: tuple["TestedEquation", ...] = ()  # tried in turn on a row that lacks an input
    freedom: float  # the degrees of freedom of `standard_errors`

    def confidence_intervals(self, level: float = 0.95) -> pd.DataFrame:
        """Low and high for each coefficient (Student's t). Too narrow for days, whose errors are correlated."""
        half = student(self.freedom, level) * self.standard_errors
        return pd.DataFrame({"low": self.coefficients - half, "high": self.coefficients + half})

    def interval(self, station: Station, level: float = 0.9) -> pd.DataFrame:
        """Low and high, in MJ/m²/day, between which a share `level` of the measurements should fall."""
        return self.estimate(station, level)[["low", "high"]]

    def estimate(self, station: Station, level: float = 0.9) -> pd.DataFrame:
        """A table that `to_csv` can save: radiation, low and high (see `interval`), and the model behind each row.

        `attrs["yearly_mean"]` holds the radiation, low and high of the mean over the year. It is of the
        whole record, as `attrs["yearly_mean_note"]` says, and does not follow a cut of the table.
        """
        level = check_level(level)
        answers = self._answer(station)
        x, k, used = answers
        low, high = np.full((2, len(k)), np.nan)
        year, season, month = np.zeros((3, len(k)))
        for model, rows in used:
            assert isinstance(model, TestedEquation)
            own = take(x, rows)
            margins = model._margins(own, k[rows], level, station.step)
            low[rows] = k[rows] + margins[0]
            high[rows] = k[rows] + margins[1]
            bias = model._bias(own)
            reach = student(bias.freedom, level) * own["H0"]
            year[rows] = reach * bias.year
            season[rows] = reach * bias.season
            month[rows] = reach * bias.month

        table = self._table(station, answers, f"low to high is a {100 * level:g} % prediction interval")
        table.insert(1, "low", _as_radiation(low, x["H0"]))
        table.insert(2, "high", _as_radiation(high, x["H0"]))
        attach_means(table, station, (year, season, month))
        return table


class TestedEquation(Tested, ABC):
    """One equation that can say how wrong it is likely to be on the rows that it answers."""

    @abstractmethod
    def _margins(self, x: Symbols, k: Floats, level: float, step: str) -> Floats:
        """What to add to each row's K for the low and for the high end."""

    @abstractmethod
    def _bias(self, x: Symbols) -> Bias:
        """The errors that remain in a mean of these rows."""


def _as_radiation(k: Floats, h0: Floats) -> Floats:
    """From 0 to H0. In the polar night it is 0 even where K is unknown."""
    return np.where(h0 == 0, 0, np.clip(k, 0, 1) * h0)


def placed(model: Made, station: Station) -> Made:
    """`model`, which now knows that it was fitted at `station`."""
    name = " ".join(station.name.split())
    model.source += f" at {name}, latitude {station.latitude:g}°" if name else f" at latitude {station.latitude:g}°"
    model.fitted_at = station.latitude
    return model


def describe(table: pd.DataFrame, equations: list[str], band: str = "") -> None:
    """Say in `table.attrs` what stands behind an estimate.

    equations: a line for each model that was used.
    band: what the columns around the estimate mean, if there are any.
    description: both as one finished line for people to read, which `to_csv` writes.
    """
    description = " | ".join(filter(None, [*equations, band]))
    table.attrs.update(equations=equations, band=band, description=description)


def require(station: Station, columns: tuple[str, ...], who: str) -> Station:
    """Return `station`, or raise with the columns that `who` needs and it lacks."""
    if not isinstance(station, Station):
        raise ValueError(f"Expected a Station; got {type(station).__name__}. Build one with Station(frame, latitude).")
    present = list(station.usable) if columns else []
    missing = [column for column in columns if column not in present]
    if missing:
        raise ValueError(
            f"{who} needs {' and '.join(missing)}, and this station has only {', '.join(present)}. Add the column, or "
            "choose a model for the inputs that you have: catalogue() lists them."
        )
    return station
