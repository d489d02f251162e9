"""Read a station's file as people get and save it. docs/station-files.md lists what is understood."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath

import pandas as pd

from ..stations.station import Station
from . import frames
from .bytes import files
from .bytes.files import Source
from .meaning import estimates
from .meaning.record import interpret
from .messages import Log, Question, ReadError, listing
from .names import ROLES
from .options import Options, checked_columns, checked_units
from .station import joining
from .table import notes, sheets
from .time import fields, places
from .time.roles import Records
from .words import key, unique


def read_station(
    path: Source | Sequence[Source],
    latitude: float | None = None,
    station: str | int | None = None,
    columns: Mapping[str, object] | None = None,
    units: Mapping[str, str] | None = None,
    *,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    stamps: str | None = None,
    shift_hours: float | None = None,
) -> Station:
    """Read text, a workbook or a DataFrame, or a list of them to join. See `station.understood` after.

    Rows may be months, days, hours or minutes; the last two are made into days. A DataFrame is the way in for any
    layout that is not known: its dates may be in its index or its columns, and it is treated as a file would be.
    The other arguments are needed only for what the file does not state, and override what it does.
    latitude: degrees, north positive. station: its name or number, in a file of several.
    columns: our name to the file's, as in {"radiation": "Solrad", "date": "Fecha"}; None leaves a column out.
    units: as in {"radiation": "J/cm2", "sunshine": "0.1 h", "rain": "mm/month"}.
    dayfirst: for dates such as 01/02/2024. decimal: "." or ",". encoding: such as "cp932". sheet: a sheet's name.
    stamps: "start", "middle" or "end", for where in its interval a row's time lies.
    shift_hours: added to the times of hours or minutes to get local time; 6 for a file in UTC from Dhaka.
    """
    options = Options(
        latitude=latitude,
        station=None if station is None else str(station),
        columns=checked_columns(columns),
        units=checked_units(units),
        dayfirst=dayfirst,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        stamps=stamps,
        shift_hours=shift_hours,
    )
    log = Log()
    try:
        chosen = _one_station(_tables(path, options, log), options, log)  # bytes, table
        tables = _dated([records for records, _ in chosen], options, log)  # time
        latitude = _latitude(chosen, options, log)
        if latitude is None or log.questions:  # values can be judged only at a known place, on known dates
            raise ReadError("")
        _check_arguments(tables, options)
        meaning = interpret(tables, latitude, options, log)  # meaning
        if log.questions:
            raise ReadError("")
        return joining.station(meaning, latitude, _name(chosen, options, log), log)  # Station
    except ReadError as error:
        if log.is_open("station", "sheet"):  # the fault may lie in a part that the user does not want
            raise log.completed(ReadError("")) from None
        raise log.completed(error) from None


def contents(
    path: Source | Sequence[Source], encoding: str | None = None, sheet: str | None = None
) -> tuple[list[str], list[str]]:
    """The columns and the stations that a file offers, for a menu to show even when `read_station` needs help."""
    log = Log()
    try:
        by_file = _tables(path, Options(encoding=encoding, sheet=sheet), log)
    except ReadError as error:
        raise log.completed(error) from None
    labels = [label for tables in by_file for records in tables for label in records.offered()]
    stations = [name for tables in by_file for name in places.offered(tables)]
    return unique(labels), unique(stations)


def _tables(path: Source | Sequence[Source], options: Options, log: Log) -> list[list[Records]]:
    """The tables of each file."""
    found = []
    for source in files.listed(path):
        file = files.name_of(source)
        with log.about(file):
            if isinstance(source, pd.DataFrame | pd.Series):
                tables = [frames.table(pd.DataFrame(source))]
            else:
                tables = sheets.tables(files.texts(source, options, log), options, log)
            log.seen[file] = tables[0].start()
            found.append([Records(table, file, options.columns) for table in tables])
    return found


def _check_arguments(tables: list[fields.Dated], options: Options) -> None:
    """Refuse an argument that has nothing to act on."""
    if options.sheet is not None and not any(table.records.table.from_workbook for table in tables):
        raise ReadError("", Question("It is not a workbook, so give no sheet.", "sheet"))
    if options.shift_hours and not any(table.subdaily for table in tables):
        raise ReadError("", Question("Its rows are not hours, so give no hours to add.", "shift_hours"))
    has_days = any(isinstance(field.index, pd.DatetimeIndex) for table in tables for field in table.fields)
    if options.stamps and not has_days:
        raise ReadError("", Question("Its rows are months, so do not say what a time marks.", "stamps"))


def _one_station(by_file: list[list[Records]], options: Options, log: Log) -> list[tuple[Records, str]]:
    """The station's tables, each with the name that it gives."""
    chosen = []
    for tables in by_file:
        with log.about(tables[0].file):
            chosen += places.choose(tables, options.station, log)
    return chosen


def _dated(tables: list[Records], options: Options, log: Log) -> list[fields.Dated]:
    years = [notes.year(records.table.notes) or notes.year([[records.file]]) for records in tables]
    one_for_each_year = all(years) and len(set(years)) > 1
    _check_roles(tables, options)
    dated = []
    for records, year in zip(tables, years, strict=True):
        with log.about(records.file):
            dated.append(fields.dated(records, year, one_for_each_year, options, log))
            estimates.mark(dated[-1], log)
    return fields.join_hours(dated)


def _check_roles(tables: list[Records], options: Options) -> None:
    """Each column that the user named for a date or a place must be in use as one."""
    for role, label in options.columns.items():
        if role in ROLES and label and not any(records.has_role(label) for records in tables):
            choices = tuple(unique([name for records in tables for name in records.offered()]))
            text = f"No single column called {label!r} can give the {role}. There are: {listing(choices, 60)}."
            raise ReadError("", Question(text, "columns", role, choices))


def _latitude(chosen: list[tuple[Records, str]], options: Options, log: Log) -> float | None:
    stated = []
    for records, name in chosen:
        with log.about(records.file):
            stated.append(places.latitude(records, options.station or name))
    with log.about(chosen[0][0].file):
        return joining.latitude(options.latitude, [value for value in stated if value is not None], log)


def _name(chosen: list[tuple[Records, str]], options: Options, log: Log) -> str:
    given = list({key(name): name for _, name in chosen if name}.values())
    picked_from_each = options.station and all(records.places for records, _ in chosen)  # then only spellings differ
    if len(given) > 1 and not picked_from_each:
        log.doubt(f"The files name different stations ({', '.join(given)}), and were joined all the same.")
    first = next((name for _, name in chosen if name), "")
    if options.station and first and not picked_from_each and key(first) != key(options.station):
        log.doubt(f"The file names the station {first!r}; yours, {options.station!r}, was used.")
        return options.station
    return first or options.station or PurePath(chosen[0][0].file).stem
