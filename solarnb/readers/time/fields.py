"""From one station's rows to its variables: date each cell by its row, its column and its sheet or title."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...stations.doubts import utc_midnights
from .. import names
from ..messages import Log, ReadError, counted, listing
from ..options import Options
from ..table import notes, runs
from ..words import fold, key, unique
from . import clocks, dates
from .roles import UNNAMED, Records, levels, spelling, which_column

PARTS = ("year", "month", "day")
Parts = dict[str, np.ndarray]  # "year", "month" and "day" of each row, as far as the table gives them
TYPICAL_YEAR = 2001  # for hours that belong to no real year
FOOTNOTE = re.compile(r"\W*[^\W\d]\S* \(?[^\W\d]\S* \S")


@dataclass(eq=False)
class Field:
    """One variable: its label, what the file says about it, and its cells with their line numbers and dates."""

    label: str
    description: str
    cells: pd.Series
    index: pd.Index
    seconds: np.ndarray | None  # the time of day, in a record of hours or minutes
    flagged: np.ndarray  # the values that the file itself says are not sound measurements
    flag_reason: str = "failed the service's quality check"
    extreme: bool = False  # its annual column shows that it holds each month's highest or lowest


@dataclass
class Dated:
    """A table's variables, with the records that they come from."""

    records: Records
    fields: list[Field]
    utc: bool
    files: str  # their names, in short

    @property
    def subdaily(self) -> bool:
        """Whether the rows are hours or minutes."""
        return any(variable.seconds is not None for variable in self.fields)


def read_titles(tables: list[Records], options: Options, log: Log) -> None:
    """Note what the sheet of each table in a file, or else its title or the file's name, says of the date."""
    sheets = unique(records.table.sheet for records in tables)
    kind, numbers = runs.find(sheets, fewest=1)
    by_sheet = pd.DataFrame(_of_headings(kind, numbers, sheets, options, log), [sheets[i] for i in numbers])
    for records in tables:
        table = records.table
        records.when = notes.date([[records.file]]) | notes.date([*table.notes, table.labels[:1]])
        if table.sheet in by_sheet.index:
            records.when |= by_sheet.loc[table.sheet].to_dict()


def _of_headings(kind: str, numbers: dict[int, int], headings: list[str], options: Options, log: Log) -> Parts:
    """The parts of a date that a run of headings gives."""
    if kind == "date":
        return _of_dates(pd.Series([headings[i] for i in numbers], dtype=object), "", options, log)
    return {kind: np.array(list(numbers.values()))} if kind else {}


def _of_dates(cells: pd.Series, label: str, options: Options, log: Log) -> Parts:
    found = zip(PARTS, dates.parse(cells, label, options.dayfirst, log), strict=True)
    return {role: part for role, part in found if role == "month" or (part != dates.NONE).any()}


def dated(records: Records, varying: set[str], options: Options, log: Log) -> Dated:
    """Every variable in a table. `varying` has the parts of a date in which the titles of the tables differ."""
    if records.cells.empty:
        raise ReadError("No row under its header holds numbers.")
    parts, times = _when(records, options, log)
    cells_a_row = len(records.across) or 1
    size = cells_a_row * len(records.cells)
    parts = {role: np.repeat(part, cells_a_row) for role, part in parts.items()}
    for role, part in _of_headings(records.kind, records.across, records.names, options, log).items():
        if role not in parts or role == records.kind:  # a spreadsheet adds a year to "1 Jan", and a day to "Jan 2021"
            parts[role] = np.tile(part, len(records.cells))
    _complete(parts, size, varying, records, log)
    subdaily = times is not None and _several_times_a_day(parts, times)
    if subdaily and "year" not in parts:
        log.doubt(f"The rows do not give their year, so they were dated {TYPICAL_YEAR}.")
        parts["year"] = np.full(size, TYPICAL_YEAR)

    nothing = np.full(size, dates.NONE)
    surely_days = subdaily or "day" in varying
    index, real = dates.index(parts.get("year", nothing), parts.get("month"), parts.get("day", nothing), surely_days)
    seconds = None
    if times and subdaily:
        timed = np.isfinite(times.seconds)
        index = index[timed[real]]
        real &= timed
        seconds = times.seconds[real].astype(int)
    elif isinstance(index, pd.DatetimeIndex) and not records.kind:
        index = _closed_days(index, times.seconds[real] if times else np.zeros(len(index)), records, options, log)
    dates_in_row = real.reshape(-1, cells_a_row).sum(axis=1)
    _report_undated(records, dates_in_row > 0, log)

    if records.kind or records.lists_variables:
        _report_other_columns(records, log)
        fields = _listed_fields(records, index, seconds, real, log)
    else:
        fields = [_column_field(records, i, index, seconds, real) for i in records.measured()]
    return Dated(records, fields, bool(times and times.utc), records.file)


