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
# # 2. Karachi: a line or a curve?
#
# *Ahmad and Ulfat (2004), "Empirical Models for the Correlation of Monthly Average Daily Global Solar Radiation with
# Hours of Sunshine on a Horizontal Surface at Karachi, Pakistan", Turkish Journal of Physics 28(5).*
#
# **Question.** Does a curve in the relative sunshine $s$ give a better model than a straight line?
#
# **Answer.** Not for these monthly means. It fits the twelve months slightly better. But it predicts a month that it
# has not seen slightly *worse*: the out-of-sample RMSE is 0.51 MJ/m²/day, against 0.46 for the straight line.
#
# **Try it:** [the sliders](#Explore) bend the curve and hide a month from it.
#
# You will learn to test a model on data that it has not seen. The symbols are listed in
# [notebook 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, plots
from solarnb.exercises import check, confirm

# %% [markdown]
# ## The data
#
# **Table 1** has monthly means of ground measurements by the Pakistan Meteorological Department, at 24.9° N. The paper
# does not give the years. The global horizontal irradiation (GHI), $H$, and the extraterrestrial irradiation, $H_0$,
# are in MJ/m²/day.

# %%
karachi = snb.example("karachi")
H = karachi.data["radiation"]
H0 = karachi.geometry["h0"]
s = karachi.relative_sunshine
K = H / H0
pd.DataFrame({"H": H, "H0": H0, "s": s, "K": K}).round(3)

# %%
plots.months(
    "Sunshine and clearness dip together in the monsoon (Figure 1)",
    {"s = n/N": s},
    K,
    ylabel="Ratio (no unit)",
    label="K = H/H₀",
)

# %% [markdown]
# ## The method
#
# The paper fits the straight line of [notebook 1](01_dhaka.ipynb), and also a quadratic:
#
# $$K = a + b\,s \qquad\qquad K = a + b\,s + c\,s^2$$
#
# Both are polynomials in $s$, of degree 1 and 2. NumPy fits them by least squares.


# %%
def polynomial(s, K, degree):
    fitted = np.polynomial.Polynomial.fit(s, K, degree)
    return fitted.convert()  # so that .coef holds a, b, c, ...


line = snb.fit(karachi, "angstrom")
curve = snb.fit(karachi, "quadratic")
assert np.allclose(polynomial(s, K, 1).coef, line.coefficients)
assert np.allclose(polynomial(s, K, 2).coef, curve.coefficients)
plots.clearness("The quadratic lies almost on the straight line", karachi, [line, curve])

# %%
columns = {
    "line": line.coefficients,
    "printed line": snb.published("karachi").coefficients,
    "quadratic": curve.coefficients,
    "printed quadratic": snb.published("karachi-quadratic").coefficients,
}
coefficients = pd.DataFrame(columns)
coefficients.join(curve.confidence_intervals()).round(3)

# %% [markdown]
# Our fits match the paper's, as far as the rounding of its table allows. NaN means "no value": a line has no $c$. The
# last two columns are the quadratic's 95 % confidence intervals. The one for $c$ includes zero, so these data give no
# evidence of a bend.
#
# ## The paper's tables
#
# **Table 2** applies the two printed equations, and three models from elsewhere. The estimates are in MJ/m²/day. We use
# Bahel's model with its sign corrected, as in notebook 1.

# %%
names = ["rietveld", "glover-mcculloch", "bahel", "karachi", "karachi-quadratic"]
table_2 = pd.DataFrame({name: snb.published(name).predict(karachi) for name in names})
table_2.round(2)

# %%
local = ["karachi", "karachi-quadratic"]
plots.months("The two local equations overlap, and follow the measurements (Figure 2)", table_2[local], H)

# %%
four_models = table_2.drop(columns="karachi-quadratic")
plots.months("The models from elsewhere are too low in July and August (Figure 3)", four_models, H)

# %% [markdown]
# **Table 3** gives each month's error in per cent, and then each model's scores. The paper's percentages are
# measurement minus estimate, so their signs are the opposite of ours.

