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
# # 3. Bangladesh: 45 models at 34 stations
#
# *Sarkar and Sifat (2016), "Global solar radiation estimation from commonly available meteorological data for
# Bangladesh", Renewables: Wind, Water, and Solar 3:6, doi 10.1186/s40807-016-0027-3.*
#
# **Question.** Which ordinary record predicts radiation best: sunshine, cloud or temperature?
#
# **Answer.** Sunshine, and our test against satellite data agrees. It does not confirm the paper's detailed ranking. On
# our records, the model with the paper's best score gives impossible values at 22 of the 34 stations. The four simple
# models that the paper proposes give none.
#
# **Try it:** [the sliders](#Explore) show any model, in any month, on a map.
#
# You will run many models on real records, and learn where a good score misleads. The symbols are listed in [notebook
# 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd
from IPython.display import HTML

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm
from solarnb.papers import bangladesh_stations

# %% [markdown]
# ## The data
#
# The authors fitted their models to the global horizontal irradiation (GHI) from pyranometers at five stations.
# **Those measurements are not available**, and the paper prints none of its inputs. So we cannot repeat its fits.
#
# We redraw its Figures 2 and 3, and leave out three. Figure 1 shows the country's power stations by fuel, which is not
# our subject. Figure 4 (estimates against measurements at Bogra) and Figure 5 (the errors of satellite data) need the
# missing measurements.
#
# We do have public copies of the ground records of the Bangladesh Meteorological Department (BMD) for all 34 stations.
# From them we computed **climatological normals**: the mean of each calendar month over 1984–2013, leaving out gaps
# that someone had filled with averages. Sunshine is in hours a day, temperature in °C, rain in mm a day, and cloud $C$
# is the share of the sky, from 0 to 1. (Observers report it in **oktas**, which are eighths.)

# %%
normals = papers.table("bmd_normals")
years = normals.filter(like="_years")  # how many years each mean is made from
fewest = years.min(axis=None)
most = years.max(axis=None)
print(f"{normals.index.nunique()} stations; each value is a mean of {fewest} to {most} years")

dhaka = snb.example("bangladesh_stations", "Dhaka")
dhaka.data.round(2)

# %% [markdown]
# ## The method
#
# Clouds cut the sunshine. They also keep days cool and nights warm, so the temperature changes less through the day.
# The day's maximum minus its minimum, in °C, is the **diurnal temperature range**, $\Delta T$. Each of these records
# therefore says something about $K$.
#
# The paper fits 45 models. For a station with only one kind of record, it recommends these four:
#
# | model | needs | equation |
# |---|---|---|
# | 1 | sunshine | $K = 0.2199 + 0.4256\,s$ |
# | 7 | sunshine | $K = 0.1915 + 0.5077\,s$ from February to September |
# | | | $K = -0.1174 + 0.8805\,s$ in "winter", October to January |
# | 24 | cloud | $K = 0.3669 + 1.3352\,C - 3.1785\,C^2 + 1.9104\,C^3$ |
# | 31 | temperature | $K = 0.2525\,e^{0.07019\,\Delta T}$ |
#
# The paper calls the last one a Bristow-Campbell model. That name belongs to its model 30, but the equation that it
# recommends is model 31. In `solarnb` the models are called `sarkar-1` to `sarkar-45`. Here is model 31 written out:


# %%
def model_31(tmax, tmin, h0):
    return 0.2525 * np.exp(0.07019 * (tmax - tmin)) * h0


names = ["sarkar-1", "sarkar-7", "sarkar-24", "sarkar-31"]
recommended = pd.DataFrame({name: snb.published(name).predict(dhaka) for name in names})
by_hand = model_31(dhaka.data["tmax"], dhaka.data["tmin"], dhaka.geometry["h0"])
assert np.allclose(recommended["sarkar-31"], by_hand)
plots.months("At Dhaka, all four recommended models peak in spring", recommended)

# %% [markdown]
# ### All 45 equations
#
# Click the line under the next cell to open the table. $P$ is the month's rain in mm, and $E$ is $H_0$ in kWh/m²/day.
# The sign ^ means "to the power of". The last column is the paper's own RMSE, in kWh/m²/day.

# %%
printed = papers.table("bangladesh_stations_statistics")

rows = {}
for number, name in enumerate(printed.index, start=1):
    model = snb.published(name)
    values = [f"{letter} = {value:g}" for letter, value in model.coefficients.items()]
    rows[name] = {
        "model": number,
        "equation": model.equation,
        "coefficients": ", ".join(values),
        "RMSE": round(printed.at[name, "rmse"], 3),
    }
