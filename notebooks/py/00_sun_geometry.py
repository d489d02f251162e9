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
# # 0. The sun's geometry
#
# Most weather stations record sunshine, temperature, cloud and rain. Few record **solar radiation**, which is what
# farmers and engineers need. This collection follows five papers that estimate it from the ordinary records.
#
# They all use one idea. The radiation *above* the atmosphere follows from geometry alone. So the weather has to explain
# only the share of it that gets through. In this notebook you build that geometry step by step.
#
# **Try it:** [the sliders](#Explore) move the day and the latitude.
#
# | notebook | question |
# |---|---|
# | [1. Dhaka](01_dhaka.ipynb) | How do hours of sunshine become radiation? |
# | [2. Karachi](02_karachi.ipynb) | Does a curve predict better than a straight line? |
# | [3. Bangladesh, 34 stations](03_bangladesh_stations.ipynb) | Which of 45 models can you trust? |
# | [4. Six zones](04_six_zones_tilted.ipynb) | What does a tilt gain, by satellite and by ground data? |
# | [5. Biratnagar](05_biratnagar.ipynb) | What does an error figure hide, and which measurement can we trust? |
# | [6. Your station](06_your_station.ipynb) | How much radiation does your own station get? |
# | [7. No pyranometer](07_no_pyranometer.ipynb) | How good is an estimate where nobody measures radiation? |
# | [8. Your paper](08_your_paper.ipynb) | How do you get from your own station to a Word draft of a paper? |
# | [9. A panel's year](09_a_panels_year.ipynb) | How many kWh will a panel give, and what makes that uncertain? |
#
# Each idea gets its standard name in **bold** where it is first taught. The page `docs/glossary.md` lists those names.
#
# Press *Shift+Enter* to run a cell, or choose *Run > Run All Cells*. The sliders appear once their cell has run. A line
# that starts with `assert` is a check: it stays silent when it is true.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, plots
from solarnb.exercises import check, confirm

# %% [markdown]
# ## Declination: where the sun is overhead
#
# The Earth's axis leans by 23.45°. So the latitude where the noon sun is straight overhead moves north and south
# through the year. That latitude is the **declination**, $\delta$, in degrees.
#
# In the drawing, N marks the North Pole. The red dot is a place at **latitude** $\varphi$ = 40° north, at noon. In one
# day it goes once round a circle. We see that circle from its edge, as the dashed line.

# %%
plots.earth("The North Pole leans towards the sun in June, and away from it in December", latitude=40)

# %% [markdown]
# In June the rays meet the place almost from above, and most of its circle is in daylight. In December they come at a
# low angle, and most of the circle is in the night.
#
# On day $d$ of the year (1 January is day 1), with angles in degrees:
#
# $$\delta = 23.45 \sin\left(360\,\frac{284 + d}{365}\right)$$
#
# The papers use degrees and NumPy uses radians. It is easy to mix them by mistake, so we first write a `sin` and a
# `cos` that take degrees.


# %%
def sin(degrees):
    return np.sin(np.radians(degrees))


def cos(degrees):
    return np.cos(np.radians(degrees))


def declination(day):
    return 23.45 * sin(360 * (284 + day) / 365)


print(f"21 June: {declination(172):.2f}°. 21 December: {declination(355):.2f}°.")

# %% [markdown]
# ## Sunset angle and day length
#
# The Earth turns 15° an hour. The **hour angle** $\omega$ counts that turn in degrees, from the moment when the sun is
# highest (solar noon). It is negative in the morning. Here is the Earth from above the North Pole on 21 June, with a
# place at 52° north.

# %%
sunset = snb.sunset_hour_angle(52.1, 172)
plots.hour_angle(f"At 52° N in June, the Earth turns {sunset:.0f}° from noon to sunset", latitude=52.1, day=172)

# %% [markdown]
# The sun's angle above the horizon is its **altitude** (or elevation), $\alpha$. Many books use the **zenith angle**
# instead, which is $90° - \alpha$. At latitude $\varphi$ (north is positive),
#
# $$\sin\alpha = \sin\varphi\sin\delta + \cos\varphi\cos\delta\cos\omega$$
#
# At sunset $\alpha = 0$. Solve for $\omega$, and you have the **sunset hour angle** $\omega_s$ (in short, the sunset
# angle) and the **day length** $N$ in hours:
#
# $$\cos\omega_s = -\tan\varphi\tan\delta \qquad N = \frac{2\,\omega_s}{15}$$
#
# Near the poles, $-\tan\varphi\tan\delta$ can be above 1 or below −1. Then the sun does not rise that day, or does not
# set. `np.clip` handles both cases.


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

