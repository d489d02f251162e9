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
# **Question.** Which ordinary record predicts radiation best: sunshine, cloud, temperature or rain?
#
# **Answer.** Sunshine, and that finding survives our test against satellite data. The detailed ranking does not. The
# paper's best model gives impossible values at 22 of the 34 stations, while its simple recommended models stay within
# bounds everywhere.
#
# You will run many models on real records, and learn where a good score misleads. The symbols are listed in [notebook
# 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm
from solarnb.papers import bangladesh_stations

# %% [markdown]
# ## The data
#
# The authors fitted their models to pyranometers (radiation meters) at five stations. **Those measurements are not
# available**, and the paper prints none of its inputs. So we cannot repeat its fits, nor redraw its Figures 4 and 5.
#
# We do have the ground records of the Bangladesh Meteorological Department (BMD) for all 34 stations. From them we
# computed **normals**: the mean of each calendar month over 1984–2013, leaving out values that had been filled in.
# Sunshine is in hours a day, temperature in °C, rain in mm a day, and cloud from 0 to 1.

# %%
normals = papers.table("bmd_normals")
years = normals.filter(like="_years")
print(
    f"{normals.index.nunique()} stations; each value is a mean of {years.min(axis=None)} to "
    f"{years.max(axis=None)} years"
)
dhaka = snb.example("bangladesh_stations", "Dhaka")
dhaka.data.round(2)

# %% [markdown]
# ## The method
#
# Clouds cut the sunshine. They also keep days cool and nights warm, so the daily temperature range $\Delta T$ shrinks.
# Each of these records therefore says something about $K$.
#
# Out of its 45 models, the paper recommends four:
#
# | model | needs | equation |
# |---|---|---|
# | 1 | sunshine | $K = 0.2199 + 0.4256\,s$ |
# | 7 | sunshine | $K = 0.1915 + 0.5077\,s$ from February to September; $K = -0.1174 + 0.8805\,s$ in winter |
# | 24 | cloud | $K = 0.3669 + 1.3352\,C - 3.1785\,C^2 + 1.9104\,C^3$ |
# | 31 | temperature | $K = 0.2525\,e^{0.07019\,\Delta T}$ |
#
# In `solarnb` they are called `sarkar-1` to `sarkar-45`, and `snb.catalogue()` lists them all. Here is model 31 written
# out:


# %%
def model_31(tmax, tmin, h0):
    return 0.2525 * np.exp(0.07019 * (tmax - tmin)) * h0


recommended = pd.DataFrame({f"sarkar-{n}": snb.published(f"sarkar-{n}").predict(dhaka) for n in (1, 7, 24, 31)})
assert np.allclose(recommended["sarkar-31"], model_31(dhaka.data["tmax"], dhaka.data["tmin"], dhaka.geometry["h0"]))
plots.months("At Dhaka, all four recommended models peak in spring", recommended)

# %% [markdown]
# ## The paper's results
#
# The paper ranks its models by RMSE, in kWh/m²/day. It recommends any model below 0.2, the dashed line. These are its
# printed values, from its Tables 3 to 10.

# %%
printed = papers.table("bangladesh_stations_statistics")
inputs = snb.catalogue().loc[printed.index, "inputs"]
family = inputs.map(
    lambda text: {"sunshine": "sunshine", "cloud": "cloud"}.get(
        text, "sunshine and more" if "sunshine" in text else "temperature"
    )
)
plots.ranking(
    "As printed: seasonal sunshine models lead, cloud models trail (Figure 3)",
    printed["rmse"],
    family,
    "RMSE (kWh/m²/day)",
    limit=0.2,
)

# %% [markdown]
# Now we run all 45 models at all 34 stations. The result is $K$ for each station and month. The maps show model 7, with
# a dot for each station of the paper's Table 1 and Figure 2. The outline is from Natural Earth.

# %%
K = bangladesh_stations.clearness()
H0 = K.pop("h0")
assert K[recommended.columns].stack().between(0.2, 0.8).all()  # the recommended four are always plausible
model_7 = (K["sarkar-7"] * H0).unstack()
plots.maps("Model 7: spring is bright everywhere, and winter is darkest in the north", model_7)