equations = pd.DataFrame.from_dict(rows, orient="index")

summary = f"<summary><b>Show all {len(equations)} equations</b></summary>"
HTML(f"<details>{summary}{equations.to_html(index=False)}</details>")


# %% [markdown]
# ## The paper's results
#
# The paper ranks its models by RMSE, in kWh/m²/day. These are its printed values, from its Tables 3 to 10. The authors
# conclude that sunshine models are best and cloud models worst. But only the seasonal sunshine models lead: the plain
# ones, 1 to 6, are behind every temperature model. The paper also recommends any model below 0.2, the dashed line.
# Notice that two of its four chosen models, 1 and 24, are above that line. We colour the models by their inputs; three
# of the temperature models also use rain.


# %%
def family_of(inputs):
    if inputs in ("sunshine", "cloud"):
        return inputs
    if "sunshine" in inputs:
        return "sunshine and more"
    return "temperature"


inputs = snb.catalogue().loc[printed.index, "inputs"]
family = inputs.map(family_of)
title = "As printed, seasonal sunshine models are best, cloud models worst (Figure 3)"
plots.ranking(title, printed["rmse"], family, "RMSE (kWh/m²/day)", limit=0.2)

# %% [markdown]
# Now we run all 45 models at all 34 stations. The result is $K$ for each station and month. The maps show model 7, with
# a dot for each station of the paper's Table 1 and Figure 2. The outline is from Natural Earth.

# %%
K = bangladesh_stations.clearness()
H0 = K.pop("h0")  # takes that column out, so K has a column for each model
for name in recommended:
    assert K[name].between(0.2, 0.8).all()  # the recommended four always give a sensible K

radiation_7 = K["sarkar-7"] * H0
model_7 = radiation_7.unstack()  # a row for each station, a column for each month
plots.maps("Model 7: spring is bright everywhere, and winter is darkest in the north", model_7)

# %%
brightest_month = model_7.idxmax(axis=1)
print("Stations by their brightest month:", brightest_month.value_counts().to_dict())

latitude = papers.table("bangladesh_stations_1")["latitude"]
north_to_south = latitude.sort_values(ascending=False, kind="stable").index
plots.heat("Model 7, from north to south: April is nearly always the brightest month", model_7.loc[north_to_south])

# %% [markdown]
# ### Where models leave physical bounds
#
# $K$ must lie between 0 and 1. As a monthly mean it hardly ever passes 0.8. Each model gives 34 × 12 = 408 values, and
# we count those that break these limits. Models that break none are not shown.

# %%
too_low = K < 0
too_high = K > 1
doubtful = (K > 0.8) & ~too_high
impossible = too_low | too_high
station_fails = impossible.groupby("station").any()  # True if any month is impossible there

bounds = pd.DataFrame({"below 0": too_low.sum(), "above 1": too_high.sum(), "0.8 to 1": doubtful.sum()})
bounds["stations outside 0 to 1"] = station_fails.sum()
breaks_a_limit = bounds.any(axis=1)
bounds["printed RMSE"] = printed["rmse"].round(3)
bounds[breaks_a_limit]


# %% [markdown]
# Model 9 fails most often, yet it has the paper's *lowest* RMSE. In winter it is a cubic in $s$, with four
# coefficients. Winter has four months, and we infer below that the fit had just one point for each.
#
# **Predict:** what does a cubic that was fitted to four points do, away from those points?


# %%
def winter_curve(name, s):
    coefficients = snb.published(name).coefficients.filter(like="_winter")
    curve = np.polynomial.Polynomial(coefficients)
    return pd.Series(curve(s), index=s)


s = np.linspace(0.57, 0.77, 201)
winter = {name: winter_curve(name, s) for name in ("sarkar-7", "sarkar-9")}
title = "Model 9's winter cubic is sensible only in a narrow band of sunshine"
plots.lines(title, winter, "Relative sunshine, s", "Clearness index, K")

# %% [markdown]
# A cubic passes exactly through any four points, so its in-sample error is zero and says nothing. To use a model
# outside the range of its data is **extrapolation**, and here it fails at once. A winter month with a little less
# sunshine gets a negative $K$. October at Dhaka is one. `solarnb` gives a warning there, and a blank (NaN) in place of
# the GHI:

# %%
model_9 = snb.published("sarkar-9").predict(dhaka)
model_9.loc[[9, 10]].round(1).to_frame()  # September and October

