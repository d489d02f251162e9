# The code cells of 01_dhaka as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %%
dhaka = snb.example("dhaka")
H = dhaka.data["radiation"]  # MJ/m²/day
n = dhaka.data["sunshine"]  # hours a day
H0 = dhaka.geometry["h0"]  # MJ/m²/day, as the paper prints it
N = dhaka.geometry["day_length"]  # hours

SOURCE = "satellite"
plots.months("Radiation peaks in April, before the monsoon (Figure 1)", measured=H, label=SOURCE)

# %%
plots.months(
    "Sunshine is shortest in the monsoon, June to September (Figure 2)", measured=n, ylabel="Sunshine, n (h/day)"
)

# %%
plots.instruments("The card counts the sunny hours, and a and b turn them into radiation", a=0.23, b=0.57)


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

# %%
line = snb.fit(dhaka, "angstrom")
assert np.allclose(line.coefficients, [a, b])
line.confidence_intervals().round(2)

# %%
plots.clearness("Sunnier months are clearer, but December and January stand apart", dhaka, [line], label=SOURCE)

# %%
sun = snb.monthly_geometry(dhaka.latitude, days="klein")
table_2 = pd.DataFrame({"N": sun["day_length"], "sunset": sun["sunset_hour_angle"]})
table_2["our H0"] = sun["h0"]
table_2["printed H0"] = H0
estimate = (0.23 + 0.57 * s) * H0
table_2.assign(H=H, K=K, s=s, estimate=estimate).round(2)

# %%
names = ["dhaka", "rietveld", "glover-mcculloch", "fagbenle", "turton", "frere", "bahel-printed"]
snb.catalogue().loc[names, ["equation", "coefficients"]]

# %%
table_3 = pd.DataFrame({name: snb.published(name).clearness(dhaka) * H0 for name in names})
table_3.round(1)

# %%
plots.months("Six models roughly follow the dots; one is far too high", table_3, H, label=SOURCE)


# %%
def rmse(estimated, measured):
    error = estimated - measured
    return np.sqrt((error**2).mean())


scores = {name: snb.score(table_3[name], H) for name in names}
table_1 = pd.DataFrame(scores).T  # .T swaps rows and columns, so each model has a row
assert np.isclose(table_1.at["dhaka", "rmse"], rmse(table_3["dhaka"], H))

best_first = table_1.sort_values("rmse_percent")
best_first[["mbe_percent", "rmse_percent", "r", "see"]].round(2)

# %%
audit = snb.audit("dhaka")
papers.tally(audit)

# %%
items = [
    "Table 2 H0, Oct",
    "Table 3 frere, Aug",
    "Table 1 mbe_percent, dhaka",
    "Text mbe_percent, dhaka",
    "Table 1 rmse_percent, dhaka",
    "Text rmse_percent, dhaka",
    "Table 1 rmse_percent, glover-mcculloch",
    "Abstract r of K and s (%)",
    "Abstract determination (%)",
]
print(f"r between K and s: {100 * K.corr(s):.0f} %")
by_item = audit.set_index("item")
by_item.loc[items, ["printed", "computed", "verdict", "cause"]].round(2)

# %%
printed = snb.published("bahel-printed")
corrected = snb.published("bahel")
print(f"K at s = 1: {printed.coefficients.sum():.2f} as printed, {corrected.coefficients.sum():.2f} with -0.61 s²")
title = "As printed, Bahel's model gives twice H₀ under a cloudless sky"
plots.clearness(title, dhaka, [printed, corrected], label=SOURCE, span=(0, 1))

# %%
scores = {
    "as the paper's Table 3 has it": snb.score(papers.table("dhaka_3")["bahel-printed"], H),
    "with the sign corrected": snb.score(corrected.predict(dhaka), H),
}
bahel = pd.DataFrame(scores).T
bahel[["rmse_percent", "r"]].round(2)

# %%
cells = papers.table("nasa_cell_gaps")  # for each series, the nearest cells and its own
own = cells.loc[cells["own"], "gap"].sort_values()
others = cells.loc[~cells["own"], "gap"].groupby("series").min()
gaps = pd.DataFrame({"its own cell": own, "the best of all\nother cells": others}, index=own.index)

copies = own.index[own < 0.04]
assert len(copies) == 6 and (others[copies] > 2 * own[copies]).all()
plots.bars("Six of nine series are NASA's values for their own cell", gaps, "Gap to NASA's values (kWh/m²/day)", 3)

# %%
explorer = explorers.angstrom(dhaka, a=0.23, b=0.57, label=SOURCE)
explorer.with_still("The line on the left, times H₀, gives the curve on the right")

# %%
check("1.1", None)

# %%
# Solution 1.1: click to open
confirm("1.1", (0.23 + 0.57 * 7.18 / 11.86) * 34.06)

# %%
check("1.2", None)

# %%
# Solution 1.2: click to open
error = snb.published("fao56").predict(dhaka) - H
confirm("1.2", error.mean())

# %%
check("1.3", None)

# %%
# Solution 1.3: click to open
# They lie near the middle of the range of s, so they lift the line (a) and hardly turn it (b).
a_10, b_10 = least_squares(s.drop([1, 12]), K.drop([1, 12]))
assert a - a_10 > 2 * abs(b - b_10)
confirm("1.3", b_10)
