"""Keep one station's part of a file, and find its name and position."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from .. import names
from ..messages import Log, ReadError, listing, which_one
from ..table import notes
from ..words import key, match, unique
from . import clocks
from .roles import UNNAMED, Records, levels, which_column


def choose(tables: list[Records], station: str | None, log: Log) -> list[Records]:
    """The tables of one file that belong to the station. Each notes the name that it gives."""
    for records, title in zip(tables, _in_titles(tables), strict=True):
        records.station = _keep_one(records, station, log) or _name_in_notes(records) or title
    places = unique([records.station for records in tables], key)
    if len(places) < 2:
        return tables
    i = None if station is None else match(station, places)
    if i is None and not log.is_open("station"):
        log.ask(which_one("station", f"It holds {len(places)} stations.", places))
    return [records for records in tables if key(records.station) == key(places[i or 0])]


def offered(tables: list[Records]) -> list[str]:
    """The stations in the tables of one file."""
    found = []
    for records, title in zip(tables, _in_titles(tables), strict=True):
        in_notes = [_name_in_notes(records) or title] if len(tables) > 1 else []
        found += stations(records) or in_notes
    return found


def _in_titles(tables: list[Records]) -> list[str]:
    """Tables that give the same thing for the same dates are of different places: the words in which titles differ."""
    titles = [next(iter(notes.lines(records.table.notes)), "") for records in tables]
    alike: dict[tuple, list[int]] = {}
    for i, (records, title) in enumerate(zip(tables, titles, strict=True)):
        labels = records.table.labels
        subject = names.quantity_of("", title) or names.quantity_of(title)
        if subject or any(map(names.quantity_of, labels)):
            alike.setdefault((subject, *labels, *records.when.items()), []).append(i)
    found = [""] * len(tables)
    for group in (group for group in alike.values() if len(group) > 1):
        when = pd.concat(tables[i].cells[tables[i].time_columns].drop_duplicates() for i in group)
        if when.empty or when.duplicated().mean() > 0.1:
            shared = set.intersection(*(set(titles[i].split()) for i in group))
            for i in group:
                found[i] = " ".join(word for word in titles[i].split() if word not in shared and word[0].isalpha())
    # A table that only one of the places has still bears that place's name.
    in_title = [next((name for name in found if name and name in title), "") for title in titles]
    return [own or other for own, other in zip(found, in_title, strict=True)]


def stations(records: Records) -> list[str]:
    """The names that tell a table's stations apart."""
    for i in records.places:
        real = [name for name in unique(levels(records.cells[i]), key) if key(name) not in ("total", "mean", "average")]
        if len(real) > 1:
            return real
    if records.places:
        return levels(records.cells[records.places[0]])[:1]
    return list(dict.fromkeys(_side_by_side(records).values()))


def latitude(records: Records, station: str) -> float | None:
    """The latitude in the table, or else in its notes."""
    found = _latitudes(records)
    if found and np.ptp(found) > 0.5:
        raise ReadError(
            f"Its latitudes run from {min(found):g} to {max(found):g}, so it holds several places.",
            which_column([records], "station", "Which column tells them apart?"),
        )
    return found[-1] if found else notes.latitude(records.table.notes, station)


def _latitudes(records: Records) -> list[float]:
    i = records.roles.get("latitude")
    if i is None:
        return []
    read = [notes.degrees(text, records.table.labels[i]) for text in levels(records.cells[i])]
    return [value for value in read if value is not None]


def longitude(records: Records) -> float | None:
    """The longitude in the table, or else in its notes."""
    if "longitude" in records.roles:
        first = records.cells[records.roles["longitude"]].iloc[0]
        return notes.longitude([[f"longitude {first}"]])
    return notes.longitude(records.table.notes)


def _is_one_place(records: Records) -> bool:
    """Whether no date comes under two names, as when a station was renumbered or a column lists each day's sources."""
    if not records.places or not records.time_columns:
        return False
    if np.ptp(_latitudes(records) or [0]) > 0.1:
        return False
    when = records.cells[records.time_columns]
    if len(levels(records.cells[records.places[0]])) > 1:  # two stations may report at different minutes
        days = [records.roles[role] for role in names.CALENDAR if role in records.roles]
        when = when[days].apply(lambda cells: clocks.split_stamps(cells)[0])
    return bool(when.duplicated().sum() == when.join(records.cells[records.places]).duplicated().sum())


