"""Read a saved model, or the world model that ships. A file holds only names and numbers, so loading runs no code."""

import json
import warnings
from copy import deepcopy
from dataclasses import is_dataclass
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any, get_args, get_type_hints

import numpy as np
import pandas as pd

from ..checks import Floats
from ..stations.station import Station
from .fitting import Evidence, Fitted
from .forms import FORMS, Form
from .model import Model, TestedEquation
from .saving import FORMAT, VERSION, Record, as_path, checksum
from .world_model import Pull, Span, Trial, World, WorldEquation

WORLD_FILE = Path(__file__).with_name("world.json")  # tools/fit_world.py writes it
LARGEST = 10_000_000  # bytes; a model takes under a hundredth of this


def world() -> World:
    """The model for a station with no measured radiation, fitted to ground stations in many countries.

    It has an equation for each set of inputs, and each row takes the best that its inputs allow. Its intervals come
    from its errors in countries that it had not seen. Print it to see the equations.
    """
    return deepcopy(_shipped())


@cache
def _shipped() -> World:
    return _model(json.loads(WORLD_FILE.read_bytes())["model"])  # the tests make the checks of `load_model` on it


def load_model(path: str | PathLike[str]) -> Model:
    """The model that `model.save(path)` wrote, with its intervals and fallbacks."""
    file = as_path(path)
    content = _read(file)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise ValueError(f"{file} is not a saved solarnb model. Write one with model.save(path).")
    version = content.get("version")
    if isinstance(version, int) and version > VERSION:
        raise ValueError(
            f"{file} is in format version {version}, from a later solarnb; this one reads up to version {VERSION}. "
            "Update solarnb."
        )
    try:
        if version not in range(1, VERSION + 1):
            raise ValueError(f"its version is {version!r:.20}")
        if content["checksum"] != checksum(content["model"]):
            raise ValueError("it was changed after it was saved")
        model = _model(content["model"])
        _try_out(model)
    except Exception as error:  # any part may be missing, or of another type or shape
        cause = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise ValueError(
            f"{file} is damaged: {cause}. Save the model again. For coefficients of your own, use custom()."
        ) from None
    return model


def _read(file: Path) -> object:
    try:
        with file.open("rb") as stream:
            return json.loads(stream.read(LARGEST))
    except OSError as error:
        raise ValueError(f"Cannot read {file}: {error.strerror}. Check the name and the folder.") from None
    except UnicodeDecodeError:
        cause = "it is not UTF-8 text. An editor may have changed its encoding"
    except (ValueError, RecursionError):
        cause = "it is not complete JSON"
    raise ValueError(f"{file} is damaged, or is not a saved solarnb model: {cause}. Save the model again.")


def _model(record: Record, expected: type = Model) -> Any:
    """The model that a saved record describes. It must be of the class `expected`."""
    kind = record["kind"]
    source = str(record["source"])
    model: Model
    if kind == "world":
        days = [_model(equation, WorldEquation) for equation in record["days"]]
        months = [_model(equation, WorldEquation) for equation in record["months"]]
        spans = [_rebuilt(Span, span) for span in record["spans"]]
        model = World(days, months, source, _pair(record["latitudes"]), spans, str(record["pulled_to"]))
    else:
        form = _form(record["form"])
        coefficients = _rebuilt(Floats, record["coefficients"]).reshape(len(form.letters))
        if kind == "world equation":
            trial = _rebuilt(Trial, record["trial"])
            pull = _rebuilt(Pull | None, record["pull"])
            model = WorldEquation(form, coefficients, source, _pair(record["limits"]), trial, pull)
        elif kind == "fitted":
            fallbacks = [_model(equation, TestedEquation) for equation in record["fallbacks"]]
            model = Fitted(form, coefficients, _rebuilt(Evidence, record["evidence"]), fallbacks)
        elif kind == "fixed":
            model = Model(str(record["name"]), form, coefficients, source, latitudes=_pair(record["latitudes"]))
        else:
            raise KeyError(kind)
    if not isinstance(model, expected):
        raise ValueError("it holds one kind of model where another belongs")
    # The user may have given the model a name or a note of their own.
    model.name = str(record["name"])
    model.source = source
    model.note = str(record["note"])
    model.fitted_at = float(record["fitted_at"]) if "fitted_at" in record else None
    model.held_within = _pair(record["held_within"]) if "held_within" in record else None
    return model


def _form(record: Record) -> Form:
    if "terms" not in record:
        return FORMS[record["name"]]
    tuples: Record = {name: tuple(record[name]) for name in ("inputs", "letters", "terms")}
    return Form(**(record | tuples))


def _rebuilt(kind: Any, value: Any) -> Any:
    """A dataclass or an array from its plain form, guided by the type that the value is meant to have."""
    if kind == Floats:
        array = np.array(value, dtype=float)
        if not np.isfinite(array).all():
            raise ValueError("a number is missing")
        return array
    options = get_args(kind)
    if type(None) in options:
        return None if value is None else _rebuilt(options[0], value)
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        # A field that was added after a release has a default, since older files lack it.
        names = [name for name in hints if name in value or not hasattr(kind, name)]
        return kind(**{name: _rebuilt(hints[name], value[name]) for name in names})
    return kind(value)


def _pair(values: list[float]) -> tuple[float, float]:
    low, high = values
    return float(low), float(high)


def _try_out(model: Model) -> None:
    """Run each equation on one made-up day, so that parts that do not fit together fail now and not later."""
    weather = {"sunshine": 6.0, "tmax": 28.0, "tmin": 19.0, "rain": 2.0, "cloud": 0.5}
    day = Station(pd.DataFrame(weather, pd.to_datetime(["2001-03-21"])), latitude=24)
    parts = [model, *getattr(model, "fallbacks", ())]
    if isinstance(model, World):
        parts = [*model.days, *model.months]
    with warnings.catch_warnings(action="ignore"):
        for part in parts:
            part.estimate(day)
