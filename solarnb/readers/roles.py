"""Find the columns of a table that say when, where and what, and the rows that hold data."""

import re

import numpy as np
import pandas as pd

from . import dates, names
from .files import ReadError
from .layout import HEAD, VALUE, Table
from .values import MISSING


def match(label: str, labels: list[str]) -> int | None:
    """The position of the label that a user means: as written, in another case, or without its unit."""
    for simplify in (str, names.key, lambda text: names.key(names.BRACKETS.sub("", text))):
        if len(hits := [i for i, other in enumerate(labels) if simplify(other) == simplify(label)]) == 1:
            return hits[0]
    return None


def levels(cells: pd.Series) -> list[str]:
    """The different texts in a column, in order."""
    return [text for text in dict.fromkeys(cell.strip() for cell in cells.unique()) if text]


def _is_name(text: str) -> bool:
    return bool(re.match(r"[^\W\d][^\d]{2}", text)) and not MISSING.fullmatch(text.lower())


class Roles:
    """A table's rows of data, with the position of each column that has a role such as date or station."""

    def __init__(self, table: Table, columns: dict[str, str | None], doubts: list[str]) -> None:
        self.table, self.doubts, labels = table, doubts, table.labels
        self.kind, self.across = names.across(labels)
        taken = {match(label, labels) for role, label in columns.items() if label}
        ranked = sorted((names.role(label)[::-1], i) for i, label in enumerate(labels) if i not in taken)
        self.roles = {
            role: i for (_, role), i in reversed(ranked) if role and role != self.kind and role not in columns
        }
        asked = {role: match(label, labels) for role, label in columns.items() if label and role in names.ROLES}
        self.roles |= {role: i for role, i in asked.items() if i is not None}
        self.places = [i for (_, role), i in ranked if role == "station" and "station" not in columns]
        self.places += [self.roles["station"]] if "station" in columns and "station" in self.roles else []
        self.cells = table.cells
        if (
            self.kind == "month"
            and self.roles.get("year", -1) > max(self.across)
            and not self._holds_years(self.roles["year"])
        ):
            del self.roles["year"]  # after December, "Year" usually heads the annual mean
        self.left_out: set[int] = set()  # the columns of other stations
        self._check_time_roles()
        guessed = self._guess_roles()
        self._tidy()
        if guessed is not None and "station" not in columns:
            self._try_as_stations(guessed)

    @property
    def _time(self) -> list[int]:
        return [self.roles[role] for role in ("date", "year", "month", "day") if role in self.roles]

    def _holds_years(self, i: int) -> bool:
        texts = levels(self.cells[i].head(50))[:3]
        return bool(texts) and all(re.fullmatch(r"(18|19|20)\d\d", text) for text in texts)

    def _check_time_roles(self) -> None:
        """A column headed "Day" may hold whole dates or weekdays, and one headed "Date" the day of the month."""
        roles, keys = self.roles, [names.key(label) for label in self.table.labels]
        if {"y", "m", "d"} <= set(keys) and not self._time:
            roles |= {role: keys.index(role[0]) for role in ("year", "month", "day")}

        def counts(role: str) -> bool:
            numbers = dates.whole_numbers(pd.Series(levels(self.cells[roles[role]].head(HEAD))[:12]), role)
            return 2 * ((numbers > 0) & (numbers <= 366)).sum() >= len(numbers)

        for role in ("day", "month"):
            if role in roles and not counts(role):
                i = roles.pop(role)
                if self.cells[i].head(HEAD).str.contains(r"\d").any():
                    roles.setdefault("date", i)
        if "date" in roles and "day" not in roles and ("month" in roles or self.kind == "month") and counts("date"):
            roles["day"] = roles.pop("date")

    def _guess_roles(self) -> int | None:
        """Columns with an unknown label may still show what they are. Returns one that may name stations."""
        roles, cells, place = self.roles, self.cells, None
        # A station's name stands before its measurements; words after them are remarks.
        leading = next((i for i, label in enumerate(self.table.labels[:3]) if names.quantity(label)[0]), 3)
        for i in cells:
            if i in (*roles.values(), *self.places, *self.across) or names.quantity(self.table.labels[i])[0]:
                continue
            texts = levels(cells[i].head(50_000))[:200]
            listed = "parameter" not in roles and (self.kind or "value" in roles)
            if self.kind and "year" not in roles and i < min(self.across) and self._holds_years(i):
                roles["year"] = i
            elif not {"date", "month", "day"} & roles.keys() and not self.kind and dates.looks_like_dates(cells[i]):
                roles["date"] = i
            elif listed and any(names.quantity(text)[0] for text in texts):
                roles["parameter"] = i
            elif not self.places and place is None and i < leading and texts and all(map(_is_name, texts)):
                place = i
        # "Month" often heads the column of variables in a table of normals.
        if self.kind == "month" and not self._time and 0 not in (*self.across, *self.places, place):
            roles.setdefault("parameter", 0)
        return place

    def _try_as_stations(self, i: int) -> None:
        """Words that share dates are stations; seasons and remarks do not share any."""
        when = self._time + ([self.roles["parameter"]] if "parameter" in self.roles else [])
        if not when or len(levels(self.cells[i])) == 1 or self.cells.duplicated(when).mean() > 0.05:
            self.places.append(i)
            self._fill_down(i)

    def _tidy(self) -> None:
        """Drop the rows without any number, and fill in labels that are written only once for a block of rows."""
        numbered = np.zeros(len(self.cells), dtype=bool)
        for i in self.cells.head(HEAD).nunique().sort_values().index:  # few spellings are quick to test
            rest = np.flatnonzero(~numbered)
            codes, texts = pd.factorize(self.cells[i].to_numpy()[rest])
            numbered[rest] = np.array([bool(VALUE.fullmatch(text.strip())) for text in texts], dtype=bool)[codes]
            if numbered.all():
                break
        first = self.cells[0].to_numpy()
        if len(self.across) > 3:  # a repeated header has numbers too
            numbered &= (first != self.table.labels[0]) | (first == "")
        if not numbered.all():
            self._refuse_second_header(self.cells[~numbered].drop_duplicates())
            self.cells = self.cells[numbered]
        for i in {*self.places, *(self.roles[role] for role in ("year", "month", "parameter") if role in self.roles)}:
            if i != self.roles.get("month") or "day" in self.roles:
                self._fill_down(i)

    def _refuse_second_header(self, dropped: pd.DataFrame) -> None:
        labels = self.table.labels
        for line, *row in dropped.itertuples():
            if sum(cell in labels and cell != label for cell, label in zip(row, labels, strict=True) if cell) > 1:
                raise ReadError(f"Line {line} is a header with another order. Save each table as a file of its own.")

    def _fill_down(self, i: int) -> None:
        column = self.cells[i].to_numpy()
        if (blank := column == "").any():
            source = np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
            self.cells = self.cells.copy(deep=False)
            self.cells[i] = pd.Series(column[source], self.cells.index, dtype=object)