# %% [markdown]
# ## Radiation above the atmosphere
#
# The *power* of sunlight on one square metre is the **irradiance**, in W/m². On a surface that faces the sun in space
# it is about 1367 W/m², the **solar constant**. It is 3.3 % more in January, when the Earth is nearest the sun, and
# 3.3 % less in July. A horizontal surface receives only the share $\sin\alpha$ of this.
#
# Add the irradiance up, second by second, and you have the *energy* on that square metre. This is the **irradiation**,
# also called **insolation**. ("Radiation" is the everyday word for both.) The irradiation of one day above the
# atmosphere is the **extraterrestrial irradiation**, $H_0$. We give it in megajoules per square metre per day
# (MJ/m²/day); 1 kWh is 3.6 MJ.


# %%
def extraterrestrial(latitude, day):
    omega = np.linspace(-180, 180, 86400, endpoint=False)  # one step for each second
    delta = declination(day)
    sin_altitude = sin(latitude) * sin(delta) + cos(latitude) * cos(delta) * cos(omega)
    facing_the_sun = 1367 * (1 + 0.033 * cos(360 * day / 365))  # W/m²
    irradiance = facing_the_sun * np.maximum(sin_altitude, 0)  # on a horizontal surface; nothing at night
    return irradiance.sum() / 1e6  # a watt for a second is a joule


print(f"Dhaka on 21 June: {extraterrestrial(23.71, 172):.2f} MJ/m²/day")

# %% [markdown]
# The same sum can be done on paper. It gives the formula that you will meet in the papers, with $G_{sc}$ for the solar
# constant and $H_0$ in J/m²:
#
# $$H_0 = \frac{86400\,G_{sc}}{\pi}\left(1 + 0.033\cos\frac{360\,d}{365}\right)
# \left(\cos\varphi\cos\delta\sin\omega_s + \frac{\pi\,\omega_s}{180}\sin\varphi\sin\delta\right)$$
#
# The package `solarnb`, which comes with these notebooks, uses this formula. Let us check that it agrees with our own
# functions, from pole to pole.

# %%
for latitude in (-90, -35, 0, 23.71, 70, 90):
    for day in (1, 80, 172, 355):
        assert np.isclose(day_length(latitude, day), snb.day_length(latitude, day))
        assert np.isclose(extraterrestrial(latitude, day), snb.extraterrestrial(latitude, day), atol=0.001)

# %% [markdown]
# **Predict before you look:** on 21 June, which gets more above the atmosphere, the equator or the North Pole?

# %%
h0 = pd.DataFrame(index=days)
for name, latitude in latitudes.items():
    h0[name] = snb.extraterrestrial(latitude, days)
print(f"21 June: equator {h0.at[172, 'Equator']:.1f}, North Pole {h0.at[172, 'North Pole']:.1f} MJ/m²/day")
plots.lines("In June the pole gets more than the equator", h0, "Day of the year", "H₀ (MJ/m²/day)")

# %% [markdown]
# The polar sun is low, but it shines for all 24 hours.
#
# Most of the papers work with monthly means. There are three ways to get $H_0$ for a month:
#
# - `"mean"`: average over all its days.
# - `"mid"`: take the 15th.
# - `"klein"`: take the one day that Klein (1977) chose as closest to that average. We call these **Klein's days**.
#
# The difference is small, but it matters when we check a paper's tables. Here it is for Dhaka.

# %%
ways = pd.DataFrame()
for way in ("mean", "mid", "klein"):
    ways[way] = snb.monthly_geometry(23.71, days=way)["h0"]
difference = ways.max(axis=1) / ways.min(axis=1) - 1
print(f"Largest difference in any month: {100 * difference.max():.1f} %")

# %% [markdown]
# ## The clearness index
#
# At the ground, light comes both from the sun and from the sky. All of it together, on a flat surface, is the
# **global horizontal irradiation** (GHI), $H$. This is the quantity that the whole collection estimates. The papers
# call it "global radiation", and in `solarnb`'s tables its column is `radiation`. (Where you see GHI in W/m², the I
# stands for irradiance.)
#
# Now divide $H$ by $H_0$. The result is the **clearness index**:
#
# $$K = H / H_0$$
#
# $K$ has no unit. The division removes most of the geometry and leaves the weather. Here are $H$ and $H_0$ for Dhaka,
# from the first paper. Its $H$ is NASA's satellite estimate, as notebook 1 shows. The **monsoon** is the rainy
# season, from June to September.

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

# %% [markdown]
# Every model in this collection is a formula for $K$. Multiply it by $H_0$ and you have an estimate of the GHI.
#
# People who install panels give the GHI as **peak sun hours**: the hours at an irradiance of 1000 W/m² that would bring
# the day's irradiation. That is simply the irradiation in kWh/m²/day.

