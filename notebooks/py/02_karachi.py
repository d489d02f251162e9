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
# **Answer.** No. It fits the twelve months slightly better. But it predicts a month that it has not seen slightly
# *worse*: the RMSE is 0.51 MJ/m²/day, against 0.46 for the straight line.
#
# You will learn to test a model on data that it has not seen, and to work out from a table how it was computed. The
# symbols are listed in [notebook 0](00_sun_geometry.ipynb).

# %%
import numpy as np
import pandas as pd
from scipy.optimize import least_squares

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %% [markdown]
# ## The data
#
# **Table 1** has monthly means of ground measurements by the Pakistan Meteorological Department, at 24.9° N. The paper
# does not give the years. The radiation at the ground, $H$, and above the atmosphere, $H_0$, are in MJ/m²/day.

# %%
karachi = snb.example("karachi")
H, H0, s = karachi.data["radiation"], karachi.geometry["h0"], karachi.relative_sunshine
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
    return np.polynomial.Polynomial.fit(s, K, degree).convert()


line, curve = snb.fit(karachi, "angstrom"), snb.fit(karachi, "quadratic")
assert np.allclose(polynomial(s, K, 1).coef, line.coefficients)
assert np.allclose(polynomial(s, K, 2).coef, curve.coefficients)
plots.clearness("The quadratic lies almost on the straight line", karachi, [line, curve])

# %%
columns = {"line": line.coefficients, "printed line": snb.published("karachi").coefficients}
columns |= {"quadratic": curve.coefficients, "printed quadratic": snb.published("karachi-quadratic").coefficients}
pd.DataFrame(columns).join(curve.confidence_intervals()).round(3)

# %% [markdown]
# Our fits match the paper's, as far as the rounding of its table allows. The last two columns are the quadratic's 95 %
# confidence intervals. The one for $c$ includes zero, so these data give no evidence of a bend.
#
# ## The paper's tables
#
# **Table 2** applies the two printed equations, and three models from elsewhere. The estimates are in MJ/m²/day.

# %%
names = ["rietveld", "glover-mcculloch", "bahel", "karachi", "karachi-quadratic"]
table_2 = pd.DataFrame({name: snb.published(name).predict(karachi) for name in names})
table_2.round(2)

# %%
plots.months("Both local equations follow the measurements (Figure 2)", table_2[names[3:]], H)

# %%
plots.months("The models from elsewhere are too low in July and August (Figure 3)", table_2[names[:4]], H)

# %% [markdown]
# **Table 3** gives each month's error in per cent, and then each model's scores. The paper's percentages are
# measurement minus estimate, so their signs are the opposite of ours.

# %%
(100 * table_2.sub(H, axis=0).div(H, axis=0)).round(1)

# %%
table_3 = table_2.apply(snb.score, measured=H).T[["mbe", "rmse", "r"]]
table_3.assign(r_squared=table_3["r"] ** 2).round(3)

# %% [markdown]
# ## What reproduces
#
# The four verdicts are explained in [notebook 1](01_dhaka.ipynb#What-reproduces).

# %%
audit = snb.audit("karachi")
papers.tally(audit)

# %%
items = ["Table 1 H0, Jun", "Table 2 bahel, Nov", "Table 3 % error, karachi, Sep", "Table 3 r, karachi-quadratic"]
audit.set_index("item").loc[items, ["printed", "computed", "verdict"]].round(3)

# %% [markdown]
# - Both equations reproduce, and so do four of the five columns of Table 2.
# - The printed $H_0$ is up to 0.2 % away from ours. The next section looks for the cause.
# - Bahel's column comes within 0.17 MJ/m²/day, but only with $-0.61\,s^2$. The paper prints a plus sign.
# - September's error under the straight line has its sign flipped.
# - For the quadratic, $r$ is 0.992 and not 0.974.
#
# ### Which solar constant?
#
# The paper does not give its solar constant. Its text suggests the 15th of each month. We can find out what was really
# used, because $H_0$ is proportional to the constant. Divide the printed $H_0$ by ours and multiply by 1367. We try the
# three choices of day from notebook 0. With the right one, all twelve months should give the same constant.

