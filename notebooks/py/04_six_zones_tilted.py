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
# # 4. Six zones: radiation on a tilted surface
#
# *Datta, Chowdhury, Saha, Islam and Rahman, "Tilted And Horizontal Solar Radiation For 6 Zones In Bangladesh".*
#
# **Question.** How much more radiation does a panel get if we tilt it towards the sun?
#
# **Answer.** In Bangladesh, 7 to 9 % more in a year. The gain comes in winter; in summer the panel loses a little. The
# paper's rule, tilt = latitude, gives a yearly total within 0.2 % of the best. Changing the tilt twice a year adds
# about 5 % more.
#
# You will split radiation into its parts and follow each part onto a slope. The symbols are listed in [notebook
# 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm
from solarnb.papers import six_zones

# %% [markdown]
# ## The data
#
# The paper gives monthly global radiation $H$ for six cities in its Table 3, in MJ/m²/day. It calls the values
# "measured". It names NASA's satellite service and the Bangladesh Meteorological Department (BMD) as sources, without
# saying which gave what. They are probably **satellite** estimates, as in [notebook 1](01_dhaka.ipynb), whose Dhaka
# values are nearly the same. Our figures keep the word "measured".

# %%
latitude = papers.table("six_zones_1")["latitude"]
H = papers.table("six_zones_3_global")
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
H

# %% [markdown]
# ## The method
#
# Sunlight reaches a tilted surface by three routes. **Beam** radiation comes straight from the sun. **Diffuse**
# radiation, $H_d$, comes from the whole sky. And some light is **reflected** by the ground. For a tilt of $\beta$
# degrees from the horizontal, the total on the surface is
#
# $$H_T = (H - H_d)\,R_b + H_d\,\frac{1 + \cos\beta}{2} + H\,\rho\,\frac{1 - \cos\beta}{2}$$
#
# $H_T$, $H$ and $H_d$ are in MJ/m²/day. $R_b$ is the beam on the tilted surface divided by the beam on flat ground. The
# two fractions are the shares of sky and of ground in the surface's view; we assume that the sky is equally bright
# everywhere. The **albedo** $\rho$ is the share of light that the ground reflects. The paper does not give it; we use
# the usual 0.2.
#
# **Step 1: the diffuse part.** It is rarely measured, but a cloudier month has a larger diffuse share, $H_d/H$. The
# paper gets that share from two cubics in the clearness index $K$, known as the Erbs correlation. One is for short
# days, and one for days with a sunset angle above 81.4°. They hold for $K$ from 0.3 to 0.8.


# %%
def erbs(K, sunset_angle):
    short_days = 1.391 - 3.560 * K + 4.189 * K**2 - 2.137 * K**3
    long_days = 1.311 - 3.022 * K + 3.427 * K**2 - 1.821 * K**3
    return np.where(sunset_angle <= 81.4, short_days, long_days)


phi, h = latitude["Dhaka"], H["Dhaka"]
sun = snb.monthly_geometry(phi, days="klein")
h_d = h * erbs(h / sun["h0"], sun["sunset_hour_angle"])
plots.months("In Dhaka's monsoon, over half of the light is diffuse", {"diffuse, estimated": h_d}, h, label="global")

# %% [markdown]
# **Step 2: the beam.** At latitude $\varphi$, tilt a surface towards the equator by $\beta$. It is now parallel to flat
# ground at latitude $\varphi - \beta$. So $R_b$ is the day's sum of sunlight at that latitude, divided by the sum at
# our own.
#
# There is one difficulty. In summer the sun passes behind the panel before it sets, and the panel's sum must stop
# there. So there are two sunset angles, although the paper's eq. 7 uses one symbol for both. `day_sum` is the last
# bracket of the formula for $H_0$ in notebook 0.


# %%
def day_sum(latitude, sunset):
    phi, delta, omega = np.radians(latitude), np.radians(sun["declination"]), np.radians(sunset)
    return np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)


beta = phi  # the paper's choice of tilt
panel_sunset = np.minimum(sun["sunset_hour_angle"], snb.sunset_hour_angle(phi - beta, sun["day"]))
R_b = day_sum(phi - beta, panel_sunset) / day_sum(phi, sun["sunset_hour_angle"])
print(f"R_b is {R_b[12]:.2f} in December and {R_b[6]:.2f} in June")

# %% [markdown]
# **Step 3: add the parts.** `snb.tilted` gets the same answer in another way. It adds up the day in small slices,
# which also works for surfaces that face east or west.

