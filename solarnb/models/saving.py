"""Keep any model as JSON, which `loading` reads back.

A file has all that its model needs, the world's coefficients and errors too, so it predicts the same in every later
release. The field names of the dataclasses that are written here are part of the format: never rename one.
`as_json(model)` gives the text without writing a file.
"""

import hashlib
import json
from dataclasses import fields, is_dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from .forms import Form

FORMAT = "solarnb model"
VERSION = 2  # version 1 lacks fitted_at, held_within and a trial's usual_doubt
PARTS = {  # what each kind of model has of its own
    "fixed": ("latitudes",),
    "fitted": ("evidence", "fallbacks"),
    "world equation": ("limits", "trial", "pull"),
    "world": ("pulled_to", "latitudes", "spans", "days", "months"),
}

Record = dict[str, Any]


class AlreadyThere(FileExistsError, ValueError):
    """Saving would overwrite a file."""


def save(model: Any, path: str | PathLike[str]) -> None:
    """Write `model` to a new file."""
    data = as_json(model).encode("utf-8")  # first, so that a name that cannot be written leaves no empty file
    file = as_path(path)
    try:
        stream = file.open("xb")
    except FileExistsError:
        raise AlreadyThere(f"{file} already exists, and is left as it is. Choose another name, or delete it.") from None
    except OSError as error:
        raise ValueError(f"Cannot write {file}: {error.strerror}. Check that its folder exists.") from None
    try:
        with stream:
            stream.write(data)
    except OSError:
        file.unlink()  # half a file, on a full disk, would be in the way of the next try
        raise


def as_json(model: Any) -> str:
    """The text of a saved model."""
    record = _record(model)
    content = {"format": FORMAT, "version": VERSION, "checksum": checksum(record), "model": record}
    return _laid_out(content) + "\n"


def as_path(path: str | PathLike[str]) -> Path:
    if not isinstance(path, str | PathLike):
        raise ValueError(f"path must be a file name, such as 'model.json'; got {type(path).__name__}.")
    return Path(path).expanduser()


def checksum(record: Record) -> str:
    """A fingerprint of the content, which spacing, the order of keys, and 1 written for 1.0 do not change."""
    as_floats = json.loads(json.dumps(record, allow_nan=False), parse_int=float)
    text = json.dumps(as_floats, sort_keys=True)
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _laid_out(value: object, indent: str = "") -> str:
    """JSON with a line for each key, and each list of numbers on one line."""
    deeper = indent + " "
    if isinstance(value, dict):
        lines = [f"{deeper}{json.dumps(key)}: {_laid_out(item, deeper)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        lines = [deeper + _laid_out(item, deeper) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False)


def _record(model: Any) -> Record:
    """A model as plain lists, dictionaries, text and numbers."""
    record: Record = {"kind": model.kind, "name": model.name, "source": model.source, "note": model.note}
    record |= {name: getattr(model, name) for name in ("fitted_at", "held_within") if getattr(model, name) is not None}
    if model.kind != "world":  # that one only holds other equations
        record["form"] = _form_record(model.shape)
        record["coefficients"] = model.coefficients.tolist()
    return record | {name: _plain(getattr(model, name)) for name in PARTS[model.kind]}


def _form_record(form: Form) -> Record:
    """A sum of terms is written out in full. A curve is code, so it is only named, and looked up on loading."""
    record: Record = {"name": form.name, "equation": form.equation}
    if not form.curve:
        record.update(inputs=form.inputs, letters=form.letters, terms=form.terms)
        record.update(weighted=form.weighted, harmonic=form.harmonic)
    return record


def _plain(value: Any) -> Any:
    """A dataclass or a model as a dictionary, and an array or a tuple as a list."""
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return _record(value) if hasattr(value, "kind") else value