# %%
percent = pd.DataFrame({name: 100 * (table_2[name] - H) / H for name in names})
largest_local_error = percent[local].abs().max(axis=None)
assert largest_local_error < 5
percent.round(1)

# %%
scores = {name: snb.score(table_2[name], H) for name in names}
table_3 = pd.DataFrame(scores).T
table_3["r_squared"] = table_3["r"] ** 2
table_3[["mbe", "rmse", "r", "r_squared"]].round(3)

# %% [markdown]
# The paper's main claim holds. Both local equations are within 5 % in every month, and they beat the three models from
# elsewhere. It also advises them for places with a similar climate, which [notebook 5](05_biratnagar.ipynb) tests.
#
# ## What reproduces
#
# The four verdicts are explained in [notebook 1](01_dhaka.ipynb#What-reproduces). The page `docs/what-reproduces.md`
# has the details.

# %%
audit = snb.audit("karachi")
audit["verdict"].value_counts().to_frame("numbers")

# %%
items = [
    "Table 2 bahel, Nov",
    "Table 3 r, karachi-quadratic",
    "Text lowest s",
    "Text largest % error, rietveld",
]
by_item = audit.set_index("item")
by_item.loc[items, ["printed", "computed", "verdict"]].round(3)

# %% [markdown]
# - Both equations reproduce, and so do four of the five columns of Table 2.
# - The printed $H_0$ is about 1 % below ours. The likely cause is [the solar constant](#Which-solar-constant?).
# - Bahel's column comes within 1 %, but only with $-0.61\,s^2$. The paper prints a plus sign. We did not find the cause
#   of the small gaps that are left.
# - September's error under the straight line has the wrong sign. The estimate is too low, so by the paper's own rule
#   the error should be positive.
# - For the quadratic, $r$ is 0.992 and not 0.974. So it is better than the paper says.
# - The text quotes 0.391 as the lowest $s$, and 11.05 % as Rietveld's largest error. The tables have 0.381 and 14.47 %.
#
# ### Two misprints in the formulas
#
# In our copy of the paper, equation 3 for $H_0$ has 0.33 where
# [notebook 0](00_sun_geometry.ipynb#Radiation-above-the-atmosphere) has 0.033. And equation 4 has one cosine too many:
# $\omega_s = \cos^{-1}[\cos(-\tan\varphi\tan\delta)]$. Here is what would happen to a reader who copied them, on 15
# January:

# %%
season = np.cos(np.radians(360 * 15 / 365))
too_high = (1 + 0.33 * season) / (1 + 0.033 * season) - 1
print(f"With 0.33, H0 is {100 * too_high:.0f} % too high")

cosine = np.cos(np.radians(snb.sunset_hour_angle(24.9, 15)))  # this is -tan φ tan δ
wrong_sunset = np.degrees(np.arccos(np.cos(cosine)))
print(f"With the extra cosine, the day lasts {2 * wrong_sunset / 15:.1f} h, and not {snb.day_length(24.9, 15):.1f} h")

# %% [markdown]
# The paper's Table 1 has no such errors, so the authors calculated with the right formulas.
#
# ### Which solar constant?
#
# The paper does not give its solar constant, and its text suggests the 15th of each month. Its $H_0$ fits much better
# with Klein's days and 1353 W/m², which was the standard value in the 1970s:

# %%
for days, constant in [("mid", 1367), ("klein", 1353)]:
    our_h0 = snb.monthly_geometry(24.9, days=days, solar_constant=constant)["h0"]
    largest = 100 * (our_h0 / H0 - 1).abs().max()
    print(f"With days={days!r} and {constant} W/m²: H0 is within {largest:.1f} % of the paper's")