def join_hours(tables: list[Dated]) -> list[Dated]:
    """Make one table of tables of hours that have the same columns, since a day may straddle two files."""
    groups: dict[object, list[Dated]] = {}
    for table in tables:
        columns = tuple((variable.label, variable.description) for variable in table.fields)
        groups.setdefault(columns if table.subdaily else id(table), []).append(table)
    return [_joined(group) if len(group) > 1 else group[0] for group in groups.values()]


def _joined(tables: list[Dated]) -> Dated:
    fields = []
    for pieces in zip(*(table.fields for table in tables), strict=True):
        whole = replace(
            pieces[0],
            cells=pd.concat([piece.cells for piece in pieces]),
            index=pieces[0].index.append([piece.index for piece in pieces[1:]]),
            seconds=np.concatenate([piece.seconds for piece in pieces if piece.seconds is not None]),
            flagged=np.concatenate([piece.flagged for piece in pieces]),
        )
        fields.append(whole)
    first, *others = dict.fromkeys(table.files for table in tables)
    return replace(tables[0], fields=fields, files=f"{first} and {len(others)} more" if others else first)


def _when(records: Records, options: Options, log: Log) -> tuple[Parts, clocks.Times | None]:
    roles, cells, table = records.roles, records.cells, records.table
    parts: Parts = {role: dates.whole_numbers(cells[roles[role]], role) for role in PARTS if role in roles}
    times = None
    if "date" in roles:
        date_cells, times = clocks.split_stamps(cells[roles["date"]])
        if records.kind == "year":  # 31/01 is a date once it has a year, and a leap year has every date
            date_cells = date_cells.str.replace(r"^\d\d?[-/.]\d\d?$", r"\g<0>/2000", regex=True)
        if not {*parts, records.kind} >= set(PARTS):
            label = f"{table.labels[roles['date']]} {table.below[roles['date']]}"
            parts |= _of_dates(date_cells, label, options, log)
    if "hour" in roles and (times is None or not times.seconds.any()):
        minutes = cells[roles["minute"]] if "minute" in roles else None
        times = clocks.from_columns(cells[roles["hour"]], minutes)
    if records.kind:
        times = None
    if "day" in parts and _day_is_no_date(records, parts):
        del parts["day"]
    return parts, times


def _complete(parts: Parts, size: int, varying: set[str], records: Records, log: Log) -> None:
    """Add to the `parts` of `size` dates what only the title gives, and refuse dates that still have no month."""
    day_label = key(records.table.labels[records.roles["day"]]) if "day" in records.roles else ""
    through_the_year = "day" in parts and (parts["day"].max() > 31 or day_label in names.DAY_OF_YEAR)
    # A title may mention any date. It counts if days need it, or if it is what tells the tables apart.
    wanted = set(PARTS) if "day" in {*parts, *varying} else varying
    for role, number in records.when.items():
        if role in wanted - parts.keys() and not (role == "month" and through_the_year):
            log.doubt(f"The rows do not give their {role}, so it was taken from their sheet, title or file's name.")
            parts[role] = np.full(size, number)
    if "month" in parts or through_the_year:
        return
    if day_label and "year" in records.roles and (np.diff(parts["day"]) > 0).all():
        log.doubt("No column gives the month, so the days were taken as those of January.")
    elif size == 12 and not (records.time_columns or records.kind):
        log.doubt("No column gives the month, so the 12 rows were taken as January to December.")
        parts["month"] = np.arange(1, 13)
    else:
        raise _without_months(parts, records)


def _without_months(parts: Parts, records: Records) -> ReadError:
    if "day" in parts:
        return _without_dates(f"It has days up to {parts['day'].max()}, but no month.", records, "month")
    if "year" not in parts:
        return _without_dates("No column of dates was recognised.", records)
    for i in records.measured():
        numbers = dates.whole_numbers(records.cells[i].head(200), "week")
        if numbers.max() in (52, 53) and np.mean(np.diff(numbers) == 1) > 0.9:
            return ReadError(
                f"Its rows are weeks: {records.names[i]!r} counts up to {numbers.max()}. Rows must be months, days or "
                "hours, so make monthly means of them."
            )
    if pd.Index(parts["year"][parts["year"] > 0]).is_unique:
        return ReadError("It has a row for each year, and no months were recognised. Yearly rows cannot be used.")
    return _without_dates("It has years, but no column of months or days was recognised.", records, "month")