# %%
north_to_south = papers.table("bangladesh_stations_1")["latitude"].sort_values(ascending=False, kind="stable").index
print("Stations by their brightest month:", model_7.idxmax(axis=1).value_counts().to_dict())
plots.heat("Model 7, from north to south: April is nearly always the brightest month", model_7.loc[north_to_south])

# %% [markdown]
# ### Where models leave physical bounds
#
# $K$ must lie between 0 and 1. As a monthly mean it hardly ever passes 0.8. We count the station-months, out of
# 408, in which each model breaks those limits.

# %%
bounds = pd.DataFrame({"below 0": (K < 0).sum(), "above 1": (K > 1).sum(), "0.8 to 1": ((K > 0.8) & (K <= 1)).sum()})
bounds["stations with an impossible month"] = ((K < 0) | (K > 1)).groupby("station").any().sum()
bounds[bounds.any(axis=1)].join(printed["rmse"].round(3).rename("printed RMSE"))

# %% [markdown]
# The worst offender is model 9, which has the paper's *lowest* RMSE. In winter it is a cubic in $s$, with four
# coefficients. Winter has four months.
#
# **Predict:** what does a cubic that was fitted to four points do, away from those points?

# %%
s = pd.RangeIndex(570, 771) / 1000
winter = {}
for name, degree in (("sarkar-7", 1), ("sarkar-9", 3)):
    coefficients = snb.published(name).coefficients.filter(like="_winter")
    assert len(coefficients) == degree + 1
    winter[name] = pd.Series(np.polynomial.Polynomial(coefficients)(s), s)
plots.lines(
    "Model 9's winter cubic is sensible only in a narrow band of sunshine",
    winter,
    "Relative sunshine, s",
    "Clearness index, K",
)

# %% [markdown]
# A cubic passes exactly through any four points, so its error there is zero and says nothing. A winter month only a
# little duller than those four gets a negative $K$. `solarnb` will not return such a value:

# %%
snb.published("sarkar-9").predict(dhaka).loc[[9, 10]].round(1).to_frame()

# %% [markdown]
# ## What reproduces
#
# How do we know that the winter cubic saw four points? The paper prints a statistic $t$ that depends on the number of
# points $m$:
#
# $$t^2 = \frac{(m - 1)\,\mathrm{MBE}^2}{\mathrm{RMSE}^2 - \mathrm{MBE}^2}$$
#
# We can solve this for $m$ in every row.

# %%
m = 1 + printed["t"] ** 2 * (printed["rmse"] ** 2 - printed["mbe"] ** 2) / printed["mbe"] ** 2
print(f"In all {len(m)} rows, m is between {m.min():.1f} and {m.max():.1f}")

# %% [markdown]
# So each model was scored on twelve points. We infer that they are one mean for each calendar month.
#
# Without the measurements, the audit can only check the printed statistics against each other: $t$ against the MBE and
# RMSE, and $R^2$ against the RMSE. $R^2$ is the share of the variance of the measurements that a model explains. So
# $\mathrm{RMSE}^2/(1 - R^2)$ is that variance, and it should be the same in every row.

# %%
papers.tally(snb.audit("bangladesh_stations"))

# %%
(printed["rmse"] ** 2 / (1 - printed["r2"])).groupby(family).agg(["min", "max"]).rename_axis("implied variance").round(
    2
)

# %% [markdown]
# - For the cloud models the implied variance is 17.4, which is about the mean of $H^2$. Their $R^2$ of 0.99 seems to be
#   measured from zero and not from the mean. The $R^2$ columns cannot be compared between tables.
# - Model 1's MARE repeats its MPE.
# - Model 16 is only plausible with rain in metres, so we run it that way. This is our inference.
#
# ## Beyond the paper: does the ranking survive?
#
# For a second opinion we use NASA POWER, a **satellite** estimate of radiation. We pair it with the BMD's means for
# 2011–2013, at the stations that share a district's name. Is it on the same level as the paper's pyranometers?

