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
# **Answer.** That depends on whose data we start from. With the paper's values, most of which are from a satellite,
# tilt = latitude gains 7 to 9 % in a year, and the best tilt is a little steeper than the latitude. With the lines of
# notebook 3, which were fitted to pyranometers on the ground, it gains only 4 to 7 %. At Dhaka the gain falls from 8 %
# to about 5 %, and the best tilt from 27° to 21–23°. The gain comes in winter, and the satellite's winter is much
# brighter. Either way, tilt = latitude is within 0.2 % of the best, and changing the tilt twice a year adds 4 to 5 %.
#
# **Try it:** [the sliders](#Explore) tilt the panel, turn it, and move it to another latitude.
#
# You will split radiation into its parts, follow each part onto a slope, and see how much the answer depends on the
# data. The symbols are listed in [notebook 0](00_sun_geometry.ipynb).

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
# The paper's Table 3 gives monthly means of $H$ for six cities, in MJ/m²/day. $H$ is the global horizontal irradiation
# (GHI): all the sunlight on flat ground. The paper calls the values "measured". It names NASA's satellite service and
# the Bangladesh Meteorological Department (BMD) as sources, without saying which gave what.
# [Notebook 1](01_dhaka.ipynb#Where-did-the-measurements-come-from?) shows that Dhaka's, Chittagong's, Barishal's and
# Khulna's are NASA's **satellite** estimates for 1983–2005. Rajshahi's and Sylhet's are not, and we do not know their
# source.

# %%
latitude = papers.table("six_zones_1")["latitude"]
H = papers.table("six_zones_3_global")
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
ZONES = list(H.columns)
H

# %% [markdown]
# ## The method
#
# We know the GHI, and we want the irradiation on the panel's own surface, which is called the **plane of array** (POA).
# The calculation from one to the other is **transposition**.
#
# Sunlight reaches a tilted surface by three routes. **Beam** (or direct) radiation comes straight from the sun.
# **Diffuse** radiation comes from the whole sky; on flat ground it is the **diffuse horizontal irradiation** (DHI),
# $H_d$. And some light is **reflected** by the ground.

# %%
plots.light_routes("A tilted panel sees less of the sky, and some of the ground", latitude=23.7, tilt=40)

# %% [markdown]
# For a tilt of $\beta$ degrees from the horizontal, the POA irradiation is
#
# $$H_T = (H - H_d)\,R_b + H_d\,\frac{1 + \cos\beta}{2} + H\,\rho\,\frac{1 - \cos\beta}{2}$$
#
# $H_T$, $H$ and $H_d$ are in MJ/m²/day. $R_b$ is the beam on the tilted surface divided by the beam on flat ground. The
# two fractions are the shares of sky and of ground in the surface's view. We assume that the sky is equally bright
# everywhere: this is the **isotropic sky** of Liu and Jordan. The **albedo** $\rho$ is the share of light that the
# ground reflects. The paper does not give it; we use the usual 0.2.
#
# **Step 1: the diffuse part.** It is rarely measured, but a cloudier month has a larger **diffuse fraction**, $H_d/H$.
# A formula that splits the GHI in this way is a **decomposition model**. The paper uses Erbs's, which has two cubics in
# the clearness index $K$. One is for short days, and one for days with a sunset angle above 81.4°. They hold for $K$
# from 0.3 to 0.8.


# %%
def erbs(K, sunset_angle):
    short_days = 1.391 - 3.560 * K + 4.189 * K**2 - 2.137 * K**3
    long_days = 1.311 - 3.022 * K + 3.427 * K**2 - 1.821 * K**3
    return np.where(sunset_angle <= 81.4, short_days, long_days)


phi = latitude["Dhaka"]
h = H["Dhaka"]
sun = snb.monthly_geometry(phi, days="klein")
K = h / sun["h0"]
h_d = h * erbs(K, sun["sunset_hour_angle"])
title = "In Dhaka's monsoon, over half of the light is diffuse"
plots.months(title, {"diffuse, estimated": h_d}, h, label="GHI,\nsatellite")

# %% [markdown]
# **Step 2: the beam.** At latitude $\varphi$, tilt a surface towards the equator by $\beta$. It is now parallel to flat
# ground at latitude $\varphi - \beta$. So $R_b$ is the day's sum of sunlight at that latitude, divided by the sum at
# our own.
#
# There is one difficulty. In summer the sun passes behind the panel before it sets, and the panel's sum must stop
# there. So there are two sunset angles, although the paper's equation 7 uses one symbol for both. `day_sum` is the last
# bracket of the formula for $H_0$ in notebook 0.


