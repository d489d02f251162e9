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
# **Question.** You have twelve monthly values of sunshine. How many kilowatt-hours will solar panels give in a year,
# and how many can you promise?
#
# **Answer.** The best estimate is called **P50**: the true value is as likely to be above it as below. The value to
# promise is **P90**, which is reached nine times in ten. From sunshine alone, the long-term P90 is about a tenth below
# P50, because we are not sure of the place. For a single year it is lower still, because the weather changes.
#
# **Try it:** [the sliders](#Explore) change the tilt, the ground and the size.
#
# You will learn which errors cancel over a year and which do not. Then you will follow the light through a day, and
# find the dullest week. The symbols are listed in [notebook 0](00_sun_geometry.ipynb).

# %%
import warnings

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import papers, plots
from solarnb.exercises import check, confirm
from solarnb.explorers import Explorer, slider

# %% [markdown]
# ## The data
#
# Put your own numbers in the next cell. It starts with Dhaka's sunshine for 1984–2013, which we computed from the
# ground records of the Bangladesh Meteorological Department. If you have monthly totals, divide each by the days in its
# month. The panels face the equator.
#
# The **performance ratio** is the share of the ideal energy that is left after heat, dust, wires and the inverter
# (which makes alternating current). **Our 0.80 is an assumption, and not a result.** Ask your supplier for theirs.
# Every kWh below is proportional to it.

# %%
SUNSHINE = [6.5, 7.6, 8.0, 7.8, 6.8, 4.4, 4.1, 4.6, 4.6, 6.4, 7.3, 6.6]  # hours a day, January to December
LATITUDE = 23.8  # degrees; south is negative
LONGITUDE = 90.4  # degrees; west is negative
TIME_ZONE = "Asia/Dhaka"  # or hours ahead of UTC

SIZE = 5  # kW, the panels' rated power
TILT = 24  # degrees from flat
ALBEDO = 0.2  # the share of light that the ground reflects
PERFORMANCE_RATIO = 0.80

# %% [markdown]
# ## From sunshine to P50
#
# First, `snb.estimate` turns sunshine into radiation on flat ground, as in [notebook 7](07_no_pyranometer.ipynb). We
# ask for an 80 % interval. It leaves 10 % on each side, so its low end is a P90.

# %%
sunshine = pd.DataFrame({"sunshine": SUNSHINE}, index=range(1, 13))
estimate = snb.estimate(snb.Station(sunshine, LATITUDE), level=0.8)
flat = estimate["radiation"]  # MJ/m²/day

# %% [markdown]
# Second, `snb.tilted` turns it onto the panels, as in [notebook 4](04_six_zones_tilted.ipynb). We take the Hay-Davies
# sky, which adds a bright patch around the sun. For a roof it comes closest to an hour-by-hour calculation.

# %%
tilted = snb.tilted(flat, LATITUDE, TILT, albedo=ALBEDO, sky="hay-davies")["total"]
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
gain = (DAYS @ tilted) / (DAYS @ flat) - 1
title = f"A tilt of {TILT}° changes the year's radiation by {100 * gain:+.0f} %"
plots.months(title, {"on the panels": tilted, "on flat ground": flat})


# %% [markdown]
# Third, light becomes electricity. A panel gives its rated power $P$ (kW) in a light of 1 kW/m². So if $H_T$ kWh/m²
# fall on it, the energy in kWh is
#
# $$E = P \times \frac{H_T}{1\ \mathrm{kW/m^2}} \times \text{performance ratio}$$


# %%
def monthly_kwh(flat, tilt=TILT, albedo=ALBEDO, size=SIZE):
    with warnings.catch_warnings(action="ignore"):  # snb.tilted has given its warnings above
        on_panels = snb.tilted(flat, LATITUDE, tilt, albedo=albedo, sky="hay-davies")["total"]
    light = DAYS * on_panels / 3.6  # kWh/m² in each month
    return size * light * PERFORMANCE_RATIO


p50 = monthly_kwh(flat).sum()
print(f"P50: {p50:.0f} kWh a year, or {p50 / SIZE:.0f} kWh for each kW")

# %% [markdown]
# ## P90: doubt about the long-term mean
#
# The estimate has a column `low`. It is tempting to put that column in place of `flat`, and to call the result P90.
#
# **Predict:** is that too low, too high, or right?
#
# The year has an interval of its own, so we can compare. We also try the `low` of single days, on twelve days that each
# have their month's sunshine. Each **gap** is how far `low` lies below its estimate, as a share. We call the year's gap
# the **doubt**.

# %%
year = estimate.attrs["yearly_mean"]
doubt = 1 - year["low"] / year["radiation"]