# %%
pairs = bangladesh_stations.satellite_stations()
s_all = pd.concat({name: place.relative_sunshine for name, place in pairs.items()})
k_all = pd.concat({name: place.clearness for name, place in pairs.items()})
satellite_line = np.polynomial.Polynomial.fit(s_all, k_all, 1)
print(f"{len(pairs)} stations, {papers.table('bmd_with_satellite')['series'].nunique()} different satellite series")
print(f"K at s = 0.5: {satellite_line(0.5):.3f} from the satellite, {0.2199 + 0.4256 * 0.5:.3f} from model 1")

# %% [markdown]
# It is not: the satellite's $K$ is about 0.07 higher. The paper also found that satellite values fit its ground data
# poorly. We do not know which is nearer the truth. So we do not judge the paper's *coefficients* by the satellite. We
# ask only which *forms* work best when each is fitted again.
#
# Neighbouring stations often share one satellite cell, and so have identical values. To keep the test fair, we hide one
# whole satellite series at a time, fit to the rest, and predict the hidden stations.

# %%
refit = bangladesh_stations.refit()
print(f"Rank correlation between the two scores: {refit['paper'].corr(refit['refitted'], method='spearman'):.2f}")
plots.scatter(
    "A low RMSE in the paper says little about the error in our test",
    refit["paper"],
    refit["refitted"],
    family,
    "The paper's RMSE (MJ/m²/day)",
    "Our held-out RMSE (MJ/m²/day)",
)

# %%
best = refit.groupby(family)[["paper", "refitted"]].min().sort_values("refitted")
best.columns = ["best in the paper", "best in our test"]
best.rename_axis("RMSE in MJ/m²/day").round(2)

# %%
refit.loc[
    ["sarkar-1", "sarkar-7", "sarkar-9", "sarkar-14", "sarkar-15", "sarkar-16"], ["form", "paper", "refitted"]
].round(2)

# %% [markdown]
# A rank correlation of 1 would mean the same order, and 0 no relation. We find 0.23.
#
# - **Survives:** sunshine is the best input, and separate seasons help a little. With hundreds of points to fit to,
#   even the seasonal cubic behaves.
# - **Does not survive:** cloud is not the worst input. Here it beats temperature.
# - **Does not survive:** models 14 to 16 beat the plain line in the paper. Here they are three to six times worse.
#
# This test uses other years, more stations and satellite radiation. It shows that the ranking is fragile, not that the
# paper's arithmetic is wrong.
#
# ## Explore

# %%
explorer = explorers.stations()
explorer.still("In January, model 7 gives the south-east coast the most radiation")

# %% tags=["nbval-ignore-output"]
explorer

# %% [markdown]
# Two things to try:
#
# 1. Choose model 9 and step through the months. When do stations turn grey?
# 2. Choose Teknaf, on the coast, and compare model 31 with model 1. The sea keeps $\Delta T$ small. What does that do
#    to a temperature model?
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
# **3.2.** An observer reports a monthly mean cloud cover of 6 oktas. What $K$ does model 24 give?

# %%
check("3.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 3.2: click to open
C = 6 / 8  # an okta is an eighth of the sky
confirm("3.2", 0.3669 + 1.3352 * C - 3.1785 * C**2 + 1.9104 * C**3)

# %% [markdown]
# **3.3, investigate.** Models 1 and 31 are both recommended. At one station their means over the twelve months differ
# most. By how much is model 31 above model 1 there, in MJ/m²/day? (Below counts as negative.) Use `K` and `H0`. Where
# is that station, and which model would you trust there?

# %%
check("3.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 3.3: click to open
# The answer depends on the local climate: ΔT is small by the sea and large inland, whatever the sun does.
# Sunshine measures the sky more directly, so model 1 is the safer one.
gap = ((K["sarkar-31"] - K["sarkar-1"]) * H0).groupby("station").mean()
confirm("3.3", gap[gap.abs().idxmax()])

# %% [markdown]
# Next: [4. Six zones](04_six_zones_tilted.ipynb), where the surface is no longer flat.