# %%
def day_sum(latitude, sunset):
    phi = np.radians(latitude)
    delta = np.radians(sun["declination"])
    omega = np.radians(sunset)
    return np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)


beta = phi  # the paper's choice of tilt
ground_sunset = sun["sunset_hour_angle"]
sun_goes_behind = snb.sunset_hour_angle(phi - beta, sun["day"])
panel_sunset = np.minimum(ground_sunset, sun_goes_behind)  # whichever comes first
R_b = day_sum(phi - beta, panel_sunset) / day_sum(phi, ground_sunset)
print(f"R_b is {R_b[12]:.2f} in December and {R_b[6]:.2f} in June")

# %% [markdown]
# **Step 3: add the parts.** `snb.tilted` gets the same answer in another way. It adds up the day in small slices,
# which also works for surfaces that face east or west.

# %%
sky_view = (1 + np.cos(np.radians(beta))) / 2
beam = (h - h_d) * R_b
from_sky = h_d * sky_view
from_ground = h * 0.2 * (1 - sky_view)
h_t = beam + from_sky + from_ground

assert np.allclose(h_t, snb.tilted(h, phi, tilt=beta)["total"], atol=0.005)
title = "At Dhaka, tilting gains much in winter and loses a little in summer"
plots.months(title, {"POA": h_t}, h, label="GHI,\nsatellite")

# %% [markdown]
# A real sky is brighter near the sun. A model that allows for this has an **anisotropic sky**; Hay and Davies's and
# Perez's are the best known. A panel that faces the sun then gets a little more. We keep the isotropic sky, as the
# paper does.

# %%
anisotropic = snb.tilted(h, phi, tilt=beta, sky="hay-davies")["total"]
print(f"Hay and Davies's sky gives {100 * (anisotropic.sum() / h_t.sum() - 1):.1f} % more at Dhaka")

# %% [markdown]
# ## The paper's tables
#
# **Table 2** fits the line of [notebook 1](01_dhaka.ipynb) in each zone. The paper does not print its sunshine, so we
# cannot repeat this table exactly. We use the BMD's ground records for the years that it names, 2003–2010. In our rows,
# $a$ and $b$ are fitted again, but the scores are those of the printed line. MBE and RMSE are in MJ/m²/day.
#
# The column `mpe` is a mean error in per cent. The paper calls it "MAPE", a name that usually means errors without
# their signs. But its equation 11 keeps the signs, and so do we. Two printed rows cannot follow that equation, as we
# [show below](#What-reproduces).

# %%
printed_2 = papers.table("six_zones_2")
our_2 = pd.DataFrame({zone: six_zones.approach(zone) for zone in ZONES}).T  # a row for each zone
change = our_2 - printed_2
print(f"Our a is within {change['a'].abs().max():.2f} of the paper's")
print(f"Our b is higher by {change['b'].min():.2f} to {change['b'].max():.2f}")

rows = {}
for zone in ZONES:
    rows[zone, "printed"] = printed_2.loc[zone]
    rows[zone, "ours"] = our_2.loc[zone]
pd.DataFrame(rows).T.round(2)

# %%
estimated = pd.DataFrame()
for zone in ZONES:
    line = snb.published(f"six-zones-{zone}")
    station = snb.example("six_zones", zone)
    estimated[zone] = line.predict(station)
title = "With BMD sunshine, the printed lines roughly follow all six zones (Figure 1)"
plots.panels(title, estimated, H, label="the paper's H")

# %% [markdown]
# The paper concludes that a straight line can be used in all six zones, and our test agrees. Our slopes $b$ are a
# little steeper. In December and January the lines are mostly too low, as in notebook 1.
#
# **Table 3** also gives the diffuse irradiation, and **Table 4** the POA irradiation at tilt = latitude. Here are both
# in MJ/m²/day, recomputed from $H$ alone.


# %%
def diffuse(zone):
    sun = snb.monthly_geometry(latitude[zone], days="klein")
    K = H[zone] / sun["h0"]
    return H[zone] * snb.diffuse_fraction(K, sun["sunset_hour_angle"])


def on_slope(zone, tilt):
    return snb.tilted(H[zone], latitude[zone], tilt)["total"]


table_3 = pd.DataFrame({zone: diffuse(zone) for zone in ZONES})
assert np.allclose(table_3["Dhaka"], h_d)
table_3.round(2)

# %%
table_4 = pd.DataFrame({zone: on_slope(zone, latitude[zone]) for zone in ZONES})
table_4.round(2)

# %%
printed_totals = papers.table("six_zones_4_annual")["total"]
our_totals = DAYS @ table_4  # @ multiplies each month by its days, and adds the twelve
gap = 100 * (our_totals / printed_totals - 1)
print(f"Largest gap in a yearly total: {gap.abs().max():.1f} %")

