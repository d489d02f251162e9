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
# **Answer.** Give the workbench below a station file, or just twelve monthly values of sunshine. It gives the yearly
# mean of global horizontal irradiation with its uncertainty, the twelve months, the best tilt, and a record with no
# gaps. You need no measured radiation. If you have some, the uncertainty is usually smaller.
#
# Choose *Run > Run All Cells* to start. The workbench needs no code. After it, we do [the same in
# code](#The-same-in-code), look at [quality control](#Quality-control), [fill the gaps](#Fill-the-gaps) in a record,
# and [save the result](#Save-your-work).

# %%
import io

import pandas as pd
from IPython.display import display

import solarnb as snb
from solarnb import plots
from solarnb.workbench import Workbench

# %% [markdown]
# ## The workbench
#
# It starts on Dhaka's **normals**: the mean weather of each calendar month over thirty years. They come from ground
# records, and have no radiation. Upload your own file, or paste twelve values from a spreadsheet. The workbench asks
# for anything else that it needs. Before you use its answer, look at the picture under *What was read*.
#
# If you run this notebook on the website Binder, your file goes to a public service.

# %% tags=["nbval-ignore-output"]
workbench = Workbench(snb.example("bangladesh_stations", "Dhaka"))
workbench

# %% [markdown]
# ## The same in code
#
# `workbench.station` is the last station that the workbench could read. After an upload, run the cells from here on
# again, and this section will use your data. You can also read a file yourself:
#
# ```python
# station = snb.read_station("my_station.csv", latitude=23.8)
# station.understood  # the column and the unit that it took for each quantity
# station.problems  # the values that it left out, and why
# ```

# %%
station = workbench.station
station

# %% [markdown]
# Look before you calculate. A wrong column or a wrong unit is easy to see in a picture. Check three things:
#
# - Radiation must stay under $H_0$, the radiation above the atmosphere. Sunshine must stay under the day length.
# - The warm, wet and sunny seasons must come when you know that they do.
# - A cross is a value that failed a check. Many crosses in one season suggest a wrong latitude.

# %%
plots.record(f"What was read: {len(station.problems):,} values failed a check", station)

# %% [markdown]
# `snb.estimate` chooses a model, and says why. If you have measured radiation, it chooses by cross-validation. Its
# uncertainty is a 90 % **prediction interval** from `low` to `high`: nine measurements in ten should fall inside it.
# All values are in MJ/m²/day. The yearly mean needs all twelve months, and is `nan` (not a number) without them. The
# figure shows only the last 120 rows of a long record.

# %%
try:
    estimate = snb.estimate(station)
except ValueError as reason:  # the station has no sunshine, cloud or temperatures
    print(reason)
else:
    print(estimate.attrs["reason"])
    print("Yearly mean: {radiation:.1f}, from {low:.1f} to {high:.1f}".format(**estimate.attrs["yearly_mean"]))
    last = estimate.dropna().sort_index().tail(120)  # more rows would hide the interval
    title = f"The estimate runs from {last['radiation'].min():.1f} to {last['radiation'].max():.1f} MJ/m²/day"
    display(estimate.head(3).round(1), plots.band(title, last))

# %% [markdown]
# ## A second opinion at Dhaka
#
# A station with no measured radiation gets the **world model**, a pooled model of ground stations in many countries.
# None of them is in Bangladesh. So let us compare it at Dhaka with two straight lines from the Bangladesh papers.

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
models = pd.DataFrame({"world": snb.estimate(dhaka)["radiation"]})
for name in ("dhaka", "sarkar-1"):
    models[name] = snb.published(name).predict(dhaka)

against_world = 100 * (models.mean() / models["world"].mean() - 1)
print(f"Against the world model: dhaka {against_world['dhaka']:+.0f} %, sarkar-1 {against_world['sarkar-1']:+.0f} %")
assert against_world.idxmin() == "sarkar-1"
plots.months("At Dhaka, the line from Bangladesh's own pyranometers is the lowest", models)

# %% [markdown]
# The line `dhaka` was fitted to NASA's satellite means, as [notebook 1](01_dhaka.ipynb) shows. The line `sarkar-1`
# from [notebook 3](03_bangladesh_stations.ipynb) was fitted to pyranometers (radiation meters) in Bangladesh. We cannot
# check which is right. If too high an estimate would cost you money, plan with the lowest. For your own station, open
# *Published models* in the workbench.
#
# ## Quality control
#
# Every `Station` looks for values that cannot be right, and leaves them out. This is **quality control**. Some values
# are impossible, such as more sunshine than the day is long. Others are only suspect. A pyranometer reads low when its
# dome is dirty (**soiling**), or when a tree or a new building hides the sun (**shading**). Its sensitivity also
# changes over the years (**calibration drift**).
#
# Here is King's Park, Hong Kong. We computed these monthly means from the daily ground measurements of the Hong Kong
# Observatory. The warning reports a step near 2006, so we start in 2010.

# %%
hong_kong = snb.example("hong_kong")
whole = hong_kong.usable.loc["2010":]