# %%
sky_view = (1 + np.cos(np.radians(beta))) / 2
h_t = (h - h_d) * R_b + h_d * sky_view + h * 0.2 * (1 - sky_view)
assert np.allclose(h_t, snb.tilted(h, phi, tilt=beta)["total"], atol=0.005)
plots.months(
    "At Dhaka, tilting gains much in winter and loses a little in summer", {"tilted": h_t}, h, label="horizontal"
)

# %% [markdown]
# ## The paper's tables
#
# **Table 2** fits the line of [notebook 1](01_dhaka.ipynb) in each zone. The paper does not print its sunshine, so we
# can only approach this table. We use the BMD's ground records for the years that it names, 2003–2010. In our rows, $a$
# and $b$ are fitted again, but the scores are those of the printed line. MBE and RMSE are in MJ/m²/day. The paper's
# "MAPE" keeps its signs, so it is our MPE, in per cent.

# %%
ours = pd.DataFrame({zone: six_zones.approach(zone) for zone in H}).T
pd.concat({"printed": papers.table("six_zones_2"), "ours": ours}).swaplevel().loc[H.columns].round(2)

# %%
estimated = pd.DataFrame(
    {zone: snb.published(f"six-zones-{zone}").predict(snb.example("six_zones", zone)) for zone in H}
)
plots.panels("With BMD sunshine, the printed lines roughly follow all six zones (Figure 1)", estimated, H)

# %% [markdown]
# Our $a$ is within 0.04 of the paper's. Our slopes $b$ are all steeper, by 0.03 to 0.07. In December and January the
# lines are mostly too low, as in notebook 1.
#
# **Table 3** also gives the diffuse radiation, and **Table 4** the radiation at tilt = latitude. Here are both in
# MJ/m²/day, recomputed from $H$ alone.


# %%
def diffuse(zone):
    sun = snb.monthly_geometry(latitude[zone], days="klein")
    return H[zone] * snb.diffuse_fraction(H[zone] / sun["h0"], sun["sunset_hour_angle"])


def on_slope(zone, tilt):
    return snb.tilted(H[zone], latitude[zone], tilt)["total"]


table_3 = pd.DataFrame({zone: diffuse(zone) for zone in H})
assert np.allclose(table_3["Dhaka"], h_d)
table_3.round(2)

# %%
table_4 = pd.DataFrame({zone: on_slope(zone, latitude[zone]) for zone in H})
table_4.round(2)

# %%
yearly = pd.DataFrame({"printed": papers.table("six_zones_4_annual")["total"], "recomputed": DAYS @ table_4})
yearly = yearly.sort_values("printed", ascending=False)
print(f"Largest gap in a yearly total: {100 * (yearly['recomputed'] / yearly['printed'] - 1).abs().max():.1f} %")
plots.bars(
    "Rajshahi gets the most and Barishal the least (Figure 2)",
    yearly,
    "Yearly total at tilt = latitude (MJ/m²)",
    digits=0,
)

# %% [markdown]
# We get the paper's order of the six zones. But Chittagong and Khulna are only 2 MJ/m² apart, which is a tie.
#
# ## What reproduces
#
# The paper gives neither its albedo nor the day that stands for each month. So few numbers match to the last digit, and
# the size of the gaps tells us more. The verdicts are explained in [notebook 1](01_dhaka.ipynb#What-reproduces).

# %%
papers.tally(snb.audit("six_zones"))


# %%
def short_day_diffuse(zone):
    h0 = snb.monthly_geometry(latitude[zone], days="klein")["h0"]
    return H[zone] * erbs(H[zone] / h0, sunset_angle=0)


printed_3, printed_4 = papers.table("six_zones_3_diffuse"), papers.table("six_zones_4")
gaps = {
    "diffuse": table_3 - printed_3,
    "diffuse, short-day cubic": pd.DataFrame({zone: short_day_diffuse(zone) for zone in H}) - printed_3,
    "tilted": table_4 - printed_4,
}
print(f"Rajshahi in June, as printed: {H.at[6, 'Rajshahi']} flat, {printed_4.at[6, 'Rajshahi']} tilted")
pd.DataFrame({name: gap.abs().max() for name, gap in gaps.items()}).rename_axis("largest gap (MJ/m²/day)").round(2)

