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
# # 7. No pyranometer: do the equations travel?
#
# A **pyranometer** is the instrument that measures solar radiation. Most weather stations have none. All five papers
# were written for those stations.
#
# **Question.** Can you use an equation from another place? And how wrong will it be?
#
# **Answer.** Yes, with care. In other countries, the papers' own lines are 8 to 20 % off in a typical month. FAO-56,
# the standard line for the whole world, is 7 % off, and it is 4 % too high on average. Equations fitted to many
# countries remove that bias, and on single days their error is 9 % smaller. If you have only temperatures, a
# satellite's values are likely to be better than ours. If you can borrow a pyranometer, one month already helps.
#
# **Try it:** [the sliders](#Explore) hide a country from the fit.
#
# You will learn to test an equation in a country that it has never seen, and to give an estimate with its uncertainty.
# The symbols are listed in [notebook 0](00_sun_geometry.ipynb).

# %%
import warnings

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, plots
from solarnb.exercises import check, confirm
from solarnb.models import world_stations
from solarnb.models.world_stations import by_country

# %% [markdown]
# ## The data
#
# We use daily records from 73 **ground** stations. Each has a pyranometer, so we can check our estimates there. The
# records belong to the weather services and institutes that made them; the page `docs/data.md` names them all. This
# notebook holds only sums and means of those records.

# %%
stations = world_stations.table("stations")
counts = stations.groupby("country").size()
print(f"{len(stations)} stations in {len(counts)} countries and territories:")
print(", ".join(f"{country} {count}" for country, count in counts.items()))

scored = world_stations.table("rmse")["fao56"].dropna()
scored_countries = stations.loc[scored.index, "country"]
print(f"We score the sunshine models at {len(scored)} stations in {scored_countries.nunique()} of them.")

# %% [markdown]
# Taiwan has 28 stations, and many countries have one. So we always take the mean inside each country first, with
# `by_country`. Then **each country counts once**.
#
# Notice what is missing. There is **only one station in South Asia**: Patancheru, in India. There is none in
# Bangladesh, Nepal or Pakistan. Only one, Tucson in the United States, is in a hot desert, and it has no sunshine
# record.
#
# ## Do the papers' equations travel?
#
# The papers made their equations for monthly means. So we score each published model on the monthly means of each
# station. The RMSE is in per cent of the station's mean radiation. `fao56` is the line $K = 0.25 + 0.50\,s$, which the
# UN's Food and Agriculture Organization advises where nothing has been fitted.
#
# **Predict:** will the lines from South Asia do better or worse than FAO-56?

# %%
general = ["fao56", "bahel", "page", "rietveld", "glover-mcculloch"]
from_the_papers = ["six-zones-rajshahi", "six-zones-chittagong", "dhaka", "karachi", "sarkar-1", "biratnagar"]
rmse = by_country(world_stations.table("rmse")).mean()
bias = by_country(world_stations.table("bias")).mean()
scores = pd.DataFrame({"RMSE (%)": rmse, "bias (%)": bias})
scores.loc[general + from_the_papers].round(1)

# %%
assert list(rmse.nsmallest(2).index) == ["bahel", "fao56"]  # of all the published models
shown = rmse[["fao56", *from_the_papers]].sort_values()
plots.bars("Away from home, none of the papers' own equations beats FAO-56", shown, "RMSE of monthly means (%)", 1)

# %% [markdown]
# In the table, the first five models were made for general use. The other six come from our five papers; `sarkar-1` is
# from the 34-station paper. `scores` holds every other published model too.
#
# In the table, Bahel's RMSE is the lowest. Is it really better than FAO-56, or was it lucky in these countries? Both
# were scored on the same months, so we can take their difference in each country. The **standard error** says how much
# the mean difference would change with other countries. A difference within two standard errors of zero may be luck.