def _without_dates(cause: str, records: Records, role: str = "date") -> ReadError:
    if all(records.table.below):
        cause += " The header has several lines. If the names are on the second line, delete the one above them."
    text = "If a column holds the months, which is it?"
    if role == "date":
        text = "Which column holds the dates, written like 2024-01-31? Or name those of the year, month and day."
    return ReadError(cause, which_column([records], role, text))


def _day_is_no_date(records: Records, parts: Parts) -> bool:
    """In a table of months, "Day" may be a month's length, its typical day, or the day of an extreme."""
    if "month" not in parts or len(records.cells) <= 2:
        return False
    months = parts["month"] + 12 * parts.get("year", 0)
    if len(np.unique(months)) < len(months):
        return False
    if "year" not in parts:
        return True
    if "day" not in records.roles or "month" not in records.roles:
        return False
    first, last = sorted((records.roles["month"], records.roles["day"]))
    return any(first < i < last for i in records.measured())


def _several_times_a_day(parts: Parts, times: clocks.Times) -> bool:
    if "day" not in parts:
        return False
    day = parts["day"] + 1000 * parts.get("month", 0) + 100_000 * parts.get("year", 0)
    moment = day * 100_000.0 + np.nan_to_num(times.seconds)
    return len(pd.unique(moment)) > 1.5 * len(pd.unique(day))


def _closed_days(index: pd.Index, seconds: np.ndarray, records: Records, options: Options, log: Log) -> pd.Index:
    """A daily row that is stamped when its 24 hours end belongs to the day that holds most of them."""
    closed = options.stamps == "end" if options.stamps else records.service.days_closed
    before_noon = seconds < clocks.DAY / 2
    if not options.stamps and seconds.any():
        log.doubt(*utc_midnights(index + pd.to_timedelta(seconds, "s")))
    if not closed or not before_noon.any():
        return index
    if not options.stamps:
        log.doubt(
            "A logger stamps a day when it ends, so each row was dated the day before its stamp. If the stamps are "
            "the days themselves, say that they mark the start (stamps=)."
        )
    return dates.daily_index(index.to_numpy(dtype="datetime64[D]") - before_noon.astype("timedelta64[D]"))


def _report_undated(records: Records, has_date: np.ndarray, log: Log) -> None:
    """Rows without a date are expected if they sum up the others; the rest are reported."""
    undated = records.cells.loc[~has_date, sorted({0, *records.time_columns})]
    leading = set(records.cells[0][has_date]) if len(undated) else set()  # so that Minsk is not taken for a minimum
    odd = []
    for line, *row in undated.itertuples():
        sums_up = any(names.SUMMARY.search(fold(cell)) for cell in row if cell not in leading)
        if not sums_up and not FOOTNOTE.match(row[-1]):
            odd.append((line, " ".join(row).strip()))
    if has_date.any() and not odd:
        return
    line, text = odd[0] if odd else (records.table.cells.index[0], "")
    message = f"There is no real date in {counted(len(odd), 'row')}, such as line {line} ({text!r:.60})."
    if len(odd) > has_date.sum() / 4 or not has_date.any():
        raise _without_dates(message, records)
    log.doubt(f"{message} Those were skipped.")


def _report_other_columns(records: Records, log: Log) -> None:
    """Where months run across and some are lacking, a column that is left may be one in another spelling."""
    others = [records.names[i] for i in records.measured() if i not in (*records.across, *records.roles.values())]
    others = [label for label in others if not names.SUMMARY.search(fold(label))]
    if records.kind == "month" and len(records.across) < 12 and others:
        log.doubt(f"Only {len(records.across)} months were recognised. Left out: {listing(list(map(repr, others)))}.")


def _column_field(records: Records, i: int, index: pd.Index, seconds: np.ndarray | None, real: np.ndarray) -> Field:
    table = records.table
    description = f"{table.above[i]} {table.below[i]} {notes.legend(table.notes, table.labels[i])}".strip()
    cells = records.cells[i] if real.all() else records.cells[i][real]
    return Field(records.names[i], description, cells, index, seconds, _flagged(records, i, index)[real])


def _flagged(records: Records, i: int, index: pd.Index) -> np.ndarray:
    """The rows in which the flag that belongs to column `i` says that a check failed."""
    own = key(records.label(i))
    failed = np.zeros(len(records.cells), dtype=bool)
    for flag in records.service.flags:
        if not re.fullmatch(flag.of, own) or not (flag.monthly or isinstance(index, pd.DatetimeIndex)):
            continue
        pattern = flag.label.replace("{}", re.escape(own))
        columns = [k for k in records.cells if re.fullmatch(pattern, key(records.label(k)))]
        following = [k for k in columns if k >= i]
        if "{}" not in flag.label:  # without its value's name, a flag belongs to the value before it
            columns = following
        if columns:
            cells = records.cells[(following or columns)[0]]
            failed |= cells.isin([text for text in cells.unique() if re.fullmatch(flag.failed, text.strip())]).values
    return failed


