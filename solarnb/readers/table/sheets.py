"""Which sheets of a workbook belong to the record, and the notes that each table takes from its surroundings."""

import re
from itertools import pairwise

from .. import names
from ..messages import Log, ReadError, which_one
from ..options import Options
from ..words import match
from . import finding, notes
from .finding import Table
from .lines import is_timed

ROW_OF_NUMBERS = re.compile(r"\t-?\d.*")


def tables(texts: dict[str, str], options: Options, log: Log) -> list[Table]:
    """The tables of one file. `texts` has a text for each sheet, and is emptied to free its memory."""
    titles = _wanted(texts, options)
    log.seen[log.file] = [[line] for line in texts[titles[0]][:2000].strip().splitlines()[:6]]
    by_sheet = _by_sheet(texts, titles, log)
    if len(by_sheet) > 1 and not all(map(_names_a_part, by_sheet)):
        first = next(iter(by_sheet))
        log.ask(which_one("sheet", "Several sheets hold a table.", list(by_sheet)))
        by_sheet = {first: by_sheet[first]}
    for title, found in by_sheet.items():
        if title and (len(by_sheet) > 1 or not found[0].notes):
            found[0].notes.append([title])
        for earlier, table in pairwise(found):
            table.notes = notes.inherit(table.notes, earlier.notes)
        for table in found:
            table.from_workbook = bool(title)
    return [table for found in by_sheet.values() for table in found]


def _wanted(texts: dict[str, str], options: Options) -> list[str]:
    if options.sheet is not None and "" not in texts:
        i = match(str(options.sheet), list(texts))
        if i is None:
            raise ReadError("", which_one("sheet", f"It has no sheet {options.sheet!r}.", list(texts)))
        return [list(texts)[i]]
    if options.station in texts:
        return [options.station]
    return list(texts)


def _by_sheet(texts: dict[str, str], titles: list[str], log: Log) -> dict[str, list[Table]]:
    """The tables of the sheets that have dates. Another sheet is named, unless it is too short to be a record."""
    long = [title for title in titles if len(ROW_OF_NUMBERS.findall(texts[title][:50_000])) >= 12]
    found = {}
    errors = {}
    for title in titles:
        try:
            found[title] = finding.tables(texts.pop(title))
        except ReadError as error:
            errors[title] = error
    if not found:
        raise errors[titles[0]]
    dated = {title: tables for title, tables in found.items() if is_timed(tables[0].labels)} or found
    for title in long:
        if title not in dated:
            cause = errors[title].cause if title in errors else "No column of dates was recognised."
            log.doubt(f"The sheet {title!r} was left out. {cause}")
    return dated


def _names_a_part(title: str) -> bool:
    """Sheets named after years or variables are parts of one record; others may be different places."""
    return bool(re.fullmatch(r"\d{4}", title) or names.quantity_of(title))
