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
# # 5. Biratnagar: what an error figure hides
#
# *Shrestha, Pandey, Joshi and Poudyal, "Empirical model for estimation of global solar radiation at lowland region
# Biratnagar using satellite data", BIBECHANA 18(1), doi 10.3126/bibechana.v18i1.29689.*
#
# **Question.** With no radiation instrument, can we fit the sunshine line to satellite data? And will it work
# elsewhere?
#
# **Answer.** We can, and the line fits better than four older models. But the reported error of 1.5 % lets high and low
# months cancel: a typical month is off by 7 %. That error is measured against the satellite itself. A pyranometer at
# Biratnagar reads about a third less than the satellite, but it shows signs of dirt, so neither can be taken as the
# truth. And the line is poor elsewhere: at Dhaka and Karachi it does worse than a default line meant for the whole
# world.
#
# **Try it:** [the sliders](#Explore) move the line, and show both kinds of error.
#
# You will learn to tell signed from absolute errors, to question both a satellite and a pyranometer, and what it costs
# to borrow coefficients. The symbols are listed in [notebook 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd
from scipy.stats import pearsonr

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %% [markdown]
# ## The data
#
# Biratnagar lies in the lowlands of Nepal, at 26.5° N. The sunshine is a ground record, for years that the paper does
# not name, from Nepal's Department of Hydrology and Meteorology. The global horizontal irradiation (GHI), $H$, is
# NASA's **satellite** estimate for 1983–2005, although the paper's tests call it "measured".
# [Notebook 1](01_dhaka.ipynb#Where-did-the-measurements-come-from?) finds the same twelve values in NASA's own table.
#
# Here is **Table 1**, with our own geometry beside the printed $H_0$. $H$ and $H_0$ are in MJ/m²/day, and $n$ and $N$
# in hours.

# %%
biratnagar = snb.example("biratnagar")
H = biratnagar.data["radiation"]
n = biratnagar.data["sunshine"]
H0 = biratnagar.geometry["h0"]
K = biratnagar.clearness
s = biratnagar.relative_sunshine

sun = snb.monthly_geometry(26.5, days="mean")
columns = {"printed H0": H0, "our H0": sun["h0"], "H": H, "K": K, "our N": sun["day_length"], "n": n, "s": s}
pd.DataFrame(columns).round(2)

# %%
plots.months("Sunshine peaks in April and is lowest in July (Figure 1)", measured=n, ylabel="Sunshine, n (h/day)")

# %%
plots.months(
    "Clearness follows sunshine, but stays high in December (Figure 2)",
    {"s = n/N": s},
    K,
    ylabel="Ratio (no unit)",
    label="K = H/H₀, satellite",
)

# %% [markdown]
# ## The method
#
# The paper fits the line $K = a + b\,s$ of [notebook 1](01_dhaka.ipynb), and gets $a$ = 0.29 and $b$ = 0.56.

# %%
b, a = np.polyfit(s, K, 1)  # least squares; the slope comes first
assert np.allclose(snb.fit(biratnagar, "angstrom").coefficients, [a, b])
print(f"Our fit: a = {a:.3f}, b = {b:.3f}")
plots.clearness(
    "December lies far above the paper's line; September and October lie below",
    biratnagar,
    [snb.published("biratnagar")],
    label="satellite",
)

# %% [markdown]
# ## The paper's tables
#
# **Table 3** applies five models; the estimates are in MJ/m²/day. Turton's $a$ is 0.34 in this paper and 0.30 in the
# Dhaka paper, so `solarnb` keeps both.

# %%
names = ["biratnagar", "glover-mcculloch", "page", "rietveld", "turton-biratnagar"]
table_3 = pd.DataFrame({name: snb.published(name).predict(biratnagar) for name in names})
table_3.round(2)

# %%
older_models = table_3.drop(columns="biratnagar")
all_too_low = older_models.max(axis=1) < H
assert all_too_low.loc[[11, 12, 1, 2, 3, 4, 5, 6]].all()
plots.months("From November to June, the four older models are all too low (Figure 3)", table_3, H, label="satellite")

