"""Days and hours on a surface from daily totals alone, against pvlib's Perez sum of the true hours."""

from pathlib import Path

import pandas as pd
import pvlib

import solarnb as snb
from solarnb.sun.hours import hourly
from solarnb.sun.tilt import tilted_daily

from .growth import COLUMNS, cost
from .measure import race
from .surfaces import SITES, hours, monthly, on_surface, with_sun

TYPICAL_YEARS = {"greensboro": "723170TYA.CSV", "sand point": "703165TY.csv"}  # TMY3 files that come with pvlib
THIRTY_YEARS = """
import numpy as np, pandas as pd, solarnb as snb
from solarnb.sun.tilt import tilted_daily
from solarnb.sun.hours import hourly
dates = pd.date_range("1991", "2020-12-31")
clearness = np.random.default_rng(1).uniform(0.1, 0.75, len(dates))
radiation = pd.Series(clearness * snb.extraterrestrial(22.82, dates.day_of_year), dates)
"""


def typical_year(file: str) -> tuple[pd.DataFrame, float, float]:
    """The hours of one of pvlib's TMY3 files, its latitude and its longitude."""
    table, place = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / file, coerce_year=1990)
    table = table[["ghi", "dni", "dhi"]].rename(columns=str.upper)
    table.index -= pd.Timedelta(minutes=30)  # TMY3 stamps the end of each hour
    return with_sun(table, place["latitude"], place["longitude"]), place["latitude"], place["longitude"]


def daily(watts: pd.Series) -> pd.Series:
    """Each date's total in MJ/m²/day."""
    return 0.0036 * watts.groupby(watts.index.normalize()).sum()


def smooth_hours(radiation: pd.Series, latitude: float, longitude: float) -> pd.DataFrame:
    """`hourly`'s table in the zone of `radiation`, ready for `on_surface`."""
    table = hourly(radiation, latitude, longitude, radiation.index.tz)
    return with_sun(table.rename(columns=str.upper), latitude, longitude)


def four_sites() -> dict[str, tuple[pd.DataFrame, float, float]]:
    """Each site's true hours, latitude and longitude."""
    places = {site: (hours(site), *SITES[site]) for site in SITES}
    return places | {site: typical_year(file) for site, file in TYPICAL_YEARS.items()}


def from_twelve_means() -> pd.DataFrame:
    """The year's error in % of `hourly` on twelve true means, then pvlib's Perez. Target at tilt = latitude: 2."""
    lines = {}
    for site, (true_hours, latitude, longitude) in four_sites().items():
        for source, diffuse in (("erbs", "erbs"), ("given", monthly(true_hours["DHI"]))):
            table = hourly(monthly(true_hours["GHI"]), latitude, longitude, true_hours.index.tz, diffuse)
            ours = with_sun(table.rename(columns=str.upper), latitude, longitude)
            surfaces = {"tilt = latitude": (latitude, 180), "south wall": (90, 180), "east wall": (90, 90)}
            ratios = {}
            for surface, angles in surfaces.items():
                truth = on_surface(true_hours, *angles, "perez").mean()
                ratios[surface] = on_surface(ours, *angles, "perez").mean() / truth
            for part in ("DNI", "DHI"):
                ratios[part] = ours[part].mean() / true_hours[part].mean()
            lines[source, site] = 100 * (pd.Series(ratios) - 1)
    return pd.DataFrame(lines).T.sort_index(level=0, sort_remaining=False)


def days_against_perez() -> pd.DataFrame:
    """Daily RMSE and the year's error, in %. Targets at Chittagong and Khulna, tilt = latitude, south: 3 and 1.5."""
    lines = {}
    for site, (true_hours, latitude, longitude) in four_sites().items():
        radiation = daily(true_hours["GHI"])
        our_hours = smooth_hours(radiation, latitude, longitude)
        surfaces = {
            "tilt = latitude, south": (latitude, 180),
            "roof of 30°, east": (30, 90),
            "vertical, south": (90, 180),
            "vertical, east": (90, 90),
            "vertical, west": (90, 270),
            "vertical, north": (90, 0),
        }
        for surface, (tilt, azimuth) in surfaces.items():
            truth = daily(on_surface(true_hours, tilt, azimuth, "perez"))
            given = daily(true_hours["DHI"])
            estimates = {
                "tilted_daily": tilted_daily(radiation, latitude, tilt, azimuth)["total"],
                "hourly, then pvlib": daily(on_surface(our_hours, tilt, azimuth, "perez")),
                "tilted_daily, diffuse given": tilted_daily(radiation, latitude, tilt, azimuth, diffuse=given)["total"],
            }
            line = lines[site, surface] = {}
            for call, estimate in estimates.items():
                score = snb.score(estimate.to_numpy(), truth.to_numpy())
                line[call, "rmse"] = score["rmse_percent"]
                line[call, "year"] = score["mbe_percent"]
    return pd.DataFrame(lines).T


def thirty_years() -> pd.DataFrame:
    """10,958 made-up days on a slope; pvlib's 262,992 hours are finer work. Targets: 20 times faster, and 300 MB."""
    made: dict = {}
    exec(THIRTY_YEARS, made)  # the same days as the new Pythons below get
    radiation = made["radiation"].tz_localize("Etc/GMT-6")
    latitude, longitude = SITES["khulna"]
    ready = smooth_hours(radiation, latitude, longitude)

    def ours() -> pd.Series:
        return tilted_daily(radiation, latitude, latitude)["total"]

    def sun_given() -> pd.Series:
        return daily(on_surface(ready, latitude, 180, "perez"))

    def whole_sum() -> pd.Series:
        return daily(on_surface(with_sun(ready, latitude, longitude), latitude, 180, "perez"))

    assert abs(ours().sum() / sun_given().sum() - 1) < 0.03
    lines = {
        "tilted_daily / pvlib's sun and sum": race(ours, whole_sum, 3),
        "tilted_daily / pvlib's sum, sun precomputed": race(ours, sun_given, 7),
    }
    for work in ("tilted_daily(radiation, 22.82, 22.82)", "hourly(radiation, 22.82, 89.55, 'Asia/Dhaka')"):
        call = work.partition("(")[0]
        lines[f"{call}, in a new Python"] = dict(zip(COLUMNS, cost(THIRTY_YEARS, work), strict=True))
    return pd.DataFrame(lines).T
