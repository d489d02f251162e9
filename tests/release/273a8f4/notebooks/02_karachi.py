# The code cells of 02_karachi as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd
from scipy.optimize import least_squares

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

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

# %%
audit = snb.audit("karachi")
papers.tally(audit)

# %%
items = [
    "Table 1 H0, Jun",
    "Table 2 bahel, Nov",
    "Table 3 % error, karachi, Sep",
    "Table 3 r, karachi-quadratic",
    "Text lowest s",
    "Text largest % error, rietveld",
]
by_item = audit.set_index("item")
by_item.loc[items, ["printed", "computed", "verdict"]].round(3)

# %%
ways = {"the 15th": "mid", "mean of all days": "mean", "Klein's days": "klein"}
implied = {}
for name, way in ways.items():
    our_h0 = snb.monthly_geometry(24.9, days=way)["h0"]
    implied[name] = 1367 * H0 / our_h0
plots.months(
    "Klein's days give the steadiest constant, about 1 % below 1367 W/m²",
    implied,
    ylabel="Implied solar constant (W/m²)",
)


# %%
def gaps(guess):
    latitude, constant = guess
    sun = snb.monthly_geometry(latitude, days="klein", solar_constant=constant)
    return sun["h0"] - H0


start = (24.9, 1353)
best_latitude, best_constant = least_squares(gaps, start).x
best = (round(best_latitude, 3), round(best_constant, 1))
for latitude, constant in (start, best, (24.8, 1350)):
    largest = gaps((latitude, constant)).abs().max()
    print(f"Latitude {latitude}°, constant {constant} W/m²: largest gap {largest:.3f} MJ/m²/day")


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
    rows[f"degree {degree}"] = {"months it has seen": in_sample(degree), "month left out": leave_one_out(degree)}
errors = pd.DataFrame(rows).T
plots.bars("More terms fit better, but the straight line predicts best", errors, "RMSE (MJ/m²/day)", digits=3)

# %%
ranks = snb.compare(karachi).loc[["angstrom", "quadratic", "cubic"]]
assert np.allclose(ranks["rmse"], errors["month left out"])
ranks[["rmse", "rmse_in_sample"]].round(3)

# %%
explorer = explorers.leave_one_out(karachi)
explorer.with_still("A straight line fitted without July still passes close to July")

# %%
check("2.1", None)

# %%
# Solution 2.1: click to open
confirm("2.1", (0.348 + 0.320 * 0.381 + 0.070 * 0.381**2) * 39.49)

# %%
check("2.2", None)

# %%
# Solution 2.2: click to open
confirm("2.2", snb.monthly_geometry(24.9, days="klein", solar_constant=1361).at[6, "h0"])

# %%
check("2.3", None)


# %%
# Solution 2.3: click to open
# Outside the range of its data the quadratic bends away. The straight line's bias stays under 0.1.
def monsoon_bias(degree):
    dry_fit = polynomial(s.drop([7, 8]), K.drop([7, 8]), degree)
    error = dry_fit(s) * H0 - H
    return error[[7, 8]].mean()


assert abs(monsoon_bias(1)) < 0.1
confirm("2.3", monsoon_bias(2))
