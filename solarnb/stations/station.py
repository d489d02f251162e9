"""A weather record with its latitude, checked once and never changed."""

import copy
import re
from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, choice, number, one_latitude, ratio, warn, within
from ..sun import geometry
from . import doubts, origins, pairing, rows, screening, signature, spells
from .units import COLUMNS


class Station:
    """A screened record. Its tables are copies: to change something, build a new Station.

    frame: any of radiation and diffuse (MJ/m²/day), sunshine (h/day), tmax and tmin (°C), rain (mm/day) and cloud
        (0-1), indexed by dates, by monthly periods, or by 1 to 12; a `date` column may stand in for the index.
        Other columns are carried along, and listed in `unused`.
    latitude: degrees, north positive.
    h0, day_length: a value a row (MJ/m²/day, h) to use in place of ours, such as those that a paper prints.
    understood, warnings, flagged: how a reader took the file, its doubts, and the values that the file marks as bad.
    """

    made_from: "Station | None" = None  # the record that `monthly` or `normals` took its means of
    trusted: tuple[tuple[str, str, str], ...] = ()  # the column, first row and last row of each `trusting`
    _min_days = 20  # as it was given for those means
    _given_sun: tuple[str, ...] = ()  # the columns of `geometry` that the caller gave

    def __init__(
        self,
        frame: pd.DataFrame,
        latitude: float,
        name: str = "",
        *,
        h0: ArrayLike | None = None,
        day_length: ArrayLike | None = None,
        understood: pd.DataFrame | None = None,
        warnings: Iterable[str] = (),
        flagged: Iterable[screening.Finding] = (),
    ) -> None:
        self._latitude = one_latitude(latitude)
        self.name = str(name)
        self.understood = pd.DataFrame() if understood is None else understood
        self._hold(frame)
        for column, given, highest in (("h0", h0, 50), ("day_length", day_length, 24)):
            if given is not None:
                self._sun[column] = within(column, given, 0, highest).copy()
                if self._sun[column].shape != (len(frame),):
                    raise ValueError(f"{column} needs one value for each of the {len(frame)} rows.")
                self._given_sun += (column,)
        others = [str(label) for label in frame.columns if label not in COLUMNS]
        self.unused = tuple(label for label in others if label.lower() != self.index.name)
        self._readers_doubts = tuple(warnings)
        self._flagged = [*flagged, *origins.estimates(frame)]
        self._spared = {name: np.zeros(len(frame), dtype=bool) for name in self._values}  # the rows that are trusted
        self._check()

    def _hold(self, frame: pd.DataFrame) -> None:
        """Take `frame` as this station's rows, with nothing left out yet."""
        self._values = _columns(frame)
        self._step, index = rows.time_step(rows.labels(frame))
        self._calendar = rows.calendar(index)
        converted = {name: values for name, values in self._values.items() if frame[name].dtype != float}
        self._data = frame.assign(**converted)
        self._data.index = index
        self._sun = rows.sun_table(self._calendar, self._latitude)
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._usable = {name: values.copy() for name, values in self._values.items()}
        self._left_out: list[screening.Finding] = []  # column, positions, reason
        self.unmeasured = np.full(len(self.index), np.nan)  # radiation that was estimated or computed; else NaN

    def _check(self) -> None:
        """Quality control: first the single values, and then the record as a whole."""
        self._leave_out(screening.findings(self._values, self._sun, self._calendar, self._spared))
        found = list(self._readers_doubts)
        for name, marked, reason in self._flagged:
            if reason in origins.WARNINGS and (count := np.isfinite(self._values[name][marked]).sum()):
                self.unmeasured[marked] = self._usable[name][marked]
                found.append(origins.WARNINGS[reason].format(count=count))
        self._leave_out(finding for finding in self._flagged if finding[2] != origins.NOT_MEASURED)
        self.warnings = (*found, *self._doubts(), *doubts.overruled(self.trusted))
        for message in self.warnings:
            warn(message)

    def _doubts(self) -> list[str]:
        """Hold the whole record against what we know, and leave out its bad spells."""
        given, usable, sun, dates = self._values, self._usable, self._sun, self._calendar
        # With the wrong sign, every other test would blame the instruments.
        if wrong_sign := doubts.wrong_sign(given, usable, sun, dates, self.latitude):
            return [wrong_sign, *doubts.much_left_out(given, self._left_out, dates, [])]
        setting = signature.Setting(sun, self.step == "daily", usable.get("sunshine"))
        misfits = [name for name in given if signature.misfit(name, given[name], setting) == signature.IMPOSSIBLE]
        found = list(doubts.of_dates(self.index))
        for name in misfits:
            if name not in self.understood.index:  # a reader has said so already, knowing the file's own units
                found += doubts.wrong_unit(name, given[name], setting)
        witnesses = {name: values for name, values in usable.items() if name not in misfits}
        if self.step != "normals":
            bad = list(spells.find(witnesses, given, self._spared, sun, dates))
            self._leave_out(bad)
            found += spells.named(bad)
        if "radiation" in witnesses and "sunshine" in witnesses:
            faults, computed = pairing.faults(self.clearness.to_numpy(), self.relative_sunshine.to_numpy(), sun, dates)
            self.unmeasured = np.fmax(self.unmeasured, np.where(computed, usable["radiation"], np.nan))
            found += faults
        found += doubts.of_record(given, witnesses, sun, self.step)
        return [*found, *doubts.much_left_out(given, self._left_out, dates, misfits)]

    def _leave_out(self, findings: Iterable[screening.Finding]) -> None:
        """Blank the values that cannot be right, and note why. The first reason found is enough."""
        for name, marked, reason in findings:
            positions = np.flatnonzero(marked) if marked.dtype == bool else marked
            positions = positions[~np.isnan(self._usable[name][positions])]
            if positions.size:
                self._left_out.append((name, positions, reason))
                self._usable[name][positions] = np.nan

    @property
    def latitude(self) -> float:
        """Degrees, north positive."""
        return self._latitude

    @property
    def step(self) -> str:
        """One of "daily", "monthly" and "normals"."""
        return self._step

    @property
    def index(self) -> pd.Index:
        """The dates, periods or month numbers."""
        return self._data.index

    @property
    def data(self) -> pd.DataFrame:
        """The record as it was given, problems included."""
        return self._data.copy()

    @property
    def usable(self) -> pd.DataFrame:
        """The record with each value in `problems` blanked: what fits and estimates use."""
        return pd.DataFrame(self._usable, index=self.index, copy=True)

    @property
    def geometry(self) -> pd.DataFrame:
        """For each row: month, day (of the year; the middle, for a month), days_in_month, day_length (h) and h0."""
        return pd.DataFrame(self._sun, index=self.index, copy=True)

    @property
    def problems(self) -> pd.DataFrame:
        """A line for each value that is left out: row (its date or month), column, value and reason."""
        lines = [(i, name, self._values[name][i], reason) for name, where, reason in self._left_out for i in where]
        types = {"row": int, "column": str, "value": float, "reason": str}
        table = pd.DataFrame(lines, columns=list(types)).astype(types)
        table = table.sort_values("row", kind="stable", ignore_index=True)
        return table.assign(row=self.index[table["row"]])

    @property
    def clearness(self) -> pd.Series:
        """K = H/H0; NaN in the polar night."""
        k = ratio(self._column("radiation"), self._sun["h0"], np.nan)
        return pd.Series(k, self.index, name="K")

    @property
    def relative_sunshine(self) -> pd.Series:
        """s = n/N, at most 1; 0 in the polar night."""
        s = ratio(self._column("sunshine"), self._sun["day_length"])
        return pd.Series(np.minimum(s, 1), self.index, name="s")

    def _column(self, name: str) -> Floats:
        if name not in self._usable:
            raise ValueError(f"This station has no {name} column; it has {', '.join(self._usable)}.")
        return self._usable[name]

    def trusting(self, column: str, start: object = None, end: object = None) -> "Station":
        """A new Station, in which these rows of `column` are never left out as a bad spell or a repeated fill.

        `start` and `end` are written as "2015-09-01", "2015-09" or 2015, and both are included. With no dates, the
        whole column is trusted. What physics rules out stays out, and an estimate does not become a measurement.
        """
        if self.made_from is not None:  # the checks were made on that record
            record = self.made_from.trusting(column, start, end)
            return record.normals(self._min_days) if self.step == "normals" else record.monthly(self._min_days)
        column = choice("column", column, self._values)
        chosen = _between(self._calendar, start, end)
        dates = self._calendar[chosen]
        trusting = copy.copy(self)
        trusting.trusted += ((column, f"{dates.min()!s:.10}", f"{dates.max()!s:.10}"),)
        trusting._spared = self._spared | {column: self._spared[column] | chosen}
        trusting._start_afresh()
        trusting._check()
        return trusting

    def monthly(self, min_days: int = 20) -> "Station":
        """Monthly means of the usable values. A month with fewer than `min_days` days of a column is left blank."""
        number("min_days", min_days, 1, 31)
        if self.step != "daily":
            return self
        months = self._summary(self.usable, self._calendar.to_period("M").rename("month"), min_days)
        months._min_days = min_days
        return months

    def normals(self, min_days: int = 20) -> "Station":
        """Twelve rows: each calendar month's mean over the years of `monthly`."""
        if self.step == "normals":
            return self
        months = self.monthly(min_days)
        return months._summary(months.usable, months.index.month)

    def _summary(self, table: pd.DataFrame, group: pd.Index, fewest: int = 1) -> "Station":
        """The same station with the means of `table` in each `group` of rows. They are not screened a second time."""

        def mean(values: pd.DataFrame | pd.Series) -> pd.DataFrame | pd.Series:
            groups = values.groupby(group)
            means = groups.mean().where(groups.count() >= fewest)
            return means if self.step == "daily" else means.reindex(geometry.MONTHS)

        means = mean(table)
        unmeasured = np.full(len(means), np.nan)
        if np.isfinite(self.unmeasured).any():  # a mean is of measurements alone, or else it is no measurement
            measured = mean(table["radiation"].where(np.isnan(self.unmeasured)))
            means["radiation"] = measured.fillna(means["radiation"])
            of_both = mean(np.fmax(table["radiation"], self.unmeasured))
            unmeasured = of_both.where(measured.isna()).to_numpy()
        given = pd.DataFrame({name: self._sun[name] for name in self._given_sun}, self.index)
        given = given.groupby(group).mean().reindex(means.index)
        summary = copy.copy(self)
        summary._hold(means)
        summary.unmeasured = unmeasured
        summary.made_from = self.made_from or self
        for name in given:
            summary._sun[name] = np.where(given[name].isna(), summary._sun[name], given[name])
        for name, positions, reason in self._left_out:
            if reason.startswith(spells.REASON):  # say why a mean is blank
                blank = means.index.isin(group[positions]) & means[name].isna()
                summary._left_out.append((name, np.flatnonzero(blank), reason))
        return summary

    def __repr__(self) -> str:
        span = "" if self.step == "normals" else f" from {self.index.min()!s:.10} to {self.index.max()!s:.10}"
        kind = {"daily": "days", "monthly": "months", "normals": "monthly normals"}[self.step]
        left_out = sum(len(positions) for _, positions, _ in self._left_out)
        return (
            f"{self.name or 'Station'} at latitude {self.latitude:g}: {len(self.index):,} {kind}{span} of "
            f"{', '.join(self._values)}; {left_out:,} values left out"
        )


