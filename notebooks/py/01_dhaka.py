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
# # 1. Dhaka: from sunshine to radiation
#
# *A paper on Dhaka in the International Journal of Research in Engineering and Technology, 2(11), November 2013. Our
# copy has lost its title and authors.*
#
# **Question.** Can hours of sunshine tell us how much solar energy reaches the ground?
#
# **Answer.** Yes, to about 9 % for monthly means, though the paper's "measurements" turn out to be a satellite's. A
# straight line in the hours of sunshine fits a little better than five models from other places. A sixth seems to be
# wrong by 61 %, but one changed sign brings it to 10 %.
#
# **Try it:** [the sliders](#Explore) move the line and the latitude.
#
# You will fit that line yourself, measure its error, test a formula at its limits, and trace where the data came from.
# The symbols are listed in [notebook 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %% [markdown]
# ## The data
#
# The paper's Table 2 gives twelve monthly means for 1983–2010. It calls the global horizontal irradiation (GHI), $H$,
# "measured". Its sources are NASA's satellite service and the Bangladesh Meteorological Department, and it does not say
# which gave what. The GHI is in fact NASA's **satellite** estimate, as we
# [show below](#Where-did-the-measurements-come-from?). So our figures call these dots "satellite".
#
# A figure or table number, here and in the next notebooks, is the paper's own.

# %%
dhaka = snb.example("dhaka")
H = dhaka.data["radiation"]  # MJ/m²/day
n = dhaka.data["sunshine"]  # hours a day
H0 = dhaka.geometry["h0"]  # MJ/m²/day, as the paper prints it
N = dhaka.geometry["day_length"]  # hours

SOURCE = "satellite"
plots.months("GHI peaks in April, before the monsoon (Figure 1)", measured=H, label=SOURCE)

# %%
plots.months(
    "Sunshine is shortest in the monsoon, June to September (Figure 2)", measured=n, ylabel="Sunshine, n (h/day)"
)

# %% [markdown]
# ## The method
#
# Two instruments watch the same sky. A **pyranometer** measures the irradiance from the sun and the sky together, and
# so gives the GHI. A Campbell-Stokes **sunshine recorder** is far cheaper: its glass ball burns a line in a card while
# the sun shines. The length of that line gives the **sunshine duration**. The drawing shows both on a simplified day;
# the text under it explains the letters.

# %%
plots.instruments("The card counts the sunny hours, and a and b turn them into GHI", a=0.23, b=0.57)

# %% [markdown]
# Think of a month as a mix of two kinds of time. Under cloud, a share $a$ of $H_0$ still gets through. In sunshine, a
# larger share $a + b$ gets through. The sun shines for $n$ hours of a day that is $N$ hours long. The fraction
# $s = n/N$ is the **relative sunshine**, also called the sunshine fraction. So the clearness index $K = H/H_0$ is
#
# $$K = a\,(1 - s) + (a + b)\,s = a + b\,s$$
#
# This is the **Ångström-Prescott** equation. It is an **empirical model**: its coefficients come from data. To find $a$
# and $b$, we take the line with the smallest sum of squared errors. This method, **least squares**, has a short
# solution:


# %%
def least_squares(x, y):
    dx = x - x.mean()
    dy = y - y.mean()
    slope = (dx * dy).sum() / (dx**2).sum()
    intercept = y.mean() - slope * x.mean()
    return intercept, slope


K = H / H0
s = n / N
a, b = least_squares(s, K)
print(f"a = {a:.3f}, b = {b:.3f}")

# %% [markdown]
# Rounded, these are the paper's 0.23 and 0.57. `snb.fit` does the same calculation. It also gives a 95 %
# **confidence interval**: the range of values that agree with the data.

# %%
line = snb.fit(dhaka, "angstrom")
assert np.allclose(line.coefficients, [a, b])
line.confidence_intervals().round(2)

# %%
plots.clearness("Sunnier months are clearer, but December and January stand apart", dhaka, [line], label=SOURCE)

