"""How fast files are read, and in how much memory. The files are made up here, so no records are needed."""

import io
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import solarnb as snb

from .growth import COLUMNS, IMPORTS, cost
from .measure import race

LATITUDE = 24
LOGGER_HEAD = """"TOA5","Roof","CR1000","1","CR1000.Std.32","CPU:roof.CR1","1","Minutes"
"TIMESTAMP","RECORD","BattV_Min","AirTC_Avg","RH","SlrW_Avg","Rain_mm_Tot","WS_ms_Avg","WindDir"
"TS","RN","Volts","Deg C","%","W/m^2","mm","meters/second","degrees"
"","","Min","Avg","Smp","Avg","Tot","Avg","Smp"
"""


def logger_file(path: Path, days: int) -> int:
    """Write a logger's file with a row a minute, and return the number of rows."""
    random = np.random.default_rng(0)
    stamps = pd.date_range("2021-01-01 00:01", periods=days * 1440, freq="min")
    size = len(stamps)
    hour = (stamps.hour + stamps.minute / 60).to_numpy()
    sun = np.maximum(np.cos(np.radians(15 * (hour - 12))), 0)
    columns = {
        "record": np.arange(size),
        "battery": random.normal(12.5, 0.2, size),
        "air": 20 + 8 * sun + random.normal(0, 1, size),
        "humidity": random.uniform(40, 90, size),
        "radiation": 900 * sun * random.uniform(0.3, 1, size) - random.uniform(0, 2, size),
        "rain": 0.2 * (random.uniform(size=size) < 0.01),
        "wind": random.exponential(2, size),
        "direction": random.uniform(0, 360, size),
    }
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(LOGGER_HEAD)
        pd.DataFrame(columns, stamps).round(2).to_csv(file, header=False)
    return size


def minutes() -> pd.DataFrame:
    """A logger's file of nine columns and a row a minute, made into days: a quarter of a year, one year and two."""
    lines = {}
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "minutes.dat")
        for days in (91, 365, 730):
            rows = logger_file(path, days)
            lines[rows] = cost(IMPORTS, f"assert len(snb.read_station({str(path)!r}, {LATITUDE}).index) == {days}")
    table = pd.DataFrame(lines, COLUMNS).T.rename_axis("rows")
    table["µs a row"] = 1e6 * table["seconds"] / table.index
    table["bytes added a row"] = 2**20 * table["MB added"] / table.index
    return table


def workbook() -> pd.DataFrame:
    """An xlsx sheet of 60,000 days and seven columns as a Station, against only loading its cells with openpyxl."""
    random = np.random.default_rng(0)
    dates = pd.date_range("1901", periods=60_000)
    share = random.uniform(0.05, 0.95, len(dates))
    tmin = random.normal(18, 3, len(dates))
    columns = {
        "radiation (MJ/m2)": random.normal(0.22 + 0.52 * share, 0.04)
        * snb.extraterrestrial(LATITUDE, dates.day_of_year),
        "sunshine (h)": share * snb.day_length(LATITUDE, dates.day_of_year),
        "tmax (C)": tmin + 4 + 8 * share,
        "tmin (C)": tmin,
        "rain (mm)": random.exponential(6, len(dates)) * (share < 0.4),
        "cloud (%)": 100 * (1 - share),
    }
    book = io.BytesIO()
    pd.DataFrame(columns, dates).round(1).to_excel(book, index_label="date", engine="openpyxl")
    times = race(lambda: snb.read_station(book, LATITUDE), lambda: pd.read_excel(book, engine="openpyxl"), rounds=3)
    rate = {"rows a second": 1000 * len(dates) / times["ours (ms)"]}
    return pd.DataFrame([times | rate], ["xlsx"])
