# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: tags,jupyter,-all
#     formats: ipynb,py//py:percent
#     notebook_metadata_filter: kernelspec,jupytext,-jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 9. A panel's year
#
# **Question.** You have twelve monthly values of sunshine or radiation. How many kilowatt-hours will solar panels give
# in a year, and how sure can you be?
#
# **Answer.** The best estimate is called **P50**: the true value is as likely to be above it as below. A careful value
# is **P90**, which is reached nine times in ten. From sunshine alone, the first year's P90 is about 13 % below its P50.
# The two largest uncertainties are the long-term radiation and the system itself. For Dhaka, the lines that were fitted
# to Bangladesh's own pyranometers give 12 to 14 % less than our P50.
#
# **Try it:** [the sliders](#Explore) change the tilt, the direction, the ground and the size.
#
# You will learn to build an uncertainty budget, as the solar industry does. The symbols are listed in
# [notebook 0](00_sun_geometry.ipynb).

# %%
import calendar
import warnings

import numpy as np
import pandas as pd
from scipy.stats import norm

import solarnb as snb
from solarnb import plots
from solarnb.exercises import check, confirm
from solarnb.explorers import Explorer, slider

# %% [markdown]
# ## The data
#
# Put your own numbers in the next cell. It starts with Dhaka's sunshine for 1984–2013, which we computed from the
# ground records of the Bangladesh Meteorological Department. If you have twelve means of radiation on flat ground (GHI)
# from a pyranometer or a satellite, put them in `RADIATION`. The sunshine is then not used. Give means of many years,
# and divide a month's total by its days.
#
# The **performance ratio** is the share of the ideal energy that is left after heat, dust, wires and the inverter
# (which makes alternating current). Every kWh below is proportional to it. **Our 0.80 is an assumption**, so ask your
# supplier for theirs. For Dhaka, the PVWatts model gives 0.80 too, if there is no shade and the system never stops.
# With its usual 3 % for each of those, it gives 0.75.

# %%
SUNSHINE = [6.5, 7.6, 8.0, 7.8, 6.8, 4.4, 4.1, 4.6, 4.6, 6.4, 7.3, 6.6]  # hours a day, January to December
RADIATION = None  # or twelve values in square brackets, like the sunshine
UNIT = "kWh"  # of RADIATION: "kWh" or "MJ", for each m² and day
LATITUDE = 23.8  # degrees; south is negative
LONGITUDE = 90.4  # degrees; west is negative
TIME_ZONE = "Asia/Dhaka"  # or hours ahead of UTC

SIZE = 5  # kW, the panels' rated power
TILT = 24  # degrees from flat
AZIMUTH = None  # None faces the equator; 0 is north, 90 east, 180 south and 270 west
ALBEDO = 0.2  # the share of light that the ground reflects
PERFORMANCE_RATIO = 0.80

# %% [markdown]
# ## From sunshine to P50
#
# First we need the radiation on flat ground. `snb.estimate` finds it from sunshine, as in
# [notebook 7](07_no_pyranometer.ipynb). We ask for an 80 % interval, because that leaves 10 % below its low end.

# %%
MONTHS = range(1, 13)
if RADIATION is None:
    sunshine = pd.DataFrame({"sunshine": SUNSHINE}, index=MONTHS)
    estimate = snb.estimate(snb.Station(sunshine, LATITUDE), level=0.8)
    flat = estimate["radiation"]  # MJ/m²/day
else:
    assert UNIT in ("kWh", "MJ"), 'UNIT must be "kWh" or "MJ".'
    flat = pd.Series(RADIATION, index=MONTHS) * (3.6 if UNIT == "kWh" else 1)

# %% [markdown]
# Second comes the transposition onto the plane of array, as in [notebook 4](04_six_zones_tilted.ipynb). We take the
# anisotropic sky of Hay and Davies. For a roof, it comes closest to an hour-by-hour calculation.