dates = pd.to_datetime([f"2001-{month}-15" for month in sunshine.index])
with warnings.catch_warnings(action="ignore"):  # one date a month looks like a slip, but we mean it
    single_days = snb.estimate(snb.Station(sunshine.set_axis(dates), LATITUDE), level=0.8)
gaps = {
    "each day's low (wrong)": 1 - single_days["low"].sum() / single_days["radiation"].sum(),
    "each month's low (wrong)": 1 - estimate["low"].sum() / estimate["radiation"].sum(),
    "the year's own low": doubt,
}

# %%
lows = {name: monthly_kwh(flat * (1 - gap)).sum() for name, gap in gaps.items()}
p90 = lows["the year's own low"]
title = f"The long-term mean has a P90 of {p90:.0f} kWh, {100 * (1 - p90 / p50):.0f} % below its P50"
plots.bars(title, pd.Series(lows | {"P50": p50}), "Energy (kWh a year)", digits=0)

# %% [markdown]
# Both shortcuts are too low. They describe a year in which *every* day, or every month, is as unlucky as one in ten.
# But an error has two parts:
#
# - One part changes from day to day and from season to season. Over a year, its highs and lows mostly cancel.
# - The other part belongs to the place: its haze, its kind of cloud, its sunshine recorder. That part is the same every
#   day, so it never cancels.
#
# The year's own interval keeps all of the second part, and little of the first. More years of sunshine will not make it
# narrower. Only measured radiation will.
#
# ## P90: the swing between years
#
# Even if we knew the long-term mean exactly, some years would be duller than others. Twelve means cannot show that.
# So we borrow a long record: the ground measurements of the Hong Kong Observatory. We start in 2006, because of the
# jump that [notebook 8](08_your_paper.ipynb#A-lesson-from-Hong-Kong) found.
#
# Your climate may vary more or less. If you have ten years of radiation from nearby, put their means in `years`, as a
# pandas Series.

# %%
with warnings.catch_warnings(action="ignore"):  # it warns of that jump
    hong_kong = snb.example("hong_kong")
measured = hong_kong.usable["radiation"].loc["2006":]
by_year = measured.groupby(measured.index.year)
years = by_year.mean()[by_year.count() == 12]  # whole years only

spread = years.std() / years.mean()
title = f"The {len(years)} years that we borrow have a standard deviation of {100 * spread:.1f} %"
plots.lines(title, {}, "Year", "Yearly mean radiation (MJ/m²/day)", years)


# %% [markdown]
# We assume a normal distribution. One year in ten then lies more than 1.28 standard deviations below the mean. We call
# that gap the **swing**. It averages out over $Y$ years, and the doubt does not. The two have separate causes, so they
# add as squares:
#
# $$\text{gap} = \sqrt{\text{doubt}^2 + \frac{\text{swing}^2}{Y}}$$


# %%
swing = 1.28 * spread


def gap(number_of_years):
    return np.sqrt(doubt**2 + swing**2 / number_of_years)


print(f"Doubt about the long-term mean: {100 * doubt:.1f} %. Swing of one year: {100 * swing:.1f} %.")
print(f"P50:                           {p50:.0f} kWh a year")
print(f"P90 of the long-term mean:     {p90:.0f}")
print(f"P90 of the mean of ten years:  {monthly_kwh(flat * (1 - gap(10))).sum():.0f}")
print(f"P90 of a single year:          {monthly_kwh(flat * (1 - gap(1))).sum():.0f}")

# %% [markdown]
# On tilted panels, the energy falls by a little more than the gap. A duller sky has less direct sunlight, and that is
# what a tilt catches.
#
# Always say which P90 you give. All three cover only the radiation on flat ground. They leave out errors in the tilt
# calculation and in the performance ratio, and they know nothing of shade, snow or ageing.
#
# ### One place in ten
#
# A P90 is not a minimum. At Hong Kong we can test it, because the radiation was measured there.

# %%
normals = hong_kong.normals().usable
from_sunshine = snb.estimate(snb.Station(normals[["sunshine"]], hong_kong.latitude), level=0.8)
guess = from_sunshine.attrs["yearly_mean"]
truth = np.average(normals["radiation"], weights=DAYS)
assert truth < guess["low"]
print(f"Hong Kong, in MJ/m²/day: P50 {guess['radiation']:.1f}, P90 {guess['low']:.1f}, measured {truth:.1f}")

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
guess = snb.estimate(dhaka, level=0.8).attrs["yearly_mean"]
ground_line = np.average(snb.published("sarkar-1").predict(dhaka), weights=DAYS)
assert ground_line < guess["low"]
print(f"Dhaka, in MJ/m²/day: P50 {guess['radiation']:.1f}, P90 {guess['low']:.1f}, Bangladesh's line {ground_line:.1f}")