# %% [markdown]
# **Table 2** scores them. We start from the paper's own estimates here. `mpe` is the **mean percentage error** (MPE).
# We add `mape`, the **mean absolute percentage error** (MAPE), which the paper does not have. The bias `mbe` and the
# `rmse` are in MJ/m²/day.

# %%
printed_3 = papers.table("biratnagar_3")
scores = {name: snb.score(printed_3[name], H) for name in names}
table_2 = pd.DataFrame(scores).T
table_2 = table_2[["mpe", "mape", "mbe", "rmse", "r"]]
table_2.insert(0, "printed MPE", papers.table("biratnagar_2")["mpe"])
table_2.round(2)

# %% [markdown]
# The paper draws three conclusions from this table.
#
# - *Its own line is best.* That holds for every score but $r$.
# - *All five models are statistically significant.* It shows no test, but the next cell makes one. It gives the
#   **p-value**: the chance of so high an $r$ if estimate and satellite had no relation. The p-value is small, so the
#   claim holds. Yet Page's model passes and is 16 % too low.
# - *Turton's is the best of the older models, so use it where there are no data.* It does have their lowest RMSE. But
#   that depends on which $a$ is Turton's:

# %%
p_values = [pearsonr(printed_3[name], H).pvalue for name in names]
print(f"Largest p-value among the five models: {max(p_values):.4f}")

labels = {
    "turton-biratnagar": "Turton, a = 0.34",
    "glover-mcculloch": "Glover and McCulloch",
    "turton": "Turton, a = 0.30",
}
for name, label in labels.items():
    estimate = snb.published(name).predict(biratnagar)
    print(f"{label}: RMSE {snb.score(estimate, H)['rmse']:.2f} MJ/m²/day")

# %% [markdown]
# With the Dhaka paper's $a$ = 0.30, Turton's model falls behind Glover and McCulloch's. We have not seen Turton's own
# paper, so we cannot say which value is right. (These RMSEs use Table 1's $H_0$, so they differ a little from the table
# above.)
#
# ### Signed against absolute error
#
# The paper's text says that its MPE ignores the signs of the errors, but its equation 11 keeps them. There are two
# steps, to average and to drop the sign, and their order matters:

# %%
percent = 100 * (printed_3["biratnagar"] - H) / H
print(f"Average first, then drop the sign: {abs(percent.mean()):.1f} %")
print(f"Drop the signs first, then average: {percent.abs().mean():.1f} %")
curves = pd.DataFrame({"error": percent, "signed mean": percent.mean()})
title = f"Errors of up to {percent.abs().max():.0f} % cancel to a mean of {percent.mean():.1f} %"
plots.months(title, curves, ylabel="Error (%)")

# %% [markdown]
# The printed 1.50 is the first kind (MPE), in which high months cancel low months. A line that is fitted by least
# squares passes through the middle of its points, so this mean is small even for a poor fit. The second kind (MAPE) is
# the one that tells you how far off a single month will be.
#
# For Page's model the two have the same size, because it is too low in every month.
#
# ## What reproduces
#
# The verdicts are explained in [notebook 1](01_dhaka.ipynb#What-reproduces). The page `docs/what-reproduces.md` has the
# details.

# %%
audit = snb.audit("biratnagar")
audit["verdict"].value_counts().to_frame("numbers")

# %% [markdown]
# Nothing differs, but much needed explaining. Table 1 matches means over the days of a leap year. Table 2 follows from
# Table 3, once the MPE is read as the size of the signed mean. The rest has one cause.
#
# ### A second $H_0$
#
# Our fit gave $a$ = 0.283 and $b$ = 0.575, which do not round to the paper's 0.29 and 0.56. And our Table 3 is a little
# below the printed one. Each estimate is $K \times H_0$, so we can divide by $K$ to see which $H_0$ was used. We show
# it in kWh/m²/day, the unit of NASA's service.

# %%
implied = pd.DataFrame()
for name in names:
    model_K = snb.published(name).clearness(biratnagar)
    implied[name] = printed_3[name] / model_K / 3.6