# %%
ghi = dhaka.data["radiation"].mean()
print(f"Dhaka's mean GHI is {ghi:.1f} MJ/m²/day, or {ghi / 3.6:.1f} peak sun hours")

# %% [markdown]
# ## The symbols
#
# The five papers name the same things differently. The notebooks use the first column throughout. A name in brackets
# says which paper. There is no need to learn this table now; come back when you meet a symbol.
#
# | here | meaning | unit | in the papers |
# |---|---|---|---|
# | $H$ | global horizontal irradiation (GHI) | MJ/m²/day | $H_g$, GSR (Biratnagar); in kWh (34 stations) |
# | $H_0$ | extraterrestrial irradiation | MJ/m²/day | $\bar H_0$, $\bar H_o$ |
# | $K$ | clearness index, $H/H_0$ | none | $K_T$, KT; "clear sky index", "climate index" (Dhaka) |
# | $n$ | sunshine duration | h/day | $\bar n$; $S$ (34 stations) |
# | $N$ | day length | h | $\bar N$; $S_0$ (34 stations) |
# | $s$ | relative sunshine, $n/N$ | none | $\bar n/\bar N$; $S/S_0$ (34 stations) |
# | $a$, $b$, $c$ | fitted coefficients | depends on the model | $a_1$ to $a_5$ (Karachi) |
# | $d$ | day of the year | | $D$ (34 stations); $n$ (Biratnagar) |
# | $\varphi$, $\delta$ | latitude, declination | ° | $\phi$, $\Phi$; $\delta$ |
# | $\omega_s$ | sunset hour angle | ° | $\omega_s$, $\omega$ |
# | $G_{sc}$ | solar constant | W/m² | $I_{sc}$ |
# | $C$ | share of the sky under cloud | 0 to 1 | observers report oktas, which are eighths |
# | $\Delta T$ | diurnal temperature range: maximum minus minimum | °C | the same |
# | $P$ | the month's rain | mm | the same |
# | $H_d$, $H_T$ | diffuse irradiation; irradiation on the plane of array | MJ/m²/day | $\bar H_d$, $\bar H_T$ |
# | $R_b$ | beam on a tilted surface, divided by that on flat ground | none | $\bar R_b$ |
# | $\beta$, $\rho$ | tilt; albedo, the share that the ground reflects | °; 0 to 1 | $\beta$, $\rho_g$ |
# | MBE | mean bias error: the mean of estimate minus measurement | MJ/m²/day | the opposite sign (34 stations) |
# | RMSE | root mean square error | MJ/m²/day | also in % of the mean (Dhaka) |
# | MPE, MAPE | mean % error, with and without signs | % | "MAPE" with signs (six zones); MARE is MAPE/100 |
# | $r$ | correlation coefficient | none | CC (Karachi, Biratnagar) |
#
# ## Explore
#
# On the left is the Earth, as in the first drawing. In the middle is a map of the sky. Its centre is straight overhead
# and its edge is the horizon. Each curve is the sun's path through one day, from east to west. On the right is $H_0$
# through the year.

# %%
noon = 90 - abs(23.71 - declination(355))
explorer = explorers.sun(day=135)
explorer.with_still(f"At Dhaka the noon sun is overhead in June, and {noon:.0f}° up in December")

# %% [markdown]
# Two things to try:
#
# 1. Set the day to 355 and move north. At what latitude does the sun stop rising? Where is the dashed line then?
# 2. Go to 35° south (−35). On which side of the sky is the noon sun? Which way should a solar panel face?
#
# ## Exercises
#
# Put your answer in place of `None` and run the cell. A wrong answer gets a hint. The solution is folded away under
# each exercise; click it to open it. A solution prints nothing. To see its number, change `confirm` to `print`.
#
# **0.1, by hand.** What is the declination on 15 February (day 46), in degrees?

# %%
check("0.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 0.1: click to open
confirm("0.1", 23.45 * sin(360 * (284 + 46) / 365))

# %% [markdown]
# **0.2.** A station at 40° N measures 2.1 kWh/m² on day 355. What is the clearness index? `extraterrestrial` gives you
# $H_0$.

# %%
check("0.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 0.2: click to open
confirm("0.2", 2.1 * 3.6 / snb.extraterrestrial(40, 355))  # both in MJ

# %% [markdown]
# **0.3, investigate.** On 21 June (day 172), which whole latitude from 0° to 60° N gets the largest $H_0$? Guess first.
# Then try them all: `snb.extraterrestrial` accepts an array of latitudes.

# %%
check("0.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 0.3: click to open
# Going north, the day lengthens faster than the sun sinks, until well past the tropic.
june = pd.Series(snb.extraterrestrial(np.arange(61), 172))
confirm("0.3", june.idxmax())

# %% [markdown]
# Next: [1. Dhaka](01_dhaka.ipynb), where sunshine predicts $K$.
