"""Set each paper's twelve "measured" values against every 1° cell of NASA's satellite climatology, for notebook 1.

Usage: python -m tools.make_nasa_gaps DATA_FOLDER
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb.papers.printed import TABLES, table

CLIMATOLOGY = "satellite/nasa_sse_22yr_swv_dwn.gz"  # SSE release 6.0, July 1983 to June 2005, in kWh/m²/day
KEPT = 2  # nearest cells for each series


def series() -> dict[str, tuple[snb.Station, float]]:
    """Each series, with its longitude in degrees east as its paper gives it. The Dhaka paper gives none."""
    longitudes = table("six_zones_1")["longitude"]
    found = {
        "Dhaka": (snb.example("dhaka"), longitudes["Dhaka"]),
        "Karachi": (snb.example("karachi"), 67.13),
        "Biratnagar": (snb.example("biratnagar"), 87.3),
    }
    for zone, longitude in longitudes.items():
        found[f"{zone} zone"] = (snb.example("six_zones", zone), longitude)
    return found


def gaps(folder: Path) -> pd.DataFrame:
    """Each series' two nearest cells and its own: the rank, the south-west corner and the RMS gap in kWh/m²/day."""
    cells = pd.read_csv(folder / CLIMATOLOGY, sep=" ", skiprows=13, index_col=["Lat", "Lon"], na_values=[-999])
    cells = cells.drop(columns="Ann").rename_axis(["south", "west"])
    tables = {}
    for name, (station, longitude) in series().items():
        printed = station.data["radiation"].to_numpy() / 3.6
        squares = (cells - printed) ** 2
        gap = np.sqrt(squares.mean(axis=1, skipna=False)).sort_values(kind="stable")
        rows = gap.round(3).rename("gap").reset_index()
        rows.insert(0, "rank", rows.index + 1)
        rows["own"] = (rows["south"] == np.floor(station.latitude)) & (rows["west"] == np.floor(longitude))
        tables[name] = rows[(rows["rank"] <= KEPT) | rows["own"]]
    return pd.concat(tables, names=["series", None]).droplevel(1)


if __name__ == "__main__":
    gaps(Path(sys.argv[1])).to_csv(TABLES / "nasa_cell_gaps.csv", lineterminator="\n")