implied.assign(table_1=H0 / 3.6).round(2)

# %% [markdown]
# All five models give the same $H_0$, and it is not the one in Table 1. We take these twelve values from the first
# column. Now we test them: does this $H_0$ give the paper's coefficients?

# %%
second_H0 = 3.6 * implied["biratnagar"].round(2)
b_second, a_second = np.polyfit(s, H / second_H0, 1)
print(f"With Table 1's H0: a = {a:.3f}, b = {b:.3f}")
print(f"With the second H0: a = {a_second:.3f}, b = {b_second:.3f}")

# %% [markdown]
# It does. The second $H_0$ is also close to a more exact calculation of the sun's path. So it probably came from NASA
# with the GHI; this is our inference. The authors' arithmetic is then right, and only the $H_0$ that they used is
# missing from the paper.
#
# The lesson: $a$ and $b$ depend on the $H_0$ that they were fitted with. When you publish coefficients, say which one
# you used.
#
# ## Satellite against ground
#
# A satellite does not measure the light at the ground. It sees the light that clouds and land send back, and a model
# works out the rest. Such values are called **satellite-derived**. The paper's line was fitted to them, so it has their
# errors too, and it cannot be used to check them. A check against independent measurements is a **validation**.
#
# The paper has none, but a pyranometer stood at Biratnagar Airport in 2015. Dhakal, Gautam and Bhattarai (2020) used
# its record, and we computed monthly figures from a public copy, which `docs/data.md` names. The copy has no dates, so
# we inferred them from its temperatures. We have nine months. The column `radiation` is the GHI in MJ/m²/day. Sunshine
# is in hours a day and rain in mm a day.

# %%
airport = papers.table("biratnagar_airport")
airport.index = pd.PeriodIndex(airport.index, freq="M")
airport[["days", "radiation", "sunshine", "rain"]]

# %% [markdown]
# We also want an estimate that owes nothing to this satellite or this pyranometer. `snb.estimate` gives one from
# sunshine alone. Its equation was fitted to pyranometers in other countries, as [notebook 7](07_no_pyranometer.ipynb)
# explains. We give it the paper's sunshine, and then the airport's.


# %%
def from_sunshine(hours):
    station = snb.Station(hours.to_frame("sunshine"), latitude=26.5)
    return snb.estimate(station)["radiation"]


airport["estimate"] = from_sunshine(airport["sunshine"])
in_2015 = airport.loc["2015"]
in_2015 = in_2015.set_axis(in_2015.index.month).reindex(H.index)  # twelve rows, with NaN for a missing month

ghi = pd.DataFrame({"satellite,\n1983–2005": H})
ghi["estimate from the\npaper's sunshine"] = from_sunshine(n)
ghi["estimate from the\nairport's sunshine, 2015"] = in_2015["estimate"]
title = "The satellite is highest, the pyranometer lowest, and sunshine mostly between"
plots.months(title, ghi, in_2015["radiation"], ylabel="GHI (MJ/m²/day)", label="pyranometer, 2015")

# %%
shared = in_2015.assign(satellite=H).dropna()  # the months that all three have
means = shared[["satellite", "estimate", "radiation"]].mean().rename({"radiation": "pyranometer"})
print(f"Means of the {len(shared)} months of 2015, in MJ/m²/day:", means.round(1).to_dict())
print(f"The pyranometer is {100 * (1 - means['pyranometer'] / means['satellite']):.0f} % below the satellite")
print(f"Over the year, the satellite is {100 * (H.mean() / from_sunshine(n).mean() - 1):.0f} % above the estimate")
assert (H / from_sunshine(n)).idxmax() == 12  # the gap is largest in December

