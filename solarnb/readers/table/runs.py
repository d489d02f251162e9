"""Recognise a run of years, months, days or dates: across a header, down a column, or over a workbook's sheets."""

import re

from ...sun.months import WORD, plain
from .. import names
from ..words import BRACKETS, bare_key

NUMBERED = re.compile(r"(\D*)(\d{1,4})(?:月|日|월|일|st|nd|rd|th)?")
DATE = re.compile(r"\d{4}[-/_]\d\d?(-\d\d( 00:00:00)?)?|(\d\d?[-/.])?\d\d?[-/]\d{4}|\d\d?\.\d\d?\.\d{4}")
YEAR_OR_DAY = re.compile(r"^\d+[-/ _]*|[-/ _']*\d+$")  # beside a month's name


def find(headings: list[str], fewest: int = 3) -> tuple[str, dict[int, int]]:
    """What runs over these headings ("year", "month", "day" or "date"; else ""), and its number at each position."""
    bare = [BRACKETS.sub("", heading).strip() for heading in headings]
    words = [YEAR_OR_DAY.sub("", heading) for heading in bare]
    month_of = names.months(_may_be_months(words, fewest), max(fewest, 2))
    months = {i: month_of[plain(word)] for i, word in enumerate(words) if plain(word) in month_of}
    dates = [i for i, heading in enumerate(bare) if DATE.fullmatch(heading) or (i in months and heading != words[i])]
    if len({bare[i] for i in dates}) == len(dates) >= max(fewest, len(headings) / 2):
        return "date", dict.fromkeys(dates, 0)

    keys = [bare_key(heading.removesuffix(".0")) for heading in headings]
    months = {i: month for i, month in months.items() if i not in dates}
    january = "".join(name if len(name) == 1 else "." for name in keys).find("jfmamjjasond")
    if january >= 0:
        months = {january + i: i + 1 for i in range(12)}
    if len(set(months.values())) >= fewest:
        return "month", months

    numbers = {i: int(hit[2]) for i, hit in enumerate(map(NUMBERED.fullmatch, keys)) if hit and _counts(hit[1])}
    if len(numbers) == 13 and numbers.get(0, 0) >= 1800 and 1 in numbers.values():  # the year, in the corner
        del numbers[0]
    run = sorted(numbers.values())
    if run == list(range(1, 13)):
        return "month", numbers
    if 28 <= len(run) <= 31 and run == list(range(1, len(run) + 1)):
        return "day", numbers
    if len(set(run)) == len(run) >= min(fewest, 2) and run[0] >= 1800 and run[-1] <= 2200:
        return "year", numbers
    return "", {}


def _counts(word: str) -> bool:
    """Whether a word before a number leaves it a part of a date, as in "Day 1" and unlike "Sheet1"."""
    return word in ("", "d", "m", "value", "thg") or names.role_of(word) in ("year", "month", "day")


def _may_be_months(headings: list[str], fewest: int) -> list[str]:
    """The words to look up in other languages. That takes half a second, so it is done only for a likely run."""
    words = [word for word in headings if WORD.match(word) and not re.search(r"[\d:=]", word)]
    unknown = [word for word in words if not names.role_of(word) and not names.quantity_of(word)]
    ours = sum(bool(names.quantity_of(word)) for word in words[1:] if not names.SUMMARY.search(word.lower()))
    has_corner = any(not corner or names.role_of(corner) in names.CALENDAR for corner in headings[:2])
    nothing_else = len({word for word in unknown if len(word) > 2}) >= len(headings) - 2
    part_of_a_year = nothing_else and (has_corner or fewest < 3)
    return unknown if (len(unknown) >= 12 and ours < 2) or (part_of_a_year and not ours) else []
