"""Models with given coefficients: those in published.csv, each with its source, and the user's own."""

import csv
import warnings
from pathlib import Path

import pandas as pd

from ..checks import SolarWarning, choice, number
from ..stations.station import Station
from .forms import FORMS
from .model import NEARBY, Model, describe, require
from .symbols import symbols

with Path(__file__).with_name("published.csv").open(encoding="utf-8", newline="") as _file:
    PUBLISHED = {row["name"]: row for row in csv.DictReader(_file)}


def published(name: str) -> Model:
    """A model with the coefficients that its authors gave, such as "fao56" or "sarkar-17". `catalogue` lists them."""
    row = PUBLISHED[choice("published model", name, PUBLISHED)]
    coefficients = [float(value) for value in row["coefficients"].split()]
    return Model(row["name"], FORMS[row["form"]], coefficients, row["source"], row["note"], _latitudes(row))


def _latitudes(row: dict[str, str]) -> tuple[float, float]:
    """From south to north, where a published model is meant to be used."""
    if row["general_to_latitude"]:
        limit = float(row["general_to_latitude"])
        return -limit, limit
    if row["made_at_latitudes"]:
        south, north = map(float, row["made_at_latitudes"].split())
        return south - NEARBY, north + NEARBY
    return -90.0, 90.0


def custom(form: str, **coefficients: float) -> Model:
    """A form with your own coefficients, as in custom("angstrom", a=0.2, b=0.55). docs/models.md lists the forms."""
    shape = FORMS[choice("form", form, FORMS)]
    if set(coefficients) != set(shape.letters):
        raise ValueError(
            f"{shape.name} is {shape.equation}, so it needs the coefficients {', '.join(shape.letters)}; "
            f"got {', '.join(coefficients) or 'none'}."
        )
    values = [number(letter, coefficients[letter], -1e12, 1e12) for letter in shape.letters]
    return Model(f"custom-{shape.name}", shape, values, "your own coefficients")


def catalogue() -> pd.DataFrame:
    """A row for each published model: form, equation, coefficients, inputs, units, source and note.

    `label` and `citation` are for a paper: the model's name there, and its source with any change that we made.
    """
    table = pd.DataFrame(PUBLISHED.values(), pd.Index(PUBLISHED, name="model"))
    models = [published(name) for name in PUBLISHED]
    table["equation"] = [model.equation for model in models]
    table["inputs"] = [", ".join(model.inputs) for model in models]
    table["units"] = [model.units for model in models]
    return table[["form", "equation", "coefficients", "inputs", "units", "source", "note", "label", "citation"]]


def uncalibrated(station: Station) -> pd.DataFrame:
    """Estimates in MJ/m²/day for a station with no radiation record, from published models meant for general use.

    `radiation` is from the first model that answers on each row (FAO-56 on sunshine, where there is any), and `model`
    names it. `lowest` and `highest` span all the models, which follow in a column each. That spread is no error bar:
    the models can all be wrong in the same direction.
    """
    x = symbols(require(station, (), "uncalibrated"))
    names = []
    for name, row in PUBLISHED.items():
        limit = row["general_to_latitude"]  # blank for a model that was made for one place
        suits_the_latitude = bool(limit) and abs(station.latitude) <= float(limit)
        if suits_the_latitude and FORMS[row["form"]].has_inputs(x):
            names.append(name)
    if not names:
        raise ValueError(
            f"An estimate needs sunshine, cloud, or tmax and tmin; this station has {', '.join(station.usable)}."
        )
    with warnings.catch_warnings():  # a model that is out of range leaves a blank, and the next one answers
        warnings.simplefilter("ignore", SolarWarning)
        each = pd.DataFrame({name: published(name).predict(station).to_numpy() for name in names}, station.index)
    first = each.bfill(axis=1).iloc[:, 0]
    table = pd.DataFrame({"radiation": first, "lowest": each.min(axis=1), "highest": each.max(axis=1)})
    table["model"] = each.notna().idxmax(axis=1).where(first.notna(), "")
    table[names] = each
    describe(table, [], "published models, not checked here; lowest and highest are their spread, not an error bar")
    return table
