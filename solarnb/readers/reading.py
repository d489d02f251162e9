"""Read a station's file as people get and save it. docs/station-files.md lists what is understood."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath

import pandas as pd

from ..stations.station import Station
from . import frames, joining
from .bytes import files
from .bytes.files import Source
from .meaning import estimates
from .meaning.measuring import interpret
from .messages import Log, Question, ReadError, which_one
from .names import ROLES
from .options import Options
from .table import sheets
from .time import fields, places
from .time.roles import Records, which_column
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
        Where several files give a quantity for the same dates, name the file to take it from.
    units: as in {"radiation": "J/cm2", "sunshine": "0.1 h", "rain": "mm/month"}.
    dayfirst: for dates such as 01/02/2024. decimal: "." or ",". encoding: such as "cp932". sheet: a sheet's name.
    stamps: "start", "middle" or "end", for where in its interval a row's time lies.
    shift_hours: added to the times of hours or minutes to get local time; 6 for a file in UTC from Dhaka.
    """
    given = (latitude, station, columns, units, dayfirst, decimal, encoding, sheet, stamps, shift_hours)
    options = Options(*given)  # type: ignore[arg-type]  # it checks them, and gives each its type
    log = Log()
    try:
        chosen = []
        for name, source in files.listed(path).items():
            chosen += places.choose(_tables(name, source, options, log), options.station, log)  # bytes, table
        tables = _dated(chosen, options, log)  # time
        latitude = _latitude(chosen, options, log)
        if latitude is None or log.questions:  # values can be judged only at a known place, on known dates
            raise ReadError("")
        _check_arguments(tables, options)
        measured, unused = interpret(tables, latitude, options, log)  # meaning
        measured = joining.without_rivals(measured, options, log)
        return joining.station(measured, unused, latitude, _name(chosen, options, log), log)
    except ReadError as error:
        raise log.completed(error) from None


def contents(
    path: Source | Sequence[Source], encoding: str | None = None, sheet: str | None = None
) -> tuple[list[str], list[str]]:
    """The columns and the stations that a file offers, for a menu to show even when `read_station` needs help."""
    log = Log()
    try:
        sources = files.listed(path)
        by_file = [_tables(*named, Options(encoding=encoding, sheet=sheet), log) for named in sources.items()]
    except ReadError as error:
        raise log.completed(error) from None
    labels = [label for tables in by_file for records in tables for label in records.offered()]
    stations = [name for tables in by_file for name in places.offered(tables)]
    return unique([*labels, *sources] if len(sources) > 1 else labels), unique(stations)


def _tables(name: str, source: Source, options: Options, log: Log) -> list[Records]:
    """The tables of one file."""
    log.file = name
    if isinstance(source, pd.DataFrame | pd.Series):
        tables = [frames.table(pd.DataFrame(source))]
    else:
        tables = sheets.tables(files.texts(source, options, log), options, log)
    log.seen[log.file] = tables[0].start()
    found = [Records(table, name, options.columns) for table in tables]
    fields.read_titles(found, options, log)
    return found


def _check_arguments(tables: list[fields.Dated], options: Options) -> None:
    """Refuse an argument that has nothing to act on."""
    if options.sheet is not None and not any(table.records.table.sheet for table in tables):
        raise ReadError("", Question("It is not a workbook, so give no sheet.", "sheet"))
    if options.shift_hours and not any(table.subdaily for table in tables):
        raise ReadError("", Question("Its rows are not hours, so give no hours to add.", "shift_hours"))
    has_days = any(isinstance(field.index, pd.DatetimeIndex) for table in tables for field in table.fields)
    if options.stamps and not has_days:
        raise ReadError("", Question("Its rows are months, so do not say what a time marks.", "stamps"))


def _dated(tables: list[Records], options: Options, log: Log) -> list[fields.Dated]:
    log.file = ""
    for role, label in options.columns.items():  # a column that the user named for a date or a place must serve as one
        in_use = label and any(records.position(label) in records.roles.values() for records in tables)
        if role in ROLES and label and not in_use:
            raise ReadError("", which_column(tables, role, f"No single column called {label!r} can give the {role}."))
    titles = pd.DataFrame([records.when for records in tables])
    varying = {role for role, numbers in titles.items() if numbers.notna().all() and numbers.nunique() > 1}
    dated = []
    for records in tables:
        log.file = records.file
        dated.append(fields.dated(records, varying, options, log))
        estimates.mark(dated[-1])
    steps = {table.records.table.sheet: type(field.index) for table in dated for field in table.fields}
    if "" not in steps and len(set(steps.values())) > 1:
        raise ReadError("", which_one("sheet", "Its sheets mix days, months and normals.", list(steps)))
    return fields.join_hours(dated)


def _latitude(tables: list[Records], options: Options, log: Log) -> float | None:
    """The latitude that the user gives, or else the one that the files agree on."""
    found = []
    for records in tables:
        log.file = records.file
        found.append(places.latitude(records, options.station or records.station))
    stated = [value for value in found if value is not None]
    log.file = ""
    if options.latitude is not None:
        far = [value for value in stated if abs(value - options.latitude) > 0.5]
        if far:
            log.doubt(f"The file gives latitude {far[0]:g}; yours, {options.latitude:g}, was used.")
        return options.latitude
    if not stated:
        log.ask(Question("The file does not state its latitude. Give it in degrees, north positive.", "latitude"))
        return None
    if max(stated) - min(stated) > 0.5:
        text = f"The files are from latitudes {min(stated):g} and {max(stated):g}. To join them, choose one."
        log.ask(Question(text, "latitude", None, tuple(sorted(set(stated)))))
    return stated[0]


def _name(tables: list[Records], options: Options, log: Log) -> str:
    given = unique([records.station for records in tables], key)
    picked_from_each = options.station and all(records.places for records in tables)  # then only spellings differ
    if len(given) > 1 and not picked_from_each:
        log.doubt(f"The files name different stations ({', '.join(given)}), and were joined all the same.")
    if options.station and given and not picked_from_each and key(given[0]) != key(options.station):
        log.doubt(f"The file names the station {given[0]!r}; yours, {options.station!r}, was used.")
        return options.station
    by_file = "" if tables[0].table.from_frame else PurePath(tables[0].file).stem
    return given[0] if given else options.station or by_file