# %%
station_rmse = world_stations.table("rmse")
gaps = by_country(station_rmse["bahel"] - station_rmse["fao56"]).dropna()
print(f"Bahel's is better in {(gaps < 0).sum()} of {len(gaps)} countries.")
print(f"Its RMSE (%) minus FAO-56's is {gaps.mean():.1f}, with a standard error of {gaps.sem():.1f}")
assert abs(gaps.mean()) < 2 * gaps.sem()

# %% [markdown]
# So by RMSE, these stations cannot tell the two apart. But look at the bias column: FAO-56 is 4 % too high on average.
# We come back to that below.
#
# A line that was fitted in one place carries the effects of that place's air, and the faults of its data. The
# Biratnagar, Dhaka and Chittagong lines were fitted to NASA's satellite means, as [notebook 1](01_dhaka.ipynb) shows.
# Karachi's was fitted to a pyranometer, and Rajshahi's source is not known. Here the Biratnagar line is 18 % too high,
# and `sarkar-1` is 10 % too low. The maps show the bias at each station, first for `sarkar-1` and then for FAO-56.

# %%
station_bias = world_stations.table("bias")
plots.world_map("The 34-station paper's line is too low at nearly every station", station_bias["sarkar-1"])

# %%
plots.world_map("FAO-56 is a little too high at most stations, and much too high at a few", station_bias["fao56"])

# %% [markdown]
# A cross is a station that we did not score. Most of these have no sunshine record. Here are three of the red dots:

# %%
too_high = station_bias.loc[["hk_kings_park", "it_roma_ciampino", "in_patancheru"], ["fao56", "sarkar-1"]]
too_high.rename(index=stations["country"]).rename_axis("bias (%)")

# %% [markdown]
# FAO-56 is too high at all three. We infer that the cause is **haze**, which is dust and smoke in the air. Haze weakens
# the sunlight, but the hours of sunshine change little. We have no record of the haze, and a faulty pyranometer would
# look the same. Notice that `sarkar-1`, from Bangladesh, is almost right in Hong Kong and in Italy.
#
# ## A curve for days, a line for months
#
# Can we do better than FAO-56? We fit two equations to all the countries together. A model that is fitted to many
# places at once is a **pooled model**.
#
# $$\text{a line: } K = a + b\,s \qquad\qquad \text{a curve: } K = a + b\,s + c\,\sqrt{s}$$
#
# `refit` does the least squares. You give it the rows to use, and the terms of the equation.

# %%
LINE = ["1", "s"]
CURVE = ["1", "s", "√s"]
a, b, c = world_stations.refit("days", CURVE)
print(f"For days: K = {a:.2f} + {b:.2f} s + {c:.2f} √s")


# %%
def curve(s):
    return a + b * s + c * np.sqrt(s)


bands = world_stations.table("bands")  # mean s and mean K, for groups of rows with similar s
day_bands = bands[bands["step"] == "days"]
days = day_bands.set_index("s")["K"]
grid = np.linspace(0, 1, 201)
s = pd.Series(grid, index=grid)
equations = {"the curve": curve(s), "fao56": 0.25 + 0.50 * s}
S_LABEL = "Relative sunshine, s = n/N"
K_LABEL = "Clearness index, K = H/H₀"
title = "Days follow a curve: with no sunshine, K drops far below the line"
plots.lines(title, equations, S_LABEL, K_LABEL, days, label="days")

# %% [markdown]
# Each dot is the mean of many similar days in one country. A day with no sunshine at all often has thick, dark cloud. A
# day with one hour of sunshine has much thinner cloud. So $K$ rises quickly at first, and $\sqrt{s}$ has that shape.
#
# A month is a mix of cloudy days and clear days. Take a month in which half of the days have $s = 0$ and half have
# $s = 0.8$. Its mean $s$ is 0.4.
#
# **Predict:** is its mean $K$ equal to `curve(0.4)`?

# %%
mean_of_the_days = (curve(0) + curve(0.8)) / 2
print(f"The month's mean K is {mean_of_the_days:.2f}, but curve(0.4) is {curve(0.4):.2f}")

