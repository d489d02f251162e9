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
# # 6. Your station
#
# **Question.** How much solar radiation does your place get, and how sure can you be?
#
# **Answer.** If you have some years of measured radiation, you get a model that was tested on years it had not seen,
# with an interval around each estimate. If you have none, you get published models and the spread between them, but no
# promise of accuracy.
#
# There are six steps: read, check, compare, estimate, tilt and download. We first walk through them in code, on a real
# example. To go straight to your own file, run all cells and jump to [the workbench](#The-workbench) at the end. It
# needs no code.

# %%
import warnings

import numpy as np

import solarnb as snb
from solarnb import explorers, plots
from solarnb.workbench import Workbench

# %% [markdown]
# ## 1. Read
#
# The example is King's Park, Hong Kong. We computed its monthly means from the daily ground measurements of the Hong
# Kong Observatory.
#
# For your own data, replace the first line with one like these. CSV, text and xlsx files all work as they come. If
# something is unclear in the file, the error message tells you which argument to add.
#
# ```python
# station = snb.read_station("my_station.csv", latitude=23.8)
# station = snb.read_station(["sun.csv", "rad.csv"], latitude=23.8, units={"radiation": "J/cm2"})
# station.understood  # which column and unit it took for each quantity: always look at this
# ```
#
# The text below describes Hong Kong. If your file has no radiation, skip to [No radiation data](#No-radiation-data).

# %%
station = snb.example("hong_kong")
station

# %% [markdown]
# ## 2. Check
#
# Every record is screened as it is read. Impossible values, repeated dates and long runs of one value are listed in
# `station.problems`. They are left out of the fits, and your data are not changed.

# %%
print(f"{len(station.problems)} values are left out")
station.data.head(3)

# %% [markdown]
# No single value is wrong here, but the warning above found something in the record as a whole. Let us look. We fit one
# model to all the years, and compare each year's measurements with it.

# %%
measured = station.usable["radiation"]
ratio = measured / snb.fit(station).predict(station)
years = getattr(station.index, "year", station.index)  # normals have no years, so their months stand in
by_year = ratio.groupby(years).mean()
title = f"Year by year, measurements run from {by_year.min():.2f} to {by_year.max():.2f} times the estimate"
plots.lines(title, {}, "Year", "Measured / estimated radiation", by_year)

# %% [markdown]
# From 2006 the same sunshine comes with about 8 % more radiation. The jump suggests a change of instrument or
# calibration, and the slow rise after it could be cleaner air. The data alone cannot tell us. If you know which period
# is right, keep only that one:
#
# ```python
# station = snb.Station(station.data.loc["2006":], station.latitude)
# ```
#
# We do not know, so we keep all the years. The step then becomes part of our error bars.
#
# ## 3. Compare
#
# `snb.compare` tries every form and published model that the columns allow. It hides a block of whole years, fits to
# the rest, and scores the hidden years, as [notebook 2](02_karachi.ipynb) did with months. `rmse` is that held-out
# error, in MJ/m²/day.

# %%
ranks = snb.compare(station)
print(f"{len(ranks)} models compared")
shown = ranks.index.isin(ranks.index[:5]) | ranks.index.isin(["angstrom", "fao56"])
ranks.loc[shown, ["rmse", "rmse_in_sample", "mbe", "coefficients", "kind"]].round(2)

# %% [markdown]
# The top models are nearly tied. So `snb.fit` takes the simplest form that is about as good as the best. It also
# prepares **fallbacks** for rows that lack one of its inputs.

# %%
model = snb.fit(station)
print(f"Chosen: {model.name}, {model.equation}")
print("Fallbacks:", ", ".join(other.name for other in model.fallbacks))

# %% [markdown]
# ## 4. Estimate
#
# A 90 % **prediction interval** should contain nine measurements in ten. To check that fairly, we hide some rows,
# choose and fit a model on the rest, and count how many hidden rows fall inside. First we hide every third year, and
# then the last fifth of the record.


# %%
def trial(hidden, name):
    with warnings.catch_warnings(action="ignore", category=snb.SolarWarning):  # we have seen the step already
        known, unseen = (snb.Station(station.data[rows], station.latitude) for rows in (~hidden, hidden))
    guess, truth = snb.fit(known).estimate(unseen, level=0.9), unseen.usable["radiation"]
    inside = truth.between(guess["low"], guess["high"])[truth.notna() & guess["low"].notna()]
    bias = snb.score(guess["radiation"], truth)["mbe"]
    print(f"{name}: {inside.mean():.0%} of {len(inside)} rows are inside; bias {bias:+.1f} MJ/m²/day")
    return guess, truth, inside.mean()