# %%
tilted = snb.tilted(flat, LATITUDE, TILT, AZIMUTH, ALBEDO, sky="hay-davies")["total"]
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
gain = (DAYS @ tilted) / (DAYS @ flat) - 1
title = f"A tilt of {TILT}° changes the year's radiation by {100 * gain:+.0f} %"
plots.months(title, {"on the panels": tilted, "on flat ground": flat})


# %% [markdown]
# Third, light becomes electricity. A panel gives its rated power $P$ (kW) at an irradiance of 1 kW/m². So if $H_T$
# kWh/m² fall on it, the energy in kWh is
#
# $$E = P \times \frac{H_T}{1\ \mathrm{kW/m^2}} \times \text{performance ratio}$$
#
# The kWh for each kW are called the **specific yield**.


# %%
def monthly_kwh(flat, tilt=TILT, azimuth=AZIMUTH, albedo=ALBEDO, size=SIZE, latitude=LATITUDE):
    with warnings.catch_warnings(action="ignore"):  # snb.tilted has given its warnings above
        on_panels = snb.tilted(flat, latitude, tilt, azimuth, albedo, sky="hay-davies")["total"]
    light = DAYS * on_panels / 3.6  # kWh/m² in each month
    return size * light * PERFORMANCE_RATIO


p50 = monthly_kwh(flat).sum()
print(f"P50: {p50:.0f} kWh in the first year, or {p50 / SIZE:.0f} kWh for each kW")

# %% [markdown]
# ### A second opinion for Dhaka
#
# Our estimate comes from other countries. The paper of [notebook 3](03_bangladesh_stations.ipynb) recommends two
# sunshine lines that were fitted to pyranometers in Bangladesh. NASA's satellite values, from
# [notebook 1](01_dhaka.ipynb), give one more answer. This figure is always for Dhaka, whichever place you chose.

# %%
dhaka_sunshine = snb.example("bangladesh_stations", "Dhaka").usable[["sunshine"]].round(1)
dhaka = snb.Station(dhaka_sunshine, 23.8)
opinions = {
    "NASA's satellite": snb.example("dhaka").usable["radiation"],
    "our estimate from sunshine": snb.estimate(dhaka)["radiation"],
    "ground line, sarkar-1": snb.published("sarkar-1").predict(dhaka),
    "ground line, sarkar-7": snb.published("sarkar-7").predict(dhaka),
}
roof = {"tilt": 24, "azimuth": 180, "albedo": 0.2, "size": 5, "latitude": 23.8}
kwh = pd.Series({name: monthly_kwh(radiation, **roof).sum() for name, radiation in opinions.items()})

below = 100 * (1 - kwh.filter(like="ground") / kwh["our estimate from sunshine"])
title = f"For 5 kW at Dhaka, the ground lines give {below.min():.0f} to {below.max():.0f} % less than we do"
plots.bars(title, kwh, "Energy (kWh a year)", digits=0)

# %% [markdown]
# We infer that haze is the cause: it weakens the sunlight, but hardly shortens the sunshine. The pyranometers may also
# have read low, and we cannot check them. **For a roof in Bangladesh, the ground lines are the careful choice.** To use
# one, put its twelve values in `RADIATION`, with `UNIT = "MJ"`. `opinions` holds them for Dhaka.
#
# ## The uncertainty budget
#
# P50 can be wrong for several separate reasons. An **uncertainty budget** lists them, each with its standard deviation
# in per cent. We begin with the long-term radiation.
#
# From sunshine, the yearly mean has an interval of its own. In a normal distribution, one value in ten lies more than
# 1.28 standard deviations below the mean. So the low end of our 80 % interval gives the standard deviation.
#
# For measured or satellite radiation we take 5 %, from the study named below. That suits a good source. A dirty
# pyranometer, or a satellite over haze, can be much further off, as [notebook 5](05_biratnagar.ipynb) shows.

# %%
if RADIATION is None:
    year = estimate.attrs["yearly_mean"]
    gap = 100 * (1 - year["low"] / year["radiation"])
    long_term = (round(gap / 1.28, 1), "the world model's errors in other countries")
else:
    long_term = (5.0, "Thevenard and Pelland")