# %% [markdown]
# No. The mean of two points on the curve lies on the *straight line* between them, below the curve. Mixing days makes
# the curve straighter. Also, a whole month almost never has $s$ near 0, where the curve bends most.

# %%
month_bands = bands[bands["step"] == "months"]
months = month_bands.set_index("s")["K"]
a_month, b_month = world_stations.refit("months", LINE)
equations = {"the curve for days": curve(s), "a line for months": a_month + b_month * s}
title = "Months lie nearer to a line, and cloudy ones are below the curve for days"
plots.lines(title, equations, S_LABEL, K_LABEL, months, label="months")

# %% [markdown]
# So never put a monthly mean into a curve that was fitted to days. The line is not perfect either: the dullest months
# lie below it too.
#
# ## Leave a country out
#
# A fair test is out of sample: it uses data that the fit has not seen. Hiding one station is not enough, because its
# neighbours have the same climate and the same kind of instrument. So we hide a whole country, fit to the others, and
# score in the hidden country. This is **grouped cross-validation**. We divide each station's RMSE by that of FAO-56. A
# ratio below 1 means that we are better.

# %%
FAO56 = {"1": 0.25, "s": 0.50}
countries = bands.index.unique()  # those that have sunshine records


def ratio_in(country, step, terms):  # step is "days" or "months"
    fitted = world_stations.refit(step, terms, without=country)
    our_rmse = world_stations.rmse(step, fitted)
    fao_rmse = world_stations.rmse(step, FAO56)
    return by_country(our_rmse / fao_rmse)[country]


def mean_ratio(step, terms):
    return np.mean([ratio_in(country, step, terms) for country in countries])


# %%
for step in ("days", "months"):
    print(f"On {step}: the line {mean_ratio(step, LINE):.2f}, the curve {mean_ratio(step, CURVE):.2f}")

# %% [markdown]
# On days, the curve's error is 9 % smaller than FAO-56's, in countries that it has never seen. On months, both ratios
# are above 1. Should we keep FAO-56 for months?
#
# Not yet. A mean of ratios is ruled by the places where FAO-56 is almost perfect, because there we divide by a small
# number. It also hides the sign of the errors. So let us look at the RMSE itself, and at the bias.

# %%
left_out = world_stations.table("left_out")  # each station's errors, with its country hidden from the fit
our_line = left_out.loc[left_out["equation"] == "world-monthly-sunshine", ["rmse", "bias"]]
fao_line = pd.DataFrame({"rmse": world_stations.rmse("months", FAO56), "bias": station_bias["fao56"]}).dropna()
for name, errors in {"FAO-56": by_country(fao_line), "Our line": by_country(our_line)}.items():
    scatter = f"RMSE {errors['rmse'].mean():.1f} MJ/m²/day"
    too_high = (errors["bias"] > 0).sum()
    print(f"{name}: {scatter}, bias {errors['bias'].mean():+.1f} %, too high in {too_high} of {len(errors)} countries")
print(f"Fitted to all the countries: K = {a_month:.3f} + {b_month:.3f} s")

# %% [markdown]
# The two have about the same RMSE, but FAO-56 is too high nearly everywhere. Scatter cancels in a yearly total, and a
# bias does not. So we take the fitted line for months. **Always report a model's bias beside its scatter.**
#
# ## The world model
#
# `snb.world()` is our pooled model. It holds the curve for days and the line for months. It also has equations for
# stations that record only cloud, temperature or rain. Each row takes the best equation that its inputs allow. Here
# are their errors in the hidden countries; the page `docs/no-pyranometer.md` explains each equation.

# %%
equations = left_out.groupby("equation", sort=False)[["rmse", "bias"]]
errors = equations.apply(lambda rows: by_country(rows).mean())
errors.set_axis(["RMSE (MJ/m²/day)", "bias (%)"], axis=1).round(1)

# %% [markdown]
# These biases are means over many countries. A single station is still often 4 % too high or too low, so an estimate
# needs an interval. Here is one day with six hours of sunshine.

