"""Give the formats of services.PREAMBLES the notes and the header that a plain table has."""

import calendar
import io
import re

from ..services import PREAMBLES, Preamble
from .lines import SPACES, split

START = 30_000  # characters in which a preamble is looked for
# A line of a GHCN-Daily .dly file: station, year, month and element, then 8 characters for each day.
DLY = re.compile(r"([A-Z]{2}\w{9})(\d{4})(0[1-9]|1[0-2])([A-Z][A-Z\d]{3})((?:[ \d-]{4}\d.{0,3})+)$", re.MULTILINE)
# The two header lines of Davis's export, which only together name a column: "Hi" over "Temp".
DAVIS = re.compile(r"^(?P<upper>.*\bHi\W+Low\b.*)\n(?P<lower>\W*Date(?P<separator>[ \t,;])\W*Time\b.*)\n", re.MULTILINE)


def made_plain(text: str) -> tuple[str, int]:
    """The text with a header, and how many lines shorter its start has become."""
    if DLY.match(text[:START].lstrip("\n")):
        text = _a_row_for_each_day(text)
    if "INSI" in text[:START]:  # DSSAT's site may have no code, and its longitude would then pass for its latitude
        text = re.sub(r"(@ *INSI.*\n) {6}", r"\1  NONE", text, count=1)
    start = text[:START]
    davis = DAVIS.search(start)
    if davis:
        return _with_one_header_line(text, davis), 1
    for preamble in PREAMBLES:
        for separator in preamble.separator or ",;\t":
            pattern = preamble.lines.replace("~", separator)
            # A first row of data shows that there is no header only if nothing stands above it.
            before = r"\n*" if pattern.startswith("(?=") else r"(?:.*\n){0,5}?"
            hit = re.match(f"(?P<before>{before}){pattern}", start, re.IGNORECASE)
            if hit:
                first_row = start[hit.end() :].partition("\n")[0]
                plain = _notes(preamble, hit) + hit["before"] + _header(preamble, separator, first_row)
                shorter = hit[0].count("\n") - plain.count("\n")
                return plain + text[hit.end() :], shorter
    return text, 0


def _notes(preamble: Preamble, hit: re.Match) -> str:
    lines = [preamble.title] if preamble.title else []
    for name, value in hit.groupdict().items():
        if name == "latitude":
            value = re.sub(r'\s*,\s*"?(?=[NSns])', " ", value)  # the hemisphere may be in a cell of its own
        if name != "before":
            lines.append(f"{name}: {value}")
    return "".join(f"{line}\n" for line in lines)


def _header(preamble: Preamble, separator: str, first_row: str) -> str:
    if not preamble.header:
        return ""
    labels = preamble.header.split("|")
    if separator == SPACES:  # there every column needs a label
        width = len(split(first_row, separator))
        labels += [f"unread_{i + 1}" for i in range(len(labels), width)]
    return separator.join(labels) + "\n"


def _with_one_header_line(text: str, davis: re.Match) -> str:
    separator = davis["separator"]
    body = DAVIS.sub("\n\n", text[davis.end() :])  # exports get pasted one under another
    if separator == SPACES:
        words = list(re.finditer(r"\S+( \d\b)?", davis["lower"]))  # such as "Temp 1" under "Soil"
        lower = [word[0] for word in words]
        upper = [""] * len(lower)
        for word in re.finditer(r"\S+", davis["upper"]):  # each stands over the first label that ends after its start
            i = sum(label.end() <= word.start() for label in words[:-1])
            upper[i] += f" {word[0]}"
        separator = "\t"
        body = re.sub(r"(?<=\S) +(?![ APap])", separator, body)  # "1:30 p" is one cell
    else:
        upper, lower = (split(davis[line], separator) for line in ("upper", "lower"))
        if upper[0]:  # an editor has taken the empty cells over the date and the time
            upper = ["", "", *upper]
    labels = [" ".join(pair).strip() for pair in zip(upper, lower, strict=False)]
    return f"{text[: davis.start()]}{separator.join(labels)}\n{body}"


def _a_row_for_each_day(dly: str) -> str:
    """A .dly file in the layout of the same service's CSV files."""
    out = io.StringIO()
    for line in DLY.finditer(dly):
        station, year, month, element, days = line.groups()
        _, length = calendar.monthrange(int(year), int(month))
        for day in range(length):
            cell = days[8 * day : 8 * day + 8].ljust(8)
            value = cell[:5].strip()
            if value and value != "-9999":
                flags = ",".join(cell[5:]).replace(" ", "")
                out.write(f"{station},{year}{month}{day + 1:02},{element},{value},{flags},\n")
    return out.getvalue()