# %% [markdown]
# - For Khulna, Rajshahi and Sylhet, the printed diffuse radiation is much closer to the short-day cubic used all year.
#   Chittagong and Barishal follow the switch at 81.4°. Dhaka follows neither.
# - Table 4 comes within 0.2 MJ/m²/day for Chittagong and Barishal. For Rajshahi and Sylhet, single months are up to 4.9
#   and 3.2 MJ/m²/day off, although the yearly totals agree.
# - Rajshahi's printed June *gains* from the tilt, when the sun is overhead and a tilt must lose. So that column
#   probably started from other values of $H$. This is our inference.
#
# ## Beyond the paper: the best tilt
#
# The paper takes tilt = latitude to be best. **Predict:** the monsoon clouds the summer, and the winter is clear.
# Should the best tilt be steeper or flatter than the latitude?
#
# We also try changing the tilt twice a year: one angle for October to March, and another for April to September.


# %%
WINTER, SUMMER = [10, 11, 12, 1, 2, 3], [4, 5, 6, 7, 8, 9]
tilts = pd.DataFrame({"latitude": latitude[H.columns]})
for name, months in {"year": None, "winter": WINTER, "summer": SUMMER}.items():
    tilts[name] = [snb.best_tilt(H[zone], latitude[zone], months=months) for zone in H]
tilts.rename_axis("best tilt (°)").round(1)


# %% [markdown]
# The best tilt for the year is 25 to 28°. It is a little steeper than the latitude, because the clear months are those
# with a low sun. The summer angle is near zero, but a real panel needs some slope, so that rain can wash it.
#
# How much does each choice gain in a year?


# %%
def gains(zone):
    flat, rule = DAYS @ H[zone], DAYS @ table_4[zone]
    best, winter, summer = (on_slope(zone, tilts.at[zone, name]) for name in ("year", "winter", "summer"))
    twice = winter.where(H.index.isin(WINTER), summer)
    return {
        "rule over flat": rule / flat,
        "best over rule": DAYS @ best / rule,
        "two tilts over rule": DAYS @ twice / rule,
    }


(100 * (pd.DataFrame({zone: gains(zone) for zone in H}).T - 1)).rename_axis("gain (%)").round(2)

# %% [markdown]
# The paper's rule gains 7 to 9 % over a flat panel. The best tilt adds less than 0.2 % to that, because the yearly
# total changes very slowly near its peak. Two tilts a year add about 5 %.
#
# ## Explore
#
# **When you move the latitude, each month keeps its clearness index $K$.** So you carry the chosen zone's weather to
# another place, and $H$ changes with $H_0$. The **azimuth** is the direction that the surface faces: 0° is north, 90°
# east, 180° south.

# %%
totals = [DAYS @ on_slope("Dhaka", tilt) for tilt in range(15, 36)]
assert min(totals) > 0.98 * max(totals)
explorer = explorers.tilt()
explorer.still("At Dhaka, any tilt from 15° to 35° is within 2 % of the best yearly total")

# %% tags=["nbval-ignore-output"]
explorer

# %% [markdown]
# Two things to try:
#
# 1. Set the tilt to 90°, a wall. Raise the albedo from 0.2 to 0.8, which is snow. Why does it matter so much more now
#    than at 24°?
# 2. Reset, and move to latitude −30. The panel now faces the pole. Which azimuth brings the radiation back?
#
# ## Exercises
#
# **4.1, by hand.** $H$ = 20 MJ/m²/day, the albedo is 0.2 and the tilt is 30°. How much ground-reflected radiation
# reaches the surface, in MJ/m²/day?

# %%
check("4.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 4.1: click to open
confirm("4.1", 20 * 0.2 * (1 - np.cos(np.radians(30))) / 2)

# %% [markdown]
# **4.2.** A water heater in Sylhet is needed only from November to February. What is its best tilt, in degrees? Use
# `snb.best_tilt`.

# %%
check("4.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 4.2: click to open
confirm("4.2", snb.best_tilt(H["Sylhet"], latitude["Sylhet"], months=[11, 12, 1, 2]))

# %% [markdown]
# **4.3, investigate.** A roof in Khulna slopes at 25° but faces east. What per cent of the yearly total does it lose,
# compared with the same roof facing south? Use `snb.tilted(..., azimuth=90)` and `DAYS`. Would a flat roof be better?

# %%
check("4.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 4.3: click to open
# A flat roof would be better: it loses only about 7 %.
east, south = (DAYS @ snb.tilted(H["Khulna"], latitude["Khulna"], 25, azimuth=a)["total"] for a in (90, 180))
assert round(100 * (1 - DAYS @ H["Khulna"] / south)) == 7
confirm("4.3", 100 * (1 - east / south))

# %% [markdown]
# Next: [5. Biratnagar](05_biratnagar.ipynb), and what an error figure can hide.
