"""What the variables of one table share: its notes, its service, its latitude and its clock."""

from functools import cache, cached_property

import numpy as np
import pandas as pd

from .. import names
from ..options import Options
from ..table import notes
from ..time.days import Clock, Days, Stamps, clock_of
from ..time.fields import Dated, Field
from ..time.roles import NUMBERED, UNNAMED
from ..words import bare_key, fold, key, match
from . import numbers

OWN_CODE = -9  # the rank of a service's own code, which no other label beats


class Context:
    """A dated table at a latitude. It reads each field's numbers, and finds the day of each row, only once."""

    def __init__(self, table: Dated, latitude: float, options: Options) -> None:
        self.table = table
        self.latitude = latitude
        self.options = options
        self.records = table.records
        self.service = table.records.service
        self.lines = notes.lines(table.records.table.notes)
        self.missing_codes = notes.missing_codes(table.records.table.notes)
        self.decimal = decimal = options.decimal or numbers.decimal_mark(table.records.cells)
        self.numbers = cache(lambda field: numbers.read(field.cells, decimal))
        self.chosen: dict[str, Field] = {}  # the field for each quantity so far
        self.sunshine: pd.Series | None = None  # in hours, once it is settled; radiation is judged against it
        self._days: list[tuple[Field, Days]] = []

    def field(self, label: str) -> Field | None:
        """The field with this label, with or without its unit."""
        position = self.records.position(label) if label else None
        if position is not None and not self.records.lists_variables:
            label = self.records.names[position]
        i = match(label, [field.label for field in self.table.fields]) if label else None
        return None if i is None else self.table.fields[i]

    def proposing(self, *quantities: str) -> list[Field]:
        """The fields whose labels propose one of these."""
        return [field for field in self.table.fields if self.proposal(field).quantity in quantities]

    def proposal(self, field: Field) -> names.Proposal:
        """What a field's label proposes, given the service and the other labels."""
        own_codes = self.service.own_codes
        level_note, level_codes = self.service.level
        if level_note and any(level_note in fold(line) for line in self.lines):
            own_codes = own_codes | level_codes
        label = field.label.partition(NUMBERED)[0]
        code = _own_code(label, list(own_codes))
        if code:
            quantity, unit = own_codes[code]
            return names.Proposal(quantity, OWN_CODE, unit)
        if field.label == "n" and self.field("N") is not field:  # beside the day length N, n is not a count
            return names.propose("n (h)", field.description)
        return names.propose(label, field.description, self.table.subdaily)

    def is_unknown(self, field: Field) -> bool:
        """Whether a field has numbers that vary, and words that do not settle what it is."""
        proposal = self.proposal(field)
        label = field.label.partition(NUMBERED)[0]
        if proposal.rank == OWN_CODE or (proposal.quantity and not proposal.guess) or names.role_of(label):
            return False
        if names.is_spoken_for(field.label, field.description):
            return False
        found = self.numbers(field)
        values = found.values[found.values > -99]
        return bool(len(values) > found.unread.sum() and np.ptp(values)) and not found.clock_times

    def shown(self, field: Field) -> str:
        """A field's name with its lowest, middle and highest value, by which a user may know it."""
        values = self.numbers(field).values
        values = values[values > -99]
        name = self.records.file if field.label == UNNAMED else ""
        if not values.size:
            return f"{name or field.label!r} (no numbers)"
        few = np.unique(np.quantile(values, [0, 0.5, 1], method="lower"))
        return f"{name or field.label!r} ({', '.join(f'{value:g}' for value in few)})"

    @cached_property
    def clock(self) -> Clock:
        """For a record of hours or minutes: how its stamps are read."""
        light = self._sunlight()
        field = light or self.table.fields[0]
        stamps = Stamps(field)
        values = self.numbers(light).values[stamps.rows] if light else None
        if values is not None and stamps.is_running_total(values):  # its level is highest at dusk, its rise at noon
            values = np.diff(values, prepend=np.nan).clip(0)
        return clock_of(self.table, stamps, values, self.options)

    def _sunlight(self) -> Field | None:
        """The field that best shows when the sun is up."""
        for quantity in ("radiation", "diffuse", "sunshine"):
            named = self.field(self.options.columns.get(quantity) or "")
            for field in [named] if named else self.proposing(quantity):
                if (self.numbers(field).values > 0).any():
                    return field
        return None

    def days(self, field: Field) -> Days:
        """The local days of all of a field's rows. The columns of a table share them."""
        for known, days in self._days:
            if np.array_equal(known.seconds, field.seconds) and known.index.equals(field.index):  # type: ignore[arg-type]
                return days
        self._days.append((field, Days(Stamps(field), self.clock, self.latitude)))
        return self._days[-1][1]


def _own_code(label: str, codes: list[str]) -> str:
    """The code that a label is: exactly, since TM and Tm may differ; or else in any case and with any unit."""
    if label in codes:
        return label
    alike = [code for code in codes if key(code) in (key(label), bare_key(label)) and len(key(code)) > 1]
    return alike[0] if len(alike) == 1 else ""