yearly = pd.DataFrame({"printed": printed_totals, "recomputed": our_totals})
yearly = yearly.sort_values("printed", ascending=False)
plots.bars(
    "Rajshahi gets the most and Barishal the least (Figure 2)",
    yearly,
    "Yearly POA irradiation at tilt = latitude (MJ/m²)",
    digits=0,
)

# %% [markdown]
# We get the paper's order of the six zones. But Chittagong and Khulna are only 2 MJ/m² apart, so they are really equal.
#
# ### Which months are best?
#
# The abstract says that a tilted surface gets most from November to February. The conclusion says that it rises from
# October to March; we take this to mean the gain from tilting. We check both in the paper's own Table 4. Months are
# numbered from 1, January.

# %%
printed_4 = papers.table("six_zones_4")
rows = {}
for zone in ZONES:
    best_four = printed_4[zone].nlargest(4).index
    gains_from_tilt = printed_4[zone] > H[zone]
    gaining = H.index[gains_from_tilt]
    rows[zone] = {"best four months": list(best_four), "months that gain": list(gaining)}

mean_gain = (printed_4 - H).mean(axis=1)  # over the six zones
print("Months that gain most:", list(mean_gain.nlargest(4).index))
pd.DataFrame(rows).T

# %% [markdown]
# The conclusion holds: every zone gains from October to March, and in September too. The abstract's months do not hold:
# March is among the best four in every zone. November to February are the months that *gain* most from a tilt, which
# may be what the authors meant.
#
# ## What reproduces
#
# The verdicts are explained in [notebook 1](01_dhaka.ipynb#What-reproduces). The page `docs/what-reproduces.md` has the
# details.

# %%
audit = snb.audit("six_zones")
audit["verdict"].value_counts().to_frame("numbers")

# %% [markdown]
# Many numbers differ, but the test is strict. So let us see how far our Tables 3 and 4 are from the printed ones.


# %%
def short_day_diffuse(zone):
    h0 = snb.monthly_geometry(latitude[zone], days="klein")["h0"]
    return H[zone] * erbs(H[zone] / h0, sunset_angle=0)  # an angle of 0 always picks the short-day cubic


printed_3 = papers.table("six_zones_3_diffuse")
short_day_3 = pd.DataFrame({zone: short_day_diffuse(zone) for zone in ZONES})

largest_gap = pd.DataFrame()
largest_gap["diffuse"] = (table_3 - printed_3).abs().max()
largest_gap["diffuse, short-day cubic"] = (short_day_3 - printed_3).abs().max()
largest_gap["tilted"] = (table_4 - printed_4).abs().max()
largest_gap.rename_axis("largest gap (MJ/m²/day)").round(2)

# %%
older = snb.example("dhaka")  # the data of notebook 1
older_score = snb.score(snb.published("dhaka").predict(older), older.data["radiation"])
assert np.allclose(older_score[["r", "rmse"]], printed_2.loc["Dhaka", ["r", "rmse"]], atol=0.005)

# %% [markdown]
# - For Khulna, Rajshahi and Sylhet, the printed diffuse irradiation is much closer to the short-day cubic used all
#   year. Chittagong and Barishal follow the switch at 81.4°. Dhaka's diffuse irradiation seems to have been computed
#   from notebook 1's *estimates* of $H$.
# - Small differences in method may explain many of the last digits: another $H_0$, a rounded $K$, digits cut off, and
#   one sunset angle in equation 7.
# - Table 4 comes within 0.2 MJ/m²/day for Chittagong and Barishal. For Rajshahi and Sylhet, single months are up to 4.9
#   and 3.2 MJ/m²/day off, although the yearly totals agree.
# - In Table 2, the `mpe` of Chittagong and Khulna is too large for their MBE and RMSE, if signs are kept. So
#   these two may be means without signs. But Dhaka's value is negative, so the column seems to mix the two kinds.
# - Dhaka's $a$, $b$, $r$ and RMSE in Table 2 are those of notebook 1, although that paper's years are 1983–2010.
#
# ### Working backwards from Table 4
#
# The paper does not give its albedo, or the day that stands for each month. Could they cause such large gaps?

# %%
changes = {"Albedo 0.3": {"albedo": 0.3}, "The 15th of each month": {"days": "mid"}}
for name, options in changes.items():
    other = snb.tilted(H["Rajshahi"], latitude["Rajshahi"], latitude["Rajshahi"], **options)
    moved = other["total"] - table_4["Rajshahi"]
    print(f"{name} moves Rajshahi by at most {moved.abs().max():.1f} MJ/m²/day")
