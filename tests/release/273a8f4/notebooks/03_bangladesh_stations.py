# The code cells of 03_bangladesh_stations as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd
from IPython.display import HTML

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm
from solarnb.papers import bangladesh_stations

# %%
normals = papers.table("bmd_normals")
years = normals.filter(like="_years")  # how many years each mean is made from
fewest = years.min(axis=None)
most = years.max(axis=None)
print(f"{normals.index.nunique()} stations; each value is a mean of {fewest} to {most} years")

dhaka = snb.example("bangladesh_stations", "Dhaka")
dhaka.data.round(2)


# %%
def model_31(tmax, tmin, h0):
    return 0.2525 * np.exp(0.07019 * (tmax - tmin)) * h0


names = ["sarkar-1", "sarkar-7", "sarkar-24", "sarkar-31"]
recommended = pd.DataFrame({name: snb.published(name).predict(dhaka) for name in names})
by_hand = model_31(dhaka.data["tmax"], dhaka.data["tmin"], dhaka.geometry["h0"])
assert np.allclose(recommended["sarkar-31"], by_hand)
plots.months("At Dhaka, all four recommended models peak in spring", recommended)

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


# %%
def winter_curve(name, s):
    coefficients = snb.published(name).coefficients.filter(like="_winter")
    curve = np.polynomial.Polynomial(coefficients)
    return pd.Series(curve(s), index=s)


s = np.linspace(0.57, 0.77, 201)
winter = {name: winter_curve(name, s) for name in ("sarkar-7", "sarkar-9")}
title = "Model 9's winter cubic is sensible only in a narrow band of sunshine"
plots.lines(title, winter, "Relative sunshine, s", "Clearness index, K")

# %%
model_9 = snb.published("sarkar-9").predict(dhaka)
model_9.loc[[9, 10]].round(1).to_frame()  # September and October

# %%
t = printed["t"]
mbe = printed["mbe"]
rmse = printed["rmse"]
m = 1 + t**2 * (rmse**2 - mbe**2) / mbe**2
print(f"In all {len(m)} rows, m is between {m.min():.1f} and {m.max():.1f}")

# %%
audit = snb.audit("bangladesh_stations")
differs = audit[audit["verdict"] == "differs"]
is_r2 = differs["item"].str.endswith("r2")
print(f"{len(differs)} numbers differ, and {is_r2.sum()} of them are R²")
papers.tally(audit)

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

# %%
refit = bangladesh_stations.refit()
agreement = refit["paper"].corr(refit["refitted"], method="spearman")
print(f"Rank correlation between the two scores: {agreement:.2f}")
plots.scatter(
    "A low RMSE in the paper says little about the error in our test",
    refit["paper"],
    refit["refitted"],
    family,
    "The paper's RMSE (MJ/m²/day)",
    "Held-out RMSE, satellite (MJ/m²/day)",
)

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

# %%
explorer = explorers.stations()
explorer.with_still("In January, model 7 gives the south-east coast the most radiation")

# %%
check("3.1", None)

# %%
# Solution 3.1: click to open
confirm("3.1", 0.2525 * np.exp(0.07019 * 11.7) * 6.9 * 3.6)

# %%
check("3.2", None)

# %%
# Solution 3.2: click to open
C = 6 / 8  # an okta is an eighth of the sky
confirm("3.2", 0.3669 + 1.3352 * C - 3.1785 * C**2 + 1.9104 * C**3)

# %%
check("3.3", None)

# %%
# Solution 3.3: click to open
# It is Jessore, inland in the south-west. Away from the sea ΔT is large, and model 31 reads that as a clear sky.
# Sunshine measures the sky more directly, so model 1 is the safer one.
monthly_gap = (K["sarkar-31"] - K["sarkar-1"]) * H0
gap = monthly_gap.groupby("station").mean()
station = gap.abs().idxmax()
assert station == "Jessore"
confirm("3.3", gap[station])
