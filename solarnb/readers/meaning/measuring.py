"""From dated tables to their quantities in our units, with how each was understood and what was not used."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...stations.units import COLUMNS, FACTORS, Unit
from .. import names
from ..messages import Log, Question, ReadError, counted, listing
from ..options import Options
from ..time.fields import Dated, Field
from ..time.roles import which_column
from ..words import fold, unique
from . import choosing, hours, units
from .column import PERHAPS_NOTHING, Column
from .context import Context

# Sunshine helps to judge radiation, radiation gives diffuse its unit, and temperature's unit hints at rain's.
ORDER = ("sunshine", "radiation", "diffuse", "tmax", "tmin", "rain", "cloud")
NEEDED = ("radiation", "sunshine", "tmax", "tmin", "rain")  # where one of these is lacking, an unknown column may be it


@dataclass(eq=False)
class Measured:
    """One quantity from one table: its column, its values in our unit, and its line in `station.understood`."""

    column: Column
    values: pd.Series
    understood: dict[str, str]
    file: str

    @cached_property
    def dates(self) -> set:
        """Those of its rows."""
        return set(self.values.index)


def interpret(tables: list[Dated], latitude: float, options: Options, log: Log) -> tuple[list[Measured], list[str]]:
    """The quantities of all tables, and the labels of the columns that gave none."""
    measured = []
    left_over = {}
    for table in tables:
        log.file = table.records.file
        context = Context(table, latitude, options)
        found = _measure(context, [other.records.file for other in tables], log)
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


def _measure(context: Context, files: list[str], log: Log) -> list[Measured]:
    """Each quantity that a table holds. `files` has the file of every table of the record."""
    lone = choosing.lone_variable(context)
    context.chosen = choosing.by_title(lone, context, len(files) == 1) if lone else choosing.named_by_user(context)
    settled: dict[str, Unit] = {}
    found = []
    for name in ORDER:
        column = None
        if name in context.chosen:
            column = Column(context.chosen[name], name, context)
        elif not lone and context.options.columns.get(name, files[0]) in files:  # no column is named, or only a file
            column = choosing.by_label(name, context, log)
        if column is None:
            continue
        context.chosen[name] = column.field
        _check_cells(column, log)
        if log.is_open(name, "decimal"):  # its unit can be judged only after that
            continue
        settled[name], basis = units.settle(column, settled, log)
        values = column.in_ours(settled[name], column.doubts)
        if column.days and not _worth_keeping(column, values, log):
            continue
        if name == "sunshine" and re.search(r"calculated from.*radiation", column.field.description):
            log.doubt("The file says that its sunshine is calculated from radiation, which flatters sunshine models.")
        understood = _understood(column, settled[name], basis)
        found.append(Measured(column, pd.Series(values, column.index), understood, context.records.file))
        if name == "sunshine":
            context.sunshine = found[-1].values
        if column.days:
            log.doubt(context.clock.story)
        log.doubt(*column.doubts)
    return found


def _understood(column: Column, unit: Unit, basis: str) -> dict[str, str]:
    name = column.quantity
    said = fold(f"{column.label} {column.field.description}")
    if name == "tmax" and not column.daily and not names.MEAN.search(said):
        basis += "; taken as the mean of daily maxima, not the month's highest"
    if column.days:
        how = {"tmax": "highest", "tmin": "lowest", "cloud": "mean"}.get(name, "total")
        basis += f"; each day's {how}"
    if len(column.gap_marks):
        basis += f"; {counted(len(column.gap_marks), 'gap')} marked like {column.gap_marks.iloc[0]!r}"
    file = column.context.table.files
    return {"quantity": name, "file": file, "column": column.label, "unit": str(unit), "basis": basis}


def _open_mark(column: Column) -> str:
    """A cell such as 12,345 or 12.345, if nothing shows what its mark means."""
    if column.context.decimal:
        return ""
    unit = units.assumed(column)
    in_thousands = column.quantity in ("radiation", "diffuse") and FACTORS["radiation"][unit.name] * unit.scale <= 0.01
    if column.numbers.open_comma or not in_thousands or column.days:
        return column.numbers.open_comma
    sample = column.field.cells.head(1000)
    return next(iter(sample[sample.str.fullmatch(r" *\d\d?\.\d{3} *")]), "").strip()


def _check_cells(column: Column, log: Log) -> None:
    tables = [column.context.records]
    dates = column.index.nunique()
    if len(column.index) > 2.5 * dates:
        station = which_column(tables, "station", "If they are stations, which column names them?")
        hour = Question("If they are hours, which column gives the time?", "columns", "hour", station.choices)
        raise ReadError(f"There are {len(column.index) / dates:.0f} rows for each date.", hour, station)
    cell = _open_mark(column)
    if cell:
        text = f"The mark in {cell!r} can stand before decimals or between thousands. Which is the decimal mark?"
        log.ask(Question(text, "decimal", None, (".", ",")))
    _count_unclear_marks(column, log)
    unread = column.unread
    if unread.any():
        cells = column.field.cells[unread]
        message = (
            f"{column.label!r} has text in {counted(len(cells), 'cell')}, such as {cells.iloc[0].strip()!r:.40} on "
            f"line {cells.index[0]}, where numbers should be."
        )
        if column.holds_text():
            text = f"{message} Correct that, or choose another column for {column.quantity}, or none."
            log.ask(which_column(tables, column.quantity, text))
        else:
            log.doubt(f"{message} Those were left blank.")
    letters = column.numbers.suffixes
    if letters and (len(letters) > 1 or letters.total() <= np.sum(np.abs(column.numbers.values) > 0) / 2):
        log.doubt(
            f"{column.label!r} has letters after {counted(letters.total(), 'value')} "
            f"({', '.join(sorted(letters))}). They were taken as flags, and not as a unit."
        )


def _count_unclear_marks(column: Column, log: Log) -> None:
    """A dash may mean no rain or no sun, unless a quantity that is never zero has as many."""
    unclear = [mark for mark in column.gap_marks if PERHAPS_NOTHING.fullmatch(mark)]
    if not unclear or column.quantity not in ("rain", "sunshine"):
        return
    others = column.context.proposing("tmax", "radiation")
    if all((field.cells.str.strip() == unclear[0]).sum() < len(unclear) for field in others):
        log.doubt(
            f"{column.label!r} has {unclear[0]!r} in {counted(len(unclear), 'cell')}, where numbers should be. They "
            f"were left as gaps; if they mean no {column.quantity}, write 0 in them."
        )


def _worth_keeping(column: Column, values: np.ndarray, log: Log) -> bool:
    """Whether a column of hours gave any day. Typical years often carry columns that were never filled."""
    if not np.isfinite(column.raw).any() or column.days is None:
        return False
    if np.isnan(values).all():
        too_far_apart = column.days.stamps.step > hours.LONGEST_STEP
        reason = "its readings are over 3 hours apart" if too_far_apart else "no day has enough of its rows"
        log.doubt(f"{column.label!r} gives no daily {column.quantity}: {reason}.")
        return False
    named = column.quantity in column.context.options.columns
    if column.quantity == "rain" and not named and len(values) > 300 and not np.nansum(values):
        log.doubt(f"{column.label!r} was left out: it is 0 all year, so rain was probably not recorded.")
        return False
    return True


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
