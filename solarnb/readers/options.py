"""The arguments of `read_station`, checked once and handed to every stage."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..checks import choice, number, one_latitude
from ..stations.units import COLUMNS
from .names import ROLES


@dataclass
class Options:
    """What the user says about a file. `read_station` explains each one."""

    latitude: float | None = None
    station: str | None = None
    columns: dict[str, str | None] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    dayfirst: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    stamps: str | None = None
    shift_hours: float | None = None

    def __post_init__(self) -> None:
        self.station = None if self.station is None else str(self.station)
        self.columns = _keyed("columns", self.columns, [*COLUMNS, *ROLES])
        self.units = {name: unit for name, unit in _keyed("units", self.units, list(COLUMNS)).items() if unit}
        if self.latitude is not None:
            self.latitude = one_latitude(self.latitude)
        if self.dayfirst not in (None, True, False):
            raise ValueError(f"dayfirst= must be True or False; got {self.dayfirst!r}.")
        if self.decimal:
            self.decimal = choice("decimal mark", self.decimal, (".", ","))
        if self.stamps is not None:
            self.stamps = choice("stamps=", self.stamps, ("start", "middle", "end"))
        if self.shift_hours is not None:
            self.shift_hours = number("shift_hours", self.shift_hours, -24, 24, "hours")

    def named_columns(self) -> dict[str, str]:
        """The quantities for which the user chose a column, each with its label."""
        return {name: label for name, label in self.columns.items() if name in COLUMNS and label}


def _keyed(argument: str, mapping: Mapping[str, object] | None, valid: list[str]) -> dict[str, str | None]:
    """The argument `columns` or `units`, with our spelling of its keys."""
    mapping = mapping or {}
    if not isinstance(mapping, Mapping):
        raise ValueError(f"{argument}= must be a dict with keys from {', '.join(valid)}; got {mapping!r}.")
    keys = {name: choice(f"key in {argument}=", name, valid) for name in mapping}
    return {keys[name]: None if value is None else str(value) for name, value in mapping.items()}