# %% [markdown]
# Now we dim three months on purpose. Their radiation no longer agrees with their sunshine, so quality control leaves
# them out as a *bad spell*.

# %%
dimmed = whole.copy()
dimmed.loc["2015-08":"2015-10", "radiation"] *= 0.6
suspect = snb.Station(dimmed, hong_kong.latitude, "Hong Kong, dimmed on purpose")
assert len(suspect.problems) == 3

# %% [markdown]
# The numbers cannot tell a dirty dome from months of smoke. Only you can know, perhaps from the station's logbook. If
# the values are real, `trusting` gives a new station that keeps them. In the workbench, tick the box under the warning.

# %%
trusted = suspect.trusting("radiation", "2015-08", "2015-10")
assert trusted.problems.empty

# %% [markdown]
# Impossible values stay out even then, and a file that you save says what you chose. The page `docs/checks.md` explains
# each warning.
#
# ## Fill the gaps
#
# A crop model needs a value for every date. Putting estimates where measurements are missing is **gap filling**.
# `snb.estimate` is the wrong call for that: it replaces your measurements too, and has no row for a date that is
# absent. `snb.fill` takes the best that each date has:
#
# | The date has | It gets | Its `model` is |
# |---|---|---|
# | a usable measurement | that measurement | `measured` |
# | only sunshine, cloud or temperatures | the estimate | the model's name |
# | nothing | the station's mean for that time of year | `normal` |
#
# Radiation in your file counts as `measured`, unless solarnb estimated it or it was plainly computed from the sunshine.
# If it came from a satellite, say so when you pass the result on.
#
# Our years at Hong Kong have no gaps, so we make two on purpose. Then we can check the answer.

# %%
with_gaps = whole.copy()
with_gaps.loc["2014", "radiation"] = None  # as if the pyranometer was away for repair
with_gaps = with_gaps[with_gaps.index.year != 2016]  # as if the station was closed
broken = snb.Station(with_gaps, hong_kong.latitude, "Hong Kong, with two gaps made on purpose")

# %% [markdown]
# **Predict:** which year will get the wider interval, 2014 or 2016? (The warning below is expected.)

# %%
filled = snb.fill(broken)
filled.loc[["2013-12", "2014-01", "2016-01"]].round(1)

# %% [markdown]
# `harmonic-sunshine` is a sunshine equation, fitted to this station, that changes with the season. Now we compare the
# filled months with the measurements that we hid, which gives out-of-sample errors. They and the widths are in
# MJ/m²/day.

# %%
hidden = filled[filled["model"] != "measured"]
truth = whole.loc[hidden.index, "radiation"]
errors = pd.DataFrame(
    {
        "size of the error": (hidden["radiation"] - truth).abs(),
        "width of the interval": hidden["high"] - hidden["low"],
        "share inside it": truth.between(hidden["low"], hidden["high"]),
    }
)
by_year = errors.groupby(hidden.index.year.rename("mean of")).mean()
by_year.round(2)

# %%
wider = by_year.at[2016, "width of the interval"] / by_year.at[2014, "width of the interval"]
assert wider > 1
shown = filled.loc["2013":"2017"]
plots.band(f"With no weather record, the interval is {wider:.1f} times as wide", shown, whole["radiation"])

# %% [markdown]
# The line is the filled record, and the dots are the measurements, including those that we hid. In 2014 the model
# knows each month's sunshine, so it follows the dots. In 2016 it knows only the season. **A normal is right on average,
# but it misses every dull or bright period.** If a result depends on such periods, count the `normal` rows first.
#
# `snb.fill` works in the same way for days.
#
# ## Save your work
#
# `snb.to_csv` gives the text of a file in which each row says what it is. When solarnb reads that file again, only the
# measured rows are usable. So nobody fits a model to our estimates by mistake. The warning below counts the others.
# If you fill that station again, they stay, as `earlier estimate`.

# %%
text = snb.to_csv(broken, filled)
again = snb.read_station(io.StringIO(text))
assert again.usable["radiation"].count() == (filled["model"] == "measured").sum()
again

# %% [markdown]
# The workbench has a link for each file. In code, use these lines for your own station. They never overwrite a file.
#
# ```python
# text = snb.to_csv(station, snb.fill(station))  # or snb.estimate(station), for the estimate alone
# with open("filled.csv", "x", encoding="utf-8-sig") as file:
#     file.write(text)
# series = pd.read_csv("filled.csv", skiprows=5, index_col=0)  # every row, for your crop model
#
# snb.world().save("model.json")  # or a model from snb.fit; snb.load_model reads it back
# ```
#
# The file holds only radiation, so keep your own file too.
#
# To fit and compare models for a thesis, go to [8. Your paper](08_your_paper.ipynb). For a panel's tilt, hours and
# kilowatt-hours, go to [9. A panel's year](09_a_panels_year.ipynb).
#
# Next: [7. No pyranometer](07_no_pyranometer.ipynb), where we test the world model.