# %% [markdown]
# With only twelve points, $b$ could be anywhere from 0.26 to 0.89. December and January lie far above the line. They
# have a higher GHI than their sunshine suggests.
#
# ## The paper's tables
#
# **Table 2** applies the line. We recompute its geometry too. Our copy of the paper gives no latitude, so we take
# 23.71° from [the six-zone paper](04_six_zones_tilted.ipynb). $N$ is in hours, the sunset angle in degrees, and $H$ and
# $H_0$ in MJ/m²/day.

# %%
sun = snb.monthly_geometry(dhaka.latitude, days="klein")
table_2 = pd.DataFrame({"N": sun["day_length"], "sunset": sun["sunset_hour_angle"]})
table_2["our H0"] = sun["h0"]
table_2["printed H0"] = H0
estimate = (0.23 + 0.57 * s) * H0
table_2.assign(H=H, K=K, s=s, estimate=estimate).round(2)

# %% [markdown]
# **Table 3** adds six models that were fitted elsewhere. Each is another formula for $K$ in terms of $s$; one also uses
# the latitude $\varphi$. The one named `dhaka` is the paper's own line. Frère's is a line whose $a$ and $b$ change with
# $s$, which makes it a cubic.

# %%
names = ["dhaka", "rietveld", "glover-mcculloch", "fagbenle", "turton", "frere", "bahel-printed"]
snb.catalogue().loc[names, ["equation", "coefficients"]]

# %% [markdown]
# Multiply each $K$ by $H_0$, and we have seven estimates of $H$ in MJ/m²/day.

# %%
table_3 = pd.DataFrame({name: snb.published(name).clearness(dhaka) * H0 for name in names})
table_3.round(1)

# %%
plots.months("Six models roughly follow the dots; one is far too high", table_3, H, label=SOURCE)

# %% [markdown]
# **Table 1** scores the models. An error is always *estimate minus measurement*. Here the paper's $H$ takes the place
# of the measurement.
#
# - The **bias**, or **mean bias error** (MBE), is the mean error. It says whether a model is too high or too low.
# - The **root mean square error** (RMSE) says how large a typical error is. We square the errors, average them, and
#   take the root.
# - The **correlation** $r$ says whether estimate and measurement rise and fall together; 1 is perfect.
# - The **standard error of estimate** (SEE) is like the RMSE, but divides the sum of squares by 10 and not by 12. This
#   allows for the two fitted coefficients.
#
# The paper gives the first two in per cent of the mean GHI, and the SEE in MJ/m²/day.


# %%
def rmse(estimated, measured):
    error = estimated - measured
    return np.sqrt((error**2).mean())


scores = {name: snb.score(table_3[name], H) for name in names}
table_1 = pd.DataFrame(scores).T  # .T swaps rows and columns, so each model has a row
assert np.isclose(table_1.at["dhaka", "rmse"], rmse(table_3["dhaka"], H))

best_first = table_1.sort_values("rmse_percent")
best_first[["mbe_percent", "rmse_percent", "r", "see"]].round(2)

# %% [markdown]
# The paper's line wins with an RMSE of 9.4 %, but five others are close. And it has an advantage: it is scored on the
# same points that it was fitted to. [Notebook 2](02_karachi.ipynb) shows a fairer test.
#
# ## What reproduces
#
# A result is **reproducible** if someone else gets it from the same data and method. `snb.audit` calculates each of the
# paper's numbers again, and gives it one of four verdicts:
#
# - *reproduced*: it agrees with ours, within the printed rounding.
# - *explained*: it agrees once we allow for a slip, a step that the paper does not state, or damage to our copy.
# - *differs*: it does not agree. The test is strict, and many of these gaps are too small to matter.
# - *no inputs*: we have no way to test it.

# %%
audit = snb.audit("dhaka")
audit["verdict"].value_counts().to_frame("numbers")

