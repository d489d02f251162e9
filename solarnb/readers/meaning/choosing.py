"""Choose the column for each quantity. Labels propose, and the values decide between them."""

import re
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from ...stations import signature
from ...stations.units import COLUMNS
from .. import names
from ..messages import Log, Question, listing
from ..time.fields import Field
from ..time.roles import UNNAMED
from ..words import as_words, fold, key
from . import units
from .column import Column
from .context import Context

CONVINCING = 0.7  # the largest misfit at which values bear out a guess that also needs another unit


def named_by_user(context: Context) -> dict[str, Field]:
    """The fields that `columns=` names in this table."""
    found = {name: context.field(label) for name, label in context.options.named_columns().items()}
    named = {name: field for name, field in found.items() if field is not None}
    for name, other in (("tmax", "tmin"), ("tmin", "tmax")):  # in hours, one thermometer gives both
        left_open = name in named and context.table.subdaily and other not in context.options.columns
        if left_open and not re.search(r"max|min|\bhi|\blo|^t ?[xn]", as_words(named[name].label)):
            named[other] = named[name]
    return named


def lone_variable(context: Context) -> Field | None:
    """The one variable of a table whose labels do not say what it is."""
    fields = context.table.fields
    unnamed = [field for field in fields if field.label == UNNAMED or names.role_of(field.label) == "value"]
    if len(unnamed) == 1 and not any(context.proposal(field).quantity for field in fields):
        return unnamed[0]
    return None


def by_title(field: Field, context: Context, only_table: bool) -> dict[str, Field]:
    """What a lone variable is: the user may name it or its file, and otherwise its title or its file's name says."""
    file = context.records.file
    stem = PurePath(file).stem
    asked = context.options.named_columns()
    words = [word for word in re.split(r"[\W_]+", stem) if len(word) > 2]
    evidence = [  # the surest first
        [name for name, label in asked.items() if label in (file, stem)],
        list(named_by_user(context)),
        [names.quantity_of(line) for line in context.lines],
        [names.quantity_of(word) for word in words],
        [names.quantity_of(stem)],
        list(asked) if only_table else [],
    ]
    for said in evidence:
        quantities = set(said) - {""}
        if len(quantities) != 1:
            continue
        name = quantities.pop()
        if context.options.columns.get(name, name) is None:
            return {}
        title = [line for line in context.lines if names.quantity_of(line) == name or re.match(r"(?i)unit", line)]
        return {name: replace(field, description=" ".join([field.description, *title]))}
    return {}


def by_label(quantity: str, context: Context, log: Log) -> Column | None:
    """The best of the fields that propose a quantity and are not yet chosen for another."""
    fields = [field for field in context.proposing(quantity) if field not in context.chosen.values()]
    if quantity in ("tmax", "tmin") and context.table.subdaily:  # one thermometer gives both
        fields += context.proposing("temperature")
    fields.sort(key=lambda field: context.proposal(field).rank)
    columns = [Column(field, quantity, context) for field in fields]
    reasons = [_ruled_out(column) for column in columns]
    if all(reasons):
        log.doubt(*reasons)
        return None
    columns = [column for column, reason in zip(columns, reasons, strict=True) if not reason]
    if len(columns) > 1:
        # Each test is used only if some rival passes it.
        for passes in (_has_numbers, _could_be):
            columns = [column for column in columns if passes(column)] or columns
    column = columns[0]
    best = [rival for rival in columns if rival.proposal.rank == column.proposal.rank]
    if len(best) > 1 and _has_numbers(column) and not _agree(best):
        _ask_which(columns, log)
    if _needs_confirming(column):
        log.doubt(f"The column {column.label!r} was taken as {quantity}. Confirm that, or leave it out (columns=).")
    return column


def _needs_confirming(column: Column) -> bool:
    """Whether a label says so little, and the values add so little, that the user should look."""
    if re.fullmatch("(max|min)(imum)?", key(column.label + column.field.description)):
        return True
    if not column.proposal.guess:
        return False
    if column.proposal.rank >= 4:
        return True
    # A week is too short to rule rain out as radiation; but the sun does not give a day of nothing.
    return column.quantity == "radiation" and not column.days and bool(np.mean(column.raw == 0) > 0.1)


def _ask_which(rivals: list[Column], log: Log) -> None:
    """The right column may also be one whose name we do not know."""
    name, context = rivals[0].quantity, rivals[0].context
    listed = [column.field for column in rivals]
    unknown = [field for field in context.proposing("") if context.is_unknown(field)]
    fields = [field for field in context.table.fields if field in listed or field in unknown]
    shown = listing([context.shown(field) for field in fields])
    text = f"Several columns could be {name}. Choose one, or none: {shown}."
    log.ask(Question(text, "columns", name, tuple(field.label for field in fields)))


def _ruled_out(column: Column) -> str:
    """Why the values or the service show that a label is wrong, whatever its rivals are; "" if they do not."""
    name = column.quantity
    by_service = not column.daily and re.fullmatch(column.context.service.monthly_extremes, fold(column.label))
    if name in ("tmax", "tmin") and (column.field.extreme or by_service):
        proof = f"as in all of {column.context.service.name}'s months" if by_service else "as its annual value shows"
        return (
            f"{column.label!r} was left out: it holds each month's extremes, {proof}, and not the mean of each day's "
            f"{name}. Extremes make estimates far too high. If they are means, name the column (columns=)."
        )
    if column.numbers.clock_times and column.holds_text():
        return f"{column.label!r} was not taken as {name}: it holds times of day."
    if not column.proposal.guess or units.known(column) or not _has_numbers(column):
        return ""
    if column.misfit(column.our_unit) < signature.IMPOSSIBLE:
        return ""
    if column.usual_units(CONVINCING) and not _too_steady(column):
        return ""
    return f"{column.label!r} was not taken as {name}: its values do not fit that in any unit at this latitude."


def _too_steady(column: Column) -> bool:
    """Humidity has the size of a winter's W/m², but it never falls to half as radiation does under cloud."""
    values = column.raw[column.sure]
    if column.quantity != "radiation" or not column.daily or len(values) < 14 or values.max() > 100:
        return False
    return bool(values.min() > 0.4 * values.max() and values.max() > 60)


def _has_numbers(column: Column) -> bool:
    return bool(np.isfinite(column.raw).any()) and not column.holds_text()


def _could_be(column: Column) -> bool:
    """Whether it is possible in the unit that is known for it, or else in some unit."""
    if column.misfit(units.assumed(column)) < signature.IMPOSSIBLE:
        return True
    return not units.known(column) and bool(column.usual_units())


def _agree(columns: list[Column]) -> bool:
    """Whether rivals say the same, as a logger's mean power and its total energy do."""
    first, *others = (column.in_ours(units.assumed(column)) for column in columns)
    tolerance = 0.5 if COLUMNS[columns[0].quantity] == "°C" else 0.02 * np.abs(first) + 0.01
    for other in others:
        if len(other) != len(first) or np.isfinite(other).sum() > np.isfinite(first).sum():
            return False
        both = np.isfinite(first + other)
        close = np.abs(first - other) <= tolerance
        if not both.any() or close[both].mean() < 0.9:
            return False
    return True
