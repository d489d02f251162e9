# The code cells of 06_your_station as released in 273a8f4. Never edit: readers hold copies.

# %%
import io

import pandas as pd
from IPython.display import display

import solarnb as snb
from solarnb import plots
from solarnb.workbench import Workbench

# %%
workbench = Workbench(snb.example("bangladesh_stations", "Dhaka"))
workbench

# %%
station = workbench.station
station

# %%
plots.record(f"What was read: {len(station.problems):,} values failed a check", station)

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

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
models = pd.DataFrame({"world": snb.estimate(dhaka)["radiation"]})
for name in ("dhaka", "sarkar-1"):
    models[name] = snb.published(name).predict(dhaka)

against_world = 100 * (models.mean() / models["world"].mean() - 1)
print(f"Against the world model: dhaka {against_world['dhaka']:+.0f} %, sarkar-1 {against_world['sarkar-1']:+.0f} %")
assert against_world.idxmin() == "sarkar-1"
plots.months("At Dhaka, the line from Bangladesh's own pyranometers is the lowest", models)

# %%
hong_kong = snb.example("hong_kong")
whole = hong_kong.usable.loc["2010":]

with_gaps = whole.copy()
with_gaps.loc["2014", "radiation"] = None  # as if the pyranometer was away for repair
with_gaps = with_gaps[with_gaps.index.year != 2016]  # as if the station was closed
broken = snb.Station(with_gaps, hong_kong.latitude, "Hong Kong, with two gaps made on purpose")

# %%
filled = snb.fill(broken)
filled.loc[["2013-12", "2014-01", "2016-01"]].round(1)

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

# %%
text = snb.to_csv(broken, filled)
again = snb.read_station(io.StringIO(text))
assert again.usable["radiation"].count() == (filled["model"] == "measured").sum()
again
