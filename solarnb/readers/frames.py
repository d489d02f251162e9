"""From a DataFrame to the table of text that a file of the same values would give."""

import numpy as np
import pandas as pd

from .messages import ReadError
from .table import runs
from .table.finding import Table
from .table.lines import is_timed, known_names
from .time.dates import looks_like_dates
from .words import number_text, unique

DATE_TYPES = ("datetime64", "datetime", "date", "period")


def table(frame: pd.DataFrame) -> Table:
    """The frame's index and columns as a table. The frame is not changed."""
    if frame.empty:
        raise ReadError("It is empty.")
    above, labels, below = _heading(frame.columns)
    columns = [_texts(column) for _, column in frame.items()]
    levels = _levels(frame.index, labels, columns)
    dated = [i for i, level in enumerate(levels) if level.inferred_type in DATE_TYPES or level.dtype.kind == "M"]
    cells = pd.DataFrame(dict(enumerate([*map(_texts, levels), *columns])), dtype=object)
    cells.index += 2  # the lines of a file with a header
    blanks = [""] * len(levels)
    labels = [*(_label(level.name) for level in levels), *labels]
    title = [[above[0]]] if len(set(above)) == 1 and above[0] else []  # as pivot_table names its values
    date_column = dated[0] if dated else None
    return Table(labels, blanks + below, blanks + above, cells, title, from_frame=True, date_column=date_column)


def _heading(columns: pd.Index) -> tuple[list[str], list[str], list[str]]:
    """What stands over each label, the labels, and what stands under them. They are the level that we know best."""
    rows = [[_label(name) for name in columns.get_level_values(i)] for i in range(columns.nlevels)]
    best = rows.index(max(rows, key=lambda row: known_names(unique(row))))
    headings = list(zip(*rows, strict=True))
    above = [" ".join(parts[:best]).strip() for parts in headings]
    below = [" ".join(parts[best + 1 :]).strip() for parts in headings]
    return above, rows[best], below


def _label(name: object) -> str:
    text = "" if name is None else " ".join(str(name).split())
    return "" if "_level_" in text else text  # read_csv's filler for an empty cell


def _levels(index: pd.Index, labels: list[str], columns: list[pd.Series]) -> list[pd.Index]:
    """The levels of the index; none if it only numbers the rows."""
    if _is_year_and_month(index):
        index = index.set_names(["year", "month", "day", "hour"][: index.nlevels])
    if index.nlevels > 1 or index.name is not None or not pd.api.types.is_numeric_dtype(index):
        return [index.get_level_values(i) for i in range(index.nlevels)]
    running_across, _ = runs.find(labels)
    has_dates = not running_across and (is_timed(labels) or any(map(looks_like_dates, columns)))
    if has_dates:
        return []
    if index.isin(range(1, 13)).all():
        return [index.rename("month")]
    return [index] if index.min() > 0 else []


def _is_year_and_month(index: pd.Index) -> bool:
    """Grouping by the parts of a date gives levels that all have the date's name."""
    if not 2 <= index.nlevels <= 4 or len(set(index.names)) > 1:
        return False
    years, months = index.get_level_values(0), index.get_level_values(1)
    return years.isin(range(1800, 2200)).all() and months.isin(range(1, 13)).all()


def _texts(values: pd.Series | pd.Index) -> pd.Series:
    """A column as text, with a blank for each gap."""
    column = pd.Series(values.array)
    if column.dtype.kind == "m":
        column = column.dt.total_seconds() / 3600
    codes, texts = pd.factorize(column.astype(str).where(column.notna(), ""))
    spellings = list(map(number_text if column.dtype.kind == "f" else str.strip, texts))
    return pd.Series(np.array(spellings, dtype=object)[codes], dtype=object)
