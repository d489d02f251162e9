"""Compute the small tables that the notebooks ship with, from the records that docs/data.md lists.

Usage: python tools/make_tables.py DATA_FOLDER
"""

import sys
import warnings
from pathlib import Path

import pandas as pd

import solarnb as snb
from solarnb.papers.printed import TABLES, table

NORMAL_PERIOD = (1984, 2013)  # the last 30 years that the 34-station paper covers
SATELLITE_PERIOD = (2011, 2013)  # where the BMD and NASA POWER records overlap
SIX_ZONES_PERIOD = (2003, 2010)  # the years that the six-zone paper names
ESTIMATED_PERIOD = slice("2019", "2021")  # the last three whole years of the Hong Kong record
FILLS = {"tmax": 30.5, "tmin": 21.2}  # what the daily files hold in gaps, and on dates such as 30 February
# The paper's names for places that the files call something else.
MONTHLY_NAMES = {"Chittagong": "Chittagong (IAP-Patenga)"}
DAILY_NAMES = {"Maijdee Court": "M.court"}
DISTRICT_NAMES = {"Cox's Bazar": "Cox''s Bazar"}
INPUTS = ["sunshine", "tmax", "tmin", "rain", "cloud"]
AIRPORT_LATITUDE = 26.48
FEWEST_DAYS = 20  # for a month's mean
SUNNY = 0.6  # the least relative sunshine of a sunny day


def bmd_months(folder: Path, name: str, latitude: float) -> pd.DataFrame:
    """One station's monthly means, without the values that were filled in."""
    monthly = snb.read_station(
        folder / "bmd_monthly_1948_2013.csv", latitude, MONTHLY_NAMES.get(name, name),
        # "Max Temp" there is the month's highest maximum, so both temperatures come from the daily files.
        columns={"tmax": None, "tmin": None}, units={"cloud": "oktas", "rain": "mm/month"},
    )  # fmt: skip
    # A gap was filled with the mean total of its calendar month, so rain is compared as totals.
    raw = monthly.data.assign(rain=monthly.data["rain"] * monthly.index.days_in_month)
    filled = (raw - raw.groupby(raw.index.month).transform("mean")).abs() < 1e-6
    months = monthly.data.mask(filled & (raw != 0))
    files = [folder / f"bmd_daily_{column}.csv" for column in FILLS]
    days = snb.read_station(files, latitude, DAILY_NAMES.get(name, name)).usable.dropna()
    # A real 30.5 goes too; that costs about one day in fifty and leaves no fill behind.
    days = days[(days != pd.Series(FILLS)).all(axis=1)]
    return months.join(snb.Station(days, latitude).monthly().usable)[INPUTS]


def by_month(months: pd.DataFrame, period: tuple[int, int]) -> pd.DataFrame:
    """The mean of each calendar month over a period, with the count of years behind each value."""
    months = months[(months.index.year >= period[0]) & (months.index.year <= period[1])]
    groups = months.groupby(months.index.month.rename("month"))
    return groups.mean().round(3).join(groups.count().add_suffix("_years")).assign(period="{}-{}".format(*period))


def biratnagar_airport(data: Path) -> pd.DataFrame:
    """Each month's means, and the signs of a fault. No day is screened out, since the faults are the lesson."""
    days = pd.read_csv(data / "biratnagar" / "airport.csv", index_col="date", parse_dates=True)
    days["K"] = days["radiation"] / snb.extraterrestrial(AIRPORT_LATITUDE, days.index.day_of_year)
    days["s"] = days["sunshine"] / snb.day_length(AIRPORT_LATITUDE, days.index.day_of_year)

    rows = {}
    for month, its_days in days.groupby(days.index.to_period("M")):
        if len(its_days) < FEWEST_DAYS:
            continue
        sunny = its_days[its_days["s"] >= SUNNY]
        rows[month] = {
            "days": len(its_days),
            **its_days[["radiation", "sunshine", "rain"]].mean(),
            "sunny_days": len(sunny),
            "sunny_s": sunny["s"].mean(),
            "sunny_K": sunny["K"].mean(),
            "brightest_K": its_days["K"].nlargest(3).mean(),
            "r": its_days["K"].corr(its_days["s"]),
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("month").round(2)


def tables(data: Path) -> dict[str, pd.DataFrame]:
    """Each table by the name of its file."""
    folder, places = data / "bangladesh", table("bangladesh_stations_1")["latitude"]
    bmd = {name: bmd_months(folder, name, latitude) for name, latitude in places.items()}

    pairs, series = {}, {}
    for name, latitude in places.items():
        if (file := folder / "power_districts" / f"{DISTRICT_NAMES.get(name, name)}.csv").exists():
            satellite = snb.read_station(file, latitude, units={"radiation": "MJ/m2/day"}).usable["radiation"]
            # Neighbouring districts share a satellite cell, and so have the very same values.
            number = series.setdefault(satellite.to_numpy().tobytes(), len(series) + 1)
            means = by_month(bmd[name].join(satellite).dropna(), SATELLITE_PERIOD)
            pairs[name] = means[[*INPUTS, "radiation", "period"]].assign(years=means["radiation_years"], series=number)

    zones = {zone: bmd[zone.replace("Barishal", "Barisal")][["sunshine"]] for zone in table("six_zones_1").index}
    hong_kong = snb.read_station(sorted((data / "stations").glob("hko_*")), 22.31)
    estimated = snb.fit(hong_kong, "harmonic").predict(hong_kong).rename("radiation")
    return {
        "bmd_normals": pd.concat({name: by_month(m, NORMAL_PERIOD) for name, m in bmd.items()}, names=["station"]),
        "bmd_with_satellite": pd.concat(pairs, names=["station"]),
        "bmd_six_zones": pd.concat({zone: by_month(m, SIX_ZONES_PERIOD) for zone, m in zones.items()}, names=["zone"]),
        "biratnagar_airport": biratnagar_airport(data),
        "hong_kong_monthly": hong_kong.monthly().usable.round(2),
        "hong_kong_estimated_days": estimated.loc[ESTIMATED_PERIOD].round(1).to_frame(),
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", snb.SolarWarning)  # each fault that they name is dealt with above
    for file_name, means in tables(Path(sys.argv[1])).items():
        means.to_csv(TABLES / f"{file_name}.csv", lineterminator="\n")
        print(f"{file_name}.csv: {len(means)} rows")