# %%
dates = pd.to_datetime(["2024-03-21"])
record = pd.DataFrame({"sunshine": [6.0]}, index=dates)
one_day = snb.Station(record, latitude=24)
row = snb.world().estimate(one_day)
by_hand = curve(one_day.relative_sunshine) * one_day.geometry["h0"]
assert np.allclose(row["radiation"], by_hand, atol=0.01)
row.round(1)

# %% [markdown]
# The values are in MJ/m²/day. From `low` to `high` is a 90 % **prediction interval**: nine measurements in ten should
# fall inside it. Its width comes from the errors in the hidden countries.
#
# `snb.estimate` is the one call for any station. It chooses the model, and tells you why. Let us try it on Dhaka's
# twelve monthly means from [notebook 3](03_bangladesh_stations.ipynb), which have no radiation.

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
estimate = snb.estimate(dhaka)
print(estimate.attrs["reason"])
year = estimate.attrs["yearly_mean"]
print(f"Yearly mean: {year['radiation']:.1f} MJ/m²/day, with an interval from {year['low']:.1f} to {year['high']:.1f}")

# %% [markdown]
# The interval of the yearly mean is still wide. The errors of single days cancel over a year. A station's bias does
# not, because it is the same every day.
#
# `sarkar-1` was fitted to pyranometers in Bangladesh, and it gives less than we do. Is it inside our interval?

# %%
ground_line = snb.published("sarkar-1").estimate(dhaka)
ground_year = ground_line.attrs["yearly_mean"]["radiation"]
below = 100 * (1 - ground_year / year["radiation"])
print(f"sarkar-1 gives {ground_year:.1f} MJ/m²/day, which is {below:.0f} % below our estimate")
assert year["low"] - 0.3 < ground_year < year["low"]

# %%
curves = {"our estimate": estimate["radiation"], "sarkar-1": ground_line["radiation"]}
figure = plots.months("At Dhaka, the paper's ground line lies near the low end of our 90 % interval (shaded)", curves)
ax = figure.axes[0]
ax.fill_between(estimate.index, estimate["low"], estimate["high"], color=ax.lines[0].get_color(), alpha=0.2, lw=0)
figure

# %% [markdown]
# The yearly mean of `sarkar-1` is just below our interval. Dhaka's air is often hazy, so the paper may be
# right, and our estimate may still be too high. We cannot decide, because we have no pyranometer's record from
# Bangladesh. If you need a sure answer, measure the radiation.
#
# ## Why not download it from NASA POWER?
#
# NASA POWER is a free service. It gives daily radiation for any place, from 1984 on. Its values come from
# **satellites**, and each is the mean of a cell about 100 km wide. So it is an estimate too. Which is nearer to a
# pyranometer? We scored POWER and the world model on the same days, with the station's country hidden from our fit.
#
# **Predict:** can the satellite beat sunshine that was recorded at the station itself?

# %%
contest = world_stations.table("satellite")  # a row for each station, step and set of inputs
contest["satellite_wins"] = contest["satellite_rmse"] < contest["world_rmse"]
print(f"{contest.index.nunique()} stations, in {', '.join(by_country(contest['rows']).index)}")


def means_of(rows):
    sizes = rows[["world_rmse", "satellite_rmse", "world_bias", "satellite_bias"]].abs()
    return by_country(sizes).mean()


groups = contest.groupby(["step", "inputs"], sort=False)
means = groups.apply(means_of, include_groups=False)
errors = means.loc["days", ["world_rmse", "satellite_rmse"]].set_axis(["world model", "NASA POWER"], axis=1)
plots.bars("On days, sunshine beats the satellite, and the satellite beats temperature", errors, "RMSE (MJ/m²/day)", 1)

# %% [markdown]
# POWER's bars differ because each pair uses only the stations that record those inputs. The table adds monthly means.
# Its RMSEs are in MJ/m²/day, and its biases are the typical size of a station's bias, in per cent. The last column
# counts the stations where the satellite has the lower RMSE.

