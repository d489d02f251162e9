"""What a file says in the lines around its table: the place, the meaning of its columns, its missing-value code."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from ...sun.months import ENGLISH, WORD
from .. import names
from ..words import fold, key
from .lines import HEAD, TOKEN

Notes = list[list[str]]
_PART = r"\d+(?:[.,]\d+)?"
ANGLE = re.compile(
    rf"""
    (?P<before>[ns]\ ?)? (?P<sign>[-+]?)
    (?P<degrees>{_PART}) \s* (?:°|deg[a-z]*\.?\s*|d\b)?
    (?:
        (?:(?<=[°\s.])|[:-]) \s*
        (?P<minutes>{_PART}) (?=\s*(?:['′’:]|-\d|min|mts|$|[ns]\b|\d+\s*[ns]\b))
        \s* (?:['′’:]|-(?=\d)|min\w*\.?|mts\.?)? \s*
        (?:(?P<seconds>{_PART}) \s* (?:"|''|′′|”)?)?
    )?
    \s* \(? (?P<after>(?:[ns]|north|south|sud|sur|sul)\b)?
    """,
    re.VERBOSE,
)
_LATITUDE_WORDS = names.ROLES["latitude"].replace(" ", "|")
LATITUDE_LABEL = re.compile(rf"(?<![a-z])(?:{_LATITUDE_WORDS})\b\.?\s*([(\[][^)\]]*[)\]])?[\s:=]*")
BARE_LATITUDE = re.compile(r"(?<![\w.,])\d\d?([.,]\d+)?(° ?[\d ']*| ?)[ns]\b(?=[ ,;/]+\d.*[ew]\b)")  # 23.8°N, 90.4°E
LONGITUDE = re.compile(rf"\blon(?:g|gitude)?\b\.?\s*(?:\([^)]*\))?[\s:=]*([-+]?{_PART})\s*°?\s*(w\b|west)?")
NOT_A_NAME = re.compile(r"(?i)^(\W*$|lat\w*\W+|\d+[.°]?\d* ?°? ?[ne]\b)")  # after "Location:", coordinates may come
MISSING_CODE = re.compile(
    r"(?:missing|no ?data|fehl|ontbre|manquant)\D*?(?<![\w.])(-\d+(?:\.\d+)?|99+(?:\.\d+)?|\d{5,})(?![\w/-])"
)


def lines(notes: Notes) -> list[str]:
    """Each note as one line."""
    return ["  ".join(cell for cell in cells if cell).lstrip("#!*; ") for cells in notes]


def degrees(text: str, label: str = "") -> float | None:
    """A latitude written as 23.8, 23,8 S or 24° 54' N; None if `text` does not start with one."""
    text = fold(text)
    if re.fullmatch(r"-?\d\.?\d*e[-+]?\d\d?", text):
        text = f"{float(text):f}"
    hit = ANGLE.match(text)
    if not hit:
        return None
    decimals_and_minutes = hit["minutes"] and not hit["degrees"].isdigit()
    more_digits_follow = re.match(r"[-.:']\d", text[hit.end() :])
    if decimals_and_minutes or more_digits_follow:
        return None
    size = _number(hit["degrees"]) + _number(hit["minutes"]) / 60 + _number(hit["seconds"]) / 3600
    if size > 90:
        return None
    side = hit["after"] or hit["before"]
    south = side.startswith("s") if side else re.search(r"[(°]\s*s(outh)?\b", fold(label))
    return -size if south or hit["sign"] == "-" else size


def _number(text: str | None) -> float:
    return float(text.replace(",", ".")) if text else 0.0


def _is_heading(cells: list[str]) -> bool:
    """Whether a note could be the header of a small table: several cells, and no number among them."""
    numbered = sum(bool(re.search(r"\d", cell)) for cell in cells)
    numbered_labels = len(cells) > 8 and not any(re.search(r"^\W*\d|[:=]", cell) for cell in cells)  # "Cloud Type 1"
    return len(cells) > 1 and (not numbered or numbered_labels)


def _listed(notes: Notes, wanted: Callable[[str], object]) -> Iterator[tuple[str, int, Notes]]:
    """Each small table in the notes that has a wanted column: that column's label and position, and the rows."""
    for n, cells in enumerate(notes):
        for i, label in enumerate(cells):
            if wanted(label) and _is_heading(cells):
                rows = [row for row in notes[n + 1 : n + HEAD] if len(row) >= len(cells)]
                # A lone row may stop short of its last columns.
                yield label, i, rows or [row for row in notes[n + 1 : n + 2] if len(row) > i]


def _spaced(notes: Notes) -> Notes:
    """The notes, with those that are set out with spaces split into cells too."""
    return [TOKEN.findall(" ".join(cells).lstrip("#@ ")) if _has_spaces(cells) else cells for cells in notes]


def _has_spaces(cells: list[str]) -> bool:
    """Whether spaces part a note's values. A stray tab may have cut it in a few pieces all the same."""
    return len(cells) == 1 or any(re.search(r"^@|(^|  )-?[\d.]+  |(  |\.\d+ )-?[\d.]+$", cell) for cell in cells)


def listed_number(notes: Notes, label_pattern: str) -> float | None:
    """The number that stands under a label in a small table, such as "Time Zone"."""
    for _, i, rows in _listed(_spaced(notes), lambda label: re.fullmatch(label_pattern, fold(label))):
        if rows and re.fullmatch(rf"[-+]?{_PART}", rows[0][i]):
            return _number(rows[0][i])
    return None


def latitude(notes: Notes, station: str) -> float | None:
    """The latitude that the notes state."""
    for label, text in [*_listed_latitudes(notes, station), *_written_latitudes(notes)]:
        value = degrees(text, label)
        if value is not None:
            return value
    return None


def _listed_latitudes(notes: Notes, station: str) -> Iterator[tuple[str, str]]:
    for label, i, rows in _listed(_spaced(notes), lambda label: names.role_of(label) == "latitude"):
        rows = [row for row in rows if re.fullmatch(r"[^a-df-mo-rt-z]+", row[i]) and degrees(row[i]) is not None]
        # In a list of several stations, only the row of the chosen one counts.
        own = [row for row in rows if key(station) in map(key, row)]
        if not own and rows and np.ptp([degrees(row[i]) or 0 for row in rows]) < 0.1:
            own = rows
        for row in own:
            yield label, row[i]


def _written_latitudes(notes: Notes) -> Iterator[tuple[str, str]]:
    folded = [fold(line) for line in lines(notes)]
    folded.sort(key=lambda line: not line.startswith("lat"))
    for line in folded:
        longitude_first = re.search(r"\blon\w*\W{1,3}lat", line)
        if not longitude_first:
            for hit in LATITUDE_LABEL.finditer(line):
                yield hit[1] or "", line[hit.end() :]
    for line in folded:
        for hit in BARE_LATITUDE.finditer(line):
            yield "", hit[0]


def longitude(notes: Notes) -> float | None:
    """The longitude that the notes state, east positive. Whole degrees are enough to set a clock by."""
    for line in lines(notes):
        hit = LONGITUDE.search(fold(line))
        if hit:
            return -abs(_number(hit[1])) if hit[2] else _number(hit[1])
    return listed_number(notes, r"lon(g|gitude)?(\(east\))?")


def station_name(notes: Notes) -> str:
    """The station that the notes name: under a label, beside one, or after the title."""
    wide = [cells for cells in notes if len(cells) > 2]
    found = [rows[0][i] for _, i, rows in _listed(wide, lambda label: names.role_of(label) == "station") if rows]
    for cells in notes:
        if len(cells) > 8 and _is_heading(cells):
            continue
        parts = [part for cell in cells for part in re.split(r"\s*[:=]\s*", cell, maxsplit=1) if part]
        found += [value for label, value in pairwise(parts) if names.role_of(label) == "station"]
    for value in found:
        if not NOT_A_NAME.search(value) and not names.role_of(value):
            return re.split(r"(?i)\s\s|\W+(?:lat\w*|year)\W+\d", value)[0]
    for line in reversed(lines(notes)[:3]):
        title, _, name = line.partition(") - ")  # "Sunshine (hours) - King's Park"
        if name and names.quantity_of(title):
            return name
    return ""


def date(notes: Notes) -> dict[str, int]:
    """The year and the month, each if the notes mention only one."""
    text = " ".join(lines(notes))
    years = {int(year) for year in re.findall(r"(?<![\d.])(?:19|20)\d\d(?!\d|\.\d)", text)}
    words = WORD.findall(re.sub(r"\bmay [a-z]", "", text).lower())
    months = {ENGLISH[word] for word in words if word in ENGLISH}
    return {part: found.pop() for part, found in (("year", years), ("month", months)) if len(found) == 1}


def inherit(own: Notes, earlier: Notes) -> Notes:
    """The notes of a table that follows another: its own, and the earlier ones that they do not replace."""
    own_topics = {_topic(line) for line in lines(own)}
    earlier_topics = {_topic(line) for line in lines(earlier)}
    same_subject = own_topics <= earlier_topics  # only the year or the station has changed
    kept = []
    for cells, line in zip(earlier, lines(earlier), strict=True):
        replaced = _topic(line) in own_topics
        other_subject = not same_subject and names.quantity_of("", line)
        if not replaced and not other_subject:
            kept.append(cells)
    return own + kept


def _topic(line: str) -> str:
    """A line's first word."""
    hit = re.search(r"[^\W\d]+", line.lower())
    return hit[0] if hit else ""


def legend(notes: Notes, label: str) -> str:
    """The line that explains a column, as in "SQ = Sunshine duration (in 0.1 hour)"."""
    if not label:
        return ""
    character_positions = r"(?:\d+-\s*\d+\s+)?"
    divider = r"(?:\s*[=:]|\s+-\s|\s\s|\s(?=.*\())[\s:=-]*"
    pattern = re.compile(rf"(?i){character_positions}{re.escape(label)}{divider}(.+)")
    # A row of headings over the labels starts with an empty cell, and explains nothing.
    sentences = [cells for cells in notes if cells[0] or sum(map(bool, cells)) <= 3]
    for line in lines(sentences):
        hit = pattern.match(line)
        if hit:
            return hit[1]
    return ""


def missing_codes(notes: Notes) -> list[float]:
    """Numbers that the notes declare to mean "no value"."""
    return [float(code) for line in lines(notes) for code in MISSING_CODE.findall(fold(line))]