# %% [markdown]
# Hong Kong is one of the places that fall below their P90. We infer that its haze is the cause. Dhaka may be another:
# the line that [notebook 3](03_bangladesh_stations.ipynb) takes from Bangladesh's pyranometers is also below our P90.
# If your air is hazy, or if much money depends on the answer, [borrow a
# pyranometer](07_no_pyranometer.ipynb#How-long-must-I-borrow-a-pyranometer?).
#
# ## Explore
#
# `sketch` draws the axes once. `update` moves the line each time that you move a slider.


# %%
LARGEST = 1.5 * SIZE  # kW, the end of the slider


def sketch(figure):
    top = max(monthly_kwh(flat, tilt, albedo=1, size=LARGEST).max() for tilt in range(0, 91, 10))
    ax = figure.add_subplot(xlabel="Month", ylabel="P50 energy (kWh a month)", xticks=flat.index, ylim=(0, 1.05 * top))
    ax.plot(monthly_kwh(flat), "--", color="grey", label="where the sliders start")
    (line,) = ax.plot(monthly_kwh(flat), "s-", label="now")
    figure.legend(loc="outside lower center", ncols=2, frameon=False)

    def update(tilt, albedo, size):
        kwh = monthly_kwh(flat, tilt, albedo, size)
        long_term = monthly_kwh(flat * (1 - doubt), tilt, albedo, size).sum()
        one_year = monthly_kwh(flat * (1 - gap(1)), tilt, albedo, size).sum()
        line.set_ydata(kwh)
        return f"P50 {kwh.sum():.0f} kWh a year. P90 {long_term:.0f} in the long term, {one_year:.0f} in a single year."

    return [line], update


# %%
def sliders():
    return {
        "tilt": slider("Tilt (°)", TILT, 0, 90),
        "albedo": slider("Albedo (0 to 1)", ALBEDO, 0, 1, 0.05),
        "size": slider("Size (kW)", SIZE, 0, LARGEST, SIZE / 10),
    }


# %%
explorer = Explorer(sketch, **sliders())
explorer.with_still(f"{SIZE} kW of panels give about {p50:.0f} kWh a year")

# %% [markdown]
# Two things to try:
#
# 1. Find the tilt with the highest P50. Then find the tilt whose worst month is highest. Which would you choose for a
#    house that has only panels and a battery?
# 2. Raise the albedo to 0.8, as for fresh snow. How much does a flat panel gain? And a wall?
#
# ## Hours
#
# Design programs need hours. `snb.hourly` makes a typical year from your twelve means, in W/m². `ghi` is all the light
# on flat ground. `dni` is the beam on a surface that faces the sun, and `dhi` is the diffuse light on flat ground. The
# dates say 2001, but they stand for any year.

# %%
typical_year = snb.hourly(flat, LATITUDE, LONGITUDE, TIME_ZONE)
assert np.isclose(typical_year["ghi"].sum() * 3600 / 1e6, DAYS @ flat)  # the same MJ/m²; an hour has 3600 seconds
typical_year.loc["2001-03-21"].between_time("10:00", "14:00").round()

# %% [markdown]
# The library pvlib takes this table as it is. It models the heat and the inverter, so it needs no performance ratio.
# The project's page `docs/panels.md` has an example, and compares its kWh with this notebook's.
#
# ## Days, at Hong Kong
#
# **From here on the text is about Hong Kong, whichever place you chose.** A typical year has no bright days and no dull
# weeks. For those we need a daily record. Here are three years of days. They are our estimates from sunshine and
# temperature, and not measurements. For a daily station of your own, use `days = snb.fill(station)["radiation"]`, and
# change the place and the month.

# %%
days = papers.table("hong_kong_estimated_days")["radiation"]
days.index = pd.to_datetime(days.index)
latitude = 22.31
tilt = 22

date = days.loc["2020-12"].idxmax()  # the brightest day of a December
hours = snb.hourly(days.loc[[date]], latitude, longitude=114.17, timezone="Asia/Hong_Kong")

# %% [markdown]
# To follow the light onto a panel, we need the angle between the sun and the panel. [Notebook
# 4](04_six_zones_tilted.ipynb) had the idea: a panel that faces south is parallel to flat ground at latitude
# $\varphi - \beta$, where $\varphi$ is its own latitude and $\beta$ its tilt. (One that faces north has
# $\varphi + \beta$.) So notebook 0's formula for the sun's height gives the share of the beam that the panel catches.