print(f"Rajshahi in June, as printed: {H.at[6, 'Rajshahi']} flat, {printed_4.at[6, 'Rajshahi']} tilted")


# %% [markdown]
# They cannot. And Rajshahi's printed June *gains* from the tilt, although the sun is then overhead and a tilt must
# lose. So that column probably started from other values of $H$. We can find them: with the printed $H_d$ held fixed,
# $H_T$ is a straight line in $H$. Then we score them against the $H$ of Table 3.


# %%
def radiation_behind_table_4(zone):
    def total(h):
        return snb.tilted(h, latitude[zone], latitude[zone], diffuse=printed_3[zone])["total"]

    slope = total(H[zone] + 1) - total(H[zone])
    missing = printed_4[zone] - total(H[zone])
    return H[zone] + missing / slope


rows = {}
for zone in ("Rajshahi", "Sylhet"):
    rows[zone, "from Table 4"] = snb.score(radiation_behind_table_4(zone), H[zone])
    rows[zone, "printed in Table 2"] = printed_2.loc[zone]
scores = pd.DataFrame(rows).T
scores[["r", "mbe", "rmse"]].round(2)

# %% [markdown]
# These are almost the scores that Table 2 prints for the sunshine line. So we infer that, in these two zones, the
# authors tilted the line's *estimates* of $H$. The paper does not print those estimates. We therefore cannot check
# single months.
#
# ## Beyond the paper: the best tilt
#
# The paper takes tilt = latitude to be best. **Predict:** the monsoon clouds the summer, and the winter is clear.
# Should the best tilt be steeper or flatter than the latitude?
#
# We also try changing the tilt twice a year: one angle for October to March, and another for April to September.


# %%
WINTER = [10, 11, 12, 1, 2, 3]
SUMMER = [4, 5, 6, 7, 8, 9]

rows = {}
for zone in ZONES:
    rows[zone] = {
        "latitude": latitude[zone],
        "year": snb.best_tilt(H[zone], latitude[zone]),
        "winter": snb.best_tilt(H[zone], latitude[zone], months=WINTER),
        "summer": snb.best_tilt(H[zone], latitude[zone], months=SUMMER),
    }
tilts = pd.DataFrame(rows).T
tilts.rename_axis("best tilt (°)").round(1)


# %% [markdown]
# With the paper's GHI, the best tilt for the year is 25 to 28°. It is a little steeper than the latitude, because the
# clear months are those with a low sun. The summer angle is near zero, but a real panel needs some slope, so that rain
# can wash it.
#
# How much does each choice gain in a year?


# %%
def per_cent_more(new, old):
    return 100 * (new / old - 1)


def tilt_study(ghi, latitude):
    def poa(tilt):
        return snb.tilted(ghi, latitude, tilt)["total"]

    best = snb.best_tilt(ghi, latitude)
    two_tilts = poa(snb.best_tilt(ghi, latitude, months=SUMMER))
    steep = poa(snb.best_tilt(ghi, latitude, months=WINTER))
    two_tilts.loc[WINTER] = steep.loc[WINTER]

    rule = DAYS @ poa(latitude)  # the paper's rule: tilt = latitude
    return {
        "best tilt (°)": best,
        "rule over flat (%)": per_cent_more(rule, DAYS @ ghi),
        "best over rule (%)": per_cent_more(DAYS @ poa(best), rule),
        "two tilts over rule (%)": per_cent_more(DAYS @ two_tilts, rule),
    }


gain = pd.DataFrame({zone: tilt_study(H[zone], latitude[zone]) for zone in ZONES}).T
gain.round(2)

# %% [markdown]
# The paper's rule gains 7 to 9 % over a flat panel. The best tilt adds less than 0.2 % to that, because the yearly
# total changes very slowly near its peak. Two tilts a year add about 5 %.
#
# ### The same question, from the ground
#
# All of this rests on the paper's GHI, and four of its six series are a satellite's.
# [Notebook 3](03_bangladesh_stations.ipynb#The-method) gives us a second opinion. Its models 1 and 7 are sunshine lines
# that were fitted to Bangladesh's own pyranometers, so we call them the *ground lines*. We apply them to the BMD's
# sunshine for 1984–2013. The results are estimates too, and not measurements.


# %%
def sources(zone):
    station = snb.example("bangladesh_stations", zone.replace("Barishal", "Barisal"))  # the BMD's spelling
    return {
        "the paper's GHI": H[zone],
        "ground line 1": snb.published("sarkar-1").predict(station),
        "ground line 7": snb.published("sarkar-7").predict(station),
    }


