"""Read a station's file as people get and save it. docs/station-files.md lists what is understood."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import PurePath

import pandas as pd

from ..checks import choice, one_latitude
from ..export import FORMAT
from ..station import Station
from ..units import COLUMNS
from . import files, layout, meaning, names, notes, values
from .files import ReadError, Source
from .records import UNNAMED, Records, match


def read_station(
    path: Source | Sequence[Source],
    latitude: float | None = None,
    station: str | int | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str] | None = None,
    *,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Station:
    """Read CSV, text or xlsx, from a path, an open file, or a list of them to join. See `station.understood` after.

    The other arguments are needed only for what the file does not state, and override what it does.
    latitude: degrees, north positive. station: its name or number, in a file of several.
    columns: our name to the file's, as in {"radiation": "Solrad", "date": "Fecha"}; None leaves a column out.
    units: as in {"radiation": "J/cm2", "sunshine": "0.1 h", "rain": "mm/month"}.
    dayfirst: for dates such as 01/02/2024. decimal: "." or ",". encoding: such as "cp932". sheet: a sheet's name.
    """
    wanted = _keyed("columns", columns, [*COLUMNS, *names.ROLES])
    given_units = {name: unit for name, unit in _keyed("units", units, list(COLUMNS)).items() if unit}
    station = None if station is None else str(station)
    decimal = decimal and choice("decimal mark", decimal, (".", ","))
    if dayfirst not in (None, True, False):
        raise ReadError(f"dayfirst= must be True or False; got {dayfirst!r}.")
    doubts: list[str] = []
    opened, places, stated = [], [], []
    for file, parts in _open(path, wanted, station, encoding, sheet, doubts):
        with _about(file):
            chosen = _choose(parts, station, doubts)
            opened.append((file, [records for records, _ in chosen]))
            places += [place for _, place in chosen]
            stated += [records.latitude(station or place) for records, place in chosen]
    latitude = _latitude(latitude, [value for value in stated if value is not None], doubts)

    series: dict[str, list[pd.Series]] = {}
    understood, labels = [], []
    for file, parts in opened:
        with _about(file):
            found = [meaning.identify(r.fields(dayfirst), notes.lines(r.table.notes), file, wanted) for r in parts]
            if not any(found) and not wanted.keys() & COLUMNS.keys():
                raise ReadError(_unrecognised(parts[0].labels()))
            for records, fields in zip(parts, found, strict=True):
                labels += [*records.labels(), *records.table.labels]
                if not fields:
                    doubts.append(f"Nothing was used from the table at line {records.cells.index[0]} of {file}.")
                mark = decimal or values.decimal_mark(records.cells)
                for name, column, how in meaning.measure(
                    fields, records.table.notes, latitude, given_units, mark, doubts
                ):
                    series.setdefault(name, []).append(column)
                    understood.append({"quantity": name, "file": file, **how})
    for name, label in wanted.items():
        if label and name not in series and (name in COLUMNS or match(label, list(dict.fromkeys(labels))) is None):
            listed = ", ".join(filter(None, dict.fromkeys(labels)))
            raise ReadError(
                f"columns= gives {label!r} for {name}, but no single column has that name. There are: {listed}."
            )
    if len(named := {names.key(place): place for place in places if place}) > 1:
        doubts.append(f"The files name different stations ({', '.join(named.values())}), and were joined all the same.")
    name = next(filter(None, places), "") or station or PurePath(opened[0][0]).stem
    return Station(
        _join(series),
        latitude,
        name,
        understood=pd.DataFrame(understood).drop_duplicates().set_index("quantity"),
        warnings=dict.fromkeys(doubts),
    )


def contents(
    path: Source | Sequence[Source], encoding: str | None = None, sheet: str | None = None
) -> tuple[list[str], list[str]]:
    """The columns and the stations that a file offers, for a menu to show even when `read_station` needs help."""
    labels, stations = [], []
    for file, parts in _open(path, {}, None, encoding, sheet, []):
        for records in parts:
            labels += [file if label == UNNAMED and file else label for label in records.labels()]
            stations += records.stations() or [notes.station_name(records.table.notes)] * (len(parts) > 1)
    return list(dict.fromkeys(labels)), list(dict.fromkeys(filter(None, stations)))


def _keyed(argument: str, mapping: Mapping[str, str | None] | None, valid: list[str]) -> dict[str, str | None]:
    if not isinstance(mapping or {}, Mapping):
        raise ReadError(f"{argument}= must be a dict with keys from {', '.join(valid)}; got {mapping!r}.")
    return {choice(f"key in {argument}=", k, valid): None if v is None else str(v) for k, v in (mapping or {}).items()}


@contextmanager
def _about(file: str) -> Iterator[None]:
    """Put the file's name in front of an error."""
    try:
        yield
    except ReadError as error:
        error.args = (f"Cannot read {file or 'the file'}. {error}",)
        raise


