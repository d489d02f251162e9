"""From a table to one station's fields: pick its rows, unfold months or days that run across, and date each value."""

import difflib
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from . import dates, names, notes
from .files import ReadError
from .roles import Roles, levels, match

UNNAMED = "value"


@dataclass
class Field:
    """One variable: its label, what the file says about it, and its cells with their line numbers and dates."""

    label: str
    description: str
    cells: pd.Series
    index: pd.Index


def _spelling(label: str) -> str:
    return "".join(label.split()).strip("*").lower() if len(label) > 3 else label.strip()  # n and N differ


class Records(Roles):
    """The stations and the fields that follow from the roles of a table's columns."""

    def _side_by_side(self) -> dict[int, str]:
        """The station over each column, where the same variables come again under another name."""
        labels, above = self.table.labels, self.table.above
        pairs = {(label, name) for label, name in zip(labels, above, strict=True) if len(label) > 3 and name}
        repeated = [label for label, count in Counter(label for label, _ in pairs).items() if count > 1]
        return {i: above[i] for i in self._measured()} if any(names.quantity(label)[0] for label in repeated) else {}

    def stations(self) -> list[str]:
        """The names in the column that tells stations apart."""
        for i in self.places:
            found = {names.key(text): text for text in reversed(levels(self.cells[i]))}
            if len(real := [text for key, text in found.items() if key not in ("total", "mean", "average")]) > 1:
                return real[::-1]
        return (
            levels(self.cells[self.places[0]])[:1]
            if self.places
            else list(dict.fromkeys(self._side_by_side().values()))
        )

    def choose(self, station: str | None) -> str:
        """Keep one station's rows, and return its name."""
        listed = self.stations()
        choices = ", ".join(listed[:60]) + (", ..." if len(listed) > 60 else "")
        if station and not listed and not self.kind and (i := match(station, self.table.labels)) is not None:
            self.left_out = set(self._measured()) - {i}  # a column for each station, and the variable in the title
            name, self.table.labels[i] = self.table.labels[i], UNNAMED
            return name
        if station is None or not listed:
            if len(listed) > 1:
                raise ReadError(f"It holds {len(listed)} stations. Pass station= with one of: {choices}.")
            return listed[0] if listed else ""
        if not self.places and (k := match(station, listed)) is not None:
            self.left_out = {i for i, name in self._side_by_side().items() if name != listed[k]}
            return listed[k]
        wanted = names.key(station).lstrip("0")
        for i in self.places:
            keys = {text: names.key(text).lstrip("0") for text in self.cells[i].unique()}
            exact = [text for text, key in keys.items() if key == wanted]
            same = [text for text in exact if text.strip() == station]
            rows = self.cells[i].isin(exact)
            for text in (text for text, key in keys.items() if _one_letter_apart(key, wanted)):
                if not self._overlap(rows, other := self.cells[i] == text):
                    self.doubts.append(f"Rows marked {text.strip()!r} were taken as {station!r}, spelled differently.")
                    rows |= other
            if rows.any():
                self.cells = self.cells[rows]
                return station if same else self.cells[self.places[0]].iloc[0].strip()
        if len(listed) == 1 and listed[0].isdigit() and not wanted.isdigit():
            return station  # the file knows its only station by a number, and the user by a name
        raise ReadError(f"It has no station {station!r}. Pass station= with one of: {choices}.")

    def _overlap(self, these: pd.Series, those: pd.Series) -> bool:
        when = self._time
        mine, theirs = (set(self.cells.loc[rows, when].itertuples(index=False)) for rows in (these, those))
        return bool(mine & theirs) or (not when and bool(these.any()))

    def latitude(self, station: str) -> float | None:
        """The latitude in the table, or else in its notes."""
        if (i := self.roles.get("latitude")) is not None:
            found = [
                x for text in levels(self.cells[i]) if (x := notes.degrees(text, self.table.labels[i])) is not None
            ]
            if found and np.ptp(found) > 0.5:
                raise ReadError(
                    f"Its latitudes run from {min(found):g} to {max(found):g}, so it holds several places. "
                    "Name the column that tells them apart with columns={'station': ...}, and pass station=."
                )
            if found:
                return found[-1]
        return notes.latitude(self.table.notes, station)

    def labels(self) -> list[str]:
        """The label of each field."""
        if "parameter" in self.roles and (self.kind or "value" in self.roles):
            texts = levels(self.cells[self.roles["parameter"]])
            return list({_spelling(text): text for text in texts}.values())
        return [UNNAMED] if self.kind else [self._label(i) for i in self._measured()]

    def _measured(self) -> list[int]:
        used = {i for role, i in self.roles.items() if role not in ("value", "parameter")} | {
            *self.places,
            *self.left_out,
        }
        return [i for i in self.table.cells if i not in used and (self.table.labels[i] or self.table.below[i])]

    def _label(self, i: int) -> str:
        label, table = self.table.labels[i], self.table
        if label and table.labels.count(label) == 1:
            return label
        return " ".join(filter(None, (table.above[i], label, table.below[i])))

    def fields(self, dayfirst: bool | None, year: int | None, yearly: bool) -> list[Field]:
        """Every variable in the table. `year` dates days that have none, and months too if the tables are `yearly`."""
        roles, cells, table = self.roles, self.cells, self.table
        if cells.empty:
            raise ReadError("No row under its header holds numbers.")
        parts = self._when(dayfirst)
        if self.kind:
            block, numbers = cells[list(self.across)].to_numpy(), np.array(list(self.across.values()))
            parts = {role: np.repeat(part, len(numbers)) for role, part in parts.items()}
            parts[self.kind] = np.tile(numbers, len(cells))
            values = pd.Series(block.ravel(), cells.index.repeat(len(numbers)), dtype=object)
        if year and "year" not in parts and ("day" in parts or yearly):
            self.doubts.append(
                "The rows do not give their year, so it was taken from their title or their file's name."
            )
            parts["year"] = np.full(len(next(iter(parts.values()))), year)
        nothing = np.full(len(next(iter(parts.values()))), dates.NONE)
        index, real = dates.index(parts.get("year", nothing), parts.get("month"), parts.get("day", nothing))
        self._report(real.reshape(len(cells), -1).sum(axis=1) > 0)
        if not self.kind and not ("parameter" in roles and "value" in roles):
            return [
                Field(
                    self._label(i),
                    f"{table.above[i]} {table.below[i]} {notes.legend(table.notes, table.labels[i])}".strip(),
                    cells[i][real],
                    index,
                )
                for i in self._measured()
            ]
        if self.kind == "day":
            self._spoil(values, real)
        values = (values if self.kind else cells[roles["value"]])[real]

        def unit(lines: pd.Index) -> str:
            stated = levels(cells[roles["unit"]].loc[lines]) if "unit" in roles else []
            if len(stated) > 1:
                raise ReadError(f"One variable comes in several units: {', '.join(stated)}. Convert it to one.")
            return f"({stated[0]})" if stated else ""

        if "parameter" not in roles:
            return [Field(UNNAMED, unit(values.index), values, index)]
        codes, texts = pd.factorize(cells[roles["parameter"]].loc[values.index])
        position = {_spelling(label): i for i, label in enumerate(self.labels())}
        which = np.array([position.get(_spelling(text), -1) for text in texts], dtype=int)[codes]
        return [
            Field(
                label,
                f"{unit(values.index[rows])} {notes.legend(table.notes, label)}".strip(),
                values[rows],
                index[rows],
            )
            for label, rows in ((label, which == i) for i, label in enumerate(self.labels()))
        ]

    def _when(self, dayfirst: bool | None) -> dict[str, np.ndarray]:
        roles, cells = self.roles, self.cells
        split = {role for role in ("year", "month", "day") if role in roles or role == self.kind}
        parts = {role: dates.whole_numbers(cells[roles[role]], role) for role in split if role in roles}
        if "date" in roles and len(split) < 3:
            label = f"{self.table.labels[roles['date']]} {self.table.below[roles['date']]}"
            found = dict(zip(("year", "month", "day"), dates.parse(cells[roles["date"]], label, dayfirst), strict=True))
            parts |= {role: part for role, part in found.items() if role == "month" or (part != dates.NONE).any()}
        if parts.keys() == {"month", "day"} and len(set(parts["month"])) == len(cells) > 2:
            del parts["day"]  # normals, with each month's length or typical day
        if "month" in split or "month" in parts or "day" in parts:
            return parts
        if len(cells) == 12 and not split:
            self.doubts.append("No column gives the month, so the 12 rows were taken as January to December.")
            return {"month": np.arange(1, 13)}
        raise ReadError(
            f"No column of dates was recognised among {', '.join(filter(None, self.table.labels))}. Name it, as in "
            "columns={'date': 'Fecha'}, or name the 'year', 'month' and 'day' columns."
        )

    def _report(self, dated: np.ndarray) -> None:
        """Rows without a date are expected if they sum up the others; the rest are reported."""
        undated = self.cells.loc[~dated, sorted({0, *self._time})]
        footnote = re.compile(r"\W*([^\W\d]\S* ){2}\S")
        odd = [
            (line, row)
            for line, *row in undated.itertuples()
            if not any(names.SUMMARY.search(names.fold(cell)) for cell in row) and not footnote.match(row[-1])
        ]
        if odd or not dated.any():
            line, row = odd[0] if odd else (self.table.cells.index[0], [])
            message = f"{len(odd):,} rows have no real date, such as line {line} ({' '.join(row).strip()!r:.60})"
            if len(odd) > dated.sum() / 4 or not dated.any():
                raise ReadError(
                    f"{message}. Write dates as 2024-01-31, or name the right column with columns={{'date': ...}}."
                )
            self.doubts.append(f"{message}, and were skipped.")

    def _spoil(self, values: pd.Series, real: np.ndarray) -> None:
        """Two faults of tables with a column for each day."""
        beyond = pd.to_numeric(values[~real], errors="coerce").dropna()
        if len(beyond) > 2 and beyond.nunique() == 1 and abs(beyond.iloc[0]) < 99:
            self.doubts.append(
                f"Dates that do not exist, such as 30 February, hold {beyond.iloc[0]:g}, so gaps were probably filled "
                "with it too. Long runs of it are left out; a single one cannot be told from a measurement."
            )
        # "10.3 1" and then "0.9" is 10.3 and 10.9, cut in the wrong place: the second looks sound and is not.
        cut = values.isin(
            [text for text in values.unique() if re.fullmatch(r"[\d.*]+ +[\d*]{1,2}", text.strip())]
        ).to_numpy()
        after = np.r_[False, cut[:-1] & (values.index[1:] == values.index[:-1])]
        values[after] = values[after] + " (after a split cell)"


def _one_letter_apart(a: str, b: str) -> bool:
    """As "Mymensing" is from "Mymensingh": a long name with one letter dropped."""
    if min(len(a), len(b)) < 6 or abs(len(a) - len(b)) != 1:
        return False
    changes = [step for step in difflib.ndiff(a, b) if step[0] != " "]
    return len(changes) == 1 and changes[0][2].isalpha()
