# The code cells of 07_no_pyranometer as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, plots
from solarnb.exercises import check, confirm
from solarnb.models import world_stations
from solarnb.models.world_stations import by_country

# %%
stations = world_stations.table("stations")
counts = stations.groupby("country").size()
print(f"{len(stations)} stations in {len(counts)} countries and territories:")
print(", ".join(f"{country} {count}" for country, count in counts.items()))

scored = world_stations.table("rmse")["fao56"].dropna()
scored_countries = stations.loc[scored.index, "country"]
print(f"We score the sunshine models at {len(scored)} stations in {scored_countries.nunique()} of them.")

# %%
general = ["fao56", "bahel", "page", "rietveld", "glover-mcculloch"]
from_the_papers = ["six-zones-rajshahi", "six-zones-chittagong", "dhaka", "karachi", "sarkar-1", "biratnagar"]
rmse = by_country(world_stations.table("rmse")).mean()
bias = by_country(world_stations.table("bias")).mean()
scores = pd.DataFrame({"RMSE (%)": rmse, "bias (%)": bias})
scores.loc[general + from_the_papers].round(1)

# %%
assert list(rmse.nsmallest(2).index) == ["bahel", "fao56"]  # of all the published models
shown = rmse[general + from_the_papers].sort_values()
plots.bars("Away from home, none of the papers' own equations beats FAO-56", shown, "RMSE of monthly means (%)", 1)

# %%
station_rmse = world_stations.table("rmse")
gaps = by_country(station_rmse["bahel"] - station_rmse["fao56"]).dropna()
print(f"Bahel's is better in {(gaps < 0).sum()} of {len(gaps)} countries.")
print(f"Its RMSE (%) minus FAO-56's is {gaps.mean():.1f}, with a standard error of {gaps.sem():.1f}")
assert abs(gaps.mean()) < 2 * gaps.sem()

# %%
station_bias = world_stations.table("bias")
plots.world_map("The 34-station paper's line is too low at nearly every station", station_bias["sarkar-1"])

# %%
plots.world_map("FAO-56 is close at most stations, but too high at a few", station_bias["fao56"])

# %%
too_high = station_bias.loc[["hk_kings_park", "it_roma_ciampino", "in_patancheru"], ["fao56", "sarkar-1"]]
too_high.rename(index=stations["country"]).rename_axis("bias (%)")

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

# %%
mean_of_the_days = (curve(0) + curve(0.8)) / 2
print(f"The month's mean K is {mean_of_the_days:.2f}, but curve(0.4) is {curve(0.4):.2f}")

# %%
month_bands = bands[bands["step"] == "months"]
months = month_bands.set_index("s")["K"]
a_month, b_month = world_stations.refit("months", LINE)
equations = {"the curve for days": curve(s), "a line for months": a_month + b_month * s}
title = "Months lie nearer to a line, and cloudy ones are below the curve for days"
plots.lines(title, equations, S_LABEL, K_LABEL, months, label="months")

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

# %%
dates = pd.to_datetime(["2024-03-21"])
record = pd.DataFrame({"sunshine": [6.0]}, index=dates)
one_day = snb.Station(record, latitude=24)
row = snb.world().estimate(one_day)
by_hand = curve(one_day.relative_sunshine) * one_day.geometry["h0"]
assert np.allclose(row["radiation"], by_hand, atol=0.01)
row.round(1)

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
estimate = snb.estimate(dhaka)
print(estimate.attrs["reason"])
year = estimate.attrs["yearly_mean"]
print(f"Yearly mean: {year['radiation']:.1f} MJ/m²/day, with an interval from {year['low']:.1f} to {year['high']:.1f}")

# %%
ground_line = snb.published("sarkar-1").estimate(dhaka)
ground_year = ground_line.attrs["yearly_mean"]["radiation"]
below = 100 * (1 - ground_year / year["radiation"])
print(f"sarkar-1 gives {ground_year:.1f} MJ/m²/day, which is {below:.0f} % below FAO-56")

# %%
dhaka_months = {
    "high": estimate["high"],
    "our estimate": estimate["radiation"],
    "low": estimate["low"],
    "sarkar-1": ground_line["radiation"],
}
plots.months("At Dhaka, the paper's ground line lies near the low end of our interval", dhaka_months)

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

# %%
means.assign(stations=groups.size(), satellite_wins=groups["satellite_wins"].sum()).round(1)

# %%
borrowing = world_stations.table("borrowing")
names = {7: "1 week", 14: "2 weeks", 30: "1 month", 90: "3 months", 180: "6 months", 365: "1 year", 730: "2 years"}
daily_error = borrowing.pivot(columns="model", values="rmse").rename(index=names)
plots.lines(
    "With one week of data, the pulled model beats a line with two years",
    daily_error,
    "Time with a pyranometer",
    "RMSE of days (MJ/m²/day)",
)

# %%
mean_error = borrowing.pivot(columns="model", values="bias").rename(index=names)
plots.lines(
    "With the pulled model, three months halve the error of the mean",
    mean_error,
    "Time with a pyranometer",
    "Typical error of the mean (%)",
)

# %%
gain = 1 - daily_error.at["1 month", "pulled"] / daily_error.at["1 month", "line"]
print(f"After one month, the pulled model's error on days is {100 * gain:.0f} % below the line's")
both = pd.concat({"RMSE of days": daily_error, "error of the mean (%)": mean_error}, axis=1)
both.rename_axis("time").round(2)

# %%
explorer = explorers.leave_country_out()
explorer.with_still("Fitted without India, the curve follows India's days, but is high on clear ones")

# %%
check("7.1", None)

# %%
# Solution 7.1: click to open
confirm("7.1", (0.16 + 0.23 * 0.25 + 0.32 * np.sqrt(0.25)) * 36)

# %%
check("7.2", None)

# %%
# Solution 7.2: click to open
sylhet = snb.example("bangladesh_stations", "Sylhet")
confirm("7.2", snb.estimate(sylhet).attrs["yearly_mean"]["low"])

# %%
check("7.3", None)

# %%
# Solution 7.3: click to open
# A gain on average is no promise for one place. Look at `ratios` to see where the curve loses.
ratios = pd.Series({country: ratio_in(country, "days", CURVE) for country in countries})
confirm("7.3", (ratios < 1).sum())
