"""Measure every table of a record, and account for what was not used."""

from ...stations.units import COLUMNS
from .. import names
from ..messages import Log, Question, ReadError, listing
from ..options import Options
from ..time.fields import Dated, Field
from ..time.roles import which_column
from ..words import unique
from . import choosing
from .context import Context
from .measuring import Measured, measure

NEEDED = ("radiation", "sunshine", "tmax", "tmin", "rain")  # where one of these is lacking, an unknown column may be it


def interpret(tables: list[Dated], latitude: float, options: Options, log: Log) -> tuple[list[Measured], list[str]]:
    """The quantities of all tables, and the labels of the columns that gave none."""
    measured = []
    left_over = {}
    for table in tables:
        log.file = table.records.file
        context = Context(table, latitude, options)
        found = measure(context, [other.records.file for other in tables], log)
        measured += found
        used = [quantity.column.label for quantity in found]
        left_over[context] = [field for field in table.fields if field.label not in used]
    if not log.questions:  # what is lacking shows only once they are answered
        present = {found.column.quantity for found in measured}
        _check_arguments(list(left_over), present, options, log)
        _account_for(left_over, present, options, log)
    if log.questions:
        raise ReadError("")
    return measured, unique(field.label for fields in left_over.values() for field in fields)


def _account_for(left_over: dict[Context, list[Field]], present: set[str], options: Options, log: Log) -> None:
    """Name the unused fields that may be what the station lacks, and the tables that gave nothing."""
    lacking = [name for name in COLUMNS if name not in present and name not in options.columns]
    user_chose_columns = bool(options.columns.keys() & COLUMNS.keys())
    files = [context.records.file for context in left_over]
    unknown = []
    for context, fields in left_over.items():
        log.file = context.records.file
        _name_look_alikes(fields, lacking, log)
        if len(fields) < len(context.table.fields):
            unknown += [context.shown(field) for field in fields if context.is_unknown(field)]
        elif not present or (files.count(log.file) == 1 and not user_chose_columns):
            _ask_for_columns(fields, context, log)
        else:
            log.doubt(f"Nothing was used from the table at line {context.records.cells.index[0]} of {log.file}.")
    wanted = [name for name in NEEDED if name in lacking]
    if unknown and wanted:
        log.doubt(
            f"Not used, because their names are not known: {listing(unique(unknown))}. The station has no "
            f"{' or '.join(wanted)}; if a column holds one, name it (columns=)."
        )


def _check_arguments(contexts: list[Context], present: set[str], options: Options, log: Log) -> None:
    """Each column that the user gave must have been used. One dict of units may serve files that lack some columns."""
    log.file = ""
    tables = [context.records for context in contexts]
    for name, label in options.named_columns().items():
        reasons = _reasons([label], log)
        if name in present or (present and reasons):  # the rest of the record is of use, and a doubt says why
            continue
        if any(context.field(label) for context in contexts):
            raise ReadError(f"The column {label!r} was chosen for {name}, and gives none. {reasons}")
        log.ask(which_column(tables, name, f"No single column is called {label!r}, for {name}."))
    for name in options.units:
        if name not in options.columns and not any(name in context.chosen for context in contexts):
            log.doubt(f"A unit was given for {name}, but no column gives {name}. If one does, name it (columns=).")


def _name_look_alikes(fields: list[Field], lacking: list[str], log: Log) -> None:
    for name in lacking:
        for variable in fields:
            reason = names.look_alike(name, variable.label, variable.description)
            if reason:
                log.doubt(f"{variable.label!r} was not taken as {name}: {reason}.")
                break


def _reasons(labels: list[str], log: Log) -> str:
    """The doubts that say why these columns were left out."""
    return " ".join(doubt for doubt in log.doubts if doubt.startswith(tuple(map(repr, labels))))


def _ask_for_columns(fields: list[Field], context: Context, log: Log) -> None:
    """Nothing in a table was recognised."""
    if log.is_open("columns"):
        return
    if not fields:
        raise ReadError("Its table has dates, and no column of values.")
    opening = "None of its columns was recognised."
    if choosing.lone_variable(context):
        opening = "It does not say what its values are."
    reasons = _reasons([field.label for field in fields], log)
    if reasons:
        opening = f"Nothing in it can be used. {reasons}"
    shown = listing([context.shown(field) for field in fields])
    text = f"{opening} Which of {', '.join(COLUMNS)} does it hold? It has {shown}."
    log.ask(Question(text, "columns", None, tuple(context.records.offered())))
