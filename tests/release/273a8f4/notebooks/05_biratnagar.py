# The code cells of 05_biratnagar as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd
from scipy.stats import pearsonr

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %%
biratnagar = snb.example("biratnagar")
H = biratnagar.data["radiation"]
n = biratnagar.data["sunshine"]
H0 = biratnagar.geometry["h0"]
K = biratnagar.clearness
s = biratnagar.relative_sunshine

sun = snb.monthly_geometry(26.5, days="mean")
columns = {"printed H0": H0, "our H0": sun["h0"], "H": H, "K": K, "our N": sun["day_length"], "n": n, "s": s}
pd.DataFrame(columns).round(2)

# %%
plots.months("Sunshine peaks in April and is lowest in July (Figure 1)", measured=n, ylabel="Sunshine, n (h/day)")

# %%
plots.months(
    "Clearness follows sunshine, but stays high in December (Figure 2)",
    {"s = n/N": s},
    K,
    ylabel="Ratio (no unit)",
    label="K = H/H₀, satellite",
)

# %%
b, a = np.polyfit(s, K, 1)  # least squares; the slope comes first
assert np.allclose(snb.fit(biratnagar, "angstrom").coefficients, [a, b])
print(f"Our fit: a = {a:.3f}, b = {b:.3f}")
plots.clearness(
    "December lies far above the paper's line; September and October lie below",
    biratnagar,
    [snb.published("biratnagar")],
    label="satellite",
)

# %%
pairs = papers.bangladesh_stations.satellite_stations().values()
s_all = pd.concat([station.relative_sunshine for station in pairs])
K_all = pd.concat([station.clearness for station in pairs])
slope, intercept = np.polyfit(s_all, K_all, 1)

ground = snb.published("sarkar-1").coefficients
at_half = {
    "Biratnagar, satellite": 0.29 + 0.56 * 0.5,
    "Bangladesh, satellite": intercept + slope * 0.5,
    "Bangladesh, ground": ground["a"] + ground["b"] * 0.5,
}
print(f"Gap in Bangladesh: {at_half['Bangladesh, satellite'] - at_half['Bangladesh, ground']:.2f}")
plots.bars(
    "For the same sunshine, both satellite lines are above the ground line",
    pd.Series(at_half),
    "Clearness index K at s = 0.5",
)

# %%
names = ["biratnagar", "glover-mcculloch", "page", "rietveld", "turton-biratnagar"]
table_3 = pd.DataFrame({name: snb.published(name).predict(biratnagar) for name in names})
table_3.round(2)

# %%
older_models = table_3.drop(columns="biratnagar")
all_too_low = older_models.max(axis=1) < H
assert all_too_low.loc[[11, 12, 1, 2, 3, 4, 5, 6]].all()
plots.months("From November to June, the four older models are all too low (Figure 3)", table_3, H, label="satellite")

# %%
printed_3 = papers.table("biratnagar_3")
scores = {name: snb.score(printed_3[name], H) for name in names}
table_2 = pd.DataFrame(scores).T
table_2 = table_2[["mpe", "mape", "mbe", "rmse", "r"]]
table_2.insert(0, "printed MPE", papers.table("biratnagar_2")["mpe"])
table_2.round(2)

# %%
chances = [pearsonr(printed_3[name], H).pvalue for name in names]
print(f"Largest chance among the five models: {100 * max(chances):.2f} %")

labels = {
    "turton-biratnagar": "Turton, a = 0.34",
    "glover-mcculloch": "Glover and McCulloch",
    "turton": "Turton, a = 0.30",
}
for name, label in labels.items():
    estimate = snb.published(name).predict(biratnagar)
    print(f"{label}: RMSE {snb.score(estimate, H)['rmse']:.2f} MJ/m²/day")

# %%
percent = 100 * (printed_3["biratnagar"] - H) / H
print(f"Average first, then drop the sign: {abs(percent.mean()):.1f} %")
print(f"Drop the signs first, then average: {percent.abs().mean():.1f} %")
curves = pd.DataFrame({"error": percent, "signed mean": percent.mean()})
title = f"Errors of up to {percent.abs().max():.0f} % cancel to a mean of {percent.mean():.1f} %"
plots.months(title, curves, ylabel="Error (%)")

# %%
audit = snb.audit("biratnagar")
papers.tally(audit)

# %%
implied = pd.DataFrame()
for name in names:
    model_K = snb.published(name).clearness(biratnagar)
    implied[name] = printed_3[name] / model_K / 3.6
implied.assign(table_1=H0 / 3.6).round(2)

# %%
second_H0 = 3.6 * implied["biratnagar"].round(2)
b_second, a_second = np.polyfit(s, H / second_H0, 1)
print(f"With Table 1's H0: a = {a:.3f}, b = {b:.3f}")
print(f"With the second H0: a = {a_second:.3f}, b = {b_second:.3f}")

# %%
places = {"Dhaka": snb.example("dhaka"), "Karachi": snb.example("karachi"), "Biratnagar": biratnagar}


def cost(model, place):
    estimate = snb.published(model).predict(place)
    return snb.score(estimate, place.data["radiation"])["rmse_percent"]


models = ["dhaka", "karachi", "biratnagar", "fao56"]
travel = pd.DataFrame(index=models)
for name, place in places.items():
    travel[name] = [cost(model, place) for model in models]
plots.heat(
    "At Dhaka and Karachi, FAO's default beats both borrowed lines",
    travel.rename_axis("Coefficients from"),
    "RMSE (% of the mean)",
    "Used at",
    numbers=True,
)

# %%
for name, place in places.items():
    left_out_rmse = snb.compare(place).at["angstrom", "rmse"]
    fair = 100 * left_out_rmse / place.data["radiation"].mean()
    from_elsewhere = travel[name].drop(name.lower())
    print(f"{name}: local line {fair:.1f} %, best line from elsewhere {from_elsewhere.min():.1f} %")

# %%
explorer = explorers.errors(biratnagar, a=0.29, b=0.56, label="satellite")
explorer.with_still("The signed mean is near zero, while single months are far from it")

# %%
check("5.1", None)

# %%
# Solution 5.1: click to open
confirm("5.1", 100 * (0.64 / 15.12 + 0.43 / 23.47 + 3.04 / 15.62) / 3)

# %%
check("5.2", None)

# %%
# Solution 5.2: click to open
error = snb.published("karachi").predict(biratnagar) - H
confirm("5.2", error.mean())

# %%
check("5.3", None)

# %%
# Solution 5.3: click to open
# a and b both shrink by the factor 1.1, and r stays the same. No score against the satellite itself can show the error.
b_corrected, a_corrected = np.polyfit(s, K / 1.1, 1)
confirm("5.3", b_corrected)