def _open(
    path: Source | Sequence[Source],
    columns: dict[str, str | None],
    station: str | None,
    encoding: str | None,
    sheet: str | None,
    doubts: list[str],
) -> Iterator[tuple[str, list[Records]]]:
    sources: Sequence = (
        [path] if isinstance(path, str | bytes | bytearray | memoryview) or not isinstance(path, Sequence) else path
    )
    if not sources:
        raise ReadError("The list of files is empty.")
    for source in sources:
        with _about(file := files.name_of(source)):
            texts = files.texts(source, encoding, filter(None, [station, *columns.values()]), doubts)
            if sheet is not None and "" not in texts:
                texts = {sheet: texts[choice("sheet", sheet, texts)]}
            elif station in texts:
                texts = {station: texts[station]}
            tables, errors = {}, []
            while texts:
                title, text = texts.popitem()
                try:
                    tables[title] = layout.tables(text)
                except ReadError as error:
                    errors.append(error)
            if not tables:
                raise errors[-1]
            # Sheets named after years or variables are parts of one record; others may be different places.
            if len(tables) > 1 and not all(re.fullmatch(r"\d{4}", name) or names.quantity(name)[0] for name in tables):
                raise ReadError(f"Several sheets hold a table. Pass sheet= with one of: {', '.join(reversed(tables))}.")
            parts = []
            for title, found in reversed(tables.items()):
                if title and (len(tables) > 1 or not found[0].notes):
                    found[0].notes.append([title])
                for earlier, table in pairwise(found):
                    table.notes = notes.inherit(table.notes, earlier.notes)
                parts += [Records(table, columns, doubts) for table in found]
        yield file, parts


def _choose(parts: list[Records], station: str | None, doubts: list[str]) -> list[tuple[Records, str]]:
    """The tables of one file that belong to the station, each with the name that it gives."""
    named = [(records, records.choose(station) or _name_in_notes(records, doubts)) for records in parts]
    places = list({names.key(place): place for _, place in named if place}.values())
    if len(places) < 2:
        return named
    if station is None or (i := match(station, places)) is None:
        raise ReadError(f"It holds {len(places)} stations. Pass station= with one of: {', '.join(places)}.")
    return [(records, place) for records, place in named if names.key(place) == names.key(places[i])]


def _unrecognised(labels: list[str]) -> str:
    if len(labels) == 1:
        return f"It does not say what its values are. Pass, for example, columns={{'sunshine': {labels[0]!r}}}."
    return (
        f"None of its columns ({', '.join(labels)}) was recognised as {', '.join(COLUMNS)}. "
        "Name them, as in columns={'sunshine': 'SunHrs'}."
    )


def _name_in_notes(records: Records, doubts: list[str]) -> str:
    around = records.table.notes
    first = next(iter(notes.lines(around)), "")
    if not first.startswith(FORMAT.partition(",")[0]):
        return notes.station_name(around)
    if names.key(first) != names.key(FORMAT):
        raise ReadError(f"It is a {first!r}, written by a later solarnb. Update solarnb to read it.")
    doubts.append("This file holds estimates made by solarnb, not measurements. Do not fit a model to it.")
    return next((cells[1].removeprefix("'") for cells in around if cells[0] == "# station" and len(cells) > 1), "")


def _latitude(given: float | None, stated: list[float], doubts: list[str]) -> float:
    if given is not None:
        given = one_latitude(given)
        if far := [value for value in stated if abs(value - given) > 0.5]:
            doubts.append(f"The file gives latitude {far[0]:g}; yours, {given:g}, was used.")
        return given
    if not stated:
        raise ReadError("The file does not state its latitude. Pass latitude= in degrees, north positive.")
    if max(stated) - min(stated) > 0.5:
        raise ReadError(
            f"The files are from latitudes {min(stated):g} and {max(stated):g}. To join them, pass latitude=."
        )
    return stated[0]


def _join(series: dict[str, list[pd.Series]]) -> pd.DataFrame:
    """One frame in date order. A repeated date stays repeated, for the screening to list."""
    if not series:
        raise ReadError("No column is left to read. Check columns=.")
    if len({type(part.index) for parts in series.values() for part in parts}) > 1:
        raise ReadError("The files mix days, months and normals. Read each kind on its own.")
    columns = {name: pd.concat(series[name]) for name in COLUMNS if name in series}
    first = next(iter(columns.values())).index
    if all(column.index.equals(first) for column in columns.values()):
        frame = pd.DataFrame({name: column.to_numpy() for name, column in columns.items()}, first)
    else:
        copies = {name: c.set_axis([c.index, c.groupby(level=0).cumcount().to_numpy()]) for name, c in columns.items()}
        frame = pd.concat(copies, axis=1, sort=False).droplevel(1)
    return frame.sort_index(kind="stable")
