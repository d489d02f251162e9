"""Recognise the tables that solarnb itself writes, so that an estimate never comes back as a measurement."""

import re

from ...stations.export import MEASURED, NORMAL, NOT_MEASURED
from ..messages import Log, ReadError, counted
from ..table import notes
from ..time.fields import Dated
from ..words import bare_key, key

LATEST_FORMAT = 2


def mark(table: Dated, log: Log) -> None:
    """Flag the radiation of each row that is not "measured". The columns show such a table even without its notes."""
    version = _format(table)
    fields = {bare_key(field.label): field for field in table.fields}
    models = fields["model"].cells.map(key) if "model" in fields else None
    has_our_columns = {"low", "high"} <= fields.keys() or fields.keys() == {"radiation", "model"}
    has_our_models = models is not None and (has_our_columns or models.isin([MEASURED, NORMAL]).any())
    if "radiation" not in fields or not (version or has_our_models):
        return
    for name in fields.keys() & {"low", "high", "model"}:
        fields[name].description = "about the error"  # so that none is taken for a temperature, or for sunshine
    if version == 1:
        log.doubt(NOT_MEASURED)
        return
    radiation = fields["radiation"]
    estimated = (radiation.cells.str.strip() != "").to_numpy()
    if models is not None:
        estimated = estimated & (models != MEASURED).to_numpy()
    radiation.flagged = estimated
    radiation.flag_reason = "estimated by solarnb, not measured"
    if estimated.any():
        log.doubt(
            f"Radiation is solarnb's estimate, not a measurement, in {counted(estimated.sum(), 'row')}. Those "
            "values are listed among the problems, and no fit uses them."
        )


def _format(table: Dated) -> int | None:
    """The number of the format that the notes state."""
    for line in notes.lines(table.records.table.notes):
        stated = re.fullmatch(r"solarnbestimateformat(\w+)", key(line))
        if stated and not (stated[1].isdecimal() and int(stated[1]) <= LATEST_FORMAT):
            raise ReadError(f"It is a {line!r}, written by a later solarnb. Update solarnb to read it.")
        if stated:
            return int(stated[1])
    return None