# %% [markdown]
# The pyranometer is about a third below the satellite, and the estimate from sunshine lies between them. The
# satellite's years are earlier. But the green squares and the black dots are for the very same days.
#
# ### Can we trust the pyranometer?
#
# It is tempting to call the black dots the truth. But dust and bird droppings settle on a pyranometer's glass dome, and
# it then reads too low until someone cleans it. This is **soiling**.
#
# To look for it, compare days with a similar sky. In the next table, `sunny_s` and `sunny_K` are the means of $s$ and
# $K$ on the days with $s$ of 0.6 or more. `brightest_K` is the mean of the month's three highest $K$. The last column,
# `r`, is the correlation between daily $K$ and $s$.
#
# **Predict, then look:** with a clean dome, should a sunny day's $K$ be higher in June, when the sun is high, or in
# January? Then find three things in the table: a slow change, a quick change, and a month in which the two instruments
# disagree.

# %%
airport[["sunny_days", "sunny_s", "sunny_K", "brightest_K", "r"]]

# %% [markdown]
# Decide on your answers before you read on.

# %%
signs = airport.loc["2015", ["sunny_s", "brightest_K", "sunny_K"]]
signs = signs.set_axis(signs.index.month).reindex(H.index)
signs.columns = ["s on sunny days", "K on the three\nbrightest days", "K on sunny days"]
plots.months("Equally sunny days grow dimmer until August, and then recover", signs, ylabel="Ratio (no unit)")

# %% [markdown]
# - **A slow fall.** A high sun shines through less air, so June's sunny days should have the higher $K$. Instead
#   `sunny_K` falls from 0.51 in January to 0.39 in August, while `sunny_s` stays almost the same.
# - **A recovery.** `brightest_K` jumps from 0.44 in August to 0.60 in October. A slow fall and a quick recovery are
#   what soiling and then a cleaning would give. We infer a dirty dome.
# - **A second fault.** In October, $r$ is negative: the days with more sunshine have *less* GHI. So that month's
#   sunshine, or our dating of it, is probably wrong. This may be why October's dot lies above its estimate. April's $r$
#   is low too.
#
# The signs are not proof. We have no record of cleaning, and September is missing. Haze and humid air also dim a sunny
# day. And the fall went on through the rains, which should wash loose dust away; water inside the dome would be another
# cause.
#
# ### What can we conclude?
#
# We *can* say that the sources disagree by far more than the paper's error of 1.5 %, or our 7 %. We can also say that
# the satellite is above the estimate from sunshine, most of all in December. Nearby Bangladesh shows a gap in the same
# direction. There we take a line that was fitted to pyranometers, in [notebook 3](03_bangladesh_stations.ipynb), and
# we can fit another to NASA's satellite values. We compare them for a month with half of the possible sunshine.

# %%
pairs = papers.bangladesh_stations.satellite_stations().values()
s_all = pd.concat([station.relative_sunshine for station in pairs])
K_all = pd.concat([station.clearness for station in pairs])
slope, intercept = np.polyfit(s_all, K_all, 1)

ground = snb.published("sarkar-1").coefficients
at_half = {
    "Biratnagar, satellite": 0.29 + 0.56 * 0.5,
    "Bangladesh, satellite": intercept + slope * 0.5,
    "Bangladesh, ground": ground["a"] + ground["b"] * 0.5,
}
print(f"Gap in Bangladesh: {at_half['Bangladesh, satellite'] - at_half['Bangladesh, ground']:.2f}")
plots.bars(
    "For the same sunshine, both satellite lines are above the ground line",
    pd.Series(at_half),
    "Clearness index K at s = 0.5",
)

# %% [markdown]
# So the satellite is probably too high here. One possible cause is winter haze or fog, which a satellite can miss; that
# is our guess.
#
# We *cannot* say by how much. The satellite's years are not the pyranometer's. The pyranometer may read low even in its
# best months. And the estimate from sunshine is a model, which knows nothing of the local haze. Do not fit a line to
# this record, and do not correct the satellite with it. That would need a year or more from a calibrated pyranometer
# that is cleaned often, with satellite values for the same days.
#
# ## Beyond the paper: can we borrow coefficients?
#
# The Dhaka, Karachi and Biratnagar papers all advise using their line at other places with a similar climate. The three
# cities lie within three degrees of latitude, and all have a monsoon. How well a model works away from its own place is
# its **transferability**. Let us try each line at each place. We add `fao56`, the line $K = 0.25 + 0.50\,s$. It is the
# default of the UN's Food and Agriculture Organization (FAO) for the whole world.
#
# **Predict:** is a neighbour's line better than the world default?

