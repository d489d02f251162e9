"""Which sheets of a workbook belong to the record, and the notes that each table takes from its surroundings."""

import re
from itertools import pairwise

from .. import names
from ..messages import Log, ReadError, listing, which_one
from ..options import Options
from ..words import as_words, match
from . import finding, notes, runs
from .finding import Table
from .lines import is_timed

ROW_OF_NUMBERS = re.compile(r"\t-?\d.*")


def tables(texts: dict[str, str], options: Options, log: Log) -> list[Table]:
    """The tables of one file. `texts` has a text for each sheet, and is emptied to free its memory."""
    titles = _wanted(texts, options)
    log.seen[log.file] = [[line] for line in texts[titles[0]][:2000].strip().splitlines()[:6]]
    by_sheet = _one_record(_by_sheet(texts, titles, log), log)
    for title, found in by_sheet.items():
        if title and (len(by_sheet) > 1 or not found[0].notes):
            found[0].notes.append([title])
        for earlier, table in pairwise(found):
            table.notes = notes.inherit(table.notes, earlier.notes)
        for table in found:
            table.sheet = title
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
    for title in titles:
        if title not in dated and (title in long or title.isdigit()):  # a year's or a day's sheet counts, however short
            cause = errors[title].cause if title in errors else "No column of dates was recognised."
            log.doubt(f"The sheet {title!r} was left out. {cause}")
    return dated


def _one_record(by_sheet: dict[str, list[Table]], log: Log) -> dict[str, list[Table]]:
    """Sheets named after years, months, days or variables are parts of one record; others may be different places."""
    titles = list(by_sheet)
    if len(titles) == 1:
        return by_sheet
    _, dated = runs.find(titles, fewest=2)
    parts = [title for i, title in enumerate(titles) if i in dated or names.quantity_of(title)]
    others = [title for title in titles if title not in parts]
    unknown = [title for title in others if not names.OTHER.search(as_words(title))]
    labels = [label for title in others for label in by_sheet[title][0].labels[1:]]
    holds_ours = any(names.quantity_of(label) for label in labels if not names.SUMMARY.search(label.lower()))
    if holds_ours or len(unknown) >= len(parts):
        log.ask(which_one("sheet", "Several sheets hold a table.", titles))
        parts = titles[:1]
    elif others:
        log.doubt(f"Sheets that name no date and no quantity that we use were left out: {listing(others)}.")
    return {title: by_sheet[title] for title in parts}
