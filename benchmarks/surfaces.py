"""Tilted and diffuse radiation from twelve means, against an hour-by-hour calculation and against measurements."""

import pandas as pd
import pvlib

import solarnb as snb
from solarnb.sun.diffuse import CORRELATIONS
from solarnb.sun.slices import SKIES
from solarnb.sun.tilt import tilted_daily

from .measure import files, ground

SITES = {"chittagong": (22.33, 91.83), "khulna": (22.82, 89.55)}


def hours(site: str) -> pd.DataFrame:
    """NSRDB's satellite GHI, DNI and DHI in W/m², with the sun's place at each time stamp."""
    table = pd.read_csv(files(f"hourly/nsrdb_{site}.csv")[0], usecols=range(18))
    table.index = pd.to_datetime(table[["Year", "Month", "Day", "Hour", "Minute"]]).dt.tz_localize("Etc/GMT-6")
    table = table[~table.index.duplicated()].sort_index()
    return with_sun(table, *SITES[site])


def with_sun(table: pd.DataFrame, latitude: float, longitude: float) -> pd.DataFrame:
    """GHI, DNI and DHI, with what pvlib needs to know of the sun at each time stamp."""
    sun = pvlib.solarposition.get_solarposition(table.index, latitude, longitude)
    return table[["GHI", "DNI", "DHI"]].assign(
        zenith=sun["apparent_zenith"],
        azimuth=sun["azimuth"],
        extra=pvlib.irradiance.get_extra_radiation(table.index),
        airmass=pvlib.atmosphere.get_relative_airmass(sun["apparent_zenith"]),
    )


def on_surface(hour: pd.DataFrame, tilt: float, azimuth: float, model: str) -> pd.Series:
    """pvlib's irradiance on a surface, in W/m², for an albedo of 0.2."""
    columns = (hour[name] for name in ("zenith", "azimuth", "DNI", "GHI", "DHI", "extra", "airmass"))
    return pvlib.irradiance.get_total_irradiance(tilt, azimuth, *columns, 0.2, model=model)["poa_global"].fillna(0)


def monthly(watts: pd.Series) -> pd.Series:
    """Twelve means in MJ/m²/day."""
    return 0.0864 * watts.groupby(watts.index.month).mean()


def against_perez() -> pd.DataFrame:
    """Mean size of the monthly error (%), two sites. Targets for Hay-Davies at tilt = latitude: 2, and 1.3 measured."""
    rows = []
    for site, (latitude, _) in SITES.items():
        hour = hours(site)
        surfaces = {"tilt = latitude, south": (latitude, 180), "tilt = latitude, east": (latitude, 90),
                    "tilt = latitude, west": (latitude, 270), "vertical, south": (90, 180),
                    "vertical, east": (90, 90), "vertical, west": (90, 270), "vertical, north": (90, 0)}  # fmt: skip
        for surface, (tilt, azimuth) in surfaces.items():
            truth = monthly(on_surface(hour, tilt, azimuth, "perez"))
            for sky in SKIES:
                for source, diffuse in (("erbs", "erbs"), ("given", monthly(hour["DHI"]))):
                    ours = snb.tilted(monthly(hour["GHI"]), latitude, tilt, azimuth, diffuse=diffuse, sky=sky)["total"]
                    rows.append((site, surface, sky, source, snb.score(ours, truth)["mape"]))
    errors = pd.DataFrame(rows, columns=["site", "surface", "sky", "diffuse", "error"])
    return errors.pivot_table("error", ["surface", "site"], ["sky", "diffuse"], sort=False)


def against_mannheim() -> pd.DataFrame:
    """Monthly mean diffuse radiation from each correlation, against Mannheim's ground measurements (MJ/m²/day, %)."""
    station = ground("Mannheim")
    days = snb.Station(station.usable[["radiation", "diffuse", "sunshine"]].dropna(), station.latitude)
    months = days.monthly()
    known = months.clearness.notna()
    radiation = months.usable["radiation"][known]
    sunset = 7.5 * months.geometry["day_length"][known]
    estimates = {name: radiation * snb.diffuse_fraction(months.clearness[known], sunset, name) for name in CORRELATIONS}

    # Our inference, not a published correlation: of FAO-56's K = 0.25 + 0.50 s, the overcast part is the diffuse part.
    estimates["0.25 / (0.25 + 0.50 s)"] = radiation * 0.25 / (0.25 + 0.50 * months.relative_sunshine[known])
    by_day = tilted_daily(days.usable["radiation"], days.latitude, 0)["diffuse"]
    estimates["erbs, day by day"] = by_day.groupby(by_day.index.to_period("M")).mean()[radiation.index]

    scores = {name: snb.score(estimate, months.usable["diffuse"][known]) for name, estimate in estimates.items()}
    scores["erbs, scored on single days"] = snb.score(by_day, days.usable["diffuse"])
    return pd.DataFrame(scores).T[["n", "rmse", "mbe_percent", "mape"]]
