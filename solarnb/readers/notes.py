"""What a file says in the lines around its table: the place, the meaning of its columns, its missing-value code."""

import re
from collections.abc import Iterator
from itertools import compress, pairwise

import numpy as np

from . import names
from .layout import TOKEN

Notes = list[list[str]]
_PART = r"\d+(?:[.,]\d+)?"
ANGLE = re.compile(
    rf"(?P<before>[ns] ?)?(?P<sign>[-+]?)(?P<d>{_PART})\s*(?:°|deg[a-z]*\.?\s*|d\b)?"
    rf"(?:(?:(?<=[°\s.])|[:-])\s*(?P<m>{_PART})(?=\s*(?:['′’:]|-\d|min|mts|$|[ns]\b|\d+\s*[ns]\b))\s*(?:['′’:]|-(?=\d)|min\w*\.?|mts\.?)?"
    rf"\s*(?:(?P<s>{_PART})\s*(?:\"|''|′′|”)?)?)?\s*\(?(?P<after>(?:[ns]|north|south|sud|sur|sul)\b)?"
)
PLACE = re.compile(r"(?i)^(\W*$|lat\w*\W+|\d+[.°]?\d* ?°? ?[ne]\b)")  # after "Location:", coordinates are not a name


def lines(notes: Notes) -> list[str]:
    """Each note as one line."""
    return ["  ".join(cell for cell in cells if cell).lstrip("#!*; ") for cells in notes]


def degrees(text: str, label: str = "") -> float | None:
    """A latitude written as 23.8, 23,8 S or 24° 54' N; None if `text` does not start with one."""
    text = re.sub(r"^-?\d\.?\d*e[-+]?\d\d?$", lambda hit: f"{float(hit[0]):f}", names.fold(text))
    hit = ANGLE.match(text)
    if not hit or (hit["m"] and not hit["d"].isdigit()) or re.match(r"[-.:']\d", text[hit.end() :]):
        return None
    size = sum(float((hit[part] or "0").replace(",", ".")) / 60**i for i, part in enumerate("dms"))
    side = (hit["after"] or hit["before"] or ("s" if re.search(r"[(°]\s*s(outh)?\b", names.fold(label)) else "n"))[0]
    return None if size > 90 else -size if hit["sign"] == "-" or side == "s" else size


def _listed(rows: Notes, role: str) -> Iterator[tuple[str, int, Notes]]:
    """Each small table in the notes that has a column for a role: that column's label and position, and the rows."""
    for n, cells in enumerate(rows):
        for i, label in enumerate(cells):
            if names.role(label)[0] == role and len(cells) > 1 and not any(re.search(r"\d", cell) for cell in cells):
                yield label, i, [row for row in rows[n + 1 : n + 600] if len(row) >= len(cells)]


def latitude(notes: Notes, station: str) -> float | None:
    """The latitude that the notes state."""
    pairs = []
    spaced = [cells if len(cells) > 1 else TOKEN.findall(cells[0].lstrip("#@ ")) for cells in notes]
    for label, i, rows in _listed(spaced, "latitude"):
        rows = [row for row in rows if re.fullmatch(r"[^a-df-mo-rt-z]+", row[i]) and degrees(row[i]) is not None]
        # In a list of several stations, only the row of the chosen one counts.
        own = [row for row in rows if names.key(station) in map(names.key, row)]
        agreed = np.ptp([degrees(row[i]) or 0 for row in rows] or [0]) < 0.1
        pairs += [(label, row[i]) for row in own or (rows if agreed else [])]
    folded = sorted(map(names.fold, lines(notes)), key=lambda line: not line.startswith("lat"))
    word = rf"(?<![a-z])(?:{names.ROLES['latitude'].replace(' ', '|')})\b\.?\s*([(\[][^)\]]*[)\]])?[\s:=]*"
    clear = [line for line in folded if not re.search(r"\blon\w*\W{1,3}lat", line)]  # there the longitude comes first
    pairs += [(hit[1] or "", line[hit.end() :]) for line in clear for hit in re.finditer(word, line)]
    bare = r"(?<![\w.,])\d\d?([.,]\d+)?(° ?[\d ']*| ?)[ns]\b(?=[ ,;/]+\d.*[ew]\b)"  # 23.8°N, 90.4°E
    pairs += [("", hit[0]) for line in folded for hit in re.finditer(bare, line)]
    return next((value for label, text in pairs if (value := degrees(text, label)) is not None), None)


def station_name(notes: Notes) -> str:
    """The station that the notes name: under a label, beside one, or after the title."""
    found = [rows[0][i] for _, i, rows in _listed([c for c in notes if len(c) > 2], "station") if rows]
    for cells in notes:
        parts = [part for cell in cells for part in re.split(r"\s*[:=]\s*", cell, maxsplit=1) if part]
        found += [value for label, value in pairwise(parts) if names.role(label)[0] == "station"]
    found = [
        re.split(r"(?i)\s\s|\W+(?:lat\w*|year)\W+\d", value)[0]
        for value in found
        if not PLACE.search(value) and not names.role(value)[0]
    ]
    titles = [line.partition(") - ") for line in reversed(lines(notes)[:3])]  # "Sunshine (hours) - King's Park"
    return next(iter(found + [name for title, _, name in titles if name and names.quantity(title)[0]]), "")


def year(notes: Notes) -> int | None:
    """The one year that the notes mention."""
    years = set(re.findall(r"(?<![\d.])(?:19|20)\d\d(?!\d|\.\d)", " ".join(lines(notes))))
    return int(years.pop()) if len(years) == 1 else None


def inherit(own: Notes, earlier: Notes) -> Notes:
    """The notes of a table that follows another: its own, and the earlier ones that they do not replace."""

    def topic(line: str) -> str:
        return "".join(re.findall(r"[^\W\d]+", line.lower())[:1])

    mine, theirs = set(map(topic, lines(own))), lines(earlier)
    same_subject = mine <= set(map(topic, theirs))  # only the year or the station has changed
    kept = [topic(line) not in mine and (same_subject or not names.quantity("", line)[0]) for line in theirs]
    return own + list(compress(earlier, kept))


def legend(notes: Notes, label: str) -> str:
    """The line that explains a column, as in "SQ = Sunshine duration (in 0.1 hour)"."""
    pattern = re.compile(rf"(?i)(?:\d+-\s*\d+\s+)?{re.escape(label)}(?:\s*[=:]|\s+-\s|\s\s|\s(?=.*\())[\s:=-]*(.+)")
    return next((hit[1] for line in lines(notes) if label and (hit := pattern.match(line))), "")


def missing_codes(notes: Notes) -> list[float]:
    """Numbers that the notes declare to mean "no value"."""
    pattern = r"(?:missing|no ?data|fehl|ontbre|manquant)\D*?(?<![\w.])(-\d+(?:\.\d+)?|99+(?:\.\d+)?|\d{5,})(?![\w/-])"
    return [float(code) for line in lines(notes) for code in re.findall(pattern, names.fold(line))]