trial(years % 3 == 0, "Every third year")
guess, truth, share = trial(np.arange(len(years)) >= 0.8 * len(years), "The last fifth")
plots.band(f"In the last fifth of the record, {share:.0%} of the dots fall inside the interval", guess, truth)

# %% [markdown]
# For years scattered through the record, the interval keeps its promise. For the last years it does not, because the
# record keeps drifting upward and the model is too low. **An interval covers the errors that the past has shown. It
# cannot cover a change that is still to come.**
#
# For the result that we keep, we use the model that was fitted to all the years. The last column names the model behind
# each row.

# %%
estimate = model.estimate(station, level=0.9)
estimate.tail(3).round(2)

# %% [markdown]
# ## 5. Tilt
#
# [Notebook 4](04_six_zones_tilted.ipynb) needs twelve monthly means, and `normals` makes them.

# %%
year = station.normals().data["radiation"]
for sky in ("liu-jordan", "hay-davies"):
    print(f"Best tilt with the {sky} sky: {snb.best_tilt(year, station.latitude, sky=sky):.0f}°")

# %% [markdown]
# Liu-Jordan is the evenly bright sky of notebook 4, which the explorer uses. Hay-Davies adds a bright patch around the
# sun. It was closer to an hour-by-hour calculation in our tests, so prefer it for design work.

# %%
explorer = explorers.tilt(station)
explorer.still(
    f"With an evenly bright sky, the yearly total peaks at {snb.best_tilt(year, station.latitude):.0f}° of tilt"
)

# %% tags=["nbval-ignore-output"]
explorer

# %% [markdown]
# ## 6. Download
#
# `snb.to_csv` gives the text of a file that states its units and its model. `snb.read_station` can read it back. To
# save it, use the link in the workbench below, or this line. The `"x"` refuses to overwrite a file that exists.
#
# ```python
# with open("estimate.csv", "x", encoding="utf-8-sig") as file:
#     file.write(snb.to_csv(station, estimate))
# ```

# %%
print(*(line[:70] for line in snb.to_csv(station, estimate).splitlines()[:8]), sep="\n")

# %% [markdown]
# ## No radiation data
#
# Most stations have none. Then nothing can be fitted or tested. `snb.uncalibrated` runs the published models that were
# meant for general use and that suit your columns. To see how that goes, we hide Hong Kong's radiation.

# %%
inputs_only = snb.Station(station.data.drop(columns="radiation", errors="ignore"), station.latitude).normals()
guesses = snb.uncalibrated(inputs_only)
guesses.drop(columns=["radiation", "lowest", "highest", "model"]).mean().to_frame("mean (MJ/m²/day)").round(1)

# %%
truth = station.normals().data.get("radiation")  # None if the station has no radiation
if truth is not None:
    print(f"Measured mean: {np.mean(truth):.1f} MJ/m²/day")
    print(
        f"Bias of the first choice, {guesses['model'].iloc[0]}: "
        f"{snb.score(guesses['radiation'], truth)['mbe_percent']:+.0f} %"
    )
spread = (guesses["highest"] - guesses["lowest"]).mean()
plots.band(f"With nothing fitted, the published models are {spread:.1f} MJ/m²/day apart", guesses, truth)

# %% [markdown]
# Here FAO's default is 15 % too high, and all five sunshine models err in the same direction. So the spread shows how
# much the models disagree. It is **not** an error bar, and the truth can lie outside it.
#
# ## The workbench
#
# Upload one file, or several files of the same station together. Or type a path. If the file does not state its
# latitude, type that too. Then read section 1 of the result, and correct anything that is wrong under *Columns and
# units*.
#
# The file is read by the computer that runs this notebook. On Binder that is a public service, and uploads are limited
# to 10 MB.

# %% tags=["nbval-ignore-output"]
workbench = Workbench(station)
workbench

# %% [markdown]
# After an upload, `workbench.station` is your station. You can use it in place of the example in step 1.
#
# That is the end of the collection. Back to [the map in notebook 0](00_sun_geometry.ipynb).
