"""Measure every table of a record, and account for what was not used."""

from dataclasses import dataclass, field

from ...stations.units import COLUMNS
from .. import names
from ..messages import Log, Question, ReadError, listing
from ..options import Options
from ..time.fields import Dated, Field
from ..words import unique
from . import choosing
from .context import Context
from .measuring import Measured, measure

NEEDED = ("radiation", "sunshine", "tmax", "tmin")  # where one of these is lacking, an unknown column may be it


@dataclass
class Meaning:
    """The quantities of all tables, and the labels of the columns that gave none."""

    measured: list[Measured] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def interpret(tables: list[Dated], latitude: float, options: Options, log: Log) -> Meaning:
    """What the tables hold."""
    meaning = Meaning()
    left_over = []
    for table in tables:
        with log.about(table.records.file):
            context = Context(table, latitude, options)
            found = measure(context, len(tables) == 1, log)
        meaning.measured += found
        used = [measured.field.label for measured in found]
        fields = [field for field in table.fields if field.label not in used]
        left_over.append((context, fields, bool(found)))
        meaning.unused += [field.label for field in fields]
    meaning.unused = unique(meaning.unused)
    if log.questions:  # what is lacking shows only once they are answered
        return meaning

    present = {measured.quantity for measured in meaning.measured}
    _check_arguments([context for context, _, _ in left_over], present, options, log)
    lacking = [name for name in COLUMNS if name not in present and name not in options.columns]
    user_chose_columns = bool(options.columns.keys() & COLUMNS.keys())
    unknown = []
    for context, fields, gave_something in left_over:
        file = context.table.records.file
        with log.about(file):
            _name_look_alikes(fields, lacking, log)
            only_table_of_file = sum(table.records.file == file for table in tables) == 1
            if gave_something:
                unknown += [context.shown(field) for field in fields if context.is_unknown(field)]
            elif not present or (only_table_of_file and not user_chose_columns):
                _ask_for_columns(fields, context, log)
            else:
                log.doubt(f"Nothing was used from the table at line {context.table.records.cells.index[0]} of {file}.")
    wanted = [name for name in NEEDED if name in lacking]
    if unknown and wanted:
        log.doubt(
            f"Not used, because their names are not known: {listing(unique(unknown))}. The station has no "
            f"{' or '.join(wanted)}; if a column holds one, name it (columns=)."
        )
    return meaning


def _check_arguments(contexts: list[Context], present: set[str], options: Options, log: Log) -> None:
    """Each column and unit that the user gave must have been used."""
    choices = tuple(unique([label for context in contexts for label in context.table.records.offered()]))
    which = f"There are: {listing(choices, 60)}."
    for name, label in options.named_columns().items():
        if name in present:
            continue
        if any(context.field(label) for context in contexts):
            raise ReadError(f"The column {label!r} was chosen for {name}, and gives none. {_reasons([label], log)}")
        log.ask(Question(f"No single column is called {label!r}, for {name}. {which}", "columns", name, choices))
    for name in options.units:
        if name not in present and name not in options.columns:
            text = f"A unit was given for {name}, but no column gives {name}. {which}"
            log.ask(Question(text, "columns", name, choices))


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
    log.ask(Question(text, "columns", None, tuple(context.table.records.offered())))
