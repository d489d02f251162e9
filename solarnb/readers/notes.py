"""What a file says in the lines around its table: the place, the meaning of its columns, its missing-value code."""

import re

from . import names
from .layout import TOKEN

Notes = list[list[str]]
_PART = r"\d+(?:[.,]\d+)?"
ANGLE = re.compile(
    rf"(?P<before>[ns] ?)?(?P<sign>[-+]?)(?P<d>{_PART})\s*(?:°|deg\w*\.?|d\b)?"
    rf"(?:(?:(?<=[°\s])|:)\s*(?P<m>{_PART})(?=\s*(?:['′’:]|min|[ns]\b|\d+\s*[ns]\b))\s*(?:['′’:]|min\w*)?"
    rf"\s*(?:(?P<s>{_PART})\s*(?:\"|''|′′|”)?)?)?\s*\(?(?P<after>(?:[ns]|north|south|sud|sur)\b)?"
)


def lines(notes: Notes) -> list[str]:
    """Each note as one line."""
    return ["  ".join(cell for cell in cells if cell).lstrip("#!*; ") for cells in notes]


def degrees(text: str, label: str = "") -> float | None:
    """A latitude written as 23.8, 23,8 S or 24° 54' N; None if `text` does not start with one."""
    hit = ANGLE.match(names.fold(text))
    if not hit:
        return None
    size = sum(float((hit[part] or "0").replace(",", ".")) / 60**i for i, part in enumerate("dms"))
    side = (hit["after"] or hit["before"] or ("s" if re.search(r"[(°]\s*s(outh)?\b", names.fold(label)) else "n"))[0]
    return None if size > 90 else -size if hit["sign"] == "-" or side == "s" else size


def _labelled(notes: Notes, role: str, station: str = "") -> list[tuple[str, str]]:
    """Pairs of label and value for a role: side by side on a line, or the value under its label."""
    pairs = []
    rows = [cells if len(cells) > 1 else re.split(r"\s*[:=]\s*", cells[0], maxsplit=1) for cells in notes]
    if role == "latitude":  # a list of stations set out with spaces
        rows = [cells if len(cells) > 1 else TOKEN.findall(cells[0].lstrip("# ")) for cells in rows]
    for n, cells in enumerate(rows):
        for i, label in enumerate(cells):
            if names.role(label)[0] != role:
                continue
            under = [row for row in rows[n + 1 :] if len(row) >= len(cells) > 1]
            if (
                not any(re.search(r"\d", cell) for cell in cells)
                and len(cells) > (1 if role == "latitude" else 2)
                and under
            ):
                # In a list of several stations, only the row of the chosen one counts.
                listed = [row for row in under if degrees(row[i]) is not None] if role == "latitude" else under[:1]
                own = [row for row in listed if names.key(station) in map(names.key, row)]
                pairs += [(label, row[i]) for row in own or listed[: int(len(listed) == 1)]]
            elif i + 1 < len(cells):
                pairs.append((label, cells[i + 1]))
    return pairs


def latitude(notes: Notes, station: str) -> float | None:
    """The latitude that the notes state."""
    word = r"(?<![a-z])(?:lat|latitud|latitude|breite|纬度|緯度|위도)\b\.?\s*(\([^)]*\))?[\s:=]*"
    pairs = _labelled(notes, "latitude", station)
    for line in map(names.fold, lines(notes)):
        pairs += [(hit[1] or "", line[hit.end() :]) for hit in re.finditer(word, line)]
    for line in map(names.fold, lines(notes)):  # a bare "23.8°N"
        pairs += [
            ("", hit[0])
            for hit in re.finditer(r"(?<![\w.,])\d\d?([.,]\d+)?(° ?[\d ']*| ?)[ns]\b(?=[ ,;/]+\d.*[ew]\b)", line)
        ]
    return next((value for label, text in pairs if (value := degrees(text, label)) is not None), None)


def station_name(notes: Notes) -> str:
    """The station that the notes name."""
    labelled = [value for _, value in _labelled(notes, "station") if not re.search(r"(?i)\blat\w*\W+\d", value)]
    titles = [line.partition(") - ") for line in reversed(lines(notes)[:3])]  # "Sunshine (hours) - King's Park"
    return next(iter(labelled + [name for title, _, name in titles if name and names.quantity(title)[0]]), "")


def legend(notes: Notes, label: str) -> str:
    """The line that explains a column, as in "SQ = Sunshine duration (in 0.1 hour)"."""
    pattern = re.compile(rf"(?i)(?:\d+-\s*\d+\s+)?{re.escape(label)}(?:\s*[=:]|\s+-\s|\s\s|\s(?=.*\())[\s:=-]*(.+)")
    return next((hit[1] for line in lines(notes) if label and (hit := pattern.match(line))), "")


def missing_codes(notes: Notes) -> list[float]:
    """Numbers that the notes declare to mean "no value"."""
    pattern = r"(?:missing|no ?data|fehl|ontbre|manquant)\D*?(?<![\w.])(-\d+(?:\.\d+)?|99+(?:\.\d+)?|\d{5,})(?![\w/-])"
    return [float(code) for line in lines(notes) for code in re.findall(pattern, names.fold(line))]