# %% [markdown]
# ## What reproduces
#
# Why do we think that the winter cubic saw only four points? The paper does not say so. But it prints the
# **t statistic**, which tests whether the bias (MBE) is zero. That statistic depends on the number of points, $m$:
#
# $$t^2 = \frac{(m - 1)\,\mathrm{MBE}^2}{\mathrm{RMSE}^2 - \mathrm{MBE}^2}$$
#
# We can solve this for $m$ in every row.

# %%
t = printed["t"]
mbe = printed["mbe"]
rmse = printed["rmse"]
m = 1 + t**2 * (rmse**2 - mbe**2) / mbe**2
print(f"In all {len(m)} rows, m is between {m.min():.1f} and {m.max():.1f}")

# %% [markdown]
# So each model was scored on twelve points. We infer that they are one mean for each calendar month.
#
# Without the measurements, the audit can only check the printed statistics against each other: $t$ against the MBE and
# RMSE, and the **coefficient of determination** $R^2$ (1 is a perfect fit) against the RMSE. The verdicts are explained
# in [notebook 1](01_dhaka.ipynb#What-reproduces). The page `docs/what-reproduces.md` has the details.

# %%
audit = snb.audit("bangladesh_stations")
differs = audit[audit["verdict"] == "differs"]
is_r2 = differs["item"].str.endswith("r2")
print(f"{len(differs)} numbers differ, and {is_r2.sum()} of them are R²")
audit["verdict"].value_counts().to_frame("numbers")

# %% [markdown]
# The paper defines $R^2 = 1 - \mathrm{RMSE}^2/V$, where $V$ is the variance of the measurements: their mean squared
# distance from their mean. If all models share the same measurements, every row must give the same $V$.

# %%
H_by_model_1 = K["sarkar-1"] * H0 / 3.6  # kWh/m²/day
mean_square = (H_by_model_1**2).mean()
print(f"Mean of H² by model 1, over all stations: {mean_square:.1f} (kWh/m²/day)²")
cloud_r2 = printed.loc[family == "cloud", "r2"]
print(f"Lowest R² of a cloud model: {cloud_r2.min():.2f}")
assert printed.at["sarkar-1", "mare"] == printed.at["sarkar-1", "mpe"]

V = rmse**2 / (1 - printed["r2"])
V_by_family = V.groupby(family).agg(["min", "max"])
V_by_family.rename_axis("V in (kWh/m²/day)²").round(2)

# %% [markdown]
# - The rows do not agree, so the $R^2$ columns cannot be compared between tables.
# - For the cloud models $V$ is 17.4, which is close to the mean of $H^2$. We infer that their $V$ was taken around zero
#   and not around the mean. That would explain why the worst models have the best $R^2$, 0.99 or more.
# - For temperature, and for sunshine with other inputs, $V$ changes from row to row. Their $R^2$ may describe the fit
#   to $K$, while the RMSE describes $H$. We cannot test this guess.
# - Model 1's mean absolute relative error (MARE) is a copy of its mean percentage error (MPE).
# - Model 16 gives a possible $K$ only with rain in metres, so we run it that way. This is our inference.
#
# ## Beyond the paper: does the ranking hold?
#
# For a second opinion we use NASA POWER, a **satellite** estimate of the GHI. Our copy has one series for each
# district. We pair it with the BMD's monthly means for 2011–2013, at each station that has the name of a district.
# First, is the satellite on the same level as the paper's pyranometers?

# %%
pairs = bangladesh_stations.satellite_stations()
s_all = pd.concat({name: place.relative_sunshine for name, place in pairs.items()})
k_all = pd.concat({name: place.clearness for name, place in pairs.items()})
satellite_line = np.polynomial.Polynomial.fit(s_all, k_all, 1)
series = papers.table("bmd_with_satellite")["series"]
print(f"{len(pairs)} stations, {series.nunique()} different satellite series")

from_satellite = satellite_line(0.5)
from_model_1 = 0.2199 + 0.4256 * 0.5
print(f"K at s = 0.5: {from_satellite:.3f} from the satellite, {from_model_1:.3f} from model 1")
print(f"Difference: {from_satellite - from_model_1:.2f}")