# %% [markdown]
# Some years are duller than others. This is **interannual variability**. At the 20 world stations that have eight whole
# years, its standard deviation is 2.4 to 6.5 %, and we take their median.
#
# The last two rows are from a study of a plant in Toronto (Thevenard and Pelland, "Estimating the uncertainty in
# long-term photovoltaic yield predictions", *Solar Energy*). For the system they give 3 % for the panels' rating, 2 %
# for soiling and 5 % for other causes. We leave out their 1.5 % for snow.
#
# **Change these numbers if you know better ones.** On a wall, or facing away from the equator, the transposition is
# less sure; the page `docs/panels.md` has the figures.

# %%
rows = {
    "long-term radiation": long_term,
    "interannual variability": (4.5, "the median of 20 world stations"),
    "transposition": (3.0, "Thevenard and Pelland"),
    "system": (6.2, "Thevenard and Pelland: the root of 3² + 2² + 5²"),
}
budget = pd.DataFrame(rows, index=["standard deviation (%)", "source"]).T
budget

# %% [markdown]
# The first two rows are in per cent of the radiation on flat ground, and we need per cent of the energy. A duller sky
# has less direct sunlight, and that is what a tilt catches. So we try 1 % less radiation, and see how much the energy
# falls. This factor is the **sensitivity**.

# %%
sensitivity = 100 * (1 - monthly_kwh(0.99 * flat).sum() / p50)
print(f"1 % less radiation gives {sensitivity:.2f} % less energy")


# %% [markdown]
# The rows have separate causes, so they seldom all go wrong together. We therefore add their squares, and take the
# root. Only the variability averages out over $Y$ years. The other three are the same in every year.
#
# $$\sigma = \sqrt{\sigma_\text{radiation}^2 + \frac{\sigma_\text{variability}^2}{Y} + \sigma_\text{transposition}^2
# + \sigma_\text{system}^2}$$


# %%
def squares(years):
    deviations = budget["standard deviation (%)"].astype(float)
    deviations[["long-term radiation", "interannual variability"]] *= sensitivity
    deviations["interannual variability"] /= np.sqrt(years)
    return deviations**2


def sigma(years):  # as a share of P50
    return np.sqrt(squares(years).sum()) / 100


print(" + ".join(f"{square:.1f}" for square in squares(1)), f"= {squares(1).sum():.1f}")
print(f"The root is {100 * sigma(1):.1f} %, for one year")

# %% [markdown]
# **Predict:** which row matters most? And how much would it help to know the transposition exactly?

# %%
shares = 100 * squares(1) / squares(1).sum()
shares = shares.sort_values(ascending=False)
title = f"The largest row is {shares.index[0]!r}, and the next is {shares.index[1]!r}"
plots.bars(title, shares, "Share of the first year's sum of squares (%)", digits=1)

# %% [markdown]
# Squaring makes the small rows matter very little. So work on the largest rows first. For the radiation, that means
# [borrowing a pyranometer](07_no_pyranometer.ipynb#How-long-must-I-borrow-a-pyranometer?). For the system, it means
# tested panels and a plan for cleaning them.
#
# ## P50 and P90
#
# We assume a normal distribution around P50. The chance that the energy is above some value is its **exceedance
# probability**. P90 is the value whose exceedance probability is 90 %:
#
# $$\text{P90} = \text{P50} \times (1 - 1.28\,\sigma)$$

# %%
p90 = p50 * (1 - 1.28 * sigma(1))
first_year = norm(p50, p50 * sigma(1))
assert round(first_year.sf(p90), 2) == 0.9  # sf is the exceedance probability

energy = np.linspace(first_year.ppf(0.001), first_year.ppf(0.999), 400)
likelihood = pd.Series(first_year.pdf(energy) / first_year.pdf(p50), index=energy)
curves = {"the first year": likelihood}
for name, value in {"P50": p50, "P90": p90}.items():
    curves[f"{name}, {value:.0f} kWh"] = pd.Series([0, 1.05], index=[value, value])