# %%
ways = {"the 15th": "mid", "mean of all days": "mean", "Klein's days": "klein"}
implied = {name: 1367 * H0 / snb.monthly_geometry(24.9, days=way)["h0"] for name, way in ways.items()}
plots.months(
    "Klein's days give the steadiest constant, about 1 % below 1367 W/m²",
    implied,
    ylabel="Implied solar constant (W/m²)",
)


# %% [markdown]
# We infer that the table was made on Klein's days, with a constant near 1353 W/m². That was the standard value in the
# 1970s, and the audit above uses it. A small yearly wave is left, which suggests a slightly different latitude. So we
# let SciPy search for the latitude and the constant that fit best.


# %%
def gaps(guess):
    latitude, constant = guess
    return snb.monthly_geometry(latitude, days="klein", solar_constant=constant)["h0"] - H0


start = [24.9, 1353]
for guess in (start, least_squares(gaps, start).x):
    print(
        f"Latitude {guess[0]:.1f}°, constant {guess[1]:.0f} W/m²: largest gap {gaps(guess).abs().max():.3f} MJ/m²/day"
    )

# %% [markdown]
# With the second pair, the gaps are as small as the rounding of the table. So the constant may have been 1350 and
# not 1353. We fitted two numbers to get this, so the audit does not count it.
#
# ## Beyond the paper: leave one out
#
# A curve with more coefficients can always get closer to the points that it was fitted to. But we want a model for
# months and places that it has *not* seen.
#
# So hide one month, fit to the other eleven, and predict the hidden one. Do this twelve times. The result is the
# **leave-one-out** error.
#
# **Predict:** which will predict best: degree 1, 2 or 3?


# %%
def leave_one_out(degree):
    unseen = [polynomial(s.drop(month), K.drop(month), degree)(s[month]) for month in s.index]
    return snb.score(unseen * H0, H)["rmse"]


def in_sample(degree):
    return snb.score(polynomial(s, K, degree)(s) * H0, H)["rmse"]


errors = pd.DataFrame(
    {f"degree {d}": {"months it has seen": in_sample(d), "month left out": leave_one_out(d)} for d in (1, 2, 3)}
).T
plots.bars("More terms fit better, but the straight line predicts best", errors, "RMSE (MJ/m²/day)", digits=3)

# %% [markdown]
# The extra terms follow the accidents of these twelve points. This is called **overfitting**. With only twelve points
# the differences are small, so the fair conclusion is that the curve brings no gain. `snb.compare` runs this test for
# you:

# %%
ranks = snb.compare(karachi).loc[["angstrom", "quadratic", "cubic"]]
assert np.allclose(ranks["rmse"], errors["month left out"])
ranks[["rmse", "rmse_in_sample"]].round(3)

# %% [markdown]
# ## Explore
#
# The fit is always made at Karachi. The latitude changes only the $H_0$ that the curve is multiplied by.

# %%
explorer = explorers.leave_one_out(karachi)
explorer.still("A straight line fitted without July still passes close to July")

# %% tags=["nbval-ignore-output"]
explorer

# %% [markdown]
# Two things to try:
#
# 1. Raise the degree from 1 to 5. What does the curve do below $s = 0.38$, where there are no data?
# 2. At degree 5, leave out each month in turn. Which months move the curve most, and why?
#
# ## Exercises
#
# **2.1, by hand.** In July, $s$ = 0.381 and $H_0$ = 39.49 MJ/m²/day. What $H$ does the paper's quadratic, $K = 0.348 +
# 0.320\,s + 0.070\,s^2$, give in MJ/m²/day?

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
    return (dry_fit(s) * H0 - H)[[7, 8]].mean()


assert abs(monsoon_bias(1)) < 0.1
confirm("2.3", monsoon_bias(2))

# %% [markdown]
# Next: [3. Bangladesh](03_bangladesh_stations.ipynb), with 45 models at once.
