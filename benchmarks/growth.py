"""Time and peak memory, each measured in a new Python."""

import subprocess
import sys
import tempfile
from pathlib import Path

import jupytext
import numpy as np
import pandas as pd

from .measure import ROOT, Unavailable, ground

# Linux can reset a process's peak, which keeps the set-up out of the work's own figure.
CHILD = """
import time, warnings
warnings.simplefilter("ignore")
def megabytes(field):
    return int(open("/proc/self/status").read().split(field + ":")[1].split()[0]) / 1024
{setup}
open("/proc/self/clear_refs", "w").write("5")
before, start = megabytes("VmRSS"), time.perf_counter()
{work}
print(time.perf_counter() - start, megabytes("VmHWM") - before, megabytes("VmHWM"))
"""
IMPORTS = "import solarnb as snb, solarnb.readers"
COLUMNS = ["seconds", "MB added", "peak MB"]
HEADER = ["radiation (MJ/m2/day)", "sunshine (h)", "tmax (C)", "tmin (C)", "rain (mm)", "cloud (fraction)"]


def cost(setup: str, work: str) -> list[float]:
    """The values for COLUMNS."""
    if sys.platform != "linux":
        raise Unavailable("peak memory is read from Linux's /proc.")
    script = CHILD.format(setup=setup, work=work)
    done = subprocess.run([sys.executable, "-"], input=script, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True)
    return [float(value) for value in done.stdout.split()[-3:]]


def tenfold() -> pd.DataFrame:
    """De Bilt, and ten copies of it; then a file of many stations. Target: a million rows in 10 s and 1 GB."""
    days, lines = ground("De Bilt").usable[[label.split()[0] for label in HEADER]].round(3), {}
    with tempfile.TemporaryDirectory() as scratch:
        for copies in (1, 10):
            # 400 years from 1800 are within the dates that every version of pandas can hold.
            long = pd.concat([days] * copies).set_axis(pd.date_range("1800", periods=copies * len(days)))
            long.to_csv(file := Path(scratch, "long.csv"), index_label="date", header=HEADER)
            read = f"station = snb.read_station({str(file)!r}, 52.1)"
            lines["read", len(long)] = cost(IMPORTS, read)
            lines["compare", len(long)] = cost(f"{IMPORTS}, scipy.optimize\n{read}", "snb.compare(station, False)")
        for rows in (100_000, 1_000_000):
            many = days.iloc[np.arange(rows) % 10_000].assign(station=[f"S{i // 10_000}" for i in range(rows)])
            many.to_csv(file, index_label="date", header=[*HEADER, "station"])
            lines["read one of many", rows] = cost(IMPORTS, f"snb.read_station({str(file)!r}, 52.1, 'S3')")
    table = pd.DataFrame(lines, COLUMNS).T.sort_index().rename_axis(["work", "rows"])
    return table.join((table / table.groupby("work").shift())[COLUMNS[:2]].add_suffix(", growth"))


def notebooks() -> pd.DataFrame:
    """Each notebook's cells in IPython, with imports and figures. Target: under 15 s and 500 MB."""
    lines = {}
    for file in sorted((ROOT / "notebooks").glob("0*.ipynb")):
        cells = [cell.source for cell in jupytext.read(file).cells if cell.cell_type == "code"]
        work = (
            "from IPython.core.interactiveshell import InteractiveShell\nshell = InteractiveShell.instance()\n"
            "shell.display_formatter.active_types = shell.display_formatter.format_types\n"
            f"for cell in {cells!a}: shell.run_cell(cell).raise_error()"
        )
        lines[file.stem] = cost("", work)
    return pd.DataFrame(lines, COLUMNS).T[["seconds", "peak MB"]]