# %%
clock = hours.index.hour + 0.5  # the middle of each hour
solar_noon = (clock * hours["ghi"]).sum() / hours["ghi"].sum()  # the middle of the day's light
omega = np.radians(15 * (clock - solar_noon))
delta = np.radians(snb.declination(date.day_of_year))
phi = np.radians(latitude - tilt if latitude >= 0 else latitude + tilt)
caught = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(omega)

# %%
sky_view = (1 + np.cos(np.radians(tilt))) / 2
beam = hours["dni"] * np.maximum(caught, 0)
from_sky = hours["dhi"] * sky_view
from_ground = hours["ghi"] * 0.2 * (1 - sky_view)  # an albedo of 0.2
panel = beam + from_sky + from_ground

curves = pd.DataFrame({f"tilted by {tilt}°": panel, "flat": hours["ghi"]}).set_axis(clock)
gain = panel.sum() / hours["ghi"].sum() - 1
title = f"On a bright day in {date:%B}, the tilt changes the light by {100 * gain:+.0f} %"
plots.lines(title, curves.loc[5:20], "Hour on the clock", "Radiation (W/m²)")

# %% [markdown]
# These hours are smooth, because a daily total does not say when the clouds came. They give the right energy, but they
# miss quick changes and peaks.
#
# `snb.tilted_daily` does such a sum for every day. Its `klein-theilacker` sky is evenly bright, like the one that we
# just used, so the two sums agree.

# %%
totals = snb.tilted_daily(days, latitude, tilt, sky="klein-theilacker")["total"]
assert np.isclose(panel.sum() * 3600 / 1e6, totals[date], rtol=0.02)

# %% [markdown]
# Be careful with days that were estimated from **temperature alone**. They vary too little: they lack the very clear
# days, on which a tilt gains most, and the very dull ones. So take a yearly figure from their monthly means, with
# `snb.tilted`, and do not size a battery from them.
#
# ### The dullest week
#
# A battery must last through the **dullest week**, the seven days with the least radiation. Let us find it.

# %%
on_panel = snb.tilted_daily(days, latitude, tilt)["total"] / 3.6  # kWh/m²/day
weeks = on_panel.rolling(7).mean()
last_day = weeks.idxmin()
shortfall = 7 * (on_panel.mean() - weeks.min())
print(f"Mean day: {on_panel.mean():.1f} kWh/m². In the week to {last_day:%d %b %Y}: {weeks.min():.1f} kWh/m² a day.")
print(f"That week lacks {shortfall / on_panel.mean():.1f} mean days of energy.")

# %%
days_after = (on_panel.index - last_day).days
around = on_panel.set_axis(days_after).loc[-27:21]
curves = pd.DataFrame({"on the panel": around, "the dullest week": around.loc[-6:0], "mean day": on_panel.mean()})
share = 100 * weeks.min() / on_panel.mean()
title = f"By our estimates, the dullest week gets {share:.0f} % of the usual energy"
plots.lines(title, curves, f"Days after {last_day:%d %b %Y}", "Radiation (kWh/m²/day)")

# %% [markdown]
# Suppose that on a mean day the panels make just the energy that a house uses. Then the battery must hold all that this
# week lacks. That is a lower limit: the weeks around it may be dull too, and a longer record will hold a duller week.
#
# ## Exercises
#
# **9.1, by hand.** Panels of 3 kW get a yearly mean of 16.2 MJ/m²/day. The performance ratio is 0.75. How many kWh do
# they give in 365 days?

# %%
check("9.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 9.1: click to open
confirm("9.1", 3 * (365 * 16.2 / 3.6) * 0.75)

# %% [markdown]
# **9.2.** A roof has a P50 of 6000 kWh a year. The doubt is 8 % and the swing of one year is 6 %, both as gaps from P50
# to P90 in the energy. A loan runs for four years. What is the P90 of their mean, in kWh a year?

# %%
check("9.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 9.2: click to open
confirm("9.2", 6000 * (1 - np.sqrt(0.08**2 + 0.06**2 / 4)))

# %% [markdown]
# **9.3, investigate.** A week may be too short a view. On the panel at Hong Kong, how many mean days of energy do the
# dullest 30 days lack? Would a larger battery or more panels be the better cure?

# %%
check("9.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 9.3: click to open
# Far more than the dullest week lacks. More panels help on every one of those days, and a battery only once.
estimated = papers.table("hong_kong_estimated_days")["radiation"]
light = snb.tilted_daily(estimated, 22.31, 22)["total"]
confirm("9.3", 30 * (1 - light.rolling(30).mean().min() / light.mean()))

# %% [markdown]
# This is the last notebook. To start from a file of your own, go back to [6. Your station](06_your_station.ipynb).