# %% [markdown]
# We infer that the authors used about these, but no round values fit exactly; our search is in
# `docs/what-reproduces.md`. When you publish, give your solar constant and your days.
#
# ## Beyond the paper: leave one out
#
# A curve with more coefficients can always get closer to the points that it was fitted to. Its error on those points is
# the **in-sample error**. But we want a model for months and places that it has *not* seen. Its error there is the
# **out-of-sample error**.
#
# To measure that, hide a part of the data, fit to the rest, and predict the hidden part. Repeat until every part has
# had its turn. This is **cross-validation**. Here we hide one month at a time, which is called **leave-one-out**
# cross-validation.
#
# **Predict:** which will predict best: degree 1, 2 or 3?


# %%
def leave_one_out(degree):
    predicted = {}
    for month in s.index:
        fitted = polynomial(s.drop(month), K.drop(month), degree)
        predicted[month] = fitted(s[month]) * H0[month]
    return snb.score(pd.Series(predicted), H)["rmse"]


def in_sample(degree):
    fitted = polynomial(s, K, degree)
    return snb.score(fitted(s) * H0, H)["rmse"]


rows = {}
for degree in (1, 2, 3):
    rows[f"degree {degree}"] = {"in-sample": in_sample(degree), "out-of-sample": leave_one_out(degree)}
errors = pd.DataFrame(rows).T
plots.bars("More terms fit better, but the straight line predicts best", errors, "RMSE (MJ/m²/day)", digits=3)

# %% [markdown]
# With more terms the in-sample error falls, but the out-of-sample error does not. The extra terms follow the random
# errors of these twelve points. This is called **overfitting**. The differences are small, so the fair conclusion is
# that a curve brings no gain. The authors found the same for degree 3. (For single days a curve does help, as
# [notebook 7](07_no_pyranometer.ipynb) shows.) `snb.compare` runs the cross-validation for you. Its `rmse` is
# out-of-sample:

# %%
ranks = snb.compare(karachi).loc[["angstrom", "quadratic", "cubic"]]
assert np.allclose(ranks["rmse"], errors["out-of-sample"])
ranks[["rmse", "rmse_in_sample"]].round(3)

# %% [markdown]
# ## Explore
#
# The fit is always made at Karachi. The latitude changes only the $H_0$ that the curve is multiplied by.

# %%
explorer = explorers.leave_one_out(karachi)
explorer.with_still("A straight line fitted without July still passes close to July")

# %% [markdown]
# Two things to try:
#
# 1. Raise the degree from 1 to 5. What does the curve do below $s = 0.38$, where there are no data?
# 2. At degree 5, leave out each month in turn. Which months move the curve most, and why?
#
# ## Exercises
#
# **2.1, by hand.** In July, $s$ = 0.381 and $H_0$ = 39.49 MJ/m²/day. What $H$ does the paper's quadratic,
# $K = 0.348 + 0.320\,s + 0.070\,s^2$, give in MJ/m²/day?

# %%
check("2.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 2.1: click to open
confirm("2.1", (0.348 + 0.320 * 0.381 + 0.070 * 0.381**2) * 39.49)

# %% [markdown]
# **2.2.** Satellites now put the solar constant near 1361 W/m². With that value and Klein's days, what is $H_0$ for
# Karachi in June, in MJ/m²/day to two decimals?

# %%
check("2.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 2.2: click to open
confirm("2.2", snb.monthly_geometry(24.9, days="klein", solar_constant=1361).at[6, "h0"])

# %% [markdown]
# **2.3, investigate.** Suppose that the instrument had failed in July and August. Fit a quadratic to the other ten
# months. What is its bias over the two missing months, in MJ/m²/day? Then try the straight line.

# %%
check("2.3", None)


# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 2.3: click to open
# Outside the range of its data the quadratic bends away. The straight line's bias stays under 0.1.
def monsoon_bias(degree):
    dry_fit = polynomial(s.drop([7, 8]), K.drop([7, 8]), degree)
    error = dry_fit(s) * H0 - H
    return error[[7, 8]].mean()


assert abs(monsoon_bias(1)) < 0.1
confirm("2.3", monsoon_bias(2))

# %% [markdown]
# Next: [3. Bangladesh](03_bangladesh_stations.ipynb), with 45 models at once.