# %% [markdown]
# The page `docs/what-reproduces.md` gives the reasons. Here are the few that a reader of the paper should know about.
# For an *explained* number, `computed` is the value once we allow for the slip.

# %%
items = [
    "Table 1 mbe_percent, dhaka",
    "Text mbe_percent, dhaka",
    "Table 1 rmse_percent, dhaka",
    "Text rmse_percent, dhaka",
    "Table 1 rmse_percent, glover-mcculloch",
    "Abstract r of K and s (%)",
    "Abstract determination (%)",
]
print(f"r between K and s: {100 * K.corr(s):.0f} %")
audit.set_index("item").loc[items, ["printed", "computed", "verdict"]].round(2)

# %% [markdown]
# - The main result reproduces: the two coefficients, and the estimates made with them.
# - Table 2's $H_0$ does not come from the paper's formula. It matches a more exact calculation of the sun's path, so we
#   infer that it was copied from NASA's service.
# - Table 3 seems to use the formula's $H_0$, and a slightly different $s$. It also seems to keep Frère's $a$ and $b$
#   the same all year.
# - The text quotes a bias of 2.4 % and an RMSE of 10.4 %. Table 1 has the right figures, 0.48 % and 9.43 %.
# - The abstract's 87 % is $r$ between the estimated and the given $H$, and its 75.7 % is the square of that. It names
#   $K$ and $s$, but between those $r$ is 79 %.
# - Our copy of Table 1 has lost signs and digits. Two of its numbers differ, such as Glover's RMSE. The fault may be in
#   our copy, and not the authors'.
#
# The abstract also advises this line for other places with a similar climate. [Notebook 5](05_biratnagar.ipynb) tests
# that advice.
#
# ## Beyond the paper: one sign
#
# The paper reports an RMSE of 61 % for Bahel's model. With Table 2's $H_0$ and $s$, we got 63 %. Yet that model was
# fitted to 48 places around the world, says [the Karachi paper](02_karachi.ipynb). Can it really be so bad? Here it is
# as the paper prints it:
#
# $$K = 0.16 + 0.87\,s + 0.61\,s^2 + 0.349\,s^3$$
#
# **Predict:** what should $K$ be in a month with no cloud at all, when $s = 1$? What does this formula give?

# %%
printed = snb.published("bahel-printed")
corrected = snb.published("bahel")
print(f"K at s = 1: {printed.coefficients.sum():.2f} as printed, {corrected.coefficients.sum():.2f} with -0.61 s²")
title = "As printed, Bahel's model gives twice H₀ under a cloudless sky"
plots.clearness(title, dhaka, [printed, corrected], label=SOURCE, span=(0, 1))

# %% [markdown]
# A day's $K$ cannot be above 1: the ground would get more than the sun sends. With a minus sign before $0.61\,s^2$, a
# clear sky gives a sensible 0.77. We have not seen Bahel's own paper, so the minus is our inference. The Karachi paper
# supports it. It prints the same plus sign, but its table matches only the minus.

# %%
scores = {
    "as the paper's Table 3 has it": snb.score(papers.table("dhaka_3")["bahel-printed"], H),
    "with the sign corrected": snb.score(corrected.predict(dhaka), H),
}
bahel = pd.DataFrame(scores).T
bahel[["rmse_percent", "r"]].round(2)

# %% [markdown]
# The error falls from 61 % to 10 %. Notice that the wrong formula has the *higher* $r$. Correlation cannot see that
# every estimate is too large.
#
# Before you use any formula, try it at $s = 0$ and at $s = 1$.
#
# ## Where did the measurements come from?
#
# [A later paper](03_bangladesh_stations.ipynb) says that the department's stations have no radiation instruments. So
# who measured $H$? We have a suspect. NASA published twelve monthly means for each **cell** of the globe, 1° by 1°,
# from satellite pictures of July 1983 to June 2005. (It is *Surface meteorology and Solar Energy*, release 6.0.)
#
# Twelve numbers are like a fingerprint. We set each paper's twelve against all 64,800 cells. The **gap** is the root of
# the mean squared difference, in kWh/m²/day. The zones are those of [notebook 4](04_six_zones_tilted.ipynb).
#
# **Predict:** a pyranometer should also agree fairly well with its own cell. How could we tell it from a copy?

