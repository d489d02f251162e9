"""What the reader types or pastes from a spreadsheet: twelve monthly values, a longitude and a time zone."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd

from ..readers import read_station
from ..stations.station import Station
from ..sun.months import YEAR, months_of

# What the values may be: for each choice in the menu, our columns and the unit that they are typed in.
KINDS = {
    "sunshine, hours a day": (["sunshine"], "h"),
    "sunshine, hours in the month": (["sunshine"], "h/month"),
    "sunshine, % of the day": (["sunshine"], "%"),
    "cloud, oktas (0 to 8)": (["cloud"], "oktas"),
    "cloud, %": (["cloud"], "%"),
    "daily maximum and minimum, °C": (["tmax", "tmin"], "°C"),
    "radiation, MJ/m²/day": (["radiation"], "MJ/m2/day"),
    "radiation, kWh/m²/day": (["radiation"], "kWh/m2/day"),
}
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)")
# The ways in which a table shows that a month has no plain value.
HOLES = (
    r"(?<![^\s;,])(?:[-–—.?*/]+|#?n/?a|nan|\d[\d.]*[*#?]+)(?![^\s;,])",  # a cell such as -, NA or 8.9*
    r"(?<=\d)(?:\t\t|;;|,,)",  # an empty cell in a row
    r"^[\d.,]+\n\n(?=[\d.,]+$)",  # an empty cell in a column
    r"^[^\W\d]+\.?[\t ]*\n(?=[^\W\d]+\.?\s\d)",  # a month's name with nothing beside it
)


def typed_station(text: str, kind: str, latitude: float) -> Station:
    """A station of normals. `text` holds a row or a column of twelve values (two for temperature), labelled or not."""
    columns, unit = KINDS[kind]
    text = _tidied(text)
    months, values = _twelve(text, len(columns))
    _check_for_holes(text)
    warmest_first = values[np.argsort(-values.mean(axis=1))]
    table = pd.DataFrame(warmest_first.T, pd.Index(months, name="month"), columns).sort_index()
    # The file reader converts the unit, and holds the values against what is physically possible.
    station = read_station(io.StringIO(table.to_csv()), latitude, units=dict.fromkeys(columns, unit))
    station.name = "Your twelve values"
    return station


def typed_longitude(text: str) -> Any:
    """Degrees east, from text such as -70.7, 90,4 or 70.7° W. Other text is left for `hourly` to refuse."""
    found = re.fullmatch(r"([\d.,]+)[\s°]*([EW])", text.strip().upper())
    if not found:
        return _number(text.strip().removesuffix("°"))
    degrees, side = found.groups()
    sign = "-" if side == "W" else ""
    return _number(sign + degrees)


def typed_zone(text: str) -> Any:
    """Hours ahead of UTC, from text such as 5.75, UTC+6 or GMT-3:30. Other text is taken to be a zone's name."""
    offset = re.sub(r"^(UTC|GMT)\s*(?=[-+])", "", _tidied(text), flags=re.IGNORECASE)
    found = re.fullmatch(r"([-+]?)(\d\d?):([0-5]\d)", offset)
    if not found:
        return _number(offset)
    sign, hours, minutes = found.groups()
    ahead = int(hours) + int(minutes) / 60
    return -ahead if sign == "-" else ahead


def _number(text: str) -> float | str:
    """The number in `text`, with either decimal mark, or else the text."""
    try:
        return float(_tidied(text).replace(",", "."))
    except ValueError:
        return text


def _tidied(text: str) -> str:
    """Without the brackets, quotes and bars of a copied list or table, and with plain minus signs and line ends."""
    text = re.sub(r"[][\"|]", " ", text.replace("−", "-"))
    return "\n".join(text.strip().splitlines())


def _check_for_holes(text: str) -> None:
    """Eleven months and the yearly mean are twelve numbers too, and would put values in the wrong months."""
    from_the_first_number = re.sub(r"\A(?:[^\d\n]*\n)+", "", text)
    holes = re.findall("|".join(HOLES), from_the_first_number, flags=re.IGNORECASE | re.MULTILINE)
    if 0 < len(holes) < 6:  # a mark beside most of the values is only the table's layout
        raise ValueError(
            "A month seems to be empty or marked, so the other values may be in the wrong months. Give one plain "
            "number for each month, and leave out the yearly mean."
        )


def _twelve(text: str, wanted: int) -> tuple[list[int], np.ndarray]:
    """The month of each value, and `wanted` rows of twelve values."""
    for reading in _without_commas(text):
        lines = [re.split(r"[\s;]+", line.strip()) for line in reading.splitlines()]
        numbers = [_numbers_among(line) for line in lines]
        rows = _rows_of_twelve([line for line in numbers if line], wanted)
        if len(rows) == wanted + 1 and sorted(rows[0]) == YEAR:
            return rows[0].astype(int).tolist(), rows[1:]
        if len(rows) == wanted:
            return _named_months(lines), rows
    found = sum(len(line) for line in numbers)
    needed = "12 numbers" if wanted == 1 else "two rows or columns of 12 numbers"
    raise ValueError(
        f"This needs {needed}, one for each month, and the box holds {found}. Leave out units, years and the yearly "
        "mean, and check the menu beside the box."
    )


def _numbers_among(cells: list[str]) -> list[float]:
    return [float(cell) for cell in cells if NUMBER.fullmatch(cell)]


def _without_commas(text: str) -> list[str]:
    """The ways to read the text's commas, as separators or as decimal marks. Only one will give the right count."""
    as_separators = text.replace(",", " ")
    if re.search(r"\d\.\d", text):
        return [as_separators]
    as_decimal_marks = re.sub(r"(?<=\d),(?=\d)", ".", text).replace(",", " ")
    # Commas separate values only in a table that has no other separator, or six values of 7,5 would count as twelve.
    other_separators = re.search(r"\d[ \t;]+-?\d", text)
    lines_of_numbers = sum(bool(re.search(r"\d", line)) for line in text.splitlines())
    if other_separators or lines_of_numbers not in (1, 2, 12):
        return [as_decimal_marks]
    return [as_separators, as_decimal_marks]


def _rows_of_twelve(lines: list[list[float]], wanted: int) -> np.ndarray:
    """The numbers with a column for each month, whichever way they were laid out. It has no rows if they do not fit."""
    lengths = {len(line) for line in lines}
    if lengths == {12}:
        return np.array(lines)
    if len(lines) == 12 and len(lengths) == 1:
        return np.array(lines).T
    in_order = [value for line in lines for value in line]
    if wanted == 1 and len(in_order) == 12:
        return np.array([in_order])
    return np.empty((0, 12))


def _named_months(lines: list[list[str]]) -> list[int]:
    """The months in the order in which the text names them, or from January if it names none."""
    words = [cell for line in lines for cell in line if not NUMBER.fullmatch(cell)]
    dates = [re.findall(r"\d+", word) for word in words if re.fullmatch(r"\d+\D\d+\D\d+", word)]
    for part in zip(*dates, strict=True):  # the month is the part of the dates that takes every value from 1 to 12
        months = [int(number) for number in part]
        if sorted(months) == YEAR:
            return months
    named = [month for month in months_of(words) if month]
    named = named[-12:]  # a title above the table may begin like a month
    if sorted(named) == YEAR:
        return named
    if len(named) > 2 and named != sorted(named):
        raise ValueError("Some of the months' names were not understood. Give the values alone, January to December.")
    return YEAR
