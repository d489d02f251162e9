"""The papers' tables as they were printed, and the tables of means that stand in for data that they did not print."""

import io
from pathlib import Path

import pandas as pd

from ..checks import choice

TABLES = Path(__file__).with_name("tables")


def table(name: str) -> pd.DataFrame:
    """A table by name, such as "karachi_2" for that paper's Table 2. docs/data.md lists them."""
    return pd.read_csv(io.StringIO(_text(name).replace("?", "")), index_col=0)


def as_printed(name: str) -> pd.DataFrame:
    """The same table as text, which keeps each value's rounding. A "?" is a last digit that our copy has lost."""
    return pd.read_csv(io.StringIO(_text(name)), index_col=0, dtype=str).set_axis(table(name).index)


def _text(name: str) -> str:
    name = choice("table", name, sorted(path.stem for path in TABLES.glob("*.csv")))
    return (TABLES / f"{name}.csv").read_text(encoding="utf-8")