# %%
means.assign(stations=groups.size(), satellite_wins=groups["satellite_wins"].sum()).round(1)

# %% [markdown]
# - **With sunshine**, use your own record for days: it wins at all six stations. For months it wins at five.
# - **With cloud**, POWER is a little ahead, by too little to be sure.
# - **With only temperature**, with or without rain, download POWER. It wins on days at every station, and its bias is
#   usually smaller. You still need the world model before 1984. `snb.read_station` reads POWER's files.
#
# A download can also fill the gaps of a pyranometer. The page `docs/no-pyranometer.md` has a recipe.
#
# This test has limits:
#
# - All nine stations are in Europe. We could not test monsoon cloud, dust or high mountains.
# - At six stations we had only an older release of POWER. At five, our copy is probably of the next cell. Both may
#   count against the satellite.
# - At Maastricht, the sunshine was calculated from the pyranometer. So our equation looks too good there.
#
# ## How long must I borrow a pyranometer?
#
# Suppose that you measure radiation for a short time. You can then do one of three things:
#
# - **world**: ignore the measurements.
# - **line**: fit your own straight line to them, as the papers do.
# - **calibrated**: start from the world model, and move it towards your measurements. A few days move it a little,
#   and many days move it more. This is `snb.fit(station, "world")`.
#
# Fitting a model to your own measurements is **local calibration**. The third way does it by **Bayesian updating**: it
# weighs what other stations have shown against what yours shows. The messages of `solarnb` say that the world model is
# *pulled* towards your measurements.
#
# We tried all three at the stations with long records. Each time, we hid the station's country from the world model,
# and scored on the three years around the measured days. Each length of time uses other days, so even the error of
# **world** moves a little.

# %%
borrowing = world_stations.table("borrowing").replace({"pulled": "calibrated"})
names = {7: "1 week", 14: "2 weeks", 30: "1 month", 90: "3 months", 180: "6 months", 365: "1 year", 730: "2 years"}
daily_error = borrowing.pivot(columns="model", values="rmse").rename(index=names)
plots.lines(
    "With one week of data, the calibrated model beats a line with two years",
    daily_error,
    "Time with a pyranometer",
    "RMSE of days (MJ/m²/day)",
)

# %% [markdown]
# That was the error of single days. An engineer often needs only the mean over several years.

# %%
mean_error = borrowing.pivot(columns="model", values="bias").rename(index=names)
plots.lines(
    "With the calibrated model, three months halve the error of the mean",
    mean_error,
    "Time with a pyranometer",
    "Typical error of the mean (%)",
)

# %%
gain = 1 - daily_error.at["1 month", "calibrated"] / daily_error.at["1 month", "line"]
print(f"After one month, the calibrated model's error on days is {100 * gain:.0f} % below the line's")
both = pd.concat({"RMSE of days": daily_error, "error of the mean (%)": mean_error}, axis=1)
both.rename_axis("time").round(2)

# %% [markdown]
# - For single days, a line from one month of your own is *worse* than no measurement at all. It has seen only one
#   season.
# - With the calibrated model, the error of the mean falls from about 5 % to 2.7 % in a month, and to 1.3 % in a year.
# - A second year adds nothing.
#
# So borrow it for **one month at least, and for a year if you can**. `snb.estimate` calibrates the world model by
# itself when a record is short. It cannot correct a pyranometer that is dirty or reads wrongly.
#
# ## When the instrument changes
#
# A long record has a danger of its own. Here are thirty years of monthly means at King's Park, which we computed from
# the daily ground measurements of the Hong Kong Observatory. The warning is expected, and we examine it next.

# %%
hong_kong = snb.example("hong_kong")
measured = hong_kong.usable["radiation"]

# %% [markdown]
# With no form named, `snb.fit` cross-validates many forms on whole years. Of those within one standard error of the
# best, it takes the one with the fewest coefficients. We divide each year's measured radiation by that model's.

# %%
both = pd.DataFrame({"measured": measured, "estimated": snb.fit(hong_kong).predict(hong_kong)}).dropna()
yearly = both.groupby(both.index.year).sum()
ratio = yearly["measured"] / yearly["estimated"]