def measured_only(station: Station) -> Station:
    """`station` without its `unmeasured` radiation."""
    measured = copy.copy(station)
    measured.made_from = station.made_from and measured_only(station.made_from)
    if "radiation" in station._usable:
        radiation = np.where(np.isnan(station.unmeasured), station._usable["radiation"], np.nan)
        measured._usable = station._usable | {"radiation": radiation}
    return measured


def paired(station: Station, columns: list[str]) -> Station:
    """The station to fit to. Normals are made again from the months that have radiation and all of `columns`.

    Otherwise one year's radiation could be set against the sunshine of forty.
    """
    if station.step != "normals" or station.made_from is None:
        return station
    monthly = station.made_from.monthly(station._min_days)
    months = monthly.usable
    has = months[["radiation", *columns]].notna()
    together = has.all(axis=1)
    if together.equals(months.notna().any(axis=1)) or not has["radiation"].any():
        return station
    seasons = months.index.month
    if seasons[together].nunique() < seasons[has["radiation"]].nunique() - 3:
        warn(
            f"The normals of radiation and of {' and '.join(columns)} are from different years. A fit to them holds "
            "only if the weather was alike in both. Prefer years in which all were measured."
        )
        return station
    return monthly._summary(months.where(together, axis=0), seasons)


def _columns(frame: pd.DataFrame) -> dict[str, Floats]:
    if not isinstance(frame, pd.DataFrame):
        raise ValueError(f"frame must be a pandas DataFrame; got {type(frame).__name__}. For a file, use read_station.")
    names = [name for name in frame.columns if name in COLUMNS]
    if not names or len(set(names)) < len(names):
        raise ValueError(f"The columns are {list(frame.columns)}; expected some of {', '.join(COLUMNS)}, once each.")
    if frame.empty:
        raise ValueError("The frame has no rows.")
    values = {}
    for name in names:
        given = frame[name]
        numbers = pd.to_numeric(given, errors="coerce")
        if given.dtype != float:
            text = given[numbers.isna() & given.notna()]
            if text.size:
                raise ValueError(f"{name} is {text.iloc[0]!r} at {text.index[0]}; expected a number, or NaN for a gap.")
        values[name] = numbers.to_numpy(dtype=float, na_value=np.nan, copy=True)
    return values


def _between(dates: pd.Index, start: object, end: object) -> screening.Mask:
    """The days or months that lie from `start` to `end`, either of which may be None."""
    first, last = (None if date is None else f"{date!s:.10}" for date in (start, end))
    for date in filter(None, (first, last)):
        if pd.api.types.is_integer_dtype(dates):
            raise ValueError("Normals have no dates. Give the column alone.")
        if not re.fullmatch(r"\d{4}(-\d\d){0,2}", date) or pd.isna(pd.to_datetime(date, errors="coerce")):
            raise ValueError(f'Write a real date with the year first, as in "2015-09-01"; got {date!r}.')
    chosen = dates.to_series().sort_index().loc[first:last]
    if chosen.empty:
        span = f"{dates.min()!s:.10} to {dates.max()!s:.10}"
        raise ValueError(f"No row lies from {start or 'the start'} to {end or 'the end'}. The record is from {span}.")
    return dates.isin(chosen)