title = f"P90 is {100 * (1 - p90 / p50):.0f} % below P50, and the chance of less is one in ten (shaded)"
figure = plots.lines(title, curves, "Energy in the first year (kWh)", "Likelihood, relative to P50")
figure.axes[0].fill_between(energy, likelihood, where=energy <= p90, alpha=0.25)
figure

# %% [markdown]
# ### Many years
#
# Panels give a little less each year. This ageing is called **degradation**. The median of nearly 2,000 published rates
# is 0.5 % a year (Jordan and Kurtz 2013, *Progress in Photovoltaics* 21, 12–29). Hot places may lose more.

# %%
DEGRADATION = 0.005  # the share that is lost each year

periods = {}
for years in (1, 10, 25):
    left = (1 - DEGRADATION) ** np.arange(years)  # the share of the first year's power, in each year
    mean_p50 = p50 * left.mean()
    mean_p90 = mean_p50 * (1 - 1.28 * sigma(years))
    periods[years] = {"σ (%)": 100 * sigma(years), "P50 (kWh a year)": mean_p50, "P90 (kWh a year)": mean_p90}
periods = pd.DataFrame(periods).T.rename_axis("mean of the first ... years")
periods.round({"σ (%)": 1, "P50 (kWh a year)": 0, "P90 (kWh a year)": 0})

# %% [markdown]
# Over many years the variability averages out, but degradation takes away more than that gains. So always say which
# period your P90 is for.
#
# A P90 is not a minimum. One roof in ten falls below it, and Dhaka's ground lines lie on either side of our P90. The
# budget also knows nothing of shade, snow, power cuts or repairs. Take those off separately.
#
# ## Why not add up `low`?
#
# An estimate has a column `low`. It is tempting to add up that column, and to call the sum the year's low value.
#
# **Predict:** is that too low, too high, or right?
#
# We try it at Dhaka, with the `low` of months, and with the `low` of twelve days that each have their month's sunshine.

# %%
dates = pd.to_datetime([f"2001-{month}-15" for month in MONTHS])
with warnings.catch_warnings(action="ignore"):  # one date a month looks like a slip, but we mean it
    by_day = snb.estimate(snb.Station(dhaka_sunshine.set_axis(dates), 23.8), level=0.8)
by_month = snb.estimate(dhaka, level=0.8)
by_year = by_month.attrs["yearly_mean"]
lows = {
    "each day's low (wrong)": by_day["low"].sum() / by_day["radiation"].sum(),
    "each month's low (wrong)": by_month["low"].sum() / by_month["radiation"].sum(),
    "the year's own low": by_year["low"] / by_year["radiation"],
}
gaps = 100 * (1 - pd.Series(lows))
plots.bars("Adding up the low ends makes the year look too uncertain", gaps, "Gap below the estimate (%)", digits=1)

# %% [markdown]
# Both shortcuts give a value that is too low. They describe a year in which *every* day, or every month, is as unlucky
# as one in ten. But an error has two parts:
#
# - The **random error** changes from day to day and from season to season. Over a year, it mostly cancels.
# - The **systematic error** belongs to the place: its haze, its kind of cloud, its sunshine recorder. It is the same
#   every day, so it never cancels.
#
# The year's own interval keeps all of the second part, and little of the first. That is why the budget uses it. More
# years of sunshine will not make it narrower. Only measured radiation will.
#
# ## Explore
#
# `sketch` draws the axes once. `update` moves the line each time that you move a slider. The budget stays as it is
# above.


# %%
LARGEST = 1.5 * SIZE  # kW, the end of the slider


def sketch(figure):
    top = max(monthly_kwh(flat, tilt, None, albedo=1, size=LARGEST).max() for tilt in range(0, 91, 10))
    ax = figure.add_subplot(xlabel="Month", ylabel="P50 energy (kWh a month)", ylim=(0, 1.05 * top))
    ax.set_xticks(MONTHS, calendar.month_abbr[1:])
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="#e6e6e6")
    ax.plot(monthly_kwh(flat), "--", color="grey", label="where the sliders start")
    (line,) = ax.plot(monthly_kwh(flat), color="#0072B2", linewidth=2, label="now")
    figure.legend(loc="outside lower center", ncols=2, frameon=False)

    def update(tilt, azimuth, albedo, size):
        months = monthly_kwh(flat, tilt, azimuth, albedo, size)
        line.set_ydata(months)
        return f"P50 {months.sum():.0f} kWh and P90 {months.sum() * p90 / p50:.0f} kWh in the first year."

    return [line], update