jump = ratio.loc[2006:].mean() - ratio.loc[:2005].mean()
title = f"For the same weather, Hong Kong's years from 2006 have {100 * jump:.0f} % more radiation"
plots.lines(title, {}, "Year", "Measured / estimated radiation", ratio)

# %% [markdown]
# The jump suggests a change of instrument or calibration, and the slow rise after it could be cleaner air. The data
# alone cannot tell us. A record with such a jump is called **inhomogeneous**.
#
# **Predict:** we fit to the years up to 2016. Will nine in ten of the later months fall inside the 90 % interval?

# %%
with warnings.catch_warnings(action="ignore"):  # the same warning again
    past = snb.Station(hong_kong.usable.loc[:"2016"], hong_kong.latitude)
later = snb.fit(past).estimate(hong_kong).loc["2017":]
inside = measured.loc["2017":].between(later["low"], later["high"])
assert inside.mean() < 0.8
title = f"At Hong Kong, only {100 * inside.mean():.0f} % of the later months fall inside the 90 % interval"
plots.band(title, later, measured.loc["2017":])

# %% [markdown]
# They do not. For the same sunshine the measurements keep rising, so the model is too low. An interval covers the
# errors that the past has shown. It cannot cover a change that is still to come.
#
# ## Explore
#
# The black dots are the hidden country. The blue equation is fitted only to the other countries, which are grey.

# %%
explorer = explorers.leave_country_out()
explorer.with_still("Fitted without India, the curve follows India's days, but is high on clear ones")

# %% [markdown]
# Two things to try:
#
# 1. Move through the countries. How much does the curve move? Which countries lie clearly below it?
# 2. Choose the line, and then months. Where does the line miss the days? Does it miss the months too?
#
# ## Exercises
#
# **7.1, by hand.** A day has $n$ = 3 h of sunshine, $N$ = 12 h and $H_0$ = 36 MJ/m²/day. Estimate $H$ with
# $K = 0.16 + 0.25\,s + 0.31\,\sqrt{s}$, in MJ/m²/day.

# %%
check("7.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 7.1: click to open
confirm("7.1", (0.16 + 0.25 * 0.25 + 0.31 * np.sqrt(0.25)) * 36)

# %% [markdown]
# **7.2.** An engineer in Sylhet wants a careful value for the yearly mean. The station is
# `snb.example("bangladesh_stations", "Sylhet")`. What is the low end of the 90 % interval of its yearly mean, in
# MJ/m²/day to two decimals?

# %%
check("7.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 7.2: click to open
sylhet = snb.example("bangladesh_stations", "Sylhet")
confirm("7.2", snb.estimate(sylhet).attrs["yearly_mean"]["low"])

# %% [markdown]
# **7.3, investigate.** On days, the curve is better than FAO-56 *on average*. In how many of the countries is it
# better? Use `ratio_in` and `countries`. Where is it worse?

# %%
check("7.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 7.3: click to open
# A gain on average is no promise for one place. Look at `ratios` to see where the curve loses.
ratios = pd.Series({country: ratio_in(country, "days", CURVE) for country in countries})
confirm("7.3", (ratios < 1).sum())

# %% [markdown]
# **7.4, investigate.** Suppose that you wrote Hong Kong's paper in 2006. Fit the straight line to the years up to 2005.
# What is its bias on the months from 2006 on, in MJ/m²/day? Could any table of that paper have warned you?

# %%
check("7.4", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 7.4: click to open
# No. Cross-validation tests the equation, but it cannot show a change that comes after the record ends.
early = snb.Station(hong_kong.usable.loc[:"2005"], hong_kong.latitude)
predicted = snb.fit(early, "angstrom").predict(hong_kong)
confirm("7.4", snb.score(predicted, measured.loc["2006":])["mbe"])

# %% [markdown]
# Next: [8. Your paper](08_your_paper.ipynb).
