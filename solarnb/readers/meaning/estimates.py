"""Recognise the tables that solarnb itself writes, so that an estimate never comes back as a measurement."""

import re

from ...stations.origins import ESTIMATED, MEASURED, NOT_MEASURED, is_ours
from ..messages import ReadError
from ..table import notes
from ..time.fields import Dated
from ..words import bare_key, key

LATEST_FORMAT = 2


def mark(table: Dated) -> None:
    """Flag the radiation of each row that is not "measured". The columns show such a table even without its notes."""
    version = _format(table)
    fields = {bare_key(field.label): field for field in table.fields}
    if "ghi" in fields and "solarnbhoursformat1" in map(key, notes.lines(table.records.table.notes)):
        fields["ghi"].flag_reason = NOT_MEASURED  # its days are flagged, once they have been made from the hours
    models = fields["model"].cells.str.strip().str.lower() if "model" in fields else None
    if "radiation" not in fields or not (version or (models is not None and is_ours(fields, models))):
        return
    for name in fields.keys() & {"low", "high", "model"}:
        fields[name].description = "about the error"  # so that none is taken for a temperature, or for sunshine
    radiation = fields["radiation"]
    radiation.flagged = (radiation.cells.str.strip() != "").to_numpy()
    if models is not None:
        radiation.flagged = radiation.flagged & (models != MEASURED).to_numpy()
    radiation.flag_reason = NOT_MEASURED if version == 1 else ESTIMATED


def _format(table: Dated) -> int | None:
    """The number of the format that the notes state."""
    for line in notes.lines(table.records.table.notes):
        stated = re.fullmatch(r"solarnbestimateformat(\w+)", key(line))
        if stated and not (stated[1].isdecimal() and int(stated[1]) <= LATEST_FORMAT):
            raise ReadError(f"It is a {line!r}, written by a later solarnb. Update solarnb to read it.")
        if stated:
            return int(stated[1])
    return None