def _side_by_side(records: Records) -> dict[int, str]:
    """The station over each column, where the same variables come again under another name."""
    table = records.table
    pairs = {(label, name) for label, name in zip(table.labels, table.above, strict=True) if len(label) > 3 and name}
    stations_of = Counter(label for label, _ in pairs)
    repeated = any(count > 1 and names.quantity_of(label) for label, count in stations_of.items())
    first_halves_of_labels = any(re.fullmatch("temp|solar|wind|hi|low", key(name)) for _, name in pairs)
    if repeated and not first_halves_of_labels:
        return {i: table.above[i] for i in records.measured()}
    return {}


def _keep_one(records: Records, station: str | None, log: Log) -> str:
    """Keep one station's rows or columns, and return its name."""
    listed = stations(records)
    if not listed:
        return _keep_column(records, station) if station and not records.kind else ""
    if station is None:
        if len(listed) == 1:
            return listed[0]
        if _is_one_place(records):
            log.doubt(f"No date comes twice, so the rows of {listing(listed, 5)} were taken as one place.")
            return records.cells[records.places[0]].iloc[-1].strip()
        log.ask(which_one("station", f"It holds {len(listed)} stations.", listed))
        station = listed[0]  # only to learn whether dates and latitude need asking for too
    position = match(station, listed)
    if not records.places and position is not None:
        records.left_out = {i for i, name in _side_by_side(records).items() if name != listed[position]}
        return listed[position]
    for i in records.places:
        name = _keep_rows(records, i, station, log)
        if name is not None:
            return name
    if len(listed) == 1 and listed[0].isdigit() and not key(station).isdigit():
        return station  # the file knows its only station by a number, and the user by a name
    raise ReadError("", which_one("station", f"It has no station {station!r}.", listed))


def _keep_column(records: Records, station: str) -> str:
    """For a table with a column for each station, and the variable in its title."""
    labels = records.table.labels
    i = match(station, labels)
    if i is None:
        return ""
    records.left_out = set(records.measured()) - {i}
    name = labels[i]
    labels[i] = records.names[i] = UNNAMED
    return name


def _keep_rows(records: Records, i: int, station: str, log: Log) -> str | None:
    """Keep the rows in which column `i` gives the station, and return its name; None if there are none."""
    column = records.cells[i]
    wanted = key(station).lstrip("0")
    keys = {text: key(text).lstrip("0") for text in column.unique()}
    spellings = [text for text in keys if keys[text] == wanted]
    rows = column.isin(spellings)
    for text in keys:
        if _one_letter_apart(keys[text], wanted) and not _share_dates(records, rows, column == text):
            log.doubt(f"Rows marked {text.strip()!r} were taken as {station!r}, spelled differently.")
            rows |= column == text
    if not rows.any():
        return None
    records.cells = records.cells[rows]
    if any(text.strip() == station for text in spellings):
        return station
    return records.cells[records.places[0]].iloc[0].strip()


def _share_dates(records: Records, these: pd.Series, those: pd.Series) -> bool:
    when = records.time_columns
    if not when:
        return bool(these.any())
    mine = set(records.cells.loc[these, when].itertuples(index=False))
    return not mine.isdisjoint(records.cells.loc[those, when].itertuples(index=False))


def _one_letter_apart(a: str, b: str) -> bool:
    """As "Mymensing" is from "Mymensingh": a long name with one letter dropped."""
    short, long = sorted((a, b), key=len)
    return len(short) >= 6 and any(long[:i] + long[i + 1 :] == short for i in range(len(long)) if long[i].isalpha())


def _name_in_notes(records: Records) -> str:
    for cells in records.table.notes:
        if cells[0] == "# station" and len(cells) > 1:  # as to_csv writes it
            return cells[1].removeprefix("'")
    return notes.station_name(records.table.notes)
