# The code cells of 00_sun_geometry as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, plots
from solarnb.exercises import check, confirm

# %%
plots.earth("The North Pole leans towards the sun in June, and away from it in December", latitude=40)


# %%
def sin(degrees):
    return np.sin(np.radians(degrees))


def cos(degrees):
    return np.cos(np.radians(degrees))


def declination(day):
    return 23.45 * sin(360 * (284 + day) / 365)


print(f"21 June: {declination(172):.2f}°. 21 December: {declination(355):.2f}°.")

# %%
sunset = snb.sunset_hour_angle(52.1, 172)
plots.hour_angle(f"At 52° N in June, the Earth turns {sunset:.0f}° from noon to sunset", latitude=52.1, day=172)


# %%
def sunset_angle(latitude, day):
    cosine = -np.tan(np.radians(latitude)) * np.tan(np.radians(declination(day)))
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def day_length(latitude, day):
    return 2 * sunset_angle(latitude, day) / 15


# %%
days = pd.RangeIndex(1, 366)
latitudes = {"Equator": 0, "Dhaka, 24° N": 23.71, "Utrecht, 52° N": 52.1, "North Pole": 90}
lengths = pd.DataFrame(index=days)
for name, latitude in latitudes.items():
    lengths[name] = day_length(latitude, days)
title = "The farther from the equator, the more the day length changes"
plots.lines(title, lengths, "Day of the year", "Day length, N (h)")


# %%
def extraterrestrial(latitude, day):
    omega = np.linspace(-180, 180, 86400, endpoint=False)  # one step for each second
    delta = declination(day)
    sin_height = sin(latitude) * sin(delta) + cos(latitude) * cos(delta) * cos(omega)
    facing_the_sun = 1367 * (1 + 0.033 * cos(360 * day / 365))  # W/m²
    horizontal = facing_the_sun * np.maximum(sin_height, 0)  # nothing at night
    return horizontal.sum() / 1e6  # a watt for a second is a joule


print(f"Dhaka on 21 June: {extraterrestrial(23.71, 172):.2f} MJ/m²/day")

# %%
for latitude in (-90, -35, 0, 23.71, 70, 90):
    for day in (1, 80, 172, 355):
        assert np.isclose(day_length(latitude, day), snb.day_length(latitude, day))
        assert np.isclose(extraterrestrial(latitude, day), snb.extraterrestrial(latitude, day), atol=0.001)

# %%
h0 = pd.DataFrame(index=days)
for name, latitude in latitudes.items():
    h0[name] = snb.extraterrestrial(latitude, days)
print(f"21 June: equator {h0.at[172, 'Equator']:.1f}, North Pole {h0.at[172, 'North Pole']:.1f} MJ/m²/day")
plots.lines("In June the pole gets more than the equator", h0, "Day of the year", "H₀ (MJ/m²/day)")

# %%
ways = pd.DataFrame()
for way in ("mean", "mid", "klein"):
    ways[way] = snb.monthly_geometry(23.71, days=way)["h0"]
difference = ways.max(axis=1) / ways.min(axis=1) - 1
print(f"Largest difference in any month: {100 * difference.max():.1f} %")

# %%
dhaka = snb.example("dhaka")
k = dhaka.clearness
print(f"K runs from {k.min():.2f} in month {k.idxmin()} to {k.max():.2f} in month {k.idxmax()}")
plots.months(
    "Dhaka's monsoon hides the sun just when H₀ is highest",
    {"H₀": dhaka.geometry["h0"]},
    dhaka.data["radiation"],
    label="H, satellite",
)

# %%
noon = 90 - abs(23.71 - declination(355))
explorer = explorers.sun(day=135)
explorer.with_still(f"At Dhaka the noon sun is overhead in June, and {noon:.0f}° up in December")

# %%
check("0.1", None)

# %%
# Solution 0.1: click to open
confirm("0.1", 23.45 * sin(360 * (284 + 46) / 365))

# %%
check("0.2", None)

# %%
# Solution 0.2: click to open
confirm("0.2", 2.1 * 3.6 / snb.extraterrestrial(40, 355))  # both in MJ

# %%
check("0.3", None)

# %%
# Solution 0.3: click to open
# Going north, the day lengthens faster than the sun sinks, until well past the tropic.
june = pd.Series(snb.extraterrestrial(np.arange(61), 172))
confirm("0.3", june.idxmax())