# %%
cells = papers.table("nasa_cell_gaps")  # for each series, the nearest cells and its own
own = cells.loc[cells["own"], "gap"].sort_values()
others = cells.loc[~cells["own"], "gap"].groupby("series").min()
gaps = pd.DataFrame({"its own cell": own, "the best of all\nother cells": others}, index=own.index)

copies = own.index[own < 0.04]
assert len(copies) == 6 and (others[copies] > 2 * own[copies]).all()
plots.bars("Six of nine series are NASA's values for their own cell", gaps, "Gap to NASA's values (kWh/m²/day)", 3)

# %% [markdown]
# A copy fits its own cell almost exactly, and every other cell much worse. Six series do that, within 0.04 kWh/m²/day.
# They are NASA's values, or a close revision of them. Karachi's ground record shows what a separate measurement looks
# like: it is 0.17 from its own cell, and hardly nearer to that than to another. Rajshahi and Sylhet fit no cell, and we
# do not know their source.
#
# Two things follow.
#
# - The lines that were fitted to these six series turn sunshine into *a satellite's estimate*. (There are five such
#   lines, since both papers give the same one for Dhaka.) Their errors say nothing about how far that is from the
#   ground. [Notebook 5](05_biratnagar.ipynb#Satellite-against-ground) looks at that.
# - The satellite's years are 1983–2005. The Dhaka paper gives 1983–2010, and the six-zone paper 2003–2010. So the GHI
#   and the sunshine probably describe different years.
#
# ## Explore
#
# Moving the latitude keeps Dhaka's relative sunshine and changes only $H_0$; the dots do not move. The
# explorer uses our own $H_0$, so its RMSE differs a little from the table's.

# %%
explorer = explorers.angstrom(dhaka, a=0.23, b=0.57, label=SOURCE)
explorer.with_still("The line on the left, times H₀, gives the curve on the right")

# %% [markdown]
# Two things to try:
#
# 1. Raise $a$ to 0.33, then lower $b$ until the bias is zero again. How much worse is the RMSE? This is why the
#    confidence intervals are so wide.
# 2. Reset, and move to 50° N. The sky is just as clear as before. In which months does the GHI fall most?
#
# ## Exercises
#
# **1.1, by hand.** In March, $n$ = 7.18 h, $N$ = 11.86 h and $H_0$ = 34.06 MJ/m²/day. Estimate $H$ with the paper's
# line, in MJ/m²/day.

# %%
check("1.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 1.1: click to open
confirm("1.1", (0.23 + 0.57 * 7.18 / 11.86) * 34.06)

# %% [markdown]
# **1.2.** Where nothing has been fitted, the UN's Food and Agriculture Organization (FAO) advises $K = 0.25 + 0.50\,s$.
# It is `snb.published("fao56")`. Its method `.predict(dhaka)` gives $H$. What is its bias at Dhaka, in MJ/m²/day to two
# decimals?

# %%
check("1.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 1.2: click to open
error = snb.published("fao56").predict(dhaka) - H
confirm("1.2", error.mean())

# %% [markdown]
# **1.3, investigate.** Fit the line again without December and January; `s.drop([1, 12])` removes them. What is $b$
# now, to three decimals? Did those two months change mostly the slope of the line, or its height?

# %%
check("1.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 1.3: click to open
# They lie near the middle of the range of s, so they lift the line (a) and hardly turn it (b).
a_10, b_10 = least_squares(s.drop([1, 12]), K.drop([1, 12]))
assert a - a_10 > 2 * abs(b - b_10)
confirm("1.3", b_10)

# %% [markdown]
# Next: [2. Karachi](02_karachi.ipynb), where we compare the line with a curve.