# %%
places = {"Dhaka": snb.example("dhaka"), "Karachi": snb.example("karachi"), "Biratnagar": biratnagar}


def cost(model, place):
    estimate = snb.published(model).predict(place)
    return snb.score(estimate, place.data["radiation"])["rmse_percent"]


models = ["dhaka", "karachi", "biratnagar", "fao56"]
travel = pd.DataFrame(index=models)
for name, place in places.items():
    travel[name] = [cost(model, place) for model in models]
plots.heat(
    "At Dhaka and Karachi, FAO's default beats both borrowed lines",
    travel.rename_axis("Coefficients from"),
    "RMSE (% of the mean)",
    "Used at",
    numbers=True,
)

# %% [markdown]
# Each line is best at home, but that is no surprise: it was fitted to those very months. The fair score at home is the
# out-of-sample error, from the leave-one-out cross-validation of [notebook 2](02_karachi.ipynb).

# %%
for name, place in places.items():
    left_out_rmse = snb.compare(place).at["angstrom", "rmse"]
    fair = 100 * left_out_rmse / place.data["radiation"].mean()
    from_elsewhere = travel[name].drop(name.lower())
    print(f"{name}: local line {fair:.1f} %, best line from elsewhere {from_elsewhere.min():.1f} %")

# %% [markdown]
# At Karachi and Biratnagar the local line still wins. At Dhaka it does not: FAO's default is better than a line fitted
# to the other eleven months. A neighbour's line beats that default only at Biratnagar.
#
# The cause may be climate, or it may be the data. Karachi's GHI is from the ground, and Biratnagar's and Dhaka's are
# from a satellite. Three places cannot separate the two causes. They do show that a similar latitude and a monsoon are
# not enough to make a line safe to borrow. [Notebook 7](07_no_pyranometer.ipynb) tests these lines at ground stations
# in many countries.
#
# ## Explore
#
# The explorer uses our own $H_0$, so its errors differ a little from the paper's. Moving the latitude changes $H_0$ and
# keeps Biratnagar's relative sunshine.

# %%
explorer = explorers.errors(biratnagar, a=0.29, b=0.56, label="satellite")
explorer.with_still("The signed mean is near zero, while single months are far from it")

# %% [markdown]
# Two things to try:
#
# 1. Set $b$ to 0, so that the model ignores sunshine. Now raise $a$ to 0.57. How good does the MPE look? And the MAPE?
# 2. Reset, and move the latitude by 5°. In which season does a wrong latitude hurt most?
#
# ## Exercises
#
# **5.1, by hand.** In three months the estimates are 14.48, 23.04 and 18.66. The satellite gives 15.12, 23.47 and
# 15.62. What is the MAPE, in per cent?

# %%
check("5.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 5.1: click to open
confirm("5.1", 100 * (0.64 / 15.12 + 0.43 / 23.47 + 3.04 / 15.62) / 3)

# %% [markdown]
# **5.2.** Karachi's line is `snb.published("karachi")`. What is its bias at Biratnagar, in MJ/m²/day to two decimals?

# %%
check("5.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 5.2: click to open
error = snb.published("karachi").predict(biratnagar) - H
confirm("5.2", error.mean())

# %% [markdown]
# **5.3, investigate.** Suppose that the satellite reads 10 % high in every month. (This is a made-up case.) Correct $K$
# for that and fit again. What is $b$, to three decimals? Does $r$ between $K$ and $s$ change? Could any score in the
# paper have warned you of such an error?

# %%
check("5.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 5.3: click to open
# a and b both shrink by the factor 1.1, and r stays the same. No score against the satellite itself can show the error.
b_corrected, a_corrected = np.polyfit(s, K / 1.1, 1)
confirm("5.3", b_corrected)

# %% [markdown]
# Next: [6. Your station](06_your_station.ipynb), where you do all this with a file of your own.