# %% [markdown]
# It is not: the satellite's $K$ is about 0.08 higher. The paper also found that satellite values fit its ground data
# poorly, and advises against using them directly. We do not know which is nearer the truth. So we do not judge the
# paper's *coefficients* by the satellite. We ask only which *forms* of equation work best when each gets new
# coefficients.
#
# Neighbouring stations often have the very same satellite values. If we hid only one of them, the fit would still see
# its answers. So we hide all the stations that share a series, fit to the rest, and predict the hidden ones. This is
# **grouped cross-validation**, and it gives an out-of-sample error, as in
# [notebook 2](02_karachi.ipynb#Beyond-the-paper:-leave-one-out). From here on, the paper's RMSE is converted to
# MJ/m²/day.

# %%
refit = bangladesh_stations.refit()
agreement = refit["paper"].corr(refit["refitted"], method="spearman")
print(f"Rank correlation between the two scores: {agreement:.2f}")
plots.scatter(
    "A low RMSE in the paper says little about the error against the satellite",
    refit["paper"],
    refit["refitted"],
    family,
    "The paper's RMSE (MJ/m²/day)",
    "Our out-of-sample RMSE (MJ/m²/day)",
)

# %% [markdown]
# Spearman's **rank correlation** compares two orders. A value of 1 would mean the same order, and 0 no relation. We
# find 0.23. Here is the best RMSE in each family, and then six single models. Models 7 and 9 fit their form once for
# each season.

# %%
scores = refit[["paper", "refitted"]]
best = scores.groupby(family).min()
best = best.sort_values("refitted")
best.columns = ["best in the paper", "best in our test"]
best.rename_axis("RMSE in MJ/m²/day").round(2)

# %%
some = scores.loc[["sarkar-1", "sarkar-7", "sarkar-9", "sarkar-14", "sarkar-15", "sarkar-16"]].copy()
some["times model 1"] = some["refitted"] / some.at["sarkar-1", "refitted"]
some["form"] = equations["equation"].str.removesuffix(", for Feb-Sep and again for Oct-Jan")
some.round(2)

# %% [markdown]
# - **Holds:** sunshine is the best input, and separate seasons help a little. With hundreds of points to fit to,
#   even the seasonal cubic does well.
# - **Does not hold:** cloud is the worst input in the paper. Here it beats temperature.
# - **Does not hold:** models 14 to 16 beat the plain line in the paper. Here they are three to six times worse. Each
#   has a fixed power of $s$ and no constant term, which leaves little freedom to fit new data.
#
# This test uses other years, more stations and a satellite's GHI. It shows that the ranking depends on the data. It
# does not show that the paper's arithmetic is wrong.
#
# ## Explore

# %%
explorer = explorers.stations()
explorer.with_still("In January, model 7 gives the south-east coast the highest GHI")

# %% [markdown]
# Two things to try:
#
# 1. Choose model 9 and step through the months. When do stations turn grey?
# 2. Choose model 31 and compare it with model 1: first at Rajshahi, far inland, and then at Kutubdia, an island. The
#    sea keeps $\Delta T$ small. What does that do to a temperature model?
#
# ## Exercises
#
# **3.1, by hand.** In January at Dhaka, $\Delta T$ = 11.7 °C and $H_0$ = 6.9 kWh/m²/day. What $H$ does model 31 give,
# in **MJ**/m²/day?

# %%
check("3.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 3.1: click to open
confirm("3.1", 0.2525 * np.exp(0.07019 * 11.7) * 6.9 * 3.6)

# %% [markdown]
# **3.2.** An observer reports a monthly mean cloud cover of 6 oktas (eighths of the sky). What $K$ does model 24 give?

# %%
check("3.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 3.2: click to open
C = 6 / 8  # an okta is an eighth of the sky
confirm("3.2", 0.3669 + 1.3352 * C - 3.1785 * C**2 + 1.9104 * C**3)

# %% [markdown]
# **3.3, investigate.** Models 1 and 31 are both recommended. At one station their means over the twelve months differ
# most. By how much is model 31 above model 1 there, in MJ/m²/day? (Below counts as negative.) Use `K`, `H0` and
# `.groupby("station")`. Where is that station, and which model would you trust there?

# %%
check("3.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 3.3: click to open
# It is Jessore, inland in the south-west. Away from the sea ΔT is large, and model 31 reads that as a clear sky.
# Sunshine measures the sky more directly, so model 1 is the safer one.
monthly_gap = (K["sarkar-31"] - K["sarkar-1"]) * H0
gap = monthly_gap.groupby("station").mean()
station = gap.abs().idxmax()
assert station == "Jessore"
confirm("3.3", gap[station])

# %% [markdown]
# Next: [4. Six zones](04_six_zones_tilted.ipynb), where the surface is no longer flat.