# %%
to_equator = 180 if LATITUDE >= 0 else 0
sliders = {
    "tilt": slider("Tilt (°)", TILT, 0, 90),
    "azimuth": slider("Azimuth (°)", to_equator if AZIMUTH is None else AZIMUTH, 0, 360),
    "albedo": slider("Albedo (0 to 1)", ALBEDO, 0, 1, 0.05),
    "size": slider("Size (kW)", SIZE, 0, LARGEST, SIZE / 10),
}

# %%
explorer = Explorer(sketch, **sliders)
explorer.with_still(f"{SIZE} kW of panels give about {p50:.0f} kWh a year")

# %% [markdown]
# Two things to try:
#
# 1. Find the tilt with the highest P50. Then find the tilt whose worst month is highest. Which would you choose for a
#    house that is not connected to the grid?
# 2. Turn the panels to the east, at an azimuth of 90°. Which tilt is best now?
#
# ## Hours
#
# Design programs need hours. `snb.hourly` makes a **typical year** from your twelve means, in W/m². `ghi` is the global
# horizontal irradiance. `dni` is the **direct normal irradiance**, the beam on a surface that faces the sun. `dhi` is
# the **diffuse horizontal irradiance**. The dates say 2001, but they stand for any year.

# %%
typical_year = snb.hourly(flat, LATITUDE, LONGITUDE, TIME_ZONE)
assert np.isclose(typical_year["ghi"].sum() * 3600 / 1e6, DAYS @ flat)  # the same MJ/m²; an hour has 3600 seconds

week = typical_year.loc["2001-03-01":"2001-03-07"]
day_of_march = 1 + np.arange(len(week)) / 24
title = "The typical year has clear days and dull days, in a made-up order"
plots.lines(title, week[["ghi", "dhi"]].set_axis(day_of_march), "Day of March", "Irradiance (W/m²)")

# %% [markdown]
# Each month has the mix of clear and dull days that is usual for its clearness index. **The order of the days is made
# up**, so do not size a battery from it. The hours are smooth, so they miss quick changes and peaks. Under haze, `dni`
# by itself is far too high, although the sum on a roof is close.
#
# The library pvlib takes this table as it is. It models the heat and the inverter, so it needs no performance ratio.
# The page `docs/panels.md` has an example.
#
# ## Exercises
#
# The numbers 9.2 and 9.3 belong to exercises in older copies of this notebook.
#
# **9.1, by hand.** Panels of 3 kW get a yearly mean of 16.2 MJ/m²/day. The performance ratio is 0.75. How many kWh do
# they give in 365 days?

# %%
check("9.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 9.1: click to open
confirm("9.1", 3 * (365 * 16.2 / 3.6) * 0.75)

# %% [markdown]
# **9.4, by hand.** A roof has a P50 of 6000 kWh in its first year. Its budget has 6 % for the long-term radiation, 4 %
# for the variability, 3 % for the transposition and 6 % for the system. All four are standard deviations of the energy.
# What is the first year's P90, in kWh?

# %%
check("9.4", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 9.4: click to open
combined = np.sqrt(0.06**2 + 0.04**2 + 0.03**2 + 0.06**2)
confirm("9.4", 6000 * (1 - 1.28 * combined))

# %% [markdown]
# **Investigate.** A year with a good pyranometer might bring the long-term radiation down to 3 %. Put that in the
# budget, and run the cells again. By how many kWh does P90 rise? Which row is the largest now?
#
# This is the last notebook. To start from a file of your own, go back to [6. Your station](06_your_station.ipynb).