def _listed_fields(
    records: Records, index: pd.Index, seconds: np.ndarray | None, real: np.ndarray, log: Log
) -> list[Field]:
    """The variables of a table whose values stand in one column, or in a block with months, days or years across."""
    cells, roles = records.cells, records.roles
    if records.kind:
        block = cells[list(records.across)].to_numpy()
        values = pd.Series(block.ravel(), cells.index.repeat(block.shape[1]), dtype=object)
        flagged = np.zeros(len(index), dtype=bool)
    else:
        values = cells[roles["value"]]
        flagged = _flagged(records, roles["value"], index)[real]
    if records.kind and isinstance(index, pd.DatetimeIndex):
        _report_unreal_days(values[~real & values.index.isin(values.index[real])], log)
    if records.kind == "day":
        _mark_split_cells(values)
    values = values[real]

    variable_of_row = cells[roles["parameter"]].loc[values.index] if "parameter" in roles else pd.Series(UNNAMED, index)
    codes, texts = pd.factorize(variable_of_row)
    fields = []
    for label in records.variables():
        rows = np.array([spelling(text) == spelling(label) for text in texts], dtype=bool)[codes]
        if not rows.any():
            continue
        lines = values.index[rows].unique()
        legend = notes.legend(records.table.notes, label) if "parameter" in roles else ""
        description = f"{_unit_of(records, lines)} {legend}".strip()
        times = None if seconds is None else seconds[rows]
        extreme = records.kind == "month" and _annual_is_extreme(records, lines)
        fields.append(Field(label, description, values[rows], index[rows], times, flagged[rows], extreme=extreme))
    return fields


def _unit_of(records: Records, lines: pd.Index) -> str:
    """What a column of units says for these lines, in brackets."""
    if "unit" not in records.roles:
        return ""
    stated = levels(records.cells[records.roles["unit"]].loc[lines])
    if len(stated) > 1:
        raise ReadError(f"One variable comes in several units: {', '.join(stated)}. Convert it to one.")
    return f"({stated[0]})" if stated else ""


def _annual_is_extreme(records: Records, lines: pd.Index) -> bool:
    """Whether the value for the year is the highest or the lowest of the months, and so they are extremes too."""
    annual = max(records.across) + 1
    labels = records.table.labels
    if annual >= len(labels) or key(labels[annual]) not in ("ann", "annual", "year", "jahr"):
        return False
    block = records.cells.loc[lines[:20], [*records.across, annual]].to_numpy()
    numbers = pd.to_numeric(block.ravel(), errors="coerce").astype(float).reshape(block.shape)
    numbers = numbers[(numbers > -900).all(axis=1)]
    months = numbers[:, :-1]
    year = numbers[:, -1]
    telling = np.ptp(months, axis=1) > 0.5
    is_extreme = (year == months.max(axis=1)) | (year == months.min(axis=1))
    return bool(telling.any() and is_extreme[telling].all())


def _report_unreal_days(unreal_days: pd.Series, log: Log) -> None:
    numbers = pd.to_numeric(unreal_days, errors="coerce").dropna()
    numbers = numbers[numbers.abs() < 99]  # the rest are codes for a gap
    if len(numbers) > 2 and numbers.nunique() == 1:
        log.doubt(
            f"Dates that do not exist, such as 30 February, hold {numbers.iloc[0]:g}, so gaps were probably filled "
            "with it too. Long runs of it are left out; a single one cannot be told from a measurement."
        )
    elif numbers.any():
        log.doubt(f"Left out: {counted(len(numbers), 'value')} under dates that do not exist, such as 30 February.")


def _mark_split_cells(values: pd.Series) -> None:
    """The cells "10.3 1" and "0.9" are 10.3 and 10.9, cut in the wrong place: the second looks sound and is not."""
    cut_spellings = [text for text in values.unique() if re.fullmatch(r"[\d.*]+ +[\d*]{1,2}", text.strip())]
    cut = values.isin(cut_spellings).to_numpy()
    same_line = values.index[1:] == values.index[:-1]
    after_a_cut = np.r_[False, cut[:-1] & same_line]
    values[after_a_cut] = values[after_a_cut] + " (after a split cell)"
