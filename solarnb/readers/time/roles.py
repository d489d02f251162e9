"""Find the columns of a table that say when, where and what, and the rows that hold data."""

import re
from functools import cached_property

import numpy as np
import pandas as pd

from .. import names, services
from ..messages import Question, ReadError, listing
from ..names import CALENDAR
from ..table import notes, runs
from ..table.finding import Table
from ..table.lines import HEAD, VALUE
from ..words import fold, key, match, unique
from . import clocks, dates

UNNAMED = "value"  # the label of a variable that the table does not name
NUMBERED = ", column "  # between a label that comes twice and its column's number
TIME_ROLES = (*CALENDAR, "hour", "minute")
SERIAL = re.compile(r"\b(no|nr|sl|s\W?n|id|serial|number)\b|#")
NOT_A_NAME = re.compile(r"n[./]?[ad]\.?|nan|null|none|nil|missing|no data|x+|s/d")


def levels(cells: pd.Series) -> list[str]:
    """The different texts in a column, in order."""
    return unique([cell.strip() for cell in cells.unique()])


def spelling(variable: str) -> str:
    """A variable's name without differences of case and spacing; but n and N differ."""
    return "".join(variable.split()).strip("*").lower() if len(variable) > 3 else variable.strip()


class Records:
    """A table's rows of data, with the position of each column that has a role such as date or station."""

    def __init__(self, table: Table, file: str, columns: dict[str, str | None]) -> None:
        self.table = table
        self.file = file
        self.cells = table.cells
        self.service = services.recognise([*notes.lines(table.notes), ",".join(table.labels)])
        self._add_sum(self.service.parts)
        self.kind, self.across = runs.find(table.labels)  # what runs across the header, and its numbers
        if self.kind == "month" and len(set(self.across.values())) < len(self.across):  # under a row of years
            self.kind, self.across = runs.find(self.names)
            if self.kind != "date":
                raise ReadError("The same months come more than once in its header. Put each block on its own sheet.")
        self.roles: dict[str, int] = {}
        self.places: list[int] = []  # the columns that name or number the station
        self.station = ""  # the name of the one that is kept
        self.when: dict[str, int] = {}  # the parts of a date that its sheet or its title gives
        self.left_out: set[int] = set()  # the columns of other stations
        if any(self.position(label) in self.across for label in columns.values() if label):
            self.kind, self.across = "", {}  # the labels only number the columns
        self._roles_by_label(columns)
        self._check_corner(columns)
        self._check_date_roles()
        self._find_clock(columns)
        place = self._roles_by_content()
        self._keep_rows_of_data()
        if place is not None and "station" not in columns:
            self._try_as_stations(place)

    @property
    def time_columns(self) -> list[int]:
        """The columns that say when."""
        return [self.roles[role] for role in TIME_ROLES if role in self.roles]

    @property
    def lists_variables(self) -> bool:
        """Whether a column says which variable each row holds."""
        return "parameter" in self.roles and bool(self.kind or "value" in self.roles)

    def measured(self) -> list[int]:
        """The columns that may hold measurements."""
        used = {i for role, i in self.roles.items() if role not in ("value", "parameter")}
        used |= {*self.places, *self.left_out}
        table = self.table
        return [i for i in table.cells if i not in used and (table.labels[i] or table.below[i])]

    def label(self, i: int) -> str:
        """A column's label, with the headings over and under it if other columns have the same."""
        table = self.table
        if table.labels[i] and table.labels.count(table.labels[i]) == 1:
            return table.labels[i]
        return " ".join(filter(None, (table.above[i], table.labels[i], table.below[i])))

    @cached_property
    def names(self) -> list[str]:
        """What the user calls each column: its `label`, and its number too where that is not enough."""
        labels = [self.label(i) for i in self.table.cells]
        return [f"{label}{NUMBERED}{i + 1}" if labels.count(label) > 1 else label for i, label in enumerate(labels)]

    def position(self, name: str) -> int | None:
        """The column that the user means, if that is clear."""
        table = self.table
        in_full = [" ".join(parts) for parts in zip(table.above, table.labels, table.below, strict=True)]
        found = [match(name, spellings) for spellings in (self.names, table.labels, in_full)]
        return next((i for i in found if i is not None), None)

    def offered(self) -> list[str]:
        """The names by which `columns=` can choose each variable. One without a label goes by its file's name."""
        return [self.file if label == UNNAMED and self.file else label for label in self.variables()]

    def variables(self) -> list[str]:
        """The label of each variable."""
        if self.lists_variables:
            return unique(levels(self.cells[self.roles["parameter"]]), spelling)
        if self.kind:
            return [UNNAMED]
        return [self.names[i] for i in self.measured()]

    def _add_sum(self, parts: tuple[str, ...]) -> None:
        table = self.table
        if not parts or not set(parts) <= set(table.labels):
            return
        columns = [table.cells[table.labels.index(part)].str.replace(",", ".") for part in parts]
        total = sum(pd.to_numeric(column, errors="coerce") for column in columns)
        table.cells[len(table.labels)] = pd.Series(total).map("{:.2f}".format).astype(object)
        table.labels.append("+".join(parts))
        table.above.append("")
        table.below.append("")

    def _roles_by_label(self, columns: dict[str, str | None]) -> None:
        labels = self.table.labels
        named_by_user = {role: self.position(label) for role, label in columns.items() if label}
        if self.table.date_column is not None and not any(columns.get(role) for role in CALENDAR):
            named_by_user["date"] = self.table.date_column
        if named_by_user.get("date") is not None:
            columns = {"day": None} | columns  # with it, year, month and day would outrank the date
        free = [i for i in range(len(labels)) if i not in named_by_user.values()]
        claims = [(role, i) for role, i in named_by_user.items() if role in names.ROLES and i is not None]
        for i in sorted(free, key=lambda i: names.role(labels[i])[1]):
            role = names.role_of(labels[i])
            if role and role != self.kind and role not in columns and not self._is_wind(i):
                claims.append((role, i))
        self.roles = dict(reversed(claims))  # the first claim to a role wins
        self.places = [i for role, i in claims if role == "station"]
        year_after_december = self.kind == "month" and self.roles.get("year", -1) > max(self.across)
        if year_after_december and not self._holds_years(self.roles["year"]):
            del self.roles["year"]  # it heads the annual mean

    def _sample(self, i: int, size: int = 12) -> list[str]:
        return levels(self.cells[i].head(HEAD))[:size]

    def _holds_years(self, i: int) -> bool:
        years = dates.whole_numbers(pd.Series(self._sample(i)[:3], dtype=object), "number")
        return bool(years.size and years.min() >= 1800 and years.max() < 2100)

    def _holds_counts(self, i: int, role: str) -> bool:
        """Whether a column holds plain numbers of days or months."""
        numbers = dates.whole_numbers(pd.Series(self._sample(i), dtype=object), role)
        return bool(2 * np.sum((numbers > 0) & (numbers <= 366)) >= len(numbers))

    def _is_wind(self, i: int) -> bool:
        """Observers write the wind's direction as dd. Unlike a day, it passes 31, or has decimals."""
        if key(self.table.labels[i]) != "dd":
            return False
        numbers = pd.to_numeric(self.cells[i].head(HEAD).str.replace(",", "."), errors="coerce").dropna()
        return bool(((numbers > 31) | (numbers % 1 > 0)).mean() > 0.1)

    def _check_corner(self, columns: dict[str, str | None]) -> None:
        """A grid's corner may be blank, or say "Day/Month" or a year. So the cells under it show what runs down."""
        i = min(self.across, default=1) - 1
        label = self.table.labels[i]
        in_a_grid = self.kind and names.role_of(label) in ("", "date", self.kind) and not SERIAL.search(fold(label))
        undated = not label and not self.time_columns
        if i < 0 or columns.keys() & CALENDAR or not (in_a_grid or undated):
            return
        numbers = dates.whole_numbers(pd.Series(self._sample(i, 40), dtype=object), "number")
        counts_up = numbers.size > 2 and numbers[0] == 1 and 0 < np.median(np.diff(numbers)) <= 2
        if self.kind and self._holds_years(i):
            role = "year"
        elif counts_up and self.kind not in ("", "date") and numbers.max() <= 12:
            role = "month"
        elif counts_up and (self.kind or 12 < numbers.max() <= 31):
            role = "day"
        else:
            return
        if role != self.kind and role not in self.roles:
            self.roles = {name: k for name, k in self.roles.items() if k != i} | {role: i}

    def _check_date_roles(self) -> None:
        """A column headed "Day" may hold whole dates or weekdays, and one headed "Date" the day of the month."""
        roles = self.roles
        keys = [key(label) for label in self.table.labels]
        if {"y", "m", "d"} <= set(keys) and not roles.keys() & CALENDAR:
            roles |= {"year": keys.index("y"), "month": keys.index("m"), "day": keys.index("d")}
        for role in ("day", "month"):
            if role in roles and not self._holds_counts(roles[role], role):
                i = roles.pop(role)
                if self.cells[i].head(HEAD).str.contains(r"\d").any():
                    roles.setdefault("date", i)
        time_beside_day = "date" in roles and keys[roles["date"]] == "time" and {"day", "year"} <= roles.keys()
        if time_beside_day and clocks.are_times(self._sample(roles["date"]), bare_numbers=True):
            roles.setdefault("hour", roles.pop("date"))
        if "date" in roles and "day" not in roles and self._holds_counts(roles["date"], "day"):
            numbers = dates.whole_numbers(self.cells[roles["date"]].head(HEAD), "day")
            if "month" in roles or self.kind in ("month", "date") or 13 < numbers.max() <= 31:
                roles["day"] = roles.pop("date")

    def _find_clock(self, columns: dict[str, str | None]) -> None:
        """The time of day may follow the date under any label, and its minutes may follow that."""
        roles, labels = self.roles, self.table.labels
        if "hour" in roles and not clocks.are_times(self._sample(roles["hour"]), bare_numbers=True):
            stamps = roles.pop("hour")
            if dates.looks_like_dates(self.cells[stamps]):
                roles.setdefault("date", stamps)
        if "hour" not in roles and "hour" not in columns and self.time_columns:
            dates_repeat = self.cells.head(HEAD).duplicated(self.time_columns).mean() > 0.7
            for i, label in enumerate(labels):
                if i in roles.values() or names.quantity_of(label) or label in columns.values():
                    continue
                called_time = bool(dates_repeat and re.match(r"(local )?time\b|h$", fold(label)))
                in_place = i <= max(self.time_columns) + 1 or (dates_repeat and key(label) == "time")
                if in_place and clocks.are_times(self._sample(i), bare_numbers=called_time):
                    roles["hour"] = i
                    break
        if "hour" not in roles:
            roles.pop("minute", None)
        elif roles["hour"] + 1 < len(labels) and key(labels[roles["hour"] + 1]) in ("min", "mm", "mn", "minutes"):
            following = roles["hour"] + 1
            if following not in roles.values() and all(text.isdigit() for text in self._sample(following)):
                roles.setdefault("minute", following)

    def _roles_by_content(self) -> int | None:
        """Columns with an unknown label may still show what they are. Returns one that may name stations."""
        roles, labels = self.roles, self.table.labels
        place = None
        # A station's name stands before its measurements; words after them are remarks.
        leading = next((i for i, label in enumerate(labels[:3]) if names.quantity_of(label)), 3)
        for i in self.cells:
            if i in (*roles.values(), *self.places, *self.across) or names.quantity_of(labels[i]):
                continue
            before_the_values = not self.kind or i < min(self.across)
            needs_years = self.kind and "year" not in roles and before_the_values
            beside_the_day = before_the_values and i <= roles.get("day", i) + 1
            needs_dates = self.kind != "month" and not {"date", "month"} & roles.keys() and beside_the_day
            needs_variables = "parameter" not in roles and (self.kind or "value" in roles)
            needs_place = not self.places and place is None and i < leading
            texts = levels(self.cells[i].head(50_000))[:200] if needs_variables or needs_place else []
            if needs_years and self._holds_years(i):
                roles["year"] = i
            elif needs_dates and dates.looks_like_dates(self.cells[i]):
                roles["date"] = i
            elif needs_variables and any(map(names.quantity_of, texts)):
                roles["parameter"] = i
            elif needs_place and texts and all(map(_is_name, texts)):
                place = i
        # "Month" often heads the column of variables in a table of normals.
        first_is_free = 0 not in (*self.across, *self.places, place)
        first_has_words = not all(VALUE.fullmatch(text) for text in self._sample(0))
        if self.kind in ("month", "date") and not self.time_columns and first_is_free and first_has_words:
            roles.setdefault("parameter", 0)
        return place

    def _try_as_stations(self, i: int) -> None:
        """Words that share dates are stations; seasons and remarks do not share any."""
        when = self.time_columns
        if "parameter" in self.roles:
            when.append(self.roles["parameter"])
        rows_of_normals = bool(self.kind) or len(self.cells) % 12 == 0
        share_dates = self.cells.duplicated(when).mean() > 0.05 if when else rows_of_normals
        if share_dates or len(levels(self.cells[i])) == 1:
            self.places.append(i)
            self._fill_down(i)

    def _keep_rows_of_data(self) -> None:
        """Drop the rows without any number, and fill in labels that are written only once for a block of rows."""
        is_data = self._rows_with_a_number()
        if len(self.across) > 3:  # a repeated header has numbers too
            first = self.cells[0].to_numpy()
            header_again = (first == self.table.labels[0]) & (first != "")
            is_data &= ~header_again
            if header_again.any():
                self._refuse_blocks(~is_data & ~header_again)
        if not is_data.all():
            self._refuse_second_header(self.cells[~is_data].drop_duplicates())
            self.cells = self.cells[is_data]
        written_once = ["year", "parameter"]
        if "day" in self.roles:
            written_once.append("month")
        if "hour" in self.roles:
            written_once += ["date", "day"]
        for i in {*self.places, *(self.roles[role] for role in written_once if role in self.roles)}:
            self._fill_down(i)

    def _rows_with_a_number(self) -> np.ndarray:
        found = np.zeros(len(self.cells), dtype=bool)
        fewest_spellings_first = self.cells.head(HEAD).nunique().sort_values().index  # those are quick to test
        for i in fewest_spellings_first:
            rest = np.flatnonzero(~found)
            codes, texts = pd.factorize(self.cells[i].to_numpy()[rest])
            is_number = np.array([bool(VALUE.fullmatch(text.strip())) for text in texts], dtype=bool)
            found[rest] = is_number[codes]
        return found

    def _refuse_blocks(self, without_numbers: np.ndarray) -> None:
        """Headings between the copies of a header say what each block holds, and that would be lost."""
        before_the_values = self.cells.iloc[without_numbers, : min(self.across)]
        for line, *row in before_the_values.itertuples():
            if sum(map(bool, row)) > 1:
                raise ReadError(
                    f"It is several blocks, such as one for each quantity: the header comes again, under other "
                    f"headings (line {line}: {', '.join(filter(None, row))}). Put the rows that you need in one table."
                )

    def _refuse_second_header(self, dropped: pd.DataFrame) -> None:
        labels = self.table.labels
        for line, *row in dropped.itertuples():
            moved = [cell for cell, label in zip(row, labels, strict=True) if cell and cell != label and cell in labels]
            if len(moved) > 1:
                raise ReadError(f"Line {line} is a header with another order. Save each table as a file of its own.")

    def _fill_down(self, i: int) -> None:
        column = self.cells[i].to_numpy()
        blank = column == ""
        if blank.any():
            last_filled = np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
            self.cells = self.cells.copy(deep=False)
            self.cells[i] = pd.Series(column[last_filled], self.cells.index, dtype=object)


def which_column(tables: list[Records], role: str, text: str) -> Question:
    """The question that asks for the column of a role or a quantity, and lists those that there are."""
    of_each = [records.names if role in names.ROLES else records.offered() for records in tables]
    choices = unique(label for labels in of_each for label in labels)
    return Question(f"{text} There are: {listing(choices, 60)}.", "columns", role, tuple(choices))


def _is_name(text: str) -> bool:
    return bool(re.match(r"[^\W\d][^\d]{2}", text)) and not NOT_A_NAME.fullmatch(text.lower())