at_dhaka = pd.DataFrame(sources("Dhaka"))
ground = at_dhaka[["ground line 1", "ground line 7"]]
for name in ground:
    above = per_cent_more(h, ground[name])
    year = per_cent_more(DAYS @ h, DAYS @ ground[name])
    print(f"Satellite above {name}: December {above[12]:.0f} %, July {above[7]:.0f} %, the year {year:.0f} %")
title = "At Dhaka, the satellite is farthest above the ground lines in winter"
plots.months(title, ground, h, ylabel="GHI (MJ/m²/day)", label="the paper's GHI,\nsatellite")

# %% [markdown]
# **Predict:** with the ground lines, will a tilt gain more or less? Will the best tilt be steeper or flatter?

# %%
rows = {}
for zone in ZONES:
    for source, ghi in sources(zone).items():
        rows[zone, source] = tilt_study(ghi, latitude[zone])
study = pd.DataFrame(rows).T
assert study["best over rule (%)"].max() < 0.2
assert study.drop("the paper's GHI", level=1)["two tilts over rule (%)"].between(3.5, 4.5).all()
study.round(1)

# %% [markdown]
# In every zone the ground lines give a smaller gain, 4 to 7 %, and a flatter tilt. At Dhaka the gain is 4.4 to 5.4 %
# and not 8.0 %. The best tilt is 21 to 23° and not 27°, so it is now *below* the latitude. Two tilts a year still add
# about 4 %.
#
# Why? A tilt gains only on the beam, and only when the sun is low. The ground lines have a darker winter. So winter
# counts for less in the year, and more of its light is diffuse:

# %%
december = at_dhaka.loc[12].to_frame("GHI in December")
december["K"] = december["GHI in December"] / sun.at[12, "h0"]
december["diffuse fraction"] = erbs(december["K"], sun.at[12, "sunset_hour_angle"])
december["beam"] = december["GHI in December"] * (1 - december["diffuse fraction"])
december.round(2)  # GHI and beam are in MJ/m²/day

# %% [markdown]
# In December the ground lines have a beam of 6 to 7 MJ/m²/day, where the satellite has almost 12.
#
# Which answer is right? We cannot prove either, because we have no measurement on a tilted surface here. A satellite
# can miss winter haze and fog, and [notebook 5](05_biratnagar.ipynb#Satellite-against-ground) finds a gap in the same
# direction in Nepal. But a pyranometer that is not cleaned reads too low, and so does a line that was fitted to it. For
# a design, tilt = latitude is safe with either source. For a promise of energy, quote both answers, and plan with the
# smaller. The gap in the GHI itself then matters even more than the gap in the gain, and
# [notebook 9](09_a_panels_year.ipynb) turns it into kilowatt-hours.
#
# ## Explore
#
# The explorer uses the paper's GHI and the isotropic sky.
# **When you move the latitude, each month keeps its clearness index $K$.** So the chosen zone's weather moves with you,
# and $H$ changes with $H_0$. The **azimuth** is the direction that the surface faces: 0° is north, 90° east, 180°
# south.
#
# The drawing looks along the panel's lower edge, so the panel always faces left. The sun is that of noon at the
# equinox, in March or September. Its beam is dotted when it falls on the back of the panel.

# %%
totals = [DAYS @ on_slope("Dhaka", tilt) for tilt in range(15, 36)]
assert min(totals) > 0.98 * max(totals)
explorer = explorers.tilt()
explorer.with_still("At Dhaka, any tilt from 15° to 35° is within 2 % of the best yearly total")

# %% [markdown]
# Two things to try:
#
# 1. Set the tilt to 90°, a wall. Raise the albedo from 0.2 to 0.8, which is snow. Why does it matter so much more now
#    than at 24°?
# 2. Reset, and move to latitude −30. The panel now faces the pole. Which azimuth brings the POA irradiation back?
#
# ## Exercises
#
# **4.1, by hand.** $H$ = 20 MJ/m²/day, the albedo is 0.2 and the tilt is 30°. How much ground-reflected irradiation
# reaches the plane of array, in MJ/m²/day?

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
east = DAYS @ snb.tilted(H["Khulna"], latitude["Khulna"], 25, azimuth=90)["total"]
south = DAYS @ snb.tilted(H["Khulna"], latitude["Khulna"], 25, azimuth=180)["total"]
flat = DAYS @ H["Khulna"]
assert round(100 * (1 - flat / south)) == 7
confirm("4.3", 100 * (1 - east / south))

# %% [markdown]
# Next: [5. Biratnagar](05_biratnagar.ipynb), and what an error figure can hide.
